"""Signs that whole records were misread, or that much of them is missing."""

import numpy as np
import pandas as pd

from analyses.common.notes import Notes
from analyses.common.wording import counted
from data_loaders.records import RecordSet
from seastate.arrays import Floats
from seastate.records import steepness

_MANY_LOST = 0.05
_FEWEST_REPEATS = 3
# Short of the limits that make a record doubtful, but reached only in the worst storms.
_STEEP, _HIGH = 0.09, 18.0


def doubts_on_reading(given: RecordSet, table: pd.DataFrame) -> Notes:
    """Cautions on a missing code read as a level, a wrong unit, and many lost samples."""
    notes = Notes()
    gauges = (levels for record in given.elevations for levels in record.gauges.values())
    for code in sorted({code for levels in gauges for code in _stray_levels(levels)})[:3]:
        notes.caution(
            "records.missing_code",
            f"The level {code:g} m recurs far from all others, as a code for a missing sample "
            "would. If it is one, add --missing CODE as the file has it, or use NaN in an array.",
        )
    if "samples" not in table:
        return notes
    sound = table[~table["doubtful"] & table["samples"].notna()]
    rare = (steepness(sound["hm0"], sound["tz"]) > _STEEP) & (sound["hm0"] > 1)
    if count := int((rare | (sound["hm0"] > _HIGH)).sum()):
        notes.caution(
            "records.implausible",
            f"In {counted(count, 'record')} the sea is as steep or as high as in the worst storms. "
            "Check the unit (--unit) and the sampling rate.",
        )
    lost, samples = table["unusable"].sum(), table["samples"].sum()
    if lost and lost >= _MANY_LOST * samples:
        text = f"Missing or unusable: {lost:,.0f} of {samples:,.0f} samples ({lost / samples:.0%})."
        notes.caution("records.many_lost", text)
    return notes


def _stray_levels(levels: Floats) -> list[float]:
    """The lowest or highest level, if it recurs and lies half their range beyond the rest."""
    ends = np.fmin.reduce(levels), np.fmax.reduce(levels)
    rest = levels[(levels > ends[0]) & (levels < ends[1])]
    if not rest.size or not (span := np.ptp(rest)):
        return []
    return [
        float(end)
        for end, nearest in zip(ends, (rest.min(), rest.max()), strict=True)
        if abs(end - nearest) > span / 2 and np.count_nonzero(levels == end) >= _FEWEST_REPEATS
    ]
