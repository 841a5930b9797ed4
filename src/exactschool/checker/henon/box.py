"""Checks the run of a rectangle: each iteration that the log holds, and the end."""

import math
import re
from dataclasses import dataclass, field
from itertools import pairwise

from gmpy2 import mpq, mpz

from exactschool import limits
from exactschool.analysis.values.constant import sign
from exactschool.arithmetic.interval import Interval
from exactschool.arithmetic.models.monomials import product
from exactschool.arithmetic.scientific import size_text
from exactschool.checker.audit import Audit, State, checks, opens, require
from exactschool.checker.henon.models import PlainModels, first_models, housekeeping
from exactschool.checker.henon.plain import Rectangle, in_escape_region, plain_orbit
from exactschool.checker.values import check_constant, check_digits
from exactschool.log.henon.box import (
    BoxExercise,
    BoxResult,
    Iteration,
    Lesson,
    Outcome,
    Run,
    Sample,
)
from exactschool.log.henon.models import Models, Stage
from exactschool.log.henon.study import Method, Study, enclosed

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
    if method == "frame":
        _require_inside(step.start, _start(study), [], "start")
        _require_short_center(step.start, study, "start")
    else:
        form = "kernel" if method == "interval" else study.initial
        require(step.start == first_models(_start(study), form).written(), "start")
    state.proved = [step.start]
    for round_ in step.rounds:
        limits.check_time()
        _check_round(round_, state.proved[-1], method, study)
        state.proved.append(round_.stages[-1].models)


def parameters(study: Study) -> tuple[Interval, Interval]:
    """Enclosures of a and b."""
    return enclosed(study.a, study.bits), enclosed(study.b, study.bits)


def _start(study: Study) -> Rectangle:
    (x, y), (wide, high) = (
        [enclosed(part, study.bits) for part in pair] for pair in (study.center, study.radius)
    )
    return (x - wide).hull(x + wide), (y - high).hull(y + high)


def _check_round(round_: Iteration, before: Models, method: Method, study: Study) -> None:
    last = round_.stages[-1]
    image = PlainModels.read(before).image(*parameters(study))
    stages = [Stage("map", image.written())]
    if method == "frame":
        _require_inside(last.models, *_frame_image(before, study), "stages")
        _require_short_center(last.models, study, "stages")
        stages.append(Stage("gather", last.models))
    else:
        stages += housekeeping(image, method, study)
    require(list(round_.stages) in (stages, stages[-1:]), "stages")
    if round_.comparisons is not None:  # they are a claim about the arithmetic's own products
        x, _ = before.terms()
        counts = (product(x, x, "geobuckets")[1], product(x, x, "insertion")[1])
        require(round_.comparisons == counts, "comparisons")


def _frame(models: Models) -> tuple[Vector, list[Vector], list[mpq]]:
    """The center, two orthogonal axes, and how far the frame reaches along each."""
    plain = PlainModels.read(models)
    x, y, supports = plain.x, plain.y, list(plain.supports.values())
    monomials = [(), *(((index, 1),) for index in plain.supports)]
    require(plain.written() == models and {*x, *y} <= {*monomials}, "models")
    require(not any(c.width for c in (*x.values(), *y.values())), "models")
    require(not any(support.midpoint for support in supports), "supports")
    zero = Interval(0)
    center, (p, q), (r, s) = ((x.get(m, zero).lower, y.get(m, zero).lower) for m in monomials)
    require(p * r + q * s == 0 and (p or q) and (r or s), "models")
    return center, [(p, q), (r, s)], [support.upper for support in supports]


def _require_short_center(frame: Models, study: Study, key: str) -> None:
    center, _, _ = _frame(frame)
    require(all((part * 2**study.bits).denominator == 1 for part in center), key)


def _frame_image(models: Models, study: Study) -> tuple[Rectangle, list[Rectangle]]:
    """A rectangle and two generators: H(c + d) = H(c) + (−a·dₓ², 0) + (dᵧ − 2a·cₓ·dₓ, b·dₓ)."""
    (x, y), axes, radii = _frame(models)
    a, b = parameters(study)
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
        x, y = PlainModels.read(models).rectangle()
        sample = Sample(n, size_text(x.width), size_text(y.width), len(models.supports))
        require(listed.get(n, sample) == sample, "samples")
        if n == outcome.iterations:
            require(end == (x, y), "outcome")
        else:
            require(_reason_to_stop((x, y), n, study) is None, "iterations")
    if len(proved) <= outcome.iterations:
        require_center_inside(end, outcome.iterations, study)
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
    if _escapes(rectangle, study):
        return "escape"
    if iteration and x.width * y.width > enclosed(study.area, 2 * study.bits + 64).upper:
        return "area"
    return "size" if math.floor(max(x.magnitude, y.magnitude)) >> limits.HENON_BITS else None


def _escapes(rectangle: Rectangle, study: Study) -> bool:
    """With slope > |b| and |a|·reach ≥ 3 + slope, |x| more than doubles in each iteration."""
    a, b = map(abs, parameters(study))
    if not a.lower:
        return False
    slope = math.floor(b.upper) + 1
    return in_escape_region(rectangle, max(mpz(2), math.ceil((3 + slope) / a.lower)), slope)


def require_center_inside(end: Rectangle, n: int, study: Study) -> None:
    """No proof, but it refutes a rectangle that is in the wrong place."""
    found = plain_orbit(study.a, study.b, study.center, min(n, 2 * study.bits) + 64, {n})
    for side, true in zip(end, found.get(n, ()), strict=False):
        require(side.intersection(true), "outcome")
