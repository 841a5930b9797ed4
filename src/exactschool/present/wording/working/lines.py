"""Each line of a working, with the move that leads to the next."""

from __future__ import annotations

from dataclasses import replace

from exactschool.formula.build import power_term
from exactschool.formula.printing import boxes
from exactschool.formula.printing.boxes import Box, Level, Row, Sign
from exactschool.formula.statement import Comparison, Junction, letters
from exactschool.formula.tree import (
    Call,
    Constant,
    Logarithm,
    Negation,
    Power,
    Sum,
    Term,
    variables,
)
from exactschool.log.working import (
    Add,
    Angles,
    Apply,
    DivideByCosine,
    EitherSign,
    IrrationalQuadratic,
    Move,
    NewVariable,
    Raise,
    Rewrite,
    Scale,
    SplitProduct,
    Swap,
    Unchain,
)
from exactschool.present.blocks import Block, Formula, Text
from exactschool.present.document import words
from exactschool.present.page import Page
from exactschool.present.wording.working.notation import line_box, statement_box
from exactschool.present.wording.working.scene import Scene, parts_of, scene_of, step_blocks


def _line(step: Move, move: Text, page: Page) -> list[Block]:
    """The move stands behind a bar. "k ∈ ℤ" is said on the first line that has k, and the last."""
    index = step.id - 1
    is_first_with_k = index > 0 and isinstance(page.steps[index - 1], Angles)
    box = line_box(step.before, page) if is_first_with_k else statement_box(step.before, page)
    return [Formula(box, ("| ", *move))]


def _before(step: Move) -> Comparison:
    assert isinstance(step.before, Comparison)
    return step.before


def _signed(term: Term, page: Page) -> Box:
    first = term.terms[0] if isinstance(term, Sum) else term
    if isinstance(first, Negation):
        return page.box(term)
    return Row((Sign("+", "tight"), page.box(term)), Level.SUM)


@words(Rewrite)
def _rewrite(step: Rewrite, page: Page) -> list[Block]:
    return _line(step, page.say(f"working.reason.{step.reason}"), page)


@words(Swap)
def _swap(step: Swap, page: Page) -> list[Block]:
    return _line(step, page.say("working.move.swap"), page)


@words(Add)
def _add(step: Add, page: Page) -> list[Block]:
    return _line(step, (_signed(step.term, page),), page)


@words(Scale)
def _scale(step: Scale, page: Page) -> list[Block]:
    sign = page.plain("working.move.divide") if step.divides else "·"
    factor = boxes.bracketed(page.box(step.term), Level.POWER if step.divides else Level.PRODUCT)
    move: Text = (Row((Sign(sign, "tight"), factor), Level.PRODUCT),)
    is_order = _before(step).is_order
    if variables(step.term):
        known = {1: "positive", -1: "negative", 0: "not_zero"}[step.sign]
        move = page.say(f"working.move.{known}", move=move)
    if step.sign < 0 and is_order:
        move = page.say("working.move.reverses", move=move)
    return _line(step, move, page)


@words(Apply)
def _apply(step: Apply, page: Page) -> list[Block]:
    function = step.function
    base: Term | None = None
    match function:
        case Call("ln", _):
            move = page.say(f"working.move.{'arguments' if step.taken_off else 'logarithm'}")
            base = Constant("e")
        case Logarithm():
            move, base = page.say("working.move.arguments"), function.base
        case Power(_, exponent) if variables(exponent):
            move, base = page.say("working.move.exponents"), function.base
        case Power():
            move = page.say("working.move.undo_power", n=function.exponent)
        case _:
            assert isinstance(function, Call)
            name = page.notation.function_name(function.function)
            move = page.say("working.move.undo", function=name)
    is_logarithm = isinstance(function, Call | Logarithm) and base is not None
    if is_logarithm and step.taken_off and not isinstance(_before(step).right, type(function)):
        move = page.say("working.move.as_power", base=base)
    if _before(step).is_order and step.falls:
        key = "falls" if base is None else "small_base"
        move = page.say(f"working.move.{key}", move=move)
    return _line(step, move, page)


@words(Raise)
def _raise(step: Raise, page: Page) -> list[Block]:
    n = step.exponent
    move = page.say("working.move.square") if n == 2 else page.say("working.move.raise", n=n)
    if n % 2 == 0:
        move = page.say(f"working.move.{'gains' if step.gains else 'not_negative'}", move=move)
    return _line(step, move, page)


@words(DivideByCosine)
def _divide_by_cosine(step: DivideByCosine, page: Page) -> list[Block]:
    cosine: Term = Call("cos", step.angle)
    divisor = page.box(power_term(cosine, step.power))
    move = (Row((Sign(page.plain("working.move.divide"), "tight"), divisor), Level.PRODUCT),)
    return _line(step, page.say("working.move.cosine", move=move, cosine=cosine), page)


@words(SplitProduct)
def _zero_product(step: SplitProduct, page: Page) -> list[Block]:
    key = "zero_product" if len(step.powers) > 1 else "zero_power"
    return _line(step, page.say(f"working.move.{key}"), page)


@words(EitherSign)
def _either_sign(step: EitherSign, page: Page) -> list[Block]:
    key = {1: "bars", 2: "square_root"}.get(step.exponent, "even_root")
    return _line(step, page.say(f"working.move.{key}", n=step.exponent), page)


@words(Unchain)
def _unchain(step: Unchain, page: Page) -> list[Block]:
    return _line(step, page.say("working.move.unchain"), page)


@words(Angles)
def _angles(step: Angles, page: Page) -> list[Block]:
    before = _before(step)
    assert isinstance(before.left, Call)
    function = before.left.function
    if variables(step.angle):
        move = page.say(f"working.move.equal_values.{function}")
    elif isinstance(step.angle, Call) and step.angle.function != "degrees":
        move = page.say("working.move.inverse", angle=step.angle)
    else:
        value = page.math("{f} = {value}", f=Call(function, step.angle), value=before.right)
        move = page.say(f"working.move.{'arc' if before.is_order else 'angle'}", value=value)
    return _line(step, move, page)


@words(IrrationalQuadratic)
def _quadratic(step: IrrationalQuadratic, page: Page) -> list[Block]:
    a, b, c = step.a, step.b, step.c
    name = page.plain("working.quadratic.discriminant")
    blocks = _line(step, page.say("working.quadratic.move", a=a, b=b, c=c), page)
    template = "{name} = b^2 − 4ac = {b}^2 − 4·{a}·{c} = {value}"
    blocks.append(page.formula(template, name=name, a=a, b=b, c=c, value=step.discriminant))
    if step.root is not None:
        template = "{x} = (−b ± √{name})/(2a) = (−{b} ± {root})/(2·{a})"
        blocks.append(page.formula(template, name=name, a=a, b=b, root=step.root))
    elif step.after == Junction("or", ()):
        blocks.append(page.paragraph("working.quadratic.negative", name=page.box(name)))
    else:
        blocks.append(page.formula("{x} = −b/(2a) = −{b}/(2·{a})", a=a, b=b))
    return blocks


@words(NewVariable)
def _substitute(step: NewVariable, page: Page) -> list[Block]:
    (part,) = parts_of(step)
    inner = replace(page, variable=step.variable)
    scene = Scene(primes=scene_of(page).primes)
    naming = page.math("{u} = {term}", u=step.variable, term=step.term)
    if step.bound is None:
        move = page.say("working.move.substitute", naming=naming)
    else:
        bound = statement_box(step.bound, inner)
        scene = scene.limited("bound", bound)
        move = page.say("working.move.substitute_bounded", naming=naming, bound=bound)
    blocks = [*_line(step, move, page), *step_blocks(part.substeps, inner, scene)]
    if letters(step.after):
        blocks.append(page.paragraph("working.substitute_back", naming=naming))
    return blocks
