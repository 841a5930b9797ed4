"""What a function does at the open ends of its domain and far out; its asymptotes."""

from typing import Literal

from gmpy2 import mpq

from exactschool.analysis.exact import ExactReal
from exactschool.analysis.one_fraction import addends, as_written
from exactschool.errors import LimitError, UndecidedError
from exactschool.formula.build import rational_term, sum_term
from exactschool.formula.tree import Negation, Quotient, Term
from exactschool.limits import check_time
from exactschool.log.curve.steps import (
    Asymptotes,
    DomainEdge,
    Edges,
    FarOut,
    Infinite,
    PolynomialPart,
    Role,
    far_term,
)
from exactschool.log.lim import Approach, Side
from exactschool.log.step import Step, last_of_kind, of_kind
from exactschool.log.values import Number, exact_value
from exactschool.topics.curve.study import ORIGIN, CurveStudy, Limit, NotFoundError
from exactschool.topics.curve.zeros import multiplicity
from exactschool.topics.divide import long_division
from exactschool.topics.lim import limit_with_steps

_ONE = ExactReal.rational(1)
_Line = tuple[ExactReal, ExactReal, ExactReal]


def at_the_edges(study: CurveStudy) -> None:
    """Records the limits at each open end. One that is not found does not stop the others."""
    for x in _open_ends(study):
        try:
            study.add(_edge(study, x))
        except (UndecidedError, LimitError):
            check_time()
            study.leave_open("edges")
    if "edges" not in study.undecided:
        study.add(Edges(study.is_rational))


def _open_ends(study: CurveStudy) -> list[ExactReal]:
    ends = study.scope.ends
    if study.period is not None and ends[-1] == study.period:  # that is 0, a period later
        ends = ends[:-1] if ends[0] == ORIGIN else [ORIGIN, *ends[:-1]]
    return [x for x in ends if x not in study.scope]


def _edge(study: CurveStudy, x: ExactReal) -> DomainEdge:
    sides, order = study.reaches(x), None
    steps: tuple[Step, ...] = ()
    if study.is_rational:
        order = multiplicity(x, study.fractions[0].bottom) or None
        before, after = _beside_a_pole(study, x, order) if order else (study.value(x),) * 2
        left, right = (before if sides[0] else None), (after if sides[1] else None)
    else:
        left, right, steps = one_sided_limits(study, study.f, x, sides)
    saved = [None if limit is None else study.saved_limit(limit) for limit in (left, right)]
    return DomainEdge(
        study.number(x), saved[0], saved[1], _kind(left, right), order, substeps=steps
    )


def _beside_a_pole(study: CurveStudy, x: ExactReal, order: int) -> tuple[Limit, Limit]:
    """Near x, the denominator has the sign of its first term in powers of the distance."""
    top, bottom = study.fractions[0].top, study.fractions[0].bottom
    for _ in range(order):
        bottom = bottom.derivative()
    sign = x.sign_of_polynomial(top) * x.sign_of_polynomial(bottom)
    return _infinite(sign * (-1) ** order), _infinite(sign)


def _infinite(sign: int | mpq) -> Infinite:
    return "inf" if sign > 0 else "-inf"


def _kind(
    left: Limit | None, right: Limit | None
) -> Literal["asymptote", "hole", "jump", "end", "no_limit"]:
    words = {limit for limit in (left, right) if isinstance(limit, str)}
    if words:
        return "no_limit" if words == {"none"} else "asymptote"
    if left is None or right is None:
        return "end"
    return "hole" if left == right else "jump"


def one_sided_limits(
    study: CurveStudy, term: Term, x: ExactReal, sides: tuple[bool, bool]
) -> tuple[Limit | None, Limit | None, tuple[Step, ...]]:
    """The limits from the left and from the right, where wanted, and their working."""
    side: Side = "both" if all(sides) else "left" if sides[0] else "right"
    _, steps = limit_with_steps(term, x, side, study.setting)
    found = [_found(step) for step in of_kind(steps, Approach)]
    return (found[0] if sides[0] else None), (found[-1] if sides[1] else None), steps


def _found(approach: Approach) -> Limit:
    limit = approach.limit
    if isinstance(limit, Number):
        return exact_value(limit)
    if limit == "outside" or limit == "undecided":
        raise NotFoundError
    return limit


def far_out(study: CurveStudy) -> None:
    """Records the limits at ±∞, each side apart, and what shows an asymptote there."""
    if study.period is not None:
        return  # it repeats, and so tends to nothing
    parts = study.scope.segments
    sides: list[Infinite] = []
    if parts[0].start is None:
        sides.append("-inf")
    if parts[-1].end is None:
        sides.append("inf")
    if study.is_rational:
        study.add(_polynomial_part(study, sides))
        return
    for at in sides:
        try:
            _follow(study, at)
        except (UndecidedError, LimitError):
            check_time()
            study.leave_open("infinity")


def _follow(study: CurveStudy, at: Infinite) -> None:
    """Only a function that grows without bound can have an oblique asymptote."""

    def find(role: Role, slope: Term | None = None) -> Limit:
        term = far_term(role, study.f, study.x, slope)
        _, steps = limit_with_steps(term, at, "both", study.setting)
        limit = _found(last_of_kind(steps, Approach))
        study.add(FarOut(at, role, study.saved_limit(limit), substeps=steps))
        return limit

    if find("function") in ("inf", "-inf"):
        slope = find("slope")
        if isinstance(slope, ExactReal) and slope != 0:
            find("offset", slope.term)


def _polynomial_part(study: CurveStudy, sides: list[Infinite]) -> PolynomialPart:
    f = study.fractions[0]
    part = f.top // f.bottom
    limits: dict[Infinite, Limit] = {}
    for at in sides:
        if part.degree < 1:
            limits[at] = ExactReal.rational(part.leading)
        else:
            limits[at] = _infinite(part.leading * (-1 if at == "-inf" else 1) ** part.degree)
    left, right = (
        study.saved_limit(limits[at]) if at in limits else None for at in ("-inf", "inf")
    )
    if f.is_polynomial or not sides:
        return PolynomialPart(f, part, left, right)
    rest = _proper_rest(study.f)
    needs_division = rest is None and part.degree > 0
    division = long_division(f.top, f.bottom) if needs_division else None
    return PolynomialPart(f, part, left, right, division, rest)


def _proper_rest(term: Term) -> Term | None:
    """The fractions, if the term is a polynomial plus some that tend to 0."""
    parts, fractions = addends(term), []
    for part in parts:
        f = as_written(part).fraction
        if not f.is_polynomial:
            if f.top.degree >= f.bottom.degree:
                return None
            fractions.append(part)
    return sum_term(fractions) if len(parts) > 1 else None


def list_asymptotes(study: CurveStudy) -> None:
    """Records them all as lines ax + by + c = 0, in ascending order."""
    lines: list[_Line] = []
    for edge in study.recorded(DomainEdge):
        if edge.kind == "asymptote":
            lines.append((_ONE, ORIGIN, exact_value(edge.x).mirrored()))
    for slope, offset in _slopes_and_offsets(study):
        if ExactReal.of(slope) == 0:
            line = (ORIGIN, _ONE, ORIGIN.value_of(Negation(offset)))
        else:
            b = ORIGIN.value_of(Quotient(rational_term(-1), slope))
            line = (_ONE, b, ORIGIN.value_of(Quotient(offset, slope)))
        if line not in lines:
            lines.append(line)
    saved = [(study.number(a), study.number(b), study.number(c)) for a, b, c in sorted(lines)]
    study.add(Asymptotes(tuple(saved)))


def _slopes_and_offsets(study: CurveStudy) -> list[tuple[Term, Term]]:
    found: list[tuple[Term, Term]] = []
    for step in study.recorded(PolynomialPart):
        is_unbounded = step.left is not None or step.right is not None
        if is_unbounded and step.part.degree <= 1 and not step.function.is_polynomial:
            m, b = step.part.coefficient(1), step.part.coefficient(0)
            found.append((rational_term(m), rational_term(b)))
    slope = rational_term(0)
    for far in study.recorded(FarOut):
        if isinstance(far.value, Number):
            value = exact_value(far.value).term
            if far.role == "slope":
                slope = value
            else:
                found.append((slope if far.role == "offset" else rational_term(0), value))
    return found
