"""An altered log of `zeros` or `digits` may verify only where the altered claim is still true."""

import json

import pytest

import exactschool
from exactschool import digits, show, verify
from support import accepted_forgeries, judge, log_of

# A weaker bound, another precision, cut or reach, and fewer shown rounds are all just as true.
STILL_TRUE_OF_ZEROS = {"bound", "isolated_in", "bits", "x", "reaches", "iterates", "choices"}
STILL_TRUE_OF_DIGITS = {"bounds", "tail", "drift", "argument", "value", "sums", "attempts"}


def zeros(text, method="interval", **options):
    """By enclosures; the working of the school's methods has tests of its own."""
    return exactschool.zeros(text, method=method, **options)


def keys(paths):
    return {[key for key in path if isinstance(key, str)][-1] for path in paths}


@pytest.mark.parametrize(
    ("text", "interval", "options"),
    [
        ("x e^x = 2", (0, 2), {}),
        ("(cos(x) - 1)(x^2 - 2)/(x - sqrt(2))", (-1, 1.5), {}),
        ("(sqrt(x) - x) sin(x)/x", (0, 0.5), {}),
        ("|x| = x", (-1, 1), {}),
        ("cos(x) = x", (0, 1), {"count": 1}),
        ("x^3 - 2", (1, 2), {"method": "trisection"}),
    ],
)
def test_each_value_of_a_log_of_zeros_is_checked(text, interval, options):
    accepted = accepted_forgeries(zeros(text, interval=interval, digits=3, **options))
    assert keys(accepted) <= STILL_TRUE_OF_ZEROS


@pytest.mark.parametrize(
    ("text", "method"),
    [("sqrt(18)", "auto"), ("10^17 + 1/3 - 10^17", "auto"), ("ln(5) + sin(sqrt(2))", "series")],
)
def test_each_value_of_a_log_of_digits_is_checked(text, method):
    accepted = accepted_forgeries(digits(text, method=method, digits=2))
    assert keys(accepted) <= STILL_TRUE_OF_DIGITS


def step(log, rule):
    return next(each for each in log["steps"] if each["rule"] == rule)


def assert_false_at(log, rule):
    verdict = judge(log)
    assert verdict.status == "false" and verdict.false_step.rule == rule


def test_a_zero_cannot_be_left_out_of_the_result():
    log = log_of(zeros("cos(x) + 1", interval=(0, 4)))
    step(log, "zeros.collect")["zeros"] = log["result"]["zeros"] = []
    assert_false_at(log, "zeros.collect")


@pytest.mark.parametrize(
    "piece",
    [
        {"test": "values", "sign": 1},
        {"test": "monotone", "sign": 1},
        {"test": "undefined"},
        {"test": "derivatives", "sign": 1, "side": 1, "order": 2},
        {"test": "dominant", "sign": 1, "side": 1},
    ],
)
def test_a_touching_zero_cannot_hide_in_a_piece(piece):
    log = log_of(zeros("cos(x) + 1", interval=(2, 4)))
    cover = step(log, "zeros.cover")
    cover["cuts"], cover["pieces"] = [cover["cuts"][0], cover["cuts"][-1]], [piece]
    assert_false_at(log, "zeros.cover")


def test_an_open_piece_cannot_be_called_complete():
    log = log_of(zeros("sin(ln(x))", interval=(0, 1)))
    step(log, "zeros.collect")["undecided"] = log["result"]["undecided"] = []
    log["result"]["complete"], log["status"] = True, "solved"
    assert_false_at(log, "zeros.collect")


def test_a_gap_cannot_be_listed_as_a_zero():
    log = log_of(zeros("sin(x)/x", interval=(-1, 1)))
    sift, collect = step(log, "zeros.sift"), step(log, "zeros.collect")
    log["steps"].remove(sift)
    collect["id"], collect["zeros"] = sift["id"], sift["dropped"]
    assert_false_at(log, "zeros.collect")


def test_a_pole_cannot_be_trisected_into_a_zero():
    log = log_of(zeros("x^3 - x - 1", interval=(1, 2), count=1))
    log["input"] = log_of(zeros("1/(x^3 - x - 1)", interval=(1, 2), count=1))["input"]
    step(log, "zeros.trisect")["function"] = log["input"]["function"]["left"]
    assert_false_at(log, "zeros.trisect")


def test_a_bound_cannot_be_made_stronger():
    log = log_of(zeros("cos(x) + 2", interval=(0, 4)))
    step(log, "zeros.cover")["pieces"][0]["bound"] = "11/10"
    assert_false_at(log, "zeros.cover")


@pytest.mark.parametrize(("field", "value"), [("drift", "0"), ("value", ["98/100", "98/100"])])
def test_a_series_cannot_claim_more(field, value):
    log = log_of(digits("sin(sqrt(2))", method="series"))
    step(log, "digits.series")[field] = value
    assert_false_at(log, "digits.series")


def test_newtons_iterates_cannot_be_those_of_another_zero():
    log = log_of(zeros("exp(x) = x + 3", interval=(-4, 2)))
    first, second = step(log, "zeros.locate")["zeros"]
    first["iterates"], second["iterates"] = second["iterates"], first["iterates"]
    assert_false_at(log, "zeros.locate")


@pytest.mark.parametrize(
    ("field", "value"),
    [
        ("factors", ["sin(x)"]),
        ("factors", ["x - 1", "sin(x)", "x - 2"]),
        ("factors", ["x - 1", "sin(x)*sqrt(x)/sqrt(x)"]),
        ("factors", ["x - 1", "sin(x)*x/x"]),
        ("form", "(x - 1)*sin(x)*x/x"),
        ("form", "2*(x - 1)*sin(x)"),
        ("reasons", ["product", "magic"]),
    ],
)
def test_a_factorisation_keeps_the_zeros_and_the_domain(field, value):
    log = log_of(zeros("(x - 1)sin(x)", interval=(-4, 4)))
    step(log, "zeros.factorise")[field] = value
    log["steps"][0]["reasons"] += ["fraction"]
    assert_false_at(log, "zeros.factorise")


def test_a_printed_derivative_is_checked_and_a_log_without_it_prints_the_same():
    solution = zeros("cos(x) = x", interval=(0, 1))
    log = log_of(solution)
    step(log, "zeros.cover")["derivatives"] = ["sin(x) - 1"]
    assert_false_at(log, "zeros.cover")
    del step(log, "zeros.cover")["derivatives"]
    assert "−sin" in solution.render("text")
    assert show(json.dumps(log)).render("text") == solution.render("text")


@pytest.mark.parametrize("method", ["auto", "trisection"])
@pytest.mark.parametrize(
    ("text", "count"),
    [
        ("acos(x^5 - x)", 1),
        ("ln(cos(x) - x + 1) sqrt(cos(x) - x)", 1),
        ("(x^5 - x - 1)/(x^6 - x^2 - x)", 0),
        ("((x + 1)sin(x) - 1)/(x(x + 1)sin(x) - x)", 0),
    ],
)
def test_the_domain_is_proved_at_a_zero_with_no_closed_form(text, count, method):
    solution = zeros(text, interval=(0.5, 1.5), method=method)
    assert (len(solution.result.zeros), solution.status) == (count, "solved")
    assert verify(solution)
