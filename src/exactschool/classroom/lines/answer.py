"""The answer that a working has reached, which may stand on several lines."""

from __future__ import annotations

from dataclasses import dataclass, field

from exactschool.analysis.sets import EMPTY, RealSet
from exactschool.classroom.lines.claims import Claim
from exactschool.classroom.lines.solver import union


@dataclass
class AnswerSoFar:
    """Each part is a claim with the numbers that it gives, within the domain or not."""

    goal: RealSet
    parts: list[tuple[Claim, RealSet]] = field(default_factory=list)
    numbers: RealSet = EMPTY  # of all parts
    struck: RealSet = EMPTY
    failed_checks: int = 0

    def add(self, claim: Claim, given: RealSet, is_whole: bool) -> None:
        """A line that restates the answer replaces it. One with a further value adds to it."""
        is_restated = bool(self.parts) and given <= self.numbers
        is_one_number = given.is_bounded and len(given.ends) == 1
        if is_whole:
            is_final = claim.is_conclusion or "therefore" in claim.fragment.cues
            starts_anew = is_restated or is_final or not is_one_number
        elif is_restated and given:
            # A list that is complete is written again, to pick some of its numbers.
            is_picked = len(self.parts) == 1 or self.numbers != self.goal
            starts_anew = self.goal <= self.numbers and is_picked and given != self.parts[-1][1]
        else:
            starts_anew = False
        if starts_anew:
            self.parts, self.numbers = [], EMPTY
        if starts_anew or not is_restated:
            self.parts.append((claim, given))
            self.numbers = union(self.numbers, given)

    def strike(self, numbers: RealSet) -> None:
        self.struck = union(self.struck, numbers)

    def spare(self) -> tuple[Claim, RealSet] | None:
        """The first part that has numbers which are no solutions and were never struck out."""
        for claim, given in self.parts:
            if given <= self.goal:
                continue
            extra = given - self.goal
            if not claim.is_conclusion:
                extra = EMPTY if extra <= self.struck else extra - self.struck
                if extra.is_discrete and len(extra.segments) <= self.failed_checks:
                    continue
            if extra:
                return claim, extra
        return None
