"""Timing for the benchmarks. Every figure is a ratio to a peer that ran in the same run."""

import subprocess
import sys
import time
from dataclasses import dataclass
from functools import cache


@dataclass
class Row:
    """`most` is the target for ours/theirs, and `most_megabytes` that for the peak memory."""

    task: str
    peer: str
    ours: float
    theirs: float
    most: float | None = None
    megabytes: float | None = None
    most_megabytes: float | None = None


def seconds(work, budget=1.0):
    """The least processor time of repeated runs, for about `budget` seconds."""
    times = []
    while sum(times) < budget and len(times) < 200:
        start = time.process_time()
        work()
        times.append(time.process_time() - start)
    return min(times)


def command_seconds(*words, repeat=7):
    """The least wall time of a whole process."""
    times = []
    for _ in range(repeat):
        start = time.perf_counter()
        subprocess.run(words, check=True, stdout=subprocess.DEVNULL)
        times.append(time.perf_counter() - start)
    return min(times)


@cache
def import_sympy_seconds():
    """A whole run of `python -c "import sympy"`."""
    return command_seconds(sys.executable, "-c", "import sympy")


def peak_megabytes(code):
    """The peak resident memory of a new process that runs the code (Linux)."""
    report = "print(next(l.split()[1] for l in open('/proc/self/status') if 'VmHWM' in l))"
    script = f"import exactschool\n{code}\n{report}"
    done = subprocess.run(
        [sys.executable, "-"], input=script, check=True, capture_output=True, text=True
    )
    return int(done.stdout.split()[-1]) / 1024
