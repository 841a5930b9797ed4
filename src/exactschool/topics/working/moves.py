"""The moves that every method uses: tidying up, and the same operation on each side."""

from __future__ import annotations

import math
from typing import Literal, cast

from exactschool.analysis.expand import rational_value
from exactschool.analysis.region import SIGNS_WANTED
from exactschool.arithmetic.tower.element import Element
from exactschool.formula.build import negated, rational_term, sum_term
from exactschool.formula.tree import Negation, Numeral, Quotient, Sum, Term, variables
from exactschool.log.working import Add, Reason, Scale, Swap
from exactschool.topics.working.algebra import SchoolAlgebra, addends
from exactschool.topics.working.board import Board
from exactschool.topics.working.expansion import ZERO, Expansion, degree_of

Sign = Literal[-1, 0, 1]

_REASONS: tuple[Reason, ...] = ("expand", "collect", "simplify")
_LONGEST_UNCOLLECTED = 12  # terms of a line that shows the brackets opened, and nothing collected


def tidy_up(board: Board, kept: Term | None = None) -> bool:
    """Opens the brackets, or else collects like terms. False if both sides are tidy."""
    algebra, sides = board.algebra, board.comparison.sides
    faults = [_fault(side, algebra, kept) for side in sides]
    reason = next((one for one in _REASONS if one in faults), None)
    if reason is None:
        return False
    after = []
    for side, fault in zip(sides, faults, strict=True):
        opened = [algebra.write(algebra.expand(one, kept), turn=False) for one in addends(side)]
        if (
            fault == "expand"
            and 1 < len(opened) <= len(addends(sum_term(opened))) <= _LONGEST_UNCOLLECTED
        ):
            after.append(sum_term(opened))
        else:
            after.append(side if fault is None else algebra.write(algebra.expand(side, kept)))
    return board.rewrite(reason, *after)


def clear_numbers_below(board: Board) -> bool:
    """Multiplies by the common denominator where there are several, or a sum stands over one."""
    algebra, sides = board.algebra, board.comparison.sides
    fractions = [
        algebra.factors(one) for side in sides for one in addends(side) if _is_fraction(one)
    ]
    numbers = [c.rational for c, _ in fractions]
    has_sum_above = any(isinstance(factor, Sum) for _, powers in fractions for factor in powers)
    several = len(fractions) > 1 and any(powers for _, powers in fractions)
    if None in numbers or not (has_sum_above or several):
        return False
    common = math.lcm(*[int(number.denominator) for number in numbers if number is not None])
    if common == 1:
        return False

    def scaled(one: Term) -> Term:
        c, powers = algebra.factors(one)
        return algebra.addend(c * common, powers)

    after = [sum_term(map(scaled, addends(side))) for side in sides]
    return scale(board, rational_term(common), after, divides=False, sign=1)


def add(board: Board, amount: Expansion, kept: Term | None = None) -> bool:
    """Adds the amount to each side."""
    algebra = board.algebra
    sides = [algebra.write(algebra.expand(side, kept) + amount) for side in board.comparison.sides]
    return board.line(Add, board.comparison.with_sides(sides), term=algebra.write(amount))


def bring_to_one_side(board: Board) -> bool:
    """Makes the right side 0. An equation goes to the side on which it starts with a plus."""
    algebra, before = board.algebra, board.comparison
    if before.right == ZERO:
        return False
    if before.left == ZERO:
        return swap(board)
    left, right = algebra.expand(before.left), algebra.expand(before.right)
    difference = left - right
    leading = max(difference.terms, key=degree_of, default=None)
    if leading and difference.terms[leading].sign() < 0 and not before.is_order:
        after = before.with_sides([algebra.write(right - left), ZERO])
        return board.line(Add, after, term=algebra.write(-left))
    return add(board, -right) if right else board.rewrite("simplify", before.left, ZERO)


def swap(board: Board) -> bool:
    """Exchanges the sides."""
    return board.line(Swap, board.comparison.swapped())


def scale(board: Board, term: Term, sides: list[Term], divides: bool, sign: int) -> bool:
    """Multiplies or divides by a term with this sign, which gives these sides."""
    after = board.comparison.with_sides(sides, reverse=sign < 0)
    return board.line(Scale, after, term=term, divides=divides, sign=cast(Sign, sign))


def divide_by_number(board: Board, number: Element, kept: Term | None = None) -> bool:
    """By a fraction one divides by multiplying with its reciprocal."""
    algebra, reciprocal = board.algebra, 1 / number
    sides = [
        algebra.write(algebra.expand(side, kept).scaled(reciprocal))
        for side in board.comparison.sides
    ]
    divisor = algebra.constant(abs(number))
    divisor = divisor if number.sign() > 0 else negated(divisor)
    multiplies = _is_fraction(divisor) or number.rational == -1
    term = algebra.constant(reciprocal) if multiplies else divisor
    return scale(board, term, sides, divides=not multiplies, sign=number.sign())


def fixed_sign(board: Board, term: Term) -> int:
    """1 or −1 if the term is shown to have that sign in all of the region; else 0."""
    signs = board.region.signs(term)
    return 1 if signs == SIGNS_WANTED[">"] else -1 if signs == SIGNS_WANTED["<"] else 0


def _fault(side: Term, algebra: SchoolAlgebra, kept: Term | None) -> Reason | None:
    """What is first to be done to a side."""
    parts = addends(side)
    if any(_has_brackets(one, algebra, kept) for one in parts):
        return "expand"
    if sum(len(algebra.expand(one, kept)) for one in parts) > len(algebra.expand(side, kept)):
        return "collect"
    return "simplify" if any(map(_is_arithmetic, parts)) else None


def _has_brackets(addend: Term, algebra: SchoolAlgebra, kept: Term | None) -> bool:
    """Whether multiplying out does more to it than to put its factors in order."""
    if not variables(addend):
        return False
    expansion = algebra.expand(addend, kept)
    if len(expansion) != 1:
        return True
    (monomial,) = expansion.terms
    return kept is None and sum(map(abs, algebra.factors(addend)[1].values())) > sum(
        n for _, n in monomial
    )


def _is_fraction(term: Term) -> bool:
    if isinstance(term, Negation):
        return _is_fraction(term.operand)
    return isinstance(term, Quotient) and not variables(term.bottom)


def _is_arithmetic(addend: Term) -> bool:
    """Whether it is a rational number that is still to be worked out, such as 2³."""
    inner = addend.operand if isinstance(addend, Negation) else addend
    if isinstance(inner, Numeral) or (value := rational_value(addend)) is None:
        return False
    return addend != rational_term(value) and addend != Quotient(
        rational_term(value.numerator), rational_term(value.denominator)
    )
