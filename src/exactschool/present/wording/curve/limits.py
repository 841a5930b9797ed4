"""The wording of the limits at the open ends of the domain and far out, and of the asymptotes."""

from exactschool.analysis.one_fraction import fraction_term
from exactschool.arithmetic.polynomial import Polynomial
from exactschool.formula.build import polynomial_term, sum_term
from exactschool.formula.printing.boxes import Box
from exactschool.formula.tree import Negation, Quotient, Term, Variable
from exactschool.log.curve.steps import (
    Asymptotes,
    DomainEdge,
    Edges,
    FarOut,
    PolynomialPart,
    Role,
    Slopes,
)
from exactschool.log.step import of_kind
from exactschool.log.values import Number, closed_form
from exactschool.present.blocks import Block, Formula, Paragraph, Text
from exactschool.present.document import words
from exactschool.present.page import Page
from exactschool.present.wording.curve.notation import (
    MOST_WORKED,
    applied,
    evaluated,
    exercise_of,
    function_term,
    limit_box,
    say,
    times,
)
from exactschool.present.wording.divide import division_blocks, outcome_of
from exactschool.present.wording.lim import limit_blocks
from exactschool.present.wording.notation import chain


@words(Asymptotes)
def _asymptotes(step: Asymptotes, page: Page) -> list[Block]:
    return []  # each has been named where it was found


def approach_blocks(step: DomainEdge | FarOut | Slopes, name: Box, page: Page) -> list[Block]:
    """The limits that the step needs: each in a line with its reason, or with all its working."""
    is_offset = isinstance(step, FarOut) and step.role == "offset"
    # ∞ − ∞ cannot be redone from the name of a method alone.
    is_hard = is_offset and any(len(approach.substeps) > 3 for approach in step.substeps)
    compact = page.detail != "full" and not is_hard
    return limit_blocks(step.substeps, page, compact=compact, name=name)


def _is_worked(step: DomainEdge, page: Page) -> bool:
    edges = list(of_kind(page.steps, DomainEdge))
    return page.detail == "full" or len(edges) <= MOST_WORKED or step in edges[: MOST_WORKED // 2]


@words(DomainEdge)
def _edge(step: DomainEdge, page: Page) -> list[Block]:
    if not _is_worked(step, page):
        return []
    place = page.equals(page.variable, step.x)
    if step.order:
        is_first = step is next(edge for edge in of_kind(page.steps, DomainEdge) if edge.order)
        why = say(page, "curve.edge.poles") if is_first else ()
        pole = say(page, "curve.edge.pole", place=place, order=step.order)
        return [page.sentences(why, pole, _beside(step, page))]
    if step.substeps:
        blocks = approach_blocks(step, applied(page), page)
    else:
        value = step.left or step.right
        assert isinstance(value, Number)
        limit = page.math("lim_({x} → {a}) {f}", a=step.x, f=applied(page))
        blocks = [Formula(evaluated(limit, function_term(page), step.x, value, page))]
    if step.kind == "end":
        return blocks
    return [*blocks, Paragraph(say(page, f"curve.edge.{step.kind}", place=place))]


def _beside(step: DomainEdge, page: Page) -> Text:
    limits = {"left": step.left, "right": step.right}
    boxes = {side: limit_box(limit, page) for side, limit in limits.items() if limit is not None}
    key = "same" if step.left == step.right else "both" if len(boxes) == 2 else next(iter(boxes))
    return say(page, f"curve.edge.{key}", **boxes)


@words(Edges)
def _edges(step: Edges, page: Page) -> list[Block]:
    left_out = sum(not _is_worked(edge, page) for edge in of_kind(page.steps, DomainEdge))
    return [page.paragraph("curve.more", count=left_out)] if left_out else []


def far_asymptotes(page: Page) -> list[tuple[str, str, Term]]:
    """Each line or curve that the graph comes to: its kind, the side, and the term of y."""
    found: list[tuple[str, str, Term]] = []
    for step in of_kind(page.steps, PolynomialPart):
        sides = [at for at, limit in (("-inf", step.left), ("inf", step.right)) if limit]
        if not step.function.is_polynomial:
            term = polynomial_term(step.part, page.variable)
            found += [(_kind_of(step.part), at, term) for at in sides]
    slope = None
    for far in of_kind(page.steps, FarOut):
        value = closed_form(far.value) if isinstance(far.value, Number) else None
        if far.role == "slope":
            slope = value
        elif value is not None and far.role == "function":
            found.append(("horizontal", far.at, value))
        elif value is not None and slope is not None:
            found.append(
                ("oblique", far.at, sum_term([times(slope, Variable(page.variable)), value]))
            )
    if len(found) == 2 and found[0][::2] == found[1][::2]:
        return [(found[0][0], "both", found[0][2])]
    return found


def side_text(side: str, page: Page) -> Text:
    """ " as x → +∞", to end a sentence; nothing for both sides."""
    return () if side == "both" else page.say(f"curve.answer.side.{side}")


def _kind_of(part: Polynomial) -> str:
    return "horizontal" if part.degree < 1 else "oblique" if part.degree == 1 else "curve"


@words(FarOut)
def _far_out(step: FarOut, page: Page) -> list[Block]:
    """That there is no oblique asymptote is shown only to those who ask."""
    steps = list(of_kind(page.steps, FarOut))
    roles = {one.role: one for one in steps if one.at == step.at}
    is_asked_for = page.detail == "full" or "asymptotes" in (exercise_of(page).parts or ())
    is_oblique = "offset" in roles and isinstance(roles["offset"].value, Number)
    blocks: list[Block] = []
    if step.role == "function":
        blocks += approach_blocks(step, applied(page), page)
    elif is_oblique or is_asked_for:
        slope = roles["slope"].value
        factor = closed_form(slope) if isinstance(slope, Number) else None
        blocks += approach_blocks(step, _far_name(step.role, factor, page), page)
        if not is_oblique and step is list(roles.values())[-1]:
            blocks.append(Paragraph(say(page, "curve.far.no_oblique")))
    if step is steps[-1]:
        for kind, side, term in far_asymptotes(page):
            where = side_text(side, page)
            blocks.append(Paragraph(say(page, f"curve.far.{kind}", part=term, side=where)))
    return blocks


def _far_name(role: Role, slope: Term | None, page: Page) -> Box:
    if role == "slope" or slope is None:
        return page.math("{f}/{x}", f=applied(page))
    rise = times(slope, Variable(page.variable))
    if isinstance(rise, Negation):
        return page.math("{f} + {rise}", f=applied(page), rise=rise.operand)
    return page.math("{f} − {rise}", f=applied(page), rise=rise)


@words(PolynomialPart)
def _polynomial_part(step: PolynomialPart, page: Page) -> list[Block]:
    f, part = step.function, step.part
    if step.left is None and step.right is None:
        return []
    limits = _far_limits(step, page)
    if f.is_polynomial:
        if part.degree < 1:
            return []
        leading = Polynomial.monomial(part.leading, part.degree)
        why = say(page, "curve.far.leading", term=leading) if len(part.terms()) > 1 else ()
        return [page.sentences(why, limits)]
    where = side_text(far_asymptotes(page)[0][1], page)
    asymptote = say(page, f"curve.far.{_kind_of(part)}", part=part, side=where)
    if part.degree >= 1:
        asymptote = page.sentences(asymptote, limits).text
    if step.rest is not None:
        return [page.sentences(say(page, "curve.far.rest", rest=step.rest), asymptote)]
    blocks: list[Block] = []
    if not isinstance(function_term(page), Quotient):
        blocks.append(Formula(chain(page, applied(page), fraction_term(f, page.variable))))
    if step.division is None:
        why = say(page, "curve.far.same_degree" if part else "curve.far.lower_degree")
        return [*blocks, page.sentences(why, limits, asymptote)]
    blocks += [Paragraph(say(page, "curve.far.divide")), *division_blocks(step.division, page)]
    if page.lang != "de":  # its scheme ends with this line already
        blocks.append(Formula(chain(page, applied(page), outcome_of(step.division, page))))
    return [*blocks, page.sentences(say(page, "curve.far.remainder"), asymptote)]


def _far_limits(step: PolynomialPart, page: Page) -> Text:
    limits = {"left": step.left, "right": step.right}
    boxes = {side: limit_box(limit, page) for side, limit in limits.items() if limit is not None}
    key = "same" if step.left == step.right else "both" if len(boxes) == 2 else next(iter(boxes))
    return say(page, f"curve.far.limits.{key}", **boxes)
