"""Share pure-Python work among the cores, where a process can safely be forked."""

import gc
import logging
import multiprocessing
import os
import signal
import sys
import threading
import warnings
from collections.abc import Callable, Sequence
from concurrent.futures import ProcessPoolExecutor
from contextlib import suppress
from typing import Any, TypeVar

_Answer = TypeVar("_Answer")
_MOST_PROCESSES = 4
_FEWEST_TASKS = 3
_tasks: Sequence[Callable[[], Any]] = ()  # set in the forks alone


def try_in_forks(tasks: Sequence[Callable[[], _Answer]]) -> dict[int, _Answer]:
    """The answers of the tasks that forks could do, by position. The caller does the rest.

    A task that fails, warns or logs is among the rest, so that the caller's process hears of it.
    """
    answers: dict[int, _Answer] = {}
    if len(tasks) < _FEWEST_TASKS or (count := min(_usable_cores(), len(tasks))) < 2:
        return answers
    # The system may have no process or semaphore to give, or may kill a fork for its memory.
    with suppress(OSError, RuntimeError), warnings.catch_warnings():
        # Python counts the idle threads of NumPy and Arrow, which both prepare for a fork.
        warnings.filterwarnings("ignore", ".*multi-threaded.*fork", DeprecationWarning)
        others = set(multiprocessing.active_children())
        pool = ProcessPoolExecutor(count, multiprocessing.get_context("fork"), _start, (tasks,))
        try:
            for answer in pool.map(_attempt, range(len(tasks))):
                answers |= answer
        except BaseException:
            for fork in set(multiprocessing.active_children()) - others:
                fork.kill()
            raise
        finally:
            pool.shutdown(cancel_futures=True)
    return answers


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
    gc.freeze()  # or the collector would touch, and so copy, all of the parent's memory
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    sys.stdout = sys.stderr = None
    logging.getLogger().handlers = logging.getLogger("seastate").handlers = [_Refusal()]
    threading.Thread(target=_end_with_parent, daemon=True).start()


def _end_with_parent() -> None:
    if parent := multiprocessing.parent_process():
        parent.join()
        os._exit(1)


def _attempt(place: int) -> dict[int, Any]:
    with suppress(Exception), warnings.catch_warnings(record=True) as warned:
        answer = _tasks[place]()
        return {} if warned else {place: answer}
    return {}
