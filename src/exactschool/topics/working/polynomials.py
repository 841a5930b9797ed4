"""Polynomial equations and inequalities. With rational coefficients, `roots` does the work."""

from __future__ import annotations

import math

from gmpy2 import mpq

from exactschool.analysis.exact import ExactReal
from exactschool.analysis.sets import RealSet
from exactschool.arithmetic.algebraic import real_roots
from exactschool.arithmetic.factored import in_powers
from exactschool.arithmetic.polynomial import Polynomial, X
from exactschool.arithmetic.tower.element import Element
from exactschool.formula.build import polynomial_term, power_term, root_term
from exactschool.formula.statement import compared, joined_by
from exactschool.formula.tree import Term
from exactschool.log.working import IrrationalQuadratic, PolynomialRoots
from exactschool.topics.roots import roots_with_steps
from exactschool.topics.working import moves
from exactschool.topics.working.algebra import SchoolAlgebra
from exactschool.topics.working.board import Board
from exactschool.topics.working.endings import dropped_points
from exactschool.topics.working.expansion import ZERO, Expansion, degree_of
from exactschool.topics.working.products import take_out_a_bracket
from exactschool.topics.working.substitution import new_algebra, substitute_for, substitute_repeated


def polynomial(board: Board) -> bool:
    """Brings it into standard form, and solves it if it is an equation."""
    before, difference = board.comparison, board.difference
    if difference.atoms != [board.x]:
        return False
    is_product = before.right == ZERO and sum(board.algebra.factors(before.left)[1].values()) > 1
    if is_product:
        return False
    if not before.is_order and (substitute_repeated(board) or take_out_a_bracket(board)):
        return True
    if moves.clear_numbers_below(board) or moves.tidy_up(board) or moves.bring_to_one_side(board):
        return True
    if before.is_order:
        return False  # it is ready for a sign table
    p = difference.polynomial(board.x)
    if p is not None:
        return by_its_roots(board, p)
    return _quadratic(board, difference) or _in_a_power(board, difference)


def by_the_method_asked_for(board: Board) -> bool:
    """With `--method`, every polynomial equation that is not linear goes to `roots`."""
    if board.setting.method == "auto" or board.comparison.relation != "=":
        return False
    p = board.difference.polynomial(board.x)
    if p is None or p.degree < 2:
        return False
    return moves.tidy_up(board) or moves.bring_to_one_side(board) or by_its_roots(board, p)


def polynomial_factors(term: Term, algebra: SchoolAlgebra) -> tuple[Element, dict[Term, int]]:
    """A polynomial over the rationals with its linear factors split off; any other term whole."""
    p = algebra.expand(term).polynomial(algebra.x)
    if p is None or p.degree < 1:
        return algebra.factors(term)
    factored = in_powers(p, [X - root for root in _rational_roots(p)])
    powers = {polynomial_term(q, algebra.x): n for q, n in factored.factors}
    return algebra.field.number(factored.constant), powers


def _rational_roots(p: Polynomial) -> list[mpq]:
    """A rational root times the leading coefficient is whole."""
    leading = abs(p.integers[-1])
    near = [root.refined(leading.bit_length() + 2).interval.midpoint for root in real_roots(p)]
    guesses = [mpq(math.floor(x * leading + mpq(1, 2)), leading) for x in near]
    return [guess for guess in guesses if p.sign_at(guess) == 0]


def by_its_roots(board: Board, p: Polynomial) -> bool:
    """Ends an equation that has a term equal to p on the left, and 0 on the right."""
    setting = board.setting
    roots, substeps = roots_with_steps(
        p, setting.digits, board.comparison.left, method=setting.method
    )
    found = RealSet.points(ExactReal.root(one.root, one.exact) for one in roots)
    dropped = board.numbers(dropped_points(found, board.region))
    return board.end(PolynomialRoots, found, polynomial=p, dropped=dropped, substeps=substeps)


def _quadratic(board: Board, difference: Expansion) -> bool:
    algebra = board.algebra
    by_degree = {degree_of(monomial): c for monomial, c in difference.terms.items()}
    if difference.degree != 2 or 0 not in by_degree:
        return False
    a, b, c = (by_degree.get(degree, algebra.field.number(0)) for degree in (2, 1, 0))
    discriminant = b * b - 4 * a * c
    root, solutions = None, []
    if discriminant.sign() > 0:
        root = algebra.tidy(root_term(algebra.constant(discriminant)))
        solutions = [(-b + sign * algebra.field.value(root)) / (2 * a) for sign in (-1, 1)]
    elif discriminant.sign() == 0:
        solutions = [-b / (2 * a)]
    after = joined_by("or", (compared(board.x, "=", algebra.constant(x)) for x in solutions))
    terms = {name: algebra.constant(value) for name, value in zip("abc", (a, b, c), strict=True)}
    return board.line(
        IrrationalQuadratic, after, discriminant=algebra.constant(discriminant), root=root, **terms
    )


def _in_a_power(board: Board, difference: Expansion) -> bool:
    """As in x⁴ − √2·x² − 4."""
    n = math.gcd(*map(degree_of, difference.terms))
    if n == 1 or frozenset() not in difference.terms:
        return False
    algebra = new_algebra(board)
    in_u = Expansion(
        {
            frozenset((algebra.x, power // n) for _, power in monomial): c
            for monomial, c in difference.terms.items()
        }
    )
    return substitute_for(board, power_term(board.x, n), [algebra.write(in_u), ZERO])
