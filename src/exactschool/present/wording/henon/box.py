"""The wording of `henon box`."""

from collections.abc import Sequence
from typing import TypeVar

from exactschool.log.henon.box import BoxExercise, Outcome, Run
from exactschool.log.henon.study import Study
from exactschool.log.step import Exercise, Log, of_kind
from exactschool.present.blocks import Block, Text, table
from exactschool.present.document import TOPIC_WORDING, TopicWording, words
from exactschool.present.page import Page
from exactschool.present.plot import Picture
from exactschool.present.wording.henon.figures import growth_plot, width_series
from exactschool.present.wording.henon.numbers import outer_interval, rectangle, size, the_map

Row = TypeVar("Row")

_MOST_ROWS = 20


def thinned(rows: Sequence[Row], page: Page) -> list[Row]:
    """Every k-th row, and the last."""
    most = len(rows) if page.detail == "full" else _MOST_ROWS
    stride = next((k for k in (1, 2, 5, 10) if len(rows) - 1 <= k * most), 20)
    return [*rows[:-1:stride], *rows[-1:]]


def why_stopped(outcome: Outcome, study: Study, page: Page) -> Text:
    return page.say(f"henon.stopped.{outcome.stopped}", n=outcome.iterations, area=study.area)


@words(Run)
def _run(step: Run, page: Page) -> list[Block]:
    study: Study = page.memory[Exercise].study
    if not isinstance(page.memory[Exercise], BoxExercise) and page.detail != "full":
        return _one_line_each(step, study, page)
    header = [
        page.math("n"),
        *(page.say(f"henon.column.{k}") for k in ("width", "height", "symbols")),
    ]
    rows = [
        [page.box(s.iteration), size(s.width, page), size(s.height, page), page.box(s.symbols)]
        for s in thinned(step.samples, page)
    ]
    told = page.paragraph("henon.run.text", method=step.outcome.method)
    ending = page.sentences(why_stopped(step.outcome, study, page))
    return [told, table(header, rows), ending]


def _one_line_each(step: Run, study: Study, page: Page) -> list[Block]:
    """The first run speaks for all."""
    runs = list(of_kind(page.steps, Run))
    if step is not runs[0]:
        return []
    return [
        page.sentences(
            page.say("henon.run.method", method=run.outcome.method),
            why_stopped(run.outcome, study, page),
        )
        for run in runs
    ]


def _statement(exercise: BoxExercise, page: Page) -> Text:
    study = exercise.study
    map_ = the_map(study.a, study.b, page)
    return page.say("henon.statement.box", rectangle=rectangle(study, page), map=map_)


def _answer(log: Log, page: Page) -> list[Block]:
    assert isinstance(log.input, BoxExercise)
    study, digits = log.input.study, log.input.digits
    blocks: list[Block] = []
    for outcome in log.result.runs:
        named = page.say("henon.run.method", method=outcome.method)
        blocks.append(page.sentences(named, why_stopped(outcome, study, page)))
        for name, bounds in (("x", outcome.x), ("y", outcome.y)):
            side = outer_interval(bounds, digits, page)
            blocks.append(page.formula(name + "_{n} ∈ {side}", n=outcome.iterations, side=side))
    return blocks


def _picture(log: Log, page: Page) -> Picture:
    runs = list(of_kind(log.steps, Run))
    series = [(run.outcome.method, width_series(run.samples)) for run in runs]
    counts = ", ".join(f"{run.outcome.method} {run.outcome.iterations}" for run in runs)
    return Picture([growth_plot(series, page)], page.plain("henon.alt.growth", counts=counts))


TOPIC_WORDING[BoxExercise] = TopicWording(
    readings=lambda exercise: exercise.study.readings(),
    statement=_statement,
    answer=_answer,
    picture=_picture,
)
