"""What a set of files holds, and what in it is suspect: a look before any study."""

import calendar
from dataclasses import dataclass
from typing import Unpack

import numpy as np
import pandas as pd

from analyses.common.notes import Note, Notes
from analyses.common.reading_notes import reading_notes
from analyses.common.run import recorded
from analyses.common.settings import keywords
from analyses.common.settings.questions import INSPECT
from analyses.common.sources import Source, table_of
from analyses.result import Progress, Result, no_progress
from data_loaders import Account, account_of, load
from data_loaders.observations.table import NUMERIC, normalise, origin_of
from data_loaders.options.gathering import SettingsFile, gather, takes

ANONYMOUS = "(anonymous)"
VARIABLES = {"wave_height": "m", "wind_speed": "m/s"}
_UNITS = {"height": "m", "period": "s", "speed": "m/s"}
_HIGHEST = 10
_STUCK_REPORTS, _STUCK_HOURS = 24, 48


@dataclass(frozen=True, kw_only=True, repr=False, eq=False)
class Inspection(Result):
    """The result of `analyses.inspect`.

    Attributes
    ----------
    account : Account or None
        The reading log: what was recognised, assumed and dropped when the table was loaded.
    columns : DataFrame
        Count, least, mean and greatest value of each column that has any, in SI units.
    platforms : DataFrame
        Each platform's reports, first and last time, usual step [h], and counts and means.
    coverage : DataFrame
        By platform and year: reports, and the share of the year's days that have a wave height
        or a wind speed.
    highest : DataFrame
        The highest wave heights and wind speeds that were kept, with the values around them.
    stuck : DataFrame
        Runs in which a value does not change for 24 reports and two days.
    warnings : list of Note
        What deserves a look, though no rule dropped it.
    origin : str or None
        See `data_loaders.origin_of`.
    """

    account: Account | None
    columns: pd.DataFrame
    platforms: pd.DataFrame
    coverage: pd.DataFrame
    highest: pd.DataFrame
    stuck: pd.DataFrame
    warnings: list[Note]
    origin: str | None

    @property
    def variables(self) -> list[str]:
        """Those of wave height and wind speed that have values."""
        return [name for name in VARIABLES if name in set(self.columns["column"])]

    def summary(self) -> list[str]:
        sentences = [self.banner] if self.origin else []
        sentences += self.account.totals() if self.account else []
        if len(self.platforms):
            first, last = self.platforms["first"].min(), self.platforms["last"].max()
            sentences.append(f"The reports run from {first:%Y-%m-%d} to {last:%Y-%m-%d} (UTC).")
        for name in self.variables:
            row = self.columns.set_index("column").loc[name]
            sentences.append(
                f"{_words(name).capitalize()}: {row['count']:,} values, mean {row['mean']:.2f} "
                f"{row['unit']}, highest {row['greatest']:.2f} {row['unit']}."
            )
        return [*sentences, *self.warnings]

    def headline(self) -> pd.DataFrame:
        return self.columns


@recorded(*INSPECT)
@takes(*INSPECT)
def inspect(
    table: Source,
    settings: SettingsFile | None = None,
    *,
    progress: Progress = no_progress,
    **options: Unpack[keywords.Inspect],
) -> Inspection:
    """Describe observations before a study: their coverage, highest values and anything suspect.

    Parameters
    ----------
    table : DataFrame or paths
        The result of `data_loaders.load`, any DataFrame that it can read, or files to read.
    settings : path, optional
        A TOML file of any of the keywords. Keywords override it.
    progress : callable, optional
        Called with the name of each step as it starts.

    Returns
    -------
    Inspection
        Counts and ranges in SI units, the coverage by platform and year, the highest values, runs
        of constant values, and the reading log.

    Notes
    -----
    The quality-control checks are described in docs/quality.md.

    Examples
    --------
    >>> from analyses import simulate_fleet
    >>> result = inspect(simulate_fleet(ships=2, years=1))
    >>> len(result.platforms), result.variables
    (2, ['wave_height', 'wind_speed'])
    """
    table = table_of(table, gather(INSPECT, options, settings), progress)
    if account_of(table) is None:
        table = load(table)
    account, origin = account_of(table), origin_of(table)
    normalise(table := table.copy(deep=False))  # its types may have been changed since loading
    reports = _reports(table)
    variables = [name for name in VARIABLES if reports[name].notna().any()]
    coverage = _coverage(reports)
    stuck = _stacked([_stuck(reports, name) for name in VARIABLES])
    notes = Notes(reading_notes(account))
    if not variables:
        notes.caution("values.none", "No wave height or wind speed is left to study.")
    for name in variables:
        _warn(reports, name, stuck[stuck["variable"] == name], coverage, notes)
    if future := int((reports["time"] > pd.Timestamp.now("UTC") + pd.Timedelta(days=1)).sum()):
        text = f"Reports dated in the future: {future:,}. Check the order of the date."
        notes.caution("time.future", text)
    return Inspection(
        account=account,
        columns=_columns(table),
        platforms=_platforms(reports),
        coverage=coverage,
        highest=_stacked([_highest(reports, name) for name in VARIABLES]),
        stuck=stuck,
        warnings=list(notes),
        origin=origin,
    )


def coverage_grid(result: Inspection, variable: str, most: int) -> tuple[pd.DataFrame, int]:
    """The ``most`` best-covered platforms' shares by year, and how many platforms have any."""
    share = f"{variable}_share"
    cells = result.coverage[result.coverage[share] > 0]
    totals = cells.groupby("platform")[share].sum()
    shown = totals.nlargest(most).index
    cells = cells[cells["platform"].isin(shown)]
    grid = cells.pivot(index="platform", columns="year", values=share)
    years = pd.RangeIndex(grid.columns.min(), grid.columns.max() + 1)
    return grid.reindex(index=shown, columns=years), len(totals)


def _words(name: str) -> str:
    return name.replace("_", " ")


def _stacked(tables: list[pd.DataFrame]) -> pd.DataFrame:
    return pd.concat([table for table in tables if len(table)] or tables[:1], ignore_index=True)


def _reports(table: pd.DataFrame) -> pd.DataFrame:
    """The columns needed, sorted, with the hours since the platform's report before."""
    reports = table.reindex(columns=["platform", "time", "wave_period", *VARIABLES])
    reports.attrs = {}
    platform = reports["platform"].astype("category")
    named = platform.notna()
    if ANONYMOUS not in platform.cat.categories:
        platform = platform.cat.add_categories(ANONYMOUS)
    reports = reports.assign(platform=platform.fillna(ANONYMOUS), named=named)
    reports = reports.sort_values(["platform", "time"], kind="stable", ignore_index=True)
    same = reports["platform"].cat.codes.diff().eq(0) & reports["named"]
    return reports.assign(step=(reports["time"].diff() / pd.Timedelta(hours=1)).where(same))


def _columns(table: pd.DataFrame) -> pd.DataFrame:
    rows = [
        (name, _UNITS.get(name.rpartition("_")[2], "degrees"), *_extent(table[name]))
        for name in NUMERIC
        if name in table and table[name].notna().any()
    ]
    return pd.DataFrame(rows, columns=["column", "unit", "count", "least", "mean", "greatest"])


def _extent(values: pd.Series) -> tuple[int, float, float, float]:
    is_angle = str(values.name).endswith(("direction", "course", "lon"))
    return int(values.count()), values.min(), np.nan if is_angle else values.mean(), values.max()


def _platforms(reports: pd.DataFrame) -> pd.DataFrame:
    platforms = reports.groupby("platform", observed=True).agg(
        reports=("time", "size"),
        first=("time", "min"),
        last=("time", "max"),
        step_hours=("step", "median"),
        **{f"{name}_{how}": (name, how) for name in VARIABLES for how in ("count", "mean")},
    )
    platforms = platforms.sort_values("reports", ascending=False, kind="stable").reset_index()
    return platforms.astype({"platform": str})


def _coverage(reports: pd.DataFrame) -> pd.DataFrame:
    day = reports["time"].dt.floor("D")
    days = reports[list(VARIABLES)].notna().groupby([reports["platform"], day], observed=True)
    daily = days.any().assign(reports=days.size()).reset_index()
    year = daily["time"].dt.year.rename("year")
    yearly = daily.groupby(["platform", year], observed=True)[["reports", *VARIABLES]].sum()
    yearly = yearly.reset_index().astype({"platform": str})
    length = 365 + yearly["year"].map(calendar.isleap).astype(int)
    for name in VARIABLES:
        yearly[f"{name}_share"] = yearly.pop(name) / length
    return yearly


def _highest(reports: pd.DataFrame, name: str) -> pd.DataFrame:
    series = reports[reports[name].notna()].reset_index(drop=True)
    top = series[name].nlargest(_HIGHEST).index
    rows = series.loc[top]
    around = {}
    for label, step in (("before", -1), ("after", 1)):
        other = series.reindex(top + step).set_axis(top)
        near = (other["time"] - rows["time"]).abs() <= pd.Timedelta(days=1)
        around[label] = other[name].where(
            near & rows["named"] & (other["platform"] == rows["platform"])
        )
    return pd.DataFrame(
        {
            "variable": name,
            "platform": rows["platform"].astype(str),
            "time": rows["time"],
            "value": rows[name],
            **around,
            **{column: rows[column] for column in ("wave_period", *VARIABLES)},
        }
    )


def _stuck(reports: pd.DataFrame, name: str) -> pd.DataFrame:
    series = reports.loc[reports[name].notna() & reports["named"], ["platform", "time", name]]
    changes = series[name].diff().ne(0) | series["platform"].cat.codes.diff().ne(0)
    changes |= series["time"].diff() > pd.Timedelta(hours=_STUCK_HOURS)
    starts = np.flatnonzero(changes)
    lengths = np.diff(starts, append=len(series))
    starts, lengths = starts[lengths >= _STUCK_REPORTS], lengths[lengths >= _STUCK_REPORTS]
    first = series.iloc[starts].reset_index(drop=True)
    runs = pd.DataFrame(
        {
            "variable": name,
            "platform": first["platform"].astype(str),
            "first": first["time"],
            "last": series["time"].iloc[starts + lengths - 1].reset_index(drop=True),
            "value": first[name],
            "reports": lengths,
        }
    )
    long = runs["last"] - runs["first"] >= pd.Timedelta(hours=_STUCK_HOURS)
    # An observer can well report the same small class of sea for days.
    is_class = (name == "wave_height") & (runs["value"] <= 2) & (runs["value"] % 0.5 == 0)
    return runs[long & ~is_class].sort_values("reports", ascending=False)


def _warn(
    reports: pd.DataFrame, name: str, stuck: pd.DataFrame, coverage: pd.DataFrame, notes: Notes
) -> None:
    values, words, unit = reports[name].dropna().to_numpy(), _words(name), VARIABLES[name]
    if len(stuck):
        run = stuck.iloc[0]
        notes.caution(
            "values.stuck",
            f"The {words} stays constant for days in {len(stuck):,} run{'s' * (len(stuck) > 1)}, "
            f"as from a stuck sensor; the longest is {run['value']:g} {unit} for "
            f"{run['reports']:,} reports of {run['platform']} from {run['first']:%Y-%m-%d}.",
        )
    if (zeros := np.mean(values == 0)) >= 0.1:
        notes.caution(
            "values.zeros",
            f"{zeros:.0%} of the {words}s are zero. If 0 means missing, add --missing {name}=0.",
        )
    # A day or two spilled over from the next year's file makes no platform-year.
    shares = coverage.loc[coverage[f"{name}_share"] > 0.01, f"{name}_share"]
    if shares.max() > 0.9 and (thin := int((shares < 0.5).sum())):
        notes.caution(
            "coverage.thin",
            f"{thin:,} of {len(shares):,} platform-years have a {words} on under half their days, "
            "so the seasons may bias their means.",
        )
