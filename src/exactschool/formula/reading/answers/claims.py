"""Sorts an answer into claims, each about one part: "zeros: 1, 2; poles: 0" makes two.

Every claim is judged, so "x < 3, that is, (−∞, 3)" must be right in both of its forms.
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

from exactschool.errors import InputError
from exactschool.formula.reading.answers.brackets import ends_operand, own_level, partners
from exactschool.formula.reading.answers.words import implied_word, meanings
from exactschool.formula.reading.tokens import LINE_BREAK, Token

_SEPARATORS = (",", ";", ".", "⇒", LINE_BREAK)
_EXTREMA = ("extrema", "maxima", "minima")
_RESTATED = ("solution", "roots", "zeros", "domain", "range")
_MEETINGS = ("secant", "touching", "one_point", "once", "apart")
_ANSWERING = frozenset(
    f"words.{name}"
    for name in (
        "none",
        "does_not_exist",
        *_MEETINGS,
        "all",
        "origin",
        "x_axis",
        "y_axis",
        "even",
        "odd",
        "neither",
        "positive",
        "negative",
    )
)
# Words for a kind of point or line also name the part that it belongs to.
_IMPLIED = {
    "words.maximum": "maxima",
    "words.minimum": "minima",
    "words.vertical": "asymptotes",
    "words.horizontal": "asymptotes",
    "words.oblique": "asymptotes",
    **{f"words.{name}": "meeting" for name in _MEETINGS},
    "words.saddle": "inflections",
    "words.neither": "symmetry",
    "words.even": "symmetry",
    "words.odd": "symmetry",
}
_BY_SIGN = {(1, ">"): "increasing", (1, "<"): "decreasing", (2, ">"): "convex", (2, "<"): "concave"}


@dataclass(frozen=True)
class Question:
    """`parts` are those of the topic, and `letters` name some of them, as the D of "D = ℝ" does."""

    parts: Sequence[str]
    letters: Mapping[str, str]
    asked: str | None = None
    usual: str | None = None  # the part that is meant where none is named


@dataclass
class _Clause:
    """What stands between two separators, with the separator before it."""

    tokens: list[Token]
    separator: Token
    parts: list[str] = field(default_factory=list)

    @property
    def words(self) -> frozenset[str]:
        return frozenset().union(*map(meanings, self.tokens))

    @property
    def signs(self) -> list[Token]:
        return [token for token in self.tokens if token.kind != "word" and token.text != ":"]

    @property
    def says_something(self) -> bool:
        return bool(self.signs or self.words & _ANSWERING or self.parts == ["type"])


def sorted_claims(tokens: list[Token], question: Question) -> dict[str, list[list[Token]]]:
    """For each part that is answered, the tokens of each claim about it."""
    clauses = _joined(
        [one for clause in _clauses(tokens, question) for one in _labelled(clause, question)]
    )
    clauses = [clause for clause in clauses if "words.no_other" not in clause.words]
    _assign_parts(clauses, question)
    arrows = sum(clause.separator.text == "⇒" for clause in clauses[1:])
    claims: dict[str, list[list[Token]]] = {}
    for clause in clauses:
        restates = clause.words & {"words.that_is", "words.solution_set"} or _letter(clause) == "L"
        restates = restates or (clause.separator.text == "⇒" and arrows == 1)
        for part in clause.parts:
            if part not in claims or (restates and part in _RESTATED) or part == "type":
                claims.setdefault(part, []).append(list(clause.tokens))
            else:
                claims[part][-1] += [clause.separator, *clause.tokens]
    if not claims or (
        question.usual is not None and list(claims) == ["domain"] != [question.asked]
    ):
        raise InputError("check.no_answer")
    return claims


def _clauses(tokens: list[Token], question: Question) -> list[_Clause]:
    partner = partners(tokens)
    clauses = [_Clause([], Token("mark", LINE_BREAK, 0))]
    for index in own_level(partner, 0, len(tokens)):
        token = tokens[index]
        if token.kind == "mark" and token.text in _SEPARATORS:
            clauses.append(_Clause([], token))
        elif index > 0 and _is_part_letter(tokens, index, question) and clauses[-1].signs:
            last = clauses[-1].tokens
            clauses.append(
                _Clause([token], last.pop() if last[-1].text == "and" else _line_break(token))
            )
        elif index in partner and index > 0 and tokens[index - 1].kind == "word":
            clauses[-1].tokens += _without_gloss(clauses[-1], tokens[index : partner[index] + 1])
        else:
            clauses[-1].tokens += tokens[index : partner.get(index, index) + 1]
    return [clause for clause in clauses if clause.tokens]


def _is_part_letter(tokens: list[Token], index: int, question: Question) -> bool:
    """Whether another part starts with no separator before it, as in "M(1 | 0) and r = 2"."""
    before, token = tokens[index - 1 : index + 1]
    following = "".join(one.text for one in tokens[index + 1 : index + 2])
    if token.kind not in ("letter", "name") or following not in ("=", "("):
        return False
    is_named = token.text[0] + following.strip("=") in question.letters
    return is_named and token.spaced and (before.text == "and" or ends_operand(before))


def _without_gloss(clause: _Clause, bracket: list[Token]) -> list[Token]:
    """A bracket in a heading gives its words. In "concave (f″ > 0)", the sign decides."""
    inside = bracket[1:-1]
    words = [token for token in inside if token.kind == "word"]
    signs = "".join(token.text for token in inside if token.kind != "word").strip(",")
    signs = signs.replace("≥", ">").replace("≤", "<").replace("(x)", "")
    for (primes, relation), part in _BY_SIGN.items():
        if signs[1:] == "'" * primes + relation + "0":
            clause.tokens[:] = [
                t for t in clause.tokens if not meanings(t) & {"parts.convex", "parts.concave"}
            ]
            return [implied_word(f"parts.{part}", bracket[0])]
    return words if words and not signs else bracket


def _parts_named(token: Token, question: Question) -> list[str]:
    keys = meanings(token)
    named = [part for part in question.parts if f"parts.{part}" in keys]
    implied = [_IMPLIED[key] for key in sorted(keys & _IMPLIED.keys())]
    if question.usual != "type":  # "none" then answers the usual part
        keys = keys - {"types.empty"}
    if "type" in question.parts and any(key.startswith("types.") for key in keys):
        implied.append("type")
    known = [part for part in named or implied if part in question.parts]
    return [question.asked] if question.asked in known else known[:1]


def _labelled(clause: _Clause, question: Question) -> list[_Clause]:
    """With the parts that its words name. "center (1, 2) and radius 3" becomes two clauses."""
    tokens, partner = clause.tokens, partners(clause.tokens)
    result = [_Clause([], clause.separator)]
    for index in own_level(partner, 0, len(tokens)):
        current, named = result[-1], _parts_named(tokens[index], question)
        rest = _Clause(tokens[index + 1 :], clause.separator) if named else current
        if named == ["lines"] and not rest.signs:
            named = ["type"]
        if named == ["type"] and _is_only_a_noun(tokens[index], current, rest, question):
            named = []
        has_colon = any(token.text == ":" for token in rest.tokens[:2]) if named else False
        is_joined = bool(named) and any(token.kind == "junction" for token in current.tokens[-3:])
        if named and named != current.parts and current.says_something and rest.signs:
            if current.parts or has_colon or is_joined:
                result.append(
                    current := _Clause(_taken_from_end(current), _line_break(tokens[index]))
                )
        elif (
            current.parts == ["type"]
            and tokens[index].kind != "word"
            and tokens[index].text not in (":", "∅", "a")
        ):
            result.append(current := _Clause([], _line_break(tokens[index])))
        if named and named[0] not in current.parts and not (current.parts and current.signs):
            current.parts += named
        current.tokens += tokens[index : partner.get(index, index) + 1]
    return [one for one in result if any(token.kind != "junction" for token in one.tokens)]


def _is_only_a_noun(token: Token, clause: _Clause, rest: _Clause, question: Question) -> bool:
    """As in "the center of the circle" or "the point (1, 2)", and not the type of a conic."""
    if "parts.type" in meanings(token):
        return False
    if clause.parts not in ([], ["type"]):
        return True
    is_vague = meanings(token) & {"types.point", "types.empty", "types.line"}
    return (
        bool(is_vague)
        and question.asked != "type"
        and bool(question.asked or rest.signs or rest.parts)
    )


def _line_break(at: Token) -> Token:
    return Token("mark", LINE_BREAK, at.position)


def _taken_from_end(clause: _Clause) -> list[Token]:
    """The words that open the next clause, as in "… and a local maximum"."""
    taken: list[Token] = []
    while clause.signs and clause.tokens[-1].kind == "word":
        taken.insert(0, clause.tokens.pop())
    if clause.tokens[-1].kind == "junction":
        clause.tokens.pop()
    return taken


def _joined(clauses: list[_Clause]) -> list[_Clause]:
    """A heading goes with what follows it, and so does "when x = 1,"."""
    result: list[_Clause] = []
    waiting: _Clause | None = None
    for clause in clauses:
        if waiting is not None:
            between = [clause.separator] if waiting.signs else []
            parts = list(dict.fromkeys(waiting.parts + clause.parts))
            clause = _Clause(waiting.tokens + between + clause.tokens, waiting.separator, parts)
        is_remark = any(
            word.startswith(("multiplicity", "words.rejected")) for word in clause.words
        )
        is_remark = is_remark or "words.count" in meanings(clause.tokens[-1])  # as in "zero, 2"
        is_heading = not clause.says_something and (clause.tokens[-1].text == ":" or not is_remark)
        leads_in = "words.when" in meanings(clause.tokens[0]) and not clause.parts
        if "words.no_other" not in clause.words and (is_heading or leads_in):
            waiting = clause
        else:
            result.append(clause)
            waiting = None
    if waiting is not None and (waiting.signs or not result):
        result += [waiting] if waiting.signs else []
    elif waiting is not None:
        if waiting.tokens[-1].text == ":":
            raise InputError("check.no_answer")
        result[-1].tokens += waiting.tokens
        result[-1].parts = result[-1].parts or waiting.parts
    return result


def _letter(clause: _Clause) -> str:
    """The name that it starts with: the D of "D = ℝ", or the H_1 of "H₁(1 | 2)"."""
    signs = [token for token in clause.tokens if token.kind != "word"]
    while signs and signs[0].text in (":", "and"):
        signs.pop(0)
    if len(signs) < 2 or signs[0].kind not in ("letter", "name"):
        return ""
    return signs[0].text if signs[1].text in ("=", "≈", "(", ":") else ""


def _assign_parts(clauses: list[_Clause], question: Question) -> None:
    """A clause that names no part goes on with the one before."""
    asked, usual = question.asked, question.asked or question.usual
    current: list[str] = []
    is_by_word = False
    for clause in clauses:
        letter = _letter(clause)[:1]
        lettered = question.letters.get(letter + "(" if _opens_point(clause) else letter)
        is_free = not is_by_word and asked is None
        if clause.parts:
            current, is_by_word = clause.parts, clause.parts != ["type"]
        elif lettered is not None and (is_free or _always_names(letter, question)):
            current, is_by_word = [lettered], False
        elif current == ["domain"] and question.usual is not None and _ends_domain(clause):
            current = []
        elif (
            "standard_form" in question.parts
            and is_free
            and any(t.text == "=" for t in clause.signs)
        ):
            equation = "standard_form" if usual == "type" else str(usual)
            current = [equation] if current in ([], ["type"]) else current
        if not current and usual is None:
            raise InputError("check.which_part", parts=", ".join(question.parts))
        clause.parts = current or [str(usual)]
    _fold_extrema(clauses, asked)
    if asked is None:
        return
    for clause in clauses:
        if asked in clause.parts:
            clause.parts = [asked]
        elif not (clause.parts == ["domain"] and question.usual is not None):
            raise InputError("check.other_part", part=asked)


def _always_names(letter: str, question: Question) -> bool:
    """Also under another heading. But V, S, C and P may be any point."""
    return letter in ("D", "L") or (question.asked is None and letter not in ("V", "S", "C", "P"))


def _opens_point(clause: _Clause) -> bool:
    """As in "W(0 | 1)" and "W₁ = (0, 1)", but not in "W = (0, 1)"."""
    has_bar = any(token.kind == "mark" and token.text == "|" for token in clause.tokens)
    texts = [token.text for token in clause.signs[1:3]]
    is_numbered = _letter(clause)[-1:].isdigit()
    return texts[:1] == ["("] or (texts == ["=", "("] and (has_bar or is_numbered))


def _ends_domain(clause: _Clause) -> bool:
    """After "D: x ≠ 1", a further ≠ belongs to the domain, and "x = 2" is the solution."""
    texts = {token.text for token in clause.signs}
    return "≠" not in texts and (clause.separator.text != "," or "=" in texts or not texts)


def _fold_extrema(clauses: list[_Clause], asked: str | None) -> None:
    """Where all extrema are asked or named, "maximum" only tells the kind of one."""
    is_named = any("extrema" in clause.parts for clause in clauses)
    whole = asked if asked in _EXTREMA else "extrema" if is_named else None
    if whole is None:
        return
    for clause in clauses:
        clause.parts = list(
            dict.fromkeys(whole if part in _EXTREMA else part for part in clause.parts)
        )
