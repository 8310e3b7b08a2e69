"""An inspection as plain text for the terminal."""

import shutil
import textwrap
from collections.abc import Iterable, Sequence
from pathlib import PurePath

import numpy as np
import pandas as pd
from rich.cells import cell_len

from analyses.inspection import VARIABLES, Inspection, coverage_grid
from data_loaders import Account

_MOST_ROWS = 12
_MOST_HIGHEST = 5
_MOST_YEARS = 60


def inspection_text(result: Inspection) -> str:
    """The summary, then a titled block for each thing there is to show."""
    blocks: dict[str, list[str]] = {}
    if result.account:
        blocks["Recognised"] = _recognised(result.account)
        rest = (note for note in result.account.notes if note not in result.warnings)
        blocks["Other notes"] = _wrapped(f"- {note}" for note in rest)
        blocks["Dropped"] = _dropped(result.account)
    blocks["Platforms"] = _platforms(result)
    for name in result.variables:
        title = f"Days with a {name.replace('_', ' ')}, in tenths of each year (. none, # all)"
        blocks[title] = _coverage(result, name)
    for name in result.variables:
        blocks[f"Highest {name.replace('_', ' ')}s kept"] = _highest(result, name)
    lines = _wrapped(result.summary())
    for title, block in blocks.items():
        lines += ["", title, *(f"  {line}" for line in block)] if block else []
    return "\n".join(lines)


def _wrapped(sentences: Iterable[str]) -> list[str]:
    width = max(min(shutil.get_terminal_size((100, 24)).columns, 100) - 2, 40)
    wrapper = textwrap.TextWrapper(
        width, subsequent_indent="  ", break_on_hyphens=False, break_long_words=False
    )
    return [line for sentence in sentences for line in wrapper.wrap(sentence)]


def _aligned(rows: Sequence[Sequence[str]], sides: str, more: int = 0) -> list[str]:
    """Rows in columns, each to the side (``<`` or ``>``) given for it."""
    rows = [[" ".join(cell.splitlines()) for cell in row] for row in rows]
    widths = [max(map(cell_len, column)) for column in zip(*rows, strict=True)]
    lines = []
    for row in rows:
        pads = [" " * (width - cell_len(cell)) for cell, width in zip(row, widths, strict=True)]
        cells = [c + p if s == "<" else p + c for c, p, s in zip(row, pads, sides, strict=False)]
        lines.append("  ".join(cells).rstrip())
    return lines + _more(more)


def _more(count: int) -> list[str]:
    return [f"and {count:,} more; add -o DIR for all"] if count > 0 else []


def _number(value: float, style: str = ".2f") -> str:
    return "-" if pd.isna(value) else format(value, style)


def _recognised(account: Account) -> list[str]:
    layouts = account.files.groupby(["format", "columns", "units", "timezone"], sort=False)
    lines = []
    for (title, columns, units, zone), files in list(layouts)[:_MOST_ROWS]:
        others = f" and {len(files) - 1:,} more" if len(files) > 1 else ""
        name = PurePath(files["file"].iloc[0]).name
        lines.append(f"{name}{others}: {title}, {files['rows_read'].sum():,} rows")
        details = {"columns": columns, "units": units, "time zone": zone}
        lines += [f"  {line}" for line in _wrapped(f"{k}: {v}" for k, v in details.items() if v)]
    return lines + _more(layouts.ngroups - _MOST_ROWS)


def _dropped(account: Account) -> list[str]:
    rows = []
    for table in (account.dropped.assign(column="whole report"), account.dropped_values):
        for (column, reason), group in table.groupby(["column", "reason"], sort=False):
            first = group.iloc[0]
            place = ", ".join(map(str, first["first_lines"][:3]))
            place = f"{PurePath(first['file']).name}: {place}" if len(account.files) > 1 else place
            rows.append([column, reason, f"{group['count'].sum():,}", place])
    return _aligned([["what", "why", "count", "first lines"], *rows], "<<><") if rows else []


def _platforms(result: Inspection) -> list[str]:
    heads = ["platform", "reports", "first", "last", "step (h)"]
    heads += [f"mean {name.partition('_')[0]} ({VARIABLES[name]})" for name in result.variables]
    rows = [
        [
            *(row["platform"], f"{row['reports']:,}"),
            *(f"{row['first']:%Y-%m-%d}", f"{row['last']:%Y-%m-%d}"),
            _number(row["step_hours"], ".3g"),
            *(_number(row[f"{name}_mean"]) for name in result.variables),
        ]
        for row in result.platforms.head(_MOST_ROWS).to_dict("records")
    ]
    return _aligned([heads, *rows], "<><<>>>", len(result.platforms) - _MOST_ROWS) if rows else []


def _coverage(result: Inspection, variable: str) -> list[str]:
    """A character for each year, in groups of ten under the first year of each."""
    grid, platforms = coverage_grid(result, variable, _MOST_ROWS)
    years, tenths = grid.columns, grid.to_numpy() * 10 + 1e-9
    marks = np.array(list("0123456789#."))[np.nan_to_num(tenths, nan=11).astype(int)]
    lines = []
    for page in range(0, len(years), _MOST_YEARS):
        starts = range(page, min(page + _MOST_YEARS, len(years)), 10)
        rows = [
            [name, *("".join(row[start : start + 10]) for start in starts)]
            for name, row in zip(grid.index, marks, strict=True)
        ]
        lines += _aligned([["from", *(str(years[start]) for start in starts)], *rows], "<" * 7)
    return lines + _more(platforms - _MOST_ROWS)


def _highest(result: Inspection, name: str) -> list[str]:
    beside = {"wave_period": "period (s)", "wind_speed": "wind (m/s)"}
    beside = beside if name == "wave_height" else {"wave_height": "wave (m)"}
    highest = result.highest[result.highest["variable"] == name].head(_MOST_HIGHEST)
    rows = [
        [
            *(row["platform"], f"{row['time']:%Y-%m-%d %H:%M}"),
            *(_number(row[key]) for key in ("value", "before", "after", *beside)),
        ]
        for row in highest.to_dict("records")
    ]
    heads = ["platform", "time (UTC)", VARIABLES[name], "before", "after", *beside.values()]
    return _aligned([heads, *rows], "<<>>>>>")
