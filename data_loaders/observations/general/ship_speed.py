"""The unit of a ship's speed, from the distances that the ship covers."""

import numpy as np

from data_loaders.text.times import Times
from data_loaders.text.units import Unit, unit_named
from seastate.arrays import Floats, Integers
from seastate.geodesy import EARTH_RADIUS, spherical_arc

_UNITS = [unit for name in ("kn", "m/s", "km/h", "0.1 kn") if (unit := unit_named(name))]
_FEWEST_LEGS = 3
_TOLERANCE = 0.2


def unit_of_speed(
    speed: Floats,
    time: Times,
    ship: Integers,
    position: tuple[Floats, Floats] | None,
    run: Floats | None,
) -> Unit | None:
    """The unit in which most legs agree with the speed at their end; None if there is none.

    ``position`` is in degrees, and ``run`` the distance since the report before [m].
    """
    order = np.lexsort((time, ship))
    start, end = order[:-1], order[1:]
    seconds = (time[end] - time[start]) / np.timedelta64(1, "s")
    lengths = [] if run is None else [run[end]]
    if position is not None:
        lat, lon = position
        lengths.insert(
            0, np.radians(spherical_arc(lat[start], lon[start], lat[end], lon[end])) * EARTH_RADIUS
        )
    for metres in lengths:
        # Slow legs are mostly drift, and long ones hide a stay in port.
        legs = (ship[start] == ship[end]) & (seconds >= 60) & (seconds <= 130_000)
        legs &= (metres > seconds) & (speed[end] > 0)
        factors = metres[legs] / seconds[legs] / speed[end][legs]
        for unit in _UNITS:
            agree = np.count_nonzero(np.abs(factors / unit.factor - 1) < _TOLERANCE)
            if agree >= max(_FEWEST_LEGS, 0.6 * len(factors)):
                return unit
    return None
