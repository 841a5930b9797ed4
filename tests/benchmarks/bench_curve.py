"""Discussions and inequalities, from text and with the log, against one `import sympy`."""

import random

from harness import Row, import_sympy_seconds, peak_megabytes, seconds

import exactschool
from exactschool.limits import DEFAULT_TIMEOUT


def _dense(degree, variable="x", seed=0):
    draw = random.Random(f"{degree} {seed}")
    return " + ".join(f"({draw.randint(-9, 9) or 1}){variable}^{k}" for k in range(degree + 1))


def large_functions():
    yield "random 20/20", f"({_dense(20)})/({_dense(20, seed=1)})"
    top, bottom = ("".join(f"(x {sign} {k})" for k in range(1, 21)) for sign in "-+")
    yield "20/20 with 38 extrema", f"{top}/({bottom})"
    inner = "(x^4 - 5x^2 + x + 3)"  # many extrema share a value, and proving that is the slowest
    yield "20/20 with equal extrema", f"({_dense(5, inner)})/({_dense(5, inner, 1)})"
    yield "random 100/100", f"({_dense(100)})/({_dense(100, seed=1)})"


TEXTBOOK = [
    *(("x e^(-x)", None), ("(x^2 - 3)e^x", None), ("ln(x)/x", None), ("x^x", None)),
    *(("x sqrt(4 - x^2)", None), ("x^(2/3)(x - 5)", None), ("|x^2 - 4|", None), ("tan(x)", None)),
    *(("x - 2atan(x)", None), ("1/(e^x - 2)", None), ("e^x - x^3", None)),
    *(("sin(x)^2 + cos(x)", "[0, 2pi]"), ("x^2 sin(x)", "[-pi, pi]")),
]


def rows():
    sympy_seconds = import_sympy_seconds()
    for text, on in TEXTBOOK:
        ours = seconds(lambda text=text, on=on: exactschool.curve(text, on=on).render("json"))
        memory = peak_megabytes(f"exactschool.curve({text!r}, on={on!r}).render('json')")
        yield Row(f"curve {text}", "import sympy", ours, sympy_seconds, 1, memory, 200)
    for command, text in (
        (exactschool.curve, "x^3/(x^2 - 1)"),
        (exactschool.curve, "(x^3 - 1)/(x^4 + x + 1)"),
        (exactschool.solve, "(3x + 1)/(x + 4) >= 1"),
    ):
        ours = seconds(lambda command=command, text=text: command(text).render("json"))
        yield Row(f"{command.__name__} {text}", "import sympy", ours, sympy_seconds, 1)
    for name, text in large_functions():
        ours = seconds(lambda text=text: exactschool.curve(text).render("json"))
        memory = peak_megabytes(f"exactschool.verify(exactschool.curve({text!r}))")
        yield Row(f"curve {name}", "time limit", ours, DEFAULT_TIMEOUT, 0.1, memory, 300)
        log = exactschool.curve(text).render("json")
        checking = seconds(lambda log=log: exactschool.verify(log))
        yield Row(f"verify {name}", "time limit", checking, DEFAULT_TIMEOUT, 0.1)
