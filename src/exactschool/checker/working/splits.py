"""Checks the lines that turn one comparison into several, or into one of another shape."""

from gmpy2 import mpq

from exactschool import limits
from exactschool.analysis.region import SIGNS_WANTED, Region
from exactschool.analysis.signs_at import compare_constants, constant_sign
from exactschool.checker.audit import checks, require
from exactschool.checker.working.bounds import check_bound
from exactschool.checker.working.lines import require_same
from exactschool.checker.working.solved import set_of
from exactschool.checker.working.state import ZERO, Working, simple
from exactschool.formula.build import negated, power_term, product_term, rational_term, scaled_term
from exactschool.formula.statement import (
    REVERSED,
    Comparison,
    Junction,
    Relation,
    Statement,
    all_sides,
    compared,
    comparisons,
    joined_by,
    letters,
    map_sides,
)
from exactschool.formula.tree import (
    Call,
    Constant,
    Product,
    Quotient,
    Sum,
    Term,
    Variable,
    substitute,
    variables,
)
from exactschool.log.working import (
    Angles,
    EitherSign,
    IrrationalQuadratic,
    NewVariable,
    SplitProduct,
    Unchain,
)

_ONE, _PI = rational_term(1), Constant("pi")
_RIGHT_ANGLE, _FULL_TURN = scaled_term(mpq(1, 2), _PI), scaled_term(2, _PI)


def _require_shape(found: Statement, expected: Statement, state: Working) -> None:
    if isinstance(expected, Comparison):
        require_same(found, expected, state)
        return
    require(isinstance(found, Junction) and found.word == expected.word, "after")
    assert isinstance(found, Junction)
    for part, other in zip(found.parts, expected.parts, strict=True):
        _require_shape(part, other, state)


@checks(Working, Unchain)
def _unchain(step: Unchain, state: Working) -> None:
    require(step.after == Junction("and", tuple(state.begin_line(step).links())), "after")


@checks(Working, SplitProduct)
def _zero_product(step: SplitProduct, state: Working) -> None:
    before = simple(state.begin_line(step), "before")
    require(not before.is_order and before.right == ZERO, "before")
    factors = [part.left for part in comparisons(step.after)]
    parts = [compared(factor, before.relation, ZERO) for factor in factors]
    require(step.after == joined_by("or" if before.relation == "=" else "and", parts), "after")
    require(letters(step.after) <= {state.x.name} and all(n > 0 for n in step.powers), "powers")
    product = product_term(power_term(f, n) for f, n in zip(factors, step.powers, strict=True))
    require(state.identities.ratio(before.left, product) is not None, "after")


@checks(Working, EitherSign)
def _either_sign(step: EitherSign, state: Working) -> None:
    before, n = simple(state.begin_line(step), "before"), step.exponent
    require(n == 1 or (n % 2 == 0 and 0 < n <= limits.RATIONAL_FUNCTION_DEGREE), "exponent")
    require(letters(step.after) <= {state.x.name}, "after")
    relation, found = before.relation, list(comparisons(step.after))
    u = found[0].sides[1] if found[0].is_chain else found[0].left
    v = found[-1].right if before.is_order else found[0].right
    for side, inner in ((before.left, u), (before.right, v)):
        state.require_equal(side, power_term(Call("abs", inner), n), "before")
    require(not before.is_order or state.region.has_signs(v, SIGNS_WANTED["≥"]), "after")
    expected: Statement
    if v == ZERO and relation not in ("<", "≥"):
        expected = compared(u, "=" if relation in ("=", "≤") else "≠", ZERO)
    elif relation in ("<", "≤"):
        expected = Comparison((negated(v), u, v), (relation, relation))
    elif relation in (">", "≥"):
        expected = Junction(
            "or", (compared(u, REVERSED[relation], negated(v)), compared(u, relation, v))
        )
    else:
        parts = (compared(u, relation, v), compared(u, relation, negated(v)))
        expected = Junction("or" if relation == "=" else "and", parts)
    _require_shape(step.after, expected, state)


@checks(Working, Angles)
def _angles(step: Angles, state: Working) -> None:
    before = simple(state.begin_line(step), "before")
    call, others = before.left, letters(step.after) - {state.x.name}
    require(isinstance(call, Call) and call.function in ("sin", "cos", "tan"), "before")
    require(before.relation != "≠" and len(others) == 1, "after")
    require(set(variables(step.angle)) <= {state.x.name}, "angle")
    assert isinstance(call, Call)
    state.require_defined([Call(call.function, step.angle)], "angle")
    state.require_equal(Call(call.function, step.angle), before.right, "angle")
    half_turns = Product((Variable(others.pop()), _PI))
    if before.is_order:
        expected = _arc(call, before.relation, step.angle, half_turns)
    else:
        expected = _families(call, before.right, step.angle, half_turns)
    _require_shape(step.after, expected, state)


def _families(call: Call, value: Term, angle: Term, half_turns: Term) -> Statement:
    is_constant = not variables(value)
    if call.function == "tan" or (is_constant and constant_sign(value) == 0):
        return compared(call.argument, "=", Sum((angle, half_turns)))
    other = Sum((_PI, negated(angle))) if call.function == "sin" else negated(angle)
    is_peak = is_constant and compare_constants(Call("abs", value), _ONE) == 0
    angles = [angle] if is_peak else [angle, other]
    turns = scaled_term(2, half_turns)
    return joined_by("or", (compared(call.argument, "=", Sum((one, turns))) for one in angles))


def _arc(call: Call, relation: Relation, angle: Term, half_turns: Term) -> Statement:
    """sin and tan rise through their principal value, and cos falls through its own."""
    least, greatest = (
        (ZERO, _PI) if call.function == "cos" else (negated(_RIGHT_ANGLE), _RIGHT_ANGLE)
    )
    require(not variables(angle), "angle")
    require(compare_constants(least, angle) < 0 < compare_constants(greatest, angle), "angle")
    edge: Relation = "<" if relation in ("<", ">") else "≤"
    mirrored = Sum((_PI, negated(angle)))
    arcs: dict[tuple[str, bool], tuple[Term, Relation, Relation, Term]] = {
        ("sin", True): (angle, edge, edge, mirrored),
        ("sin", False): (mirrored, edge, edge, Sum((angle, _FULL_TURN))),
        ("cos", True): (negated(angle), edge, edge, angle),
        ("cos", False): (angle, edge, edge, Sum((_FULL_TURN, negated(angle)))),
        ("tan", True): (angle, edge, "<", greatest),
        ("tan", False): (least, "<", edge, angle),
    }
    start, first, second, end = arcs[call.function, relation in (">", "≥")]
    turns = half_turns if call.function == "tan" else scaled_term(2, half_turns)
    return Comparison((Sum((start, turns)), call.argument, Sum((end, turns))), (first, second))


@checks(Working, IrrationalQuadratic)
def _quadratic(step: IrrationalQuadratic, state: Working) -> None:
    before, x = simple(state.begin_line(step), "before"), state.x
    a, b, c, discriminant = step.a, step.b, step.c, step.discriminant
    require(not any(map(variables, (a, b, c, discriminant))) and constant_sign(a), "a")
    require(before.relation == "=" and before.right == ZERO, "before")
    state.require_equal(before.left, Sum((Product((a, x, x)), Product((b, x)), c)), "c")
    square = Sum((Product((b, b)), scaled_term(-4, Product((a, c)))))
    state.require_equal(discriminant, square, "discriminant")
    sign, root = constant_sign(discriminant), Call("sqrt", discriminant)
    require((step.root is not None) == (sign > 0), "root")
    if step.root is not None:
        state.require_equal(step.root, root, "root")
    roots = [negated(root), root] if sign > 0 else [ZERO] if sign == 0 else []
    solutions = [Quotient(Sum((negated(b), one)), scaled_term(2, a)) for one in roots]
    _require_shape(step.after, joined_by("or", (compared(x, "=", s) for s in solutions)), state)


@checks(Working, NewVariable)
def _substitute(step: NewVariable, state: Working) -> None:
    before, u = state.begin_line(step), Variable(step.variable)
    require(u != state.x and variables(step.term) == [state.x.name], "variable")
    state.require_defined([step.term], "term")

    def put_back(side: Term) -> Term:
        return substitute(side, {u.name: step.term})

    region = Region()
    if step.bound is not None:
        check_bound(step.bound.with_sides(map(put_back, step.bound.sides)), state)
        region = Region((set_of(step.bound, u),))
    part = state.one_part(step.substeps, region, u)
    require(letters(part.first) <= {u.name} and part.solution is not None, "substeps")
    assert part.solution is not None
    state.require_defined([put_back(side) for side in all_sides(part.first)], "substeps")
    require_same(map_sides(part.first, put_back), before, state)
    in_u = map_sides(step.after, lambda side: u if side == step.term else side)
    require(letters(in_u) <= {u.name} and letters(step.after) <= {state.x.name}, "after")
    require(region.within(set_of(in_u, u)) == part.solution, "after")
