"""From files to elevation records and measured spectra."""

from dataclasses import replace
from typing import Unpack

from data_loaders.errors import InputError, NotObservations
from data_loaders.files.finding import Paths, find_sources
from data_loaders.files.source import Source
from data_loaders.options import keywords
from data_loaders.options.gathering import gather, takes
from data_loaders.options.records import RecordReading
from data_loaders.records import buoys, columns, ndbc_spectra
from data_loaders.records.layout import layout_of
from data_loaders.records.model import ElevationRecord, FileAccount, MeasuredSpectra, RecordSet
from data_loaders.records.options import RecordOptions
from data_loaders.records.sampling import to_records
from data_loaders.text.grid import Grid


@takes(RecordReading)
def load_records(paths: Paths, **given: Unpack[keywords.RecordReading]) -> RecordSet:
    """Read plain columns, Datawell raw and Spotter files, and NDBC spectra, known by content.

    Parameters
    ----------
    paths
        A file, folder or pattern, or several. In a folder, files that hold no record are skipped.
    **given
        ``units`` and ``columns`` also take mappings: ``{"elevation": ["wg1", "wg2"]}``.

    Returns
    -------
    RecordSet
        The records in SI units, by platform and time, and an account of every file.

    Raises
    ------
    InputError
        If a file cannot be read, or its rate, columns or date order are in doubt.
    """
    options = RecordOptions(RecordReading(**gather([RecordReading], given)))
    found, skipped = RecordSet(), []
    for source in find_sources(paths):
        account = FileAccount(file=source.name)
        try:
            elevations, spectra = _read(source, options, account)
        except InputError as error:
            error.file = error.file or source.name
            if not (source.found and isinstance(error, NotObservations)):
                raise
            skipped.append(error)
            account = FileAccount(file=source.name, format="skipped")
            account.assumptions.append(f"Skipped, as {error.cause}.")
            elevations, spectra = [], []
        if options.start is not None and elevations and found.elevations:
            raise InputError("--start dates one file, and there are several", "Give one at a time.")
        found.elevations.extend(
            _at_10m(each, options.text.anemometer_height) for each in elevations
        )
        found.spectra.extend(spectra)
        found.accounts.append(account)
    if not (found.elevations or found.spectra):
        raise skipped[0] if skipped else InputError("the archive holds no files", "Check the path.")
    if all(each.start is not None for each in found.elevations):
        found.elevations.sort(key=lambda each: (each.platform, each.start))
    found.spectra.sort(key=lambda each: (each.platform, each.time[0]))
    return found


def _read(
    source: Source, options: RecordOptions, account: FileAccount
) -> tuple[list[ElevationRecord], list[MeasuredSpectra]]:
    grid = Grid(source, options.text)
    if ndbc_spectra.recognises(grid):
        return [], ndbc_spectra.read(grid, options, account)
    # Naming a column is the way to read a buoy's file as plain columns.
    if buoys.is_spotter(grid) and not options.columns:
        samples = buoys.read_spotter(grid, account)
    elif buoys.is_datawell(grid, layout := layout_of(grid)) and not options.columns:
        samples = buoys.read_datawell(grid, layout, options, account)
    else:
        return to_records(columns.read(grid, layout, options, account), options, account), []
    if options.units:
        account.assumptions.append("The format fixes its unit, so --unit was not applied.")
    return to_records(samples, options, account), []


def _at_10m(record: ElevationRecord, height: float | None) -> ElevationRecord:
    if height is None or record.wind_speed is None:
        return record
    from seastate.hindcast import reduce_to_10m

    return replace(record, wind_speed=reduce_to_10m(record.wind_speed, height))
