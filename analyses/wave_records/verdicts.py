"""What is wrong with a window, judged from its row. A doubt keeps it out of later studies."""

import math
from collections import defaultdict
from collections.abc import Mapping
from typing import Any

from analyses.common.notes import Notes
from seastate.records import steepness

_FEWEST_WAVES = 20
# No measured sea has come near these.
_STEEPEST = 1 / 7
_HIGHEST = 30.0


def doubts(row: Mapping[str, Any]) -> Notes:
    """Reasons not to take the window as one steady sea state."""
    value, notes = defaultdict(lambda: math.nan, row), Notes()
    if value["waves"] < _FEWEST_WAVES:
        notes.caution("doubt.few_waves", f"under {_FEWEST_WAVES} whole waves")
    if value["unusable"] > value["samples"] / 2:
        notes.caution("doubt.unusable", "over half of the samples are unusable")
    if value["burstiness"] > 2**0.5:
        notes.caution("doubt.bursts", "not steady, as a few bursts hold most of the variance")
    if value["trend_share"] > 0.2:
        notes.caution("doubt.drift", "a drift holds over a fifth of the variance (add --detrend)")
    if steepness(value["hm0"], value["tz"]) > _STEEPEST or value["hm0"] > _HIGHEST:
        notes.caution("doubt.no_sea", "steeper or higher than any sea (check --unit and --rate)")
    if value["tz"] * value["rate"] < 3:
        notes.caution("doubt.few_samples", "under 3 samples a wave, which cannot show a surface")
    return notes


def flaws(row: Mapping[str, Any]) -> Notes:
    """What makes the window's figures less sure, without spoiling them."""
    value, notes = defaultdict(lambda: math.nan, row), Notes()
    if _FEWEST_WAVES <= value["waves"] < 100:
        notes.add("flaw.few_waves", "under 100 waves")
    if 3 <= value["tz"] * value["rate"] < 8:
        notes.add("flaw.few_samples", "under 8 samples a wave, so crests read low")
    if 0.05 < value["trend_share"] <= 0.2:
        notes.caution("flaw.drift", "a drift holds over 5% of the variance (add --detrend)")
    if value["tp"] > 25:
        text = "the spectrum peaks beyond 25 s, which is drift or noise rather than swell"
        notes.caution("flaw.long_peak", text)
    if value["hmax_ratio"] > 3:
        text = "the highest wave is over 3 times H1/3, which hardly any real one is: look at it"
        notes.caution("flaw.outsize", text)
    if value["clipped"] > 0:
        text = "crests or troughs are clipped, so the highest waves read low"
        notes.caution("flaw.clipped", text)
    if value["highest_sample"] > value["crest_max"] * 1.001:
        notes.add("flaw.part_wave", "the highest sample lies in a part wave beside a gap or an end")
    return notes
