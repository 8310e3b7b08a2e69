"""Run tasks on a Dask cluster that the user has. Nothing else imports Dask."""

import importlib.metadata
import logging
import time
import uuid
import warnings
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import CancelledError
from contextlib import contextmanager
from functools import partial
from typing import Any, TypeVar

from analyses.result import Progress
from data_loaders.errors import InputError

_Task = TypeVar("_Task")
_Answer = TypeVar("_Answer")
_DISTRIBUTION = "seastate-longterm"
CONNECT_SECONDS = 5
_POLL_SECONDS = 0.05
_PATIENCE_SECONDS = 3


def map_on_cluster(
    work: Callable[[_Task], _Answer],
    tasks: Sequence[_Task],
    address: str,
    doing: str,
    progress: Progress,
) -> list[_Answer]:
    """``work(task)`` for each task, in order. Dask runs a task again if its worker dies."""
    progress(doing)
    client = connect(address)
    with _without_tracebacks(), client, warnings.catch_warnings():
        from distributed import KilledWorker
        from distributed.client import ClosedClientError

        # A table's slices go with their tasks, since data that is scattered dies with a worker.
        warnings.filterwarnings("ignore", "Sending large graph")
        try:
            _require_same_version(client)
            futures = [
                client.submit(partial(work, task), key=f"seastate-{uuid.uuid4().hex}")
                for task in tasks
            ]
            return _gather(client, futures, doing, progress)
        except KilledWorker:
            raise InputError(
                "several workers died on the same partition",
                "Give each worker thread about 1 GB of memory, and see the workers' logs.",
            ) from None
        except (CancelledError, ClosedClientError, OSError):
            raise InputError(
                f"the Dask scheduler at {address} was lost, or cancelled the work",
                "Check the cluster and run the command again.",
            ) from None


def connect(address: str) -> Any:
    """A client of the scheduler, or a plain error within a few seconds."""
    try:
        from distributed import Client, Security
        from distributed.comm.addressing import get_address_host_port
    except ImportError:
        remedy = 'Install it from the seastate checkout: pip install ".[cluster]"'
        raise InputError("--scheduler needs Dask, which is not installed", remedy) from None
    remedy = "Give the address that the scheduler printed, such as tcp://HOST:8786."
    # A client that fails on the form of its address holds up the end of the process.
    try:
        host, port = get_address_host_port(address)
    except (ValueError, NotImplementedError, ImportError):
        host, port = "", 0
    if not (host and 0 < port < 2**16):
        raise InputError(f"--scheduler cannot be {address!r}", remedy)
    if address.startswith("tls:") and not Security().get_connection_args("client")["ssl_context"]:
        raise InputError(f"{address} needs certificates", "Give them in Dask's configuration.")
    try:
        return Client(address, timeout=CONNECT_SECONDS, set_as_default=False)
    except (OSError, TimeoutError):
        cause = f"no Dask scheduler answers at {address} within {CONNECT_SECONDS} s"
        raise InputError(cause, f"{remedy} Without --scheduler the work is done here.") from None
    except (TypeError, RuntimeError, AssertionError) as error:
        cause = f"the connection to {address} failed ({error})"
        raise InputError(cause, remedy) from None


@contextmanager
def _without_tracebacks() -> Iterator[None]:
    """The client logs a lost connection at length, where our one message says enough."""
    logger = logging.getLogger("distributed.client")

    def is_plain(record: logging.LogRecord) -> bool:
        return not record.exc_info

    logger.addFilter(is_plain)
    try:
        yield
    finally:
        logger.removeFilter(is_plain)


def _require_same_version(client: Any) -> None:
    ours = importlib.metadata.version(_DISTRIBUTION)
    # A function of the standard library, which a worker has even if it lacks this package.
    theirs = client.run(importlib.metadata.version, _DISTRIBUTION, on_error="return")
    for worker, version in theirs.items():
        if version != ours and not isinstance(version, OSError):
            has = f"seastate {version}" if isinstance(version, str) else "no seastate"
            remedy = f"Install seastate {ours} where the workers run."
            raise InputError(f"the worker at {worker} has {has}", remedy)


def _gather(client: Any, futures: list[Any], doing: str, progress: Progress) -> list[Any]:
    """Fetch each answer as it comes, so that the workers can forget it."""
    waiting, answers = dict(enumerate(futures)), {}
    total = len(futures)
    futures.clear()
    heard, is_idle = time.monotonic(), False
    while waiting:
        for number in [number for number, future in waiting.items() if future.done()]:
            answers[number] = waiting.pop(number).result()
            heard, is_idle = time.monotonic(), False
            if total > 1:
                progress(f"{doing}: {len(answers):,} of {total:,} done")
        time.sleep(_POLL_SECONDS)
        if not is_idle and time.monotonic() - heard > _PATIENCE_SECONDS:
            heard, is_idle = time.monotonic(), not client.nthreads()
            if is_idle:
                progress("Waiting for the cluster, which has no workers")
    return [answers[number] for number in sorted(answers)]
