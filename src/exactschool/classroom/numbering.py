"""Gathers the tasks of a group into numbered exercises, with their parts a) b) c)."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field

from gmpy2 import mpq

from exactschool.classroom.assembly import Group, OwnTask, Task, group_name
from exactschool.classroom.sources import Heading, SheetRemark


@dataclass(frozen=True)
class Numbered:
    """One task, or several as parts. These may have a `lead`, in the teacher's words."""

    number: int
    has_parts: bool
    lead: str = ""
    tasks: list[Task | OwnTask] = field(default_factory=list)

    @property
    def points(self) -> mpq:
        return sum((task.points for task in self.tasks), mpq(0))

    def lettered(self) -> Iterator[tuple[str, Task | OwnTask]]:
        """Each task after its "a)", which is empty if there are no parts."""
        for index, task in enumerate(self.tasks):
            yield (f"{group_name(index).lower()})" if self.has_parts else ""), task


def numbered(group: Group) -> list[Heading | SheetRemark | Numbered]:
    """The part a) starts an exercise, and any other letter goes on with it."""
    items: list[Heading | SheetRemark | Numbered] = []
    exercise = Numbered(0, has_parts=False)
    for item in group.items:
        if isinstance(item, Heading | SheetRemark):
            items.append(item)
        elif isinstance(item, OwnTask) and item.is_lead:
            exercise = Numbered(exercise.number + 1, has_parts=True, lead=item.text)
            items.append(exercise)
        else:
            follows_lead = exercise.has_parts and not exercise.tasks
            if item.part in ("", "a") and not follows_lead:
                exercise = Numbered(exercise.number + 1, has_parts=item.part == "a")
                items.append(exercise)
            exercise.tasks.append(item)
    return items


def exercises_in(items: Sequence[Heading | SheetRemark | Numbered]) -> list[Numbered]:
    """Without the headings and remarks between them."""
    return [item for item in items if isinstance(item, Numbered)]
