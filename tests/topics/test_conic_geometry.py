"""Conics from elements, in polar form and with lines. More draws: EXACTSCHOOL_DRAWS=30."""

import os
import random

import pytest
import sympy

from exactschool import InputError, conic, verify
from exactschool.commands.call import read_line
from support import refusal

DRAWS = int(os.environ.get("EXACTSCHOOL_DRAWS", 2))
x, y, t = sympy.symbols("x y t", real=True)
R, sqrt = sympy.Rational, sympy.sqrt
DIRECTIONS = [
    (1, 0),
    (R(3, 5), R(-4, 5)),
    (0, 1),
    (sqrt(2) / 2, sqrt(2) / 2),
    (R(1, 2), sqrt(3) / 2),
]

# Each is enough, whatever the direction of the axes. A plural gives both.
CENTRAL = [
    "foci vertices", "foci vertex", "center focus vertex", "foci eccentricity",
    "vertices eccentricity", "vertices co_vertices type", "foci co_vertex type", "foci major_axis",
    "foci through type", "vertices through", "center vertex semi_minor type", "foci directrix",
    "vertices directrices", "focus directrix eccentricity", "focus directrix through",
    "co_vertices focal_distance type", "vertices latus_rectum type", "foci latus_rectum type",
    "center axis semi_major semi_minor type", "center axis through through",
    "directrices focus eccentricity",
    "through through through through through", "center directrix eccentricity",
    "center axis eccentricity major_axis", "axis through through through type",
]  # fmt: skip
COMBINATIONS = {
    "ellipse": [
        *CENTRAL, "foci distance_sum", "vertices co_vertices",
        "center axis eccentricity through",
    ],
    "hyperbola": [
        *CENTRAL, "foci distance_difference", "foci asymptote", "vertices asymptotes",
        "asymptotes through", "focus asymptotes", "vertex center conjugate_axis",
    ],
    "parabola": [
        "focus directrix", "vertex focus", "vertex directrix", "vertex axis through type",
        "axis through through type", "through through through through through",
        "focus directrix eccentricity",
    ],
    "circle": [
        "center radius", "center through", "diameter", "center touches", "through through through",
        "type axis through through",
    ],
}  # fmt: skip


class Drawn:
    """A conic of a textbook's table, turned and moved. SymPy works out its elements."""

    def __init__(self, kind, seed):
        draw = random.Random(f"{kind} {seed}")
        self.u, self.v = DIRECTIONS[seed % len(DIRECTIONS)]
        self.h, self.k = (R(draw.randint(-6, 6), draw.choice((1, 2))) for _ in "hk")
        b = sympy.S(draw.randint(1, 4))
        a = b + draw.randint(1, 3) if kind == "ellipse" else sympy.S(draw.randint(1, 5))
        self.s = (x - self.h) * self.u + (y - self.k) * self.v
        self.t = (y - self.k) * self.u - (x - self.h) * self.v
        steps = [R(1, 2), R(-1, 3), 3, R(2, 5), -5]
        self.items = {"type": [kind], "center": [self.at(0, 0)], "axis": [self.line(self.t)]}
        if kind == "parabola":
            self.left, points = self.t**2 - 4 * a * self.s, [(a * n * n, 2 * a * n) for n in steps]
            self.items |= {"vertex": [self.at(0, 0)], "focus": [self.at(a, 0)], "eccentricity": [1]}
            self.items["directrix"] = [self.line(self.s + a)]
        else:
            b, sign = (a if kind == "circle" else b), (-1 if kind == "hyperbola" else 1)
            self.left = self.s**2 / a**2 + sign * self.t**2 / b**2 - 1
            on_curve = [(1 - sign * n * n, 2 * n, 1 + sign * n * n) for n in map(sympy.S, steps)]
            points = [(a * p / r, b * q / r) for p, q, r in on_curve]
            self.items |= self.central(a, b, sqrt(a * a - sign * b * b) or 1)
        self.items["through"] = [self.at(*point) for point in points]

    def central(self, a, b, c):
        return {
            "vertex": [self.at(a, 0), self.at(-a, 0)],
            "diameter": [[self.at(a, 0), self.at(-a, 0)]],
            "co_vertex": [self.at(0, b), self.at(0, -b)],
            "focus": [self.at(c, 0), self.at(-c, 0)],
            "directrix": [self.line(self.s - a * a / c), self.line(self.s + a * a / c)],
            "asymptote": [self.line(a * self.t - b * self.s), self.line(a * self.t + b * self.s)],
            "touches": [self.line(self.s - a)],
            **{name: [a] for name in ("radius", "semi_major")},
            **{name: [2 * a] for name in ("major_axis", "distance_sum", "distance_difference")},
            "semi_minor": [b],
            "conjugate_axis": [2 * b],
            "focal_distance": [2 * c],
            "eccentricity": [c / a],
            "latus_rectum": [2 * b * b / a],
        }

    def at(self, s, t):
        return self.h + s * self.u - t * self.v, self.k + s * self.v + t * self.u

    def line(self, left):
        return sympy.Eq(sympy.expand(left), 0)

    def keywords(self, combination):
        plurals = {"foci": "focus", "vertices": "vertex", "co_vertices": "co_vertex"}
        plurals |= {"directrices": "directrix", "asymptotes": "asymptote"}
        names = [
            n for w in combination.split() for n in ([plurals[w]] * 2 if w in plurals else [w])
        ]
        given = {name: self.items[name][: names.count(name)] for name in names}
        return {
            name: items[0] if name in ("type", "diameter") else items
            for name, items in given.items()
        }


def assert_equation(solution, left):
    p = sympy.Poly(sympy.expand(left), x, y)
    expected = [p.coeff_monomial(m) for m in (x**2, x * y, y**2, x, y, 1)]
    first = next(c for c in expected if abs(c.n(40)) > 1e-30)
    for number, c in zip(solution.result.equation, expected, strict=True):
        assert abs((number.to_sympy() - c / first).n(40)) < 1e-30
    assert verify(solution)


@pytest.mark.parametrize("seed", range(DRAWS))
@pytest.mark.parametrize("kind", COMBINATIONS)
def test_each_sufficient_combination_returns_the_equation(kind, seed):
    drawn = Drawn(kind, seed)
    for combination in COMBINATIONS[kind]:
        try:
            solution = conic(**drawn.keywords(combination))
        except InputError as error:
            pytest.fail(f"{combination}: {error}")
        assert solution.result.type == kind, combination
        assert_equation(solution, drawn.left)


@pytest.mark.parametrize("seed", range(DRAWS))
@pytest.mark.parametrize("kind", COMBINATIONS)
def test_each_tangent_meets_the_conic_in_a_double_point(kind, seed):
    drawn = Drawn(kind, seed)
    outside = drawn.at(-1, 20) if kind != "hyperbola" else drawn.at(R(1, 7), R(1, 11))
    for point, count in ((drawn.items["through"][0], 1), (outside, 2)):
        solution = conic(drawn.left, tangents_from=point)
        assert len(solution.result.tangents) == count and verify(solution)
        for line in solution.result.tangents:
            a, b, c = (number.to_sympy().n(60) for number in line)
            assert abs(a * point[0] + b * point[1] + c).n(50) < 1e-40
            along = drawn.left.subs({x: point[0] + b * t, y: point[1] - a * t}, simultaneous=True)
            p, q, r = (sympy.expand(along.n(60)).coeff(t, n) for n in (2, 1, 0))
            assert abs(p) > 1e-9 and abs(q * q - 4 * p * r) < 1e-30


@pytest.mark.parametrize("seed", range(DRAWS))
@pytest.mark.parametrize("kind", COMBINATIONS)
def test_a_line_through_two_points_of_the_conic_finds_them(kind, seed):
    drawn = Drawn(kind, seed)
    (a, b), (c, d) = points = drawn.items["through"][:2]
    solution = conic(drawn.left, line=drawn.line((x - a) * (d - b) - (y - b) * (c - a)), digits=20)
    found = [complex(float(p.x), float(p.y)) for p in solution.result.intersections]
    expected = [complex(float(p), float(q)) for p, q in sorted(points)]
    assert found == pytest.approx(expected) and verify(solution)
    assert float(solution.result.chord) == pytest.approx(abs(expected[0] - expected[1]))


@pytest.mark.parametrize(
    ("line", "left"),
    [
        ("--type ellipse --vertex (±5, 0) --vertex (0, ±3)", x**2 / 25 + y**2 / 9 - 1),
        ("--focus (±1|0) --vertex (0|1,5) --lang de", x**2 / R(13, 4) + y**2 / R(9, 4) - 1),
        ("--vertex origin --through (2, 4) --axis x --type parabola", y**2 - 8 * x),
        ("--vertex (1, 1) --through (2, 4) --opens up", 3 * (x - 1) ** 2 + 1 - y),
        ("--vertex (0, 0) --focus-to-directrix 3 --opens left", y**2 + 6 * x),
        ("--focus (0, 0) --through (4, 3) --opens up", x**2 - 4 * (y + 1)),
        ("--asymptote y = ±2x --through (1, 3)", y**2 - 4 * x**2 - 5),
        ("--center (0, 0) --through (2, 0) --through (1, 3/2)", x**2 / 4 + y**2 / 3 - 1),
        (
            "--center (0, 0) --focal-distance 2 --through (1, 3/2) --axis x --type ellipse",
            x**2 / 4 + y**2 / 3 - 1,
        ),
        ("--focus (π, 0) --directrix x = -π", y**2 - 4 * sympy.pi * x),
        ("--through (0, 0), (1, 1), (2, 2), (1, 0), (2, -1)", (x - y) * (x + y - 1)),
        ("r(2 - sin θ) = 4", 4 * (x**2 + y**2) - (4 + y) ** 2),
        ("r = 6sec θ/(-2 + 3sec θ)", 9 * (x**2 + y**2) - (6 + 2 * x) ** 2),
        ("r = -3/(1 + 2cos θ)", x**2 + y**2 - (3 + 2 * x) ** 2),
        ("r = 2/(1 - cos(θ - π/4))", x**2 + y**2 - (2 + (x + y) / sqrt(2)) ** 2),
        ("ρ sin(θ)^2 = 4cos θ", y**2 - 4 * x),
        ("r^2 cos(2φ) = 1", x**2 - y**2 - 1),
        ("r^2 = 4/(1 + 3sin(θ)^2)", x**2 + 4 * y**2 - 4),
        ("r = 3", x**2 + y**2 - 9),
        ("r = 1/(2 + cos θ + sin θ) --rotation clockwise", 4 * (x**2 + y**2) - (1 - x - y) ** 2),
    ],
)
def test_further_exercises(line, left):
    assert_equation(read_line(f"conic {line}").run(), left)


@pytest.mark.parametrize(
    "keywords",
    [
        {"focus": (0, 0), "directrix": "y = -2"},
        {"focus": (0, 0), "directrix": "3x + 4y = 5", "eccentricity": "3/2"},
        {"focus": [(0, 0), (2, 2)], "distance_sum": 4},
        {"center": (1, -2), "through": (0, 0)},
        {"center": (0, 0), "radius": "√2"},
    ],
)
def test_the_polar_form_gives_the_same_conic(keywords):
    result = conic(**keywords).result
    assert conic(f"r = {result.polar}").result.equation == result.equation


@pytest.mark.parametrize(
    ("equation", "line", "count", "says"),
    [
        ("x^2 - y^2 = 1", "y = x + 1", 1, "parallel to an asymptote"),
        ("x^2 - y^2 = 1", "y = x", 0, "does not meet"),
        ("y^2 = 4x", "y = 2", 1, "parallel to the axis"),
        ("y^2 = 4x", "x = 0", 1, "is a tangent"),
        ("x^2 + y^2 = 1", "x = 2", 0, "does not meet"),
        ("xy = 0", "y = x", 1, "one point in common"),
    ],
)
def test_a_line_that_is_no_secant(equation, line, count, says):
    solution = conic(equation, line=line)
    assert (len(solution.result.intersections), solution.result.chord) == (count, None)
    assert says in " ".join(solution.render().split()) and verify(solution)


@pytest.mark.parametrize(("point", "count"), [((0, 0), 0), ((2, 2), 1), ((3, 0), 0), ((1, 5), 2)])
def test_an_asymptote_is_no_tangent(point, count):
    solution = conic("x^2 - y^2 = 1", tangents_from=point)
    assert len(solution.result.tangents) == count and verify(solution)


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ("", "Give an equation"),
        ("y = x^2 --focus (0, 1)", "not both"),
        ("--focus (±3, 0)", "second length is missing"),
        ("--type circle --center (1, 1)", "add --radius"),
        ("--type parabola --vertex (1, 1)", "size is missing"),
        ("--type circle --through (0, 0) --through (1, 1)", "One more point"),
        ("--focus (±1, 0) --through (1, 3/2)", "Choose one with --type"),
        ("--type parabola --vertex (0, 0) --through (2, 4)", "y^2 = 8*x"),
        (
            "--type ellipse --focus (±3, 0) --eccentricity 2",
            "has --eccentricity 2 together with --type ellipse.",
        ),
        (
            "--focus (±3, 0) --vertex (0, ±5)",
            'has --focus "(±3, 0)" together with --vertex "(0, ±5)".',
        ),
        ("--center (0, 0) --radius 2 --radius 3", "has --radius 3 together with --radius 2."),
        ("--focus (0, 1) --directrix y = 1", "disagree"),
        ("--type circle --through (0, 0) --through (1, 1) --through (2, 2)", "disagree"),
        ("--center (0, 0) --radius -1", "must be positive"),
        ("--focus (1, 2, 3)", "no point"),
        ("--focus (0, 1) --directrix y = x^2", "no equation of a line"),
        ("--focus (0, 1/0) --directrix y = 1", "zero"),
        ("x^2 + y^2 = 1 --line y = ±x", "one item only"),
        ("xy = 0 --line x = 0", "a part of"),
        ("xy = 0 --tangents-from (1, 1)", "degenerate"),
        ("r = 1 + cos θ", "not that of a conic"),
        ("r = θ", "not that of a conic"),
        ("r cos θ = 2", "straight line"),
    ],
)
def test_refusals_say_what_is_missing_or_disagrees(line, cause):
    assert cause in refusal("conic", *line.split())


@pytest.mark.parametrize("method", ["angle", "eigen"])
def test_the_rotation_is_counterclockwise_unless_told(method):
    equation = "5x^2 - 6xy + 5y^2 = 8"
    assert "2x′² + 8y′² − 8 = 0" in conic(equation, method=method).render()
    assert "8x′² + 2y′² − 8 = 0" in conic(equation, method=method, rotation="clockwise").render()


@pytest.mark.parametrize(
    "equation", ["y^2/4 - x^2/5 = 1", "(x - 1)^2 = -8(y + 2)", "x^2 + y^2 = 2"]
)
def test_a_standard_form_is_read_off(equation):
    assert conic(equation).steps[0].rule == "conic.read_off"
