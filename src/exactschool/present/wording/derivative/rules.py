"""The wording of one differentiation: the rule, its parts, and these put in."""

from __future__ import annotations

from collections.abc import Sequence

from exactschool.formula.printing import boxes
from exactschool.formula.printing.boxes import Box, Fence, Level, Name, Row, Script, Sign
from exactschool.formula.printing.to_text import to_text
from exactschool.formula.tree import (
    Negation,
    Product,
    Quotient,
    Term,
    Variable,
    substitute,
    variables,
)
from exactschool.log.derivative import DerivativeExercise, Derived, Rule, RuleUsed
from exactschool.log.step import Step, of_kind
from exactschool.present.blocks import Block, Formula, Text
from exactschool.present.document import words
from exactschool.present.page import Page
from exactschool.present.wording.working.scene import is_new

_PRIMES = ("", "′", "″", "‴")
_EQUALS = Sign("=")
_WIDEST_LINE = 72


def letter_of(exercise: DerivativeExercise) -> str:
    """The name of the function."""
    name = exercise.function.name
    if name is not None and name != "y":
        return name
    return "g" if exercise.function.variable == "f" else "f"


def derivative_name(letter: str, order: int, page: Page, argument: object = None) -> Box:
    """As in f″(x) or f⁽⁴⁾(2). With no argument, it is the variable."""
    if order < len(_PRIMES):
        name: Box = Name(letter + _PRIMES[order])
    else:
        name = Script(Name(letter), above=Fence("(", page.box(order), ")"))
    inside = page.box(page.variable if argument is None else argument)
    return Row((name, Fence("(", inside, ")")), Level.POWER)


def derivative_blocks(
    steps: Sequence[Step], name: str | Box, page: Page, compact: bool = False
) -> list[Block]:
    """The steps of `derivative_with_steps`, with no title.

    `name` is that of the result: a text such as "f″", or a whole box from `derivative_name`.
    The formula of a rule is given only the first time that a printout uses it. With `compact`, the
    forms of the result run on in one formula.
    """
    *inner, whole = of_kind(steps, RuleUsed)
    if isinstance(name, str):
        name = derivative_name(name, 0, page)
    by_function = {step.function: step for step in inner}
    has_letters = whole.method in ("product", "quotient", "chain")
    lettered = [part.term for part in _own_parts(whole)] if has_letters else []
    worked = [step for step in inner if _needs_a_line(step)]
    # The lines for u and v show how the parts are differentiated.
    by_eye = [] if has_letters else [step for step in inner if step not in worked]
    blocks = _rules(whole, by_eye, page)
    for step in worked:
        if step.function not in lettered:
            line = equal_sides([_primed(step.function, page), *_working(step, page)])
            blocks.append(Formula(line, _remark(step, page)))
    if has_letters:
        blocks += _lettered_parts(whole, by_function, page)
    # Where u and v have been named, they show the form that the rule was applied to.
    working = [page.box(line) for line in whole.lines] if has_letters else _working(whole, page)
    if compact:
        return [*blocks, Formula(equal_sides([name, *working]))]
    return [*blocks, *_result_lines(name, working)]


@words(RuleUsed)
def _within_a_differentiation(step: RuleUsed, page: Page) -> list[Block]:
    return []  # `derivative_blocks` prints the list as a whole


def _result_lines(name: Box, working: list[Box]) -> list[Block]:
    """On one line if that is short, and else one below the other."""
    whole = equal_sides([name, *working])
    if len(to_text(whole)) <= _WIDEST_LINE or not isinstance(whole, Row):
        return [Formula(whole)]
    first, *others = whole.items[2::2]
    return [Formula(Row((name, _EQUALS, first))), *(Formula(Row((_EQUALS, one))) for one in others)]


def _rules(whole: RuleUsed, by_eye: list[RuleUsed], page: Page) -> list[Block]:
    """Names the main rule, and those for the parts that get no line of their own."""
    methods: list[Rule] = []
    for step in (whole, *reversed(by_eye)):
        if step is whole or not _is_linear_monomial(step):
            methods.append(step.method)
        if step.method == "power" and _has_constant_factor(step.prepared or step.function):
            methods.append("factor")
    # A rule for a part is named only the first time.
    is_first = {
        method: is_new(f"derivative.name.{method}", page) for method in dict.fromkeys(methods)
    }
    if whole.method == "sum" and not any(is_first.values()):
        return [page.paragraph("derivative.term_by_term")]
    methods = [method for method, new in is_first.items() if new or method == whole.method]
    listed: Text = page.say(f"derivative.name.{methods[0]}")
    for count, method in enumerate(methods[1:], 2):
        listed += page.say("derivative.and" if count == len(methods) else "derivative.comma")
        listed += page.say(f"derivative.name.{method}")
    blocks: list[Block] = [page.paragraph("derivative.by", rules=listed)]
    stated = methods if whole.method in ("sum", "factor", "power") else [whole.method]
    formulas = [_formula(method, page) for method in stated if _is_new_formula(method, page)]
    if formulas:
        blocks.append(Formula(page.listed(formulas)))
    if whole.method == "logarithmic":
        logarithm = page.math("ln({f}) = {log}", f=whole.function, log=whole.parts[0].term)
        blocks.append(Formula(logarithm))
    return blocks


def _is_linear_monomial(step: RuleUsed) -> bool:
    """Nobody cites the power rule for x or 3x."""
    return step.method == "power" and not variables(step.lines[-1])


def _has_constant_factor(term: Term) -> bool:
    return isinstance(term.operand if isinstance(term, Negation) else term, Product | Quotient)


def _needs_a_line(step: RuleUsed) -> bool:
    """A person writes a sum or a basic derivative down at once."""
    if step.method in ("sum", "factor"):
        return step.prepared is not None
    return step.method != "basic" and (step.method != "power" or len(step.lines) > 1)


def _own_parts(step: RuleUsed) -> tuple[Derived, ...]:
    return step.parts[1:] if step.method == "chain" else step.parts


def _lettered_parts(whole: RuleUsed, by_function: dict[Term, RuleUsed], page: Page) -> list[Block]:
    """A line for each of u and v, or for the outer and the inner function."""
    u, v, g = _letters(page)
    blocks: list[Block] = []
    if whole.method == "chain":
        outer = whole.parts[0]
        term, slope = (
            substitute(one, {page.variable: Variable(u)}) for one in (outer.term, outer.derivative)
        )
        first = equal_sides([derivative_name(g, 0, page, u), page.box(term)])
        second = equal_sides([derivative_name(g, 1, page, u), page.box(slope)])
        blocks.append(Formula(page.listed([first, second])))
    for letter, part in zip((u, v), _own_parts(whole), strict=False):
        step = by_function.get(part.term)
        working, remark = [page.box(part.derivative)], Text()
        if step is not None and _needs_a_line(step):
            working, remark = _working(step, page), _remark(step, page)
        first = equal_sides([Name(letter), page.box(part.term)])
        blocks.append(
            Formula(page.listed([first, equal_sides([Name(f"{letter}′"), *working])]), remark)
        )
    return blocks


def _working(step: RuleUsed, page: Page) -> list[Box]:
    lines = [page.box(line) for line in step.lines]
    if step.prepared is not None and page.box(step.prepared) != page.box(step.function):
        lines.insert(0, _primed(step.prepared, page))
    return lines


def _remark(step: RuleUsed, page: Page) -> Text:
    """The formula of the quotient rule is too tall for a remark."""
    name = page.say(f"derivative.name.{step.method}")
    if step.method == "quotient" or not _is_new_formula(step.method, page):
        return page.say("derivative.remark", name=name)
    return page.say(
        "derivative.remark_with_formula", name=name, formula=_formula(step.method, page)
    )


def _is_new_formula(method: Rule, page: Page) -> bool:
    return method not in ("basic", "constant") and is_new(f"derivative.{method}", page)


def _formula(method: Rule, page: Page) -> Box:
    u, v, g = _letters(page)
    n, c = ("m" if page.variable == "n" else "n"), ("k" if page.variable == "c" else "c")
    of_u = f"{g}({u})"
    left, right = {
        "power": (f"{{x}}^{n}", f"{n}·{{x}}^({n} − 1)"),
        "sum": (f"{u} + {v}", f"{u}′ + {v}′"),
        "factor": (f"{c}·{u}", f"{c}·{u}′"),
        "product": (f"{u}·{v}", f"{u}′·{v} + {u}·{v}′"),
        "quotient": (f"{u}/{v}", f"({u}′·{v} − {u}·{v}′)/{v}^2"),
        "chain": (of_u, f"{g}′({u})·{u}′"),
        "logarithmic": (u, f"{u}·{{log}}"),
    }[method]
    log = _primed(page.math(f"ln({u})"), page)
    start = Name(f"{u}′") if left == u else _primed(page.math(left), page)
    return equal_sides([start, page.math(right, log=log)])


def _letters(page: Page) -> tuple[str, str, str]:
    return ("p", "q", "h") if page.variable in ("u", "v", "g") else ("u", "v", "g")


def _primed(term: Term | Box, page: Page) -> Box:
    return Row((Fence("(", page.box(term), ")"), Sign("′", "tight")), Level.POWER)


def equal_sides(sides: Sequence[Box]) -> Box:
    """With = between them. A side that looks like the one before is left out."""
    shown = [sides[0]]
    for side in sides[1:]:
        if to_text(side).replace("·", "") != to_text(shown[-1]).replace("·", ""):
            shown.append(side)
    return boxes.joined(shown, _EQUALS)
