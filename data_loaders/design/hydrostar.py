"""HydroStar ``.rao``: a header of ``#`` lines, then a row of amplitudes and phases a frequency."""

import re

import numpy as np

from data_loaders.design.operator import MOTIONS, Operator, is_limit, limit_notes, numbers
from data_loaders.design.table import NumberedLine
from data_loaders.files.source import Source
from data_loaders.options.design import TransferOptions
from data_loaders.text.numbers import plain_number
from data_loaders.wording import Assumption

_LOADS = (
    "axial force",
    "horizontal shear force",
    "vertical shear force",
    "torsional moment",
    "vertical bending moment",
    "horizontal bending moment",
)


def recognises(lines: list[NumberedLine]) -> bool:
    return any(re.match(r"\s*#\s*NBHEADING", text, re.I) for _, text in lines[:200])


def read(source: Source, lines: list[NumberedLine], stated: TransferOptions) -> Operator:
    comments = [line for line in lines if line[1].lstrip().startswith("#")]
    header = "\n".join(text for _, text in comments)

    def entry(key: str) -> NumberedLine:
        for number, text in comments:
            if match := re.match(rf"\s*#\s*{key}\b\s*:?(.*)", text, re.I):
                return number, match[1].strip()
        return comments[0][0], ""

    count = numbers(source, entry("NBHEADING"), 1, "#NBHEADING")[0]
    heading = np.array(numbers(source, entry("HEADING"), int(count), "#HEADING"))
    end, _ = entry("ENDFILE")
    rows = [line for line in lines if not line[1].lstrip().startswith("#")]
    rows = [line for line in rows if comments[0][0] < line[0]]
    if not rows or end < rows[-1][0]:
        raise source.error(
            "the values do not end with #ENDFILE",
            "Check that the file is whole and holds one transfer function.",
            lines[-1][0],
        )
    what = "a frequency, then two values for each heading"
    waves = [row for row in rows if not is_limit(row[1])]
    table = np.array([numbers(source, row, 1 + 2 * len(heading), what) for row in waves])
    if not waves:
        raise source.error("the file holds only the limits of zero and infinite frequency")
    first, second = np.hsplit(table[:, 1:], 2)

    kind, component = entry("RAOTYPE")[1].upper(), entry("COMPONENT")[1]
    names = {"INTERNALLOAD": _LOADS, "MOTION": MOTIONS}.get(kind, ())
    known = {str(number): name for number, name in enumerate(names, 1)}
    speed = plain_number((entry("Forward speed")[1].split() or [""])[0])
    notes = limit_notes(len(rows) - len(waves))
    if speed is None:
        notes.append(Assumption("The file states no speed, so it is zero unless --speed is given."))
    if plain_number((entry("Waterdepth")[1].split() or [""])[0]):
        notes.append(
            Assumption("The file is for finite depth; spectra and encounter rates are deep-water.")
        )
    return Operator(
        form="HydroStar",
        name=known.get(component, "response"),
        frequency=table[:, 0],
        frequency_unit="rad/s" if re.search(r"#-*\s*w\s*\(r(ad)?/s\)", header, re.I) else None,
        heading=heading,
        head_sea=180,
        amplitude=np.hypot(first, second) if re.search("COS/SIN", header, re.I) else first,
        unit=entry("UNIT")[1] or None,
        speed=np.array([speed or 0.0]),
        notes=notes,
    )
