"""The choices behind the sea's return values."""

from collections.abc import Sequence
from dataclasses import dataclass

from analyses.common.settings.shared import RETURN_PERIODS, VARIABLE, InZone, Seeded
from data_loaders.options.declaration import option
from data_loaders.options.kinds import Kind, number, several, whole

VARIABLES = {"wave_height": ("significant wave height", "m"), "wind_speed": ("wind speed", "m/s")}


@dataclass(frozen=True, kw_only=True)
class ExtremesSettings(Seeded, InZone):
    """Return values and contours of the sea."""

    variable: str = option("wave_height", VARIABLE)
    """The quantity whose extremes are estimated."""
    threshold: float | None = option(None, number(0, 200))
    """The threshold of a storm [m or m/s]. By default it is exceeded 1% of the time, or is lowered
    to give 30 storms."""
    separation_hours: float = option(48.0, number(1, 2000, "HOURS"))
    """A storm ends after this long [h] below the threshold."""
    return_periods: Sequence[float] = option((1, 5, 10, 20, 50, 100), RETURN_PERIODS)
    """The return periods of levels and contours [years]."""
    min_coverage: float = option(0.8, number(0, 1, "SHARE"))
    """A year observed for a smaller share gives no annual maximum."""
    state_hours: float = option(3.0, number(0.1, 24, "HOURS"))
    """The length of a sea state [h], for the contours."""
    only: Sequence[str] = option(
        (), Kind(lambda names: tuple(map(str, several(names))), "", "NAME", repeats=True)
    )
    """Use only this platform, and any others so named."""
    resamples: int = option(1000, whole(40, 100_000))
    """The number of bootstrap replicates."""
