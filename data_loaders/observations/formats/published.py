"""The table of publishers' formats. A new format is a module of this package and a row here."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from functools import partial

from data_loaders.files.opening import naming
from data_loaders.files.source import Source
from data_loaders.observations.batch import Batch
from data_loaders.observations.formats import (
    fm13,
    gpx,
    imma,
    immt,
    isd,
    isd_csv,
    isd_lite,
    jma,
    knmi,
    meds,
    ncei_marine,
    ndbc,
    netcdf,
    nora10,
)
from data_loaders.observations.formats.fixed_width import mostly_matches
from data_loaders.observations.formats.rows import has_header
from data_loaders.options import ReadingOptions
from data_loaders.wording import Assumption

LAYOUT_OPTIONS = ("columns", "units", "timezone", "date_format", "missing", "flag_scheme")
_FLAGS = {each.name: each.flags[0] for each in ReadingOptions.declared()}
_DATED = ("date_format",)
_WIND = ("wind",)


@dataclass(frozen=True)
class Format:
    """A file format.

    Attributes
    ----------
    name
        What ``--format`` takes.
    title
        What the account calls it.
    recognise
        Judges by ``source.head``, ``head_lines()`` or ``magic``: quickly, and without raising.
    reader
        Yields a batch for each of ``source.blocks()``, or one for the whole file.
    honours
        Which of the `LAYOUT_OPTIONS` the reader applies. The account tells the user of any other
        that was given. ``wind`` stands for a ``columns`` that only chooses among the winds.
    """

    name: str
    title: str
    recognise: Callable[[Source], bool]
    reader: Callable[[Source, ReadingOptions], Iterable[Batch]]
    honours: tuple[str, ...] = ()

    def read(self, source: Source, options: ReadingOptions) -> Iterator[Batch]:
        with naming(source.name):
            yield from self.reader(source, options)

    def not_applied(self, options: ReadingOptions) -> list[str]:
        """A note on the options given that this format has no use for, if there are any."""
        idle = {name: _FLAGS[name] for name in LAYOUT_OPTIONS if name not in self.honours}
        given = {name: getattr(options, name) for name in idle}
        if "wind" in self.honours:
            idle["columns"] += " (except for wind_speed)"
            given["columns"] = options.columns.keys() - {"wind_speed"}
        unused = [flag for name, flag in idle.items() if given[name]]
        note = Assumption(f"This format has a fixed layout. Not applied: {', '.join(unused)}.")
        return [note] if unused else []


# In the order in which they are tried.
PUBLISHED = (
    Format("netcdf", "netCDF", netcdf.recognise, netcdf.read, ("columns", "units")),
    Format("gpx", "GPX", gpx.recognise, gpx.read),
    Format("ndbc", "NDBC standard meteorological", partial(has_header, ndbc.HEADER), ndbc.read),
    Format("isd", "ISD", partial(mostly_matches, isd.START), isd.read),
    Format("fm13", "FM 13 SHIP", fm13.recognise, fm13.read),
    Format("imma", "IMMA (ICOADS)", partial(mostly_matches, imma.START), imma.read),
    Format("immt", "IMMT", partial(mostly_matches, immt.START), immt.read),
    Format("isd-csv", "ISD global-hourly CSV", isd_csv.recognise, isd_csv.read, _DATED),
    Format("isd-lite", "ISD-Lite", isd_lite.recognise, isd_lite.read),
    Format("jma", "Japan Meteorological Agency CSV", jma.recognise, jma.read, _WIND + _DATED),
    Format("knmi", "KNMI station file", knmi.HEADER.opens, knmi.read, _WIND),
    Format("meds", "MEDS wave buoy CSV", meds.HEADER.opens, meds.read, _WIND + _DATED),
    Format("ncei-marine", "NCEI marine CSV", ncei_marine.HEADER.opens, ncei_marine.read, _DATED),
    Format(
        "ncei-bulk", "NCEI bulk marine CSV", ncei_marine.BULK.opens, ncei_marine.read_bulk, _DATED
    ),
    Format("nora10", "NORA10 hindcast", partial(has_header, nora10.HEADER), nora10.read),
)
