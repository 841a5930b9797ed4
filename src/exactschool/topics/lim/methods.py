"""The methods that rewrite a term whose limit is not evident. Each gives the ways that it sees."""

from __future__ import annotations

from collections.abc import Iterator

from exactschool.analysis.expand import rational_value
from exactschool.analysis.one_fraction import addends
from exactschool.analysis.region import Region
from exactschool.arithmetic.polynomial import Polynomial
from exactschool.formula.build import (
    negated,
    opposite,
    power_term,
    product_term,
    rational_term,
    replaced,
    sum_term,
)
from exactschool.formula.tree import (
    Call,
    Constant,
    Logarithm,
    Negation,
    Power,
    Product,
    Quotient,
    Sum,
    Term,
    map_children,
    size,
    subterms,
    variables,
)
from exactschool.log.derivative import handy_form
from exactschool.log.lim import Form, Hospital, Move, Transform
from exactschool.topics.derivative.differentiation import derivative_with_steps
from exactschool.topics.derivative.products import Factorizer, Factors
from exactschool.topics.lim.dominant import Parter
from exactschool.topics.lim.laws import is_infinite, is_ordinary, is_zero
from exactschool.topics.lim.search import LimitSearch, Line
from exactschool.topics.lim.writing import fixed_exponent, written_factors
from exactschool.topics.working.expansion import ONE, is_exponential, root_index

Ways = Iterator[list[Line]]

_E = Constant("e")


def open_bars(term: Term, form: Form | None, search: LimitSearch) -> Ways:
    """|u| is u or −u, by the sign of u on this side. So is √(u²)."""

    def opened(part: Term) -> Term:
        part = map_children(part, opened)
        match part:
            case Call("abs", u) if variables(u) and (sign := search.near.sign(u)):
                return u if sign > 0 else negated(u)
            case Call("sqrt", Power(u, n)) if fixed_exponent(n) == 2:
                sign = search.near.sign(u)
                return part if not sign else u if sign > 0 else negated(u)
        return part

    if opened(term) != term:
        yield [Transform(opened(term), "open_bars")]


def by_definition(term: Term, form: Form | None, search: LimitSearch) -> Ways:
    """tan as sin/cos beside its pole, sinh and cosh far out, and a logarithm's varying base."""

    def spelled_out(part: Term) -> Term:
        part = map_children(part, spelled_out)
        is_large = bool(variables(part)) and is_infinite(search.near.evident(part))
        match part:
            case Call("tan", u) if is_large:
                return Quotient(Call("sin", u), Call("cos", u))
            case Call("sinh" | "cosh" as function, u) if is_large:
                falling = Power(_E, negated(u))
                signed = falling if function == "cosh" else Negation(falling)
                return Quotient(Sum((Power(_E, u), signed)), rational_term(2))
            case Logarithm(base, u) if variables(base):
                return Quotient(Call("ln", u), Call("ln", base))
        return part

    if spelled_out(term) != term:
        yield [Transform(spelled_out(term), "definition")]


def as_exponential(term: Term, form: Form | None, search: LimitSearch) -> Ways:
    """uᵛ = e^(v·ln u)."""
    if isinstance(term, Power) and form in ("1^inf", "0^0", "inf^0"):
        writer = Factorizer(search.near.algebra)
        exponent = written_factors(Product((term.exponent, Call("ln", term.base))), writer)
        yield [Transform(Power(_E, writer.write(exponent)), "as_exponential")]


def join_powers(term: Term, form: Form | None, search: LimitSearch) -> Ways:
    """2ˣ/3ˣ = (2/3)ˣ, and eˣ/e^(x²) = e^(x − x²)."""
    if not isinstance(term, Product | Quotient):
        return
    algebra, writer = search.near.algebra, Factorizer(search.near.algebra)
    factors = written_factors(term, writer)
    powers = [(b, n) for b, n in factors.powers.items() if isinstance(b, Power)]
    powers = [(power, n) for power, n in powers if variables(power.exponent)]
    if len(powers) < 2:
        return
    rest = factors * writer.of({power: -n for power, n in powers})
    first = powers[0][0].exponent
    ratios = [algebra.expand(p.exponent).ratio_to(algebra.expand(first)) for p, _ in powers]
    bases = [
        Power(power.base, algebra.constant(ratio * n))
        for (power, n), ratio in zip(powers, ratios, strict=True)
        if ratio is not None
    ]
    if len(bases) == len(powers):
        joined = Power(writer.write(written_factors(Product(tuple(bases)), writer)), first)
    else:
        logs = [Product((rational_term(n), p.exponent, Call("ln", p.base))) for p, n in powers]
        joined = Power(_E, algebra.tidy(sum_term(logs)))
    yield [Transform(product_term([writer.write(rest), joined]), "power_laws")]


def under_one_root(term: Term, form: Form | None, search: LimitSearch) -> Ways:
    """√a/b = ±√(a/b²), where a tends to 0. L'Hôpital's rule would never get rid of that root."""
    if form not in ("0/0", "0*inf"):
        return
    writer = Factorizer(search.near.algebra)
    factors = written_factors(term, writer)
    radicands = [base for base, n in factors.powers.items() if n.denominator == 2]
    if any(is_zero(search.tends(u)) and u != search.near.x for u in radicands):
        sign = search.near.sign(term)
        root = Call("sqrt", writer.write(writer.raised(factors, 2)))
        if sign:
            yield [Transform(root if sign > 0 else Negation(root), "one_root")]


def clear_double_fraction(term: Term, form: Form | None, search: LimitSearch) -> Ways:
    """(a/b)/(c/d) = ad/(bc)."""
    if not isinstance(term, Quotient):
        return
    writer = Factorizer(search.near.algebra)
    sides = [written_factors(side, writer).powers for side in (term.top, term.bottom)]
    if any(n < 0 and not is_exponential(base) for side in sides for base, n in side.items()):
        yield [Transform(writer.write(written_factors(term, writer)), "simplify")]


def cancel(term: Term, form: Form | None, search: LimitSearch) -> Ways:
    """Factors the numerator and the denominator, and cancels what they share."""
    if not isinstance(term, Quotient) or (form != "0/0" and search.near.place is None):
        return
    writer = _writer_for(term, search)
    top, bottom = writer.factors(term.top), writer.factors(term.bottom)
    whole = top * writer.raised(bottom, -1)
    cancelled = writer.cancelled(whole)
    shared = [base for base in top.powers if base in bottom.powers]
    if cancelled is whole and all(is_ordinary(search.near.evident(base)) for base in shared):
        return
    factored = Quotient(writer.write(top), writer.write(bottom))
    last = Transform(writer.write(cancelled), "cancel")
    if _outline(factored, writer) == _outline(term, writer) or factored == last.after:
        yield [last]
    else:
        is_compound = any(n < 0 for n in (*top.powers.values(), *bottom.powers.values()))
        yield [Transform(factored, "one_fraction" if is_compound else "factor"), last]


def simplify(term: Term, form: Form | None, search: LimitSearch) -> Ways:
    """Puts a sum on one denominator, takes out its common factor, or clears a double fraction."""
    if not isinstance(term, Sum | Product | Quotient):
        return
    writer = _writer_for(term, search)
    factors = writer.cancelled(writer.factors(term))
    after = writer.write(factors)
    if isinstance(term, Sum) and any(
        n < 0 and not is_exponential(b) for b, n in factors.powers.items()
    ):
        between = writer.taken_out(term)
        if between is None or size(between) <= size(after):
            yield [Transform(after, "one_fraction")]
        else:
            yield [Transform(between, "one_fraction"), Transform(after, "simplify")]
    elif isinstance(term, Sum) and len(factors.powers) > 1:
        yield [Transform(after, "factor")]
    elif (
        search.near.evident(after)
        or size(after) < size(term) - 1
        or _fractions(after) < _fractions(term)
    ):
        yield [Transform(after, "simplify")]


def multiply_out(term: Term, form: Form | None, search: LimitSearch) -> Ways:
    """For a sum in which the largest terms cancel."""
    if isinstance(term, Sum) and size(after := search.near.algebra.tidy(term)) < size(term):
        yield [Transform(after, "expand")]


def conjugate(term: Term, form: Form | None, search: LimitSearch) -> Ways:
    """Extends a difference with a root so that (a − b)(a + b) = a² − b² removes the root."""
    sides = [term.top, term.bottom] if isinstance(term, Quotient) else [term, ONE]
    for index, side in enumerate(sides):
        for bracket in side.factors if isinstance(side, Product) else [side]:
            partner = _partner(bracket, search) if isinstance(bracket, Sum) else None
            if partner is None:
                continue
            extended = [product_term([one, partner]) for one in sides]
            worked = list(extended)
            others = side.factors if isinstance(side, Product) else ()
            product = search.near.algebra.tidy(Product((bracket, partner)))
            worked[index] = product_term([*(f for f in others if f is not bracket), product])
            yield [
                Transform(Quotient(*extended), "conjugate"),
                Transform(Quotient(*worked), "expand"),
            ]


def join_logarithms(term: Term, form: Form | None, search: LimitSearch) -> Ways:
    """ln a − ln b = ln(a/b). A term u beside a logarithm is ln eᵘ."""
    writer = Factorizer(search.near.algebra)
    if not isinstance(term, Sum) or form != "inf-inf":
        return
    inside, others, count = writer.of({}), [], 0
    for addend in term.terms:
        factors = written_factors(addend, writer)
        n = factors.coefficient.rational
        match list(factors.powers.items()):
            case [(Call("ln", u), 1)] if n is not None and n.denominator == 1:
                inside *= writer.raised(written_factors(u, writer), int(n))
                count += 1
            case _:
                others.append(addend)
    if count > 1:
        yield [Transform(sum_term([*others, Call("ln", writer.write(inside))]), "log_laws")]


def split_logarithms(term: Term, form: Form | None, search: LimitSearch) -> Ways:
    """ln(1 + eˣ) = x + ln(e⁻ˣ + 1)."""
    if form != "inf-inf":
        return
    for part in subterms(term):
        if isinstance(part, Call) and part.function == "ln" and variables(part):
            parter = Parter(search)
            dominant, rest = parter.parted(part.argument)
            match parter.writer.write(dominant):
                case Power(Constant("e"), exponent):
                    equal = Sum((exponent, Call("ln", parter.writer.write(rest))))
                    yield [Transform(replaced(term, part, equal), "log_laws")]


def set_addends_aside(term: Term, form: Form | None, search: LimitSearch) -> Ways:
    """In ∞ − ∞, the terms whose limits are numbers stand apart."""
    if form != "inf-inf":
        return
    plain = [part for part in addends(term) if not is_infinite(search.tends(part))]
    large = [part for part in addends(term) if part not in plain]
    if len(large) > 1 and any(map(variables, plain)):
        yield [Transform(Sum((Sum(tuple(large)), *plain)), "regroup")]


def set_factors_aside(term: Term, form: Form | None, search: LimitSearch) -> Ways:
    """The factors whose limits are numbers other than 0 stand apart."""
    if not isinstance(term, Product | Quotient):
        return
    writer = Factorizer(search.near.algebra)
    factors = written_factors(term, writer)
    aside = {b: n for b, n in factors.powers.items() if is_ordinary(search.tends(b))}
    rest = {b: n for b, n in factors.powers.items() if b not in aside}
    if aside and rest:
        pair = writer.write(Factors(factors.coefficient, aside)), writer.write(writer.of(rest))
        yield [Transform(Product(pair), "regroup")]


def hospital(term: Term, form: Form | None, search: LimitSearch) -> Ways:
    """L'Hôpital's rule. For 0·∞, one of the factors goes into the denominator first."""
    if isinstance(term, Quotient) and form in ("0/0", "inf/inf"):
        yield from _derivatives(term, form, search)
    if not isinstance(term, Product) or form != "0*inf":
        return
    writer = Factorizer(search.near.algebra)
    small = product_term(f for f in term.factors if is_zero(search.tends(f)))
    large = product_term(f for f in term.factors if not is_zero(search.tends(f)))
    choices: list[tuple[Term, Term, Form]] = [(small, large, "0/0"), (large, small, "inf/inf")]
    for top, other, new_form in sorted(choices, key=lambda choice: _has_an_inverse(choice[1])):
        bottom = writer.write(writer.raised(written_factors(other, writer), -1))
        if search.near.sign(other):
            move: Move = "as_quotient"
            for lines in _derivatives(Quotient(top, bottom), new_form, search):
                yield [Transform(Quotient(top, bottom), move), *lines]


def _derivatives(term: Quotient, form: Form, search: LimitSearch) -> Ways:
    near = search.near
    top, bottom = (
        handy_form(derivative_with_steps(side, Region(), near.setting)[1])
        for side in (term.top, term.bottom)
    )
    if near.sign(bottom):
        yield [Hospital(form, top, bottom)]


def _has_an_inverse(term: Term) -> bool:
    """Whether it has a logarithm or an arc, which gets simpler only in the numerator."""
    names = [part.function for part in subterms(term) if isinstance(part, Call)]
    return any(name in ("ln", "atan", "asin", "acos") for name in names)


def _partner(bracket: Sum, search: LimitSearch) -> Term | None:
    """a + b for a − b with square roots, and a² + ab + b² with cube roots."""
    outcome = search.outcome(bracket)
    if outcome != "inf-inf" and (isinstance(outcome, str) or not is_zero(outcome)):
        return None
    writer = Factorizer(search.near.algebra)
    for addend in bracket.terms:
        factors = written_factors(addend, writer)
        roots = [power_term(b, n) for b, n in factors.powers.items() if not is_exponential(b)]
        index = max(map(root_index, roots), default=1)
        rest = sum_term(part for part in bracket.terms if part is not addend)
        a, b = (
            (addend, opposite(rest))
            if not isinstance(addend, Negation)
            else (rest, negated(addend))
        )
        if index in (2, 3):
            partner = sum_term([a, b])
            if index == 3:
                partner = search.near.algebra.tidy(
                    Sum((power_term(a, 2), Product((a, b)), power_term(b, 2)))
                )
            tends = search.tends(partner)
            return None if tends is None or is_zero(tends) else partner
    return None


def _writer_for(term: Term, search: LimitSearch) -> Factorizer:
    """It splits off x − a at a rational place a."""
    place = search.near.place
    a = None if place is None else rational_value(place)
    writer = Factorizer(search.near.algebra, [] if a is None else [Polynomial([-a, 1])])
    writer.keep_brackets_of(term, denominators=False)
    return writer


def _outline(term: Quotient, writer: Factorizer) -> list[object]:
    """What changes if a numerator or a denominator is factored, and not just written anew."""
    sides = [written_factors(side, writer) for side in (term.top, term.bottom)]
    return [(one.coefficient.rational, sorted(one.powers.values())) for one in sides]


def _fractions(term: Term) -> int:
    return sum(isinstance(p, Quotient) and bool(variables(p.bottom)) for p in subterms(term))
