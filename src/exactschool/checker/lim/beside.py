"""What the checker can prove of terms on one side of a place."""

from __future__ import annotations

from collections.abc import Callable
from contextlib import suppress
from typing import TypeVar

from exactschool.analysis.exact import ExactReal
from exactschool.analysis.radicals.field import Field
from exactschool.analysis.region import Region
from exactschool.arithmetic.tower.element import Element
from exactschool.checker.audit import require
from exactschool.checker.lim.asymptotics import Asymptotics, constant_value
from exactschool.checker.lim.series import ImpreciseError
from exactschool.checker.working.conditions import conditions
from exactschool.errors import UndecidedError
from exactschool.formula.build import rational_term
from exactschool.formula.tree import Negation, Sum, Term, variables
from exactschool.log.lim import Place, Tends

Answer = TypeVar("Answer")

_LENGTHS = (2, 4, 8, 16, 24)  # of the series, one after the other
_SHORT = 3  # so many of them are tried before another way


class Beside:
    """`side` is 1 from the right. What cannot be proved raises `UndecidedError`."""

    def __init__(self, at: Place, side: int) -> None:
        self.at, self.side, self.field = at, side, Field()
        self._expansions: dict[int, Asymptotics] = {}

    def limit(self, term: Term) -> Element | int:
        """A number, or the sign of an infinite limit. The term must be defined on this side."""
        return self._ask(lambda expansion: expansion.limit(term))

    def sign(self, term: Term, tries: int = len(_LENGTHS)) -> int:
        """The sign that a term keeps on this side, where it must be defined."""
        return self._ask(lambda expansion: expansion.sign(term), tries)

    def require_defined(self, term: Term, key: str) -> None:
        """All along this side."""
        for part, signs in conditions(term):
            try:
                require(self.sign(part, _SHORT) in signs, key)
            except UndecidedError:
                require(Region().has_signs(part, signs) or self.sign(part) in signs, key)

    def require_limit(self, term: Term, tends: Tends, key: str) -> None:
        """The term is defined on this side, and has this limit."""
        self.require_defined(term, key)
        limit = self.limit(term)
        if tends.value is None:
            require(isinstance(limit, int) and limit == tends.sign, key)
            return
        require(not variables(tends.value) and isinstance(limit, Element), key)
        require(not (constant_value(tends.value, self.field) - limit).sign(), key)
        if tends.sign:
            require(tends.value == rational_term(0) and self.sign(term) == tends.sign, key)

    def are_seen_to_differ(self, first: Term, second: Term) -> bool:
        """Whether the first terms of their series are not the same."""
        with suppress(ImpreciseError):
            return bool(self._expansion(_LENGTHS[1]).series(Sum((first, Negation(second)))).terms)
        return False

    def _ask(self, question: Callable[[Asymptotics], Answer], tries: int = len(_LENGTHS)) -> Answer:
        for length in _LENGTHS[:tries]:
            with suppress(ImpreciseError):
                return question(self._expansion(length))
        raise UndecidedError("lim.verify.series")

    def _expansion(self, length: int) -> Asymptotics:
        if length not in self._expansions:
            if isinstance(self.at, ExactReal) and self.at.form is None:
                raise UndecidedError("lim.verify.series")
            place = self.at.term if isinstance(self.at, ExactReal) else None
            self._expansions[length] = Asymptotics(place, self.side, self.field, length)
        return self._expansions[length]
