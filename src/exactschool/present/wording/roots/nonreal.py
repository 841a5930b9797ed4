"""The wording of the steps that find non-real roots."""

from dataclasses import replace

from exactschool.arithmetic.decimals import floor_log10
from exactschool.log.roots.nonreal import Biquadratic, Discs, PolarRoots
from exactschool.log.roots.solving import ConjugatePair, QuadraticFormula
from exactschool.present.blocks import Block
from exactschool.present.document import words
from exactschool.present.page import Page
from exactschool.present.wording.roots.complex import exact_complex, named_complex, unit
from exactschool.present.wording.roots.lines import Lines
from exactschool.present.wording.roots.names import free_letter, introduce, name_of
from exactschool.present.wording.roots.solving import formula_lines


def _both(pair: ConjugatePair, page: Page) -> object:
    return exact_complex(pair.re, "±", pair.im, page)


@words(PolarRoots)
def _polar(step: PolarRoots, page: Page) -> list[Block]:
    lines, n = Lines(page, step.decimals), step.polynomial.degree
    lines.start(step, is_optional=True)
    lines.line("{x}^{n} = {value}", n=n, value=step.value)
    key = "roots.polar.positive" if step.value > 0 else "roots.polar.negative"
    lines.sentence(key, radius=step.radius, n=n)
    if step.roots:
        lines.solutions(step.roots, lines.say("roots.polar.real"))
    radius = "" if abs(step.value) == 1 else "{radius}"
    turned = "cos({angle}°) ± {i}·sin({angle}°)"
    polar = f"{radius}·({turned})" if radius else turned
    for angle, pair in zip(step.angles, step.pairs, strict=True):
        values = {"radius": step.radius, "angle": angle, "i": unit(page), "z": _both(pair, page)}
        lines.line(f"{{x}} = {polar} = {{z}}", **values)
    return lines.blocks


@words(Biquadratic)
def _biquadratic(step: Biquadratic, page: Page) -> list[Block]:
    lines, u = Lines(page, step.decimals), free_letter(page, "uzw")
    (formula,) = step.substeps_in_u
    assert isinstance(formula, QuadraticFormula)
    lines.start(step)
    in_u = Lines(replace(page, variable=u, steps=()), step.decimals, lines.blocks)
    let = lines.say("roots.substitute.let", u=u, power=lines.math("{x}^2"))
    in_u.line("{outer} = 0", let, outer=formula.polynomial)
    formula_lines(formula, in_u)
    if formula.pair is None:
        lines.sentence("roots.substitute.back")
        solutions = [_both(pair, page) for pair in step.pairs]
        if step.roots:
            solutions.append(lines.math("±{root}", root=step.roots[-1]))
        for value, solution in zip(formula.roots, solutions, strict=False):
            lines.line("{x}^2 = {value} ⇒ {x} = {z}", value=value, z=solution)
        return lines.blocks
    values = {"u": u, "i": unit(page), "re": formula.pair.re, "modulus": step.modulus}
    letters = lines.letters("st")
    lines.sentence("roots.biquadratic.parts", **values, **letters)
    right = step.pairs[-1]
    lines.line("{S} = ±{s}, {T} = ±{t}", s=right.re, t=right.im, **letters)
    lines.solutions([_both(pair, page) for pair in step.pairs])
    return lines.blocks


@words(Discs)
def _discs(step: Discs, page: Page) -> list[Block]:
    lines, p = Lines(page), name_of(step.polynomial, page)
    let = introduce(step.polynomial, page)
    z, n = free_letter(page, "zw"), step.polynomial.degree
    theorem = page.say("roots.discs.theorem", p=p, z=z, n=n)
    found = page.say("roots.discs.found", roots=2 * len(step.discs))
    lines.blocks.append(page.sentences(let, theorem, found))
    for disc in step.discs:
        remark = page.say("roots.discs.radius", power=floor_log10(disc.radius) + 1)
        name = page.box(page.variable)
        lines.add(named_complex(name, disc.pair.re, "±", disc.pair.im, page), remark)
    return lines.blocks
