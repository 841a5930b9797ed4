"""Derivatives and limits, from text and with the log and its check, against one `import sympy`."""

from harness import Row, import_sympy_seconds, peak_megabytes, seconds

import exactschool
from exactschool.commands.call import read_line

LINES = [
    "derivative x^2 e^(-3x) --order 2 --at 1",
    "derivative x sqrt(4 - x^2)",
    "lim sqrt(x^2 + x) - x --at inf",
    "lim 1/x^2 - 1/sin(x)^2 --at 0",
]


def rows():
    sympy_seconds = import_sympy_seconds()
    for line in LINES:
        ours = seconds(lambda line=line: exactschool.verify(read_line(line).run().render("json")))
        call = read_line(line)
        memory = peak_megabytes(
            f"exactschool.{call.command.name}(*{call.arguments!r}, **{call.options!r})"
        )
        yield Row(line, "import sympy", ours, sympy_seconds, 1, memory, 200)
