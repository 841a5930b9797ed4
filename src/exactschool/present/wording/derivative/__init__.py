"""The wording of derivatives."""

from exactschool.present.wording.derivative.rules import derivative_blocks as derivative_blocks
