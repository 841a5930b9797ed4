"""Checks a sign table: its cuts are all zeros and gaps, and each piece has its test point."""

from exactschool.analysis.calculus.derivative import derivative
from exactschool.analysis.exact import ExactReal, ascending
from exactschool.analysis.sets import RealSet, Segment
from exactschool.checker.audit import checks, require
from exactschool.checker.working.periods import checked_period, first_period
from exactschool.checker.working.solved import holds
from exactschool.checker.working.state import ZERO, Working, one_side, simple
from exactschool.formula.build import product_term, rational_term
from exactschool.formula.statement import Comparison, compared, letters
from exactschool.formula.tree import Quotient, Term, variables
from exactschool.limits import check_time
from exactschool.log.working import TestSigns

_CHARACTERS = {1: "+", 0: "0", -1: "-", None: "?"}


@checks(Working, TestSigns)
def _sign_table(step: TestSigns, state: Working) -> None:
    before = state.begin_ending(step)
    part = state.one_part(step.substeps, state.region)
    if step.solution is None:
        empty = TestSigns(statement=before, solution=None, id=step.id, substeps=step.substeps)
        require(step == empty, "solution")
        state.conclude(step, None)
        return
    term = one_side(before)
    _check_rows(step, before, simple(part.first, "substeps"), state)
    require(part.solution is not None, "solution")
    assert part.solution is not None
    domain, zeros, period = state.region.as_set, part.solution, None
    if step.period is not None:
        period = checked_period(step.period, before, state)
        domain, zeros = domain & first_period(period), zeros & first_period(period)
    require(domain.period is None and zeros.period is None, "period")
    cuts = ascending([*domain.ends, *zeros.ends])
    state.check_numbers(step.cuts, cuts, "cuts", step.in_degrees)
    points = _points(step, cuts)
    signs: list[int | None] = []
    for x, is_defined, is_zero in zip(points, domain.cells(cuts), zeros.cells(cuts), strict=True):
        check_time()
        if is_defined and not is_zero:
            require(x is not None, "tests")
            signs.append(_sign(term, x))
            require(signs[-1], "tests")
        else:
            require(x is None or len(signs) % 2, "tests")
            signs.append(0 if is_defined else None)
    require(step.signs == _spelled(signs), "signs")
    for row in (*step.top, *step.bottom):
        if row.signs:
            require(row.signs == _spelled([_sign(row.term, x) for x in points]), "signs")
    found = RealSet.of_cells(cuts, [s is not None and holds(before.relation, s) for s in signs])
    state.conclude(step, found if period is None else RealSet.repeating(found, period))


def _check_rows(step: TestSigns, before: Comparison, equation: Comparison, state: Working) -> None:
    """Their quotient is left − right, and the equation has the zeros of its top."""
    term = one_side(before)
    top, bottom = (product_term(row.term for row in rows) for rows in (step.top, step.bottom))
    require({*variables(top), *variables(bottom), *letters(equation)} <= {state.x.name}, "top")
    state.require_defined([Quotient(top, bottom), *equation.sides], "top")
    state.require_equal(Quotient(top, bottom), term, "top")
    if equation != compared(before.left, "=", before.right):
        require(equation.relation == "=" and equation.right == ZERO, "substeps")
        require(state.identities.ratio(equation.left, top) is not None, "substeps")
    if step.opens:
        bend = state.identities.ratio(derivative(derivative(term)), rational_term(1))
        require(bend is not None and bend.sign() == step.opens and before.right == ZERO, "opens")


def _points(step: TestSigns, cuts: list[ExactReal]) -> list[ExactReal | None]:
    """Each cut, and between them the test point of each piece that has one."""
    ends = [None, *cuts, None]
    require(len(step.tests) == len(cuts) + 1, "tests")
    points: list[ExactReal | None] = []
    for i, test in enumerate(step.tests):
        points += [_inside(test, Segment(ends[i], ends[i + 1])), ends[i + 1]]
    return points[:-1]


def _inside(test: Term | None, piece: Segment) -> ExactReal | None:
    if test is None:
        return None
    require(not variables(test) and (x := ExactReal.of(test)) in piece, "tests")
    return x


def _sign(term: Term, x: ExactReal | None) -> int | None:
    return None if x is None else x.sign_of(term)


def _spelled(signs: list[int | None]) -> str:
    return "".join(_CHARACTERS[sign] for sign in signs)
