"""The steps that give a solution set: reading it off, or putting it together from parts."""

from __future__ import annotations

from collections.abc import Iterable
from contextlib import suppress

from exactschool.analysis.calculus.domain import value_at
from exactschool.analysis.exact import ExactReal
from exactschool.analysis.region import SIGNS_WANTED, Region, Signs
from exactschool.analysis.sets import EMPTY, REALS, NoPeriodError, RealSet
from exactschool.analysis.signs_at import compare_constants
from exactschool.formula.build import negated
from exactschool.formula.statement import (
    Comparison,
    Junction,
    Statement,
    all_sides,
    compared,
    comparisons,
    letters,
)
from exactschool.formula.tree import Sum, Term, substitute, variables
from exactschool.log.step import Step
from exactschool.log.working import Case, Cases, Except, Parts, ReadOff, TriedValue, TryCandidates
from exactschool.topics.working.algebra import SchoolAlgebra
from exactschool.topics.working.board import Board, numbered
from exactschool.topics.working.expansion import ONE, ZERO

_MOST_CANDIDATES = 24  # more are not tried one by one


def read_off(board: Board) -> bool:
    """The statement is solved for the variable, or holds none."""
    statement = board.statement
    if not all(_is_solved(one, board) for one in comparisons(statement)):
        return False
    if isinstance(statement, Comparison) and letters(statement) == {board.x.name}:
        simplified = map(board.algebra.tidy, statement.sides)
        if board.steps and board.rewrite("simplify", *simplified):
            return True
    try:
        found = set_of(statement, board.algebra)
    except NoPeriodError:
        return board.end(ReadOff, None)
    return board.end(ReadOff, found, dropped=board.numbers(dropped_points(found, board.region)))


def dropped_points(found: RealSet, region: Region) -> list[ExactReal]:
    """Those of finitely many solutions that lie outside the region."""
    if not (found.is_bounded and found.is_discrete):
        return []
    return [x for x in found.ends if not all(x in one for one in region.sets)]


def set_of(statement: Statement, algebra: SchoolAlgebra) -> RealSet:
    """The set that a solved statement describes."""
    if isinstance(statement, Junction):
        return combined(statement.word, [set_of(part, algebra) for part in statement.parts])
    whole_numbers = letters(statement) - {algebra.x.name}
    if whole_numbers:
        return _general_solution(statement, whole_numbers.pop(), algebra)
    return combined("and", [_half_line(link, algebra) for link in statement.links()])


def combined(word: str, sets: Iterable[RealSet]) -> RealSet:
    """The intersection or the union. Raises `NoPeriodError` if it cannot be written."""
    sets = list(sets)
    if word == "or" and all(one.period is None for one in sets):
        return RealSet.of(segment for one in sets for segment in one.segments)
    region = Region()
    for one in sets:
        region = region.narrowed(one if word == "and" else one.complement())
    return region.as_set if word == "and" else region.as_set.complement()


def parts(board: Board) -> bool:
    """Each part of an "and" or an "or" is solved by itself."""
    statement = board.statement
    if not isinstance(statement, Junction):
        return False
    solved = [board.solve(part) for part in statement.parts]
    substeps = [one.as_part() for one in solved]
    sets = [one.solution for one in solved if one.solution is not None]
    if statement.word == "and" and 0 < len(sets) < len(solved):
        # What stays open on the whole line may yet be solved where the other parts hold.
        substeps = [one.as_part() for one in solved if one.solution is not None]
        for part in [one.first for one in solved if one.solution is None]:
            again = board.solve(part, _narrowed(board.region, sets))
            substeps.append(again.as_part(narrowed=True))
            if again.solution is not None:
                sets.append(again.solution)
    return board.end(Parts, _whole(statement.word, sets, len(solved)), substeps=numbered(substeps))


def all_but_the_equation(board: Board) -> bool:
    """ "≠" holds wherever the equation does not."""
    before = board.comparison
    if before.relation != "≠":
        return False
    equation = board.solve(compared(before.left, "=", before.right))
    found = None if equation.solution is None else equation.solution.complement()
    return board.end(Except, found, substeps=numbered([equation.as_part()]))


def cases(board: Board, conditions: Iterable[Comparison]) -> bool:
    """Solves the statement under each of some conditions, which leave out no number."""
    substeps: list[Step] = []
    sets: list[RealSet] = []
    for condition in conditions:
        where = board.solve(condition)
        if where.solution is None:
            return False
        if where.solution:
            case = board.solve(
                board.statement, board.region.narrowed(where.solution, *facts(condition))
            )
            substeps.append(Case(substeps=numbered([where.as_part(), case.as_part()])))
            if case.solution is not None:
                sets.append(case.solution)
        else:
            substeps.append(Case(substeps=numbered([where.as_part()])))
            sets.append(EMPTY)
    return board.end(Cases, _whole("or", sets, len(substeps)), substeps=numbered(substeps))


def facts(condition: Comparison) -> list[tuple[Term, Signs]]:
    """What a condition says of the signs of terms."""
    return [
        (
            link.left if link.right == ZERO else Sum((link.left, negated(link.right))),
            SIGNS_WANTED[link.relation],
        )
        for link in condition.links()
    ]


def trial(board: Board) -> bool:
    """Tries each candidate in the first equation. False unless they are few, with closed forms."""
    equation, found = board.first, board.solution
    if not isinstance(equation, Comparison) or found is None:
        return False
    if not (found.is_bounded and found.is_discrete) or len(found.ends) > _MOST_CANDIDATES:
        return False
    candidates, kept = [], []
    for x, number in zip(found.ends, board.numbers(found.ends), strict=True):
        if x.form is None:
            return False
        put_in = value_at(equation.left, x.form), value_at(equation.right, x.form)
        left, right = map(board.algebra.tidy, put_in)
        holds = compare_constants(left, right) == 0
        candidates.append(TriedValue(number, put_in, left, right, holds))
        if holds:
            kept.append(x)
    board.statement = equation
    return board.end(TryCandidates, RealSet.points(kept), candidates=tuple(candidates))


def _narrowed(region: Region, sets: list[RealSet]) -> Region:
    for one in sets:
        region = region.narrowed(one)
    return region


def _whole(word: str, sets: list[RealSet], wanted: int) -> RealSet | None:
    with suppress(NoPeriodError):
        return combined(word, sets) if len(sets) == wanted else None
    return None


def _is_solved(comparison: Comparison, board: Board) -> bool:
    varying = [i for i, side in enumerate(comparison.sides) if board.algebra.varies(side)]
    if not varying:
        return True
    is_ascending = set(comparison.relations) <= {"<", "≤"} and len(comparison.sides) == 3
    place = 1 if comparison.is_chain and is_ascending else 0
    if comparison.is_chain and not is_ascending:
        return False
    return varying == [place] and comparison.sides[place] == board.x


def _half_line(link: Comparison, algebra: SchoolAlgebra) -> RealSet:
    if link.right == algebra.x:
        link = link.swapped()
    if link.left != algebra.x:
        holds = compare_constants(link.left, link.right) in SIGNS_WANTED[link.relation]
        return REALS if holds else EMPTY
    bound = ExactReal.of(algebra.closed_form(algebra.field.value(link.right)))
    return RealSet.of_cells([bound], [sign in SIGNS_WANTED[link.relation] for sign in (-1, 0, 1)])


def _general_solution(comparison: Comparison, k: str, algebra: SchoolAlgebra) -> RealSet:
    """The numbers for which the comparison holds with some whole k."""
    field = algebra.field
    first = comparison.with_sides(substitute(side, {k: ZERO}) for side in comparison.sides)
    second = comparison.with_sides(substitute(side, {k: ONE}) for side in comparison.sides)
    step = field.value(second.right) - field.value(first.right)
    if not any(map(variables, all_sides(first))):
        step -= field.value(second.left) - field.value(first.left)
        turns = ((field.value(first.left) - field.value(first.right)) / step).rational
        return REALS if turns is not None and turns.denominator == 1 else EMPTY
    return RealSet.repeating(set_of(first, algebra), ExactReal.of(field.term(abs(step))))
