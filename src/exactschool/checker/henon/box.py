"""Checks the run of a rectangle: each iteration that the log holds, and the end."""

import math
import re
from dataclasses import dataclass, field
from itertools import pairwise

from gmpy2 import mpq

from exactschool import limits
from exactschool.analysis.values.constant import sign
from exactschool.arithmetic.interval import Interval
from exactschool.arithmetic.models.ball import NOUGHT
from exactschool.arithmetic.models.henon_map import Henon, Rectangle
from exactschool.arithmetic.models.housekeeping import initial
from exactschool.arithmetic.models.monomials import product, range_of, symbols_of
from exactschool.arithmetic.scientific import size_text
from exactschool.checker.audit import Audit, State, checks, opens, require
from exactschool.checker.henon.plain import plain_orbit
from exactschool.checker.values import check_constant, check_digits
from exactschool.log.henon.box import BoxExercise, BoxResult, Lesson, Outcome, Round, Run, Sample
from exactschool.log.henon.models import Models, Stage
from exactschool.log.henon.study import Method, Study

Vector = tuple[mpq, mpq]

SIZE = re.compile(r"[0-9](\.[0-9]{1,2})?e-?[0-9]{1,7}")


@dataclass
class Running(State):
    """`proved` has the models of the method at hand, from its start on."""

    study: Study
    done: int = 0
    proved: list[Models] = field(default_factory=list)
    runs: list[Run] = field(default_factory=list)

    def require_next(self, method: Method) -> None:
        require(self.study.methods[self.done :][:1] == (method,), "method")

    def finish(self) -> None:
        require(self.done == len(self.study.methods), "steps")


@dataclass
class _Teaching(Running):
    def proved_result(self) -> BoxResult:
        outcomes = tuple(run.outcome for run in self.runs)
        first = outcomes[0]
        return BoxResult(first.iterations, first.stopped, first.x, first.y, outcomes)


def check_study(study: Study, may_have_models: bool = False) -> None:
    for reading in study.readings():
        check_constant(reading, "study")
    require(0 < study.bits <= limits.HENON_BITS, "bits")
    require(0 <= (study.iterations or 0) <= limits.HENON_ITERATIONS, "iterations")
    require(all(sign(radius.left) >= 0 for radius in study.radius), "radius")
    require(sign(study.area.left) > 0, "area")
    require(study.split_above is None or sign(study.split_above.left) >= 0, "split_above")
    require(study.methods and study.keep >= 0 and study.sweep_to >= 0, "study")
    require(may_have_models or study.models is None, "models")


@opens(BoxExercise)
def _open(exercise: BoxExercise, audit: Audit) -> Running:
    check_study(exercise.study)
    check_digits(exercise.digits)
    return _Teaching(exercise.study, audit=audit)


@checks(_Teaching, Lesson)
def _lesson(step: Lesson, state: Running) -> None:
    study, method = state.study, step.method
    state.require_next(method)
    x, y = study.start()
    if method == "frame":
        _require_inside(step.start, (x.interval, y.interval), [], "start")
    else:
        form = "kernel" if method == "interval" else study.initial
        require(step.start == Models.of(initial(x, form, 1), initial(y, form, 2)), "start")
    state.proved = [step.start]
    for round_ in step.rounds:
        limits.check_time()
        _check_round(round_, state.proved[-1], method, study)
        state.proved.append(round_.stages[-1].models)


def _check_round(round_: Round, before: Models, method: Method, study: Study) -> None:
    henon, (x, y), last = study.henon(), before.terms(), round_.stages[-1]
    image = henon.image(x, y)
    stages = [Stage("map", Models.of(*image))]
    if method == "frame":
        _require_inside(last.models, *_frame_image(before, henon), "stages")
        stages.append(Stage("gather", last.models))
    else:
        chores = study.housekeeping(method).chores(*image)
        stages += [Stage(chore, Models.of(*terms)) for chore, *terms in chores]
    require(list(round_.stages) in (stages, stages[-1:]), "stages")
    if round_.comparisons is not None:
        counts = (product(x, x, "geobuckets")[1], product(x, x, "insertion")[1])
        require(round_.comparisons == counts, "comparisons")


def _frame(models: Models) -> tuple[Vector, list[Vector], list[mpq]]:
    """The center, two orthogonal axes, and how far the frame reaches along each."""
    x, y = models.terms()
    symbols = symbols_of(x, y)
    monomials = [(), *(((symbol, 1),) for symbol in symbols)]
    require(Models.of(x, y) == models and {*x, *y} <= {*monomials}, "models")
    require(not any(c.radius for c in (*x.values(), *y.values())), "models")
    require(all(s.support.center == 0 <= s.support.radius for s in symbols), "supports")
    center, (p, q), (r, s) = ((x.get(m, NOUGHT).center, y.get(m, NOUGHT).center) for m in monomials)
    require(p * r + q * s == 0, "models")
    return center, [(p, q), (r, s)], [symbol.support.radius for symbol in symbols]


def _frame_image(models: Models, henon: Henon) -> tuple[Rectangle, list[Rectangle]]:
    """A rectangle and two generators: H(c + d) = H(c) + (−a·dₓ², 0) + (dᵧ − 2a·cₓ·dₓ, b·dₓ)."""
    (x, y), axes, radii = _frame(models)
    a, b = henon.a.interval, henon.b.interval
    spans = [(p * radius, q * radius) for (p, q), radius in zip(axes, radii, strict=True)]
    reach = abs(spans[0][0]) + abs(spans[1][0])
    base = (1 + y - a * x**2 - a * Interval(0, reach**2), b * x)
    return base, [(q - a * (2 * x * p), b * p) for p, q in spans]


def _require_inside(frame: Models, base: Rectangle, generators: list[Rectangle], key: str) -> None:
    """The rectangle, plus any multiples from −1 to 1 of the generators, lies in the frame."""
    (x, y), axes, radii = _frame(frame)
    vectors = [(base[0] - x, base[1] - y), *generators]
    for (p, q), radius in zip(axes, radii, strict=True):
        shadows = [(p * dx + q * dy).magnitude for dx, dy in vectors]
        require(sum(shadows) <= radius * (p * p + q * q), key)


@checks(Running, Run)
def _run(step: Run, state: Running) -> None:
    study, outcome, proved = state.study, step.outcome, state.proved
    state.require_next(outcome.method)
    end = check_outcome(outcome, step.samples, study)
    require(len(proved) <= outcome.iterations + 1, "iterations")
    listed = {sample.iteration: sample for sample in step.samples}
    for n, models in enumerate(proved):
        x, y = (range_of(terms).interval for terms in models.terms())
        sample = Sample(n, size_text(x.width), size_text(y.width), len(models.supports))
        require(listed.get(n, sample) == sample, "samples")
        if n == outcome.iterations:
            require(end == (x, y), "outcome")
        else:
            require(_reason_to_stop((x, y), n, study) is None, "iterations")
    if len(proved) <= outcome.iterations:
        _require_center_inside(end, outcome.iterations, study)
        first, last = max(len(proved), 1), outcome.iterations
        state.audit.leave_unproved("henon.unproved.run", first=min(first, last), last=last)
    state.runs.append(step)
    state.done, state.proved = state.done + 1, []


def check_outcome(outcome: Outcome, samples: tuple[Sample, ...], study: Study) -> Rectangle:
    """That the last rectangle gives this reason to stop, and has the last sample's size."""
    x, y = (Interval(side.lower, side.upper) for side in (outcome.x, outcome.y))
    n = outcome.iterations
    last = limits.HENON_ITERATIONS if study.iterations is None else study.iterations
    require(0 <= n <= last, "iterations")
    reason = _reason_to_stop((x, y), n, study) or ("iterations" if n == last else "time")
    require(outcome.stopped == reason, "stopped")
    numbers = [sample.iteration for sample in samples]
    require(
        numbers[0] == 0 and numbers[-1] == n and all(a < b for a, b in pairwise(numbers)), "samples"
    )
    require(all(SIZE.fullmatch(s.width) and SIZE.fullmatch(s.height) for s in samples), "samples")
    require(
        (samples[-1].width, samples[-1].height) == (size_text(x.width), size_text(y.width)),
        "samples",
    )
    return x, y


def _reason_to_stop(rectangle: Rectangle, iteration: int, study: Study) -> str | None:
    x, y = rectangle
    if study.henon().escapes(rectangle):
        return "escape"
    if iteration and x.width * y.width > study.largest_area():
        return "area"
    return "size" if math.floor(max(x.magnitude, y.magnitude)) >> limits.HENON_BITS else None


def _require_center_inside(end: Rectangle, n: int, study: Study) -> None:
    """No proof, but it refutes a rectangle that is in the wrong place."""
    found = plain_orbit(study.a, study.b, study.center, min(n, 2 * study.bits) + 64, {n})
    for side, true in zip(end, found.get(n, ()), strict=False):
        require(side.intersection(true), "outcome")
