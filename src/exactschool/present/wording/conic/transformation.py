"""The wording of the steps that lead to the normal form."""

from dataclasses import replace

from exactschool.formula.build import multiple_term as times
from exactschool.formula.build import negated
from exactschool.formula.printing.boxes import Box, Matrix, Row, Sign
from exactschool.formula.tree import Sum, Term, Variable
from exactschool.log.conic import (
    ChangeSigns,
    ChooseAngle,
    Classify,
    GeneralForm,
    Invariants,
    LeaveOpen,
    Rotate,
    Translate,
)
from exactschool.log.conic.forms import ONE, ZERO, minus
from exactschool.log.values import Number
from exactschool.present.blocks import Block, Formula
from exactschool.present.document import words
from exactschool.present.page import Page
from exactschool.present.wording.conic.notation import (
    ORIGINAL,
    Coordinates,
    chain,
    coordinates_after,
    equals,
    equation_before,
    is_terminating,
    left_side,
    normal_form,
    plus,
    shown,
    square,
    step_of,
    the_step,
    trimmed,
    worked,
)


def _letters(page: Page) -> dict[str, Term]:
    """The coefficients of Ax² + 2Bxy + Cy² + Dx + Ey + F."""
    general = the_step(page, GeneralForm)
    letters = dict(zip("ABCDEF", vars(general.equation).values(), strict=True))
    return {letter: shown(term) for letter, term in (letters | {"B": general.b}).items()}


def matrix_box(page: Page, *rows: tuple[Term, ...]) -> Matrix:
    """A matrix of closed forms."""
    return Matrix(tuple(tuple(page.box(shown(entry)) for entry in row) for row in rows))


def _listed_letters(page: Page) -> Formula:
    return Formula(page.notation.listed(chain(page, *item) for item in _letters(page).items()))


@words(GeneralForm)
def _general_form(step: GeneralForm, page: Page) -> list[Block]:
    blocks: list[Block] = [equals(page, left_side(step.equation, ORIGINAL), ZERO)]
    if step.b == ZERO:
        return [*blocks, page.paragraph("conic.general_form.plain")]
    return [*blocks, page.paragraph("conic.general_form.mixed"), _listed_letters(page)]


def angle_box(angle: Number, page: Page) -> Box:
    """θ = 30°, θ = 22.5° or θ ≈ 26.565051°."""
    size = page.decimal(trimmed(angle))
    return Row(
        (page.box("θ"), Sign("=" if is_terminating(angle) else "≈"), size, Sign("°", "tight"))
    )


@words(ChooseAngle)
def _choose_angle(step: ChooseAngle, page: Page) -> list[Block]:
    degrees = angle_box(step.degrees, page)
    blocks: list[Block] = [
        page.paragraph("conic.choose_angle.substitution"),
        page.formula("x = x′cos θ + y′sin θ"),
        page.formula("y = −x′sin θ + y′cos θ"),
        page.paragraph("conic.choose_angle.condition"),
    ]
    if step.tan_double is None:
        values = {"cos": step.cos, "angle": degrees}
        blocks[-1] = page.sentences(
            page.say("conic.choose_angle.condition"), page.say("conic.choose_angle.equal", **values)
        )
    else:
        sign = "" if step.clockwise else "−"
        tangent, cosine = step.tan_double, step.cos_double
        blocks += [
            Formula(
                worked(page, "tan(2θ) = 2B/(C − A)", "2·{B}/({C} − {A})", tangent, **_letters(page))
            ),
            page.paragraph("conic.choose_angle.range", angle=degrees),
            Formula(worked(page, "cos(2θ)", "1/√(1 + {t}^2)", cosine, t=tangent)),
            equals(page, page.math("sin(2θ) = tan(2θ)·cos(2θ)"), step.sin_double),
            equals(page, page.math("cos θ = √((1 + cos(2θ))/2)"), step.cos),
            equals(page, page.math(f"sin θ = {sign}√((1 − cos(2θ))/2)"), step.sin),
        ]
    sense = "clockwise" if step.clockwise else "counterclockwise"
    return [*blocks, page.paragraph(f"conic.choose_angle.{sense}")]


@words(Rotate)
def _rotate(step: Rotate, page: Page) -> list[Block]:
    angle, new, letters = the_step(page, ChooseAngle), step.equation, _letters(page)
    values = letters | {"c": angle.cos, "s": angle.sin, "sin2": angle.sin_double}
    values |= {"cc": step.cos_squared, "ss": step.sin_squared}
    rows = [
        ("A′ = A cos^2 θ − B sin(2θ) + C sin^2 θ", "{A}·{cc} − {B}·{sin2} + {C}·{ss}", new.xx),
        ("C′ = A sin^2 θ + B sin(2θ) + C cos^2 θ", "{A}·{ss} + {B}·{sin2} + {C}·{cc}", new.yy),
    ]
    if (letters["D"], letters["E"]) != (ZERO, ZERO):
        rows += [
            ("D′ = D cos θ − E sin θ", "{D}·{c} − {E}·{s}", new.x),
            ("E′ = D sin θ + E cos θ", "{D}·{s} + {E}·{c}", new.y),
        ]
    a, b, c = (letters[letter] for letter in "ABC")
    eigenvalue = Variable("λ")
    polynomial = plus(square(eigenvalue), times(minus(step.trace), eigenvalue), step.determinant)
    return [
        page.paragraph("conic.rotate.coefficients"),
        *(Formula(worked(page, *row, **values)) for row in rows),
        page.paragraph("conic.rotate.becomes"),
        equals(page, left_side(new, Coordinates.primed(1)), ZERO),
        page.paragraph("conic.rotate.eigenvalues", matrix=matrix_box(page, (a, b), (b, c))),
        equals(page, page.math("λ^2 − (A + C)λ + AC − B^2"), polynomial, ZERO),
    ]


@words(ChangeSigns)
def _change_signs(step: ChangeSigns, page: Page) -> list[Block]:
    names = coordinates_after(page.steps[: step.id])
    first = square(names.y if step.equation.xx == ZERO else names.x)
    return [
        page.paragraph("conic.change_signs.text", square=first),
        equals(page, left_side(step.equation, names), ZERO),
    ]


@words(Translate)
def _translate(step: Translate, page: Page) -> list[Block]:
    old, new = (coordinates_after(page.steps[:end]) for end in (step.id - 1, step.id))
    before, moved = equation_before(step, page), old.shifted(step.shift)
    parts = zip(old, moved, (before.xx, before.yy), (before.x, before.y), step.squares, strict=True)
    completions: list[Block] = []
    factoring: list[Block] = []
    for name, shifted, a, d, added in parts:
        if shifted != name and a != ZERO:
            completed = plus(times(a, square(shifted)), minus(added))
            completions.append(
                equals(page, plus(times(a, square(name)), times(d, name)), completed)
            )
        elif shifted != name:
            factoring = [
                page.paragraph("conic.translate.factor", name=name),
                equals(page, plus(times(d, name), step.rest), times(d, shifted)),
            ]
    if completions and (before.constant != ZERO or len(completions) > 1):
        terms = (before.constant, *(negated(added) for added in step.squares if added != ZERO))
        total = Sum(tuple(term for term in terms if term != ZERO))
        completions.append(equals(page, total, step.rest, remark=page.say("conic.translate.rest")))
    pairs = (page.math("{new} = {old}", new=n, old=m) for n, m in zip(new, moved, strict=True))
    return [
        *completions,
        *factoring,
        page.paragraph("conic.translate.becomes", shift=page.notation.listed(pairs)),
        equals(page, left_side(step.equation, new), ZERO),
    ]


@words(Classify)
def _classify(step: Classify, page: Page) -> list[Block]:
    names, equation = coordinates_after(page.steps), equation_before(step, page)
    s, t = names.ordered(step.along)
    case = step.type if step.type != "empty" else "no_sum" if step.first is None else "no_square"
    left = left_side(replace(equation, constant=ZERO), names)
    sorted_out = equals(page, left, ZERO if step.type == "parabola" else step.right)
    normal = equals(page, *normal_form(step, equation, names))
    reason = page.say(f"conic.classify.{case}", s=s, t=t, x=names.x, y=names.y)
    verdict = page.say(f"conic.type.{step.type}")
    if normal == sorted_out:
        return [normal, page.sentences(reason, verdict)]
    how = "by_square" if case == "circle" else "solve"
    if step.second is not None:
        how = "as_fractions" if step.right == ONE else "by_right"
    values = {"right": shown(step.right), "factor": shown(equation.xx), "square": square(t)}
    dividing = page.say(f"conic.classify.{how}", **values)
    is_new = step.right != ZERO
    return [*[sorted_out] * is_new, page.sentences(reason, verdict, dividing), normal]


@words(Invariants)
def _invariants(step: Invariants, page: Page) -> list[Block]:
    is_last = step.id == len(page.steps)  # else its number would be missed
    if page.detail != "full" and step_of(page, Rotate) is None and is_last:
        return []  # completed squares speak for themselves
    a, b, c, _, _, f = _letters(page).values()
    d, e = step.halves
    matrix = matrix_box(page, (a, b, d), (b, c, e), (d, e, f))
    kind = the_step(page, Classify).type
    blocks: list[Block] = [
        page.paragraph("conic.invariants.text"),
        equals(page, page.math("Δ = det {matrix}", matrix=matrix), step.determinant),
        equals(page, page.math("δ = AC − B^2"), step.minor),
        equals(page, page.math("T = A + C"), step.trace),
    ]
    if step.other_minors is not None:
        blocks.append(equals(page, page.math("K = (A + C)F − (D^2 + E^2)/4"), step.other_minors))
    if step_of(page, Rotate) is None:
        blocks.insert(1, _listed_letters(page))
    case = "no_lines" if kind == "empty" and step.other_minors is not None else kind
    conclusion = page.say(f"conic.invariants.{case}"), page.say(f"conic.type.{kind}")
    return [*blocks, page.sentences(*conclusion)]


@words(LeaveOpen)
def _leave_open(step: LeaveOpen, page: Page) -> list[Block]:
    return [page.paragraph("conic.leave_open.text")]
