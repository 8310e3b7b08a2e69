"""The marine CSV of NOAA's National Centers for Environmental Information."""

from typing import Any

import numpy as np

from data_loaders.errors import InputError
from data_loaders.observations.batch import Batch
from data_loaders.observations.formats import ship_codes as wmo
from data_loaders.observations.formats.rows import KnownHeader, PublishedRows
from data_loaders.options import ReadingOptions

HEADER = KnownHeader("TIME OF OBSERVATION", "IDENTIFICATION", "LATITUDE", "LONGITUDE")
_NOTE = (
    "The file states no units. Heights are taken as half-metre codes, as its values suggest, "
    "and the wind as 0.1 m/s. If they are not, add --format table with --column and --unit."
)


@HEADER.each_section
def read(cells: PublishedRows, options: ReadingOptions) -> Batch:
    unknown = {}

    def whole_numbers(heading: str, ours: str) -> Any:
        values = cells.numbers(heading, ours)
        fractions = np.flatnonzero(np.abs(values - np.round(values)) > 0)
        if 10 * len(fractions) > np.count_nonzero(~np.isnan(values)):
            raise InputError(
                f"{heading.title()} is {values[fractions[0]]:g}, where NCEI writes whole codes",
                f"If the file was converted, add --format table and --unit {ours}=UNIT.",
                line=int(cells.lines[fractions[0]]),
            )
        return values

    def code(heading: str, ours: str) -> wmo.AnyCodes:
        values = whole_numbers(heading, ours)
        valid = np.isin(values, np.arange(100))
        unknown[ours] = ~valid & ~np.isnan(values)
        return np.where(valid, values, -1).astype(np.intp)

    wind_from = cells.numbers("WIND DIRECTION", "wind_direction")
    rows: dict[str, Any] = {
        "platform": cells.text("IDENTIFICATION"),
        "time": cells.times("TIME OF OBSERVATION", options),
        "lat": cells.numbers("LATITUDE", "lat"),
        "lon": cells.numbers("LONGITUDE", "lon"),
        "wind_speed": whole_numbers("WIND SPEED", "wind_speed") / 10,
        "wind_direction": np.where(np.isin(wind_from, (0, 361, 362)), np.nan, wind_from),
    }
    for system, theirs in (("sea", "WAVE"), ("swell", "SWELL")):
        parts = ("direction", "period", "height")
        codes = [code(f"{theirs} {part.upper()}", f"{system}_{part}") for part in parts]
        rows.update(wmo.wave_system(system, *codes))
    batch = wmo.ship_batch(rows, cells.lines, "0.1 m/s")
    batch.period_kind, batch.notes = "visual", [_NOTE, *batch.notes]
    for ours, mask in unknown.items():
        batch.unreadable(ours, mask, "not a two-digit code")
    return batch
