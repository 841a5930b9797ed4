"""Long division, laid out as at school."""

from gmpy2 import mpq

from exactschool.arithmetic.polynomial import Polynomial
from exactschool.formula.build import polynomial_term
from exactschool.formula.printing.boxes import Box, Row, Sign
from exactschool.log.divide import DivideExercise, Division, LongDivision, MultiplyBack
from exactschool.log.step import Exercise, Log, last_of_kind
from exactschool.present.blocks import Block, Cell, Table, Text
from exactschool.present.document import TOPIC_WORDING, TopicWording, words
from exactschool.present.page import Page
from exactschool.present.writers.fitting import column_widths

_WIDEST = 70  # characters; a wider division is told round by round
_HIGHEST_DEGREE = 12
_ROUNDS_TOLD = 4


def division_blocks(division: Division, page: Page) -> list[Block]:
    """The scheme of the page's language, for a division with at least one round."""
    complete = division.rounds[-1].rest == division.remainder
    if complete and division.dividend.degree <= _HIGHEST_DEGREE:
        for layout in (_colon_form, _colon_form_below) if page.lang == "de" else (_bracket_form,):
            blocks = layout(division, page)
            widths = [w for b in blocks if isinstance(b, Table) for w in column_widths(b)]
            if sum(widths) + division.dividend.degree + 4 <= _WIDEST:
                return blocks
    return _round_by_round(division, page)


def _round_by_round(division: Division, page: Page) -> list[Block]:
    blocks: list[Block] = []
    rest = division.dividend
    for number, round_ in enumerate(division.rounds[:_ROUNDS_TOLD], 1):
        values = {
            "rest": rest,
            "term": round_.term,
            "divisor": division.divisor,
            "left": round_.rest,
        }
        remark = page.say("divide.round", number=number)
        blocks.append(page.formula("{rest} − {term}·({divisor}) = {left}", remark, **values))
        rest = round_.rest
    if rest != division.remainder:
        blocks.append(page.paragraph("divide.and_so_on"))
    return blocks


def _term(coefficient: mpq, power: int, page: Page, first: bool) -> list[Box]:
    """A missing power is written with the coefficient 0, to keep its column."""
    size = page.box(Polynomial.monomial(abs(coefficient), power))
    if not coefficient and power:
        size = page.math("0{power}", power=Polynomial.monomial(1, power))
    if first:
        return [Sign("−", "tight"), size] if coefficient < 0 else [size]
    return [Sign("−" if coefficient < 0 else "+"), size]


def _line(
    p: Polynomial, lowest: int, top: int, page: Page, opening: str = "", underlined: bool = False
) -> list[Cell]:
    """The terms of p down to a power, each followed by a slim column for a closing bracket."""
    highest = max(p.degree, lowest)
    cells = []
    for power in range(top, -1, -1):
        if not lowest <= power <= highest:
            cells += [Cell(align="right"), Cell(align="left")]
            continue
        first = power == highest
        items = [Sign(sign, "tight") for sign in opening * first]
        term = Row((*items, *_term(p.coefficient(power), power, page, first)))
        closer: Text = (Sign(")", "tight"),) if opening and power == lowest else ()
        cells += [Cell((term,), "right", 0, underlined), Cell(closer, "left", 0, underlined)]
    return cells


def _working(division: Division, page: Page) -> list[list[Cell]]:
    """Below the dividend: each product, and what is left with the next terms brought down."""
    top, rows = division.dividend.degree, []
    for round_, following in zip(division.rounds, [*division.rounds[1:], None], strict=True):
        rows.append(_line(round_.product, round_.term.degree, top, page, "−(", underlined=True))
        lowest = (
            following.term.degree if following else min([p for p, _ in round_.rest.terms()] or [0])
        )
        rows.append(_line(round_.rest, lowest, top, page))
    return rows


def _bracket_form(division: Division, page: Page) -> list[Block]:
    top = division.dividend.degree
    quotient = [Cell(c.text, c.align, 0, True) for c in _line(division.quotient, 0, top, page)]
    first, *others = _line(division.dividend, 0, top, page)
    rows = [
        [Cell(align="right"), *quotient],
        [Cell((page.box(division.divisor),), "right"), Cell(first.text, "right", 1), *others],
        *([Cell(align="right"), *row] for row in _working(division, page)),
    ]
    return [Table(tuple(map(tuple, rows)), tight=True)]


def outcome_of(division: Division, page: Page) -> Box:
    """The quotient, and the remainder over the divisor."""
    values = {"q": division.quotient, "d": division.divisor}
    if not division.remainder:
        return page.box(division.quotient)
    if not division.quotient:
        return page.math("{r}/{d}", r=division.remainder, **values)
    if division.remainder.leading < 0:
        return page.math("{q} − {r}/{d}", r=-division.remainder, **values)
    return page.math("{q} + {r}/{d}", r=division.remainder, **values)


def _colon_form(division: Division, page: Page, outcome: bool = True) -> list[Block]:
    tail = page.math(
        ": ({d}) = {q}" if outcome else ": ({d})", d=division.divisor, q=outcome_of(division, page)
    )
    rows = [
        [*_line(division.dividend, 0, division.dividend.degree, page, "("), Cell((tail,), "left")],
        *([*row, Cell(align="left")] for row in _working(division, page)),
    ]
    return [Table(tuple(map(tuple, rows)), tight=True)]


def _colon_form_below(division: Division, page: Page) -> list[Block]:
    values = {"p": division.dividend, "d": division.divisor, "q": outcome_of(division, page)}
    return [*_colon_form(division, page, False), page.formula("({p}) : ({d}) = {q}", **values)]


@words(LongDivision)
def _long_division(step: LongDivision, page: Page) -> list[Block]:
    division, exercise = step.division, page.memory[Exercise]
    blocks: list[Block] = []
    for reading, p in (
        (exercise.dividend, division.dividend),
        (exercise.divisor, division.divisor),
    ):
        if reading.left != polynomial_term(p, page.variable):
            blocks.append(page.paragraph("divide.in_order", written=reading, p=p))
    if not division.rounds:
        return [*blocks, page.paragraph("divide.lower_degree")]
    return [*blocks, page.paragraph("divide.method"), *division_blocks(division, page)]


@words(MultiplyBack)
def _multiply_back(step: MultiplyBack, page: Page) -> list[Block]:
    division = last_of_kind(page.steps, LongDivision).division
    values = {"q": division.quotient, "d": division.divisor, "product": step.product}
    blocks: list[Block] = [page.formula("{q}·{d} = {product}", **values)]
    key = "divide.plus_remainder" if division.remainder else "divide.is_dividend"
    return [*blocks, page.paragraph(key, remainder=division.remainder)]


def _answer(log: Log, page: Page) -> list[Block]:
    division = last_of_kind(log.steps, LongDivision).division
    template = "({p}) : ({d}) = {outcome}" if page.lang == "de" else "{p}/{d} = {outcome}"
    values = {"p": division.dividend, "d": division.divisor, "outcome": outcome_of(division, page)}
    parts = page.paragraph(
        "divide.answer", quotient=division.quotient, remainder=division.remainder
    )
    return [parts, page.formula(template, **values)] if division.quotient else [parts]


TOPIC_WORDING[DivideExercise] = TopicWording(
    readings=lambda exercise: (exercise.dividend, exercise.divisor),
    statement=lambda exercise, page: page.say(
        "divide.statement", dividend=exercise.dividend, divisor=exercise.divisor
    ),
    answer=_answer,
)
