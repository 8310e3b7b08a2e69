"""Station CSV from the Japan Meteorological Agency's download page."""

import re
import unicodedata
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np
import pandas as pd
import pyarrow as pa

from data_loaders.errors import NotObservations
from data_loaders.files.source import Block, Source
from data_loaders.observations.batch import Batch
from data_loaders.observations.formats.rows import PublishedRows, chosen_wind, split_line
from data_loaders.observations.formats.ship_codes import FLAGGED
from data_loaders.observations.table import constant, recode
from data_loaders.options import ReadingOptions
from data_loaders.text.separators import commonest_separator
from data_loaders.text.times import Times, from_parts
from data_loaders.wording import Assumption
from seastate.arrays import Booleans

_ENCODINGS = ("utf-8", "cp932", "euc_jp")
_TITLE = "ダウンロードした時刻"
_TIME_PARTS = ("年", "月", "日", "時", "分")
_DIRECTION, _QUALITY, _HOMOGENEITY = "風向", "品質情報", "均質番号"
# Station names, then headings that open with the time, then lines that qualify them.
_HEADER = re.compile(
    rf"^(?:.*{_TITLE}.*\n[\s,;\"]*\n|.*{_TITLE}.*\n)?(?P<stations>[\" ]*[,;\t].*)\n\s*"
    r"(?P<elements>[\" ]*年(?:月日時|月日|月)?[\" ]*[,;\t].*)\n"
    r"(?P<lower>(?:[ \"]*\n|[\" ]*[,;\t].*\n)*)",
    re.M,
)
# In order of preference: the element, what it is, and what the station's name gains.
_WINDS = {
    "風速": ("the ten-minute mean", ""),
    "平均風速": ("the mean of the day or month", ""),
    "最大風速": ("the highest ten-minute mean of the day or month", " (maximum)"),
    "最大瞬間風速": ("the highest gust", " (gust)"),
}
_COMPASS = "北 北北東 北東 東北東 東 東南東 南東 南南東 南 南南西 南西 西南西 西 西北西 北西 北北西"
_BEARINGS = {point: 22.5 * number or 360.0 for number, point in enumerate(_COMPASS.split())}
_CALM = "静穏"
_DISTRUSTED = (0, 1, 2, 4)
# The page can also write quality as a mark after the value, and a gap as a sign.
_MARKS, _DISTRUSTED_MARKS, _GAPS = " )]#", ("]", "#"), ("", "///", "×", "--")
_JST = np.timedelta64(9, "h")


@dataclass(frozen=True)
class _Heading:
    station: str
    element: str
    qualifiers: frozenset[str]


def recognise(source: Source) -> bool:
    return _encoding(source) is not None


def _encoding(source: Source) -> str | None:
    start = b"\n".join(line[:200] for line in source.head_lines(10)) + b"\n"
    if start.isascii():
        return None
    for encoding in _ENCODINGS:
        text = start.decode(encoding, "replace")
        has_wind = "風速(m/s)".encode(encoding) in source.head
        if _TITLE in text or (has_wind and _HEADER.search(text)):
            return encoding
    return None


def read(source: Source, options: ReadingOptions) -> Iterator[Batch]:
    text = source.text().data.decode(_encoding(source) or "cp932", "replace")
    headers = list(_HEADER.finditer(text))
    if not headers:
        raise source.error(
            "the lines that name the stations and elements are not there",
            "Keep the header lines as JMA wrote them, with the time first, or fetch it again.",
        )
    line, counted = source.first_line, 0
    for header, following in zip(headers, [*headers[1:], None], strict=True):
        line, counted = line + text.count("\n", counted, header.end()), header.end()
        body = text[header.end() : following.start() if following else None]
        separator = commonest_separator(header["elements"])
        headings = _headings(header, separator)
        cells = PublishedRows(Block(body.encode(), line), separator, [h.element for h in headings])
        time, timezone = _times(cells, options)
        element = _wind_element(cells, options)
        stations = dict.fromkeys(h.station for h in headings if h.element == element)
        for number, station in enumerate(stations):
            own = [
                i for i, h in enumerate(headings) if (h.station, h.element) == (station, element)
            ]
            columns = {headings[index].qualifiers: index for index in own}
            if len(columns) < len(own) or frozenset() not in columns:
                raise source.error(
                    f"the header does not tell the {len(own)} columns of {element} apart",
                    "Keep the lines below the headings as JMA wrote them, or fetch the file again.",
                    line - 1,
                )
            batch = _batch(cells, columns, time, station, element)
            batch.timezone = timezone
            if _WINDS[element][1] and "wind_speed" not in options.columns:
                batch.notes[0] = Assumption(f"{batch.notes[0]} The file has no mean wind.")
            yield cells.account_for(batch, lines=number == 0)


def _headings(header: re.Match[str], separator: str) -> list[_Heading]:
    lower = [line for line in header["lower"].split("\n") if line.strip(' ",;\t')]
    lines = [header["stations"], header["elements"], *lower]
    rows = [split_line(unicodedata.normalize("NFKC", line), separator) for line in lines]
    width = len(rows[1])
    stations, elements, *below = ([*row, *[""] * width][:width] for row in rows)
    return [
        _Heading(station, element.partition("(")[0].strip(), frozenset(filter(None, qualifiers)))
        for station, element, *qualifiers in zip(stations, elements, *below, strict=True)
    ]


def _wind_element(cells: PublishedRows, options: ReadingOptions) -> str:
    offered = [name for name in _WINDS if name in cells.names]
    if not offered:
        remedy = "Tick 風向・風速 or 平均風速 on the download page, or add --format table."
        raise NotObservations("the JMA file has no wind speed", remedy)
    return chosen_wind(options.columns.get("wind_speed", "").partition("(")[0], offered)


def _times(cells: PublishedRows, options: ReadingOptions) -> tuple[Times, str]:
    parts = [name for name in cells.names if name in _TIME_PARTS]
    if parts:
        time = from_parts(*(cells.numbers(index, "time part") for index in range(len(parts))))
    else:
        time = cells.times(0, options)
    has_clock = (time > time.astype("datetime64[D]")).any()
    if has_clock or "時" in parts or "時" in cells.names[0]:
        return time - _JST, "JST (UTC+9)"
    return time, "calendar dates of Japan, not shifted"


def _batch(
    cells: PublishedRows,
    columns: dict[frozenset[str], int],
    time: Times,
    station: str,
    element: str,
) -> Batch:
    def column(*qualifiers: str) -> int | None:
        return columns.get(frozenset(qualifiers))

    def marked(index: int | None) -> tuple[pd.Categorical, Booleans]:
        texts = cells.text(index)
        bare = [name.rstrip(_MARKS) for name in texts.categories]
        distrusted = [name.endswith(_DISTRUSTED_MARKS) for name in texts.categories]
        values = recode(texts, [None if name in _GAPS else name for name in bare])
        return values, np.array([*distrusted, False])[texts.codes]

    meaning, suffix = _WINDS[element]
    speeds, bad_speed = marked(column())
    points, bad_direction = marked(column(_DIRECTION))
    bearings = [_BEARINGS.get(name, np.nan) for name in points.categories]
    batch = Batch(
        {
            "platform": constant(station + suffix, len(time)),
            "time": time,
            "wind_speed": cells.to_numbers(
                pa.array(np.asarray(speeds), pa.string(), from_pandas=True), "wind_speed"
            ),
            "wind_direction": np.array([*bearings, np.nan])[points.codes],
        },
        cells.lines,
        units={"wind_speed": "m/s"},
        headings={"wind_speed": element},
        platform_type="land",
        notes=[f"The wind speed is {meaning} ({element})."],
    )
    unknown = ~points.isin([*_BEARINGS, _CALM]) & (points.codes >= 0)
    batch.unreadable("wind_direction", unknown, "not a point of the compass")
    bad_speed |= np.isin(cells.numbers(column(_QUALITY), "quality"), _DISTRUSTED)
    bad_direction |= np.isin(cells.numbers(column(_DIRECTION, _QUALITY), "quality"), _DISTRUSTED)
    batch.flag("wind_speed", bad_speed, FLAGGED)
    batch.flag("wind_direction", bad_direction, FLAGGED)

    numbers = pd.Series(cells.numbers(column(_HOMOGENEITY), "homogeneity"), time).dropna()
    if len(breaks := numbers.index[numbers.diff().abs() > 0].dropna()):
        batch.notes.append(
            Assumption(
                f"JMA marks a break in the wind of {station}, such as a move, on "
                f"{', '.join(breaks[:10].strftime('%Y-%m-%d'))}: the periods may not be comparable."
            )
        )
    return batch
