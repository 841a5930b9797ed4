"""A sheet's seed: a code such as K7M2Q, or a plain number, which draws as the first release did.

Each code also has a whole number, far above the plain ones, that stands for it.
"""

import re
import secrets
import unicodedata

from exactschool import limits
from exactschool.api.options import whole_number
from exactschool.classroom.generators import Dealer
from exactschool.classroom.generators.matching import MatchingDealer
from exactschool.errors import InputError, printable

# No two look alike, and with no vowel they spell no word. A code starts with a letter.
_LETTERS = "BCDFGHJKMNPQRSTVWXZ"
_SIGNS = _LETTERS + "23456789"
_LENGTH = 5
_LARGEST_PLAIN = 10**15
# Any reader of JSON keeps numbers of this size exact.
_CODED = range(2 * 10**15, 2 * 10**15 + len(_LETTERS) * len(_SIGNS) ** (_LENGTH - 1))


def new_seed() -> int:
    """The number of a code that nobody has chosen."""
    return secrets.choice(_CODED)


def read_seed(seed: object) -> int:
    """The whole number for a code, in any case, or for a number."""
    if isinstance(seed, str):
        text = unicodedata.normalize("NFKC", seed).strip().upper()
        if re.fullmatch(f"[{_LETTERS}][{_SIGNS}]{{{_LENGTH - 1}}}", text):
            index = 0
            for sign in text:
                index = index * len(_SIGNS) + _SIGNS.index(sign)
            return _CODED[index]
        if not re.fullmatch("[0-9]{1,20}", text):
            raise InputError("sheet.bad_seed", value=printable(seed, 30))
        seed = int(text)
    number = whole_number("--seed", seed)
    if number not in _CODED:
        limits.require_within(number, _LARGEST_PLAIN, "sheet.large_seed")
    return number


def code_of(seed: int) -> str | None:
    """None for a plain number."""
    if seed not in _CODED:
        return None
    index, code = _CODED.index(seed), ""
    for _ in range(_LENGTH):
        index, sign = divmod(index, len(_SIGNS))
        code = _SIGNS[sign] + code
    return code


def dealer_for(seed: int) -> Dealer:
    """The dealer that this seed selects."""
    return MatchingDealer(seed) if seed in _CODED else Dealer(seed)
