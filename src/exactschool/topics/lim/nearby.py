"""What is plain about terms on one side of a place: their signs, and their evident limits."""

from __future__ import annotations

from math import prod

from exactschool.analysis.calculus.beside import approach
from exactschool.analysis.calculus.domain import rational_exponent
from exactschool.analysis.region import SIGNS_WANTED, Region
from exactschool.formula.tree import (
    Call,
    Negation,
    Power,
    Product,
    Quotient,
    Sum,
    Term,
    Variable,
    children,
    variables,
)
from exactschool.limits import check_time
from exactschool.log.lim import Form, Outside, Tends
from exactschool.topics.lim.laws import Laws, is_zero
from exactschool.topics.working.board import Setting
from exactschool.topics.working.conditions import conditions, is_met


class Nearby:
    """`place` is a constant term, or None for infinity. `side` is 1 from the right, else −1."""

    def __init__(self, place: Term | None, side: int, setting: Setting) -> None:
        self.place, self.side, self.setting = place, side, setting
        self.algebra, self.x = setting.algebra, setting.algebra.x
        self.laws = Laws(setting.algebra.field, self.sign)
        self._outcomes: dict[Term, Tends | Form | None] = {}
        self._signs: dict[Term, int | None] = {}

    def evident(self, term: Term) -> Tends | None:
        """The limit, if the limit laws alone give it."""
        outcome = self.outcome(term)
        return outcome if isinstance(outcome, Tends) else None

    def outcome(self, term: Term) -> Tends | Form | None:
        """As `evident`, but with the indeterminate form to which evident parts lead."""
        if term not in self._outcomes:
            check_time()
            self._outcomes[term] = self._by_the_laws(term)
        return self._outcomes[term]

    def sign(self, term: Term) -> int | None:
        """The sign that the term keeps close to the place, if that is shown."""
        if term not in self._signs:
            self._signs[term] = None  # a law may ask for the sign of the very term
            self._signs[term] = self._sign(term)
        return self._signs[term]

    def definedness(self, term: Term) -> Outside | bool:
        """True if the term is defined all along this side, and False if that is not known."""
        is_shown = True
        for condition in conditions(term):
            sign = self.sign(condition.left) if is_shown else None
            if sign is None:
                is_shown = is_shown and is_met(condition, Region())
            elif sign not in SIGNS_WANTED[condition.relation]:
                return Outside(condition.left, sign)
        return is_shown

    def _by_the_laws(self, term: Term) -> Tends | Form | None:
        if not variables(term):
            return self.laws.number(term)
        if isinstance(term, Variable):
            return Tends(None, -self.side) if self.place is None else self.laws.number(self.place)
        parts = [self.evident(child) for child in children(term)]
        known = [part for part in parts if part is not None]
        return self.laws.combine(term, known) if len(known) == len(parts) else None

    def _sign(self, term: Term) -> int | None:
        if not variables(term):
            return self.laws.sign(self.laws.number(term))
        sign = self._sign_from_parts(term)
        if sign is not None:
            return sign
        tends = self.evident(term) if not _is_pole_of_its_own(term) else None
        if tends is not None and not is_zero(tends):
            return self.laws.sign(tends)
        if term == self.x:
            return self.side
        found = approach(term, self.place, self.side)
        if found is not None:
            return found.sign
        return None if self.algebra.expand(term) else 0

    def _sign_from_parts(self, term: Term) -> int | None:
        match term:
            case Negation() | Product() | Quotient():
                signs = [self.sign(child) for child in children(term)]
                known = [sign for sign in signs if sign is not None]
                if len(known) == len(signs):
                    return -known[0] if isinstance(term, Negation) else prod(known)
            case Sum((other, Call("sqrt", inner)) | (Call("sqrt", inner), other)):
                if self.sign(other) == -1:  # the one with the greater square wins
                    squares = Sum((inner, Negation(Product((other, other)))))
                    return self.sign(self.algebra.tidy(squares))
            case Call("exp" | "cosh", _):
                return 1
            case Call("abs" | "sqrt", inner):
                sign = self.sign(inner)
                return None if sign is None else abs(sign)
            case Call("atanh", inner):
                return self.sign(inner)
            case Call("tan", inner):
                return self.sign(Quotient(Call("sin", inner), Call("cos", inner)))
            case Power(_, exponent) if variables(exponent):
                return 1
            case Power(base, exponent) if sign := self.sign(base):
                n = rational_exponent(exponent)
                return sign if n is not None and n.numerator % 2 else 1
        return None


def _is_pole_of_its_own(term: Term) -> bool:
    """Whether the laws may need the sign of this term to give its limit."""
    return isinstance(term, Power) or (isinstance(term, Call) and term.function in ("tan", "atanh"))
