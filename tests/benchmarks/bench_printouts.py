"""An ordinary exercise to PDF with its figure, as a whole run of the command."""

import sys
import tempfile
from pathlib import Path

from harness import Row, command_seconds, import_sympy_seconds, peak_megabytes

EXERCISE = "x^3/(x^2 - 1)"


def rows():
    with tempfile.TemporaryDirectory() as folder:
        target = Path(folder, "solution.pdf")
        command = Path(sys.executable).with_name("exactschool")
        ours = command_seconds(command, "curve", EXERCISE, "-o", target, repeat=4)
        memory = peak_megabytes(f"exactschool.curve({EXERCISE!r}).save({str(target)!r})")
    yield Row(
        f"curve {EXERCISE} to PDF", "import sympy", ours, import_sympy_seconds(), 6, memory, 400
    )
