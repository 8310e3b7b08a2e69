"""Put a file's rows on an even time grid, on which what is absent shows as a gap."""

from dataclasses import dataclass

import numpy as np
import pandas as pd

from data_loaders.errors import InputError, NotObservations
from data_loaders.options.records import HIGHEST_RATE, LOWEST_RATE
from data_loaders.records.model import ElevationRecord, FileAccount
from data_loaders.records.options import RecordOptions
from seastate.arrays import Booleans, Floats, Integers

FEWEST_ROWS = 8
# A longer break, in seconds or in samples, ends a record: instruments often log in bursts.
_LONGEST_GAP, _MOST_ABSENT = 300.0, 30_000
_RATE_TOLERANCE = 0.02


@dataclass(kw_only=True, eq=False)
class Samples:
    """A file's rows in SI units. ``time`` [s] counts from 1970 UTC if ``dated``."""

    lines: Integers
    gauges: dict[str, Floats]
    platform: str
    time: Floats | None = None
    dated: bool = False
    rate: float | None = None
    start: pd.Timestamp | None = None
    wind_speed: Floats | None = None
    flagged: Booleans | None = None
    origin: str | None = None
    positions: Integers | None = None


def to_records(
    samples: Samples, options: RecordOptions, account: FileAccount
) -> list[ElevationRecord]:
    """One record, or one for each burst. Rows that fit no grid are dropped and counted."""
    rate = options.rate or samples.rate
    if samples.time is not None:
        dt, pieces = _by_time(samples.time, samples.lines, options.rate, account)
    elif rate is None:
        raise InputError(
            "the file has no time column, so its sampling rate is not known",
            "Add --rate HZ, and --unit if the elevations are not in metres.",
        )
    else:
        rows = np.arange(len(samples.lines))
        dt, pieces = 1 / rate, [(rows, rows if samples.positions is None else samples.positions)]

    time = np.zeros(len(samples.lines)) if samples.time is None else samples.time
    zero = min(time[rows[0]] for rows, _ in pieces)
    start = samples.start if options.start is None else options.start
    if samples.dated:
        if options.start is not None:
            raise InputError("the file has its own dates", "Leave out --start.")
        start = pd.Timestamp(round(zero * 1e3), unit="ms", tz="UTC")

    def spread(values: Floats, rows: Integers, positions: Integers) -> Floats:
        grid = np.full(positions[-1] + 1, np.nan)
        grid[positions] = values[rows]
        return grid

    wind, flagged = samples.wind_speed, samples.flagged
    return [
        ElevationRecord(
            gauges={name: spread(levels, *piece) for name, levels in samples.gauges.items()},
            dt=dt,
            file=account.file,
            platform=options.platform or samples.platform,
            start=None if start is None else start + pd.Timedelta(seconds=first - zero).round("ms"),
            offset=round(first - zero * samples.dated, 6),
            wind_speed=None if wind is None else spread(wind, *piece),
            flagged=None if flagged is None else spread(flagged.astype(float), *piece) == 1,
            origin=samples.origin,
        )
        for piece in pieces
        for first in [float(time[piece[0][0]])]
    ]


def usual_step(time: Floats) -> float:
    """The time between samples [s], unbiased by gaps or by rounded time stamps."""
    steps = np.abs(np.diff(time[~np.isnan(time)]))
    steps = steps[steps > 0]
    if not steps.size:
        raise InputError("the time never advances", "Name the column: --column time=HEADING.")
    middle = np.sort(steps)[(steps.size - 1) // 2]
    return float(steps[(steps > 0.45 * middle) & (steps < 1.55 * middle)].mean())


def refuse_slow(step: float) -> None:
    if step > 1 / LOWEST_RATE:
        raise NotObservations(
            f"the rows are {step:.4g} s apart, too far for a record of the surface",
            "For a table of sea states use seastate study. If the times are not in seconds, "
            "add --unit time=ms.",
        )


def _by_time(
    time: Floats, lines: Integers, rate: float | None, account: FileAccount
) -> tuple[float, list[tuple[Integers, Integers]]]:
    """The step, and for each record its rows and their places on the grid."""
    account.count("no readable time", lines[np.isnan(time)])
    rows = np.flatnonzero(~np.isnan(time))
    if len(rows) < FEWEST_ROWS:
        raise InputError(f"only {len(rows)} rows have a readable time", "Check the time column.")
    if np.mean(np.diff(time[rows]) == 0) > 0.25:
        return _by_coarse_time(time, rows, rate, account)
    rows = _in_order(time, rows, lines, account)
    dt = 1 / float(f"{1 / usual_step(time[rows]):.6g}")
    refuse_slow(dt)
    if dt < 1 / HIGHEST_RATE:
        raise InputError(f"the rows are only {dt:.3g} s apart", "Give the unit: --unit time=h.")
    if rate is not None and abs(rate * dt - 1) > _RATE_TOLERANCE:
        raise InputError(
            f"the times give {1 / dt:.4g} samples a second, not the {rate:g} of --rate",
            "Leave out --rate, or give the times' unit: --unit time=ms.",
        )

    repeated = np.append(False, np.abs(np.diff(time[rows])) < 0.25 * dt)
    account.count("a repeated time", lines[rows[repeated]])
    rows = rows[~repeated]
    steps = np.diff(time[rows]) / dt
    breaks = (steps < 0) | (steps > min(max(_LONGEST_GAP / dt, 10), _MOST_ABSENT))
    whole = np.where(breaks, 1, np.maximum(np.rint(steps), 1)).astype(np.int64)
    uneven = ~breaks & (np.abs(steps - whole) > 0.35)
    # Steps that each pass can still add up to a change of rate.
    drift = np.ptp(np.cumsum(np.where(breaks, 0, steps - whole)))
    uneven |= drift > max(3, 0.005 * whole.sum())
    if max(uneven.mean(), repeated.mean() / 10) > 0.02 or whole.sum() > 20 * len(rows) + 1e6:
        raise InputError(
            f"the samples are not evenly spaced: most steps are near {dt:.4g} s, but many are not",
            "Resample the record, or remove the time column and add --rate HZ.",
            line=int(lines[rows[1:][np.argmax(uneven)]]),
        )
    account.count("a gap in the times before it", lines[rows[1:][whole > 1]], dropped=False)
    account.count("a new record starts", lines[rows[1:][breaks]], dropped=False)
    cuts = np.flatnonzero(breaks) + 1
    places = np.split(np.append(0, np.cumsum(whole)), cuts)
    pieces = [(r, p - p[0]) for r, p in zip(np.split(rows, cuts), places, strict=True)]
    scraps = [r for r, _ in pieces if len(r) < FEWEST_ROWS]
    if len(scraps) == len(pieces):
        raise InputError("the times form no run of even steps", "Check the time column.")
    if scraps:
        account.count("far in time from any record", lines[np.concatenate(scraps)])
    return dt, [piece for piece in pieces if len(piece[0]) >= FEWEST_ROWS]


def _in_order(time: Floats, rows: Integers, lines: Integers, account: FileAccount) -> Integers:
    """Sort the rows by time, unless the clock was started again."""
    back = np.diff(time[rows]) < 0
    if not back.any():
        return rows
    ordered = rows[np.argsort(time[rows], kind="stable")]
    shared = np.mean(np.diff(time[ordered]) < 0.6 * usual_step(time[rows]))
    if back.mean() < 0.02 and shared > 0.02:
        return rows
    account.count("out of order, and sorted", lines[rows[1:][back]], dropped=False)
    return ordered


def _by_coarse_time(
    time: Floats, rows: Integers, rate: float | None, account: FileAccount
) -> tuple[float, list[tuple[Integers, Integers]]]:
    """Several rows share each time stamp, so they are placed by their order and the rate."""
    tick, steps = usual_step(time[rows]), np.diff(time[rows])
    breaks = (steps < 0) | (steps > 1.5 * tick)
    implied = np.count_nonzero(~breaks) / max(steps[~breaks].sum(), tick)
    if rate is None or abs(rate / implied - 1) > 0.1:
        raise InputError(
            f"many rows share a time: about {implied:.3g} a second, in steps of {tick:g} s",
            "If the times are only rounded, add the true --rate HZ. If several gauges take turns "
            "in the rows, give each a column or a file.",
        )
    account.assumptions.append("The times are too coarse to show gaps shorter than their own step.")
    pieces = np.split(rows, np.flatnonzero(breaks) + 1)
    return 1 / rate, [(piece, np.arange(len(piece))) for piece in pieces]
