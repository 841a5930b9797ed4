"""The wording of `digits`."""

import math

from exactschool.arithmetic.decimals import TEN, floor_log10
from exactschool.arithmetic.rational import decimal_text
from exactschool.formula.plain import plain_text
from exactschool.formula.printing.boxes import Box, Digits, Name, Row
from exactschool.formula.tree import Numeral
from exactschool.log.digits import (
    SHORT_PLACES,
    Calculate,
    Combine,
    CompareFloat,
    DigitsExercise,
    Identify,
    Narrow,
    Nest,
    PartialSum,
    Reduce,
    RoundOff,
    Series,
    Trial,
    as_root,
    as_series,
)
from exactschool.log.step import Exercise, Log, last_of_kind, of_kind
from exactschool.log.values import Number, enclosure, rational_number
from exactschool.present.blocks import Block, Formula, Inline, Text, table
from exactschool.present.document import TOPIC_WORDING, TopicWording, words
from exactschool.present.page import Page
from exactschool.present.wording.decimals import bound_box, decimal_box, decimal_interval

_LONGEST_ECHO = 40  # of a term that the answer repeats
_DIGITS_IN_TABLE, _FEWEST_PLACES = 22, 9  # of each end of an interval, so that a row fits a line
_SERIES = {
    "exp": "e^u = 1 + u + u^2/{f2} + u^3/{f3} + … + u^n/{n} + …",
    "sin": "sin(u) = u − u^3/{f3} + u^5/{f5} − … + (−1)^n·u^(2n + 1)/{odd} + …",
    "cos": "cos(u) = 1 − u^2/{f2} + u^4/{f4} − … + (−1)^n·u^(2n)/{even} + …",
    "ln": "ln(u) = 2(z + z^3/3 + z^5/5 + … + z^(2n + 1)/(2n + 1) + …)",
}


def _exercise(page: Page) -> DigitsExercise:
    exercise: DigitsExercise = page.memory[Exercise]
    return exercise


@words(Calculate)
def _calculate(step: Calculate, page: Page) -> list[Block]:
    return [page.paragraph("digits.calculate.text", value=page.box(step.value))]


@words(Narrow)
def _narrow(step: Narrow, page: Page) -> list[Block]:
    rows: list[list[Inline | Text]] = []
    for attempt in step.attempts:
        rows.append([page.box(attempt.bits), *_bounds_and_width(attempt, page)])
    header = [page.say(f"digits.narrow.{column}") for column in ("bits", "bounds", "width")]
    no_series = page.say("digits.narrow.no_series") if _exercise(page).method == "series" else ()
    return [page.sentences(no_series, page.say("digits.narrow.text")), table(header, rows, (1, 2))]


def _bounds_and_width(attempt: Trial, page: Page) -> list[Inline | Text]:
    """The width holds for the printed ends, which an older log may have rounded further apart."""
    bounds, exponent = attempt.bounds, -attempt.places
    if bounds is None:
        return [page.say("digits.narrow.too_wide"), ""]
    if bounds.width >= TEN**exponent:
        if attempt.places >= SHORT_PLACES:
            return [page.say("digits.narrow.too_long"), _power_of_ten(exponent, page)]
        exponent = floor_log10(bounds.width) + 1
    before_point = len(str(math.floor(bounds.lower)))
    longest = max(_DIGITS_IN_TABLE - before_point, _FEWEST_PLACES)
    return [decimal_interval(bounds, page, longest), _power_of_ten(exponent, page)]


def _power_of_ten(k: int, page: Page) -> Box:
    return page.box(10**k) if k in (0, 1) else page.math("10^{k}", k=k)


@words(Nest)
def _nest(step: Nest, page: Page) -> list[Block]:
    exercise = _exercise(page)
    radicand, index = as_root(exercise.term.left) or (0, 2)
    rows: list[list[Inline | Text]] = []
    for places, lower in enumerate(step.lower_ends):
        ends = lower, lower + TEN**-places
        cells = [decimal_box(end, page, places) for end in ends]
        rows.append([*cells, *(decimal_box(end**index, page) for end in ends)])
    header = [Name("a"), Name("b"), page.math("a^{n}", n=index), page.math("b^{n}", n=index)]
    values = {"root": page.box(exercise.term), "n": index, "radicand": radicand}
    last_digit = int(step.lower_ends[-1] * TEN ** (exercise.digits + 1)) % 10
    direction = "up" if last_digit >= 5 else "down"
    return [
        page.paragraph("digits.nest.text", **values),
        table(header, rows, (2,)),
        page.paragraph(f"digits.nest.{direction}", place=exercise.digits + 1, digit=last_digit),
    ]


@words(Identify)
def _identify(step: Identify, page: Page) -> list[Block]:
    key = "digits.identify.algebraic" if step.is_algebraic else "digits.identify.identities"
    return [page.paragraph(key, value=page.box(step.value))]


@words(Reduce)
def _reduce(step: Reduce, page: Page) -> list[Block]:
    name = (as_series(step.part) or ("exp",))[0]
    return [
        page.paragraph(f"digits.reduce.{'wave' if name in ('sin', 'cos') else name}"),
        page.formula("{part} = {equal}", part=step.part, equal=step.equal),
    ]


@words(Series)
def _series(step: Series, page: Page) -> list[Block]:
    name, u = as_series(step.part) or ("exp", step.part)
    x = step.argument.lower
    if step.argument.width:
        values = {"bounds": decimal_interval(step.argument, page), "u": decimal_box(x, page)}
        start = page.say("digits.series.near", argument=page.box(u), **values)
    else:
        start = page.say("digits.series.at", u=u if isinstance(u, Numeral) else x)
    z = page.say("digits.series.z") if name == "ln" else ()
    rows = [_sum_row(row, step.places, page) for row in step.sums]
    if len(rows) > 1 and step.sums[-1].n > step.sums[-2].n + 1:
        rows.insert(-1, [Name("…"), "", ""])
    header = [Name("n"), page.math("S_n"), page.say("digits.series.tail")]
    drift = page.say("digits.series.drift", drift=bound_box(step.drift, page)) if step.drift else ()
    return [
        page.sentences(start, z),
        page.formula(_SERIES[name], **_factorials(page)),
        page.sentences(page.say("digits.series.sums"), page.say(f"digits.series.{name}")),
        table(header, rows, (1, 2)),
        page.sentences(drift, page.say("digits.series.so")),
        page.formula("{part} ∈ {value}", part=step.part, value=decimal_interval(step.value, page)),
    ]


def _factorials(page: Page) -> dict[str, Box]:
    brackets = {"even": page.math("(2n)"), "odd": page.math("(2n + 1)"), "n": Name("n")}
    general: dict[str, Box] = {key: Row((box, Digits("!"))) for key, box in brackets.items()}
    return general | {f"f{k}": Digits(f"{k}!") for k in range(2, 6)}


def _sum_row(row: PartialSum, places: int, page: Page) -> list[Inline | Text]:
    rounded = decimal_box(row.rounded, page, places)
    if row.exact is None:
        total = page.math("≈ {rounded}", rounded=rounded)
    elif row.exact == row.rounded:
        total = page.equals(None, rational_number(row.exact, places))
    else:
        total = page.math("{exact} ≈ {rounded}", exact=row.exact, rounded=rounded)
    return [page.box(row.n), total, "" if row.tail is None else bound_box(row.tail, page)]


@words(Combine)
def _combine(step: Combine, page: Page) -> list[Block]:
    return [
        page.paragraph("digits.combine.text"),
        page.formula("{term} ∈ {value}", term=step.term, value=decimal_interval(step.value, page)),
    ]


@words(CompareFloat)
def _compare_float(step: CompareFloat, page: Page) -> list[Block]:
    if step.value is None:
        return [page.paragraph("digits.compare_float.nothing")]
    decimal = decimal_text(step.value, _exercise(page).digits)
    shown = page.decimal(Number(decimal, step.value, step.value, None))
    return [page.paragraph("digits.compare_float.text", value=shown)]


@words(RoundOff)
def _round(step: RoundOff, page: Page) -> list[Block]:
    if step.value is None or step.value.lower == step.value.upper:
        return []  # the answer says it
    if any(of_kind(page.steps, Nest)):
        return []
    bounds = decimal_interval(enclosure(step.value), page)
    return [page.paragraph("digits.round.text", bounds=bounds, count=_exercise(page).digits)]


def _statement(exercise: DigitsExercise, page: Page) -> Text:
    return page.say("digits.statement", term=page.box(exercise.term), count=exercise.digits)


def _answer(log: Log, page: Page) -> list[Block]:
    assert isinstance(log.input, DigitsExercise)
    step, term = last_of_kind(log.steps, RoundOff), log.input.term.left
    if step.value is None:
        assert step.bounds is not None
        return [page.paragraph("digits.tie", bounds=decimal_interval(step.bounds, page))]
    echo: Box | None = page.box(term) if len(plain_text(term)) <= _LONGEST_ECHO else None
    is_new = step.value.lower == step.value.upper or any(of_kind(log.steps, Identify))
    if not is_new:
        template = "≈ {value}" if echo is None else "{term} ≈ {value}"
        return [page.formula(template, term=echo, value=page.decimal(step.value))]
    is_repeated = isinstance(term, Numeral) or plain_text(term) == step.value.exact
    return [Formula(page.equals(None if is_repeated else echo, step.value))]


TOPIC_WORDING[DigitsExercise] = TopicWording(
    readings=lambda exercise: (exercise.term,), statement=_statement, answer=_answer
)
