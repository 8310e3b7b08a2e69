"""How a ship is run: its headings, speed, time at sea and the seas it keeps out of."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Self

import numpy as np

from seastate.arrays import Floats
from seastate.checks import at_least, bounded
from seastate.errors import BadValue, NotEstimable

_FEWEST_REPORTS = 100
_MOST_HEADINGS = 360


@dataclass(frozen=True, slots=True, kw_only=True, eq=False)
class Headings:
    """Shares of time by mean wave heading [degrees, 180 = head sea].

    Attributes
    ----------
    shares : array
        A row per band of wave height, a column per heading.
    edges : array
        The heights [m] between the bands; empty if the shares do not depend on height.
    """

    angles: Floats
    shares: Floats
    description: str
    edges: Floats = field(default_factory=lambda: np.empty(0))

    @classmethod
    def equal(cls, count: int = 12) -> Self:
        """Equally likely headings, evenly spaced from following sea."""
        bounded("the number of headings", count, at_least=2, at_most=_MOST_HEADINGS)
        return cls(
            angles=np.arange(count) * 360 / count,
            shares=np.full((1, count), 1 / count),
            description=f"{count} equally likely headings",
        )

    @classmethod
    def given(cls, shares: Mapping[float, float]) -> Self:
        """Shares by heading, on any scale."""
        weights = at_least("a heading's share", list(shares.values()))
        if not (weights.any() and np.isfinite(list(shares)).all()):
            raise BadValue("give at least one finite heading with a share above 0")
        angles, index = np.unique([angle % 360.0 for angle in shares], return_inverse=True)
        weights = np.bincount(index, weights) / weights.sum()
        listed = ", ".join(f"{a:g}° ({w:.0%})" for a, w in zip(angles, weights, strict=True))
        return cls(angles=angles, shares=weights[None], description=f"headings {listed}")

    @classmethod
    def met(cls, course: Floats, wave_direction: Floats, height: Floats) -> Self:
        """The headings of ship reports in 12 sectors; directions true, waves as they come from.

        Masters turn into a heavy sea, so the highest tenth of the seas has shares of its own
        where it holds 100 reports.
        """
        known = np.isfinite(course + wave_direction + height)
        if known.sum() < _FEWEST_REPORTS:
            raise NotEstimable(
                f"{known.sum()} reports give a course, a wave direction and a height, "
                f"and heading shares need {_FEWEST_REPORTS}"
            )
        height = height[known]
        edges = np.quantile(height, [0.9])
        if (height > edges[0]).sum() < _FEWEST_REPORTS:
            edges = np.empty(0)
        band = np.searchsorted(edges, height)
        # Courses come in steps of 45°, which often fall on the border of two sectors.
        place = (180 - (wave_direction - course)[known]) / 30
        counts = np.zeros((len(edges) + 1, 12))
        for nudge in (-1e-6, 1e-6):
            np.add.at(counts, (band, np.round(place + nudge).astype(int) % 12), 1)
        return cls(
            angles=np.linspace(0, 330, 12),
            shares=counts / counts.sum(axis=1, keepdims=True),
            edges=edges,
            description=f"the headings met in {len(height):,} reports",
        )

    @property
    def alike_fore_and_aft(self) -> bool:
        """Whether the shares stay the same if bow and stern change places."""
        turned = (180 - self.angles) % 360
        order = np.argsort(turned)
        same_angles = np.allclose(turned[order], self.angles)
        return same_angles and np.allclose(self.shares[:, order], self.shares)

    def at(self, height: Floats) -> Floats:
        """The shares in seas of each height [m]."""
        return np.asarray(self.shares[np.searchsorted(self.edges, height)])


@dataclass(frozen=True, slots=True, kw_only=True)
class Operation:
    """An operating profile.

    Attributes
    ----------
    speed : float or mapping, optional
        In m/s, or by significant height [m] and linear between. By default zero, or the lowest
        speed that the transfer function was computed for.
    headings : Headings, optional
        By default those met, where reports give course and wave direction; else 12 equal ones.
    at_sea : float
        The share of the service life spent at sea.
    height_limit : float
        Higher seas [m] are never met.
    avoidance : mapping, optional
        The share of the seas that is avoided, by height [m] and linear between. The time goes
        to all other seas in proportion.
    """

    speed: float | Mapping[float, float] | None = None
    headings: Headings | None = None
    at_sea: float = 1.0
    height_limit: float = math.inf
    avoidance: Mapping[float, float] | None = None

    def __post_init__(self) -> None:
        bounded("the share at sea", self.at_sea, above=0, at_most=1)
        if not isinstance(self.headings, Headings | None):
            raise BadValue(
                "the headings must be a Headings, such as Headings.equal(12) or "
                f"Headings.given({{180: 2, 150: 1}}); got {self.headings!r:.60}"
            )
        if not self.height_limit > 0:
            raise BadValue(f"the height limit must be above 0 m, got {self.height_limit:g}")
        if self.speed is not None and _curve("speed", self.speed)[1].max() > 30:
            raise BadValue("the speed must be at most 30 m/s (58 knots)")
        if self.avoidance and _curve("avoidance", self.avoidance)[1].max() > 1:
            raise BadValue("a share of seas avoided must be between 0 and 1")

    @property
    def avoids(self) -> bool:
        return bool(self.avoidance) or self.height_limit < math.inf

    def speed_in(self, height: Floats, default: float = 0.0) -> Floats:
        """The speed [m/s] in seas of each height [m]."""
        return np.interp(height, *_curve("speed", default if self.speed is None else self.speed))

    def share_met(self, height: Floats) -> Floats:
        """The share of the seas of each height [m] that the ship does not avoid."""
        avoided = np.interp(height, *_curve("avoidance", self.avoidance or 0.0))
        return np.asarray((1 - avoided) * (height <= self.height_limit))


def _curve(name: str, points: float | Mapping[float, float]) -> tuple[Floats, Floats]:
    pairs = sorted(points.items()) if isinstance(points, Mapping) else [(0.0, points)]
    if not pairs:
        raise BadValue(f"the {name} needs at least one height")
    heights, values = at_least(name, pairs).T
    return heights, values
