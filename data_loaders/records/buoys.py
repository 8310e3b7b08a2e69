"""The displacement files of Datawell Waverider and Sofar Spotter buoys."""

import re

import numpy as np
import pandas as pd

from data_loaders.errors import NotObservations
from data_loaders.records.columns import stem
from data_loaders.records.grid import whole_rows
from data_loaders.records.layout import RecordLayout
from data_loaders.records.model import FileAccount
from data_loaders.records.options import RecordOptions
from data_loaders.records.sampling import FEWEST_ROWS, Samples
from data_loaders.text.grid import Grid
from data_loaders.text.times import from_parts
from data_loaders.text.zones import UTC

_DATAWELL_RATE = 1.28
_DATAWELL_NAME = re.compile(r"(.*?)[\W_]*(\d{4})-(\d\d)-(\d\d)T(\d\d)[h:_-]?(\d\d)Z?")
_SPOTTER_HEADER = r"(?i)GPS.Epoch.Time.*outz|outz.*GPS.Epoch.Time"
_FLAGGED = "flagged by the buoy"


def is_datawell(grid: Grid, layout: RecordLayout) -> bool:
    """Four unnamed columns of whole numbers: a status, and three that swing about zero."""
    columns = layout.columns
    if [column.kind for column in columns] != ["number"] * 4:
        return False
    if any(c.name for c in columns) and [c.name for c in columns[1:]] != ["heave", "north", "west"]:
        return False
    values = np.column_stack([grid.numbers(index, grid.sample())[0] for index in range(4)])
    values = values[~np.isnan(values).any(axis=1)]
    if (
        not len(values)
        or (values % 1).any()
        or columns[0].unit
        or columns[1].unit not in ("", "cm")
    ):
        return False
    status, moves = values[:, 0], values[:, 1:]
    is_status = status.min() >= 0 and (np.mean(status == 0) > 0.5 or len(set(status)) <= 4)
    return bool(is_status and ((moves.min(axis=0) < 0).all() or ".raw" in grid.source.filename))


def read_datawell(
    grid: Grid, layout: RecordLayout, options: RecordOptions, account: FileAccount
) -> Samples:
    account.format, account.unit = "Datawell raw", "cm"
    rows = whole_rows(grid, layout.rows, 4, account)
    lines, (status, _), (heave, _) = grid.lines[rows], grid.numbers(0, rows), grid.numbers(1, rows)
    damaged = (grid.counts[rows] != 4) | np.isnan(status + heave)
    flagged = ~damaged & (status != 0)
    account.count("a damaged line", lines[damaged], dropped=False)
    account.count(_FLAGGED, lines[flagged], dropped=False)
    if options.rate not in (None, _DATAWELL_RATE):
        account.assumptions.append(f"The rate is {options.rate:g} Hz, not Datawell's usual 1.28.")
    account.assumptions.append(
        "The columns are taken as a Datawell raw file, with the heave in cm"
        + (". " if options.rate else " at 1.28 Hz. For another model, add --rate HZ. ")
        + "If it is none, add --column elevation=NUMBER."
    )

    name, start = stem(grid.source.name), None
    if dated := _DATAWELL_NAME.match(name):
        time = pd.Timestamp(from_parts(*map(int, dated.groups()[1:]))[()])
        name, zone = dated[1] or "waverider", None if dated[0].endswith("Z") else options.zone
        if pd.notna(time):
            start = time.tz_localize(
                (zone or UTC).info, ambiguous=True, nonexistent="shift_forward"
            ).tz_convert("UTC")
            if not (zone or dated[0].endswith("Z") or options.start):
                account.assumptions.append(
                    "The time in the file's name is taken as UTC. If it is not, add --timezone."
                )
    unusable = damaged | flagged | np.isin(heave, options.missing)
    return Samples(
        lines=lines,
        gauges={"heave": np.where(unusable, np.nan, heave) / 100},
        platform=name,
        rate=_DATAWELL_RATE,
        start=start,
        flagged=flagged,
    )


def is_spotter(grid: Grid) -> bool:
    return any(re.search(_SPOTTER_HEADER, grid.text(row)) for row in range(min(len(grid), 20)))


def read_spotter(grid: Grid, account: FileAccount) -> Samples:
    account.format, account.unit = "Spotter displacements", "mm"
    headers = grid.matches(_SPOTTER_HEADER)
    first = int(np.argmax(headers))
    names = [name.lower() for name in grid.row(first) if name.lower() != "flag"]
    time_at, heave_at = (
        next(i for i, n in enumerate(names) if key in n) for key in ("epoch", "outz")
    )
    rows = np.flatnonzero(~headers & ~grid.comments & grid.matches(r"\d"))
    rows = rows[rows > first]
    if len(rows) < FEWEST_ROWS:
        raise NotObservations("the Spotter file holds next to no samples")
    rows = whole_rows(grid, rows, len(names), account)
    lines, time = grid.lines[rows], grid.numbers(time_at, rows)[0]
    heave = grid.numbers(heave_at, rows)[0]
    # Before its first fix the buoy logs times near zero.
    time = np.where((time > 1e9) & (time < 8e9), time, np.nan)
    counts = grid.counts[rows]
    damaged = (counts < len(names)) | (counts > len(names) + 1) | np.isnan(heave)
    flagged = ~damaged & (grid.cells(len(names), rows).to_numpy(zero_copy_only=False) != "")
    account.count("a damaged line", lines[damaged & ~np.isnan(time)], dropped=False)
    account.count(_FLAGGED, lines[flagged], dropped=False)
    account.notes.append(
        "A Spotter file does not name its buoy: add --platform, and analyse one buoy at a time."
    )
    return Samples(
        lines=lines,
        gauges={"heave": np.where(damaged | flagged, np.nan, heave) / 1000},
        platform="spotter",
        time=time,
        dated=True,
        flagged=flagged,
    )
