"""Symmetry about the y-axis or the origin, any other axis or center, and the period."""

from collections.abc import Iterator
from contextlib import suppress

from gmpy2 import mpq

from exactschool.analysis.exact import ExactReal
from exactschool.analysis.one_fraction import fraction_term
from exactschool.analysis.sets import Segment, common_period
from exactschool.analysis.values.evaluate import Evaluator
from exactschool.arithmetic.polynomial import X
from exactschool.arithmetic.rational_function import RationalFunction, only_centre
from exactschool.arithmetic.reals.enclosure import Outward
from exactschool.errors import LimitError, UndefinedError
from exactschool.formula.build import negated, rational_term, scaled_term
from exactschool.formula.tree import Negation, Sum, Term, substitute
from exactschool.log.curve.steps import Center, Parity, VertexForm
from exactschool.topics.curve.images import mirror_image, shifted_image
from exactschool.topics.curve.study import ORIGIN, CurveStudy, NotFoundError

_TRIALS = [mpq(1), mpq(2), mpq(1, 2), mpq(3), *(mpq(n, 7) for n in (2, 9, 17, 31, 80))]
_PRIMES = (2, 3, 5, 7, 11, 13)  # by which a period may shrink
_BITS = 256


def find_symmetry(study: CurveStudy) -> None:
    """Records what f(−x) shows; and for a rational function any other symmetry."""
    kind = study.add(_parity(study)).kind
    if kind != "neither" or not study.is_rational or study.fractions[0].is_straight:
        return
    f = study.fractions[0]
    if f.is_polynomial and f.top.degree == 2 and f.top.coefficient(1):
        c, b, a = f.top.coefficients
        x = -b / (2 * a)
        study.add(VertexForm(a, b / a, x * x, c, (x, f(x))))
    center = only_centre(f)
    left, right = f.of(center - X).tidied(), f.of(center + X).tidied()
    height = (f.top // f.bottom)(center)
    is_point = left.same_as(RationalFunction(2 * height * right.bottom - right.top, right.bottom))
    if (is_point or left == right) and study.domain.mirrored(center) == study.domain:
        study.add(Center(center, height if is_point else None, left, right))


def is_even(study: CurveStudy) -> bool:
    """Whether the term is shown to have the same value at x and −x."""
    return mirror_image(study.f, study.setting.algebra) == study.f


def _parity(study: CurveStudy) -> Parity:
    if study.domain.mirrored() != study.domain:
        return Parity("neither", None)
    f = study.f
    if study.is_long:
        image = fraction_term(study.fractions[0].of(-X), study.x.name)
    else:
        image = mirror_image(f, None if study.is_rational else study.setting.algebra)
    if study.is_rational:
        own = study.fractions[0]
        if own.of(-X).same_as(own):
            return Parity("even", image)
        if own.of(-X).same_as(RationalFunction(-own.top, own.bottom)):
            return Parity("odd", image)
    if image in (f, negated(f)):
        return Parity("even" if image == f else "odd", image)
    not_even, not_odd = (
        next((x for x in _trial_points(study) if _differ_at(image, other, x)), None)
        for other in (f, Negation(f))
    )
    if not_even is None or not_odd is None:
        raise NotFoundError
    return Parity("neither", image, (not_even, not_odd))


def shortest_period(study: CurveStudy, period: ExactReal) -> tuple[ExactReal, bool] | None:
    """The shortest period that is proved, and whether no shorter one is possible.

    None for a function that seems to be constant on the whole line.
    """
    own = study.domain.period
    if own is None and not _moves(study, rational_term(1)):
        return None
    is_least = True
    for prime in _PRIMES:
        while own is None or period != own:
            shorter = ORIGIN.plus(scaled_term(mpq(1, prime), period.term))
            if own is not None and common_period(shorter, own) != shorter:
                break
            if _moves(study, shorter.term):
                break
            if shifted_image(study.f, shorter.term, study.setting.algebra) != study.f:
                is_least = False
                break
            period = shorter
    return period, is_least


def _moves(study: CurveStudy, shift: Term) -> bool:
    """Whether f(x + shift) is shown to be another function."""
    moved = substitute(study.f, {study.x.name: Sum((study.x, shift))})
    return any(_differ_at(moved, study.f, x) for x in _trial_points(study))


def _trial_points(study: CurveStudy) -> Iterator[mpq]:
    yield from (x for x in _TRIALS if ExactReal.rational(x) in study.domain)
    for part in study.domain.segments:
        if not part.is_point:
            x = part.inner_point()
            yield x
            yield Segment(ExactReal.rational(x), part.end).inner_point()
        elif part.ends[0].known_value is not None:
            yield part.ends[0].known_value


def _differ_at(first: Term, second: Term, x: mpq) -> bool:
    outward = Outward(_BITS)
    with suppress(UndefinedError, LimitError):
        value = Evaluator(Sum((first, Negation(second))))(outward, outward.number(x))
        return value.total and value.excludes_zero
    return False
