"""Whether the values as read can be a climate at all. docs/quality.md gives the reasons."""

from collections.abc import Iterable, Iterator
from typing import SupportsFloat

import numpy as np
import pandas as pd

from data_loaders.observations.quality.ranges import RANGES
from data_loaders.observations.table import MEASURED
from seastate.constants import DAY

# Counts and sums under names such as "wave_height.sum". Those of a file's blocks add up.
Tally = dict[str, float]
_UNITS = {"wave_height": ("m", "cm", "ft"), "wind_speed": ("m/s", "km/h", "kn")}
# Above the mean of the stormiest ocean, which a single storm can pass.
_HIGHEST_MEAN = {"wave_height": 5.0, "wind_speed": 14.0}
_LONGER_THAN_A_STORM_DAYS = 30
_FEWEST = 20
_NINES = (9.9, 9.99)


def tally_of(rows: pd.DataFrame) -> Tally:
    """What `doubts` needs to know of these rows."""
    found: dict[str, SupportsFloat] = {}
    for name in (name for name in rows.columns.tolist() if name in MEASURED):
        if (column := rows[name]).dtype.kind not in "fiu":
            continue
        values = column.to_numpy(float, na_value=np.nan)
        known = np.isfinite(values)
        found[f"{name}.count"] = np.count_nonzero(known)
        if name in _UNITS:
            values = values if known.all() else values[known]
            high = values[values > 8]
            found[f"{name}.sum"], found[f"{name}.squares"] = values.sum(), np.square(values).sum()
            found[f"{name}.impossible"] = np.count_nonzero(high > RANGES[name][1])
            found[f"{name}.nines"] = sum(np.count_nonzero(high == code) for code in _NINES)
            found[f"{name}.high"] = np.count_nonzero(high < 12)
    if len(rows) and "time" in rows and (time := rows["time"].array).dtype.kind == "M":
        found["days"] = (time.max() - time.min()).total_seconds() / DAY
    return {name: float(value) for name, value in found.items()}


def total(tallies: Iterable[Tally]) -> Tally:
    found: Tally = {}
    for tally in tallies:
        found |= {name: found.get(name, 0) + value for name, value in tally.items()}
    return found


def doubts(tally: Tally, *, checked: bool = True) -> Iterator[tuple[str, str]]:
    """What speaks against these heights and winds: the kind of each doubt, and a sentence.

    A few impossible values matter only if the table is not ``checked`` by the quality rules.
    """
    for name, (unit, far_smaller, smaller) in _UNITS.items():
        if not (count := tally.get(f"{name}.count")):
            continue
        words, limit = name.replace("_", " "), RANGES[name][1]
        mean, impossible = tally.get(f"{name}.sum", 0) / count, tally.get(f"{name}.impossible", 0)
        usual = _HIGHEST_MEAN[name]
        is_long = count >= _FEWEST and tally.get("days", 0) >= _LONGER_THAN_A_STORM_DAYS
        remedy = (
            f"Check the unit: if it is {smaller}, add --unit {name}={smaller}, and likewise for "
            f"{far_smaller}."
        )
        if impossible >= (max(0.02 * count, min(3, count)) if checked else 1):
            share = f"{impossible:,.0f} of the {count:,.0f} {words}s"
            yield (
                f"{name}.unit",
                f"{share} are above {limit} {unit}, which no sea reaches. If they are in "
                f"{far_smaller}, add --unit {name}={far_smaller}, and likewise for {smaller}. If "
                "they are a code, name it with --missing.",
            )
        elif is_long and mean > usual:
            text = f"The mean {words} is {mean:.1f} {unit}, above that of any ocean."
            yield f"{name}.unit", f"{text} {remedy}"
        elif is_long and name == "wave_height" and mean > _highest_mean_in_wind(tally):
            text = f"The mean {words} is {mean:.1f} {unit}, too high for the winds beside it."
            yield f"{name}.unit", f"{text} {remedy}"
    nines = tally.get("wave_height.nines", 0)
    if nines >= 3 and 2 * nines > tally.get("wave_height.high", 0):
        yield (
            "wave_height.code",
            f"{nines:,.0f} wave heights are 9.9 or 9.99 m, and few others come near. If that is a "
            "code for a missing value, name it with --missing.",
        )


def _highest_mean_in_wind(tally: Tally) -> float:
    """A heavy swell, and more than the fully developed sea of 0.025 U² on top of it [m]."""
    count = tally.get("wind_speed.count", 0)
    return 2.2 + 0.03 * tally.get("wind_speed.squares", 0) / count if count >= _FEWEST else np.inf
