"""``seastate download``."""

from enum import StrEnum
from pathlib import Path
from typing import Annotated, Any

import typer

from reports.cli.terminal import progress, say
from seastate.errors import BadValue


class Publisher(StrEnum):
    NDBC = "ndbc"
    ICOADS = "icoads"


def download(
    publisher: Annotated[
        Publisher,
        typer.Argument(
            case_sensitive=False, help="The publisher: ndbc for buoys, or icoads for ships."
        ),
    ],
    first: Annotated[
        str,
        typer.Option(
            "--from",
            metavar="WHEN",
            help="The first year (YYYY), or for ICOADS the first month (YYYY-MM).",
        ),
    ],
    stations: Annotated[
        list[str] | None,
        typer.Argument(help="The identifiers of the NDBC stations, such as 46035."),
    ] = None,
    last: Annotated[
        str | None,
        typer.Option(
            "--to",
            metavar="WHEN",
            help="The last year or month. By default only the first is downloaded.",
        ),
    ] = None,
    output: Annotated[
        Path | None,
        typer.Option(
            "--output",
            "-o",
            file_okay=False,
            metavar="DIR",
            help="Save the files in this folder instead of the cache.",
        ),
    ] = None,
    *,
    given: dict[str, Any],
) -> None:
    """Download NDBC station-years or ICOADS months into a cache, and print their paths.

    For example: seastate download ndbc 46035 --from 1990 --to 2011
    """
    from functools import partial

    from data_loaders.download.publishers import download_icoads, download_ndbc, months_between

    last = last or first
    if publisher is Publisher.NDBC:
        if not stations:
            raise BadValue("Name a station, as in: seastate download ndbc 46035 --from 2010")
        if not (first.isdecimal() and last.isdecimal()):
            raise BadValue(f"NDBC files hold whole years, got {first!r} to {last!r}. Give YYYY.")
        wanted: range | list[str] = range(int(first), int(last) + 1)
        fetch = partial(download_ndbc, stations, range(int(first), int(last) + 1))
    else:
        if stations:
            raise BadValue(
                f"An ICOADS month holds every ship, so {stations[0]!r} cannot be chosen here. "
                "Give the months with --from and --to."
            )
        wanted = months = months_between(first, last)
        fetch = partial(download_icoads, months)
    if not wanted:
        raise BadValue(f"--to {last} comes before --from {first}. Swap them.")

    with progress() as step:
        result = fetch(folder=output, progress=step, **given)
    for path in result.paths:
        say(str(path))
    if result.missing:
        say(f"Not published: {', '.join(result.missing)}.", err=True)
    cached = len(result.paths) - result.fetched
    say(f"{result.fetched} fetched and {cached} already there, in {result.folder}", err=True)
