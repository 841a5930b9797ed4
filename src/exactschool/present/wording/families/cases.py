"""The wording of the cases: the boundary cases by name, and all of them as a table."""

from __future__ import annotations

from collections.abc import Sequence

from exactschool.log.families import (
    CaseTable,
    ConicInvariants,
    ParameterCase,
    Projection,
    Question,
)
from exactschool.log.step import Step, of_kind
from exactschool.present.blocks import Block, Inline, Paragraph, Section, Table, Text, table
from exactschool.present.document import words
from exactschool.present.page import Page
from exactschool.present.wording.families.critical import boundary_cause, is_pure, is_quadratic
from exactschool.present.wording.families.members import member_blocks
from exactschool.present.wording.families.notation import (
    ask_of,
    exercise_of,
    in_parameter,
    paragraph,
    say,
    steps_of_question,
    stretch_lines,
    stretches_box,
    values_box,
    verdict_text,
)
from exactschool.present.wording.working.notation import set_box, statement_box
from exactschool.present.wording.working.scene import parts_of, solution_of

_MOST_BOUNDARIES_TOLD = 8
_CONIC_SIGNS = {"quadratic_part": "δ", "determinant": "Δ", "minors": "S"}


@words(ParameterCase)
def _case(step: ParameterCase, page: Page) -> list[Block]:
    if page.detail != "full" or not step.substeps:
        return []  # the table says it
    title: Text = (values_box(step.where, page),)
    if step.sample is not None:
        title = say(page, "families.case.sample", values=title, sample=page.box(step.sample))
    return [Section("substep", "", title, tuple(member_blocks(step, page)))]


@words(CaseTable)
def _table(step: CaseTable, page: Page) -> list[Block]:
    steps = steps_of_question(step, page)
    cases = list(of_kind(steps, ParameterCase))
    boundaries = [case for case in cases if case.sample is None]
    if ask_of(step, page).term is None:  # of the auxiliary polynomials, only some matter
        answers = [(case.verdict, case.stretches) for case in cases]
        changing = [c for i, c in enumerate(cases) if len(set(answers[max(i - 1, 0) : i + 2])) > 1]
        boundaries = [case for case in changing if case.sample is None]
    blocks: list[Block] = []
    if len(boundaries) <= _MOST_BOUNDARIES_TOLD:
        for projection in of_kind(steps, Projection):
            blocks += [_boundary(case, projection, step.question, page) for case in boundaries]
    return [*blocks, _all_cases(cases, _signs_shown(steps, page), step.question, page)]


def _boundary(case: ParameterCase, step: Projection, question: Question, page: Page) -> Paragraph:
    """What is special about a critical value, and what becomes of the statement there."""
    if case.verdict.kind == "undefined":
        return paragraph(page, "families.boundary.undefined", value=values_box(case.where, page))
    sources = [source for source, sign in zip(step.sources, case.signs, strict=True) if not sign]
    fallen = {source.of[0] for source in sources if source.kind == "leading"}
    # Once the degree has fallen, a discriminant or a resultant that is 0 shows nothing.
    telling = [s for s in sources if s.kind in ("leading", "factor") or fallen.isdisjoint(s.of)]
    causes = dict.fromkeys(boundary_cause(source, step, page) for source in telling)
    names = [page.plain(f"families.cause.{cause}") for cause in causes]
    listed = page.plain("families.causes").join(names)
    texts = [
        say(page, "families.boundary.named", value=values_box(case.where, page), causes=listed)
    ]
    for part in parts_of(case):
        found = solution_of(part)
        if found is not None and found.period is None and exercise_of(page).command != "curve":
            statement, solutions = statement_box(part.statement, page), set_box(found, page)
            texts.append(page.say("families.boundary.solved", statement=statement, set=solutions))
    return page.sentences(*texts)


def _signs_shown(steps: Sequence[Step], page: Page) -> dict[int, str]:
    """The places of the sources that get a column, with their names."""
    for conic in of_kind(steps, ConicInvariants):
        kinds = [source.kind for source in conic.sources]
        return {i: _CONIC_SIGNS[kind] for i, kind in enumerate(kinds) if kind in _CONIC_SIGNS}
    for step in of_kind(steps, Projection):
        found = [i for i, source in enumerate(step.sources) if is_quadratic(source, step, page)]
        source = step.sources[found[0]] if len(found) == 1 else None
        if source and source.zeros and not is_pure(step.factors[source.of[0]], page):
            return {found[0]: "Δ"}
    return {}


def _all_cases(
    cases: Sequence[ParameterCase], signs: dict[int, str], question: Question, page: Page
) -> Table:
    has_course = any(case.course for case in cases)
    header: list[Inline | Text] = [page.say("families.column.case")]
    header += [*map(page.box, signs.values()), page.say("families.column.sample")]
    if has_course:
        header.append(page.say("families.column.course"))
    rows = []
    for case in cases:
        # The leading coefficient comes just before a discriminant, which means nothing without it.
        has_fallen = question != "type" and any(not case.signs[i - 1] for i in signs)
        has_signs = case.verdict.kind not in ("undefined", "not_a_conic") and not has_fallen
        row: list[Inline | Text] = [values_box(case.where, page)]
        row += [page.sign(case.signs[i]) if has_signs else "" for i in signs]
        sample = case.sample
        row.append("" if sample is None else in_parameter(page).math("{x} = {k}", k=sample))
        if has_course:
            row.append(" ".join(case.course.replace("-", "−")))
        rows.append([*row, _outcome(case, question, page)])
    header.append(page.say("families.column.verdict"))
    return table(header, rows, bars=range(1, len(header)), left=(0, len(header) - 1))


def _outcome(case: ParameterCase, question: Question, page: Page) -> Text:
    """Where an inequality holds for some x, the sample's own solutions say more than that."""
    for part in parts_of(case) if case.verdict.kind == "sometimes" else ():
        found = solution_of(part)
        if found is not None and found.period is None:
            return (page.math("{x} ∈ {set}", set=set_box(found, page)),)
    return verdict_text(case.verdict, question, page)


def _solution_sets(step: CaseTable, page: Page) -> Table:
    rows = [
        [
            values_box(row.where, page),
            verdict_text(row.verdict, step.question, page)
            if row.stretches is None
            else stretches_box(row.stretches, page),
        ]
        for row in step.rows
    ]
    return table(
        [page.say("families.column.case"), page.say("families.column.set")], rows, left=(0, 1)
    )


def answer_table(step: CaseTable, page: Page) -> Table:
    """The rows that the cases were joined to, with their formulas."""
    if exercise_of(page).is_inequality:
        return _solution_sets(step, page)
    lines = [stretch_lines(row.stretches or (), page) for row in step.rows]
    has_formulas = any(lines)
    rows: list[list[Inline | Text]] = []
    for row, own in zip(step.rows, lines, strict=True):
        front = [values_box(row.where, page), verdict_text(row.verdict, step.question, page)]
        if not has_formulas:
            rows.append([*front])
            continue
        first, *others = own or [()]
        rows.append([*front, first])
        rows += [["", "", line] for line in others]
    is_curve = exercise_of(page).command == "curve"
    things = "zeros" if is_curve and step.question == "solutions" else step.question
    header = [page.say("families.column.case"), page.say(f"families.column.{things}")]
    if is_curve:  # a heading above the table says it
        header[1] = page.say("families.column.number")
    if has_formulas:
        header.append(page.say("families.column.formulas"))
    return table(header, rows, bars=(1, 2), left=(0, 1, 2))
