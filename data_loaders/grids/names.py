"""The names that CF and the publishers give to waves and wind."""

import re
from dataclasses import dataclass, replace


@dataclass(frozen=True)
class Meaning:
    """What a name says of a variable.

    Attributes
    ----------
    column
        A column of the observation table, or ``wind_u`` or ``wind_v`` for a component.
    period_kind
        Of a period, if the name tells.
    towards
        A direction is the one that the waves or wind go to. None if the name does not tell.
    frequency
        A period is given as its inverse.
    along_grid
        A component follows the grid's axes, which need not point east and north.
    """

    column: str
    period_kind: str | None = None
    towards: bool | None = None
    frequency: bool = False
    along_grid: bool = False


def _listed(text: str) -> dict[str, Meaning]:
    """From lines of ``column name name:kind``. Publishers give directions as coming from."""
    return {
        name: Meaning(column, kind or None, False if column.endswith("direction") else None)
        for column, *entries in map(str.split, text.strip().splitlines())
        for name, _, kind in (entry.partition(":") for entry in entries)
    }


ECMWF = _listed("""
    wave_height swh
    wave_period mp2:tz mp1:tm01 mwp:tm10 pp1d:tp
    wave_direction mwd
    wind_u u10
    wind_v v10
    wind_speed si10
    sea_height shww
    sea_period p2ww:tz p1ww:tm01 mpww:tm10
    sea_direction mdww
    swell_height shts
    swell_period p2ps:tz p1ps:tm01 mpts:tm10
    swell_direction mdts
""")
COPERNICUS = _listed("""
    wave_height VHM0 VAVH VGHS
    wave_period VTZA:tz VTM02:tz VTM10:tm10 VTPK:tp VGTA
    wave_direction VMDR VPED VDIR
    wind_speed WSPD
    wind_direction WDIR
    sea_height VHM0_WW
    sea_period VTM01_WW:tm01
    sea_direction VMDR_WW
    swell_height VHM0_SW1
    swell_period VTM01_SW1:tm01
    swell_direction VMDR_SW1
    swell2_height VHM0_SW2
    swell2_period VTM01_SW2:tm01
    swell2_direction VMDR_SW2
""")
CDIP = _listed("""
    wave_height waveHs
    wave_period waveTz:tz waveTa:tm01 waveTp:tp
    wave_direction waveDp
""")
# Others use these plain names too, with other senses of direction.
WAVEWATCH = _listed("""
    wave_height hs
    wave_period t02:tz t01:tm01 t0m1:tm10 tp:tp
    wind_u uwnd
    wind_v vwnd
    wind_speed wspd wnd
""") | {
    "fp": Meaning("wave_period", "tp", frequency=True),
    **dict.fromkeys(("dir", "dp"), Meaning("wave_direction")),
    **dict.fromkeys(("wdir", "wnddir"), Meaning("wind_direction")),
}
# In the order of preference.
SHORT_NAMES = ECMWF | COPERNICUS | CDIP | WAVEWATCH

_SYSTEMS = {
    "": "wave",
    "wind_": "sea",
    "swell_": "swell",
    "primary_swell_": "swell",
    "secondary_swell_": "swell2",
}
_PEAK = "_at_variance_spectral_density_maximum"
_MOMENT = "mean_period_from_variance_spectral_density_{}_frequency_moment"
_PERIODS = {
    "zero_upcrossing_period": "tz",
    _MOMENT.format("second"): "tz",
    _MOMENT.format("first"): "tm01",
    _MOMENT.format("inverse"): "tm10",
    f"period{_PEAK}": "tp",
    "mean_period": None,
    "period": None,
}
_SENSES = {"from": False, "to": True}
_STANDARD_NAMES = {
    "wind_speed": Meaning("wind_speed"),
    "eastward_wind": Meaning("wind_u"),
    "northward_wind": Meaning("wind_v"),
    "x_wind": Meaning("wind_u", along_grid=True),
    "y_wind": Meaning("wind_v", along_grid=True),
    **{f"wind_{w}_direction": Meaning("wind_direction", towards=to) for w, to in _SENSES.items()},
    "significant_height_of_wind_and_swell_waves": Meaning("wave_height"),
    "significant_height_of_wind_waves": Meaning("sea_height"),
    "significant_height_of_swell_waves": Meaning("swell_height"),
} | {
    f"sea_surface_{prefix}wave_{ending}": meaning
    for prefix, system in _SYSTEMS.items()
    for ending, meaning in {
        "significant_height": Meaning(f"{system}_height"),
        **{ending: Meaning(f"{system}_period", kind) for ending, kind in _PERIODS.items()},
        f"frequency{_PEAK}": Meaning(f"{system}_period", "tp", frequency=True),
        **{
            f"{word}_direction{where}": Meaning(f"{system}_direction", towards=towards)
            for word, towards in _SENSES.items()
            for where in ("", _PEAK)
        },
    }.items()
}
_LONG_NAMES = {
    "significant wave height": Meaning("wave_height"),
    "significant height of combined wind waves and swell": Meaning("wave_height"),
    "mean zero-crossing wave period": Meaning("wave_period", "tz"),
    "peak wave period": Meaning("wave_period", "tp"),
    "10 metre u wind component": Meaning("wind_u"),
    "10 metre v wind component": Meaning("wind_v"),
    # GRIB's perpw and dirpw. Despite the name, WAVEWATCH III writes its peak period there.
    "primary wave mean period": Meaning("wave_period", "tp"),
    "primary wave direction": Meaning("wave_direction", towards=False),
}
_ANOTHER_STATISTIC = re.compile(r" |max|expected|highest|spread|error|gust|stress|stokes|slope")
_ANOTHER_SUBJECT = {
    "wave": r"current|^wind (?!.*wave)|dew|depth|precip|snow",
    "wind": r"current|relative to",
}
_KIND_IN_WORDS = {
    "tp": r"peak|dominant",
    "tz": r"zero.?(up|down)?.?cross|second moment|\bt_?m?_?0?2\b|\btz\b",
    "tm10": r"energy period|inverse|\bt_?m?_?(-1|10|0m1)",
    "tm01": r"first moment|\bt_?m?_?0?1\b",
}
_SENSE_IN_WORDS = {
    True: r"towards?\b|\b(going|travell?ing|propagating|blowing) to\b|\bto.direction|\(to\)"
    r"|\bto which|oceanographic conv",
    False: r"coming from|\bfrom.direction|\(from\)|\bfrom which|(meteorological|nautical) conv",
}


def meaning_of(name: str, standard_name: str, long_name: str, remarks: str = "") -> Meaning | None:
    """By the standard name, else a publisher's short or long name. Words may refine it."""
    standard = _STANDARD_NAMES.get(standard_name or name)
    short = SHORT_NAMES.get(name) or _LONG_NAMES.get(long_name.lower())
    description = f"{long_name} {remarks}"
    if standard and short and short.period_kind:
        # WAVEWATCH III gives the periods of the whole sea the standard names of the wind sea's.
        misnamed = name in ("t02", "t01", "t0m1") and standard.column == "sea_period"
        if misnamed or standard == Meaning(short.column):
            return short
    if standard or not short:
        return standard and refined(standard, description)
    if standard_name not in ("", "unknown") and (
        _ANOTHER_STATISTIC.search(standard_name)
        or not re.search("wave|wind|signif|period", standard_name)
    ):
        return None
    subject = "wind" if short.column.startswith("wind") else "wave"
    if name in WAVEWATCH and re.search(_ANOTHER_SUBJECT[subject], description, re.I):
        return None
    if short.column.endswith("direction"):
        stated = refined(Meaning(short.column), f"{standard_name} {description}")
        return short if stated.towards is None else stated
    return short


def refined(meaning: Meaning, description: str) -> Meaning:
    """With the kind of period or the sense of direction that a description alone gives."""
    text = description.lower().replace("_direction", " direction").replace("_to ", " to ")
    if meaning.column.endswith("period") and not meaning.period_kind:
        kinds = [kind for kind, words in _KIND_IN_WORDS.items() if re.search(words, text)]
        return replace(meaning, period_kind=kinds[0]) if len(kinds) == 1 else meaning
    if meaning.column.endswith("direction") and meaning.towards is None:
        senses = [sense for sense, words in _SENSE_IN_WORDS.items() if re.search(words, text)]
        return replace(meaning, towards=senses[0]) if len(senses) == 1 else meaning
    return meaning


def resembles(words: str) -> str | None:
    """The column that an unknown variable's names suggest; ``other`` for any other waves or wind.

    Either component of the wind gives ``wind_u``.

    Examples
    --------
    >>> resembles("Hsig Significant height"), resembles("VZMX maximum wave height")
    ('wave_height', 'other')
    """
    text = words.lower().replace("_", " ")
    if re.search(r"(short|long).?wave|microwave|waveform|precip", text):
        return None
    if re.search(r"wave|swell|significant|\b(hs|hsig|hm0|swh|tp|tz|tm0[12])\b", text):
        subject, main = "wave", r"height|\b(hs|hsig|hm0|swh)\b"
    elif re.search(r"wind(?!ow)|\b(wspd|wdir|[uv]10+)\b", text):
        subject, main = "wind", r"speed|spd"
    else:
        return None
    if re.search(r"max|highest|spread|error|gust|stress|stokes|flag|\bband\b|uncertain", text):
        return "other"
    if subject == "wind" and re.search(r"component|ward wind|\b[xy] wind|\b[uv](10+)?\b", text):
        return "wind_u"
    if subject == "wave" and re.search(r"(mean|average) (wave )?height", text):
        return "other"
    if re.search(r"dir(ection)?\b", text):
        return f"{subject}_direction"
    if subject == "wave" and re.search(r"period|\b(tp|tz|tm0[12])\b", text):
        return "wave_period"
    return (
        {"wave": "wave_height", "wind": "wind_speed"}[subject] if re.search(main, text) else "other"
    )
