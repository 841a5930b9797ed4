"""The grammar of answers, by recursive descent. It does not know what was asked.

entries  = entry, {joint, entry}
entry    = {word}, [name, ":"], [operand, {relation, operand}], {word | remark}
operand  = primary, {("∪" | "∖" | "∩"), primary}
primary  = label | term | infinity | reals | "∅" | [name], bracket, entries, bracket
"""

import re
from collections.abc import Callable
from dataclasses import replace

from exactschool import limits
from exactschool.errors import Error
from exactschool.formula.reading.answers.brackets import ends_operand, own_level, partners
from exactschool.formula.reading.answers.lists import tidied
from exactschool.formula.reading.answers.spoken import MULTIPLICITY
from exactschool.formula.reading.answers.terms import read_forms
from exactschool.formula.reading.answers.tree import (
    EQUALS,
    AnswerEntry,
    Bracketed,
    Endless,
    Forms,
    Joint,
    Label,
    Operand,
    Reals,
    SetOperation,
)
from exactschool.formula.reading.answers.words import meanings
from exactschool.formula.reading.cursor import CLOSERS, Cursor
from exactschool.formula.reading.dialect import Dialect
from exactschool.formula.reading.tokens import LINE_BREAK, Token
from exactschool.formula.tree import Variable, variables
from exactschool.formula.written_set import Operation

CUT = "cut"  # the text of a comma that was taken out of a number

_DEEPEST = 20
_SEPARATORS: dict[str, Joint] = {
    ",": ",", ";": ";", CUT: "cut", "|": "|", "/": "/",
    ".": "line", "⇒": "line", LINE_BREAK: "line",
}  # fmt: skip
_CONNECTIVES: dict[str, Joint] = {"or": "or", "and": "and", "∪": "∪", "∩": "and"}
_MARKS_OF_TERMS = ("±", "∓", "又", "…", "'")
_MARKS_OF_RELATIONS = ("≈", "∈", "∉")
_ZERO_INDEX = r"(_?0|_\{0\})?"
_PART_OF_REALS = re.compile(
    rf"R{_ZERO_INDEX}(?:[_^]?([-+*])|[_^]\{{([-+*]|[<>≤≥]0)\}}){_ZERO_INDEX}"
)
_HALF_LINES = {"+": ">≥", "-": "<≤", "*": "≠≠"}  # without 0 and with it
_KINDS = frozenset(("words.maximum", "words.minimum", "parts.maxima", "parts.minima"))


def parse_entries(
    text: str, tokens: list[Token], dialect: Dialect, variable: str
) -> tuple[AnswerEntry, ...]:
    """The tokens are one of `readings`, in which every number has a decimal point."""
    return tidied(_Grammar(text, tokens, dialect, variable).entries(len(tokens)))


def _is_relation(token: Token) -> bool:
    return token.kind == "relation" or token.text in _MARKS_OF_RELATIONS


def _is_in_term(token: Token) -> bool:
    if token.kind == "mark":
        return token.text in _MARKS_OF_TERMS
    return token.kind not in ("relation", "junction", "word", "name", "end")


class _Grammar(Cursor):
    def __init__(self, text: str, tokens: list[Token], dialect: Dialect, variable: str) -> None:
        """The last token tells where the text ends."""
        super().__init__(text, tokens, dialect)
        self._variable = variable
        self._depth = 0
        self._partner = partners(tokens)
        self._lists: set[int] = set()  # the brackets that hold more than a term
        for start, end in self._partner.items():
            inside = list(own_level(self._partner, start + 1, end))
            is_term = all(_is_in_term(tokens[i]) and i not in self._lists for i in inside)
            is_argument = start > 0 and tokens[start - 1].kind == "function"
            if not (inside and is_term) and not is_argument:
                self._lists.add(start)

    def unexpected(self) -> Error:
        if self.token.kind == "end":
            return self.error("reader.ends_early")
        return self.error("reader.unexpected", found=self.typed(self.token))

    def entries(self, end: int) -> list[AnswerEntry]:
        end = min(end, len(self.tokens) - 1)
        entries: list[AnswerEntry] = []
        while self.index < end:
            limits.check_time()
            joint = self._joint(end)
            if self.index < end:
                entries.append(self._entry(joint, end))
            elif joint in ("or", "and", "∪", "except", "|"):
                raise self.unexpected()
        return entries

    def _joint(self, end: int) -> Joint:
        """A word such as "and" wins over the comma before it."""
        separator: Joint = ""
        connective: Joint = ""
        while self.index < end:
            token = self.token
            if token.kind == "mark" and token.text in _SEPARATORS:
                separator = separator or _SEPARATORS[token.text]
            elif token.text in _CONNECTIVES or "words.except" in meanings(token):
                if connective:
                    raise self.unexpected()
                connective = _CONNECTIVES.get(token.text, "except")
            else:
                break
            self.take()
        return connective or separator

    def _entry(self, joint: Joint, end: int) -> AnswerEntry:
        first = self.token
        entry = self._with_words(AnswerEntry("", joint), self._end_of_words())
        if self.token.text == "-" and (
            self.peek(1).kind == "end" or self.peek(1).text in _SEPARATORS
        ):
            self.take()  # a dash for "none"
            entry = replace(entry, words=entry.words | {"words.none"})
        elif self.index < end and not self._is_at_joint():
            entry = self._with_remarks(self._with_chain(entry))
        if self.token is first:
            raise self.unexpected()
        return replace(entry, text=self.typed_between(first, self.token))

    def _is_at_joint(self) -> bool:
        token = self.token
        is_separator = token.kind == "mark" and token.text in _SEPARATORS
        return is_separator or token.text in _CONNECTIVES or "words.except" in meanings(token)

    def _end_of_words(self) -> int:
        index = self.index
        while (token := self.tokens[index]).kind == "word" or token.text == ":":
            if "words.except" in meanings(token):
                break
            index += 1
        return index

    def _with_words(self, entry: AnswerEntry, end: int) -> AnswerEntry:
        words, has_colon = set(entry.words), entry.has_colon
        while self.index < end:
            has_colon = has_colon or self.token.text == ":"
            words |= meanings(self.take())
        counts = [
            int(word.removeprefix(MULTIPLICITY)) for word in words if word.startswith(MULTIPLICITY)
        ]
        if len(counts) > 1:
            raise self.unexpected()
        multiplicity = counts[0] if counts else None
        return replace(
            entry, words=frozenset(words), has_colon=has_colon, multiplicity=multiplicity
        )

    def _with_chain(self, entry: AnswerEntry) -> AnswerEntry:
        """A chain that starts with its relation, such as "≈ 1.41", is about the variable."""
        name = self._take_name_and_colon() or entry.name
        operands, relations = list(entry.operands), list(entry.relations)
        if not operands and _is_relation(self.token):
            operands.append(Label(self._variable))
        while not operands or _is_relation(self.token):
            if operands:
                relations.append(self.take().text)
            if self._is_named_point():
                name = self.take().text[0]
            operands.append(self._operand(is_first=not operands))
        return replace(entry, operands=tuple(operands), relations=tuple(relations), name=name)

    def _take_name_and_colon(self) -> str:
        """The g of "g: y = x". In "x : 2", the colon divides."""
        token, colon, after = self.token, self.peek(1), self.peek(2)
        if token.kind not in ("letter", "name") or colon.text != ":":
            return ""
        may_divide = token.text in (self._variable, "x", "y", "e")
        if may_divide and (colon.spaced or not after.spaced):
            return ""
        self.move_to(self.index + 2)
        return token.text[0]

    def _is_named_point(self, offset: int = 0) -> bool:
        token, bracket = self.peek(offset), self.index + offset + 1
        is_name = token.kind in ("letter", "name") and token.text[0].isupper()
        return is_name and bracket in self._lists and self.tokens[bracket].text == "("

    def _with_remarks(self, entry: AnswerEntry) -> AnswerEntry:
        """Words and brackets after the chain, unless they belong to the next entry."""
        while True:
            if self.token.kind == "word" and not self._is_at_joint():
                end = self._end_of_words()
                if self._words_lead_on(entry, end):
                    return entry
                entry = self._with_words(entry, end)
                if self.token.text == "≈":
                    entry = self._with_chain(entry)
            elif self.index in self._lists and self.token.text == "(" and self._is_remark():
                entry = self._with_bracketed_remark(entry)
            else:
                return entry

    def _words_lead_on(self, entry: AnswerEntry, end: int) -> bool:
        """In "max (1, 2) min (3, 4)" they do, and in "1 double 2 simple" they do not."""
        following = self.tokens[end]
        if following.kind in ("end", "junction", "word") or following.text in (
            *_SEPARATORS,
            ")",
            "}",
        ):
            return False
        words = frozenset().union(*map(meanings, self.tokens[self.index : end]))
        has_count = any(word.startswith(MULTIPLICITY) for word in words)
        if self.tokens[end - 1].text == ":" or (has_count and entry.multiplicity is not None):
            return True
        if words & _KINDS:
            return bool(entry.words & _KINDS)
        return not has_count and following.text != "≈"

    def _is_remark(self) -> bool:
        inside = own_level(self._partner, self.index + 1, self._partner[self.index])
        return any(self.tokens[i].kind == "word" or _is_relation(self.tokens[i]) for i in inside)

    def _with_bracketed_remark(self, entry: AnswerEntry) -> AnswerEntry:
        if self.peek(1).text in EQUALS:
            end = self._partner[self.index]
            self.take()
            entry = self._with_chain(entry)
            if self.index != end:
                raise self.unexpected()
            self.take()
            return entry
        for remark in self._bracketed().entries:
            if remark.operands and "words.rejected" in remark.words:
                continue  # another value, as in "x = 2 (−1 is extraneous)"
            if len(remark.operands) == 1 and remark.labels and remark.labels[0].letter.isupper():
                entry = replace(entry, name=remark.labels[0].letter)  # "(point H)"
            elif remark.operands:
                entry = replace(entry, conditions=(*entry.conditions, remark))
            else:
                multiplicity = remark.multiplicity or entry.multiplicity
                entry = replace(entry, words=entry.words | remark.words, multiplicity=multiplicity)
        return entry

    def _operand(self, is_first: bool) -> Operand:
        def intersection() -> Operand:
            return self._operation("intersection", lambda: self._primary(is_first))

        return self._operation("union", lambda: self._operation("difference", intersection))

    def _operation(self, how: Operation, read: Callable[[], Operand]) -> Operand:
        """Between anything but sets, as in x < 1 ∪ x > 2, the sign is left to join two entries."""
        operands = [read()]
        while self._joins_sets(how, operands[-1]):
            self.take()
            operands.append(read())
        return SetOperation(how, tuple(operands)) if len(operands) > 1 else operands[0]

    def _joins_sets(self, how: Operation, left: Operand) -> bool:
        sign, following = self.token.text, self.peek(1)
        if not isinstance(left, Bracketed | Reals | SetOperation):
            return False
        is_set_next = following.text in ("{", "R", "∅") or self.index + 1 in self._lists
        if how == "difference":
            return sign == "∖" or (sign in ("-", "/") and self.token.kind == "sign" and is_set_next)
        return is_set_next and sign == ("∪" if how == "union" else "∩")

    def _primary(self, is_first: bool) -> Operand:
        token = self.token
        if self.accept("∅"):
            return Bracketed("{", (), "}")
        if self.accept("∞"):
            return Endless("+")
        if token.text in ("+", "-", "±") and self.peek(1).text == "∞":
            self.move_to(self.index + 2)
            return Endless("+" if token.text == "+" else "-" if token.text == "-" else "±")
        if token.text == "R" and self.peek(1).text != "=":
            return self._reals()
        if self.index in self._lists or self._is_set_of_one():
            bracket = self._bracketed()
            return replace(bracket, entries=tidied(bracket.entries))
        length = self._length_of_label(self.index)
        if length and (
            token.text != "e" or self._variable == "e" or (is_first and self.peek(1).text in EQUALS)
        ):
            return self._label(length)
        return self._term(is_first)

    def _is_set_of_one(self) -> bool:
        if self.token.text != "{":
            return False
        after = self.tokens[self._partner[self.index] + 1]
        return not _is_in_term(after) or after.text in CLOSERS.values() or after.text in ("{", "-")

    def _reals(self) -> Reals:
        for length in range(9, 1, -1):
            found = _PART_OF_REALS.fullmatch("".join(self.peek(i).text for i in range(length)))
            is_difference = found and found[2] == "-" and self.peek(length).text in CLOSERS
            if found and self.peek(length - 1).kind != "end" and not is_difference:
                self.move_to(self.index + length)
                sign, with_zero = found[2] or found[3], bool(found[1] or found[4])
                return Reals(_HALF_LINES[sign][with_zero] if sign in _HALF_LINES else sign[0])
        self.take()
        return Reals()

    def _bracketed(self) -> Bracketed:
        self._depth += 1
        limits.require_within(self._depth, _DEEPEST, "limits.nesting")
        end = self._partner[self.index]
        opener = self.take()
        entries = self.entries(end)
        self._depth -= 1
        closer = self.take()
        if (opener.text == "{") != (closer.text == "}"):
            raise self.error("reader.unclosed", opener)
        return Bracketed(opener.text, tuple(entries), closer.text)

    def _length_of_label(self, start: int) -> int:
        """In tokens, or 0 if a longer term starts here."""
        if self.tokens[start].kind not in ("letter", "name"):
            return 0
        index = start + 1
        while self.tokens[index].text == "'":
            index += 1
        if self.tokens[index].text == "(" and index not in self._lists:
            inside = self.tokens[index + 1 : self._partner[index]]
            index = self._partner[index] + 1
            has_letters = any(token.kind == "letter" and token.text != "e" for token in inside)
            is_product = self.tokens[start].text in (self._variable, "x") or (
                has_letters and len(inside) > 1
            )
            if is_product and self.tokens[start + 1].text != "'":
                return 0
        after = self.tokens[index]
        is_over = not _is_in_term(after) or after.text in CLOSERS.values() or index in self._lists
        return index - start if is_over else 0

    def _label(self, length: int) -> Label:
        end = self.index + length
        letter, _, index = self.take().text.partition("_")
        primes = 0
        while self.accept("'"):
            primes += 1
        argument = self._forms(end).numbers[0].term if self.index < end else None
        if argument is not None and variables(argument):
            argument = Variable(variables(argument)[0])
        return Label(letter, tuple(filter(None, index.split(","))), argument, primes)

    def _term(self, is_first: bool) -> Forms:
        end = self.index
        while _is_in_term(self.tokens[end]) and self.tokens[end].text not in CLOSERS.values():
            if end in self._lists or (end > self.index and self._starts_entry(end, is_first)):
                break
            end = self._partner.get(end, end) + 1
        if end == self.index:
            raise self.unexpected()
        return self._forms(end)

    def _starts_entry(self, index: int, is_first: bool) -> bool:
        """Whether the next entry follows after a mere space, as in "x = 1 x = 2"."""
        if not self.tokens[index].spaced or not ends_operand(self.tokens[index - 1]):
            return False
        if self._is_named_point(index - self.index):
            return True
        length = self._length_of_label(index)
        return not is_first and length > 0 and self.tokens[index + length].text in (*EQUALS, "∈")

    def _forms(self, end: int) -> Forms:
        tokens = self.tokens[self.index : end]
        self.move_to(end)
        forms = read_forms(self.text, tokens, self.token, self.dialect, self._variable)
        is_glued = not self.token.spaced and (self.token.kind == "name" or self.token.text == "∞")
        if is_glued:
            raise self.unexpected()
        return forms
