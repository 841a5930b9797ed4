"""Keeps worker processes warm, hands them jobs, and ends those that overrun their limit."""

import logging
import os
import threading
import time
from collections.abc import Callable, Hashable, Iterator
from concurrent.futures import Future
from contextlib import contextmanager
from queue import Empty, SimpleQueue
from typing import Any, Self, TypeVar

from exactschool import limits
from exactschool.catalogue import Phrase
from exactschool.processes import WorkerProcess
from exactschool.web.replies import RefusalError
from exactschool.web.work import running

Reply = TypeVar("Reply")

_FEWEST_WORKERS, _MOST_WORKERS = 3, 8
_READING_SECONDS = 2
_START_SECONDS = 30  # that a job may wait for a worker to warm up, on a slow computer
_PAUSE_AFTER_FAILED_START = 2
_log = logging.getLogger(__name__)


class Pool:
    """So many processes, and a queue before them. Equal jobs that overlap are done once."""

    def __init__(
        self,
        size: int,
        seconds: float,
        queue_length: int = limits.PAGE_QUEUE,
        warm_up: Callable[[], None] = running.warm_up,
    ) -> None:
        self.capacity = size + queue_length
        self._seconds = seconds
        self._warm_up = warm_up
        self._idle: SimpleQueue[WorkerProcess] = SimpleQueue()
        self._starting = threading.Lock()  # one at a time, so that the first is soon ready
        self._lock = threading.Lock()  # for the four below
        self.waiting = 0  # requests, for a worker or for its reply
        self._processes: set[WorkerProcess] = set()
        self._under_way: dict[Hashable, Future[Any]] = {}
        self._is_closed = False
        for _ in range(size):
            self._replace(None)

    def run(self, job: Callable[..., Reply], lang: str, *arguments: Hashable) -> Reply:
        """The value of `job(lang, *arguments)`. Whatever goes wrong is a `RefusalError`."""
        with self._lock:
            if self.waiting >= self.capacity:
                raise RefusalError(503, Phrase("web.refusal.busy"))
            self.waiting += 1
        try:
            reply: Reply = self._shared(job, lang, arguments).result()
            return reply
        finally:
            with self._lock:
                self.waiting -= 1

    def close(self) -> None:
        """Ends the processes, whatever they are working on."""
        with self._lock:
            self._is_closed = True
            for process in self._processes:
                process.kill()
        while not self._idle.empty():
            self._idle.get().close()

    def _shared(
        self, job: Callable[..., Any], lang: str, arguments: tuple[Any, ...]
    ) -> Future[Any]:
        """Someone who reloads a slow page must not take one worker after the other."""
        key = (job, lang, arguments)
        own: Future[Any] = Future()
        with self._lock:
            future = self._under_way.setdefault(key, own)
        if future is own:
            try:
                own.set_result(self._work(job, lang, arguments))
            except Exception as error:
                own.set_exception(error)
            finally:
                with self._lock:
                    del self._under_way[key]
        return future

    def _work(self, job: Callable[..., Any], lang: str, arguments: tuple[Any, ...]) -> Any:
        process = self._take()
        kill_after = self._seconds + running.GRACE_SECONDS
        start = time.monotonic()
        try:
            with _killing(process, kill_after):
                outcome = process.call(running.run, (job, lang, arguments, self._seconds))
        except ChildProcessError:
            self._replace(process)
            if time.monotonic() - start >= kill_after:
                raise running.out_of_time(self._seconds) from None
            raise RefusalError(503, Phrase("command.killed")) from None
        if outcome.is_worn_out:
            self._replace(process)
        else:
            self._idle.put(process)
        if outcome.traceback:
            _log.error(outcome.traceback)
        if outcome.refusal is not None:
            raise outcome.refusal
        return outcome.reply

    def _take(self) -> WorkerProcess:
        """One that answers, since a worker may have been killed while it was idle."""
        while True:
            try:
                process = self._idle.get(timeout=self._seconds + _START_SECONDS)
            except Empty:
                raise RefusalError(503, Phrase("web.refusal.busy")) from None
            try:
                with _killing(process, _START_SECONDS):
                    process.call(os.getpid, ())
                return process
            except ChildProcessError:
                self._replace(process)

    def _replace(self, old: WorkerProcess | None) -> None:
        """The successor warms up while the others go on working."""
        if old is not None:
            self._end(old)
        threading.Thread(target=self._start, daemon=True).start()

    def _end(self, process: WorkerProcess) -> None:
        process.kill()
        process.close()
        with self._lock:
            self._processes.discard(process)

    def _start(self) -> None:
        with self._starting:
            while not self._is_closed:
                try:
                    self._idle.put(self._warm_process())
                    return
                except OSError as error:
                    if not self._is_closed:
                        _log.error(Phrase("web.server.no_worker", reason=error).text())
                        time.sleep(_PAUSE_AFTER_FAILED_START)

    def _warm_process(self) -> WorkerProcess:
        with self._lock:
            if self._is_closed:
                raise ChildProcessError("the pool is closed")
            process = WorkerProcess()
            self._processes.add(process)
        try:
            process.wait_until_ready()
            process.call(running.prepare, (self._warm_up,))
        except OSError:
            self._end(process)
            raise
        return process


@contextmanager
def _killing(process: WorkerProcess, after_seconds: float) -> Iterator[None]:
    killer = threading.Timer(after_seconds, process.kill)
    killer.daemon = True
    killer.start()
    try:
        yield
    finally:
        killer.cancel()


class WarmWorkers:
    """One process only reads what is being typed, so that this never waits for a solution."""

    def __init__(self, seconds: float) -> None:
        size = min(max(os.cpu_count() or 1, _FEWEST_WORKERS), _MOST_WORKERS)
        self.reading = Pool(1, min(seconds, _READING_SECONDS), warm_up=running.load_topics)
        self.solving = Pool(size, seconds)
        self.capacity = self.reading.capacity + self.solving.capacity

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *failure: object) -> None:
        self.reading.close()
        self.solving.close()
