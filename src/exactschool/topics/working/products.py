"""A product compared with 0, and the ways to make one: a common factor, and grouping."""

from __future__ import annotations

import itertools

import gmpy2
from gmpy2 import mpq

from exactschool.analysis.region import Region
from exactschool.formula.build import negated, product_term, sum_term
from exactschool.formula.statement import compared, joined_by
from exactschool.formula.tree import Negation, Product, Sum, Term
from exactschool.log.working import Add, SplitProduct
from exactschool.topics.working import moves
from exactschool.topics.working.algebra import SchoolAlgebra, addends
from exactschool.topics.working.board import Board
from exactschool.topics.working.expansion import ZERO, Expansion, Monomial


def zero_product(board: Board) -> bool:
    """A factor that is never 0 is divided off. The others are set equal to 0 one by one."""
    algebra, before = board.algebra, board.comparison
    if before.left == ZERO and len(algebra.factors(before.right)[1]) > 1:
        return moves.swap(board)
    if before.right != ZERO:
        return False
    coefficient, powers = algebra.factors(before.left)
    if not coefficient.sign():
        return False
    for factor, n in powers.items():
        # In an inequality, a polynomial has its row in the sign table.
        is_polynomial = algebra.expand(factor).atoms == [board.x]
        signs = (Region() if is_polynomial else board.region).signs(factor)
        is_row = is_polynomial and before.is_order
        if n > 0 and len(powers) > 1 and signs in ({1}, {-1}) and not is_row:
            rest = algebra.addend(coefficient, {**powers, factor: 0})
            divisor = algebra.addend(algebra.field.number(1), {factor: n})
            return moves.scale(board, divisor, [rest, ZERO], divides=True, sign=min(signs) ** n)
    if before.is_order or min(powers.values(), default=0) < 0 or sum(powers.values()) < 2:
        return False
    parts = [compared(factor, before.relation, ZERO) for factor in powers]
    after = joined_by("or" if before.relation == "=" else "and", parts)
    return board.line(SplitProduct, after, powers=tuple(powers.values()))


def factor_out(board: Board) -> bool:
    """Makes a product, where all terms share a factor or four of them can be grouped."""
    algebra, difference = board.algebra, board.difference
    if len(difference) < 2 or not (_common(difference) or _groups(difference, algebra)):
        return False
    if board.comparison.right != ZERO:
        return moves.tidy_up(board) or moves.bring_to_one_side(board)
    if len(algebra.factors(board.comparison.left)[1]) > 1:
        return False  # it is a product already
    if _common(difference):
        outside, inside = _taken_out(difference, algebra)
        return board.rewrite("common_factor", _times(outside, inside, algebra), ZERO)
    groups = _groups(difference, algebra)
    assert groups is not None
    first, second, bracket = groups
    grouped = sum_term(_times(outside, bracket, algebra) for outside in (first, second))
    board.rewrite("grouping", grouped, ZERO)
    product = product_term([algebra.write(first + second), algebra.write(bracket)])
    return board.rewrite("common_factor", product, ZERO)


def take_out_a_bracket(board: Board) -> bool:
    """An equation of two products with the same bracket, such as 3x(x − 2) = 2(2 − x)."""
    algebra, before = board.algebra, board.comparison
    moved = [] if before.right == ZERO else [negated(one) for one in addends(before.right)]
    terms = [*addends(before.left), *moved]
    if before.is_order or len(terms) != 2 or board.difference.degree < 2:
        return False
    (a, first), (b, second) = map(algebra.factors, terms)
    for bracket, other in itertools.product(first, second):
        if not isinstance(bracket, Sum) or not algebra.expand(bracket).part(bool):
            continue
        ratio = algebra.expand(other).ratio_to(algebra.expand(bracket))
        if ratio is None or min(first[bracket], second[other]) < 1:
            continue
        if moved:
            after = before.with_sides([sum_term(terms), ZERO])
            board.line(Add, after, term=sum_term(moved))
        rest = sum_term(
            [
                algebra.addend(a, {**first, bracket: first[bracket] - 1}),
                algebra.addend(b * ratio, {**second, other: second[other] - 1}),
            ]
        )
        return board.rewrite("common_factor", Product((bracket, rest)), ZERO)
    return False


def _common(expansion: Expansion) -> Monomial:
    """The atoms that stand in every term."""
    first, *others = map(dict, expansion.terms)
    least = {atom: min(n, *(other.get(atom, 0) for other in others)) for atom, n in first.items()}
    return frozenset((atom, n) for atom, n in least.items() if n)


def _taken_out(expansion: Expansion, algebra: SchoolAlgebra) -> tuple[Expansion, Expansion]:
    """The greatest common factor, and the bracket that is left."""
    common, field = dict(_common(expansion)), algebra.field
    values = [c.rational for c in expansion.terms.values()]
    number = field.number(1)
    if all(value is not None and value.denominator == 1 for value in values):
        number = field.number(mpq(gmpy2.gcd(*[value.numerator for value in values if value])))
    inside = Expansion(
        {
            frozenset((a, n - common.get(a, 0)) for a, n in monomial if n > common.get(a, 0)): c
            for monomial, c in expansion.terms.items()
        }
    )
    return Expansion({frozenset(common.items()): number}), inside.scaled(1 / number)


def _groups(
    expansion: Expansion, algebra: SchoolAlgebra
) -> tuple[Expansion, Expansion, Expansion] | None:
    """(a, b, bracket) for four terms that are a·bracket + b·bracket."""
    monomials = list(expansion.terms)
    for partner in monomials[1:] if len(monomials) == 4 else []:
        pair = expansion.part((monomials[0], partner).__contains__)
        first, bracket = _taken_out(pair, algebra)
        second, other = _taken_out(expansion - pair, algebra)
        if (ratio := other.ratio_to(bracket)) is not None:
            return first, second.scaled(ratio), bracket
    return None


def _times(single: Expansion, bracket: Expansion, algebra: SchoolAlgebra) -> Term:
    ((monomial, coefficient),) = single.terms.items()
    outside = algebra.addend(abs(coefficient), dict(monomial))
    product = product_term([outside, algebra.write(bracket)])
    if product == algebra.write(bracket):
        product = Product((outside, product))  # the 1 keeps the bracket in sight
    return product if coefficient.sign() > 0 else Negation(product)
