"""Time zones as people name them, and local times to UTC."""

import re
from dataclasses import dataclass
from datetime import timedelta, timezone, tzinfo
from functools import cache, lru_cache
from itertools import pairwise
from zoneinfo import ZoneInfo, available_timezones

import numpy as np
import pandas as pd

from data_loaders.errors import InputError
from data_loaders.text.folding import quoted
from data_loaders.text.times import Times
from data_loaders.wording import Assumption
from seastate.arrays import Booleans, Integers

_HOURS = {
    **dict.fromkeys(("UTC", "GMT", "UT", "Z", "ZULU", "TU", "WET"), 0),
    **{"CET": 1, "MEZ": 1, "CEST": 2, "MESZ": 2, "EET": 2, "EEST": 3, "MSK": 3, "SAST": 2},
    **{"JST": 9, "KST": 9, "HKT": 8, "SGT": 8, "WIB": 7, "NZST": 12, "NZDT": 13, "BRT": -3},
    **{"AWST": 8, "ACST": 9.5, "ACDT": 10.5, "AEST": 10, "AEDT": 11, "HST": -10, "NST": -3.5},
    **{"EST": -5, "EDT": -4, "CDT": -5, "MST": -7, "MDT": -6, "PST": -8, "PDT": -7},
    **{"AKST": -9, "AKDT": -8, "ADT": -3, "BJT": 8},
}
_OFFSET = r"([-+−])\s?(\d\d?)(?::?([0-5]\d)|\.(5|0))?(?!\d)"
# "Est" and "wet" are also words.
_ABBREVIATIONS = (
    "|".join(n for n in _HOURS if len(n) > 2 and n not in ("WET", "EST")) + "|(?-i:EST)"
)
_IN_TEXT = re.compile(
    rf"(?<![a-z])(?:(?:UTC|GMT|UT) ?{_OFFSET}"
    r"|(?<=\()[-+]\d\d:\d\d(?=\))"
    r"|(?:Africa|America|Asia|Atlantic|Australia|Europe|Indian|Pacific|Arctic|US)/[a-z_/-]+"
    rf"|(?:{_ABBREVIATIONS})(?![a-z])|(?<=\()(?:UT|TU|Z|WET)(?=\)))",
    re.I,
)
# Each of these stands for several zones, or for none in particular.
UNCLEAR = re.compile(
    r"(?<![a-z])(?:local[e]?|lokal(?:e|zeit|tid)?|ortszeit|(?:sommer|winter|normal)(?:zeit|tid)"
    r"|(?:standard|summer|daylight|ship'?s?|eastern|central|mountain|pacific) time"
    r"|(?<=\()(?:eastern|central|mountain|pacific)(?=\))|当地时间|現地時間|местное|LST|LDT|LT|CST|(?-i:IST)|BST|AST"
    r"|(?<=\()(?-i:[A-Z]{1,4}T)(?=\)))(?![a-z])",
    re.I,
)


_WORDS = {
    **dict.fromkeys(("北京时间", "北京时", "beijing time"), "BJT"),
    **dict.fromkeys(("世界时", "世界時", "universal time"), "UTC"),
    **{"日本時間": "JST", "日本標準時": "JST", "мск": "MSK"},
}
_IN_WORDS = re.compile("|".join(_WORDS), re.I)
_CITY = re.compile(r"\(([A-Z][a-z]+(?: [A-Z][a-z]+)?)(?: [Tt]ime)?\)")
ZONE_REMEDY = "Add --timezone with an offset such as UTC+10, or a region such as Europe/Oslo."
_DATED = re.compile(r"\d{4}\b.*\d:\d\d")
_ABOUT_TIME = re.compile(r"time|zone|zeit|heure|hora|tijd|\btid|utc.offset|\bdates\b", re.I)


@dataclass(frozen=True)
class Zone:
    """A zone, and its name for the account."""

    name: str
    info: tzinfo

    @property
    def offset(self) -> timedelta | None:
        """From UTC; None for a zone whose offset depends on the date."""
        return self.info.utcoffset(None)


UTC = Zone("UTC", timezone(timedelta(0)))


@cache
def _region_names() -> dict[str, str]:
    return {name.lower(): name for name in available_timezones()}


@cache
def _cities() -> dict[str, str]:
    regions = sorted(name for name in available_timezones() if _IN_TEXT.fullmatch(name))
    named = (name for name in regions if "/" in name and not name.startswith(("US/", "Etc/")))
    return {name.rpartition("/")[2].replace("_", " ").lower(): name for name in named}


@lru_cache(1024)
def zone_named(text: str) -> Zone | None:
    """``UTC+10``, ``-03:30``, ``AEST`` or ``Europe/Oslo``; None for anything else."""
    name = text.strip().upper()
    if name in _HOURS:
        hours = _HOURS[name]
        label = f"{name} (UTC{hours:+g})" if hours else "UTC"
        return Zone(label, timezone(timedelta(hours=hours)))
    if match := re.fullmatch(rf"(?:UTC|GMT|UT)? ?{_OFFSET}", name):
        minutes = int(match[2]) * 60 + int(match[3] or 0) + 6 * int(match[4] or 0)
        sign = 1 if match[1] == "+" else -1
        label = f"UTC{'+' if sign > 0 else '-'}{minutes // 60:02}:{minutes % 60:02}"
        return Zone(label, timezone(sign * timedelta(minutes=minutes))) if minutes <= 840 else None
    if "/" in name and (region := _region_names().get(name.lower())):
        return Zone(region, ZoneInfo(region))
    return None


def known_zone(name: str, line: int | None = None) -> Zone:
    """The zone that the user or a cell names. Raises if there is none of that name."""
    if not (zone := zone_named(name)):
        raise InputError(f"{quoted(name)} is no time zone that we know", ZONE_REMEDY, line=line)
    return zone


def zone_in(text: str) -> Zone | None:
    """The zone that a heading or a sentence names. An offset wins over an abbreviation."""
    text = re.sub(r"(?i)utc[ _]offset(?!\W+[-+]\d)", "", text)
    text = re.sub(r"(?i)utc[ _]offset[\s:=,;]+", "UTC", text)
    text = _IN_WORDS.sub(lambda match: f" {_WORDS[match[0].lower()]} ", text)
    text = _CITY.sub(lambda match: f"({_cities().get(match[1].lower(), match[0][1:-1])})", text)
    matches = sorted(_IN_TEXT.finditer(text), key=lambda match: -len(match[0]))
    return next(filter(None, (zone_named(match[0]) for match in matches)), None)


def without_zone(text: str) -> str:
    return UNCLEAR.sub(" ", _IN_TEXT.sub(" ", text))


def file_zone(heading: str, preamble: list[str], given: Zone | None) -> tuple[Zone, str]:
    """The zone of a table's times, by the user, the heading or the lines above; and a note."""
    # A line that dates the download gives the zone of the server.
    lines = [line for line in preamble if not _DATED.search(line)]
    about_time = [
        line
        for before, line in pairwise(["", *lines])
        if _ABOUT_TIME.search(line) or re.search(r"(?i)time.?zone[,;\t]", before)
    ]
    in_heading = zone_in(heading)
    exact = in_heading or _offset_in_seconds(preamble)
    stated = [exact] if exact else [z for line in about_time if (z := zone_in(line))]
    if given:
        differs = stated and stated[0].offset != given.offset
        note = f"The file gives {stated[0].name}, but --timezone was applied." if differs else ""
        return given, note
    # "Local time" in the heading can be explained above it, but not as UTC.
    unclear = UNCLEAR.search(" ".join([heading, *about_time]))
    if unclear and not exact and all(zone.offset == UTC.offset for zone in stated):
        raise InputError(f"the times are marked {unclear[0]!r}, which fixes no zone", ZONE_REMEDY)
    if len({zone.offset for zone in stated}) > 1:
        names = " and ".join(dict.fromkeys(zone.name for zone in stated))
        raise InputError(f"the lines above the header name the zones {names}", ZONE_REMEDY)
    if not stated:
        note = "The times state no zone and were taken as UTC. If they are not, add --timezone."
        return Zone("UTC (assumed)", UTC.info), Assumption(note)
    if re.match("CET|MEZ|EET|EST|PST|MST", stated[0].name):
        return stated[0], Assumption(
            f"{stated[0].name} was taken all year. If the clocks follow summer time, "
            "add --timezone with a region, such as Europe/Oslo."
        )
    return stated[0], ""


def _offset_in_seconds(preamble: list[str]) -> Zone | None:
    """As Open-Meteo states it, beside a region whose summer time it does not follow."""
    rows = [re.split(r"\s*[,;\t:=]\s*", line.replace('"', "").strip("# ")) for line in preamble]
    for names, below in pairwise([*rows, []]):
        if "utc_offset_seconds" in names:
            at = names.index("utc_offset_seconds")
            cells = [*names[at + 1 : at + 2], *below[at : at + 1]]
            if seconds := next((c for c in cells if re.fullmatch(r"[-+]?\d{1,5}", c)), None):
                hours, minutes = divmod(abs(int(seconds)) // 60, 60)
                return zone_named(f"UTC{'-' if int(seconds) < 0 else '+'}{hours}:{minutes:02}")
    return None


def zone_of_times(line: str) -> Zone | None:
    """The zone in a remark such as "All times are AEST", unless it only dates the download."""
    is_remark = _ABOUT_TIME.search(line) and not _DATED.search(line)
    return zone_in(line) if is_remark else None


class Localiser:
    """Turns one file's wall-clock times into UTC, block after block."""

    def __init__(self) -> None:
        # For each platform and night on which clocks go back: the last time, and which pass.
        self._nights: dict[tuple[object, int], tuple[int, bool]] = {}
        self.met_repeated_hour = False

    def to_utc(self, wall: Times, zone: Zone, platforms: pd.Categorical | None) -> Times:
        """NaT for a time that the clocks skipped. A repeated hour is told by the rows' order."""
        if zone.offset is not None:
            return wall - np.timedelta64(zone.offset) if zone.offset else wall
        index = pd.DatetimeIndex(wall)
        summer, winter = (
            index.tz_localize(zone.info, np.full(len(wall), is_summer), "NaT").asi8
            for is_summer in (True, False)
        )
        first, second = np.minimum(summer, winter), np.maximum(summer, winter)
        repeated = np.flatnonzero(first != second)
        if len(repeated):
            self.met_repeated_hour = True
            steps = np.diff(wall[~np.isnat(wall)].view("i8"))
            newest_first = np.count_nonzero(steps < 0) > np.count_nonzero(steps > 0)
            owners = [None] * len(repeated) if platforms is None else list(platforms[repeated])
            again = self._second_pass(wall[repeated].view("i8"), owners, bool(newest_first))
            later = repeated[again != newest_first]
            first[later] = second[later]
        return np.asarray(first.view("M8[us]"))

    def _second_pass(self, times: Integers, owners: list[object], backwards: bool) -> Booleans:
        again = []
        for time, owner in zip(times.tolist(), owners, strict=True):
            night = (owner, time // 86_400_000_000)
            last, seen = self._nights.get(night, (None, False))
            seen = seen or (last is not None and (time >= last if backwards else time <= last))
            self._nights[night] = time, seen
            again.append(seen)
        return np.array(again)
