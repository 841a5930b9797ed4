"""Textbook statements with their answers, which are model-labelled.

An answer is a set; after "mod" stands its period, and a decimal stands for a number that has no
closed form. Only those are to need a proof in place of a school method, unless "proof" says so.
"""

import pytest

import exactschool
from exactschool.analysis.exact import ExactReal
from exactschool.analysis.sets import RealSet
from exactschool.analysis.written_sets import real_set
from exactschool.commands.call import read_line
from exactschool.formula.reading.reader import read_term
from exactschool.formula.reading.sets import read_set
from exactschool.log.exact import exact_set
from exactschool.log.values import exact_value

EXERCISES = """
7(n - 3) - 8 = -15 => {2}
0.25x + 0.05(x + 3) = 2.85 => {9}
(3x + 4)/2 + 1 = (5x + 10)/8 => {-2}
2/3 x - 1/2 >= 7/6 + x/2 => [10, inf)
6(2n - 1) + 3 = 2n - 8 + 5(2n + 1) => R
10 + 4(p - 5) = 4p + 3 => {}
-5 <= 4x - 1 < 7 => [-1, 2)
3 < (1 - 2x)/3 <= 5 => [-7, -4)
2x + 1 < x + 4 <= 3x + 8 => [-2, 3)
3(2x + 5) <= 18 and 2(x - 7) < -6 => (-inf, 1/2]
2/3 x - 4 <= 3 or 1/4 (x + 8) >= -1 => R
2|x - 7| + 5 = 9 => {5, 9}
|5x - 1| = |2x + 3| => {-2/7, 4/3}
|2x - 3| >= 5 => (-inf, -1] U [4, inf)
-1/2 |4x - 5| + 3 < 0 => (-inf, -1/4) U (11/4, inf)
|x - 3| - |x + 1| < 1 => (1/2, inf)
x^2 - 5|x| + 6 = 0 => {-3, -2, 2, 3}
|x^2 - 2x| < 3 => (-1, 3)
1 < |x - 2| <= 3 => [-1, 1) U (3, 5]
x|x| - 3|x| + 2 = 0 => {(3 - sqrt(17))/2, 1, 2}
(x + 3)(x - 5) = -7 => {-2, 4}
4(y - 7)^2 = 48 => {7 - 2sqrt(3), 7 + 2sqrt(3)}
-x^2 - 8x - 12 <= 0 => (-inf, -6] U [-2, inf)
x^4 - 13x^2 + 36 < 0 => (-3, -2) U (2, 3)
(x + 1)^2 (x - 2)^3 (3 - x) >= 0 => {-1} U [2, 3]
x^3 + 2x^2 > 5x + 6 => (-3, -1) U (2, inf)
(x^2 + 3x)^2 - 2(x^2 + 3x) - 8 = 0 => {-4, -2, -1, 1}
sqrt(3)x^2 - 4x + sqrt(3) = 0 => {sqrt(3)/3, sqrt(3)}
1 - 5/y = -6/y^2 => {2, 3}
2/(x + 2) + 4/(x - 2) = (x - 1)/(x^2 - 4) => {-1}
(m + 11)/(m^2 - 5m + 4) = 5/(m - 4) - 3/(m - 1) => {}
x/(2x - 2) - 2/(3x + 3) = (5x^2 - 2x + 9)/(12x^2 - 12) => {}
(x - 1)/(x + 3) >= 0 => (-inf, -3) U [1, inf)
1/3 - 2/x^2 < 5/(3x) => (-1, 0) U (0, 6)
(x + 1/x)^2 - 5(x + 1/x) + 6 = 0 => {(3 - sqrt(5))/2, 1, (3 + sqrt(5))/2}
x^2 + 1/x^2 = 17/4 => {-2, -1/2, 1/2, 2}
sqrt(r + 4) - r + 2 = 0 => {5}
3sqrt(3x - 5) - 8 = 4 => {7}
cbrt(5x + 1) + 8 = 4 => {-13}
(3x - 2)^(1/4) + 3 = 5 => {6}
sqrt(q - 2) + 3 = sqrt(4q + 1) => {2, 6}
sqrt(3x + 7) + sqrt(x + 2) = 1 => {-2}
3x^(3/4) = x^(1/2) => {0, 1/81}
(x - 4)^(2/3) = 25 => {-121, 129}
sqrt(x + sqrt(x + 11)) = 3 => {5}
x^2 + 3 - sqrt(2x^2 - 3x + 2) = 1.5(x + 4) => {-2, 7/2}
sqrt(2x + 5) > x + 1 => [-5/2, 2)
sqrt(x + 3) - sqrt(x - 1) > sqrt(2x - 1) => [1, 3/2)
(x - 2)sqrt(x^2 - 9) >= 0 => {-3} U [3, inf)
8^(x + 2) = 16^(x + 1) => {2}
2^(5x) = sqrt(2) => {1/10}
4e^(2x) + 5 = 12 => {ln(7/4)/2}
100 = 20e^(0.04t) => {25ln(5)}
5^(x + 2) = 4^x => {2ln(5)/ln(4/5)}
e^(2x) - e^x = 56 => {ln(8)}
3^(x + 1) + 3^(2 - x) = 28 => {-1, 2}
2^(x + 3) - 2^(x + 1) = 3^(x + 1) - 3^x => {ln(3)/ln(3/2)}
1000*1.05^n > 2000 => (ln(2)/ln(1.05), inf)
4^x - 6*2^x + 8 <= 0 => [1, 2]
(1/3)^(x^2 - 2x) >= 1/27 => [-1, 3]
x^2 e^x - 4e^x = 0 => {-2, 2}
500/(1 + 24e^(-0.6t)) = 250 => {ln(24)/0.6}
(2 + sqrt(3))^x + (2 - sqrt(3))^x = 4 => {-1, 1}
e^(x^2)/e^3 = e^(2x) => {-1, 3}
2ln(x + 1) + 3 = 7 => {e^2 - 1}
lg(3x - 2) - lg(2) = lg(x + 4) => {10}
log_3(x) + log_3(x - 8) = 2 => {9}
log_4(x + 6) - log_4(2x + 5) = -log_4(x) => {1}
log_x(81) = 4 => {3}
log_2(x) + log_x(2) = 5/2 => {sqrt(2), 4}
log_2(log_3(x)) = 1 => {9}
x^(lg(x)) = 100x => {1/10, 100}
log_(1/3)(x^2 - 2x) > -1 => (-1, 0) U (2, 3)
lg(x)^2 - lg(x^3) + 2 < 0 => (10, 100)
log_2(4^x + 4) = x + log_2(2^(x + 1) - 3) => {2}
x ln(x) = 2x => {e^2}
2cos(x) + sqrt(2) = 0 => {3pi/4, 5pi/4} mod 2pi
2sin(x)^2 - 1 = 0 => {pi/4} mod pi/2
tan(x - pi/2) = 1 --on [0, 2pi) => {3pi/4, 7pi/4}
csc(x) = -2 --on [0, 4pi) => {7pi/6, 11pi/6, 19pi/6, 23pi/6}
3cos(x) + 3 = 2sin(x)^2 --on [0, 2pi) => {2pi/3, pi, 4pi/3}
cos(2x) = cos(x) => {0} mod 2pi/3
sqrt(3)sin(x) - cos(x) = 1 => {pi/3, pi} mod 2pi
sin(x) + sin(3x) = 0 --on [0, 2pi) => {0, pi/2, pi, 3pi/2}
sin(x) + sin(2x) + sin(3x) = 0 --on [0, pi] => {0, pi/2, 2pi/3, pi}
cos(x)cos(2x) + sin(x)sin(2x) = sqrt(3)/2 => {pi/6, 11pi/6} mod 2pi
sin(x) + sin(3x) + sin(5x) = 0 => {0} mod pi/3
cos(x) - cos(5x) = sin(2x) --on [0, pi/2] => {0, pi/18, 5pi/18, pi/2}
sin(5x)cos(3x) - cos(5x)sin(3x) = 1 => {pi/4} mod pi
sec(x)^2 - 2tan(x) = 4 --on (-pi/2, pi/2) => {-pi/4, atan(3)}
2sin(2x - pi/3) >= 1 --on [0, pi] => [pi/4, 7pi/12]
2cos(x)^2 - cos(x) - 1 < 0 --on [0, 2pi] => (0, 2pi/3) U (4pi/3, 2pi)
sin(x) > cos(x) => (pi/4, 5pi/4) mod 2pi
sin(x°) = 1/2 --on [0, 360] => {30, 150}
4sin(x)cos(x) + 2sin(x) - 2cos(x) - 1 = 0 --on [0°, 360°) => {pi/6, 2pi/3, 5pi/6, 4pi/3}
12 + 3sin(pi t/6) = 13.5 --on [0, 12] => {1, 5}
2acos(x) = pi/2 => {sqrt(2)/2}
x + e^x = 2 => {0.442854}
ln(x) = 1/x => {1.763223}
3^x + 4^x = 5^x => {2} proof
e^x > x^2 => (-0.703467, inf)
"""


@pytest.mark.parametrize("line", EXERCISES.strip().splitlines())
def test_the_answer(line):
    exercise, answer = line.split(" => ")
    solution = read_line(f"solve {exercise}").run()
    result, log = solution.result, solution.render("json")
    part, _, period = answer.removesuffix(" proof").partition(" mod ")
    expected = real_set(read_set(part.replace(" U ", " ∪ "))) if part != "{}" else RealSet()
    found = exact_set(result.solution)
    has_decimals = any(end.form is None for end in found.ends)
    if has_decimals:
        for end, rounded in zip(found.ends, expected.ends, strict=True):
            assert abs(end.around.lower - rounded.known_value) * 10**6 < 0.5
    else:
        assert found == expected
    assert (result.period is None) == (not period)
    if period:
        assert exact_value(result.period) == ExactReal.of(read_term(period))
    assert exactschool.verify(solution)
    needs_proof = has_decimals or answer.endswith("proof")
    assert ("working.monotone" in log or "working.enclosures" in log) == needs_proof


@pytest.mark.parametrize(
    ("statement", "everywhere"),
    [("x^2 < 0", False), ("|x - 1| < 0", False), ("(x - 1)^4 >= 0", True), ("0 <= |x|", True)],
)
def test_a_size_is_never_negative(statement, everywhere):
    solution = exactschool.solve(statement)
    ends = [(span.from_, span.to) for span in solution.result.solution]
    assert ends == ([("-inf", "inf")] if everywhere else [])
    assert exactschool.verify(solution)
