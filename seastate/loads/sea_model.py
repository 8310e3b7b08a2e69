"""The spectrum and spreading that turn a height and a period into a sea."""

import math
from dataclasses import dataclass
from functools import cache

import numpy as np

from seastate import waves
from seastate.arrays import Floats
from seastate.checks import one_of
from seastate.errors import BadValue
from seastate.waves.spectra import PERIOD_ORDERS

# Each form with the default, least and greatest value of its parameters.
_SPECTRA: dict[str, tuple[tuple[float, float, float], ...]] = {
    "pierson-moskowitz": (),
    "jonswap": ((3.3, 1, 20),),
    "wallops": ((5, 4, 40),),
    "two-peak": ((0.3, 0, 1), (2, 1, 5)),
}
_SPREADINGS: dict[str, tuple[tuple[float, float, float], ...]] = {
    "cos": ((2, 1, 200),),
    "cos2s": ((10, 0, 200),),
    "mitsuyasu": ((10, 1, 200),),
    "none": (),
}
_SAME_AS = {
    "pm": "pierson-moskowitz",
    "bretschneider": "pierson-moskowitz",
    "bretschneider-mitsuyasu": "pierson-moskowitz",
    "ittc": "pierson-moskowitz",
    "cos2": "cos:2",
    "long-crested": "none",
}


@dataclass(frozen=True, slots=True, kw_only=True)
class SeaModel:
    """The shape of every sea state, each part written ``NAME`` or ``NAME:PARAMETER``.

    Attributes
    ----------
    spectrum : str
        ``pierson-moskowitz`` (the shape of Bretschneider's and Mitsuyasu's spectra too),
        ``jonswap:GAMMA``, ``wallops:SLOPE``, or ``two-peak:SHARE,RATIO``: a JONSWAP sea (γ 3.3)
        and a swell (γ 10) with that share of the energy at that multiple of the sea's period.
    spreading : str
        ``cos:N`` for cosᴺθ, ``cos2s:S`` for cos^(2S)(θ/2), ``mitsuyasu:SMAX`` for the same with
        an S that changes with frequency, or ``none`` for long crests.
    """

    spectrum: str = "pierson-moskowitz"
    spreading: str = "cos:2"

    def __post_init__(self) -> None:
        _parse("spectrum", self.spectrum)
        _parse("spreading", self.spreading)

    @property
    def spreading_law(self) -> tuple[str, float]:
        """The spreading's name and parameter."""
        name, parameters = _parse("spreading", self.spreading)
        return name, parameters[0] if parameters else math.inf

    def density(self, omega: Floats, tp: Floats) -> Floats:
        """Spectra [m²·s/rad] at unit height: a row per peak period [s], a column per ω [rad/s]."""
        cycle = tp[:, None] / (2 * np.pi)
        return _shape(self.spectrum, omega * cycle) * cycle

    def peak_over(self, kind: str) -> float:
        """The peak period over a period of this kind: tz, tm01, tm10, tp or visual (as tz)."""
        one_of("the kind of period", kind, ["tp", *PERIOD_ORDERS])
        return 1.0 if kind == "tp" else _mean_frequency(self.spectrum, PERIOD_ORDERS[kind])

    def energy_below(self, omega: float, tp: Floats) -> Floats:
        """The share of each sea's energy below a frequency [rad/s]."""
        relative, density = _tabulated(self.spectrum)
        total = np.cumsum(density * relative)
        return np.asarray(np.interp(omega * tp / (2 * np.pi), relative, total / total[-1]))

    def describe(self) -> str:
        name, parameters = _parse("spectrum", self.spectrum)
        spectrum = {
            "pierson-moskowitz": "Pierson-Moskowitz spectra",
            "jonswap": "JONSWAP spectra (γ = {:g})",
            "wallops": "Wallops spectra (slope {:g})",
            "two-peak": "two-peaked spectra ({:.0%} swell at {:g} times the sea's period)",
        }[name].format(*parameters)
        law, value = self.spreading_law
        spreading = {
            "cos": f"cos{ {2.0: '²', 3.0: '³'}.get(value, f'^{value:g}') } spreading",
            "cos2s": f"cos^2s(θ/2) spreading (s = {value:g})",
            "mitsuyasu": f"Mitsuyasu spreading (Smax = {value:g})",
            "none": "long crests",
        }[law]
        return f"{spectrum} with {spreading}"


@cache
def _parse(part: str, text: str) -> tuple[str, tuple[float, ...]]:
    known = _SPECTRA if part == "spectrum" else _SPREADINGS
    plain = text.strip().lower()
    name, _, rest = _SAME_AS.get(plain, plain).partition(":")
    if name not in known:
        raise BadValue(f"the {part} must be one of {', '.join(known)}; got {text!r}")
    ranges = known[name]
    try:
        values = [float(value) for value in rest.split(",")] if rest else [r[0] for r in ranges]
        if all(low <= v <= high for v, (_, low, high) in zip(values, ranges, strict=True)):
            return name, tuple(values)
    except ValueError:
        pass
    wanted = " and ".join(f"a number from {low:g} to {high:g}" for _, low, high in ranges)
    raise BadValue(f"the {part} {name} takes {wanted or 'no number'}; got {text!r}")


def _shape(spectrum: str, relative: Floats) -> Floats:
    """The spectrum of unit height and unit peak period."""
    name, parameters = _parse("spectrum", spectrum)
    if name == "jonswap":
        return waves.jonswap(relative, 1, 1, parameters[0])
    if name != "two-peak":
        return waves.wallops(relative, 1, 1, parameters[0] if parameters else 5)
    share, ratio = parameters
    parts = ((math.sqrt(1 - share), 1.0, 3.3), (math.sqrt(share), ratio, 10.0))
    higher = max(parts, key=lambda part: float(waves.jonswap(1 / part[1], *part)))[1]
    sea, swell = (waves.jonswap(relative, hs, tp / higher, gamma) for hs, tp, gamma in parts)
    return sea + swell


@cache
def _tabulated(spectrum: str) -> tuple[Floats, Floats]:
    relative = np.geomspace(0.05, 1e5, 6000)
    return relative, _shape(spectrum, relative)


@cache
def _mean_frequency(spectrum: str, order: int) -> float:
    relative, density = _tabulated(spectrum)
    return float(np.average(relative**order, weights=density * relative) ** (1 / order))
