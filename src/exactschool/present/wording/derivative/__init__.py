"""The wording of derivatives."""

from exactschool.present.wording.derivative import exercise  # noqa: F401 (it registers)
from exactschool.present.wording.derivative.rules import derivative_blocks as derivative_blocks
