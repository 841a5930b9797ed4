"""Checks a log of `lim`."""

from __future__ import annotations

from dataclasses import dataclass

from exactschool.analysis.exact import ExactReal
from exactschool.analysis.region import Region
from exactschool.checker.audit import Audit, opens, require
from exactschool.checker.derivative.rules import algebra_in
from exactschool.checker.lim.working import Approaches
from exactschool.checker.values import check_constant, check_digits
from exactschool.formula.reading.reader import read_graph
from exactschool.formula.tree import Variable
from exactschool.log.lim import Infinity, LimExercise, LimResult, Place, sides_of
from exactschool.log.values import Number


@dataclass(kw_only=True)
class _Exercise(Approaches):
    def finish(self) -> None:
        super().finish()
        require(self.limit != "outside", "steps")

    def proved_result(self) -> LimResult:
        left, right = self._saved(-1), self._saved(1)
        has_limit = isinstance(self.limit, ExactReal) or self.limit in ("inf", "-inf")
        return LimResult(left, right, (left or right) if has_limit else None, not self.is_open())

    def is_open(self) -> bool:
        return "undecided" in self.found.values()

    def _saved(self, side: int) -> Number | Infinity | None:
        limit = self.saved.get(side)
        if isinstance(limit, Number) or limit == "inf" or limit == "-inf":
            return limit
        return None


@opens(LimExercise)
def _open(exercise: LimExercise, audit: Audit) -> _Exercise:
    reading = exercise.term
    require(read_graph(reading.text, reading.dialect) == reading and not reading.relation, "term")
    check_digits(exercise.digits)
    at: Place
    if isinstance(exercise.at, str):
        require(exercise.side == "both", "side")
        at = exercise.at
    else:
        check_constant(exercise.at, "at")
        at = ExactReal.of(exercise.at.left)
    algebra = algebra_in(Region(), Variable(reading.variable), audit, exercise.digits)
    wanted = sides_of(at, exercise.side)
    return _Exercise(audit=audit, term=reading.left, at=at, wanted=wanted, algebra=algebra)
