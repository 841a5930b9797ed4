"""A conic through points, by a linear system for the coefficients of its equation."""

from collections.abc import Sequence
from dataclasses import dataclass

from exactschool.analysis.radicals.field import Field
from exactschool.arithmetic.tower.element import Element
from exactschool.formula.build import power_term, product_term, sum_term
from exactschool.formula.tree import Term, substitute
from exactschool.log.conic.forms import MONOMIALS, ONE, ZERO, Pair, X, Y, combination, difference
from exactschool.log.conic.steps import UNKNOWNS, Ansatz, SolveSystem
from exactschool.topics.conic.finding.data import Datum, fits, having, word_vector
from exactschool.topics.conic.finding.outcome import ConicCandidate, Outcome
from exactschool.topics.conic.placement import placement_of
from exactschool.topics.conic.plane import Values, across, is_upright, line_through, tidy
from exactschool.topics.conic.reduction import Equation
from exactschool.topics.conic.squares import equation_of
from exactschool.topics.conic.steps import written_line

_LINEAR_ROLES = ("type", "through", "center", "axis", "direction", "opens")
_Row = list[Element]


@dataclass(frozen=True)
class _Form:
    """lead + Σ unknown·part = right, as in the step `SolveSystem`."""

    ansatz: Ansatz
    lead: Term
    parts: tuple[Term, ...]
    right: Term
    unknowns: str = ""
    upright: bool = False


def is_linear(data: Sequence[Datum]) -> bool:
    """Whether points must settle the conic, with at most its center or an axis known."""
    points = having(data, "through")
    if not points or any(datum.role not in _LINEAR_ROLES for datum in data):
        return False
    kinds = {datum.word for datum in having(data, "type")}
    if having(data, "center"):
        return kinds != {"circle"} and (len(points) > 1 or bool(kinds))
    return True


def through_points(data: Sequence[Datum], field: Field) -> Outcome:
    """Tries the narrowest form of equation first, and a wider one only if no conic has that."""
    outcome = Outcome()
    for forms in _forms(data, field):
        outcome = Outcome()
        for form in forms:
            _try(form, data, field, outcome)
        if not outcome.is_conflict:
            break
    return outcome


def _forms(data: Sequence[Datum], field: Field) -> list[list[_Form]]:
    kind = next((datum.word for datum in having(data, "type")), None)
    centers, axes = having(data, "center"), having(data, "axis")
    words, count = having(data, "opens", "direction"), len(having(data, "through"))
    xx, _, yy = MONOMIALS[:3]
    circle = [_Form("circle", sum_term([xx, yy]), (X, Y, ONE), ZERO)]
    general = [
        _Form("general", MONOMIALS[i], MONOMIALS[i + 1 :], ZERO, "ABCDEF"[i + 1 :])
        for i in range(3)
    ]
    if kind == "circle":
        return [circle]
    if kind == "parabola" or having(data, "opens"):
        if axes:
            s, t = _linear((*across(axes[0].values), field.number(0)), field), axes[0].values
            return [[_Form("parabola", ZERO, (_squared(t, field), ONE), s, "AC")]]
        upright = [
            _Form("parabola", ZERO, (xx, X, ONE), Y, upright=not words),
            _Form("parabola", ZERO, (yy, Y, ONE), X, upright=not words),
        ]
        if words:
            return [[upright[1 if word_vector(words[0], field)[0].sign() else 0]]]
        return [upright, general] if count >= 5 else [upright]
    if centers and axes and not is_upright(axes[0].values):
        other = line_through(centers[0].values, across(axes[0].values))
        parts = _squared(other, field), _squared(axes[0].values, field)
        return [[_Form("centered", ZERO, parts, ONE)]]
    if centers:
        h, k = map(field.term, centers[0].values)
        x, y = difference(X, h), difference(Y, k)
        parts = power_term(x, 2), power_term(y, 2)
        plain = [_Form("centered", ZERO, parts, ONE, upright=not axes and not words)]
        turned = [_Form("centered", ZERO, (*parts, product_term([x, y])), ONE)]
        return [plain, turned] if count >= 3 else [plain]
    if kind and len(axes) == 2:
        parts = _squared(axes[0].values, field), _squared(axes[1].values, field)
        return [[_Form("centered", ZERO, parts, ONE)]]
    if axes and (kind or count >= 3):
        s = _linear((*across(axes[0].values), field.number(0)), field)
        lead = _squared(axes[0].values, field)
        return [[_Form("symmetric", lead, (power_term(s, 2), s, ONE), ZERO)]]
    if count >= 5:
        return [general]
    if kind or words:
        return [[_Form("upright", xx, (yy, X, Y, ONE), ZERO, upright=not words)]]
    return [circle, general]


def _linear(line: Values, field: Field) -> Term:
    return combination(written_line(line, field), (X, Y, ONE))


def _squared(line: Values, field: Field) -> Term:
    return power_term(_linear(line, field), 2)


def _try(form: _Form, data: Sequence[Datum], field: Field, outcome: Outcome) -> None:
    outcome.upright |= form.upright
    sources = (
        having(data, "through", "axis") if form.ansatz == "circle" else having(data, "through")
    )
    used: list[Datum] = []
    rows: list[_Row] = []
    echelon: dict[int, _Row] = {}
    for datum in sources:
        row = _row(form, datum, field)
        rest = _reduced(row, echelon)
        column = next((i for i, x in enumerate(rest) if x.sign()), None)
        if column == len(form.parts):
            return  # 0 = 1
        if column is not None:
            echelon[column] = tidy(rest)
            used.append(datum)
            rows.append(row)
    if len(echelon) < len(form.parts):
        outcome.missing.append(("", "point" if len(form.parts) - len(echelon) == 1 else "points"))
        return
    ordered = [echelon[column] for column in sorted(echelon)]

    def written(system: list[_Row]) -> tuple[tuple[Term, ...], ...]:
        return tuple(tuple(map(field.term, row)) for row in system)

    step = SolveSystem(
        form.ansatz,
        form.unknowns or UNKNOWNS[form.ansatz][: len(form.parts)],
        form.lead,
        form.parts,
        form.right,
        tuple(datum.written(field) for datum in used),
        written(rows),
        written(ordered),
        tuple(map(field.term, _substituted_back(ordered))),
    )
    equation = equation_of(system_sides(step), field)
    if not any(x.sign() for x in equation[:3]):
        return
    conic = placement_of(equation, field)
    if fits(conic, data) if conic else len(having(data, "through")) == len(data):
        outcome.add(ConicCandidate(Equation.of(tidy(equation.coefficients)), conic, step))


def system_sides(step: SolveSystem) -> Pair:
    """The equation with the solution put in."""
    total = sum_term([step.lead, combination(step.solution, step.parts)])
    return (step.right, total) if step.ansatz == "parabola" else (total, step.right)


def _row(form: _Form, datum: Datum, field: Field) -> _Row:
    if datum.role == "axis":  # through the center (−D/2, −E/2) of a circle
        a, b, c = map(field.value, written_line(datum.values, field))
        return [a, b, field.number(0), 2 * c]
    point = dict(zip("xy", map(field.term, datum.values), strict=True))
    *row, right, lead = (
        field.value(substitute(term, point)) for term in (*form.parts, form.right, form.lead)
    )
    return [*row, right - lead]


def _reduced(row: _Row, echelon: dict[int, _Row]) -> _Row:
    for column in sorted(echelon):
        factor = row[column] / echelon[column][column]
        row = [x - factor * y for x, y in zip(row, echelon[column], strict=True)]
    return row


def _substituted_back(echelon: list[_Row]) -> list[Element]:
    solution: list[Element] = []
    for column in reversed(range(len(echelon))):
        *row, rest = echelon[column]
        for coefficient, value in zip(row[column + 1 :], solution, strict=True):
            rest -= coefficient * value
        solution.insert(0, rest / row[column])
    return solution
