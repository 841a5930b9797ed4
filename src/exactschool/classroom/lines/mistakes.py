"""Names the mistake in a line: makes each known one in the line before, and compares."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from contextlib import suppress

from exactschool import limits
from exactschool.analysis.exact import ExactReal
from exactschool.analysis.sets import RealSet, Segment
from exactschool.classroom.answers.marks import Note
from exactschool.classroom.lines.branches import (
    ZERO,
    bars_in,
    factors_of,
    one_side,
    polynomial_in,
    zero_factors,
)
from exactschool.classroom.lines.claims import Claim
from exactschool.classroom.lines.marks import LineNote
from exactschool.classroom.lines.miscalculations import miscalculations
from exactschool.classroom.lines.solver import bounded_effort
from exactschool.classroom.lines.task import WorkingTask
from exactschool.errors import UndecidedError
from exactschool.formula.build import negated, power_term, product_term, rational_term, sum_term
from exactschool.formula.statement import Comparison, Statement, compared, joined_by
from exactschool.formula.tree import Call, Power, Quotient, Term, subterms, variables
from exactschool.topics.working import setting_for
from exactschool.topics.working.algebra import addends

_Attempt = tuple[Note, Statement]  # a mistake, and the line that it leads to
_WINDOW = RealSet((Segment.closed(ExactReal.rational(-1), ExactReal.rational(20)),))


def explained(
    befores: Sequence[Claim],
    claim: Claim,
    numbers: RealSet,
    goal: RealSet,
    task: WorkingTask,
    within: RealSet,
) -> Note:
    """`befores` are the lines that it may come from, and `goal` is the set that it should have."""
    if claim.slip is not None and not any(_is_linear(one.statement) for one in befores):
        return claim.slip
    for before in befores:
        if isinstance(before.statement, Comparison):
            with suppress(UndecidedError), bounded_effort():
                note = _known_mistake(before.statement, claim, numbers, task, within)
                if note is not None:
                    return note
    limits.check_time()
    return _witness(befores[0], numbers, goal, task)


def _is_linear(statement: Statement | None) -> bool:
    p = polynomial_in(statement)
    return p is not None and p.degree <= 1


def _named(name: str, **values: object) -> Note:
    return LineNote("wrong", f"mistake.{name}", **values)


def _known_mistake(
    before: Comparison, claim: Claim, numbers: RealSet, task: WorkingTask, within: RealSet
) -> Note | None:
    def has_its_numbers(statement: Statement) -> bool:
        with suppress(UndecidedError):
            return task.solver.solutions(statement) & within == numbers
        return False

    attempts = [*_with_the_relation(before, claim), *_in_a_side(before), *_in_a_move(before)]
    if isinstance(claim.statement, Comparison):
        for note, statement in attempts:
            if _is_multiple(statement, claim.statement, task.variable) and has_its_numbers(
                statement
            ):
                return note
    # Many lines have no solution, so that says nothing about how one came about.
    is_linear = _is_linear(before)
    for note, statement in attempts if numbers else ():
        if (is_linear or note.key != "mistake.moved") and has_its_numbers(statement):
            return note
    if numbers and numbers <= task.solver.solutions(before) and not before.is_order:
        if zero_factors(before):
            return _named("factor_left_out")
        p = polynomial_in(before)
        if bars_in(before) or (p is not None and p.degree == 2 and not p.coefficients[1]):
            return _named("plus_minus")
    return None


def _is_multiple(first: Statement, second: Comparison, variable: str) -> bool:
    if not isinstance(first, Comparison):
        return False
    algebra = setting_for(first, variable, 0).algebra
    return algebra.expand(one_side(first)).ratio_to(algebra.expand(one_side(second))) is not None


def _with_the_relation(before: Comparison, claim: Claim) -> Iterator[_Attempt]:
    """An inequality that points the wrong way."""
    if before.is_order:
        is_kept = _direction(claim) == (before.relation in "<≤")
        yield (
            _named("not_reversed" if is_kept else "direction"),
            before.with_sides(before.sides, True),
        )


def _direction(claim: Claim) -> bool | None:
    """Whether the line says "less than"."""
    if isinstance(claim.statement, Comparison):
        return claim.statement.relation in "<≤"
    if claim.values is None or not claim.is_solved:
        return None
    signs = [char for char in claim.fragment.text if char in "<≤>≥"]
    return signs[0] in "<≤" if signs else None


def _in_a_side(before: Comparison) -> Iterator[_Attempt]:
    """Also after both sides have been squared, to be rid of a root."""
    forms = [before]
    if any(isinstance(side, Call) and side.function == "sqrt" for side in before.sides):
        forms.append(before.with_sides(map(_squared, before.sides)))
    for form in forms:
        changes = [miscalculations(side) for side in form.sides]
        for index, found in enumerate(changes):
            for name, side in found:
                sides = (*form.sides[:index], side, *form.sides[index + 1 :])
                yield _named(name), form.with_sides(sides)
        if len(changes) == 2 and all(changes):
            (name, left), (other, right) = changes[0][-1], changes[1][-1]
            if name == other:
                yield _named(name), form.with_sides((left, right))


def _squared(term: Term) -> Term:
    is_root = isinstance(term, Call) and term.function == "sqrt"
    return term.argument if isinstance(term, Call) and is_root else power_term(term, 2)


def _in_a_move(before: Comparison) -> Iterator[_Attempt]:
    if before.is_chain:
        return
    difference, relation = one_side(before), before.relation
    for factor in _common_factors(before):
        divided = compared(_cancelled(difference, factor), relation, ZERO)
        yield _named("unknown_sign" if before.is_order else "division", term=factor), divided
    bottoms = [
        p.bottom for p in subterms(difference) if isinstance(p, Quotient) and variables(p.bottom)
    ]
    if before.is_order and bottoms:
        common = product_term(dict.fromkeys(bottoms))
        multiplied = compared(product_term([difference, common]), relation, ZERO)
        yield _named("unknown_sign", term=common), multiplied
    for side, other in (before.sides, before.sides[::-1]):
        factors = factors_of(side)
        if len(factors) > 1 and other != ZERO and not variables(other) and relation == "=":
            for value in (other, ZERO):
                parts = [compared(factor, "=", value) for factor in factors]
                for statement in (joined_by("or", parts), *parts):
                    yield _named("product"), statement
    yield from _roots_taken(before)
    for index, side in enumerate(before.sides):
        for addend in addends(side) if len(addends(side)) > 1 else ():
            moved = sum_term([side, negated(addend), negated(addend)])
            sides = (moved, before.right) if index == 0 else (before.left, moved)
            yield _named("moved"), before.with_sides(sides)


def _common_factors(before: Comparison) -> list[Term]:
    """What a student may divide by: a factor of every term."""
    terms = [one for side in before.sides if side != ZERO for one in addends(side)]
    if not terms or (len(terms) == 1 and not before.is_order):
        return []
    return [one for one in factors_of(terms[0]) if all(one in factors_of(t) for t in terms[1:])]


def _cancelled(term: Term, factor: Term) -> Term:
    """Each of its addends, with that factor once less."""
    algebra = setting_for(compared(term, "=", ZERO), variables(term)[0], 0).algebra
    parts = []
    for addend in addends(term):
        coefficient, powers = algebra.factors(addend)
        parts.append(algebra.addend(coefficient, {**powers, factor: powers.get(factor, 0) - 1}))
    return sum_term(parts)


def _roots_taken(before: Comparison) -> Iterator[_Attempt]:
    """u² = 9 as u = 3, and |u| < 3 as u < 3."""
    if _is_even_power(before.right) and not _is_even_power(before.left):
        before = before.swapped()
    left, right = before.left, before.right
    name = "two_sided" if before.is_order else "plus_minus"
    if isinstance(left, Power) and _is_even_power(left):
        root: Term = Power(right, Quotient(rational_term(1), left.exponent))
        if isinstance(right, Power) and right.exponent == left.exponent:
            root = right.base
        yield _named(name), before.with_sides((left.base, root))
    elif isinstance(left, Call) and left.function == "abs":
        yield _named(name), before.with_sides((left.argument, right))


def _is_even_power(term: Term) -> bool:
    return isinstance(term, Power) and term.exponent in map(rational_term, (2, 4, 6))


def _witness(before: Claim, numbers: RealSet, goal: RealSet, task: WorkingTask) -> Note:
    """A number that fits only one of the two. A solution of an equation is never told."""
    source = "task" if goal <= task.solution else "line"
    if numbers.period is not None or goal.period is not None:
        numbers, goal = numbers & _WINDOW, goal & _WINDOW
    if (extra := value_in(numbers - goal)) is not None:
        return LineNote("wrong", f"fits_only_this.{source}", at=extra, line=before.line)
    lost = goal - numbers
    if not lost.is_discrete:
        return LineNote("missing", f"fits_only_that.{source}", at=value_in(lost), line=before.line)
    if numbers and _are_negatives(lost, numbers):
        return _named("plus_minus")
    if not numbers <= goal:
        return LineNote("wrong", "other_solutions")
    return LineNote("missing", "loses" if task.is_equation else "loses_an_end")


def _are_negatives(lost: RealSet, kept: RealSet) -> bool:
    """Whether just the negatives of the kept numbers are lost."""
    if not lost or not kept.is_discrete or not all(x.form and x < 0 for x in lost.ends):
        return False
    return RealSet.points(ExactReal.of(negated(x.term)) for x in lost.ends) <= kept


def value_in(found: RealSet) -> Term | None:
    """As simple as can be. None if it has no number with a closed form."""
    for part in found.segments:
        if not part.is_point:
            return rational_term(part.inner_point())
    forms = (part.ends[0].form for part in found.segments)
    return next((form for form in forms if form is not None), None)
