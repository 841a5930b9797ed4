"""Collects the lines of a step: one equation under the other, each with its reason beside it."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field, replace

from gmpy2 import mpq

from exactschool.arithmetic.polynomial import Polynomial
from exactschool.formula.build import (
    in_decimals,
    negated,
    polynomial_term,
    power_term,
    product_term,
    rational_term,
)
from exactschool.formula.printing import boxes
from exactschool.formula.printing.boxes import Box, Name, Sign
from exactschool.formula.tree import Term, Variable, substitute, variables
from exactschool.log.roots import Factor, Factorisation, FactorStep, RootsExercise
from exactschool.log.step import Exercise, Step
from exactschool.present.blocks import Block, Formula, Text
from exactschool.present.document import step_blocks
from exactschool.present.page import Page

# Keys of the page's memory.
_INLINE, _LAST_LINE, _SAID = "inline", "last line", "reasons said"
_MOST_ALTERNATIVES = 12


def inline_working(steps: Sequence[Step], page: Page) -> list[Block]:
    """The working of `roots_with_steps`, to stand under the equation that it solves.

    It has no titles, does not repeat that equation, and does not list the roots again at its end.
    """
    return _untitled(steps, page, {})


def worked_equation(p: Polynomial, steps: Sequence[Step], page: Page) -> list[Block]:
    """The line p = 0, and under it the working of `roots_with_steps`, from whichever form of p."""
    equation = page.math("{p} = 0", p=p)
    return [Formula(equation), *_untitled(steps, page, {_LAST_LINE: equation})]


def _untitled(steps: Sequence[Step], page: Page, memory: dict[str, object]) -> list[Block]:
    # Only what has been said once carries over: the letters and the lines are these steps' own.
    said = page.memory.setdefault(_SAID, set())
    inner = replace(page, steps=steps, memory={**memory, _INLINE: True, _SAID: said})
    return [block for step in steps for block in step_blocks(step, inner)]


def is_inline(page: Page) -> bool:
    """Whether the steps have no numbers to refer to."""
    return _INLINE in page.memory


def product_of(constant: mpq, factors: Iterable[Factor]) -> Term:
    """As in −(1/2)x(x − 1)³."""
    powers = [power_term(polynomial_term(f.polynomial), f.power) for f in factors]
    product = product_term([rational_term(abs(constant)), *powers])
    return negated(product) if constant < 0 else product


@dataclass
class Lines:
    """As the page's own methods, but a term gets the page's variable, and decimals if wanted."""

    page: Page
    decimals: bool = False
    blocks: list[Block] = field(default_factory=list)

    def box(self, value: object) -> Box:
        if isinstance(value, mpq):
            value = rational_term(value)
        elif isinstance(value, Polynomial):
            value = polynomial_term(value)
        if isinstance(value, Term):
            value = substitute(value, dict.fromkeys(variables(value), Variable(self.page.variable)))
            value = in_decimals(value) if self.decimals else value
        return self.page.box(value)

    def math(self, template: str, /, **values: object) -> Box:
        return self.page.math(template, **self._boxed(values))

    def say(self, key: str, /, **values: object) -> Text:
        return self.page.say(key, **self._boxed(values))

    def in_letter(self, letter: str) -> "Lines":
        """Adds to the same blocks, in another variable."""
        return Lines(replace(self.page, variable=letter), self.decimals, self.blocks)

    def letters(self, usual: str) -> dict[str, str]:
        """The letters of a formula, by their capitals, which they become if one is the variable."""
        shown = usual.upper() if self.page.variable in usual else usual
        return dict(zip(usual.upper(), shown, strict=True))

    def add(self, box: Box, remark: Text = ()) -> None:
        """A line that would only repeat the last one is left out."""
        if box != self.page.memory.get(_LAST_LINE):
            self.blocks.append(Formula(box, remark))
        self.page.memory[_LAST_LINE] = box

    def line(self, template: str, remark: Text = (), /, **values: object) -> None:
        self.add(self.math(template, **values), remark)

    def sentence(self, key: str, /, **values: object) -> None:
        self.blocks.append(self.page.sentences(self.say(key, **values)))

    def start(self, step: FactorStep, is_optional: bool = False) -> None:
        """The equation that the step solves, unless it stands just above.

        An optional one is left out under any equation that the exercise states.
        """
        box = self.math("{left} = 0", left=step.given or step.polynomial)
        exercise = self.page.memory.get(Exercise)
        is_known = is_inline(self.page) and _LAST_LINE not in self.page.memory
        if isinstance(exercise, RootsExercise) and exercise.polynomial.relation:
            reading = exercise.polynomial
            is_known = is_optional or reading.difference is reading.left
        if step.id > 1 or not is_known:
            self.add(box)
        elif exercise is not None and exercise.polynomial.relation:
            self.page.memory[_LAST_LINE] = self.page.box(exercise.polynomial)
        else:
            self.page.memory[_LAST_LINE] = box

    def either(self, alternatives: Iterable[Box], remark: Text = ()) -> None:
        """Equations joined by "or"."""
        distinct = list(dict.fromkeys(alternatives))
        if len(distinct) > _MOST_ALTERNATIVES:
            self.page.notation.omissions.add("items")
            distinct = [*distinct[: _MOST_ALTERNATIVES - 2], Name("…"), distinct[-1]]
        self.add(boxes.joined(distinct, Sign(self.page.plain("roots.or"))), remark)

    def solutions(self, roots: Iterable[object], remark: Text = ()) -> None:
        self.either([self.math("{x} = {root}", root=root) for root in roots], remark)

    def factors_are_zero(self, step: Factorisation) -> None:
        """Sets each factor to zero, and solves the linear ones."""
        remark: Text = ()
        said = self.page.memory.setdefault(_SAID, set())
        if len(step.factors) > 1 and "roots.product_rule" not in said:
            said.add("roots.product_rule")
            remark = self.say("roots.product_rule")
        equations = [self.math("{f} = 0", f=factor.polynomial) for factor in step.factors]
        if any(f.root is not None and f.polynomial.leading != 1 for f in step.factors):
            self.either(equations, remark)
            remark = ()
        for i, factor in enumerate(step.factors):
            if factor.root is not None:
                equations[i] = self.math("{x} = {root}", root=factor.root)
        self.either(equations, remark)

    def multiplied_by(self, factor: mpq) -> Text:
        """The remark for an equation that was multiplied by a number."""
        if abs(factor.numerator) == 1 and factor.denominator != 1:
            return self.say("roots.divide_by", number=factor.numerator * factor.denominator)
        return self.say("roots.multiply_by", number=factor)

    def divided_by(self, divisor: mpq) -> Text:
        """The remark for an equation that was divided by a number."""
        if abs(divisor.numerator) == 1 and not (self.decimals and divisor.denominator > 1):
            return self.say("roots.multiply_by", number=divisor.numerator * divisor.denominator)
        return self.say("roots.divide_by", number=divisor)

    def _boxed(self, values: dict[str, object]) -> dict[str, object]:
        return {
            name: self.box(value) if isinstance(value, mpq | Polynomial | Term) else value
            for name, value in values.items()
        }
