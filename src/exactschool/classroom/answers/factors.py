"""The answer to `factor`: a product that equals the polynomial, and cannot be factored further."""

from exactschool import limits
from exactschool.analysis.expand import NotPolynomialError, polynomial_of
from exactschool.analysis.values.constant import compare, sign
from exactschool.arithmetic.polynomial import Polynomial
from exactschool.classroom.answers.complex_numbers import (
    ZERO,
    Parts,
    natural_exponent,
    parts_of,
    units_beside,
)
from exactschool.classroom.answers.division import read_term_in
from exactschool.classroom.answers.marks import Marks, Note
from exactschool.errors import UndecidedError
from exactschool.formula.build import negated, power_term, rational_term, scaled_term
from exactschool.formula.reading.answers.readings import TypedAnswer
from exactschool.formula.tree import (
    Negation,
    Power,
    Product,
    Quotient,
    Sum,
    Term,
    Variable,
    children,
    variables,
)
from exactschool.log.factor import FactorExercise, FactorResult


def mark_factors(
    answer: TypedAnswer,
    marks: Marks,
    exercise: FactorExercise,
    result: FactorResult,
    is_exact: bool,
) -> None:
    """`is_exact` says whether all factors that are sought have closed forms."""
    if not is_exact:
        raise UndecidedError("check.no_closed_factors")
    variable = exercise.polynomial.variable
    term = read_term_in(
        answer, variable, units_beside(variable) if exercise.over == "C" else ()
    ).left
    marks.read.append(lambda page: page.box(term))
    p = polynomial_of(exercise.polynomial.left)
    if exercise.over == "Q":
        marks.notes += _rational_mistakes(term, p, result)
    else:
        marks.notes += _mistakes_beyond(term, p, variable, exercise.over == "R")


def _written_factors(term: Term) -> list[Term]:
    """The bases of the product, without signs and denominators."""
    match term:
        case Negation(inner) | Quotient(inner, _):
            return _written_factors(inner)
        case Product(factors):
            return [base for factor in factors for base in _written_factors(factor)]
        case Power(base, exponent) if (n := natural_exponent(exponent)) is not None:
            return _written_factors(base) if n else []
    return [term]


def _unfinished(factor: Term) -> Note:
    return Note("form", "factor_further", value=lambda page: page.box(factor))


def _rational_mistakes(term: Term, p: Polynomial, result: FactorResult) -> list[Note]:
    try:
        product = polynomial_of(term)
        factors = [(factor, polynomial_of(factor)) for factor in _written_factors(term)]
    except NotPolynomialError:
        return [Note("form", "not_a_polynomial")]
    if product != p:
        return [Note("wrong", "multiplied_out", product=lambda page: page.box(product))]
    irreducible = {factor.polynomial for factor in result.factors}
    notes = []
    for factor, q in factors:
        if q.degree < 1:
            continue
        # The 2 of 2x + 4 is a common factor, while x − 2/3 may stay as it is.
        is_whole = all(c.denominator == 1 for c in q.coefficients)
        has_common_number = is_whole and abs(q.leading) != q.primitive().leading
        if q.primitive() not in irreducible or has_common_number:
            notes.append(_unfinished(factor))
    return notes


def _mistakes_beyond(term: Term, p: Polynomial, variable: str, is_real: bool) -> list[Note]:
    """Two polynomials are equal if they agree at more points than their degree."""
    degree = degree_in(term, variable)
    if degree is None or degree > 2 * limits.FACTORING_DEGREE:
        return [Note("form", "not_a_product")]

    def value(part: Term, x: int) -> Parts:
        return parts_of(part, {**units_beside(variable), variable: (rational_term(x), ZERO)})

    for x in range(max(degree, p.degree) + 1):
        real, imaginary = value(term, x)
        if sign(imaginary) or compare(real, rational_term(p(x))):
            return [Note("wrong", "other_value", at=lambda page, x=x: page.box(x))]
    notes = []
    for factor in _written_factors(term):
        degree = degree_in(factor, variable) or 0
        if degree == 2 and is_real:
            before, middle, after = (value(factor, x)[0] for x in (-1, 0, 1))
            twice_a = Sum((after, before, scaled_term(-2, middle)))
            twice_b = Sum((after, negated(before)))
            if compare(power_term(twice_b, 2), scaled_term(8, Product((twice_a, middle)))) < 0:
                continue  # its discriminant is negative
        if degree > 1:
            notes.append(_unfinished(factor))
    return notes


def degree_in(term: Term, variable: str) -> int | None:
    """As written. None if the term is no polynomial."""
    if variable not in variables(term):
        return 0
    if isinstance(term, Variable):
        return 1
    degrees = [degree_in(child, variable) for child in children(term)]
    known = [degree for degree in degrees if degree is not None]
    if len(known) < len(degrees):
        return None
    match term:
        case Sum() | Negation():
            return max(known)
        case Product():
            return sum(known)
        case Quotient() if known[1] == 0:
            return known[0]
        case Power(_, exponent) if (n := natural_exponent(exponent)) is not None:
            return n * known[0]
    return None
