"""Reads what people type: a term, an equation, or a function with its name in front."""

from dataclasses import dataclass, field, replace
from typing import cast

from gmpy2 import mpq

from exactschool import limits
from exactschool.formula.plain import VARIABLE_E
from exactschool.formula.reading.dialect import (
    DecimalMark,
    Dialect,
    DialectLike,
    Grammar,
    LogBase,
    Note,
    dialect_of,
)
from exactschool.formula.reading.framing import (
    free_letters,
    rename_coordinates,
    take_label,
    take_name,
    unwrap,
)
from exactschool.formula.reading.parser import Parser
from exactschool.formula.reading.statements import parse_statement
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
    name: str | None = None  # the f of "f(x) = …"; also f′, or f_1 with an index
    decimal: DecimalMark | None = None
    notes: tuple[Note, ...] = field(default=(), compare=False)
    compound: Statement | None = None
    grammar: Grammar = 1
    log: LogBase = "e"

    @property
    def dialect(self) -> Dialect:
        """With it, the text gives this reading again."""
        return Dialect(self.decimal, self.log, self.grammar)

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


def read_term(text: str, dialect: DialectLike = None) -> Term:
    parser = _parser(text, dialect)
    term = parser.sum()
    parser.finish()
    return term


def read_stored(text: str) -> Term:
    """A term from `plain_text`, which spells out products and brackets that were left implicit."""
    parser = Parser(text, Dialect("point"), nesting=3 * limits.NESTING)
    parser.e_is_variable = VARIABLE_E in text
    term = parser.sum()
    parser.finish()
    return term


def read_constant(text: str, dialect: DialectLike = None) -> Reading:
    """A term with no variable."""
    parser = _parser(text, dialect)
    letters = free_letters(parser)
    term = parser.sum()
    parser.finish()
    if letters:
        raise parser.error("reader.not_constant", letters[0], letter=letters[0].text)
    return _recorded(parser, Reading(text, (), term))


def read_equation(text: str, dialect: DialectLike = None) -> Reading:
    """A term or relation in any variables; "y = x²" is an equation in y and x."""
    parser = _parser(text, dialect)
    rename_coordinates(parser)
    take_label(parser)
    names = tuple(token.text for token in free_letters(parser))
    return _relation(parser, names, None)


def read_function(
    text: str,
    dialect: DialectLike = None,
    *,
    e_may_vary: bool = False,
    may_be_compound: bool = False,
    may_have_parameter: bool = False,
) -> Reading:
    """A term or relation in one variable, after an optional "f(x) =" or "y =".

    With `e_may_vary`, the letter e is the variable if there is no other. With `may_have_parameter`,
    there may be further letters, unless x and y are both among them.
    """
    parser = _parser(text, dialect)
    name, declared = take_name(parser)
    parser.e_is_variable = declared == "e" or (
        e_may_vary and not declared and not free_letters(parser)
    )
    letters = free_letters(parser)
    names = tuple(dict.fromkeys([declared] * bool(declared) + [token.text for token in letters]))
    if may_be_compound and _is_compound(parser):
        reading = _compound(parser, names, name)
    else:
        reading = _relation(parser, names, name)
    if len(names) > 1 and (not may_have_parameter or {"x", "y"} <= set(names)):
        second = next(token for token in letters if token.text == names[1])
        key = "reader.conic" if sorted(names) == ["x", "y"] else "reader.second_variable"
        raise parser.error(key, second, first=names[0], second=names[1])
    return reading


def read_graph(text: str, dialect: DialectLike, may_have_parameter: bool = False) -> Reading:
    """As `read_function`, but "y = 3" is a constant function and no equation in y."""
    reading = read_function(text, dialect, may_have_parameter=may_have_parameter)
    match reading:
        case Reading(left=Variable(name), relation="=", right=value, name=None) if (
            value is not None and name != "x" and not variables(value)
        ):
            return replace(reading, variables=(), left=value, relation=None, right=None, name=name)
    return reading


def _parser(text: str, dialect: DialectLike) -> Parser:
    limits.require_within(len(text), limits.TERM_LENGTH, "limits.length")
    parser = Parser(text, dialect_of(dialect))
    unwrap(parser)
    if "!=" in text:
        _note_factorial_before_equals(parser)
    return parser


def _note_factorial_before_equals(parser: Parser) -> None:
    """5!=x says that 5 is not x, but might be meant as 5! = x."""
    for index, token in enumerate(parser.tokens):
        if token.text == "≠" and not token.spaced and parser.text[token.position] == "!":
            is_factor = index == 1 or parser.peek(index - 2).text in ("*", "/")
            if is_factor and parser.peek(index - 1).text.isdigit():
                parser.notes["unequal"] = None


def _recorded(parser: Parser, reading: Reading) -> Reading:
    """With the notes, and with all that is needed to read the text again."""
    dialect, notes = parser.dialect, tuple(parser.notes)
    return replace(
        reading, notes=notes, decimal=dialect.decimal, grammar=dialect.grammar, log=dialect.log
    )


def _is_compound(parser: Parser) -> bool:
    kinds = [token.kind for token in parser.tokens[parser.index :]]
    return "junction" in kinds or kinds.count("relation") > 1


def _compound(parser: Parser, names: tuple[str, ...], name: str | None) -> Reading:
    whole = parse_statement(parser)
    parser.finish()
    links = [link for comparison in comparisons(whole) for link in comparison.links()]
    limits.require_within(len(links), limits.RELATIONS, "limits.relations")
    first = links[0]
    reading = Reading(parser.text, names, first.left, first.relation, first.right, name)
    return _recorded(parser, replace(reading, compound=whole))


def _relation(parser: Parser, names: tuple[str, ...], name: str | None) -> Reading:
    left, relation, right = parser.sum(), None, None
    if parser.token.kind == "relation":
        relation, right = cast(Relation, parser.take().text), parser.sum()
    if parser.token.kind in ("relation", "junction"):
        raise parser.error("reader.second_relation")
    parser.finish()
    return _recorded(parser, Reading(parser.text, names, left, relation, right, name))
