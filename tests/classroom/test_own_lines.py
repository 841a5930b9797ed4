"""Our own working passes `check`, and a spoilt line in it is named.

The full run: EXACTSCHOOL_DRAWS=10 pytest tests/classroom/test_own_lines.py
"""

import os
import random
import re
from itertools import islice

import pytest

import exactschool
from exactschool.classroom.generators import KINDS, Dealer, Wish
from exactschool.classroom.lines import TOPICS
from exactschool.commands.call import read_line
from exactschool.formula.printing.to_text import to_text
from exactschool.present.blocks import Formula, Paragraph, Section, walk
from exactschool.present.page import plain

DRAWS = int(os.environ.get("EXACTSCHOOL_DRAWS", 1))
LANGUAGES = ("en", "de", "zh")
# An exercise with a parameter is worked case by case, and `--working` refuses it.
WITH_A_PARAMETER = ("parameter", "always")
EVERY_KIND = [
    (topic, kind) for topic in TOPICS for kind in KINDS[topic] if kind not in WITH_A_PARAMETER
]


def drawn(topic, kind):
    dealer, least = Dealer(16), KINDS[topic][kind].least_level
    levels = [least + (draw + 1) % (4 - least) for draw in range(DRAWS)]
    return [dealer.deal(Wish.of(topic, level, kind), 0) for level in levels]


def own_lines(topic, exercise, lang):
    """Each formula with its remark, each heading, and the answer. Prose is left out."""
    solution = read_line(f"{topic} {exercise}").run(lang=lang)
    blocks = solution._document(solution._settings).blocks
    answer = next(one for one in blocks if isinstance(one, Section) and one.kind == "answer")
    lines = []
    for block in walk(blocks):
        if isinstance(block, Formula):
            lines.append((to_text(block.box), plain(block.remark)))
        elif isinstance(block, Section):
            lines.append(("", plain(block.title)))
        elif isinstance(block, Paragraph) and block in answer.blocks:
            lines.append(("", plain(block.text)))
    return lines


def checked(topic, exercise, lines, lang):
    working = [f"{formula}    {remark}" for formula, remark in lines]
    return exactschool.check(topic, exercise, working=working, lang=lang)


def spoilt(topic, exercise, lines):
    """The places of the lines that become false by a "+ 37" at their end."""
    for index in random.Random(exercise).sample(range(len(lines)), len(lines)):
        formula = lines[index][0]
        if topic in ("solve", "roots"):
            is_plain = re.fullmatch(r"[^=<>≤≥]+[=<>≤≥][^=<>≤≥]+", formula) and "x" in formula
            if is_plain and is_changed(topic, exercise, f"{formula} + 37"):
                yield index
        elif re.match(r"\s*=|f′|f″", formula) and "≈" not in formula:
            yield index


def is_changed(topic, exercise, line):
    """By `solve` itself: whether the line loses a solution, or has others than an inequality."""
    statement, _, options = exercise.partition(" --")
    if topic == "roots" and "=" not in statement:
        statement += " = 0"
    is_equation = not re.search("[<>≤≥]", statement)
    if is_equation != ("=" in line) or " and " in statement or " or " in statement:
        return False

    def solutions(text):
        on = f" --{options}" if options.startswith("on") else ""
        return read_line(f"solve {text}{on}").run().result.solution

    try:
        return solutions(f"{statement} and {line}") != solutions(statement)
    except exactschool.Error:
        return False


@pytest.mark.parametrize(("topic", "kind"), EVERY_KIND)
def test_own_lines_pass_and_a_spoilt_one_is_named(topic, kind):
    for exercise in drawn(topic, kind):
        for lang in LANGUAGES:
            lines = own_lines(topic, exercise, lang)
            feedback = checked(topic, exercise, lines, lang)
            assert feedback.correct, str(feedback)
            is_its_turn = lang == LANGUAGES[len(kind) % 3]
            for index in islice(spoilt(topic, exercise, lines), None if DRAWS > 1 else is_its_turn):
                formula, remark = lines[index]
                changed = [*lines[:index], (f"{formula} + 37", remark), *lines[index + 1 :]]
                feedback = checked(topic, exercise, changed, lang)
                assert feedback.first_wrong_line == index + 1, str(feedback)
