"""How a complex number is written."""

from exactschool.formula.build import rational_term
from exactschool.formula.printing import boxes
from exactschool.formula.printing.boxes import Box, Digits, Row, Sign
from exactschool.log.roots import NonrealRoot
from exactschool.log.values import Number, closed_form
from exactschool.present.page import Page


def unit(page: Page) -> str:
    """The letter of the imaginary unit."""
    return "j" if page.variable == "i" else "i"


def times_i(size: Box, page: Page) -> Box:
    """2i, or just i."""
    return (
        page.box(unit(page)) if size == Digits("1") else page.math("{a}{i}", a=size, i=unit(page))
    )


def _sum(re: Box | None, sign: str, size: Box, page: Page) -> Box:
    imaginary = times_i(size, page)
    if re is not None:
        return boxes.added(re, [(sign, imaginary)])
    return imaginary if sign == "+" else boxes.signed(sign, imaginary)


def exact_complex(re: Number, sign: str, im: Number, page: Page) -> Box | None:
    """re + im·i, re − im·i or re ± im·i for an im > 0, if both parts have a closed form."""
    real, size = closed_form(re), closed_form(im)
    if real is None or size is None:
        return None
    return _sum(None if real == rational_term(0) else page.box(real), sign, page.box(size), page)


def rounded_complex(re: Number, sign: str, im: Number, page: Page) -> Box:
    """As `exact_complex`, in decimals."""
    real = None if re.lower == re.upper == 0 else page.decimal(re)
    return _sum(real, sign, page.decimal(im), page)


def with_size(root: NonrealRoot, roots: tuple[NonrealRoot, ...]) -> tuple[str, Number]:
    """The sign of the imaginary part, and its size: that part of the upper root of the pair."""
    if root.im.upper > 0:
        return "+", root.im
    uppers = [other.im for other in roots if other.re == root.re and other.im.upper > 0]
    lowers = [other for other in roots if other.re == root.re and other.im.upper <= 0]
    return "−", uppers[::-1][lowers.index(root)]


def named_complex(name: Box, re: Number, sign: str, im: Number, page: Page) -> Box:
    """x = 1 + 2i, x = √2·i ≈ 1.414214i, or x ≈ 0.181232 − 1.083954i."""
    items = [name]
    if (exact := exact_complex(re, sign, im, page)) is not None:
        items += [Sign("="), exact]
    if exact is None or re.lower < re.upper or im.lower < im.upper:
        items += [Sign("≈"), rounded_complex(re, sign, im, page)]
    return Row(tuple(items))
