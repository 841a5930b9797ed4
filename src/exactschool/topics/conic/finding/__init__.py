"""Finds the one conic that has the given elements, or says why there is not just one."""

from collections.abc import Sequence

from exactschool.analysis.radicals.field import Field
from exactschool.catalogue import Phrase
from exactschool.errors import InputError, printable
from exactschool.formula.plain import plain_text
from exactschool.log.conic.given import Given
from exactschool.topics.conic.finding.data import data_of
from exactschool.topics.conic.finding.deduction import deduce
from exactschool.topics.conic.finding.outcome import ConicCandidate, Outcome
from exactschool.topics.conic.finding.system import is_linear, through_points
from exactschool.topics.conic.plane import is_upright
from exactschool.topics.conic.squares import general_term


def find_conic(options: Sequence[Given], field: Field, four_vertices: bool) -> ConicCandidate:
    """Raises `InputError` if the data are too few, fit several conics, or disagree.

    A type that the data settle wins over one that they leave open: a focus and a directrix alone
    are those of a parabola.
    """
    outcome = _search(options, field, four_vertices)
    if outcome.is_conflict:
        raise _disagreement(list(options), field, four_vertices, outcome.upright)
    found = outcome.candidates
    if len(found) > 1:
        raise _several(found, field)
    kinds = {one.placement.type for one in found if one.placement}
    for kind, key in reversed(outcome.missing):
        if not found or kind in kinds:
            raise InputError("conic.refusal.too_few", missing=Phrase(f"conic.missing.{key}"))
    return found[0]


def _search(options: Sequence[Given], field: Field, four_vertices: bool) -> Outcome:
    data = data_of(options, field)
    return through_points(data, field) if is_linear(data) else deduce(data, field, four_vertices)


def _several(found: Sequence[ConicCandidate], field: Field) -> InputError:
    conics = [one.placement for one in found if one.placement]
    equations = []
    for conic in conics:
        if is_upright(conic.direction):
            text = " = ".join(map(plain_text, conic.standard_form().sides))
        else:
            text = f"{plain_text(general_term(conic.equation, field))} = 0"
        equations.append(printable(text, 100))
    choice = "further"
    if len({conic.type for conic in conics}) > 1:
        choice = "type"
    elif all(is_upright(conic.direction) for conic in conics):
        if len({bool(conic.direction[0].sign()) for conic in conics}) == len(conics):
            choice = "axis"
        elif conics[0].type == "parabola":
            choice = "opens"
    return InputError(
        "conic.refusal.several",
        equations="\n  ".join(equations),
        choice=Phrase(f"conic.choice.{choice}"),
    )


def _disagreement(
    options: list[Given], field: Field, four_vertices: bool, upright: bool
) -> InputError:
    """Names options that disagree, none of which can be left out."""
    for given in reversed(list(options)):
        others = [other for other in options if other is not given]
        outcome = _search(others, field, four_vertices)
        if others and outcome.is_conflict and (upright or not outcome.upright):
            options, upright = others, outcome.upright
    *others_typed, last = map(_typed, options)
    if not others_typed:
        return InputError("conic.refusal.impossible", item=last)
    key = "conic.refusal.disagree_upright" if upright else "conic.refusal.disagree"
    return InputError(key, item=last, others=" ".join(others_typed))


def _typed(given: Given) -> str:
    option = "axis" if given.role == "direction" else given.role.replace("_", "-")
    text = printable(given.text, 40)
    return f"--{option} {text}" if text.isalnum() else f'--{option} "{text}"'
