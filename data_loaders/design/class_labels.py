"""The labels of a scatter table: classes, totals, units and the kind of period."""

import re
from collections.abc import Sequence

import numpy as np

from data_loaders.design.table import DesignTable
from data_loaders.text.numbers import plain_number
from seastate.arrays import Floats

_KINDS = {
    "tz": r"tz|tm?0,?2|t2|zero.?(up|down)?.?crossing",
    "tm01": r"tm?0,?1|t1",
    "tm10": r"t0m1|tm?-?1,?0|tm-1|te|energy period",
    "tp": r"tp|peak period",
    "visual": r"tv|t?visual",
}
_HEIGHT = re.compile(r"(?<![a-z])(hs|hm0|h1/3|hsig|swh|hv|h|(wave ?)?heights?)(?![a-z0-9])")
_TOTAL = re.compile(
    r"\b(sum|sums|summe|totals?|all|cum\w*|marginal)\b" r"|^([σ∑%]|per ?cent|share)$|合計|^計$",
    re.I,
)
_NUMBER = r"(\d+(?:[.,]\d+)?|\.\d+)"
_UNITS = ("m", "cm", "ft", "s", "sec")
_UNIT = re.compile(rf"(?<=\d)\s*({'|'.join(_UNITS)}|met(?:re|er)s?|feet|seconds?)\b", re.I)
# A class's own share or count, as in "6-8 | 35%" or "6-8 (n=120)".
_TALLY = re.compile(r"(?<=\S)(?:\s*[|:(\[]\s*|\s+)(?:\d[\d.,]*\s?%|n\s?=\s?\d[\d., ]*)[)\]]?$")
_SYMBOL = r"(?:hs|hm0|h|t[zpemv]?|tm0[12]|t0m1|tm-?10)"
_LESS = r"\s*(?:<=?|≤)\s*"
_FORMS = (
    ("range", re.compile(rf"[\[(]?{_NUMBER}\s*(?:-|to|~|\.\.+|, |;)\s*{_NUMBER}[\])]?")),
    ("range", re.compile(r"[\[(](\d+(?:\.\d+)?),(\d+(?:\.\d+)?)[\])]")),
    ("range", re.compile(rf"{_NUMBER}{_LESS}{_SYMBOL}{_LESS}{_NUMBER}")),
    ("range", re.compile(rf"{_SYMBOL}\s*[= ]\s*{_NUMBER}(?:\s*-\s*{_NUMBER})?")),
    ("under", re.compile(rf"(?:{_SYMBOL}\s*)?(?:<=?|≤|under|below|up to)\s*{_NUMBER}")),
    ("over", re.compile(rf"(?:{_SYMBOL}\s*)?(?:>=?|≥|over|above)\s*{_NUMBER}")),
    ("over", re.compile(rf"{_NUMBER}\s*(?:\+|-|<|and (?:over|above)|or more)")),
    ("over", re.compile(rf"[\[(]?{_NUMBER}\s*[-,;]\s*(?:inf|∞)[\])]?")),
)
_HEIGHT_UNITS = {
    "ft": "ft|feet|foot",
    "cm": "cm",
    "dm": "dm",
    "mm": "mm(?![/.-])",
    "m": r"met(?:re|er)s?|(?<![a-z0-9])m(?![-\d/])",
}

# A class as its lower and upper limit: equal for a single value, infinite for an open end.
Bounds = tuple[float, float]


def is_total(label: str) -> bool:
    return bool(_TOTAL.search(label))


def class_bounds(sheet: DesignTable, label: str) -> Bounds | None:
    """Read ``2.5``, ``2-3 m``, ``[2, 3)``, ``2<Hs≤3``, ``<4`` or ``14+``; else None.

    The class's share or count may follow it.
    """
    bare = _TALLY.sub("", label.lower())
    text = _UNIT.sub("", bare).removeprefix("'")
    for form, pattern in _FORMS:
        if match := pattern.fullmatch(text):
            limits = [float(limit.replace(",", ".")) for limit in match.groups() if limit]
            low, high = min(limits), max(limits)
            return (-np.inf if form == "under" else low), (np.inf if form == "over" else high)
    value = sheet.number(label, (*_UNITS, "%"))
    if value is None and text != label.lower():
        value = plain_number(text.replace(",", "."))
    return None if value is None else (value, value)


def class_middles(bounds: Sequence[Bounds]) -> Floats:
    """Each class's middle; an open class ends at the next, or is as wide as the others."""
    low, high = np.array(bounds, dtype=float).T
    # In a run such as <1, <2, <4, each class starts where the one before it ends.
    tops, bottoms = np.unique(high[np.isinf(low)]), np.unique(low[np.isinf(high)])
    before = np.r_[-np.inf, tops][np.searchsorted(tops, high)]
    after = np.r_[bottoms, np.inf][np.searchsorted(bottoms, low, side="right")]
    low, high = np.where(np.isinf(low), before, low), np.where(np.isinf(high), after, high)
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
    """The first unit of length after the height's name, or else feet or centimetres anywhere.

    The unit of a quantity, as in a depth of 120 ft, does not count.
    """
    words = re.sub(rf"(?<![\w/.,-]){_NUMBER}\s*[a-z]+", "", _simple(text))
    named = _HEIGHT.search(words)
    for part, units in (
        (words[named.end() :] if named else "", _HEIGHT_UNITS),
        (words, ("ft", "cm")),
    ):
        found = {
            unit: re.search(rf"(?<![a-z])({_HEIGHT_UNITS[unit]})(?![a-z])", part) for unit in units
        }
        if places := {unit: match.start() for unit, match in found.items() if match}:
            return min(places, key=places.__getitem__)
    return None


def names_in(classes: Sequence[str]) -> list[str]:
    """The symbols and units in class labels, each once: Hs and ft of ``2 < Hs < 4 ft``."""
    words = (word for label in classes for word in re.findall(r"[^\W\d][\w-]*", label))
    return list(dict.fromkeys(words))


def _simple(text: str) -> str:
    """Lower case, with subscripts as in ``T_z`` joined to their symbol."""
    return re.sub(r"(?<![a-z])([th])[_ ](?=[zpsmev0-9])", r"\1", text.lower()).replace("_", " ")
