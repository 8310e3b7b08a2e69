"""The labels of a scatter table: classes, totals, units and the kind of period."""

import re
from collections.abc import Sequence

import numpy as np

from data_loaders.design.table import DesignTable
from seastate.arrays import Floats

KIND_SYMBOLS = {"tz": "Tz", "tm01": "Tm01", "tm10": "Tm-10", "tp": "Tp", "visual": "Tvisual"}

_KINDS = {
    "tz": r"tz|tm?0,?2|t2|zero.?(up|down)?.?crossing",
    "tm01": r"tm?0,?1|t1",
    "tm10": r"t0m1|tm?-?1,?0|tm-1|te|energy period",
    "tp": r"tp|peak period",
    "visual": r"tv|t?visual",
}
_HEIGHT = re.compile(r"(?<![a-z])(hs|hm0|h1/3|hsig|swh|hv|h|(wave ?)?heights?)(?![a-z0-9])")
_TOTAL = re.compile(r"\b(sum|sums|summe|totals?|all|cum\w*|marginal)\b|^[σ∑]$|合計|^計$", re.I)
_NUMBER = r"(\d+(?:[.,]\d+)?|\.\d+)"
_UNITS = ("m", "cm", "ft", "s", "sec")
_UNIT = re.compile(rf"(?<=\d)\s*({'|'.join(_UNITS)})\b", re.I)
_FORMS = (
    ("range", re.compile(rf"[\[(]?{_NUMBER}\s*(?:-|to|~|\.\.+|, |;)\s*{_NUMBER}[\])]?")),
    ("under", re.compile(rf"(?:<=?|≤|under|below|up to)\s*{_NUMBER}")),
    ("over", re.compile(rf"(?:>=?|≥|over|above)\s*{_NUMBER}")),
    ("over", re.compile(rf"{_NUMBER}\s*(?:\+|-|<|and (?:over|above)|or more)")),
)

# A class as its lower and upper limit: equal for a single value, infinite for an open end.
Bounds = tuple[float, float]


def is_total(label: str) -> bool:
    return bool(_TOTAL.search(label))


def class_bounds(sheet: DesignTable, label: str) -> Bounds | None:
    """Read ``2.5``, ``2-3 m``, ``[2, 3)``, ``<4`` or ``14+``; None for anything else."""
    text = _UNIT.sub("", label).lower().removeprefix("'")
    for form, pattern in _FORMS:
        if match := pattern.fullmatch(text):
            limits = [float(limit.replace(",", ".")) for limit in match.groups()]
            low, high = min(limits), max(limits)
            return (-np.inf if form == "under" else low), (np.inf if form == "over" else high)
    value = sheet.number(label, (*_UNITS, "%"))
    return None if value is None else (value, value)


def class_middles(bounds: Sequence[Bounds]) -> Floats:
    """Each class's middle; an open class is taken to be as wide as the others."""
    low, high = np.array(bounds, dtype=float).T
    widths = (high - low)[np.isfinite(high - low) & (high > low)]
    steps = np.diff(np.unique(np.where(np.isfinite(low), low, high)))
    width = np.median(widths if len(widths) else steps if len(steps) else [1.0])
    low = np.where(np.isfinite(low), low, np.maximum(high - width, 0))
    return np.asarray((low + np.where(np.isfinite(high), high, low + width)) / 2)


def period_kinds(text: str) -> dict[str, int]:
    """The kinds of period that a text names, with the place of each."""
    found = {
        kind: re.search(rf"(?<![a-z0-9])({pattern})(?![a-z0-9])", _simple(text))
        for kind, pattern in _KINDS.items()
    }
    return {kind: match.start() for kind, match in found.items() if match}


def names_height(text: str) -> int | None:
    """Where a text names the wave height, if it does."""
    match = _HEIGHT.search(_simple(text))
    return match.start() if match else None


def names_period(text: str) -> int | None:
    """Where a text names a period, if it does."""
    match = re.search(r"(?<![a-z])(t|tm|periods?)(?![a-z0-9])", _simple(text))
    return min([*period_kinds(text).values(), *([match.start()] if match else [])], default=None)


def height_unit_in(text: str) -> str | None:
    if re.search(r"(?<![a-z])(ft|feet|foot)(?![a-z])", text, re.I):
        return "ft"
    return "cm" if re.search(r"(?<![a-z])cm(?![a-z])", text, re.I) else None


def _simple(text: str) -> str:
    """Lower case, with subscripts as in ``T_z`` joined to their symbol."""
    return re.sub(r"(?<![a-z])([th])[_ ](?=[zpsmev0-9])", r"\1", text.lower()).replace("_", " ")
