"""Which variable of a dataset is which quantity, and how its values become SI."""

import re
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np

from data_loaders.errors import InputError
from data_loaders.grids.names import ECMWF, SHORT_NAMES, Meaning, meaning_of, refined
from data_loaders.grids.values import attribute, floats
from data_loaders.text.units import EXAMPLES, SI, Unit, dimension_of, unit_named
from seastate.arrays import Floats
from seastate.constants import TZ_PER_PERIOD

STANDARD_HEIGHT = 10.0  # of the wind [m]
_HERTZ = Unit("Hz", "time", 1)
# Only beside hs do these names alone mean waves: in ERA5, tp is the rain.
_PLAIN = ("tp", "fp", "dir", "dp")
_HEIGHT = re.compile(r"(\d+(?:\.\d+)?)[ -]?m(?:et(?:er|re)s?)?\b(?! ?/| s\b| per)|\b[uv](10+)$")
_PRESSURES = ("hpa", "pa", "mb", "mbar", "millibar", "millibars")


@dataclass(frozen=True)
class Quantity:
    """A variable that holds waves or wind.

    Attributes
    ----------
    name
        The variable's name.
    meaning
        Its column, kind of period and sense of direction.
    stated_unit
        Its unit as the dataset writes it, which may be empty.
    given_unit
        The unit that the user gave for its column.
    height
        Of a wind above the surface [m], if the dataset tells.
    signed
        A direction is declared to run from −180° to 180°.
    """

    name: str
    meaning: Meaning
    stated_unit: str = ""
    given_unit: str = ""
    height: float | None = None
    signed: bool = False

    @property
    def column(self) -> str:
        """The column that it fills: a component of the wind counts as its speed."""
        return _filled_by(self.meaning.column)

    @property
    def unit(self) -> Unit:
        """The unit given, else the one stated, else SI."""
        dimension, text = dimension_of(self.column), self.given_unit or self.stated_unit
        if self.meaning.frequency and re.fullmatch(r"|hz|hertz|1/s|s[*^]*-1", text, re.I):
            return _HERTZ
        unit = _unit(text) if text else SI[dimension]
        if unit and unit.dimension == dimension:
            return unit
        raise InputError(
            f"{self.name} is in {text!r}, which is no known unit of {dimension}",
            f"Add --unit {self.column}=UNIT, with {EXAMPLES[dimension]}.",
        )

    def to_si(self, variable: Any) -> Floats:
        """Any selection of the variable in m, s, m/s, or degrees that it comes from."""
        return self.converted(floats(variable))

    def converted(self, values: Floats) -> Floats:
        """The same for values that have been read."""
        values = self.unit.to_si(values)
        if self.unit is _HERTZ:
            return np.asarray((1 / np.where(values == 0, np.nan, values)).round(5))
        if self.meaning.towards or self.signed:
            # A code for a missing value must not turn into a direction.
            valid = (values >= (-180 if self.signed else 0)) & (values <= 360)
            turned = (values + 180 * bool(self.meaning.towards)) % 360
            return np.where(valid, turned.round(5), values)
        return values


def quantities_of(
    dataset: Any, columns: Mapping[str, str] | None = None, units: Mapping[str, str] | None = None
) -> list[Quantity]:
    """The waves and wind of a dataset. Of those for one column, the best comes first.

    `columns` names a column's variable, or ``none``, and `units` gives a column's unit.
    The best period is the one nearest the zero-crossing period, and the best wind that nearest
    10 m. No values are read.
    """
    chosen = {
        column: name
        for column, name in (columns or {}).items()
        if re.search("_(height|period|direction|speed)$", column)
        and (name in dataset.variables or name.lower() == "none")
    }
    found = []
    for name, variable in dataset.data_vars.items():
        if variable.dtype.kind not in "fium":
            continue
        names = attribute(variable, "standard_name"), attribute(variable, "long_name")
        remarks = attribute(variable, "direction_convention", "convention", "units")
        meaning = meaning_of(_short_name(name, variable), *names, remarks)
        if name in _PLAIN and "hs" not in dataset and not _says_waves(variable):
            meaning = None
        if column := next((column for column in chosen if chosen[column] == name), None):
            if meaning and meaning.column in ("wind_u", "wind_v"):
                raise InputError(
                    f"{name} is one component of the wind",
                    "Leave it unnamed: it is read if the file has the other one too.",
                )
            if not meaning or meaning.column.partition("_")[2] != column.partition("_")[2]:
                words = " ".join([name, *names, remarks, attribute(variable, "comment")])
                meaning = refined(Meaning(column), words)
            meaning = Meaning(column, meaning.period_kind, meaning.towards, meaning.frequency)
        elif not meaning or _filled_by(meaning.column) in chosen or _is_excluded(variable, meaning):
            continue
        given = (units or {}).get(_filled_by(meaning.column), "")
        height = _height(variable) if meaning.column.startswith("wind") else None
        signed = meaning.column.endswith("direction") and _is_signed(variable)
        found.append(Quantity(name, meaning, attribute(variable, "units"), given, height, signed))
    return sorted(found, key=lambda each: _rank(each, dataset[each.name]))


def wind_of(east: Floats, north: Floats) -> tuple[Floats, Floats]:
    """The speed of a wind, and the direction that it comes from [degrees], by its components."""
    return np.hypot(east, north).round(5), (180 + np.degrees(np.arctan2(east, north))).round(3)


def heights_along(level: Any) -> Floats | None:
    """The heights above the surface [m] that a coordinate holds, or None if it is another kind."""
    unit = _unit(attribute(level, "units") or "m")
    words = f"{level.name} {attribute(level, 'standard_name')}".lower()
    is_height = re.search(r"^(height|alt|z )| (height|altitude)$", words) or (
        attribute(level, "positive") == "up"
    )
    if not (is_height and unit and unit.dimension == "length" and level.dtype.kind in "fiu"):
        return None
    return unit.to_si(floats(level)) * (-1 if attribute(level, "positive") == "down" else 1)


def _short_name(name: str, variable: Any) -> str:
    """The name to look up. Zarr copies of ERA5 keep it as an attribute."""
    if "GRIB_paramId" in variable.attrs:  # only in GRIB is the sense of these two certain
        return {"ws": "WSPD", "wdir": "WDIR"}.get(name, name)
    return short if (short := attribute(variable, "short_name")) in ECMWF else name


def _filled_by(column: str) -> str:
    return "wind_speed" if column in ("wind_u", "wind_v") else column


def _unit(text: str) -> Unit | None:
    plain = re.sub(r"sec(ond)?s?\b", "s", re.sub(r"\bmet(er|re)s?", "m", text.lower()))
    return unit_named(text) or unit_named(plain) or (SI["angle"] if plain[:3] == "deg" else None)


def _says_waves(variable: Any) -> bool:
    return bool(re.search("wave|wind|period", attribute(variable, "standard_name", "long_name")))


def _is_excluded(variable: Any, meaning: Meaning) -> bool:
    """A gust or another statistic under the standard name of the mean, or a wind aloft."""
    if re.search(r"time: *(max|min|standard_dev|variance)", attribute(variable, "cell_methods")):
        return True
    is_surface_wind = variable.name in ECMWF
    return (meaning.column.startswith("wind") and not is_surface_wind) and (
        "gust" in f"{variable.name} {attribute(variable, 'long_name')}".lower()
        or any(attribute(c, "units").lower() in _PRESSURES for c in variable.coords.values())
    )


def _is_signed(variable: Any) -> bool:
    limits = (variable.attrs.get(name) for name in ("valid_min", "valid_range"))
    return any(np.min(each) < 0 for each in limits if np.asarray(each).dtype.kind in "fi")


def _height(variable: Any) -> float | None:
    words = f"{attribute(variable, 'long_name')} {variable.name}".replace("_", " ")
    if match := _HEIGHT.search(words):
        return float(match[1] or match[2])
    listed = variable.encoding.get("coordinates", "").split() or variable.coords
    for name, level in variable.coords.items():
        # An altitude is the station's, and not the anemometer's above it.
        is_altitude = "alt" in f"{name} {attribute(level, 'standard_name')}".lower()
        if (name in listed or name in variable.dims) and level.size == 1 and not is_altitude:
            heights = heights_along(level)
            if heights is not None and heights.item() > 0:
                return float(heights.item())
    return None


def _rank(quantity: Quantity, variable: Any) -> tuple[float, ...]:
    kind, names = quantity.meaning.period_kind, list(SHORT_NAMES)
    return (
        bool(re.search("model|ecmwf|unfiltered|raw", quantity.name, re.I)),
        abs((quantity.height or STANDARD_HEIGHT) - STANDARD_HEIGHT),
        1 - TZ_PER_PERIOD[kind] if kind else 1,
        quantity.meaning.frequency,
        names.index(quantity.name) if quantity.name in names else len(names),
        quantity.column != quantity.meaning.column,
        not attribute(variable, "standard_name"),
        attribute(variable, "standard_name").endswith("maximum"),
    )
