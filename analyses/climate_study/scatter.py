"""Scatter tables of height and period, and the equivalent maximum wave height H_me."""

from dataclasses import dataclass, replace

import numpy as np
import pandas as pd

from analyses.common.class_counts import smallest_group
from analyses.common.settings.study import StudySettings
from analyses.common.summaries.waves import HEIGHT_STEP, NO_PERIOD, PERIOD_STEP, WaveSummary
from seastate.arrays import Floats
from seastate.errors import NotEstimable
from seastate.longterm.equivalent_height import cov_between_groups, equivalent_height

_CELL = ["height_from", "height_to", "period_from", "period_to"]


@dataclass(frozen=True, eq=False)
class Scatter:
    """Heights [m] against zero-crossing periods [s].

    Attributes
    ----------
    pooled : DataFrame
        The ``count`` of each cell, from ``height_from`` to ``height_to`` and ``period_from`` to
        ``period_to``. Classes are centred on half metres and whole seconds if those are reported.
    by_group : DataFrame
        The same for each ``group``, ``by`` year and by selected platform.
    hme : DataFrame
        Per period class of 2 s: its ``share`` of the reports, the pooled ``hme`` and
        ``hme_every_class`` [m], and the ``cov`` of H_me with ``cov_low`` and ``cov_high``, over
        this many ``groups`` of the kind ``between``. ``cov_years`` is always between years.
    hme_by_group : DataFrame
        H_me of each group and period class.
    """

    pooled: pd.DataFrame
    by_group: pd.DataFrame
    hme: pd.DataFrame
    hme_by_group: pd.DataFrame

    @property
    def table(self) -> pd.DataFrame:
        """The pooled counts with a row per height class and a column per period class."""
        return self.pooled.pivot_table("count", "height_from", "period_from", "sum", fill_value=0)

    @property
    def governing(self) -> pd.Series | None:
        """The row of ``hme`` with the highest H_me, of those with a COV and 1% of the reports."""
        known = self.hme[self.hme["share"] >= 0.01].dropna(subset=["hme", "cov"])
        return known.loc[known["hme"].idxmax()] if len(known) else None


def tabulate(
    waves: WaveSummary, platforms: pd.DataFrame, resolution: float, settings: StudySettings
) -> Scatter:
    """Make the tables from the sums.

    Raises
    ------
    NotEstimable
        If no report has both a height and a period.
    """
    if waves.by_year.empty:
        raise NotEstimable("no report has both a height and a period")
    centred, exceedance = _centred(waves, resolution), settings.hme_exceedance
    selected = platforms["selected"].reindex(waves.by_platform["platform"], fill_value=False)
    sources = {"year": waves.by_year, "platform": waves.by_platform[selected.to_numpy(bool)]}
    labels = {"year": str, "platform": platforms["platform"]}
    tables: list[pd.DataFrame] = []
    heights: list[pd.DataFrame] = []
    for by, sums in sources.items():
        cells = _cells(sums.rename(columns={by: "group"}), centred)
        sizes = cells.groupby("group")["count"].transform("sum")
        fewest = smallest_group(cells.groupby("group")["count"].sum())
        found = _hme(cells[sizes >= fewest], exceedance)
        for results, table in ((tables, cells), (heights, found)):
            group = pd.Categorical(table["group"]).map(labels[by], na_action=None).astype(str)
            results.append(table.assign(group=group, by=by))
    by_group, hme_by_group = (pd.concat(parts, ignore_index=True) for parts in (tables, heights))
    pooled, hme = _pooled(tables[0], exceedance)
    return Scatter(
        pooled=pooled,
        by_group=by_group[["by", "group", *_CELL, "count"]],
        hme=_with_covs(hme, *heights),
        hme_by_group=hme_by_group[["by", "group", *hme.columns]],
    )


def with_weights(
    plain: Scatter, waves: WaveSummary, weighted: pd.DataFrame, resolution: float, exceedance: float
) -> Scatter:
    """With the pooled table and H_me of other counts by ``height`` and ``period`` step.

    The groups, and so the COVs, stay those of the reports counted alike.
    """
    pooled, hme = _pooled(_cells(weighted, _centred(waves, resolution), by=()), exceedance)
    return replace(plain, pooled=pooled, hme=hme.merge(plain.hme.drop(columns=hme.columns[1:])))


def _centred(waves: WaveSummary, resolution: float) -> dict[str, bool]:
    """Whether the classes are centred on reported half metres, and on whole seconds."""
    timed = waves.joint[waves.joint["period"] != NO_PERIOD]
    # The middles of half-metre classes, 0.25 and 0.75, fall on the odd steps.
    middles = np.average(waves.by_year["height"] % 2, weights=waves.by_year["count"]) >= 0.9
    return {
        "height": bool(np.isclose(resolution, (0.5, 1, 2)).any() and not middles),
        "period": bool(timed["whole"].sum() >= 0.9 * timed["count"].sum()),
    }


def _pooled(cells: pd.DataFrame, exceedance: float) -> tuple[pd.DataFrame, pd.DataFrame]:
    """The counts of all groups together, and their H_me."""
    pooled = cells.groupby([*_CELL, "height", "band"], as_index=False)["count"].sum()
    hme = _hme(pooled.assign(group="all"), exceedance).drop(columns="group")
    return pooled.groupby(_CELL, as_index=False)["count"].sum(), hme


def _cells(
    sums: pd.DataFrame, centred: dict[str, bool], by: tuple[str, ...] = ("group",)
) -> pd.DataFrame:
    """Classes of two steps each, with the centre of the height class and the H_me band."""
    classes = {name: (sums[name] + shifted) // 2 for name, shifted in centred.items()}
    cells = sums.assign(**classes).groupby([*by, *classes], as_index=False)["count"].sum()
    for name, step in (("height", HEIGHT_STEP), ("period", PERIOD_STEP)):
        lower = (2 * cells[name] - centred[name]) * step
        cells[f"{name}_from"], cells[f"{name}_to"] = lower.clip(lower=0), lower + 2 * step
    # Bands run from one odd second to the next, and the first takes in all under 3 s.
    band = ((cells["period"] - 1) // 2).clip(lower=0)
    return cells.assign(height=(cells["height_from"] + cells["height_to"]) / 2, band=band)


def _hme(cells: pd.DataFrame, exceedance: float) -> pd.DataFrame:
    share = cells["count"] / cells.groupby("group")["count"].transform("sum")
    wide = (
        share.groupby([cells["group"], cells["band"], cells["height"]]).sum().unstack(fill_value=0)
    )
    wide = wide.sort_index(axis=1)
    band = wide.index.get_level_values("band").to_numpy(float)

    def heights(every_class: bool) -> Floats:
        if wide.empty:
            return np.zeros(0)
        return equivalent_height(wide.columns, wide, exceedance=exceedance, every_class=every_class)

    return pd.DataFrame(
        {
            "group": wide.index.get_level_values("group"),
            "period_from": np.where(band > 0, 2 * band + 1, 0),
            "period_to": 2 * band + 3,
            "share": wide.sum(axis=1).to_numpy(float),
            "hme": heights(False),
            "hme_every_class": heights(True),
        }
    )


def _with_covs(hme: pd.DataFrame, years: pd.DataFrame, platforms: pd.DataFrame) -> pd.DataFrame:
    between, groups = ("platforms", platforms)
    if platforms["group"].nunique() < 3:
        between, groups = "years", years
    rows = []
    for start in hme["period_from"]:
        main, yearly = (t["hme"][t["period_from"] == start].dropna() for t in (groups, years))
        cov = cov_between_groups(main)
        rows.append(
            (cov.value, cov.low, cov.high, len(main), between, cov_between_groups(yearly).value)
        )
    columns = ["cov", "cov_low", "cov_high", "groups", "between", "cov_years"]
    return hme.join(pd.DataFrame(rows, columns=columns))
