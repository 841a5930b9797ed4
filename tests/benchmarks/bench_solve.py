"""Textbook statements, from text and with the log recorded, against SymPy's `solveset`.

SymPy gets each statement ready made, and its cache is emptied before each run, as ours is.
"""

from statistics import geometric_mean

import sympy
from harness import Row, peak_megabytes, seconds
from sympy.core.cache import clear_cache

import exactschool
from exactschool.analysis.sympy_bridge import to_sympy
from exactschool.formula.reading.reader import read_function

STATEMENTS = {
    "linear": ["5 - 2x > 11", "(x + 1)/2 - (x - 1)/3 = 1", "3(x - 2) + 4 = 2x + 7"],
    "polynomial": ["x^2 - 4x + 1 = 0", "x^2 - x - 6 <= 0", "x^3 + 2x^2 > 5x + 6"],
    "fractions": ["2/(x - 1) = 3/(x + 2)", "(3x + 1)/(x + 4) >= 1", "1 - 5/x = -6/x^2"],
    "absolute values": ["|2x - 1| < 3", "|5x - 1| = |2x + 3|", "|x^2 - 4| = 3x"],
    "roots": ["sqrt(x + 2) = x", "sqrt(2x + 3) - sqrt(x + 1) = 1", "sqrt(2x + 5) > x + 1"],
    "exponentials": ["2^x = 8", "e^(2x) - 3e^x + 2 = 0", "3^(x + 1) = 5^x"],
    "logarithms": ["log_2(x + 9) = 2", "ln(x) + ln(x - 2) = ln(3)", "log_(1/2)(x - 1) >= -2"],
    "trigonometry": ["sin(x) = 1/2", "2sin(x)^2 = sin(x) + 1", "cos(x) < 1/2"],
}
_RELATIONS = {"=": "==", "≤": "<=", "≥": ">="}


def sympy_seconds(text):
    reading = read_function(text)
    relation = _RELATIONS.get(reading.relation, reading.relation)
    statement = sympy.Rel(to_sympy(reading.left), to_sympy(reading.right), relation, evaluate=False)

    def work():
        clear_cache()
        sympy.solveset(statement, sympy.Symbol("x", real=True), sympy.S.Reals)

    return seconds(work, 0.3)


def rows():
    ours, theirs = [], []
    for kind, texts in STATEMENTS.items():
        ours += [seconds(lambda text=text: exactschool.solve(text), 0.3) for text in texts]
        theirs += map(sympy_seconds, texts)
        yield Row(kind, "solveset", geometric_mean(ours[-3:]), geometric_mean(theirs[-3:]))
    everything = [text for texts in STATEMENTS.values() for text in texts]
    megabytes = peak_megabytes(f"[exactschool.solve(text) for text in {everything!r}]")
    mean = geometric_mean(ours), geometric_mean(theirs)
    yield Row("geometric mean", "solveset", *mean, 0.5, megabytes, 200)
