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
    (heading or page.section)("Observer error and bias")
    page.text(
        "A ship's reports differ from the fleet's because it meets other seas (its exposure), "
        "and because its observers estimate high or low (their bias). Ships in company "
        "(collocated ships) meet the same sea, so their reports separate the two, and give the "
        "random error of one report. A bias common to the whole fleet cannot be detected in this "
        "way. The lifetime maximum is corrected for observer error and bias unless --as-reported "
        "is given. Means, fitted distributions, tests, variance components and scatter tables "
        "are never corrected."
    )
    truth = study.true_observers or {}
    rows = [
        (each.title, title, *astuple(getattr(found, name)), truth.get(name))
        for each, found in known
        for name, title in SIZES.items()
    ]
    table = pd.DataFrame(rows, columns=["of", "part", "size", "low", "high", "truth"])
    columns: Columns = {
        "of": "Variable",
        "part": "Component",
        **limit_columns("size", "Estimate", ".3f", bare=True),
        **({"truth": ("True value", ".3f")} if truth else {}),
    }
    page.table(
        table,
        "Observer error, bias and exposure, as standard deviations of the logarithm (0.1 is "
        "about 10%)",
        columns,
    )
    with page.folded("Basis of these estimates"):
        for each, found in known:
            if found.source == "stated":
                page.text(
                    f"{each.title}: a value without an interval was specified by the user, or "
                    "else is zero."
                )
            if found.source == "hindcast":
                page.text(f"{each.title}: the error and the bias were measured against a hindcast.")
            if not found.pairs:
                continue
            page.text(
                f"{each.title}: {found.pairs:,} pairs of reports lie within 200 km in the same "
                "hour. The standard deviations are those of the differences that persist between "
                f"{found.halves} in {found.platforms} ships, and need not add in quadrature. The "
                "ships are listed in tables/observers.csv."
            )
            if found.ships["exposure"].notna().any():
                page.figure(
                    partial(figures.observers, study, each.name),
                    f"{each.title}: reported against real differences, for the ships most often "
                    "in company. Each point also contains the sampling error of that ship's "
                    "weather.",
                )
