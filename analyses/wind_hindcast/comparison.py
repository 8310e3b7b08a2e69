"""The hindcast beside the waves that the table itself holds."""

from dataclasses import dataclass, field

import numpy as np
import pandas as pd

from analyses.common.notes import Notes
from analyses.common.wording import counted
from seastate.arrays import Seed
from seastate.constants import TZ_PER_PERIOD
from seastate.hindcast import PEAK_PER_SIGNIFICANT_PERIOD, Score, Skill, hindcast_skill
from seastate.resampling import FEWEST_TO_DRAW

PROBABILITIES = (0.1, 0.25, 0.5, 0.75, 0.9, 0.95, 0.99, 0.999)
_WIND_CLASSES = (0, 3, 6, 9, 12, 15, 18, 21, np.inf)
_FEWEST_PAIRS = 2
_FEWEST_BEYOND_QUANTILE = 5
_MOST_PLATFORMS = 50
# A visual period is near T1/3.
_PER_PEAK_PERIOD = {
    **{kind: TZ_PER_PERIOD["tp"] / ratio for kind, ratio in TZ_PER_PERIOD.items()},
    "visual": 1 / PEAK_PER_SIGNIFICANT_PERIOD,
}


@dataclass(frozen=True, kw_only=True)
class Comparison:
    """Tables of agreement, all empty where there is nothing to compare.

    Attributes
    ----------
    pairs : DataFrame
        The reports compared: ``platform``, ``time``, ``wind_speed``, and the ``hindcast`` and
        ``measured`` height [m].
    skill : DataFrame
        For each ``variable``: ``pairs``, ``measured_mean``, ``bias``, ``rmse``, ``scatter_index``
        and ``correlation``. Columns ending in ``_low`` and ``_high`` give 95% intervals.
    by_wind, by_platform : DataFrame
        The same for the height, by class of wind speed and, for the 50 largest, by platform.
    quantiles : DataFrame
        ``probability``, the ``measured`` and ``hindcast`` height, and their difference ``bias``.
    """

    pairs: pd.DataFrame = field(default_factory=pd.DataFrame)
    skill: pd.DataFrame = field(default_factory=pd.DataFrame)
    by_wind: pd.DataFrame = field(default_factory=pd.DataFrame)
    by_platform: pd.DataFrame = field(default_factory=pd.DataFrame)
    quantiles: pd.DataFrame = field(default_factory=pd.DataFrame)


def compare(given: pd.DataFrame, waves: pd.DataFrame, notes: Notes, seed: Seed) -> Comparison:
    """Compare the hindcast ``waves`` with the ``given`` reports, row by row."""
    if "wave_height" not in given or given["wave_height"].count() < _FEWEST_PAIRS:
        return Comparison()
    usable = given["wave_height"].notna()
    if (usable & ~waves["spin_up"]).sum() >= max(_FEWEST_PAIRS, usable.sum() / 10):
        if spinning := int((usable & waves["spin_up"]).sum()):
            notes.add(
                "comparison.without_spin_up",
                f"The comparison leaves out {counted(spinning, 'report')} in spin-up.",
            )
        usable &= ~waves["spin_up"]
    else:
        notes.add(
            "comparison.with_spin_up",
            "Nearly all measured waves fall in spin-up, so the comparison includes them.",
        )
    given, waves = given[usable], waves[usable]
    pairs = given[["platform", "time", "wind_speed"]].assign(
        hindcast=waves["wave_height"],
        measured=given["wave_height"],
        block=_blocks(given["time"], notes),
    )

    def skill_of(rows: pd.DataFrame, probabilities: tuple[float, ...] = (0.5,)) -> Skill:
        columns = rows["hindcast"], rows["measured"], rows["block"]
        return hindcast_skill(*columns, probabilities=probabilities, seed=seed)

    def scores(name: str, groups: dict[str, pd.DataFrame]) -> pd.DataFrame:
        return pd.DataFrame(
            {name: key, **_row(rows, skill_of(rows))}
            for key, rows in groups.items()
            if len(rows) >= _FEWEST_PAIRS
        )

    classes = pd.cut(pairs["wind_speed"], _WIND_CLASSES, right=False)
    by_wind = {_class_name(key): rows for key, rows in pairs.groupby(classes, observed=True)}
    largest = pairs["platform"].value_counts().index[:_MOST_PLATFORMS]
    by_platform = {name: pairs[pairs["platform"] == name] for name in largest if len(largest) > 1}
    variables = {"wave_height": pairs, "wave_period": _period_pairs(given, waves, pairs["block"])}
    return Comparison(
        pairs=pairs.drop(columns="block").reset_index(drop=True),
        skill=scores("variable", variables),
        by_wind=scores("wind", by_wind),
        by_platform=scores("platform", by_platform),
        quantiles=_quantiles(skill_of(pairs, PROBABILITIES)),
    )


def _blocks(time: pd.Series, notes: Notes) -> pd.Series:
    """The longest stretches of time of which there are enough: years differ more than weeks."""
    stretches = {
        "years": time.dt.year,
        "months": 12 * time.dt.year + time.dt.month,
        "weeks": (time - time.min()).dt.days // 7,
    }
    for name, labels in stretches.items():
        if (count := labels.nunique()) >= FEWEST_TO_DRAW:
            notes.add(
                "comparison.intervals",
                f"The comparison's intervals come from resampling {count} {name}.",
            )
            return labels
    notes.add(
        "comparison.not_estimable",
        f"The comparison's intervals are not estimable: they need {FEWEST_TO_DRAW} weeks of waves.",
    )
    return stretches["weeks"]


def _period_pairs(given: pd.DataFrame, waves: pd.DataFrame, block: pd.Series) -> pd.DataFrame:
    """Periods, with the hindcast's peak period turned into the kind that was measured."""
    if "wave_period" not in given or "period_kind" not in given:
        return pd.DataFrame()
    hindcast = waves["wave_period"] * given["period_kind"].map(_PER_PEAK_PERIOD).astype(float)
    return pd.DataFrame(
        {"hindcast": hindcast, "measured": given["wave_period"], "block": block}
    ).dropna()


def _class_name(speeds: pd.Interval) -> str:
    return f"{speeds.left:g}–{speeds.right:g}" if speeds.right < np.inf else f"{speeds.left:g}+"


def _columns(name: str, score: Score) -> dict[str, object]:
    return {name: score.value, f"{name}_low": score.low, f"{name}_high": score.high}


def _row(pairs: pd.DataFrame, skill: Skill) -> dict[str, object]:
    row: dict[str, object] = {"pairs": skill.pairs, "measured_mean": pairs["measured"].mean()}
    for name in ("bias", "rmse", "scatter_index", "correlation"):
        row |= _columns(name, getattr(skill, name))
    return row


def _quantiles(skill: Skill) -> pd.DataFrame:
    table = pd.DataFrame(
        {
            "probability": PROBABILITIES,
            "measured": skill.measured_quantiles,
            "hindcast": skill.hindcast_quantiles,
            **_columns("bias", skill.quantile_bias),
        }
    )
    supported = (1 - table["probability"]) * skill.pairs >= _FEWEST_BEYOND_QUANTILE
    return table[supported | (table["probability"] <= 0.5)]
