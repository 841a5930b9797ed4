"""The answer of a printout, word for word, is a right answer."""

import os
import re

import pytest

import exactschool
from exactschool import check
from exactschool.classroom import marking
from exactschool.classroom.generators import KINDS, Dealer, Wish
from exactschool.commands.call import read_line

DRAWS = int(os.environ.get("EXACTSCHOOL_DRAWS", 1))
EVERY_KIND = [(topic, kind) for topic, kinds in KINDS.items() for kind in kinds]


def printed_answer(solution, lang):
    """All lines under the last heading."""
    return re.split(r"(?m)^\S.*\n", solution.render("text", lang))[-1]


@pytest.fixture
def solved_once(monkeypatch):
    """The three languages share one verified solution, which takes most of the time."""
    solve, known = marking.verified_solution, {}

    def remembered(call, defaults):
        if repr(call) not in known:
            known[repr(call)] = solve(call, defaults)
        return known[repr(call)]

    monkeypatch.setattr(marking, "verified_solution", remembered)


@pytest.mark.parametrize(("topic", "kind"), EVERY_KIND)
def test_our_own_answer_passes(topic, kind, solved_once):
    dealer, least = Dealer(16), KINDS[topic][kind].least_level
    for draw in range(DRAWS):
        level = least + (len(kind) + draw) % (4 - least)
        exercise = dealer.deal(Wish.of(topic, level, kind), 0)
        solution = read_line(f"{topic} {exercise}").run(steps="none")
        for lang in ("en", "de", "zh"):
            answer = printed_answer(solution, lang)
            try:
                feedback = check(topic, exercise, answer=answer, lang=lang)
            except exactschool.Error as error:
                pytest.fail(f"{exercise}\n{answer}\n{error}")
            assert not feedback.mistakes, f"{exercise}\n{answer}\n{feedback.mistakes}"
