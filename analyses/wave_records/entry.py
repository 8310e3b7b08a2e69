"""`analyses.record`: from what a caller gives to what the pipeline takes."""

from collections.abc import Mapping
from os import PathLike
from typing import Any, Unpack

import pandas as pd

from analyses.common.run import recorded
from analyses.common.settings import keywords
from analyses.common.settings.questions import RECORD
from analyses.common.settings.record import RecordInputs, RecordSettings
from analyses.common.sources import scatter_of
from analyses.result import Progress, no_progress
from analyses.wave_records.pipeline import records_of
from analyses.wave_records.result import Records
from data_loaders import InputError, load
from data_loaders.files.finding import Paths
from data_loaders.options.design import ScatterOptions
from data_loaders.options.gathering import SettingsFile, gather, refuse, takes
from data_loaders.options.kinds import several
from data_loaders.options.records import RecordReading
from data_loaders.records import ElevationRecord, MeasuredSpectra, RecordSet, load_records
from seastate.loads import ScatterTable, standard_climate


@recorded(*RECORD)
@takes(*RECORD)
def record(
    source: RecordSet | ElevationRecord | MeasuredSpectra | Paths | None,
    settings: RecordSettings | SettingsFile | None = None,
    *,
    progress: Progress = no_progress,
    **options: Unpack[keywords.Record],
) -> Records:
    """Analyse surface elevation records and measured wave spectra.

    Parameters
    ----------
    source : paths, RecordSet, ElevationRecord, MeasuredSpectra or None
        Files, the result of `data_loaders.load_records`, or one record of elevations [m]. With
        None, only the freak waves of the ``climate`` are estimated; it may be a `ScatterTable`.
    settings : RecordSettings or path, optional
        The settings, or a TOML file of any of the keywords. Keywords override it.
    progress : callable, optional
        Called with the name of each step as it starts.

    Returns
    -------
    Records
        Each record's wave heights [m], periods [s] and spectral parameters, the individual waves,
        the freak waves, and with two gauges the wave directions [degrees].

    Raises
    ------
    InputError
        If an option is out of range, or no record shows a moving surface.

    Notes
    -----
    Individual waves lie between zero crossings. H1/3 is the mean height of the highest third, and
    Hm0 is four times the standard deviation of the elevation. Spectra are estimated by Welch's
    method, or by Blackman and Tukey's if there are many gaps. See docs/records.md.

    Examples
    --------
    >>> import numpy as np
    >>> from data_loaders import ElevationRecord
    >>> surface = np.sin(2 * np.pi * np.arange(4800) / 32)  # an amplitude of 1 m
    >>> float(record(ElevationRecord.of(surface, rate=4)).records["h13"][0])
    2.0
    """
    given = gather(RECORD, options, settings)
    chosen, inputs = RecordSettings.from_given(given), RecordInputs.from_given(given)
    climate = _climate(inputs, given)
    found = _as_set(source, given, progress)
    if not (found.elevations or found.spectra or climate):
        raise InputError("there is no record to analyse", "Name files, or try the demo.")
    return records_of(found, _wind(inputs.wind, given), climate, chosen, progress)


def _climate(inputs: RecordInputs, given: Mapping[str, Any]) -> ScatterTable | None:
    if inputs.scatter is None:
        refuse(given, [ScatterOptions], "a --scatter table")
        is_name = isinstance(inputs.climate, str)
        return standard_climate(inputs.climate) if is_name else inputs.climate
    if inputs.climate is not None:
        raise InputError("--scatter and --climate both give a climate", "Give one.")
    return scatter_of(given)


def _as_set(source: Any, given: Mapping[str, Any], progress: Progress) -> RecordSet:
    if isinstance(source, ElevationRecord | MeasuredSpectra | RecordSet):
        refuse(given, [RecordReading], "files as they are read", but=["anemometer_height"])
    if isinstance(source, ElevationRecord):
        return RecordSet(elevations=[source])
    if isinstance(source, MeasuredSpectra):
        return RecordSet(spectra=[source])
    if source is None or isinstance(source, RecordSet):
        return RecordSet() if source is None else source
    paths = several(source)
    if isinstance(source, pd.DataFrame) or not isinstance(next(iter(paths), ""), str | PathLike):
        raise InputError(
            "samples need their rate", "Pass data_loaders.ElevationRecord.of(samples, rate)."
        )
    progress("Reading the records")
    return load_records(paths, **RecordReading.among(given))


def _wind(wind: Any, given: Mapping[str, Any]) -> pd.DataFrame | None:
    if wind is None or isinstance(wind, pd.DataFrame):
        return wind
    try:
        return load(wind, anemometer_height=given.get("anemometer_height"))
    except InputError as error:
        error.remedy += (
            " Here the reading options describe the records, so give the wind's to `seastate "
            "convert`, and its output to --wind."
        )
        raise
