"""Checks what is said of the symmetry of a graph."""

from exactschool.analysis.exact import ExactReal
from exactschool.arithmetic.polynomial import X
from exactschool.arithmetic.rational_function import RationalFunction
from exactschool.checker.audit import checks, require
from exactschool.checker.curve.images import differ_at, moved
from exactschool.checker.curve.state import Discussion
from exactschool.checker.rational_terms import read_fraction
from exactschool.formula.tree import Negation, variables
from exactschool.log.curve.steps import Center, Parity, VertexForm


@checks(Discussion, Parity)
def _parity(step: Parity, state: Discussion) -> None:
    state.begin(step, "symmetry")
    domain, f, algebra = state.whole_domain, state.f, state.algebra
    if state.is_least_period:
        state.done.add("symmetry")
    require((step.image is None) == (domain.mirrored() != domain), "image")
    needs_witnesses = step.image is not None and step.kind == "neither"
    require((step.witnesses is not None) == needs_witnesses, "witnesses")
    if step.image is None:
        require(step.kind == "neither", "kind")
        return
    require(set(variables(step.image)) <= {algebra.x.name}, "image")
    claimed = {"even": f, "odd": Negation(f), "neither": step.image}[step.kind]
    for term, key in ((step.image, "image"), (claimed, "kind")):
        if state.is_rational:
            require(read_fraction(term)[0].same_as(state.fractions[0].of(-X)), key)
        else:
            algebra.require_equal(moved(f, Negation(algebra.x), algebra), term, key)
    for x, other in zip(step.witnesses or (), (f, Negation(f)), strict=False):
        require(ExactReal.rational(x) in domain and differ_at(step.image, other, x), "witnesses")


@checks(Discussion, VertexForm)
def _vertex_form(step: VertexForm, state: Discussion) -> None:
    state.begin(step, "symmetry")
    require(state.is_rational and state.fractions[0].is_polynomial and step.factor, "rule")
    p, (x, y) = state.fractions[0].top, step.vertex
    require(p == step.factor * (X * X + step.linear * X) + step.constant, "linear")
    require(X * X + step.linear * X + step.square == (X - x) ** 2, "square")
    require(p == step.factor * (X - x) ** 2 + y, "vertex")


@checks(Discussion, Center)
def _center(step: Center, state: Discussion) -> None:
    state.begin(step, "symmetry")
    require(state.is_rational, "rule")
    f, domain = state.fractions[0], state.whole_domain
    require(domain.mirrored(step.x) == domain, "x")
    require(step.left.same_as(f.of(step.x - X)), "left")
    require(step.right.same_as(f.of(step.x + X)), "right")
    top, bottom = step.right.top, step.right.bottom
    image = step.right if step.y is None else RationalFunction(2 * step.y * bottom - top, bottom)
    require(step.left.same_as(image), "y")
