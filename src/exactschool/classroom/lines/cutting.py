"""Cuts the lines of a working into formulas, and notes what the words around each one say."""

import re
from dataclasses import dataclass, replace

from exactschool import limits
from exactschool.classroom.lines.words import Words, stretches_of_words
from exactschool.errors import InputError
from exactschool.formula.reading.tokens import normalised
from exactschool.formula.reading.vocabulary import pattern

_NEW_LINE = re.compile(r"\r\n?|\n|\\n(?!e[qg]?(?![a-z])|ot|icefrac|onumber)")
_RELATION = re.compile(r"[=<>≤≥≠≈∈∉]|\\(?:[lgn]e|[lg]t|approx|in(?![a-z]))")
_ORDER = re.compile(r"[<>≤≥]")
_NUMBERING = re.compile(
    r"\s*(?:(?:\(?(?:[0-9]{1,3}|[a-d]|[iI]{1,3}|IV)\)|[0-9]{1,3}[.:]|I{1,3}[.:])"
    r"(?:\s*$|\s+(?![=<>≤≥≠≈*/^:+]|- ))|[①-⑳•▪‣]|\* |[-=_─]{3,}\s*$)"
)
_TAG = re.compile(r"(?<=[\w)])\s{2,}\((?:[0-9]{1,2}|\*+|I{1,3})\)\s*$|[①-⑳]")
_ARROW = (
    r"<=+>|=+>|<-+>|-+>|[⇒⇔⟹⟺→⟶↔∴∵⇨➔]|\\(?:(?:Long)?(?:[Ll]eft)?[Rr]ightarrow|implies|iff"
    r"|therefore|because|to)(?![a-z])"
)
_BREAK = re.compile(
    rf"(?P<arrow>{_ARROW})|(?P<colon>(?<=\S):)|(?P<stop>\.(?=\s+\S)|\\\\(?!\s*[{{(\[]))"
    r"|(?<=[^\s=<>≤≥≠≈+*/^,;&-])(?P<gap>\s{3,}|\t\s*)(?![\s=<>≤≥≠≈+*/^&-])"
)
_COMMENT = re.compile(r"//|#|\s/\s?(?=[:+*])|\s{2,}/|\|\|(?=\s*[-+*:/÷]\s*[\w(][^|]*$)")
# In Austria, a slash stands for the bar. But x = 6 / -2 is a division.
_SLASH_AND_MINUS = re.compile(r"(?!\s*\w\s*[=<>≤≥])([^/]*[=<>≤≥][^/]*)\s/\s?-[^/=]*")
_MOVE = re.compile(r"\s*(?:[-+*:/÷^√]|\(\s*\.*\s*\)|\\cdot|\\div|[A-Za-z]{2}|[\u4e00-\u9fff])")
_BRACKETS = {"(": 1, "{": 1, ")": -1, "}": -1}
_LOOSE_ENDS = re.compile(
    r"^(?:[\s,;:.!、$]+(?![0-9])|\s+|[,;:、])*|(?:[\s,;:、$]|(?<=[\w)])\?|(?<!\.)\.|\\\\|\\q?quad)*$"
)
_OPEN_ENDS = tuple("=<>≤≥∈+-*/^")
_OF_THE_LAST = frozenset(("rejected", "fails", "holds"))


@dataclass(frozen=True)
class LineFragment:
    """One formula of a line. `cues` are those of the words before it, and of a verdict behind it.

    A `soft` one stands among words that are not understood, so it is never called wrong. A
    `heading` has a colon behind it, and a `remark` stands behind a bar or in brackets.
    """

    line: int
    text: str
    cues: frozenset[str] = frozenset()
    is_soft: bool = False
    is_heading: bool = False
    is_remark: bool = False

    @property
    def goes_on(self) -> bool:
        """Whether it starts with "=", and so carries on the line before."""
        return self.text.lstrip("& ")[:1] in ("=", "≈")

    @property
    def has_relation(self) -> bool:
        return _RELATION.search(self.text) is not None


def lines_of(working: str) -> list[str]:
    """With the blank ones between them. A shell leaves a typed \\n as it is, so that counts too."""
    limits.require_within(len(working), limits.WORKING_LENGTH, "lines.too_long")
    lines = _NEW_LINE.split(working.rstrip())
    limits.require_within(len(lines), limits.WORKING_LINES, "lines.too_many")
    if not any(line.strip() for line in lines):
        raise InputError("lines.empty")
    for number, line in enumerate(lines, 1):
        limits.require_within(len(line), limits.WORKING_LINE_LENGTH, "lines.long_line", line=number)
    return lines


def fragments_of(number: int, typed: str, variable: str) -> list[LineFragment]:
    """A line of words alone has one fragment with no text, which holds their cues."""
    line = typed.replace("，", ", ").replace("：", ": ").replace("。", ". ")
    line = _TAG.sub("", normalised(line))
    line = re.sub(r"\bv +(?==)", "v", line)  # between spaces, an answer takes a v for ∨
    line, cues = _without_label(line)
    line, move = _without_move(line)
    fragments = _Cutter(number, variable, cues).cut(line)
    return fragments + _remarks(number, move, variable)


def _remarks(number: int, text: str, variable: str) -> list[LineFragment]:
    if not _RELATION.search(text):
        return []
    found = _Cutter(number, variable, frozenset()).cut(text.replace("|", " | ").lstrip(" |/#"))
    return [replace(one, is_soft=True, is_remark=True) for one in found if one.has_relation]


def _without_label(line: str) -> tuple[str, frozenset[str]]:
    """Without "2)", "Step 2:" or "Case 2:"."""
    count = r"(?:[0-9]{1,3}|I{1,3}|[A-Ca-c]|[一二三四])"
    for name in ("case", "line"):
        word = pattern(f"lines.labels.{name}")
        label = re.match(
            rf"\s*(?:{word}\s*{count}(?=\s*[:.,)]\D|\s*[:.)]?$|\s+[^\s=<>≤≥≠+*/^-])"
            rf"|[0-9]{{1,3}}\.\s*{word}|{word}(?=\s))\s*[:.,)]?",
            line,
        )
        if label:
            return line[label.end() :], frozenset(("case",) if name == "case" else ())
    numbering = _NUMBERING.match(line)
    return line[numbering.end() if numbering else 0 :], frozenset()


def _without_move(line: str) -> tuple[str, str]:
    """The line, and what stands behind its bar. The bars of |x − 1| come in pairs."""
    comment = _COMMENT.search(line)
    if comment is None and (slash := _SLASH_AND_MINUS.fullmatch(line)):
        return slash[1], ""
    end = comment.start() if comment else len(line)
    bars, depth = [], 0
    for index, char in enumerate(line[:end]):
        depth += _BRACKETS.get(char, 0)
        if char == "|" and depth <= 0:
            bars.append(index)
    is_odd = len(bars) % 2 == 1
    last_possible = None
    for count in range(0, len(bars), 2):
        before, after = line[: bars[count]], line[bars[count] + 1 : end]
        if not re.search(r"[\w)\]}|°%]\s*$", before) or not (is_odd or _RELATION.search(before)):
            continue
        last_possible = bars[count]
        is_closed = not is_odd and re.match(r"[^|]*(?:\S\||\|\s*$|\|\s*[=<>≤≥])", after)
        if (
            before[-1].isspace()
            and _MOVE.match(after)
            and not is_closed
            and (_RELATION.search(before) or count == len(bars) - 1)
        ):
            return before, line[bars[count] + 1 :]
    if (
        is_odd
        and last_possible is not None
        and _RELATION.search(line[:last_possible])
        and line[last_possible + 1 :].strip()
    ):
        return line[:last_possible], line[last_possible + 1 :]
    return line[:end], line[end:]


class _Cutter:
    """Walks along one line. `_cues` are those of the words since the last formula."""

    def __init__(self, number: int, variable: str, cues: frozenset[str]) -> None:
        self._number, self._variable, self._cues = number, variable, cues
        self._fragments: list[LineFragment] = []
        self._remarks: list[LineFragment] = []
        self._touches_formula = False  # nothing but spaces stands behind the last formula

    def cut(self, line: str) -> list[LineFragment]:
        start = 0
        for words, is_bracketed in self._words_and_brackets(line):
            self._formulas(line[start : words.start])
            if is_bracketed:
                self._bracket(line[words.start + 1 : words.end - 1], words.cues)
            else:
                self._words(words, line[words.end :])
            start = words.end
        self._formulas(line[start:])
        if not self._fragments:
            self._fragments.append(LineFragment(self._number, "", self._cues))
        return self._fragments + self._remarks

    def _words_and_brackets(self, line: str) -> list[tuple[Words, bool]]:
        """A round bracket with words in it is one remark."""
        found: list[tuple[Words, bool]] = []
        for words in stretches_of_words(line, self._variable):
            if found and words.start < found[-1][0].end:
                found[-1] = (replace(found[-1][0], cues=found[-1][0].cues | words.cues), True)
            elif bracket := _bracket_around(line, words, found[-1][0].end if found else 0):
                found.append((Words(*bracket, words.cues), True))
            else:
                found.append((words, False))
        return found

    def _bracket(self, inside: str, cues: frozenset[str]) -> None:
        verdict = cues & _OF_THE_LAST | ({"rejected"} if "none" in cues else set())
        if verdict and (re.search("[0-9]", inside) or "unknown" in cues):
            verdict |= {"some"}  # as in "x = ±2 (−2 is rejected)"
        self._tell_the_last(verdict)
        self._remarks += _remarks(self._number, inside, self._variable)
        self._touches_formula = False

    def _words(self, words: Words, rest: str) -> None:
        cues = words.cues
        is_understood = "unknown" not in cues or "move" in cues
        leads_on = re.match(r"\s*:?\s*[^\s,;.:(]", rest) is not None
        is_cut_off = self._touches_formula and self._fragments[-1].text.endswith(_OPEN_ENDS)
        if is_cut_off and cues & {"none", "all"}:  # as in "L = empty set"
            self._fragments.pop()
        elif (
            is_cut_off and cues == {"unknown"} and not rest.strip() and not self._fragments[-1].cues
        ):
            pass  # "2x = six" is not to be passed over
        elif cues & _OF_THE_LAST and self._fragments and (self._touches_formula or not leads_on):
            self._tell_the_last(cues & _OF_THE_LAST)
            cues = cues - _OF_THE_LAST - {"solution", "none", "unknown"}
        elif self._touches_formula and not is_understood and not cues & {"when", "where"}:
            self._fragments[-1] = replace(self._fragments[-1], is_soft=True)
        if rest.lstrip().startswith(":") and "unknown" in cues and not self._fragments:
            cues |= {"titled"}
        self._cues |= cues
        self._touches_formula = False
        if "none" in cues and ("solution" in cues or "unknown" not in cues):
            self._add("∅")
        elif cues & {"all", "for_all"} and "unknown" not in cues and not _RELATION.search(rest):
            if "except" in cues:
                self._cues |= {"reals"}
            elif not re.match(r"\s*[kn]\b", rest):
                if self._fragments or "for_all" in cues:  # it may be said of a side remark
                    self._cues |= {"unknown"}
                self._add("ℝ")

    def _tell_the_last(self, verdict: frozenset[str]) -> None:
        if self._fragments and verdict:
            last = self._fragments[-1]
            self._fragments[-1] = replace(last, cues=last.cues | verdict)

    def _formulas(self, text: str) -> None:
        """Cuts at arrows, full stops, wide gaps, and a colon that does not divide."""
        start = 0
        for found in _BREAK.finditer(text):
            before = text[start : found.start()]
            if found.lastgroup == "colon" and not _is_heading(before, text[found.end() :]):
                continue
            if sum(_BRACKETS.get(char, 0) for char in before) > 0:
                continue
            self._add(before, is_heading=found.lastgroup == "colon")
            self._touches_formula, start = False, found.end()
            if found.lastgroup == "arrow":
                self._cues |= {"arrow"}
        self._add(text[start:])

    def _add(self, typed: str, is_heading: bool = False) -> None:
        text = _LOOSE_ENDS.sub("", typed)
        if joint := re.match(
            rf"(?:{pattern('check.words.or')}|{pattern('check.words.and')})", text
        ):
            text = text[joint.end() :].strip()
            self._cues |= {"joint"}
        text = re.sub(rf"(?:{pattern('check.words.or')}|{pattern('check.words.and')})$", "", text)
        if not text.strip():
            return
        cues = self._cues
        is_soft = "unknown" in cues and not cues & {"move", "answer"}
        text = f"ℝ {text}" if "reals" in cues else text
        self._fragments.append(LineFragment(self._number, text, cues, is_soft, is_heading))
        # An arrow does not make plain what the words before it have left unclear.
        self._cues = cues & {"unknown"} if is_soft and _RELATION.search(text) else frozenset()
        self._touches_formula = not is_heading and not re.search(r"(?:[,;]\s*|\s{3}|\t)$", typed)


def _is_heading(before: str, after: str) -> bool:
    """The colon of "x ≥ 1: x − 1 = 2x" is one, and that of "x = 6:2" is not."""
    if not _RELATION.search(before):
        return False
    if not after.strip():
        return True
    return bool(_RELATION.search(after) and (after[0].isspace() or _ORDER.search(before)))


def _bracket_around(line: str, words: Words, earliest: int) -> tuple[int, int] | None:
    opened: list[int] = []
    for index in range(earliest, len(line)):
        if line[index] == "(":
            opened.append(index)
        elif line[index] == ")" and opened:
            start = opened.pop()
            if start < words.start and index >= words.end:
                return start, index + 1
    return None
