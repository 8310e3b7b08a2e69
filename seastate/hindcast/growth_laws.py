"""The deep-water growth laws without dimensions, and their tabulated inverses.

Fetch is ``gF/U²``, duration ``gt/U``, height ``gH/U²`` and period ``gT/U``.
"""

from collections.abc import Callable
from functools import cache

import numpy as np

from seastate.arrays import Floats
from seastate.checks import one_of
from seastate.constants import GRAVITY, HOUR

Curve = Callable[[Floats], Floats]

# Steps this fine keep straight lines between the logarithms within 3e-7 of the curves.
_LOG_FETCH = np.linspace(-35.0, 35.0, 14_001)
_TINY = np.finfo(float).tiny


class GrowthLaw:
    """Height, period and minimum duration against fetch.

    The tables share their nodes, so each look-up undoes its inverse exactly and a run of short
    steps ends where one long step does.
    """

    def __init__(self, height: Curve, period: Curve, duration: Curve | None = None) -> None:
        self.height, self.period = height, period
        fetch = np.exp(_LOG_FETCH)
        self._log_duration = np.log(duration(fetch) if duration else _travel_time(period))
        self._log_height, self._log_period = np.log(height(fetch)), np.log(period(fetch))
        log_product = self._log_height + self._log_period
        self._log_product = log_product[log_product < log_product[-1] - 1e-9]

    def duration_for(self, fetch: Floats) -> Floats:
        """The time in which the sea becomes steady at this fetch."""
        return _look_up(fetch, _LOG_FETCH, self._log_duration)

    def fetch_for(self, duration: Floats) -> Floats:
        """The fetch over which the sea is steady after this time."""
        return _look_up(duration, self._log_duration, _LOG_FETCH)

    def equivalent_fetch(self, product: Floats) -> Floats:
        """The fetch at which height times period is this; infinite if the wind never gets there."""
        return _look_up(product, self._log_product, _LOG_FETCH)

    def grow(self, product: Floats, duration: Floats) -> tuple[Floats, Floats, Floats]:
        """Height, period and distance covered after a time, from this height times period.

        NaN where the waves are already more than the wind can raise.
        """
        nodes = np.arange(len(_LOG_FETCH), dtype=float)
        growing = nodes[: len(self._log_product)]
        start = np.interp(np.log(product + _TINY), self._log_product, growing, right=np.nan)
        is_swell = np.isnan(start)
        log_age, log_start = _at(np.where(is_swell, 0, start), self._log_duration, _LOG_FETCH)
        end = np.interp(np.log(np.exp(log_age) + duration), self._log_duration, nodes)
        height, period, fetch = np.exp(_at(end, self._log_height, self._log_period, _LOG_FETCH))
        height[is_swell] = period[is_swell] = fetch[is_swell] = np.nan
        return height, period, fetch - np.exp(log_start)


def _at(position: Floats, *tables: Floats) -> list[Floats]:
    """Read tables at fractional positions."""
    below = np.minimum(position.astype(np.intp), len(_LOG_FETCH) - 2)
    above, share = below + 1, position - below
    return [table[below] * (1 - share) + table[above] * share for table in tables]


def _look_up(value: Floats, log_from: Floats, log_to: Floats) -> Floats:
    log_value = np.log(np.maximum(value, _TINY))
    return np.exp(np.interp(log_value, log_from, log_to[: len(log_from)], -np.inf, np.inf))


def _travel_time(period: Curve) -> Floats:
    """The integral of 1 / group speed, by Simpson's rule in the logarithm of fetch."""
    step = _LOG_FETCH[1] - _LOG_FETCH[0]
    ends, middles = (
        4 * np.pi * fetch / period(fetch)
        for fetch in (np.exp(_LOG_FETCH), np.exp(_LOG_FETCH[:-1] + step / 2))
    )
    before_table = ends[0] * step / np.log(ends[1] / ends[0])  # the integrand is a power there
    return np.cumsum(np.r_[before_table, step / 6 * (ends[:-1] + 4 * middles + ends[1:])])


def _wilson_height(fetch: Floats) -> Floats:
    return np.asarray(-0.30 * np.expm1(-2 * np.log1p(0.004 * np.sqrt(fetch))))


def _wilson_period(fetch: Floats) -> Floats:
    return np.asarray(-1.37 * 2 * np.pi * np.expm1(-5 * np.log1p(0.008 * np.cbrt(fetch))))


def _smb_height(fetch: Floats) -> Floats:
    return 0.283 * np.tanh(0.0125 * fetch**0.42)


def _smb_period(fetch: Floats) -> Floats:
    return 1.20 * 2 * np.pi * np.tanh(0.077 * fetch**0.25)


def _goda_duration(fetch: Floats) -> Floats:
    # Goda's F^0.73 U^-0.46 is in hours, km and m/s.
    return np.asarray(GRAVITY * HOUR * (fetch / (1000 * GRAVITY)) ** 0.73)


_CURVES: dict[str, tuple[Curve, Curve, Curve | None]] = {
    "wilson": (_wilson_height, _wilson_period, None),
    "smb": (_smb_height, _smb_period, None),
    "goda": (_wilson_height, _wilson_period, _goda_duration),
}
GROWTH_LAWS = tuple(_CURVES)


@cache
def growth_law(name: str) -> GrowthLaw:
    """The growth law of this name."""
    one_of("law", name, _CURVES)
    return GrowthLaw(*_CURVES[name])
