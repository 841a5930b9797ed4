"""What wording writes with: sentences from the catalogue, and values laid out as formulas."""

from __future__ import annotations

import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field, replace
from typing import Any, Literal

from gmpy2 import mpq, mpz

from exactschool import catalogue
from exactschool.arithmetic.interval import Interval
from exactschool.arithmetic.polynomial import Polynomial
from exactschool.arithmetic.rational import to_rational
from exactschool.formula.build import polynomial_term, rational_term
from exactschool.formula.printing import boxes
from exactschool.formula.printing.boxes import Box, Digits, Fence, Level, Name, Row, Sign
from exactschool.formula.printing.layout import Notation
from exactschool.formula.printing.template import typeset
from exactschool.formula.printing.to_text import to_text
from exactschool.formula.reading.numerals import DecimalMark
from exactschool.formula.reading.reader import Reading
from exactschool.formula.tree import Term
from exactschool.log.step import Step
from exactschool.log.values import Number, Point, Span, closed_form, is_point
from exactschool.present.blocks import Formula, Inline, Paragraph, Text

Detail = Literal["full", "normal", "none"]

_GAPS = re.compile(r"\$([^$]*)\$|\{(\w+)\}")
_MOST_DIGITS, _MOST_TERMS = 40, 16
_MOST_DIGITS_WHOLE, _MOST_TERMS_WHOLE = 1200, 120
_PLACES_IN_STEPS = 30


def notation_for(lang: str, decimal: DecimalMark | None) -> Notation:
    german = lang == "de"
    comma = decimal == "comma" if decimal else german
    return Notation("," if comma else ".", german, german, _MOST_DIGITS, _MOST_TERMS)


@dataclass(frozen=True)
class Page:
    """One list of steps, being worded. In every template, `{x}` is the variable."""

    lang: str
    notation: Notation
    detail: Detail = "normal"
    variable: str = "x"
    steps: Sequence[Step] = ()
    prefix: str = ""  # "3." in the substeps of step 3
    memory: dict[Any, Any] = field(default_factory=dict)  # for this list's wording, such as names

    @property
    def whole(self) -> Page:
        """For the statement and the answer, which shorten only what would fill pages."""
        notation = replace(
            self.notation, most_digits=_MOST_DIGITS_WHOLE, most_terms=_MOST_TERMS_WHOLE
        )
        return replace(self, notation=notation)

    def label(self, step_id: int) -> str:
        return f"{self.prefix}{step_id}"

    def used(self, step: Step, index: int = 0) -> Step:
        return self.steps[step.uses[index] - 1]

    def box(self, value: object) -> Box:
        """A str is a symbol's name. A number without a closed form is a decimal after ≈."""
        match value:
            case int() | mpz() | mpq():
                return self.notation.term(rational_term(value))
            case "inf":
                return Name("∞")
            case "-inf":
                return boxes.signed("−", Name("∞"))
            case str():
                return _symbol(value)
            case Polynomial():
                return self.notation.term(polynomial_term(value, self.variable))
            case Interval():
                return self.interval(value.lower, value.upper)
            case Number():
                return self._number(value)
            case Point():
                return self.notation.point(self.box(value.x), self.box(value.y))
            case Span():
                return self._span(value)
            case Reading(left=left, relation=relation, right=right):
                sides = [self.box(side) for side in (left, right) if side is not None]
                return boxes.joined(sides, Sign(relation or "="))
        if isinstance(value, Box):
            return value
        if isinstance(value, Term):
            return self.notation.term(value)
        raise TypeError(value)

    def math(self, template: str, /, **values: object) -> Box:
        """See `formula.printing.template` for the notation."""
        values.setdefault("x", self.variable)
        return typeset(template, self.notation, lambda name: self.box(values[name]))

    def say(self, key: str, /, **values: object) -> Text:
        """A catalogue entry, in which `$…$` is a formula template. Outside one, a str is text."""
        values.setdefault("x", Name(self.variable))
        pieces = _GAPS.split(catalogue.template(key, self.lang, values.get("count")))
        text: list[Inline] = []
        for i in range(0, len(pieces), 3):
            text += [pieces[i]] if pieces[i] else []
            if i + 1 < len(pieces) and pieces[i + 1] is not None:
                text.append(self.math(pieces[i + 1], **values))
            elif i + 1 < len(pieces):
                text += self._in_prose(values[pieces[i + 2]])
        return tuple(text)

    def plain(self, key: str, /, **values: object) -> str:
        """As `say`, for the labels and the alt text of a figure."""
        return plain(self.say(key, **values))

    def paragraph(self, key: str, /, **values: object) -> Paragraph:
        return Paragraph(self.say(key, **values))

    def in_words(self, names: Sequence[str]) -> str:
        """As in "zeros, poles and holes"."""
        *first, last = names
        if not first:
            return last
        between, before_last = (
            self.plain(f"document.words.{k}") for k in ("between", "before_last")
        )
        return between.join(first) + before_last + last

    def sentences(self, *texts: Text) -> Paragraph:
        """One paragraph of several sentences; empty ones are left out."""
        space = () if self.lang == "zh" else (" ",)
        return Paragraph(
            tuple(part for text in texts if text for part in (*space, *text))[len(space) :]
        )

    def formula(self, template: str, remark: Text = (), /, **values: object) -> Formula:
        return Formula(self.math(template, **values), remark)

    def listed(self, values: Iterable[object], most: int | None = None) -> Box:
        """With the language's separator; past `most`, the middle is left out."""
        items = list(values)
        if most is not None and len(items) > most:
            self.notation.omissions.add("items")
            items = [*items[: most - 2], Name("…"), items[-1]]
        return self.notation.listed([self.box(item) for item in items])

    def interval(self, start: object, end: object, closed: tuple[bool, bool] = (True, True)) -> Box:
        return self.notation.interval(self.box(start), self.box(end), *closed)

    def open_interval(self, interval: Interval) -> Box:
        return self.interval(interval.lower, interval.upper, (False, False))

    def union(self, spans: Sequence[Span]) -> Box:
        return boxes.joined([self.box(span) for span in spans] or [Name("∅")], Sign("∪"))

    def decimal(self, number: Number) -> Box:
        """In a step, a very long decimal is cut short; an answer has every digit."""
        whole, _, places = number.decimal.partition(".")
        in_step = self.notation.most_digits == _MOST_DIGITS
        if in_step and max(len(places) - _PLACES_IN_STEPS, len(whole) - _MOST_DIGITS) > 0:
            self.notation.omissions.add("digits")
            whole = whole if len(whole) <= _MOST_DIGITS else f"{whole[:10]}…{whole[-10:]}"
            places = places if len(places) <= _PLACES_IN_STEPS else f"{places[:20]}…"
            return self.notation.decimal(f"{whole}.{places}".removesuffix("."))
        return self.notation.decimal(number.decimal)

    def equals(self, name: object, number: Number) -> Box:
        """x = 3, x = −3/2 = −1.5, x = √2 ≈ 1.414214 or x ≈ 2.094551; with no name, what follows."""
        items: list[Box] = [] if name is None else [self.box(name)]
        if (term := closed_form(number)) is not None:
            items += [Sign("="), self.box(term)][not items :]
        rational = number.lower if number.lower == number.upper else None
        if rational is None or term is None or to_rational(number.decimal) != rational:
            items += [Sign("≈"), self.decimal(number)]
        elif rational.denominator != 1:
            items += [Sign("="), self.decimal(replace(number, decimal=number.decimal.rstrip("0")))]
        return Row(tuple(items)) if len(items) > 1 else items[0]

    def sign(self, sign: int) -> Box:
        """For a sign table."""
        return Sign("+" if sign > 0 else "−", "tight") if sign else Digits("0")

    def _number(self, number: Number) -> Box:
        if (term := closed_form(number)) is not None:
            return self.box(term)
        return Row((Sign("≈", "tight"), self.decimal(number)), Level.SIGNED)

    def _span(self, span: Span) -> Box:
        if span.from_ == "-inf" and span.to == "inf":
            return Name("ℝ")
        if is_point(span):
            return Fence("{", self.box(span.to), "}")
        return self.interval(span.from_, span.to, (span.from_closed, span.to_closed))

    def _in_prose(self, value: object) -> Text:
        if isinstance(value, catalogue.Phrase):
            return (value.text(self.lang),)
        if isinstance(value, str) or (isinstance(value, int) and value >= 0):
            return (str(value),)
        return value if isinstance(value, tuple) else (self.box(value),)


def plain(text: Text) -> str:
    return "".join(part if isinstance(part, str) else to_text(part) for part in text)


def _symbol(name: str) -> Box:
    """A name such as f_1′ has its index below, and its primes on the letter."""
    letter, _, rest = name.partition("_")
    index = rest.rstrip("′″‴")
    if not index:
        return Name(name)
    below = boxes.Digits(index) if index.isdigit() else Name(index)
    return boxes.Script(Name(letter + rest[len(index) :]), below=below)
