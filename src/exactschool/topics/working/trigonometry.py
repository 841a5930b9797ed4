"""The identities that bring a trigonometric statement to one function of one angle."""

from __future__ import annotations

import math
from collections.abc import Callable

from gmpy2 import mpq

from exactschool.analysis.exact import ExactReal
from exactschool.analysis.region import SIGNS_WANTED
from exactschool.analysis.sets import RealSet
from exactschool.arithmetic.tower.element import Element
from exactschool.formula.build import (
    negated,
    power_term,
    product_term,
    rational_term,
    root_term,
    scaled_term,
    sum_term,
)
from exactschool.formula.statement import compared
from exactschool.formula.tree import Call, Negation, Product, Quotient, Sum, Term, map_children
from exactschool.log.working import DivideByCosine, Reason
from exactschool.topics.working import moves
from exactschool.topics.working.algebra import addends
from exactschool.topics.working.angles import PI, RIGHT_ANGLE, is_trigonometric
from exactschool.topics.working.board import Board
from exactschool.topics.working.expansion import CONSTANT, ONE, ZERO, Expansion, degree_of
from exactschool.topics.working.sums_of_angles import join_angles, sum_to_product

_HIGHEST_MULTIPLE = 4


def trigonometry(board: Board) -> bool:
    """One identity, for a statement that has only sin, cos and tan of linear terms."""
    atoms = board.difference.atoms
    calls = [atom for atom in atoms if isinstance(atom, Call) and is_trigonometric(atom)]
    lines = [line for call in calls if (line := board.algebra.linear(call.argument)) is not None]
    if not atoms or len(lines) < len(atoms):
        return False
    if len({call.argument for call in calls}) == 1:
        return _one_angle(board, calls[0].argument)
    if join_angles(board) or sum_to_product(board):
        return True
    slopes = [(slope / lines[0][0]).rational for slope, _ in lines]
    is_double = {abs(slope or 0) for slope in slopes} in ({1, 2}, {1, mpq(1, 2)})
    has_phase = any(phase.sign() for _, phase in lines)
    if (has_phase or not is_double) and _two_functions(board):
        return True
    if any(call.function == "tan" for call in calls):
        return _rewrite(board, "tangent", _as_quotient)
    return None not in slopes and _to_one_angle(board, calls, lines)


def secant_square(board: Board) -> bool:
    """Beside tan u, 1/cos² u becomes 1 + tan² u; any other fraction asks for sin/cos."""
    atoms = board.difference.atoms
    tangents = [atom for atom in atoms if isinstance(atom, Call) and atom.function == "tan"]
    if not tangents or not any(isinstance(atom, Quotient) for atom in atoms):
        return False
    cosine, square = Call("cos", tangents[0].argument), Sum((ONE, power_term(tangents[0], 2)))

    def rewritten(addend: Term) -> Term:
        coefficient, powers = board.algebra.factors(addend)
        return board.algebra.addend(coefficient, {square: 1}) if powers == {cosine: -2} else addend

    sides = [sum_term(map(rewritten, addends(side))) for side in board.comparison.sides]
    return board.rewrite("secant", *sides) or _rewrite(board, "tangent", _as_quotient)


def _rewrite(board: Board, reason: Reason, change: Callable[[Call], Term]) -> bool:
    """Changes each sin, cos and tan."""

    def changed(term: Term) -> Term:
        if isinstance(term, Call) and is_trigonometric(term):
            return change(term)
        return map_children(term, changed)

    return board.rewrite(reason, *map(changed, board.comparison.sides))


def _as_quotient(call: Call) -> Term:
    if call.function != "tan":
        return call
    return Quotient(Call("sin", call.argument), Call("cos", call.argument))


def _two_functions(board: Board) -> bool:
    """sin u = ±sin v, sin u = ±cos v and the like get the same function on both sides."""
    algebra, before, difference = board.algebra, board.comparison, board.difference
    if (
        before.is_order
        or len(difference) != 2
        or difference.degree != 1
        or CONSTANT in difference.terms
    ):
        return False
    (first, second), (a, b) = difference.atoms, difference.terms.values()
    assert isinstance(first, Call) and isinstance(second, Call)
    sign = (-b / a).rational
    if sign not in (1, -1) or (first.function == "tan") != (second.function == "tan"):
        return False
    if moves.tidy_up(board):
        return True
    own = difference.part(lambda monomial: first in dict(monomial))
    if amount := own - algebra.expand(before.left):
        return moves.add(board, amount)
    if a.rational != 1:
        return moves.divide_by_number(board, a)
    angle = second.argument
    if sign == -1:
        angle = Sum((PI, negated(angle))) if second.function == "cos" else negated(angle)
    if first.function != second.function:
        angle = Sum((RIGHT_ANGLE, negated(angle)))
    return board.rewrite("cofunction", first, Call(first.function, algebra.tidy(angle)))


def _to_one_angle(board: Board, calls: list[Call], lines: list[tuple[Element, Element]]) -> bool:
    """By the addition theorems, or the formulas for double angles."""
    algebra = board.algebra
    first = lines[0][0]
    ratios = [(slope / first).rational or mpq(1) for slope, _ in lines]
    unit = abs(first) / math.lcm(*[int(ratio.denominator) for ratio in ratios])
    multiples = [int((slope / unit).rational or 0) for slope, _ in lines]
    if max(map(abs, multiples)) > _HIGHEST_MULTIPLE:
        return False

    def angle(n: int) -> Term:
        return algebra.addend(unit * n, {board.x: 1})

    def of_a_sum(call: Call) -> Term:
        slope, phase = algebra.linear(call.argument) or lines[0]
        n = int((slope / unit).rational or 0)
        if phase.sign():
            return _addition_theorem(call.function, angle(n), algebra.constant(phase), board)
        if n < 0:
            positive = Call(call.function, angle(-n))
            return negated(positive) if call.function == "sin" else positive
        if n == 3:
            return _addition_theorem(call.function, angle(2), angle(1), board)
        return call

    if _rewrite(board, "addition_theorem", of_a_sum):
        return True
    highest = max(multiples)
    others = {c.function for c, n in zip(calls, multiples, strict=True) if n < highest}

    def of_a_double(call: Call) -> Term:
        slope, _ = algebra.linear(call.argument) or lines[0]
        if (slope / unit).rational != highest:
            return call
        sine, cosine = Call("sin", angle(highest // 2)), Call("cos", angle(highest // 2))
        if call.function == "sin":
            return product_term([rational_term(2), sine, cosine])
        if others == {"sin"}:
            return Sum((ONE, scaled_term(-2, power_term(sine, 2))))
        if others == {"cos"}:
            return Sum((scaled_term(2, power_term(cosine, 2)), negated(ONE)))
        return Sum((power_term(cosine, 2), negated(power_term(sine, 2))))

    return highest % 2 == 0 and _rewrite(board, "double_angle", of_a_double)


def _addition_theorem(function: str, u: Term, v: Term, board: Board) -> Term:
    sin_u, cos_u, sin_v, cos_v = (Call(f, w) for w in (u, v) for f in ("sin", "cos"))
    if function == "sin":
        return Sum((product_term([sin_u, cos_v]), product_term([cos_u, sin_v])))
    return Sum((product_term([cos_u, cos_v]), negated(product_term([sin_u, sin_v]))))


def _one_angle(board: Board, angle: Term) -> bool:
    difference = board.difference
    functions = {atom.function for atom in difference.atoms if isinstance(atom, Call)}
    if len(functions) == 1:
        return moves.tidy_up(board) or moves.bring_to_one_side(board)
    if "tan" in functions:
        return _rewrite(board, "tangent", _as_quotient)
    if moves.tidy_up(board):
        return True
    sine, cosine = Call("sin", angle), Call("cos", angle)
    for old, new in ((cosine, sine), (sine, cosine)):
        if all(dict(monomial).get(old, 0) % 2 == 0 for monomial in difference.terms):
            return _pythagoras(board, old, new)
    degrees = set(map(degree_of, difference.terms))
    product = frozenset({(sine, 1), (cosine, 1)})
    if difference.terms.keys() == {product, CONSTANT}:
        return _as_double_angle(board, product, angle)
    if len(degrees) == 1 and not board.comparison.is_order:
        return _divide_by_cosine(board, sine, cosine)
    if degrees <= {0, 1}:
        return _one_wave(board, sine, cosine)
    if degrees == {0, 2} and not board.comparison.is_order:
        return moves.bring_to_one_side(board) or _make_homogeneous(board, sine, cosine)
    return False


def _pythagoras(board: Board, old: Term, new: Term) -> bool:
    """The squares of one function become 1 minus that of the other."""
    algebra, square = board.algebra, Sum((ONE, negated(power_term(new, 2))))

    def rewritten(side: Term) -> Term:
        parts = []
        for monomial, c in algebra.expand(side).terms.items():
            powers = dict(monomial)
            n = powers.pop(old, 0)
            parts.append(algebra.addend(c, {**powers, old: n % 2, square: n // 2}))
        return sum_term(parts)

    return board.rewrite("pythagoras", *map(rewritten, board.comparison.sides))


def _as_double_angle(board: Board, product: frozenset[tuple[Term, int]], angle: Term) -> bool:
    algebra = board.algebra
    double = Call("sin", algebra.tidy(scaled_term(2, angle)))

    def rewritten(side: Term) -> Term:
        terms = algebra.expand(side).terms.items()
        return sum_term(
            algebra.addend(c / 2, {double: 1}) if m == product else algebra.addend(c, dict(m))
            for m, c in terms
        )

    return board.rewrite("double_angle", *map(rewritten, board.comparison.sides))


def _divide_by_cosine(board: Board, sine: Call, cosine: Call) -> bool:
    """All terms have the same degree n, and sinⁿ is among them."""
    algebra, n = board.algebra, board.difference.degree
    sides = [algebra.expand(side) for side in board.comparison.sides]
    line = algebra.linear(sine.argument)
    if frozenset({(sine, n)}) not in board.difference.terms or line is None:
        return False
    slope, phase = line
    if any(degree_of(monomial) != n for side in sides for monomial in side.terms):
        return moves.bring_to_one_side(board)
    tangent = Call("tan", sine.argument)
    left, right = (
        sum_term(algebra.addend(c, {tangent: dict(m).get(sine, 0)}) for m, c in side.terms.items())
        for side in sides
    )
    if not board.region.has_signs(cosine, SIGNS_WANTED["≠"]):
        zero = algebra.field.term((algebra.field.value(RIGHT_ANGLE) - phase) / slope)
        period = ExactReal.of(algebra.field.term(algebra.field.value(PI) / abs(slope)))
        zeros = RealSet.repeating(RealSet.points([ExactReal.of(zero)]), period)
        board.region = board.region.narrowed(zeros.complement(), (cosine, SIGNS_WANTED["≠"]))
    left, right = algebra.tidy(left), algebra.tidy(right)
    return board.line(DivideByCosine, compared(left, "=", right), angle=sine.argument, power=n)


def _make_homogeneous(board: Board, sine: Call, cosine: Call) -> bool:
    """A constant c becomes c·(sin² + cos²)."""
    algebra, difference = board.algebra, board.difference
    one = Sum((power_term(sine, 2), power_term(cosine, 2)))
    constant = algebra.addend(difference.terms[CONSTANT], {one: 1})
    left = sum_term([algebra.write(difference.part(bool)), constant])
    return board.rewrite("pythagoras", left, ZERO)


def _one_wave(board: Board, sine: Call, cosine: Call) -> bool:
    """a·sin u + b·cos u is r·sin(u + φ), with r = ±√(a² + b²) and tan φ = b/a."""
    algebra, field = board.algebra, board.algebra.field
    waves: Expansion = board.difference.part(bool)
    if amount := waves - algebra.expand(board.comparison.left):
        return moves.add(board, amount)
    a, b = (waves.terms[frozenset({(call, 1)})] for call in (sine, cosine))
    amplitude = field.value(root_term(field.term(a * a + b * b))) * a.sign()
    phase = Call("atan", field.term(b / a))
    wave = Call("sin", algebra.tidy(Sum((sine.argument, phase))))
    angle = algebra.tidy(Call("atan", field.term(abs(b / a))))
    with_numbers = sum_term(
        [algebra.addend(a / amplitude, {sine: 1}), algebra.addend(b / amplitude, {cosine: 1})]
    )
    first, second = Product((sine, Call("cos", angle))), Product((cosine, Call("sin", angle)))
    with_angle = Sum((first, second if a.sign() == b.sign() else Negation(second)))
    right = board.comparison.right
    if amplitude.rational != 1:
        board.rewrite("phase", algebra.addend(amplitude, {with_numbers: 1}), right)
    board.rewrite("phase_angle", algebra.addend(amplitude, {with_angle: 1}), right)
    return board.rewrite("addition_theorem", algebra.addend(amplitude, {wave: 1}), right)
