"""How the levels of a lifetime maximum are named and drawn, for waves and for loads."""

import pandas as pd

from analyses.common.lifetime.levels import fullest_level
from reports.theme import BLUE, GREEN, GREY, ORANGE, PURPLE, SKY

LEVEL_TITLES = {
    "waves_only": "Short-term variability alone",
    "sea_states": "With sea-state variability",
    "random_mean": "With the random mean",
    "storms": "Storms kept together, no random mean",
    "predictive": "Predictive",
    "forristall": "Forristall's wave heights",
}
LEVEL_STYLES = {
    "waves_only": (GREY, ":"),
    "sea_states": (ORANGE, "--"),
    "random_mean": (BLUE, "-"),
    "storms": (SKY, "--"),
    "predictive": (PURPLE, "-."),
    "forristall": (GREEN, "-"),
}


def drawn_levels(levels: pd.DataFrame) -> list[str]:
    """The estimable levels; that of storms only where it is the fullest, as it lies so close."""
    fullest = fullest_level(levels)
    return [name for name in levels["mean"].dropna().index if name != "storms" or name == fullest]
