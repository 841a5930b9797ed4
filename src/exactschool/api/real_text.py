"""Writes a `Real` as the term that made it, so that `2 * pi` can stand wherever "2pi" can."""

from functools import partial

from exactschool.arithmetic.reals.enclosure import Enclosure, Outward
from exactschool.arithmetic.reals.lazy import Lazy
from exactschool.arithmetic.reals.real import Real, recipe

_LONGEST = 400  # characters; a loop can make a term of any length
_DEEPEST = 30
_FUNCTIONS = (
    *("sqrt", "exp", "ln", "abs", "sin", "cos", "tan", "asin", "acos", "atan"),
    *("sinh", "cosh", "tanh", "asinh", "acosh", "atanh"),
)
_TEMPLATES = {
    Outward.pi: "pi",
    Outward.e: "e",
    Outward.negate: "-{}",
    Outward.add: "{} + {}",
    Outward.subtract: "{} - {}",
    Outward.multiply: "{}*{}",
    Outward.divide: "{}/{}",
    Outward.real_power: "{}^{}",
}


def real_text(x: Real) -> str | None:
    """None for a limit, a power series or the result of a long loop."""
    return _text(recipe(x), _DEEPEST)


def _text(node: Lazy[Enclosure], depth: int) -> str | None:
    rule = node.rule
    if isinstance(rule, partial) and rule.func is Outward.number:
        return str(rule.keywords["value"])
    operands = []
    for operand in node.operands:
        text = _text(operand, depth - 1) if depth else None
        if text is None or len(text) > _LONGEST:
            return None
        operands.append(text)
    for name in _FUNCTIONS:
        if rule is getattr(Outward, name):
            return f"{name}({operands[0]})"
    factors = [text if text.isalnum() else f"({text})" for text in operands]
    if isinstance(rule, partial) and rule.func is Outward.rational_power:
        return f"{factors[0]}^({rule.keywords['exponent']})"
    if rule is Outward.multiply and operands[1].isdigit():
        factors.reverse()  # Python turns 2 * pi round
    for operation, template in _TEMPLATES.items():
        if rule is operation:
            return template.format(*factors)
    return None
