"""Random functions, written as a user types them, and their values by mpmath."""

import mpmath

from exactschool.analysis.expand import rational_value
from exactschool.formula import tree

_LEAVES = ["x", "x", "x^2", "x^3", "nx", "x + n", "x - n", "nx + n", "x^2 + n", "n - x^2", "1/x"]
_SHAPES = [
    *("A + A", "A - A", "A A", "A/A", "A/A", "nA", "n/A", "A^2", "A^3", "A - 1", "1 + A"),
    *("sqrt(A)", "A^(1/3)", "A^(2/3)", "abs(A)", "e^A", "e^(-A)", "2^A", "ln(A)", "lg(A)", "A^A"),
    *("sin(A)", "cos(A)", "tan(A)", "atan(A)", "asin(A)", "acos(A)"),
    *("sinh(A)", "cosh(A)", "tanh(A)", "asinh(A)", "atanh(A)"),
]
# These tend to 0 as u does, so that their quotients are indeterminate.
_SMALL = [
    *("u", "u^2", "sin(u)", "tan(u)", "1 - cos(u)", "e^u - 1", "2^u - 1", "ln(1 + u)", "atan(u)"),
    *("sqrt(1 + u) - 1", "abs(u)", "u - sin(u)", "u^(1/3)", "asin(u)", "sinh(u)"),
]
_LARGE = [
    *("x", "nx^2 + x", "x^3 - n", "sqrt(x^2 + nx)", "abs(x)", "e^x", "e^(-x)", "2^x"),
    *("ln(x^2 + n)", "x atan(x)", "cosh(x)", "x^2/(x + n)", "x e^(1/x)"),
    *("ln(1 + e^x)", "x^2 - x"),
]


def _filled(text, draw):
    """Each n that stands for a number becomes one."""
    marked = text.replace("sin", "si#").replace("tan", "ta#").replace("ln", "l#")
    return "".join(str(draw.randint(2, 5)) if c == "n" else c for c in marked).replace("#", "n")


def random_function(draw, depth=2):
    if not depth:
        return _filled(draw.choice(_LEAVES), draw)
    first, *others = _filled(draw.choice(_SHAPES), draw).split("A")
    inner = (random_function(draw, draw.randrange(depth)) for _ in others)
    return first + "".join(f"({part}){rest}" for part, rest in zip(inner, others, strict=True))


def random_indeterminate_form(draw):
    """A term and a place. The term is defined on the right of it, if that is a number."""
    if draw.randrange(2):
        u, at = draw.choice([("x", "0"), ("2x", "0"), ("x - 1", "1"), ("1/x", "inf")])
        a, b = (draw.choice(_SMALL).replace("u", f"({u})") for _ in range(2))
        shapes = ["(A)/(B)", "(A)/(B)", "1/(A) - 1/(B)", "(1 + A)^(1/(B))", "(A) ln(abs(B))"]
    else:
        at = draw.choice(["inf", "-inf"])
        a, b = (_filled(draw.choice(_LARGE), draw) for _ in range(2))
        shapes = ["(A)/(B)", "(A) - (B)", "(A)(B)", "(A)/x", "(A + B)/(B + 1)"]
    return draw.choice(shapes).replace("A", a).replace("B", b), at


def numerical_value(term, x):
    """None where the term has no real value."""
    try:
        return _value(term, x)
    except (ZeroDivisionError, ValueError):
        return None


def _value(term, x):
    parts = [_value(child, x) for child in tree.children(term)]
    match term:
        case tree.Numeral(number):
            value = mpmath.mpf(int(number.numerator)) / int(number.denominator)
        case tree.Variable():
            value = x
        case tree.Constant(name):
            value = +getattr(mpmath, name)
        case tree.Negation():
            value = -parts[0]
        case tree.Sum():
            value = mpmath.fsum(parts)
        case tree.Product():
            value = mpmath.fprod(parts)
        case tree.Quotient():
            value = parts[0] / parts[1]
        case tree.Logarithm():
            value = mpmath.log(parts[1], parts[0])
        case tree.Power(_, exponent):
            n = None if tree.variables(exponent) else rational_value(exponent)
            if n is not None and n.denominator % 2 and parts[0] < 0:
                value = (-1) ** int(n.numerator % 2) * (-parts[0]) ** parts[1]
            else:
                value = parts[0] ** parts[1] if parts[0] > 0 or n is not None else 1j
        case tree.Call(function, _):
            value = getattr(mpmath, "fabs" if function == "abs" else function)(parts[0])
    if not isinstance(value, mpmath.mpf) or not mpmath.isfinite(value) or abs(value) > 1e300:
        raise ValueError
    return value
