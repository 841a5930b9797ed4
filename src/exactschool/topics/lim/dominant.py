"""Takes the dominant term out of each sum: the highest power of x, or what outgrows the rest."""

from __future__ import annotations

from collections.abc import Iterator

from gmpy2 import mpq

from exactschool.arithmetic.rational import ONE
from exactschool.formula.build import rational_term, sum_term
from exactschool.formula.tree import Call, Quotient, Sum, Term
from exactschool.log.lim import Form, Move, Transform
from exactschool.topics.derivative.products import Factorizer, Factors
from exactschool.topics.lim.laws import is_infinite, is_ordinary
from exactschool.topics.lim.search import LimitSearch, Line
from exactschool.topics.lim.writing import written_factors
from exactschool.topics.working.expansion import is_exponential

Parted = tuple[Factors, Factors]  # the dominant part, and a rest whose limit is a number, not 0


def take_out_the_dominant(
    term: Term, form: Form | None, search: LimitSearch
) -> Iterator[list[Line]]:
    """x²(3 + 1/x) for 3x² + x, and −x√(1 + 1/x²) for √(x² + 1) at −∞. Then it cancels."""
    if form in ("0/0", "1^inf", "0^0", "inf^0") and search.near.place is not None:
        return
    parter = Parter(search)
    write = parter.writer.write
    dominant, rest = parter.parted(term)
    if not parter.taken:
        return
    move: Move = "dominant"
    if search.near.place is None and parter.taken == {search.near.x}:
        move = "highest_power"
    after = write(dominant * rest)
    if isinstance(term, Quotient):
        top, bottom = parter.parted(term.top), parter.parted(term.bottom)
        before = Quotient(write(top[0] * top[1]), write(bottom[0] * bottom[1]))
        if top[0].powers.keys() & bottom[0].powers.keys() and before != after:
            yield [Transform(before, move), Transform(after, "cancel")]
            return
    yield [Transform(after, move)]


class Parter:
    """`taken` has the bases of all that has been taken out of sums."""

    def __init__(self, search: LimitSearch) -> None:
        self._search, self._near = search, search.near
        self.writer = Factorizer(search.near.algebra)
        self.taken: set[Term] = set()

    def parted(self, term: Term) -> Parted:
        """The term is the product of the two."""
        writer = self.writer
        factors = written_factors(term, writer)
        dominant, rest = writer.of({}), Factors(factors.coefficient, {})
        for base, n in factors.powers.items():
            large, small = self._of_power(base, n)
            dominant, rest = dominant * large, rest * small
        return dominant, rest

    def _of_power(self, base: Term, n: mpq) -> Parted:
        writer, whole = self.writer, self.writer.of({base: n})
        if is_ordinary(self._near.evident(base)):
            return writer.of({}), whole
        if n.denominator != 1 and not is_exponential(base) and base != self._near.x:
            return self._of_root(base, n) or (whole, writer.of({}))
        parted = self._of_sum(base) if isinstance(base, Sum) else None
        if parted is None:
            return whole, writer.of({})
        return writer.raised(parted[0], int(n)), writer.raised(parted[1], int(n))

    def _of_root(self, radicand: Term, n: mpq) -> Parted | None:
        writer, x = self.writer, self._near.x
        before = set(self.taken)
        dominant, rest = self.parted(radicand)
        outside = writer.of({base: m * n for base, m in dominant.powers.items()})
        is_plain = all(base == x or is_exponential(base) for base in dominant.powers)
        if (
            is_plain
            and x in dominant.powers
            and self._near.sign(x) == -1
            and n.denominator % 2 == 0
        ):
            power = outside.powers[x]  # √(x²) = |x| = −x
            is_plain = power.denominator == 1
            outside *= writer.factors(rational_term(-1 if power % 2 else 1))
        if not is_plain:
            self.taken = before
            return None
        self.taken |= dominant.powers.keys()
        inside = writer.write(rest)
        if not rest.powers:
            root = writer.write(writer.of({inside: n}))
            return outside, writer.factors(root)
        return outside, writer.of({inside: n})

    def _of_sum(self, term: Sum) -> Parted | None:
        writer, before = self.writer, set(self.taken)
        parts = [self.parted(addend) for addend in term.terms]
        dominant = parts[0][0]
        for candidate, _ in parts[1:]:
            if self._outgrows(candidate, dominant):
                dominant = candidate
        inverse = writer.raised(dominant, -1)
        bracket = sum_term(writer.write(large * inverse * small) for large, small in parts)
        if not dominant.powers or not is_ordinary(self._search.tends(bracket)):
            self.taken = before
            return None
        self.taken |= dominant.powers.keys()
        return dominant, writer.of({bracket: ONE})

    def _outgrows(self, first: Factors, second: Factors) -> bool:
        """A part with no limit, such as sin x, is never the dominant one."""
        if any(isinstance(b, Call) and self._search.tends(b) is None for b in second.powers):
            return True
        ratio = self.writer.write(first * self.writer.raised(second, -1))
        return is_infinite(self._search.tends(ratio))
