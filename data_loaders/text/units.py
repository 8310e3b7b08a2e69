"""Units as people write them, and their size in SI."""

import math
import re
from collections.abc import Iterable
from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from data_loaders.text.folding import fold
from seastate.arrays import Floats
from seastate.constants import DOUGLAS_HEIGHTS, FOOT, KNOT


@dataclass(frozen=True)
class Unit:
    """A unit: what it measures, and the factor to metres, seconds, m/s or degrees."""

    name: str
    dimension: str
    factor: float

    @property
    def highest_degree(self) -> int | None:
        """Of a scale, whose degrees no factor converts."""
        return {"Beaufort": 12, "Douglas": len(DOUGLAS_HEIGHTS) - 1}.get(self.name)

    def to_si(self, values: Floats) -> Floats:
        if self.name == "Douglas":
            degrees = np.arange(len(DOUGLAS_HEIGHTS))
            return np.where(
                np.isin(values, degrees), np.interp(values, degrees, DOUGLAS_HEIGHTS), np.nan
            )
        if self.name == "Beaufort":
            # The WMO equivalent speeds follow 0.836 B^1.5 m/s.
            return np.asarray(0.836 * np.sign(values) * np.abs(values) ** 1.5)
        if self.factor == 1:
            return values
        # Dividing gives 1.23 for 123 cm, where multiplying can be off in the last place.
        inverse = 1 / self.factor
        return values / inverse if inverse == round(inverse) else values * self.factor

    def count(self, number: float, unit: "Unit | None") -> float | None:
        """How many of this unit make a number of another; None if that cannot be said."""
        if math.isnan(number) or not unit or unit.dimension != self.dimension:
            return None
        if unit == self:
            return number
        return None if self.highest_degree else float(unit.to_si(np.array(number))) / self.factor


_UNITS = [
    (Unit("m", "length", 1), "m meter meters metre metres metro metros metri mtr м 米"),
    (Unit("dm", "length", 0.1), "dm decimetres decimeters дм"),
    (Unit("cm", "length", 0.01), "cm centimeter centimeters centimetre centimetres см"),
    (Unit("mm", "length", 0.001), "mm millimeter millimeters millimetre millimetres"),
    (Unit("ft", "length", FOOT), "ft feet foot pieds pies fuss"),
    (Unit("inches", "length", 0.0254), "inch inches"),
    (Unit("half metres", "length", 0.5), "halfm halfmetre halfmetres halfmeter halfmeters 1/2m"),
    (Unit("Douglas", "length", 1), "douglas douglasscale douglasseascale dss wmo3700"),
    (Unit("s", "time", 1), "s sec secs second seconds sek sekunden secondes segundos seg с 秒"),
    (
        Unit("m/s", "speed", 1),
        "m/s ms-1 ms mps m/sec m/sek msec-1 meters/second metres/second meter/second "
        "metre/second meters/sec metersecond-1 meterssecond-1 м/с 米/秒 "
        "meter/sekund",
    ),
    (Unit("cm/s", "speed", 0.01), "cm/s cms-1"),
    (Unit("ft/s", "speed", FOOT), "ft/s fps"),
    (
        Unit("kn", "speed", KNOT),
        "kn kt kts knot knots knoten noeuds nœuds nds nudos nos nodi knopen knop knob "
        "уз узлы ノット",
    ),
    (Unit("0.1 kn", "speed", 0.1 * KNOT), "knotsx10"),
    (Unit("km/h", "speed", 1 / 3.6), "km/h kmh kph kmph km/hr kmh-1 km/u km/t км/ч"),
    (Unit("mph", "speed", 0.44704), "mph mi/h miles/hour"),
    (Unit("Beaufort", "speed", 1), "beaufort bft bf beaufortscale bn"),
    (
        Unit("degrees", "angle", 1),
        "° o deg degs degree degrees degt degtrue degreetrue degreestrue °t °true grad grados "
        "graus gradi graden degres град 度 degreesnorth degreenorth degn °n n degreeseast "
        "degreeeast dege °e e decimaldegrees dd compass",
    ),
    (Unit("degrees, going to", "angle", 1), "going-to degto degreesto"),
    (Unit("degrees west or south", "angle", -1), "degreeswest degw °w w degreessouth °s"),
    (Unit("tenths of a degree", "angle", 0.1), "degx10"),
    (Unit("tens of degrees", "angle", 10), "tens tensofdegrees tensofdeg 10sdeg decadegrees"),
    (Unit("rad", "angle", 180 / math.pi), "rad radian radians"),
]
BY_SPELLING = {fold(text): unit for unit, spellings in _UNITS for text in spellings.split()}
SI = {unit.dimension: unit for unit, _ in reversed(_UNITS) if unit.factor == 1}
TENS_OF_DEGREES, GOING_TO = BY_SPELLING["tens"], BY_SPELLING["going-to"]
TENTHS_OF_DEGREES = BY_SPELLING["degx10"]
DOUGLAS, KNOTS = BY_SPELLING["douglas"], BY_SPELLING["kn"]
# Of distances and pressures, which no table of observations holds: by spelling, the factor.
KILOMETRES = {
    **dict.fromkeys(("km", "kilometres", "kilometers"), 1.0),
    **dict.fromkeys(("m", "metres", "meters"), 0.001),
    **dict.fromkeys(("nm", "nmi", "nmile", "nmiles", "nauticalmiles"), 1.852),
    **dict.fromkeys(("mi", "miles"), 1.609344),
    **dict.fromkeys(("ft", "feet"), 0.0003048),
}
HECTOPASCALS = {"hpa": 1.0, "mb": 1.0, "mbar": 1.0, "pa": 0.01, "kpa": 10.0}
EXAMPLES = {
    "length": "m, cm, ft, douglas or 0.5m",
    "time": "s",
    "speed": "m/s, kn, km/h, mph, beaufort or 0.1m/s",
    "angle": "deg, 10deg, rad or going-to",
}


def dimension_of(column: str) -> str:
    """What one of our numeric columns measures."""
    if column.endswith(("height", "sea_state")):
        return "length"
    if column.endswith("period"):
        return "time"
    return "speed" if column.endswith(("speed", "wind_u", "wind_v")) else "angle"


def si_units(columns: Iterable[str]) -> dict[str, str]:
    """The name of the SI unit of each of these columns."""
    return {column: SI[dimension_of(column)].name for column in columns}


@lru_cache(4096)
def unit_named(text: str) -> Unit | None:
    """The unit that this text names, such as ``knots`` or ``0.1 m/s``."""
    key = re.sub(r"^in |[\s_*^·()\[\]]|\.(?!\d)", "", re.sub(r"[ _]per[ _]", "/", fold(text)))
    if key in BY_SPELLING:
        return BY_SPELLING[key]
    key = re.sub("^(tenthsofa?|1/10)", "0.1", key)
    match = re.fullmatch(r"(0?[.,]\d+|10)x?(.+)", key)
    if match and (unit := BY_SPELLING.get(match[2])):
        scale = float(match[1].replace(",", "."))
        # "10 m" beside a wind speed is the height of the anemometer.
        if scale > 0 and not unit.highest_degree and (scale < 1 or unit.dimension == "angle"):
            return Unit(f"{scale:g} {unit.name}", unit.dimension, scale * unit.factor)
    return None
