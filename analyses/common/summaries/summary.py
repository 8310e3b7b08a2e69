"""Summarise a table in one pass, and add up the summaries of partitions."""

from collections import Counter
from collections.abc import Collection, Sequence
from dataclasses import dataclass

import numpy as np
import pandas as pd

from analyses.common.summaries.activity import platform_kinds, platform_years, voyages
from analyses.common.summaries.company import CompanySample, sample_company
from analyses.common.summaries.rows import ANONYMOUS, VARIABLES, Area, rows_of
from analyses.common.summaries.variable import VariableSummary, kept_by_thinning, summarise_variable
from analyses.common.summaries.waves import WaveSummary, highest_first, summarise_waves
from seastate.errors import BadValue
from seastate.longterm.autocorrelation import LagSums


@dataclass(frozen=True)
class Summary:
    """All that a study needs of a table. A ``platform`` in any part is a row of ``platforms``.

    Attributes
    ----------
    platforms : DataFrame
        The named platforms in order of ``name``, with their voyages, whether each ``moves`` and
        whether it is ``placed``.
    platform_years : DataFrame
        Their reports in the zone, by year.
    variables : dict
        Only those that have a value in the zone.
    counts : Counter
        ``reports`` in the table, and of those the ones with ``no_value``, and with a value but
        ``no_position`` or ``outside_zone``; and reports with each kind of period.
    company : CompanySample or None
        Reports of ships, from which their observers are measured.
    """

    platforms: pd.DataFrame
    platform_years: pd.DataFrame
    variables: dict[str, VariableSummary]
    waves: WaveSummary | None
    counts: Counter[str]
    company: CompanySample | None = None


def summarise(
    table: pd.DataFrame,
    *,
    zone: Area | None = None,
    thin: bool = False,
    voyage_gap_days: float = 3.0,
    only: Collection[str] | None = None,
    company_share: float = 1.0,
    moving: Collection[str] = (),
) -> Summary:
    """Reduce an observation table, or a partition that holds whole platforms, to its sums.

    Parameters
    ----------
    zone : optional
        Reports outside it count only towards each platform's share in the zone.
    thin : bool
        Keep each platform's value nearest 00 UTC each day.
    only : optional
        Sum the values of these platforms alone.
    company_share : float
        The share of hours, a power of one half, in which to look for ships in company.
    moving : optional
        Platforms that are known to move, though these reports may not show it.
    """
    rows = rows_of(table)
    present = {name: ~np.isnan(rows.columns[name]) for name in VARIABLES if name in rows.columns}
    rows = rows.where(np.logical_or.reduce([np.zeros(len(rows), bool), *present.values()]))
    counts = Counter(reports=len(table), no_value=len(table) - len(rows))
    if "period_kind" in table:
        counts.update({str(k): int(n) for k, n in table["period_kind"].value_counts().items()})
    inside = np.ones(len(rows), bool)
    if zone is not None:
        lat, lon = (rows.columns.get(name, np.full(len(rows), np.nan)) for name in ("lat", "lon"))
        placed = ~np.isnan(lat + lon)
        inside = placed & zone.contains(lat, lon)
        counts.update(no_position=int((~placed).sum()), outside_zone=int((placed & ~inside).sum()))
    platforms = voyages(rows, inside, voyage_gap_days).join(platform_kinds(table, rows, moving))
    rows = rows.where(inside)
    years = platform_years(rows)
    if only is not None:
        rows = rows.where(np.append(platforms["name"].isin(only), False)[rows.platform])

    variables, waves = {}, None
    for name in present:
        is_height = name == "wave_height"
        valued = rows.where(~np.isnan(rows.columns[name]), *([] if is_height else [name]))
        if thin:
            valued = valued.where(kept_by_thinning(valued))
        if len(valued):
            variables[name] = summarise_variable(valued, name)
            waves = summarise_waves(valued) if is_height else waves
    company = sample_company(rows, platforms["moves"].to_numpy(), company_share)
    return combine([Summary(platforms, years, variables, waves, counts, company)])


def combine(parts: Sequence[Summary]) -> Summary:
    """Add up summaries. A named platform may be in one only; anonymous reports may be in any."""
    platforms = pd.concat([part.platforms for part in parts], ignore_index=True)
    if (repeated := platforms["name"][platforms["name"].duplicated()]).size:
        raise BadValue(f"platform {repeated.iloc[0]!r} is in more than one partition")
    platforms = platforms.sort_values("name", ignore_index=True)
    names = pd.Index(platforms["name"])
    places = [np.append(names.get_indexer(part.platforms["name"]), ANONYMOUS) for part in parts]

    def stacked(tables: Sequence[pd.DataFrame | None]) -> pd.DataFrame:
        renumbered = (
            table.assign(platform=place[table["platform"]].astype(np.int32))
            if "platform" in table
            else table
            for table, place in zip(tables, places, strict=True)
            if table is not None
        )
        return pd.concat(renumbered, ignore_index=True)

    def added(sources: Sequence[object], name: str, *keys: str) -> pd.DataFrame:
        table = stacked([getattr(source, name, None) for source in sources])
        return _add_equal_keys(table, keys)

    variables = {}
    for name in VARIABLES:
        found = [part.variables.get(name) for part in parts]
        if any(found):
            variables[name] = VariableSummary(
                blocks=added(found, "blocks", "platform", "month"),
                by_platform_year=added(found, "by_platform_year", "platform", "year", "code"),
                by_month=added(found, "by_month", "month", "code"),
                lags=sum((each.lags for each in found if each), LagSums.zero()),
            )
    waves = None
    if any(seas := [part.waves for part in parts]):
        waves = WaveSummary(
            joint=added(seas, "joint", "code", "period"),
            by_platform=added(seas, "by_platform", "platform", "height", "period"),
            by_year=added(seas, "by_year", "year", "height", "period"),
            highest=highest_first(stacked([sea.highest if sea else None for sea in seas])),
            storms=added(seas, "storms", "code"),
        )
    company = None
    if any(samples := [part.company for part in parts]):
        share = min(sample.share for sample in samples if sample)
        reports = stacked([sample.reports if sample else None for sample in samples])
        company = CompanySample(reports, share).thinned(share)
    years = stacked([part.platform_years for part in parts]).groupby(["platform", "year"])
    return Summary(
        platforms=platforms,
        platform_years=years.agg({"reports": "sum", "first": "min", "last": "max"}).reset_index(),
        variables=variables,
        waves=waves,
        counts=sum((part.counts for part in parts), Counter()),
        company=company,
    )


def _add_equal_keys(table: pd.DataFrame, keys: Sequence[str]) -> pd.DataFrame:
    """Sort by the keys and add the rows that share them, with far less memory than groupby."""
    if table.empty:
        return table
    shifted = [table[key].to_numpy() - table[key].min() for key in keys]
    flat = np.ravel_multi_index(shifted, [key.max() + 1 for key in shifted])
    if np.all(flat[1:] > flat[:-1]):
        return table
    order = np.argsort(flat, kind="stable")
    first = np.flatnonzero(np.diff(flat[order], prepend=-1))
    columns = {}
    for name in table:
        values = table[name].to_numpy()[order]
        columns[name] = (
            values[first] if name in keys else np.add.reduceat(values, first, dtype=values.dtype)
        )
    return pd.DataFrame(columns, copy=False)
