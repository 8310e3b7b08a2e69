"""The choices behind the sea's return values."""

from collections.abc import Sequence
from dataclasses import dataclass

from analyses.common.summaries import Area
from analyses.ranges import check_ranges
from data_loaders.errors import InputError

VARIABLES = {"wave_height": ("significant wave height", "m"), "wind_speed": ("wind speed", "m/s")}
_RANGES = {
    "threshold": (0, 200),
    "separation_hours": (1, 2000),
    "min_coverage": (0, 1),
    "state_hours": (0.1, 24),
    "resamples": (40, 100_000),
}


@dataclass(frozen=True, kw_only=True)
class ExtremesSettings:
    """Each setting is also an option of ``seastate extremes``.

    Attributes
    ----------
    variable : str
        ``wave_height`` or ``wind_speed``.
    threshold : float, optional
        In m or m/s. By default the value exceeded 1% of the time, lowered to give 30 storms.
    separation_hours : float
        A storm ends after this long below the threshold.
    return_periods : sequence of float
        In years.
    min_coverage : float
        A calendar year observed for less than this share is partial, and is not fitted.
    state_hours : float
        The length of a sea state, for the contours.
    zone : Zone, optional
        Only reports inside it count.
    only : sequence of str
        The platforms to use; by default all.
    """

    variable: str = "wave_height"
    threshold: float | None = None
    separation_hours: float = 48.0
    return_periods: Sequence[float] = (1, 5, 10, 20, 50, 100)
    min_coverage: float = 0.8
    state_hours: float = 3.0
    zone: Area | None = None
    only: Sequence[str] = ()
    resamples: int = 1000
    seed: int = 0

    def __post_init__(self) -> None:
        if self.variable not in VARIABLES:
            raise InputError(
                f"Unknown variable {self.variable!r}", f"Give --variable {' or '.join(VARIABLES)}."
            )
        check_ranges(self, _RANGES)
        check_return_periods(self.return_periods)


def check_return_periods(periods: Sequence[float]) -> None:
    if not (0 < len(periods) <= 50 and all(0.1 <= years <= 10_000 for years in periods)):
        raise InputError(
            f"The return periods are {', '.join(f'{years:g}' for years in periods[:9]) or 'none'}",
            "Give up to 50 values from 0.1 to 10000 years.",
        )
