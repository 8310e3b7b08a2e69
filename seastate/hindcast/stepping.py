"""Waves under a changing wind, by following wave groups down the fetch (after Wilson 1955).

A group leaves the upwind shore with every spell. The loop runs over the groups' age, not over
time: each pass moves all groups of the whole history on by one spell.
"""

from dataclasses import dataclass, fields, replace
from typing import Self

import numpy as np
from numpy.typing import ArrayLike

from seastate.arrays import Booleans, Floats, Integers
from seastate.constants import DAY, GRAVITY, HOUR
from seastate.errors import BadValue
from seastate.hindcast.growth import (
    CALM,
    Waves,
    equivalent_fetch,
    minimum_duration,
    warn_outside_goda,
    wind_sea,
)
from seastate.hindcast.growth_laws import GrowthLaw, growth_law
from seastate.hindcast.shallow import shallow_sea
from seastate.hindcast.swell import swell_after
from seastate.hindcast.validity import checked
from seastate.hindcast.wind_history import WindSpells

LONGEST_SPIN_UP = 3 * DAY
_MEMORY = 30 * DAY  # older groups are forgotten, which bounds the work on an endless fetch
_THINNING_AGE = 48  # from this many spells on, every doubling of age halves the groups
_GROUPS_IN_FETCH = 12  # spells are cut so that a fresh wind keeps about this many under way
_FRESH_WIND = 15.0
_STEP_RANGE = (HOUR / 6, HOUR)
_SHORTEST_FETCH = 1e-6
_SPELLS_AT_ONCE = 50_000


@dataclass(frozen=True, slots=True, kw_only=True)
class SeaHistory(Waves):
    """The waves at the site at the end of each spell.

    Attributes
    ----------
    height, period : ndarray
        H1/3 [m] and T1/3 [s].
    raised_by : ndarray of int
        The last spell whose wind fed these waves. An earlier one means that they are swell.
    spin_up : ndarray of bool
        No group from the upwind shore has arrived since the restart (three days at most), so the
        waves still depend on the calm assumed there and may be too low.
    """

    raised_by: Integers
    spin_up: Booleans


@dataclass(slots=True, kw_only=True)
class _Groups:
    height: Floats
    period: Floats
    distance: Floats
    raised_by: Integers

    @classmethod
    def calm(cls, count: int) -> Self:
        height, period, distance = np.zeros((3, count))
        return cls(height=height, period=period, distance=distance, raised_by=np.arange(count))

    def __getitem__(self, which: Booleans | Integers) -> Self:
        return type(self)(**{part.name: getattr(self, part.name)[which] for part in fields(self)})

    def __setitem__(self, which: Booleans | Integers, groups: Self) -> None:
        for part in fields(self):
            getattr(self, part.name)[which] = getattr(groups, part.name)


def step_through(wind: WindSpells, fetch: ArrayLike = np.inf, *, law: str = "wilson") -> SeaHistory:
    """Deep-water waves at the end of a fetch under a wind that changes with time.

    Parameters
    ----------
    wind : WindSpells
        The wind, the same all over the fetch. The waves are taken to turn with it.
    fetch : array_like
        [m]; one value, or one for each spell. Water that a longer fetch adds starts with the
        waves that the site has then.
    law : {"wilson", "smb", "goda"}
        As for `wind_sea`, which this equals under a steady wind.

    Notes
    -----
    When the wind changes, a group keeps H²T² and grows on from the `equivalent_fetch`. If it is
    more than the wind can raise, it decays as `sverdrup_munk_swell`. This rule is not checked
    against a publication.

    Examples
    --------
    >>> step_through(WindSpells.of([15.0, 25.0], 6 * 3600)).height.round(3)
    array([2.248, 5.561])
    """
    metres = np.broadcast_to(checked("fetch", fetch, "m", infinite=True), len(wind))
    if np.any(np.isnan(metres)):
        raise BadValue("no fetch may be missing")
    height, period = np.empty((2, len(wind)))
    raised_by, spin_up = np.empty(len(wind), np.int64), np.empty(len(wind), bool)
    for part in wind.batches(_SPELLS_AT_ONCE):
        site, spin_up[part] = _step_batch(wind[part], metres[part], growth_law(law))
        height[part], period[part] = site.height, site.period
        raised_by[part] = site.raised_by + part.start
    sea = SeaHistory(height=height, period=period, raised_by=raised_by, spin_up=spin_up)
    if law == "goda":
        speed = wind.speed[sea.raised_by].clip(CALM)
        warn_outside_goda(equivalent_fetch(speed, sea.height, sea.period) * GRAVITY / speed**2)
    return sea


def step_through_shallow(
    wind: WindSpells, fetch: ArrayLike, depth: float, *, edition: int = 1984
) -> SeaHistory:
    """Waves in water of constant depth [m] under a changing wind.

    `step_through` with the SMB formula gives the fetch that the waves have had the use of, and
    `shallow_sea` their size over that fetch. A steady sea is thus the manual's, while the pace of
    growth and decay is that of deep water.

    Parameters
    ----------
    wind
        The history of the wind [m/s], as `WindSpells`.
    fetch
        Fetch [m].
    depth
        Water depth [m].
    edition
        The edition of the Shore Protection Manual, 1984 or 1977.
    """
    sea = step_through(wind, fetch, law="smb")
    speed = wind.speed[sea.raised_by].clip(CALM)
    used = equivalent_fetch(speed, sea.height, sea.period, law="smb").clip(_SHORTEST_FETCH)
    deep, shallow = (
        wind_sea(speed, used, law="smb"),
        shallow_sea(speed, used, depth, edition=edition),
    )
    return replace(
        sea,
        height=sea.height * shallow.height / deep.height,
        period=sea.period * shallow.period / deep.period,
    )


def _step_batch(wind: WindSpells, fetch: Floats, law: GrowthLaw) -> tuple[_Groups, Booleans]:
    """The group at the site after each spell, and whether the sea is still spinning up."""
    crossing_time = minimum_duration(_FRESH_WIND, fetch)
    steps, last = wind.split(np.clip(crossing_time / _GROUPS_IN_FETCH, *_STEP_RANGE))
    spell = np.searchsorted(last, np.arange(len(steps)))
    site, reached = _follow_groups(steps, fetch[spell].clip(_SHORTEST_FETCH), law)
    site.raised_by = spell[site.raised_by]
    last_arrival = np.maximum.accumulate(np.where(reached, np.arange(len(steps)), -1))
    spin_up = (last_arrival < steps.first_of_run()) & (steps.since_restart() <= LONGEST_SPIN_UP)
    return site[last], spin_up[last]


def _follow_groups(wind: WindSpells, fetch: Floats, law: GrowthLaw) -> tuple[_Groups, Booleans]:
    """The group at the site after each spell, and whether it came from the upwind shore.

    Until a group reaches the site, the oldest one stands for all the water beyond it: the groups
    that start along the whole fetch at a restart feel the same wind and stay like it.
    """
    speed, end = wind.speed.clip(CALM), np.cumsum(wind.duration)
    site = _Groups.calm(len(wind))  # the oldest group met so far that is not past the site
    reached = np.zeros(len(wind), dtype=bool)
    continues = np.r_[~wind.restart[1:], False]

    groups, launch, leads = _Groups.calm(len(wind)), np.arange(len(wind)), wind.restart.copy()
    age = 0
    while len(launch):
        now = launch + age
        groups = _advance(groups, now, speed[now], wind.duration[now], law)
        present = ~reached[now]
        arrives = np.flatnonzero(present & (groups.distance >= fetch[now]))
        then = now[arrives]
        groups[arrives] = _between(site[then], groups[arrives], fetch[then], speed[then], law)
        reached[then] = leads[arrives] = True
        site[now[present]] = groups[present]

        age += 1
        stride = 1 << (age // _THINNING_AGE).bit_length()
        stays = present & continues[now] & (leads | (launch % stride == 0))
        stays &= end[now] - end[launch] < _MEMORY
        groups, launch, leads = groups[stays], launch[stays], leads[stays]
    return site, reached


def _advance(
    groups: _Groups, spell: Integers, speed: Floats, duration: Floats, law: GrowthLaw
) -> _Groups:
    time_scale = speed / GRAVITY
    length_scale = speed * time_scale
    product = groups.height * groups.period / (length_scale * time_scale)
    height, period, covered = law.grow(product, duration / time_scale)
    height, period, covered = height * length_scale, period * time_scale, covered * length_scale

    is_swell = np.isnan(height)
    old = np.flatnonzero(is_swell)
    swell = swell_after(groups.height[old], groups.period[old], duration[old])
    height[old], period[old], covered[old] = swell.height, swell.period, swell.distance
    return _Groups(
        height=height,
        period=period,
        distance=groups.distance + covered,
        raised_by=np.where(is_swell, groups.raised_by, spell),
    )


def _between(near: _Groups, far: _Groups, fetch: Floats, speed: Floats, law: GrowthLaw) -> _Groups:
    """The group at the site, from those on either side of it.

    What is interpolated is their ratio to the steady sea, so a steady wind gives that exactly.
    The root of the height keeps the steepness where decaying groups have drawn apart.
    """
    share = (fetch - near.distance) / (far.distance - near.distance)
    length_scale = speed**2 / GRAVITY

    def steady(distance: Floats) -> Floats:
        scaled = distance / length_scale
        return np.array(
            [np.sqrt(law.height(scaled) * length_scale), law.period(scaled) * speed / GRAVITY]
        )

    def ratio(groups: _Groups) -> Floats:
        found, expected = np.array([np.sqrt(groups.height), groups.period]), steady(groups.distance)
        return np.asarray(np.divide(found, expected, out=np.ones_like(found), where=expected > 0))

    root_height, period = steady(fetch) * ((1 - share) * ratio(near) + share * ratio(far))
    raised_by = np.where(
        share * far.height > (1 - share) * near.height, far.raised_by, near.raised_by
    )
    return _Groups(height=root_height**2, period=period, distance=fetch, raised_by=raised_by)
