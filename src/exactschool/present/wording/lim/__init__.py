"""The wording of limits."""

from exactschool.present.wording.lim import exercise  # noqa: F401 (it registers)
from exactschool.present.wording.lim.working import limit_blocks as limit_blocks
from exactschool.present.wording.lim.working import limit_box as limit_box
