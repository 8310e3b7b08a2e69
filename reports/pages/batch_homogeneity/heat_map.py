"""The heat map as rows of links, which stay sharp and small with hundreds of platforms."""

from typing import Any

import numpy as np
import pandas as pd

from analyses.batch_homogeneity import Homogeneity
from analyses.batch_homogeneity.result import by_verdict, decimal_year
from analyses.batch_homogeneity.sentences import NOUNS
from reports.figures.batch_homogeneity import CLASS_COLOURS, CLASS_LIMITS, THIN_MONTHS
from reports.page import Page
from reports.pages.batch_homogeneity.scale import Years

# Longer maps are cut into bands, each under its own axis of years, and fold after the first.
_BAND_ROWS = 40


def add_heat_maps(page: Page, result: Homogeneity) -> None:
    """A map for each variable, with the changes at the top."""
    page.text(
        "Each cell is a year's normalised mean: how many standard errors it lies from the "
        "platform's own mean, with the seasonal cycle removed. Select a row to see its detail."
    )
    limits = [f"{limit:+g}".replace("-", "−") for limit in CLASS_LIMITS]
    page.template("homogeneity_key.html", colours=CLASS_COLOURS, limits=limits, thin=THIN_MONTHS)
    years = dict(iter(result.years.groupby(["platform", "variable"])))
    for variable, rows in by_verdict(result.stations).groupby("variable"):
        span = Years(rows["first_year"].min(), rows["last_year"].max())
        drawn = [_row(row, years[row.platform, variable], span) for row in rows.itertuples()]
        page.subsection(NOUNS[variable].capitalize())
        page.template(
            "homogeneity_map.html",
            bands=[drawn[at : at + _BAND_ROWS] for at in range(0, len(drawn), _BAND_ROWS)],
            ticks=span.ticks(),
            count=span.count,
        )


def _row(row: Any, years: pd.DataFrame, span: Years) -> dict[str, Any]:
    value = years["normalised_mean"].to_numpy()
    colours = np.where(np.isnan(value), "x", np.searchsorted(CLASS_LIMITS, value).astype(str))
    gaps = np.diff(years["year"], prepend=span.first - 1) - 1
    return {
        "number": row.Index,
        "platform": row.platform,
        "verdict": row.verdict,
        "cells": list(zip(gaps, colours, years["months"] <= THIN_MONTHS, strict=True)),
        "step": span.percent(decimal_year(row.step_date)) if row.verdict == "step" else None,
    }
