"""The wording of the domain, the symmetry and the zeros."""

from gmpy2 import mpq

from exactschool.analysis.one_fraction import fraction_term, product_of_powers
from exactschool.arithmetic.polynomial import X
from exactschool.formula.build import negated, polynomial_term, rational_term, replaced, sum_term
from exactschool.formula.printing.boxes import Box, Row, Sign
from exactschool.formula.statement import Comparison, letters
from exactschool.formula.tree import (
    Negation,
    Quotient,
    Term,
    Variable,
    substitute,
    subterms,
    variables,
)
from exactschool.log.curve import only_step
from exactschool.log.curve.steps import (
    CancelFactor,
    Center,
    FindDerivative,
    Intercepts,
    Parity,
    Period,
    RoughPoints,
    SetToZero,
    Undecided,
    ValueAtZero,
    VertexForm,
    WholeDomain,
)
from exactschool.log.roots import Isolation
from exactschool.log.step import Step, of_kind
from exactschool.log.values import rational_number
from exactschool.log.working import Enclosures, Monotone, Part, PolynomialRoots, SavedSet, Tails
from exactschool.present.blocks import Block, Formula, Paragraph, Text
from exactschool.present.document import words
from exactschool.present.page import Page, plain
from exactschool.present.wording.curve.notation import (
    applied,
    evaluated,
    exercise_of,
    function_term,
    say,
)
from exactschool.present.wording.notation import chain, width
from exactschool.present.wording.working.endings import outcome, part_blocks
from exactschool.present.wording.working.notation import set_box, statement_box
from exactschool.present.wording.working.scene import Scene, parts_of, solution_of

_WIDEST_PUT_IN = 48
_WIDEST_IN_A_SENTENCE = 44
_WIDEST_EQUATION = 70
_INDICES = "₁₂₃₄₅₆₇₈₉"
_PRIMES = ("", "′", "″")


def _introduced(text: Text, blocks: list[Block], page: Page) -> list[Block]:
    """The sentence takes in a single short formula, unless that has a stacked fraction."""
    match blocks:
        case [Formula(box, ())] if width(box) <= _WIDEST_IN_A_SENTENCE and "/" not in plain((box,)):
            return [page.sentences(text, page.say("curve.formula", formula=box))]
    return [Paragraph(text), *blocks]


@words(Undecided)
def _undecided(step: Undecided, page: Page) -> list[Block]:
    whole = only_step(page.steps, WholeDomain)
    if step.section == "domain" and whole is not None and whole.domain is not None:
        return [Paragraph(say(page, "curve.undecided.endless_domain"))]
    what = page.say(f"curve.undecided.what.{step.section}")
    return [Paragraph(say(page, "curve.undecided.text", what=what))]


@words(WholeDomain)
def _domain(step: WholeDomain, page: Page) -> list[Block]:
    parts = [part for finding in step.substeps for part in parts_of(finding)]
    domain = None if step.domain is None else set_box(step.domain, page)
    is_given = exercise_of(page).on is not None
    if not parts:
        key = "given" if is_given else "everywhere"
        return [Paragraph(say(page, f"curve.domain.{key}", domain=domain))] if domain else []
    lines: list[Block] = []
    for part in parts:
        scene = Scene("several" if part.narrowed else "none", is_last=len(parts) == 1)
        lines += part_blocks(part, page, scene)
    blocks = _introduced(say(page, "curve.domain.needs"), lines, page)
    if domain is not None:
        key = "result_here" if is_given else "result"
        blocks.append(Paragraph(say(page, f"curve.domain.{key}", domain=domain)))
    return blocks


@words(Period)
def _period(step: Period, page: Page) -> list[Block]:
    window = page.interval(0, step.period, (True, False))
    return [Paragraph(say(page, "curve.period", period=step.period, window=window))]


@words(CancelFactor)
def _reduce(step: CancelFactor, page: Page) -> list[Block]:
    line = Formula(chain(page, applied(page), step.whole, step.reduced))
    return [Paragraph(say(page, "curve.cancel", common=step.common)), line]


@words(Parity)
def _parity(step: Parity, page: Page) -> list[Block]:
    if step.image is None:
        return [Paragraph(say(page, "curve.parity.lopsided"))]
    f, minus_x = function_term(page), Negation(Variable(page.variable))
    sides: list[object] = [applied(page, "", minus_x)]
    # Nobody writes −(−x) down. Where the simplified image follows, that alone will do.
    put_in = replaced(substitute(f, {page.variable: minus_x}), Negation(minus_x), minus_x.operand)
    is_needless = step.kind == "neither" and minus_x in subterms(f)
    if _is_short(put_in, page) and not is_needless:
        sides.append(put_in)
    if step.kind == "neither":
        sides.append(step.image)
    else:
        if step.kind == "even" or not isinstance(negated(f), Negation) or _is_short(f, page):
            sides.append(f if step.kind == "even" else negated(f))
        sides.append(applied(page) if step.kind == "even" else page.math("−{f}", f=applied(page)))
    line = Formula(chain(page, *sides))
    verdict = say(page, f"curve.parity.{step.kind}")
    if step.witnesses is not None and page.detail == "full":
        places = page.listed(dict.fromkeys(step.witnesses))
        verdict = page.sentences(verdict, say(page, "curve.parity.witness", a=places)).text
    return [*_introduced((), [line], page), Paragraph(verdict)]


def _is_short(term: Term, page: Page) -> bool:
    return width(page.box(term)) <= _WIDEST_PUT_IN


@words(VertexForm)
def _vertex_form(step: VertexForm, page: Page) -> list[Block]:
    x, y = step.vertex
    inside = polynomial_term(X * X + step.linear * X + step.square, page.variable)
    completed = page.box(sum_term([inside, rational_term(-step.square)]))
    square = page.math("{u}^2", u=X - x)
    sides = [
        _scaled(step.factor, completed, step.constant, page),
        _scaled(step.factor, square, y, page),
    ]
    vertex = page.notation.point(page.box(x), page.box(y))
    return [
        Paragraph(say(page, "curve.vertex.complete")),
        Formula(chain(page, applied(page), *sides)),
        Paragraph(say(page, "curve.vertex.result", point=vertex, a=x)),
    ]


def _scaled(factor: mpq, box: Box, constant: mpq, page: Page) -> Box:
    """factor·box + constant, with no 1 and no 0."""
    template = "{box}" if abs(factor) == 1 else "{a}{box}"
    if factor < 0:
        template = f"−{template}"
    if constant:
        template += " + {c}" if constant > 0 else " − {c}"
    return page.math(template, a=abs(factor), box=box, c=abs(constant))


def center_name(step: Center, page: Page) -> Text:
    """ "the line x = 2" or "the point (2, 1)", as the language has it."""
    if step.y is None:
        return say(page, "curve.center.axis", a=step.x)
    return say(
        page, "curve.center.point", point=page.notation.point(page.box(step.x), page.box(step.y))
    )


@words(Center)
def _center(step: Center, page: Page) -> list[Block]:
    if page.detail != "full" or only_step(page.steps, VertexForm):
        return []
    sides = [
        Formula(
            chain(
                page,
                applied(page, "", page.math(template, a=step.x)),
                fraction_term(side, page.variable),
            )
        )
        for template, side in (("{a} − {x}", step.left), ("{a} + {x}", step.right))
    ]
    key = "curve.center.equal" if step.y is None else "curve.center.mean"
    return [*sides, Paragraph(say(page, key, b=step.y or 0, about=center_name(step, page)))]


def derivative_term(order: int, page: Page) -> Term | None:
    """f or a derivative, as it has been printed."""
    if order == 0:
        return function_term(page)
    return next((s.term for s in of_kind(page.steps, FindDerivative) if s.order == order), None)


@words(SetToZero)
def _equation(step: SetToZero, page: Page) -> list[Block]:
    name, term = applied(page, _PRIMES[step.order]), derivative_term(step.order, page)
    blocks: list[Block] = []
    bare = term.operand if isinstance(term, Negation) else term
    is_fraction = isinstance(bare, Quotient) and bool(variables(bare.bottom))
    if step.fraction is not None:
        has_denominator = bool(step.fraction.bottom.factors)
        if has_denominator and term is not None and not _is_one_fraction(term):
            fraction = product_of_powers(step.fraction, page.variable)
            blocks.append(Formula(chain(page, name, term, fraction)))
        is_fraction = has_denominator
        if not step.substeps:
            key = "never" if step.fraction.constant else "always"
            key = "constant_top" if has_denominator else key
            return [*blocks, Paragraph(say(page, f"curve.equation.{key}", name=name))]
    (part,) = parts_of(step)
    if isinstance(part.statement, Comparison) and part.statement.left == term:
        is_fraction = False
    elif (
        step.fraction is None
        and not letters(part.statement)
        and is_fraction
        and solution_of(part) == SavedSet(())
    ):
        return [Paragraph(say(page, "curve.equation.constant_top", name=name))]
    key = "numerator" if is_fraction else "solve"
    found = solution_of(part)
    if step.order == 1 and found is not None and _is_solved_above(part, page):
        said = say(page, "curve.equation.above", name=name, outcome=outcome(found, page))
        return [*blocks, Paragraph(said)]
    if page.detail != "full" and found is not None and _needs_the_machine(part):
        equation = statement_box(part.statement, page)
        if not is_fraction or width(equation) > _WIDEST_EQUATION:
            equation = page.math("{name} = 0", name=name)
        said = say(
            page, "curve.equation.unschooled", equation=equation, outcome=outcome(found, page)
        )
        return [*blocks, Paragraph(said)]
    lines = part_blocks(part, page, _scene(step.order, page))
    if page.detail != "full" and all(isinstance(s, PolynomialRoots) for s in part.substeps):
        lines = _chained(lines, page)
    return [*blocks, *_introduced(say(page, f"curve.equation.{key}", name=name), lines, page)]


def _chained(blocks: list[Block], page: Page) -> list[Block]:
    """Short equations of a polynomial's working run on: x² − 3 = 0 ⇔ x² = 3 ⇔ x = ±√3."""
    chained: list[Block] = []
    is_open = False
    for block in blocks:
        if not isinstance(block, Formula):
            chained.append(block)
            is_open = False
            continue
        text, line = plain((block.box,)), block
        is_statement = page.variable in text and not any(mark in text for mark in ",;⇒⇔")
        if is_open and is_statement and isinstance(last := chained[-1], Formula):
            both = Row((last.box, Sign("⇔"), block.box))
            if width(both) + len(plain(block.remark)) <= _WIDEST_EQUATION:
                chained.pop()
                line = Formula(both, block.remark)
        chained.append(line)
        # After a solution, or a line with a remark, the working may turn to another factor.
        is_unsolved = text.count("=") == 1 and not text.startswith(f"{page.variable} =")
        is_open = is_statement and is_unsolved and text[1:2] not in _INDICES and not block.remark
    return chained


def _is_solved_above(part: Part, page: Page) -> bool:
    """Whether the printed proof for the zeros of f has already solved this equation for f′."""
    zeros = next((s for s in of_kind(page.steps, SetToZero) if s.order == 0), None)
    if zeros is None or _needs_the_machine(zeros):
        return False
    steps = [step for whole in parts_of(zeros) for step in whole.substeps]
    if any(isinstance(step, Tails) for step in steps):
        return False  # it was solved only between the tails
    proofs = of_kind(steps, Monotone)
    return any(
        proof.term == function_term(page) and solution_of(inner) == solution_of(part)
        for proof in proofs
        for inner in parts_of(proof)
    )


def _needs_the_machine(step: Step, is_in_a_proof: bool = False) -> bool:
    """Whether the working takes pages of bounds, or of proofs within proofs."""
    is_proof = isinstance(step, Monotone)
    if isinstance(step, Isolation | Enclosures) or (is_proof and is_in_a_proof):
        return True
    return any(_needs_the_machine(inner, is_proof or is_in_a_proof) for inner in step.substeps)


def _is_one_fraction(term: Term) -> bool:
    bare = term.operand if isinstance(term, Negation) else term
    if not isinstance(bare, Quotient):
        return False
    inner = [*subterms(bare.top), *subterms(bare.bottom)]
    return not any(isinstance(part, Quotient) and variables(part.bottom) for part in inner)


def _scene(order: int, page: Page) -> Scene:
    """The functions in a proof must not be called f, unless they are f."""
    rough, period = only_step(page.steps, RoughPoints), only_step(page.steps, Period)
    primes = min(order, 1)
    if order and rough is not None and rough.points:
        return Scene("several", primes=primes)
    if period is not None:
        whole = only_step(page.steps, WholeDomain)
        has_gaps = whole is not None and bool(whole.substeps)
        window = page.interval(0, period.period, (True, False))
        return Scene("several", primes=primes) if has_gaps else Scene("set", window, primes=primes)
    return Scene("domain", primes=primes)


@words(ValueAtZero)
def _value_at_zero(step: ValueAtZero, page: Page) -> list[Block]:
    if step.y is None:
        return []
    value = evaluated(applied(page, "", 0), None, rational_number(mpq(0), 0), step.y, page)
    return [Paragraph(say(page, "curve.intercept", value=value))]


@words(Intercepts)
def _intercepts(step: Intercepts, page: Page) -> list[Block]:
    touching = [zero.x for zero in step.zeros if zero.multiplicity and zero.multiplicity % 2 == 0]
    if not touching:
        return []  # the working has just given the zeros
    return [Paragraph(say(page, "curve.touches", places=page.listed(touching, 8)))]
