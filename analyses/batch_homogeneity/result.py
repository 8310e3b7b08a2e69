"""The result of a batch."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import Any

import numpy as np
import pandas as pd

from analyses.batch_homogeneity.sentences import NOUNS, finding
from analyses.common.notes import Note, cautions_in
from analyses.common.settings.homogeneity import HomogeneitySettings
from analyses.common.wording import counted, listed, p_value
from analyses.result import Result
from data_loaders import Account, InputError
from data_loaders.spelling import for_caller
from seastate.arrays import Floats
from seastate.errors import BadValue

CHANGES = ("step", "trend")
VERDICTS = (*CHANGES, "years differ", "scatter", "steady", "not estimable")
_NAMED_IN_SUMMARY = 3
_HEADLINE_ROWS = 20


def failure_table(errors: Iterable[InputError] = ()) -> pd.DataFrame:
    """A row for each file that could not be read."""
    rows = [
        (str(error.file), error.line, for_caller(error.cause), for_caller(error.remedy))
        for error in errors
    ]
    return pd.DataFrame(rows, columns=["file", "line", "cause", "remedy"]).astype({"line": "Int64"})


@dataclass(frozen=True, kw_only=True, repr=False, eq=False)
class Homogeneity(Result):
    """The result of `analyses.homogeneity`. docs/homogeneity.md describes the columns.

    Attributes
    ----------
    stations : DataFrame
        A row for each platform and variable, with its p-values and its ``verdict``. Levels are in m
        or m/s, steps in % and trends in % per decade.
    years : DataFrame
        A row for each of their years: normalised mean, coverage and share of χ².
    failures : DataFrame
        The files that could not be read, and why.
    origin : str or None
        See `data_loaders.origin_of`.
    """

    stations: pd.DataFrame
    years: pd.DataFrame
    settings: HomogeneitySettings
    failures: pd.DataFrame = field(default_factory=failure_table)
    account: Account | None = None
    origin: str | None = None
    notes: list[Note] = field(default_factory=list)

    @property
    def changed(self) -> pd.DataFrame:
        """The rows with a step or a trend, the clearest first."""
        rows = self.stations[self.stations["verdict"].isin(CHANGES)]
        return rows.sort_values("p_change", kind="stable")

    def station(self, platform: str, variable: str | None = None) -> tuple[pd.Series, pd.DataFrame]:
        """A platform's row and its years: of its first variable, unless one is named."""
        rows = self.stations[self.stations["platform"] == str(platform)]
        rows = rows if variable is None else rows[rows["variable"] == variable]
        if rows.empty:
            raise BadValue(f"the batch has no {variable or 'series'} of platform {platform!r}")
        row, years = rows.iloc[0], self.years
        own = (years["platform"] == row["platform"]) & (years["variable"] == row["variable"])
        return row, years[own]

    def summary(self) -> list[str]:
        sentences = [*filter(None, [self.banner]), self._answer()]
        changed = self.changed
        for row in changed.head(_NAMED_IN_SUMMARY).itertuples():
            sentences.append(f"{row.platform}, {NOUNS[row.variable]}: {finding(row)}")
        if more := changed["platform"].iloc[_NAMED_IN_SUMMARY:].unique().tolist():
            others = [counted(len(more) - 8, "other platform")] if len(more) > 8 else []
            sentences.append(f"The other changes are at {listed(more[:8] + others)}.")
        if rest := self._unchanged():
            sentences.append(f"{'Of the rest, ' if len(changed) else ''}{rest}.")
        sentences += cautions_in(self.notes)
        if len(self.failures):
            sentences.append(f"{counted(len(self.failures), 'file')} could not be read.")
        return sentences

    def headline(self) -> pd.DataFrame:
        rows = by_verdict(self.stations).head(_HEADLINE_ROWS)
        columns = ["p_classical", "p_calibrated", "p_adjusted", "effect_size", "p_change_adjusted"]
        return rows[["platform", "variable", "verdict", *columns]]

    def _shown_headline(self) -> pd.DataFrame:
        table = self.headline()
        return table.assign(**{p: table[p].map(p_value) for p in table.filter(regex="^p_")})

    def _answer(self) -> str:
        rows = self.stations
        platforms = counted(rows["platform"].nunique(), "platform")
        tested = int(rows["p_change"].count())
        if not tested:
            return f"No series can be tested for a step or a trend ({platforms})."
        among = f"{tested:,} series tested ({platforms})"
        counts = rows["verdict"].value_counts()
        found = [counted(counts[verdict], verdict) for verdict in CHANGES if verdict in counts]
        return f"Found {listed(found) or 'no step or trend'} in {among}."

    def _unchanged(self) -> str:
        counts = self.stations["verdict"].value_counts()
        phrases = {
            "scatter": "{} only ordinary year-to-year variability",
            "steady": "{} no difference between years",
            "years differ": "{} a difference between years, but cannot be tested for a change",
            "not estimable": "{} too little data to compare years",
        }
        return listed(
            [
                phrase.format(f"{count:,} series show{'s' * (count == 1)}")
                for verdict, phrase in phrases.items()
                if (count := int(counts.get(verdict, 0)))
            ]
        )


def by_verdict(stations: pd.DataFrame) -> pd.DataFrame:
    """Rows of `Homogeneity.stations` in the order of `VERDICTS`: the changes first."""
    return stations.sort_values("verdict", key=lambda v: v.map(VERDICTS.index), kind="stable")


def fitted_line(row: Any) -> tuple[Floats, Floats]:
    """The level [m or m/s] that a row's verdict stands for, against time [decimal years]."""
    start, end = row.first_year, row.last_year + 1
    if row.verdict == "step":
        when = decimal_year(row.step_date)
        return np.array([start, when, when, end]), np.repeat([row.level_before, row.level_after], 2)
    if row.verdict != "trend" or np.isnan(row.trend_percent):
        return np.array([start, end], float), np.full(2, row.level)
    times = np.linspace(start, end, 6)
    decades, share = (times - row.trend_centre) / 10, row.trend_percent / 100
    is_height = row.variable == "wave_height"
    return times, row.level * ((1 + share) ** decades if is_height else 1 + share * decades)


def decimal_year(date: str) -> float:
    """The start of a month given as ``1984-02``."""
    year, month = map(int, date.split("-"))
    return year + (month - 1) / 12
