"""The full run takes minutes: EXACTSCHOOL_DRAWS=200 pytest tests/classroom/test_generators.py"""

import math
import os
import re

import pytest
from gmpy2 import mpq

from exactschool import InputError, check, practice, roots, solve
from exactschool.classroom.generators import KINDS, Dealer, Wish, statements
from exactschool.classroom.generators.chance import Chance
from exactschool.classroom.statements import numbers_in
from exactschool.formula.plain import plain_text
from support import assert_printout

DRAWS = int(os.environ.get("EXACTSCHOOL_DRAWS", 12))
LARGEST = {1: 30, 2: 100, 3: 1000}  # as the manual states
EVERY_LEVEL = [(topic, level) for topic in KINDS for level in LARGEST]


def largest(text):
    return max(map(int, re.findall(r"\d+", text)), default=0)


def results(topic, count=10, **options):
    return [e.result for e in practice(topic, count=count, seed=3, **options).result.exercises]


def drawn(topic, level, count, seed=1):
    dealer = Dealer(seed)
    return [dealer.deal(Wish.of(topic, level), 0) for _ in range(count)]


def own_answers(topic, result, shift=""):
    """The result as a student might type it. With a shift, every number in it is changed."""

    def number(value):
        return value if isinstance(value, str) else f"{value.exact}{shift}"

    def listed(texts):
        return "; ".join(texts) or ("7" if shift else "none")

    def points(found):
        texts = [f"({number(p.x)} | {number(p.y)})" for p in found]
        return listed(texts or ["(7 | 7)"] * bool(shift))

    def spans(found):
        if shift and all(isinstance(end, str) for s in found for end in (s.from_, s.to)):
            return "(7, 8)"
        return listed(
            f"{'(['[s.from_closed]}{number(s.from_)}; {number(s.to)}{')]'[s.to_closed]}"
            for s in found
        )

    def polynomial(p):
        return " + ".join([f"({c})*x^{k}" for k, c in p.terms()] or ["0"]) + shift

    if topic in ("roots", "zeros"):
        return [listed(number(one.x) for one in getattr(result, topic))]
    if topic == "factor":
        factors = [f"({polynomial(one.polynomial)})^{one.power}" for one in result.factors]
        return [" * ".join([f"({result.constant})", *factors])]
    if topic == "divide":
        return [f"{polynomial(result.quotient)} remainder {polynomial(result.remainder)}"]
    if topic == "derivative":
        return [plain_text(result.derivative) + shift]
    if topic == "lim":
        is_finite = not isinstance(result.value, str | None)
        return ["7" if shift and not is_finite else number(result.value or "does not exist")]
    if topic == "solve":
        return [spans(result.solution)]
    if topic == "curve":
        shapes = ("increasing", "decreasing", "convex", "concave", "range")
        return [
            *(
                f"{p}: {listed(number(z.x) for z in getattr(result, p))}"
                for p in ("zeros", "poles")
            ),
            *(f"{p}: {points(getattr(result, p))}" for p in ("holes", "extrema", "inflections")),
            *(f"{p}: {spans(getattr(result, p))}" for p in shapes),
        ]
    answers = [
        f"type: {'point' if shift and result.type != 'point' else 'line' if shift else result.type}"
    ]
    answers += [f"{p}: {points(getattr(result, p))}" for p in ("vertices", "foci")]
    for part in ("asymptotes", "directrices", "lines"):
        lines = [f"({a})*x + ({b})*y + ({number(c)}) = 0" for a, b, c in getattr(result, part)]
        answers += [f"{part}: {listed(lines)}"] * bool(lines)
    return answers


@pytest.mark.parametrize(("topic", "level"), EVERY_LEVEL)
def test_two_hundred_draws_differ_and_keep_to_the_bound(topic, level):
    exercises = drawn(topic, level, 200)
    assert len(set(exercises)) == 200
    assert max(map(largest, exercises)) <= LARGEST[level]


@pytest.mark.parametrize(("topic", "level"), EVERY_LEVEL)
def test_draws_are_verified_friendly_and_pass_check(topic, level):
    for made in practice(topic, count=DRAWS, level=level, seed=1).result.exercises:
        for number in numbers_in(made.result):
            assert number.exact is not None, made.exercise
            assert largest(number.exact) <= 10 * LARGEST[level], made.exercise
            assert topic == "conic" or number.exact.count("sqrt") <= 1, made.exercise
        right = check(topic, made.exercise, answer="; ".join(own_answers(topic, made.result)))
        assert (right.mistakes, right.approximate) == ((), False), made.exercise
        changed = own_answers(topic, made.result, " + 1/7")
        wrong = check(topic, made.exercise, answer="; ".join(changed))
        assert len({mistake.part for mistake in wrong.mistakes}) == len(changed), made.exercise


@pytest.mark.parametrize("level", LARGEST)
def test_a_kind_is_what_its_name_says(level):
    for result in results("roots", kind="multiple", level=level):
        assert max(root.multiplicity for root in result.roots) > 1
    for result in results("roots", kind="radical", level=level):
        assert any("sqrt" in root.x.exact for root in result.roots)
    assert not any(r.remainder for r in results("divide", kind="exact", level=level))
    assert all(r.remainder for r in results("divide", kind="remainder", level=level))
    assert all(r.holes for r in results("curve", 5, kind="hole", level=level))
    for result in results("curve", 5, kind="oblique", level=level):
        assert result.poles and result.polynomial_part.degree == 1
    proper = ("circle", "ellipse", "hyperbola", "parabola")
    for kind in proper:
        assert {r.type for r in results("conic", 3, kind=kind, level=level)} == {kind}
    assert not {r.type for r in results("conic", 5, kind="degenerate", level=level)} & {*proper}


@pytest.mark.parametrize("level", [2, 3])
@pytest.mark.parametrize(
    ("kind", "rule"),
    [("square", "take_root"), ("grouping", "grouping"), ("substitution", "substitute")],
)
def test_a_kind_of_roots_is_solved_by_its_method(kind, rule, level):
    for made in practice("roots", count=8, kind=kind, level=level, seed=1).result.exercises:
        assert roots(made.exercise).steps[0].rule == f"roots.{rule}", made.exercise


@pytest.mark.parametrize("level", LARGEST)
def test_the_complex_kind_has_one_pair_with_a_closed_form(level):
    for result in results("roots", kind="complex", level=level):
        assert len(result.roots) == level - 1
        assert [root.im.exact is not None for root in result.nonreal] == [True, True]


def test_a_short_sheet_covers_the_kinds():
    assert len({result.type for result in results("conic", 5)}) == 5
    curves = results("curve", 5)
    assert any(r.holes for r in curves)
    assert any(r.poles and r.polynomial_part.degree == 1 for r in curves)
    assert any(zero.multiplicity > 1 for r in curves for zero in r.zeros)


def test_conics_are_turned_by_friendly_angles():
    angles = set()
    for exercise in drawn("conic", 3, 200):
        found = re.findall(r"(\d*)(sqrt\(3\))?(x\^2|xy|y\^2)", exercise)
        signs = re.findall(r"(- )?\d*(?:sqrt\(3\))?(?:x\^2|xy|y\^2)", exercise)
        c = {
            name: (-1 if minus else 1) * int(size or 1) * (math.sqrt(3) if root else 1)
            for minus, (size, root, name) in zip(signs, found, strict=True)
        }
        double = math.atan2(c.get("xy", 0), c.get("x^2", 0) - c.get("y^2", 0))
        angle = round(math.degrees(double) / 2, 2) % 90
        angles.add(round(min(angle, 90 - angle), 2))
    assert angles == {0, 30, 45, round(math.degrees(math.atan(mpq(3, 4))), 2)}


def test_a_seed_gives_these_very_exercises():
    """Teachers keep their seeds. A change to this list changes their sheets."""
    lines = [f"{t} {level}: {e}" for t, level in EVERY_LEVEL for e in drawn(t, level, 6, seed=2024)]
    assert_printout("drawn.txt", "\n".join(lines) + "\n")


def test_chance_is_sha256():
    # The last bytes of `printf 7/roots/1 | sha256sum`.
    assert Chance(7, "roots").below(2**32) == 0xF7C5D6CC


def test_a_used_up_kind_is_refused_and_not_repeated():
    with pytest.raises(InputError, match="no different one"):
        dealer = Dealer(1)
        for _ in range(100):
            dealer.deal(Wish.of("zeros", 2, "trigonometric"), 0)


def test_a_simple_compound_inequality_has_two_ends():
    for seed in range(12):
        text = statements._compound(Chance(seed), 1)
        spans = solve(text).result.solution
        ends = [end for span in spans for end in (span.from_, span.to)]
        assert sum(not isinstance(end, str) for end in ends) == 2, text
