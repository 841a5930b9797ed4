"""The picture of finished Taylor models: a rectangle for each choice of parts of the supports."""

from collections.abc import Iterator

from gmpy2 import mpq

from exactschool import limits
from exactschool.arithmetic.models.ball import NOUGHT, Ball
from exactschool.arithmetic.models.monomials import (
    Monomial,
    Symbol,
    Terms,
    range_of,
    substituted,
    symbols_of,
)
from exactschool.arithmetic.polynomial import Polynomial
from exactschool.arithmetic.rational import ZERO
from exactschool.log.henon.studies import OUTLINE_UNIT, ModelSnapshot, Outline, parts_to_draw
from exactschool.topics.henon.pair import Pair

_INVISIBLE = mpq(1, OUTLINE_UNIT)  # a symbol that moves no point further stems from rounding


def snapshot(pair: Pair, resolution: int) -> ModelSnapshot:
    """The rectangles come in the order of the parts of the oldest symbol."""
    symbols = [symbol for symbol in symbols_of(pair.x, pair.y) if _is_visible(symbol, pair)]
    parts = parts_to_draw(resolution, len(symbols)) if symbols else 1
    outlines = tuple(_rectangles(pair.x, pair.y, symbols, parts))
    return ModelSnapshot(pair.iteration, len(symbols), parts, outlines)


def equal_parts(whole: Ball, count: int) -> list[Ball]:
    """From left to right."""
    radius = whole.radius / count
    return [Ball(whole.center + (2 * k + 1 - count) * radius, radius) for k in range(count)]


def _is_visible(symbol: Symbol, pair: Pair) -> bool:
    reach = ZERO
    for powers, coefficient in (*pair.x.items(), *pair.y.items()):
        if symbol in dict(powers):
            reach += substituted(coefficient, powers).radius
    return reach > _INVISIBLE and symbol.support.radius > 0


def _rectangles(x: Terms, y: Terms, symbols: list[Symbol], parts: int) -> Iterator[Outline]:
    limits.check_time()
    if not symbols or parts == 1:
        (left, right), (bottom, top) = _ends(range_of(x)), _ends(range_of(y))
        yield (left, bottom), (right, bottom), (right, top), (left, top)
        return
    first, *others = symbols
    for part in equal_parts(first.support, parts):
        yield from _rectangles(_on_part(x, first, part), _on_part(y, first, part), others, parts)


def _on_part(terms: Terms, symbol: Symbol, part: Ball) -> Terms:
    """Puts the part in for the symbol, after expanding about the part's center.

    Term by term, the large coefficients of a high degree would not cancel.
    """
    by_rest: dict[Monomial, dict[int, Ball]] = {}
    for powers, coefficient in terms.items():
        rest = tuple(power for power in powers if power[0] is not symbol)
        by_rest.setdefault(rest, {})[dict(powers).get(symbol, 0)] = coefficient
    farthest = abs(part.center) + part.radius
    enclosed = {}
    for rest, by_exponent in by_rest.items():
        centers = [by_exponent.get(k, NOUGHT).center for k in range(max(by_exponent) + 1)]
        expanded = Polynomial(centers)(Polynomial([part.center, part.radius]))
        value, *slopes = expanded.coefficients or [ZERO]
        radii = [c.radius * farthest**k for k, c in by_exponent.items()]
        enclosed[rest] = Ball(value, sum([*map(abs, slopes), *radii], ZERO))
    return enclosed


def _ends(side: Ball) -> tuple[int, int]:
    """In the unit of outlines, rounded outward."""
    lower, upper = side.center - side.radius, side.center + side.radius
    return int(lower * OUTLINE_UNIT // 1), -int(-upper * OUTLINE_UNIT // 1)
