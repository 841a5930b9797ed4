"""A place in a row of tokens, with the notes on what has been read up to there."""

from exactschool.errors import Error, InputError, printable
from exactschool.formula.reading.dialect import Dialect, Note
from exactschool.formula.reading.tokens import LINE_BREAK, Token, as_typed

CLOSERS = {"(": ")", "[": "]", "{": "}"}

_MARK_ERRORS = {
    "∞": "reader.infinity",
    "±": "reader.both_signs",
    "∓": "reader.both_signs",
    "…": "reader.dots",
    LINE_BREAK: "reader.lines",
}


class Cursor:
    def __init__(self, text: str, tokens: list[Token], dialect: Dialect) -> None:
        self.text = text
        self.tokens = tokens
        self.dialect = dialect
        self.index = 0
        self.token = tokens[0]
        self.notes: dict[Note, None] = {}

    def take(self) -> Token:
        taken = self.token
        self.index += 1
        self.token = self.tokens[self.index]
        return taken

    def accept(self, sign: str) -> bool:
        return self.token.text == sign and bool(self.take())

    def move_to(self, index: int) -> None:
        self.index = index
        self.token = self.tokens[index]

    def skip(self, count: int) -> None:
        self.move_to(self.index + count)

    def peek(self, offset: int) -> Token:
        """A token before or after this one. Beyond either end of the text, it is the "end"."""
        at = self.index + offset
        return self.tokens[at] if 0 <= at < len(self.tokens) else self.tokens[-1]

    def replace_tokens(self, tokens: list[Token]) -> None:
        """Before anything is read: the same text, without what only frames it."""
        self.tokens = tokens
        self.move_to(0)

    def typed(self, token: Token) -> str:
        return as_typed(self.text, token)

    def typed_between(self, first: Token, after: Token) -> str:
        return printable(self.text[first.position : after.position].strip(), 30)

    def error(self, key: str, token: Token | None = None, /, **values: object) -> Error:
        return InputError(key, **values).at(self.text, (token or self.token).position)

    def unexpected(self) -> Error:
        """The error for a token that cannot stand where it does."""
        if self.token.kind == "end":
            return self.error("reader.ends_early" if self.index else "reader.empty")
        if self.token.text == "_":
            return self.error("reader.subscript")
        found = self.typed(self.token)
        if self.token.kind == "mark":
            key = _MARK_ERRORS.get(self.token.text, "reader.unknown_character")
            return self.error(key, character=found)
        return self.error("reader.unexpected", found=found)

    def finish(self) -> None:
        """Refuses whatever has not been read."""
        if self.token.text in CLOSERS.values():
            raise self.error("reader.unopened")
        if self.token.kind != "end":
            raise self.unexpected()
