"""Neither a faulty gmpy2 nor a user's settings of it change a digit."""

import subprocess
import sys

import gmpy2
import pytest

import exactschool

# As in gmpy2 2.2, one method of a context works at the global precision.
FAULTY = """
import sys, gmpy2
sound = gmpy2.context
class Context:
    def __init__(self, **settings):
        self.inner = sound(**settings)
    def __getattr__(self, name):
        return getattr(gmpy2.get_context() if name == "{operation}" else self.inner, name)
number = gmpy2.mpfr
gmpy2.context, gmpy2.mpfr = Context, lambda x, bits, context: number(x, bits, context.inner)
from exactschool.cli import main
sys.exit(main())
"""


@pytest.mark.parametrize("operation", ["div", "atanh"])
def test_a_gmpy2_that_rounds_wrongly_prints_no_digits(operation):
    words = [sys.executable, "-c", FAULTY.format(operation=operation), "digits", "1/pi"]
    done = subprocess.run(words, capture_output=True, text=True, timeout=100)
    assert (done.returncode, done.stdout) == (2, "")
    assert f"rounds wrongly in {operation}," in done.stderr and "Traceback" not in done.stderr


def test_the_reciprocal_of_pi():
    value = exactschool.digits("1/pi", digits=30).result.value
    assert value.decimal == "0.318309886183790671537767526745"


@pytest.mark.parametrize(
    "settings",
    [
        {"precision": 5, "round": gmpy2.RoundUp},
        {"trap_inexact": True, "trap_underflow": True, "trap_overflow": True},
        {"emax": 20, "emin": -20, "subnormalize": True},
        {"rational_division": True, "allow_complex": True},
    ],
    ids=str,
)
def test_the_global_context_changes_nothing(settings):
    def logs():
        solutions = [
            exactschool.digits("exp(100)/pi + sin(10^9)", digits=70),
            exactschool.zeros("sin(x) = 1/x", interval=(1, 7), digits=70),
            exactschool.roots("x^5 - 3x + 1", digits=40),
        ]
        return [solution.render("json") for solution in solutions]

    with gmpy2.context(**settings):
        changed = logs()
    assert changed == logs()
