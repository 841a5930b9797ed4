"""The school methods of `roots`, and its non-real roots."""

import random

import flint
import pytest

import exactschool
from exactschool import Polynomial
from exactschool.arithmetic.polynomial import X
from exactschool.checker.audit import Audit
from exactschool.checker.roots import check_roots
from exactschool.formula.reading.reader import read_term
from exactschool.present.blocks import Document
from exactschool.present.page import Page, notation_for
from exactschool.present.wording.roots import inline_working
from exactschool.present.writers import Style, text
from exactschool.topics.roots import roots_with_steps
from support import assert_printout, refusal, run

SCHOOL_METHODS = ("auto", "factor", "formula", "pq", "square", "horner")


def verified(polynomial, **options):
    solution = exactschool.roots(polynomial, **options)
    assert exactschool.verify(solution.render("json")).status == "verified"
    return solution


def rules(polynomial, **options):
    steps = verified(polynomial, **options).steps[:-1]
    return " ".join(step.rule.removeprefix("roots.") for step in steps)


def assert_all_roots_agree_with_flint(p, result, places):
    ours = [(root.x.decimal, "0", root.multiplicity) for root in result.roots]
    ours += [(root.re.decimal, root.im.decimal, root.multiplicity) for root in result.nonreal or ()]
    with flint.ctx.workprec(400):
        theirs = flint.fmpz_poly([int(c) for c in p.integers]).complex_roots()
        theirs = [(z, n) for z, n in theirs if result.nonreal is not None or z.imag == 0]
        assert len(ours) == len(theirs)
        half = flint.arb("0.50001") / 10**places
        for z, multiplicity in theirs:
            near = [
                n
                for re, im, n in ours
                if abs(flint.arb(re) - z.real) < half and abs(flint.arb(im) - z.imag) < half
            ]
            assert near == [multiplicity]


def textbook_term(draw):
    """Sums of products of small brackets, as typed, so that every given form comes up."""

    def bracket():
        a, b, c = draw.choice([1, 1, 2, -1]), draw.randint(-4, 4), draw.randint(-5, 5)
        return draw.choice([f"({a}x + {b})", f"(x^2 + {b}x + {c})", f"({a}x^2 + {c})", "x"])

    u, v, n = bracket(), bracket(), lambda: draw.randint(-6, 6) or "0.5"
    forms = (
        f"{u}*{v}*{bracket()}",
        f"{n()}*{u}^{draw.randint(2, 4)} + {n()}",
        f"{u}^2 - {draw.choice([1, 4])}*{v}^2",
        f"{u}^2 + {n()}*{u} + {n()}",
        f"{u}^4 + {n()}*{u}^2 + {n()}",
        f"{u}*{v} + {n()}*{u}",
        f"{u}*({u} + {n()}) + {n()}",
    )
    return draw.choice(forms)


@pytest.mark.parametrize(
    ("polynomial", "expected"),
    [
        ("(x - 2)^2 = 9", "take_root"),
        ("x^2 = 9", "take_root"),
        ("x^2 - 9", "binomial"),
        ("2(x^2 - 9)", "take_out binomial"),
        ("x(x - 1) = 3(x - 1)", "take_out"),
        ("(2x + 1)^2 = (x - 3)^2", "binomial"),
        ("(x + 1)^2 - 5(x + 1) + 6", "substitute"),
        ("(x^2 + x)(x^2 + x - 2) = 24", "substitute formula two_numbers"),
        ("(x - 1)^2 = 2(x - 1) + 15", "substitute"),
        ("x^2/2 - 3x/4 - 1/2", "two_numbers"),
        ("(x + 1)(x + 2) = 6", "expand two_numbers"),
        ("0.5x^3 - 2x^2 + 1.5x", "take_out two_numbers"),
        ("8x^3 + 27", "binomial formula"),
        ("x^3 - 6x^2 + 12x - 8", "binomial"),
        ("x^4 - 8x", "take_out take_root"),
        ("x^2 - 100x + 2499", "formula"),
        ("2x^2 - 8x + 2", "formula"),
        ("x^3 + 3x^2 - 4x - 12", "grouping binomial"),
        ("x^6 - 7x^3 - 8", "substitute"),
        ("x^3 - 4x^2 + 5x - 2", "guess two_numbers"),
        ("x^3 - 3x^2 + 3x - 3", "no_rational_root take_root"),
        ("x^4 + 2x^3 - x^2 - 2x + 1", "no_rational_root substitute"),
    ],
)
def test_the_method_is_the_one_a_teacher_would_take(polynomial, expected):
    assert rules(polynomial) == expected


@pytest.mark.parametrize(
    ("method", "expected"),
    [
        ("factor", "two_numbers"),
        ("formula", "formula"),
        ("pq", "formula"),
        ("square", "complete_square"),
        ("horner", "guess"),
    ],
)
def test_a_method_can_be_forced(method, expected):
    assert rules("x^2 - 100x + 2499", method=method) == expected


@pytest.mark.parametrize("seed", range(60))
def test_every_school_method_agrees_with_flint(seed):
    draw = random.Random(seed)
    term = textbook_term(draw)
    p = exactschool.divide(term, 1).result.quotient
    if p.degree < 1:
        return
    for given in (term, p):
        options = {"method": draw.choice(SCHOOL_METHODS), "complex": draw.random() < 0.4}
        solution = verified(given, digits=12, **options)
        assert_all_roots_agree_with_flint(p, solution.result, 12)
        assert "1. " in solution.render("text", draw.choice(["en", "de", "zh"]))


@pytest.mark.parametrize("seed", range(20))
def test_non_real_roots_agree_with_flint(seed):
    draw = random.Random(seed)
    p = Polynomial([draw.randint(-9, 9) for _ in range(draw.randint(3, 9))] + [draw.randint(1, 4)])
    p *= Polynomial([draw.randint(1, 3), draw.randint(-1, 1), 1]) ** draw.randint(0, 2)
    assert_all_roots_agree_with_flint(p, verified(p, complex=True, digits=40).result, 40)


@pytest.mark.parametrize(
    "p", [X**20 + 2 * (101 * X - 1) ** 2, X**5 + 10**40 * X + 1, 10**30 * X**5 + X + 1, X**30 - 1]
)
def test_hard_non_real_roots(p):
    assert_all_roots_agree_with_flint(p, verified(p, complex=True, digits=60).result, 60)


@pytest.mark.parametrize(
    ("polynomial", "upper_roots"),
    [
        ("x^2 + 2x + 5", [("-1", "2")]),
        ("(2x - 1)^2 + 3", [("1/2", "sqrt(3)/2")]),
        ("x^4 + 1", [("-sqrt(2)/2", "sqrt(2)/2"), ("sqrt(2)/2", "sqrt(2)/2")]),
        ("x^4 - 2", [("0", "2^(1/4)")]),
        ("x^4 - 2x^2 + 9", [("-sqrt(2)", "1"), ("sqrt(2)", "1")]),
        ("(x^2 + 1)(x^4 - 1)", [("0", "1")]),
    ],
)
def test_non_real_roots_get_closed_forms(polynomial, upper_roots):
    nonreal = verified(polynomial, complex=True).result.nonreal
    assert [(z.re.exact, z.im.exact) for z in nonreal if z.im.lower > 0] == upper_roots


def test_a_part_on_a_tie_or_on_zero_is_found_exactly():
    p = (X**6 + X**2 + 1)(X - Polynomial(["1/2"]))
    on_the_tie = [z.re for z in verified(p, complex=True, digits=0).result.nonreal if z.re.exact]
    assert [(re.exact, re.decimal) for re in on_the_tie] == [("1/2", "1")] * 2
    assert [z.re.exact for z in verified("x^6 + x^2 + 1", complex=True).result.nonreal][2] == "0"


@pytest.mark.parametrize(
    ("on", "exact"),
    [("x > 0", ["sqrt(2)"]), ("[0, sqrt(2))", ["0"]), ("R \\ {0}", ["-sqrt(2)", "sqrt(2)"])],
)
def test_only_the_roots_in_a_set_are_kept(on, exact):
    for method in ("auto", "sturm"):
        roots = verified("x^3 - 2x", on=on, method=method).result.roots
        assert [root.x.exact for root in roots] == exact


@pytest.mark.parametrize("other", [["--on", "x > 0"], ["--interval", 0, 1], ["--method", "sturm"]])
def test_options_that_contradict_complex_are_refused(other):
    assert "cannot be used together" in refusal("roots", "x^2 + 1", "--complex", *other)


def inline(written, lang="en", variable="x"):
    term = read_term(written)
    p = exactschool.divide(written, 1).result.quotient
    steps = roots_with_steps(p, 6, term)[1]
    check_roots(steps, p, 6, Audit())
    blocks = inline_working(steps, Page(lang, notation_for(lang, None), variable=variable))
    return text.write(Document((), tuple(blocks), lang), Style("."))


def test_inline_working_has_only_the_new_lines():
    lines = inline("x^2 - x - 2", variable="u").splitlines()
    assert [" ".join(line.split()) for line in lines] == [
        "(u − 2)(u + 1) = 0 since (−2)·1 = −2 and −2 + 1 = −1",
        "u = 2 or u = −1 one of the factors must be 0",
    ]


@pytest.mark.parametrize("written", ["x^3 - 3x + 1", "(x^2 - 3)(x^13 + x + 1) + 0x"])
def test_inline_working_refers_to_no_step(written):
    assert "≈" in inline(written)
    assert "step" not in inline(written)


@pytest.mark.parametrize("lang", ["en", "de", "zh"])
def test_one_log_prints_in_each_custom(lang):
    lines = [
        ["0,5x^3 - 2x^2 + 1,5x"],
        ["x(3x - 1/2) = 1"],
        ["x^2 - 4x + 1"],
        ["(x^2 + x)^2 - 8(x^2 + x) + 12"],
        ["2x^2 - 8x - 10", "--method", "square"],
        ["x^3 - 7x + 6", "--method", "horner"],
        ["x^4 + x", "--complex"],
    ]
    logs = [run("roots", *words, "--format", "json").out for words in lines]
    printouts = [run("show", "-", "--lang", lang, stdin=log).out for log in logs]
    assert_printout(f"roots_school_{lang}.txt", "\n".join(printouts))
