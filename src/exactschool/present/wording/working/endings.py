"""The domain, and the steps that give a solution set."""

from __future__ import annotations

from dataclasses import replace

from exactschool.formula.printing import boxes
from exactschool.formula.printing.boxes import Box, Row, Sign
from exactschool.formula.printing.to_text import to_text
from exactschool.formula.statement import Comparison, Junction, all_sides, letters
from exactschool.formula.tree import Call, Negation, Power, Variable, subterms, variables
from exactschool.log.values import Number
from exactschool.log.working import (
    Add,
    Case,
    Cases,
    EitherSign,
    Ending,
    Except,
    FindDomain,
    LeftOpen,
    Move,
    Obvious,
    Part,
    Parts,
    PolynomialRoots,
    ReadOff,
    Rewrite,
    SavedSet,
    Scale,
    SplitProduct,
    Swap,
    TryCandidates,
)
from exactschool.present.blocks import Block, Formula, Section, Text
from exactschool.present.document import words
from exactschool.present.page import Page
from exactschool.present.wording.roots import inline_working
from exactschool.present.wording.working.notation import (
    condition_box,
    gaps_of,
    joined_by_word,
    line_box,
    number_box,
    set_box,
    statement_box,
)
from exactschool.present.wording.working.scene import (
    Scene,
    cases_of,
    parts_of,
    scene_of,
    solution_of,
    step_blocks,
)

_WIDEST_RUN = 68  # characters of a short working that stands on one line
_MOST_DROPPED = 12


def outcome(found: SavedSet, page: Page) -> Text:
    """ "x = 1 or x = 2", "no solution" or "every x", to stand in a sentence."""
    if not found.spans:
        return page.say("working.outcome.nothing")
    if gaps_of(found) == []:
        return page.say("working.outcome.everything")
    return (condition_box(found, page),)


def conclusion(step: Ending, key: str, page: Page) -> list[Block]:
    """The solution set of the step, unless the answer is next."""
    if step.solution is None:
        return [] if _rests_on_an_open_part(step) else [page.paragraph("working.open.no_period")]
    if scene_of(page).is_last:
        return []
    return [page.paragraph(f"working.{key}", outcome=outcome(step.solution, page))]


def part_blocks(part: Part, page: Page, scene: Scene) -> list[Block]:
    """A short working stands on one line."""
    run = _in_one_line(part, page)
    if run is None:
        return step_blocks(part.substeps, page, scene)
    ending = part.substeps[-1]
    assert isinstance(ending, ReadOff)
    return [Formula(run), *_restriction(ending, ending.dropped, page, scene)]


def _several_parts(parts: list[tuple[Part, Scene]], page: Page) -> list[Block]:
    """One line for each; or, if one is longer, each set in below its number."""
    if len(parts) == 1 or all(_in_one_line(part, page) for part, _ in parts):
        return [block for part, scene in parts for block in part_blocks(part, page, scene)]
    return [
        Section("substep", "", (f"({i})",), tuple(step_blocks(part.substeps, page, scene)))
        for i, (part, scene) in enumerate(parts, 1)
    ]


@words(Part, Case)
def _within_another_step(step: Part | Case, page: Page) -> list[Block]:
    return []  # the step that needs it prints it


@words(FindDomain)
def _domain(step: FindDomain, page: Page) -> list[Block]:
    parts, scene = parts_of(step), scene_of(page)
    relations = {
        part.statement.relation for part in parts if isinstance(part.statement, Comparison)
    }
    # The condition of a tangent comes from no denominator that the student can see.
    has_tangent = any(
        isinstance(term, Call) and term.function in ("tan", "cot", "sec", "csc")
        for side in all_sides(step.statement)
        for term in subterms(side)
    )
    kind = "denominators" if relations == {"≠"} and not has_tangent else "conditions"
    blocks: list[Block] = [page.paragraph(f"working.domain.{kind}", count=len(parts))]
    bases = [
        term.base
        for side in all_sides(step.statement)
        for term in subterms(side)
        if isinstance(term, Power) and variables(term.exponent)
    ]
    if any(all_sides(part.statement)[0] in bases for part in parts):
        blocks.insert(0, page.paragraph("zeros.answer.positive_base"))
    scenes = [Scene("several" if p.narrowed else "none", is_last=len(parts) == 1) for p in parts]
    blocks += _several_parts(list(zip(parts, scenes, strict=True)), page)
    if step.domain is None:
        return blocks
    if not step.domain.spans:
        key = "nowhere" if scene.limit == "none" else "nowhere_here"
        return [*blocks, page.paragraph(f"working.domain.{key}")]
    key = "result" if scene.limit == "none" else "result_here"
    return [*blocks, page.paragraph(f"working.domain.{key}", domain=set_box(step.domain, page))]


@words(ReadOff)
def _read_off(step: ReadOff, page: Page) -> list[Block]:
    statement, scene = step.statement, scene_of(page)
    if isinstance(statement, Junction) and not statement.parts:
        return conclusion(step, "so", page)
    if page.variable in letters(statement):
        blocks: list[Block] = [Formula(line_box(statement, page))]
        return blocks + _restriction(step, step.dropped, page, scene)
    holds = step.solution is None or bool(step.solution.spans)
    blocks = [
        Formula(line_box(statement, page), page.say(f"working.{'true' if holds else 'false'}"))
    ]
    return blocks + (_restriction(step, (), page, scene) if holds else [])


@words(Obvious)
def _obvious(step: Obvious, page: Page) -> list[Block]:
    bounds = joined_by_word("and", [statement_box(bound, page) for bound in step.bounds], page)
    holds = step.solution is None or bool(step.solution.spans)
    where = "" if scene_of(page).limit in ("none", "bound") else "_here"
    key = f"working.obvious.{'always' if holds else 'never'}{where}"
    is_the_same = step.bounds == (step.statement,)
    reason = (
        page.paragraph("working.obvious.known")
        if is_the_same
        else page.paragraph(key, bounds=bounds)
    )
    return [Formula(statement_box(step.statement, page)), reason]


@words(PolynomialRoots)
def _polynomial(step: PolynomialRoots, page: Page) -> list[Block]:
    return [
        Formula(statement_box(step.statement, page)),
        *inline_working(step.substeps, page),
        *_restriction(step, step.dropped, page, scene_of(page)),
    ]


@words(Parts)
def _parts(step: Parts, page: Page) -> list[Block]:
    assert isinstance(step.statement, Junction)
    scene = scene_of(page).inner()
    blocks: list[Block] = [] if step.id == 1 else [Formula(line_box(step.statement, page))]
    # A part that needs no line is shown by the line above.
    parts = [part for part in parts_of(step) if step.id == 1 or not _is_solved(part, page)]
    scenes = [scene.limited("several") if part.narrowed else scene for part in parts]
    blocks += _several_parts(list(zip(parts, scenes, strict=True)), page)
    if scene_of(page).is_last and step.solution is not None:
        periods = [found and found.period for found in map(solution_of, parts_of(step))]
        if step.id == 1:
            blocks.append(page.paragraph(f"working.parts.{step.statement.word}"))
        elif step.solution.period not in (None, *periods):
            period = number_box(step.solution.period or "", step.solution.in_degrees, page)
            blocks.append(page.paragraph("working.parts.period", period=period))
    return blocks + conclusion(step, "together", page)


@words(Except)
def _except(step: Except, page: Page) -> list[Block]:
    (part,) = parts_of(step)
    return [
        Formula(statement_box(step.statement, page)),
        page.paragraph("working.except"),
        *part_blocks(part, page, scene_of(page).inner()),
        *conclusion(step, "so", page),
    ]


@words(Cases)
def _cases(step: Cases, page: Page) -> list[Block]:
    scene = scene_of(page).inner()
    blocks: list[Block] = [
        Formula(statement_box(step.statement, page), ("| ", *page.say("working.move.cases")))
    ]
    for number, case in enumerate(cases_of(step), 1):
        condition, *solved = parts_of(case)
        title = page.say(
            "working.case.title", n=number, condition=statement_box(condition.statement, page)
        )
        inside: list[Block] = []
        if len(condition.substeps) > 1 or not isinstance(condition.substeps[0], ReadOff):
            inside += part_blocks(condition, page, replace(scene, is_quiet=True))
        for part in solved:
            inside += step_blocks(
                part.substeps, page, replace(scene.limited("case"), is_last=True, is_quiet=True)
            )
            if (found := solution_of(part)) is not None:
                inside.append(page.paragraph("working.case.result", outcome=outcome(found, page)))
        if not solved:
            inside.append(page.paragraph("working.case.empty"))
        blocks.append(Section("substep", "", title, tuple(inside)))
    return blocks + conclusion(step, "together", page)


@words(TryCandidates)
def _trial(step: TryCandidates, page: Page) -> list[Block]:
    blocks: list[Block] = [
        page.paragraph("working.trial.text", equation=statement_box(step.statement, page))
    ]
    for candidate in step.candidates:
        x = page.math("{x} = {value}", value=candidate.x)
        sides = [page.box(candidate.put_in[0]), page.box(candidate.left)]
        others = [page.box(candidate.put_in[1]), page.box(candidate.right)]
        left, right = (boxes.joined(dict.fromkeys(side), Sign("=")) for side in (sides, others))
        key = "holds" if candidate.holds else "fails"
        blocks.append(page.paragraph(f"working.trial.{key}", candidate=x, left=left, right=right))
    return blocks


@words(LeftOpen)
def _open(step: LeftOpen, page: Page) -> list[Block]:
    return [
        Formula(statement_box(step.statement, page)),
        page.paragraph(f"working.open.{step.obstacle}"),
    ]


def _is_solved(part: Part, page: Page) -> bool:
    """Whether it needs no line at all."""
    first = part.substeps[0]
    has_variable = page.variable in letters(part.statement)
    return isinstance(first, ReadOff) and not first.restricted and has_variable


def _rests_on_an_open_part(step: Ending) -> bool:
    parts = [*parts_of(step), *(part for case in cases_of(step) for part in parts_of(case))]
    return any(solution_of(part) is None for part in parts)


def _restriction(
    step: Ending, dropped: tuple[Number, ...], page: Page, scene: Scene
) -> list[Block]:
    """What the region takes away from the solutions of the last line."""
    if step.solution is None:
        return [page.paragraph("working.open.no_period")]
    if not step.restricted or scene.limit == "none":
        return []
    if dropped:
        values = page.listed(dropped, _MOST_DROPPED)
        key = f"working.dropped.{scene.limit}"
        return [page.paragraph(key, values=values, count=len(dropped), shown=scene.shown or "")]
    if scene.is_quiet:
        return []
    found = outcome(step.solution, page)
    return [page.paragraph(f"working.within.{scene.limit}", outcome=found, shown=scene.shown or "")]


def _in_one_line(part: Part, page: Page) -> Box | None:
    """2x − 3 = 5 ⇔ 2x = 8 ⇔ x = 4, if no move needs a word."""
    *lines, ending = part.substeps
    if not isinstance(ending, ReadOff) or not all(map(_needs_no_word, lines)):
        return None
    if page.variable not in letters(ending.statement):
        return None
    moves = [line for line in lines if isinstance(line, Move)]
    if len(moves) > 1 and _is_minus_x_equal(moves[-1].before):
        moves.pop()  # 1 − x = 0 ⇔ x = 1 needs no line between
    before = [statement_box(move.before, page) for move in moves]
    run = Row(
        tuple(
            item for box in [*before, line_box(ending.statement, page)] for item in (Sign("⇔"), box)
        )[1:]
    )
    return run if len(to_text(run)) <= _WIDEST_RUN else None


def _is_minus_x_equal(statement: object) -> bool:
    """Whether it is an equation such as −x = −1."""
    if not isinstance(statement, Comparison) or statement.relation != "=":
        return False
    return isinstance(statement.left, Negation) and isinstance(statement.left.operand, Variable)


def _needs_no_word(step: object) -> bool:
    if isinstance(step, Scale):
        return step.sign > 0 or not (isinstance(step.before, Comparison) and step.before.is_order)
    if isinstance(step, Rewrite):
        return step.reason in ("expand", "collect", "simplify")
    return isinstance(step, Add | Swap | EitherSign | SplitProduct)
