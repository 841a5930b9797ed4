"""The wording of `conic`."""

from exactschool.log.conic import ConicExercise
from exactschool.present.document import TOPIC_WORDING, TopicWording
from exactschool.present.wording.conic import transformation  # noqa: F401 (it registers)
from exactschool.present.wording.conic.answer import answer
from exactschool.present.wording.conic.figure import conic_picture
from exactschool.present.wording.conic.notation import ZERO

TOPIC_WORDING[ConicExercise] = TopicWording(
    readings=lambda exercise: (exercise.equation,),
    statement=lambda exercise, page: page.say(
        "conic.statement", left=exercise.equation.left, right=exercise.equation.right or ZERO
    ),
    answer=answer,
    picture=conic_picture,
    picture_in_document=lambda log: log.result.type is not None,
)
