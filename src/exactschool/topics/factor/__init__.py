"""Factors a polynomial: over the rationals by school methods, and further from its roots."""

from collections import Counter

from gmpy2 import mpq

from exactschool import limits
from exactschool.analysis.expand import polynomial_of
from exactschool.arithmetic.polynomial import Polynomial, X
from exactschool.errors import InputError
from exactschool.formula.build import has_decimals, power_term, scaled_term
from exactschool.formula.tree import Sum, Term
from exactschool.log.factor import (
    EqualTerms,
    FactorExercise,
    Irreducible,
    Link,
    RealQuadratic,
    SplitByRoots,
)
from exactschool.log.roots import Collect, Expand, Factor, Factorisation, NonrealRoot
from exactschool.log.step import Recorder, last_of_kind
from exactschool.log.values import closed_form
from exactschool.topics.factor.proofs import proof_of_irreducibility
from exactschool.topics.roots import all_roots, given
from exactschool.topics.roots.complete import first_factoring, next_factoring
from exactschool.topics.roots.solving import closed_form_of


def solve_factoring(exercise: FactorExercise, log: Recorder) -> None:
    """Records the chain of equal terms, the splits beyond the rationals, and the proofs."""
    if exercise.polynomial.relation is not None:
        raise InputError("factor.relation")
    written = exercise.polynomial.left
    p = polynomial_of(written, limits.FACTORING_DEGREE)
    if not p:
        raise InputError("factor.zero_polynomial")
    product = _chain(p, written, log)
    factors = sorted(
        product.factors, key=lambda f: (f.polynomial.degree, f.polynomial.coefficients)
    )
    outside = product.constant
    for factor in factors:
        if _splits_further(factor.polynomial, exercise):
            log.add(_split_by_roots(factor.polynomial, exercise))
            outside *= factor.polynomial.leading**factor.power
    proofs = tuple([proof_of_irreducibility(factor.polynomial) for factor in factors])
    log.add(Irreducible(product.constant, tuple(factors), proofs, outside, has_decimals(written)))


def _chain(p: Polynomial, written: Term, log: Recorder) -> Link:
    """Returns the last product, whose factors are irreducible and primitive."""
    product = Link(0, mpq(1), (Factor(p, 1),)) if p.degree > 0 else Link(0, p.leading, ())
    links, moves = [], Recorder()
    form = given.GivenForm.of(p, written)
    is_standard = given.is_standard(p, written) or (form is not None and form.is_standard)
    read_off = 0  # links that only list the factors that were written
    if p.degree > 0 and not is_standard:
        if form is not None and (first := first_factoring(form)):
            product = _after(product, 0, moves.add(first))
            read_off = 1 if len(form.addends) == 1 else 0
        else:
            moves.add(Expand(p))
        links.append(product)
    finished: set[Polynomial] = set()
    while waiting := [i for i, f in enumerate(product.factors) if f.polynomial not in finished]:
        limits.check_time()
        q = product.factors[waiting[0]].polynomial
        if (move := next_factoring(q)) is None:
            finished.add(q)
        else:
            product = _after(product, waiting[0], moves.add(move))
            links.append(product)
    if len(links) > read_off:
        log.add(EqualTerms(tuple(links), moves.steps, has_decimals(written)))
    return product


def _after(before: Link, position: int, move: Factorisation) -> Link:
    """The product with the move's factors in the place of one. A power of x stands first."""
    powers: Counter[Polynomial] = Counter()
    for i, factor in enumerate(before.factors):
        for part in move.factors if i == position else [Factor(factor.polynomial, 1)]:
            powers[part.polynomial] += part.power * factor.power
    factors = [Factor(q, powers[q]) for q in sorted(powers, key=lambda q: q != X)]
    constant = before.constant * move.constant ** before.factors[position].power
    return Link(position, constant, tuple(factors))


def _splits_further(p: Polynomial, exercise: FactorExercise) -> bool:
    if exercise.over == "Q" or p.degree == 1:
        return False
    if exercise.over == "R" and p.degree == 2:
        c, b, a = p.coefficients
        return b * b > 4 * a * c
    return True


def _split_by_roots(p: Polynomial, exercise: FactorExercise) -> SplitByRoots:
    roots = Recorder()
    all_roots(p, roots, exercise.digits)
    nonreal = last_of_kind(roots.steps, Collect).nonreal or ()
    above = [root for root in nonreal if root.im.upper > 0 and exercise.over == "R"]
    return SplitByRoots(p, roots.steps, tuple(map(_real_quadratic, above)))


def _real_quadratic(root: NonrealRoot) -> RealQuadratic | None:
    """(x − z)(x − z̄) = x² − 2·re·x + re² + im²."""
    re, im = closed_form(root.re), closed_form(root.im)
    if re is None or im is None:
        return None
    squares = Sum((power_term(re, 2), power_term(im, 2)))
    return RealQuadratic(closed_form_of(scaled_term(-2, re)), closed_form_of(squares))
