"""A short cut through the grammar, for the addends that a long polynomial consists of."""

from gmpy2 import mpq, mpz

from exactschool.formula.reading.cursor import Cursor
from exactschool.formula.tree import Negation, Numeral, Power, Product, Term, Variable


def take_monomial(cursor: Cursor) -> Term | None:
    """Reads + 3x^2 or − 3*x^2 before another + or −, as the parser would. Else it takes nothing."""
    ahead = cursor.tokens[cursor.index : cursor.index + 7]
    if len(ahead) < 7:
        return None
    if ahead[2].text == "*":
        length = 6
        sign, number, _, letter, caret, exponent, following = ahead
    else:
        length = 5
        sign, number, letter, caret, exponent, following, _ = ahead
    if caret.text != "^" or following.text not in ("+", "-"):
        return None
    if letter.kind != "letter" or letter.text == "e":
        return None
    if not (number.text.isdigit() and exponent.text.isdigit()) or exponent.text[0] == "0":
        return None
    cursor.skip(length)
    power = Power(Variable(letter.text), Numeral(mpq(mpz(exponent.text))))
    term = Product((Numeral(mpq(mpz(number.text))), power))
    return Negation(term) if sign.text == "-" else term
