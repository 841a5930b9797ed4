"""Reads the chains of equal terms in a working on a factorization or a derivative."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from exactschool import limits
from exactschool.analysis.calculus.derivative import derivative
from exactschool.classroom.lines.cutting import LineFragment
from exactschool.classroom.lines.reading import entries_in, may_be_passed_over, unreadable
from exactschool.errors import InputError
from exactschool.formula.build import rational_term
from exactschool.formula.plain import plain_text
from exactschool.formula.reading.answers.brackets import partners
from exactschool.formula.reading.answers.lexer import answer_tokens
from exactschool.formula.reading.answers.tree import AnswerEntry, terms_of
from exactschool.formula.reading.dialect import Dialect
from exactschool.formula.reading.tokens import Token, tokenize
from exactschool.formula.tree import size, substitute, variables

# These stand in a term for what cannot be worked out, and for a derivative that is left to do.
UNKNOWN, PENDING = "Ω", "Ψ"

_LEIBNIZ = re.compile(r"(?<![A-Za-z])d(\^?[23²³])?\s?([a-zA-Z])\s?/\s?d[a-z](?:\^?[23²³])?")
_LATEX_LEIBNIZ = re.compile(r"\\[dt]?frac\s*\{\s*(d[^{}]{0,4})\}\s*\{\s*(d[^{}]{1,4})\}")
_OPERATOR = re.compile(r"\(?(?<![A-Za-z])d\s?/\s?d[a-z]\)?\s*")
_HIGH_ORDER = re.compile(
    r"(?<![A-Za-z])([fy])(?:\^\(([0-9]{1,2})\)|⁽([⁴⁵⁶⁷⁸⁹])⁾|\^\{\(([0-9])\)\})"
)
_SMALL_DIGITS = str.maketrans("²³⁴⁵⁶⁷⁸⁹", "23456789", "^")
_NAMES = "fghuvwy"


@dataclass(frozen=True)
class Chain:
    """One entry of a fragment. It `goes_on` with the chain before if it starts with "=".

    One that `is_beside` the line's own chain only explains that, and no later line goes on with it.
    """

    fragment: LineFragment
    entry: AnswerEntry
    goes_on: bool
    is_beside: bool


def chains_of(
    lines: Sequence[Sequence[LineFragment]], dialect: Dialect, variable: str
) -> Iterator[Chain]:
    """Of the whole working, in order. A substitution beside a term comes before that term."""
    for fragments in lines:
        for fragment in sorted(fragments, key=lambda one: "substitute" not in one.cues):
            limits.check_time()
            if fragment.cues - {"arrow", "answer", "therefore"} and not fragment.has_relation:
                continue  # the 2 of "take out 2"
            goes_on = fragment.goes_on
            is_beside = fragment is not fragments[0] and (fragment.is_soft or fragments[0].goes_on)
            for entry in _entries(fragment, dialect, variable):
                if goes_on:
                    entry = replace(
                        entry, operands=entry.operands[1:], relations=entry.relations[1:]
                    )
                yield Chain(fragment, entry, goes_on, is_beside)
                goes_on = False


def _entries(fragment: LineFragment, dialect: Dialect, variable: str) -> Sequence[AnswerEntry]:
    text = _with_primes(re.sub(r"\bv +", "v", fragment.text))
    try:
        tokens = _without_primes_in_terms(text, answer_tokens(text), dialect, variable)
        ways = entries_in(text, tokens, dialect, variable)
    except InputError as error:
        if may_be_passed_over(fragment):
            return ()
        raise unreadable(fragment.line, error) from None
    uncut = [entries for entries in ways if all(entry.joint != "cut" for entry in entries)]
    return (uncut or ways or [()])[0]


def _with_primes(text: str) -> str:
    """dy/dx becomes y′, and d/dx (…) becomes (…)′."""

    def primed(letter: str, order: str | None) -> str:
        return letter + "'" * int((order or "1").translate(_SMALL_DIGITS))

    text = _LATEX_LEIBNIZ.sub(r"\1/\2", text)
    text = _LEIBNIZ.sub(lambda found: primed(found[2], found[1]), text)
    text = _HIGH_ORDER.sub(lambda found: primed(found[1], found[2] or found[3] or found[4]), text)
    while operator := _OPERATOR.search(text):
        rest = text[operator.end() :].removeprefix("\\left")
        end = _end_of_operand(rest)
        text = f"{text[: operator.start()]}({rest[:end]})'{rest[end:]}"
    return text


def _end_of_operand(text: str) -> int:
    """Of what d/dx applies to: a bracket with its power, or else all up to the next + or −."""
    depth = 0
    for index, char in enumerate(text):
        depth += (char in "([{") - (char in ")]}")
        if depth < 0 or (depth == 0 and index > 0 and char in "+-=" and text[index - 1] != "^"):
            return index
        if depth == 0 and char in ")]" and text[0] in "([":
            power = re.match(r"\^[0-9]+|[⁰¹²³⁴⁵⁶⁷⁸⁹]+", text[index + 1 :])
            return index + 1 + (power.end() if power else 0)
    return len(text)


def _without_primes_in_terms(
    text: str, tokens: list[Token], dialect: Dialect, variable: str
) -> list[Token]:
    """(x²)′ becomes (2x + 0·Ψ), and the u′ of a term becomes Ω. A side such as f′(x) stays."""
    result: list[Token] = []
    partner, index = partners(tokens), 0
    while index < len(tokens):
        token = tokens[index]
        index += 1
        if token.text == "'" and result and result[-1].text in (")", "]"):
            start = next(
                start
                for start, end in partners([*result, *_closers(result)]).items()
                if end == len(result) - 1
            )
            while start > 0 and result[start - 1].kind == "function":
                start -= 1
            result[start:] = _derived(text, result[start:], dialect, variable)
        elif token.kind == "letter" and token.text in _NAMES and token.text != variable:
            end = index
            while end < len(tokens) and tokens[end].text == "'":
                end += 1
            has_argument = end in partner and (
                end > index or token.text in "fgh" or partner[end] == end + 2
            )
            end = partner[end] + 1 if has_argument else end
            is_side = _is_edge(tokens, index - 2) and _is_edge(tokens, end)
            is_plain = end == index or not any(t.text in "+-*/^" for t in tokens[index:end][3:])
            if end == index or (is_side and (is_plain or not _has_letters(tokens[index:end]))):
                result += tokens[index - 1 : end]
            else:
                result.append(token._replace(text=UNKNOWN))
            index = end
        else:
            result.append(token)
    return result


def _closers(tokens: list[Token]) -> list[Token]:
    """One for each bracket that is still open."""
    count = sum(
        (token.text in ("(", "[", "{")) - (token.text in (")", "]", "}")) for token in tokens
    )
    return [Token("sign", ")", 0)] * count


def _has_letters(tokens: list[Token]) -> bool:
    return any(token.kind == "letter" for token in tokens)


def _is_edge(tokens: list[Token], index: int) -> bool:
    if not 0 <= index < len(tokens):
        return True
    return tokens[index].kind in ("relation", "junction") or tokens[index].text in (",", ";", "≈")


def _derived(text: str, tokens: list[Token], dialect: Dialect, variable: str) -> list[Token]:
    entries = entries_in(text, tokens, dialect, variable)[0]
    forms = terms_of(entries[0].operands[0]) if len(entries) == 1 and entries[0].operands else ()
    spelled = UNKNOWN
    if len(forms) == 1 and set(variables(forms[0].term)) <= {variable, PENDING}:
        term = substitute(forms[0].term, {PENDING: rational_term(0)})
        limits.require_within(size(term), limits.CALCULUS_PARTS, "lines.too_many_parts")
        spelled = f"({plain_text(derivative(term))} + 0*{PENDING})"
    return [token._replace(position=tokens[0].position) for token in tokenize(spelled)[:-1]]
