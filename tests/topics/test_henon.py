"""The oracles are exact fractions and mpmath."""

import itertools
import math
import random
from fractions import Fraction

import mpmath
import pytest
from gmpy2 import mpq

import exactschool
from exactschool import henon
from exactschool.arithmetic.interval import Interval
from exactschool.topics.henon.enclosures import start_of

METHODS = ("frame", "taylor", "classical", "generalized", "affine", "interval")
A, B = Fraction(7, 5), Fraction(3, 10)


def exact(x, y, n, a=A, b=B):
    for _ in range(n):
        x, y = 1 + y - a * x * x, b * x
    return x, y


def as_mpf(q):
    return mpmath.mpf(int(q.numerator)) / int(q.denominator)


def holds(outcome, point):
    sides = zip((outcome.x, outcome.y), point, strict=True)
    return all(side.lower <= mpq(v.numerator, v.denominator) <= side.upper for side, v in sides)


def points_of(rng, center, radii, extra=2):
    shares = [*itertools.product((-1, 0, 1), repeat=2)]
    shares += [[Fraction(rng.randint(-8, 8), 8) for _ in "xy"] for _ in range(extra)]
    return [[c + s * r for c, s, r in zip(center, pair, radii, strict=True)] for pair in shares]


def random_start(rng):
    center = [Fraction(rng.randint(-100, 100), size) for size in (99, 301)]
    radii = [Fraction(rng.randint(0, 3), rng.choice([7, 100, 3000, 10**9])) for _ in "xy"]
    a = rng.choice([A, A, Fraction(rng.randint(-20, 20), 11)])
    b = rng.choice([B, B, Fraction(rng.randint(-12, 12), 11)])
    return center, radii, a, b


OPTIONS = [
    dict(zip(("sweep", "split", "initial", "rounding"), values, strict=True))
    for values in itertools.product(
        ("square-only", "square-first"),
        ("support", "unit"),
        ("support", "unit", "factor", "kernel"),
        ("relative", "absolute"),
    )
]


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.filterwarnings("ignore:.* has no effect with")
def test_exact_orbits_stay_inside_for_every_option(method):
    rng = random.Random(method)
    for options in OPTIONS * (2 if method == "frame" else 1):
        center, radii, a, b = random_start(rng)
        solution = henon.box(
            center=center,
            radius=radii[0],
            radius_y=radii[1],
            a=a,
            b=b,
            bits=rng.choice([1, 2, 3, 5, 8, 13, 70]),
            iterations=rng.randint(1, 6),
            sweep_to=rng.randint(0, 2),
            keep=rng.randint(0, 3),
            area="10^30",
            split_above=rng.choice([None, 0, "1/100"]),
            multiply=rng.choice(["hashing"] * 6 + ["geobuckets"]),
            method=method,
            **options,
        )
        result = solution.result
        for point in points_of(rng, center, radii):
            assert holds(result, exact(*point, result.iterations, a, b)), solution._log.input
        if method == "frame" or rng.random() < 0.2:
            assert exactschool.verify(solution), solution._log.input


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize("bits", [4, 20, 90])
def test_irrational_input_is_enclosed(method, bits):
    given = {"center": ("1/pi", "-1/e^2"), "radius": "sqrt(2)/10^6", "a": "sqrt(2)", "b": "1/pi"}
    solution = henon.box(**given, bits=bits, iterations=6, method=method)
    result = solution.result
    with mpmath.workdps(80):
        a, b, radius = mpmath.sqrt(2), 1 / mpmath.pi, mpmath.sqrt(2) / 10**6
        for s, t in itertools.product((-1, 1), repeat=2):
            x, y = exact(b + s * radius, t * radius - mpmath.exp(-2), result.iterations, a, b)
            assert as_mpf(result.x.lower) <= x <= as_mpf(result.x.upper)
            assert as_mpf(result.y.lower) <= y <= as_mpf(result.y.upper)
    assert exactschool.verify(solution)


@pytest.mark.parametrize(("bits", "least", "true"), [(1000, 1640, 1655), (10_000, 16_400, 16_496)])
def test_the_frame_lasts_almost_as_long_as_the_true_image(bits, least, true):
    result = henon.box(center=(0, 0), radius=f"2^-{bits}", bits=bits).result
    assert result.stopped == "area" and least <= result.iterations <= true


def test_a_long_frame_still_holds_the_corners():
    result = henon.box(center=(0, 0), radius="2^-300", bits=300).result
    with mpmath.workprec(1200):
        for s, t in itertools.product((-1, 1), repeat=2):
            x, y = exact(
                mpmath.ldexp(s, -300),
                mpmath.ldexp(t, -300),
                result.iterations,
                *map(as_mpf, (A, B)),
            )
            assert as_mpf(result.x.lower) <= x <= as_mpf(result.x.upper)
            assert as_mpf(result.y.lower) <= y <= as_mpf(result.y.upper)


def test_taylor_models_with_the_published_settings():
    result = henon.box(center=(0, 0), radius="2^-1000", bits=1000, method="taylor").result
    assert 1365 <= result.iterations <= 1655


@pytest.mark.parametrize("method", METHODS)
def test_a_box_stops_before_its_numbers_fill_the_memory(method):
    escaping = henon.box(center=(2, 2), radius="2^-200", method=method).result
    assert (escaping.stopped, escaping.iterations) == ("escape", 2)
    flat = henon.box(center=(0, 0), radius=2, a=2, b=0, method=method).result
    assert flat.stopped in ("area", "size")
    squared = henon.box(center=(0, 0), radius="1/100", a=1, b=0, iterations=60, method=method)
    assert squared.result.stopped == "iterations"


@pytest.mark.parametrize("seed", range(12))
def test_an_orbit_has_the_digits_of_mpmath(seed):
    rng = random.Random(seed)
    start, n = [Fraction(rng.randint(-30, 30), size) for size in (100, 300)], rng.randint(0, 400)
    a, digits = rng.choice([A, Fraction(6, 5), Fraction(1, 5)]), rng.randint(0, 40)
    solution = henon("orbit", start=start, iterations=n, a=a, digits=digits)
    with mpmath.workdps(300):
        point = exact(*map(as_mpf, start), n, as_mpf(a), as_mpf(B))
        for number, value in zip((solution.result.x, solution.result.y), point, strict=True):
            assert abs(mpmath.mpf(number.decimal) - value) <= mpmath.mpf(10) ** -digits / 2
    assert exactschool.verify(solution)


def test_an_orbit_takes_more_bits_where_the_map_needs_them():
    solution = henon.orbit(start=("1/3", 0), iterations=500, a=2, b=0, digits=10)
    with mpmath.workdps(300):  # 1 − 2x² doubles an angle
        value = -mpmath.cos(2**500 * mpmath.acos(mpmath.mpf(1) / 3))
        assert abs(mpmath.mpf(solution.result.x.decimal) - value) < 1e-10
    assert exactschool.verify(solution)


def test_an_orbit_from_an_irrational_fixed_point_stays_there():
    solution = henon.orbit(start=("(sqrt(609)-7)/28", "3(sqrt(609)-7)/280"), iterations=300)
    assert solution.result.x.decimal == "0.631354" and exactschool.verify(solution)


def test_ties_round_away_from_zero():
    assert henon.orbit(start=("1/2", 0), iterations=1, digits=1).result.x.decimal == "0.7"
    assert henon.orbit(start=("1/2", 0), iterations=999, a=2, b=0, digits=0).result.x.decimal == "1"
    with pytest.raises(exactschool.UndecidedError):
        henon.orbit(start=("sqrt(1/2)", 0), iterations=1, a=1, digits=0)


def test_an_orbit_says_when_it_escapes():
    far, near = (henon.orbit(start=(2, 2), iterations=n) for n in (100_000, 4))
    assert (far.result.x, far.result.escapes_at, near.result.escapes_at) == (None, 2, 2)
    assert near.result.x.exact == str(exact(2, 2, 4)[0])
    assert exactschool.verify(far) and exactschool.verify(near)


def test_the_usual_quadrilateral_traps_in_either_direction():
    corners = [(-1.06, -0.5), (1.245, -0.14), (1.32, 0.133), (-1.33, 0.42)]
    for solution in (henon.trap(), henon.trap(corner=corners), henon.trap(b="0.3 + pi/10^6")):
        assert solution.result.trapped is True and exactschool.verify(solution)
    fixed = [str(point.x) for point in henon.trap().result.fixed_points]
    assert fixed == ["(-7 - sqrt(609))/28", "(-7 + sqrt(609))/28"]


@pytest.mark.parametrize(
    ("options", "trapped", "fixed"),
    [
        ({"a": 1.5}, False, 2),
        ({"a": "sqrt(3)"}, False, 2),
        ({"a": -1}, False, 0),
        ({"a": "-pi/100", "b": 0}, False, 2),
        ({"a": 0, "b": 1}, False, 0),
        ({"a": "-1/4", "b": 0, "corner": [(0, 0), (2, 0), (0, 1)]}, True, 1),
        ({"a": 0, "b": 0, "corner": [(0, -1), (2, -1), (2, 1), (0, 1)]}, True, 1),
    ],
)
def test_other_polygons_and_parameters(options, trapped, fixed):
    solution = henon.trap(**options)
    assert (solution.result.trapped, len(solution.result.fixed_points)) == (trapped, fixed)
    assert exactschool.verify(solution)


def test_the_exponents_are_the_known_ones():
    result = henon.lyapunov(radius="2^-60", method=["frame", "interval"]).result
    assert result.exponents == ("0.42", "-1.62")
    frame, interval = (float(loss.bits_lost) for loss in result.methods)
    assert 0.55 < frame < interval < 0.9


def test_the_exponents_of_maps_that_are_not_chaotic():
    linear = henon.lyapunov(a=0, b="1/4", method="frame", iterations=5).result
    assert linear.exponents == (f"{math.log(1 / 2):.2f}",) * 2
    assert henon.lyapunov(center=(3, 0), method="frame").result.exponents is None


def covered(point, outlines):
    """Up to the rounding of the drawing."""
    x, y = (float(part) * 10**6 for part in point)

    def inside(corners):
        edges = zip(corners, [*corners[1:], corners[0]], strict=True)
        return all(
            (u - p) * (y - q) - (v - q) * (x - p) >= -20 * math.hypot(u - p, v - q)
            for (p, q), (u, v) in edges
        )

    return any(inside(corners) for corners in outlines if len(corners) > 2)


RECTANGLE = {"center": (0, 0), "radius": "0.4", "radius_y": "0.1"}


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize("lookback", [1, 3])
def test_the_pieces_of_a_partition_cover_the_image(method, lookback):
    n = 5 if method == "frame" else 3
    solution = henon.partition(
        **RECTANGLE, iterations=n, method=method, lookback=lookback, bits=20, workers=1
    )
    for point in points_of(random.Random(1), (0, 0), (Fraction(2, 5), Fraction(1, 10)), 20):
        assert covered(exact(*point, n), solution.steps[0].outlines)


@pytest.mark.parametrize("method", METHODS)
def test_the_halves_of_an_enclosure_hold_its_points(method):
    rng = random.Random(method)
    for _ in range(10):
        center, radii, a, b = random_start(rng)
        given = {"center": center, "radius": radii[0], "radius_y": radii[1], "a": a, "b": b}
        study = henon.box(**given, iterations=0, bits=rng.choice([3, 30]))._log.input.study
        halves = start_of(study, method).image().halves()
        rectangles = [part.image().rectangle() for half in halves for part in half.halves()]
        for point in points_of(rng, center, radii):
            x, y = map(Interval, exact(*point, 2, a, b))
            assert any(x in wide and y in high for wide, high in rectangles)


@pytest.mark.parametrize("method", METHODS)
def test_a_half_is_hardly_more_than_a_half(method):
    study = henon.box(**RECTANGLE, iterations=0)._log.input.study
    for half in start_of(study, method).halves():
        x, y = half.rectangle()
        assert x.width < mpq(400_001, 10**6) and y.width < mpq(200_001, 10**6)


def test_a_partition_counts_the_pieces_for_each_number_of_iterations():
    needed = henon.partition(**RECTANGLE, iterations=4, workers=1).result.runs[0].needed
    fewer = [henon.partition(**RECTANGLE, iterations=n, workers=1) for n in (1, 2, 3)]
    assert [solution.result.pieces for solution in fewer] == list(needed[:3])


def test_a_partition_carries_a_large_rectangle_onto_the_attractor():
    (step,) = henon.partition(**RECTANGLE, iterations=15).steps
    assert step.pieces.escaped == 0
    corners = [corner for outline in step.outlines for corner in outline]
    assert all(abs(x) < 1_500_000 and abs(y) < 450_000 for x, y in corners)
    with mpmath.workdps(30):
        for point in points_of(random.Random(3), (0, 0), (Fraction(2, 5), Fraction(1, 10))):
            assert covered(exact(*map(as_mpf, point), 15, as_mpf(A), as_mpf(B)), step.outlines)


def test_a_partition_gives_up_where_cutting_cannot_help():
    with pytest.raises(exactschool.UndecidedError, match="--bits"):
        henon.partition(**RECTANGLE, iterations=8, bits=1, workers=1)


def test_the_parts_of_a_picture_cover_the_image():
    images = henon.picture(show="images", resolution=6, iterations=3, method=["frame", "affine"])
    for point in points_of(random.Random(2), (0, 0), (Fraction(2, 5), Fraction(1, 10)), 20):
        for cover in (cover for step in images.steps for cover in step.covers):
            assert covered(exact(*point, cover.iteration), cover.outlines)
