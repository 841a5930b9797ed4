"""The answer of a discussion: all that it has found, in a few lines."""

from collections.abc import Collection, Iterator, Sequence

from exactschool.formula.printing.boxes import Box, Row, Sign
from exactschool.log.curve import CurveResult, only_step
from exactschool.log.curve.steps import (
    Center,
    DomainEdge,
    Extent,
    Parity,
    Slopes,
    Undecided,
    ValueAtZero,
    Variation,
    VertexForm,
    WholeDomain,
)
from exactschool.log.step import of_kind
from exactschool.log.values import Number, Point
from exactschool.log.working import SavedSet
from exactschool.present.blocks import Block, Text
from exactschool.present.page import Page
from exactschool.present.wording.curve.limits import far_asymptotes, side_text
from exactschool.present.wording.curve.notation import (
    Named,
    coordinates,
    exercise_of,
    intervals,
    named_points,
    names_extrema,
    readable,
    say,
)
from exactschool.present.wording.curve.outline import center_name
from exactschool.present.wording.curve.values import range_box
from exactschool.present.wording.notation import named_roots
from exactschool.present.wording.roots import multiplicity_remark
from exactschool.present.wording.working.notation import set_box


def answer_lines(
    result: CurveResult, page: Page, only: Collection[str] | None = None
) -> list[Block]:
    """Related findings share a line. `only` names the parts that are wanted."""

    def part(findings: Iterator[Text], *names: str) -> list[Text]:
        return list(findings) if only is None or any(name in only for name in names) else []

    points = named_points(result, page)
    groups = [
        part(_domain(page), "domain")
        + part(_symmetry(page), "symmetry")
        + part(_period(result, page), "period"),
        part(_zeros(result, page), "zeros") + part(_intercept(page), "intercept"),
        part(_gaps_and_asymptotes(result, points, page), "poles", "holes", "asymptotes"),
        part(_extrema(result, points, page), "extrema"),
        part(_monotonicity(result, page), "monotonicity"),
        part(_inflections(result, points, page), "inflections"),
        part(_stretches(result, ("convex", "concave"), page), "curvature"),
        part(_range(page), "range") + part(_global_extrema(page), "global_extrema"),
        list(_undecided(page)),
    ]
    lines = [page.sentences(*group) for group in groups]
    return [line for line in lines if line.text]


def _say(page: Page, key: str, /, **values: object) -> Text:
    return say(page, f"curve.answer.{key}", **values)


def _joined(texts: Sequence[Text], page: Page, mark: str = "comma") -> Text:
    joined: Text = ()
    for text in texts:
        joined += (page.plain(f"curve.answer.{mark}"), *text) if joined else text
    return joined


def _domain(page: Page) -> Iterator[Text]:
    whole = only_step(page.steps, WholeDomain)
    if whole is not None and whole.domain is not None:
        yield _say(page, "domain", value=set_box(whole.domain, page))


def _symmetry(page: Page) -> Iterator[Text]:
    center, parity = only_step(page.steps, Center), only_step(page.steps, Parity)
    if center is not None and (page.detail == "full" or only_step(page.steps, VertexForm)):
        yield _say(page, "center", about=center_name(center, page))
    elif parity is not None:
        yield _say(page, parity.kind)


def _period(result: CurveResult, page: Page) -> Iterator[Text]:
    if result.period is not None:
        window = page.interval(0, result.period, (True, False))
        yield _say(page, "period", period=result.period, window=window)


def _zeros(result: CurveResult, page: Page) -> Iterator[Text]:
    if result.zero_everywhere:
        yield _say(page, "all_zeros")
    elif result.zeros:
        names = named_roots([zero.x for zero in result.zeros], page)
        zeros: list[Text] = []
        for name, zero in zip(names, result.zeros, strict=True):
            remark = multiplicity_remark(zero.multiplicity or 1, page)
            value = page.equals(name, readable(zero.x, page))
            zeros.append((value, " ", *remark) if remark else (value,))
        yield _say(page, "zeros", value=_joined(zeros, page), count=len(zeros))
    elif result.zeros is not None and not result.zero_intervals:
        yield _say(page, "no_zeros")
    if result.zero_intervals:
        yield _say(page, "zero_on", value=set_box(SavedSet(result.zero_intervals), page))


def _intercept(page: Page) -> Iterator[Text]:
    at_zero = only_step(page.steps, ValueAtZero)
    if at_zero is not None and at_zero.y is not None:
        yield _say(page, "intercept", value=page.notation.point(page.box(0), page.box(at_zero.y)))


def _gaps_and_asymptotes(result: CurveResult, points: list[Named], page: Page) -> Iterator[Text]:
    edges = list(of_kind(page.steps, DomainEdge))
    holes = [(coordinates(p.name, p.point, page),) for p in points if p.kind == "hole"]
    if holes:
        yield _say(page, "holes", value=_joined(holes, page), count=len(holes))
    jumps = [(_place(edge.x, page),) for edge in edges if edge.kind == "jump"]
    if jumps:
        yield _say(page, "jumps", value=_joined(jumps, page), count=len(jumps))
    upright = [_vertical(edge, page) for edge in edges if edge.kind == "asymptote"]
    if upright:
        yield _say(page, "vertical", value=_joined(upright, page), count=len(upright))
    far = far_asymptotes(page)
    for kind, side, term in far:
        yield _say(page, kind, value=term, side=side_text(side, page))
    is_asked_for = "asymptotes" in (exercise_of(page).parts or ())
    if result.asymptotes == () and is_asked_for:
        yield _say(page, "no_asymptotes")
    for part in ("holes", "poles"):
        if part in (exercise_of(page).parts or ()) and getattr(result, part) == ():
            yield _say(page, f"no_{part}")


def _place(x: Number, page: Page) -> Box:
    return page.equals(page.variable, readable(x, page))


def _vertical(edge: DomainEdge, page: Page) -> Text:
    place = _place(edge.x, page)
    if edge.order:
        return _say(page, "pole", place=place, order=edge.order)
    sides = {"left": edge.left, "right": edge.right}
    infinite = [side for side, limit in sides.items() if limit in ("inf", "-inf")]
    if len(infinite) == 2 or None in sides.values():
        return (place,)
    return _say(page, f"only_{infinite[0]}", place=place)


def _extrema(result: CurveResult, points: list[Named], page: Page) -> Iterator[Text]:
    if result.extrema == ():
        yield _say(page, "no_extrema")
    names = {id(named.point): named for named in points}
    for point in result.extrema or ():  # from left to right
        named = names[id(point)]
        if names_extrema(page):
            yield _say(page, f"as_point.{named.kind}", point=coordinates(named.name, point, page))
        else:
            place, value = _place(point.x, page), page.equals(None, readable(point.y, page))
            yield _say(page, f"as_value.{named.kind}", place=place, value=value)
    for shape in ("corner", "cusp"):
        places = [(_place(s.x, page),) for s in of_kind(page.steps, Slopes) if s.shape == shape]
        if places:
            yield _say(page, shape, value=_joined(places, page), count=len(places))


def _monotonicity(result: CurveResult, page: Page) -> Iterator[Text]:
    yield from _stretches(result, ("increasing", "decreasing"), page)
    variation = only_step(page.steps, Variation)
    if variation is not None and variation.constant:
        yield _say(page, "constant", value=intervals(variation.constant, page))


def _stretches(result: CurveResult, keys: Sequence[str], page: Page) -> Iterator[Text]:
    for key in keys:
        if spans := getattr(result, key):
            yield _say(page, key, value=intervals(spans, page))


def _inflections(result: CurveResult, points: list[Named], page: Page) -> Iterator[Text]:
    if result.inflections == ():
        yield _say(page, "no_inflections")
    for kind in ("inflection", "saddle"):
        listed = [(coordinates(p.name, p.point, page),) for p in points if p.kind == kind]
        if listed:
            yield _say(page, kind, value=_joined(listed, page), count=len(listed))


def _range(page: Page) -> Iterator[Text]:
    extent = only_step(page.steps, Extent)
    if extent is not None:
        yield _say(page, "range", value=range_box(extent, page))


def _global_extrema(page: Page) -> Iterator[Text]:
    extent = only_step(page.steps, Extent)
    if extent is None:
        return
    lowest, highest = extent.range[0], extent.range[-1]
    if len(extent.range) == 1 and lowest.from_ == highest.to:
        return
    for kind, value, is_taken, level in (
        ("maximum", highest.to, highest.to_closed, extent.level_at_greatest),
        ("minimum", lowest.from_, lowest.from_closed, extent.level_at_least),
    ):
        if is_taken and isinstance(value, Number):
            places: list[Text] = [
                (_short_place(point, page),) for point in extent.extrema if point.kind == kind
            ]
            places += [(page.math("{x} ∈ {span}", span=span),) for span in level]
            shown = page.box(readable(value, page))
            yield _say(page, f"global_{kind}", value=shown, places=_joined(places, page))


def _short_place(point: Point, page: Page) -> Box:
    x = readable(point.x, page)
    return Row((page.box(page.variable), Sign("="), page.box(x))) if x.exact else _place(x, page)


def _undecided(page: Page) -> Iterator[Text]:
    steps = list(of_kind(page.steps, Undecided))
    if steps:
        names = [page.say(f"curve.undecided.what.{step.section}") for step in steps]
        yield _say(page, "undecided", value=_joined(names, page, "semicolon"))
    if any(step.needs_bounds for step in steps):
        yield _say(page, "give_a_set")
