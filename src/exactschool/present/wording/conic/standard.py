"""The wording of the way to the standard form, and of the elements that are placed from it."""

from exactschool.formula.build import multiple_term, negated
from exactschool.formula.printing.boxes import Box
from exactschool.formula.tree import Negation, Sum, Term, Variable
from exactschool.log.conic import ConicExercise
from exactschool.log.conic.forms import (
    ZERO,
    StandardForm,
    X,
    Y,
    difference,
    minus,
    standard_sides,
)
from exactschool.log.conic.steps import LocatePoint, ReadOffForm, RewriteConic, TurnAxes
from exactschool.log.step import Exercise
from exactschool.log.values import Point
from exactschool.present.blocks import Block, Formula
from exactschool.present.document import STEP_TITLES, words
from exactschool.present.page import Page
from exactschool.present.wording.conic.answer import exact_term, solved_box
from exactschool.present.wording.conic.facts import parameter_box, way_of
from exactschool.present.wording.conic.letters import letter_box, letters
from exactschool.present.wording.conic.notation import (
    ORIGINAL,
    Coordinates,
    chain,
    coordinates_after,
    entry,
    equals,
    equation_box,
    in_a_row,
    is_short,
    point_box,
    shown,
    step_of,
    the_step,
    worked,
)


def _anchor_letters(page: Page) -> tuple[Term, Term]:
    """The language's names for the coordinates of the center or vertex."""
    first, second = page.plain("conic.symbol.anchor").split()
    return Variable(first), Variable(second)


def pattern_box(form: StandardForm, page: Page, names: Coordinates = ORIGINAL) -> Box:
    """The standard form in letters."""
    known = letters(page)
    x: Term = X
    y: Term = Y
    if form.anchor != (ZERO, ZERO):
        h, k = _anchor_letters(page)
        x, y = Sum((X, Negation(h))), Sum((Y, Negation(k)))
    first = known["R" if form.type == "circle" else "A"]
    if form.type == "parabola":
        first = negated(known["l"]) if form.backward else known["l"]
    second = None if form.second is None else known["B"]
    return equation_box(page, standard_sides(form.type, form.along, (x, y), first, second), names)


def _rewrite_title(step: RewriteConic, page: Page) -> str:
    moves = {line.move for line in step.lines}
    return "conic.rewrite.completing" if "complete" in moves else "conic.rewrite.title"


STEP_TITLES[RewriteConic] = _rewrite_title


@words(RewriteConic)
def _rewrite(step: RewriteConic, page: Page) -> list[Block]:
    names = coordinates_after(page.steps)
    blocks: list[Block] = []
    for line in step.lines:
        remark = page.say(f"conic.rewrite.move.{line.move}", by=shown(line.by or ZERO))
        blocks.append(Formula(equation_box(page, line.sides, names), remark))
    return blocks


@words(ReadOffForm)
def _read_off(step: ReadOffForm, page: Page) -> list[Block]:
    form, names, known = step.form, coordinates_after(page.steps), letters(page)
    values = []
    if form.anchor != (ZERO, ZERO):
        values += [
            chain(page, *pair) for pair in zip(_anchor_letters(page), form.anchor, strict=True)
        ]
    if step.parameter is not None:
        size = minus(form.first) if form.backward else form.first
        values += [chain(page, known["l"], size), parameter_box(step.parameter, page)]
    elif form.second is None:
        values.append(chain(page, known["R"], form.first))
    else:
        values += [chain(page, known["A"], form.first), chain(page, known["B"], form.second)]
    s, _ = names.ordered(form.along)
    if form.type == "parabola":
        reason = page.say(f"conic.read_off.{'backward' if form.backward else 'forward'}", s=s)
    else:
        reason = page.say(f"conic.read_off.{form.type}", s=s) if form.second else ()
    role = "vertex" if form.type == "parabola" else "center"
    role = "circle" if form.type == "circle" else role
    anchor = page.say(f"conic.read_off.{role}", point=point_box(page, form.anchor))
    if names != ORIGINAL:
        anchor = page.say(f"conic.read_off.turned_{role}", point=point_box(page, form.anchor))
    return [
        page.paragraph("conic.read_off.compare"),
        Formula(pattern_box(form, page, names)),
        in_a_row(page, values),
        page.sentences(page.say(f"conic.type.{form.type}"), reason, anchor),
    ]


@words(LocatePoint)
def _locate(step: LocatePoint, page: Page) -> list[Block]:
    kind = step.elements.type
    if kind == "circle":
        return _radius(step, page)
    blocks = _turned_back(step, page)
    exercise: ConicExercise = page.memory[Exercise]
    counts = dict.fromkeys(("vertex", "co_vertex", "focus", "directrix", "asymptote"), 0)
    for given in exercise.given:
        counts[given.role] = counts.get(given.role, 0) + len(given.values)
    placing = _Placing(step, page)
    if way_of(step.direction) is None and kind != "parabola":
        u, v = step.direction
        blocks += [
            page.paragraph("conic.locate.across"),
            equals(page, "v", point_box(page, (minus(v), u))),
        ]
    if kind == "parabola":
        if not counts["focus"]:
            blocks += placing.points("foci", "f", step.lengths[0], "+")
        if not counts["directrix"]:
            blocks += placing.directrices("f", step.lengths[0], "−")
        return [
            *blocks,
            page.paragraph("conic.locate.axis", line=solved_box(step.solved_lines[0], page)),
        ]
    a, b, c, d = step.lengths
    if counts["vertex"] < 2:
        blocks += placing.points("vertices", "a", a, "±")
    if counts["co_vertex"] < 2 and counts["vertex"] < 4 and kind == "ellipse":
        blocks += placing.points("co_vertices", "b", b, "±")
    if counts["focus"] < 2:
        blocks += placing.points("foci", "c", c, "±")
    if counts["asymptote"] < 2 and kind == "hyperbola":
        blocks += placing.asymptotes()
    if counts["directrix"] < 2:
        blocks += placing.directrices("d", d, "±")
    return [*blocks, page.paragraph("conic.locate.axes")]


def _radius(step: LocatePoint, page: Page) -> list[Block]:
    assert step.elements.semi_axes is not None
    radius = exact_term(step.elements.semi_axes[0])
    if read := step_of(page, ReadOffForm):
        return [Formula(worked(page, "r", "√{square}", radius, square=read.form.first))]
    return [] if step.id == len(page.steps) else [equals(page, "r", radius)]


def _locate_title(step: LocatePoint, page: Page) -> str:
    return "conic.locate.radius" if step.elements.type == "circle" else "conic.locate.title"


STEP_TITLES[LocatePoint] = _locate_title


def _turned_back(step: LocatePoint, page: Page) -> list[Block]:
    turn = step_of(page, TurnAxes)
    if turn is None:
        return []
    form = the_step(page, ReadOffForm).form
    role = "vertex" if form.type == "parabola" else "center"
    blocks: list[Block] = []
    if form.anchor != (ZERO, ZERO):
        blocks.append(page.paragraph(f"conic.locate.back.{role}"))
        values = {
            "h": shown(form.anchor[0]),
            "k": shown(form.anchor[1]),
            "c": shown(turn.cos),
            "s": shown(turn.sin),
        }
        for name, template, value in zip(
            "xy", ("{h}·{c} − {k}·{s}", "{h}·{s} + {k}·{c}"), step.anchor, strict=True
        ):
            numbers = page.math(template, **values)
            blocks.append(
                equals(page, name, *([numbers] if is_short(numbers, page) else []), value)
            )
    axis, _ = coordinates_after(page.steps).ordered(form.along)
    key = "backward" if form.backward else "forward"
    blocks.append(page.paragraph(f"conic.locate.direction.{key}", s=axis))
    return [*blocks, equals(page, "u", point_box(page, step.direction))]


class _Placing:
    """Writes elements as so far from the center or vertex, along the axis or across it."""

    def __init__(self, step: LocatePoint, page: Page) -> None:
        self._step = step
        self._page = page
        self._way = way_of(step.direction)
        self._is_centered = step.anchor == (ZERO, ZERO)
        role = "vertex" if step.elements.type == "parabola" else "center"
        self._name = page.box(page.plain(f"conic.symbol.{role}"))

    def _offset(self, start: Term, sign: str, length: object) -> Box:
        if self._way in ("left", "down"):
            sign = {"+": "−", "−": "+"}.get(sign, sign)
        if start == ZERO:
            return self._page.math(f"{sign.strip('+')}{{n}}", n=length)
        return self._page.math(f"{{start}} {sign} {{n}}", start=shown(start), n=length)

    def _starts(self) -> tuple[Term, Term]:
        return self._step.anchor if self._is_centered else _anchor_letters(self._page)

    def points(self, key: str, letter: str, length: Term, sign: str) -> list[Block]:
        page, step = self._page, self._step
        name = letter_box(letter, page)
        if self._way is None:
            u, v = step.direction
            vector = "v" if key == "co_vertices" else "u"
            sides = [page.math(f"{{M}} {sign} {{n}}·{vector}", M=self._name, n=name)]
            numbers = page.math(
                f"{{M}} {sign} {{n}}·{{u}}",
                M=point_box(page, step.anchor),
                n=shown(length),
                u=point_box(page, (minus(v), u) if key == "co_vertices" else (u, v)),
            )
            if is_short(numbers, page):
                sides.append(numbers)
        else:
            index = int((self._way in ("up", "down")) != (key == "co_vertices"))
            sides = []
            for start, size in ((self._starts(), name), (step.anchor, shown(length))):
                both = [page.box(shown(term)) for term in start]
                both[index] = self._offset(start[index], sign, size)
                sides.append(page.notation.point(*both))
        if sign != "±":
            focus: Point = step.elements.foci[0]
            sides.append(point_box(page, (exact_term(focus.x), exact_term(focus.y))))
        return entry(key, [chain(page, *sides)], page, count=2 if sign == "±" else 1)

    def directrices(self, letter: str, length: Term, sign: str) -> list[Block]:
        page, step, name = self._page, self._step, letter_box(letter, self._page)
        count = 2 if sign == "±" else 1
        if self._way is None:
            u, v = step.direction
            x, y = (difference(n, start) for n, start in zip(ORIGINAL, step.anchor, strict=True))
            left = page.math("{u}·{x} + {v}·{y}", u=shown(u), v=shown(v), x=shown(x), y=shown(y))
            right = [self._offset(ZERO, sign, size) for size in (name, shown(length))]
            return [
                page.paragraph("conic.locate.directrices", count=count),
                equals(page, left, *right),
            ]
        index = int(self._way in ("up", "down"))
        sides = [
            self._offset(self._starts()[index], sign, name),
            self._offset(step.anchor[index], sign, shown(length)),
        ]
        if count == 1:
            sides.append(page.box(exact_term(step.solved_lines[-1].intercept)))
        return entry("directrices", [chain(page, ORIGINAL[index], *sides)], page, count=count)

    def asymptotes(self) -> list[Block]:
        page, step = self._page, self._step
        x, y = (shown(difference(n, start)) for n, start in zip(ORIGINAL, step.anchor, strict=True))
        if step.slope is None:
            u, v = step.direction
            a, b = map(shown, step.lengths[:2])
            along, across = point_box(page, (u, v)), point_box(page, (minus(v), u))
            numbers = page.math("{a}·{u} ± {b}·{v}", a=a, b=b, u=along, v=across)
            sides = [page.math("a·u ± b·v"), *([numbers] if is_short(numbers, page) else [])]
            return [page.paragraph("conic.locate.asymptotes"), equals(page, *sides)]
        ratio = "a/b" if self._way in ("up", "down") else "b/a"
        line = shown(multiple_term(step.slope, x))
        box = page.math(f"{{y}} = ±{ratio} {{x}} = ±{{line}}", x=x, y=y, line=line)
        return entry("asymptotes", [box], page, count=2)
