"""Solves an equation or inequality line by line, with the methods of school.

A method is a small function of the `Board`. It writes one or more lines, or an ending, and
returns True; or it does not apply. After each, the methods are tried again from the first.
"""

from __future__ import annotations

from collections.abc import Callable

from exactschool import limits
from exactschool.analysis.radicals.field import Field
from exactschool.analysis.region import Region
from exactschool.analysis.sets import EMPTY
from exactschool.formula.statement import Comparison, Statement, all_sides, letters
from exactschool.formula.tree import Call, Numeral, Term, Variable, subterms, variables
from exactschool.log.roots import Method as RootsMethod
from exactschool.log.working import Apply, LeftOpen, Raise
from exactschool.topics.working import (
    absolute,
    angles,
    denominators,
    endings,
    exponentials,
    isolating,
    logarithms,
    obvious,
    polynomials,
    products,
    radicals,
    substitution,
    trigonometry,
)
from exactschool.topics.working.algebra import SchoolAlgebra
from exactschool.topics.working.board import Board, Proofs, Setting
from exactschool.topics.working.domain import find_domain
from exactschool.topics.working.expansion import ZERO
from exactschool.topics.working.sign_table import sign_table

Method = Callable[[Board], bool]

# These never make a statement harder, so their lines stay even if no method ends.
_SURE_METHODS: tuple[Method, ...] = (
    polynomials.by_the_method_asked_for,
    obvious.out_of_range,
    obvious.by_signs,
    logarithms.cancel_inverses,
    products.zero_product,
    isolating.isolate,
    isolating.take_off,
    angles.general_solution,
    endings.all_but_the_equation,
    absolute.open_bars,
    polynomials.polynomial,
    substitution.substitute_repeated,
    absolute.cases_at_the_zeros,
)
_HOPEFUL_METHODS: tuple[Method, ...] = (
    exponentials.compare_powers,
    logarithms.change_base,
    logarithms.combine_logarithms,
    trigonometry.secant_square,
    denominators.clear_denominators,
    radicals.substitute_a_root,
    exponentials.substitute_a_power,
    products.factor_out,
    radicals.raise_to_a_power,
    logarithms.split_logarithms,
    trigonometry.trigonometry,
    exponentials.hyperbolic_as_powers,
)
_MOST_LINES = 40
_DEEPEST = 12  # boards within boards


def setting_for(
    statement: Statement,
    variable: str,
    digits: int,
    method: RootsMethod = "auto",
    proofs: Proofs = "all",
    degrees_given: bool = False,
) -> Setting:
    """The working takes over the style of the statement: its decimals and its degrees.

    `degrees_given` says that the set on which it is solved is written in degrees.
    """
    parts = [part for side in all_sides(statement) for part in subterms(side)]
    decimals = any(isinstance(part, Numeral) and part.value.denominator != 1 for part in parts)
    marked: list[Term] = [p for p in parts if isinstance(p, Call) and p.function == "degrees"]
    degrees = (degrees_given or bool(marked)) and any(map(angles.is_trigonometric, parts))
    algebra = SchoolAlgebra(Variable(variable), Field(), decimals, degrees)
    is_angle = degrees and not any(map(variables, marked))
    return Setting(algebra, digits, work, method, proofs, is_angle)


def work(statement: Statement, region: Region, setting: Setting) -> Board:
    """The ended board of a statement."""
    board = Board(statement, statement, region, setting)
    work_on(board)
    return board


def work_on(board: Board) -> None:
    """Works a new board to its end."""
    if board.setting.depth > _DEEPEST:
        board.end(LeftOpen, None, obstacle="unsettled")
        return
    if isinstance(board.statement, Comparison):
        find_domain(board)
    board.domain, start = board.region, board.mark()
    has_angles = any(
        angles.is_trigonometric(part) for side in all_sides(board.first) for part in subterms(side)
    )
    board.may_gain = not has_angles  # infinitely many candidates cannot be tried
    _apply_methods(board)
    if _has_gained(board) and board.solution != EMPTY and not endings.trial(board):
        board.go_back(start)
        board.may_gain = False
        _apply_methods(board)


def _apply_methods(board: Board) -> None:
    last_sure, is_sure = board.mark(), True
    while not board.is_ended and len(board.steps) < _MOST_LINES:
        limits.check_time()
        if endings.read_off(board) or endings.parts(board):
            continue
        if letters(board.statement) - {board.x.name}:  # a general solution, which is linear
            if not isolating.isolate(board):
                board.end(LeftOpen, None, obstacle="unsettled")
        elif board.comparison.is_chain:
            if not isolating.isolate(board):
                isolating.unchain(board)
        elif not any(method(board) for method in _SURE_METHODS):
            hopeful = next((method for method in _HOPEFUL_METHODS if method(board)), None)
            if hopeful is None:
                break
            last = board.steps[-1]
            has_undone = isinstance(last, Apply) and last.taken_off
            is_sure = has_undone or (is_sure and hopeful is exponentials.substitute_a_power)
        if is_sure and not _has_gained(board):
            last_sure = board.mark()
    if board.is_ended:
        return
    if not isinstance(board.statement, Comparison) or board.statement.is_chain:
        board.end(LeftOpen, None, obstacle="unsettled")  # the board is full
        return
    if not (board.comparison.is_order and _is_product(board)):
        board.go_back(last_sure)
    if board.comparison.is_order:
        sign_table(board)
    elif not obvious.by_bounds(board):
        # The proofs use `zeros`, which in turn tries the methods above first.
        from exactschool.topics.working.proofs import prove

        prove(board)


def _has_gained(board: Board) -> bool:
    return any(isinstance(step, Raise) and step.gains for step in board.steps)


def _is_product(board: Board) -> bool:
    """Whether an inequality has become one whose sign table can be read."""
    before = board.comparison
    is_polynomial = board.difference.atoms == [board.x]
    powers = board.algebra.factors(before.left)[1]
    has_factors = len(powers) > 1 or any(n < 0 for n in powers.values())
    return before.right == ZERO and (is_polynomial or has_factors)
