"""The wording of the derivatives, and of what their signs tell."""

from itertools import pairwise

from exactschool.formula.printing import boxes
from exactschool.formula.printing.boxes import Box, Row, Sign
from exactschool.log.curve.retired import (
    Critical,
    Curvature,
    Derivatives,
    Gaps,
    Infinity,
    Monotonicity,
    QuotientRule,
    Turn,
)
from exactschool.log.solve.retired import Candidates, Signs, signs_between
from exactschool.log.step import last_of_kind, of_kind
from exactschool.log.values import Number
from exactschool.present.blocks import Block, Formula, Inline, Paragraph
from exactschool.present.document import words
from exactschool.present.page import Page
from exactschool.present.wording.curve.notation import argument, is_short, line_box, say
from exactschool.present.wording.curve.retired.notation import (
    evaluated,
    reduced_function,
    set_to_zero,
)
from exactschool.present.wording.curve.retired.outline import limit_box
from exactschool.present.wording.notation import DOUBLE_BAR, brief, chain, named_roots, width
from exactschool.present.wording.solve.retired.notation import (
    MOST_LISTED,
    applied,
    at_most,
    chain_in_lines,
    dropped,
    function_name,
    over,
    run_in,
    shown,
)
from exactschool.present.wording.solve.retired.tables import along_axis, row, sign_row

_SINGLE = "{x}_0"
_WIDEST_RULE = 160  # a longer quotient rule is not written out with its terms put in
_WIDEST_TEST = 14


@words(Derivatives)
def _derivatives(step: Derivatives, page: Page) -> list[Block]:
    rules = (("′", step.first), ("″", step.second))
    if reduced_function(page).is_polynomial:
        lines = [
            Formula(chain(page, applied(page, primes), rule.numerator)) for primes, rule in rules
        ]
        return [Paragraph(say(page, "retired_curve.derivatives.powers")), *lines]
    letters = [c for c in "uvwz" if c not in (page.variable, function_name(page).text)]
    return [
        block for primes, rule in rules for block in _quotient_rule(rule, primes, letters, page)
    ]


def _quotient_rule(rule: QuotientRule, primes: str, letters: list[str], page: Page) -> list[Block]:
    u, v = letters[:2]
    parts = {u: page.box(rule.u), f"{u}′": page.box(rule.u_slope)}
    parts |= {v: shown(rule.v, page), f"{v}′": shown(rule.v_slope, page)}
    given = page.listed([boxes.joined((page.box(n), box), Sign("=")) for n, box in parts.items()])
    key = "first" if primes == "′" else "second"
    intro = say(page, f"retired_curve.derivatives.{key}", u=page.box(u), v=page.box(v), given=given)
    square = rule.v * rule.v
    bottom = shown(square / rule.common, page)

    def put_in(kept: Box, slope: Box, below: Box) -> Box:
        values = {"a": rule.u_slope, "b": kept, "c": rule.u, "d": slope, "below": below}
        return page.math("({a}·{b} − {c}·{d})/{below}", **values)

    name, result = applied(page, primes), shown(rule.result, page)
    plain = put_in(parts[v], parts[f"{v}′"], shown(square, page))
    collected = over(rule.numerator, bottom, page)
    if width(plain) > _WIDEST_RULE:
        return [Paragraph(intro), *chain_in_lines(page, name, result)]
    if not rule.common.factors:
        return [Paragraph(intro), *chain_in_lines(page, name, plain, collected, result)]
    kept, slope = (shown(part / rule.common, page) for part in (rule.v, rule.v_slope))
    return [
        page.sentences(
            intro, say(page, "retired_curve.derivatives.cancel", common=shown(rule.common, page))
        ),
        *chain_in_lines(page, name, plain, put_in(kept, slope, bottom), collected, result),
    ]


def _zeros_of(
    primes: str, step: Candidates, signs: Signs, then: list[Block], page: Page
) -> list[Block]:
    """Where the derivative is 0. The text runs on into `then`."""
    name, kind = applied(page, primes), "slope" if primes == "′" else "bend"
    if step.numerator.degree < 1:
        return run_in(
            [Paragraph(say(page, f"retired_curve.{kind}.never_zero", name=name)), *then], page
        )
    shape = "polynomial" if reduced_function(page).is_polynomial else "fraction"
    why = page.sentences(
        say(page, f"retired_curve.{kind}.why"), page.say(f"retired_solve.zeros.{shape}", name=name)
    )
    numbers = [cut.x for cut in signs.cuts if cut.kind == "zero"]
    roots = [
        page.equals(*pair)
        for pair in zip(named_roots(numbers, page, _SINGLE), numbers, strict=True)
    ]
    found = say(page, f"retired_curve.{kind}.none")
    if roots:
        found = say(page, "retired_curve.candidates", roots=page.listed(roots, MOST_LISTED))
    return set_to_zero([why], step, [page.sentences(dropped(step, page), found), *then], page)


def _compared(box: Box, sign: int, page: Page) -> Box:
    return boxes.joined((box, page.box(0)), Sign(">" if sign > 0 else "<")) if sign else box


def _tests(primes: str, signs: Signs, page: Page) -> Paragraph:
    tests, with_value = [], page.detail == "full" or len(signs.tests) <= 3
    for test, sign in zip(signs.tests, signs_between(signs), strict=True):
        sides = [applied(page, primes, test.x), page.box(test.y)]
        tests.append(
            _compared(
                chain(page, *sides[: 1 + (with_value and width(sides[1]) <= _WIDEST_TEST)]),
                sign,
                page,
            )
        )
    listed = page.listed(tests, MOST_LISTED)
    return Paragraph(
        say(page, "retired_curve.tests", name=applied(page, primes), tests=listed, count=len(tests))
    )


def _critical(point: Critical, name: Box, page: Page) -> list[Block]:
    x = argument(point.x, name, page)
    second = page.math("{a} ≈ {b}", a=applied(page, "″", x), b=page.decimal(point.second))
    if point.second.exact and width(page.box(point.second)) <= 2 * _WIDEST_TEST:
        second = chain(page, applied(page, "″", x), point.second)
    test = _compared(second, point.second_sign, page)
    how = "by_second" if point.second_sign else "by_signs"
    return [
        Paragraph(say(page, f"retired_curve.slope.{how}.{point.kind}", test=test)),
        Formula(evaluated(applied(page, "", x), reduced_function(page), point, page)),
    ]


@words(Monotonicity)
def _monotonicity(step: Monotonicity, page: Page) -> list[Block]:
    names = named_roots([point.x for point in step.points], page, _SINGLE)
    points = [run_in(_critical(*pair, page), page) for pair in zip(step.points, names, strict=True)]
    rows = [sign_row(applied(page, "′"), step.signs, page), _arrows(step, page)]
    return [
        *_zeros_of("′", step, step.signs, [_tests("′", step.signs, page)], page),
        along_axis(step.signs, rows, page),
        *at_most(points, page),
    ]


def _arrows(step: Monotonicity, page: Page) -> list[Inline]:
    """The last row of the variation table."""
    gaps, far = list(of_kind(page.steps, Gaps)), last_of_kind(page.steps, Infinity)

    def beside(left: Box, right: Box) -> Box:
        return boxes.joined((left, right), DOUBLE_BAR)

    poles = [(limit_box(p.left, page), limit_box(p.right, page)) for g in gaps for p in g.poles]
    holes = [brief(hole.y, page) for g in gaps for hole in g.holes]
    values = {
        "zero": iter([brief(point.y, page) for point in step.points]),
        "pole": iter([beside(*limits) for limits in poles]),
        "hole": iter([beside(limit, limit) for limit in holes]),
    }
    arrows = [Sign("↗" if sign > 0 else "↘", "tight") for sign in signs_between(step.signs)]
    at_cuts = [next(values[cut.kind]) for cut in step.signs.cuts]
    return row(
        applied(page), arrows, at_cuts, [limit_box(far.left, page), limit_box(far.right, page)]
    )


@words(Curvature)
def _curvature(step: Curvature, page: Page) -> list[Block]:
    signs = step.signs
    numbers = [cut.x for cut in signs.cuts if cut.kind == "zero"]
    turns, points = iter(step.points), list[list[Block]]()
    around = zip(signs.cuts, pairwise(signs_between(signs)), strict=True)
    keeps_sign = [before == after for cut, (before, after) in around if cut.kind == "zero"]
    for x, name, keeps in zip(
        numbers, named_roots(numbers, page, _SINGLE), keeps_sign, strict=True
    ):
        if keeps:
            points.append(
                [Paragraph(say(page, "retired_curve.bend.keeps", place=argument(x, name, page)))]
            )
        else:
            points.append(run_in(_turn(next(turns), name, page), page))
    legend = Paragraph(
        say(page, "retired_curve.bend.shapes", up=Sign("∪", "tight"), down=Sign("∩", "tight"))
    )
    shapes = [Sign("∪" if sign > 0 else "∩", "tight") for sign in signs_between(signs)]
    bars = ["" if cut.kind == "zero" else DOUBLE_BAR for cut in signs.cuts]
    rows = [sign_row(applied(page, "″"), signs, page), row(function_name(page), shapes, bars)]
    return [
        *_zeros_of("″", step, signs, [_tests("″", signs, page), legend], page),
        along_axis(signs, rows, page),
        *at_most(points, page),
    ]


def _turn(point: Turn, name: Box, page: Page) -> list[Block]:
    x = argument(point.x, name, page)
    value = evaluated(applied(page, "", x), reduced_function(page), point, page)
    slope = _short(applied(page, "′", x), point.slope, page)
    key = "retired_curve.bend.saddle" if point.saddle else "retired_curve.bend.inflection"
    y = "z" if page.variable == "y" else "y"
    line, is_exact = line_box(point.slope, point.intercept, page)
    template = "{y} = {slope}·({x} − {a}) + {value}"
    general = page.math(template, y=y, slope=applied(page, "′", x), a=x, value=applied(page, "", x))
    tangent = Row((general, Sign("=" if is_exact else "≈"), line))
    return [
        Paragraph(say(page, key, place=x, slope=slope)),
        Formula(value),
        Paragraph(say(page, "retired_curve.bend.tangent", tangent=tangent)),
    ]


def _short(name: Box, number: Number, page: Page) -> Box:
    return (
        chain(page, name, number)
        if is_short(number, page)
        else Row((name, Sign("≈"), page.decimal(number)))
    )
