"""One platform from the grids of waves and of wind that were read for one point."""

import re
from typing import Any

import numpy as np

from data_loaders.observations.table import constant

_CELL = re.compile(r"[\d.e-]+[NS] [\d.e-]+[EW]")


def join_streams(parts: list[dict[str, Any]], given_name: str | None) -> list[str]:
    """Move a wind without waves to the cell of the waves without wind, and give a note on it.

    ERA5 comes in two files, on grids of 0.25° and 0.5°, whose nearest cells differ. `parts` holds
    the columns of each file. The rule on duplicates then joins the rows of each time.
    """
    waves, winds = set(), []
    for part in parts:
        names = part["platform"].categories
        if "origin" in part and "lat" in part and len(names) == 1 and len(part["time"]):
            if not (names[0] == given_name or _CELL.fullmatch(names[0])):
                continue
            if "wave_height" in part and "wind_speed" not in part:
                waves.add((names[0], part["lat"][0], part["lon"][0]))
            elif "wind_speed" in part and "wave_height" not in part:
                winds.append(part)
    if len(waves) != 1 or not winds:
        return []
    ((name, lat, lon),) = waves
    for part in winds:
        size = len(part["time"])
        part.update(platform=constant(name, size), lat=np.full(size, lat), lon=np.full(size, lon))
    return [f"The wind is from its own nearest cell, and is given with the waves of {name}."]
