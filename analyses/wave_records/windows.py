"""Cut records into windows, and screen each for faults."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import pairwise

import numpy as np
import pandas as pd

from analyses.common.settings.record import RecordSettings
from data_loaders.errors import InputError
from data_loaders.records import ElevationRecord
from seastate.arrays import Booleans, Floats
from seastate.records import Screening, Waves, remove_level, screen, zero_crossing_waves

_USUAL_WINDOW = 1800.0
_LONGEST_UNCUT = 3660.0
# Enough to finish a wave that straddles the edge of a window, and its neighbour.
_MARGIN = 120.0
_FEWEST_SAMPLES = 32


@dataclass(frozen=True, kw_only=True, eq=False)
class Window:
    """One gauge over one stretch of a record.

    Attributes
    ----------
    first
        The record's sample at which the window starts.
    screening
        The window with a margin on either side, so that no wave is lost at an edge.
    core
        The window's own part of ``screening``.
    """

    source: ElevationRecord
    gauge: str
    first: int
    screening: Screening
    core: slice

    @property
    def span(self) -> slice:
        """The window's samples in the record."""
        return slice(self.first, self.first + self.core.stop - self.core.start)

    @property
    def clock(self) -> float:
        """The time of the margin's first sample on the file's clock [s]."""
        return self.source.offset + int(self.first - self.core.start) * self.source.dt

    @property
    def time(self) -> pd.Timestamp | None:
        """The start in UTC, to the second."""
        if self.source.start is None:
            return None
        return (self.source.start + pd.Timedelta(seconds=self.first * self.source.dt)).round("s")

    def elevation(self, settings: RecordSettings) -> Floats:
        """Heights above the window's own still water [m], margins included."""
        return remove_level(self.screening.readings, detrend=settings.detrend, part=self.core)

    def holds(self, time: Floats) -> Booleans:
        """Which of these times, counted from the margin's start [s], belong to the window."""
        position = time / self.source.dt + 0.5
        return np.asarray((position >= self.core.start) & (position < self.core.stop))

    def waves(self, elevation: Floats, settings: RecordSettings) -> Waves:
        """The waves whose crests pass in the window."""
        found = zero_crossing_waves(elevation, self.source.dt, crossing=settings.crossing)
        return found.select(self.holds(found.crest_time))


def windows_of(source: ElevationRecord, settings: RecordSettings) -> Iterator[Window]:
    """Every gauge of every window. A remainder under half a window joins the one before."""
    margin = round(_MARGIN / source.dt)
    for first, stop in pairwise(_edges(source, settings.window)):
        low = max(first - margin, 0)
        for gauge, levels in source.gauges.items():
            readings = levels[low : stop + margin]
            yield Window(
                source=source,
                gauge=gauge,
                first=first,
                screening=screen(readings) if settings.screening else _unscreened(readings),
                core=slice(first - low, stop - low),
            )


def _edges(source: ElevationRecord, minutes: float | None) -> list[int]:
    samples = len(source)
    if minutes == 0 or (minutes is None and samples * source.dt <= _LONGEST_UNCUT):
        return [0, samples]
    length = (_USUAL_WINDOW if minutes is None else minutes * 60) / source.dt
    if length < _FEWEST_SAMPLES:
        raise InputError(
            f"a window of {length * source.dt / 60:g} minutes holds only {length:.0f} samples",
            "Give a longer --window, in minutes; 20 to 30 suits the sea.",
            source.file,
        )
    count = max(round(samples / length), 1)
    return [round(number * length) for number in range(count)] + [samples]


def _unscreened(readings: Floats) -> Screening:
    none = np.zeros(readings.size, dtype=bool)
    return Screening(readings=readings, spike=none, flat=none, clipped=none)
