"""Iterates a rectangle."""

import itertools

from exactschool import limits
from exactschool.arithmetic.models.monomials import product
from exactschool.arithmetic.rational import bit_size
from exactschool.arithmetic.scientific import size_text
from exactschool.errors import OutOfTimeError
from exactschool.log.henon.box import (
    Bounds,
    BoxExercise,
    Iteration,
    Lesson,
    Outcome,
    Run,
    Sample,
    Stop,
)
from exactschool.log.henon.models import Models, Stage
from exactschool.log.henon.study import Method, Study
from exactschool.log.step import Recorder
from exactschool.progress import progress
from exactschool.topics.henon.enclosures import Enclosure, reason_to_stop, start_of
from exactschool.topics.henon.pair import Pair
from exactschool.topics.henon.quick_pair import QuickPair, quickened

_SHORT_RUN = 100  # iterations; the log has the models of each
_STAGED_ROUNDS, _STAGED_ROUNDS_OF_LONG_RUN = 10, 2
_LESSON_BITS = 20_000_000  # of all numbers in a lesson, roughly
_MOST_SAMPLES = 200


def solve_box(exercise: BoxExercise, log: Recorder) -> None:
    study = exercise.study
    for method in study.methods:
        outcome, kept = iterate(study, method)
        lesson = log.add(_lesson(study, outcome, [e for e in kept if not isinstance(e, QuickPair)]))
        log.add(Run(outcome, samples(kept)), lesson)
        if outcome.stopped == "time":
            limits.check_time()


def iterate(study: Study, method: Method) -> tuple[Outcome, list[Enclosure | QuickPair]]:
    """The outcome, and the enclosures at even steps from the first to the last."""
    henon, largest_area = study.henon(), study.largest_area()
    last = limits.HENON_ITERATIONS if study.iterations is None else study.iterations
    enclosure: Enclosure | QuickPair = start_of(study, method)
    kept, stride, factors = [enclosure], 1, itertools.cycle((5, 2))
    stopped: Stop | None
    # The map loses 0.6 bits in each iteration, which tells roughly how long an open run lasts.
    with progress("henon.progress.iterations", min(last, study.bits * 5 // 3)) as report:
        try:
            while not (stopped := reason_to_stop(enclosure, henon, largest_area)):
                if enclosure.iteration == last:
                    break
                limits.check_time()
                if isinstance(enclosure, Pair) and enclosure.iteration >= _SHORT_RUN:
                    enclosure = quickened(enclosure)
                enclosure = enclosure.image()
                report(enclosure.iteration)
                if enclosure.iteration % stride == 0:
                    kept.append(enclosure)
                if len(kept) > _MOST_SAMPLES:
                    factor = next(factors)
                    kept, stride = kept[::factor], stride * factor
        except OutOfTimeError:
            stopped = "time"
    kept += [enclosure] if kept[-1] is not enclosure else []
    x, y = (Bounds(side.lower, side.upper) for side in enclosure.rectangle())
    return Outcome(method, enclosure.iteration, stopped or "iterations", x, y), kept


def samples(enclosures: list[Enclosure | QuickPair]) -> tuple[Sample, ...]:
    def sample(enclosure: Enclosure | QuickPair) -> Sample:
        width, height = (size_text(side.width) for side in enclosure.rectangle())
        return Sample(enclosure.iteration, width, height, enclosure.symbol_count())

    return tuple(map(sample, enclosures))


def _lesson(study: Study, outcome: Outcome, kept: list[Enclosure]) -> Lesson:
    """The stages are worked out once more, so that a run need not hold on to them."""
    short = outcome.iterations <= _SHORT_RUN
    count = outcome.iterations if short else _STAGED_ROUNDS_OF_LONG_RUN
    enclosure, room = kept[0], _LESSON_BITS
    rounds: list[Iteration] = []
    for n in range(0 if outcome.stopped == "time" else count):
        following = kept[n + 1] if short else enclosure.image()
        if n < _STAGED_ROUNDS:
            rounds.append(Iteration(tuple(enclosure.stages()), _comparisons(study, enclosure)))
        else:
            last = rounds[0].stages[-1].after
            rounds.append(Iteration((Stage(last, Models.of(*following.terms())),)))
        enclosure = following
        room -= sum(_length(stage.models) for stage in rounds[-1].stages)
        if room < 0:
            break
    return Lesson(outcome.method, Models.of(*kept[0].terms()), tuple(rounds))


def _length(models: Models) -> int:
    balls = [term.coefficient for term in models.x + models.y] + [b for _, b in models.supports]
    return sum(bit_size(ball.center) + bit_size(ball.radius) + 100 for ball in balls)


def _comparisons(study: Study, enclosure: Enclosure) -> tuple[int, int] | None:
    if study.multiply == "hashing":
        return None
    x, _ = enclosure.terms()
    return product(x, x, "geobuckets")[1], product(x, x, "insertion")[1]
