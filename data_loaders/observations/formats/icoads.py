"""What the ICOADS archive adds to a report, in IMMA and in NCEI's CSV alike."""

from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd

from data_loaders.observations.batch import Batch
from data_loaders.observations.formats import ship_codes as wmo
from data_loaders.observations.formats.ship_codes import AnyCodes
from data_loaders.observations.platforms import is_generic
from data_loaders.observations.table import recode
from data_loaders.options import ReadingOptions
from data_loaders.wording import Assumption
from seastate.arrays import Booleans, Floats, Integers

_PLATFORMS = {
    **dict.fromkeys((0, 1, 5, 10, 11, 12, 17), "ship"),
    **dict.fromkeys((2, 3), "weather_ship"),
    4: "light_vessel",
    6: "buoy",
    **dict.fromkeys((7, 8), "drifter"),
    **dict.fromkeys((13, 14, 16), "coastal"),
    15: "rig",
    **dict.fromkeys((9, 18, 19, 20, 21), "other"),
}
_MOORED_BUOY, _C_MAN = 6, 13
_GENERIC_ID, _BUOY_IDS, _NATIONAL_NUMBER = 2, (3, 4, 11), 9
# Numbers that many ships share, with the first and last year, as in the Met Office's marine checks.
_SHARED_NUMBERS = {
    **dict.fromkeys(("1", "58", "0120", *(f"020{n}" for n in range(4, 10))), (0, 9999)),
    **dict.fromkeys(("2", "00002"), (1921, 1941)),
    "3": (1930, 1937),
    **dict.fromkeys(("7", "00007"), (1934, 1954)),
}
_DECKS = 1000
_ERRONEOUS = 7  # and above, of the grades 1 to 9


@dataclass(frozen=True, kw_only=True)
class Marks:
    """The archive's codes on each report, with -1 for a blank.

    Attributes
    ----------
    position_grade, wind_grade, sea_grade, swell_grade
        From the archive's quality checks; 1 is good.
    final
        1 if the report belongs in the final data set, 0 or 2 if not.
    """

    year: AnyCodes
    id_kind: AnyCodes
    deck: AnyCodes
    platform_type: AnyCodes
    duplicate_status: AnyCodes
    wind_indicator: AnyCodes
    wave_method: AnyCodes
    period_from_class: Booleans
    position_grade: AnyCodes
    wind_grade: AnyCodes
    sea_grade: AnyCodes
    swell_grade: AnyCodes
    over_land: Booleans
    final: AnyCodes


def wind_direction(degrees: Floats) -> Floats:
    """Without the codes for calm and variable."""
    return np.where((degrees == 0) | (degrees == 361) | (degrees == 362), np.nan, degrees)


def marked_batch(
    rows: dict[str, Any], lines: Integers, marks: Marks, options: ReadingOptions
) -> Batch:
    """The reports, with their platforms told apart, their labels and their flags."""
    unstated_buoy = (marks.platform_type < 0) & np.isin(marks.id_kind, _BUOY_IDS)
    kind = np.where(unstated_buoy, _MOORED_BUOY, marks.platform_type)
    rows["platform"], notes = _platforms(rows["platform"], marks)
    rows["platform_type"] = wmo.platform_types(_PLATFORMS, kind)
    rows["wind_method"] = wmo.wind_method(rows["wind_speed"], marks.wind_indicator)
    is_buoy, is_c_man = (kind >= _MOORED_BUOY) & (kind <= 8), kind == _C_MAN
    measured = wmo.mark_totals(rows, marks.wave_method, is_buoy | is_c_man)
    sends_peak = is_c_man | (is_buoy & wmo.has_name(rows["platform"], wmo.NORTH_AMERICAN_BUOY))
    notes += wmo.label_periods(rows, measured, sends_peak, options)
    if marks.period_from_class.any():
        notes.append(
            Assumption(
                "Some periods were reported as classes, and are taken as the whole seconds that "
                "ICOADS gives them, which may be the top of each class."
            )
        )
    bad_wind = marks.wind_grade >= _ERRONEOUS
    batch = wmo.ship_batch(rows, lines, "0.1 m/s", ~bad_wind)
    batch.notes += notes

    status = marks.duplicate_status
    batch.flag(None, (status >= 3) & (status <= 13), "marked by the source as a worse duplicate")
    rejected = (status == 14) | (marks.final == 0) | (marks.final == 2)
    batch.flag(None, rejected, "rejected by the source")
    # A station on the coast may well stand in a box that the archive counts as land.
    on_land = marks.over_land & (kind <= 5) & (kind != 4)
    batch.flag(("lat", "lon"), (marks.position_grade >= _ERRONEOUS) | on_land, wmo.FLAGGED)
    batch.flag(("wind_speed", "wind_direction"), bad_wind, wmo.FLAGGED)
    # The archive fails a sound sea for lack of a wind, and a sound swell for lack of a direction.
    bad_sea = (marks.sea_grade >= _ERRONEOUS) & ~np.isnan(rows["wind_speed"])
    batch.flag((*wmo.SEA, *wmo.TOTAL), bad_sea, wmo.FLAGGED)
    bad_swell = (marks.swell_grade >= _ERRONEOUS) & ~np.isnan(rows["swell_direction"])
    batch.flag(wmo.FIRST_SWELL, bad_swell, wmo.FLAGGED)
    return batch


def _platforms(ids: pd.Categorical, marks: Marks) -> tuple[pd.Categorical, list[str]]:
    """Shared numbers become anonymous, and a national ship number gains its deck."""
    names, notes = ids.categories.tolist(), []
    shared = np.zeros(len(ids), bool)
    for name in _SHARED_NUMBERS.keys() & names:
        first, last = _SHARED_NUMBERS[name]
        shared |= (ids.codes == names.index(name)) & (marks.year >= first) & (marks.year <= last)
    if shared.any():
        notes.append("Reports under a number that many ships shared count as anonymous.")
    codes = np.where(shared | (marks.id_kind == _GENERIC_ID), -1, ids.codes.astype(np.int64))
    national = (marks.id_kind == _NATIONAL_NUMBER) & (marks.deck >= 0) & (codes >= 0)
    if not national.any():
        return pd.Categorical.from_codes(codes, dtype=ids.dtype, validate=False), notes
    which, pairs = pd.factorize(codes[national] * _DECKS + marks.deck[national])
    codes[national] = len(names) + which
    for code, deck in zip(*np.divmod(pairs, _DECKS), strict=True):
        name = names[code]
        names.append(name if is_generic(name.upper()) else f"{name}-deck{deck}")
    notes.append("National ship numbers can recur in other decks, so each name includes its deck.")
    return recode(pd.Categorical.from_codes(codes, range(len(names)), validate=False), names), notes
