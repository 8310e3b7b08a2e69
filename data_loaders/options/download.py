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
    """Download from the mirror at this address, which must have the same paths as the publisher."""
    refresh: bool = option(False, SWITCH)
    """Download files again even if they are already in the folder."""
    timeout: float = option(60.0, number(0, 86_400, "SECONDS", above=True))
    """Abandon an attempt when the server has been silent for this long [s]."""
    retries: int = option(3, whole(0))
    """The number of times that a failed download is tried again."""
    pause: float = option(1.0, number(0, math.inf, "SECONDS"))
    """The wait [s] before the first retry. It doubles with each further retry."""
