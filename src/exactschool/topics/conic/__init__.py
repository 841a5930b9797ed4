"""Conics: from an equation or from elements to the standard form, and on to every element."""

from exactschool.analysis.radicals.bivariate import line_of, quadratic_of
from exactschool.analysis.radicals.field import Field
from exactschool.analysis.radicals.polar import is_polar
from exactschool.arithmetic.tower.element import Element
from exactschool.errors import OutOfTimeError, UndecidedError
from exactschool.formula.tree import Term
from exactschool.log.conic import ConicExercise, GeneralForm, LeaveOpen
from exactschool.log.conic.forms import ZERO, Pair
from exactschool.log.conic.steps import (
    FindLengths,
    ReadOffForm,
    RewriteConic,
    SolveSystem,
    UseElements,
)
from exactschool.log.step import Recorder, Step
from exactschool.topics.conic.cases import analyse_cases, clockwise_analysis
from exactschool.topics.conic.finding import find_conic
from exactschool.topics.conic.finding.deduction import needed, remaining_lengths
from exactschool.topics.conic.finding.equation import set_up
from exactschool.topics.conic.finding.knowledge import Knowledge
from exactschool.topics.conic.finding.system import system_sides
from exactschool.topics.conic.lines import LineWork
from exactschool.topics.conic.placement import (
    Placement,
    placement_of,
    turned_back,
    upright_placement,
)
from exactschool.topics.conic.polar import from_polar, to_polar
from exactschool.topics.conic.reduction import Equation, rotation
from exactschool.topics.conic.squares import general_term, standard_lines
from exactschool.topics.conic.steps import written_pair
from exactschool.topics.conic.turning import (
    angle_by_cotangent,
    counterclockwise,
    eigenvectors,
    turn_step,
)


def solve_conic(exercise: ConicExercise, log: Recorder, four_vertices: bool = False) -> None:
    """With `four_vertices`, a given vertex of an ellipse may be an end of its minor axis."""
    try:
        _Solver(exercise, log).solve(four_vertices)
    except OutOfTimeError:
        raise
    except UndecidedError:
        log.add(LeaveOpen())


class _RememberingField(Field):
    """The steps name the same few numbers again and again, and a closed form can be costly."""

    def __init__(self) -> None:
        super().__init__()
        self._written: list[tuple[Element, Term]] = []

    def term(self, x: Element) -> Term:
        for known, term in self._written:
            if known.parts == x.parts:
                return term
        term = super().term(x)
        self._written.append((x, term))
        return term


class _Solver:
    def __init__(self, exercise: ConicExercise, log: Recorder) -> None:
        self._exercise = exercise
        self._log = log
        self._field = _RememberingField()

    def solve(self, four_vertices: bool) -> None:
        exercise, field, reading = self._exercise, self._field, self._exercise.equation
        line = exercise.line and line_of(exercise.line.values[0], field)
        if reading is None:
            equation, conic = self._from_elements(four_vertices)
        elif is_polar(reading):
            read, converted = from_polar(reading, field)
            if read is not None:
                self._add(read)
            self._add(converted)
            equation = Equation.of([field.value(c) for c in vars(converted.general).values()])
            general = general_term(equation, field), ZERO
            conic = self._from_equation(
                equation, general if converted.squared else converted.cartesian
            )
        else:
            equation = Equation.of(quadratic_of(reading, field).coefficients(field))
            conic = self._from_equation(equation, (reading.left, reading.right or ZERO))

        wants_polar = not (reading and is_polar(reading)) and not self._turns_clockwise
        is_about_lines = bool(line or exercise.tangents_from)
        if conic and wants_polar and not is_about_lines and (polar := to_polar(conic)):
            self._add(polar)
        if is_about_lines:
            work = LineWork(equation, conic is not None, field, exercise.digits)
            if line:
                self._add(work.meet(line))
            if exercise.tangents_from:
                x, y = map(field.value, exercise.tangents_from.values[0])
                self._add(work.tangents((x, y)))

    @property
    def _turns_clockwise(self) -> bool:
        return self._exercise.rotation == "clockwise" and self._exercise.method == "angle"

    def _add(self, step: Step) -> Step:
        """It rests on the step before it."""
        return self._log.add(step, *self._log.steps[-1:])

    def _from_elements(self, four_vertices: bool) -> tuple[Equation, Placement | None]:
        found = find_conic(self._exercise.given, self._field, four_vertices)
        if isinstance(found.way, SolveSystem):
            self._add(found.way)
            return found.equation, self._from_equation(found.equation, system_sides(found.way))
        known, conic = found.way, found.placement
        assert conic is not None
        conclusions = needed(known)
        self._add(UseElements(known.written(conclusions)))
        self._add(set_up(conic, known))
        givens = [one for one in known.conclusions if one.relation == "given"]
        measured = [one for one in (*givens, *conclusions) if one.gives in set("abcdεr")]
        self._locate(conic, found.equation, Knowledge(self._field, conic.type).learn(measured))
        return found.equation, conic

    def _from_equation(self, equation: Equation, sides: Pair) -> Placement | None:
        """`sides` are those of the equation as it last stood. None for a degenerate conic."""
        exercise, field = self._exercise, self._field
        if self._turns_clockwise:
            clockwise_analysis(equation, field, exercise.digits, self._log)
            return placement_of(equation, field)
        turned, turn = equation, None
        cos, sin = field.number(1), field.number(0)
        if equation.b.sign():
            is_clockwise = exercise.rotation == "clockwise"
            angle = rotation(equation) if is_clockwise else counterclockwise(equation)
            if exercise.method == "eigen":
                self._add(eigenvectors(equation, angle, field))
            else:
                self._add(angle_by_cotangent(equation, angle, field, exercise.digits))
            cos, sin, turned = angle.cos, angle.sin, equation.rotated(angle)
            turn = self._add(turn_step(angle, turned, field))
            sides = general_term(turned, field), ZERO

        upright = upright_placement(turned, field)
        if upright is None:
            if turn is None:
                self._add(GeneralForm(equation.written(field), ZERO))
            analyse_cases(equation, turned, (cos, sin), turn, field, exercise.digits, self._log)
            return None
        if lines := standard_lines(sides, upright):
            self._add(RewriteConic(lines))
        latus = upright.sizes[0]
        parameter = (
            written_pair((latus / 4, latus / 2), field) if upright.type == "parabola" else None
        )
        self._add(ReadOffForm(upright.standard_form(), parameter))
        conic = turned_back(upright, cos, -sin)
        squares = dict(zip("R" if conic.type == "circle" else "AB", conic.sizes, strict=False))
        self._locate(conic, equation, Knowledge(field, conic.type, lengths=squares))
        return conic

    def _locate(self, conic: Placement, equation: Equation, known: Knowledge) -> None:
        if conclusions := remaining_lengths(known):
            self._add(FindLengths(known.written(conclusions)))
        self._add(conic.located(equation, self._exercise.digits))
