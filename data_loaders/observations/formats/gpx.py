"""The timed tracks of a GPX file, as reports of position."""

from collections.abc import Iterator
from itertools import pairwise
from typing import Any

import numpy as np
import pandas as pd

from data_loaders.errors import NotObservations
from data_loaders.files.source import Source
from data_loaders.observations.batch import Batch
from data_loaders.options.reading import ReadingOptions
from data_loaders.wording import Assumption


def recognise(source: Source) -> bool:
    return source.head.lstrip().startswith(b"<") and b"<gpx" in source.head[:4000]


def read(source: Source, options: ReadingOptions) -> Iterator[Batch]:
    from data_loaders.places.gpx import read_gpx

    if not options.of_tracks:
        remedy = "Give it to `seastate encounter` as a track, or to `seastate route` as --route."
        raise NotObservations("a GPX file holds no waves or wind", remedy)
    every = list(read_gpx(source))
    lines = [line for line in every if not np.isnan(line.seconds).all()]
    if not lines:
        raise NotObservations("no track in it has times", "Export the recorded track, not a route.")
    lat, lon = np.concatenate([line.points for line in lines]).T
    time = pd.to_datetime(np.concatenate([line.seconds for line in lines]), unit="s", utc=True)
    rows = {"time": time, "lat": lat, "lon": lon}
    # A plotter names a track for each day, but a fleet's tracks run at the same time.
    if _overlap(lines):
        names = [line.name or f"track {number}" for number, line in enumerate(lines, 1)]
        # Tracks of one name that overlap each other are different ships too.
        for name in set(names):
            same = [number for number, each in enumerate(names) if each == name]
            if _overlap([lines[number] for number in same]):
                for number in same:
                    names[number] = f"{name} {number + 1}"
        rows["platform"] = pd.Categorical(np.repeat(names, [len(line.seconds) for line in lines]))
    notes = ["Line numbers count the points of the tracks."]
    if untimed := len(every) - len(lines):
        notes.append(Assumption(f"Routes and tracks without times were left out ({untimed})."))
    yield Batch(rows, np.arange(len(time)) + 1, notes=notes)


def _overlap(lines: list[Any]) -> bool:
    spans = sorted((np.nanmin(line.seconds), np.nanmax(line.seconds)) for line in lines)
    return any(later[0] < earlier[1] for earlier, later in pairwise(spans))
