"""The answers about a conic that are no points or lines: its type, and its equation."""

from itertools import combinations
from typing import get_args

from exactschool.analysis.radicals.field import Field
from exactschool.analysis.radicals.polar import is_polar
from exactschool.analysis.values.constant import compare, sign
from exactschool.catalogue import Phrase
from exactschool.classroom.answers.factors import degree_in
from exactschool.classroom.answers.marks import Marks, Note
from exactschool.errors import InputError, UndecidedError
from exactschool.formula.build import negated, power_term, rational_term, scaled_term
from exactschool.formula.printing.boxes import Row, Sign
from exactschool.formula.reading.answers.readings import TypedAnswer
from exactschool.formula.reading.answers.tree import terms_of
from exactschool.formula.reading.reader import Reading
from exactschool.formula.tree import (
    Call,
    Product,
    Quotient,
    Sum,
    Term,
    Variable,
    substitute,
    subterms,
    variables,
)
from exactschool.log.conic import ConicResult, ConicType
from exactschool.log.values import Number, closed_form
from exactschool.topics.conic.polar import from_polar

_ONE = rational_term(1)
_PLACES = ((0, 0), (1, 0), (-1, 0), (0, 1), (0, -1), (1, 1))  # their values settle a quadratic


def mark_type(sought: ConicType, answer: TypedAnswer, marks: Marks) -> None:
    """For the name of a type, alone or in a sentence."""
    words = {word for entry in answer.entries for word in entry.words}
    named = [name for name in get_args(ConicType) if f"types.{name}" in words]
    is_empty = bool(answer.entries) and all(
        entry.says_none and entry.operands for entry in answer.entries
    )
    is_negated = "words.unsure" in words or ("words.none" in words and named != ["empty"])
    if is_empty:
        named = ["empty"]
    elif len(named) != 1 or is_negated or len(answer.entries) > 1 or answer.entries[0].operands:
        raise InputError("check.not_a_type", text=answer.shown)
    given = named[0]
    marks.read.append(lambda page: Phrase(f"check.types.{given}").text(page.lang).split("|")[0])
    if given != sought:
        key = "more_exactly" if (given, sought) == ("ellipse", "circle") else "type"
        marks.notes.append(Note("wrong", key))


def mark_equation(answer: TypedAnswer, marks: Marks, result: ConicResult) -> None:
    """Any equation of the curve in x and y. Other coordinates are those of a standard form."""
    left, right = _sides(answer)
    term = Sum((left, negated(right)))
    if not set(variables(term)) <= {"x", "y"}:
        mark_standard_form(answer, marks, result)
        return
    marks.read.append(lambda page: Row((page.box(left), Sign("="), page.box(right))))
    if not variables(term) or degree_in(substitute(term, {"y": Variable("x")}), "x") not in (1, 2):
        raise InputError("check.not_a_conic", text=answer.shown)
    _compare(_coefficients(term, ["x", "y"]), result, marks)


def mark_polar(answer: TypedAnswer, marks: Marks, result: ConicResult) -> None:
    """Any equation of the curve in r and θ."""
    left, right = _sides(answer)
    reading = Reading(answer.text, tuple(variables(Sum((left, right)))), left, "=", right)
    if not is_polar(reading):
        raise InputError("check.not_polar", text=answer.shown)
    marks.read.append(lambda page: page.box(reading))
    try:
        general = from_polar(reading, Field())[1].general
    except InputError:  # it is no conic at all
        marks.notes.append(Note("wrong", "other_curve"))
        return
    _compare(list(vars(general).values()), result, marks)


def _compare(given: list[Term], result: ConicResult, marks: Marks) -> None:
    if not _are_proportional(given, list(map(closed_term, result.equation))):
        marks.notes.append(Note("wrong", "other_curve"))


def mark_standard_form(answer: TypedAnswer, marks: Marks, result: ConicResult) -> None:
    """The same curve, with its squares completed. A turned one is given in its own coordinates."""
    left, right = _sides(answer)
    marks.read.append(lambda page: Row((page.box(left), Sign("="), page.box(right))))
    term = Sum((left, negated(right)))
    letters = sorted(variables(term))
    as_one_letter = substitute(term, dict.fromkeys(letters, Variable("x")))
    least_degree = 1 if set(letters) <= {"x", "y"} else 2
    if not 0 < len(letters) <= 2 or degree_in(as_one_letter, "x") not in (least_degree, 2):
        raise InputError("check.not_a_conic", text=answer.shown)
    is_in_place = set(letters) <= {"x", "y"}
    given = _coefficients(term, ["x", "y"] if is_in_place else [*letters, "y"][:2])
    own = list(map(closed_term, result.equation))
    is_same = is_in_place and _are_proportional(given, own)
    may_be_turned = not is_in_place or sign(own[1])
    if not is_same and not (
        may_be_turned and (_is_turned(given, own) or _is_congruent(given, result))
    ):
        marks.notes.append(Note("wrong", "other_curve"))
    elif sign(given[1]) or not _is_standard(left, right, given, result.type):
        marks.notes.append(Note("form", "not_standard"))


def _sides(answer: TypedAnswer) -> tuple[Term, Term]:
    """In "… = 5² = 25", the first two."""
    entry = answer.entries[0] if len(answer.entries) == 1 else None
    sides = [] if entry is None or not entry.is_equation else list(map(terms_of, entry.operands))
    if (
        entry is None
        or len(sides) < 2
        or len(sides) > max(2, 1 + len(entry.constants))
        or any(len(side) != 1 for side in sides)
    ):
        raise InputError("check.not_a_conic", text=answer.shown)
    return sides[0][0].term, sides[1][0].term


def _coefficients(term: Term, letters: list[str]) -> list[Term]:
    """Those of x², xy, y², x, y and 1."""
    f, right, left, up, down, corner = (
        substitute(term, dict(zip(letters, map(rational_term, place), strict=True)))
        for place in _PLACES
    )
    a, c = (_half(Sum((*ends, scaled_term(-2, f)))) for ends in ((right, left), (up, down)))
    d, e = (_half(Sum((one, negated(other)))) for one, other in ((right, left), (up, down)))
    return [a, Sum((corner, negated(right), negated(up), f)), c, d, e, f]


def _half(term: Term) -> Term:
    return Quotient(term, rational_term(2))


def _are_proportional(first: list[Term], second: list[Term]) -> bool:
    return any(map(sign, first)) and all(
        compare(Product((first[i], second[j])), Product((first[j], second[i]))) == 0
        for i, j in combinations(range(len(first)), 2)
    )


def closed_term(number: Number) -> Term:
    """Its closed form. Without one, no answer can be compared with it."""
    if (term := closed_form(number)) is None:
        raise UndecidedError("check.too_close")
    return term


def _is_turned(given: list[Term], own: list[Term]) -> bool:
    """Whether it is the equation on axes that are turned about the origin, up to a factor."""
    first, second = _invariants(given), _invariants(own)
    if not sign(first[0]):
        return False
    size = Call("sqrt", Quotient(second[0], first[0]))
    return any(
        all(
            compare(Product((power_term(factor, degree), one)), other) == 0
            for one, other, degree in zip(first[1:], second[1:], (1, 1, 2, 3), strict=True)
        )
        for factor in (size, negated(size))
    )


def _invariants(coefficients: list[Term]) -> list[Term]:
    """What turning leaves as it is. Their degrees in the coefficients are 2, 1, 1, 2 and 3."""
    a, b, c, d, e, f = coefficients
    a2, b2, c2, d2, e2 = (power_term(one, 2) for one in (a, b, c, d, e))
    mixed = Sum((Product((a, d2)), Product((b, d, e)), Product((c, e2))))
    return [Sum((a2, _half(b2), c2)), Sum((a, c)), f, Sum((d2, e2)), mixed]


def _is_congruent(given: list[Term], result: ConicResult) -> bool:
    """Whether it is the conic, put with its centre or vertex at the origin and along the axes."""
    zero = rational_term(0)
    if result.type == "parabola":
        vertex, focus = result.vertices[0], result.foci[0]
        steps = [
            Sum((closed_term(one), negated(closed_term(other))))
            for one, other in ((vertex.x, focus.x), (vertex.y, focus.y))
        ]
        width = scaled_term(4, Call("sqrt", Sum(tuple(power_term(step, 2) for step in steps))))
        forms = [[zero, zero, _ONE, factor, zero, zero] for factor in (width, negated(width))]
    elif result.semi_axes is not None:
        a, c = (Quotient(_ONE, power_term(closed_term(axis), 2)) for axis in result.semi_axes)
        forms = [
            [a, zero, negated(c) if result.type == "hyperbola" else c, zero, zero, negated(_ONE)]
        ]
    else:
        raise UndecidedError("check.no_standard_form")
    exchanged = [[c, b, a, e, d, f] for a, b, c, d, e, f in forms]
    return any(_are_proportional(given, form) for form in forms + exchanged)


def _is_standard(left: Term, right: Term, given: list[Term], kind: ConicType | None) -> bool:
    letters = [
        part for side in (left, right) for part in subterms(side) if isinstance(part, Variable)
    ]
    if len(letters) > len(set(letters)):
        return False
    if kind in ("ellipse", "hyperbola"):
        return _ONE in (left, right) and _has_only_squares(right if left == _ONE else left)
    if kind == "circle":
        squares = left if variables(left) else right
        is_scaled = compare(power_term(given[0], 2), _ONE) == 0 or _ONE in (left, right)
        return is_scaled and len(variables(squares)) == 2 and _has_only_squares(squares)
    return True


def _has_only_squares(side: Term) -> bool:
    return isinstance(side, Sum) and all(map(variables, side.terms))
