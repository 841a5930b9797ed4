"""The wording of a discussion of the first release."""

from collections.abc import Iterable, Iterator

from exactschool.formula.printing.boxes import Box
from exactschool.log.curve import FirstCurveResult
from exactschool.log.curve.retired import (
    Cancel,
    Curvature,
    Derivatives,
    Gaps,
    Infinity,
    Monotonicity,
    Range,
    Symmetry,
    Values,
    Zeros,
)
from exactschool.log.solve.retired import Domain
from exactschool.log.step import Log, last_of_kind
from exactschool.present.blocks import Block, Paragraph, Text
from exactschool.present.document import STEP_TITLES
from exactschool.present.page import Page
from exactschool.present.wording.curve.notation import coordinates, named_points, say
from exactschool.present.wording.curve.retired import calculus, values  # noqa: F401 (they register)
from exactschool.present.wording.curve.retired.notation import reduced_function
from exactschool.present.wording.curve.retired.outline import asymptote_kind, symmetry_name
from exactschool.present.wording.notation import named_roots, width
from exactschool.present.wording.roots import multiplicity_remark
from exactschool.present.wording.solve.retired import retired_title
from exactschool.present.wording.solve.retired.notation import all_but, set_of

_WIDEST_LIST = 56  # of points; more get a line each


def _with_remarks(items: Iterable[tuple[Box, Text]], page: Page) -> Text:
    comma = page.notation.separator.text + " "
    parts = [(comma, box, " ", *remark) if remark else (comma, box) for box, remark in items]
    return tuple(inline for part in parts for inline in part)[1:]


def _line(page: Page, key: str, value: object = (), count: int = 1) -> Block:
    return Paragraph(say(page, f"retired_curve.answer.{key}", value=value, count=count))


def _outline(log: Log, page: Page) -> Iterator[Block]:
    result: FirstCurveResult = log.result
    yield _line(page, "domain", all_but(last_of_kind(log.steps, Domain).gaps, page))
    symmetry = last_of_kind(log.steps, Symmetry)
    if (mirror := symmetry.elsewhere or symmetry.at_zero).holds:
        yield _line(page, "symmetry", symmetry_name(mirror, page))
    else:
        yield _line(page, "no_symmetry")
    names = named_roots([zero.x for zero in result.zeros], page)
    zeros = [
        (page.equals(name, zero.x), multiplicity_remark(zero.multiplicity or 1, page))
        for name, zero in zip(names, result.zeros, strict=True)
    ]
    key = "zeros" if zeros else "all_zeros" if result.zero_everywhere else "no_zeros"
    yield _line(page, key, _with_remarks(zeros, page), len(zeros))
    if (intercept := last_of_kind(log.steps, Zeros).intercept) is not None:
        yield _line(page, "intercept", page.notation.point(page.box(0), page.box(intercept)))
    poles = [
        (
            page.equals(page.variable, pole.x),
            say(page, "retired_curve.answer.order", order=pole.order),
        )
        for pole in result.poles
    ]
    if poles:
        yield _line(page, "poles", _with_remarks(poles, page), len(poles))


def first_answer(log: Log, page: Page) -> list[Block]:
    """All that the discussion has found, a line for each kind."""
    result: FirstCurveResult = log.result
    f, points = reduced_function(page), named_points(result, page)

    def of_kinds(*kinds: str) -> list[Block]:
        lines = []
        for kind in kinds:
            listed = [coordinates(p.name, p.point, page) for p in points if p.kind == kind]
            if len(listed) > 1 and width(page.listed(listed)) <= _WIDEST_LIST:
                lines.append(_line(page, kind, page.listed(listed), len(listed)))
            else:
                lines += [_line(page, kind, point) for point in listed]
        return lines

    lines = [*_outline(log, page), *of_kinds("hole")]
    if not f.is_polynomial:
        lines.append(_line(page, asymptote_kind(result.polynomial_part), result.polynomial_part))
    lines += of_kinds("maximum", "minimum") or [
        _line(page, "constant" if f.is_constant else "no_extrema")
    ]
    lines += of_kinds("inflection", "saddle") or [_line(page, "no_inflections")]
    for key in ("increasing", "decreasing", "convex", "concave"):
        if spans := getattr(result, key):
            lines.append(_line(page, key, page.listed(spans)))
    return [*lines, _line(page, "range", set_of(result.range, page))]


_KINDS = (
    Cancel,
    Symmetry,
    Zeros,
    Gaps,
    Infinity,
    Derivatives,
    Monotonicity,
    Curvature,
    Range,
    Values,
)
STEP_TITLES.update(dict.fromkeys(_KINDS, retired_title))
