"""Spreads independent tasks over the cores, or over any executor."""

import multiprocessing
import os
import signal
import sys
import threading
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import Executor, Future, ProcessPoolExecutor, as_completed
from contextlib import contextmanager
from dataclasses import dataclass
from typing import TypeVar

from exactschool import limits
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
        elif count > 1:
            with _processes(count) as pool:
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
            numbers[executor.submit(_guarded, work, task, limits.seconds_left())] = number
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
        if not isinstance(executor, _OwnPool):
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


class _OwnPool(ProcessPoolExecutor):
    """Its tasks are not cancelled one by one: its processes are ended."""


@contextmanager
def _processes(count: int) -> Iterator[Executor]:
    # A forked worker does not import the user's script again, which may have no main guard.
    context = multiprocessing.get_context("fork" if sys.platform == "linux" else "spawn")
    pool = _OwnPool(count, context, _follow_parent)
    try:
        yield pool
    except BaseException:
        for process in list(pool._processes.values()):
            process.terminate()
        raise
    finally:
        pool.shutdown()


def _follow_parent() -> None:
    """Ctrl-C is for the parent to handle, and no worker outlives it."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)

    def watch() -> None:
        if parent := multiprocessing.parent_process():
            parent.join()
            os._exit(1)

    threading.Thread(target=watch, daemon=True).start()
