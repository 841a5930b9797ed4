"""Derivatives, rule by rule."""

from exactschool.topics.derivative.differentiation import (
    derivative_with_steps as derivative_with_steps,
)
