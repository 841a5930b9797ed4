"""Checks the working by which the methods of school find all zeros."""

from exactschool.analysis.region import Region
from exactschool.analysis.sets import RealSet
from exactschool.checker.audit import checks, require
from exactschool.checker.working.state import Working
from exactschool.checker.zeros.state import ZeroAccount
from exactschool.log.values import with_value
from exactschool.log.zeros import SchoolMethods


@checks(ZeroAccount, SchoolMethods)
def _school_methods(step: SchoolMethods, state: ZeroAccount) -> None:
    reading = state.exercise.function
    require(reading and step.id == 1 and state.exercise.count is None, "rule")
    assert reading is not None
    region = Region((RealSet((state.whole,)),))
    outer = Working.of(reading, region, state.exercise.digits, state.audit)
    part = outer.one_part(step.substeps, region)
    found = part.solution
    require(part.first == reading.statement and found is not None and found.is_discrete, "substeps")
    assert found is not None
    outer.check_numbers(step.zeros, found.ends, "zeros")
    state.open_factors = []
    state.solved = tuple(map(with_value, step.zeros, found.ends))
