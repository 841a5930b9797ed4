import json
from fractions import Fraction
from itertools import product

import mpmath
import pytest
import sympy
from hypothesis import given, settings
from hypothesis import strategies as st

import exactschool
from exactschool import conic, verify
from support import log_of, refusal, run

x, y = sympy.symbols("x y", real=True)
R, sqrt = sympy.Rational, sympy.sqrt
UNDECIDED = "((π^2 + 2π + 1)^(1/3) - (π + 1)^(2/3))x^2 + y^2 = 1"


def central(kind, a, b):
    c = sqrt(a * a - b * b if kind == "ellipse" else a * a + b * b)
    elements = {
        "center": [(0, 0)],
        "semi_axes": [a, b],
        "vertices": [(a, 0), (-a, 0)],
        "foci": [(c, 0), (-c, 0)],
        "eccentricity": [c / a],
        "axes": [x, y],
        "directrices": [x - a * a / c, x + a * a / c],
    }
    if kind == "ellipse":
        return x**2 / a**2 + y**2 / b**2 - 1, elements | {"co_vertices": [(0, b), (0, -b)]}
    return x**2 / a**2 - y**2 / b**2 - 1, elements | {"asymptotes": [a * y - b * x, a * y + b * x]}


def normal_forms(p, q):
    """(type, left side, elements) from a textbook's table, for p, q > 0."""
    yield "ellipse", *central("ellipse", p + q, q)
    yield "hyperbola", *central("hyperbola", p, q)
    circle = {"center": [(0, 0)], "semi_axes": [p, p], "eccentricity": [0]}
    yield "circle", x**2 + y**2 - p**2, circle
    parabola = {"vertices": [(0, 0)], "foci": [(p, 0)], "eccentricity": [1]}
    yield "parabola", y**2 - 4 * p * x, parabola | {"axes": [y], "directrices": [x + p]}
    crossing = {"center": [(0, 0)], "lines": [y - p * x, y + p * x]}
    yield "intersecting_lines", y**2 - p**2 * x**2, crossing
    yield "parallel_lines", y**2 - p, {"lines": [y - sqrt(p), y + sqrt(p)]}
    yield "line", y**2, {"lines": [y]}
    yield "point", p * x**2 + q * y**2, {"center": [(0, 0)]}
    yield "empty", p * x**2 + q * y**2 + 1, {}
    yield "empty", y**2 + p, {}


def rows_of(value):
    """A field of the JSON result as rows of 30-digit values, read from the closed forms."""
    if isinstance(value, dict):
        value = [value]
    rows = [
        item if isinstance(item, list) else [item["x"], item["y"]] if "x" in item else [item]
        for item in value
    ]
    for number in (number for row in rows for number in row):
        assert abs(sympy.sympify(number["exact"]).n(40) - R(number["decimal"])) <= R(1, 10**30)
    return [[R(number["decimal"]) for number in row] for row in rows]


def rounded(value):
    return R(round(sympy.S(value).n(60) * 10**30), 10**30)


fractions = st.fractions(-9, 9, max_denominator=6).map(R)
sizes = st.fractions(Fraction(1, 5), 9, max_denominator=5).map(R)


@pytest.mark.parametrize("index", range(10))
@settings(max_examples=8)
@given(sizes, sizes, fractions, fractions, fractions, fractions.filter(bool))
def test_a_moved_normal_form_gives_back_its_type_and_elements(index, p, q, t, u, v, factor):
    kind, left, elements = list(normal_forms(p, q))[index]
    cos, sin = (1 - t * t) / (1 + t * t), 2 * t / (1 + t * t)
    back = {x: (x - u) * cos + (y - v) * sin, y: (y - v) * cos - (x - u) * sin}

    def moved(element):
        if isinstance(element, tuple):
            s, r = element
            return [s * cos - r * sin + u, s * sin + r * cos + v]
        if not sympy.S(element).free_symbols:
            return [element]
        line = sympy.expand(element.xreplace(back))
        a, b, c = line.coeff(x), line.coeff(y), line.xreplace({x: 0, y: 0})
        return [part / (a or b) for part in (a, b, c)]

    solution = conic(factor * left.xreplace(back), digits=30)
    result = log_of(solution)["result"]
    assert result.pop("type") == kind
    del result["equation"]
    result.pop("polar", None)
    assert result.keys() == elements.keys()
    for key, expected in elements.items():
        rows = [[rounded(value) for value in moved(element)] for element in expected]
        assert rows_of(result[key]) == (rows if key == "semi_axes" else sorted(rows)), key
    assert verify(solution)


def inertia(matrix):
    values = mpmath.eigsy(mpmath.matrix(matrix), eigvals_only=True)
    return tuple(sorted((sum(v > 1e-9 for v in values), sum(v < -1e-9 for v in values))))


def test_every_equation_with_coefficients_of_at_most_one():
    """The oracle counts the signs of the eigenvalues of the small and the large matrix."""
    types = {
        ((0, 2), (1, 2)): "ellipse",
        ((0, 2), (0, 2)): "point",
        ((0, 2), (0, 3)): "empty",
        ((1, 1), (1, 2)): "hyperbola",
        ((1, 1), (1, 1)): "intersecting_lines",
        ((0, 1), (1, 2)): "parabola",
        ((0, 1), (1, 1)): "parallel_lines",
        ((0, 1), (0, 1)): "line",
        ((0, 1), (0, 2)): "empty",
    }
    seen = set()
    for a, b, c, d, e, f in product((-1, 0, 1), repeat=6):
        if a or b or c:
            large = [[2 * a, b, d], [b, 2 * c, e], [d, e, 2 * f]]
            kind = types[inertia([row[:2] for row in large[:2]]), inertia(large)]
            kind = "circle" if kind == "ellipse" and a == c and not b else kind
            text = f"({a})x^2 + ({b})xy + ({c})y^2 + ({d})x + ({e})y + ({f}) = 0"
            assert conic(text).result.type == kind, text
            seen.add(kind)
    assert len(seen) == 9


@pytest.mark.parametrize(
    ("equation", "kind"),
    [
        ("(2x - y)^2 + 10^-40 y^2 = 3", "ellipse"),
        ("(2x - y)^2 - 10^-40 y^2 = 3", "hyperbola"),
        ("(2x - y)^2 + 10^-40 y = 3", "parabola"),
        ("x^2 + (1 + 10^-300)y^2 = 10^300", "ellipse"),
        ("x^2 + y^2 + 2x + 1 = -10^-90", "empty"),
        ("√(5 + 2√6)x^2 + (√2 + √3)y^2 = 1", "circle"),
        ("√2x^2 + 2·6^(1/4)xy + √3y^2 = 1", "parallel_lines"),
        ("(√2x + √3y - √5)(√7x - y) = 0", "intersecting_lines"),
        ("√(2 + √2)x^2 + 2·2^(1/4)xy + √(2 - √2)y^2 = x", "parabola"),
        ("√2x^2 + √3xy + √5y^2 + x = √7", "ellipse"),
        ("(πx + y - e)^2 = 0", "line"),
        ("(x + πy)^2 + (x - √π)^2 = 0", "point"),
        ("πx^2 + xy - y^2 + x = 1", "hyperbola"),
        ("ln(6)x^2 + (ln(2) + ln(3))y^2 = 1", "circle"),
        ("cbrt(2)x^2 + 2xy + cbrt(1/2)y^2 = x", "parabola"),
        ("(x + 1)^3 - x^3 = y", "parabola"),
        ("(x + √2y)^3 - (x + √2y - 1)^3 = 1/4", "line"),
        ("(cbrt(2)^3 - 2)x^3 + xy = 1", "hyperbola"),
        ("y² = ４x", "parabola"),
        (r"\frac{x^2}{4} - \frac{(y+1)^2}{9} - 1", "hyperbola"),
    ],
)
def test_each_branch_is_decided_exactly(equation, kind):
    solution = conic(equation)
    assert solution.result.type == kind
    assert verify(solution)


@pytest.mark.parametrize(
    "left",
    [
        sqrt(2) * x**2 + sqrt(3) * x * y + sqrt(5) * y**2 + x - 2,
        x**2 - 7 * x * y + 2 * y**2 + 3 * y - 5,
        sympy.pi * x**2 + x * y - y**2 + x - 1,
        (x + sqrt(1 + sqrt(2)) * y) ** 2 - y,
    ],
)
def test_points_of_the_curve_keep_the_ratio_of_focus_and_directrix(left):
    result = conic(left, digits=40).result
    # Exact roots, since nroots in SymPy 1.13 keeps only 15 digits of an irrational coefficient.
    points = [(s, t.n(50)) for s in (R(-1, 3), 0, 2) for t in sympy.roots(left.subs(x, s), y)]
    points = [(s, t) for s, t in points if t.is_real]
    assert points
    for focus, (s, t) in product(result.foci, points):
        to_focus = sqrt((s - focus.x.to_sympy().n(50)) ** 2 + (t - R(focus.y.decimal)) ** 2)
        lines = ([R(number.decimal) for number in line] for line in result.directrices)
        ratios = [to_focus * sqrt(a * a + b * b) / abs(a * s + b * t + c) for a, b, c in lines]
        assert min(abs(ratio - R(result.eccentricity.decimal)).n(50) for ratio in ratios) < 1e-35


def test_roots_are_denested_where_they_can_be():
    result = conic("x^2/(7 + 4√3) + y^2/(2 + √2) = 1").result
    assert [length.exact for length in result.semi_axes] == ["2 + sqrt(3)", "sqrt(2 + sqrt(2))"]


@pytest.mark.parametrize(
    ("equation", "decimal", "exact"),
    [
        ("xy = 2", "45.000000", "45"),
        ("7x^2 + 6√3xy + 13y^2 = 1", "30.000000", "30"),
        ("x^2 + xy = 1", "-22.500000", "-45/2"),
        ("(x cos(20°) - y sin(20°))^2 = 1", "20.000000", "20"),
        ("x^2 + 4xy + 4y^2 = x", "26.565051", None),
    ],
)
def test_a_familiar_angle_is_exact(equation, decimal, exact):
    angle = conic(equation, rotation="clockwise").steps[1].degrees
    assert (angle.decimal, angle.exact) == (decimal, exact)


def test_ties_round_away_from_zero_and_zero_has_no_sign():
    center = conic("(x + 1/8)^2 + (y + √2/10^9)^2 = 1", digits=2).result.center
    assert (center.x.decimal, center.y.decimal) == ("-0.13", "0.00")


def test_a_sympy_equation_is_read():
    assert conic(sympy.Eq(y, x**2)).result.foci[0].y.to_sympy() == R(1, 4)


def test_a_sign_that_cannot_be_proved_is_undecided():
    outcome = run("conic", UNDECIDED, "--format", "json")
    assert (outcome.status, json.loads(outcome.out)["result"]) == (3, {"type": None})
    assert verify(outcome.out).status == "unproved"
    assert "undecided" in conic(UNDECIDED).render()


def test_the_time_limit_holds():
    with pytest.raises(exactschool.OutOfTimeError):
        conic("(π + e + √2 + 1)^60 (π + e + √3)^60 x^2 + y^2 = 1", timeout=0.05)


@pytest.mark.parametrize(
    ("equation", "cause"),
    [
        ("2x - y = 3", "degree 1"),
        ("(x + 1)^2 - x^2 = y", "degree 1"),
        ("x^2 y = 1", "degree 3"),
        ("y = x^100", "degree 100"),
        ("xy - yx = 4", "degree 0"),
        ("x^2 + y^2 = r^2 + s", "several parameters: r, s"),
        ("u^2 = v", "letter u"),
        ("x^2 + y^2 <= 1", "equation"),
        ("y = 2/x", "divides by a variable"),
        ("y = x^-2", "divides by a variable"),
        ("y = sqrt(4 - x^2)", "no polynomial"),
        ("y = 2^x", "no polynomial"),
        ("x^2/(√2^2 - 2) = y", "zero"),
        ("√(1 - √2)x^2 = y", "negative"),
        ("tan(90°)x^2 = y", "tan"),
        ("(x + y + 1)^500 = 1", "limit"),
        ("x^(10^100) = y", "limit"),
        ("(1 + √2)^(10^9) x^2 = y", "limit"),
    ],
)
def test_refusals_name_their_cause(equation, cause):
    assert cause in refusal("conic", equation)
