"""Parts the real zeros of some polynomials in x, for a parameter that may be irrational."""

from __future__ import annotations

from collections.abc import Sequence
from functools import reduce
from itertools import pairwise

from gmpy2 import mpq

from exactschool.arithmetic.parametric import Member, ParametricPolynomial
from exactschool.limits import check_time


def separated(
    polynomials: Sequence[ParametricPolynomial], member: Member
) -> tuple[tuple[mpq, ...], list[list[int]]]:
    """Rationals with one zero between each two, and for each zero the polynomials that have it."""
    trimmed = {i: member.trimmed(p) for i, p in enumerate(polynomials)}
    chains = {i: _SturmChain(p, member) for i, p in trimmed.items() if p.degree > 0}

    def is_free(x: mpq) -> bool:
        return all(member.sign(trimmed[i].at_x(x)) for i in chains)

    bound = mpq(1)
    while not (is_free(bound) and is_free(-bound)) or any(
        chain.count(-bound, bound) < chain.total for chain in chains.values()
    ):
        bound *= 2
    separators, vanishing = [-bound], []
    waiting = [(-bound, bound)]
    while waiting:
        check_time()
        start, end = waiting.pop()
        counts = {i: chain.count(start, end) for i, chain in chains.items()}
        having = [i for i, count in counts.items() if count]
        if not having:
            continue
        is_single = max(counts.values()) == 1
        if is_single and len(having) > 1:
            common = reduce(member.gcd, [trimmed[i] for i in having])
            is_single = common.degree > 0 and _SturmChain(common, member).count(start, end) == 1
        if is_single:
            separators.append(end)
            vanishing.append(having)
            continue
        middle = (start + end) / 2
        while not is_free(middle):
            middle = (middle + end) / 2
        waiting += [(middle, end), (start, middle)]
    return tuple(separators), vanishing


class _SturmChain:
    """Counts distinct zeros between numbers that are none. `total` is the count of all."""

    def __init__(self, p: ParametricPolynomial, member: Member) -> None:
        self._member, self._chain = member, [p, p.derivative()]
        while rest := member.remainder(*self._chain[-2:]):
            self._chain.append(rest.scaled(-1))
        self._changes: dict[mpq, int] = {}
        far_right = [member.sign(q.leading) for q in self._chain]
        far_left = [s * (-1) ** q.degree for s, q in zip(far_right, self._chain, strict=True)]
        self.total = _changes(far_left) - _changes(far_right)

    def count(self, start: mpq, end: mpq) -> int:
        for x in (start, end):
            if x not in self._changes:
                self._changes[x] = _changes([self._member.sign(q.at_x(x)) for q in self._chain])
        return self._changes[start] - self._changes[end]


def _changes(signs: list[int]) -> int:
    return sum(a != b for a, b in pairwise(filter(None, signs)))
