"""The words of an answer, in every language at once. A word that is not listed is refused."""

import re
import unicodedata
from functools import cache

from exactschool.catalogue import names
from exactschool.formula.reading.symbols import Kind
from exactschool.formula.reading.tokens import Token
from exactschool.formula.reading.vocabulary import spellings

_TABLES = ("words", "parts", "types", "signs")
_ENDINGS = ("", "e", "n", "s", "en", "er", "es", "em")  # of plurals, and of German adjectives
_SHORTEST_STEM = 4
_UMLAUTS = {"ä": "ae", "ö": "oe", "ü": "ue", "ß": "ss"}
_SIGNS: dict[str, tuple[Kind, str]] = {
    "words.or": ("junction", "or"),
    "words.and": ("junction", "and"),
    "signs.union": ("mark", "∪"),
    "signs.infinity": ("mark", "∞"),
    "signs.plus_minus": ("mark", "±"),
    "signs.about": ("mark", "≈"),
    "signs.member": ("mark", "∈"),
    "signs.minus": ("sign", "-"),
    "signs.plus": ("sign", "+"),
    "signs.root": ("function", "sqrt"),
    "signs.less": ("relation", "<"),
    "signs.at_most": ("relation", "≤"),
    "signs.greater": ("relation", ">"),
    "signs.at_least": ("relation", "≥"),
    "signs.unequal": ("relation", "≠"),
}


def _folded(phrase: str) -> str:
    lower = unicodedata.normalize("NFKC", phrase).casefold()
    return re.sub(r"[\s_-]", "", lower).translate(str.maketrans(_UMLAUTS))


@cache
def _listed() -> dict[str, set[str]]:
    """Each phrase with its keys, such as "parts.zeros". Single letters are the grammar's own."""
    listed: dict[str, set[str]] = {}
    for table in _TABLES:
        for name in names(f"check.{table}"):
            for phrase in spellings(f"check.{table}.{name}"):
                if len(phrase) > 1 or not phrase.isascii():
                    plain = unicodedata.normalize("NFKC", phrase.replace("，", "、")).lower()
                    listed.setdefault(plain, set()).add(f"{table}.{name}")
    return listed


def _may_inflect(phrase: str) -> bool:
    return len(phrase) >= _SHORTEST_STEM and "a" <= phrase[-1] <= "z"


@cache
def _lexicon() -> dict[str, frozenset[str]]:
    """A phrase that is listed wins over the same letters as an inflected form of another."""
    exact: dict[str, set[str]] = {}
    inflected: dict[str, set[str]] = {}
    for phrase, keys in _listed().items():
        exact.setdefault(_folded(phrase), set()).update(keys)
        for ending in _ENDINGS if _may_inflect(phrase) else ():
            inflected.setdefault(_folded(phrase) + ending, set()).update(keys)
    return {phrase: frozenset(keys) for phrase, keys in (inflected | exact).items()}


@cache
def phrases() -> re.Pattern[str]:
    """Finds the longest phrase at a place, but none within a Latin word or a LaTeX command."""
    latin: list[str] = []
    others: list[str] = []
    for phrase in sorted(_listed(), key=lambda phrase: (-len(phrase), phrase)):
        pattern = r"[\s_-]{0,6}".join(map(re.escape, re.split("[ _-]+", phrase)))
        pattern = re.sub(
            "(?<=[\u4e00-\u9fff])(?=[\u4e00-\u9fff])", " {0,6}", pattern
        )  # a broken line
        for umlaut, written_out in _UMLAUTS.items():
            pattern = pattern.replace(umlaut, f"(?:{umlaut}|{written_out})")
        if _may_inflect(phrase):
            pattern += f"(?:{'|'.join(_ENDINGS[1:])})?"
        is_latin = phrase[0] < "\u3000" and ("a" <= phrase[-1] <= "z" or phrase[-1] in _UMLAUTS)
        (latin if is_latin else others).append(pattern)
    letter = "[a-zäöüß]"
    whole_words = rf"(?<!{letter})(?<!\\)(?:{'|'.join(latin)})(?!{letter})"
    return re.compile(f"{'|'.join(others)}|{whole_words}", re.IGNORECASE)


def word_token(phrase: str, position: int) -> Token:
    """For a match of `phrases`. A word such as "union" is the sign that it names."""
    folded = _folded(phrase)
    for key in sorted(_lexicon().get(folded, frozenset()) & _SIGNS.keys()):
        return Token(*_SIGNS[key], position, True)
    return Token("word", folded, position, True)


def implied_word(key: str, at: Token) -> Token:
    """A word that the text has in another form, as the R of "x + 1 R 2"."""
    return Token("word", f"#{key}", at.position, True)


def meanings(token: Token) -> frozenset[str]:
    """The keys of a word, such as "words.none". Other tokens have none."""
    if token.kind != "word":
        return frozenset()
    if token.text.startswith("#"):
        return frozenset((token.text[1:],))
    return _lexicon().get(token.text, frozenset())
