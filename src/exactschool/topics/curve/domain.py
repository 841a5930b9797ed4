"""Where a function is defined, and the part of that which its discussion needs."""

from exactschool.analysis.exact import ExactReal
from exactschool.analysis.one_fraction import fraction_term
from exactschool.analysis.region import Region
from exactschool.analysis.sets import REALS, NoPeriodError, RealSet, Segment
from exactschool.arithmetic.polynomial import Polynomial
from exactschool.arithmetic.rational_function import UNIT
from exactschool.errors import UndefinedError, printable
from exactschool.formula.build import polynomial_term
from exactschool.formula.plain import plain_text
from exactschool.formula.statement import Comparison, compared
from exactschool.formula.tree import Product, Quotient, Term
from exactschool.log.curve.steps import CancelFactor, Period, WholeDomain
from exactschool.log.saved_sets import saved_set
from exactschool.log.step import of_kind
from exactschool.log.working import FindDomain, Part
from exactschool.topics.curve.study import ORIGIN, CurveStudy
from exactschool.topics.curve.symmetry import shortest_period
from exactschool.topics.working import domain
from exactschool.topics.working.board import Board, numbered
from exactschool.topics.working.expansion import ZERO
from exactschool.topics.working.periods import period_of


def find_domain(study: CurveStudy, on: RealSet) -> bool:
    """Records the domain, any period, and the cancelled term. False if the domain stays open."""
    statement = compared(study.f, "=", ZERO)
    board = Board(statement, statement, Region((on,)), study.setting)
    domain.find_domain(board)
    working = list(of_kind(board.steps, FindDomain))
    if board.region.is_empty:
        raise _defined_nowhere(working, on)
    study.region = board.region
    if working and working[0].domain is None:
        study.add(WholeDomain(None, substeps=numbered(working)))
        study.leave_open("domain")
        return False
    study.domain = board.region.as_set
    study.add(WholeDomain(saved_set(study.domain, study.digits), substeps=numbered(working)))
    period = period_of(board) if study.has_angles else None
    if period is not None:
        _keep_to_one_period(study, period)
    try:
        study.features += study.scope.ends
    except NoPeriodError:
        study.leave_open("domain")  # it has been found, but no list of intervals can hold it
    _cancel(study)
    return True


def _defined_nowhere(working: list[FindDomain], on: RealSet) -> UndefinedError:
    if not working:
        return UndefinedError("curve.nowhere.empty_set")
    statements = [part.statement for part in of_kind(working[0].substeps, Part)]
    conditions = [
        f"{printable(plain_text(one.left), 60)} {one.relation} 0"
        for one in statements
        if isinstance(one, Comparison)
    ]
    key = "curve.nowhere.at_all" if on is REALS else "curve.nowhere.in_the_set"
    return UndefinedError(key, conditions=", ".join(conditions))


def _keep_to_one_period(study: CurveStudy, period: ExactReal) -> None:
    found = shortest_period(study, period)
    if found is None:
        return
    study.period, is_least = found
    window = RealSet((Segment(ORIGIN, study.period, start_closed=True),))
    study.region = study.region.narrowed(window)
    study.add(Period(study.number(study.period), study.spans(study.scope.segments), is_least))
    if not is_least:
        study.leave_open("symmetry")


def _cancel(study: CurveStudy) -> None:
    if study.written is None:
        return
    whole, f = study.written.fraction, study.fractions[0]
    if whole.bottom.degree == f.bottom.degree:
        return
    common = (whole.bottom // f.bottom).primitive()

    def times_common(p: Polynomial) -> Term:
        factor = polynomial_term(common, study.x)
        return factor if p == UNIT else Product((polynomial_term(p, study.x), factor))

    reduced = fraction_term(f, study.x.name)
    top = times_common(f.top) if f.top else ZERO
    study.add(CancelFactor(common, Quotient(top, times_common(f.bottom)), reduced))
    study.terms[0] = reduced
