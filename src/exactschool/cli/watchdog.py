"""Makes --timeout and Ctrl-C hold inside a single long call, which Python cannot interrupt.

The command runs in a child process, which tells this one its deadline and each step that it has
proved. Past the deadline the child is first nudged by a signal, which stops any Python code, and
then killed; in that case the steps are printed from here.
"""

import fcntl
import os
import pickle
import select
import signal
import struct
import time
from contextlib import suppress
from dataclasses import dataclass, field
from typing import Any

from exactschool import limits
from exactschool.api.solution import journal, unfinished
from exactschool.cli import running
from exactschool.errors import OutOfTimeError, UndecidedError

_HEADER = struct.Struct("!cQ")
_DEADLINE, _EXERCISE, _STEP = b"D", b"E", b"S"
_TICK, _NUDGE_AFTER, _KILL_AFTER = 0.05, 0.2, 1.0  # seconds


def supervised(words: list[str]) -> int:
    """Returns the exit status in the child; the parent then ends with the same."""
    (hear, tell), (lifeline, held) = os.pipe(), os.pipe()
    signal.pthread_sigmask(signal.SIG_BLOCK, {signal.SIGINT})  # until each side has its handler
    try:
        child = os.fork()
    except OSError:
        signal.pthread_sigmask(signal.SIG_UNBLOCK, {signal.SIGINT})
        return running.run_command(words)
    for unused in (tell, lifeline) if child else (hear, held):
        os.close(unused)
    if not child:
        return _work(words, tell, lifeline)
    os._exit(_Watch(child, hear).until_done(words))  # all is flushed, and tidying up takes time


def _work(words: list[str], pipe: int, lifeline: int) -> int:
    def tell(kind: bytes, content: object) -> None:
        data = pickle.dumps(content)
        signal.pthread_sigmask(signal.SIG_BLOCK, {signal.SIGALRM})
        with suppress(OSError), open(pipe, "wb", closefd=False) as stream:
            stream.write(_HEADER.pack(kind, len(data)) + data)
        signal.pthread_sigmask(signal.SIG_UNBLOCK, {signal.SIGALRM})

    def interrupt(*_: object) -> None:
        signal.signal(signal.SIGINT, signal.SIG_IGN)  # it comes from the terminal and the parent
        raise KeyboardInterrupt

    # If the parent is killed, the lifeline closes, and the SIGIO of that ends this process too.
    with suppress(OSError, AttributeError):
        fcntl.fcntl(lifeline, fcntl.F_SETOWN, os.getpid())
        fcntl.fcntl(lifeline, fcntl.F_SETFL, os.O_ASYNC)
    signal.signal(signal.SIGALRM, lambda *_: limits.check_time())
    limits.deadline_listener.set(lambda deadline: tell(_DEADLINE, deadline))
    if running.is_exercise(words):
        journal.set(lambda entry: tell(_EXERCISE if isinstance(entry, tuple) else _STEP, entry))
    signal.signal(signal.SIGINT, interrupt)
    return running.run_command(
        words, first=lambda: signal.pthread_sigmask(signal.SIG_UNBLOCK, {signal.SIGINT})
    )


@dataclass
class _Watch:
    child: int
    pipe: int
    deadline: limits.Deadline = None
    interrupted: float | None = None
    entries: list[bytes] = field(default_factory=list)  # the exercise at hand, then its steps
    unread: bytearray = field(default_factory=bytearray)

    def until_done(self, words: list[str]) -> int:
        signal.signal(signal.SIGINT, self._interrupt)
        signal.pthread_sigmask(signal.SIG_UNBLOCK, {signal.SIGINT})
        while True:
            closed = self._listen()
            ended, status = os.waitpid(self.child, 0 if closed else os.WNOHANG)
            if ended:
                code = os.waitstatus_to_exitcode(status)
                # GMP aborts when it gets no memory, and the system kills what takes too much.
                return (
                    code if code >= 0 else running.end_with(UndecidedError("command.killed"), words)
                )
            if (failure := self._overdue()) is not None:
                os.kill(self.child, signal.SIGKILL)
                os.waitpid(self.child, 0)
                return running.end_with(failure, words)

    def _interrupt(self, *_: object) -> None:
        self.interrupted = self.interrupted or time.monotonic()
        with suppress(OSError):
            os.kill(self.child, signal.SIGINT)

    def _listen(self) -> bool:
        """Takes in what the child has told. True once it has closed the pipe."""
        if not select.select([self.pipe], [], [], _TICK)[0]:
            return False
        self.unread += (data := os.read(self.pipe, 1 << 20))
        while len(self.unread) >= _HEADER.size:
            kind, length = _HEADER.unpack_from(self.unread)
            if len(self.unread) < (end := _HEADER.size + length):
                break
            content = bytes(self.unread[_HEADER.size : end])
            del self.unread[:end]
            if kind == _DEADLINE:
                self.deadline = pickle.loads(content)
                self.entries = self.entries if self.deadline else []
            else:
                self.entries = [content] if kind == _EXERCISE else [*self.entries, content]
        return not data

    def _overdue(self) -> BaseException | None:
        now = time.monotonic()
        if self.interrupted is not None and now > self.interrupted + 2 * _KILL_AFTER:
            return KeyboardInterrupt()
        if self.deadline is None or now < self.deadline[0] + _NUDGE_AFTER:
            return None
        if now < self.deadline[0] + _KILL_AFTER:
            os.kill(self.child, signal.SIGALRM)
            return None
        late = OutOfTimeError("limits.time", seconds=f"{self.deadline[1]:g}")
        if self.entries:
            entries: list[Any] = [pickle.loads(entry) for entry in self.entries]
            (exercise, settings), *steps = entries
            late.partial = unfinished(exercise, tuple(steps), settings)
        return late
