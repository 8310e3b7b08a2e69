"""Quality flags, in a scheme that the dataset states or that its publisher is known to use."""

import re
from dataclasses import dataclass
from typing import Any

import numpy as np

from data_loaders.grids.names import CDIP, COPERNICUS
from data_loaders.grids.values import attribute
from seastate.arrays import Booleans, Floats

_FLAG = r"(qc|qual(ity)?|flags?)(_?(flags?|level|control|agg))?"
_GOOD = r"good|pass(ed)?|ok|valid|acceptable|best|excellent|correct|usable|reliable"
_BAD = (
    r"bad|fail(s|ed|ure)?|suspect|suspicious|questionable|doubtful|dubious|wrong|erroneous|invalid"
    r"|rejected|missing|poor|worst|unreliable|unusable|spike|outlier|out of range|do not use"
)
# These pass no verdict, so there is nothing to tell of them.
_NEUTRAL = r"no qc|not (evaluated|used)|unknown|unchecked|changed|nominal|interpolated"
_COPERNICUS = {1: "good", 3: "bad", 4: "bad"}
_CDIP = {1: "good", 3: "questionable", 4: "bad", 9: "missing"}


@dataclass(frozen=True)
class Flag:
    """A flag variable.

    Attributes
    ----------
    name
        The variable's name.
    codes
        The bit mask (−1 for all bits), value and meaning of each code. Empty if the scheme is
        not known, or does not tell good from bad.
    """

    name: str
    codes: tuple[tuple[int, int, str], ...]

    def distrusts(self, values: Floats) -> Booleans:
        """Where the flag's values call a measurement bad, doubtful or missing."""
        bad = np.zeros(values.shape, bool)
        for mask, code, meaning in self.codes:
            if _verdict(meaning) is False:
                bad |= _is_set(values, mask, code)
        return bad

    def unclear(self, values: Floats) -> list[str]:
        """The meanings among the flag's values that say neither good nor bad."""
        return [
            meaning
            for mask, code, meaning in self.codes
            if _verdict(meaning) is None
            and not re.search(_NEUTRAL, _words(meaning))
            and _is_set(values, mask, code).any()
        ]


def flags_of(dataset: Any, name: str, *, measured: bool = True) -> list[Flag]:
    """The flags of a variable. A `measured` one also takes a flag of the whole record."""
    linked = attribute(dataset[name], "ancillary_variables").split()
    published = {}
    if name in COPERNICUS or name == "TIME":
        published[f"{name}_QC"] = _COPERNICUS
    elif name in ("LATITUDE", "LONGITUDE"):
        published["POSITION_QC"] = _COPERNICUS
    elif name in CDIP:
        published["waveFlagPrimary"] = _CDIP
    own = rf"({re.escape(name)}_?|wvc_){'?' * measured}{_FLAG}"
    return [
        Flag(other, _codes(variable, published.get(other, {})))
        for other, variable in dataset.variables.items()
        if other in published
        or re.fullmatch(own, other, re.I)
        or (other in linked and _is_flag(other, variable))
    ]


def _is_flag(name: str, variable: Any) -> bool:
    words = f"{name} {attribute(variable, 'standard_name')} {' '.join(variable.attrs)}"
    return bool(re.search("qc|qual|flag", words, re.I))


def _codes(variable: Any, published: dict[int, str]) -> tuple[tuple[int, int, str], ...]:
    def numbers(name: str) -> list[int]:
        given = variable.attrs.get(name, [])
        listed = re.findall(r"-?\d+", given) if isinstance(given, str) else np.ravel(given)
        return [int(number) for number in listed]

    if variable.dtype.kind not in "fiub":
        return ()
    meanings = attribute(variable, "flag_meanings").replace(",", " ").split()
    values = numbers("flag_values") or numbers("flag_masks")
    masks = numbers("flag_masks") or [-1] * len(values)
    # A list of reasons, with no code for good, is no verdict. Bits are all clear when all is well.
    needed = {False} if "flag_masks" in variable.attrs else {True, False}
    if len(masks) == len(values) == len(meanings) and needed <= set(map(_verdict, meanings)):
        return tuple(zip(masks, values, meanings, strict=True))
    return tuple((-1, code, meaning) for code, meaning in published.items())


def _words(meaning: str) -> str:
    return re.sub(r"[\W_]+", " ", meaning.lower())


def _verdict(meaning: str) -> bool | None:
    """True for good and False for bad."""
    for words, verdict in ((_BAD, False), (_GOOD, True)):
        if match := re.search(rf"\b((?:not?|non) )?(?:{words})\b", _words(meaning)):
            return verdict != bool(match[1])
    return None


def _is_set(values: Floats, mask: int, code: int) -> Booleans:
    known = np.abs(values) < 2**62
    return np.asarray(known & (np.where(known, values, 0).astype(np.int64) & mask == code))
