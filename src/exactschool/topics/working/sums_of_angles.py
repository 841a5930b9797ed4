"""The addition formulas read backwards, and sums of sines or cosines turned into products."""

from __future__ import annotations

from itertools import combinations

from gmpy2 import mpq

from exactschool.arithmetic.tower.element import Element
from exactschool.formula.build import negated, scaled_term, sum_term
from exactschool.formula.tree import Call, Sum, Term
from exactschool.topics.working import moves
from exactschool.topics.working.algebra import SchoolAlgebra
from exactschool.topics.working.board import Board
from exactschool.topics.working.expansion import Expansion, Monomial, degree_of


def join_angles(board: Board) -> bool:
    """cos u·cos v + sin u·sin v becomes cos(u − v), and likewise for the other three."""
    algebra, left = board.algebra, board.algebra.expand(board.comparison.left)
    products = [
        m for m in left.terms if len(m) == 2 == degree_of(m) and all(map(_is_wave, dict(m)))
    ]
    for pair in combinations(products, 2):
        if (joined := _joined(left, *pair, algebra)) is not None:
            rest = algebra.write(left - left.part(pair.__contains__))
            return board.rewrite(
                "addition_theorem", sum_term([joined, rest]), board.comparison.right
            )
    return False


def sum_to_product(board: Board) -> bool:
    """Two of three terms become a product that has the third as a factor."""
    algebra, left = board.algebra, board.difference
    if len(left) != 3 or left.degree != 1:
        return False
    waves = [(atom, c) for m, c in left.terms.items() for atom, _ in m if isinstance(atom, Call)]
    for i, (third, third_coefficient) in enumerate(waves if len(waves) == 3 else []):
        product = _as_product(*waves[:i], *waves[i + 1 :], algebra=algebra)
        if product is not None and third in algebra.expand(product).atoms:
            if moves.bring_to_one_side(board):
                return True
            whole = sum_term([product, algebra.addend(third_coefficient, {third: 1})])
            return board.rewrite("sum_to_product", whole, board.comparison.right)
    return False


def _is_wave(term: Term) -> bool:
    return isinstance(term, Call) and term.function in ("sin", "cos")


def _calls(monomial: Monomial) -> list[Call]:
    """sin before cos."""
    calls = [atom for atom, _ in monomial if isinstance(atom, Call)]
    return sorted(calls, key=lambda call: (call.function != "sin", repr(call)))


def _joined(
    side: Expansion, first: Monomial, second: Monomial, algebra: SchoolAlgebra
) -> Term | None:
    if _calls(first)[1].function == "sin":
        first, second = second, first
    (a, b), others = _calls(first), set(_calls(second))
    u, v = a.argument, b.argument
    sign = (side.terms[second] / side.terms[first]).rational
    swapped = {"sin": "cos", "cos": "sin"}
    if (
        u == v
        or sign not in (1, -1)
        or others != {Call(swapped[c.function], c.argument) for c in (a, b)}
    ):
        return None
    adds = (sign == 1) == (a.function == "sin")
    angle = algebra.expand(Sum((u, v if adds else negated(v))))
    return _wave(side.terms[first], a.function, angle, algebra)


def _as_product(*pair: tuple[Call, Element], algebra: SchoolAlgebra) -> Term | None:
    (first, c), (second, other) = pair
    sign = (other / c).rational
    if first.function != second.function or not _is_wave(first) or sign not in (1, -1):
        return None
    half = mpq(1, 2)
    mean = algebra.expand(scaled_term(half, Sum((first.argument, second.argument))))
    gap = algebra.expand(scaled_term(half, Sum((first.argument, negated(second.argument)))))
    factor, of_mean, of_gap = {
        ("sin", True): (2, "sin", "cos"),
        ("sin", False): (2, "cos", "sin"),
        ("cos", True): (2, "cos", "cos"),
        ("cos", False): (-2, "sin", "sin"),
    }[first.function, sign == 1]
    one = algebra.field.number(1)
    waves = [algebra.expand(_wave(one, f, u, algebra)) for f, u in ((of_mean, mean), (of_gap, gap))]
    return algebra.write(algebra.times(*waves).scaled(c * factor))


def _wave(coefficient: Element, function: str, angle: Expansion, algebra: SchoolAlgebra) -> Term:
    """A multiple of sin or cos, with no minus in front of its angle."""
    if all(c.sign() < 0 for c in angle.part(bool).terms.values()):
        angle = -angle
        coefficient = -coefficient if function == "sin" else coefficient
    return algebra.addend(coefficient, {Call(function, algebra.write(angle)): 1})
