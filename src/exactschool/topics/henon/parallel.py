"""Spreads independent tasks over the cores, or over any executor."""

import os
import sys
from collections.abc import Callable, Sequence
from concurrent.futures import Executor, Future, as_completed
from dataclasses import dataclass
from typing import TypeVar

from exactschool import limits
from exactschool.errors import UndecidedError, note, printable
from exactschool.processes import ProcessPool, is_worker
from exactschool.progress import listening

Task = TypeVar("Task")
Answer = TypeVar("Answer")


@dataclass(frozen=True)
class Workers:
    """An executor, or else so many processes of our own; None is one for each core."""

    executor: Executor | None = None
    count: int | None = None

    def finish(
        self,
        work: Callable[[Task], Answer],
        tasks: Sequence[Task],
        receive: Callable[[int, Answer | Exception], None],
    ) -> None:
        """Hands each task's number and answer, or its error, to `receive`, in any order."""
        count = min(self.count or _cores(), len(tasks))
        if self.executor is not None:
            _spread(self.executor, work, tasks, receive)
        elif (pool := _own_pool(count)) is not None:
            with pool:
                _spread(pool, work, tasks, receive)
        else:
            for number, task in enumerate(tasks):
                limits.check_time()
                receive(number, _guarded(work, task, None))


def _spread(
    executor: Executor,
    work: Callable[[Task], Answer],
    tasks: Sequence[Task],
    receive: Callable[[int, Answer | Exception], None],
) -> None:
    numbers: dict[Future[Answer | Exception], int] = {}
    try:
        for number, task in enumerate(tasks):
            try:
                numbers[executor.submit(_guarded, work, task, limits.seconds_left())] = number
            except Exception as error:  # the executor is closed or broken
                limits.check_time()
                receive(number, error)
        left = limits.seconds_left()
        for future in as_completed(numbers, None if left is None else left + 0.05):
            try:
                answer = future.result()
            except Exception as error:  # the worker itself was lost
                answer = error
            receive(numbers[future], answer)
    except TimeoutError:
        limits.check_time()
        raise
    finally:
        for future in numbers:
            future.cancel()


def _guarded(
    work: Callable[[Task], Answer], task: Task, seconds: float | None
) -> Answer | Exception:
    try:
        with listening(None), limits.time_limit(seconds):
            return work(task)
    except Exception as error:
        return error


def _cores() -> int:
    return len(os.sched_getaffinity(0)) if sys.platform == "linux" else os.cpu_count() or 1


def _own_pool(count: int) -> Executor | None:
    """None if one process is enough, or if no more can be started."""
    if count < 2 or is_worker():
        return None
    try:
        return ProcessPool(count)
    except OSError as error:
        note("henon.undecided.no_workers", reason=printable(str(error), 200))
        return None


def worker_failure(error: BaseException) -> UndecidedError:
    """Tells of an error that is none of ours, such as a lost process or a closed executor."""
    return UndecidedError("henon.undecided.worker", reason=printable(repr(error), 200))
