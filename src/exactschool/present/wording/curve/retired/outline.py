"""The wording of the sections that need no derivative."""

from gmpy2 import mpq

from exactschool.arithmetic.polynomial import Polynomial, X
from exactschool.formula.build import polynomial_term
from exactschool.formula.printing.boxes import Box
from exactschool.log.curve.retired import (
    Cancel,
    Gaps,
    Infinity,
    Mirror,
    PoleLimits,
    Symmetry,
    Zeros,
)
from exactschool.log.curve.steps import Infinite, Zero
from exactschool.log.solve.retired import Domain, SignTable
from exactschool.log.step import last_of_kind
from exactschool.log.values import Point
from exactschool.present.blocks import Block, Formula, Paragraph, Text
from exactschool.present.document import words
from exactschool.present.page import Page
from exactschool.present.wording.curve.notation import argument, say
from exactschool.present.wording.curve.retired.notation import (
    evaluated,
    put_in,
    reduced_function,
    set_to_zero,
)
from exactschool.present.wording.divide import division_blocks, outcome_of
from exactschool.present.wording.notation import chain, infinity, named_roots
from exactschool.present.wording.solve.retired.notation import (
    applied,
    at_most,
    chain_in_lines,
    dropped,
    label_of,
    run_in,
    shown,
    without_zeros,
)


@words(Cancel)
def _cancel(step: Cancel, page: Page) -> list[Block]:
    f, sides = step.reduced, list[Box]()
    if f.top:
        parts = [
            page.box(step.common)
            if p == Polynomial([1])
            else page.math("{p}·{c}", p=p, c=step.common)
            for p in (f.top, f.bottom)
        ]
        sides.append(page.math("{a}/{b}", a=parts[0], b=parts[1]))
    key = "retired_curve.cancel.text" if f.top else "retired_curve.cancel.zero"
    lines = chain_in_lines(page, applied(page), *sides, shown(f, page))
    return run_in([Paragraph(say(page, key, common=step.common)), *lines], page)


@words(Symmetry)
def _symmetry(step: Symmetry, page: Page) -> list[Block]:
    return run_in(_mirror_images(step, page), page)


def _mirror_images(step: Symmetry, page: Page) -> list[Block]:
    f, first, other = reduced_function(page), step.at_zero, step.elsewhere
    minus_x = polynomial_term(-X, page.variable)
    sides = [*put_in(f, minus_x, page), shown(first.left, page)]
    if first.kind == "axis":
        sides.append(applied(page))
    elif first.kind == "point":
        twice = 2 * (first.height or 0)
        sides.append(page.math("{b} − {f}" if twice else "−{f}", b=twice, f=applied(page)))
    blocks: list[Block] = [*chain_in_lines(page, applied(page, "", minus_x), *sides)]
    verdict = (
        say(page, "retired_curve.symmetry.neither")
        if first.kind == "none"
        else _verdict(first, page)
    )
    if other is None:
        no_other = (
            () if first.holds or f.is_straight else say(page, "retired_curve.symmetry.no_other")
        )
        return [*blocks, page.sentences(verdict, no_other)]
    reason = "gaps" if f.is_straight else "polynomial" if f.is_polynomial else "poles"
    candidate = say(page, f"retired_curve.symmetry.centre.{reason}", a=other.centre)
    if other.kind == "none" and page.detail != "full":
        return [
            *blocks,
            page.sentences(verdict, candidate, say(page, "retired_curve.symmetry.fails")),
        ]
    blocks.append(page.sentences(verdict, candidate))
    left, right = (
        chain(page, applied(page, "", page.math(template, a=other.centre)), shown(side, page))
        for template, side in (("{a} − {x}", other.left), ("{a} + {x}", other.right))
    )
    blocks.append(Paragraph(say(page, "retired_curve.symmetry.there", left=left, right=right)))
    compared = say(page, f"retired_curve.symmetry.compared.{other.kind}", b=other.height or 0)
    outcome = () if other.kind == "none" else _verdict(other, page)
    return [*blocks, page.sentences(compared, outcome)]


def symmetry_name(mirror: Mirror, page: Page) -> Text:
    """The axis or the centre, in words."""
    if not mirror.centre and not mirror.height:
        return say(page, f"retired_curve.symmetry.about.main_{mirror.kind}")
    point = page.notation.point(page.box(mirror.centre), page.box(mirror.height or 0))
    return say(page, f"retired_curve.symmetry.about.{mirror.kind}", a=mirror.centre, point=point)


def _verdict(mirror: Mirror, page: Page) -> Text:
    about = symmetry_name(mirror, page)
    if mirror.unmatched is not None:
        return say(page, "retired_curve.symmetry.unmatched", about=about, gap=mirror.unmatched)
    has_gaps = bool(last_of_kind(page.steps, Domain).gaps)
    return say(
        page,
        "retired_curve.symmetry.with_gaps" if has_gaps else "retired_curve.symmetry.holds",
        about=about,
    )


def _crossing(zero: Zero, page: Page) -> Text:
    kind = (
        "simple"
        if zero.multiplicity == 1
        else "crosses"
        if (zero.multiplicity or 0) % 2
        else "touches"
    )
    return say(page, f"retired_curve.zeros.{kind}", multiplicity=zero.multiplicity)


@words(Zeros)
def _zeros(step: Zeros, page: Page) -> list[Block]:
    f = reduced_function(page)
    blocks: list[Block]
    if step.numerator.degree < 1:
        blocks = [Paragraph(without_zeros(step.numerator, not f.is_polynomial, page))]
    else:
        kind = "polynomial" if f.is_polynomial else "fraction"
        names = named_roots([zero.x for zero in step.zeros], page)
        lines = [
            [Formula(page.equals(name, zero.x), _crossing(zero, page))]
            for name, zero in zip(names, step.zeros, strict=True)
        ]
        after: list[Block] = []
        if step.dropped or not lines:
            none = () if lines else say(page, "retired_curve.zeros.none")
            after.append(page.sentences(dropped(step, page), none))
        opening = page.paragraph(f"retired_solve.zeros.{kind}", name=applied(page))
        blocks = set_to_zero([opening], step, after, page) + at_most(lines, page)
    if step.intercept is None:
        return [*blocks, Paragraph(say(page, "retired_curve.zeros.no_intercept"))]
    value = chain(page, applied(page, "", 0), step.intercept)
    return [*blocks, Paragraph(say(page, "retired_curve.zeros.intercept", value=value))]


def limit_box(limit: Infinite | mpq, page: Page) -> Box:
    """A limit, which may be infinite."""
    return infinity(1 if limit == "inf" else -1) if isinstance(limit, str) else page.box(limit)


def _pole(approach: PoleLimits, page: Page) -> list[Block]:
    pole = approach.pole
    said = say(
        page,
        "retired_curve.gaps.odd" if pole.order % 2 else "retired_curve.gaps.even",
        place=page.equals(page.variable, pole.x),
        order=pole.order,
        left=limit_box(approach.left, page),
        right=limit_box(approach.right, page),
    )
    return [Paragraph(said)]


def _hole(hole: Point, page: Page) -> list[Block]:
    x = argument(hole.x, page.math("{x}_0"), page)
    limit = page.math("lim_({x} → {a}) {f}", a=x, f=applied(page))
    value = evaluated(limit, reduced_function(page), hole, page)
    place = page.equals(page.variable if x == page.box(hole.x) else x, hole.x)
    return run_in(
        [Paragraph(say(page, "retired_curve.gaps.hole", place=place)), Formula(value)], page
    )


@words(Gaps)
def _gaps(step: Gaps, page: Page) -> list[Block]:
    blocks: list[Block] = []
    if step.poles:
        blocks.append(
            Paragraph(say(page, "retired_curve.gaps.poles", step=label_of(SignTable, page)))
        )
        blocks += at_most([_pole(approach, page) for approach in step.poles], page)
    return blocks + at_most([_hole(hole, page) for hole in step.holes], page)


def asymptote_kind(part: Polynomial) -> str:
    """The catalogue's key for an asymptote of this degree."""
    return "horizontal" if part.degree < 1 else "oblique" if part.degree == 1 else "curve"


@words(Infinity)
def _infinity(step: Infinity, page: Page) -> list[Block]:
    left, right = limit_box(step.left, page), limit_box(step.right, page)
    limits = say(
        page,
        "retired_curve.infinity.same" if left == right else "retired_curve.infinity.limits",
        left=left,
        right=right,
    )
    part, division = step.polynomial_part, step.division
    if division is None:
        leading = Polynomial.monomial(part.leading, max(part.degree, 0))
        why = say(
            page,
            "retired_curve.infinity.constant"
            if part.degree < 1
            else "retired_curve.infinity.leading",
            term=leading,
        )
        return [page.sentences(why, limits)]
    asymptote = say(page, f"retired_curve.infinity.{asymptote_kind(part)}", part=part)
    if not division.rounds:
        return [page.sentences(say(page, "retired_curve.infinity.lower_degree"), limits, asymptote)]
    outcome = Formula(chain(page, applied(page), outcome_of(division, page)))
    ending = page.sentences(say(page, "retired_curve.infinity.remainder"), asymptote, limits)
    scheme = [
        Paragraph(say(page, "retired_curve.infinity.divide")),
        *division_blocks(division, page),
    ]
    return scheme + run_in([outcome, ending], page)
