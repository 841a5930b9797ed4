"""Substitution: a term gets a name, the statement is solved for that, and then for the variable."""

from __future__ import annotations

from collections import Counter

from exactschool.analysis.region import SIGNS_WANTED, Region
from exactschool.analysis.sets import RealSet, Segment
from exactschool.formula.build import negated, replaced
from exactschool.formula.statement import (
    Comparison,
    Junction,
    Relation,
    Statement,
    compared,
    joined_by,
)
from exactschool.formula.tree import Call, Quotient, Term, Variable, subterms, variables
from exactschool.log.working import NewVariable
from exactschool.topics.working.algebra import SchoolAlgebra
from exactschool.topics.working.board import Board, numbered
from exactschool.topics.working.endings import set_of
from exactschool.topics.working.expansion import ONE, ZERO

_LONGEST = 400  # parts of a statement in which a repeated one is looked for


def new_algebra(board: Board) -> SchoolAlgebra:
    """That of the new variable, which is u unless that is taken."""
    u = Variable({"u": "v", "v": "w"}.get(board.x.name, "u"))
    return SchoolAlgebra(u, board.algebra.field, board.algebra.decimals, degrees=False)


def substitute_for(board: Board, term: Term, sides: list[Term]) -> bool:
    """`sides` are in the new variable. False if the solutions have no closed forms."""
    algebra = new_algebra(board)
    u = algebra.x
    bound = _bound(term, u)
    region = Region() if bound is None else Region((set_of(bound, algebra),))
    statement = board.comparison.with_sides(sides)
    solved = board.solve(
        statement, region, algebra=algebra, answers_in_degrees=False, proofs="none"
    )
    found = solved.solution
    if found is None or found.period is not None or any(end.form is None for end in found.ends):
        return False
    after = joined_by("or", (_holding(term, one, region.as_set) for one in found.segments))
    substeps = numbered([solved.as_part()])
    return board.line(
        NewVariable, after, variable=u.name, term=term, bound=bound, substeps=substeps
    )


def substitute_repeated(board: Board) -> bool:
    """The variable stands only in copies of one part, in which the statement is rational."""
    u, sides = new_algebra(board).x, board.comparison.sides
    parts = [part for side in sides for part in subterms(side)]
    counts = Counter(parts if len(parts) <= _LONGEST else [])
    for part, count in counts.items():
        if count < 2 or part == board.x or not variables(part) or board.algebra.linear(part):
            continue
        in_u = [replaced(side, part, u) for side in sides]
        if not any(map(board.algebra.varies, in_u)) and all(
            _is_rational(s, u, board) for s in in_u
        ):
            return substitute_for(board, part, in_u)
    return False


def _is_rational(term: Term, u: Variable, board: Board) -> bool:
    return all(
        atom == u or (isinstance(atom, Quotient) and _is_rational(atom.bottom, u, board))
        for atom in board.algebra.expand(term).atoms
    )


def _bound(term: Term, u: Variable) -> Comparison | None:
    """What a person would note of the new variable."""
    if isinstance(term, Call) and term.function in ("sin", "cos"):
        return Comparison((negated(ONE), u, ONE), ("≤", "≤"))
    relation: Relation
    for relation in (">", "≥"):
        if Region().has_signs(term, SIGNS_WANTED[relation]):
            return compared(u, relation, ZERO)
    return None


def _holding(term: Term, segment: Segment, possible: RealSet) -> Statement:
    """That the term lies in the segment. An end that it cannot pass anyway is left out."""
    (whole,) = possible.segments
    start, end = (None if one is None else one.form for one in (segment.start, segment.end))
    if segment.is_point:
        assert start is not None
        return compared(term, "=", start)
    if (segment.start, segment.start_closed) == (whole.start, whole.start_closed):
        start = None
    if (segment.end, segment.end_closed) == (whole.end, whole.end_closed):
        end = None
    upper: Relation = "≤" if segment.end_closed else "<"
    if start is None:
        return Junction("and", ()) if end is None else compared(term, upper, end)
    if end is None:
        return compared(term, "≥" if segment.start_closed else ">", start)
    return Comparison((start, term, end), ("≤" if segment.start_closed else "<", upper))
