"""Reads an answer that goes case by case, as in "k < 4: two solutions, x = ±√(4 − k)"."""

import re
from dataclasses import dataclass, field

from exactschool.catalogue import LANGUAGES, template
from exactschool.errors import InputError, printable
from exactschool.formula.reading.vocabulary import meaning, pattern, spells
from exactschool.log.families import Question

_QUESTIONS: tuple[Question, ...] = ("solutions", "extrema", "inflections")
_SENTENCES = (
    *("always", "surely_always", "not_always", "sometimes", "surely_sometimes", "not_sometimes"),
    *("common", "no_common", "locus_of_extrema", "locus_of_inflections"),
    *("vertical_extrema", "vertical_inflections"),
)
_BAR = "│"


@dataclass
class WrittenCase:
    """The cells say what the outcome is, or give the formulas, or both."""

    question: Question
    condition: str
    cells: list[str]


@dataclass
class WrittenCases:
    """A sentence is the name of its entry in `families.answer`, and what fills its gaps."""

    cases: list[WrittenCase] = field(default_factory=list)
    sentences: list[tuple[str, dict[str, str]]] = field(default_factory=list)


def read_cases(typed: str, parameter: str, question: Question) -> WrittenCases | None:
    """None if no line starts with a condition. A heading changes the question."""
    condition = rf"[^:：;；{_BAR}\n]*(?<![a-z]){parameter}(?![a-z])[^:：;；{_BAR}\n]*"
    opening = re.compile(rf"\s*({condition})(?:[:：{_BAR}]|时[，,])(.*)")
    found, prose = WrittenCases(), ""
    for line in re.split(rf"\n|[;；](?={condition}[:：])", typed):
        cells = [cell.strip() for cell in line.split(_BAR)]
        heading = meaning(line.strip().rstrip(":："), "families.heading", _QUESTIONS)
        if not line.strip(" ─┼") or spells(cells[0], "families.column.case"):
            continue
        if heading is not None:
            question = next(one for one in _QUESTIONS if one == heading)
        elif len(cells) > 1 and not cells[0] and found.cases:
            found.cases[-1].cells += filter(None, cells)
        elif row := opening.fullmatch(line):
            bare = re.sub(pattern("families.check.case_words"), " ", row[1])
            cells = [cell.strip(" .。") for cell in row[2].split(_BAR)]
            found.cases.append(WrittenCase(question, bare, list(filter(None, cells))))
        else:
            prose += f" {line}"
    if not found.cases:
        return None
    found.sentences = _sentences(" ".join(prose.split()))
    return found


def _sentences(prose: str) -> list[tuple[str, dict[str, str]]]:
    """They must be worded as a printout words them."""
    found = []
    for sentence in filter(None, re.split(r"(?<=\.) |(?<=。) ?", prose)):
        for name in _SENTENCES:
            if (gaps := filled_gaps(sentence, f"families.answer.{name}")) is not None:
                found.append((name, gaps))
                break
        else:
            raise InputError("families.check.no_case", text=printable(sentence))
    return found


def filled_gaps(text: str, key: str) -> dict[str, str] | None:
    """What stands in the gaps of this catalogue entry, in any language; None if it is another."""
    for wording in {template(key, lang, count) for lang in LANGUAGES for count in (1, 2)}:
        pieces = re.split(r"\{(\w+)\}", wording.rstrip(".。"))
        words, names = pieces[::2], pieces[1::2]
        shape = "(.+?)".join(r"\s*".join(map(re.escape, part.split(" "))) for part in words)
        if found := re.fullmatch(shape, text.strip().rstrip(".。"), re.IGNORECASE):
            return dict(zip(names, map(str.strip, found.groups()), strict=True))
    return None
