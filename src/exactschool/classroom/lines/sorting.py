"""Sorts the formulas of a working into claims about the unknown, in cases, and all the others.

Substitutions, domains, coefficients and discriminants are judged here, as they come.
"""

from __future__ import annotations

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass, field, replace

from gmpy2 import mpq

from exactschool import limits
from exactschool.analysis.expand import rational_value
from exactschool.analysis.sets import RealSet
from exactschool.arithmetic.polynomial import Polynomial
from exactschool.classroom.answers.marks import Note
from exactschool.classroom.lines import quadratics
from exactschool.classroom.lines.branches import listed_parts, polynomial_in, with_part_replaced
from exactschool.classroom.lines.claims import (
    Claim,
    NoClaimError,
    WrittenLetters,
    claim_of,
    statements_in,
)
from exactschool.classroom.lines.cutting import LineFragment
from exactschool.classroom.lines.marks import Grade, LineNote, MarkedWorking
from exactschool.classroom.lines.reading import entries_of, slip_in
from exactschool.classroom.lines.solver import bounded_effort
from exactschool.classroom.lines.task import FALSEHOOD, WorkingTask
from exactschool.errors import UndecidedError, UndefinedError
from exactschool.formula.build import rational_term
from exactschool.formula.reading.answers.lexer import WHOLE_LETTERS
from exactschool.formula.reading.answers.tree import (
    AnswerEntry,
    Bracketed,
    Forms,
    Label,
    Operand,
    all_entries,
    terms_of,
)
from exactschool.formula.reading.dialect import Dialect
from exactschool.formula.statement import Statement
from exactschool.formula.tree import Term, Variable, substitute, variables

_RECENT = 8  # quadratics that a discriminant may belong to
_FUNCTIONS = ("f", "p", "P")


@dataclass
class WorkedCase:
    """Claims that hold under one condition, or under none."""

    condition: Claim | None = None
    claims: list[Claim] = field(default_factory=list)


class Sorter:
    """After `take` has had every fragment, `cases` has the claims."""

    def __init__(self, task: WorkingTask, dialect: Dialect, marked: MarkedWorking) -> None:
        self._task, self._dialect, self._marked = task, dialect, marked
        self.cases = [WorkedCase()]
        self.lists_of_roots: list[LineFragment] = []  # with non-real ones, or with multiplicities
        self._substituted: dict[str, Term] = {}
        self._names = WrittenLetters(task.variable, task.function, self._substituted)
        self._numbers: dict[str, mpq] = {}  # the a, b and c last named
        self._quadratics: list[Polynomial] = []
        self._is_quadratic_last = False
        self._waiting: frozenset[str] = frozenset()  # cues that hold for the next formula
        self._is_checking = False
        self._left: Operand | None = None  # of the last chain, for a line that starts with "="
        self._note_quadratics(task.statement)

    def take(self, fragments: Sequence[LineFragment], is_last: bool) -> None:
        """The fragments of one line. A substitution in its remarks holds for the line itself."""
        read = [(one, entries_of(one, self._dialect, self._task.variable)) for one in fragments]
        for fragment, ways in read:
            if ways and (fragment.is_soft or fragment.is_remark or fragment.cues):
                self._take_substitution(ways[0][0], fragment)
        is_tested = False
        for fragment, ways in read:
            limits.check_time()
            if fragment.is_remark:
                continue
            self._waiting |= fragment.cues & {"case", "domain"}
            if "case" in fragment.cues and self.cases[-1].condition is not None:
                self.cases.append(WorkedCase())
            if fragment.cues & {"check", "answer", "case"}:
                self._is_checking = "check" in fragment.cues
            if not ways:
                continue
            cues = fragment.cues | self._waiting
            if self._is_checking or is_tested:
                cues |= {"check"}
            self._waiting = frozenset()
            is_tested = is_tested or fragment.is_heading
            left = self._left
            self._take_formula(replace(fragment, cues=cues), ways, is_last)
            if fragment.is_soft and fragment is not fragments[0]:
                self._left = left  # the next line does not go on with a remark

    def _take_formula(
        self, fragment: LineFragment, ways: list[tuple[AnswerEntry, ...]], is_last: bool
    ) -> None:
        entries = self._likeliest(fragment, ways)
        if not entries:
            return
        if self._task.is_equation:
            entries = tuple(_as_a_zero(entry, self._task.variable) for entry in entries)
        if fragment.goes_on and self._left is not None:
            first = entries[0]
            entries = (replace(first, operands=(self._left, *first.operands[1:])), *entries[1:])
        if not entries[0].relations:
            is_term = all(terms_of(one) for entry in entries for one in entry.operands)
            if is_term and fragment.cues - {"answer", "solution", "rejected", "fails", "verb"}:
                return  # the 4 of "subtract 4"
            if is_term and not (is_last and self._names.is_solved(entries[0])):
                fragment = replace(fragment, is_soft=True)
        if _is_for_the_marker_of_roots(entries, self._task.variable):
            self.lists_of_roots.append(fragment)
        if "domain" in fragment.cues or _is_about_the_domain(entries[0], self._task.variable):
            self._take_domain(fragment, entries)
            return
        for run in statements_in(entries, self._names):
            self._left = _left_side(run[-1])
            try:
                self._take_run(fragment, run)
            except UndecidedError:
                limits.check_time()
                self._marked.give(fragment.line, Grade.UNDECIDED)
            fragment = replace(fragment, cues=fragment.cues - {"case", "when"})

    def _likeliest(
        self, fragment: LineFragment, ways: list[tuple[AnswerEntry, ...]]
    ) -> tuple[AnswerEntry, ...]:
        """x = 1,5 gives one number or two. A reading that makes them solutions is taken."""
        for entries in ways if len(ways) > 1 else ():
            with suppress(NoClaimError, UndecidedError):
                claim = claim_of(fragment, entries, self._names)
                found = self._task.solver.numbers_of(claim, [self._task.solution], anywhere=True)
                if found and found <= self._task.solution:
                    return entries
        return ways[0]

    def _take_run(self, fragment: LineFragment, run: list[AnswerEntry]) -> None:
        if self._take_substitution(run[0], fragment):
            self._marked.give(fragment.line, Grade.RIGHT)
            return
        if (slip := self._slip(run)) is not None:
            self._take_slip(fragment, slip)
        elif all(map(self._is_about_a_quadratic, run)):
            for entry in run:
                self._take_number(fragment, entry)
        else:
            with suppress(NoClaimError):
                self._take_claim(claim_of(fragment, self._as_equations(run), self._names))

    def _slip(self, run: list[AnswerEntry]) -> Note | None:
        """f(2) and b² − 4ac count as numbers, once they can be worked out."""
        known = {letter: rational_term(value) for letter, value in self._numbers.items()}

        def as_number(operand: Operand) -> Operand:
            if isinstance(operand, Label) and operand.argument is not None:
                forms = self._names.sides(operand)
                return Forms(forms) if forms else operand
            if isinstance(operand, Forms) and len(operand.letters) > 1:
                return Forms(
                    tuple(replace(n, term=substitute(n.term, known)) for n in operand.numbers)
                )
            return operand

        with bounded_effort(), suppress(UndefinedError):
            return slip_in([replace(e, operands=tuple(map(as_number, e.operands))) for e in run])
        return None

    def _take_slip(self, fragment: LineFragment, slip: Note) -> None:
        """Numbers that differ are what a failed check, or a contradiction, is meant to show."""
        false = Claim(fragment, (FALSEHOOD,))
        is_bare = isinstance(self._left, Forms) and not self._left.letters
        if is_bare or "check" in fragment.cues or fragment.cues & {"fails", "rejected"}:
            self.cases[-1].claims.append(replace(false, slip=slip))
        elif not fragment.is_soft:
            self._marked.give(fragment.line, Grade.WRONG, slip)

    def _as_equations(self, run: list[AnswerEntry]) -> list[AnswerEntry]:
        """For "f(x) = (x − 1)(x + 2)", the zeros of that term are what is sought."""
        match run:
            case [AnswerEntry(operands=(Label(letter, (), Variable() | None, 0), *sides)) as entry]:
                is_function = letter in (*_FUNCTIONS, "y") and letter != self._task.variable
                if (
                    is_function
                    and letter not in self._substituted
                    and entry.is_equation
                    and len(sides) == 1
                    and isinstance(sides[0], Forms)
                    and sides[0].letters
                ):
                    return [replace(entry, operands=(sides[0],), relations=())]
        return run

    def _take_claim(self, claim: Claim) -> None:
        fragment = claim.fragment
        is_condition = fragment.is_heading or fragment.cues & {"case", "when", "where"}
        if is_condition and not claim.is_equation and not claim.is_conclusion:
            if self._starts_a_case(claim):
                return
            claim = replace(claim, fragment=replace(fragment, is_soft=True))
        is_new = claim.statements not in ((), (self._task.statement,)) and not claim.is_constant
        if claim.is_conclusion or is_new:
            self._is_checking = False
        self.cases[-1].claims.append(claim)
        if not claim.is_solved and not claim.is_constant:
            self._is_quadratic_last = False
            for statement in claim.statements:
                self._note_quadratics(statement)

    def _starts_a_case(self, claim: Claim) -> bool:
        """A condition behind its statement, as in "x − 1 = 2x if x ≥ 1", takes that along."""
        fragment, last = claim.fragment, self.cases[-1]
        on_this_line = [one for one in last.claims if one.line == claim.line]
        is_behind = bool(on_this_line) and not fragment.is_heading
        if "case" not in fragment.cues and (fragment.is_soft or "check" in fragment.cues):
            return False
        if is_behind and on_this_line[-1].is_solved:
            return False
        if last.claims or last.condition is not None or len(self.cases) == 1:
            self.cases.append(WorkedCase())
        self.cases[-1].condition = claim
        if is_behind:
            self.cases[-1].claims.append(last.claims.pop())
        return True

    def _take_substitution(self, entry: AnswerEntry, fragment: LineFragment) -> bool:
        """For "u = x²" or "x² = u", with a new letter. Afterwards, "u = x²" is a statement."""
        if len(entry.operands) != 2 or entry.relations != ("=",):
            return False
        for named, other in (entry.operands, entry.operands[::-1]):
            if not isinstance(named, Label) or named.argument or named.indices or named.primes:
                continue
            taken = (self._task.variable, *WHOLE_LETTERS, *_FUNCTIONS, "L", "D", "Δ", "e")
            forms = self._names.sides(other)
            if named.letter in taken or len(forms) != 1:
                continue
            is_new = named.letter not in self._substituted or fragment.is_remark
            is_plain = isinstance(forms[0].term, Variable)
            is_restated = self._substituted.get(named.letter) == forms[0].term
            in_unknown = variables(terms_of(other)[0].term) if terms_of(other) else []
            if named.letter in in_unknown or variables(forms[0].term) != [self._task.variable]:
                continue
            if is_restated or (not is_plain and (is_new or "substitute" in fragment.cues)):
                self._substituted[named.letter] = forms[0].term
                return True
        return False

    def _take_domain(self, fragment: LineFragment, entries: Sequence[AnswerEntry]) -> None:
        """Only "D = …" must be all of the truth. Other lines may give one condition each."""
        first, unknown = entries[0], Label(self._task.variable)
        is_whole = first.is_equation and _is_about_the_domain(first, self._task.variable)
        if is_whole:
            first = replace(first, operands=(unknown, *first.operands[1:]))
        entries = [replace(first, name=""), *entries[1:]]
        task, line = self._task, fragment.line
        with suppress(NoClaimError, UndecidedError):
            for run in statements_in(entries, self._names):
                if run[0].labels[:1] and run[0].labels[0].letter == "L":
                    self._take_run(replace(fragment, cues=frozenset()), run)
                    continue
                claim = claim_of(fragment, run, self._names)
                if claim.is_equation and not is_whole:
                    continue  # "x − 3 = 0" finds what is to be left out
                given = task.solver.numbers_of(claim, task.domains, anywhere=True)
                self._judge_domain(line, given, is_whole and not fragment.is_soft)

    def _judge_domain(self, line: int, given: RealSet, is_whole: bool) -> None:
        task = self._task
        if not task.domains:
            return
        if given in task.domains or (not is_whole and task.domains[-1] <= given):
            self._marked.give(line, Grade.RIGHT)
        elif not task.solution <= given:
            self._marked.give(line, Grade.WRONG, LineNote("domain", "domain_too_small"))
        elif is_whole and not given <= task.domains[0]:
            self._marked.give(line, Grade.WRONG, LineNote("domain", "domain_too_large"))

    def _note_quadratics(self, statement: Statement) -> None:
        """Also that of a side calculation, or one in a substituted letter."""
        for part in (statement, *listed_parts(statement)):
            unknown = Variable(self._task.variable)
            for term in (unknown, *self._substituted.values()):
                p = polynomial_in(with_part_replaced(part, term, unknown))
                if p is not None and p.degree == 2:
                    self._quadratics = [*self._quadratics[-_RECENT:], p]
                    self._is_quadratic_last = True

    def _is_about_a_quadratic(self, entry: AnswerEntry) -> bool:
        first = entry.operands[0] if entry.operands else None
        if not isinstance(first, Label) or first.argument is not None or first.indices:
            return False
        is_unknown = first.letter == self._task.variable or first.letter in self._substituted
        return (
            first.letter in (*quadratics.COEFFICIENTS, *quadratics.DISCRIMINANTS) and not is_unknown
        )

    def _take_number(self, fragment: LineFragment, entry: AnswerEntry) -> None:
        letter = entry.labels[0].letter
        exact = [
            operand
            for relation, operand in zip(entry.relations, entry.operands[1:], strict=True)
            if relation == "=" and operand in entry.constants
        ]
        is_given = bool(exact) and entry.relations[0] == "=" and len(terms_of(exact[0])) == 1
        value = rational_value(terms_of(exact[0])[0].term) if is_given else None
        if value is None:
            return
        if letter in quadratics.DISCRIMINANTS:
            fits = any(
                value in quadratics.discriminants_of(p, self._numbers) for p in self._quadratics
            )
            note = LineNote("wrong", "discriminant")
        else:
            if letter in self._numbers:
                self._numbers.clear()
            self._numbers[letter] = value
            fits = any(quadratics.fits_coefficients(self._numbers, p) for p in self._quadratics)
            if not fits and len(self._numbers) == 1 and letter in "ap":
                return  # the next one will tell
            note = LineNote("wrong", "coefficients")
        if fits:
            self._marked.give(fragment.line, Grade.RIGHT)
        elif self._is_quadratic_last and not fragment.is_soft:
            self._marked.give(fragment.line, Grade.WRONG, note)


def _is_about_the_domain(entry: AnswerEntry, variable: str) -> bool:
    """ "D = ℝ∖{1}" and "D: x ≠ 1" are, while "D = 25" is a discriminant."""
    if entry.name == "D":
        return True
    is_named = bool(entry.labels) and entry.labels[0].letter == "D" != variable
    last = entry.operands[-1] if entry.operands else None
    return is_named and entry.is_equation and not isinstance(last, Forms | Label)


def _is_for_the_marker_of_roots(entries: Sequence[AnswerEntry], variable: str) -> bool:
    operands = [operand for entry in all_entries(entries) for operand in entry.operands]
    in_terms = {name for one in operands if isinstance(one, Forms) for name in one.letters}
    names = in_terms | {one.letter for one in operands if isinstance(one, Label)}
    if variable in in_terms or not names <= {variable, "i", "L"}:
        return False
    return "i" in names - {variable} or any(entry.multiplicity for entry in all_entries(entries))


def _as_a_zero(entry: AnswerEntry, variable: str) -> AnswerEntry:
    """The point N(2 | 0) says that x = 2."""
    match entry.operands:
        case (Bracketed("(", (AnswerEntry(operands=(x,)), AnswerEntry(operands=(y,))), ")"),):
            if [number.term for number in terms_of(y)] == [rational_term(0)]:
                return replace(entry, operands=(Label(variable), x), relations=("=",), name="")
    return entry


def _left_side(entry: AnswerEntry) -> Operand | None:
    """A term alone is a form of the function."""
    if not entry.operands:
        return None
    return entry.operands[0] if entry.relations else Label("f", (), Variable("x"))
