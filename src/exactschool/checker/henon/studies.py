"""Checks what can be checked of a picture, an estimate, a partition or a batch.

To prove the rest would be to do the whole computation again, so it is listed as unproved.
"""

from dataclasses import dataclass, field, replace

from gmpy2 import mpq

from exactschool import limits
from exactschool.analysis.values.constant import sign
from exactschool.arithmetic.interval import Interval
from exactschool.arithmetic.polynomial import Polynomial
from exactschool.arithmetic.rational import decimal_text, to_rational
from exactschool.arithmetic.scientific import rough_log
from exactschool.checker.audit import Audit, State, checks, opens, require
from exactschool.checker.henon.box import (
    SIZE,
    Running,
    check_outcome,
    check_study,
    parameters,
    require_center_inside,
)
from exactschool.checker.henon.trap import Polygon, least_value
from exactschool.checker.values import check_constant, check_digits
from exactschool.log.henon import studies
from exactschool.log.henon.box import Outcome, Run
from exactschool.log.henon.study import Study
from exactschool.log.henon.trap import CORNERS


@dataclass
class _Drawing(Running):
    show: studies.Show = "all"
    resolution: int = 1
    parts: int = 0
    trapped: bool | None = None
    lost: int = 0

    def require_shown(self, part: studies.Show) -> None:
        require(self.show in ("all", part), "rule")

    def finish(self) -> None:
        require(self.parts == {"all": 2, "images": 0}.get(self.show, 1), "steps")
        if self.show in ("all", "images"):
            super().finish()

    def proved_result(self) -> studies.PictureResult:
        return studies.PictureResult(self.trapped, self.lost)


@dataclass
class _Estimating(Running):
    estimate: studies.Estimate | None = None
    starts: int = 1
    followed: int = 0

    def proved_result(self) -> studies.LyapunovResult:
        """The two exponents add up to ln |b|, since the map multiplies areas by |b|."""
        require(self.estimate and self.followed == self.starts, "steps")
        assert self.estimate is not None
        losses = tuple(_loss(run) for run in self.runs)
        first = self.estimate.exponent
        if first is None:
            return studies.LyapunovResult(None, None, losses)
        if isinstance(first, str):
            return studies.LyapunovResult(("-inf", "-inf"), "-inf", losses)
        b = abs(parameters(self.study)[1].midpoint)
        second = decimal_text(rough_log(b) - first, 2) if b else "-inf"
        bits = decimal_text(first / rough_log(mpq(2)), 2)
        return studies.LyapunovResult((decimal_text(first, 2), second), bits, losses)


def _loss(run: Run) -> studies.Loss:
    """The mean number of doublings of the longer side in one iteration."""
    sides = [max(to_rational(s.width), to_rational(s.height)) for s in run.samples]
    method, count = run.outcome.method, run.outcome.iterations
    if not (sides[0] and sides[-1] and count):
        return studies.Loss(method, count, None)
    doublings = rough_log(sides[-1] / sides[0]) / rough_log(mpq(2))
    return studies.Loss(method, count, decimal_text(doublings / count, 2))


@dataclass
class _Cutting(Running):
    pieces: list[studies.Pieces] = field(default_factory=list)

    def proved_result(self) -> studies.PartitionResult:
        return studies.PartitionResult(self.pieces[0].needed[-1], tuple(self.pieces))


@dataclass
class _Batching(State):
    entries: tuple[studies.Entry, ...]
    rows: list[studies.BatchRow] = field(default_factory=list)

    def finish(self) -> None:
        require(self.rows, "steps")

    def proved_result(self) -> studies.BatchResult:
        return studies.BatchResult(tuple(self.rows))

    def is_open(self) -> bool:
        return any(row.iterations is None for row in self.rows)


@opens(studies.PictureExercise)
def _open_picture(exercise: studies.PictureExercise, audit: Audit) -> _Drawing:
    check_study(exercise.study)
    require(exercise.study.iterations is not None, "iterations")
    require(0 < exercise.resolution <= limits.HENON_RESOLUTION, "resolution")
    return _Drawing(exercise.study, show=exercise.show, resolution=exercise.resolution, audit=audit)


@checks(_Drawing, studies.Stages)
def _stages(step: studies.Stages, state: _Drawing) -> None:
    state.require_shown("stages")
    state.parts += 1


@checks(_Drawing, studies.Attractor)
def _attractor(step: studies.Attractor, state: _Drawing) -> None:
    state.require_shown("attractor")
    state.parts += 1
    state.trapped = _is_trapped(state.study)
    require(step.trapped == state.trapped, "trapped")


def _is_trapped(study: Study) -> bool:
    corners = [(Interval(x), Interval(y)) for x, y in CORNERS]
    polygon = Polygon(*parameters(study), corners, -1)
    quadratics = [polygon.quadratic(edge, side) for edge in range(1, 5) for side in range(1, 5)]
    return min(least_value(Polynomial([c.lower for c in q])) for q in quadratics) > 0


@checks(_Drawing, studies.Images)
def _images(step: studies.Images, state: _Drawing) -> None:
    _check_covers(step, state)
    require(all(len(cover.outlines) == state.resolution**2 for cover in step.covers), "outlines")


@checks(_Drawing, studies.ModelImages)
def _model_images(step: studies.ModelImages, state: _Drawing) -> None:
    _check_covers(step, state)
    for cover in step.covers:
        require(0 <= cover.symbols <= limits.MODEL_PRODUCTS, "symbols")
        require(0 < cover.parts <= state.resolution, "parts")
        require(len(cover.outlines) == cover.parts**cover.symbols, "outlines")


def _check_covers(step: studies.Images | studies.ModelImages, state: _Drawing) -> None:
    state.require_shown("images")
    state.require_next(step.method)
    numbers = [cover.iteration for cover in step.covers]
    require(numbers == sorted({0, *numbers}) and numbers[-1] == state.study.iterations, "covers")
    require(not step.trapped or _is_trapped(state.study), "trapped")
    state.done += 1
    state.lost = max(state.lost, sum(not outline for outline in step.covers[-1].outlines))
    state.audit.leave_unproved("henon.unproved.images")


@opens(studies.LyapunovExercise)
def _open_lyapunov(exercise: studies.LyapunovExercise, audit: Audit) -> _Estimating:
    check_study(exercise.study)
    require(len(exercise.further) < limits.HENON_DISTANCES, "further")
    for distance in exercise.further:
        check_constant(distance, "further")
        require(sign(distance.left) > 0, "further")
    return _Estimating(exercise.study, starts=1 + len(exercise.further), audit=audit)


@checks(_Estimating, studies.Separation)
def _separation(step: studies.Separation, state: _Estimating) -> None:
    require(all(n >= 0 and SIZE.fullmatch(distance) for n, distance in step.distances), "distances")
    require(step.number == state.followed < state.starts, "number")
    state.followed += 1
    state.audit.leave_unproved("henon.unproved.distances")


@checks(_Estimating, studies.Estimate)
def _estimate(step: studies.Estimate, state: _Estimating) -> None:
    require(step.iterations > 0, "iterations")
    require(not isinstance(step.exponent, mpq) or abs(step.exponent) < 10**9, "exponent")
    state.estimate = step
    state.audit.leave_unproved("henon.unproved.estimate")


@opens(studies.PartitionExercise)
def _open_partition(exercise: studies.PartitionExercise, audit: Audit) -> _Cutting:
    check_study(exercise.study)
    require(exercise.study.iterations and exercise.lookback > 0, "input")
    return _Cutting(exercise.study, audit=audit)


@checks(_Cutting, studies.Partition)
def _partition(step: studies.Partition, state: _Cutting) -> None:
    needed, escaped = step.pieces.needed, step.pieces.escaped
    state.require_next(step.pieces.method)
    require(len(needed) == state.study.iterations, "needed")
    require(needed[0] > 0 and list(needed) == sorted(needed), "needed")
    require(escaped >= 0 and len(step.outlines) + escaped == needed[-1], "outlines")
    state.done += 1
    state.pieces.append(step.pieces)
    state.audit.leave_unproved("henon.unproved.pieces")


@opens(studies.BatchExercise)
def _open_batch(exercise: studies.BatchExercise, audit: Audit) -> _Batching:
    require(0 < len(exercise.entries) <= limits.HENON_RUNS, "entries")
    for entry in exercise.entries:
        limits.check_time()
        check_study(entry.study, may_have_models=True)
        check_digits(entry.digits)
    return _Batching(exercise.entries, audit=audit)


@checks(_Batching, studies.Batch)
def _batch(step: studies.Batch, state: _Batching) -> None:
    wanted = [(n, m) for n, entry in enumerate(state.entries, 1) for m in entry.study.methods]
    require([(attempt.run, attempt.method) for attempt in step.attempts] == wanted, "attempts")
    for attempt in step.attempts:
        limits.check_time()
        entry = state.entries[attempt.run - 1]
        head = (attempt.run, entry.comment, attempt.method)
        if isinstance(outcome := attempt.outcome, Outcome):
            require(outcome.method == attempt.method, "method")
            end = check_outcome(outcome, attempt.samples, entry.study)
            if entry.study.models is None:
                require_center_inside(end, outcome.iterations, entry.study)
            row = studies.BatchRow(*head, outcome.stopped, outcome.iterations, outcome.x, outcome.y)
        else:
            require(not attempt.samples, "samples")
            row = studies.BatchRow(*head, outcome, None, None, None)
        state.rows.append(replace(row, settings=tuple(entry.settings().items())))
    state.audit.leave_unproved("henon.unproved.batch")
