"""WAMIT ``.4``: a row per period, heading and mode, with no word on its units."""

from itertools import islice

import numpy as np

from data_loaders.design.long_waves import LONG_PERIOD
from data_loaders.design.operator import (
    Operator,
    as_grid,
    is_limit,
    limit_notes,
    mode_name,
    numbers,
    pick_mode,
)
from data_loaders.design.table import NumberedLine
from data_loaders.files.source import Source
from data_loaders.options.design import TransferOptions
from data_loaders.text.numbers import plain_number
from data_loaders.wording import Assumption
from seastate.arrays import Floats
from seastate.constants import GRAVITY

_HEAVE, _PITCH = 3, 5


def recognises(lines: list[NumberedLine]) -> bool:
    rows = list(islice((text.split() for _, text in _body(lines) if not is_limit(text)), 3))
    return bool(rows) and all(
        len(row) == 7 and row[2].isdecimal() and "E" in row[3].upper() and plain_number(row[0])
        for row in rows
    )


def read(source: Source, lines: list[NumberedLine], stated: TransferOptions) -> Operator:
    what = "period, heading, mode, modulus, phase, real and imaginary part"
    body = _body(lines)
    table = np.array([numbers(source, line, 7, what) for line in body if not is_limit(line[1])])
    present = [int(mode) for mode in np.unique(table[:, 2])]
    grids = {mode: as_grid(source, *table[table[:, 2] == mode][:, [0, 1, 3]].T) for mode in present}
    mode, notes = pick_mode(source, stated.mode, present)
    notes += limit_notes(len(body) - len(table))
    first_column, heading, amplitude = grids[mode]

    # A floating body follows the longest waves, which shows at which end of the column they are.
    follows = np.abs(grids[_HEAVE][2].mean(axis=1) - 1) if _HEAVE in grids else np.zeros(1)
    is_period = follows[-1] < follows[0] and follows[0] > 0.5
    is_period &= follows[-1] < 0.5 or first_column[-1] >= LONG_PERIOD
    rotation = (mode - 1) % 6 >= 3
    if rotation:
        longest = grids[_PITCH] if _PITCH in grids and is_period else None
        ulen = stated.ulen or _evident_ulen(source, longest)
        notes.append(Assumption(f"Rotations were divided by a ULEN of {ulen:g} m."))
        amplitude = amplitude / ulen
    return Operator(
        form="WAMIT",
        name=mode_name(mode) if mode <= 6 else f"mode {mode}",
        frequency=first_column,
        frequency_unit="period" if is_period else None,
        heading=heading,
        head_sea=180,
        amplitude=amplitude,
        unit="rad" if rotation else "m",
        notes=notes,
    )


def _body(lines: list[NumberedLine]) -> list[NumberedLine]:
    return lines[1:] if lines and "WAMIT" in lines[0][1].upper() else lines


def _evident_ulen(source: Source, pitch: tuple[Floats, Floats, Floats] | None) -> float:
    """A ULEN of 1, if pitch in the longest waves equals their slope, as it then must."""
    cause = "the file does not show the length ULEN by which its rotations are multiplied"
    if pitch is not None:
        period, heading, amplitude = pitch
        slope = (2 * np.pi / period[-1]) ** 2 / GRAVITY * np.abs(np.cos(np.radians(heading))).max()
        ratio = amplitude[-1].max() / slope
        if 0.8 < ratio < 1.25:
            return 1.0
        cause += f"; pitch in the longest waves is {ratio:.3g} times their slope"
    raise source.error(cause, "Add --ulen with the value on line 2 of the run's .gdf file.")
