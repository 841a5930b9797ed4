"""The wording of taking a root, completing the square, the formulas, and substitution."""

from dataclasses import replace

from exactschool.arithmetic.polynomial import Polynomial, X
from exactschool.formula.build import negated, polynomial_term, rational_term, root_term, sum_term
from exactschool.formula.printing import boxes
from exactschool.formula.printing.boxes import Box, Digits, Script, Sign
from exactschool.formula.tree import Call, Negation, Power, Term, subterms
from exactschool.log.roots import Collect, Discriminant
from exactschool.log.roots.solving import (
    CompleteSquare,
    ConjugatePair,
    PowerEquation,
    QuadraticFormula,
    Substitute,
    TakeNthRoot,
)
from exactschool.log.step import Step, of_kind
from exactschool.log.values import closed_form
from exactschool.present.blocks import Block, Text
from exactschool.present.document import STEP_TITLES, words
from exactschool.present.page import Page
from exactschool.present.wording.roots.complex import exact_complex, times_i, unit
from exactschool.present.wording.roots.lines import Lines, inline_working
from exactschool.present.wording.roots.names import free_letter


def power_box(base: Polynomial, exponent: int, lines: Lines) -> Box:
    """baseⁿ, not multiplied out."""
    return lines.box(base) if exponent == 1 else lines.math("{b}^{n}", b=base, n=exponent)


def both_of(pair: ConjugatePair, page: Page) -> list[Box]:
    """The two roots of a pair with closed forms."""
    roots = [exact_complex(pair.re, sign, pair.im, page) for sign in "−+"]
    return [root for root in roots if root is not None]


def _has_root_sign(term: Term) -> bool:
    return any(isinstance(part, Call | Power) for part in subterms(term))


def root_stages(base: Polynomial, n: int, equation: PowerEquation, lines: Lines) -> list[Box]:
    """What follows from baseⁿ = value: the root taken, and then x. Empty if there is no root."""
    radical = equation.radical
    if radical is None:
        return []
    has_two = len(equation.roots) == 2 or equation.pair is not None
    sides = [lines.box(radical)]
    if equation.pair is not None:
        sides = [times_i(sides[0], lines.page)]
    elif n > 1 and _has_root_sign(radical) and not isinstance(equation.value, Negation):
        sides.insert(0, lines.box(root_term(equation.value, n)))
    sides = [boxes.signed("±", side) if has_two else side for side in dict.fromkeys(sides)]
    stages = [boxes.joined([lines.box(base), *sides], Sign("="))] if n > 1 else []
    if base != X:
        roots = both_of(equation.pair, lines.page) if equation.pair else equation.roots
        equations = [lines.math("{x} = {root}", root=root) for root in roots]
        stages.append(boxes.joined(equations, Sign(lines.page.plain("roots.or"))))
    return stages


def _power_lines(
    base: Polynomial, n: int, equation: PowerEquation, remark: Text, lines: Lines
) -> None:
    lines.line("{power} = {value}", remark, power=power_box(base, n, lines), value=equation.value)
    stages = root_stages(base, n, equation, lines)
    if not stages:
        lines.sentence("roots.take_root.never" if n > 2 else "roots.take_root.never_square")
        return
    reason = lines.say(
        "roots.take_root.both" if len(equation.roots) == 2 else "roots.take_root.one"
    )
    if equation.pair is not None:
        reason = lines.say("roots.take_root.imaginary", i=unit(lines.page))
    lines.add(stages[0], reason)
    for stage in stages[1:]:
        lines.add(stage)


@words(TakeNthRoot)
def _take_root(step: TakeNthRoot, page: Page) -> list[Block]:
    lines = Lines(page, step.decimals)
    is_rewritten = step.given is None and step.base != X
    lines.start(step, is_optional=not is_rewritten)
    scaled = polynomial_term(
        Polynomial.monomial(step.scale, step.exponent), polynomial_term(step.base)
    )
    if is_rewritten:
        in_base = sum_term([scaled, negated(rational_term(step.right))])
        lines.line("{left} = 0", lines.say("roots.in_powers", base=step.base), left=in_base)
    remark: Text = ()
    if step.scale != 1:
        lines.line("{left} = {right}", left=scaled, right=step.right)
        remark = lines.divided_by(step.scale)
    _power_lines(step.base, step.exponent, step.equation, remark, lines)
    return lines.blocks


@words(CompleteSquare)
def _complete_square(step: CompleteSquare, page: Page) -> list[Block]:
    lines = Lines(page, step.decimals)
    lines.start(step)
    if step.polynomial.leading != 1:
        lines.line("{p} = 0", lines.divided_by(step.polynomial.leading), p=step.monic)
    values = {"left": step.left, "right": step.right, "addend": step.addend}
    lines.line("{left} = {right}", **values)
    if step.addend:
        half = step.base.coefficient(0)
        reason = lines.say("roots.complete_square.add", half=half, addend=step.addend)
        lines.line("{left} + {addend} = {right} + {addend}", reason, **values)
    _power_lines(step.base, 2, step.equation, (), lines)
    return lines.blocks


def _uses_pq(step: QuadraticFormula, page: Page) -> bool:
    return step.asked == "pq" or (step.asked is None and page.lang == "de")


STEP_TITLES[QuadraticFormula] = lambda step, page: (
    "roots.formula.pq_title" if _uses_pq(step, page) else "roots.formula.title"
)


@words(QuadraticFormula)
def _formula(step: QuadraticFormula, page: Page) -> list[Block]:
    lines = Lines(page, step.decimals)
    lines.start(step)
    formula_lines(step, lines)
    return lines.blocks


def formula_lines(step: Step, lines: Lines) -> None:
    """Adds the quadratic formula, the numbers put in, and the roots, under the step's equation."""
    assert isinstance(step, QuadraticFormula)
    page, places = lines.page, _places_in_answer(step, lines.page)
    name = page.box(page.variable)
    if places:
        name = Script(name, below=Digits(",".join(map(str, places))))
    if _uses_pq(step, page):
        _pq_formula(step, name, lines)
    else:
        _general_formula(step, name, lines)
    roots = both_of(step.pair, page) if step.pair else [lines.box(root) for root in step.roots]
    if len(roots) < 2:
        return
    if places:
        named = [page.math("{x}_{i} = {r}", i=i, r=r) for i, r in zip(places, roots, strict=True)]
        lines.add(page.listed(named))
    else:
        lines.solutions(roots)


def _places_in_answer(step: QuadraticFormula, page: Page) -> list[int]:
    """German writes x₁,₂. The indices are those that the two roots have in the answer."""
    collected = next(of_kind(page.steps, Collect), None)
    if page.lang != "de" or collected is None:
        return []
    if step.pair is not None:
        nonreal = collected.nonreal or ()
        return [len(collected.roots) + 1, len(collected.roots) + 2] if len(nonreal) == 2 else []
    listed = [closed_form(root.x) for root in collected.roots]
    places = [listed.index(root) + 1 for root in step.roots if root in listed]
    return places if len(places) == 2 else []


def _square_roots(square: Discriminant, lines: Lines) -> list[Box]:
    """√12, and then 2√3."""
    written = lines.box(root_term(rational_term(square.value)))
    if square.root is None:
        return [written]
    root = lines.box(square.root)
    return list(dict.fromkeys([written, root if square.value > 0 else times_i(root, lines.page)]))


def _general_formula(step: QuadraticFormula, name: Box, lines: Lines) -> None:
    general, square = step.general, step.general.discriminant
    if general.factor != 1:
        lines.line("{p} = 0", lines.multiplied_by(general.factor), p=general.polynomial)
    c, b, a = general.polynomial.coefficients
    values: dict[str, object] = {"a": a, "b": b, "c": c, "name": name, **lines.letters("abc")}
    values |= {"minus_b": general.minus_b, "twice_a": general.twice_a}
    lines.line("{A} = {a}, {B} = {b}, {C} = {c}", **values)
    worked = lines.math("{B}^2 − 4{A}{C} = {b}^2 − 4·{a}·{c} = {d}", d=square.value, **values)
    values["d"] = lines.math("{B}^2 − 4{A}{C}", **values)
    if lines.page.lang == "zh":
        worked, values["d"] = lines.math("Δ = {worked}", worked=worked), "Δ"
    lines.add(worked, lines.say("roots.formula.discriminant"))
    if not square.value:
        template = "{name} = −{B}/(2{A}) = {minus_b}/{twice_a} = {root}"
        lines.line(template, lines.say("roots.formula.twice"), root=step.roots[0], **values)
    elif square.root is None:
        lines.sentence("roots.formula.negative")
    else:
        top = "{minus_b} ± {root}" if b else "±{root}"
        stages = [lines.math("{name} = (−{B} ± √{d})/(2{A})", **values)]
        for root in _square_roots(square, lines):
            stages.append(lines.math(f"({top})/{{twice_a}}", root=root, **values))
        lines.add(boxes.joined(stages, Sign("=")))


def _pq_formula(step: QuadraticFormula, name: Box, lines: Lines) -> None:
    monic, square = step.monic, step.monic.radicand
    if step.polynomial.leading != 1:
        lines.line("{p} = 0", lines.divided_by(step.polynomial.leading), p=monic.polynomial)
    q, p, _ = monic.polynomial.coefficients
    values: dict[str, object] = {"p": p, "q": q, "half": monic.half_p, **lines.letters("pq")}
    values["centre"] = monic.minus_half_p
    lines.line("{P} = {p}, {Q} = {q}", **values)
    formula = "{name} = −{P}/2 ± √(({P}/2)^2 − {Q})"
    lines.line(formula, lines.say("roots.formula.pq"), name=name, **values)
    stages = [name, lines.math("{centre} ± √({half}^2 − {q})", **values)]
    for root in _square_roots(square, lines):
        stages.append(lines.math("{centre} ± {root}", root=root, **values))
    if not square.value:
        stages.append(lines.box(step.roots[0]))
    lines.add(
        boxes.joined(stages, Sign("=")), () if square.value else lines.say("roots.formula.twice")
    )
    if square.value < 0 and square.root is None:
        lines.sentence("roots.formula.negative_radicand")


@words(Substitute)
def _substitute(step: Substitute, page: Page) -> list[Block]:
    lines, u = Lines(page, step.decimals), free_letter(page, "uzt")
    power = power_box(step.base, step.exponent, lines)
    lines.start(step)
    if step.rewritten is not None:
        lines.line("{left} = 0", lines.say("roots.in_powers", base=step.base), left=step.rewritten)
    let = lines.say("roots.substitute.let", u=u, power=power)
    lines.in_letter(u).line("{outer} = 0", let, outer=step.outer)
    lines.blocks += inline_working(step.substeps_in_u, replace(page, variable=u))
    if not step.equations:
        return lines.blocks
    lines.sentence("roots.substitute.back")
    equations = [lines.math("{u} = {value}", u=power, value=one.value) for one in step.equations]
    if step.base.degree > 1:
        lines.either(equations)
        return lines.blocks
    for first, equation in zip(equations, step.equations, strict=True):
        stages = root_stages(step.base, step.exponent, equation, lines)
        remark = () if equation.roots else lines.say("roots.substitute.none")
        lines.add(boxes.joined([first, *stages], Sign("⇒")), remark)
    return lines.blocks
