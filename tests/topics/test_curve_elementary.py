"""The discussion of elementary functions, against known answers and against mpmath."""

import os
import random

import mpmath
import pytest

import exactschool
from exactschool.analysis.written_sets import real_set
from exactschool.checker.audit import Audit
from exactschool.checker.curve import check_discussion
from exactschool.formula.reading.reader import read_function
from exactschool.formula.reading.sets import read_set
from exactschool.topics.curve import discussion_with_steps
from support import log_of, refusal, run

DRAWS = int(os.environ.get("EXACTSCHOOL_DRAWS", 16))


def spans(found):
    return " ".join(f"{'(['[s.from_closed]}{s.from_}, {s.to}{')]'[s.to_closed]}" for s in found)


def points(found):
    return " ".join(f"{getattr(p, 'kind', '')[:3]}({p.x}, {p.y})" for p in found)


def lines(found):
    return " ".join("({}, {}, {})".format(*line) for line in found)


def places(found):
    return " ".join(str(zero.x) for zero in found)


WRITERS = {
    **dict.fromkeys(("domain", "range", "increasing", "decreasing", "convex", "concave"), spans),
    **dict.fromkeys(("extrema", "global_extrema", "inflections", "holes"), points),
    "zero_intervals": spans,
    "asymptotes": lines,
    "zeros": places,
    "period": str,
}

# fmt: off
KNOWN = [
    ("x e^(-x)", None, {"extrema": "max(1, 1/e)", "inflections": "(2, 2/e^2)",
                        "range": "(-inf, 1/e]", "asymptotes": "(0, 1, 0)"}),
    ("x ln(x)", None, {"domain": "(0, inf)", "range": "[-1/e, inf)", "asymptotes": ""}),
    # Corners and cusps are candidates, and an inflection point needs a tangent.
    ("|x^2 - 1|", None, {"extrema": "min(-1, 0) max(0, 1) min(1, 0)", "inflections": ""}),
    ("x^(2/3)", None, {"extrema": "min(0, 0)", "concave": "(-inf, 0) (0, inf)"}),
    ("x^(1/3)", None, {"inflections": "(0, 0)", "increasing": "(-inf, inf)"}),
    ("x |x|", None, {"inflections": "(0, 0)", "extrema": ""}),
    ("x^2 + |x|", None, {"convex": "(-inf, inf)"}),
    ("x^2 - |x|", None, {"convex": "(-inf, 0) (0, inf)"}),
    # Level stretches.
    ("|x| + |x - 1|", None, {"extrema": "", "range": "[1, inf)", "increasing": "(1, inf)"}),
    ("x + |x|", None, {"zeros": "", "zero_intervals": "(-inf, 0]"}),
    # Holes, jumps, and asymptotes of one side.
    ("sin(x)/x", "[-1, 1]", {"holes": "(0, 1)", "range": "[sin(1), 1)"}),
    ("atan(1/x)", None, {"holes": "", "range": "(-pi/2, 0) (0, pi/2)"}),
    ("e^(1/x)", None, {"asymptotes": "(0, 1, -1) (1, 0, 0)", "range": "(0, 1) (1, inf)"}),
    ("x + e^(-x)", None, {"asymptotes": "(1, -1, 0)"}),
    ("ln(x + sqrt(x^2 + 1))", None, {"asymptotes": "", "range": "(-inf, inf)"}),
    ("sqrt(x^2 + 2x)", None, {"asymptotes": "(1, -1, 1) (1, 1, 1)"}),
    # Ends of the domain.
    ("x^3 - 3x", "(-2, 2]", {"global_extrema": "max(-1, 2) min(1, -2) max(2, 2)"}),
    ("x^2", "(0, 1)", {"global_extrema": "", "range": "(0, 1)"}),
    ("1/x", "[0, 1]", {"domain": "(0, 1]", "asymptotes": "(1, 0, 0)", "range": "[1, inf)"}),
    ("sqrt(x^2 (x - 1))", None, {"domain": "[0, 0] [1, inf)", "zeros": "0 1"}),
    ("sqrt(-x^2)", None, {"range": "[0, 0]"}),
    # Periods.
    ("cos(x)", None, {"period": "2*pi", "extrema": "max(0, 1) min(pi, -1)"}),
    ("sin(x)^2", None, {"period": "pi", "zeros": "0"}),
    ("|sin(x)| + |cos(x)|", None, {"period": "pi/2", "range": "[1, sqrt(2)]"}),
    ("1/sin(x)", None, {"domain": "(0, pi) (pi, 2*pi)", "range": "(-inf, -1] [1, inf)"}),
    ("sin(x)", "[0, pi]", {"period": "None", "zeros": "0 pi", "inflections": ""}),
    # No closed forms; the two maxima of an even function are known to be equal.
    ("x sin(x)", "[-3, 3]", {"global_extrema": "max(-2.028758, 1.819706) min(0, 0) "
                                               "max(2.028758, 1.819706)"}),
    ("pi x^2 - 2x", None, {"extrema": "min(1/pi, -1/pi)"}),
]
# fmt: on


@pytest.mark.parametrize(("text", "on", "expected"), KNOWN, ids=[row[0] for row in KNOWN])
def test_known_answers(text, on, expected):
    solution = exactschool.curve(text, on=on)
    assert {key: WRITERS[key](getattr(solution.result, key)) for key in expected} == expected
    assert solution.status == "solved"
    assert exactschool.verify(solution.render("json")).status == "verified"
    for lang in ("en", "de", "zh"):
        assert solution.render("text", lang)


@pytest.mark.parametrize(
    ("text", "verdict"),
    [
        ("ln((1 + x)/(1 - x))", "Odd: "),
        ("(e^x - 1)/(e^x + 1)", "Odd: "),
        ("ln(x + sqrt(x^2 + 1))", "Odd: "),
        ("x^(1/3) atan(x)", "Even: "),
        ("e^x + e^(-x)", "Even: "),
        ("(x + 3) |x - 3|", "Neither"),  # it looks even up to 3, and odd from there on
        ("x^2 + 0 sqrt(x)", "Neither"),
    ],
)
def test_symmetry(text, verdict):
    solution = exactschool.curve(text, parts="symmetry")
    assert verdict in solution.render("text").partition("Answer")[2]
    assert exactschool.verify(solution).status == "verified"


def test_fields_with_no_meaning_are_null():
    result = log_of(exactschool.curve("x e^x"))["result"]
    assert result["poles"] is result["polynomial_part"] is result["period"] is None
    assert result["zeros"][0]["multiplicity"] is None


def test_an_undecided_section_leaves_the_others():
    outcome = run("curve", "x sin(x)/(x^2 - 1)", "--parts", "zeros,asymptotes")
    assert outcome.status == 3
    assert "Vertical asymptotes: x = −1, x = 1" in outcome.out
    assert "Undecided: the list of zeros" in outcome.out and "--on" in outcome.out
    solution = exactschool.curve("x + tan(x)")
    assert solution.result.extrema is None and "monotonicity" in solution.result.undecided
    assert exactschool.verify(solution.render("json")).status == "verified"


def test_parts_bring_what_they_need_and_no_more():
    solution = exactschool.curve("x^3 - 3x", parts="extrema")
    assert solution.result.zeros is solution.result.inflections is solution.result.range is None
    assert "f′(x) =" in solution.render("text") and "f″" not in solution.render("text")
    closed = exactschool.curve("x^3 - 3x", interval=(0, 3), parts=["extrema"])
    assert points(closed.result.global_extrema) == "min(1, -2) max(3, 18)"
    assert exactschool.verify(solution) and exactschool.verify(closed)


def test_refusals():
    assert "inflections" in refusal("curve", "x", "--parts", "zeros,nothing")
    assert "--parts" in refusal("curve", "x", "--parts", ",")
    assert "nowhere in the given set" in refusal("curve", "ln(x)", "--on", "x < 0")
    assert "defined nowhere" in refusal("curve", "x + ln(-1)")


def test_another_topic_can_discuss_a_term_and_check_that():
    term, on = read_function("t e^t").left, real_set(read_set("(-inf, 0]"))
    result, steps = discussion_with_steps(term, "t", 3, on, ["range"])
    assert spans(result.range) == "[-1/e, 0]"
    assert check_discussion(steps, term, "t", 3, Audit(), on, ["range"]) == result


def drawn(seed):
    """A text, the set to discuss it on, and the same function for mpmath."""
    draw = random.Random(seed)
    a, b = draw.choice([-3, -2, -1, 1, 2, 3]), draw.randint(-3, 3)
    c, k = draw.randint(1, 4), draw.choice([-2, -1, 1, 2])
    m = mpmath
    families = [
        (f"({a}x^2 + {b}x - {c}) e^({k}x)", None, lambda x: (a * x * x + b * x - c) * m.exp(k * x)),
        (f"({a}ln(x) + {b})/x^{c}", None, lambda x: (a * m.log(x) + b) / x**c),
        (f"(x + {b}) sqrt({c} - {k}x)", None, lambda x: (x + b) * m.sqrt(c - k * x)),
        (f"{k}|x^2 - {c}| + {b}x", None, lambda x: k * abs(x * x - c) + b * x),
        (f"({a}e^x + {b})/(e^x + {k})", None, lambda x: (a * m.exp(x) + b) / (m.exp(x) + k)),
        (f"{k}x + {a}atan(x)", None, lambda x: k * x + a * m.atan(x)),
        (f"{k}x + {a}cos(x)", "[-3, 4)", lambda x: k * x + a * m.cos(x)),
        (f"{a}ln(x^2 + {b}x + {c})", None, lambda x: a * m.log(x * x + b * x + c)),
    ]
    text, on, f = families[seed % len(families)]
    return text.replace("+ -", "- ").replace("- -", "+ "), on, f


def inside(found, x, slack=0):
    def end(number):
        return mpmath.mpf(number if isinstance(number, str) else number.decimal)

    return any(end(s.from_) - slack < x < end(s.to) + slack for s in found)


@pytest.mark.parametrize("seed", range(DRAWS))
def test_against_dense_samples(seed):
    text, on, f = drawn(seed)
    solution = exactschool.curve(text, on=on, digits=30)
    result, tiny = solution.result, mpmath.mpf(10) ** -20
    assert solution.status == "solved" and exactschool.verify(solution).status == "verified"
    with mpmath.workdps(70):
        for x in (mpmath.mpf(n) / 23 + mpmath.mpf(1) / 997 for n in range(-140, 140)):
            y = f(x)
            is_defined = isinstance(y, mpmath.mpf) and (on is None or -3 <= x < 4)
            assert inside(result.domain, x) == is_defined
            if is_defined:
                slope, bend = (mpmath.chop(mpmath.diff(f, x, n), tiny) for n in (1, 2))
                assert inside(result.increasing, x) - inside(result.decreasing, x) == mpmath.sign(
                    slope
                )
                assert inside(result.convex, x) - inside(result.concave, x) == mpmath.sign(bend)
                assert inside(result.range, y, tiny)
        # Nor is the range too wide: f takes or nears each of its finite ends.
        ends = [end for span in result.domain for end in (span.from_, span.to)]
        near = [mpmath.mpf(p.x.decimal) for p in (*result.extrema, *result.global_extrema)]
        for end in ends:
            x = mpmath.mpf(end.replace("inf", "1e12") if isinstance(end, str) else end.decimal)
            near += [x - tiny, x + tiny]
        if result.increasing or result.decreasing:
            for end in (end for span in result.range for end in (span.from_, span.to)):
                if not isinstance(end, str):
                    assert min(abs(f(x) - mpmath.mpf(end.decimal)) for x in near) < 1e-8
