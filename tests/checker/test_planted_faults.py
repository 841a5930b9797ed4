"""A fault in the code that finds or assembles an answer never gets past `verify`.

The fault stays in place while `verify` runs, in every module that has imported the function. To add
one, add a row to `FAULTS`. Its exercise must come out with a different, and so a wrong, result.
"""

import importlib
import json
import pkgutil
import sys
from collections.abc import Callable
from dataclasses import replace
from typing import NamedTuple

import pytest

import exactschool
from exactschool.arithmetic.interval import Interval
from exactschool.arithmetic.models.ball import Ball
from exactschool.arithmetic.models.monomials import degree
from exactschool.arithmetic.rational_function import UNIT, RationalFunction
from exactschool.commands.call import read_line
from exactschool.formula.build import rational_term
from exactschool.formula.tree import Constant, Negation, Product
from exactschool.log.values import enclosure, rational_number
from exactschool.log.zeros import PieceTest


class Fault(NamedTuple):
    """`spoil` takes the function that `target` names, and returns a faulty one."""

    name: str
    target: str
    spoil: Callable
    line: str


def returning(change):
    """The function works as before, but what it returns is changed."""
    return lambda sound: lambda *given, **named: change(sound(*given, **named))


def always(value):
    return lambda sound: lambda *given, **named: value


def with_fields(**changes):
    """As `returning`, for a dataclass. Each change takes the old value of its field."""
    return returning(
        lambda old: replace(old, **{key: new(getattr(old, key)) for key, new in changes.items()})
    )


def but_first(items):
    return items[1:]


def none(items):
    return ()


def a_product_loses_its_first_factor(sound):
    def reduction(term, region):
        reason, parts = sound(term, region)
        return reason, parts[1:] if isinstance(term, Product) else parts

    return reduction


def a_pole_counts_as_a_zero(sound):
    def read(chart, wanted):
        return sound(replace(chart, signs=tuple(sign or 0 for sign in chart.signs)), wanted)

    return read


def open_pieces_are_forgotten(covering):
    return covering._replace(undecided=[])


def a_crossing_is_forgotten(covering):
    return covering._replace(crossings=covering.crossings[1:])


def the_other_kind(kind):
    return {"minimum": "maximum", "maximum": "minimum"}.get(kind, kind)


def rounded_from_below(sound):
    return lambda value, digits: rational_number(value.around.lower, digits)


SHORT_RUN = "henon box --center 1/3 0 --radius 0.01 --iterations 2 --method taylor --bits 12"

FAULTS = [
    # families
    Fault("a resultant is forgotten", "topics.families.projection:ProjectionRoute._causes",
          returning(lambda causes: causes[:-1]),
          "solve (x^2 - a^2)/(x - 1) = 0"),
    Fault("a critical value is lost", "topics.families.critical:_roots",
          returning(but_first),
          "roots x^2 + kx + 2"),
    Fault("a height of the isolated function is lost",
          "topics.families.isolation:IsolationRoute._critical_values",
          returning(lambda values: values[:-1]),
          "solve e^x = kx"),
    Fault("a row of the table is lost", "topics.families.cases:joined",
          returning(but_first),
          "conic x^2 + kxy + y^2 = 1"),
    Fault("a formula holds at any boundary", "topics.families.formulas:agrees_at",
          always(True),
          "solve (x^2 - k^2)/(x - 1) > 0"),
    # zeros
    Fault("a factor of a product is dropped", "analysis.calculus.factors:_reduction",
          a_product_loses_its_first_factor,
          "zeros (x-1)sin(x) --interval -1 4 --method interval"),
    Fault("different factors pass for equal", "analysis.calculus.factors:up_to_a_number",
          always(0),
          "zeros (x-1)sin(x) --interval -1 4 --method interval"),
    Fault("ln u is 0 where u is", "analysis.calculus.factors:ZERO_AT_ZERO",
          lambda names: (*names, "ln"),
          "zeros ln(x) --interval 0 2 --method interval"),
    Fault("a common factor is cancelled", "analysis.calculus.denominators:with_common_factor",
          returning(lambda form: form and form.factors[-1]),
          "zeros x sin(x) - x cos(x) --interval -1 1 --method interval"),
    Fault("no term has a corner", "analysis.calculus.domain:guards",
          always([]),
          "zeros |x - 0.41| + |x - 0.42| = |2x - 0.83| + 0x --interval 0 1 --method interval"),
    Fault("a zero is never in a gap", "topics.zeros.collect:_is_defined",
          always(True),
          "zeros (cos(x) - x)^2/(x cos(x) - x^2) --interval 0.5 1 --method interval"),
    Fault("a zero is always in a gap", "topics.zeros.collect:_is_defined",
          always(False),
          "zeros sqrt(cos(x) - x) --interval 0 1 --method interval"),
    Fault("close zeros are merged", "topics.zeros.collect:_is_same",
          always(True),
          "zeros (cos(x) - x)(cos(x) - x - 10^-20) --interval 0 1 --method interval"),
    Fault("a crossing is forgotten", "topics.zeros.subdivide:Subdivision.cover",
          returning(a_crossing_is_forgotten),
          "zeros exp(x) = 2 + x --interval -3 2 --method interval"),
    Fault("open pieces are forgotten", "topics.zeros.subdivide:Subdivision.cover",
          returning(open_pieces_are_forgotten),
          "zeros sin(ln(x)) --interval 0 1 --method interval"),
    Fault("a function passes for 0", "topics.zeros.pieces:Tests.flat",
          always(PieceTest("vanishing")),
          "zeros sin(x) --interval -pi pi --method interval"),
    Fault("the ends of a span are closed", "log.values:span_of",
          with_fields(from_closed=lambda old: True),
          "zeros |x|/x = 1 --interval -1 1 --method interval"),
    Fault("an irrational passes for its bound", "log.values:number_of",
          rounded_from_below, "zeros cos(x) --interval pi/2 2 --count 1"),
    Fault("the result loses a zero", "log.zeros:ZerosExercise.result",
          with_fields(zeros=but_first),
          "zeros sin(x) --interval -1 4 --method interval"),
    Fault("open passes for solved", "log.zeros:ZerosExercise.is_decided",
          always(True),
          "zeros sin(ln(x)) --interval 0 1 --method interval"),
    # solve
    Fault("a sign table is read the wrong way", "analysis.chart:SignChart.where",
          lambda sound: lambda chart, wanted: sound(chart, [-sign for sign in wanted]),
          "solve (x + 2)/(x - 1) >= 0"),
    Fault("a pole is a solution", "topics.working.conditions:conditions",
          always(()), "solve (x - 2)/(x - 1) = (x - 2)/(x - 1)"),
    Fault("a logarithm has no condition", "analysis.calculus.domain:own_guards",
          always(()), "solve ln(x) + ln(x - 2) = ln(3)"),
    Fault("a sign is not reversed", "topics.working.moves:scale",
          lambda sound: lambda board, term, sides, divides, sign: sound(
              board, term, sides, divides, 1), "solve -2x > 6"),
    Fault("no candidate is tried", "topics.working:_has_gained",
          always(False), "solve sqrt(x + 2) = x"),
    Fault("a bracket is not squared", "topics.working.expansion:Expander.power",
          lambda sound: lambda own, base, n: sound(own, base, 1), "solve (x + 1)^2 = 4x"),
    Fault("a turn is half as long", "topics.working.angles:_plus_turns",
          lambda sound: lambda board, angle, n: sound(board, angle, 1), "solve sin(x) = 1/2"),
    Fault("an and is an or", "topics.working.endings:combined",
          lambda sound: lambda word, sets: sound("or", sets), "solve 2x > 1 and 2x < 3"),
    Fault("every term passes for positive", "analysis.region:Region.signs",
          always(frozenset({1})), "solve 1/x > 2"),
    Fault("the result loses an interval", "log.solve:SolveExercise.result",
          with_fields(solution=but_first), "solve x^2 > 1"),
    # curve
    Fault("a sum loses its denominator", "analysis.one_fraction:_plus",
          returning(lambda f: RationalFunction(f.top, UNIT)), "curve x + 1/x"),
    Fault("a graph falls across its pole", "analysis.chart:SignChart.runs",
          a_pole_counts_as_a_zero, "curve x + 1/x"),
    Fault("a tangent misses its point", "arithmetic.rational_function:tangent_intercept",
          lambda sound: lambda f, derivative: f, "curve x^3 - 3x^2"),
    Fault("minima and maxima change places", "topics.curve.signs:_kind",
          returning(the_other_kind), "curve x^3 - 3x"),
    Fault("every limit in the range is infinite", "topics.curve.values:_value_beside",
          always(None), "curve x e^(-x)"),
    Fault("an open end is passed over", "topics.curve.limits:_open_ends",
          returning(but_first), "curve ln(1 - x^2) --parts asymptotes"),
    Fault("a pole changes its sides", "topics.curve.limits:_beside_a_pole",
          returning(lambda sides: sides[::-1]), "curve 1/x --parts poles"),
    Fault("an asymptote is forgotten", "topics.curve.limits:_slopes_and_offsets",
          returning(but_first), "curve sqrt(x^2 - 1)"),
    Fault("a cusp is a vertical tangent", "topics.curve.derivatives:_shape",
          always("vertical"), "curve x^(2/3)"),
    Fault("a graph is convex across a corner", "topics.curve.signs:_bends_on",
          always(True), "curve x^2 - |x|"),
    Fault("every function is even", "topics.curve.images:mirror_image",
          lambda sound: lambda term, algebra: term, "curve e^x"),
    Fault("half of a period is one", "topics.curve.symmetry:shortest_period",
          returning(lambda found: (found[0].plus(Negation(Constant("pi"))), True)), "curve sin(x)"),
    Fault("every zero is simple", "topics.curve.zeros:multiplicity", always(1), "curve x^3"),
    Fault("the result loses its holes", "log.curve:CurveExercise.result",
          with_fields(holes=none), "curve x^3/x"),
    # roots and divide
    Fault("a root is lost in merging", "topics.roots.found:_merged",
          returning(but_first), "roots x^3 - 3x + 1"),
    Fault("every root is simple", "topics.roots.found:_merged",
          returning(lambda found: [replace(one, multiplicity=1) for one in found]),
          "roots x^3 - x^2"),
    Fault("the result loses a root", "log.roots:RootsExercise.result",
          with_fields(roots=but_first), "roots x^2 - 2"),
    Fault("Cauchy's bound is too small", "arithmetic.isolation.bounds:cauchy_bound",
          returning(lambda bound: bound / 4), "roots x^3 - 3x + 1 --method sturm"),
    Fault("any bound will do", "arithmetic.isolation.bounds:leading_term_dominates",
          always(True), "roots x^3 - 9000x + 1 --method descartes"),
    Fault("sign changes are counted to 1", "arithmetic.isolation.sturm:sign_changes",
          returning(lambda count: min(count, 1)), "roots x^3 - 7x + 7 --method descartes"),
    Fault("Descartes sees no root", "arithmetic.isolation.descartes:mapped_coefficients",
          returning(lambda mapped: [abs(c) for c in mapped]),
          "roots x^3 - 3x + 1 --method descartes"),
    Fault("real_roots descends", "arithmetic.algebraic:real_roots",
          returning(lambda roots: roots[::-1]), "roots x^2 - 2"),
    Fault("an enclosure slips", "arithmetic.isolation.refinement:narrow",
          returning(lambda interval: interval + Interval(interval.width * 4096)),
          "roots x^3 - 2x - 5"),
    Fault("a root has one sign only", "topics.roots.solving:power_equation",
          with_fields(roots=but_first), "roots (x - 2)^2 = 9"),
    Fault("a bracket is cancelled", "topics.roots.given:common_bracket",
          with_fields(factors=but_first), "roots x(x - 1) = 3(x - 1)"),
    Fault("the set is forgotten", "topics.roots:_test_of_place",
          always(None), "roots x^2 - 2 --on x>0"),
    Fault("a disc is lost", "topics.roots.discs:certified_discs",
          returning(but_first), "roots x^5 - x - 1 --complex"),
    Fault("a pair is counted once", "topics.roots.nonreal:ComplexSearch.nonreal_roots",
          returning(lambda roots: tuple(replace(z, multiplicity=1) for z in roots)),
          "roots (x^2 + 1)^2 --complex"),
    Fault("a conjugate keeps its sign", "topics.roots.nonreal:_opposite",
          lambda sound: lambda number, digits: number, "roots x^2 + 2x + 5 --complex"),
    Fault("a pair has its parts swapped", "topics.roots.solving:conjugate_pair",
          lambda sound: lambda re, im, digits: sound(im, re, digits),
          "roots x^2 - 2x + 5 --complex"),
    Fault("a quotient is off by one", "topics.divide:long_division",
          with_fields(quotient=lambda p: p + 1), "divide x^3 - 2 by x - 1"),
    Fault("the result loses the remainder", "log.divide:DivideExercise.result",
          with_fields(remainder=lambda p: p * 0), "divide x^3 - 2 by x - 1"),
    # factor
    Fault("a divisor is no candidate", "arithmetic.integers:divisors",
          returning(lambda found: found[:1]), "factor x^3 - x^2 - x - 2"),
    Fault("no two numbers are found", "topics.roots.factoring:two_numbers",
          always(None), "factor 6x^2 - x - 2"),
    Fault("the constant is lost", "topics.roots.factoring:take_out",
          returning(lambda step: step and replace(step, constant=step.constant**0)),
          "factor 2x^2 - 8"),
    Fault("no factor splits over the reals", "topics.factor:_splits_further",
          always(False), "factor x^2 - 2 --over R"),
    Fault("the result loses a factor", "log.factor:FactorExercise.result",
          with_fields(factors=but_first), "factor x^2 - 1"),
    # conic
    Fault("the axes change places", "topics.conic.reduction:classify",
          returning(lambda form: form._replace(along="y")), "conic x^2/9 + y^2/4 = 1"),
    Fault("the vertices pass for foci", "topics.conic.elements:measure",
          returning(lambda found: (found[0], replace(found[1], foci=found[1].vertices))),
          "conic x^2/9 + y^2/4 = 1"),
    Fault("the given type is misread", "topics.conic.finding.data:data_of",
          returning(lambda data: [replace(data[0], word="hyperbola"), *data[1:]]),
          "conic --type ellipse --focus (±1, 0) --through (1, 3/2)"),
    Fault("a tangent is lost", "topics.conic.lines:LineWork.tangents",
          with_fields(tangents=but_first), "conic x^2 + y^2 = 1 --tangents-from (1, 2)"),
    Fault("the chord is lost", "topics.conic.lines:LineWork.meet",
          with_fields(chord=lambda chord: None), "conic y = x^2 --line y = x"),
    Fault("the result loses an asymptote", "log.conic:ConicExercise.result",
          with_fields(asymptotes=but_first), "conic x^2 - y^2 = 1"),
    Fault("multiplying out loses the constant", "analysis.radicals.bivariate:quadratic_of",
          returning(lambda p: replace(p, terms={k: c for k, c in p.terms.items() if any(k)})),
          "conic (x - 1)^2 + y^2 = 4"),
    # digits
    Fault("a partial sum stops early", "topics.digits.sums:partial_sum",
          lambda sound: lambda name, x, n: sound(name, x, min(n, 4)), "digits e --method series"),
    Fault("a reduction loses its multiple of ln 2", "topics.digits.reduction:reduced",
          returning(lambda total: total.terms[0]), "digits ln(100) --method series"),
    Fault("every rounding is a tie", "topics.digits:_approximate",
          returning(lambda found: (None, enclosure(found[0]))), "digits sqrt(2)"),
    Fault("the bounds slip", "topics.digits.narrowing:Narrowing.to_one_rounding",
          returning(lambda bounds: bounds + 1), "digits e^pi - pi"),
    Fault("the result is another number", "log.digits:DigitsExercise.result",
          with_fields(value=lambda x: rational_number(x.lower + 1, 6)), "digits pi"),
    # Hénon
    Fault("sweeping drops the squares", "arithmetic.models.housekeeping:swept",
          lambda sound: lambda terms, *how: {m: c for m, c in terms.items() if degree(m) < 2},
          SHORT_RUN),
    Fault("rounding errors are forgotten", "arithmetic.models.housekeeping:cleaned",
          returning(lambda terms: {m: Ball(c.center) for m, c in terms.items()}), SHORT_RUN),
    Fault("x and y change places", "arithmetic.models.henon_map:Henon.image",
          returning(lambda image: image[::-1]), SHORT_RUN),
    Fault("the start is only its center", "log.henon.study:Study.start",
          returning(lambda sides: [Ball(side.center) for side in sides]), SHORT_RUN),
    Fault("the area may grow for ever", "log.henon.study:Study.largest_area",
          returning(lambda area: 1000 * area), "henon box --center 0 0 --radius 0.01"),
    Fault("every point escapes", "arithmetic.models.henon_map:EscapeRegion.__contains__",
          always(True), "henon orbit --start 0 0 --iterations 20"),
    Fault("the formula loses a fixed point", "topics.henon.trap:_by_the_formula",
          returning(but_first), "henon trap --a sqrt(2)"),
    Fault("a fixed point is lost", "topics.henon.trap:_fixed_points",
          returning(but_first), "henon trap"),
    Fault("the result denies the trap", "log.henon.trap:TrapExercise.result",
          with_fields(trapped=lambda old: not old), "henon trap"),
    Fault("the result has y = 0", "log.henon.orbit:OrbitExercise.result",
          with_fields(y=lambda y: rational_number(y.lower * 0, 6)),
          "henon orbit --start 0 0 --iterations 20"),
    Fault("the result has one iteration more", "log.henon.box:BoxExercise.result",
          with_fields(iterations=lambda n: n + 1),
          "henon box --center 0 0 --radius 2^-24 --iterations 3"),
    # derivative
    Fault("the table has a wrong sign", "topics.derivative.rules:_basic_derivative",
          returning(Negation), "derivative sin(2x)"),
    Fault("a quadratic is split wrongly", "topics.derivative.products:Factorizer.split",
          with_fields(coefficient=lambda c: c * 2), "derivative x^3 - 3x"),
    Fault("bars make no corner", "topics.derivative.exercise:guards",
          always([]), "derivative |x - 1|"),
    Fault("a corner passes for a vertical tangent", "topics.derivative.exercise:_shape",
          always("vertical"), "derivative |x| --at 0"),
    Fault("the result loses its tangent", "log.derivative:DerivativeExercise.result",
          with_fields(tangent=lambda line: None), "derivative x^2 --at 1"),
    # lim
    Fault("everything is positive nearby", "topics.lim.nearby:Nearby.sign",
          always(1), "lim 1/x --at 0"),
    Fault("every limit counts as infinite", "topics.lim.known:is_infinite",
          always(True), "lim ln(1 + 6x)/(4x) --at 0"),
    Fault("a standard limit is misremembered", "topics.lim.known:_standard",
          returning(lambda known: known and known._replace(value=rational_term(2))),
          "lim sin(x)/x --at 0"),
    Fault("one side passes for the limit", "log.lim:LimExercise.result",
          with_fields(value=lambda value: "inf"), "lim 1/x --at 0"),
]  # fmt: skip


@pytest.fixture(scope="module", autouse=True)
def _all_modules_are_loaded():
    """One that was first imported while a fault is in place would keep it."""
    for package in ("analysis", "log", "topics", "checker"):
        parent = importlib.import_module(f"exactschool.{package}")
        for module in pkgutil.walk_packages(parent.__path__, f"{parent.__name__}."):
            importlib.import_module(module.name)


def plant(fault, monkeypatch):
    module, _, path = fault.target.partition(":")
    *owners, name = path.split(".")
    owner = importlib.import_module(f"exactschool.{module}")
    for inner in owners:
        owner = getattr(owner, inner)
    sound = getattr(owner, name)
    faulty = fault.spoil(sound)
    monkeypatch.setattr(owner, name, faulty)
    if hasattr(sound, "__annotations__") and callable(faulty):
        faulty.__annotations__, faulty.__wrapped__ = sound.__annotations__, sound  # for the codec
    for module in [m for key, m in sys.modules.items() if key.startswith("exactschool.")]:
        if vars(module).get(name) is sound:
            monkeypatch.setattr(module, name, faulty)


def claims(solution):
    """What the answer says. Other bounds around the same number would say the same."""

    def without_bounds(data):
        return (
            {key: data[key] for key in ("decimal", "exact")}
            if "exact" in data and "decimal" in data
            else data
        )

    log = json.loads(solution.render("json"), object_hook=without_bounds)
    sections = [step for step in log["steps"] if step["rule"].startswith("curve.")]
    return log["status"], log["result"], sections


@pytest.mark.parametrize("fault", FAULTS, ids=lambda fault: fault.name)
def test_verify_rejects_the_log_that_a_fault_makes_wrong(fault, monkeypatch):
    sound = read_line(fault.line).run()
    assert exactschool.verify(sound).status == "verified"
    plant(fault, monkeypatch)
    wrong = read_line(fault.line).run()
    assert claims(wrong) != claims(sound)
    assert exactschool.verify(wrong).status == "false"
    with pytest.raises(exactschool.InputError):
        exactschool.show(wrong)


def test_every_topic_has_a_fault():
    planted = {fault.line.split()[0] for fault in FAULTS}
    assert planted >= {"roots", "divide", "solve", "curve", "zeros", "digits", "conic", "henon"}
