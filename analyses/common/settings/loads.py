"""The choices behind a design load."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from os import PathLike

from analyses.climate_study import Study
from analyses.common.settings.extremes import check_return_periods
from analyses.ranges import check_ranges
from seastate.errors import BadValue
from seastate.loads import Operation, SeaModel, SNCurve

RandomMeanSource = Study | str | PathLike[str] | float | tuple[float, float]
_RANGES = {
    "life": (0.1, 1000),
    "section_modulus": (1e-4, 1e4),
    "stress_factor": (0.01, 100),
    "target_index": (0.5, 7),
    "lives": (1000, 10_000_000),
    "seed": (0, 2**63),
}


@dataclass(frozen=True, kw_only=True)
class LoadSettings:
    """The settings of `analyses.loads`.

    Attributes
    ----------
    life : float, optional
        Years of service; by default the study's, else 20.
    by_cycles : bool
        Weight each sea state by its cycles, and not by its time, in the long-term distribution.
    random_mean : optional
        A `Study`, the path of a ``study.json``, ``"paper"``, σ_μ of a life's mean of ln H, or the
        standard deviations (between ships, between years). By default what the observations
        show, and for a table the paper's preset.
    return_periods : sequence of float
        In years of service.
    section_modulus : float, optional
        In m³; turns a moment into a stress for fatigue. By default the rule minimum, where known.
    stress_factor : float
        The stress at the detail over the nominal stress.
    strength, still_water : float, optional
        The mean ultimate moment and the permissible still-water moment [N·m] of the worked example.
    target_index : float
        The reliability index over the life that the required strength meets.
    lives : int
        Monte Carlo lives that check the lifetime maximum.
    """

    life: float | None = None
    operation: Operation = field(default_factory=Operation)
    sea: SeaModel = field(default_factory=SeaModel)
    by_cycles: bool = False
    random_mean: RandomMeanSource | None = None
    return_periods: Sequence[float] = (1, 10, 20, 25, 50, 100)
    sn_curve: SNCurve = field(default_factory=SNCurve)
    section_modulus: float | None = None
    stress_factor: float = 1.0
    strength: float | None = None
    still_water: float | None = None
    target_index: float = 3.0
    lives: int = 10_000
    seed: int = 0

    def __post_init__(self) -> None:
        check_ranges(self, _RANGES)
        check_return_periods(self.return_periods)
        if any(m is not None and not 0 < m < 1e15 for m in (self.strength, self.still_water)):
            raise BadValue("the strength and the still-water moment must be finite and above 0")
