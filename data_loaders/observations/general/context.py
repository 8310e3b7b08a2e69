"""What headings mean in the light of their neighbours, their cells and the lines above."""

import re
from dataclasses import replace

from data_loaders.observations.general.columns import MAIN
from data_loaders.text.cells import Sheet
from data_loaders.text.folding import fold
from data_loaders.text.headings import MEASURES, Meaning, key_of, meaning_of
from data_loaders.text.units import unit_named

_LEGEND = re.compile(r"\W*(\w+)(?:\s*(?:[:=]| - )[\s-]*|\s\s+|\t)(.+)")
_COMPASS = re.compile(r"[NSEW]{1,3}|(?i:north|south|east|west|calm)")
_SIDES = {"lat": {"n", "s", "north", "south"}, "lon": {"e", "w", "east", "west"}}
_TOWARDS = re.compile(r"(going|travell?ing|propagating|blowing)[ -]to|towards?\b|oceanographic")
_FROM = re.compile(r"(coming|blowing|travell?ing)[ -]from|meteorological|nautical|from which")


def meanings_of(sheet: Sheet) -> list[Meaning]:
    """The meaning of each of a table's headings."""
    meanings = _with_sides(_by_cells(_explained(sheet), sheet), sheet)
    meanings = _bare_directions(_ambiguous_symbols(meanings, sheet), sheet)
    return _with_convention(_by_neighbours(meanings, sheet), sheet)


def _explained(sheet: Sheet) -> list[Meaning]:
    """The headings' meanings, helped by a legend above them: "wdsp: Mean wind speed (knots)"."""
    entries = filter(None, map(_LEGEND.match, sheet.preamble))
    legend = {fold(entry[1]): meaning_of(entry[2].strip(',; "')) for entry in entries}
    meanings = []
    for heading in sheet.headings:
        own, told = meaning_of(heading), legend.get(fold(heading), Meaning())
        if told.role in MEASURES and own.role in (None, "any_height", "any_direction"):
            own = told
        elif told.role == own.role and told.unit and not own.unit:
            own = replace(own, unit=told.unit)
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
            cells = {fold(cell) for cell in sheet.examples(after)}
            if cells and cells <= _SIDES[meaning.role]:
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
    wind = bool(roles & {"wind_speed", "wind_u"})
    revised = []
    for key, meaning in zip(keys, meanings, strict=True):
        if key == "dd" and "ff" in keys and not {"year", "month"} <= roles:
            meaning = Meaning("wind_direction", 150)
        elif key in ("f", "d") and {"messdatum", "f", "d"} <= set(keys):  # Deutscher Wetterdienst
            meaning = Meaning("wind_speed" if key == "f" else "wind_direction", 150)
        elif key == "wspd" and "wpgt" in keys:  # Meteostat, in km/h unless converted
            meaning = replace(meaning, customary=False)
        elif key in ("wdir", "wd") and "wave_height" in roles and not wind:
            # At a buoy without an anemometer, W stands for the waves as often as for the wind.
            meaning = meaning if "wave_direction" in roles else Meaning()
        elif key == "sknt":
            meaning = replace(meaning, unit=meaning.unit or unit_named("kn"))
        elif key == "swh" and {"wvht", "wwh"} <= set(keys):
            meaning = replace(meaning, role="swell_height")
        revised.append(meaning)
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
    if bare_speed and not roles & {*MAIN, "course", "wave_period"}:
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
        elif ours and re.sub("[ -]", "_", fold(heading)) == meaning.role:
            meaning = replace(meaning, rank=0, customary=True)
        revised.append(meaning)
    return revised
