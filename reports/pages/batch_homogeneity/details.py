"""Each series' own finding, chart and years."""

from contextlib import nullcontext
from typing import Any

import numpy as np
import pandas as pd
from matplotlib.ticker import MaxNLocator

from analyses.batch_homogeneity import Homogeneity
from analyses.batch_homogeneity.result import decimal_year, fitted_line
from analyses.batch_homogeneity.sentences import NOUNS, UNITS, evidence, finding
from reports.page import Page
from reports.pages.batch_homogeneity.scale import Years

# Past this many series the page keeps to the clearest, and shows others only when they are chosen.
_IN_FULL = 40
_HEIGHT = 400
_YEAR_COLUMNS = {
    "year": "d",
    "months": "d",
    "coverage": ".0%",
    "mean": ".2f",
    "level": ".2f",
    "normalised_mean": "+.1f",
    "chi2_share": ".0%",
}
_TICKS = MaxNLocator(3, steps=[1, 2, 5, 10])


def add_details(page: Page, result: Homogeneity) -> None:
    """The targets of the heat map's links."""
    rows = result.stations
    full = rows.index if len(rows) <= _IN_FULL else result.changed.index[:_IN_FULL]
    page.text(
        "Dots are yearly means with the seasonal cycle removed (geometric means, for wave "
        "height), and bars are their 95% sampling intervals. The line is the fitted constant, "
        "step or trend, and the shading is the 95% confidence interval of a step's date."
    )
    if len(full) < len(rows):
        page.text(
            f"Only series with a step or trend are shown here, {_IN_FULL} at most. Select any "
            "other series in the heat map to see it; its yearly values are in years.csv."
        )
    years = dict(iter(result.years.groupby(["platform", "variable"])))
    details = [
        _detail(row, years[row.platform, row.variable], row.Index in full)
        for row in rows.itertuples()
    ]
    with page.folded("Charts and yearly values") if len(full) else nullcontext():
        page.template("homogeneity_details.html", details=details, height=_HEIGHT)


def _detail(row: Any, years: pd.DataFrame, in_full: bool) -> dict[str, Any]:
    return {
        "number": row.Index,
        "title": f"{row.platform}, {NOUNS[row.variable]}",
        "verdict": row.verdict,
        "finding": finding(row),
        "evidence": evidence(row),
        "unit": UNITS[row.variable],
        "chart": _chart(row, years) if row.years > 1 else None,
        "years": _year_cells(years) if in_full else None,
    }


def _year_cells(years: pd.DataFrame) -> list[tuple[str, ...]]:
    columns = (
        ["–" if np.isnan(value) else format(value, spec) for value in years[name]]
        for name, spec in _YEAR_COLUMNS.items()
    )
    return list(zip(*columns, strict=True))


def _chart(row: Any, years: pd.DataFrame) -> dict[str, Any]:
    """SVG paths in a box 1000 wide and `_HEIGHT` high, which the page stretches to fit."""
    span = Years(row.first_year, row.last_year)
    names = ("year", "level", "level_low", "level_high")
    year, level, low, high = (years[name].to_numpy() for name in names)
    line_times, line = fitted_line(row)
    # The long bar of a thin year may run off the chart, so that the others stay legible.
    reach = np.median(np.nan_to_num(high - low)) / 2 + 0.005
    shown = np.concatenate([level, line])
    bottom, top = max(np.nanmin(shown) - 1.3 * reach, 0), np.nanmax(shown) + 1.3 * reach

    def x(time: float) -> int:
        return round(10 * span.percent(time))

    def y(value: float) -> int:
        return round(_HEIGHT * min(max((top - value) / (top - bottom), 0), 1))

    dots = zip(year + 0.5, level, strict=True)
    bars = zip(year + 0.5, low, high, strict=True)
    corners = [f"{x(t)} {y(v)}" for t, v in zip(line_times, line, strict=True) if np.isfinite(v)]
    ticks = [tick for tick in _TICKS.tick_values(bottom, top) if bottom <= tick <= top]
    band = None
    if row.verdict == "step":
        start = x(decimal_year(row.step_earliest))
        band = start, x(decimal_year(row.step_latest) + 1 / 12) - start
    return {
        "dots": "".join(f"M{x(t)} {y(v)}h.01" for t, v in dots if np.isfinite(v)),
        "bars": "".join(f"M{x(t)} {y(a)}V{y(b)}" for t, a, b in bars if np.isfinite(a)),
        "line": "M" + "L".join(corners) if corners else "",
        "band": band,
        "years": span.ticks(),
        "levels": [(f"{tick:.4g}", round(100 * y(tick) / _HEIGHT, 1)) for tick in ticks],
    }
