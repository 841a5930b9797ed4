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
EXERCISES = {
    "from foci and vertices": {"focus": "(±3, 0)", "vertex": "(±5, 0)"},
    "from an oblique directrix": {"focus": "(1, 1)", "directrix": "x + y = 0"},
    "from asymptotes and a point": {"asymptote": "y = ±x/2", "through": "(4, √3)"},
    "through five points": {"through": "(1, 2), (2, 1), (-1, -2), (4, 1/2), (-2, -1)"},
    "polar": {"equation": "r = 6/(2 + cos θ)"},
    "with a line": {"equation": "x^2/2 + y^2 = 1", "line": "y = x + 1"},
    "with tangents": {"equation": "x^2 + y^2 = 25", "tangents_from": "(7, 1)"},
}


def rows():
    equations = {name: {"equation": equation} for name, equation in EQUATIONS.items()}
    for name, given in (equations | EXERCISES).items():
        ours = seconds(lambda given=given: exactschool.conic(**given, digits=12), 0.5)
        megabytes = peak_megabytes(f"import sympy; exactschool.conic(**{given!r}, digits=12)")
        yield Row(name, "import sympy", ours, import_sympy_seconds(), 1, megabytes, 150)
