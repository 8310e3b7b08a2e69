"""Share pure-Python work among the cores, where a process can safely be forked."""

import gc
import io
import logging
import multiprocessing
import os
import pickle
import signal
import sys
import threading
import warnings
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import ProcessPoolExecutor
from contextlib import contextmanager, suppress
from multiprocessing.connection import Connection
from typing import Any, TypeVar, cast

from threadpoolctl import threadpool_limits

_Answer = TypeVar("_Answer")
_MOST_PROCESSES = 4
_tasks: Sequence[Callable[[], Any]] = ()  # set in the forks alone
_standby: list[Connection] = []


def try_in_forks(tasks: Sequence[Callable[[], _Answer]]) -> dict[int, _Answer]:
    """The answers of the tasks that forks could do, by position. The caller does the rest.

    A task that fails, warns or logs is among the rest, so that the caller's process hears of it.
    """
    answers: dict[int, _Answer] = {}
    if (count := min(_usable_cores(), len(tasks))) < 2:
        return answers
    with _forking():
        others = set(multiprocessing.active_children())
        pool = ProcessPoolExecutor(count, multiprocessing.get_context("fork"), _start, (tasks,))
        try:
            for place, found in enumerate(pool.map(_attempt_at, range(len(tasks)))):
                if found:
                    answers[place] = found[0]
        except BaseException:
            for fork in set(multiprocessing.active_children()) - others:
                fork.kill()
            raise
        finally:
            pool.shutdown(cancel_futures=True)
    return answers


@contextmanager
def standby(prepare: Callable[[], object]) -> Iterator[None]:
    """Keep a fork ready for one call of `hand_over`. It prepares while the caller works."""
    fork = 0
    if _usable_cores() > 1:
        with _forking():
            ours, theirs = multiprocessing.Pipe()
            if not (fork := os.fork()):
                ours.close()
                _serve(theirs, prepare)
            theirs.close()
            _standby.append(ours)
    try:
        yield
    finally:
        _standby.clear()
        if fork:
            os.kill(fork, signal.SIGKILL)
            os.waitpid(fork, 0)


def hand_over(task: Callable[[], _Answer]) -> Callable[[], _Answer]:
    """Start a task on the `standby`, and return a function that waits for its answer.

    That function does the task itself if there is no standby, or if the task could not be
    pickled, or failed, warned or logged there.
    """
    if not _standby:
        return task
    pipe = _standby.pop()

    def answer() -> _Answer:
        with suppress(OSError, EOFError):
            if found := pipe.recv():
                return cast(_Answer, found[0])
        return task()

    with suppress(OSError, TypeError, AttributeError, pickle.PicklingError):
        pipe.send_bytes(pickle.dumps(task, pickle.HIGHEST_PROTOCOL))
        return answer
    return task


def _serve(pipe: Connection, prepare: Callable[[], object]) -> None:
    """The pipe closes when the parent ends, and this fork ends with it."""
    try:
        _detach()
        prepare()
        pipe.send(_attempt(pipe.recv()))
    finally:
        os._exit(0)


@contextmanager
def _forking() -> Iterator[None]:
    # The system may have no process or semaphore to give, or may kill a fork for its memory.
    with suppress(OSError, RuntimeError), warnings.catch_warnings():
        # Python counts the idle threads of NumPy and Arrow, which both prepare for a fork.
        warnings.filterwarnings("ignore", ".*multi-threaded.*fork", DeprecationWarning)
        yield


def _usable_cores() -> int:
    """Windows cannot fork, macOS not safely, nor a process whose other threads may hold locks."""
    if sys.platform != "linux" or multiprocessing.parent_process():
        return 1
    # The terminal's spinner locks only the terminal, to which the forks write nothing.
    threads = [each for each in threading.enumerate() if type(each).__module__ != "rich.live"]
    return min(len(os.sched_getaffinity(0)), _MOST_PROCESSES) if len(threads) == 1 else 1


class _Refusal(logging.Handler):
    def emit(self, record: logging.LogRecord) -> None:
        raise RuntimeError(record.getMessage())


def _start(tasks: Sequence[Callable[[], Any]]) -> None:
    global _tasks
    _tasks = tasks
    _detach()
    threading.Thread(target=_end_with_parent, daemon=True).start()


def _detach() -> None:
    # A BLAS on GNU's OpenMP would wait for ever for the parent's threads.
    threadpool_limits(1)
    gc.freeze()  # or the collector would touch, and so copy, all of the parent's memory
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    sys.stdout = sys.stderr = io.StringIO()
    logging.getLogger().handlers = logging.getLogger("seastate").handlers = [_Refusal()]


def _end_with_parent() -> None:
    if parent := multiprocessing.parent_process():
        parent.join()
        os._exit(1)


def _attempt_at(place: int) -> list[Any]:
    return _attempt(_tasks[place])


def _attempt(task: Callable[[], _Answer]) -> list[_Answer]:
    """The answer alone, or nothing."""
    with suppress(Exception), warnings.catch_warnings(record=True) as warned:
        answer = task()
        return [] if warned else [answer]
    return []
