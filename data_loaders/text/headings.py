"""What a heading says: the quantity, its unit, a time zone, and any words left over."""

import re
from dataclasses import dataclass, replace
from functools import cache, lru_cache
from itertools import pairwise

from data_loaders.text import vocabulary
from data_loaders.text.folding import fold, word_set, words
from data_loaders.text.units import BY_SPELLING, Unit, dimension_of, unit_named
from data_loaders.text.zones import without_zone

MEASURES = frozenset({*vocabulary.QUANTITIES, "wave_period"})
_OWN_NAMES = MEASURES - {"wind_u", "wind_v", "sea_state"}
_RELATIVE = re.compile(vocabulary.SIGNS["relative"])
_BRACKETS = re.compile(r"[(\[{<（【]([^()\[\]{}<>（）【】]*)[)\]}>）】]")
_LINKING = word_set(vocabulary.LINKING_WORDS)
_HARMLESS = word_set(vocabulary.HARMLESS_WORDS)
_OTHER = word_set(vocabulary.OTHER_QUANTITY_WORDS)
_MEAN = word_set("mean, average, avg, media, medio, moyenne")
_FLAG = word_set(vocabulary.FLAG_WORDS)
_FLAG_FILLER = word_set(vocabulary.FLAG_FILLER_WORDS)
_SYSTEMS = {"swell": word_set(vocabulary.SWELL_WORDS), "sea": word_set(vocabulary.SEA_WORDS)}
_TOWARDS = word_set(vocabulary.TOWARDS_WORDS)
_PLATFORM = word_set(vocabulary.PLATFORM_WORDS)
_IDENTITY = word_set(vocabulary.IDENTITY_WORDS)
_OTHER_UNIT = re.compile(r"(°|deg(rees)?[ _]?)?(c|f|k|celsius)|[hk]?pa|mb(ar)?|%")
_OF_SEA_STATE = word_set(
    "force, code, scale, observed, obs, reported, number, no, wmo, mean, avg, average"
)
_MOST_WORDS = 14


@dataclass(frozen=True)
class Meaning:
    """What a heading stands for.

    Attributes
    ----------
    role
        One of our columns, a part of the time, or a helper such as ``flag``; None if unknown.
    rank
        Among headings of one role, the lowest is preferred.
    customary
        The name implies SI units.
    rest
        Words that are no part of the name, such as a station's. Of a flag, its subject: one of
        our columns, ``wave`` or ``wind``.
    remarks
        What stood in brackets and is not the unit.
    is_code
        The name suggests degrees of a scale, not metres.
    """

    role: str | None = None
    rank: int = 0
    customary: bool = False
    period_kind: str | None = None
    unit: Unit | None = None
    rest: str = ""
    remarks: tuple[str, ...] = ()
    towards: bool = False
    is_code: bool = False


def _key(parts: list[str]) -> str:
    return "".join([part for part in parts if part not in _LINKING] or parts)


@lru_cache(65_536)
def key_of(text: str) -> str:
    """A heading without case, accents, punctuation and linking words."""
    return _key([fold(word) for word in words(text)])


@cache
def _dictionaries() -> tuple[dict[str, Meaning], dict[str, Meaning]]:
    """Names that can be part of a longer heading, and names that must be all of it."""
    partial: dict[str, Meaning] = {}
    whole: dict[str, Meaning] = {}

    def add(target: dict[str, Meaning], names: str, meaning: Meaning, step: int = 0) -> None:
        for number, name in enumerate(names.split(",")):
            entry = replace(meaning, rank=meaning.rank + step * number)
            spelt_out = name.replace("ö", "oe").replace("ä", "ae").replace("ü", "ue")
            for spelling in (name, spelt_out, name.replace("ø", "oe").replace("å", "aa")):
                target.setdefault(key_of(spelling), entry)

    for role, names in vocabulary.CUSTOMARY_SI.items():
        add(partial, names, Meaning(role, 1, customary=True), step=1)
    for role, names in (vocabulary.QUANTITIES | vocabulary.TIMES).items():
        add(partial, names, Meaning(role, 20), step=role.endswith("direction"))
    for number, (kind, names) in enumerate(vocabulary.PERIODS):
        add(partial, names, Meaning("wave_period", 1 + 10 * number, period_kind=kind))
    for role, names in vocabulary.WHOLE_HEADINGS.items():
        add(whole, names, Meaning(role, 90), step=role == "platform")
    return partial, whole


@lru_cache(65_536)
def meaning_of(heading: str) -> Meaning:
    """Read a heading, such as ``Hs (m)``, ``wind_speed_kn`` or ``Date/Time (AEST)``."""
    if len(heading) > 200:
        return Meaning()
    remarks = [remark.strip() for remark in _BRACKETS.findall(heading) if remark.strip()]
    name = _BRACKETS.sub(" ", heading).strip(" #%\t")
    if fold(name) in _OWN_NAMES:
        meaning = Meaning(fold(name), customary=True)
    else:
        meaning = _with_trailing_unit(name) or _look_up(name)
    if meaning.role is None:
        # As in "VCAR (significant wave height, m)".
        inner = (meaning_of(remark) for remark in remarks if len(remark) > 3)
        meaning = next((each for each in inner if each.role in MEASURES), meaning)
    if meaning.role in MEASURES and _RELATIVE.search(fold(heading)):
        return Meaning()
    return _with_remarks(meaning, remarks)


def _with_trailing_unit(name: str) -> Meaning | None:
    partial, whole = _dictionaries()
    if key_of(name) in partial or key_of(name) in whole:
        return None
    cuts = [match.start() for match in re.finditer(r"[\s_,/.:-]+|(?<=[a-z])(?=[A-Z°])", name)]
    for cut in cuts[-4:]:
        if unit := unit_named(name[cut:].lstrip(" _,/.:-")):
            meaning = _look_up(name[:cut])
            # In "Hs_N" and "Hs_W", the letter is a station.
            if meaning.role in MEASURES and dimension_of(meaning.role) == unit.dimension:
                return replace(meaning, unit=unit)
    return None


def _look_up(name: str) -> Meaning:
    partial, whole = _dictionaries()
    if key_of(name) in ("utcoffset", "gmtoffset"):
        return Meaning("zone")
    written = words(without_zone(name)) or words(name)
    folded = [fold(word) for word in written]
    if ("to", "direction") in pairwise(folded):  # as in CF's standard names
        turned = _look_up(" ".join("from" if word == "to" else word for word in folded))
        return replace(turned, towards="direction" in str(turned.role))
    if flag := _flag(folded):
        return flag
    key = _key(folded)
    if found := partial.get(key) or whole.get(key):
        scales = (word for word in folded if word in ("beaufort", "bft", "douglas"))
        unit = unit_named(next(scales, ""))
        return replace(found, unit=unit)
    # As in "wind mean speed" and "velocidad media del viento".
    key = _key([word for word in folded if word not in _MEAN])
    found = partial.get(key) or whole.get(key)
    if found and found.role in ("wind_speed", "wind_direction", "wave_direction"):
        return replace(found, rank=found.rank + 1)
    if _PLATFORM & set(folded) and _IDENTITY & set(folded):
        return Meaning("platform", 200)
    if part := _spelt_out_part(folded):
        return Meaning(part, 90)
    if len(folded) > _MOST_WORDS:
        return Meaning()
    spans = [(i, j) for i in range(len(folded)) for j in range(i + 1, len(folded) + 1)]
    matches = [(i, j, partial[k]) for i, j in spans if (k := _key(folded[i:j])) in partial]
    if not matches:
        return Meaning()
    # The longest name wins, but a symbol such as Tp tells the kind of a "wave period".
    *_, found = max(matches, key=lambda m: (m[2].role in MEASURES, len(_key(folded[m[0] : m[1]]))))
    if found.role == "wave_period" and not found.period_kind:
        found = next((m for _, _, m in matches if m.period_kind), found)
    synonyms = {n for i, j, m in matches if m.role == found.role for n in range(i, j)}
    others = [n for n in range(len(folded)) if n not in synonyms and folded[n] not in _LINKING]
    return _qualified(found, [written[n] for n in others], [folded[n] for n in others])


def _flag(folded: list[str]) -> Meaning | None:
    """A flag on the whole row, on all the waves or wind, or on a symbol, as in "Wvhtflag"."""
    if _FLAG.isdisjoint(folded):
        glued = re.fullmatch("(.+?)(qc|flag)", "".join(folded))
        found = _dictionaries()[0].get(glued[1]) if glued else None
        return Meaning("flag", rest=str(found.role)) if found and found.role in MEASURES else None
    subject = "".join(word for word in folded if word not in _FLAG | _FLAG_FILLER).removesuffix("s")
    return Meaning("flag", rest=subject) if subject in ("", "wave", "wind") else None


def _spelt_out_part(folded: list[str]) -> str | None:
    """The ends of "Year Month Day Hour Minutes in YYYY,MM,DD,HH24,MI format in UTC"."""
    if folded[-2:] == ["in", "yyyy"]:
        return "year"
    return "minute" if folded[:2] == ["mi", "format"] else None


def _qualified(found: Meaning, written: list[str], folded: list[str]) -> Meaning:
    """The meaning of a known name with other words around it."""
    assert found.role is not None
    extra = set(folded)
    if extra & _FLAG:
        return Meaning("flag", rest=found.role)
    if extra & (_OTHER - ({"dir", "direction"} if found.role.endswith("direction") else set())):
        return Meaning()
    # "Sea state" and "sea force" begin many a heading that is something else.
    if _RELATIVE.search(" ".join(folded)) or (found.role == "sea_state" and extra - _OF_SEA_STATE):
        return Meaning()
    used = set(_HARMLESS) | (_OF_SEA_STATE if found.role == "sea_state" else set())
    if found.role.startswith("wave_"):
        for system, names in _SYSTEMS.items():
            if extra & names and "surface" not in extra:
                found, used = replace(found, role=found.role.replace("wave", system)), used | names
                break
    if "direction" in str(found.role) and extra & _TOWARDS:
        found, used = replace(found, towards=True), used | _TOWARDS
    rest = " ".join(w for w, f in zip(written, folded, strict=True) if f not in used)
    if found.role == "wind_speed" and (height := re.fullmatch(r"0*(\d{1,2}) ?m", rest)):
        # Of winds at several heights, the one nearest 10 m.
        return replace(found, rank=found.rank + 100 + abs(int(height[1]) - 10), rest=rest)
    return replace(found, rank=found.rank + (200 if rest else 1), rest=rest)


def _with_remarks(meaning: Meaning, remarks: list[str]) -> Meaning:
    role, left = meaning.role, []
    for remark in remarks:
        pieces = [remark, *re.split(r"[,;:]| at | @ ", remark), *remark.split()]
        units = [unit for piece in pieces if (unit := unit_named(piece))]
        if role == "sea_state" and BY_SPELLING["bft"] in units:
            # The force of the wind, as judged from the look of the sea.
            return Meaning("wind_speed", 500, unit=BY_SPELLING["bft"])
        if role in MEASURES:
            units = [unit for unit in units if unit.dimension == dimension_of(role)]
            # WD in metres is the water's depth, and DP in °C the dew point.
            if not units and (unit_named(remark) or _OTHER_UNIT.fullmatch(fold(remark))):
                return Meaning()
            said = {fold(word) for word in words(remark)}
            if said & {"max", "maximum", "gust", "std", "qc", "flag"}:
                return Meaning()
            if role.endswith("direction") and said & _TOWARDS and "from" not in said:
                meaning = replace(meaning, towards=True)
            if role == "wave_period" and (kind := _look_up(f"{remark} period")).period_kind:
                meaning = replace(meaning, period_kind=kind.period_kind, rank=kind.rank)
                continue
            if role in ("lat", "lon") and fold(remark) == "s":
                units = [BY_SPELLING["°s"]]
        if units and not meaning.unit:
            meaning = replace(meaning, unit=units[0])
        elif role not in MEASURES or not _look_up(remark).role:
            left.append(remark)
    return replace(meaning, remarks=tuple(left))
