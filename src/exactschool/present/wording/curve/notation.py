"""How a discussion writes its function, its values and its special points."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from exactschool.formula.build import negated, product_term, sum_term
from exactschool.formula.printing.boxes import Box, Name, Row, Sign
from exactschool.formula.tree import (
    Negation,
    Numeral,
    Quotient,
    Term,
    Variable,
    substitute,
    variables,
)
from exactschool.log.curve import CurveExercise, CurveResult, FirstCurveResult, only_step
from exactschool.log.curve.steps import CancelFactor, LimitValue, Parity
from exactschool.log.step import Exercise
from exactschool.log.values import Number, Point, Span, closed_form
from exactschool.present.blocks import Block, Formula, Text
from exactschool.present.page import Page, plain
from exactschool.present.wording.derivative.rules import derivative_name
from exactschool.present.wording.notation import chain, infinity, width
from exactschool.present.wording.working.notation import span_box

MOST_WORKED = 8  # points or gaps that get a line of their own, unless all steps are asked for
_PRIMES = ("", "′", "″")
_WIDEST_PUT_IN = 40
_WIDEST_ARGUMENT = 14
_WIDEST_END = 18  # of an interval, whose ends are given exactly elsewhere
_WIDEST_EXACT = 60
_WIDEST_PACKED = 72


def say(page: Page, key: str, /, **values: object) -> Text:
    """`{f}` is the function's name, and `{y}` that of the second coordinate."""
    return page.say(key, f=function_name(page), y=ordinate(page), **values)


def function_name(page: Page) -> Name:
    """The one that was given, or else f."""
    given = exercise_of(page).function.name
    return Name(given if given not in (None, "y") else "g" if page.variable == "f" else "f")


def applied(page: Page, primes: str = "", argument: object = None) -> Box:
    """f(x), f′(x), f″(2) and the like."""
    return derivative_name(function_name(page).text, _PRIMES.index(primes), page, argument)


def ordinate(page: Page) -> Name:
    return Name("z" if page.variable == "y" else "y")


def exercise_of(page: Page) -> CurveExercise:
    exercise: CurveExercise = page.memory[Exercise]
    return exercise


def function_term(page: Page) -> Term:
    """The term that the steps work with."""
    cancelled = only_step(page.steps, CancelFactor)
    return exercise_of(page).function.left if cancelled is None else cancelled.reduced


def is_symmetric(page: Page) -> bool:
    """Whether the function is even or odd, and no period has cut off its left half."""
    parity = only_step(page.steps, Parity)
    return parity is not None and parity.kind != "neither"


def limit_box(limit: LimitValue, page: Page) -> Box:
    return page.box(limit) if isinstance(limit, Number) else infinity(1 if limit == "inf" else -1)


def argument(x: Number, name: Box, page: Page) -> Box:
    """The number itself where it is short, and else its name."""
    return page.box(x) if x.exact and width(page.box(x)) <= _WIDEST_ARGUMENT else name


def place_box(x: Number, page: Page) -> Box:
    """To stand in f(…): the number if it is short, and else the variable."""
    return argument(x, Name(page.variable), page)


def evaluated(name: Box, term: Term | None, x: Number, y: Number, page: Page) -> Box:
    """f(2) = 2²/(2 − 1) = 4. The number is put in only where that stays short."""
    sides, form = [name], closed_form(x)
    if term is not None and form is not None and variables(term) and not isinstance(term, Variable):
        put_in = page.box(substitute(term, {page.variable: form}))
        if width(put_in) <= _WIDEST_PUT_IN and (y.exact is None or put_in != page.box(y)):
            sides.append(put_in)
    return page.equals(chain(page, *sides), readable(y, page))


def readable(number: Number, page: Page, widest: int = _WIDEST_EXACT) -> Number:
    """Without a closed form that is too long to tell anything."""
    if number.exact is None or width(page.box(number)) <= widest or page.detail == "full":
        return number
    return replace(number, exact=None)


def is_short(number: Number, page: Page) -> bool:
    """Whether it has a closed form that fits into a longer formula."""
    return number.exact is not None and width(page.box(number)) <= 2 * _WIDEST_ARGUMENT


def line_box(slope: Number, intercept: Number, page: Page) -> tuple[Box, bool]:
    """mx + b, and whether that is exact."""
    m, b = closed_form(slope), closed_form(intercept)
    if m is not None and b is not None and is_short(slope, page) and is_short(intercept, page):
        return page.box(sum_term([times(m, Variable(page.variable)), b])), True
    sizes = [page.decimal(replace(n, decimal=n.decimal.lstrip("-"))) for n in (slope, intercept)]
    template = "−{m}{x}" if slope.decimal.startswith("-") else "{m}{x}"
    template += " − {b}" if intercept.decimal.startswith("-") else " + {b}"
    return page.math(template, m=sizes[0], b=sizes[1]), False


def times(factor: Term, x: Term) -> Term:
    """As in −2x/3."""
    match factor:
        case Negation(inner):
            return negated(times(inner, x))
        case Quotient(top, bottom):
            return Quotient(times(top, x), bottom)
        case Numeral(value) if not value:
            return factor
    return product_term([factor, x])


def value_line(point: Point, page: Page) -> Box:
    """f at the point, worked out."""
    x = place_box(point.x, page)
    line = evaluated(applied(page, "", x), function_term(page), point.x, point.y, page)
    if x != Name(page.variable):
        return line
    return page.listed([page.equals(x, readable(point.x, page, _WIDEST_ARGUMENT)), line])


def intervals(spans: Sequence[Span], page: Page) -> Box:
    """With "and" between them: a function that rises on each need not rise on their union."""
    items: list[Box] = []
    for i, span in enumerate(spans):
        if isinstance(span.from_, Number):
            span = replace(span, from_=readable(span.from_, page, _WIDEST_END))
        if isinstance(span.to, Number):
            span = replace(span, to=readable(span.to, page, _WIDEST_END))
        if i:
            items.append(
                Sign(page.plain("curve.and")) if i + 1 == len(spans) else page.notation.separator
            )
        items.append(span_box(span, False, page))
    return items[0] if len(items) == 1 else Row(tuple(items))


def packed(blocks: Sequence[Block], page: Page) -> list[Block]:
    """Short definitions, such as those of u and v, share a line."""
    merged: list[Block] = []
    for block in blocks:
        last = merged[-1] if merged else None
        if isinstance(block, Formula) and isinstance(last, Formula) and not last.remark:
            both = Row((last.box, Sign(";", "separator"), block.box))
            if width(both) + len(plain(block.remark)) <= _WIDEST_PACKED:
                merged[-1] = Formula(both, block.remark)
                continue
        merged.append(block)
    return merged


def first_few(groups: Sequence[Sequence[Block]], page: Page) -> list[Block]:
    """The blocks of the first few items; all of them at `--steps full`."""
    if page.detail == "full" or len(groups) <= MOST_WORKED:
        return [block for group in groups for block in group]
    shown = [block for group in groups[: MOST_WORKED // 2] for block in group]
    return [*shown, page.paragraph("curve.more", count=len(groups) - MOST_WORKED // 2)]


@dataclass(frozen=True)
class Named:
    kind: str
    name: Box
    point: Point


def names_extrema(page: Page) -> bool:
    """German schools give an extremum as a point with a name, and the others give its value."""
    return page.lang == "de"


def named_points(result: CurveResult | FirstCurveResult, page: Page) -> list[Named]:
    """The holes, extrema and inflection points, each with its letter."""
    extrema, inflections = result.extrema or (), result.inflections or ()
    kinds: dict[str, Sequence[Point]] = {
        "hole": result.holes or (),
        "maximum": [point for point in extrema if point.kind == "maximum"],
        "minimum": [point for point in extrema if point.kind == "minimum"],
        "inflection": [point for point in inflections if not point.saddle],
        "saddle": [point for point in inflections if point.saddle],
    }
    return [
        Named(kind, letter(kind, i, len(points), page), point)
        for kind, points in kinds.items()
        for i, point in enumerate(points, 1)
    ]


def letter(kind: str, index: int, count: int, page: Page) -> Box:
    """The name of a point, with an index if there are several of its kind."""
    template = "{P}_{i}" if count > 1 else "{P}"
    return page.math(template, P=page.plain(f"curve.letter.{kind}"), i=index)


def coordinates(name: Box, point: Point, page: Page) -> Box:
    """H(√2, 3) ≈ (1.414214, 3), with whichever of the two forms there are."""
    numbers = (readable(point.x, page), readable(point.y, page))
    rounded = [
        page.box(n) if n.lower == n.upper and n.lower.denominator == 1 else page.decimal(n)
        for n in numbers
    ]
    decimals = page.notation.point(*rounded)
    if not any(n.exact for n in numbers):
        return Row((name, Sign("≈"), decimals))
    exact = Row((name, page.box(Point(*numbers))))
    has_surd = any(n.exact and n.lower != n.upper for n in numbers)
    return Row((exact, Sign("≈"), decimals)) if has_surd else exact
