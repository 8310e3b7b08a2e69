"""Move one file over HTTP, with time-outs and retries, so that it arrives whole or not at all."""

import gzip
import math
import time
import zlib
from collections.abc import Callable
from dataclasses import dataclass
from datetime import UTC, datetime
from email.message import Message
from email.utils import parsedate_to_datetime
from http import HTTPStatus
from http.client import HTTPException, HTTPResponse
from pathlib import Path
from typing import IO, TypeVar
from urllib.error import HTTPError, URLError
from urllib.request import Request, urlopen

from data_loaders.errors import InputError
from data_loaders.files.placing import place, staging
from data_loaders.options.download import DownloadOptions
from data_loaders.wording import counted
from seastate import __version__

LARGEST_FILE = 8 * 2**30
LARGEST_LISTING = 32 * 2**20
_CHUNK = 2**18
_LONGEST_PAUSE = 60.0
_LONGEST_ASKED_WAIT = 600.0
_WORTH_RETRYING = {HTTPStatus.REQUEST_TIMEOUT, HTTPStatus.TOO_MANY_REQUESTS}

_T = TypeVar("_T")


class DownloadError(InputError):
    """A file could not be fetched."""


class NotPublished(DownloadError):
    """The server has no such file."""


class _BrokenTransfer(Exception):
    """A fault on the way, which another attempt may not meet."""

    def __init__(self, cause: object, asked_wait: float = 0.0) -> None:
        super().__init__(cause)
        self.asked_wait = asked_wait


@dataclass(frozen=True, kw_only=True)
class Transfer(DownloadOptions):
    """Fetches patiently. ``progress`` is called with a sentence on what is happening."""

    progress: Callable[[str], None]

    def text(self, url: str) -> str:
        """Fetch a folder's listing."""

        def receive(response: HTTPResponse) -> str:
            content = b""
            while chunk := _read(response):
                content += chunk
                _refuse_above(LARGEST_LISTING, len(content), url)
            return content.decode("latin-1")

        return self._attempt(url, receive)

    def save(self, url: str, target: Path) -> None:
        """Fetch a gzip file; it takes its name only once its checksum has passed."""
        with staging(target.parent) as scratch:
            partial = scratch / ".partial"

            def receive(response: HTTPResponse) -> None:
                with partial.open("w+b") as file:
                    self._copy(response, file, target.name, url)
                    file.seek(0)
                    _verify_gzip(file)

            self._attempt(url, receive)
            place(target.parent, {target.name: partial}, record=False)

    def _copy(self, response: HTTPResponse, file: IO[bytes], name: str, url: str) -> None:
        total = f" of {response.length / 1e6:.1f}" if response.length else ""
        _refuse_above(LARGEST_FILE, response.length or 0, url)
        shown = time.monotonic()
        while chunk := _read(response):
            file.write(chunk)
            _refuse_above(LARGEST_FILE, file.tell(), url)
            if time.monotonic() - shown > 2:
                shown = time.monotonic()
                self.progress(f"Fetching {name}: {file.tell() / 1e6:.1f}{total} MB")

    def _attempt(self, url: str, receive: Callable[[HTTPResponse], _T]) -> _T:
        attempt = 0
        while True:
            try:
                with self._open(url) as response:
                    return receive(response)
            except _BrokenTransfer as fault:
                attempt += 1
                if fault.asked_wait > _LONGEST_ASKED_WAIT:
                    minutes = fault.asked_wait / 60
                    raise DownloadError(
                        f"Stopped: {fault}, and asks for a wait of {minutes:,.0f} minutes",
                        "Run the command again after that. Files already fetched are kept.",
                        url,
                    ) from None
                if attempt > self.retries:
                    raise DownloadError(
                        f"Gave up after {counted(attempt, 'attempt')}: {fault}",
                        "Check the connection and run the command again, with a longer --timeout "
                        "if the server is slow. Files already fetched are kept.",
                        url,
                    ) from None
                wait = min(math.ldexp(self.pause, min(attempt - 1, 16)), _LONGEST_PAUSE)
                wait = max(wait, fault.asked_wait)
                self.progress(f"Retrying in {wait:g} s: {fault}")
                time.sleep(wait)

    def _open(self, url: str) -> HTTPResponse:
        request = Request(url, headers={"User-Agent": f"seastate/{__version__}"})
        try:
            response: HTTPResponse = urlopen(request, timeout=self.timeout)
        except HTTPError as error:
            error.close()
            answer = f"the server answered {error.code} {error.reason}"
            if error.code in (HTTPStatus.NOT_FOUND, HTTPStatus.GONE):
                remedy = "If the publisher has moved its files, give the new site with --server."
                raise NotPublished(f"Not found: {answer}", remedy, url) from None
            if error.code >= HTTPStatus.INTERNAL_SERVER_ERROR or error.code in _WORTH_RETRYING:
                raise _BrokenTransfer(answer, _asked_wait(error.headers)) from None
            remedy = "Try the address in a browser, or give a mirror with --server."
            raise DownloadError(f"Refused: {answer}", remedy, url) from None
        except (OSError, HTTPException) as error:
            raise _BrokenTransfer(error.reason if isinstance(error, URLError) else error) from None
        return response


def _asked_wait(headers: Message) -> float:
    """The seconds of ``Retry-After``, which holds those or a date; 0 if it holds neither."""
    asked = headers.get("Retry-After", "").strip()
    if asked.isdecimal():
        return float(asked)
    if (until := _moment(asked)) is None:
        return 0.0
    # By the server's own clock, since this machine's may be wrong.
    now = _moment(headers.get("Date", "")) or datetime.now(UTC)
    return max((until - now).total_seconds(), 0.0)


def _moment(text: str) -> datetime | None:
    try:
        moment = parsedate_to_datetime(text)
    except (ValueError, OverflowError):
        return None
    return moment if moment.tzinfo else moment.replace(tzinfo=UTC)


def _read(response: HTTPResponse) -> bytes:
    """The next piece of the body. Faults of the network are kept apart from those of the disk."""
    try:
        chunk = response.read1(_CHUNK)
    except (OSError, HTTPException) as error:
        raise _BrokenTransfer(error) from None
    if not chunk and response.length:
        raise _BrokenTransfer(f"the connection closed {response.length:,} bytes early")
    return chunk


def _verify_gzip(file: IO[bytes]) -> None:
    try:
        with gzip.open(file) as content:
            if not content.read(1):
                raise _BrokenTransfer("the server sent an empty file")
            while content.read(2**22):
                pass
    except (gzip.BadGzipFile, EOFError, zlib.error):
        raise _BrokenTransfer("what the server sent is not a whole gzip file") from None


def _refuse_above(limit: int, size: int, url: str) -> None:
    if size > limit:
        cause = f"The answer is larger than {limit / 2**20:,.0f} MiB"
        raise DownloadError(cause, "Check --server: no published file is so large.", url)
