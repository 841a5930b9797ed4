"""The life of a worker: it warms up, takes on its limits, and then runs one job after another."""

import gc
import os
import signal
import sys
import tempfile
import time
import traceback
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass, replace
from typing import Any

from exactschool import api, limits
from exactschool.catalogue import Phrase
from exactschool.errors import Error, UndecidedError
from exactschool.web import offer
from exactschool.web.replies import RefusalError
from exactschool.web.work import solving

GRACE_SECONDS = 3  # past the time limit, to print what is proved; then the worker is killed
_ENVIRONMENT = {
    "MATPLOTLIBRC": os.devnull,
    "MPLBACKEND": "agg",
    # Each thread of NumPy and Typst would reserve memory that counts towards the limit.
    "OPENBLAS_NUM_THREADS": "1",
    "RAYON_NUM_THREADS": "2",
}


@dataclass(frozen=True)
class JobOutcome:
    """A worker that `is_worn_out` has grown large, and a fresh one should take its place."""

    reply: Any = None
    refusal: RefusalError | None = None
    traceback: str = ""
    is_worn_out: bool = False


def prepare(warm_up: Callable[[], None]) -> None:
    """Warms up, and then limits this process, as far as the system can."""
    os.environ.update(_ENVIRONMENT)
    warm_up()
    gc.freeze()
    tempfile.gettempdir()  # its first call writes a file, to try the folder
    sys.dont_write_bytecode = True
    if sys.platform != "win32":
        import resource

        for kind, most in (
            (resource.RLIMIT_DATA, limits.PAGE_WORKER_BYTES),
            (resource.RLIMIT_FSIZE, 0),
            (resource.RLIMIT_CORE, 0),
        ):
            with suppress(OSError, ValueError):  # a lower limit is in force
                resource.setrlimit(kind, (most, most))


def load_topics() -> None:
    """Imports the solvers and their wording."""
    for command in offer.topics():
        api.public(command.name)
        with suppress(Error):
            solving.understand("en", offer.examples(command)[0])


def warm_up() -> None:
    """Also loads the libraries, which a command does only at the moment of need."""
    import sympy  # noqa: F401

    load_topics()
    with suppress(Error):  # the request that meets the same error will tell of it
        solving.solve("en", "curve x + 1/x")


def run(
    job: Callable[..., Any], lang: str, arguments: tuple[Any, ...], seconds: float
) -> JobOutcome:
    """Runs a job under the time limit, and turns every failure into a refusal."""
    _end_process_after(int(seconds) + GRACE_SECONDS + 2)
    start = time.monotonic()
    try:
        with limits.time_limit(seconds):
            outcome = JobOutcome(job(lang, *arguments))
    except Error as error:
        # A sheet would report each line that came too late as a fault of its own.
        is_late = time.monotonic() - start >= seconds
        outcome = JobOutcome(refusal=out_of_time(seconds) if is_late else _refusal(error, lang))
    except RecursionError:
        outcome = JobOutcome(refusal=RefusalError(400, Phrase("command.too_deep")))
    except MemoryError:
        outcome = JobOutcome(
            refusal=RefusalError(422, Phrase("command.no_memory")), is_worn_out=True
        )
    except Exception:
        refusal = RefusalError(500, Phrase("web.refusal.fault"))
        outcome = JobOutcome(refusal=refusal, traceback=traceback.format_exc())
    _end_process_after(0)
    if _peak_bytes() > limits.PAGE_WORKER_BYTES // 3:
        return replace(outcome, is_worn_out=True)
    return outcome


def out_of_time(seconds: float) -> RefusalError:
    """The refusal of a job that has run into the time limit."""
    return RefusalError(422, Phrase("web.refusal.time", seconds=f"{seconds:g}"))


def _refusal(error: Error, lang: str) -> RefusalError:
    return RefusalError(422 if isinstance(error, UndecidedError) else 400, error.message(lang))


def _end_process_after(seconds: int) -> None:
    """For the case that the server is gone, and cannot kill this process. 0 calls it off."""
    if sys.platform != "win32":
        signal.alarm(seconds)


def _peak_bytes() -> int:
    if sys.platform == "win32":
        return 0
    # On Linux, getrusage would count the peak of the process that started this one too.
    with suppress(OSError), open("/proc/self/status", "rb") as status:
        for line in status:
            if line.startswith(b"VmHWM:"):
                return 1024 * int(line.split()[1])
    import resource

    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss
    return peak if sys.platform == "darwin" else 1024 * peak
