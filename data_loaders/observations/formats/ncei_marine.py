"""The marine CSV files of NOAA's National Centers for Environmental Information.

Both layouts hold IMMA's fields and codes: a selection under headings in words, and the bulk
files, whose columns differ from file to file.
"""

from collections.abc import Mapping
from typing import Any

import numpy as np
import pandas as pd

from data_loaders.errors import InputError
from data_loaders.observations.batch import Batch
from data_loaders.observations.formats import icoads
from data_loaders.observations.formats import ship_codes as wmo
from data_loaders.observations.formats.rows import KnownHeader, PublishedRows
from data_loaders.options import ReadingOptions
from data_loaders.wording import Assumption
from seastate.arrays import Booleans, Floats

HEADER = KnownHeader("TIME OF OBSERVATION", "IDENTIFICATION", "LATITUDE", "LONGITUDE")
BULK = KnownHeader(
    *("LONGITUDE", "LATITUDE", "STATION", "DATE"),
    marks=("IMMA VER", "ATTM CT", "ID IND", "WIND SPD IND", "DUP STATUS", "NCDC QC FLAGS"),
)
_HEADINGS = {
    "platform": ("STATION", "IDENTIFICATION"),
    "time": ("TIME OF OBSERVATION", "DATE"),
    "wind_speed": ("WIND SPEED", "WIND SPD"),
    "wind_direction": ("WIND DIRECTION", "WIND DIR"),
    "sea_direction": ("WAVE DIRECTION", "WAVE DIR"),
    "sea_period": ("WAVE PERIOD",),
    "sea_height": ("WAVE HEIGHT", "WAVE HGT"),
    "swell_direction": ("SWELL DIRECTION", "SWELL DIR"),
    "swell_period": ("SWELL PERIOD",),
    "swell_height": ("SWELL HEIGHT", "SWELL HGT"),
    "swell2_direction": ("DIR OF SWELL2",),
    "swell2_period": ("PER OF SWELL2",),
    "swell2_height": ("HGT OF SWELL2",),
    "course": ("SHIP COURSE",),
    "speed": ("SHIP SPD",),
    "platform_type": ("PLATFORM ID",),
    "wind_method": ("WIND SPD IND",),
}
_UNITS = Assumption(
    "NCEI states no units: heights are taken as half-metre codes and the wind as 0.1 m/s. "
    "If they are not, add --format table, and state every column and unit with --column and --unit."
)
_LOST_GRADES = Assumption(
    "Some cells of NCDC_QC_FLAGS no longer hold their 14 grades, as after saving from a "
    "spreadsheet, so those reports count as unflagged."
)


def _batch(cells: PublishedRows, options: ReadingOptions) -> Batch:
    headings = cells.headings(_HEADINGS)
    codes = _Codes(cells, headings)
    time = cells.times(headings["time"], options)
    year = time.astype("datetime64[Y]").astype(np.int64) + 1970
    wind_from = cells.numbers(headings.get("wind_direction"), "wind_direction")
    rows: dict[str, Any] = {
        "platform": cells.text(headings["platform"]),
        "time": time,
        "lat": cells.numbers("LATITUDE", "lat"),
        "lon": cells.numbers("LONGITUDE", "lon"),
        "wind_speed": codes.whole_numbers("wind_speed") / 10,
        "wind_direction": icoads.wind_direction(wind_from),
    }
    for system in ("sea", "swell", *["swell2"] * ("swell2_height" in headings)):
        parts = (codes.of(f"{system}_{part}") for part in ("direction", "period", "height"))
        rows |= wmo.wave_system(system, *parts)
    if {"course", "speed"} & headings.keys():
        rows |= wmo.movement(codes.of("course", below=10), codes.of("speed", below=10), year)
    grades, lost = _grades(cells.text("NCDC QC FLAGS"))
    marks = icoads.Marks(
        year=year,
        id_kind=codes.mark("ID IND"),
        deck=codes.mark("DECK", below=1000),
        platform_type=codes.mark("PLATFORM ID"),
        duplicate_status=codes.mark("DUP STATUS"),
        wind_indicator=codes.mark("WIND SPD IND"),
        wave_method=codes.mark("IND FOR WAVE MEAS"),
        period_from_class=(codes.mark("WAVE PERIOD IND") == 1)
        | (codes.mark("SWELL PERIOD IND") == 1),
        position_grade=grades[:, 0],
        wind_grade=grades[:, 1],
        sea_grade=grades[:, 11],
        swell_grade=grades[:, 12],
        over_land=codes.mark("LANDLOCKED FLAG") == 1,
        final=codes.mark("INTERMEDIATE REJECT FLAG"),
    )
    batch = icoads.marked_batch(rows, cells.lines, marks, options)
    for name in {"platform_type", "wind_method"} - headings.keys():
        del batch.rows[name]
    batch.headings = headings
    batch.notes = [_UNITS, *[_LOST_GRADES] * lost, *batch.notes]
    for ours, mask in codes.unknown.items():
        batch.unreadable(ours, mask, "not one of its codes")
    return batch


read = HEADER.each_section(_batch)
read_bulk = BULK.each_section(_batch)


class _Codes:
    """Columns of codes, with -1 for a blank. ``unknown`` marks the values that are no code."""

    def __init__(self, cells: PublishedRows, headings: Mapping[str, str]) -> None:
        self._cells, self._headings = cells, headings
        self.unknown: dict[str, Booleans] = {}

    def whole_numbers(self, ours: str) -> Floats:
        values = self._cells.numbers(self._headings.get(ours), ours)
        fractions = np.flatnonzero(np.abs(values - np.round(values)) > 0)
        if 10 * len(fractions) > np.count_nonzero(~np.isnan(values)):
            raise InputError(
                f"{self._headings[ours].title()} is {values[fractions[0]]:g}, where NCEI writes "
                "whole codes",
                "Read the file as NCEI published it: its other columns may still hold codes.",
                line=int(self._cells.lines[fractions[0]]),
            )
        return values

    def of(self, ours: str, below: int = 100) -> wmo.AnyCodes:
        values = self.whole_numbers(ours)
        codes = _as_codes(values, below)
        self.unknown[ours] = (codes < 0) & ~np.isnan(values)
        return codes

    def mark(self, heading: str, below: int = 100) -> wmo.AnyCodes:
        return _as_codes(self._cells.numbers(heading), below)


def _as_codes(values: Floats, below: int) -> wmo.AnyCodes:
    valid = (values >= 0) & (values < below) & (values == np.round(values))
    return np.where(valid, values, -1).astype(np.intp)


def _grades(flags: pd.Categorical) -> tuple[wmo.AnyCodes, bool]:
    """IMMA's columns 155 to 168 as a row of digits for each report, and whether any were lost."""
    grades = np.full((len(flags.categories) + 1, 14), -1, np.int8)
    whole = [len(text) == 14 and text.isalnum() for text in flags.categories]
    for row in np.flatnonzero(whole):
        grades[row] = ["0123456789".find(grade) for grade in flags.categories[row]]
    return grades[flags.codes], not all(whole)
