"""The wording of `henon picture`, `lyapunov` and `partition`."""

from collections.abc import Callable
from typing import Any

from exactschool.arithmetic.rational import decimal_text
from exactschool.errors import InputError
from exactschool.formula.printing.boxes import Box
from exactschool.log.henon import studies
from exactschool.log.henon.box import Run
from exactschool.log.henon.study import Study
from exactschool.log.step import Exercise, Log, Step, last_of_kind, of_kind
from exactschool.present.blocks import Block, Figure, Text, table
from exactschool.present.document import TOPIC_WORDING, TopicWording, words
from exactschool.present.page import Page
from exactschool.present.plot import Picture, Plot
from exactschool.present.wording.henon import figures
from exactschool.present.wording.henon.box import thinned
from exactschool.present.wording.henon.numbers import rectangle, size, the_map


def _study(page: Page) -> Study:
    study: Study = page.memory[Exercise].study
    return study


def _plots(step: Step, page: Page) -> list[Plot]:
    study = _study(page)
    if isinstance(step, studies.Images):
        return figures.image_plots(step, page)
    if isinstance(step, studies.Attractor):
        return [figures.attractor_plot(study, step.trapped, page)]
    return figures.stage_plots(study, page)


def _figure(step: Step, page: Page) -> Figure:
    def picture() -> Picture | None:
        try:
            return Picture(_plots(step, page), page.plain(f"{step.rule}.title"))
        except InputError:  # its numbers are too large to draw
            return None

    return Figure(picture, page.say("figure.not_in_text"))


@words(studies.Stages)
def _stages(step: studies.Stages, page: Page) -> list[Block]:
    return [
        page.paragraph("henon.stages.text"),
        page.formula("(x, y) ↦ (x, 1 + y − ax^2)", page.say("henon.stages.bend")),
        page.formula("(x, y) ↦ (bx, y)", page.say("henon.stages.contract")),
        page.formula("(x, y) ↦ (y, x)", page.say("henon.stages.swap")),
        page.paragraph("henon.stages.area"),
        _figure(step, page),
    ]


@words(studies.Attractor)
def _attractor(step: studies.Attractor, page: Page) -> list[Block]:
    region = page.say("henon.attractor.trapped" if step.trapped else "henon.attractor.not_trapped")
    return [page.sentences(page.say("henon.attractor.text"), region), _figure(step, page)]


@words(studies.Images)
def _images(step: studies.Images, page: Page) -> list[Block]:
    parts, last = page.memory[Exercise].resolution, step.covers[-1]
    start = rectangle(_study(page), page)
    told = page.say("henon.images.text", rectangle=start, parts=parts, method=step.method)
    lost = last.outlines.count(())
    missing = page.say("henon.images.lost", count=lost, n=last.iteration) if lost else ()
    return [page.sentences(told, missing), _figure(step, page)]


def _overview(log: Log, page: Page) -> Picture:
    """Beside the stages and the attractor, there is room for the first and the last cover."""
    assert isinstance(log.input, studies.PictureExercise)
    plots: list[Plot] = []
    for step in log.steps:
        found = _plots(step, page)
        brief = isinstance(step, studies.Images) and len(log.steps) > 1
        plots += [*found[:1], *found[1:][-1:]] if brief else found
    titles = dict.fromkeys(page.plain(f"{step.rule}.title") for step in log.steps)
    return Picture(plots, "; ".join(titles))


@words(studies.Separation)
def _separation(step: studies.Separation, page: Page) -> list[Block]:
    rows = [[page.box(n), size(distance, page)] for n, distance in thinned(step.distances, page)]
    told = page.paragraph("henon.separation.text", radius=_study(page).radius[0])
    return [told, table([page.math("n"), page.say("henon.column.distance")], rows)]


@words(studies.Estimate)
def _estimate(step: studies.Estimate, page: Page) -> list[Block]:
    if step.exponent is None:
        return [page.paragraph("henon.estimate.escapes")]
    exponent = _decimal("-inf" if step.exponent == "-inf" else decimal_text(step.exponent, 2), page)
    return [page.paragraph("henon.estimate.text", n=step.iterations, exponent=exponent)]


def _decimal(text: str, page: Page) -> Box:
    return page.box(text) if text == "-inf" else page.notation.decimal(text)


def _lyapunov_answer(log: Log, page: Page) -> list[Block]:
    result: studies.LyapunovResult = log.result
    if result.exponents is None or result.bits_lost is None:
        told = page.say("henon.estimate.escapes")
    else:
        first, second, bits = (_decimal(t, page) for t in (*result.exponents, result.bits_lost))
        grows = not result.bits_lost.startswith("-") and result.bits_lost != "0.00"
        meaning = page.say("henon.answer.chaotic" if grows else "henon.answer.calm", bits=bits)
        told = page.sentences(
            page.say("henon.answer.exponents", first=first, second=second), meaning
        ).text
    header = [page.say(f"henon.column.{key}") for key in ("method", "iterations", "bits_lost")]
    rows = [
        [
            loss.method,
            str(loss.iterations),
            _decimal(loss.bits_lost, page) if loss.bits_lost else "–",
        ]
        for loss in result.methods
    ]
    return [page.sentences(told), table(header, rows, left=(0,))]


def _lyapunov_picture(log: Log, page: Page) -> Picture:
    runs = list(of_kind(log.steps, Run))
    distances = last_of_kind(log.steps, studies.Separation).distances
    series = [(run.outcome.method, figures.width_series(run.samples)) for run in runs]
    plot = figures.growth_plot(series, page, orbits=figures.logarithms(distances))
    counts = ", ".join(f"{run.outcome.method} {run.outcome.iterations}" for run in runs)
    return Picture([plot], page.plain("henon.alt.growth", counts=counts))


@words(studies.Partition)
def _partition(step: studies.Partition, page: Page) -> list[Block]:
    pieces, lookback = step.pieces, page.memory[Exercise].lookback
    counts = thinned([(0, 1), *enumerate(pieces.needed, 1)], page)[1:]
    told = page.paragraph(
        "henon.partition.text", method=pieces.method, area=_study(page).area, count=lookback
    )
    rows = [[page.box(n), page.box(count)] for n, count in counts]
    return [told, table([page.math("n"), page.say("henon.column.pieces")], rows)]


def _partition_answer(log: Log, page: Page) -> list[Block]:
    return [
        page.sentences(
            page.say("henon.run.method", method=run.method),
            page.say("henon.answer.pieces", count=run.needed[-1], n=len(run.needed)),
            page.say("henon.answer.escaped", count=run.escaped) if run.escaped else (),
        )
        for run in log.result.runs
    ]


def _partition_picture(log: Log, page: Page) -> Picture:
    steps = list(of_kind(log.steps, studies.Partition))
    pieces = steps[0].pieces
    alt = page.plain("henon.alt.partition", pieces=pieces.needed[-1], n=len(pieces.needed))
    return Picture(figures.partition_plots(steps, page), alt)


def _statement(name: str) -> Callable[[Any, Page], Text]:
    def statement(exercise: Any, page: Page) -> Text:
        study: Study = exercise.study
        values = {"rectangle": rectangle(study, page), "n": study.iterations}
        return page.say(f"henon.statement.{name}", map=the_map(study.a, study.b, page), **values)

    return statement


def _readings(exercise: Any) -> Any:
    return exercise.study.readings()


TOPIC_WORDING[studies.PictureExercise] = TopicWording(
    _readings,
    _statement("picture"),
    lambda log, page: [page.paragraph("henon.answer.picture")],
    _overview,
    picture_in_document=lambda log: False,  # each step has its own
)
TOPIC_WORDING[studies.LyapunovExercise] = TopicWording(
    _readings, _statement("lyapunov"), _lyapunov_answer, _lyapunov_picture
)
TOPIC_WORDING[studies.PartitionExercise] = TopicWording(
    _readings, _statement("partition"), _partition_answer, _partition_picture
)
