"""What a search for the conic with given elements comes to."""

from dataclasses import dataclass, field

from exactschool.log.conic.steps import SolveSystem
from exactschool.topics.conic.finding.knowledge import Knowledge
from exactschool.topics.conic.placement import Placement
from exactschool.topics.conic.plane import same
from exactschool.topics.conic.reduction import Equation


@dataclass(frozen=True)
class ConicCandidate:
    """A conic that has all the elements, and the way to it. A degenerate one has no `placement`."""

    equation: Equation
    placement: Placement | None
    way: Knowledge | SolveSystem


@dataclass
class Outcome:
    """`missing` has a key of `conic.missing` for each case that stayed open, with its type.

    With neither candidates nor open cases, the data disagree; perhaps only for `upright` axes.
    """

    candidates: list[ConicCandidate] = field(default_factory=list)
    missing: list[tuple[str, str]] = field(default_factory=list)
    upright: bool = False

    def add(self, candidate: ConicCandidate) -> None:
        if not any(same(candidate.equation, other.equation) for other in self.candidates):
            self.candidates.append(candidate)

    @property
    def is_conflict(self) -> bool:
        return not self.candidates and not self.missing
