"""Grades how much a decoded text looks like a teacher's writing, for each encoding.

A grade only decides whether to voice a doubt. It never chooses an encoding.
"""

import re
from collections.abc import Callable
from functools import partial

GARBLED, POSSIBLE, FAMILIAR = 0, 1, 2

_SIGNS = "²³¹·×÷°±½¼¾€£§µ©®ºª¿¡№´\u00ad\u00a0–—‘’‚“”„«»…•√π≤≥≠≈∞"
# The letters beyond ASCII of one language each.
_WESTERN = (
    *("äöüßé", "àâæçéèêëîïôœùûüÿ", "áéíóúñü", "àèéìíòóù", "áàâãçéêíóôõúü", "àçéèíïòóúü"),
    *("áäéèëíïóöúü", "æøåéóòô", "åäöé", "áéíóúýþæöð", "äöõüšž"),
)
_CENTRAL = (
    *("ąćęłńóśźż", "áčďéěíňóřšťúůýž", "áäčďéíĺľňóôŕšťúýž", "áéíóöőúüű", "čćđšž", "ăâîşţ"),
    "äöüß",
)
_TURKISH = ("çğıöşüâîûİ",)
_BALTIC = ("ąčęėįšųūž", "āčēģīķļņšūž")
_CYRILLIC = ("абвгдеёжзийклмнопрстуфхцчшщъыьэюя", "абвгґдеєжзиіїйклмнопрстуфхцчшщьюя")
_SERBIAN = ("абвгдђежзијклљмнњопрстћуфхцчџш",)
_GREEK = ("αβγδεζηθικλμνξοπρσςτυφχψωάέήίόύώϊϋΐΰ",)

_WORD = re.compile(r"[^\W\d_²³¹½¼¾ºªµ]+")
_VARIABLE = "(?:[xy]+|sin|cos|tan|ln|log|pi)"
# What no language of the encoding writes, but another's letters turn into.
_ODD_IN_LATIN = re.compile(
    rf"""
    \b{_VARIABLE}[ąłż]                              # a misread power
    | \b(?![àèéêíóòôåøáúæőîπ])[à-öø-ž]\b            # a letter that is no word
    | [à-öø-ž]{{5}} | \d(?!è)[à-öø-ž]
    | è[aeiouáéí] | \bè[^r\W] | [ìù][a-z] | õ\b | [a-z]þ | \bæw | êœ | œ[æc]  # for č, ě, ů, ő …
    | č(?:[cdglmrstv]|br|gl|tr)es?\b | čs\b         # for the French è
    | [a-wz][³¹][a-wz] | (?<![\w)])[³¹][a-z]{{2}}   # for ł and ą
    | [ ][²³]                                       # for ≤ and ≥
    | ^(?!.*solve).*[≤≥] | [≤≥].*[<>=]              # for ² and ³
    | [a-z][¿¡£½¼¾©‘“”][a-z] | [¿£]\s | £[a-z] | [a-z]§ | [a-w]÷[a-w]  # a sign within a word
    | [a-z]{{2}}[‚„ºª] | [a-z]{{2}}•[a-z] | [ºª][a-z] | [a-z]—[ns]\b
    """,
    re.VERBOSE | re.MULTILINE,
)
_POWER_OF_A_WORD = re.compile(r"([a-zà-ÿ]+)[³¹]")
_ODD_IN_CYRILLIC_OR_GREEK = re.compile(
    r"""
    [a-z][ά-џ] | [ά-џ][a-z]                # two scripts in a word
    | [ά-џ][·°±µ§©®²³½]+[ά-џ]
    | \b[ъыь] | ς\w
    | \b[бвгджзйклмнпстфхцчшщ]{4,}\b       # no vowel
    | \b[α-ω]{5,}\b                        # no accent
    """,
    re.VERBOSE,
)

_HANZI = re.compile("[\u4e00-\u9fff]")
_OF_MATHS_LESSONS = (
    "一二三四五六七八九十第章次元方程式不等函多因分解根零曲直周期中末考卷作班年高初求算值的例答案"
    "数学练习题课组级测试验业复节项点线圆锥椭双抛物极导单调计与基础巩固思"
    "數學練習題課組級測試驗業複節項點線圓錐橢雙拋極導單調計與"
)
_ROWS_OF_SIGNS = (b"\xa1", b"\xa2", b"\xa3", b"\xa6")  # the first bytes of their codes
# The two-byte codes of the everyday characters, and the standard that they belong to.
_EVERYDAY = {"gb2312": (b"\xb0\xa1", b"\xd7\xf9"), "cp950": (b"\xa4\x40", b"\xc6\x7e")}


def _alphabetic(alphabets: tuple[str, ...], odd: re.Pattern[str], text: str) -> int:
    """Its words are spelled in one language's letters, and its other signs are usual ones."""
    words = [word for word in _WORD.findall(text) if not word.isascii() and word != "π"]
    others = {char for char in _WORD.sub("", text) if not char.isascii()}
    if not others <= set(_SIGNS) or not all(map(_has_usual_capitals, words)):
        return GARBLED
    letters = {char for word in words for char in word if not char.isascii()} - {"π"}
    if not any(letters <= set(alphabet + alphabet.upper()) for alphabet in alphabets):
        return GARBLED
    lower = text.replace("İ", "i").lower()
    for base in _POWER_OF_A_WORD.findall(lower):
        if len(base) > 3 and not re.search(f"{_VARIABLE}$", base):
            return GARBLED
    return GARBLED if odd.search(lower) else POSSIBLE


def _has_usual_capitals(word: str) -> bool:
    return len(word) == 1 or word[1:].islower() or word.replace("ß", "").isupper()


def _latin(alphabets: tuple[str, ...]) -> Callable[[str], int]:
    return partial(_alphabetic, alphabets, _ODD_IN_LATIN)


def _other_script(alphabets: tuple[str, ...], text: str) -> int:
    """A lone letter of it is far more likely a misread sign."""
    if not re.search("[Ά-џ]{3}", text):
        return GARBLED
    return _alphabetic(alphabets, _ODD_IN_CYRILLIC_OR_GREEK, text)


def _chinese(standard: str, text: str) -> int:
    """Nearly all of its characters are everyday ones."""
    hanzi = _HANZI.findall(text)
    others = set(re.sub("[\x00-\x7fÀ-ž]", "", _HANZI.sub("", text))) - set(_SIGNS)
    if any(_code(char, standard)[:1] not in _ROWS_OF_SIGNS for char in others):
        return GARBLED
    if not hanzi:
        return POSSIBLE
    if sum(char in _OF_MATHS_LESSONS for char in hanzi) * 2 > len(hanzi):
        return FAMILIAR
    first, last = _EVERYDAY[standard]
    everyday = sum(first <= _code(char, standard) <= last for char in hanzi)
    # A lone one within a term, as in x²·x or 2·x, is a pair of misread signs.
    has_word = re.search(f"{_HANZI.pattern}{{2}}|(?<![a-z0-9)]){_HANZI.pattern}(?![a-z])", text)
    return POSSIBLE if has_word and everyday * 5 >= len(hanzi) * 4 else GARBLED


def _code(char: str, standard: str) -> bytes:
    return char.encode(standard, "ignore")


LEGIBILITY: dict[str, Callable[[str], int]] = {
    "windows-1252": _latin(_WESTERN),
    "gb18030": partial(_chinese, "gb2312"),
    "windows-1250": _latin(_CENTRAL),
    "windows-1251": partial(_other_script, _CYRILLIC + _SERBIAN),
    "windows-1253": partial(_other_script, _GREEK),
    "windows-1254": _latin(_TURKISH),
    "windows-1257": _latin(_BALTIC),
    "big5": partial(_chinese, "cp950"),
    "mac-roman": _latin(_WESTERN),
    "cp850": _latin(_WESTERN),
}
