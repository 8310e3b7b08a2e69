"""What the readers of transfer functions share: their result, units and modes."""

import math
import re
from dataclasses import dataclass, field

import numpy as np

from data_loaders.design.table import NumberedLine
from data_loaders.files.source import Source
from data_loaders.text.numbers import plain_number
from data_loaders.wording import Assumption, counted
from seastate.arrays import Floats
from seastate.constants import GRAVITY
from seastate.loads.transfer import MOMENT_UNIT

MOTIONS = ("surge", "sway", "heave", "roll", "pitch", "yaw")
_INFINITE = ("inf", "inf.", "infinity", "infinite", "∞")
_UNITS = {
    "m": ("m", 1.0),
    "rad": ("rad", 1.0),
    "deg": ("rad", math.pi / 180),
    "°": ("rad", math.pi / 180),
    "m/s": ("m/s", 1.0),
    "m/s2": ("m/s²", 1.0),
    "tm": (MOMENT_UNIT, 1000 * GRAVITY),
    **{
        prefix + name: (unit, factor)
        for prefix, factor in (("", 1.0), ("k", 1e3), ("m", 1e6), ("g", 1e9))
        for name, unit in (("n", "N"), ("nm", MOMENT_UNIT), ("pa", "Pa"))
    },
}


@dataclass(kw_only=True)
class Operator:
    """A transfer function in its file's own conventions; None where the file does not say.

    ``motion`` is the one that a table's titles name. Some ``notes`` are an `Assumption`.
    """

    form: str
    name: str
    frequency: Floats
    frequency_unit: str | None
    heading: Floats | None
    head_sea: float | None
    amplitude: Floats
    unit: str | None
    speed: Floats = field(default_factory=lambda: np.zeros(1))
    notes: list[str] = field(default_factory=list)
    motion: str = ""


def si_unit(text: str) -> tuple[str, float] | None:
    """The SI unit and the factor to it, for a response's unit written with or without ``/m``.

    A prefix ``m`` is mega: no ship's load is given in millinewtons.
    """
    plain = re.sub(r"[\s.·*^()-]", "", text.lower()).replace("²", "2")
    return _UNITS.get(plain.removesuffix("/m"))


def pick_mode(source: Source, wanted: str | None, present: list[int]) -> tuple[int, list[str]]:
    """The number of the mode asked for, by default heave, and a note if it was not asked for."""
    names = ", ".join(mode_name(mode) for mode in present)
    if wanted is None and len(present) == 1:
        return present[0], []
    text = "heave" if wanted is None else wanted.lower()
    number = MOTIONS.index(text) + 1 if text in MOTIONS else plain_number(text)
    if number not in present:
        raise source.error(f"the file has no mode {text!r}", f"Add --mode with one of: {names}.")
    note = f"The file holds {names}. Heave was taken; --mode chooses another."
    return int(number), [Assumption(note)] if wanted is None else []


def mode_name(mode: int) -> str:
    return MOTIONS[mode - 1] if 1 <= mode <= len(MOTIONS) else str(mode)


def is_limit(text: str) -> bool:
    """Whether a line starts with 0, −1 or infinity, which mark the limits of frequency."""
    first = next(iter(text.split(maxsplit=1)), "")
    return plain_number(first) in (0, -1) or first.lower().lstrip("+") in _INFINITE


def limit_notes(skipped: int) -> list[str]:
    text = f"Skipped {counted(skipped, 'row')} for the limits of zero and infinite frequency."
    return [text] if skipped else []


def numbers(source: Source, line: NumberedLine, count: int | None, what: str) -> list[float]:
    """The numbers of a line that a program wrote, refused unless there are ``count``."""
    cells = line[1].split()
    values = [value for value in map(plain_number, cells) if value is not None]
    if len(values) < len(cells):
        wrong = next(cell for cell in cells if plain_number(cell) is None)
        raise source.error(
            f"{wrong[:40]!r} is not a finite number ({what})", "Export the file again.", line[0]
        )
    if count is not None and len(values) != count:
        raise source.error(
            f"the line has {len(values)} numbers, not {count} ({what})",
            "Check that the file is whole, or export it again.",
            line[0],
        )
    return values


def as_grid(
    source: Source, frequency: Floats, heading: Floats, amplitude: Floats
) -> tuple[Floats, Floats, Floats]:
    """Arrange a list of values by frequency and heading; each pair must occur once."""
    frequencies, row = np.unique(frequency, return_inverse=True)
    headings, column = np.unique(heading, return_inverse=True)
    place = row * len(headings) + column
    if not len(np.unique(place)) == len(place) == len(frequencies) * len(headings):
        raise source.error(
            f"{len(place):,} values do not fill {len(frequencies)} frequencies by "
            f"{len(headings)} headings once each",
            "Check that the file is whole and holds one run.",
        )
    return frequencies, headings, amplitude[np.argsort(place)].reshape(len(frequencies), -1)
