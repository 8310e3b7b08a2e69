"""Scatter tables as people type them, and the layout that we write."""

import re
from os import PathLike

import numpy as np

from data_loaders.design import class_labels as labels
from data_loaders.design import hydrostar, veres, wamit
from data_loaders.design.scatter_layouts import ScatterCells, read_grid, read_list
from data_loaders.design.table import LARGEST_FILE, DesignTable
from data_loaders.files.opening import opened
from data_loaders.files.source import Source
from data_loaders.observations.table import ORIGINS
from data_loaders.options.design import ScatterOptions
from data_loaders.spelling import for_caller
from data_loaders.text.grid import Grid
from data_loaders.text.units import BY_SPELLING
from data_loaders.wording import Assumption
from seastate.arrays import Floats
from seastate.constants import GRAVITY
from seastate.loads.climates import PERIOD_SYMBOLS, ScatterTable

_HIGHEST, _LONGEST = 40.0, 45.0
# The Southern Ocean averages about 5 m, and published tables end near 20 m.
_ROUGHEST_MEAN, _HIGHEST_USUAL = 5.5, 25.0


def read_scatter(
    path: str | PathLike[str],
    *,
    period_kind: str | None = None,
    heights_in: str | None = None,
    height_unit: str | None = None,
) -> ScatterTable:
    """Read a table of how often each height and period occur, from text or a workbook.

    Parameters
    ----------
    period_kind : {"tz", "tm01", "tm10", "tp", "visual"}, optional
        Needed unless the table names it, as in a corner cell of ``Hs/Tz``.
    heights_in : {"rows", "columns"}, optional
        Needed only where both ways round are possible seas and no label says.
    height_unit : {"m", "cm", "ft"}, optional
        By default what the labels say, else metres.
    """
    given = ScatterOptions(period_kind=period_kind, heights_in=heights_in, height_unit=height_unit)
    with opened(path) as source:
        grid = Grid(source, limit=LARGEST_FILE)
        lines = grid.texts()
        if any(form.recognises(lines) for form in (hydrostar, veres, wamit)):
            raise source.error(
                "this is a transfer function, not a scatter table", "Give it as --rao."
            )
        sheet = DesignTable(grid)
    layout = read_list(sheet) or read_grid(sheet)
    if not layout.counts.any():
        raise source.error("every cell of the table is zero")

    stated_unit = (
        given.height_unit
        or labels.height_unit_in(layout.corner)
        or labels.height_unit_in(layout.titles)
    )
    unit = stated_unit or "m"
    factor = BY_SPELLING[unit].factor
    ways = {
        "rows": (layout.rows * factor, layout.columns, layout.counts),
        "columns": (layout.columns * factor, layout.rows, layout.counts.T),
    }
    way = _orientation(source, layout, ways, layout.heights_in or given.heights_in)
    height, period, counts = ways[way]
    if counts[:, period == 0][height > 0].any():
        raise source.error("waves are counted at a period of 0 s", "Label classes by their middle.")
    calm = counts[:, period == 0].sum(axis=1)
    period, counts = period[period > 0], counts[:, period > 0]
    counts[:, period.argmin()] += calm

    kind = given.period_kind or _period_kind(source, layout)
    named = labels.period_kinds(layout.corner)
    if named and kind not in named:
        layout.notes[f"The table names its period {', '.join(named)}; {kind} was used."] = True
    mean, top = np.average(height, weights=counts.sum(axis=1)), height[counts.any(axis=1)].max()
    if re.search(r"h_?max|max\w* (wave )?height", layout.corner, re.I):
        layout.notes["Check the table: it names maximum heights, which were taken as Hs."] = True
    if not stated_unit and (mean > _ROUGHEST_MEAN or top > _HIGHEST_USUAL):
        doubt = (
            f"Check the table: it states no unit, and in metres its heights average {mean:.1f} m "
            f"and reach {top:g} m, which is very rough for a climate. If they are in feet, add "
            "--height-unit ft."
        )
        layout.notes[doubt] = True
    by_height, by_period = np.argsort(height), np.argsort(period)
    reading = (
        f"{source.filename} was read as {len(height)} heights ({unit}) in its {way} and "
        f"{len(period)} periods ({PERIOD_SYMBOLS[kind]}), with a mean height of {mean:.2f} m "
        f"and cells that add up to {counts.sum():,.6g}. A label that is one number is the middle "
        "of its class."
    )
    if not stated_unit:
        reading += " It states no unit, so metres were assumed; see --height-unit."
    return ScatterTable(
        height=height[by_height],
        period=period[by_period],
        counts=counts[np.ix_(by_height, by_period)],
        period_kind=kind,
        name=source.filename,
        origin=next((word for word in ORIGINS if word in layout.corner.lower()), ""),
        notes=(
            Assumption(for_caller(reading)),
            *map(for_caller, layout.notes),
        ),
        cautions=[for_caller(note) for note, is_caution in layout.notes.items() if is_caution],
    )


def scatter_csv(table: ScatterTable) -> str:
    """CSV text that `read_scatter` reads back as it is: heights [m] down, periods [s] across.

    The corner cell names the kind of period, and says if the data are simulated or a hindcast.
    """
    corner = f"Hs/{PERIOD_SYMBOLS[table.period_kind]}"
    lines = [[f"{corner} ({table.origin})" if table.origin else corner, *_texts(table.period)]]
    lines += [_texts(row) for row in np.column_stack([table.height, table.counts])]
    return "".join(",".join(line) + "\n" for line in lines)


def _texts(values: Floats) -> list[str]:
    return [f"{value:.10g}" for value in values]


def _orientation(
    source: Source,
    layout: ScatterCells,
    ways: dict[str, tuple[Floats, Floats, Floats]],
    stated: str | None,
) -> str:
    """The way round that gives possible seas. A transposed table often keeps its old corner."""
    impossible = {way: _impossible_share(*ways[way]) for way in ([stated] if stated else ways)}
    best = min(impossible, key=impossible.__getitem__)
    # Coarse classes may put a few real seas past the limit.
    if impossible[best] > 0.25:
        raise source.error(
            "the table's seas are too high, too long or too steep to exist"
            + (f" with heights in the {stated}" if stated else ", either way round"),
            "Check the labels. If the heights are not in metres, add --height-unit ft or cm.",
        )
    if stated or max(impossible.values()) > max(0.05, 5 * impossible[best]):
        return best
    height, period = labels.names_height(layout.corner), labels.names_period(layout.corner)
    if height is None and period is None:
        raise source.error(
            "nothing shows whether the heights are in the rows or the columns",
            "Add --heights-in rows or --heights-in columns.",
        )
    return "rows" if period is None or (height is not None and height < period) else "columns"


def _impossible_share(height: Floats, period: Floats, counts: Floats) -> float:
    """The share of seas steeper than 1 in 7, at which waves break; 1 if any is absurd."""
    steep = height[:, None] > GRAVITY * period**2 / (2 * np.pi * 7)
    huge = (height[:, None] > _HIGHEST) | (period > _LONGEST)
    return 1.0 if counts[huge].any() else float(counts[steep].sum() / counts.sum())


def _period_kind(source: Source, layout: ScatterCells) -> str:
    kinds = list(labels.period_kinds(layout.corner) or labels.period_kinds(layout.titles))
    if len(kinds) != 1:
        raise source.error(
            f"the table names {' and '.join(kinds) or 'no kind of period'}, and the kinds differ "
            "by up to 41%",
            "Add --period-kind tz, tm01, tm10, tp or visual.",
        )
    return kinds[0]
