"""The wording of `henon`."""

from exactschool.present.wording.henon import (  # noqa: F401 (they register)
    batch,
    box,
    lesson,
    orbit,
    studies,
    trap,
)
