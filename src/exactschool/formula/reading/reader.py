"""Reads what people type: a term, an equation, or a function with its name in front."""

from dataclasses import dataclass, field, replace
from typing import cast

from gmpy2 import mpq

from exactschool import limits
from exactschool.formula.plain import VARIABLE_E
from exactschool.formula.reading.numerals import DecimalMark
from exactschool.formula.reading.parser import Note, Parser
from exactschool.formula.reading.statements import parse_statement
from exactschool.formula.reading.tokens import Token
from exactschool.formula.statement import Relation as Relation
from exactschool.formula.statement import Statement, compared, comparisons
from exactschool.formula.tree import Negation, Numeral, Sum, Term, Variable, variables

_ZERO = Numeral(mpq(0))


@dataclass(frozen=True)
class Reading:
    """A text and how it was understood: `left`, or `left relation right`.

    A chain, or a statement with "and" or "or", is whole in `compound`; the other fields have its
    first two sides.
    """

    text: str
    variables: tuple[str, ...]
    left: Term
    relation: Relation | None = None
    right: Term | None = None
    name: str | None = None  # the f of "f(x) = …"
    decimal: DecimalMark | None = None
    notes: tuple[Note, ...] = field(default=(), compare=False)
    compound: Statement | None = None

    @property
    def variable(self) -> str:
        return self.variables[0] if self.variables else "x"

    @property
    def statement(self) -> Statement:
        """A term with no relation is set equal to 0."""
        return self.compound or compared(self.left, self.relation or "=", self.right or _ZERO)

    @property
    def difference(self) -> Term:
        """Everything on one side: left − right."""
        if self.right is None or (isinstance(self.right, Numeral) and not self.right.value):
            return self.left
        first = self.left.terms if isinstance(self.left, Sum) else (self.left,)
        return Sum((*first, Negation(self.right)))


def read_term(text: str, decimal: DecimalMark | None = None) -> Term:
    parser = _parser(text, decimal)
    term = parser.sum()
    parser.finish()
    return term


def read_stored(text: str) -> Term:
    """A term from `plain_text`, which spells out products and brackets that were left implicit."""
    parser = Parser(text, "point", nesting=3 * limits.NESTING)
    parser.e_is_variable = VARIABLE_E in text
    term = parser.sum()
    parser.finish()
    return term


def read_constant(text: str, decimal: DecimalMark | None = None) -> Reading:
    """A term with no variable."""
    parser = _parser(text, decimal)
    letters = _letters(parser)
    term = parser.sum()
    parser.finish()
    if letters:
        raise parser.error("reader.not_constant", letters[0], letter=letters[0].text)
    return Reading(text, (), term, decimal=decimal, notes=tuple(parser.notes))


def read_equation(text: str, decimal: DecimalMark | None = None) -> Reading:
    """A term or relation in any variables; "y = x²" is an equation in y and x."""
    parser = _parser(text, decimal)
    names = tuple(token.text for token in _letters(parser))
    return _relation(parser, names, None, decimal)


def read_function(
    text: str,
    decimal: DecimalMark | None = None,
    *,
    e_may_vary: bool = False,
    may_be_compound: bool = False,
) -> Reading:
    """A term or relation in one variable, after an optional "f(x) =" or "y =".

    With `e_may_vary`, the letter e is the variable if there is no other.
    """
    parser = _parser(text, decimal)
    name, declared = _take_name(parser)
    parser.e_is_variable = declared == "e" or (e_may_vary and not declared and not _letters(parser))
    letters = _letters(parser)
    names = tuple(dict.fromkeys([declared] * bool(declared) + [token.text for token in letters]))
    if may_be_compound and _is_compound(parser):
        reading = _compound(parser, names, name, decimal)
    else:
        reading = _relation(parser, names, name, decimal)
    if len(names) > 1:
        second = next(token for token in letters if token.text == names[1])
        key = "reader.conic" if sorted(names) == ["x", "y"] else "reader.second_variable"
        raise parser.error(key, second, first=names[0], second=names[1])
    return reading


def read_graph(text: str, decimal: DecimalMark | None) -> Reading:
    """As `read_function`, but "y = 3" is a constant function and no equation in y."""
    reading = read_function(text, decimal)
    match reading:
        case Reading(left=Variable(name), relation="=", right=value, name=None) if (
            value is not None and name != "x" and not variables(value)
        ):
            return replace(reading, variables=(), left=value, relation=None, right=None, name=name)
    return reading


def _parser(text: str, decimal: DecimalMark | None) -> Parser:
    limits.require_within(len(text), limits.TERM_LENGTH, "limits.length")
    return Parser(text, decimal)


def _letters(parser: Parser, start: int = 0) -> list[Token]:
    """The first token of each variable that is still to be read."""
    first: dict[str, Token] = {}
    for token in parser.tokens[parser.index + start :]:
        if token.kind == "letter" and (token.text != "e" or parser.e_is_variable):
            first.setdefault(token.text, token)
    return list(first.values())


def _take_name(parser: Parser) -> tuple[str | None, str]:
    """The name and the declared variable, of "f(x) =", "y =" or "y = f(x) ="."""
    name, declared = None, ""
    while parser.token.kind == "letter":
        head = parser.tokens[parser.index : parser.index + 5]
        shape = "".join("a" if token.kind == "letter" else token.text for token in head)
        length = 5 if shape == "a(a)=" else 2 if shape.startswith("a=") else 0
        later = [token.text for token in _letters(parser, length or 1)]
        letter = head[0].text
        if length == 5 and letter not in (head[2].text, *later):
            name, declared = letter, head[2].text
        elif length == 2 and later and letter not in ("x", "e", *later) and name is None:
            name = letter
        else:
            break
        for _ in range(length):
            parser.take()
        if declared:
            break
    return name, declared


def _is_compound(parser: Parser) -> bool:
    kinds = [token.kind for token in parser.tokens[parser.index :]]
    return "junction" in kinds or kinds.count("relation") > 1


def _compound(
    parser: Parser, names: tuple[str, ...], name: str | None, decimal: DecimalMark | None
) -> Reading:
    whole = parse_statement(parser)
    parser.finish()
    links = [link for comparison in comparisons(whole) for link in comparison.links()]
    limits.require_within(len(links), limits.RELATIONS, "limits.relations")
    first, notes = links[0], tuple(parser.notes)
    return Reading(
        parser.text, names, first.left, first.relation, first.right, name, decimal, notes, whole
    )


def _relation(
    parser: Parser, names: tuple[str, ...], name: str | None, decimal: DecimalMark | None
) -> Reading:
    left, relation, right = parser.sum(), None, None
    if parser.token.kind == "relation":
        relation, right = cast(Relation, parser.take().text), parser.sum()
    if parser.token.kind in ("relation", "junction"):
        raise parser.error("reader.second_relation")
    parser.finish()
    return Reading(parser.text, names, left, relation, right, name, decimal, tuple(parser.notes))
