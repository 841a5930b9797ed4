"""A pool of worker processes, each a fresh Python that is fed through its standard input.

Python's own pools do not serve a library well. Forking can deadlock if the program has threads,
spawning runs the user's script again, Windows allows 61 workers, and one lost worker fails all.
"""

import os
import pickle
import subprocess
import sys
import threading
from collections.abc import Callable
from concurrent.futures import Future, ThreadPoolExecutor
from contextlib import suppress
from queue import SimpleQueue
from typing import IO, Any, TypeVar, cast

from exactschool import limits

Answer = TypeVar("Answer")

_READY = b"ready\n"
# Ctrl-C is for the parent to handle. The arguments are its search path for modules.
_START = (
    "import signal, sys; signal.signal(signal.SIGINT, signal.SIG_IGN); sys.path[:] = sys.argv[1:]; "
    f"from {__name__} import serve; serve()"
)
_is_worker = False


def is_worker() -> bool:
    """Whether this process is itself a worker, which should start none of its own."""
    return _is_worker


class WorkerProcess:
    """Runs one function at a time. Raises `ChildProcessError` once the process is lost."""

    def __init__(self) -> None:
        if not sys.executable or getattr(sys, "frozen", False):
            raise ChildProcessError("no Python executable")
        self._child = subprocess.Popen(
            [sys.executable, "-P", "-c", _START, *map(str, sys.path)],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=subprocess.DEVNULL,
        )
        self._tasks = cast(IO[bytes], self._child.stdin)
        self._answers = cast(IO[bytes], self._child.stdout)

    def wait_until_ready(self) -> None:
        # A site's own start-up code may print something first.
        if not any(line.endswith(_READY) for line in self._answers):
            raise self._lost()

    def call(self, function: Callable[..., Answer], arguments: tuple[Any, ...]) -> Answer:
        task = pickle.dumps((function, arguments))
        try:
            pickle.dump(task, self._tasks)
            self._tasks.flush()
            answer: Answer = pickle.load(self._answers)
        except (OSError, EOFError, pickle.UnpicklingError):
            raise self._lost() from None
        return answer

    def _lost(self) -> ChildProcessError:
        self.kill()
        return ChildProcessError(f"exit status {self._child.wait()}")

    def kill(self) -> None:
        self._child.kill()

    def close(self) -> None:
        self._child.wait()
        self._answers.close()
        with suppress(OSError):  # a task may be stuck in the pipe
            self._tasks.close()


class ProcessPool(ThreadPoolExecutor):
    """Each thread hands its task to an idle process. Raises `OSError` if these cannot start."""

    def __init__(self, count: int) -> None:
        super().__init__(count)
        self._started: list[WorkerProcess] = []
        self._idle: SimpleQueue[WorkerProcess] = SimpleQueue()
        self._starting = threading.Lock()
        self._is_closed = False
        try:
            for process in [self._start() for _ in range(count)]:
                process.wait_until_ready()
                self._idle.put(process)
        except BaseException:
            self.shutdown()
            raise

    def submit(self, fn: Callable[..., Answer], /, *args: Any) -> Future[Answer]:  # type: ignore[override]
        return super().submit(self._call, fn, args)

    def shutdown(self, wait: bool = True, *, cancel_futures: bool = True) -> None:
        """Ends the processes, whatever they are working on."""
        with self._starting:
            self._is_closed = True
        for process in self._started:
            process.kill()
        super().shutdown(cancel_futures=True)
        for process in self._started:
            process.close()

    def _start(self) -> WorkerProcess:
        with self._starting:
            if self._is_closed:
                raise ChildProcessError("the pool is closed")
            self._started.append(WorkerProcess())
            return self._started[-1]

    def _call(self, function: Callable[..., Answer], arguments: tuple[Any, ...]) -> Answer:
        process = self._idle.get()
        try:
            return process.call(function, arguments)
        except ChildProcessError:
            with suppress(OSError):  # with no successor, the next task meets the same error
                successor = self._start()
                successor.wait_until_ready()
                process = successor
            raise
        finally:
            self._idle.put(process)


def serve() -> None:
    """The life of a worker. It ends as soon as its input does, so it cannot outlive its parent."""
    global _is_worker
    _is_worker = True
    tasks: SimpleQueue[bytes] = SimpleQueue()

    def listen() -> None:
        try:
            while True:
                tasks.put(pickle.load(sys.stdin.buffer))
        finally:
            os._exit(0)

    limits.make_room_for_nesting()
    threading.Thread(target=listen, daemon=True).start()
    answers, sys.stdout = sys.stdout.buffer, sys.stderr
    answers.write(_READY)
    try:
        while True:
            answers.flush()
            function, arguments = pickle.loads(tasks.get())
            answers.write(pickle.dumps(function(*arguments)))
    finally:
        os._exit(1)  # an orderly exit would wait for the input that `listen` holds
