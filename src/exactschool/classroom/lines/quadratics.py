"""Judges the lines beside a formula for quadratics: a, b and c, p and q, and the discriminant."""

from collections.abc import Mapping

from gmpy2 import mpq

from exactschool.arithmetic.polynomial import Polynomial

COEFFICIENTS = ("a", "b", "c", "p", "q")
DISCRIMINANTS = ("D", "Δ")


def fits_coefficients(given: Mapping[str, mpq], quadratic: Polynomial) -> bool:
    """The equation may have been multiplied through first, or turned round."""
    c, b, a = quadratic.coefficients
    true = {"a": a, "b": b, "c": c}
    named = [letter for letter in true if letter in given]
    scale = next((given[one] / true[one] for one in named if true[one]), mpq(1))
    if len(named) == 1 and scale not in (1, -1, 1 / a):
        return False
    if not scale or any(given[letter] != scale * true[letter] for letter in named):
        return False
    if "p" in given and "q" in given:  # also the two numbers of a factorization
        p, q = given["p"], given["q"]
        if (abs(p + q), p * q) in ((abs(b / a), c / a), (abs(b), a * c)):
            return True
    return given.get("p", b / a) == b / a and given.get("q", c / a) == c / a


def discriminants_of(quadratic: Polynomial, given: Mapping[str, mpq]) -> set[mpq]:
    """b² − 4ac and (p/2)² − q, of the equation as it stands or multiplied through."""
    forms = [quadratic, quadratic.primitive(), quadratic * (1 / quadratic.leading)]
    triples = [tuple(form.coefficients) for form in forms]
    if all(letter in given for letter in "abc"):
        triples.append((given["c"], given["b"], given["a"]))
    found = {b * b - 4 * a * c for c, b, a in triples}
    c, p, _ = triples[2]
    return found | {p * p / 4 - c}
