"""The wording of `henon picture`, `lyapunov` and `partition`."""

from collections.abc import Callable
from dataclasses import replace
from typing import Any

from gmpy2 import mpq

from exactschool.arithmetic.rational import decimal_text, to_rational
from exactschool.errors import InputError
from exactschool.formula.printing.boxes import Box
from exactschool.formula.printing.to_text import to_text
from exactschool.log.henon import studies
from exactschool.log.henon.box import Run
from exactschool.log.henon.study import Study
from exactschool.log.step import Exercise, Log, Step, of_kind
from exactschool.present.blocks import Block, Figure, Text, table
from exactschool.present.document import TOPIC_WORDING, TopicWording, words
from exactschool.present.page import Page
from exactschool.present.plot import Picture, Plot
from exactschool.present.wording.henon import figures
from exactschool.present.wording.henon.box import thinned
from exactschool.present.wording.henon.numbers import rectangle, size, the_map

_APART = mpq(1, 4)
_LEVEL_ROWS = 4


def _study(page: Page) -> Study:
    study: Study = page.memory[Exercise].study
    return study


def _plots(step: Step, page: Page) -> list[Plot]:
    study = _study(page)
    if isinstance(step, studies.Images | studies.ModelImages):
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
        page.sentences(
            page.say("henon.stages.area"),
            page.say("henon.stages.figure", rectangle=rectangle(_study(page), page)),
        ),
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
    region = page.say("henon.images.region") if step.trapped else ()
    return [page.sentences(told, missing, region), _figure(step, page)]


@words(studies.ModelImages)
def _model_images(step: studies.ModelImages, page: Page) -> list[Block]:
    study = _study(page)
    told = [
        page.say("henon.model_images.text", rectangle=rectangle(study, page), method=step.method)
    ]
    if step.method in ("affine", "generalized"):
        told.append(page.say("henon.model_images.linear"))
    else:
        told.append(page.say("henon.model_images.degree", degree=study.sweep_to))
    if step.trapped:
        told.append(page.say("henon.images.region"))
    drawn = [cover for cover in step.covers if all(cover.outlines)]
    keys = ("symbols", "parts", "rectangles")
    header = [page.math("n"), *(page.say(f"henon.column.{key}") for key in keys)]
    counts = [(cover.iteration, cover.symbols, cover.parts, len(cover.outlines)) for cover in drawn]
    blocks: list[Block] = [page.sentences(*told)]
    blocks.append(table(header, [[page.box(number) for number in row] for row in counts]))
    resolution = page.memory[Exercise].resolution
    if any(cover.symbols and cover.parts < resolution for cover in drawn):
        blocks.append(page.paragraph("henon.model_images.fewer"))
    if len(drawn) < len(step.covers):
        blocks.append(
            page.paragraph("henon.model_images.lost", n=step.covers[len(drawn)].iteration)
        )
    return [*blocks, _figure(step, page)]


def _overview(log: Log, page: Page) -> Picture:
    """Beside the stages and the attractor, there is room for the first and the last cover."""
    assert isinstance(log.input, studies.PictureExercise)
    plots: list[Plot] = []
    for step in log.steps:
        found = _plots(step, page)
        brief = isinstance(step, studies.Images | studies.ModelImages) and len(log.steps) > 1
        plots += [*found[:1], *found[1:][-1:]] if brief else found
    titles = dict.fromkeys(page.plain(f"{step.rule}.title") for step in log.steps)
    return Picture(plots, "; ".join(titles))


@words(studies.Separation)
def _separation(step: studies.Separation, page: Page) -> list[Block]:
    first = page.memory[Exercise].first_distances()[step.number]
    # Once the orbits are far apart, a few rows show that the distance levels off.
    apart = [k for k, (_, distance) in enumerate(step.distances) if to_rational(distance) > _APART]
    turn = apart[0] + 1 if apart else len(step.distances)
    level = step.distances[turn:]
    stride = 1 if page.detail == "full" else len(level) // _LEVEL_ROWS + 1
    shown = [*thinned(step.distances[:turn], page), *reversed(level[::-stride])]
    rows = [[page.box(n), size(distance, page)] for n, distance in shown]
    told = page.paragraph("henon.separation.text", radius=first)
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
    orbits = [figures.logarithms(step.distances) for step in of_kind(log.steps, studies.Separation)]
    series = [(run.outcome.method, figures.width_series(run.samples)) for run in runs]
    # Beside the methods, the level stretch must not take all the room.
    last = 2 * max(run.outcome.iterations for run in runs)
    plots = [figures.growth_plot(series, page, [point for point in orbits[0] if point[0] <= last])]
    if len(orbits) > 1:
        assert isinstance(log.input, studies.LyapunovExercise)
        names = [to_text(page.math("ε = {d}", d=first)) for first in log.input.first_distances()]
        parting = figures.growth_plot(list(zip(names, orbits, strict=True)), page)
        plots.insert(0, replace(parting, y_label=page.plain("henon.figure.log_distance")))
    counts = ", ".join(f"{run.outcome.method} {run.outcome.iterations}" for run in runs)
    return Picture(plots, page.plain("henon.alt.growth", counts=counts))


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
    lambda exercise: [*_readings(exercise), *exercise.further],
    _statement("lyapunov"),
    _lyapunov_answer,
    _lyapunov_picture,
)
TOPIC_WORDING[studies.PartitionExercise] = TopicWording(
    _readings, _statement("partition"), _partition_answer, _partition_picture
)
