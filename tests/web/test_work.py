"""What the workers do, tried in this process."""

import html
import re

import pytest

from exactschool.catalogue import template
from exactschool.classroom.answers.parts import PARTS
from exactschool.errors import InputError
from exactschool.web import offer
from exactschool.web.work import practising, solving


def words(markup):
    return " ".join(html.unescape(re.sub(r"<[^>]*>", "", markup)).split())


@pytest.mark.parametrize(
    ("typed", "topic"),
    [
        ("2x + 1 = 7", "solve"),
        ("x^2 = 4", "solve"),
        ("-1 < 2x + 3 ≤ 7", "solve"),
        ("sin(x) = 1/2 --on [0, 2pi)", "solve"),
        ("f(x) = x^3 - x", "curve"),
        ("y = x^2 - 4x", "curve"),
        ("x^2 + y^2 = 4", "conic"),
        ("r = 6/(2 + cos θ)", "conic"),
        ('--focus "(±3, 0)" --vertex "(±5, 0)"', "conic"),
        ("x^3 - 1 by x - 1", "divide"),
        ("sqrt(2) + pi", "digits"),
        ("x^4 - 4 --over R", "factor"),
        ("x^2 + 1 --complex", "roots"),
        ("Roots X^2 - 2", "roots"),
        ('exactschool factor "x^2 - 1"', "factor"),
        ("henon orbit --start 0 0 --iterations 5", "henon orbit"),
    ],
)
def test_the_topic_is_chosen_where_the_input_settles_it(typed, topic):
    assert solving.understand("en", typed).topic == topic


def test_a_bare_term_is_offered_to_the_topics_that_can_take_it():
    def offered(typed):
        solved = solving.solve("en", typed)
        assert solved.printout is None
        return {one.topic for one in solved.understood.offers}

    assert {"roots", "factor", "curve"} <= offered("x^2 - 4")
    assert not {"roots", "factor", "conic", "digits"} & offered("x - 1/x")


def test_an_error_is_about_the_term_and_not_about_a_topic_that_was_only_tried():
    with pytest.raises(InputError, match="never closed"):
        solving.understand("en", "2(x + 1 = 3")


@pytest.mark.parametrize("typed", ["x^2 + y^2 < 4", "roots sin(x)", "roots x^2 < 4"])
def test_what_a_topic_refuses_is_not_typeset_as_something_else(typed):
    with pytest.raises(InputError):
        solving.understand("en", typed)


def test_the_line_of_a_solution_gives_the_same_solution():
    for typed in ("roots random --level 2", "x^2 > 1 --on x > 0", "x^3 - 1 by x - 1"):
        solved = solving.solve("en", typed)
        assert solving.solve("en", solved.line).printout == solved.printout


@pytest.mark.parametrize("command", offer.topics(), ids=lambda command: command.name)
def test_every_example_is_understood(command):
    for example in offer.examples(command):
        understood = solving.understand("de", example)
        assert understood.topic == command.name and "<math" in understood.html


def test_hints_come_a_line_at_a_time():
    lines = ["5−2(x+1)>11", "5−2x−2>11", "3−2x>11", "−2x>8", "x<−4"]
    for count in range(1, len(lines) + 1):
        hints = practising.hints("en", "solve 5 - 2(x + 1) > 11", count)
        shown = [words(row) for row in re.findall('<p class="es-formula">.*', hints.html)]
        assert [row.partition(" |")[0] for row in shown] == lines[:count]
        assert hints.has_more and "Answer" not in hints.html


@pytest.mark.parametrize(
    ("working", "reached"),
    [
        ("3 - 2x > 11\n-2x > 8 | :(-2)\n", "solve -2x > 8"),
        ("|x + 4| > x + 4", "solve |x + 4| > x + 4"),
        ("-2x > 14", None),
        ("-2u > 8", None),
        ("now divide", None),
        ("x < -4 -o made.txt", None),
    ],
)
def test_hints_go_on_from_the_last_line_if_that_is_right(working, reached):
    line = "solve 5 - 2(x + 1) > 11"
    assert practising.line_reached("en", line, working) == (reached or line)


@pytest.mark.parametrize(
    ("answer", "working", "outcome"),
    [
        ("", "-2x > 6\nx < -3", "right"),
        ("", "-2x > 6", "open"),
        ("", "-2x > 6\nx > -3", "wrong"),
        ("x < -3", "-2x > 6", "right"),
        ("x < -3", "-2x > 16", "wrong"),
        ("x < 3", "", "wrong"),
    ],
)
def test_the_answer_the_working_or_both_are_marked(answer, working, outcome):
    assert practising.mark("en", "solve 5 - 2x > 11", "", answer, working).outcome == outcome


def test_no_hint_only_repeats_the_exercise_or_breaks_off_a_sentence():
    line = "solve x^3 - 4x^2 + 5x - 2 = 0"
    assert "A rational root" in practising.hints("en", line, 1).html
    assert "since" in words(second := practising.hints("en", line, 2).html)
    assert words(second).endswith("=0")


@pytest.mark.parametrize("topic", offer.kinds())
def test_a_drawn_exercise_has_a_task_and_hints_that_end_in_the_answer(topic):
    line = practising.draw("en", topic, None, 1, 7)
    assert practising.task("en", line).topic == topic
    first, whole = (practising.hints("en", line, count) for count in (1, 1000))
    assert first.has_more and "es-answer" not in first.html
    assert not whole.has_more and "es-answer" in whole.html


def test_only_the_parts_that_an_exercise_has_are_offered():
    assert practising.task("en", "derivative x^2").parts == ("derivative",)
    assert "tangent" in practising.task("en", "derivative x^2 --at 1").parts
    assert practising.task("en", "conic y^2 = 4x --line x=1").parts[0] == "intersections"


def test_all_that_the_page_offers_has_a_name():
    def is_named(*keys):
        for key in keys:
            try:
                return template(f"web.{key}")
            except KeyError:
                continue
        return False

    wanted = [(f"topic.{command.name}",) for command in offer.topics()]
    wanted += [(f"format.{one.name}",) for one in offer.formats(for_sheet=True)]
    for topic, kinds in offer.kinds().items():
        wanted += [(f"kind.{topic}.{kind}", f"kind.{kind}") for kind in kinds]
    assert [keys[0] for keys in wanted if not is_named(*keys)] == []
    assert offer.kinds().keys() <= PARTS.keys()
