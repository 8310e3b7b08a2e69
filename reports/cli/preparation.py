"""Load what a report needs on another core, which takes as long as many an analysis."""

import sys
from collections.abc import Mapping
from contextlib import AbstractContextManager, nullcontext
from functools import partial
from typing import Any

import analyses


def preparing_report(command: str, arguments: Mapping[str, Any]) -> AbstractContextManager[None]:
    """Keep a `standby` for the report, if the command is to write one."""
    from data_loaders.forking import standby

    writes = arguments.get("report") and arguments["output"] and not arguments.get("tables_only")
    # An encounter holds every position, which is too much to pass to another process.
    if not writes or command == "encounter" or "reports.page" in sys.modules:
        return nullcontext()
    return standby(partial(_prepare, command))


def _prepare(command: str) -> None:
    from reports.writing import prepare_to_draw

    getattr(analyses, command)  # which loads that analysis
    prepare_to_draw()
