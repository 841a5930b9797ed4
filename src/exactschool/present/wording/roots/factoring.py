"""The wording of the school methods of factoring."""

from collections.abc import Iterable, Sequence
from dataclasses import replace

from gmpy2 import mpq

from exactschool.arithmetic.polynomial import Polynomial, X
from exactschool.formula.build import polynomial_term, power_term, rational_term, sum_term
from exactschool.formula.printing import boxes
from exactschool.formula.printing.boxes import Box, Sign
from exactschool.formula.tree import substitute
from exactschool.log.roots import Factorisation, RootTrial
from exactschool.log.roots.factoring import (
    Binomial,
    Factoring,
    FactorInU,
    Grouping,
    Guess,
    HornerScheme,
    Proposed,
    TakeOut,
    TwoNumbers,
)
from exactschool.present.blocks import Block, Cell, Table, Text, table
from exactschool.present.document import STEP_TITLES, words
from exactschool.present.page import Page
from exactschool.present.wording.divide import division_blocks
from exactschool.present.wording.roots.lines import Lines, is_inline, product_of
from exactschool.present.wording.roots.names import free_letter
from exactschool.present.wording.roots.solving import formula_lines, power_box

_MOST_CANDIDATES = 16
_BINOMIAL_FORMULAS = {
    "sum_squared": "{A}^2 + 2{A}{B} + {B}^2 = ({A} + {B})^2",
    "difference_squared": "{A}^2 − 2{A}{B} + {B}^2 = ({A} − {B})^2",
    "sum_cubed": "{A}^3 + 3{A}^2{B} + 3{A}{B}^2 + {B}^3 = ({A} + {B})^3",
    "difference_cubed": "{A}^3 − 3{A}^2{B} + 3{A}{B}^2 − {B}^3 = ({A} − {B})^3",
    "squares": "{A}^2 − {B}^2 = ({A} − {B})({A} + {B})",
    "added_square": "{A}^2 − {B}^2 = ({A} − {B})({A} + {B})",
    "sum_of_cubes": "{A}^3 + {B}^3 = ({A} + {B})({A}^2 − {A}{B} + {B}^2)",
    "difference_of_cubes": "{A}^3 − {B}^3 = ({A} − {B})({A}^2 + {A}{B} + {B}^2)",
}
_GERMAN_NUMBERS = {"sum_squared": 1, "difference_squared": 2, "squares": 3, "added_square": 3}


def equal_terms(step: Factorisation, lines: Lines) -> list[tuple[Box, Text]]:
    """The terms that lead from the step's polynomial to its product, each with its reason."""
    product = lines.box(product_of(step.constant, step.factors))
    if isinstance(step, FactorInU):
        return _terms_by_way_of_u(step, product, lines)
    terms = [lines.box(line) for line in step.lines] if isinstance(step, Factoring) else []
    first: Text = ()
    last: Text = ()
    match step:
        case TakeOut():
            first = lines.say("roots.take_out.reason", common=step.common)
        case Binomial():
            first, last = _binomial_reasons(step, lines)
        case TwoNumbers():
            first = _two_numbers_reason(step, lines)
            terms = [] if lines.page.lang == "zh" else terms
        case Grouping():
            first = lines.say("roots.grouping.reason")
            last = lines.say("roots.take_out.reason", common=step.factors[0].polynomial)
    if not terms:
        return [(product, last or first)]
    return [(terms[0], first), *[(term, ()) for term in terms[1:]], (product, last)]


def side_working(step: Factorisation, lines: Lines) -> None:
    """Adds what has to be worked out before the terms can be written down."""
    match step:
        case Guess():
            _guess(step, lines)
        case Proposed():
            lines.sentence("roots.proposed.text")
        case TwoNumbers() if lines.page.lang == "zh" and not is_inline(lines.page):
            lines.blocks.append(_cross(step, lines))
        case FactorInU(substeps_in_u=(Guess() as guess,)):
            u = free_letter(lines.page, "uzt")
            power = power_box(step.base, step.exponent, lines)
            outer = lines.in_letter(u).box(guess.polynomial)
            lines.sentence("roots.factor_in_u.guess", u=u, power=power, outer=outer)
            _guess(guess, lines.in_letter(u))


@words(TakeOut, Binomial, TwoNumbers, Grouping, Guess, FactorInU, Proposed)
def _factoring(step: Factoring, page: Page) -> list[Block]:
    lines = Lines(page, step.decimals)
    lines.start(step)
    if isinstance(step, TwoNumbers) and _prefers_formula(step, page):
        formula_lines(step.substeps_by_formula[0], lines)
        return lines.blocks
    if isinstance(step, TwoNumbers) and step.whole is not None:
        lines.line("{whole} = 0", lines.divided_by(step.constant), whole=step.whole)
        step = replace(step, polynomial=step.whole, constant=mpq(1))
    if _only_scales(step):
        lines.line("{rest} = 0", lines.divided_by(step.constant), rest=step.factors[0].polynomial)
    else:
        side_working(step, lines)
        for term, remark in equal_terms(step, lines):
            lines.line("{term} = 0", remark, term=term)
    lines.factors_are_zero(step)
    return lines.blocks


def _only_scales(step: Factoring) -> bool:
    return isinstance(step, TakeOut) and [factor.power for factor in step.factors] == [1]


def _prefers_formula(step: TwoNumbers, page: Page) -> bool:
    return page.lang == "de" and bool(step.substeps_by_formula)


def _title(step: Factoring, page: Page) -> str:
    if _only_scales(step):
        return "roots.take_out.number_title"
    if isinstance(step, TwoNumbers) and _prefers_formula(step, page):
        return "roots.formula.pq_title"
    if isinstance(step, TwoNumbers) and (step.whole or step.polynomial).leading != 1:
        return "roots.two_numbers.split_title"
    if isinstance(step, Guess) and isinstance(step.division, HornerScheme):
        return "roots.guess.horner_title"
    return f"{step.rule}.title"


STEP_TITLES.update(dict.fromkeys((TakeOut, TwoNumbers, Guess), _title))


def _binomial_reasons(step: Binomial, lines: Lines) -> tuple[Text, Text]:
    """For the first line and for the last."""
    if step.formula == "power":
        return (), lines.say("roots.binomial.theorem", first=step.a, second=step.b)
    reason: Text = (lines.math(_BINOMIAL_FORMULAS[step.formula], **lines.letters("ab")),)
    if lines.page.lang == "de" and step.formula in _GERMAN_NUMBERS:
        reason = lines.say("roots.binomial.numbered", number=_GERMAN_NUMBERS[step.formula])
    if step.formula == "added_square":
        return lines.say("roots.binomial.added", b=step.b), reason
    return ((), reason) if step.given is None else (reason, ())


def _two_numbers_reason(step: TwoNumbers, lines: Lines) -> Text:
    c, b, a = step.polynomial.coefficients
    m, n = step.numbers
    if lines.page.lang == "zh":
        (c1, a1), (c2, a2) = (factor.polynomial.coefficients for factor in step.factors)
        return lines.say("roots.two_numbers.cross", a1=a1, c1=c1, a2=a2, c2=c2, b=b)
    if a != 1:
        return lines.say("roots.two_numbers.split", m=n, n=m, a=a, b=b, c=c)
    if lines.page.lang == "de":
        r, s = (factor.root for factor in step.factors)
        return lines.say("roots.two_numbers.vieta", r=r, s=s, total=step.sum_of_roots, c=c)
    return lines.say("roots.two_numbers.reason", m=m, n=n, b=b, c=c)


def _cross(step: TwoNumbers, lines: Lines) -> Table:
    """The coefficients of the two factors, to be multiplied crosswise."""
    top, bottom = (
        (Cell((lines.box(a),)), Cell(), Cell((lines.box(c),)))
        for c, a in (factor.polynomial.coefficients for factor in step.factors)
    )
    return Table((top, (Cell(), Cell((Sign("×", "tight"),)), Cell()), bottom))


def _terms_by_way_of_u(step: FactorInU, product: Box, lines: Lines) -> list[tuple[Box, Text]]:
    (inner,) = step.substeps_in_u
    assert isinstance(inner, Factoring)
    u = free_letter(lines.page, "uzt")
    in_u, power = lines.in_letter(u), power_box(step.base, step.exponent, lines)
    let = lines.say("roots.substitute.let", u=u, power=power)
    terms = [(in_u.box(inner.polynomial), let), *equal_terms(inner, in_u)]
    back = lines.say("roots.factor_in_u.back")
    if step.base == X:
        return [*terms, (product, back)]
    u_in_x = power_term(polynomial_term(step.base), step.exponent)
    put_back = substitute(product_of(inner.constant, inner.factors), {"x": u_in_x})
    return [*terms, (lines.box(put_back), back), (product, ())]


def candidates_sentence(p: Polynomial, candidates: Iterable[mpq], page: Page) -> Text:
    """The rational root theorem for p, with its positive candidates."""
    listed = page.listed([page.math("±{c}", c=c) for c in candidates], _MOST_CANDIDATES)
    key = "roots.guess.monic" if p.leading == 1 else "roots.guess.general"
    return page.say(key, constant=p.coefficient(0), leading=p.leading, candidates=listed)


def trial_table(trials: Sequence[RootTrial], page: Page) -> Table:
    """The numbers tried, over the values that they give."""
    header = [page.math("{x}"), *[page.box(trial.x) for trial in trials]]
    return table(header, [[page.say("roots.guess.value"), *[page.box(t.value) for t in trials]]])


def _guess(step: Guess, lines: Lines) -> None:
    p, page, hit = step.polynomial, lines.page, step.trials[-1]
    lines.blocks.append(page.sentences(candidates_sentence(p, step.candidates, page)))
    if len(step.trials) > 1:
        lines.blocks.append(trial_table(step.trials, page))
    divisor = step.factors[0].polynomial
    if isinstance(step.division, HornerScheme):
        lines.sentence("roots.guess.horner", root=hit.x)
        lines.blocks.append(_horner_table(step, step.division, page))
        lines.sentence("roots.guess.horner_result", divisor=divisor)
        return
    put_in = substitute(polynomial_term(p), {"x": rational_term(hit.x)})
    addends = sum_term([rational_term(addend) for addend in step.addends])
    stages = dict.fromkeys([page.box(put_in), page.box(addends), page.box(0)])
    lines.sentence("roots.guess.put_in", root=hit.x)
    lines.add(boxes.joined(stages, Sign("=")))
    lines.sentence("roots.guess.divide", divisor=divisor)
    lines.blocks += division_blocks(step.division, page)


def _horner_table(step: Guess, scheme: HornerScheme, page: Page) -> Table:
    coefficients = [page.box(c) for c in reversed(step.polynomial.coefficients)]
    rows = (
        [(), *[(c,) for c in coefficients]],
        [
            (page.math("{x} = {r}", r=step.trials[-1].x),),
            (),
            *[(page.box(v),) for v in scheme.products],
        ],
        [(), *[(page.box(value),) for value in scheme.sums]],
    )
    return Table(
        tuple(
            tuple(Cell(text, "right", 1 if j == 1 else 0, i == 1) for j, text in enumerate(row))
            for i, row in enumerate(rows)
        )
    )
