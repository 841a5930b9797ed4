"""The steps and the results of `henon picture`, `lyapunov`, `partition` and `batch`."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal, TypeAlias

from gmpy2 import mpq

from exactschool import limits
from exactschool.arithmetic.rational import decimal_text, to_rational
from exactschool.arithmetic.scientific import rough_log
from exactschool.formula.plain import plain_text
from exactschool.formula.reading.reader import Reading
from exactschool.log.henon.box import Bounds, Outcome, Run, Sample, Stop
from exactschool.log.henon.study import Method, Setting, Study
from exactschool.log.step import Exercise, Step, last_of_kind, of_kind

Outline: TypeAlias = tuple[tuple[int, int], ...]  # corners in millionths, only for drawing
OUTLINE_UNIT = 1_000_000

Show = Literal["all", "stages", "attractor", "images"]
Failure = Literal["time", "interrupted", "limit", "error"]


@dataclass(frozen=True)
class Stages(Step, rule="henon.stages"):
    pass


@dataclass(frozen=True)
class Attractor(Step, rule="henon.attractor"):
    """`trapped` says whether the usual quadrilateral is proved to map into itself."""

    trapped: bool


@dataclass(frozen=True)
class Snapshot:
    """One outline for each part of the start, or an empty one if it has grown out of sight."""

    iteration: int
    outlines: tuple[Outline, ...]


@dataclass(frozen=True)
class Images(Step, rule="henon.images"):
    """The start is cut into parts. If `trapped`, the trapping region is drawn behind them."""

    method: Method
    covers: tuple[Snapshot, ...]
    trapped: bool = False


@dataclass(frozen=True)
class ModelSnapshot:
    """The supports of so many symbols are cut into `parts` each, for one outline per choice.

    Models that have grown out of sight have no symbols, and one empty outline.
    """

    iteration: int
    symbols: int
    parts: int
    outlines: tuple[Outline, ...]


@dataclass(frozen=True)
class ModelImages(Step, rule="henon.model_images"):
    """The whole start is iterated, and the finished models are cut."""

    method: Method
    covers: tuple[ModelSnapshot, ...]
    trapped: bool


def parts_to_draw(resolution: int, symbols: int) -> int:
    """The resolution, or less where that would give too many rectangles."""
    parts = resolution
    while parts**symbols > max(limits.MODEL_RECTANGLES, resolution**2):
        parts -= 1
    return parts


@dataclass(frozen=True)
class PictureResult:
    """`lost` parts of the rectangle are missing from a last image."""

    trapped: bool | None
    lost: int


@dataclass(frozen=True, kw_only=True)
class PictureExercise(Exercise, topic="henon picture"):
    study: Study
    show: Show
    resolution: int

    def result(self, steps: Sequence[Step]) -> PictureResult:
        trapped = next((step.trapped for step in of_kind(steps, Attractor)), None)
        images = [step for step in steps if isinstance(step, Images | ModelImages)]
        lost = [step.covers[-1].outlines.count(()) for step in images]
        return PictureResult(trapped, max(lost, default=0))


@dataclass(frozen=True)
class Separation(Step, rule="henon.separation"):
    """An upper bound of the distance of two orbits, max(|Δx|, |Δy|), at some iterations.

    `number` says which of the exercise's first distances they start with, counted from 0.
    """

    distances: tuple[tuple[int, str], ...]
    number: int = 0


@dataclass(frozen=True)
class Estimate(Step, rule="henon.estimate"):
    """The mean of ln(stretch) along an orbit: None if it escapes, and "-inf" if that is 0."""

    iterations: int
    exponent: mpq | Literal["-inf"] | None


@dataclass(frozen=True)
class Loss:
    """`bits_lost` in each iteration, on average."""

    method: Method
    iterations: int
    bits_lost: str | None


@dataclass(frozen=True)
class LyapunovResult:
    """Estimates, as decimals. `bits_lost` is the first exponent over ln 2."""

    exponents: tuple[str, str] | None
    bits_lost: str | None
    methods: tuple[Loss, ...]


@dataclass(frozen=True, kw_only=True)
class LyapunovExercise(Exercise, topic="henon lyapunov"):
    """Two orbits start the study's radius apart, and each of the `further` distances too."""

    study: Study
    further: tuple[Reading, ...] = ()

    def first_distances(self) -> tuple[Reading, ...]:
        return self.study.radius[0], *self.further

    def result(self, steps: Sequence[Step]) -> LyapunovResult:
        losses = tuple(_loss(run) for run in of_kind(steps, Run))
        first = last_of_kind(steps, Estimate).exponent
        if not isinstance(first, mpq):
            return LyapunovResult(None if first is None else (first, first), first, losses)
        b = abs(self.study.henon().b.center)
        second = decimal_text(rough_log(b) - first, 2) if b else "-inf"
        return LyapunovResult((decimal_text(first, 2), second), _in_bits(first), losses)


def _in_bits(logarithm: mpq) -> str:
    return decimal_text(logarithm / rough_log(mpq(2)), 2)


def _loss(run: Run) -> Loss:
    ends = (run.samples[0], run.samples[-1])
    first, last = (max(to_rational(end.width), to_rational(end.height)) for end in ends)
    count = run.outcome.iterations
    lost = _in_bits(rough_log(last / first) / count) if first and last and count else None
    return Loss(run.outcome.method, count, lost)


@dataclass(frozen=True)
class Pieces:
    """`needed[n − 1]` pieces last n iterations. Of the last, `escaped` are proved to escape."""

    method: Method
    needed: tuple[int, ...]
    escaped: int


@dataclass(frozen=True)
class Partition(Step, rule="henon.partition"):
    pieces: Pieces
    outlines: tuple[Outline, ...]


@dataclass(frozen=True)
class PartitionResult:
    """The pieces of the first method, and in `runs` those of each."""

    pieces: int
    runs: tuple[Pieces, ...]


@dataclass(frozen=True, kw_only=True)
class PartitionExercise(Exercise, topic="henon partition"):
    study: Study
    lookback: int

    def result(self, steps: Sequence[Step]) -> PartitionResult:
        runs = tuple(step.pieces for step in of_kind(steps, Partition))
        return PartitionResult(runs[0].needed[-1], runs)


@dataclass(frozen=True)
class Entry:
    """A run of a batch file. `micro_thresh` tells that this key was given, to no effect.

    The entries of a grid share the number `grid`, and differ in the `varied` settings.
    """

    comment: str
    study: Study
    digits: int
    micro_thresh: bool = False
    grid: int = 0
    varied: tuple[Setting, ...] = ()

    def settings(self) -> dict[str, str]:
        """The varied settings, as text."""
        texts: dict[str, str] = {}
        for key in self.varied:
            value = self.study.setting(key)
            if isinstance(value, tuple):
                texts[key] = f"({plain_text(value[0].left)}, {plain_text(value[1].left)})"
            else:
                texts[key] = plain_text(value.left) if isinstance(value, Reading) else str(value)
        return texts


@dataclass(frozen=True)
class Attempt:
    """One method on the entry `run`, counted from 1."""

    run: int
    method: Method
    outcome: Outcome | Failure
    samples: tuple[Sample, ...]


@dataclass(frozen=True)
class Batch(Step, rule="henon.batch"):
    attempts: tuple[Attempt, ...]


@dataclass(frozen=True)
class BatchRow:
    """A run that did not finish has no iterations and no rectangle.

    `settings` has each key that the run's grid varies, with its value.
    """

    run: int
    comment: str
    method: Method
    stopped: Stop | Failure
    iterations: int | None
    x: Bounds | None
    y: Bounds | None
    settings: tuple[tuple[str, str], ...] = ()


@dataclass(frozen=True)
class BatchResult:
    runs: tuple[BatchRow, ...]


@dataclass(frozen=True, kw_only=True)
class BatchExercise(Exercise, topic="henon batch"):
    entries: tuple[Entry, ...]

    def result(self, steps: Sequence[Step]) -> BatchResult:
        return BatchResult(tuple(map(self._row, last_of_kind(steps, Batch).attempts)))

    def is_decided(self, result: BatchResult) -> bool:
        return all(row.iterations is not None for row in result.runs)

    def _row(self, attempt: Attempt) -> BatchRow:
        entry = self.entries[attempt.run - 1]
        head, settings = (attempt.run, entry.comment, attempt.method), (*entry.settings().items(),)
        if isinstance(end := attempt.outcome, Outcome):
            return BatchRow(*head, end.stopped, end.iterations, end.x, end.y, settings)
        return BatchRow(*head, end, None, None, None, settings)
