"""A few places of a square root or a cube root, one by one, as by hand."""

import gmpy2
from gmpy2 import mpq

from exactschool.arithmetic.decimals import TEN
from exactschool.formula.tree import Term
from exactschool.log.digits import Nest, as_root

_MOST_POWER_PLACES = 22  # so that a row of the table fits a line
_LARGEST_RADICAND = 10_000


def nested_intervals(term: Term, digits: int) -> Nest | None:
    """None unless the term is an irrational root that is worth doing by hand."""
    root = as_root(term)
    if root is None:
        return None
    radicand, index = root
    if not 0 < radicand <= _LARGEST_RADICAND or index * (digits + 1) > _MOST_POWER_PLACES:
        return None
    lower_ends: list[mpq] = []
    for places in range(digits + 2):
        scaled = radicand * TEN ** (index * places)
        whole, _ = gmpy2.iroot(scaled.numerator // scaled.denominator, index)
        lower_ends.append(whole / TEN**places)
    parts = radicand.numerator, radicand.denominator
    is_rational = all(gmpy2.iroot(part, index)[1] for part in parts)
    return None if is_rational else Nest(tuple(lower_ends))
