"""Checks the domain, the period, and the cancelling of a rational function."""

import math

from gmpy2 import mpq

from exactschool.analysis.calculus.function import Function
from exactschool.analysis.exact import ExactReal
from exactschool.analysis.sets import RealSet, common_period
from exactschool.arithmetic.interval import Interval
from exactschool.checker.audit import checks, require
from exactschool.checker.curve.images import differ_at, moved
from exactschool.checker.curve.state import Discussion
from exactschool.checker.rational_terms import read_fraction
from exactschool.checker.working.periods import first_period
from exactschool.checker.working.state import ZERO
from exactschool.formula.build import scaled_term
from exactschool.formula.statement import compared
from exactschool.formula.tree import Sum, Term, substitute, variables
from exactschool.log.curve.steps import CancelFactor, Period, WholeDomain
from exactschool.log.values import closed_form
from exactschool.log.working import FindDomain

_SHARES = (16, 64, 256, 1024)  # of a period
_TRIALS = [mpq(n, 23) for n in (3, 7, 12, 17, 21, 1, 9, 14, 19, 5)]


@checks(Discussion, WholeDomain)
def _domain(step: WholeDomain, state: Discussion) -> None:
    state.begin(step, "domain")
    require(all(isinstance(inner, FindDomain) for inner in step.substeps), "substeps")
    working = state.algebra.of_part(compared(state.f, "=", ZERO), state.region)
    state.audit.run(step.substeps, working, finished=False)
    if step.domain is None:
        return
    working.require_defined([state.f], "domain")
    state.region, state.domain = working.region, working.region.as_set
    require(state.domain, "domain")
    state.algebra.check_saved(step.domain, state.domain, "domain")
    if state.domain.period is None:
        state.found["domain"] = state.spans(step.domain.spans, state.domain.segments, "domain")
        state.done.add("domain")


@checks(Discussion, Period)
def _period(step: Period, state: Discussion) -> None:
    state.begin(step, "domain")
    domain, form, x = state.whole_domain, closed_form(step.period), state.algebra.x
    require(len(state.seen) == 2 and form is not None and not variables(form), "period")
    assert form is not None
    period = ExactReal.of(form)
    require(period > 0, "period")
    if domain.period is None:
        require(not domain.ends, "period")
    else:
        require(common_period(period, domain.period) == period, "period")
    state.algebra.require_equal(moved(state.f, Sum((x, form)), state.algebra), state.f, "period")
    state.period, state.region = period, state.region.narrowed(first_period(period))
    state.found["period"] = state.number(step.period, period, "period")
    state.found["domain"] = state.spans(step.domain, state.scope.segments, "domain")
    state.done.add("domain")
    is_plain = domain.period is not None and domain.period == period
    if step.is_least and not is_plain and not _is_least(period, domain, state):
        state.audit.leave_unproved("curve.verify.least_period")
    state.is_least_period = step.is_least


def _is_least(period: ExactReal, domain: RealSet, state: Discussion) -> bool:
    """A shorter period divides this one, and is longer than any interval on which f′ is not 0."""
    length, f = period.around.upper, Function(state.f)
    points = [length * share for share in _TRIALS]
    for share in _SHARES:
        for x in points:
            slopes = f.derivative_values(1, Interval(x, x + length / share), 64)
            if slopes is not None and slopes.excludes_zero:
                primes = [n for n in range(2, share + 1) if _is_prime(n)]
                shorter = (scaled_term(mpq(1, n), period.term) for n in primes)
                return all(_is_no_period(one, points, domain, state) for one in shorter)
    return False


def _is_prime(n: int) -> bool:
    return all(n % divisor for divisor in range(2, math.isqrt(n) + 1))


def _is_no_period(shift: Term, points: list[mpq], domain: RealSet, state: Discussion) -> bool:
    x, length = state.algebra.x, ExactReal.of(shift)
    if domain.period is not None and common_period(length, domain.period) != length:
        return True
    later = substitute(state.f, {x.name: Sum((x, shift))})
    return any(differ_at(later, state.f, point) for point in points)


@checks(Discussion, CancelFactor)
def _reduce(step: CancelFactor, state: Discussion) -> None:
    state.begin(step, "domain")
    require(state.is_rational and state.domain is not None and len(state.seen) == 2, "rule")
    f, written = state.fractions[0], read_fraction(state.f)[0]
    require({*variables(step.whole), *variables(step.reduced)} <= {state.algebra.x.name}, "whole")
    require(read_fraction(step.reduced)[0] == f, "reduced")
    require(all(value.top.divides(f.bottom) for value in read_fraction(step.reduced)[1].values()))
    require(read_fraction(step.whole)[0] == written, "whole")
    require(step.common == (written.bottom // f.bottom).primitive(), "common")
    state.terms[0] = step.reduced
