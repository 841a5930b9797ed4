"""The wording of the conclusions that are drawn from elements."""

from collections.abc import Callable

from exactschool.formula.build import power_term
from exactschool.formula.printing.boxes import Box
from exactschool.formula.tree import Call, Negation, Product, Quotient, Sum, Term, substitute
from exactschool.log.conic.forms import ONE, ZERO, Pair, minus
from exactschool.log.conic.given import ROLES
from exactschool.log.conic.relations import RELATIONS, letters_of, sides_of
from exactschool.log.conic.steps import ConicItem, Fact, FindLengths, LocatePoint, UseElements
from exactschool.present.blocks import Block, Formula, Text
from exactschool.present.document import words
from exactschool.present.page import Page
from exactschool.present.wording.conic.letters import (
    law_box,
    letter_box,
    letters,
    p_reaches_vertex,
)
from exactschool.present.wording.conic.notation import (
    chain,
    equals,
    is_short,
    line_box,
    point_box,
    shown,
    step_of,
)
from exactschool.present.wording.conic.statement import joined

_DIRECTION = "direction of the axis"  # a key of `page.memory`


def item_text(item: ConicItem, page: Page) -> Text:
    """Such as: the focus (3, 0)."""
    box = line_box(page, item.values) if len(item.values) == 3 else point_box(page, item.values)
    located = step_of(page, LocatePoint)
    if item.role == "center" and located and located.elements.type == "circle":
        return page.say("conic.the.center_of_circle", item=box)
    return page.say(f"conic.the.{item.role}", item=box)


def way_of(direction: Pair) -> str | None:
    """Right, left, up or down; None for an oblique unit vector."""
    x, y = direction
    if y == ZERO:
        return "right" if x == ONE else "left"
    if x == ZERO:
        return "up" if y == ONE else "down"
    return None


def parameter_box(parameter: Pair, page: Page) -> Box:
    """p = …, with the language's meaning of p."""
    return chain(page, "p", parameter[0] if p_reaches_vertex(page) else parameter[1])


@words(UseElements, FindLengths)
def _facts(step: UseElements | FindLengths, page: Page) -> list[Block]:
    blocks: list[Block] = []
    for fact in step.facts:
        word = _formula if fact.relation in RELATIONS else _WORDING[fact.relation.partition(".")[0]]
        blocks += word(fact, page)
    return blocks


def _length(fact: Fact, page: Page, *working: object) -> Formula:
    """letter = working = value, and the parabola's p if the letter is not just that."""
    letter = letter_box(fact.gives, page)
    remark: Text = ()
    if fact.parameter is not None and letter != page.box("p"):
        remark = page.say("conic.fact.so", formula=parameter_box(fact.parameter, page))
    elif fact.relation == "d = A/c":
        remark = page.say("conic.fact.to_directrix")
    return equals(page, letter, *working, fact.values[0], remark=remark)


def _formula(fact: Fact, page: Page) -> list[Block]:
    formula = sides_of(fact.relation)[1]
    numbers = substitute(formula, dict(zip(letters_of(fact.relation), fact.inputs, strict=True)))
    working = (
        [substitute(formula, letters(page))] if len(fact.inputs) > 1 or "^" in fact.relation else []
    )
    if is_short(page.box(shown(numbers)), page):
        working.append(numbers)
    blocks: list[Block] = []
    if laws := RELATIONS[fact.relation].laws:
        listed = joined([(law_box(law, page),) for law in laws], page)
        blocks.append(page.paragraph("conic.fact.law", laws=listed))
    return [*blocks, _length(fact, page, *working)]


def _given(fact: Fact, page: Page) -> list[Block]:
    (item,) = fact.items
    if fact.gives in "εr":
        value = chain(page, letter_box(fact.gives, page), fact.values[0])
        return [page.paragraph("conic.fact.as_given", value=value)]
    phrase = page.say(f"conic.given.{item.role}", count=1, items=page.box(shown(item.values[0])))
    working = []
    if ROLES[item.role].multiple == 2:
        working.append(page.math("{whole}/2", whole=shown(item.values[0])))
    return [page.paragraph("conic.fact.given", given=phrase), _length(fact, page, *working)]


def _type(fact: Fact, page: Page) -> list[Block]:
    conic = page.say(f"conic.a.{fact.gives}")
    if fact.relation == "type.item":
        role = fact.items[0].role
        return [
            page.paragraph("conic.fact.type.item", conic=conic, what=page.say(f"conic.only.{role}"))
        ]
    if fact.relation == "type.fits":
        return [page.paragraph("conic.fact.type.fits", conic=conic)]
    first, second = ("ε", "1") if fact.relation == "type.eccentricity" else ("c", "a")
    sign = "<" if fact.gives == "ellipse" else ">"
    reason = page.math(f"{{first}} {sign} {second}", first=letter_box(first, page))
    return [page.paragraph("conic.fact.type.compared", conic=conic, reason=reason)]


def _less(first: Term, second: Term) -> Term:
    return Sum((first, Negation(second)))


def _distance_working(point: tuple[Term, ...], other: tuple[Term, ...]) -> Term:
    if len(other) == 2:
        offsets = [_less(s, x) for x, s in zip(point, other, strict=True) if x != s]
        if len(offsets) == 1:
            return Call("abs", offsets[0])
        return Call("sqrt", Sum(tuple(power_term(offset, 2) for offset in offsets)))
    a, b, c = other
    if ZERO in (a, b):
        return Call("abs", _less(point[0] if b == ZERO else point[1], minus(c)))
    products = [Product((factor, x)) for factor, x in zip((a, b), point, strict=True)]
    top = Call("abs", Sum((*products, c) if c != ZERO else tuple(products)))
    return Quotient(top, Call("sqrt", Sum((power_term(a, 2), power_term(b, 2)))))


def _distance(fact: Fact, page: Page) -> list[Block]:
    first, second = fact.items
    sentence = page.paragraph(
        "conic.fact.distance", first=item_text(first, page), second=item_text(second, page)
    )
    if fact.values[0] == ZERO:
        return [sentence, _length(fact, page)]
    return [sentence, _length(fact, page, _distance_working(first.values, second.values))]


def _offsets(fact: Fact, page: Page) -> list[Block]:
    origin, point = (item_text(item, page) for item in fact.items)
    s, t = (chain(page, *pair) for pair in zip("st", fact.values, strict=True))
    return [page.paragraph("conic.fact.offsets", origin=origin, point=point, s=s, t=t)]


def _slope(fact: Fact, page: Page) -> list[Block]:
    way = way_of(page.memory[_DIRECTION])
    line, ratio = (
        line_box(page, fact.items[0].values),
        chain(page, page.math("m = b/a"), fact.values[0]),
    )
    if way in ("up", "down"):
        steep = chain(page, page.math("a/b"), fact.values[1])
        return [page.paragraph("conic.fact.slope.vertical", line=line, steep=steep), Formula(ratio)]
    key = "oblique" if way is None else "horizontal"
    return [page.paragraph(f"conic.fact.slope.{key}", line=line), Formula(ratio)]


def _direction(fact: Fact, page: Page) -> list[Block]:
    direction = page.memory[_DIRECTION] = fact.values[0], fact.values[1]
    items = joined([item_text(item, page) for item in fact.items], page)
    how = fact.relation.removeprefix("direction.")
    kind = "parabola" if letters(page).get("f") else "central"
    axis = page.say(f"conic.fact.axis.{kind}")
    reason = (
        () if how == "given" else page.say(f"conic.fact.direction.{how}", items=items, axis=axis)
    )
    way = way_of(direction)
    if way is None:
        outcome = page.say(f"conic.fact.oblique.{kind}", u=point_box(page, direction))
    elif kind == "parabola":
        why = how if how in ("points", "directrix") else "plain"
        outcome = page.say(f"conic.fact.opens.{why}", way=page.say(f"conic.way.{way}"))
    else:
        runs = page.say(f"conic.way.{'vertical' if way in ('up', 'down') else 'horizontal'}")
        outcome = page.say(f"conic.fact.{'so_runs' if reason else 'runs'}", axis=axis, way=runs)
    return [page.sentences(reason, outcome)]


def _point_name(role: str, page: Page) -> Box:
    return page.box(page.plain(f"conic.symbol.{role}"))


def _center(fact: Fact, page: Page) -> list[Block]:
    texts = [item_text(item, page) for item in fact.items]
    name, working = _point_name("center", page), []
    if fact.relation == "midpoint":
        first, second = (item.values for item in fact.items)
        halves = [
            page.math("({x} + {y})/2", x=shown(x), y=shown(y))
            for x, y in zip(first, second, strict=True)
        ]
        working.append(page.notation.point(*halves))
        sentence = page.paragraph(f"conic.fact.midpoint.{fact.items[0].role}")
    else:
        items = joined(texts if fact.relation == "crossing" else texts[1:], page)
        sentence = page.paragraph(f"conic.fact.{fact.relation}", items=items)
    return [sentence, equals(page, name, *working, point_box(page, fact.values))]


def _shift(fact: Fact, page: Page) -> list[Block]:
    (start,) = fact.items
    letter = "f" if fact.gives == "vertex" else "a" if start.role == "vertex" else "c"
    sign = "+" if fact.relation == "forward" else "−"
    working = page.math(
        f"{{start}} {sign} {{length}}·{{u}}",
        start=point_box(page, start.values),
        length=shown(fact.inputs[0]),
        u=point_box(page, page.memory[_DIRECTION]),
    )
    return [
        page.paragraph(
            f"conic.fact.shift.{fact.gives}",
            start=item_text(start, page),
            length=letter_box(letter, page),
        ),
        equals(page, _point_name(fact.gives, page), working, point_box(page, fact.values)),
    ]


def _minor(fact: Fact, page: Page) -> list[Block]:
    return [page.paragraph("conic.fact.minor", point=point_box(page, fact.values))]


_WORDING: dict[str, Callable[[Fact, Page], list[Block]]] = {
    "given": _given,
    "type": _type,
    "distance": _distance,
    "offsets": _offsets,
    "slope": _slope,
    "direction": _direction,
    "minor": _minor,
    **dict.fromkeys(("midpoint", "crossing", "meets", "foot", "between"), _center),
    **dict.fromkeys(("forward", "backward"), _shift),
}
