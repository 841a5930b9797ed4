"""Symbols that stand for roots of odd prime index, such as t = ∛2 with the rule t³ = 2."""

import math

from exactschool.arithmetic import multivariate as poly
from exactschool.arithmetic.multivariate import UNIT, Sparse
from exactschool.arithmetic.tower.ratio import Ratio, Scalar, cancelled

_MOST_CONJUGATES = 9  # a sum of roots with more stays in its denominator


class OddRoots:
    """`rules[t]` is (n, r) with tⁿ = r, where r is a whole number or an earlier symbol."""

    def __init__(self) -> None:
        self.rules: dict[int, tuple[int, Sparse]] = {}

    def reduced(self, x: Scalar) -> Scalar:
        """With the lowest powers of the roots, and none in the denominator if that is cheap."""
        if not self.rules or not isinstance(x, Ratio):
            return x
        top, bottom = self._lowered(x.top), self._lowered(x.bottom)
        roots = [t for t in reversed(self.rules) if _holds(bottom, t)]
        if len(bottom) == 1 or math.prod(self.rules[t][0] for t in roots) <= _MOST_CONJUGATES:
            for t in reversed(self.rules):
                if _holds(bottom, t):
                    factor = self._rationalising_factor(bottom, t)
                    if norm := self._times(bottom, factor):
                        top, bottom = self._times(top, factor), norm
        return x if (top, bottom) == (x.top, x.bottom) else cancelled(top, bottom)

    def _lowered(self, p: Sparse) -> Sparse:
        for t, (index, radicand) in reversed(self.rules.items()):
            ((inner, whole),) = radicand.items()
            lowered: Sparse = {}
            for monomial, c in p.items():
                times = poly.exponent_in(monomial, t) // index
                lower = monomial + times * (inner - index * poly.symbol_monomial(t))
                lowered[lower] = lowered.get(lower, 0) + c * whole**times
            p = {monomial: c for monomial, c in lowered.items() if c}
        return p

    def _times(self, p: Sparse, q: Sparse) -> Sparse:
        return self._lowered(poly.multiply(p, q))

    def _rationalising_factor(self, p: Sparse, t: int) -> Sparse:
        """A factor whose product with p is free of the root t."""
        index = self.rules[t][0]
        if len(p) == 1:
            return {(index - poly.exponent_in(max(p), t)) * poly.symbol_monomial(t): UNIT[0]}
        # The method of Faddeev and LeVerrier. A trace is `index` times the part without t.
        factor = UNIT
        for k in range(1, index):
            product = self._times(p, factor)
            without = {m: c for m, c in product.items() if not poly.exponent_in(m, t)}
            factor = poly.add(poly.scale(product, k), poly.scale(without, -index))
        return factor


def _holds(p: Sparse, symbol: int) -> bool:
    return any(poly.exponent_in(monomial, symbol) for monomial in p)
