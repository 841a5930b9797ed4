"""Cuts a rectangle until every piece lasts so many iterations."""

from __future__ import annotations

from dataclasses import dataclass
from functools import partial
from typing import NamedTuple

from gmpy2 import mpq

from exactschool import limits
from exactschool.arithmetic.models.henon_map import Henon
from exactschool.errors import Error, UndecidedError
from exactschool.log.henon.studies import Outline, Partition, PartitionExercise, Pieces
from exactschool.log.henon.study import Method
from exactschool.log.step import Recorder
from exactschool.progress import progress
from exactschool.topics.henon.enclosures import Enclosure, outline, reason_to_stop, start_of
from exactschool.topics.henon.parallel import Workers, worker_failure

_TASKS = 128  # however many workers there are, so that the result does not depend on them
_MOST_FUTILE_CUTS = 200


class Fragment(NamedTuple):
    """It is one of the pieces for `wanted` iterations and more, if it lasts that long.

    `futile_cuts` have been made since its forebears last came an iteration further.
    """

    enclosure: Enclosure
    wanted: int = 1
    futile_cuts: int = 0


@dataclass(frozen=True)
class Goal:
    henon: Henon
    largest_area: mpq
    iterations: int
    lookback: int


@dataclass
class Tally:
    """`needed[n]` pieces last n iterations."""

    needed: list[int]
    outlines: list[Outline]
    escaped: int = 0

    @staticmethod
    def empty(goal: Goal) -> Tally:
        return Tally([0] * (goal.iterations + 1), [])

    def add(self, other: Tally) -> None:
        self.needed = [a + b for a, b in zip(self.needed, other.needed, strict=True)]
        self.outlines += other.outlines
        self.escaped += other.escaped


def follow(piece: Fragment, goal: Goal, tally: Tally) -> list[Fragment]:
    """Iterates a piece. If it grows too large, gives the halves of what it was a little earlier."""
    path, stopped = [piece.enclosure], None
    while not stopped and path[-1].iteration < goal.iterations:
        limits.check_time()
        path.append(path[-1].image())
        stopped = reason_to_stop(path[-1], goal.henon, goal.largest_area)
    fails_at = path[-1].iteration if stopped in ("area", "size") else goal.iterations + 1
    for n in range(piece.wanted, fails_at):
        tally.needed[n] += 1
    if fails_at > goal.iterations:
        tally.escaped += stopped == "escape"
        tally.outlines += [] if stopped else [outline(path[-1])]
        return []
    futile_cuts = piece.futile_cuts + 1 if fails_at <= piece.wanted else 0
    if futile_cuts > _MOST_FUTILE_CUTS:
        raise UndecidedError("henon.undecided.cuts", iteration=fails_at)
    earlier = path[max(len(path) - 1 - goal.lookback, 0)]
    return [Fragment(half, max(piece.wanted, fails_at), futile_cuts) for half in earlier.halves()]


def follow_to_the_end(goal: Goal, piece: Fragment) -> Tally:
    tally, waiting = Tally.empty(goal), [piece]
    while waiting:
        waiting += reversed(follow(waiting.pop(), goal, tally))
        limits.require_within(tally.needed[-1], limits.HENON_PIECES, "henon.limit.pieces")
    return tally


def solve_partition(exercise: PartitionExercise, log: Recorder, workers: Workers) -> None:
    study = exercise.study
    goal = Goal(study.henon(), study.largest_area(), study.iterations or 1, exercise.lookback)
    for method in study.methods:
        log.add(_partition(method, Fragment(start_of(study, method)), goal, workers))


def _partition(method: Method, start: Fragment, goal: Goal, workers: Workers) -> Partition:
    total, pieces = Tally.empty(goal), [start]
    while 0 < len(pieces) < _TASKS:
        pieces = [half for piece in pieces for half in follow(piece, goal, total)]
        limits.require_within(total.needed[-1], limits.HENON_PIECES, "henon.limit.pieces")
    tallies: dict[int, Tally] = {}
    with progress("henon.progress.pieces", len(pieces)) as report:

        def receive(number: int, answer: Tally | Exception) -> None:
            if isinstance(answer, Exception):
                limits.check_time()
                raise answer if isinstance(answer, Error) else worker_failure(answer)
            tallies[number] = answer
            count = total.needed[-1] + sum(tally.needed[-1] for tally in tallies.values())
            limits.require_within(count, limits.HENON_PIECES, "henon.limit.pieces")
            report(len(tallies))

        workers.finish(partial(follow_to_the_end, goal), pieces, receive)
    for number in sorted(tallies):
        total.add(tallies[number])
    return Partition(Pieces(method, tuple(total.needed[1:]), total.escaped), tuple(total.outlines))
