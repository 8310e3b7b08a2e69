"""`analyses.record`: from what a caller gives to what the pipeline takes."""

from os import PathLike
from typing import Any

import pandas as pd

from analyses.common.settings.record import RecordSettings
from analyses.result import Progress, no_progress
from analyses.wave_records.pipeline import records_of
from analyses.wave_records.result import Records
from data_loaders.errors import InputError
from data_loaders.files.finding import Paths
from data_loaders.records import ElevationRecord, MeasuredSpectra, RecordSet, load_records
from seastate.loads import ScatterTable, standard_climate


def record(
    source: RecordSet | ElevationRecord | MeasuredSpectra | Paths | None,
    *,
    wind: pd.DataFrame | None = None,
    climate: ScatterTable | str | None = None,
    progress: Progress = no_progress,
    **options: Any,
) -> Records:
    """Analyse elevation records and measured spectra.

    Parameters
    ----------
    source
        What `data_loaders.load_records` gave, one record, or files that need no reading option.
        With None, only the freak waves of the ``climate`` are computed.
    wind
        An observation table of one station, whose ``wind_speed`` is matched by time.
    climate
        A scatter table, or the name of a standard one, for the freak waves of a ship's life.
    **options
        Those of `RecordSettings`.

    Raises
    ------
    InputError
        If an option is out of range, or no record shows a moving surface.

    Examples
    --------
    >>> import numpy as np
    >>> from data_loaders import ElevationRecord
    >>> surface = np.sin(2 * np.pi * np.arange(4800) / 32)
    >>> float(record(ElevationRecord.of(surface, rate=4)).records["h13"][0])
    2.0
    """
    settings = RecordSettings(**options)
    if isinstance(climate, str):
        climate = standard_climate(climate)
    given = _as_set(source, climate)
    return records_of(given, wind, climate, settings, progress)


def _as_set(source: Any, climate: ScatterTable | None) -> RecordSet:
    if isinstance(source, ElevationRecord):
        source = RecordSet(elevations=[source])
    elif isinstance(source, MeasuredSpectra):
        source = RecordSet(spectra=[source])
    elif source is None:
        source = RecordSet()
    elif not isinstance(source, RecordSet):
        named = [source] if isinstance(source, str | PathLike) else source
        if isinstance(source, pd.DataFrame) or not isinstance(
            next(iter(named), ""), str | PathLike
        ):
            raise InputError(
                "samples need their rate", "Pass data_loaders.ElevationRecord.of(samples, rate)."
            )
        source = load_records(source)
    if not (source.elevations or source.spectra or climate):
        raise InputError("there is no record to analyse", "Name files, or try --demo.")
    return source  # type: ignore[no-any-return]
