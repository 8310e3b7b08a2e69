"""A free body follows the longest waves, which tests a motion's unit and its frequencies."""

from collections.abc import Callable

import numpy as np

from seastate.arrays import Floats
from seastate.constants import GRAVITY
from seastate.loads.transfer import TransferFunction

# By motion: its unit, and how its long-wave limit varies with the heading.
_LIMITS: dict[str, tuple[str, Callable[[Floats], Floats]]] = {
    "surge": ("m", np.cos),
    "sway": ("m", np.sin),
    "heave": ("m", np.ones_like),
    "roll": ("rad", np.sin),
    "pitch": ("rad", np.cos),
}
LONG_PERIOD = 10.0
_VERY_LONG_PERIOD = 20.0
# Resonance and cancellation stay within these factors; degrees for radians, at 57, do not.
_WIDEST_FACTOR, _HEAVE_FACTOR = 20.0, 4.0


def long_wave_doubt(function: TransferFunction, motion: str) -> list[str]:
    """Say so if a motion in the longest waves is far from their amplitude, or from their slope."""
    omega = function.omega[function.omega > 0][0]
    period = 2 * np.pi / omega
    unit, by_heading = _LIMITS.get(motion, ("", np.ones_like))
    share = np.abs(by_heading(np.radians(function.heading))).max()
    if unit != function.unit or period < LONG_PERIOD or share < 0.5:
        return []
    limit, name = (1.0, "amplitude") if unit == "m" else (omega**2 / GRAVITY, "slope")
    ratio = function.amplitude[0, function.omega == omega].max() / (limit * share)
    factor = _HEAVE_FACTOR if motion == "heave" and period >= _VERY_LONG_PERIOD else _WIDEST_FACTOR
    if 1 / factor < ratio < factor:
        return []
    return [
        f"Check the transfer function: in its longest waves, of {period:.3g} s, {motion} is "
        f"{ratio:.3g} times their {name}, where a freely floating body's is near 1. Unless the "
        "body is restrained, the unit, the scale or the frequencies are wrong."
    ]
