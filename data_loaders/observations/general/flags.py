"""A table's quality flags, which are applied only in a scheme that is known or stated."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from data_loaders.observations.batch import Batch
from data_loaders.observations.general.columns import Measure
from data_loaders.observations.general.context import is_of_ships
from data_loaders.observations.table import MEASURED
from data_loaders.text.cells import Cells, Sheet, distinct
from data_loaders.text.folding import fold
from data_loaders.text.headings import key_of, meaning_of
from data_loaders.wording import Assumption

_BAD_WORDS = r"(probably |likely )?bad|fail(ed)?|suspect|doubtful|erroneous|questionable|rejected"
_GOOD_WORDS = r"(probably )?good|ok|pass(ed)?|valid|missing|not[ _]evaluated|unknown|"
_IN_LEGEND = re.compile(rf"(?<![\w.])(\d)\s*[=:-]\s*({_BAD_WORDS})\b")
_NAMED_IN_HEADING = {
    "qartod": r"qartod|qc[ _-]?agg",
    "oceansites": r"^(V[A-Z\d_]{3,}|WSPD|WDIR)_QC$",
}
_CCO_HEADINGS = {"hshm0m", "flag", "dirpdegrees"}


@dataclass(frozen=True)
class Scheme:
    """The flags that fail a value; if ``inverted``, the only ones that pass it.

    ``only`` gives the flags that fail just some quantities, with a peak period as ``tp``.
    """

    title: str
    flags: frozenset[str]
    inverted: bool = False
    only: Mapping[str, Sequence[str]] | None = None

    def fails(self, flag: str, quantity: str) -> bool:
        if self.only and flag in self.only:
            return quantity in self.only[flag]
        return bool(flag) and (flag in self.flags) != self.inverted


_SCHEMES = {
    "qartod": Scheme("QARTOD's", frozenset("34")),
    "oceansites": Scheme("OceanSITES'", frozenset("34")),
    "cco": Scheme(
        "the Channel Coastal Observatory's",
        frozenset("179"),
        only={"2": ("tp", "wave_direction"), "3": ("wave_direction",)},
    ),
    "none": Scheme("", frozenset()),
}


def apply_flags(
    batch: Batch,
    cells: Cells,
    sheet: Sheet,
    flags: Mapping[int, str],
    columns: Sequence[Measure],
    stated: str | None,
) -> None:
    """Flag the values of the ``columns``. ``flags`` has each flag column's subject, if any."""
    if stated not in (None, "none") and not flags:
        note = (
            "No column of flags was recognised, so --flag-scheme was not applied. If there is "
            "one, head it QC, or as in Hs_QC."
        )
        batch.notes.append(Assumption(note))
    for index, subject in flags.items():
        heading = sheet.headings[index]
        concerned = [c for c in columns if _concerns(heading, subject, c, sheet)]
        if not concerned:
            continue
        texts, codes = distinct(cells.columns[index])
        found = [fold(text).removesuffix(".0") for text in texts]
        scheme = _named(stated) if stated else _recognised(heading, found, sheet)
        if scheme is None and _is_flag_state(heading, found, sheet):
            continue
        if scheme is None:
            note = (
                f"The flags in {heading} follow no scheme that is stated, so flagged values were "
                "kept. Add --flag-scheme with qartod, oceansites or cco, or with the flags that "
                "pass, as in good=0,1."
            )
            says_nothing = set(found) <= {"0", ""} or set(found) <= {"1", ""}
            batch.notes.append(note if says_nothing else Assumption(note))
            continue
        if scheme.title and not stated:
            batch.notes.append(
                Assumption(
                    f"The flags in {heading} were read as {scheme.title}. If they are not, add "
                    "--flag-scheme."
                )
            )
        for column in concerned:
            quantity = "tp" if column.meaning.period_kind == "tp" else column.quantity
            bad = np.array([scheme.fails(flag, quantity) for flag in found], bool)
            if bad.any():
                batch.flag(column.quantity, bad[codes], f"flagged suspect or bad in {heading}")


def _is_flag_state(heading: str, found: list[str], sheet: Sheet) -> bool:
    """In a table of ships, a "Flag" of words is a country."""
    in_words = all(re.fullmatch(r"\D{2,}|", flag) for flag in found)
    return fold(heading) == "flag" and in_words and is_of_ships(sheet)


def _named(stated: str) -> Scheme:
    if stated in _SCHEMES:
        return _SCHEMES[stated]
    side, _, flags = stated.partition("=")
    return Scheme("", frozenset(map(fold, flags.split(","))), inverted=side == "good")


def _recognised(heading: str, found: list[str], sheet: Sheet) -> Scheme | None:
    """By the flags' own words, a legend above the header, or the publisher's headings."""
    if all(re.fullmatch(f"{_BAD_WORDS}|{_GOOD_WORDS}", flag) for flag in found):
        return Scheme("", frozenset(flag for flag in found if re.fullmatch(_BAD_WORDS, flag)))
    about = [fold(line) for line in sheet.preamble[-200:]]
    if any(re.search("flag|qc|quality", line) for line in about):
        if listed := sorted({match[1] for line in about for match in _IN_LEGEND.finditer(line)}):
            title = f"the lines above the header give them, with {' and '.join(listed)} failing"
            return Scheme(title, frozenset(listed))
        named = [name for name in _NAMED_IN_HEADING if any(name in line for line in about)]
        if named:
            return _SCHEMES[named[0]]
    if set(map(key_of, sheet.headings)) >= _CCO_HEADINGS:
        return _SCHEMES["cco"]
    patterns = _NAMED_IN_HEADING.items()
    return next((_SCHEMES[n] for n, pattern in patterns if re.search(pattern, heading, re.I)), None)


def _concerns(heading: str, subject: str, column: Measure, sheet: Sheet) -> bool:
    """Tp_QC says nothing of a period that was read from Tz."""
    if not subject:
        return column.quantity in MEASURED
    if subject in ("wave", "wind"):
        is_wind = column.quantity.startswith("wind")
        return column.quantity in MEASURED and is_wind == (subject == "wind")
    bare, own = (
        re.sub(r"(?i)qartod|qc|qf|flags?|quality|control|agg", "", heading),
        sheet.headings[column.index],
    )
    return column.name == subject and (
        key_of(own).startswith(key_of(bare))
        or (not column.station and meaning_of(own).rank == meaning_of(bare).rank)
    )
