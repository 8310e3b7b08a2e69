"""FM 13 SHIP: bulletins as they are sent, and TurboWin's logbook of them."""

import re
from collections.abc import Iterator
from typing import Any

import numpy as np
import pandas as pd
import pyarrow as pa
import pyarrow.compute as pc

from data_loaders.files.source import Block, Source
from data_loaders.observations.batch import Batch
from data_loaders.observations.formats import ship_codes as wmo
from data_loaders.options import ReadingOptions
from data_loaders.text.cells import matching
from data_loaders.text.times import from_parts
from seastate.arrays import Booleans, Floats, Integers

_OPENING = r"(?:BBXX +)?\S+ +(?:\d{4} +\d\d +)?[0-3]\d[0-2]\d[0134/] +99\d{3} +[1357]\d{4}\b"
_HEADING = r"^[A-Z]{4}\d\d [A-Z]{4} (?P<day>[0-3]\d)\d{4}\b"
_NO_REPORT = rf"{_HEADING}( [A-Z]{{3}})?$|^(BBXX|NNNN|ZCZC.*|\d{{3}}|#+\d+#+|-)$"
_LOGBOOK_HEADER = r"^(group-|BBXX callsign).*"


def _group(indicator: str, **fields: int) -> str:
    """An optional group of five characters, with named fields after its indicator."""
    named = "".join(rf"(?P<{name}>[\d/]{{{width}}})" for name, width in fields.items())
    rest = 5 - len(indicator) - sum(fields.values())
    return rf"(?: /////)*(?: {indicator}{named}[\d/]{{{rest}}})?"


# Groups are known by their first digit within a section, and by their order.
_REPORT = "".join(
    [
        r"^(?:BBXX )?(?P<id>[!-~]+) (?:(?P<year>\d{4}) (?P<month>\d\d) )?",
        r"(?P<day>\d\d)(?P<hour>\d\d)(?P<unit>[\d/]) 99(?P<lat>[\d/]{3})",
        r" (?P<quadrant>[\d/])(?P<lon>[\d/]{4}) [\d/]{5}",
        r" [\d/](?P<wind_from>[\d/]{2})(?P<wind>[\d/]{2})(?: 00(?P<high_wind>\d{3}))?",
        r"(?: (?:[13-9/][\d/]{4}|2[019/][\d/]{3}))*",
        r"(?: 222(?P<course>[\d/])(?P<speed>[\d/])",
        _group("0"),
        _group("1", total_period=2, total=2),
        _group("2", sea_period=2, sea=2),
        _group("3", swell_from=2, swell2_from=2),
        _group("4", swell_period=2, swell=2),
        _group("5", swell2_period=2, swell2=2),
        _group("6"),
        _group("70", fine_total=3),
        r"(?: [78/][\d/]{4})*)?",
        r"(?: (?:333|444|555|[^\d/ ]\S*)(?: .*)?)?$",
    ]
)


def recognise(source: Source) -> bool:
    return bool(re.search(rf"^[ \t]*{_OPENING}".encode(), source.head[:16_384], re.M))


def read(source: Source, options: ReadingOptions) -> Iterator[Batch]:
    reports, lines, sent_on = _reports(source.text())
    parsed = pc.extract_regex(reports, _REPORT)
    whole = np.asarray(parsed.is_valid())
    groups = _Groups(parsed.filter(whole))
    year, month = groups.code("year"), groups.code("month")
    in_bulletin = year < 0
    notes = ["Times are the nominal hour of each report."]
    if in_bulletin.any():
        if options.month is None:
            raise source.error(
                "FM 13 reports give neither year nor month",
                "Add the month in which they were sent, such as --month 2020-01.",
                int(lines[whole][in_bulletin][0]),
            )
        # A bulletin of the 1st can carry reports of the 31st.
        late = (sent_on[whole] > 0) & (groups.code("day") - sent_on[whole] > 15)
        months = options.month[0] * 12 + options.month[1] - 1 - late
        year = np.where(in_bulletin, months // 12, year)
        month = np.where(in_bulletin, months % 12 + 1, month)
        notes.append("Bulletins are taken to be of {}-{:02}, as given.".format(*options.month))
    batch = _batch(groups, year, month, in_bulletin, lines[whole], options)
    batch.notes += notes
    is_nil = matching(reports, r"\bNIL$")
    batch.damaged(lines[~whole & is_nil], "NIL report")
    batch.damaged(lines[~whole & ~is_nil], "not a whole FM 13 report")
    yield batch


def _reports(block: Block) -> tuple[pa.Array, Integers, Integers]:
    """Each report on one line, the line where it starts, and the day of its bulletin or -1."""
    text = block.data.decode("utf-8", "replace").replace("\ufeff", "").replace("\xa0", " ")
    lines = pc.split_pattern(pa.array([text], pa.large_string()), "\n").flatten()
    split = pc.split_pattern(pc.replace_substring_regex(lines, _LOGBOOK_HEADER, ""), "=")
    line_of = pc.list_parent_indices(split).to_numpy()
    pieces = pc.replace_substring_regex(split.flatten(), r"[\x00-\x20]{2,}|[\x00-\x1f]", " ")
    pieces = pc.utf8_trim(pieces, " ")
    framing = matching(pieces, _NO_REPORT)
    opens = matching(pieces, rf"^(BBXX |{_OPENING})")
    after_stop = np.diff(line_of, prepend=-1) == 0
    number = np.cumsum(framing | opens | after_stop)
    days = _Groups(pc.extract_regex(pieces, _HEADING)).code("day")
    sent_on = days[np.maximum.accumulate(np.where(days >= 0, np.arange(len(days)), 0))]

    # A lone 333 or 555 on a line looks like a bulletin's serial number.
    section = np.asarray(pc.is_in(pieces, pa.array(["333", "444", "555"], pieces.type)))
    number -= np.cumsum(section & ~after_stop)
    used = np.flatnonzero((~framing | section) & np.asarray(pc.not_equal(pieces, "")))
    firsts = np.flatnonzero(np.diff(number[used], prepend=-1))
    grouped = pa.LargeListArray.from_arrays(np.append(firsts, len(used)), pieces.take(used))
    reports = pc.binary_join(grouped, pa.scalar(" ", pieces.type))
    return reports, line_of[used[firsts]] + block.first_line, sent_on[used[firsts]]


class _Groups:
    """The named fields of a regular expression's matches."""

    def __init__(self, matches: pa.StructArray) -> None:
        names = [field.name for field in matches.type]
        self._fields = dict(zip(names, matches.flatten(), strict=True))

    def code(self, name: str) -> Integers:
        """-1 where the group was not sent, or has a slash for a digit."""
        cells = self._fields[name]
        digits = pc.if_else(pc.ascii_is_decimal(cells), cells, None)
        return np.asarray(digits.cast(pa.int64()).fill_null(-1).to_numpy())

    def number(self, name: str, per: float = 1) -> Floats:
        code = self.code(name)
        return np.where(code >= 0, code / per, np.nan)

    def text(self, name: str) -> pd.Series:
        return self._fields[name].to_pandas()


def _batch(
    groups: _Groups,
    year: Integers,
    month: Integers,
    in_bulletin: Booleans,
    lines: Integers,
    options: ReadingOptions,
) -> Batch:
    code, ids = groups.code, pd.Categorical(groups.text("id"))
    wind = groups.number("wind")
    wind = np.where((wind == 99) & (code("high_wind") >= 0), groups.number("high_wind"), wind)
    total = groups.number("fine_total", 10)
    total = np.where(np.isnan(total), wmo.HEIGHT[code("total")], total)
    is_buoy = in_bulletin & wmo.has_name(ids, wmo.BUOY_NUMBER)
    rows: dict[str, Any] = {
        "platform": ids,
        "time": from_parts(year, month, code("day"), code("hour")),
        **wmo.position(code("quadrant"), groups.number("lat", 10), groups.number("lon", 10)),
        "wave_height": total,
        "wave_period": np.where(np.isnan(total), np.nan, wmo.PERIOD[code("total_period")]),
        "wind_speed": wmo.wind_speed(wind, code("unit")),
        "wind_direction": wmo.WIND_DIRECTION[code("wind_from")],
        **wmo.wave_system("sea", None, code("sea_period"), code("sea")),
        **wmo.wave_system("swell", code("swell_from"), code("swell_period"), code("swell")),
        **wmo.wave_system("swell2", code("swell2_from"), code("swell2_period"), code("swell2")),
        **wmo.movement(code("course"), code("speed"), year),
        "platform_type": wmo.platform_types({0: "ship", 1: "buoy"}, is_buoy.astype(np.intp)),
    }
    rows["wind_method"] = wmo.wind_method(rows["wind_speed"], code("unit"))
    sends_peak = is_buoy & wmo.has_name(ids, wmo.NORTH_AMERICAN_BUOY)
    notes = wmo.label_periods(rows, ~np.isnan(total), sends_peak, options)
    batch = wmo.ship_batch(rows, lines, wmo.EITHER_UNIT)
    batch.notes += notes
    batch.unreadable("wind_speed", np.isnan(rows["wind_speed"]) & ~np.isnan(wind), "no unit")
    unfinished = (code("wind") == 99) & (code("high_wind") < 0)
    batch.flag("wind_speed", unfinished, "99 or more, without the group that gives the speed")
    return batch
