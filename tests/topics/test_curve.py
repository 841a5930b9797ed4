"""The discussion of a rational function, against SymPy and functions built from parts."""

import random

import pytest
import sympy

import exactschool
from support import log_of, refusal, run

x = sympy.Symbol("x")
PLACES = [sympy.Rational(n, 2) for n in range(-7, 8)]


def exact(number):
    return number.to_sympy()


def holds(spans, value):
    def inside(end, closed, side):
        if isinstance(end, str):
            return True
        if end.lower == end.upper and exact(end) == value:
            return closed
        return side * (value - exact(end).evalf(40)) > 0

    return any(inside(s.from_, s.from_closed, 1) and inside(s.to, s.to_closed, -1) for s in spans)


def written(spans):
    return " ".join(f"{'(['[s.from_closed]}{s.from_}, {s.to}{')]'[s.to_closed]}" for s in spans)


def built(seed):
    """The text, the cancelled function, and the zeros, poles and holes that were chosen."""
    draw = random.Random(seed)
    places = draw.sample(PLACES, 6)
    zeros = {a: draw.randint(1, 3) for a in places[: draw.randint(0, 2)]}
    poles = {a: draw.randint(1, 2) for a in places[2 : draw.randint(2, 4)]}
    holes = places[4 : draw.randint(4, 6)]
    top = [draw.choice([-2, 1, sympy.Rational(1, 3)]), *((x - a) ** n for a, n in zeros.items())]
    bottom = [sympy.S.One, *((x - a) ** n for a, n in poles.items())]
    draw.choice([top, bottom]).append(x**2 + draw.randint(0, 1) * x + 2)
    shared = [x - a for a in (*holes, *list(poles)[:1])]
    sides = [sympy.prod(side + shared) for side in (top, bottom)]
    sides = [sympy.expand(side) if draw.random() < 0.5 else side for side in sides]
    return "({})/({})".format(*sides), sympy.prod(top) / sympy.prod(bottom), zeros, poles, holes


def sign_changes(term, gaps):
    top = sympy.Poly(sympy.cancel(term).as_numer_denom()[0], x)
    return [r for r, n in top.real_roots(multiple=False) if n % 2 and r not in gaps]


def assert_near(number, value):
    assert abs(sympy.Rational(number.decimal) - sympy.N(value, 30)) <= sympy.Rational(1, 2 * 10**9)


@pytest.mark.parametrize("seed", range(12))
def test_a_function_built_from_chosen_parts(seed):
    text, f, zeros, poles, holes = built(seed)
    solution = exactschool.curve(text, digits=9)
    result, gaps = solution.result, [*poles, *holes]
    assert [(exact(z.x), z.multiplicity) for z in result.zeros] == sorted(zeros.items())
    assert [(exact(p.x), p.order) for p in result.poles] == sorted(poles.items())
    assert [(exact(h.x), exact(h.y)) for h in result.holes] == [
        (a, f.subs(x, a)) for a in sorted(holes)
    ]
    top, bottom = sympy.cancel(f).as_numer_denom()
    part = sympy.Poly(sympy.quo(top, bottom, x, domain="QQ"), x).all_coeffs()[::-1]
    assert result.polynomial_part == exactschool.Polynomial([str(c) for c in part])

    slope, bend = sympy.cancel(f.diff(x)), sympy.cancel(f.diff(x, 2))
    for points, derivative in ((result.extrema, slope), (result.inflections, bend)):
        for point, root in zip(points, sign_changes(derivative, gaps), strict=True):
            assert_near(point.x, root)
            assert_near(point.y, f.subs(x, sympy.N(root, 40)))
    for point in result.extrema:
        after = slope.subs(x, sympy.Rational(point.x.decimal) + sympy.Rational(1, 10**6))
        assert point.kind == ("minimum" if after > 0 else "maximum")
    for a in (sympy.Rational(n, 11) for n in range(-61, 61, 10) if n % 11):
        signs = [sympy.sign(derivative.subs(x, a)) for derivative in (slope, bend)]
        assert holds(result.increasing, a) - holds(result.decreasing, a) == signs[0]
        assert holds(result.convex, a) - holds(result.concave, a) == signs[1]

    ends = [end for span in result.range for end in (span.from_, span.to)]
    near = [sympy.Rational(end.decimal) for end in ends if not isinstance(end, str)]
    levels = [0, *(f.subs(x, a) for a in holes)]
    for y in levels + [y + sympy.Rational(side, 10**6) for y in near for side in (-1, 1)]:
        level = sympy.Poly(top - y * bottom, x)
        missed = sum(level.eval(gap) == 0 for gap in gaps)
        assert holds(result.range, y) == (level.sqf_part().count_roots() > missed)
    assert exactschool.verify(solution)
    for lang in ("en", "de", "zh"):
        full = exactschool.curve(text, steps="full", lang=lang).render("text")
        assert max(map(len, full.splitlines())) <= 80


@pytest.mark.parametrize(
    ("text", "gaps"),
    [
        ("x^3/x", ["0"]),
        ("1/(1/x)", ["0"]),
        ("x^-2", ["0"]),
        ("(1/x)^0", ["0"]),
        ("0/(x - 1)", ["1"]),
        ("1/(1 - 1/x)", ["0", "1"]),
        ("x + 1/(x - 2) - 1/(x - 2)", ["2"]),
        ("(x^2 - 2)/(x^2 - 2)", ["-sqrt(2)", "sqrt(2)"]),
        ("x/3 + 1/(x^2 + 1)", []),
    ],
)
def test_the_domain_is_that_of_the_term_as_written(text, gaps):
    solution = exactschool.curve(text)
    found = sorted((*solution.result.poles, *solution.result.holes), key=lambda gap: float(gap.x))
    assert [gap.x.exact for gap in found] == gaps
    assert exactschool.verify(solution)


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("x^3/x", "(0, inf)"),
        ("(x^3 - x^2)/(x - 1)", "[0, inf)"),
        ("x^2 (x^2 - 1)/(x^2 - 1)", "[0, 1) (1, inf)"),
        ("1/(x^2 + 1)", "(0, 1]"),
        ("x + 2/x", "(-inf, -2*sqrt(2)] [2*sqrt(2), inf)"),
        ("x/x", "[1, 1]"),
        # The two holes have one height, which has no closed form.
        ("x^2 (x^6 - x^2 - 1)/(x^6 - x^2 - 1)", "[0, 1.324718) (1.324718, inf)"),
        # The same, with no mirror to show it: f is x⁴ + x, and both holes lie where f³ = f + 1.
        (
            "(x^4 + x)((x^4 + x)^3 - x^4 - x - 1)/((x^4 + x)^3 - x^4 - x - 1)",
            "[-3*2^(1/3)/8, 1.324718) (1.324718, inf)",
        ),
        # Here the heights differ by about 10⁻⁶⁰, so that each is taken on the other side.
        ("(x^2 + 10^-60 x)(x^6 - x^2 - 1)/(x^6 - x^2 - 1)", f"[-1/{4 * 10**120}, inf)"),
    ],
)
def test_the_range_is_exact(text, expected):
    solution = exactschool.curve(text)
    assert written(solution.result.range) == expected
    assert exactschool.verify(solution)


@pytest.mark.parametrize(
    ("text", "heights"),
    [
        ("x^3/(x^2 - 3)", ["-9/2", "9/2"]),
        ("x^3 - 2x", ["4*sqrt(6)/9", "-4*sqrt(6)/9"]),
        ("x^2 + 4/x", ["3*4^(1/3)"]),
        ("x^2/(x^4 + 2)", ["sqrt(2)/4", "0", "sqrt(2)/4"]),
        ("(x^5 + x + 1)^2 + 7/3", ["7/3"]),
        ("(x^5 + x)^3 - 6(x^5 + x)", ["4*sqrt(2)", "-4*sqrt(2)"]),
        ("(x^5 + x)^3 - 6(x^5 + x) + 10^40", [f"{10**40} + 4*sqrt(2)", f"{10**40} - 4*sqrt(2)"]),
        ("x^6 - 3x^2 + x", [None, None, None]),
    ],
)
def test_closed_forms_of_extreme_values(text, heights):
    solution = exactschool.curve(text)
    assert [point.y.exact for point in solution.result.extrema] == heights
    assert exactschool.verify(solution)


@pytest.mark.parametrize("text", ["x^5 - 5x^3 + x", "1/(x^5 - x - 1)", "x^40/(x^40 + 1)"])
def test_values_in_radicals_are_right_and_verified(text):
    solution, f = exactschool.curve(text), sympy.sympify(text.replace("5x", "5*x"))
    closed = [p for p in (*solution.result.extrema, *solution.result.inflections) if p.x.exact]
    assert len(closed) > 1
    for point in closed:
        assert point.y.exact and abs((f.subs(x, exact(point.x)) - exact(point.y)).n(50)) < 1e-40
    assert exactschool.verify(solution)


def test_numbers_without_a_closed_form_are_exact_in_sympy_also_when_loaded():
    solution = exactschool.curve("x^6 - 3x^2 + x", digits=2)
    for result in (solution.result, exactschool.show(solution.render("json")).result):
        root = sympy.CRootOf(6 * x**5 - 6 * x + 1, 0)
        assert exact(result.extrema[0].x) == exact(result.increasing[0].from_) == root
        assert exact(result.extrema[0].y) == exact(result.range[0].from_)
        assert exact(result.extrema[0].y) == root**6 - 3 * root**2 + root


def test_a_value_on_a_rounding_tie():
    minimum = exactschool.curve("(x^5 - x - 1)^2 - 1/4", digits=1).result.extrema[-1]
    assert (minimum.y.decimal, minimum.y.exact) == ("-0.3", "-1/4")


@pytest.mark.parametrize(
    ("text", "symmetry"),
    [
        ("x^2/(x^2 - 1)", "Even: "),
        ("x^3/(x^2 + 1)", "Odd: "),
        ("1/(x - 2)^2", "Symmetric about the line x = 2"),
        ("(2x + 1)/(x + 3)", "Symmetric about the point (−3, 2)"),
        ("1/x + 1", "Symmetric about the point (0, 1)"),
        ("x^2 (x - 1)/(x - 1)", "Neither even nor odd."),
        ("(x - 1)^4 + x", "Neither even nor odd."),
    ],
)
def test_symmetry_needs_a_symmetric_domain(text, symmetry):
    solution = exactschool.curve(text, steps="full")
    assert symmetry in solution.render("text")
    assert exactschool.verify(solution)


def test_flat_points():
    assert [(p.x.exact, p.kind) for p in exactschool.curve("-x^4").result.extrema] == [
        ("0", "maximum")
    ]
    assert exactschool.curve("x^4").result.inflections == ()
    result = exactschool.curve("x^4 - 2x^3").result
    assert [(p.x.exact, p.saddle) for p in result.inflections] == [("0", True), ("1", False)]
    assert written(result.decreasing) == "(-inf, 3/2)"


@pytest.mark.parametrize("text", ["3", "y = 3", "f(x) = 3", "g(t) = 6/2"])
def test_a_constant_function(text):
    solution = exactschool.curve(text)
    assert written(solution.result.range) == "[3, 3]"
    assert solution.result.increasing == solution.result.extrema == ()
    assert exactschool.verify(solution)


def test_the_zero_function_does_not_claim_to_have_no_zero():
    assert log_of(exactschool.curve("0/x"))["result"]["zero_everywhere"] is True
    assert "every point of the domain" in exactschool.curve("x - x").render("text")


def test_the_equations_are_worked_in_substeps():
    steps = log_of(exactschool.curve("(x^2 - 2)/(x^3 - x - 1)"))["steps"]
    worked = {step["rule"]: step["substeps"][0]["rule"] for step in steps if step.get("substeps")}
    assert (worked["curve.domain"], worked["curve.equation"]) == ("working.domain", "working.part")


def test_degree_twenty_over_twenty():
    top, bottom = ("".join(f"(x - {k})" for k in range(start, 41, 2)) for start in (1, 2))
    solution = exactschool.curve(f"{top}/({bottom})")
    result = solution.result
    # Zeros and poles alternate, so that each branch falls, with one inflection between two poles.
    assert (len(result.decreasing), len(result.inflections), result.extrema) == (21, 19, ())
    assert exactschool.verify(solution)


def test_running_out_of_time_leaves_the_proved_steps():
    top, bottom = ("".join(f"(x {sign} {k})" for k in range(1, 101)) for sign in "-+")
    outcome = run("curve", f"{top}/({bottom})", "--timeout", "0.5")
    assert outcome.status == 3
    assert "Undecided" in outcome.out


@pytest.mark.parametrize(
    ("text", "told"),
    [
        ("sqrt(-1 - x^2)", "defined nowhere: no real number satisfies -1 - x^2 ≥ 0"),
        ("ln(x) + sqrt(-x)", "x > 0, -x ≥ 0"),
        ("x/(x^2 - x x)", "defined nowhere"),
        ("x = 3", "exactschool solve"),
        ("x^2 > 1", "exactschool solve"),
        ("x^2 + y^2 = 1", "exactschool conic"),
        ("1/(x + 1)^1000000000", "limit of 100"),
        ("1/x^60 + 1/(x - 1)^60", "limit of 100"),
    ],
)
def test_refusals(text, told):
    assert told in refusal("curve", text)
