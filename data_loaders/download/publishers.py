"""Where NDBC and ICOADS keep their files, and which of them the cache already has."""

import os
import re
import sys
from collections.abc import Callable, Iterable
from dataclasses import dataclass, field
from datetime import UTC, datetime
from os import PathLike
from pathlib import Path
from typing import Unpack

from data_loaders.download.transfer import DownloadError, NotPublished, Transfer
from data_loaders.errors import InputError
from data_loaders.options import keywords
from data_loaders.options.download import DownloadOptions
from data_loaders.options.gathering import gather, takes
from data_loaders.options.kinds import several
from data_loaders.wording import first_few

NDBC_SERVER = "https://www.ndbc.noaa.gov"
NDBC_FOLDER = "data/historical/stdmet"
ICOADS_SERVER = "https://www.ncei.noaa.gov"
ICOADS_ARCHIVE = "data/international-comprehensive-ocean-atmosphere/v3/archive"
_FIRST_NDBC_YEAR = 1970
_FIRST_ICOADS_YEAR = 1662
_LAST_DELAYED_MODE_YEAR = 2014

# Names carry a release and a creation date, so they are looked up in the folder's listing.
_ICOADS_NAMES = {
    "final-untrim": re.compile(r"IMMA1_R[\d.]+_(?P<year>\d{4})-(?P<month>\d\d)\.gz"),
    "nrt/monthly": re.compile(
        r"icoads-nrt_r[\d.]+_final_d(?P<year>\d{4})(?P<month>\d\d)_c\d{8}\.dat\.gz"
    ),
}


@dataclass
class Download:
    """What a download gave.

    Attributes
    ----------
    paths : list of Path
        Every wanted file that is now on disk, ready for `data_loaders.load`.
    fetched : int
        How many of them were not in the cache.
    missing : list of str
        The station-years or months that the publisher does not have.
    """

    folder: Path
    paths: list[Path] = field(default_factory=list)
    fetched: int = 0
    missing: list[str] = field(default_factory=list)


def cache_folder() -> Path:
    """``SEASTATE_CACHE``, or else the system's usual place for a cache."""
    if chosen := os.environ.get("SEASTATE_CACHE"):
        return Path(chosen)
    usual = os.environ.get("LOCALAPPDATA" if os.name == "nt" else "XDG_CACHE_HOME")
    fallback = "Library/Caches" if sys.platform == "darwin" else ".cache"
    return Path(usual or Path.home() / fallback, "seastate")


@takes(DownloadOptions)
def download_ndbc(
    stations: str | Iterable[str],
    years: Iterable[int],
    *,
    folder: str | PathLike[str] | None = None,
    progress: Callable[[str], None] = lambda step: None,
    **options: Unpack[keywords.Download],
) -> Download:
    """Fetch NDBC standard meteorological files, one for each station and past year.

    Parameters
    ----------
    folder
        Where the files go; by default ``ndbc`` in the cache.

    Raises
    ------
    DownloadError
        If a transfer keeps failing, or none of the files exists.
    """
    names = [_station(name) for name in several(stations)]
    wanted_years = [_checked_year(year, _FIRST_NDBC_YEAR, "NDBC") for year in years]
    wanted = list(dict.fromkeys((name, year) for name in names for year in wanted_years))
    transfer = Transfer(**gather([DownloadOptions], options), progress=progress)
    base = f"{transfer.server or NDBC_SERVER}/{NDBC_FOLDER}"
    result = Download(Path(folder) if folder is not None else cache_folder() / "ndbc")
    for number, (station, year) in enumerate(wanted, 1):
        target = result.folder / f"{station}h{year}.txt.gz"
        if transfer.refresh or not target.is_file():
            progress(f"Fetching {target.name} ({number} of {len(wanted)})")
            try:
                transfer.save(f"{base}/{target.name}", target)
            except NotPublished:
                result.missing.append(f"{station} {year}")
                continue
            result.fetched += 1
        result.paths.append(target)
    remedy = "Check the station and its years at NDBC; a year is published after it has ended."
    return _unless_empty(result, base, remedy)


@takes(DownloadOptions)
def download_icoads(
    months: str | Iterable[str],
    *,
    folder: str | PathLike[str] | None = None,
    progress: Callable[[str], None] = lambda step: None,
    **options: Unpack[keywords.Download],
) -> Download:
    """Fetch ICOADS release 3 in IMMA1, one file for each month given as ``"YYYY-MM"``.

    Of several files for one month the latest release is taken. The other parameters are those
    of `download_ndbc`.
    """
    wanted = list(dict.fromkeys(map(_month, several(months))))
    transfer = Transfer(**gather([DownloadOptions], options), progress=progress)
    base = f"{transfer.server or ICOADS_SERVER}/{ICOADS_ARCHIVE}"
    result = Download(Path(folder) if folder is not None else cache_folder() / "icoads")
    listings: dict[str, dict[tuple[int, int], str]] = {}
    for number, (year, month) in enumerate(wanted, 1):
        # One name a month, whatever the release, so that a refresh replaces and never doubles.
        target = result.folder / f"icoads_{year}-{month:02}.imma.gz"
        if transfer.refresh or not target.is_file():
            part = "final-untrim" if year <= _LAST_DELAYED_MODE_YEAR else "nrt/monthly"
            if part not in listings:
                progress(f"Reading the list of {part}")
                listings[part] = _latest_names(transfer.text(f"{base}/{part}/"), part)
            if (name := listings[part].get((year, month))) is None:
                result.missing.append(f"{year}-{month:02}")
                continue
            progress(f"Fetching {name} ({number} of {len(wanted)})")
            transfer.save(f"{base}/{part}/{name}", target)
            result.fetched += 1
        result.paths.append(target)
    return _unless_empty(result, base, "Check the months; a month is published after it has ended.")


def months_between(first: str, last: str) -> list[str]:
    """Every month from one to the other, both included; a bare year stands for all its months."""
    start = _month(first if "-" in first else f"{first}-01")
    end = _month(last if "-" in last else f"{last}-12")
    numbers = range(start[0] * 12 + start[1] - 1, end[0] * 12 + end[1])
    return [f"{number // 12}-{number % 12 + 1:02}" for number in numbers]


def _latest_names(listing: str, part: str) -> dict[tuple[int, int], str]:
    def release(match: re.Match[str]) -> list[int]:
        return [int(number) for number in re.findall(r"\d+", match[0])]

    matches = sorted(_ICOADS_NAMES[part].finditer(listing), key=release)
    return {(int(match["year"]), int(match["month"])): match[0] for match in matches}


def _unless_empty(result: Download, base: str, remedy: str) -> Download:
    if not result.paths and not result.missing:
        raise InputError("Nothing was asked for", "Name at least one station and year, or month.")
    if not result.paths:
        shown = first_few(result.missing, 5)
        raise DownloadError(f"The server has no file for {shown}", remedy, base)
    return result


def _station(name: str) -> str:
    if not re.fullmatch(r"[A-Za-z0-9]{4,7}", name := str(name).strip()):
        remedy = "Give ids such as 46035 or TPLM2, with spaces between them."
        raise InputError(f"{name!r} is not an NDBC station id", remedy)
    return name.lower()


def _checked_year(year: int, first: int, publisher: str) -> int:
    last = datetime.now(UTC).year
    if not first <= year <= last:
        raise InputError(f"{publisher} has no year {year}", f"Give years from {first} to {last}.")
    return year


def _month(text: str) -> tuple[int, int]:
    if not (match := re.fullmatch(r"(\d{4})-(0?[1-9]|1[0-2])", text.strip())):
        raise InputError(f"{text!r} is not a month", "Write it as YYYY-MM, such as 1979-09.")
    return _checked_year(int(match[1]), _FIRST_ICOADS_YEAR, "ICOADS"), int(match[2])
