"""The models of each iteration, and what each piece of housekeeping did to them."""

from collections.abc import Collection

from exactschool.arithmetic.models.monomials import symbols_of
from exactschool.formula.printing.boxes import Box
from exactschool.formula.printing.models import ModelLayout
from exactschool.log.henon.box import Iteration, Lesson, Run
from exactschool.log.henon.models import Models, Stage
from exactschool.log.henon.study import Study
from exactschool.log.step import Exercise, of_kind
from exactschool.present.blocks import Block, Formula, Section, Text
from exactschool.present.document import words
from exactschool.present.page import Page
from exactschool.present.wording.henon.numbers import Rounder

_SHORT_RUN, _STAGED_ROUNDS = 20, 5  # unless all steps are asked for


@words(Lesson)
def _lesson(step: Lesson, page: Page) -> list[Block]:
    study: Study = page.memory[Exercise].study
    explained = page.say(f"henon.method.{step.method}", bits=study.bits)
    blocks: list[Block] = [page.sentences(explained, page.say("henon.lesson.start"))]
    blocks += _models(step.start, 0, _indices(step.start), page)
    everything = page.detail == "full"
    iterations = next((run.outcome.iterations for run in of_kind(page.steps[step.id :], Run)), 0)
    rounds = step.rounds if everything or iterations <= _SHORT_RUN else ()
    before = step.start
    for n, round_ in enumerate(rounds, 1):
        after = round_.stages[-1].models
        if len(round_.stages) > 1 and (everything or n <= _STAGED_ROUNDS):
            body = _stages(round_, n, step, study, page)
        else:
            body = _models(after, n, _indices(after) - _indices(before), page)
        blocks.append(Section("substep", "", page.say("henon.lesson.iteration", n=n), tuple(body)))
        before = after
    return blocks


def _stages(round_: Iteration, n: int, lesson: Lesson, study: Study, page: Page) -> list[Block]:
    image, *chores = round_.stages
    blocks: list[Block] = [page.paragraph("henon.lesson.map", n=n, m=n - 1)]
    blocks += _models(image.models, n, (), page)
    if round_.comparisons:
        buckets, insertion = round_.comparisons
        blocks.append(
            page.paragraph("henon.lesson.comparisons", buckets=buckets, insertion=insertion)
        )
    before = image.models
    for stage in chores:
        told = _chore(stage, before, lesson, study, page)
        if stage.models == before:
            blocks.append(page.sentences(told, page.say("henon.lesson.unchanged")))
        else:
            blocks.append(page.sentences(told))
            blocks += _models(stage.models, n, _indices(stage.models) - _indices(before), page)
        before = stage.models
    return blocks


def _chore(stage: Stage, before: Models, lesson: Lesson, study: Study, page: Page) -> Text:
    if stage.after == "sweep":
        linear = lesson.method in ("affine", "generalized") and (
            study.sweep == "square-only" or study.sweep_to > 1
        )
        sweep = page.say(f"henon.lesson.{study.sweep}", degree=study.sweep_to)
        return page.sentences(sweep, page.say("henon.lesson.linear") if linear else ()).text
    if stage.after == "keep":
        gone = [page.math("λ_{i}", i=i) for i in sorted(_indices(before) - _indices(stage.models))]
        away = page.say("henon.lesson.gone", gone=page.listed(gone, 12)) if gone else ()
        return page.sentences(page.say("henon.lesson.keep", count=study.keep), away).text
    above = study.split_above or page.math("2^{e}", e=-study.bits)
    kernel_only = stage.after == "split" and lesson.method == "generalized"
    key = "split_kernel" if kernel_only else stage.after
    return page.say(f"henon.lesson.{key}", bits=study.bits, above=above)


def _indices(models: Models) -> set[int]:
    return {index for index, _ in models.supports}


def _models(models: Models, n: int, introduced: Collection[int], page: Page) -> list[Block]:
    """x and y, and the supports of the symbols that are new. ≈ marks rounded numbers."""
    x, y = models.terms()
    symbols = symbols_of(x, y)
    rounder = Rounder(page)
    layout = ModelLayout(symbols, rounder.number, rounder.radius)
    blocks: list[Block] = []
    for name, terms in (("x", x), ("y", y)):
        rounder.is_exact = True
        model = layout.model(terms, page.notation)
        relation = "=" if rounder.is_exact else "≈"
        blocks.append(page.formula(f"{name}_{{n}} {relation} {{model}}", n=n, model=model))
    rounder.is_exact = True
    layout = ModelLayout(symbols, rounder.number, rounder.bound)
    supports: list[Box] = [layout.support(s) for s in symbols if s.index in introduced]
    if supports:
        remark = () if rounder.is_exact else page.say("henon.lesson.rounded")
        blocks.append(Formula(page.listed(supports, 16), remark))
    return blocks
