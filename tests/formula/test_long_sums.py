"""The short cuts for sums of monomials change nothing."""

import random

from exactschool import InputError
from exactschool.analysis.expand import polynomial_of, standard_monomials
from exactschool.formula.build import polynomial_term
from exactschool.formula.reading import parser
from exactschool.formula.reading.reader import read_function
from exactschool.formula.tree import Negation

NUMBERS = ["", "", "0", "1", "2", "007", "12", "340", "1.5", "2 000", "1e3", "3/4", "2 1/2"]
LETTERS = ["x"] * 8 + ["e", "pi", " x", "sin x"]
POWERS = ["", "^0", "^00", "^1", "^2", "^3", "^17", "^2.5", "^-1", "²", "^2^2", "^2!", "^2/3"]
SIGNS = [" + ", " - ", "+", "-", " + -", " = ", " "]


def reading(text):
    try:
        found = read_function(text)
    except InputError as error:
        return str(error)
    return found, found.notes


def test_the_reader_gives_the_same_without_its_short_cut(monkeypatch):
    draw = random.Random(1)
    parts = [NUMBERS, ["", "*"], LETTERS, POWERS, SIGNS]
    texts = ["x + " + "".join(map(draw.choice, parts * 2)) + "1 - x" for _ in range(2000)]
    quick = [reading(text) for text in texts]
    monkeypatch.setattr(parser, "take_monomial", lambda cursor: None)
    assert quick == [reading(text) for text in texts]


def test_monomials_are_taken_at_a_glance_from_the_standard_form_alone():
    draw = random.Random(2)
    parts = [
        ["", "", "0", "1", "2", "6", "1.5"],
        ["x", "x^0", "x^1", "x^2", "x^3", "x^4", "x^5"],
        ["", "", "", "/1", "/2", "/3", "/2.5"],
        [" + ", " - "],
    ]
    taken = 0
    for _ in range(1500):
        text = "".join(map(draw.choice, parts * 2)) + draw.choice(["0", "1", "7", "1/2", "2/4"])
        term = read_function(text).left
        p = -polynomial_of(Negation(term))  # which is multiplied out the plain way
        is_standard = term == polynomial_term(p)
        assert standard_monomials(term) == (dict(p.terms()) if is_standard else None)
        taken += is_standard
    assert taken > 10
