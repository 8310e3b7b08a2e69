"""The choices behind a design load."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import TYPE_CHECKING, Any, Self

import seastate
from analyses.common.settings.shared import RETURN_PERIODS, Seeded
from data_loaders.errors import InputError
from data_loaders.options.declaration import Options, option
from data_loaders.options.kinds import (
    SWITCH,
    Kind,
    as_given,
    curve,
    floats,
    number,
    require,
    text,
    whole,
)
from seastate.constants import KNOT

if TYPE_CHECKING:
    from seastate.loads import Headings, Operation, SeaModel, SNCurve

_MOMENT = number(0, 1e15, "MN.M", above=True)


def _knots(value: Any) -> float | dict[float, float]:
    check = number(0, 58).check
    if isinstance(value, Mapping) or ":" in str(value):
        return {height: check(knots) for height, knots in curve(value).items()}
    return float(check(value))


def _headings(value: Any) -> "Headings":
    headings = seastate.loads.Headings
    if isinstance(value, headings):
        return value
    # A bare 180 is far likelier to mean head sea than 180 headings.
    if str(value).isdecimal() and 2 <= int(value) <= 72:
        return headings.equal(int(value))
    return headings.given(curve(value))


def _sn_curve(value: Any) -> "SNCurve":
    if isinstance(value, seastate.loads.SNCurve):
        return value
    terms = zip(("log_k", "slope", "second_slope", "knee"), floats(value, 2, 3, 4), strict=False)
    stated: dict[str, Any] = {"second_slope": None, **dict(terms)}
    return seastate.loads.SNCurve(**stated)


def _random_mean(value: Any) -> Any:
    require(not isinstance(value, bool | dict))
    if not isinstance(value, str) or value.strip("0123456789.,+-e ") or Path(value).exists():
        return value
    sigmas = floats(value, 1, 2)
    return sigmas[0] if len(sigmas) == 1 else sigmas


@dataclass(frozen=True, kw_only=True)
class ClimateChoice(Options):
    """A wave climate in place of observations."""

    scatter: Any = option(None, as_given("FILE"))
    """A scatter table of heights and periods."""
    climate: Any = option(None, as_given("NAME", list))
    """A standard climate: iacs-rec34-rev1 or iacs-rec34-rev2."""
    zone_parameters: Sequence[float] | None = option(
        None,
        Kind(
            lambda value: floats(value, 6, 9),
            "SCALE,SHAPE,A1,A2,B1,B2, or in full SCALE,SHAPE,LOCATION,A0,A1,A2,B0,B1,B2",
            "SCALE,SHAPE,A1,A2,B1,B2",
        ),
    )
    """A zone of Weibull heights and log-normal periods, as in DNV-RP-C205."""


@dataclass(frozen=True, kw_only=True)
class ShipChoice(Options):
    """The ship, and the form of its seas."""

    ship: Any = option(None, as_given("L,B,T,CB", repeats=True))
    """The length, breadth and draught [m] and the block coefficient."""
    rao: Any = option(None, as_given("FILE", repeats=True))
    """A transfer function: HydroStar, VERES, WAMIT or CSV."""
    condition_shares: Sequence[float] | None = option(
        None, Kind(floats, "one share for each loading condition: 0.6,0.4", "A,B")
    )
    """The shares of time of several loading conditions of one hull, if they are not equal."""
    spectrum: str | None = option(None, text("NAME"))
    """The wave spectrum: pierson-moskowitz (as usual), jonswap:GAMMA, wallops:SLOPE, or
    two-peak:SHARE,RATIO for a swell with that share of the energy at that ratio of periods."""
    spreading: str | None = option(None, text("NAME"))
    """The spreading: cos:N (cos:2 as usual), cos2s:S, mitsuyasu:SMAX or none."""


@dataclass(frozen=True, kw_only=True)
class ShipOptions(Options):
    """How the ship is run."""

    speed_knots: Any = option(
        None,
        Kind(_knots, "knots from 0 to 58, or HEIGHT:KNOTS pairs: 0:15,6:10", "KNOTS"),
        "--speed",
    )
    """The speed [knots], or speeds by wave height [m]: 0:15,6:10,10:5. By default it is as
    sailed in an encounter's table, else 0 or a transfer function's lowest."""
    headings: Any = option(
        None,
        Kind(
            _headings, "a number from 2 to 72, or DEGREES:SHARE pairs: 180:2,150:1", "N|DEG:SHARE"
        ),
    )
    """A number of equal headings, or shares by heading [degrees]: 180:2,150:1. By default they are
    as met, or else 12."""
    at_sea: float | None = option(None, number(0, 1, "SHARE", above=True))
    """The share of the life spent at sea, if not all."""
    height_limit: float | None = option(None, number(0, float("inf"), "METRES", above=True))
    """Higher seas [m] are never met."""
    avoid: Any = option(None, Kind(curve, "HEIGHT:SHARE pairs: 6:0,10:0.8", "M:SHARE"))
    """The share of seas avoided, by height [m]: 6:0,10:0.8. The time goes to all other seas."""


@dataclass(frozen=True, kw_only=True)
class FatigueSettings(Options):
    """Fatigue."""

    sn_curve: "SNCurve" = option(
        lambda: seastate.loads.SNCurve(),
        Kind(_sn_curve, "LOGK,M[,M2[,KNEE]]: 12.164,3,5", "LOGK,M[,M2[,KNEE]]"),
    )
    """The S-N curve for stresses in MPa, if not 12.164,3,5,1e7."""
    section_modulus: float | None = option(None, number(1e-4, 1e4, "M3"))
    """The section modulus [m³], if not the rule minimum."""
    stress_factor: float = option(1.0, number(0.01, 100))
    """The stress at the detail over the nominal stress."""


@dataclass(frozen=True, kw_only=True)
class LoadSettings(FatigueSettings, Seeded):
    """The design load. ``operation`` and ``sea`` hold what the ship's options give one by one."""

    life: float | None = option(None, number(0.1, 1000, "YEARS"))
    """The years of service: the study's, or else 20."""
    operation: "Operation" = field(default_factory=lambda: seastate.loads.Operation())
    sea: "SeaModel" = field(default_factory=lambda: seastate.loads.SeaModel())
    by_cycles: bool = option(False, SWITCH)
    """Weight the sea states by their cycles, not by their time."""
    random_mean: Any = option(
        None, Kind(_random_mean, "a study.json, paper, 0.07 or 0.05,0.1", "SOURCE")
    )
    """Where the random mean comes from: a study or its study.json, paper, SIGMA_MU, or
    SIGMA_SHIPS,SIGMA_YEARS. By default it is the observations', or else the paper's."""
    return_periods: Sequence[float] = option((1, 10, 20, 25, 50, 100), RETURN_PERIODS)
    """The return periods of the load [years]."""
    strength: float | None = option(None, _MOMENT, scale=1e6)
    """The mean ultimate moment of the hull-girder example [MN·m; N·m in Python]."""
    still_water: float | None = option(None, _MOMENT, scale=1e6)
    """Its permissible still-water moment [MN·m; N·m in Python]."""
    target_index: float = option(3.0, number(0.5, 7, "BETA"))
    """The reliability index over the life that it is to meet."""
    lives: int = option(10_000, whole(1000, 10_000_000))
    """The number of Monte Carlo lives that check the result."""

    def __post_init__(self) -> None:
        super().__post_init__()
        for name, kind, example in (
            ("operation", seastate.loads.Operation, "at_sea=0.85"),
            ("sea", seastate.loads.SeaModel, "spectrum='jonswap:3.3'"),
        ):
            if not isinstance(value := getattr(self, name), kind):
                raise InputError(
                    f"`{name}` cannot be {value!r:.60}",
                    f"Give a seastate.loads.{kind.__name__}, such as {kind.__name__}({example}).",
                )

    @classmethod
    def from_given(cls, given: Mapping[str, Any], base: object = None) -> Self:
        """The ship's operation and sea may be given option by option."""
        chosen = super().from_given(given, base)

        def picked(*names: str) -> dict[str, Any]:
            return {name: given[name] for name in names if name in given}

        run = picked("headings", "at_sea", "height_limit")
        if "avoid" in given:
            run["avoidance"] = given["avoid"]
        if isinstance(knots := given.get("speed_knots"), dict):
            run["speed"] = {height: KNOT * each for height, each in knots.items()}
        elif knots is not None:
            run["speed"] = KNOT * knots
        sea = replace(chosen.sea, **picked("spectrum", "spreading"))
        return replace(chosen, operation=replace(chosen.operation, **run), sea=sea)
