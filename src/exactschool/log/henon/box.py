"""The steps and the result of `henon box`."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal

from gmpy2 import mpq

from exactschool.log.henon.models import Models, Stage
from exactschool.log.henon.study import Method, Study
from exactschool.log.step import Exercise, Step, of_kind

Stop = Literal["iterations", "area", "escape", "size", "time"]


@dataclass(frozen=True)
class Bounds:
    lower: mpq
    upper: mpq


@dataclass(frozen=True)
class Outcome:
    """After so many iterations, the image of the start lies in the rectangle x × y."""

    method: Method
    iterations: int
    stopped: Stop
    x: Bounds
    y: Bounds


@dataclass(frozen=True)
class Sample:
    """The sides of the enclosing rectangle, rounded up, as in "1.87e-301"."""

    iteration: int
    width: str
    height: str
    symbols: int


@dataclass(frozen=True)
class Iteration:
    """An iteration, with all its stages or only the last.

    `comparisons` are those that x² takes by geobuckets and by insertion.
    """

    stages: tuple[Stage, ...]
    comparisons: tuple[int, int] | None = None


@dataclass(frozen=True)
class Lesson(Step, rule="henon.lesson"):
    """Every iteration of a short run, or the first ones of a long run."""

    method: Method
    start: Models
    rounds: tuple[Iteration, ...]


@dataclass(frozen=True)
class Run(Step, rule="henon.run"):
    outcome: Outcome
    samples: tuple[Sample, ...]


@dataclass(frozen=True)
class BoxResult:
    """The outcome of the first method, and in `runs` that of each."""

    iterations: int
    stopped: Stop
    x: Bounds
    y: Bounds
    runs: tuple[Outcome, ...]


@dataclass(frozen=True, kw_only=True)
class BoxExercise(Exercise, topic="henon box"):
    study: Study
    digits: int

    def result(self, steps: Sequence[Step]) -> BoxResult:
        runs = tuple(run.outcome for run in of_kind(steps, Run))
        return BoxResult(runs[0].iterations, runs[0].stopped, runs[0].x, runs[0].y, runs)
