"""The trigonometric functions and their inverses."""

import math

from gmpy2 import mpq

from exactschool.analysis.radicals.symbols import Symbols, held, linear_part
from exactschool.analysis.values import constant
from exactschool.arithmetic.simplest import simplest_fraction
from exactschool.arithmetic.tower.denesting import square_root
from exactschool.arithmetic.tower.element import Element
from exactschool.errors import UndefinedError
from exactschool.formula.build import rational_term
from exactschool.formula.tree import Call, Constant, Negation

_FINEST_ANGLE = 24  # cos(π/n) is written in roots up to this n
_MOST_ARCS = 6  # cos(n·arcsin a) is worked out up to this n
_ARC_BITS = 60
_TURN_BITS = 9  # of the n in an arc that is recognised as kπ/n
_HALF = mpq(1, 2)
_PI = Constant("pi")


def trigonometric(field: Symbols, function: str, angle: Element, in_degrees: bool) -> Element:
    """sin, cos or tan. With `in_degrees`, an angle that remains is written in degrees."""
    if function == "tan":
        cosine = trigonometric(field, "cos", angle, in_degrees)
        if not cosine.sign():
            raise UndefinedError("reals.tangent")
        return trigonometric(field, "sin", angle, in_degrees) / cosine
    turns = mpq(0)
    if _PI in field.constants:
        index = field.constants.index(_PI)
        turns = linear_part(angle).get(index, turns)
        angle -= field.symbol_at(index) * turns
    # From here on the value is cos(turns·π + angle).
    if function == "sin":
        turns -= _HALF
    angle = field.simplified(angle)
    if not angle.parts:
        return _of_turns(field, function, turns, in_degrees)
    if angle.sign() < 0:
        turns, angle = -turns, -angle
    quarters, turns = math.floor(2 * turns), turns % _HALF
    if turns:
        angle += field.basic_symbol(_PI) * turns
    function = "sin" if quarters % 2 else "cos"
    value = _of_arcs(field, function, angle) or _as_symbol(field, function, angle, None)
    return -value if quarters % 4 in (1, 2) else value


def arc(field: Symbols, function: str, x: Element) -> Element:
    """asin, acos or atan."""
    if x.sign() < 0:
        mirrored = arc(field, function, -x)
        return field.basic_symbol(_PI) - mirrored if function == "acos" else -mirrored
    if (known := field.known_call(function, x)) is not None:
        return known
    term = Call(function, field.term(x))
    near, pi = constant.enclose(term, _ARC_BITS), field.basic_symbol(_PI)
    angles = [angle for name, angle in field.calls.values() if name == "cos"]
    angles = [a for a in angles if (a - near.lower).sign() >= 0 >= (a - near.upper).sign()]
    turns = simplest_fraction(near / pi.interval(_ARC_BITS), _TURN_BITS)
    if turns is not None and (function != "atan" or turns != _HALF):
        angles.append(pi * turns)
    for angle in angles:
        if (2 * angle - pi).sign() > 0:
            continue
        if not (trigonometric(field, function[1:], angle, False) - x).parts:
            return angle
    return field.call(function, x, term.argument)


def _of_turns(field: Symbols, function: str, turns: mpq, in_degrees: bool) -> Element:
    """cos(turns·π). Without a form in roots, it is written as `function` of an acute angle."""
    turns = min(turns % 2, -turns % 2)
    if turns > _HALF:
        return -_of_turns(field, function, 1 - turns, in_degrees)
    if (known := _cosine_in_roots(field, turns)) is not None:
        return known
    pi = field.basic_symbol(_PI)
    acute = {"cos": turns, "sin": _HALF - turns}
    for name, multiple in acute.items():
        if field.known_call("cos", pi * multiple) is not None:
            function = name  # so that sin 70° and cos 20° are one number
    degrees = Call("degrees", rational_term(180 * acute[function])) if in_degrees else None
    return _as_symbol(field, function, pi * acute[function], degrees)


def _cosine_in_roots(field: Symbols, turns: mpq) -> Element | None:
    """cos(turns·π) for 0 ≤ turns ≤ 1, from cos(π/3) and cos(π/5) by halving the angle."""
    if turns > _HALF:
        supplement = _cosine_in_roots(field, 1 - turns)
        return supplement and -supplement
    if turns.denominator > _FINEST_ANGLE:
        return None
    if turns.denominator % 2 == 0:
        doubled = _cosine_in_roots(field, 2 * turns)
        return doubled and square_root((1 + doubled) / 2)
    if turns.denominator == 5:
        return (square_root(field.number(5)) + (1 if turns.numerator == 1 else -1)) / 4
    return field.number(_HALF if turns else 1) if turns.denominator <= 3 else None


def _of_arcs(field: Symbols, function: str, angle: Element) -> Element | None:
    """sin or cos of a sum of arcs, by the addition theorems; None for any other angle."""
    arcs, rest = [], angle
    for index, times in linear_part(angle).items():
        if index is not None and index in field.calls and times.denominator == 1:
            name, x = field.calls[index]
            if name in ("asin", "acos", "atan") and abs(times) <= _MOST_ARCS:
                arcs.append((name, x, int(times)))
                rest -= field.symbol_at(index) * times
    if rest.parts:
        return None
    cosine, sine = field.number(1), field.number(0)
    for name, x, count in arcs:
        if name == "atan":
            c = 1 / square_root(1 + x * x)
            s = x * c
        else:
            other = square_root(1 - x * x)
            c, s = (x, other) if name == "acos" else (other, x)
        if count < 0:
            s = -s
        for _ in range(abs(count)):
            cosine, sine = held(cosine * c - sine * s), held(sine * c + cosine * s)
    return cosine if function == "cos" else sine


def _as_symbol(field: Symbols, function: str, angle: Element, written: Call | None) -> Element:
    """The sine is the root of 1 − cos², so that sin² + cos² = 1 is known."""
    cosine = field.call("cos", angle, written)
    if function == "cos":
        return cosine
    term, height = Call("sin", written or field.term(angle)), len(field.radicands)
    sign = constant.sign(term)
    size = square_root(1 - cosine * cosine)
    if field.nested >> height:
        field.named_roots[height] = term if sign > 0 else Negation(term)
    return size * sign
