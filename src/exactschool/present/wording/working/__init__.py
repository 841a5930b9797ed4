"""The wording of a working: its lines one below the other, each with its move beside it."""

from exactschool.present.wording.working import (  # noqa: F401 (they register)
    endings,
    lines,
    proofs,
    sign_table,
)
from exactschool.present.wording.working.sections import working_sections as working_sections
