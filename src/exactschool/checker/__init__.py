"""Checks the certificates in a log. It imports no solver."""

from exactschool.checker.audit import (
    OPENINGS,
    Audit,
    FalseClaimError,
    Finding,
    StoppedError,
    require,
)
from exactschool.log.step import TOPIC_MODULES, Log, load_topic


def check_log(log: Log) -> tuple[Audit, Finding | None]:
    """What was checked, and the first claim that is false."""
    load_topic(__name__, TOPIC_MODULES[log.input.topic])
    audit = Audit()
    try:
        with audit.at("input"):
            state = OPENINGS[type(log.input)](log.input, audit)
        audit.run(log.steps, state, finished=False)
        with audit.at("result"):
            if log.status == "out_of_time":
                audit.leave_unproved("verify.unfinished")
            else:
                state.finish()
                audit.result = state.proved_result()
                require(log.result == audit.result)
                require(log.status == ("undecided" if state.is_open() else "solved"), "status")
    except FalseClaimError as false:
        return audit, false.finding
    except StoppedError:
        audit.stopped = True
    return audit, None
