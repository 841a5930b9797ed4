"""Random statements of every kind that `solve` takes, and their truth at a point in mpmath."""

import operator

import mpmath

from exactschool.formula import tree
from exactschool.formula.statement import Junction

RELATIONS = {
    "=": operator.eq, "≠": operator.ne, "<": operator.lt,
    "≤": operator.le, ">": operator.gt, "≥": operator.ge,
}  # fmt: skip
NOTHING = mpmath.mpf(10) ** -45  # at 80 digits, anything smaller is taken for 0

# In these, L is a linear term, Q a quadratic one, n a small number, b a base and A an angle.
KINDS = {
    "linear": [
        "n(L) + n ? L", "(L)/3 - (L)/2 ? n", "0.5(L) ? 1.2x + n", "sqrt(2)x + n ? L", "n ? L",
    ],
    "polynomial": [
        "Q ? L", "(L)(L)(L) ? 0", "(L)^2 ? n", "x^3 + Q ? 0", "x^4 + nx^2 + n ? 0", "(L)^3 ? n",
        "x^2 + nsqrt(3)x + n ? 0", "(L)^2 (Q) ? 0", "(L)^2 ? (L)^2", "pi x^2 ? L",
    ],
    "fraction": [
        "(L)/(L) ? n", "n/(L) + n/(L) ? n", "(Q)/(L) ? 0", "n/(L) ? n/(L)", "x + n/x ? n",
        "n/(x - 1) + x/(x + 1) ? n/(x^2 - 1)", "1/(1 + n/x) ? n", "(L)/(Q) ? n", "x^-2 + nx^-1 ? n",
    ],
    "absolute": [
        "|L| ? n", "|L| ? L", "|L| + |L| ? n", "|L| ? |L|", "|Q| ? n", "|Q| ? L",
        "abs(abs(L) - 2) ? n", "|(L)/(L)| ? n", "x^2 + n|x| + n ? 0", "|L| - |L| ? x",
        "|L|/(L) ? n",
    ],
    "root": [
        "sqrt(L) ? n", "sqrt(L) ? L", "sqrt(L) + sqrt(L) ? n", "sqrt(L) - sqrt(L) ? n",
        "sqrt(Q) ? L", "x + nsqrt(x) + n ? 0", "cbrt(L) ? n", "(L)^(2/3) ? n", "sqrt(L) ? sqrt(L)",
        "n/sqrt(L) ? n", "(L)sqrt(L) ? 0", "x^(2/3) + nx^(1/3) + n ? 0", "(L)^(3/2) ? n",
        "sqrt(L) + sqrt(L) ? sqrt(L)",
    ],
    "exponential": [
        "b^(L) ? n", "b^(L) ? b^(L)", "e^(2x) + ne^x + n ? 0", "4^x + n*2^(x + 1) + n ? 0",
        "e^x + ne^(-x) ? n", "(Q)e^(L) ? 0", "n*b^(L) + n ? n", "2^(x + 2) + n*2^x ? n",
        "9^x + n*6^x + n*4^x ? 0", "n/(1 + ne^(-x)) ? n", "2^(Q) ? 4^(L)", "sinh(x) + ncosh(x) ? n",
    ],
    "logarithm": [
        "ln(L) ? n", "log_b(L) ? n", "log_b(L) ? log_b(L)", "ln(L) + ln(L) ? ln(L)",
        "log_2(L) - log_2(L) ? n", "ln(x)^2 + nln(x) + n ? 0", "lg(Q) ? 1", "(L)ln(L) ? 0",
        "log_2(x) + nlog_4(x) ? n", "log_x(8) ? n", "2ln(L) ? ln(L)", "ln(ln(L)) ? 1",
        "x^ln(x) ? n",
    ],
    "trigonometric": [
        "2sin(A) ? n", "3cos(A) ? n", "tan(A) ? n", "2sin(x)^2 + nsin(x) + n ? 0",
        "ncos(x)^2 + nsin(x) ? n", "sin(A) ? cos(A)", "sin(2x) ? ncos(x)", "nsin(x) + ncos(x) ? n",
        "cos(2x) + ncos(x) ? n", "sin(A) ? sin(A)", "tan(x) ? nsin(x)", "|sin(A)| ? 1/2",
        "sin(x)^2 + nsin(x)cos(x) + ncos(x)^2 ? 0", "sqrt(1 - cos(x)) ? sin(x)", "2asin(L) ? n",
        "atan(L) ? n", "cot(A) ? n",
    ],
    "compound": [
        "n < L <= n", "L < L < L", "Q > 0 and L ? n", "L ? n or |L| ? n", "n <= Q < n",
        "sqrt(L) > 1 or L < 0", "(L < 0 or L > 1) and x ≠ n", "sin(x) ? 1/2 and -4 < x <= 7",
    ],
    "no method": [
        "e^x ? L", "ln(x) ? L", "b^x ? x^2 + n", "cos(x) ? L", "x e^x ? n", "x + ln(x) ? n",
        "sqrt(x) ? e^(-x) + n", "atan(x) ? L", "sin(x) + cos(3x) ? n/4", "2^x + 3^x ? n",
    ],
}  # fmt: skip


def random_statement(draw, kind):
    def number():
        return draw.choice([-4, -3, -2, -1, 0, 1, 1, 2, 2, 3, 5])

    def linear():
        return f"{draw.choice([1, 1, 2, -1, 3])}x + {draw.randint(-4, 4)}"

    parts = {
        "L": linear,
        "Q": lambda: f"{draw.choice([1, 1, -1, 2])}x^2 + {linear()}",
        "n": lambda: f"({number()})",
        "b": lambda: draw.choice(["2", "3", "(1/2)", "e", "10", "(0.2)"]),
        "A": lambda: draw.choice(["x", "2x", "3x", "x/2", "x + pi/3", "2x - pi/4", "-x", "pi x"]),
        "?": lambda: draw.choice(["=", "=", "=", "<", "<=", ">", ">=", "!="]),
    }
    text, written = draw.choice(KINDS[kind]), ""
    while text:
        word = next((name for name in _WORDS if text.startswith(name)), text[0])
        written += parts[word]() if word in parts else word
        text = text[len(word) :]
    return written.replace("+ -", "- ").replace(" + 0", "").replace("-1x", "-x").replace("1x", "x")


_WORDS = ("sin", "tan", "ln", "abs", "cbrt", "and")


class UndefinedError(Exception):
    pass


def truth(statement, x):
    """False where a side is undefined."""
    if isinstance(statement, Junction):
        return (all if statement.word == "and" else any)(truth(part, x) for part in statement.parts)
    try:
        values = [value(side, x) for side in statement.sides]
    except UndefinedError:
        return False
    pairs = zip(statement.relations, values, values[1:], strict=False)
    return all(RELATIONS[relation](_snapped(a - b, a), 0) for relation, a, b in pairs)


def _snapped(y, size=1):
    return 0 if abs(y) < NOTHING * min(1, abs(size) * 10**20 or 1) else y


def _require(holds):
    if not holds:
        raise UndefinedError


def value(term, x):
    match term:
        case tree.Numeral(q):
            return mpmath.mpf(int(q.numerator)) / int(q.denominator)
        case tree.Variable():
            return x
        case tree.Constant(name):
            return +getattr(mpmath, name)
        case tree.Negation(inner):
            return -value(inner, x)
        case tree.Sum(parts):
            values = [value(part, x) for part in parts]
            return _snapped(sum(values), max(map(abs, values)))
        case tree.Product(parts):
            return mpmath.fprod(value(part, x) for part in parts)
        case tree.Quotient(top, bottom):
            _require(below := value(bottom, x))
            return value(top, x) / below
        case tree.Logarithm(base, argument):
            b, u = value(base, x), value(argument, x)
            _require(u > 0 and b > 0 and _snapped(b - 1))
            return _snapped(mpmath.log(u, b))
        case tree.Power(base, exponent):
            return _power(value(base, x), value(exponent, x), bool(tree.variables(exponent)))
    return _call(term.function, value(term.argument, x))


def _power(base, exponent, varies):
    if base > 0:
        return base**exponent
    _require(not varies and (base or exponent >= 0))
    thirds = int(mpmath.nint(3 * exponent))
    _require(not base or not _snapped(3 * exponent - thirds))
    return abs(base) ** exponent * (-1) ** (thirds % 2)


def _call(name, u):
    if name == "degrees":
        return u * mpmath.pi / 180
    if name in ("asin", "acos"):
        u = u if _snapped(abs(u) - 1) else mpmath.sign(u)
        _require(abs(u) <= 1)
    _require({"sqrt": u >= 0, "ln": u > 0, "tan": _snapped(mpmath.cos(u))}.get(name, True))
    y = abs(u) if name == "abs" else getattr(mpmath, name)(u)
    return y if name == "exp" else _snapped(y)
