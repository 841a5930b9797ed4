"""The limit of a term from each side that is asked for."""

from __future__ import annotations

from dataclasses import replace

from exactschool import limits
from exactschool.analysis.exact import ExactReal
from exactschool.errors import OutOfTimeError, UndecidedError
from exactschool.formula.tree import Term, size
from exactschool.log.lim import (
    Approach,
    Indeterminate,
    Limit,
    Outside,
    Place,
    Side,
    Tends,
    sides_of,
)
from exactschool.log.step import Step
from exactschool.log.values import number_of
from exactschool.topics.lim import known, methods
from exactschool.topics.lim.dominant import take_out_the_dominant
from exactschool.topics.lim.nearby import Nearby
from exactschool.topics.lim.oscillation import oscillation
from exactschool.topics.lim.search import LimitSearch, copied
from exactschool.topics.working.board import Setting, numbered

_ENDINGS = (known.standard_limit, known.euler_limit, known.order_of_growth, known.bounded_part)
_METHODS = (
    methods.open_bars,
    known.toward_euler_limit,
    methods.as_exponential,
    known.take_out_the_tangent,
    methods.clear_double_fraction,
    methods.cancel,
    methods.under_one_root,
    methods.join_logarithms,
    methods.multiply_out,
    take_out_the_dominant,
    methods.join_powers,
    known.toward_standard_limits,
    methods.conjugate,
    methods.split_logarithms,
    methods.set_addends_aside,
    methods.simplify,
    methods.by_definition,
    methods.set_factors_aside,
    methods.hospital,
)


def limit_with_steps(
    term: Term, at: Place, side: Side, setting: Setting
) -> tuple[Limit, tuple[Step, ...]]:
    """The limit at an `ExactReal`, "inf" or "-inf", from the "left", the "right" or "both" sides.

    It is an `ExactReal`, "inf" or "-inf"; "none" if it is proved not to exist; "outside" if the
    term is not defined beside the place; or "undecided". At infinity, the side does not matter.

    The steps are one `Approach`; or two, if the sides need different workings. A side outside the
    domain does not count against a limit from "both".
    """
    limits.require_within(size(term), limits.CALCULUS_PARTS, "limits.calculus_parts")
    place = at if isinstance(at, str) else number_of(at, setting.digits)
    found: list[Limit] = []
    steps: list[Approach] = []
    for direction in sides_of(at, side):
        limit, working = _one_side(term, at, direction, setting)
        saved = limit if isinstance(limit, str) else number_of(limit, setting.digits)
        name: Side = "right" if direction > 0 else "left"
        steps.append(Approach(term, place, name, saved, substeps=copied(working)))
        found.append(limit)
    if len(steps) == 2 and replace(steps[0], side="right") == steps[1]:
        steps = [replace(steps[0], side="both")]
    return _from_both(found), numbered(list[Step](steps))


def _from_both(found: list[Limit]) -> Limit:
    inside = [limit for limit in found if limit != "outside"]
    if not inside:
        return "outside"
    if "undecided" in inside:
        return "none" if "none" in inside else "undecided"
    return inside[0] if inside[0] == inside[-1] else "none"


def _one_side(
    term: Term, at: Place, direction: int, setting: Setting
) -> tuple[Limit, tuple[Step, ...]]:
    try:
        if isinstance(at, ExactReal) and at.form is None:
            return "undecided", ()
        return _worked(term, Nearby(None if isinstance(at, str) else at.term, direction, setting))
    except OutOfTimeError:
        raise
    except UndecidedError:  # the sign of a constant
        return "undecided", ()


def _worked(term: Term, near: Nearby) -> tuple[Limit, tuple[Step, ...]]:
    definedness = near.definedness(term)
    if isinstance(definedness, Outside):
        return "outside", (definedness,)
    search = LimitSearch(near, term, _ENDINGS, _METHODS)
    found = search.find(term) if definedness else None
    if found is None:
        swing = oscillation(term, LimitSearch(near, term, _ENDINGS, _METHODS))
        return ("undecided", ()) if swing is None else ("none", (swing,))
    form = near.outcome(term)
    opening = (Indeterminate(form),) if isinstance(form, str) else ()
    return _limit(found.tends), (*opening, *found.steps)


def _limit(tends: Tends) -> Limit:
    if tends.value is None:
        return "inf" if tends.sign > 0 else "-inf"
    return ExactReal.of(tends.value)
