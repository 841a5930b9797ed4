"""Finds the words between the formulas of a line, and what they say about these."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cache

from exactschool.catalogue import names
from exactschool.errors import InputError
from exactschool.formula.reading.answers.words import meanings, phrases, word_token
from exactschool.formula.reading.symbols import GREEK_NAMES, SYMBOLS
from exactschool.formula.reading.tokens import tokens_between
from exactschool.formula.reading.vocabulary import pattern

_LETTERS = re.compile(
    r"(?<![A-Za-zÀ-ÖÙ-öù-ɏ\\_])[A-Za-zÀ-ÖÙ-öù-ɏ]{2,}(?:['-][a-zA-Zäöü]{3,}|'[st]\b)*|[\u4e00-\u9fff]+"
)
_BETWEEN_WORDS = re.compile(r"[\s,.!]*|\s+[aI]\s+")
_SIGNS = {
    "holds": r"[✓✔☑✅]|\\checkmark|∈\s*D(?![a-z])|(?<=[0-9)])\s*\(?√\)?\s*$|\(w\.?\)",
    "fails": r"[✗✘❌↯⚡]|\(f\.?\)|\(\*\)\s*$(?<=[0-9]\(\*\))",
    "rejected": r"∉\s*[DLR](?![a-z])",
}
_CUES_OF_ANSWERS = {
    "words.rejected": "rejected",
    "words.none": "none",
    "words.all": "all",
    "words.when": "when",
    "words.where": "where",
    "words.unsure": "unknown",
    "words.positive": "unknown",
    "words.negative": "unknown",
    "words.at": "unknown",
    "words.no_other": "unknown",
    "words.solution_set": "answer",
    "parts.solution": "solution",
    "parts.roots": "solution",
    "parts.domain": "domain",
}
_IN_FORMULAS = frozenset(
    f"words.{name}" for name in ("except", "whole", "simple", "double", "triple", "times")
)
_USUAL_LETTERS = set("xekntuz")


@dataclass(frozen=True)
class Words:
    """A stretch of words. Its cues are names from `lines.cues`, or "unknown" for other words."""

    start: int
    end: int
    cues: frozenset[str]


@dataclass(frozen=True)
class _Word:
    start: int
    end: int
    cues: frozenset[str]
    is_sign: bool = False  # the grammar of answers reads it, as it does "or" and "infinity"


@cache
def _cue_patterns() -> dict[str, re.Pattern[str]]:
    found = {name: pattern(f"lines.cues.{name}") for name in names("lines.cues")}
    for name, signs in _SIGNS.items():
        found[name] += f"|{signs}"
    return {name: re.compile(either) for name, either in found.items()}


def stretches_of_words(line: str, variable: str) -> Iterator[Words]:
    """From left to right. Words that are part of a formula, such as "or", are passed over."""
    run: list[_Word] = []
    for word in _words(line, variable):
        if run and not _BETWEEN_WORDS.fullmatch(line, run[-1].end, word.start):
            yield from _stretch(run, line)
            run = []
        run.append(word)
    yield from _stretch(run, line)


def _stretch(run: list[_Word], line: str) -> Iterator[Words]:
    if not run or run[-1].cues == {"whole"} or all(word.is_sign for word in run):
        return
    is_after_letter = re.search(r"(?<![\w)])[^\W\d_] $", line[: run[0].start]) is not None
    if len(run) == 1 and run[0].cues == {"verb"} and is_after_letter:  # "x is 3", "x in [0, 1]"
        return
    cues = frozenset().union(*(word.cues for word in run))
    end = run[-1].start if run[-1].cues == {"except"} else run[-1].end
    yield Words(run[0].start, end, cues)


def _words(line: str, variable: str) -> list[_Word]:
    """Where two overlap, the earlier one is taken, and then the longer one."""
    known = [
        _Word(found.start(), found.end(), frozenset((name,)))
        for name, either in _cue_patterns().items()
        for found in either.finditer(line)
    ]
    known += [_word_of_answers(found) for found in phrases().finditer(line)]
    words: list[_Word] = []
    for word in sorted(known, key=lambda word: (word.start, -word.end)):
        if not words or word.start >= words[-1].end:
            words.append(word)
    rest = list(line)
    for word in words:
        rest[word.start : word.end] = " " * (word.end - word.start)
    for found in _LETTERS.finditer("".join(rest)):
        if not _is_formula(found, variable):
            words.append(_Word(found.start(), found.end(), frozenset(("unknown",))))
    return sorted(words, key=lambda word: word.start)


def _word_of_answers(found: re.Match[str]) -> _Word:
    token = word_token(found[0], found.start())
    keys = meanings(token)
    cues = {_CUES_OF_ANSWERS[key] for key in keys & _CUES_OF_ANSWERS.keys()}
    if keys & {"words.is", "words.in"}:
        cues = {"verb"}
    elif keys & {"words.whole", "words.except"}:
        cues = {"whole" if "words.whole" in keys else "except"}
    elif not cues and token.kind == "word" and not keys & {"words.filler", "words.that_is"}:
        cues = set() if keys & _IN_FORMULAS else {"unknown"}
    is_sign = token.kind != "word" or bool(keys & _IN_FORMULAS)
    return _Word(found.start(), found.end(), frozenset(cues), is_sign)


def _is_formula(found: re.Match[str], variable: str) -> bool:
    """xsinx and the ac of 4ac are formulas, and "since" is not sin(c·e)."""
    letters, line = found[0], found.string
    if letters in SYMBOLS or letters in GREEK_NAMES:
        return True
    if not letters.isascii():
        return False
    is_glued = line[: found.start()][-1:].isdigit() or line[found.end() :][:1] in ("(", "^")
    if len(letters) == 2 or is_glued:
        return True
    try:
        tokens = tokens_between(letters, letters, 0, len(letters), 2)
    except InputError:
        return False
    return all(t.text in _USUAL_LETTERS | {variable} for t in tokens if t.kind == "letter")
