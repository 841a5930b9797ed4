"""EXACTSCHOOL_DRAWS=2 compares two pairs of each kind and level, and takes minutes."""

import dataclasses
import json
import os
import re

import pytest

from exactschool import InputError, practice, sheet
from exactschool.classroom.generators import KINDS, Wish, shape
from exactschool.classroom.seeds import code_of, dealer_for, new_seed, read_seed
from exactschool.commands.call import read_line
from exactschool.log.step import Step
from support import assert_printout, refusal, run

PAIRS = int(os.environ.get("EXACTSCHOOL_DRAWS", 0))
SEED = read_seed("K7M2Q")


def texts(made):
    return [one.exercise for one in made.result.exercises]


def rules_in(steps):
    for step in steps:
        yield step.rule
        for field in dataclasses.fields(step):
            value = getattr(step, field.name)
            if isinstance(value, tuple) and value and isinstance(value[0], Step):
                yield from rules_in(value)


def rules(topic, exercise):
    return set(rules_in(read_line(f"{topic} {exercise}").run().steps))


def test_a_new_sheet_has_a_code_and_a_whole_number_that_both_draw_it_again():
    made = practice("roots", count=2, groups=2)
    assert re.fullmatch("[A-Z][A-Z2-9]{4}", made.code)
    assert f"Code: {made.code}" in str(made)
    assert 10**15 < made.seed < 2**53
    for seed in (made.seed, str(made.seed), made.code, f" {made.code.lower()} "):
        assert str(practice("roots", count=2, groups=2, seed=seed)) == str(made)
    given = json.loads(made.render("json"))["input"]
    assert (given["seed"], given["code"]) == (made.seed, made.code)
    assert run("practice", "roots", "--count=2", "--groups=2", "--seed", made.seed).out == str(made)


def test_codes_and_their_numbers_correspond():
    for seed in (read_seed("BBBBB"), read_seed("Z9999"), *(new_seed() for _ in range(50))):
        assert read_seed(code_of(seed)) == seed
    assert code_of(7) is code_of(10**15) is None
    assert practice("roots", count=1, seed=7).code is None


@pytest.mark.parametrize("seed", ["K7M2", "K7M2O", "77M2Q", "1e5"])
def test_a_mistyped_code_is_refused(seed):
    assert "such as K7M2Q" in refusal("practice", "roots", "--seed", seed)


def test_a_code_gives_these_very_exercises():
    """Teachers keep their codes. A change to this list changes their sheets."""
    lines = []
    for index, topic in enumerate(KINDS):
        dealer, wish = dealer_for(SEED), Wish.of(topic, 1 + index % 3)
        lines += [f"{topic} {g}: {dealer.deal(wish, g)}" for g in (0, 1) for _ in range(3)]
    assert_printout("drawn_by_code.txt", "\n".join(lines) + "\n")


def test_a_plain_number_gives_the_groups_of_the_first_release():
    """The list was made with the first release."""
    lines = []
    for seed, topic in enumerate(("roots", "divide", "solve", "curve", "conic", "zeros")):
        for level in (1, 2, 3):
            dealer, wish = dealer_for(1000**seed), Wish.of(topic, level)
            lines += [dealer.deal(wish, group) for group in range(3) for _ in range(2)]
    assert_printout("drawn_by_number.txt", "\n".join(lines) + "\n")


def test_language_digits_and_further_groups_change_no_draw():
    lines = ["solve random --kind trigonometric", "conic random --count 2", "roots random"]
    two = texts(sheet(lines, groups=2, seed=SEED))
    assert texts(sheet(lines, groups=3, seed=SEED, lang="de", digits=2))[:8] == two


@pytest.mark.parametrize("topic", KINDS)
def test_every_kind_takes_its_turn(topic):
    dealer, wish = dealer_for(SEED), Wish.of(topic, 3)
    usual = {name for name, kind in KINDS[topic].items() if kind.takes_turns}
    for _ in usual:
        dealer.deal(wish, 0)
    assert {model.kind for model in dealer._models.values()} == usual


def test_either_all_groups_can_take_out_x_or_none():
    made = texts(practice("roots", count=20, groups=3, kind="integer", level=2, seed=SEED))
    can = [text.endswith("x") for text in made]
    assert can[:20] == can[20:40] == can[40:]
    assert set(can) == {True, False}
    assert len(set(made)) == 60


def test_groups_are_solved_by_the_same_rules():
    alike = []
    for topic, kinds in KINDS.items():
        for index, (name, kind) in enumerate(list(kinds.items())[:: 1 if PAIRS else 2]):
            levels = range(kind.least_level, 4)
            for level in levels if PAIRS else [levels[index % len(levels)]]:
                for offset in range(PAIRS or 1):
                    dealer, wish = dealer_for(SEED + offset), Wish.of(topic, level, name)
                    first, second = dealer.deal(wish, 0), dealer.deal(wish, 1)
                    assert first != second
                    alike.append(rules(topic, first) == rules(topic, second))
    print(f"{sum(alike)} of {len(alike)} pairs use the same rules")
    assert sum(alike) >= 0.9 * len(alike)


@pytest.mark.parametrize(
    "exercise",
    [
        "x^2",
        "-2x^3",
        "4cos(x) - 1 = -1 --interval 0 2pi",
        "6sin(x) = 0",
        "x^2 + 3x - 8 <= 3x - 1",
        "3*2^(x - 4) = 3",
        "(2x + 2)/(4x + 6)",
        "(2x + 4)/(x + 2) --at inf",
        "(-4x - 5)/(-4x + 5) --at inf",
    ],
)
def test_silly_draws_are_known(exercise):
    assert shape.is_silly(exercise)


def test_sound_draws_are_not_taken_for_silly():
    sound = ["x^2 - 4x", "x^2 - 1 by x - 1", "2sin(x) = 1", "(2x + 4)/(x + 1) > 0", "x^2 + y^2 = 4"]
    assert not any(map(shape.is_silly, sound))


def test_no_silly_draw_is_left_when_a_kind_is_used_up():
    dealer, wish, drawn = dealer_for(SEED), Wish.of("roots", 1, "multiple"), []
    with pytest.raises(InputError, match="no different one"):
        for _ in range(300):
            drawn.append(dealer.deal(wish, 0))
    assert len(set(drawn)) == len(drawn) > 100
    assert not any(re.fullmatch(r"-?\d*x\^\d", text) for text in drawn)
