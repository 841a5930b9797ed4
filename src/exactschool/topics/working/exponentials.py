"""Statements with the variable in an exponent."""

from __future__ import annotations

import math
from collections.abc import Callable
from functools import reduce
from typing import NamedTuple

import gmpy2
from gmpy2 import mpq

from exactschool.analysis.region import SIGNS_WANTED
from exactschool.arithmetic.integers import small_factors
from exactschool.arithmetic.tower.element import Element
from exactschool.formula.build import negated, product_term, rational_term, sum_term
from exactschool.formula.tree import (
    Call,
    Constant,
    Power,
    Quotient,
    Term,
    map_children,
    subterms,
    variables,
)
from exactschool.log.working import Apply
from exactschool.topics.working import moves
from exactschool.topics.working.algebra import SchoolAlgebra
from exactschool.topics.working.board import Board
from exactschool.topics.working.expansion import CONSTANT, ONE, Expansion, is_exponential
from exactschool.topics.working.isolating import T
from exactschool.topics.working.substitution import new_algebra, substitute_for

_E = Constant("e")
_HIGHEST_POWER = 12  # of the new variable


class _Growth(NamedTuple):
    """coefficient · e^(rate · m), for the one term m that all exponents are multiples of."""

    coefficient: Element
    rate: Element


def compare_powers(board: Board) -> bool:
    """Two positive products of powers: write them to one base, or else take logarithms."""
    algebra, before, difference = board.algebra, board.comparison, board.difference
    if not any(isinstance(atom, Power) and variables(atom.exponent) for atom in _factors(board)):
        return False
    sides = [algebra.factors(side) for side in before.sides]
    if not all(c.sign() and all(_is_power(f, board) for f in powers) for c, powers in sides):
        is_pair = len(difference) == 2 and all(map(is_exponential, difference.atoms))
        signs = {c.sign() for c in difference.terms.values()}
        return is_pair and len(signs) == 2 and _one_on_each_side(board)
    if all(c.sign() < 0 for c, _ in sides):
        return moves.divide_by_number(board, algebra.field.number(-1))
    if any(c.sign() < 0 for c, _ in sides):
        return False
    if not sides[0][1]:
        return moves.swap(board)
    logarithms = [_logarithm(side, algebra) for side in before.sides]
    base = _common_base(board, logarithms)
    if base is None:
        after = before.with_sides(logarithms)
        return board.line(Apply, after, function=Call("ln", T), taken_off=False)
    rate = algebra.field.value(Call("ln", base))
    exponents = [_exponent_to(base, side, rate, algebra) for side in before.sides]
    board.rewrite("common_base", *[Power(base, exponent) for exponent in exponents])
    falls = rate.sign() < 0
    after = before.with_sides(exponents, reverse=falls)
    return board.line(Apply, after, function=Power(base, T), taken_off=True, falls=falls)


def substitute_a_power(board: Board) -> bool:
    """All terms are powers of one, perhaps after a division: u = aˣ."""
    algebra, before = board.algebra, board.comparison
    difference = board.difference
    if not difference.atoms or not all(map(is_exponential, difference.atoms)):
        return False
    m = _shared_exponent(difference.atoms, algebra)
    if m is None:
        return False
    if moves.tidy_up(board):
        return True
    sides = [_growths(algebra.expand(side), m, algebra) for side in before.sides]
    rates = [growth.rate for side in sides for growth in side]
    least = reduce(lambda a, b: a if (a - b).sign() <= 0 else b, rates)
    unit = _unit([rate for rate in rates if rate.sign()])

    def written(shift: Element) -> list[Term]:
        return [sum_term(_term(c, rate - shift, m, algebra) for c, rate in side) for side in sides]

    if unit is None or least.sign() < 0:
        if unit is None and _unit([r - least for r in rates if (r - least).sign()]) is None:
            # Divided by the fastest, each term falls: that is what a proof by monotonicity needs.
            least = reduce(lambda a, b: a if (a - b).sign() >= 0 else b, rates)
            if least.sign() <= 0:
                return False
        divides = least.sign() > 0
        power = _term(algebra.field.number(1), abs(least), m, algebra)
        return moves.scale(board, power, written(least), divides=divides, sign=1)
    return _substitute(board, sides, unit, m)


def hyperbolic_as_powers(board: Board) -> bool:
    """sinh, cosh and tanh are written with eˣ."""

    def rewritten(term: Term) -> Term:
        term = map_children(term, rewritten)
        if not isinstance(term, Call) or term.function not in ("sinh", "cosh", "tanh"):
            return term
        up, down = (
            Power(_E, board.algebra.tidy(u)) for u in (term.argument, negated(term.argument))
        )
        total, difference = sum_term([up, down]), sum_term([up, negated(down)])
        top = total if term.function == "cosh" else difference
        return Quotient(top, total if term.function == "tanh" else rational_term(2))

    return board.rewrite("exponentials", *map(rewritten, board.comparison.sides))


def _substitute(board: Board, sides: list[list[_Growth]], unit: Element, m: Expansion) -> bool:
    algebra, in_u = board.algebra, new_algebra(board)
    power = _term(algebra.field.number(1), unit, m, algebra)
    degrees = [[int((rate / unit).rational or 0) for _, rate in side] for side in sides]
    if max(n for side in degrees for n in side) > _HIGHEST_POWER:
        return False

    def written(base: Term, write: Callable[[Element, dict[Term, int]], Term]) -> list[Term]:
        return [
            sum_term(write(c, {base: n}) for (c, _), n in zip(side, ns, strict=True))
            for side, ns in zip(sides, degrees, strict=True)
        ]

    if max(n for side in degrees for n in side) == 1:
        return board.rewrite("power_laws", *written(power, algebra.addend))
    mark = board.mark()
    board.rewrite("power_laws", *written(power, algebra.addend))
    if substitute_for(board, power, written(in_u.x, in_u.addend)):
        return True
    board.go_back(mark)
    return False


def _factors(board: Board) -> list[Term]:
    return [part for side in board.comparison.sides for part in subterms(_with_e(side))]


def _with_e(term: Term) -> Term:
    term = map_children(term, _with_e)
    return Power(_E, term.argument) if isinstance(term, Call) and term.function == "exp" else term


def _is_power(factor: Term, board: Board) -> bool:
    """An exponential; or a positive term, where the variable is in a base and an exponent."""
    if is_exponential(_with_e(factor)):
        return True
    has_tower = any(
        isinstance(part, Power) and variables(part.base) and variables(part.exponent)
        for part in _factors(board)
    )
    return has_tower and board.region.has_signs(factor, SIGNS_WANTED[">"])


def _one_on_each_side(board: Board) -> bool:
    if moves.tidy_up(board):
        return True
    difference = board.difference
    positive = difference.part(lambda monomial: difference.terms[monomial].sign() > 0)
    amount = positive - board.algebra.expand(board.comparison.left)
    return bool(amount) and moves.add(board, amount)


def _logarithm(side: Term, algebra: SchoolAlgebra) -> Term:
    """ln of a product of powers, by the laws of logarithms."""
    coefficient, powers = algebra.factors(_with_e(side))
    number = algebra.constant(coefficient)
    is_plain = coefficient.rational is not None or not coefficient.roots
    parts = [algebra.tidy(Call("ln", number)) if is_plain else Call("ln", number)]
    for factor, n in powers.items():
        base, exponent = (
            (factor.base, factor.exponent) if isinstance(factor, Power) else (factor, ONE)
        )
        logarithm = ONE if base == _E else Call("ln", base)
        part = product_term([rational_term(abs(n)), exponent, logarithm])
        parts.append(part if n > 0 else negated(part))
    return sum_term(parts)


def _common_base(board: Board, logarithms: list[Term]) -> Term | None:
    """A base of which both sides are powers with plain exponents."""
    algebra = board.algebra
    powers = [
        part for part in _factors(board) if isinstance(part, Power) and variables(part.exponent)
    ]
    if any(variables(power.base) for power in powers):
        return None
    first = powers[0].base
    simplest = _simplest_base(algebra.field.value(first).rational)
    candidates = [first] if all(power.base == first for power in powers) else []
    candidates += [] if simplest is None else [rational_term(simplest)]
    others = [power.base for power in powers]
    for must_be_whole in (True, False):
        for base in candidates + others:
            rate = algebra.field.value(Call("ln", base))
            if not rate.sign():
                continue
            exponents = [algebra.expand(one).scaled(1 / rate) for one in logarithms]
            values = [c.rational for exponent in exponents for c in exponent.terms.values()]
            if all(v is not None and (v.denominator == 1 or not must_be_whole) for v in values):
                return base
    return None


def _simplest_base(value: mpq | None) -> mpq | None:
    """2 for 8 and for 1/4."""
    if value is None or value <= 0 or value == 1:
        return None
    value = max(value, 1 / value)
    (above, rest_above), (below, rest_below) = map(
        small_factors, (value.numerator, value.denominator)
    )
    n = math.gcd(*above.values(), *below.values()) if rest_above == rest_below == 1 else 1
    return mpq(gmpy2.iroot(value.numerator, n)[0], gmpy2.iroot(value.denominator, n)[0])


def _exponent_to(base: Term, side: Term, rate: Element, algebra: SchoolAlgebra) -> Term:
    side = _with_e(side)
    if isinstance(side, Power) and side.base == base:
        return side.exponent
    return algebra.write(algebra.expand(_logarithm(side, algebra)).scaled(1 / rate))


def _shared_exponent(atoms: list[Term], algebra: SchoolAlgebra) -> Expansion | None:
    """The term m for which each exponent is a·m + b."""
    varying = [algebra.expand(a.exponent).part(bool) for a in atoms if isinstance(a, Power)]
    if not varying[0] or any(one.ratio_to(varying[0]) is None for one in varying):
        return None
    leading = max(varying[0].terms, key=lambda monomial: sum(n for _, n in monomial))
    return varying[0].scaled(1 / varying[0].terms[leading])


def _growths(side: Expansion, m: Expansion, algebra: SchoolAlgebra) -> list[_Growth]:
    field, growths = algebra.field, []
    for monomial, coefficient in side.terms.items():
        rate = field.number(0)
        for atom, _ in monomial:
            assert isinstance(atom, Power)
            exponent = algebra.expand(atom.exponent)
            multiple = exponent.part(bool).ratio_to(m)
            assert multiple is not None
            rate += multiple * field.value(Call("ln", atom.base))
            constant = field.term(exponent.terms.get(CONSTANT, field.number(0)))
            coefficient *= field.value(Power(atom.base, constant))
        growths.append(_Growth(coefficient, rate))
    return growths


def _unit(rates: list[Element]) -> Element | None:
    """The greatest positive number of which all rates are whole multiples."""
    ratios = [(rate / rates[0]).rational for rate in rates]
    known = [ratio for ratio in ratios if ratio is not None]
    if not rates or len(known) < len(ratios):
        return None
    return abs(rates[0]) / math.lcm(*[int(ratio.denominator) for ratio in known])


def _term(coefficient: Element, rate: Element, m: Expansion, algebra: SchoolAlgebra) -> Term:
    """coefficient · e^(rate·m), to the base that a person would choose."""
    if not rate.sign():
        return algebra.constant(coefficient)
    if rate.rational is not None:
        return algebra.addend(coefficient, {Power(_E, algebra.write(m.scaled(rate))): 1})
    field = algebra.field
    for divisor in (1, 2, 3, 4, 6):
        base = field.value(Power(_E, field.term(rate * divisor))).rational
        if base is not None:
            exponent = algebra.write(m.scaled(field.number(mpq(1, divisor))))
            return algebra.addend(coefficient, {Power(rational_term(base), exponent): 1})
    return algebra.addend(coefficient, {Power(_E, algebra.write(m.scaled(rate))): 1})
