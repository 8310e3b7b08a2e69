"""Tables with one row per quantity (time, variable, value), turned into one row per report."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

import numpy as np
import pandas as pd
import pyarrow as pa
import pyarrow.compute as pc

from data_loaders.errors import InputError
from data_loaders.observations.batch import JOINED, NOT_READ
from data_loaders.observations.general.columns import MAIN
from data_loaders.options import ReadingOptions
from data_loaders.text import vocabulary
from data_loaders.text.cells import Cells, Sheet, as_text, distinct
from data_loaders.text.folding import fold, quoted, word_set, words
from data_loaders.text.header import check_width
from data_loaders.text.headings import key_of, meaning_of
from seastate.arrays import Integers

_WORDS = {part: word_set(listed) for part, listed in vocabulary.STACKED_WORDS.items()}
_MOST_QUANTITIES = 2000


@dataclass(frozen=True)
class _Stacking:
    """Positions: of the columns that name the quantity, and of those that go with each value."""

    names: tuple[int, ...]
    value: int
    unit: int | None
    flag: int | None

    @property
    def parts(self) -> list[int]:
        return [index for index in (self.value, self.unit, self.flag) if index is not None]


def unstacked(sheet: Sheet, options: ReadingOptions) -> Sheet:
    """The sheet with columns for each quantity, if it has a row for each; else as it is."""
    found = _columns(sheet)
    named = {key_of(heading) for name, heading in options.columns.items() if name in MAIN}
    is_wide = any(meaning_of(h).role in MAIN or key_of(h) in named for h in sheet.headings if h)
    if is_wide or not (found["value"] and found["name"]) or any(map(str.isdigit, named)):
        return sheet
    unit, flag = (next(iter(found[part]), None) for part in ("unit", "flag"))
    layouts = [
        _Stacking((name, *found["statistic"][:1]), found["value"][0], unit, flag)
        for name in found["name"][:4]
    ]
    # Of a code and a description, the one that we understand better.
    layout, samples = max(
        ((layout, _samples(sheet, layout)) for layout in layouts),
        key=lambda each: sum(
            (meaning.role in MAIN) * (2 - bool(meaning.rest)) + 5 * (key_of(name) in named)
            for name in each[1]
            for meaning in [meaning_of(name)]
        ),
    )
    return _widened(sheet, layout, samples) if samples else sheet


def _columns(sheet: Sheet) -> dict[str, list[int]]:
    found: dict[str, list[int]] = {part: [] for part in _WORDS}
    for index, heading in enumerate(sheet.headings):
        said = {fold(word) for word in words(heading)}
        if part := next((part for part, known in _WORDS.items() if said & known), None):
            found[part].append(index)
    found["value"].sort(key=lambda index: len(words(sheet.headings[index])))
    # tidyr calls it "name", which beside a "variable" is more likely the station's.
    found["name"] = found["name"] or [
        index for index, heading in enumerate(sheet.headings) if fold(heading) in ("name", "key")
    ]
    return found


def _names(cells: Cells, layout: _Stacking) -> tuple[list[str], Integers]:
    parts = [as_text(cells.columns[index]).fill_null("") for index in layout.names]
    return distinct(pc.utf8_trim_whitespace(pc.binary_join_element_wise(*parts, " ")))


def _samples(sheet: Sheet, layout: _Stacking) -> dict[str, list[list[str]]]:
    """Each quantity in the whole table, with the first cells of its value, unit and flag."""
    samples: dict[str, list[list[str]]] = {}
    for cells in sheet.body(sorted({*layout.names, *layout.parts})):
        names, codes = _names(cells, layout)
        if len(names) > _MOST_QUANTITIES:
            return {}
        for code, name in enumerate(names):
            if name and name not in samples:
                rows = np.flatnonzero(codes == code)[: len(sheet.sample)]
                samples[name] = [
                    as_text(cells.columns[index].take(rows)).fill_null("").to_pylist()
                    for index in layout.parts
                ]
    return samples


def _widened(sheet: Sheet, layout: _Stacking, samples: dict[str, list[list[str]]]) -> Sheet:
    used = {*layout.names, *layout.parts}
    headings = ["" if index in used else name for index, name in enumerate(sheet.headings)]
    sample = [["" if n in used else cell for n, cell in enumerate(row)] for row in sheet.sample]
    # For each new column: its quantity, and the column that its cells come from.
    sources: dict[int, tuple[str, int]] = {}
    shared_unit = "".join(sheet.headings[layout.value].partition("(")[1:])
    for name, columns in samples.items():
        examples = dict(zip(layout.parts, columns, strict=True))
        unit = "" if layout.unit is None else next(filter(None, examples[layout.unit]), "")
        titles = {
            layout.value: f"{name} {f'({unit})' if unit else shared_unit}".strip(),
            layout.unit: "unit",
            layout.flag: f"{name} flag" if meaning_of(name).role else "",
        }
        for index, cells in examples.items():
            sources[len(headings)] = name, index
            headings.append(titles[index])
            for number, row in enumerate(sample):
                row.append(cells[number].strip() if number < len(cells) else "")
        check_width(len(headings))

    def body(chosen: Sequence[int]) -> Iterator[Cells]:
        keys = [index for index in chosen if index not in sources]
        wanted = {index: sources[index] for index in chosen if index in sources}
        if wanted:
            yield _joined(sheet, layout, keys, wanted)
        else:
            yield from sheet.body(keys)

    note = (
        f"The table has a row for each quantity in {sheet.headings[layout.names[0]]}. "
        "Rows of one time and platform were joined into a report."
    )
    notes = [*sheet.notes, note]
    return replace(sheet, headings=headings, sample=sample, body=body, notes=notes, types={})


def _joined(
    sheet: Sheet, layout: _Stacking, keys: list[int], wanted: dict[int, tuple[str, int]]
) -> Cells:
    """All rows at once, since a file sorted by quantity has a report's rows far apart."""
    quantities = list(dict.fromkeys(name for name, _ in wanted.values()))
    runs, codes = [], []
    for cells in sheet.body(sorted({*keys, *layout.names, *layout.parts})):
        names, which = _names(cells, layout)
        code = pd.Index(quantities).get_indexer(names)[which]
        cells.damaged[NOT_READ] = cells.lines[code < 0].tolist()
        runs.append(cells.select(code >= 0))
        codes.append(code[code >= 0])
    result, quantity = Cells.joined(runs), np.concatenate(codes)
    columns, line = result.columns, result.lines
    labels = pd.DataFrame({index: _codes(columns[index]) for index in keys})
    labels["copy"] = labels.assign(quantity=quantity).groupby([*keys, "quantity"]).cumcount()
    valued = labels[keys].assign(quantity=quantity, value=_codes(columns[layout.value]))
    clashes = np.flatnonzero((labels["copy"] > 0) & ~valued.duplicated())
    if 4 * len(clashes) > np.count_nonzero(quantity == quantity[clashes[:1]].sum()):
        raise InputError(
            f"{quoted(quantities[quantity[clashes[0]]])} has several values for the same time",
            "If they are of several stations, add --column platform=HEADING. If they are of "
            "several sensors or heights, keep the rows of one.",
            line=int(line[clashes[0]]),
        )
    report = labels.groupby([*keys, "copy"], sort=False).ngroup().to_numpy()
    first = np.unique(report, return_index=True)[1]
    result.lines = line[first]
    result.damaged[JOINED] = np.delete(line, first).tolist()
    result.columns = {index: columns[index].take(first) for index in keys}
    for index, (name, source) in wanted.items():
        rows = np.full(len(first), -1)
        own = np.flatnonzero(quantity == quantities.index(name))
        rows[report[own]] = own
        result.columns[index] = columns[source].take(pa.array(rows, mask=rows < 0))
    return result


def _codes(column: pa.Array) -> Integers:
    return np.asarray(as_text(column).fill_null("").dictionary_encode().indices.to_numpy())
