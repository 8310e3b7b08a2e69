"""The section on observers, alike for a study, a load and a route."""

from collections.abc import Callable
from dataclasses import astuple
from functools import partial

import pandas as pd

from analyses.climate_study import Study
from reports.figures import climate_study as figures
from reports.page import Columns, Page, limit_columns
from reports.pages.observers import SIZES


def add_observers(page: Page, study: Study, heading: Callable[[str], None] | None = None) -> None:
    """Add a section, if the observers of any variable are known."""
    known = [(each, each.observers) for each in study.variables if each.observers]
    if not known:
        return
    (heading or page.section)("The sea and the observers")
    page.text(
        "A ship's reports differ from the fleet's because it meets other seas, which is its "
        "exposure, and because its observers judge high or low, which is their bias. Ships in "
        "company meet the same sea, so their reports tell the two apart, and show the error of one "
        "report. A bias that the whole fleet shares cannot be seen in this way. The lifetime "
        "answer is corrected unless --as-reported is given; means, fitted distributions, tests, "
        "variance components and scatter tables are always of the reports as they stand."
    )
    truth = study.true_observers or {}
    rows = [
        (each.title, title, *astuple(getattr(found, name)), truth.get(name))
        for each, found in known
        for name, title in SIZES.items()
    ]
    table = pd.DataFrame(rows, columns=["of", "part", "size", "low", "high", "truth"])
    columns: Columns = {
        "of": "Of",
        "part": "Part",
        **limit_columns("size", "Estimate", ".3f", bare=True),
        **({"truth": ("Truth", ".3f")} if truth else {}),
    }
    page.table(table, "Standard deviations of logarithms: 0.1 is about 10%", columns)
    for each, found in known:
        if found.source == "stated":
            page.text(f"{each.title}: a size without an interval is as stated, or else zero.")
        if found.source == "hindcast":
            page.text(f"{each.title}: the error and the bias were measured against a hindcast.")
        if not found.pairs:
            continue
        page.text(
            f"{each.title}: {found.pairs:,} pairs of reports lie within 200 km in the same hour. "
            f"The spreads are what lasts between {found.halves} in {found.platforms} ships, and "
            "need not add in quadrature. tables/observers.csv lists the ships."
        )
        if found.ships["exposure"].notna().any():
            page.figure(
                partial(figures.observers, study, each.name),
                f"{each.title}: reported against real differences, for the ships with the most "
                "company. Each point also holds the luck of that ship's weather.",
            )
