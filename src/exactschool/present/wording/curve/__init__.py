"""The wording of `curve`."""

from collections.abc import Sequence

from exactschool.log.curve import CurveExercise
from exactschool.log.curve import steps as rules
from exactschool.log.curve.parts import Section as SectionName
from exactschool.log.step import Log, Step
from exactschool.present.blocks import Block, Paragraph, Section, Text
from exactschool.present.document import STEP_WORDING, TOPIC_WORDING, TopicWording
from exactschool.present.page import Page, plain
from exactschool.present.plot import Picture
from exactschool.present.wording.curve import (  # noqa: F401 (they register)
    calculus,
    limits,
    outline,
    values,
)
from exactschool.present.wording.curve.answer import answer_lines
from exactschool.present.wording.curve.figure import curve_picture
from exactschool.present.wording.curve.notation import say
from exactschool.present.wording.written_set import written_set

PARTS = ("retired",)
_LONGEST_RUN = 130  # characters of a paragraph that another sentence may still join

# The heading under which each section is printed, and the section of each rule.
_HEADINGS: dict[SectionName, str] = {
    "domain": "domain",
    "symmetry": "symmetry",
    "zeros": "zeros",
    "edges": "limits",
    "infinity": "limits",
    "first_derivative": "derivatives",
    "second_derivative": "derivatives",
    "corners": "derivatives",
    "monotonicity": "monotonicity",
    "curvature": "curvature",
    "range": "range",
    "values": "values",
}
_RULES: dict[str, tuple[type[Step], ...]] = {
    "domain": (rules.WholeDomain, rules.Period, rules.CancelFactor),
    "symmetry": (rules.Parity, rules.VertexForm, rules.Center),
    "zeros": (rules.ValueAtZero, rules.Intercepts),
    "limits": (rules.DomainEdge, rules.Edges, rules.FarOut, rules.PolynomialPart, rules.Asymptotes),
    "derivatives": (rules.FindDerivative, rules.RoughPoints, rules.Slopes),
    "monotonicity": (rules.Variation,),
    "curvature": (rules.Bending,),
    "range": (rules.Extent,),
    "values": (rules.ValueTable,),
}


def _statement(exercise: CurveExercise, page: Page) -> Text:
    if exercise.on is None:
        return say(page, "curve.statement", term=exercise.function)
    given = written_set(exercise.on.tree, page)
    return say(page, "curve.statement_on", term=exercise.function, set=given)


def _heading(step: Step) -> str:
    if isinstance(step, rules.Undecided):
        return _HEADINGS[step.section]
    if isinstance(step, rules.SetToZero):
        return ("zeros", "monotonicity", "curvature")[step.order]
    return next(heading for heading, kinds in _RULES.items() if isinstance(step, kinds))


def _body(log: Log, page: Page) -> list[Block] | None:
    """The steps, under a few headings."""
    if _is_first_release(log):
        return None
    groups: dict[str, list[Block]] = {heading: [] for heading in _RULES}
    for step in log.steps:
        groups[_heading(step)] += STEP_WORDING[type(step)](step, page)
    for first, second, both in (
        ("domain", "symmetry", "outline"),
        ("monotonicity", "range", "course"),
    ):
        if groups[first] and groups[second]:  # a few lines need no heading of their own
            groups[first] += groups.pop(second)
            groups = {both if key == first else key: blocks for key, blocks in groups.items()}
    filled = [(heading, blocks) for heading, blocks in groups.items() if blocks]
    return [
        Section("step", str(number), page.say(f"curve.title.{heading}"), _run_on(blocks, page))
        for number, (heading, blocks) in enumerate(filled, 1)
    ]


def _run_on(blocks: Sequence[Block], page: Page) -> tuple[Block, ...]:
    """Sentences that follow each other make one paragraph."""
    joined: list[Block] = []
    for block in blocks:
        last = joined[-1] if joined else None
        is_open = isinstance(last, Paragraph) and len(plain(last.text)) < _LONGEST_RUN
        if isinstance(block, Paragraph) and isinstance(last, Paragraph) and is_open:
            joined[-1] = page.sentences(last.text, block.text)
        else:
            joined.append(block)
    return tuple(joined)


def _is_first_release(log: Log) -> bool:
    return isinstance(log.input, CurveExercise) and log.input.parts is None


def _answer(log: Log, page: Page) -> list[Block]:
    if _is_first_release(log):
        from exactschool.present.wording.curve.retired import first_answer

        return first_answer(log, page)
    return answer_lines(log.result, page)


def _picture(log: Log, page: Page) -> Picture:
    if _is_first_release(log):
        from exactschool.present.wording.curve.retired.figure import first_picture

        return first_picture(log, page)
    return curve_picture(log.result, page)


def _has_graph(log: Log) -> bool:
    assert isinstance(log.input, CurveExercise)
    return not log.input.parts or "graph" in log.input.parts


TOPIC_WORDING[CurveExercise] = TopicWording(
    readings=lambda exercise: (exercise.function,),
    statement=_statement,
    answer=_answer,
    picture=_picture,
    picture_in_document=_has_graph,
    body=_body,
)
