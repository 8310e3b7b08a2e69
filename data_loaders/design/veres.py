"""VERES ``.re1``: motions in nested blocks by speed, heading and frequency."""

import numpy as np

from data_loaders.design.operator import (
    Operator,
    is_limit,
    limit_notes,
    mode_name,
    numbers,
    pick_mode,
)
from data_loaders.design.table import NumberedLine
from data_loaders.files.source import Source
from data_loaders.options.design import TransferOptions

_TITLE = "MOTION TRANSFER FUNCTIONS"


def recognises(lines: list[NumberedLine]) -> bool:
    return any(_TITLE in text.upper() for _, text in lines[:3])


def read(source: Source, lines: list[NumberedLine], stated: TransferOptions) -> Operator:
    counts = [
        index
        for index, (_, text) in enumerate(lines[:14])
        if len(text.split()) == 4 and all(cell.isdecimal() for cell in text.split())
    ]
    if not counts:
        raise source.error(
            "no line gives the counts of speeds, headings, frequencies and modes",
            "Export the file again.",
        )
    speeds, headings, frequencies, modes = map(int, lines[counts[-1]][1].split())
    body = lines[counts[-1] + 1 :]
    needed = speeds * (1 + headings * (1 + frequencies * (1 + modes)))
    if len(body) != needed or not speeds * headings * frequencies * modes:
        raise source.error(
            f"the counts call for {needed:,} more lines, and {len(body):,} follow",
            "Check that the file is whole.",
            lines[counts[-1]][0],
        )

    by_speed = np.arange(needed).reshape(speeds, -1)
    by_heading = by_speed[:, 1:].reshape(speeds, headings, -1)
    by_frequency = by_heading[..., 1:].reshape(speeds, headings, frequencies, -1)
    limits = np.array([is_limit(body[place][1]) for place in by_frequency[0, 0, :, 0]])
    if limits.all():
        raise source.error("the file holds only the limits of zero and infinite frequency")
    by_frequency = by_frequency[:, :, ~limits]

    def values(places: np.ndarray, count: int, what: str) -> np.ndarray:
        found = [numbers(source, body[place], count, what) for place in places.flat]
        return np.reshape(found, (*places.shape, count))

    heading = values(by_heading[..., 0], 1, "a heading")[..., 0]
    omega = values(by_frequency[..., 0], 1, "a frequency")[..., 0]
    if (heading != heading[0]).any() or (omega != omega[0, 0]).any():
        raise source.error("the blocks differ in their headings or frequencies")
    what = "a mode, a real and an imaginary part"
    present = [int(row[0]) for row in values(by_frequency[0, 0, 0, 1:], 3, what)]
    mode, notes = pick_mode(source, stated.mode, present)
    response = values(by_frequency[..., 1 + present.index(mode)], 3, what)
    if (response[..., 0] != mode).any():
        raise source.error("the blocks differ in the order of their modes")
    speed = [numbers(source, body[place], None, "a speed")[0] for place in by_speed[:, 0]]
    return Operator(
        form="VERES",
        name=mode_name(mode),
        frequency=omega[0, 0],
        frequency_unit="rad/s",
        heading=heading[0],
        head_sea=0,
        amplitude=np.hypot(response[..., 1], response[..., 2]).transpose(0, 2, 1),
        unit="m" if mode <= 3 else "rad",
        speed=np.array(speed),
        notes=notes + limit_notes(int(limits.sum()) * speeds * headings),
    )
