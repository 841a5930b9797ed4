"""The graph in a discussion of the first release."""

from exactschool.arithmetic.rational_function import RationalFunction
from exactschool.log.curve import FirstCurveResult
from exactschool.log.curve.retired import Zeros
from exactschool.log.step import Log, last_of_kind
from exactschool.present.page import Page
from exactschool.present.plot import Picture
from exactschool.present.sampling import in_floats, middle, to_float
from exactschool.present.wording.curve.figure import alt_text, named_marks
from exactschool.present.wording.curve.retired.notation import reduced_function
from exactschool.present.wording.curve.windows import GraphScene, Guide, plots_of


def first_picture(log: Log, page: Page) -> Picture:
    """With the polynomial part as its asymptote."""
    result: FirstCurveResult = log.result
    f, part = reduced_function(page), result.polynomial_part
    height = last_of_kind(log.steps, Zeros).intercept
    marks, intercept = named_marks(result, None if height is None else to_float(height), page)
    guide = Guide(in_floats(RationalFunction(part)), is_level=part.degree < 1)
    poles = [middle(pole.x) for pole in result.poles]
    guides = [] if f.is_polynomial else [guide]
    scene = GraphScene(in_floats(f), marks, poles, guides, intercept, f.is_straight)
    return Picture(plots_of(scene, page), alt_text(result, len(poles), page))
