"""Shows that there is no limit, by two sequences along which the term has different ones."""

from __future__ import annotations

from itertools import combinations

from gmpy2 import mpq

from exactschool.errors import UndefinedError
from exactschool.formula.build import scaled_term
from exactschool.formula.tree import Call, Constant, Term, map_children, subterms, variables
from exactschool.log.lim import Oscillation
from exactschool.log.step import Step
from exactschool.topics.derivative.products import Factorizer
from exactschool.topics.lim.known import is_wave
from exactschool.topics.lim.laws import is_infinite
from exactschool.topics.lim.search import LimitSearch
from exactschool.topics.working.board import numbered

_PHASES = [mpq(0), mpq(1, 2), mpq(1), mpq(3, 2), mpq(1, 4), mpq(1, 3), mpq(1, 6)]  # times π


def oscillation(term: Term, search: LimitSearch) -> Oscillation | None:
    """Looks at the points where an angle that grows without bound has made whole turns."""
    near = search.near
    angles = [p.argument for p in subterms(term) if isinstance(p, Call) and is_wave(p)]
    for angle in dict.fromkeys(angles):
        if near.definedness(angle) is not True or not is_infinite(search.tends(angle)):
            continue
        along: dict[Term, Term] = {}
        for phase in (scaled_term(turns, Constant("pi")) for turns in _PHASES):
            value = _at_phase(term, angle, phase, search)
            if value is not None and search.tends(value) is not None:
                along[phase] = value
            for first, second in combinations(along, 2):
                if search.tends(along[first]) != search.tends(along[second]):
                    facts: list[Step] = [search.fact(along[first]), search.fact(along[second])]
                    return Oscillation(angle, (first, second), substeps=numbered(facts))
    return None


def _at_phase(term: Term, angle: Term, phase: Term, search: LimitSearch) -> Term | None:
    """The term where the angle is the phase plus whole turns; None if it is not defined there."""
    algebra = search.near.algebra

    def put_in(part: Term) -> Term:
        if isinstance(part, Call) and is_wave(part):
            ratio = algebra.expand(part.argument).ratio_to(algebra.expand(angle))
            n = None if ratio is None else ratio.rational
            if n is not None and n.denominator == 1:
                return Call(part.function, scaled_term(n, phase))
        return map_children(part, put_in)

    def worked_out(part: Term) -> Term:
        if variables(part):
            return map_children(part, worked_out)
        return algebra.constant(algebra.field.value(part))

    try:
        value = worked_out(put_in(term))
        if search.near.definedness(value) is not True:
            return None
        writer = Factorizer(algebra)
        return writer.write(writer.factors(value))
    except UndefinedError:
        return None
