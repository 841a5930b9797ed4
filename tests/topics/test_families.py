"""Case analysis in one parameter. More draws: EXACTSCHOOL_DRAWS=200."""

import os
import random

import pytest
import sympy
from gmpy2 import mpq

import exactschool
from exactschool.analysis.exact import ExactReal
from exactschool.formula.plain import plain_text
from exactschool.log.exact import exact_set
from exactschool.log.families import Projection
from exactschool.log.step import of_kind
from exactschool.log.values import exact_value
from support import assert_printout, refusal, run
from support.exercises import solved

DRAWS = int(os.environ.get("EXACTSCHOOL_DRAWS", 3))
x, k = sympy.symbols("x k")


def written(spans):
    return " ".join(
        str(s.to)
        if s.from_ == s.to
        else f"{'(['[s.from_closed]}{s.from_}, {s.to}{')]'[s.to_closed]}"
        for s in spans
    )


def groups(found):
    return {getattr(g, "count", getattr(g, "type", None)): written(g.where) for g in found}


def verified(line):
    solution = solved(line)
    assert exactschool.verify(solution).status == "verified", line
    return solution.result


@pytest.mark.parametrize(
    ("line", "field", "expected"),
    [
        ("roots (k - 1)x^2 + 4x + 2", "by_count", {0: "(3, inf)", 1: "1 3", 2: "(-inf, 1) (1, 3)"}),
        ("roots t^2 + a^3 - 2 --parameter a --where a > 0", "by_count",
         {0: "(2^(1/3), inf)", 1: "2^(1/3)", 2: "(0, 2^(1/3))"}),
        ("solve m x/(m - 2) = m", "by_count", {1: "(-inf, 0) (0, 2) (2, inf)", "infinite": "0"}),
        ("solve x/(x - 2) = k/(x - 2)", "by_count", {0: "2", 1: "(-inf, 2) (2, inf)"}),
        ("solve sqrt(1 - x^2) = x + b", "by_count",
         {0: "(-inf, -1) (sqrt(2), inf)", 1: "[-1, 1) sqrt(2)", 2: "[1, sqrt(2))"}),
        ("solve ln(x) = ax", "by_count", {0: "(1/e, inf)", 1: "(-inf, 0] 1/e", 2: "(0, 1/e)"}),
        ("solve log_2(kx) = 2log_2(x + 1)", "by_count",
         {0: "(0, 4)", 1: "(-inf, 0) 4", 2: "(4, inf)"}),
        ("curve x e^(-kx^2) --parts extrema", "by_extrema", {0: "(-inf, 0]", 2: "(0, inf)"}),
        ("solve m = |x - 1|", "by_count", {0: "(-inf, 0)", 1: "0", 2: "(0, inf)"}),
        ("solve e^x = ax + 1", "by_count", {1: "(-inf, 0] 1", 2: "(0, 1) (1, inf)"}),
        ("solve 2sin(x) = k", "by_count", {0: "(-inf, -2) (2, inf)", "infinite": "[-2, 2]"}),
        ("solve e^(2x) - 2k e^x + k^2 = 1", "by_count",
         {0: "(-inf, -1]", 1: "(-1, 1]", 2: "(1, inf)"}),
        ("curve kxe^x --parts extrema", "by_extrema", {0: "0", 1: "(-inf, 0) (0, inf)"}),
        ("curve x ln(x) - ax^2 --parts extrema", "by_extrema",
         {0: "[1/2, inf)", 1: "(-inf, 0]", 2: "(0, 1/2)"}),
        ("curve ln(x^2 + k) --parts inflections", "by_inflections",
         {0: "(-inf, 0]", 2: "(0, inf)"}),
        ("conic kx^2 + ky^2 + 2x = 1", "by_type",
         {"circle": "(-1, 0) (0, inf)", "empty": "(-inf, -1)", "not_a_conic": "0", "point": "-1"}),
        ("conic (x + y)^2 = k", "by_type",
         {"empty": "(-inf, 0)", "line": "0", "parallel_lines": "(0, inf)"}),
    ],
)  # fmt: skip
def test_the_groups(line, field, expected):
    assert groups(getattr(verified(line), field)) == expected


@pytest.mark.parametrize(
    ("line", "always", "sometimes"),
    [
        ("solve mx^2 - mx - 1 < 0", "(-4, 0]", "(-inf, inf)"),
        ("solve x^2 + ax + 1 >= 0 --on (0, 1/2]", "[-5/2, inf)", "(-inf, inf)"),
        ("solve |x - 1| + |x - a| < 3", "", "(-2, 4)"),
        ("solve |x| + 3 >= a^2 - 2a", "[-1, 3]", "(-inf, inf)"),
        ("solve 1 < ax + 2 < 3", "0", "(-inf, inf)"),
    ],
)
def test_when_an_inequality_holds(line, always, sometimes):
    result = verified(line)
    assert (written(result.holds_always), written(result.has_solution)) == (always, sometimes)


def test_a_family_of_curves_has_common_points_a_locus_and_a_member_of_each_case():
    line = "curve f_t(x) = x^3 - 3t x^2"
    result = verified(line)
    assert [(str(p.x), str(p.y)) for p in result.common_points] == [("0", "0")]
    assert [plain_text(curve) for curve in result.extrema_curves] == ["-x^3/2"]
    (axes,) = solved(line).figure().axes
    assert axes.get_legend_handles_labels()[1] == ["t = −1", "t = 0", "t = 1", "y = −x³/2"]


@pytest.mark.parametrize(
    ("name", "line"),
    [
        ("family_quadratic.en.txt", "roots (k - 1)x^2 + 4x + 2"),
        ("family_isolated.zh.txt", "solve ln(x) = ax --lang zh"),
        ("family_curve.de.txt", "curve f_t(x) = x^3 - 3t x^2 --lang de"),
        ("family_conic.en.txt", "conic kx^2 + ky^2 + 2x = 1"),
    ],
)
def test_printouts(name, line):
    assert_printout(name, str(solved(line)))


@pytest.mark.parametrize(
    ("words", "reason"),
    [
        (("roots", "ax^2 + bx + 1"), "several parameters: a, b"),
        (("conic", "ax^2 + by^2 = 1"), "several parameters: a, b"),
        (("solve", "x^9 = k"), "degree in x may be at most 8"),
        (("curve", "(x + k^3)^3"), "degree in k may be at most 8"),
        (("roots", "(x + k)^1000000"), "at most 8"),
        (("roots", "at^2 + t"), "--parameter a"),
        (("roots", "x^2 + k", "--parameter", "m"), "no such letter"),
        (("roots", "x^2 - 2", "--where", "k > 0"), "a further letter"),
        (("roots", "t^2 + y", "--parameter", "y"), "y is a coordinate"),
        (("roots", "x^2 + k", "--complex"), "--complex does not apply"),
        (("roots", "k sin(x)"), "exactschool solve"),
        (("solve", "x = k/0"), "zero"),
        (("conic", "kx^3 + y = 1"), "degree 2"),
    ],
)
def test_refusals(words, reason):
    assert reason in refusal(*words)


@pytest.mark.parametrize("words", [("solve", "a^x = x"), ("curve", "x^k")])
def test_what_is_undecided_says_to_put_in_a_value(words):
    outcome = run(*words)
    assert outcome.status == 3 and "Put in a value" in outcome.out


def random_polynomial(draw, degree):
    terms = [
        draw.randint(-3, 3) * x ** draw.randint(0, degree) * k ** draw.randint(0, 2) for _ in "abc"
    ]
    return sympy.expand(x**degree * draw.choice((1, k, k - 1)) + k + sum(terms))


def group_at(found, value):
    return next((g for g in found if value in exact_set(g.where)), None)


def values_to_try(solution, draw):
    """Each critical value, and some others."""
    critical = [v.number for step in of_kind(solution.steps, Projection) for v in step.values]
    others = [mpq(draw.randint(-40, 40), draw.randint(1, 7)) for _ in range(4)]
    pairs = [(exact_value(number), number.to_sympy()) for number in critical]
    return pairs + [(ExactReal.rational(v), sympy.Rational(str(v))) for v in others]


def distinct_real_zeros(p, value):
    """Numerically, with 300 digits: a zero of multiplicity 6 is still good to 40 of them."""
    import mpmath

    with mpmath.workdps(300):
        at = (
            mpmath.mpf(str(sympy.N(value, 320)))
            if not value.is_Rational
            else mpmath.mpf(value.p) / value.q
        )
        row = [
            mpmath.polyval(sympy.Poly(c, k).all_coeffs(), at) for c in sympy.Poly(p, x).all_coeffs()
        ]
        while row and abs(row[0]) < 1e-200:
            row.pop(0)
        if len(row) < 2:
            return [] if row else None
        matrix = mpmath.matrix(len(row) - 1)
        for i, c in enumerate(row[1:]):
            matrix[0, i] = -c / row[0]
            if i:
                matrix[i, i - 1] = 1
        roots = mpmath.eig(matrix, right=False) if len(row) > 2 else [matrix[0, 0]]
        return sorted({round(float(z.real), 9) for z in roots if abs(z.imag) < 1e-30})


@pytest.mark.parametrize("seed", range(DRAWS))
def test_the_table_of_a_random_fraction_holds_for_every_value_tried(seed):
    draw = random.Random(seed)
    top, bottom = random_polynomial(draw, draw.randint(2, 3)), x - draw.choice((1, k, 2 * k - 1))
    if not (top.has(k) and top.has(x)):
        top = x**2 - k
    solution = exactschool.solve(f"({top})/({bottom}) = 0".replace("**", "^"))
    assert exactschool.verify(solution).status == "verified"
    for ours, theirs in values_to_try(solution, draw):
        zeros, gaps = distinct_real_zeros(top, theirs), distinct_real_zeros(bottom, theirs)
        expected = "infinite" if zeros is None else len(set(zeros) - set(gaps))
        assert group_at(solution.result.by_count, ours).count == expected, (top, bottom, theirs)


@pytest.mark.parametrize("seed", range(DRAWS))
def test_the_table_of_a_random_conic_agrees_with_the_ordinary_solver(seed):
    draw = random.Random(seed)
    sizes = [f"({draw.randint(-2, 2)} + {draw.randint(0, 1)}*{{k}})" for _ in range(5)]
    text = "{k}*x^2 + " + " + ".join(
        map("*".join, zip(sizes, ("x*y", "y^2", "x", "y", "1"), strict=True))
    )
    solution = exactschool.conic(text.format(k="k") + " = 0")
    assert exactschool.verify(solution).status == "verified"
    ends = [e for g in solution.result.by_type for e in exact_set(g.where).ends if e.form]
    for value in [*ends, ExactReal.rational(mpq(draw.randint(-30, 30), 7))]:
        try:
            expected = exactschool.conic(
                text.format(k=f"({plain_text(value.term)})") + " = 0"
            ).result.type
        except exactschool.InputError:
            expected = "not_a_conic"
        assert group_at(solution.result.by_type, value).type == expected, (text, value)


def test_a_critical_value_with_no_closed_form_is_decided():
    result = verified("roots x^2 + k^5 - k - 1")
    (one,) = [group.where for group in result.by_count if group.count == 1]
    assert [(span.to.decimal, span.to.exact) for span in one] == [("1.167304", None)]


def test_a_parameter_in_an_exponent_beside_a_fraction_is_undecided():
    assert run("curve", "1/x + x^r").status == 3


def test_a_denominator_with_the_factor_zero_is_refused():
    assert "zero" in refusal("curve", "k/(0x) + x")


def test_a_long_number_is_refused():
    assert "40 digits" in refusal("roots", "10^990 - 3k^5 + x")
    assert run("roots", "10^39 - 3k + x").status == 0
