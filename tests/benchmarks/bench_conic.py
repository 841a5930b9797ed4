"""Conics to 12 places, from text and with the log recorded, against one import of SymPy."""

from harness import Row, import_sympy_seconds, peak_megabytes, seconds

import exactschool

EQUATIONS = {
    "no rotation": "9x^2 - 4y^2 - 36x + 8y = 4",
    "rational rotation": "34x^2 - 24xy + 41y^2 - 20x + 10y = 95",
    "parabola with a root": "3x^2 + 2sqrt(3)xy + y^2 - 5y = 2",
    "nested radicals": "2x^2 - 7xy + 5y^2 + 3x - y = 11",
    "nearly two lines": "(x - y)^2 + 10^-24 y^2 = 1",
    "four square roots": "sqrt(2)x^2 + sqrt(3)xy + sqrt(5)y^2 + x = sqrt(7)",
    "with pi": "pi x^2 + xy + y^2 + x = 1",
}


def rows():
    for name, equation in EQUATIONS.items():
        ours = seconds(lambda equation=equation: exactschool.conic(equation, digits=12), 0.5)
        megabytes = peak_megabytes(f"import sympy; exactschool.conic({equation!r}, digits=12)")
        yield Row(name, "import sympy", ours, import_sympy_seconds(), 1, megabytes, 150)
