"""The wording of `henon orbit`."""

from exactschool.arithmetic.rational import bit_size
from exactschool.log.henon.orbit import Certify, Escape, ExactOrbit, Floats, OrbitExercise
from exactschool.log.step import Exercise, Log, of_kind
from exactschool.present.blocks import Block, Formula, Text, table
from exactschool.present.document import TOPIC_WORDING, TopicWording, words
from exactschool.present.page import Page
from exactschool.present.wording.henon.figures import orbit_picture
from exactschool.present.wording.henon.numbers import the_map

_WORKED = 3  # iterations with the numbers put in
_LONG_BITS = 40


@words(ExactOrbit)
def _exact(step: ExactOrbit, page: Page) -> list[Block]:
    exercise: OrbitExercise = page.memory[Exercise]
    blocks: list[Block] = [page.paragraph("henon.exact.text")]
    for n, (x, y) in enumerate(step.points[1:], 1):
        u, v = step.points[n - 1]
        values = {"n": n, "a": exercise.a, "b": exercise.b, "u": u, "v": v}
        first, second = ("1 + {v} − {a}·{u}^2 = ", "{b}·{u} = ") if n <= _WORKED else ("", "")
        blocks.append(page.formula("x_{n} = " + first + "{value}", value=x, **values))
        blocks.append(page.formula("y_{n} = " + second + "{value}", value=y, **values))
    if len(step.points) <= exercise.iterations:
        is_long = max(map(bit_size, step.points[-1])) > _LONG_BITS
        blocks.append(page.paragraph("henon.exact.too_long" if is_long else "henon.exact.so_on"))
    return blocks if len(step.points) > 1 else [page.paragraph("henon.exact.start")]


@words(Escape)
def _escape(step: Escape, page: Page) -> list[Block]:
    slope = step.region.slope
    bound = page.math("|x|" if slope == 1 else "{k}|x|", k=slope)
    values = {"reach": step.region.reach, "bound": bound, "n": step.iteration}
    return [page.paragraph("henon.escape.text", **values)]


@words(Certify)
def _certify(step: Certify, page: Page) -> list[Block]:
    exercise: OrbitExercise = page.memory[Exercise]
    listed = [len(exact.points) for exact in of_kind(page.steps, ExactOrbit)]
    if listed == [exercise.iterations + 1]:
        return [page.paragraph("henon.certify.round", count=exercise.digits)]
    if step.x.lower == step.x.upper and step.y.lower == step.y.upper:
        return [page.paragraph("henon.certify.exact", n=exercise.iterations)]
    return [page.paragraph("henon.certify.text", bits=step.bits, n=exercise.iterations)]


@words(Floats)
def _floats(step: Floats, page: Page) -> list[Block]:
    differing = [row for row in step.rows if row.x != row.floating]
    if not differing:
        return [page.paragraph("henon.floats.agree", n=step.rows[-1].iteration)]
    far = [row for row in differing if row.misses_first_place]
    header = [page.math("n"), page.say("henon.floats.true"), page.say("henon.floats.floating")]
    decimal = page.notation.decimal
    rows = [[page.box(r.iteration), decimal(r.x), decimal(r.floating)] for r in step.rows]
    key, row = ("henon.floats.wrong", far[0]) if far else ("henon.floats.drift", differing[0])
    return [
        page.paragraph("henon.floats.text"),
        table(header, rows),
        page.paragraph(key, n=row.iteration),
    ]


def _statement(exercise: OrbitExercise, page: Page) -> Text:
    start = page.notation.point(*map(page.box, exercise.start))
    map_ = the_map(exercise.a, exercise.b, page)
    return page.say("henon.statement.orbit", n=exercise.iterations, start=start, map=map_)


def _answer(log: Log, page: Page) -> list[Block]:
    assert isinstance(log.input, OrbitExercise)
    result, n = log.result, log.input.iterations
    blocks: list[Block] = [
        Formula(page.equals(page.math(name + "_{n}", n=n), number))
        for name, number in (("x", result.x), ("y", result.y))
        if number is not None
    ]
    if result.escapes_at is not None:
        escapes = page.say("henon.answer.escapes", n=result.escapes_at)
        blocks.append(page.sentences(escapes, () if blocks else page.say("henon.answer.huge", n=n)))
    return blocks


TOPIC_WORDING[OrbitExercise] = TopicWording(
    readings=lambda exercise: (exercise.a, exercise.b, *exercise.start),
    statement=_statement,
    answer=_answer,
    picture=orbit_picture,
    picture_in_document=lambda log: log.result.escapes_at is None,
)
