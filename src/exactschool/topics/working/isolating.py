"""Brings the one part that holds the variable to the left, and takes its outer function off."""

from __future__ import annotations

from exactschool.analysis.calculus.domain import rational_exponent
from exactschool.analysis.signs_at import compare_constants, constant_sign
from exactschool.formula.build import negated, rational_term, replaced, root_term, sum_term
from exactschool.formula.statement import (
    REVERSED,
    Comparison,
    Junction,
    Statement,
    compared,
    letters,
)
from exactschool.formula.tree import (
    Call,
    Constant,
    Logarithm,
    Power,
    Product,
    Quotient,
    Term,
    Variable,
    subterms,
    variables,
)
from exactschool.log.working import PLACEHOLDER, Add, Apply, EitherSign, Raise, Unchain
from exactschool.topics.working import moves
from exactschool.topics.working.board import Board
from exactschool.topics.working.expansion import ONE, ZERO, Expansion, root_index

T = Variable(PLACEHOLDER)

# The strictly monotone functions that can be undone, each with its inverse.
_INVERSES = {
    "asin": "sin",
    "acos": "cos",
    "atan": "tan",
    "asinh": "sinh",
    "acosh": "cosh",
    "atanh": "tanh",
}


def isolate(board: Board) -> bool:
    """One move, where the variable stands in one kind of term only: collect, move, divide."""
    algebra, before = board.algebra, board.comparison
    kept = _whole_power(board)
    sides = [algebra.expand(side, kept) for side in before.sides]
    varying = [side.part(algebra.has_x) for side in sides]
    if before.is_chain:
        if len(sides) > 3 or varying[0] or varying[2] or len(varying[1]) != 1:
            return False
        place = 1
    elif len(varying[0] - varying[1]) > 1:
        return False
    else:
        place = 0
    if any(_has_denominator(side) for side in varying):
        return False
    if letters(before) == {board.x.name} and moves.clear_numbers_below(board):
        return True
    if moves.tidy_up(board, kept):
        return True
    if not before.is_chain and varying[1]:
        if not varying[0]:
            return moves.swap(board)
        # In 3x + 4 = 5x + 1, no minus appears if the variable is collected on the right.
        is_more_right = all(c.sign() > 0 for c in (varying[1] - varying[0]).terms.values())
        stays_right = is_more_right and len(sides[0]) > len(varying[0]) and not before.is_order
        place = 1 if stays_right else 0
        if _collect_logarithms(board, sides, place):
            return True
        return moves.add(board, -varying[1 - place], kept)
    if not varying[place]:
        return False
    if constant := sides[place] - varying[place]:
        return moves.add(board, -constant, kept)
    (coefficient,) = varying[place].terms.values()
    if coefficient.rational != 1:
        return moves.divide_by_number(board, coefficient, kept)
    if before.is_chain and set(before.relations) <= {">", "≥"}:
        return moves.swap(board)
    # What is left is x itself, as in (x) or 1·x, or else a function that is still to be taken off.
    alone = list(before.sides)
    alone[place] = algebra.write(varying[place])
    return alone[place] == board.x and board.rewrite("simplify", *alone)


def unchain(board: Board) -> bool:
    """A chain that cannot be worked on all sides at once falls into its links."""
    before = board.comparison
    return before.is_chain and board.line(Unchain, Junction("and", tuple(before.links())))


def take_off(board: Board) -> bool:
    """f(u) compared with a constant, or with f(v), for a function f that can be undone."""
    before = board.comparison
    left, right = before.left, before.right
    is_constant = not variables(right)
    match left:
        case Call("abs", inner) if is_constant:
            return _either_sign(board, inner, right, 1)
        case Call("abs", inner) if isinstance(right, Call) and right.function == "abs":
            return _bars_on_both_sides(board, inner, right.argument)
        case Call("ln", inner) if is_constant:
            return take_logarithm_off(board, Constant("e"), inner, _power(Constant("e"), right))
        case Logarithm(base, inner) if is_constant and not (variables(base) and before.is_order):
            return take_logarithm_off(board, base, inner, _power(base, right))
        case Call(function, inner) if function in _INVERSES:
            return _inverse(board, function, inner)
        case Power(base, exponent) if is_constant and not variables(exponent):
            return _take_root(board, base, exponent)
        case Power(base, exponent) if isinstance(right, Power) and right.exponent == exponent:
            return _equal_powers(board, base, right.base, exponent)
    return False


def take_logarithm_off(board: Board, base: Term, left: Term, right: Term) -> bool:
    """Each side is the logarithm of one of these terms, which are positive."""
    falls = not variables(base) and compare_constants(base, ONE) < 0
    function = Call("ln", T) if base == Constant("e") else Logarithm(base, T)
    if board.x == T and variables(base):
        return False  # the placeholder would be taken for the variable
    after = board.comparison.with_sides([left, right], reverse=falls)
    return board.line(Apply, after, function=function, taken_off=True, falls=falls)


def _collect_logarithms(board: Board, sides: list[Expansion], place: int) -> bool:
    """Brings x to the side at `place`, and shows how 2x·ln 3 − x·ln 5 becomes x·ln(9/5)."""
    algebra, before = board.algebra, board.comparison
    kept, moved = (sides[i].part(algebra.has_x) for i in (place, 1 - place))
    if kept.atoms != [board.x] or len(kept) != 1 or kept.degree != 1:
        return False
    ratio = moved.ratio_to(kept)
    if ratio is None or ratio.rational is not None:
        return False
    numbers = [algebra.constant(c) for part in (kept, -moved) for c in part.terms.values()]
    logarithms = [
        any(isinstance(part, Call) and part.function == "ln" for part in subterms(number))
        for number in numbers
    ]
    if not all(logarithms):
        return False

    def sides_with(collected: Term) -> list[Term]:
        after = [algebra.write(side - side.part(algebra.has_x)) for side in sides]
        after[place] = sum_term([collected, after[place]])
        return after

    amount = algebra.write(-moved)
    apart = sum_term([algebra.write(kept), amount])
    board.line(Add, before.with_sides(sides_with(apart)), term=amount)
    board.rewrite("common_factor", *sides_with(Product((board.x, sum_term(numbers)))))
    board.rewrite("log_laws", *sides_with(algebra.write(kept - moved)))
    return True


def _whole_power(board: Board) -> Term | None:
    """A power such as (x − 2)², if the variable stands nowhere else: it is not multiplied out."""
    sides = board.comparison.sides
    for part in (part for side in sides for part in subterms(side)):
        if isinstance(part, Power) and part.base != board.x and variables(part.base):
            n = None if variables(part.exponent) else rational_exponent(part.exponent)
            is_alone = not any(variables(replaced(side, part, ONE)) for side in sides)
            return part if is_alone and n and n > 1 and root_index(part) == 1 else None
    return None


def _has_denominator(expansion: Expansion) -> bool:
    return any(isinstance(atom, Quotient) for atom in expansion.atoms)


def _power(base: Term, exponent: Term) -> Term:
    return base if exponent == ONE else Power(base, exponent)


def _either_sign(board: Board, inner: Term, size: Term, exponent: int) -> bool:
    """|inner| is compared with `size`, which is not negative if signs matter."""
    relation, opposite = board.comparison.relation, board.algebra.tidy(negated(size))
    after: Statement
    if not board.algebra.expand(size):
        if relation in ("<", "≥"):
            return False  # it holds nowhere or everywhere, and no line says that
        after = compared(inner, "=" if relation in ("=", "≤") else "≠", ZERO)
    elif relation in ("<", "≤"):
        after = Comparison((opposite, inner, size), (relation, relation))
    elif relation in (">", "≥"):
        below = compared(inner, REVERSED[relation], opposite)
        after = Junction("or", (below, compared(inner, relation, size)))
    else:
        parts = (compared(inner, relation, size), compared(inner, relation, opposite))
        after = Junction("or" if relation == "=" else "and", parts)
    return board.line(EitherSign, after, exponent=exponent)


def _bars_on_both_sides(board: Board, left: Term, right: Term) -> bool:
    if not board.comparison.is_order:
        return _either_sign(board, left, right, 1)
    squares = [Power(side, rational_term(2)) for side in (left, right)]
    return board.line(Raise, board.comparison.with_sides(squares), exponent=2, gains=False)


def _inverse(board: Board, function: str, inner: Term) -> bool:
    right = board.comparison.right
    if isinstance(right, Call) and right.function == function:
        other = right.argument
    elif variables(right):
        return False
    else:
        other = board.algebra.tidy(Call(_INVERSES[function], right))
    falls = function == "acos"
    after = board.comparison.with_sides([inner, other], reverse=falls)
    return board.line(Apply, after, function=Call(function, T), taken_off=True, falls=falls)


def _take_root(board: Board, base: Term, exponent: Term) -> bool:
    """base^exponent is compared with a constant that it can reach."""
    algebra, before = board.algebra, board.comparison
    n = rational_exponent(exponent)
    if constant_sign(exponent) <= 0 or (n is not None and n.numerator == 1):
        return False  # a fraction, or a root: they have methods of their own
    if n is not None and n.numerator % 2 == 0:
        if n.denominator > 1:
            as_root = Power(root_term(base, int(n.denominator)), rational_term(n.numerator))
            return board.rewrite("as_root", as_root, before.right)
        size = algebra.tidy(root_term(before.right, int(n)))
        return _either_sign(board, base, size, int(n))
    inverse = Quotient(ONE, exponent) if n is None else rational_term(1 / n)
    after = before.with_sides([base, algebra.tidy(Power(before.right, inverse))])
    return board.line(Apply, after, function=Power(T, exponent), taken_off=True)


def _equal_powers(board: Board, left: Term, right: Term, exponent: Term) -> bool:
    """uⁿ is compared with vⁿ, for brackets u and v that are better not multiplied out."""
    n = None if variables(exponent) else rational_exponent(exponent)
    if n is None or n.denominator != 1 or n < 2:
        return False
    if n % 2:
        after = board.comparison.with_sides([left, right])
        return board.line(Apply, after, function=Power(T, exponent), taken_off=True)
    return not board.comparison.is_order and _either_sign(board, left, right, int(n))
