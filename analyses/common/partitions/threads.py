"""Run tasks on a few of this machine's cores. NumPy and Arrow free the interpreter as they work."""

import copy
import os
import threading
from collections.abc import Callable, Sequence
from concurrent.futures import ThreadPoolExecutor
from typing import TypeVar

from analyses.result import Progress

_Task = TypeVar("_Task")
_Answer = TypeVar("_Answer")
# Each thread holds a partition, and more than this mostly wait for the interpreter.
_MOST_THREADS = 3


def map_in_threads(
    work: Callable[[_Task], _Answer], tasks: Sequence[_Task], doing: str, progress: Progress
) -> list[_Answer]:
    """``work(task)`` for each task, in order."""
    progress(doing)
    if len(tasks) < 2:
        return [work(task) for task in tasks]
    own = threading.local()

    def run(task: _Task) -> _Answer:
        # A zone's prepared geometry cannot be shared between threads.
        if not hasattr(own, "work"):
            own.work = copy.deepcopy(work)
        return own.work(task)  # type: ignore[no-any-return]

    answers = []
    with ThreadPoolExecutor(min(os.cpu_count() or 1, _MOST_THREADS)) as pool:
        try:
            for answer in pool.map(run, tasks):
                answers.append(answer)
                progress(f"{doing}: {len(answers):,} of {len(tasks):,} done")
        finally:
            pool.shutdown(cancel_futures=True)
    return answers
