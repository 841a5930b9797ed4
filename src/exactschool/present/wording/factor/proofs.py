"""The wording of the proofs that a factor does not split over the rationals."""

from exactschool.arithmetic.polynomial import Polynomial, X
from exactschool.log.factor import (
    Cyclotomic,
    Eisenstein,
    Irreducible,
    NoRoot,
    NoSquare,
    Patterns,
    PrimeValue,
    Proof,
)
from exactschool.log.step import Exercise
from exactschool.present.blocks import Block, table
from exactschool.present.document import words
from exactschool.present.page import Page
from exactschool.present.wording.roots.factoring import candidates_sentence, trial_table
from exactschool.present.wording.roots.lines import Lines


@words(Irreducible)
def _irreducible(step: Irreducible, page: Page) -> list[Block]:
    lines, over = Lines(page), page.memory[Exercise].over
    for factor, proof in zip(step.factors, step.proofs, strict=True):
        stays_over_reals = isinstance(proof, NoSquare) and proof.discriminant < 0
        if proof is not None and (over == "Q" or (over == "R" and stays_over_reals)):
            _proof(factor.polynomial, proof, lines)
    return lines.blocks


def _proof(p: Polynomial, proof: Proof, lines: Lines) -> None:
    page = lines.page
    match proof:
        case NoSquare(discriminant):
            c, b, a = p.coefficients
            worked = lines.math("{b}^2 − 4·{a}·{c} = {d}", a=a, b=b, c=c, d=discriminant)
            key = "factor.proof.negative" if discriminant < 0 else "factor.proof.no_square"
            lines.sentence(key, p=p, worked=worked)
        case NoRoot(trials):
            candidates = candidates_sentence(p, [t.x for t in trials if t.x > 0], page)
            lines.blocks.append(page.sentences(lines.say("factor.proof.cubic", p=p), candidates))
            lines.blocks.append(trial_table(trials, page))
            lines.sentence("factor.proof.no_root")
        case Eisenstein(prime, shift, shifted):
            key = "factor.proof.shifted" if shift else "factor.proof.eisenstein"
            lines.sentence(key, p=p, prime=prime, moved=X + shift, shifted=shifted)
        case Cyclotomic(order):
            lines.sentence("factor.proof.cyclotomic", p=p, order=order)
        case PrimeValue(bound, at, cofactor, prime):
            key = "factor.proof.prime" if cofactor == 1 else "factor.proof.almost_prime"
            lines.sentence(key, p=p, bound=bound, at=at, cofactor=cofactor, prime=prime)
        case Patterns((pattern,)) if len(pattern.degrees) == 1:
            lines.sentence("factor.proof.modular", p=p, prime=pattern.prime)
        case Patterns(patterns):
            lines.sentence("factor.proof.patterns", p=p)
            header = [page.say("factor.proof.modulus"), page.say("factor.proof.degrees")]
            rows = [[page.box(one.prime), page.listed(one.degrees)] for one in patterns]
            lines.blocks.append(table(header, rows, left=(1,)))
            lines.sentence("factor.proof.no_degree")
