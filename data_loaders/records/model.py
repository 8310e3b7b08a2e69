"""What reading instrument files gives: elevation records, measured spectra and an account."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from data_loaders.errors import InputError
from data_loaders.spelling import for_caller
from seastate.arrays import Booleans, Floats, Integers

_LINES_SHOWN = 5


@dataclass(frozen=True, kw_only=True, eq=False)
class ElevationRecord:
    """Evenly spaced water levels from one gauge or several.

    Attributes
    ----------
    gauges
        Levels [m] about any datum, by the gauge's name. NaN marks a gap.
    dt
        Time between samples [s].
    start, offset
        The first sample's time in UTC, if it is known, and on the file's own clock [s].
    wind_speed
        One value a sample [m/s], if the file has wind.
    flagged
        Which gaps are samples that the instrument marked as bad.
    origin
        ``"simulated"`` for a record that was not measured.
    """

    gauges: Mapping[str, Floats]
    dt: float
    file: str = "data"
    platform: str = "gauge"
    start: pd.Timestamp | None = None
    offset: float = 0.0
    wind_speed: Floats | None = None
    flagged: Booleans | None = None
    origin: str | None = None

    @classmethod
    def of(
        cls,
        elevation: ArrayLike,
        rate: float,
        *,
        start: Any = None,
        wind_speed: ArrayLike | None = None,
        platform: str = "gauge",
        origin: str | None = None,
    ) -> "ElevationRecord":
        """A record from an array in metres, with a column a gauge, sampled at ``rate`` [Hz].

        A ``start`` that names no zone is in UTC.
        """
        levels = np.array(elevation, dtype=float)
        if levels.ndim not in (1, 2) or not levels.size or levels.size > len(levels) ** 2:
            raise InputError(
                f"the elevations have shape {levels.shape}",
                "Give a row a sample, a column a gauge.",
            )
        if not 0 < rate < math.inf:
            raise InputError(f"the rate cannot be {rate}", "Give the samples a second, above 0.")
        wind = None if wind_speed is None else np.array(wind_speed, dtype=float)
        if wind is not None and wind.shape != levels.shape[:1]:
            raise InputError(f"the wind has shape {wind.shape}", "Give one speed for each sample.")
        levels[np.isinf(levels)] = np.nan
        return cls(
            gauges={str(n): x for n, x in enumerate(levels.reshape(len(levels), -1).T, start=1)},
            dt=1 / rate,
            platform=platform,
            start=None if start is None else pd.to_datetime(start, utc=True),
            wind_speed=wind,
            origin=origin,
        )

    def __len__(self) -> int:
        return len(next(iter(self.gauges.values())))


@dataclass(frozen=True, kw_only=True, eq=False)
class MeasuredSpectra:
    """Spectra on one grid of frequencies [Hz]: a row of ``density`` [m²/Hz] for each UTC time.

    ``duration`` [s] is the length of record behind each.
    """

    time: pd.DatetimeIndex
    frequency: Floats
    density: Floats
    duration: float
    file: str = "data"
    platform: str = "buoy"


@dataclass(frozen=True, kw_only=True)
class Fault:
    """One kind of fault in a file. ``dropped`` says whether its rows were left out."""

    what: str
    count: int
    lines: tuple[int, ...]
    dropped: bool


@dataclass(kw_only=True)
class FileAccount:
    """How one file was read. Rows read equal rows kept plus rows dropped.

    ``assumptions`` are the notes on what was assumed or left out, which could change the answer.
    """

    file: str
    format: str = ""
    rows_read: int = 0
    unit: str = ""
    faults: list[Fault] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)
    assumptions: list[str] = field(default_factory=list)

    @property
    def rows_kept(self) -> int:
        return self.rows_read - sum(fault.count for fault in self.faults if fault.dropped)

    def count(self, what: str, lines: Integers, *, dropped: bool = True) -> None:
        """Record a fault, if it occurs on any line."""
        if len(lines):
            first = tuple(int(line) for line in lines[:_LINES_SHOWN])
            self.faults.append(Fault(what=what, count=len(lines), lines=first, dropped=dropped))


@dataclass(frozen=True, kw_only=True, eq=False)
class RecordSet:
    """Everything read from some files."""

    elevations: list[ElevationRecord] = field(default_factory=list)
    spectra: list[MeasuredSpectra] = field(default_factory=list)
    accounts: list[FileAccount] = field(default_factory=list)

    @property
    def files(self) -> pd.DataFrame:
        """A row for each file: its format, unit, and rows read and kept."""
        names = ["file", "format", "unit", "rows_read", "rows_kept"]
        return pd.DataFrame([[getattr(a, n) for n in names] for a in self.accounts], columns=names)

    @property
    def faults(self) -> pd.DataFrame:
        """A row for each kind of fault in each file, with the first lines that have it."""
        rows = [
            (a.file, f.what, f.count, f.dropped, f.lines) for a in self.accounts for f in a.faults
        ]
        return pd.DataFrame(rows, columns=["file", "fault", "count", "dropped", "first_lines"])

    @property
    def notes(self) -> list[str]:
        """Remarks on the reading, each said once."""
        return self._gathered("notes")

    @property
    def assumptions(self) -> list[str]:
        """What the files do not say, and the user should confirm."""
        return self._gathered("assumptions")

    def _gathered(self, kind: str) -> list[str]:
        files: dict[str, list[str]] = {}
        for account in self.accounts:
            for note in dict.fromkeys(getattr(account, kind)):
                files.setdefault(for_caller(note), []).append(account.file)
        if len(self.accounts) == 1:
            return list(files)
        return [
            f"{names[0]}{f' and {len(names) - 1:,} more' if names[1:] else ''}: {note}"
            for note, names in files.items()
        ]
