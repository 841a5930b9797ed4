"""What stands around an exercise: an editor's braces and line breaks, and a name in front."""

from itertools import pairwise

from exactschool.formula.reading.cursor import CLOSERS
from exactschool.formula.reading.parser import Parser
from exactschool.formula.reading.tokens import LINE_BREAK, Token

_PRIMES = ("", "′", "″", "‴")
_LONGEST_INDEX = 3


def unwrap(parser: Parser) -> None:
    """Takes away line breaks within one formula, and braces around a whole equation."""
    if "\\\\" in parser.text:
        parser.replace_tokens(_without_line_breaks(parser.tokens))
    while parser.token.text == "{" and _braces_hold_all(parser.tokens):
        inner = parser.tokens[1:-2]
        if inner and inner[-1].text in (".", ",", ";"):
            inner.pop()
        parser.replace_tokens([*inner, parser.tokens[-1]])


def _without_line_breaks(tokens: list[Token]) -> list[Token]:
    """A break between two formulas stays, and is refused."""
    is_one_formula = sum(token.kind == "relation" for token in tokens) <= 1
    kept: list[Token] = []
    for token, following in pairwise(tokens):
        continues = following.kind == "relation" or following.text in ("+", "-", "*")
        is_layout = not kept or following.kind == "end" or (continues and is_one_formula)
        if token.text != LINE_BREAK or not is_layout:
            kept.append(token)
    return [*kept, tokens[-1]]


def _braces_hold_all(tokens: list[Token]) -> bool:
    """And more than a term, which the grammar of terms would read with its braces."""
    depth, is_more = 0, False
    for index, token in enumerate(tokens):
        if token.text in CLOSERS:
            depth += 1
        elif token.text in CLOSERS.values():
            depth -= 1
        if depth == 0:
            return is_more and token.text == "}" and index == len(tokens) - 2
        is_more = is_more or (depth == 1 and token.kind in ("relation", "mark"))
    return False


def free_letters(parser: Parser, offset: int = 0) -> list[Token]:
    """The first token of each variable that is still to be read."""
    first: dict[str, Token] = {}
    for token in parser.tokens[parser.index + offset :]:
        if token.kind == "letter" and (token.text != "e" or parser.e_is_variable):
            first.setdefault(token.text, token)
    return list(first.values())


def _later(parser: Parser, offset: int) -> list[str]:
    return [token.text for token in free_letters(parser, offset)]


def _name_ahead(parser: Parser) -> tuple[str, int]:
    """A letter with any index and primes, as in f₁′, and the count of its tokens."""
    name, length = parser.token.text, 1
    texts = [parser.peek(offset).text for offset in range(1, 5)]
    index = ""
    if texts[0] == "_" and texts[1] == "{" and texts[3] == "}":
        index, length = texts[2], 5
    elif texts[0] == "_":
        index, length = texts[1], 3
    elif texts[0].isdigit() and not parser.peek(1).spaced and texts[1] in ("(", ":"):
        index, length = texts[0], 2
    if length > 1 and not (index.isalnum() and len(index) <= _LONGEST_INDEX):
        return name, 1
    primes = 0
    while parser.peek(length + primes).text == "'" and primes + 1 < len(_PRIMES):
        primes += 1
    return name + _PRIMES[primes] + (f"_{index}" if index else ""), length + primes


def take_label(parser: Parser) -> str | None:
    """The k of "k: x² + y² = 4". In "t : 4 = 3", the colon divides."""
    if parser.token.kind != "letter" or parser.token.text in ("x", "y"):
        return None
    letter = parser.token.text
    name, length = _name_ahead(parser)
    colon, first = parser.peek(length), parser.peek(length + 1)
    if colon.text != ":":
        return None
    later = _later(parser, length)
    defines = first.text == letter and parser.peek(length + 2).text == "("
    maps = any(token.text == "↦" for token in parser.tokens)
    looks_like_label = (
        (first.spaced and not colon.spaced and letter != "e") or letter.isupper() or "y" in later
    )
    if not (defines or maps or (later and letter not in later and looks_like_label)):
        return None
    parser.move_to(parser.index + length + 1)
    return name


def take_name(parser: Parser) -> tuple[str | None, str]:
    """The name and the declared variable, of "f(x) =", "y =", "y = f(x) =" or "f: x ↦"."""
    label = take_label(parser)
    if "".join(parser.peek(offset).text for offset in range(4)) in ("R↦R,", "R↦R;", "R↦R:"):
        parser.move_to(parser.index + 4)
    if parser.token.kind == "letter" and parser.peek(1).text == "↦":
        declared = parser.take().text
        parser.take()
        return _take_equals_name(parser)[0] or label, declared
    name, declared = _take_equals_name(parser)
    return name or label, declared


def _take_equals_name(parser: Parser) -> tuple[str | None, str]:
    name = None
    while parser.token.kind == "letter":
        letter = parser.token.text
        whole, length = _name_ahead(parser)
        after = [parser.peek(length + offset) for offset in range(4)]
        shape = "".join("a" if token.kind == "letter" else token.text for token in after)
        if shape == "(a)=" and letter not in (after[1].text, *_later(parser, length + 4)):
            parser.move_to(parser.index + length + 4)
            return whole, after[1].text
        if after[0].text != "=" or name is not None:
            break
        later = _later(parser, length + 1)
        if not later or letter in ("x", "e", *later):
            break
        name = whole
        parser.move_to(parser.index + length + 1)
    return name, ""


def rename_coordinates(parser: Parser) -> None:
    """x₁ and x₂ are x and y, if the text has no other x or y."""
    if not any(token.text == "_" for token in parser.tokens):
        return
    renamed = []
    while parser.token.kind != "end":
        token, length = parser.token, 1
        if token.kind == "letter" and token.text in ("x", "y"):
            name, length = _name_ahead(parser)
            if name not in ("x_1", "x_2"):
                parser.move_to(0)
                return
            token = token._replace(text="x" if name == "x_1" else "y")
            parser.notes["coordinates"] = None
        renamed.append(token)
        parser.move_to(parser.index + length)
    parser.replace_tokens([*renamed, parser.token])
