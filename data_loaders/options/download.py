"""How files are fetched."""

import math
from dataclasses import dataclass
from typing import Any
from urllib.parse import urlsplit

from data_loaders.options.declaration import Options, option
from data_loaders.options.kinds import SWITCH, Kind, number, require, whole


def _server(address: Any) -> str:
    parts = urlsplit(str(address))
    require(parts.scheme in ("http", "https") and parts.hostname)
    return str(address).rstrip("/")


@dataclass(frozen=True, kw_only=True)
class DownloadOptions(Options):
    """Fetching files."""

    server: str | None = option(None, Kind(_server, "a web address with https://", "URL", "str"))
    """A mirror that has the publisher's paths."""
    refresh: bool = option(False, SWITCH)
    """Fetch again what is already in the folder."""
    timeout: float = option(60.0, number(0, 86_400, "SECONDS", above=True))
    """The longest silence of the server [s]."""
    retries: int = option(3, whole(0))
    """The number of further attempts at each file."""
    pause: float = option(1.0, number(0, math.inf, "SECONDS"))
    """The wait [s] before the first further attempt. It doubles each time."""
