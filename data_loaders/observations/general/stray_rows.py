"""Rows without a date: harmless footers and repeated headers, or signs of a wrong reading."""

import re
from dataclasses import replace

import numpy as np

from data_loaders.errors import InputError
from data_loaders.observations.general.columns import MAIN, other_unit_in
from data_loaders.observations.general.plan import Plan
from data_loaders.text.cells import Cells, Sheet, as_text
from data_loaders.text.folding import quoted
from data_loaders.text.headings import key_of, meaning_of
from data_loaders.text.zones import UTC, ZONE_REMEDY, zone_of_times
from seastate.arrays import Booleans

_STATION = re.compile(
    r"\W*(?:station|buoy|site|platform|ship|vessel|esta[cç][aã]o|estaci[oó]n)(?:[ _](?:name|id))?"
    r"\s*[:=][\s,;\"]*([^,;\t\"]+)",
    re.I,
)


class StrayRows:
    """Watches one table. `station` is the one named above its header, if any."""

    def __init__(self, sheet: Sheet, plan: Plan) -> None:
        self._sheet, self._plan, self._any_dated = sheet, plan, False
        self._stations = [m[1].strip() for m in map(_STATION.match, sheet.preamble) if m]
        self.station = self._stations[0] if self._stations else _tabulated_station(sheet.preamble)

    def check(self, cells: Cells, undated: Booleans, zone_assumed: bool) -> Booleans:
        """Which rows repeat the header. Raises if another table starts, or dates are unreadable."""
        rows = np.flatnonzero(undated)
        repeated = np.zeros(len(undated), bool)
        texts: dict[int, list[str | None]] = {
            i: as_text(column.take(rows[:5000])).to_pylist() if len(rows) else []
            for i, column in cells.columns.items()
        }
        asides = list(cells.asides)
        for number, row in enumerate(rows[:5000].tolist()):
            found = {index: (column[number] or "").strip() for index, column in texts.items()}
            asides.append((int(cells.lines[row]), " ".join(found.values())))
            if self._is_header(found):
                repeated[row] = True
                if any(
                    _differs(cell, self._sheet.headings[index]) for index, cell in found.items()
                ):
                    raise _second_table(int(cells.lines[row]), "with other columns or units")
        if self._stations and "platform" not in self._plan.others:
            for line, text in asides:
                if (match := _STATION.match(text)) and match[1].strip() not in self._stations:
                    raise _second_table(line, f"for the station {quoted(match[1].strip())}")
        wrong = rows[~repeated[rows]]
        good = len(undated) - len(rows)
        if len(wrong) and not self._any_dated and (not good or len(wrong) > max(good, 20)):
            index = next(iter(self._plan.time.values()))
            shown = " ".join(
                str(cells.columns[i][int(wrong[0])].as_py() or "") for i in self._plan.time.values()
            )
            raise InputError(
                f"{quoted(shown)} under {quoted(self._sheet.headings[index])} is not a date "
                "that we can read",
                "Add --date-format with a pattern such as '%d/%m/%Y %H:%M', or name the right "
                "column with --column time=HEADING.",
                line=int(cells.lines[wrong[0]]),
            )
        self._any_dated = self._any_dated or good > 0
        self._check_remarks(asides, zone_assumed)
        return repeated

    def _check_remarks(self, remarks: list[tuple[int, str]], zone_assumed: bool) -> None:
        """Raise if a footer, or other text among the rows, denies what was assumed."""
        assumed = [c for c in self._plan.numbers if c.assumed and c.name in MAIN]
        for line, text in remarks[-200:]:
            for column in assumed:
                if unit := other_unit_in(text, column.unit.dimension):
                    raise InputError(
                        f"{quoted(self._sheet.headings[column.index])} states no unit, and this "
                        f"line mentions {unit.name}",
                        f"Add --unit {column.name}=UNIT.",
                        line=line,
                    )
            if zone_assumed and (zone := zone_of_times(text)) and zone.offset != UTC.offset:
                cause = f"the header states no zone, and this line mentions {zone.name}"
                raise InputError(cause, ZONE_REMEDY, line=line)

    def _is_header(self, found: dict[int, str]) -> bool:
        known = [
            cell
            for index, cell in found.items()
            if cell
            and not cell[0].isdigit()
            and (meaning_of(cell).role or cell == self._sheet.headings[index])
        ]
        return len(set(known)) >= 2


def _tabulated_station(preamble: list[str]) -> str | None:
    """The name under "Stationsnamn", as SMHI gives it."""
    if len(preamble) > 1 and preamble[0].lstrip('"').startswith("Stationsnamn"):
        return re.split(r"[,;\t]", preamble[1])[0].strip('" ') or None
    return None


def _differs(cell: str, heading: str) -> bool:
    if not cell or key_of(heading).startswith(key_of(cell)):
        return False
    ours, theirs = (replace(meaning_of(text), rank=0, customary=False) for text in (heading, cell))
    is_unit_row = theirs.role is None or key_of(heading).endswith(key_of(cell))
    return not is_unit_row and theirs != ours


def _second_table(line: int, how: str) -> InputError:
    return InputError(
        f"a second table starts here, {how}", "Put each table in a file of its own.", line=line
    )
