"""Textbook exercises on derivatives and limits, with answers that were worked out beforehand."""

import pytest

import exactschool
from exactschool.analysis.exact import ExactReal
from exactschool.commands.call import read_line
from exactschool.formula.reading.reader import read_constant
from exactschool.log.values import exact_value

# The exercise, and the value at its point; None where there is no derivative.
DERIVATIVES = [
    ("(2x^3 - 5)^4 --at 1", "-648"),
    ("(x^2 + 1)/(x - 2) --at 3", "-4"),
    ("x^2 ln(x) --order 3 --at 2", "1"),
    ("sqrt(x) (x - 3) --at 4", "9/4"),
    ("e^(-x^2/2) --order 2 --at 0", "-1"),
    ("sin(x)^2 cos(x) --at pi/3", "-sqrt(3)/8"),
    ("ln((1 + x)/(1 - x)) --at 1/2", "8/3"),
    ("asin(x/2) --at 1", "1/sqrt(3)"),
    ("x atan(x) - ln(1 + x^2)/2 --at 1", "pi/4"),
    ("log_2(3x + 1) --at 1", "3/(4ln(2))"),
    ("x^sin(x) --at pi/2", "1"),
    ("tan(2x) --at pi/6", "8"),
    ("(e^x - e^(-x))/(e^x + e^(-x)) --at 0", "1"),
    ("|x - 2| x --at 2", None),
    ("(x - 1)^(2/3) --at 1", None),
    ("f(t) = 20t e^(-0.5t) --at 2", "0"),
    ("sqrt(x + sqrt(x)) --at 1", "3/(4sqrt(2))"),
    ("1/(1 - x) --order 5 --at 0", "120"),
]
# The exercise, and the limit; None where there is none.
LIMITS = [
    ("(x^3 - 8)/(x^2 - 4) --at 2", "3"),
    ("(x - 9)/(sqrt(x) - 3) --at 9", "6"),
    ("((2 + h)^3 - 8)/h --at 0", "12"),
    ("(sqrt(1 + x) - sqrt(1 - x))/x --at 0", "1"),
    ("(2x + 1)/sqrt(9x^2 + 4) --at -inf", "-2/3"),
    ("sqrt(x + 1) - sqrt(x) --at inf", "0"),
    ("(5 - x^3)/(2x^2 + 1) --at inf", "-inf"),
    ("(x + 3)/(x - 1)^2 --at 1", "inf"),
    ("(x^2 - 3x)/(x^2 - 6x + 9) --at 3", None),
    ("tan(3x)/sin(2x) --at 0", "3/2"),
    ("(1 - cos(4x))/(x sin(x)) --at 0", "8"),
    ("(3^x - 2^x)/x --at 0", "ln(3/2)"),
    ("(1 - 3x)^(2/x) --at 0", "e^(-6)"),
    ("((2n + 3)/(2n - 1))^n --at inf", "e^2"),
    ("1/ln(x) - 1/(x - 1) --at 1", "1/2"),
    ("sin(x)^x --at 0 --side right", "1"),
    ("ln(x)^2/sqrt(x) --at inf", "0"),
    ("e^(-x) cos(x) --at inf", "0"),
    ("cos(1/x) --at 0", None),
    ("atan(1/x) --at 0 --side left", "-pi/2"),
    ("(x^(1/3) - 1)/(sqrt(x) - 1) --at 1", "2/3"),
    ("1/x^2 - 1/sin(x)^2 --at 0", "-1/3"),
]
EXERCISES = [(f"derivative {line}", value) for line, value in DERIVATIVES]
EXERCISES += [(f"lim {line}", value) for line, value in LIMITS]


@pytest.mark.parametrize(("line", "known"), EXERCISES)
def test_the_answer_is_the_known_one_and_verifies(line, known):
    solution = read_line(line).run()
    value = solution.result.value
    assert solution.status == "solved"
    if known in (None, "inf", "-inf"):
        assert value == known
    else:
        assert exact_value(value) == ExactReal.of(read_constant(known).left)
    assert exactschool.verify(solution.render("json")).status == "verified"
