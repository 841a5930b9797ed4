"""Case analyses in one parameter, with the log recorded. SymPy's cache is emptied before each."""

import random

from harness import Row, import_sympy_seconds, peak_megabytes, seconds
from sympy.core.cache import clear_cache

import exactschool
from exactschool.limits import DEFAULT_TIMEOUT

TEXTBOOK = [
    ("roots", "x^2 + kx + 4"),
    ("solve", "(x^2 - a^2)/(x - 1) = 0"),
    ("solve", "e^x = kx"),
    ("curve", "x^3 - 3kx"),
    ("curve", "(x^2 + a)e^x"),
    ("conic", "x^2/(9 - k) + y^2/(k - 1) = 1"),
]


def dense(seed):
    """All 49 terms of degree up to 6 in both letters."""
    draw = random.Random(seed)
    return " + ".join(
        f"({draw.randint(-9, 9) or 1}) x^{i} k^{j}" for i in range(7) for j in range(7)
    )


def time_of(command, text):
    def work():
        clear_cache()
        assert getattr(exactschool, command)(text).status == "solved"

    return seconds(work)


def rows():
    for command, text in TEXTBOOK:
        time_of(command, text)  # so that the imports are done
        ours = time_of(command, text)
        yield Row(f"{command} {text}", "import sympy", ours, import_sympy_seconds(), 2)
    fraction = f"({dense(4)})/({dense(5)}) >= 0"
    for command, text in (
        ("solve", fraction),
        ("roots", dense(1)),
        ("solve", f"{dense(2)} > 0"),
        ("curve", dense(3)),
    ):
        megabytes = peak_megabytes(f"exactschool.{command}({text!r})")
        task, ours = f"{command}, degree 6 in both", time_of(command, text)
        yield Row(task, "the time limit", ours, DEFAULT_TIMEOUT, 0.25, megabytes, 300)
