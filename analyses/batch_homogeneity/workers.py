"""Run independent tasks on the machine's cores, with results in the order of the tasks."""

import os
from collections.abc import Callable, Sequence
from concurrent.futures.process import BrokenProcessPool
from dataclasses import dataclass
from pathlib import Path
from typing import TypeVar

from analyses.result import Progress, no_progress

_Task = TypeVar("_Task")
_Answer = TypeVar("_Answer")
_MESSAGES = 5


@dataclass(frozen=True)
class Workers:
    """A number of processes, 0 for one a core, and where to report their progress.

    With the address of a ``scheduler``, a Dask cluster does the work instead.
    """

    count: int = 1
    progress: Progress = no_progress
    scheduler: str | None = None

    def map(
        self,
        work: Callable[[_Task], _Answer],
        tasks: Sequence[_Task],
        *,
        doing: str,
        small: bool = False,
        if_it_dies: Callable[[_Task], _Answer] | None = None,
    ) -> list[_Answer]:
        """``work(task)`` for each task.

        ``small`` work is not worth starting processes for, unless a number of them was asked for.
        ``if_it_dies`` answers for a task that takes its process down.
        """
        answers: list[_Answer] = []
        if tasks:
            self.progress(doing)
        if tasks and self.scheduler is not None:
            from analyses.common.partitions.cluster import map_on_cluster

            return map_on_cluster(work, tasks, self.scheduler, doing, self.progress)
        if self.count == 1 or len(tasks) < 2 or (small and not self.count):
            return [work(task) for task in tasks]
        # joblib's processes do not import the caller's script, so that needs no __main__ guard.
        from joblib import Parallel, cpu_count, delayed

        folder, count = Path.cwd(), self.count or cpu_count()
        stride = max(len(tasks) // _MESSAGES, 50)

        def run(some: Sequence[_Task]) -> None:
            pool = Parallel(count, return_as="generator", max_nbytes=None)
            for answer in pool(delayed(_work_in)(folder, work, task) for task in some):
                answers.append(answer)
                if len(answers) % stride == 0 and len(answers) < len(tasks):
                    self.progress(f"{doing}: {len(answers):,} of {len(tasks):,}")

        suspect = False
        while (done := len(answers)) < len(tasks):
            try:
                run(tasks[done : done + 1] if suspect else tasks[done:])
                suspect = False
            except BrokenProcessPool:
                if if_it_dies is None:
                    raise
                # Any running task may be the cause, so the next is tried alone before it is blamed.
                if suspect:
                    answers.append(if_it_dies(tasks[done]))
                suspect = not suspect
        return answers


def _work_in(folder: Path, work: Callable[[_Task], _Answer], task: _Task) -> _Answer:
    # Processes are reused, and the caller may have changed folder since they started.
    os.chdir(folder)
    return work(task)
