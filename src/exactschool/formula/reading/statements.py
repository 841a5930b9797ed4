"""The grammar of statements: chains, "and" and "or", and brackets around them."""

from typing import cast

from exactschool import limits
from exactschool.formula.reading.parser import Parser
from exactschool.formula.statement import Comparison, Relation, Statement, joined_by

_OPENERS, _CLOSERS = ("(", "[", "{"), (")", "]", "}")
_DEEPEST = 8


def parse_statement(parser: Parser, depth: int = 0) -> Statement:
    """As usual, "and" binds more tightly than "or"."""
    limits.require_within(depth, _DEEPEST, "limits.nesting")
    alternatives = [_conjunction(parser, depth)]
    while parser.accept("or"):
        alternatives.append(_conjunction(parser, depth))
    return joined_by("or", alternatives)


def _conjunction(parser: Parser, depth: int) -> Statement:
    parts = [_part(parser, depth)]
    while parser.accept("and"):
        parts.append(_part(parser, depth))
    return joined_by("and", parts)


def _part(parser: Parser, depth: int) -> Statement:
    closer = _closer_of_statement(parser)
    if closer is None:
        return _comparison(parser)
    opener = parser.take()
    inner = parse_statement(parser, depth + 1)
    if not parser.accept(closer):
        raise parser.error("reader.unclosed", opener)
    return inner


def _closer_of_statement(parser: Parser) -> str | None:
    """The closing bracket, if a bracket opens here that holds a relation and not just a term."""
    if parser.token.text not in _OPENERS:
        return None
    depth = 0
    for index in range(parser.index, len(parser.tokens)):
        token = parser.tokens[index]
        if token.kind == "relation":
            return _CLOSERS[_OPENERS.index(parser.token.text)]
        depth += (token.text in _OPENERS) - (token.text in _CLOSERS)
        if depth == 0:
            break
    return None


def _comparison(parser: Parser) -> Comparison:
    sides, relations = [parser.sum()], list[Relation]()
    while parser.token.kind == "relation":
        relations.append(cast(Relation, parser.take().text))
        sides.append(parser.sum())
    if not relations and parser.token.kind == "mark":
        raise parser.unexpected()
    if not relations:
        raise parser.error("reader.no_relation")
    return Comparison(tuple(sides), tuple(relations))
