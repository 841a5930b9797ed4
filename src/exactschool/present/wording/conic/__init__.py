"""The wording of `conic`."""

from exactschool.log.conic import ConicExercise
from exactschool.present.document import TOPIC_WORDING, TopicWording
from exactschool.present.wording.conic import (  # noqa: F401 (they register)
    facts,
    finding,
    lines,
    polar,
    standard,
    transformation,
    turning,
)
from exactschool.present.wording.conic.answer import answer
from exactschool.present.wording.conic.figure import conic_picture
from exactschool.present.wording.conic.statement import statement

TOPIC_WORDING[ConicExercise] = TopicWording(
    readings=lambda exercise: (exercise.equation,) if exercise.equation else (),
    statement=statement,
    answer=answer,
    picture=conic_picture,
    picture_in_document=lambda log: log.result.type is not None,
)
