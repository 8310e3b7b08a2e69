"""The options for the sea's return values."""

from collections.abc import Sequence
from dataclasses import dataclass

from analyses.common.settings.shared import RETURN_PERIODS, VARIABLE, InZone, Seeded
from data_loaders.options.declaration import option
from data_loaders.options.kinds import Kind, number, several, whole

VARIABLES = {"wave_height": ("significant wave height", "m"), "wind_speed": ("wind speed", "m/s")}


@dataclass(frozen=True, kw_only=True)
class ExtremesSettings(Seeded, InZone):
    """Return values and contours of the sea."""

    variable: str = option("wave_height", VARIABLE, common=True)
    """The quantity whose return values are estimated."""
    threshold: float | None = option(None, number(0, 200), common=True)
    """The threshold [m or m/s] of the peaks-over-threshold analysis. By default it is the value
    exceeded 1% of the time, lowered if need be to give 30 storms, or raised if there are over
    2,000."""
    separation_hours: float = option(48.0, number(1, 2000, "HOURS"))
    """The time [hours] below the threshold that separates two independent storms."""
    return_periods: Sequence[float] = option((1, 5, 10, 20, 50, 100), RETURN_PERIODS, common=True)
    """The return periods [years] of the return values and the environmental contours."""
    min_coverage: float = option(0.8, number(0, 1, "SHARE"))
    """Use a year's maximum only if at least this fraction of the year was observed."""
    state_hours: float = option(3.0, number(0.1, 24, "HOURS"))
    """The duration of one sea state [hours], for the environmental contours."""
    only: Sequence[str] = option(
        (), Kind(lambda names: tuple(map(str, several(names))), "", "NAME", repeats=True)
    )
    """Use only the platform of this name. Repeat the option to pool several."""
    resamples: int = option(1000, whole(40, 100_000))
    """The number of bootstrap replicates for the intervals of the contours and the bootstrap
    intervals of the return values."""
