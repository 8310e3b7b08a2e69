"""Transfer functions: a linear response per metre of wave amplitude.

Headings are in degrees: 180 is head sea, 0 following sea, 90 waves from starboard.
"""

from dataclasses import dataclass
from typing import Protocol, Self

import numpy as np
from numpy.typing import ArrayLike

from seastate.arrays import Floats, Integers
from seastate.checks import one_of
from seastate.constants import GRAVITY
from seastate.errors import BadValue

FREQUENCY_UNITS = ("rad/s", "hz", "period", "lambda/l")
MOMENT_UNIT = "N·m"
_SAME_HEADING = 0.01
_WIDEST_GAP = 90.0


class Ship(Protocol):
    """What the response integrals need to know of a ship."""

    @property
    def name(self) -> str: ...

    @property
    def unit(self) -> str:
        """The SI unit of the response."""

    def frequency_knots(self) -> Floats:
        """Frequencies [rad/s] between which the amplitude is smooth; it is zero beyond them."""

    def heading_knots(self) -> Floats:
        """Headings [degrees] between which the amplitude is smooth."""

    def amplitude_at(self, omega: Floats, heading: Floats, speed: float) -> Floats:
        """Amplitudes, a row per wave frequency [rad/s] and a column per heading; speed in m/s."""


@dataclass(frozen=True, slots=True, kw_only=True, eq=False)
class TransferFunction:
    """A tabulated transfer function, linear between its points. Build it with `from_arrays`.

    Attributes
    ----------
    omega, heading, speed : arrays
        Ascending wave frequencies [rad/s], headings in [0, 360) and ship speeds [m/s].
    amplitude : array of shape (speeds, frequencies, headings)
    unit : str
        The response's unit; the amplitude is in this unit per metre.
    notes : tuple of str
        The conventions that were read or assumed.
    bow_known : bool
        False where the source did not say which heading is head sea.
    """

    omega: Floats
    heading: Floats
    speed: Floats
    amplitude: Floats
    unit: str
    name: str
    notes: tuple[str, ...] = ()
    bow_known: bool = True

    @classmethod
    def from_arrays(
        cls,
        frequency: ArrayLike,
        heading: ArrayLike | None,
        values: ArrayLike,
        *,
        frequency_unit: str = "rad/s",
        head_sea: float = 180.0,
        speed: ArrayLike = 0.0,
        length: float | None = None,
        unit: str = "m",
        name: str = "response",
        notes: tuple[str, ...] = (),
    ) -> Self:
        """Make a transfer function (response amplitude operator) from a table in any convention.

        Parameters
        ----------
        frequency
            Wave frequencies in ``frequency_unit``, in any order.
        heading
            Headings [degrees]. Those on one side of the ship are mirrored to the other. None stands
            for a response that is the same at all.
        values
            Response per metre of wave amplitude, real or complex, of shape (frequencies, headings)
            or (speeds, frequencies, headings).
        frequency_unit
            ``rad/s``, ``hz``, ``period`` [s], or ``lambda/l`` (wave length over ship length).
        head_sea
            The heading of head sea in the table, 0 or 180 [degrees].
        speed
            The ship speeds of the table [m/s].
        length
            The ship's length [m], needed for ``lambda/l``.
        unit, name
            The response's SI unit, and what reports call it.
        notes
            Conventions that were read or assumed.

        Returns
        -------
        TransferFunction
            Amplitudes by rising frequency [rad/s], with head sea at 180°.
        """
        omega = _angular(np.asarray(frequency, dtype=float).ravel(), frequency_unit, length)
        speeds = np.asarray(speed, dtype=float).ravel()
        amplitude = np.abs(np.asarray(values)).astype(float)
        if heading is None:
            heading, amplitude = np.arange(0.0, 360, 30), np.repeat(amplitude[..., None], 12, -1)
        angles = np.asarray(heading, dtype=float).ravel()
        if amplitude.ndim == 1:
            amplitude = amplitude[:, None]
        shape = (len(speeds), len(omega), len(angles))
        if amplitude.shape not in (shape, shape[1:] if len(speeds) == 1 else None):
            raise BadValue(
                f"values must have the shape (speeds, frequencies, headings) = {shape}, "
                f"got {amplitude.shape}"
            )
        if not all(np.isfinite(part).all() for part in (amplitude, angles, speeds)):
            raise BadValue("every amplitude, heading and speed must be a finite number")
        if not amplitude.any():
            raise BadValue("the transfer function is zero everywhere")
        if head_sea not in (0, 180):
            raise BadValue(f"head sea must be at 0 or 180 degrees, got {head_sea:g}")

        by_speed, by_omega = _ascending("speed", speeds), _ascending("frequency", omega)
        angles, columns, mirrored = _round_the_ship(angles if head_sea else 180 - angles)
        if mirrored:
            notes += ("Headings cover one side of the ship, and were mirrored to the other.",)
        return cls(
            omega=omega[by_omega],
            heading=angles,
            speed=speeds[by_speed],
            amplitude=amplitude.reshape(shape)[np.ix_(by_speed, by_omega, columns)],
            unit=unit,
            name=name,
            notes=notes,
        )

    def frequency_knots(self) -> Floats:
        return self.omega

    def heading_knots(self) -> Floats:
        return self.heading

    def amplitude_at(self, omega: Floats, heading: Floats, speed: float) -> Floats:
        """See `Ship`. Past the tabulated speeds the nearest is used."""
        low, high, share = _between(self.speed, np.array([speed]))
        table = (1 - share[0]) * self.amplitude[low[0]] + share[0] * self.amplitude[high[0]]

        circle = np.append(self.heading, self.heading[0] + 360)
        low, high, share = _between(circle, circle[0] + (heading - circle[0]) % 360)
        gap = circle[high] - circle[low]
        blind = (gap > _WIDEST_GAP + 1) & (np.minimum(share, 1 - share) * gap > _SAME_HEADING)
        if blind.any():
            given = ", ".join(f"{angle:g}°" for angle in self.heading)
            raise BadValue(
                f"{self.name} has no values near heading {heading[blind][0] % 360:.0f}°, only at "
                f"{given}. Give more headings, or keep to these headings, with the spreading 'none'"
            )
        count = len(self.heading)
        table = (1 - share) * table[:, low % count] + share * table[:, high % count]

        low, high, share = _between(self.omega, omega)
        inside = (omega >= self.omega[0]) & (omega <= self.omega[-1])
        lower, upper = ((inside * part)[:, None] for part in (1 - share, share))
        return np.asarray(lower * table[low] + upper * table[high])


def design_wave(ship: Ship, level: float, heading: float, speed: float) -> tuple[float, float]:
    """The regular wave [m, s] that gives the level at the peak response; NaN if there is none."""
    knots = ship.frequency_knots()
    omega = np.union1d(knots[knots > 0], np.linspace(0.05, 3, 1000))
    amplitude = ship.amplitude_at(omega, np.array([heading]), speed)[:, 0]
    if not amplitude.any():
        return np.nan, np.nan
    return float(level / amplitude.max()), float(2 * np.pi / omega[amplitude.argmax()])


def _between(knots: Floats, points: Floats) -> tuple[Integers, Integers, Floats]:
    """The knots on either side of each point, and the upper one's weight."""
    place = np.interp(points, knots, np.arange(len(knots)))
    low = place.astype(np.int64)
    return low, np.minimum(low + 1, len(knots) - 1), place - low


def _angular(frequency: Floats, unit: str, length: float | None) -> Floats:
    one_of("the frequency unit", unit, FREQUENCY_UNITS)
    if len(frequency) < 2:
        raise BadValue(f"a transfer function needs 2 frequencies or more, got {len(frequency)}")
    usable = np.isfinite(frequency) & (frequency >= 0 if unit in ("rad/s", "hz") else frequency > 0)
    if not usable.all():
        raise BadValue(f"a frequency ({unit}) must be positive, got {frequency[~usable][0]:g}")
    if unit == "lambda/l":
        if length is None or not length > 0:
            raise BadValue("wave lengths over ship length need the ship's length in metres")
        return np.sqrt(2 * np.pi * GRAVITY / (frequency * length))
    if unit == "period":
        return 2 * np.pi / frequency
    return frequency * (2 * np.pi if unit == "hz" else 1)


def _ascending(name: str, values: Floats) -> Integers:
    order = np.argsort(values)
    if (np.diff(values[order]) == 0).any():
        raise BadValue(f"the same {name} is given twice")
    return order


def _round_the_ship(angles: Floats) -> tuple[Floats, Integers, bool]:
    """Distinct headings in [0, 360), the column of each, and whether a side was mirrored."""
    angles = angles.round(3) % 360
    off_axis = angles[np.abs((angles + 90) % 180 - 90) > _SAME_HEADING]
    mirrored = len(off_axis) > 0 and bool((off_axis < 180).all() or (off_axis > 180).all())
    both = np.append(angles, -angles % 360) if mirrored else angles
    distinct, first = np.unique(both.round(3), return_index=True)
    return distinct, first % len(angles), mirrored
