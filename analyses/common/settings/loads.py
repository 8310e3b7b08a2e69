"""The options for a design load."""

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

    scatter: Any = option(None, as_given("FILE"), common=True)
    """Take the wave climate from the scatter table of wave heights and periods in this file."""
    climate: Any = option(None, as_given("NAME", list), common=True)
    """Use a standard wave climate: iacs-rec34-rev1 or iacs-rec34-rev2."""
    zone_parameters: Sequence[float] | None = option(
        None,
        Kind(
            lambda value: floats(value, 6, 9),
            "SCALE,SHAPE,A1,A2,B1,B2, or in full SCALE,SHAPE,LOCATION,A0,A1,A2,B0,B1,B2",
            "SCALE,SHAPE,A1,A2,B1,B2",
        ),
    )
    """Use a joint distribution of Weibull wave heights (scale [m] and shape) and log-normal
    periods, with the parameters of a nautical zone of DNV-RP-C205."""


@dataclass(frozen=True, kw_only=True)
class ShipChoice(Options):
    """The ship and the wave spectrum."""

    ship: Any = option(None, as_given("L,B,T,CB", repeats=True), common=True)
    """Compute the vertical wave bending moment of a ship with this length, breadth and draught [m]
    and block coefficient, such as 280,40,13,0.65."""
    rao: Any = option(None, as_given("FILE", repeats=True), common=True)
    """Compute the response whose transfer function (RAO) is in this HydroStar, VERES, WAMIT or CSV
    file."""
    condition_shares: Sequence[float] | None = option(
        None, Kind(floats, "one share for each loading condition: 0.6,0.4", "A,B")
    )
    """The fraction of time in each loading condition, such as 0.6,0.4, when several ships or
    transfer functions describe one hull. By default they are equal."""
    spectrum: str | None = option(None, text("NAME"))
    """The wave spectrum: pierson-moskowitz (the default), jonswap:GAMMA, wallops:SLOPE, or
    two-peak:SHARE,RATIO for a swell with that fraction of the energy at that ratio of periods."""
    spreading: str | None = option(None, text("NAME"))
    """The directional spreading function: cos:N, cos2s:S, mitsuyasu:SMAX, or none for long-crested
    seas. The default is cos:2."""


@dataclass(frozen=True, kw_only=True)
class ShipOptions(Options):
    """How the ship is run."""

    speed_knots: Any = option(
        None,
        Kind(_knots, "knots from 0 to 58, or HEIGHT:KNOTS pairs: 0:15,6:10", "KNOTS"),
        "--speed",
    )
    """The ship's speed [knots], or speeds by significant wave height [m], as in 0:15,6:10,10:5. By
    default it is the speed sailed in an encounter's table, and otherwise 0 or the transfer
    function's lowest."""
    headings: Any = option(
        None,
        Kind(
            _headings, "a number from 2 to 72, or DEGREES:SHARE pairs: 180:2,150:1", "N|DEG:SHARE"
        ),
    )
    """The number of equally likely headings, or weights by heading [degrees, 180 for head seas], as
    in 180:2,150:1. By default they are the headings met in the reports, and otherwise 12 equally
    likely ones."""
    at_sea: float | None = option(None, number(0, 1, "SHARE", above=True))
    """The fraction of the service life that is spent at sea. The default is 1."""
    height_limit: float | None = option(None, number(0, float("inf"), "METRES", above=True))
    """Assume that the ship never meets a significant wave height above this [m]."""
    avoid: Any = option(None, Kind(curve, "HEIGHT:SHARE pairs: 6:0,10:0.8", "M:SHARE"))
    """The fraction of sea states that the ship avoids, by significant wave height [m], as in
    6:0,10:0.8. The time saved is spread over all other sea states."""


@dataclass(frozen=True, kw_only=True)
class FatigueSettings(Options):
    """Fatigue."""

    sn_curve: "SNCurve" = option(
        lambda: seastate.loads.SNCurve(),
        Kind(_sn_curve, "LOGK,M[,M2[,KNEE]]: 12.164,3,5", "LOGK,M[,M2[,KNEE]]"),
    )
    """The S-N curve for stress ranges in MPa: log10 K, the slope, and optionally a second slope and
    the number of cycles at the knee. The default is 12.164,3,5,1e7."""
    section_modulus: float | None = option(None, number(1e-4, 1e4, "M3"))
    """The hull girder's section modulus [m³]. By default it is the rule minimum."""
    stress_factor: float = option(1.0, number(0.01, 100))
    """The stress concentration factor: the stress at the detail divided by the nominal stress."""


@dataclass(frozen=True, kw_only=True)
class LoadSettings(FatigueSettings, Seeded):
    """The design load. ``operation`` and ``sea`` hold what the ship's options give one by one."""

    life: float | None = option(None, number(0.1, 1000, "YEARS"), common=True)
    """The service life [years]. By default it is the study's, or otherwise 20."""
    operation: "Operation" = field(default_factory=lambda: seastate.loads.Operation())
    sea: "SeaModel" = field(default_factory=lambda: seastate.loads.SeaModel())
    by_cycles: bool = option(False, SWITCH)
    """Weight each sea state by its number of response cycles instead of by its duration."""
    random_mean: Any = option(
        None, Kind(_random_mean, "a study.json, paper, 0.07 or 0.05,0.1", "SOURCE")
    )
    """The source of the random mean, by which the mean of ln H varies between ships and years: a
    study or its study.json, paper for Kawabe and Mano's values, or standard deviations of ln H as
    SIGMA_MU or SIGMA_SHIPS,SIGMA_YEARS. By default it is estimated from the observations, and
    without them is the paper's."""
    return_periods: Sequence[float] = option((1, 10, 20, 25, 50, 100), RETURN_PERIODS)
    """The return periods [years] at which the load is given."""
    strength: float | None = option(None, _MOMENT, scale=1e6)
    """The mean ultimate bending moment [MN·m; N·m in Python] in the hull-girder reliability
    example. By default it just meets the target index under the classical COV."""
    still_water: float | None = option(None, _MOMENT, scale=1e6)
    """The permissible still-water bending moment [MN·m; N·m in Python] in that example. By default
    it is 65/110 of the design wave moment."""
    target_index: float = option(3.0, number(0.5, 7, "BETA"))
    """The target reliability index over the service life."""
    lives: int = option(10_000, whole(1000, 10_000_000))
    """The number of service lives in the Monte Carlo check of the lifetime maximum."""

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
