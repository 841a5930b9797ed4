"""Limits, each with its reason."""

from exactschool.topics.lim.sides import limit_with_steps as limit_with_steps
