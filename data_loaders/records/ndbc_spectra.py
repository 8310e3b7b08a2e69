"""Spectral wave density files of the US National Data Buoy Center, historical and realtime."""

import re
from itertools import pairwise

import numpy as np
import pandas as pd
import pyarrow as pa

from data_loaders.errors import InputError, NotObservations
from data_loaders.records.columns import stem
from data_loaders.records.grid import whole_rows
from data_loaders.records.model import FileAccount, MeasuredSpectra
from data_loaders.records.options import RecordOptions
from data_loaders.text.grid import Grid
from data_loaders.text.numbers import loose_numbers
from data_loaders.text.times import from_parts
from seastate.arrays import Floats, Integers

_HEADER = r"^\W*YY(YY)?\W+MM\W+DD\W+hh\b"
_STATION = re.compile(
    r"(?<![a-z0-9])(\d{5}|\d\d[a-z0-9]\d\d|[a-z]{4}\d)(?:([a-z])[a-c\d]?\d{4})?(?![a-z0-9])", re.I
)
_DURATION = 1200.0
_MISSING = (999.0, 9999.0)
_MOST_BANDS = 2000


def recognises(grid: Grid) -> bool:
    return any(re.match(_HEADER, grid.text(row)) for row in range(min(len(grid), 20)))


def read(grid: Grid, options: RecordOptions, account: FileAccount) -> list[MeasuredSpectra]:
    """The spectra under each header, since years with different grids get joined end to end."""
    account.format, account.unit = "NDBC spectra", "m²/Hz"
    account.notes.append("Sampling errors take each spectrum to come from 20 minutes of record.")
    station = _STATION.search(grid.source.filename)
    platform = options.platform or (station[1].upper() if station else stem(grid.source.name))
    filled = ~grid.comments & grid.matches(r"\d")
    found = []
    for header, stop in pairwise([*np.flatnonzero(grid.matches(_HEADER)), len(grid)]):
        rows = header + 1 + np.flatnonzero(filled[header + 1 : stop])
        for time, frequency, density in _section(grid, header, rows, options, account):
            _refuse_directions(frequency, density, station[2] if station else None)
            found.append(
                MeasuredSpectra(
                    time=time,
                    frequency=frequency,
                    density=density,
                    duration=_DURATION,
                    file=account.file,
                    platform=platform,
                )
            )
    if not found:
        faults = ", ".join(f"{fault.count:,} with {fault.what}" for fault in account.faults)
        raise NotObservations(f"the file holds no whole spectrum ({faults or 'no rows'})")
    return found


def _section(
    grid: Grid, header: int, rows: Integers, options: RecordOptions, account: FileAccount
) -> list[tuple[pd.DatetimeIndex, Floats, Floats]]:
    names, line = grid.row(header), int(grid.lines[header])
    clock = 5 if names[4:5] == ["mm"] else 4
    realtime = "spec_1" in grid.text(header)
    listed = loose_numbers(pa.array(names[clock:], pa.string()))
    if not realtime and not (len(listed) > 2 and np.isfinite(listed).all()):
        raise NotObservations(
            "this NDBC file holds no spectral densities",
            "Give a spectral wave density file; for wave heights and winds use seastate study.",
            line=line,
        )
    if not len(rows):
        return []
    width = int(np.bincount(grid.counts[rows]).argmax()) if realtime else len(names)
    if not clock + 2 < width <= _MOST_BANDS:
        raise InputError(f"the rows must hold 3 to {_MOST_BANDS:,} frequencies", "", line=line)
    rows = whole_rows(grid, rows, width, account)
    account.count("the wrong number of cells", grid.lines[rows[grid.counts[rows] != width]])
    rows = rows[grid.counts[rows] == width]

    parts = [grid.numbers(index, rows)[0] for index in range(clock)]
    parts[0] = np.where(parts[0] < 100, parts[0] + 1900, parts[0])
    time = pd.DatetimeIndex(from_parts(*parts)).tz_localize("UTC")
    at = range(clock + 1, width - 1, 2) if realtime else range(clock, width)
    density = np.column_stack([grid.numbers(index, rows)[0] for index in at])
    if realtime:
        # In brackets, which read as a minus sign.
        frequency = np.abs(np.column_stack([grid.numbers(index + 1, rows)[0] for index in at]))
    else:
        frequency = np.broadcast_to(listed, density.shape)
        if not (np.diff(frequency[:1], prepend=0) > 0).all():
            raise InputError(
                "the frequencies in the header do not rise", "Fetch the file again.", line=line
            )

    kept = np.ones(len(rows), bool)
    for what, bad in (
        ("no readable time", time.isna()),
        ("missing densities", np.isin(density, (*_MISSING, *options.missing)).any(axis=1)),
        ("a density that is no number or is negative", ~(density >= 0).all(axis=1)),
        ("frequencies that do not rise", ~(np.diff(frequency, prepend=0) > 0).all(axis=1)),
    ):
        account.count(what, grid.lines[rows[kept & bad]])
        kept &= ~bad
    repeated = np.flatnonzero(kept)[time[kept].duplicated()]
    account.count("a repeated time", grid.lines[rows[repeated]])
    kept[repeated] = False
    order = np.flatnonzero(kept)[time[kept].argsort()]
    changes = np.flatnonzero(np.diff(frequency[order], axis=0).any(axis=1)) + 1
    runs = [run for run in np.split(order, changes) if len(run)]
    return [(time[run], frequency[run[0]].copy(), density[run]) for run in runs]


def _refuse_directions(frequency: Floats, density: Floats, letter: str | None) -> None:
    """NDBC's directions and spreading coefficients come in the very same layout."""
    level = np.median(density[:, frequency >= np.median(frequency)])
    if (letter or "").lower() in ("d", "i", "j", "k") or level > 15:
        raise NotObservations(
            "the file holds wave directions or spreading coefficients, not densities",
            "Give the spectral wave density file, which has a w in its name: 46042w1996.txt.",
        )
