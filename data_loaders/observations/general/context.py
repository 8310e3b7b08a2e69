"""What headings mean in the light of their neighbours, their cells and the lines above."""

import re
from dataclasses import replace

from data_loaders.observations.general.columns import MAIN
from data_loaders.text.cells import Sheet
from data_loaders.text.folding import fold
from data_loaders.text.headings import MEASURES, Meaning, key_of, meaning_of
from data_loaders.text.measures import SEA_WORDS
from data_loaders.text.units import DOUGLAS, unit_named

_LEGEND = re.compile(r"\W*(\w+)(?:\s*(?:[:=]| - )[\s-]*|\s\s+|\t)(.+)")
_COMPASS = re.compile(r"[NSEW]{1,3}|(?i:north|south|east|west|calm)")
# Headings of DNV's Operational Vessel Data.
_LOG_ABSTRACT = {"seastateforcedouglas", "winddirdegree", "swelldirdegree"}
_SHIP = re.compile(r"(?<![a-z])(ship|vessel|voyage|imo|mmsi)")
_SIDES = {"lat": {"n", "s", "north", "south"}, "lon": {"e", "w", "east", "west"}}
_TOWARDS = re.compile(
    r"(going|travell?ing|propagat(e|ing)|blowing)[ -]to|towards?\b|oceanographic|to which"
    r"|(?<![a-z])to[ _]direction"
)
_FROM = re.compile(
    r"(coming|blowing|travell?ing)[ -]from|meteorological|nautical|from which|from[ _]direction"
)
# Not "relative to north".
_RELATIVE = re.compile(r"apparent|relative (wind|to (the )?(ship|vessel|bow|heading|course))")


def meanings_of(sheet: Sheet) -> list[Meaning]:
    """The meaning of each of a table's headings."""
    meanings = _with_sides(_by_cells(_explained(sheet), sheet), sheet)
    meanings = _bare_directions(_ambiguous_symbols(meanings, sheet), sheet)
    meanings = _by_neighbours(_sea_states(meanings, sheet), sheet)
    return _with_convention(meanings, sheet)


def is_of_ships(sheet: Sheet) -> bool:
    """Whether a heading speaks of a ship or a voyage."""
    return any(_SHIP.search(fold(heading)) for heading in sheet.headings)


def _explained(sheet: Sheet) -> list[Meaning]:
    """The headings' meanings, helped by a legend above them: "wdsp: Mean wind speed (knots)"."""
    entries = filter(None, map(_LEGEND.match, sheet.preamble))
    legend = {fold(entry[1]): meaning_of(entry[2].strip(',; "')) for entry in entries}
    described: dict[str, list[str]] = {}
    for line in sheet.preamble[-200:]:
        name, *rest = re.split(r"[;,\t:=]|\s\s| - ", fold(line[:1000]).strip('#%!/" \t'))
        described.setdefault(key_of(name), []).extend(rest)
    meanings = []
    for heading in sheet.headings:
        own, told = meaning_of(heading), legend.get(fold(heading), Meaning())
        if told.role in MEASURES and own.role in (None, "any_height", "any_direction"):
            own = told
        elif told.role == own.role and told.unit and not own.unit:
            own = replace(own, unit=told.unit)
        about = " ".join(described.get(key_of(heading.partition("(")[0]), ()))
        if own.role in MEASURES and _RELATIVE.search(about):
            own = Meaning()
        elif "direction" in str(own.role) and _TOWARDS.search(about) and not _FROM.search(about):
            own = replace(own, towards=True)
        meanings.append(own)
    return meanings


def _by_cells(meanings: list[Meaning], sheet: Sheet) -> list[Meaning]:
    """A "Wind" or "Swell" that holds compass points is a direction."""
    revised = list(meanings)
    for index, meaning in enumerate(meanings):
        if meaning.role in ("wind_speed", "swell_height", "wave_height") and not meaning.unit:
            cells = sheet.examples(index)
            points = [cell for cell in cells if _COMPASS.fullmatch(cell) and fold(cell) != "calm"]
            if 2 * len(points) > len(cells):
                revised[index] = Meaning(f"{meaning.role.split('_')[0]}_direction", 150)
    return revised


def _with_sides(meanings: list[Meaning], sheet: Sheet) -> list[Meaning]:
    """Hemispheres just after a position, whatever their heading: missing one flips the sign."""
    sides: dict[int, str] = {}
    for index, meaning in enumerate(meanings):
        if meaning.role not in _SIDES or index in sides:
            continue
        for after in range(index + 1, min(index + 4, len(meanings))):
            cells = sheet.examples(after)
            if cells and all(fold(cell) in _SIDES[meaning.role] for cell in cells):
                sides[after] = meaning.role
                break
    # A lone column of W under an unknown heading may as well be a direction.
    both = len(set(sides.values())) == 2
    return [
        Meaning(f"{sides[index]}_side")
        if index in sides and (meaning.role == sides[index] or (both and not meaning.role))
        else meaning
        for index, meaning in enumerate(meanings)
    ]


def _ambiguous_symbols(meanings: list[Meaning], sheet: Sheet) -> list[Meaning]:
    """Symbols that different publishers use for different things."""
    roles = {meaning.role for meaning in meanings}
    keys = [key_of(re.sub(r"[(\[].*", "", heading)) for heading in sheet.headings]
    wind, waves = bool(roles & {"wind_speed", "wind_u"}), "wave_height" in roles
    is_log_abstract = not _LOG_ABSTRACT.isdisjoint(keys)
    revised = []
    for key, meaning in zip(keys, meanings, strict=True):
        if key == "dd" and "ff" in keys and not {"year", "month"} <= roles:
            meaning = Meaning("wind_direction", 150)
        elif key in ("f", "d") and {"messdatum", "f", "d"} <= set(keys):  # Deutscher Wetterdienst
            meaning = Meaning("wind_speed" if key == "f" else "wind_direction", 150)
        elif key == "wspd" and "wpgt" in keys:  # Meteostat, in km/h unless converted
            meaning = replace(meaning, customary=False)
        elif meaning.role == "wind_direction" and re.match("wd", key) and waves and not wind:
            # At a buoy without an anemometer, W stands for the waves as often as for the wind.
            meaning = meaning if "wave_direction" in roles else Meaning()
        elif is_log_abstract and key in ("winddir", "seastatedir", "swelldir"):
            meaning = Meaning()  # a sector, beside the degrees in a column of their own
        elif is_log_abstract and key == "swellforce":
            meaning = replace(meaning, customary=True)
        elif key in ("spd", "dir") and "plwspd" in keys:  # SAMOS's true wind
            meaning = replace(meaning, role="wind_speed" if key == "spd" else "wind_direction")
        elif key == "vmd" and "etot" in keys:  # Oceanweather's hindcasts
            meaning = Meaning("wave_direction", 150, towards=True)
        elif key == "sknt":
            meaning = replace(meaning, unit=meaning.unit or unit_named("kn"))
        elif key == "swh" and {"wvht", "wwh"} <= set(keys):
            meaning = replace(meaning, role="swell_height")
        revised.append(meaning)
    return revised


def _sea_states(meanings: list[Meaning], sheet: Sheet) -> list[Meaning]:
    """A sea state is the height of the wind sea beside a swell, and else that of the waves."""
    roles = {meaning.role for meaning in meanings}
    role = "sea_height" if "swell_height" in roles else "wave_height"
    # A height in metres is worth more than its class.
    is_spare = roles & {"wave_height", "sea_height"}
    revised = list(meanings)
    for index, meaning in enumerate(meanings):
        if meaning.role == "swell_height" and meaning.unit == DOUGLAS:
            # The Douglas scale of swell has other classes, but some logs use that of the sea.
            revised[index] = replace(meaning, unit=None, is_code=True)
        elif meaning.role == "sea_state":
            cells = [" ".join(re.findall("[a-z]+", fold(cell))) for cell in sheet.examples(index)]
            in_words = 2 * sum(cell in SEA_WORDS for cell in cells) > len(cells)
            unit = meaning.unit or (DOUGLAS if in_words else None)
            coded = Meaning(role, meaning.rank, unit=unit, is_code=True)
            revised[index] = Meaning() if is_spare else coded
    if role == "wave_height" and "sea_state" in roles and not is_spare:
        parts = {f"sea_{part}": f"wave_{part}" for part in ("period", "direction")}
        revised = [replace(m, role=parts.get(str(m.role), m.role)) for m in revised]
    return revised


def _bare_directions(meanings: list[Meaning], sheet: Sheet) -> list[Meaning]:
    """A "Direction" after a speed is not the waves'; each of several goes with what it follows."""
    roles = [meaning.role for meaning in meanings]
    bare = [index for index, role in enumerate(roles) if role == "any_direction" and index]
    subjects = [str(roles[index - 1]).partition("_")[0] for index in bare]
    paired = len(bare) > 1 and len(set(subjects) & {"wave", "wind", "sea", "swell"}) == len(bare)
    revised = list(meanings)
    for index, subject in zip(bare, subjects, strict=True):
        before = fold(sheet.headings[index - 1])
        if paired:
            revised[index] = replace(meanings[index], role=f"{subject}_direction", rank=150)
        elif "current" in before or (subject == "speed" and set(roles) & set(MAIN)):
            revised[index] = Meaning()
    return revised


def _with_convention(meanings: list[Meaning], sheet: Sheet) -> list[Meaning]:
    """Apply a sentence above the header, such as "Wave directions are going to"."""
    turned: set[str] = set()
    for clause in re.split(r"[;\n]|\. |, (?=\w+ dir)", fold("\n".join(sheet.preamble[-200:]))):
        if "direction" in clause and _TOWARDS.search(clause) and not _FROM.search(clause):
            named = set(re.findall("wave|wind|swell|current", clause)) or {"wave", "wind"}
            turned |= named | ({"sea", "swell", "swell2"} if "wave" in named else set())
    roles = {f"{subject}_direction" for subject in turned}
    return [
        replace(meaning, towards=True)
        if meaning.role in roles and "from" not in fold(heading)
        else meaning
        for heading, meaning in zip(sheet.headings, meanings, strict=True)
    ]


def _by_neighbours(meanings: list[Meaning], sheet: Sheet) -> list[Meaning]:
    """Settle the headings, such as "Speed" or "Direction", that depend on those around them."""
    roles = {meaning.role for meaning in meanings}
    waves = bool(roles & {"wave_height", "wave_period"})
    changes: dict[str | None, str | None] = {"any_height": None, "any_direction": None}
    changes["any_period"] = "wave_period" if "wave_height" in roles else None
    if "wave_period" in roles and "wave_height" not in roles:
        changes["any_height"] = "wave_height"
    bare_speed = any(m.role == "speed" and m.rank == meaning_of("speed").rank for m in meanings)
    if bare_speed and not is_of_ships(sheet) and not roles & {*MAIN, "course", "wave_period"}:
        changes["speed"] = "wind_speed"
    wind = "wind_speed" in roles or "speed" in changes
    if waves != wind:
        changes["any_direction"] = "wave_direction" if waves else "wind_direction"
    if "wind_u" in roles and "wind_v" not in roles:
        changes["wind_u"] = "wind_speed"  # U10 alone is the speed at 10 m
    elif "wind_speed" in roles or "wind_u" not in roles:
        changes |= {"wind_u": None, "wind_v": None}
    ours = {"platform", "time"} <= {fold(heading) for heading in sheet.headings}
    # Without heights, "tp" is total precipitation and "Tm" a mean temperature.
    heights = any(str(role).endswith("_height") for role in roles)
    revised = []
    for heading, meaning in zip(sheet.headings, meanings, strict=True):
        unit = meaning.unit.dimension if meaning.unit else None
        if (
            wind
            and not heights
            and not unit
            and key_of(heading) in ("tp", "tm", "te", "dp", "tmean", "tavg")
        ):
            meaning = Meaning()
        elif meaning.role in changes:
            customary = meaning.role == "wind_u"
            meaning = replace(meaning, role=changes[meaning.role], rank=150, customary=customary)
        elif meaning.role == "hour" and unit == "length" and "wave_height" not in roles:
            meaning = Meaning("wave_height", 150, unit=meaning.unit)
        elif key_of(heading) == "ts" and unit == "time":
            meaning = Meaning("wave_period", 150, unit=meaning.unit)
        elif ours and "origin" in roles and heading.startswith("reported_"):
            meaning = Meaning("spare")  # a ship's own value, beside the hindcast's
        elif ours and re.sub("[ -]", "_", fold(heading)) == meaning.role:
            meaning = replace(meaning, rank=0, customary=True)
        revised.append(meaning)
    return revised
