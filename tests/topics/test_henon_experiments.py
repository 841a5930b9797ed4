"""Long runs, pictures of models, grids and distances. The oracle is exact or very long floats."""

import json
import random
import warnings

import mpmath
import pytest
from gmpy2 import mpq

import exactschool
from exactschool import henon, pi
from exactschool.log.henon.studies import ModelImages, Separation
from exactschool.log.step import of_kind
from exactschool.topics.henon.enclosures import start_of
from exactschool.topics.henon.quick_pair import QuickPair, quickened
from support import ROOT, forgeries, judge, log_of, refusal, run

MODEL_OPTIONS = [
    {"method": "taylor"},
    {"method": "classical", "split": "unit"},
    {"method": "generalized", "keep": 4},
    {"method": "affine", "rounding": "absolute"},
    {"sweep": "square-first", "sweep_to": 2, "keep": 2},
    {"sweep_to": 3, "keep": 2, "split_above": "2^-30", "initial": "unit"},
    {"method": "taylor", "a": "pi/3", "b": "-1/4"},
]


def orbit_point(x, y, n, a=None, b=None):
    a, b = a or mpmath.mpf(7) / 5, b or mpmath.mpf(3) / 10
    for _ in range(n):
        x, y = 1 + y - a * x * x, b * x
    return x, y


def as_mpf(q):
    return mpmath.mpf(int(q.numerator)) / int(q.denominator)


@pytest.mark.parametrize("options", MODEL_OPTIONS, ids=str)
def test_floating_models_hold_the_true_orbits_and_are_as_tight_as_exact_ones(options):
    study = henon.box(center=(0, 0), radius="2^-40", iterations=0, **options)._log.input.study
    exact = start_of(study, study.methods[0])
    quick = quickened(exact)
    assert isinstance(quick, QuickPair)
    with mpmath.workprec(600):
        a, b = (mpmath.pi / 3, mpmath.mpf(-1) / 4) if "a" in options else (None, None)
        shares = [(1, 1), (1, -1), (-1, 1), (-1, -1), (0, 0), (0.3, -0.7)]
        points = [(mpmath.ldexp(u, -40), mpmath.ldexp(v, -40)) for u, v in shares]
        for _ in range(25):
            exact, quick = exact.image(), quick.image()
            points = [orbit_point(*point, 1, a, b) for point in points]
            sides = zip(quick.rectangle(), exact.rectangle(), strict=True)
            for axis, (ours, true) in enumerate(sides):
                assert abs(ours.width / true.width - 1) < 1e-9
                assert all(as_mpf(ours.lower) <= p[axis] <= as_mpf(ours.upper) for p in points)


@pytest.mark.parametrize("method", ["frame", "taylor", "affine", "interval"])
def test_a_point_gets_the_bits_for_its_iterations(method):
    solution = henon.box(center=(0, 0), radius=0, iterations=300, method=method)
    result = solution.result
    assert (result.iterations, result.stopped) == (300, "iterations")
    with mpmath.workprec(1000):
        x, _ = orbit_point(mpmath.mpf(0), mpmath.mpf(0), 300)
        assert as_mpf(result.x.lower) <= x <= as_mpf(result.x.upper) < x + 1e-15
    assert judge(log_of(solution)).false_step is None


def rectangles(method, iterations, resolution, **options):
    solution = henon.picture(
        show="images", method=method, iterations=iterations, resolution=resolution, **options
    )
    (step,) = of_kind(solution._log.steps, ModelImages)
    return [(one[0], one[2]) for one in step.covers[-1].outlines]


def covers(boxes, x, y):
    return any(low[0] <= x <= high[0] and low[1] <= y <= high[1] for low, high in boxes)


@pytest.mark.parametrize("method", ["taylor", "classical", "generalized", "affine"])
@pytest.mark.parametrize("options", [{}, {"sweep_to": 1, "split": "unit", "keep": 2}], ids=str)
def test_the_picture_of_a_model_holds_the_image_and_any_finer_picture(method, options):
    coarse, fine = (rectangles(method, 2, parts, **options) for parts in (2, 4))
    draw = random.Random(3)
    for _ in range(40):
        start = mpq(draw.randint(-4, 4), 10), mpq(draw.randint(-4, 4), 40)
        x, y = orbit_point(*start, 2, mpq(7, 5), mpq(3, 10))
        assert covers(fine, x * 10**6, y * 10**6)
    for low, high in fine:
        assert any(covers([box], *low) and covers([box], *high) for box in coarse)


def test_only_a_nonlinear_model_shows_the_bend():
    in_the_bend = (750_000, 0)
    assert not covers(rectangles("taylor", 1, 12), *in_the_bend)
    assert covers(rectangles("affine", 1, 12), *in_the_bend)


def test_a_small_start_keeps_its_two_symbols_through_a_long_picture():
    assert len(rectangles("taylor", 12, 3, radius="2^-20")) == 9


def test_the_stages_follow_the_given_rectangle():
    figure = henon.picture(show="stages", center=(5, 0), radius=1).figure()
    assert figure.axes[0].get_xlim()[1] > 6


def test_a_model_that_escapes_is_reported_as_lost():
    solution = henon.picture(show="images", method="affine", center=(9, 0), resolution=2)
    assert solution.result.lost == 1 and "too large to draw" in str(solution)
    assert judge(log_of(solution)).false_step is None


@pytest.mark.parametrize(
    ("words", "told"),
    [
        ("picture --show stages --iterations 2", "--iterations has no effect with --show stages."),
        ("picture --show attractor --radius 1", "--radius has no effect with --show attractor."),
        ("picture --show stages --digits 3", "--digits has no effect with henon picture."),
        (
            "box --center 0 0 --radius 0.1 --method frame --keep 2",
            "--keep has no effect with --method frame.",
        ),
    ],
)
def test_no_option_is_ignored_silently(words, told):
    outcome = run("henon", *words.split())
    assert outcome.status == 0 and outcome.err.strip() == told


def test_a_list_makes_a_grid_of_runs():
    grid = {"radius": "2^-12", "split": ["support", "unit"], "keep": [1, 2]}
    solution = henon.batch([grid], workers=1)
    for row in solution.result.runs:
        settings = dict(row.settings)
        alone = henon.box(
            center=(0, 0), radius="2^-12", split=settings["split"], keep=int(settings["keep"])
        )
        assert row.iterations == alone.result.iterations
    assert len({row.settings for row in solution.result.runs}) == 4
    assert solution.render("csv").splitlines()[0].endswith("y_upper,grid_keep,grid_split")
    (axes,) = solution.figure().axes
    assert axes.get_xlabel() == "keep"
    assert axes.get_legend_handles_labels()[1] == ["split = support", "split = unit"]
    log = log_of(solution)
    assert judge(log).false_step is None
    log["result"]["runs"][0]["settings"][0][1] = "3"
    assert judge(log).false_step is not None


@pytest.mark.parametrize(
    ("grid", "label"),
    [
        ({"error": [4, 20]}, "log₂ radius"),
        ({"radius": "2^-9", "initial": ["unit", "kernel"]}, "initial"),
        ({"radius": "2^-9", "center": [[0, 0], ["1/2", 0]]}, "center"),
        ({"error": 12, "macro_thresh": [0.1, 1]}, "log₂ split_above"),
    ],
)
def test_any_key_can_stand_on_the_axis(grid, label):
    assert henon.batch([grid], workers=1).figure().axes[0].get_xlabel() == label


@pytest.mark.parametrize(
    ("grid", "told"),
    [
        ({"radius": 1, "keep": [1, "many"]}, "Run 1, key “keep”"),
        ({"radius": 1, "keep": []}, "Run 1, key “keep”"),
        ({"radius": [1] * 200, "keep": [1] * 200}, "more runs than the limit"),
    ],
)
def test_a_bad_grid_is_refused_before_it_starts(grid, told):
    assert told in refusal("henon", "batch", "-", stdin=json.dumps([grid]).encode())


@pytest.mark.parametrize("name", ["thresholds", "sweeping", "symbols"])
def test_the_examples_of_published_plots_draw_labelled_lines(name):
    runs = json.loads((ROOT / "examples" / f"henon_{name}.json").read_text())
    solution = henon.batch([{**one, "iterations": 2} for one in runs], workers=1)
    assert len(solution.figure().axes[0].get_legend_handles_labels()[1]) == 2


def test_orbits_are_followed_to_the_end_for_each_distance():
    solution = henon.lyapunov(radius=["2^-10", "2^-30"], method="frame", iterations=120)
    steps = list(of_kind(solution._log.steps, Separation))
    with mpmath.workprec(600):
        for step, bits in zip(steps, (10, 30), strict=True):
            assert step.distances[-1][0] == 120
            for n, text in step.distances[::7]:
                first, second = (orbit_point(x, 0, n) for x in (0, mpmath.ldexp(1, -bits)))
                true = max(abs(p - q) for p, q in zip(first, second, strict=True))
                assert true * (1 - 1e-9) <= float(text) <= true * 1.02
    assert solution.figure().axes[0].get_legend_handles_labels()[1] == ["ε = 2⁻¹⁰", "ε = 2⁻³⁰"]
    log = log_of(solution)
    assert judge(log).false_step is None
    log["steps"][1]["number"] = 0
    assert judge(log).false_step is not None


def test_a_forged_picture_of_a_model_is_rejected():
    log = log_of(henon.picture(show="images", method="affine", iterations=1, resolution=2, a=3))
    for path, forged in forgeries(log):
        if path[-1] in ("trapped", "parts", "symbols", "iteration"):
            verdict = judge(forged)
            assert verdict is None or verdict.status == "false", path


def test_zeros_takes_a_real_as_an_end():
    solution = exactschool.zeros(lambda x: x.sin(), interval=(pi / 2, 2 * pi + 1), count=2)
    assert [zero.x.decimal for zero in solution.result.zeros] == ["3.141593", "6.283185"]
    assert "[π/2, 2π + 1]" in str(solution)
    assert str(exactschool.zeros("sin(x)", interval=(1, pi)).result.zeros[0].x) == "pi"


def test_an_end_with_no_term_is_rounded_inward():
    end = exactschool.Real(2)
    for _ in range(50):
        end = (end + 2).sqrt()
    with warnings.catch_warnings(record=True) as notes:
        warnings.simplefilter("always")
        solution = exactschool.zeros(lambda x: x.cos(), interval=(0, end), count=1)
    assert solution.result.zeros[0].x.decimal == "1.570796"
    assert "moved inward" in str(notes[0].message)


def test_the_advice_fits_a_python_function():
    printout = str(exactschool.zeros(lambda x: x.sin(), interval=(1, 4), count=2))
    assert "--count" not in printout and "count=" in printout
