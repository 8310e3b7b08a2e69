"""The tables of a study that the pages of loads and routes show too."""

import pandas as pd

from analyses.climate_study import Study
from analyses.climate_study.distributions import LAW_TITLES
from analyses.climate_study.lifetime import Lifetime
from reports.figures.climate_study.variance import TERM_TITLES
from reports.figures.levels import LEVEL_TITLES
from reports.page import Columns, Page, limit_columns

_HIGHEST = {
    "platform": "Platform",
    "time": "Time (UTC)",
    "wave_height": "Height (m)",
    "tz": "Tz (s)",
    "wind_speed": "Wind (m/s)",
    "lat": "Latitude",
    "lon": "Longitude",
}


def add_highest(page: Page, study: Study) -> None:
    shown = {name: title for name, title in _HIGHEST.items() if study.highest[name].notna().any()}
    page.table(
        study.highest,
        "The highest reports. Check them, since one mistyped height can govern a design load",
        shown,
    )


def add_hme(page: Page, hme: pd.DataFrame, share_of: str) -> None:
    between = hme["between"].iloc[0]
    columns: Columns = {
        "period_from": ("Period from (s)", "g"),
        "period_to": ("Period to (s)", "g"),
        "share": (share_of, ".2%"),
        "hme": ("H_me (m)", ".2f"),
        "hme_every_class": ("H_me using every class (m)", ".2f"),
        "groups": between.capitalize(),
        **limit_columns("cov", "COV", ".1%"),
    }
    page.table(hme, f"H_me by period class, and its COV between {between}", columns)


def add_terms(page: Page, terms: pd.DataFrame, caption: str, more: Columns) -> None:
    """Rows of `Variance.table`, with ``more`` columns before the estimate."""
    sigma = terms["sigma"].astype(object).fillna("not estimable")
    limits = limit_columns("sigma", "Estimate", ".3f", bare=True)
    columns: Columns = {"term": "Component", **more, **limits, "eta": ("η", ".3f")}
    page.table(terms.replace({"term": TERM_TITLES}).assign(sigma=sigma), caption, columns)


def add_levels(page: Page, life: Lifetime, where: str) -> None:
    page.table(
        life.levels.reset_index().replace({"level": LEVEL_TITLES}),
        f"The largest crest-to-trough wave height in {life.years:g} years {where}. Wave heights "
        "follow the Rayleigh distribution, except in the last row",
        {
            "level": "Level",
            **limit_columns("mean", "Mean (m)", ".1f"),
            "std": ("Standard deviation (m)", ".2f"),
            **limit_columns("cov", "COV", ".1%"),
            "q95": ("95% quantile (m)", ".1f"),
            "q99": ("99% quantile (m)", ".1f"),
        },
    )


def add_sensitivity(page: Page, life: Lifetime, caption: str) -> None:
    columns: Columns = {
        "reports": "Data",
        "tail": "Tail",
        "threshold": ("Threshold (m)", ".2f"),
        "sea_height": ("Highest 3-hour Hs (m)", ".1f"),
        "mean": ("Mean lifetime maximum, Rayleigh (m)", ".1f"),
        "cov_waves_only": ("COV, short-term alone", ".1%"),
        "cov_sea_states": ("COV with sea-state variability", ".1%"),
        "cov_random_mean": ("COV with the random mean", ".1%"),
    }
    page.table(life.sensitivity.replace({"tail": LAW_TITLES}), caption, columns)
