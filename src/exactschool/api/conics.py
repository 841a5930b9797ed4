"""The public function on conics."""

from functools import partial
from typing import Literal, Unpack

from exactschool import limits
from exactschool.api.families import solve_family
from exactschool.api.options import Options, Settings, one_of, places, term_text
from exactschool.api.solution import Solution, solved
from exactschool.errors import InputError
from exactschool.formula.reading.reader import read_equation
from exactschool.formula.reading.vocabulary import meaning, spells
from exactschool.log.conic import ConicExercise, ConicResult
from exactschool.log.conic.given import ROLES, WORDS, Given, read_given
from exactschool.log.values import Number, Point
from exactschool.topics.conic import solve_conic


def conic(
    equation: object = None,
    *,
    line: object = None,
    tangents_from: object = None,
    rotation: Literal["counterclockwise", "clockwise"] = "counterclockwise",
    method: Literal["auto", "angle", "eigen"] = "auto",
    type: str | None = None,
    center: object = None,
    vertex: object = None,
    co_vertex: object = None,
    focus: object = None,
    through: object = None,
    diameter: object = None,
    directrix: object = None,
    asymptote: object = None,
    axis: object = None,
    touches: object = None,
    opens: str | None = None,
    eccentricity: object = None,
    radius: object = None,
    semi_major: object = None,
    semi_minor: object = None,
    major_axis: object = None,
    minor_axis: object = None,
    transverse_axis: object = None,
    conjugate_axis: object = None,
    focal_distance: object = None,
    distance_sum: object = None,
    distance_difference: object = None,
    focus_to_directrix: object = None,
    latus_rectum: object = None,
    parameter: str | None = None,
    where: object = None,
    digits: int = 6,
    **options: Unpack[Options],
) -> Solution[ConicResult]:
    """The type, the equation and the elements of a conic, from its equation or from some elements.

    The equation is in x and y, or in r and θ. A point is a text or a pair, and several elements
    of one kind are a list. With a `parameter`, which a letter beside x and y is anyway, the result
    has the types for its values in `where`.

    >>> result = conic("xy = 1").result
    >>> result.type, str(result.foci[1].x)
    ('hyperbola', 'sqrt(2)')
    >>> [str(c) for c in conic(focus=(0, 1), directrix="y = -1").result.equation]
    ['1', '0', '0', '0', '-4', '0']
    """
    arguments = dict(locals())
    settings = Settings.of(options)
    given = [
        _given(role, item, settings) for role in ROLES for item in _items(role, arguments.get(role))
    ]
    limits.require_within(
        sum(len(one.values) or 1 for one in given), limits.CONIC_ELEMENTS, "conic.refusal.too_many"
    )
    if equation is None and not given:
        raise InputError("conic.refusal.nothing")
    if equation is not None and given:
        raise InputError("conic.refusal.both")
    one_of("--rotation", rotation, ("counterclockwise", "clockwise"))
    if one_of("--method", method, ("auto", "angle", "eigen")) == "auto":
        method = "eigen" if settings.lang == "de" and rotation != "clockwise" else "angle"
    reading = None if equation is None else read_equation(term_text(equation), settings.dialect)
    has_third_letter = reading is not None and {"x", "y"} < set(reading.variables)
    if has_third_letter or parameter is not None or where is not None:
        if reading is None:
            raise InputError("families.refusal.no_conic")
        unused = {"--line": line is not None, "--tangents-from": tangents_from is not None}
        return solve_family("conic", reading, parameter, where, digits, settings, None, unused)
    exercise = ConicExercise(
        equation=reading,
        digits=places(digits),
        given=tuple(given),
        line=_single("--line", "touches", line, settings),
        tangents_from=_single("--tangents-from", "through", tangents_from, settings),
        rotation=rotation,
        method="eigen" if method == "eigen" else "angle",
    )
    # German and Chinese books count four vertices of an ellipse.
    return solved(exercise, partial(solve_conic, four_vertices=settings.lang != "en"), settings)


def _items(role: str, value: object) -> list[object]:
    if value is None:
        return []
    if isinstance(value, list | tuple) and not (ROLES[role].shape == "point" and _is_pair(value)):
        return list(value)
    return [value]


def _is_pair(value: object) -> bool:
    """Whether it is the two coordinates of one point, and not two points."""
    if not isinstance(value, list | tuple) or len(value) != 2:
        return False
    return not any(
        isinstance(part, list | tuple | Point)
        or (isinstance(part, str) and any(mark in part for mark in ",;|，"))
        for part in value
    )


def _text(item: object) -> str:
    """The parts of a result may be given back as they are."""
    if isinstance(item, Point):
        item = (item.x, item.y)
    if isinstance(item, list | tuple):
        return f"({'; '.join(map(_text, item))})"
    return str(item) if isinstance(item, Number) else term_text(item)


def _word(role: str, text: str) -> str | None:
    """The one of the role's words that the text spells, in any language."""
    if role == "type":
        return meaning(text, "check.types", WORDS[role])
    return next((word for word in WORDS[role] if spells(text, f"conic.words.{word}")), None)


def _given(role: str, item: object, settings: Settings) -> Given:
    text = _text(item)
    if role == "axis" and _word("direction", text):
        role = "direction"
    if role in WORDS:
        text = one_of(f"--{role}", _word(role, text) or text, WORDS[role])
    return read_given(role, text, settings.dialect)


def _single(option: str, role: str, item: object, settings: Settings) -> Given | None:
    if item is None:
        return None
    given = read_given(role, _text(item), settings.dialect)
    if len(given.values) != 1:
        raise InputError("conic.refusal.only_one", option=option)
    return given
