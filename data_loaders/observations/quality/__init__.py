"""Quality rules, and the adjustments that a user asks for. docs/quality.md gives the reasons.

Both take the joined reports: normalised, sea and swell combined, sorted by platform and time
with anonymous reports last. They work in place, through the batch, which keeps the count.
No rule compares one platform with another, so platforms can be cleaned apart; nor one file
with another, since an archive uses `Batch.files` to count by file and year.
"""

from data_loaders.observations.batch import Batch
from data_loaders.observations.quality.adjustments import adjust
from data_loaders.observations.quality.duplicates import drop_duplicates
from data_loaders.observations.quality.highest import UNITS, keep_highest_dropped
from data_loaders.observations.quality.ranges import drop_impossible
from data_loaders.observations.quality.series import column
from data_loaders.observations.quality.spikes import (
    drop_dead_sensor_zeros,
    drop_wave_spikes,
    drop_wind_spikes,
)
from data_loaders.observations.quality.tracks import drop_jumps
from data_loaders.observations.quality.waves import drop_too_steep, drop_unsupported
from data_loaders.options import ReadingOptions

__all__ = ["REACH_DAYS", "adjust", "clean"]

_MOST_PASSES = 20
# An archive rechecks this far around new reports. See also `spikes.zero_suspects`.
REACH_DAYS = 60


def clean(batch: Batch, options: ReadingOptions) -> None:
    """Drop what cannot be true. Cleaning a cleaned table changes nothing."""
    as_read = {name: column(batch, name) for name in UNITS if name in batch.rows}
    drop_impossible(batch)
    # Dropping a value gives its neighbours new neighbours, so these run until they find no more.
    for rules in (
        # Tracks have a finer rule of their own, which counts false fixes ship by ship.
        (drop_duplicates,) if options.of_tracks else (drop_duplicates, drop_jumps),
        (drop_wind_spikes,),
        (drop_too_steep, drop_dead_sensor_zeros, drop_wave_spikes, drop_unsupported),
    ):
        for _ in range(_MOST_PASSES):
            before = len(batch.drops)
            for rule in rules:
                rule(batch)
            if len(batch.drops) == before:
                break
    for name in as_read:
        if any(drop.column == name for drop in batch.drops):
            keep_highest_dropped(batch, name, as_read[name])
