"""The command line."""

import gc
import os
import sys

from exactschool.errors import Error


def main() -> int:
    """The `exactschool` program."""
    # Figures use none of the user's settings of matplotlib, so a faulty one shall not matter.
    os.environ.update(MATPLOTLIBRC=os.devnull, MPLBACKEND="agg")
    gc.disable()  # importing makes many objects and no garbage
    try:
        if hasattr(os, "fork"):
            from exactschool.cli.watchdog import supervised as run
        else:
            from exactschool.cli.running import run_command as run
    except KeyboardInterrupt:
        return 130
    except Error as error:  # a library that cannot be trusted
        print(error, file=sys.stderr)
        return 2
    gc.freeze()
    gc.set_threshold(20_000)
    gc.enable()
    status = run(sys.argv[1:])
    gc.freeze()  # or Python, as it ends, would search all that the command loaded for garbage
    return status
