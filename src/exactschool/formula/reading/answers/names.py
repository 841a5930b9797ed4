"""Letters that are names in the answer to one part only."""

from exactschool.formula.reading.answers.words import implied_word
from exactschool.formula.reading.tokens import Token

LENGTHS = ("major_axis", "minor_axis", "focal_distance", "latus_rectum")

_HALVES = {**dict.fromkeys("qQ", "words.quotient"), **dict.fromkeys("rR…", "words.remainder")}
_TURNED = {"x": "u", "y": "v"}
_NUMBERED = {"x_1": "x", "x_2": "y"}


def with_own_names(tokens: list[Token], part: str, variable: str) -> list[Token]:
    """The tokens, with those names in a form that the grammar reads."""
    if part in ("division", "quotient", "remainder"):
        return _with_named_halves(tokens, variable)
    if part in LENGTHS:
        return _without_factor_of_name(tokens)
    if part in ("standard_form", "equation", "given_line"):
        return _with_plain_coordinates(tokens)
    return tokens


def _without_factor_of_name(tokens: list[Token]) -> list[Token]:
    """In "2a = 8", all of 2a is the name of the length."""
    end = next((i for i, token in enumerate(tokens) if token.text in ("=", "≈")), 0)
    start = end - 3 if end > 2 and tokens[end - 2].text == "*" else end - 2
    if start < 0 or tokens[start].text not in ("2", "4") or tokens[end - 1].kind != "letter":
        return tokens
    return tokens[:start] + tokens[end - 1 :]


def _with_plain_coordinates(tokens: list[Token]) -> list[Token]:
    """x₁ and x₂ are x and y. x′ and y′ are turned coordinates, and get other letters."""
    has_plain = any(token.text in _TURNED for token in tokens)
    result: list[Token] = []
    for token in tokens:
        if token.text in _NUMBERED and not has_plain:
            result.append(token._replace(kind="letter", text=_NUMBERED[token.text]))
        elif token.text == "'" and result and result[-1].text in ("x", "y", "u", "v"):
            result[-1] = result[-1]._replace(text=_TURNED.get(result[-1].text, result[-1].text))
        else:
            result.append(token)
    return result


def _with_named_halves(given: list[Token], variable: str) -> list[Token]:
    """In a division, the letters q and r and the dots of "x + 1……2" stand for words."""
    tokens: list[Token] = []
    skipped = 0
    for index, token in enumerate(given):
        key = _HALVES.get(token.text) if token.text != variable else None
        if key is not None:
            tokens.append(implied_word(key, token))
            after = "".join(one.text for one in given[index + 1 : index + 5])
            skipped = 3 if after in (f"({variable})=", f"({variable}):") else 0
        elif skipped:
            skipped -= 1
        elif token.text != "=" or not tokens or tokens[-1].kind != "word":
            tokens.append(token)
    return tokens
