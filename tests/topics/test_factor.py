import random

import flint
import pytest
import sympy
from gmpy2 import mpq

import exactschool
from exactschool import Polynomial
from exactschool.checker.factor.modular import degrees_modulo, is_prime
from exactschool.log.factor import Irreducible
from support import accepted_forgeries, assert_printout, judge, log_of, refusal, run


def verified(polynomial, **options):
    solution = exactschool.factor(polynomial, **options)
    assert exactschool.verify(solution.render("json")).status == "verified"
    return solution


def random_product(draw):
    p = Polynomial([mpq(draw.choice([1, 1, -1, 2, 6]), draw.choice([1, 1, 3]))])
    for _ in range(draw.randint(1, 3)):
        factor = Polynomial(
            [draw.randint(-5, 5) for _ in range(draw.choice([1, 1, 2, 3, 5]))] + [1]
        )
        p *= factor.in_powers_of(draw.choice([1, 1, 2])) ** draw.choice([1, 1, 2])
    return p


@pytest.mark.parametrize("seed", range(60))
def test_the_factors_are_those_of_flint(seed):
    p = random_product(random.Random(seed))
    solution = verified(p)
    content, factors = flint.fmpz_poly([int(c) for c in p.integers]).factor()
    theirs = [([int(c) for c in factor.coeffs()], power) for factor, power in factors]
    ours = [(list(one.polynomial.coefficients), one.power) for one in solution.result.factors]
    assert ours == sorted(theirs, key=lambda pair: (len(pair[0]), pair[0]))
    assert solution.result.constant == int(content) * p.leading / p.integers[-1]
    assert "Answer" in solution.render("text")


@pytest.mark.parametrize("seed", range(20))
def test_degrees_modulo_a_prime_are_those_of_flint(seed):
    draw = random.Random(seed)
    coefficients = [draw.randint(-20, 20) for _ in range(draw.randint(2, 14))] + [1]
    for prime in (2, 3, 5, 13, 101):
        factors = flint.nmod_poly(coefficients, prime).factor()[1]
        is_simple = all(power == 1 for _, power in factors)
        expected = sorted(factor.degree() for factor, _ in factors) if is_simple else None
        assert degrees_modulo(Polynomial(coefficients), prime) == expected


def test_primes_are_told_from_strong_pseudoprimes():
    numbers = [*range(-3, 2000), 3215031751, 3825123056546413051, 2**61 - 1]
    assert [n for n in numbers if is_prime(n)] == [n for n in numbers if sympy.isprime(n)]
    assert not is_prime(318665857834031151167461)


@pytest.mark.parametrize(
    ("polynomial", "proof"),
    [
        ("x^2 - 2", "NoSquare"),
        ("x^3 - x^2 + 1", "NoRoot"),
        ("x^5 + 6x + 3", "Eisenstein"),
        ("x^4 + 1", "Eisenstein"),
        ("x^4 - x^2 + 1", "Cyclotomic"),
        ("x^4 - 10x^2 + 1", "PrimeValue"),
        ("x^12 + x^5 - 7x + 3", "Patterns"),
        ("x^8 - 40x^6 + 352x^4 - 960x^2 + 576", "PrimeValue"),
    ],
)
def test_each_proof_is_found_and_no_value_of_it_can_be_changed(polynomial, proof):
    solution = verified(polynomial)
    (step,) = solution.steps
    assert isinstance(step, Irreducible)
    assert [type(one).__name__ for one in step.proofs] == [proof]
    # A wider bound on the roots may still leave room, and a product has no digits.
    assert {path[-1] for path in accepted_forgeries(solution)} <= {"bound", "digits"}


def test_a_factor_with_no_proof_is_marked():
    x = sympy.Symbol("x")
    swinnerton_dyer = sympy.swinnerton_dyer_poly(5, x)
    solution = exactschool.factor(swinnerton_dyer)
    assert "Unproved" in solution.render("text")
    assert exactschool.verify(solution).status == "unproved"


@pytest.mark.parametrize(
    ("polynomial", "over"),
    [("12x^3 - 2x^2 - 4x", "Q"), ("x^4 - 5x^2 + 4", "Q"), ("2x^4 - 8", "R"), ("x^3 + 4x", "C")],
)
def test_altered_values_are_rejected(polynomial, over):
    # Fewer lines leave a true chain, and isolating intervals are never printed.
    still_true = {"lines", "isolated_in"} | ({"digits"} if over == "Q" else set())
    paths = accepted_forgeries(verified(polynomial, over=over))
    assert [path for path in paths if not still_true & set(path)] == []


def test_a_reducible_factor_cannot_borrow_a_proof():
    log = log_of(exactschool.factor("x^4 + 4"))
    whole = [{"polynomial": ["4", "0", "0", "0", "1"], "power": 1}]
    log["result"]["factors"] = whole
    proofs = [
        {"prime": 2, "shift": 0, "shifted": ["4", "0", "0", "0", "1"]},
        {"bound": "0", "at": "1", "cofactor": "1", "prime": "5"},
        {"patterns": [{"prime": 3, "degrees": [2, 2]}]},
        {"patterns": [{"prime": 3, "degrees": [4]}]},
        {"trials": [{"x": str(x), "value": str(x**4 + 4)} for x in (1, -1, 2, -2, 4, -4)]},
        {"order": 8},
    ]
    for proof in proofs:
        log["steps"] = [log["steps"][-1] | {"id": 1, "factors": whole, "proofs": [proof]}]
        assert judge(log).status == "false", proof
    log["steps"][0]["proofs"] = [None]
    assert judge(log).status == "unproved"


def test_beyond_the_rationals_the_result_has_the_roots():
    real = verified("(x^2 - 2)^2 (x^2 + 1)(2x - 1)", over="R").result
    assert [(root.x.exact, root.multiplicity) for root in real.roots] == [
        ("-sqrt(2)", 2),
        ("1/2", 1),
        ("sqrt(2)", 2),
    ]
    assert real.nonreal is None
    assert [z.im.exact for z in verified("x^2 + 4", over="c").result.nonreal] == ["-2", "2"]


@pytest.mark.parametrize("lang", ["en", "de", "zh"])
def test_printouts(lang):
    lines = [["12x^3 - 2x^2 - 4x"], ["x^4 + 4"], ["x^5 + x + 1"], ["x^4 + 1", "--over", "R"]]
    printouts = [run("factor", *words, "--lang", lang).out for words in lines]
    assert_printout(f"factor_{lang}.txt", "\n".join(printouts))


@pytest.mark.parametrize(
    ("words", "cause"),
    [
        (["x - x"], "zero polynomial"),
        (["x^2 = 4"], "exactschool solve"),
        (["x^2 - y^2"], "one variable"),
        (["a^2 - b^2"], "variable"),
        (["x^2 - pi"], "must be rational"),
        (["x", "--over", "Z"], "Q, R, C"),
    ],
)
def test_refusals_name_the_cause(words, cause):
    assert cause in refusal("factor", *words)
