"""What is refused before any work on a family begins."""

from exactschool import limits
from exactschool.analysis.exact import ExactReal
from exactschool.analysis.expand import rational_value
from exactschool.errors import InputError
from exactschool.formula.build import rational_term
from exactschool.formula.statement import all_sides
from exactschool.formula.tree import (
    Negation,
    Power,
    Product,
    Quotient,
    Sum,
    Term,
    Variable,
    children,
    size,
    subterms,
    variables,
)
from exactschool.log.families import FamilyExercise


def refuse_what_is_no_family(exercise: FamilyExercise) -> None:
    """Raises `InputError` for a size past the limits, or an exercise of another command."""
    reading, command = exercise.reading, exercise.command
    sides = all_sides(reading.statement)
    limits.require_within(sum(map(size, sides)), limits.FAMILY_PARTS, "families.refusal.long")
    for side in sides:
        for letter in (exercise.variable, exercise.parameter):
            highest = max(max(_degrees(part, {letter})) for part in subterms(side))
            limits.require_within(
                highest, limits.FAMILY_DEGREE, "families.refusal.degree", letter=letter
            )
        for part in subterms(side):
            if not variables(part):
                ExactReal.of(part)  # refuses 1/0 and the like
                _refuse_long_number(part)
            if isinstance(part, Quotient):
                _refuse_factor_zero(part.bottom)
    if command == "curve" and reading.relation is not None:
        raise InputError("curve.relation")
    if command == "solve" and reading.name is not None and reading.relation is None:
        raise InputError("solve.function")
    unknowns = {"x", "y"} if command == "conic" else {exercise.variable}
    is_polynomial = all(_is_polynomial(side, unknowns) for side in sides)
    if command == "roots" and (exercise.is_inequality or not is_polynomial):
        raise InputError("families.refusal.no_polynomial", letter=exercise.variable)
    if command == "conic":
        degree = max(_degrees(side, unknowns)[0] for side in sides)
        if exercise.is_inequality or not is_polynomial or degree != 2:
            raise InputError("families.refusal.no_conic")


def _refuse_long_number(constant: Term) -> None:
    value = rational_value(constant)
    if value is not None:
        digits = len(str(max(abs(value.numerator), value.denominator)))
        limits.require_within(digits, limits.FAMILY_DIGITS, "families.refusal.digits")


def _refuse_factor_zero(denominator: Term) -> None:
    if not variables(denominator):
        ExactReal.of(Quotient(rational_term(1), denominator))
    elif isinstance(denominator, Product | Negation):
        for factor in children(denominator):
            _refuse_factor_zero(factor)


def _degrees(term: Term, letters: set[str]) -> tuple[int, int]:
    """Those of the numerator and the denominator, if the term is brought over one."""
    if not letters.intersection(variables(term)):
        return 0, 0
    parts = [_degrees(child, letters) for child in children(term)]
    match term:
        case Variable():
            return 1, 0
        case Negation() | Product():
            return sum(top for top, _ in parts), sum(bottom for _, bottom in parts)
        case Sum():
            below = sum(bottom for _, bottom in parts)
            return max(top + below - bottom for top, bottom in parts), below
        case Quotient():
            return parts[0][0] + parts[1][1], parts[0][1] + parts[1][0]
        case Power(_, exponent) if not variables(exponent) and (n := rational_value(exponent)):
            top, bottom = (int(abs(n) * degree) for degree in parts[0])
            return (top, bottom) if n > 0 else (bottom, top)
    return 0, 0


def _is_polynomial(term: Term, letters: set[str]) -> bool:
    if not letters.intersection(variables(term)) or isinstance(term, Variable):
        return True
    match term:
        case Negation() | Sum() | Product():
            return all(_is_polynomial(child, letters) for child in children(term))
        case Quotient(top, bottom):
            return not letters.intersection(variables(bottom)) and _is_polynomial(top, letters)
        case Power(base, exponent) if not variables(exponent):
            n = rational_value(exponent)
            return n is not None and n >= 0 and n.denominator == 1 and _is_polynomial(base, letters)
    return False
