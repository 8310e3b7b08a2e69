"""What is wrong with a window, judged from its row. A doubt keeps it out of later studies."""

import math
from collections import defaultdict
from collections.abc import Mapping
from typing import Any

from analyses.common.notes import Note, caution
from seastate.records import steepness

FEWEST_WAVES = 20
# No measured sea has come near these.
_STEEPEST = 1 / 7
_HIGHEST = 30.0
_DOUBTS = {
    "few_waves": f"under {FEWEST_WAVES} whole waves",
    "unusable": "over half of the samples are unusable",
    "bursts": "not steady, as a few bursts hold most of the variance",
    "drift": "a drift holds over a fifth of the variance (add --detrend)",
    "no_sea": "steeper or higher than any sea (check --unit and --rate)",
    "few_samples": "under 3 samples a wave, which cannot show a surface",
}
_GRAVE = {
    "long_peak": "the spectrum peaks beyond 25 s, which is drift or noise rather than swell",
    "outsize": "the highest wave is over 3 times H1/3, which hardly any real one is: look at it",
    "clipped": "crests or troughs are clipped, so the highest waves read low",
    "drift": "a drift holds over 5% of the variance (add --detrend)",
}
_SLIGHT = {
    "few_waves": "under 100 waves",
    "few_samples": "under 8 samples a wave, so crests read low",
    "part_wave": "the highest sample lies in a part wave beside a gap or an end",
}


def doubts(row: Mapping[str, Any]) -> list[Note]:
    """Reasons not to take the window as one steady sea state."""
    value = defaultdict(lambda: math.nan, row)
    checks = {
        "few_waves": value["waves"] < FEWEST_WAVES,
        "unusable": value["unusable"] > value["samples"] / 2,
        "bursts": value["burstiness"] > 2**0.5,
        "drift": value["trend_share"] > 0.2,
        "no_sea": steepness(value["hm0"], value["tz"]) > _STEEPEST or value["hm0"] > _HIGHEST,
        "few_samples": value["tz"] * value["rate"] < 3,
    }
    return [caution(f"doubt.{name}", _DOUBTS[name]) for name in checks if checks[name]]


def flaws(row: Mapping[str, Any]) -> list[Note]:
    """What makes the window's figures less sure, without spoiling them."""
    value = defaultdict(lambda: math.nan, row)
    checks = {
        "few_waves": FEWEST_WAVES <= value["waves"] < 100,
        "few_samples": 3 <= value["tz"] * value["rate"] < 8,
        "drift": 0.05 < value["trend_share"] <= 0.2,
        "long_peak": value["tp"] > 25,
        "outsize": value["hmax_ratio"] > 3,
        "clipped": value["clipped"] > 0,
        "part_wave": value["highest_sample"] > value["crest_max"] * 1.001,
    }
    return [
        caution(f"flaw.{name}", _GRAVE[name])
        if name in _GRAVE
        else Note(f"flaw.{name}", _SLIGHT[name])
        for name in checks
        if checks[name]
    ]
