"""The account of a load: what was read, assumed and dropped."""

import json
from dataclasses import dataclass, field
from html import escape
from typing import Any

import pandas as pd

from data_loaders.wording import Spelled, counted, first_few

_KEY = "account"
_SENTENCES = ("notes", "cautions")
_COLUMNS = {
    "files": [
        *("file", "format", "rows_read", "rows_kept", "rows_dropped"),
        *("platforms", "columns", "units", "timezone"),
    ],
    "dropped": ["file", "reason", "count", "first_lines"],
    "dropped_values": ["file", "column", "reason", "count", "first_lines"],
}


@dataclass(frozen=True, eq=False, repr=False)
class Account:
    """What became of every row. Rows read equal rows kept plus rows dropped.

    Attributes
    ----------
    files : DataFrame
        Per file: its format, the rows read, kept and dropped, its platforms, and the columns,
        units and time zone that were taken.
    dropped : DataFrame
        Whole rows dropped, by file and reason, with the first line numbers.
    dropped_values : DataFrame
        Single values dropped, by file, column and reason, with the first line numbers.
    notes : list of str
        What was assumed, and which files were skipped.
    platforms : list of str
        The platforms found.
    anonymous : int
        Rows kept that name no platform.
    cautions : list of str
        Those of the ``notes`` that could change an answer, the gravest first: doubts about a
        unit, files skipped, heavy losses, and what was assumed. Every result repeats them.
    """

    files: pd.DataFrame
    dropped: pd.DataFrame
    dropped_values: pd.DataFrame
    notes: list[str]
    platforms: list[str]
    anonymous: int
    cautions: list[str] = field(default_factory=list)

    def __post_init__(self) -> None:
        for name in _SENTENCES:
            object.__setattr__(self, name, list(map(Spelled, getattr(self, name))))

    @property
    def rows_read(self) -> int:
        return int(self.files["rows_read"].sum())

    @property
    def rows_kept(self) -> int:
        return int(self.files["rows_kept"].sum())

    @property
    def rows_dropped(self) -> int:
        return int(self.dropped["count"].sum())

    def summary(self) -> list[str]:
        """The counts in a few plain sentences."""
        return [*self.totals(), *self.losses()]

    def totals(self) -> list[str]:
        """The rows read and kept, and the platforms found."""
        names = first_few(self.platforms, 6)
        return [
            f"Read {counted(self.rows_read, 'row')} from {counted(len(self.files), 'file')}: "
            f"{self.rows_kept:,} kept, {self.rows_dropped:,} dropped.",
            f"Found {counted(len(self.platforms), 'platform')}"
            + (f" ({names})" if names else "")
            + (f" and {counted(self.anonymous, 'anonymous report')}." if self.anonymous else "."),
        ]

    def losses(self) -> list[str]:
        """The rows and values dropped, by reason."""
        sentences = []
        if len(self.dropped):
            sentences.append(f"Rows dropped: {_reasons(self.dropped, ['reason'])}.")
        if len(self.dropped_values):
            reasons = _reasons(self.dropped_values, ["column", "reason"])
            sentences.append(f"Values dropped: {reasons}.")
        return sentences

    def to_dict(self) -> dict[str, Any]:
        """Plain values, ready for JSON."""
        return {
            "rows_read": self.rows_read,
            "rows_kept": self.rows_kept,
            "rows_dropped": self.rows_dropped,
            "platforms": self.platforms,
            "anonymous": self.anonymous,
            **{name: getattr(self, name).to_dict("records") for name in _COLUMNS},
            **{name: getattr(self, name) for name in _SENTENCES},
        }

    def stored(self) -> dict[str, Any]:
        """`to_dict` with the options as flags, since the next reader may spell them otherwise."""
        written = {n: [Spelled(each).written for each in getattr(self, n)] for n in _SENTENCES}
        return self.to_dict() | written

    @classmethod
    def from_dict(cls, content: dict[str, Any]) -> "Account":
        """The inverse of `to_dict`."""
        tables = {name: pd.DataFrame(content[name], columns=_COLUMNS[name]) for name in _COLUMNS}
        others = {key: content[key] for key in ("notes", "platforms", "anonymous")}
        return cls(**tables, **others, cautions=content.get("cautions", []))

    def __repr__(self) -> str:
        return "\n".join([*self.summary(), *self.notes])

    def _repr_html_(self) -> str:
        text = "".join(f"<p>{escape(line)}</p>" for line in [*self.summary(), *self.notes])
        files = self.files.to_html(index=False, max_rows=30)
        return f'<div class="tex2jax_ignore mathjax_ignore">{text}{files}</div>'


def _reasons(dropped: pd.DataFrame, keys: list[str]) -> str:
    several_files = dropped["file"].nunique() > 1
    parts = []
    for key, group in dropped.groupby(keys, sort=False):
        lines = group["first_lines"].iloc[0]
        place = "" if several_files or not lines else f", first at line {lines[0]}"
        parts.append(f"{', '.join(key)} ({group['count'].sum():,}{place})")
    return "; ".join(parts)


def attach_account(table: pd.DataFrame, account: Account) -> None:
    """Let the account travel with the table."""
    # As text, since pandas copies attrs at every step and writes them to Parquet as JSON.
    table.attrs[_KEY] = json.dumps(account.stored())


def account_of(table: pd.DataFrame) -> Account | None:
    """The account of a table that `load` gave, or None for any other table."""
    try:
        account = Account.from_dict(json.loads(table.attrs[_KEY]))
    except (KeyError, TypeError, ValueError):
        return None
    if len(table) != account.rows_kept:
        account.notes.append(f"The table was changed after loading: it has {len(table):,} rows.")
    return account
