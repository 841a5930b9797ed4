"""The program as a process: signals, pipes, locales, and calls that Python cannot interrupt."""

import os
import signal
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor

import pytest

from exactschool.commands.call import read_line
from support.exercises import ONE_FOR_EACH_TOPIC
from support.tools import COMMAND, missing, program

posix_only = pytest.mark.skipif(not hasattr(os, "fork"), reason="needs fork")

# Stands in for the search: it would take hours, in one call into C or in a loop in Python.
STUCK = """
import sys, gmpy2
from exactschool.cli import main
from exactschool.topics.roots import isolate
def stuck(*_):
    print("stuck", file=sys.stderr, flush=True)
    {work}
isolate.sturm_count = stuck
sys.exit(main())
"""
IN_C = "gmpy2.powmod(3, gmpy2.mpz(7) ** 10**6, gmpy2.mpz(11) ** 10**6)"
IN_PYTHON = "while True: pass"


def start_stuck(work, *options):
    command = [sys.executable, "-c", STUCK.format(work=work), "roots", "x^3 - 2x - 5", *options]
    process = subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.PIPE, text=True)
    assert process.stderr.readline() == "stuck\n"
    return process


@posix_only
@pytest.mark.parametrize("work", [IN_C, IN_PYTHON])
def test_the_timeout_holds_inside_one_long_call(work):
    process = start_stuck(work, "--timeout", "1")
    out, err = process.communicate(timeout=60)
    assert process.returncode == 3
    assert "3. Build the Sturm chain" in out and "Undecided" in out
    assert err == "The time limit of 1 s has passed. Allow more with --timeout.\n"


@posix_only
@pytest.mark.parametrize("work", [IN_C, IN_PYTHON])
def test_ctrl_c_ends_it_cleanly(work):
    process = start_stuck(work)
    process.send_signal(signal.SIGINT)
    assert process.communicate(timeout=60) == ("", "Interrupted.\n")
    assert process.returncode == 130


@pytest.mark.skipif(sys.platform != "linux", reason="SIGIO ends a process on Linux")
def test_killing_the_command_leaves_no_worker_behind():
    process = start_stuck(IN_C)
    process.kill()
    assert process.communicate(timeout=60) == ("", "")  # a worker would hold the pipes open


def test_a_closed_pipe_is_no_error():
    reader, writer = os.pipe()
    os.close(reader)
    done = subprocess.run(
        [COMMAND, "roots", "x^2 - 2", "--digits", "100000"], stdout=writer, stderr=subprocess.PIPE
    )
    os.close(writer)
    assert (done.returncode, done.stderr) == (0, b"")


def test_a_plain_exercise_loads_no_heavy_library():
    script = (
        "import sys, exactschool; str(exactschool.roots('x^4 - 10x^2 + 1')); print(*sys.modules)"
    )
    loaded = subprocess.run(
        [sys.executable, "-c", script], capture_output=True, text=True
    ).stdout.split()
    assert "gmpy2" in loaded and not {"sympy", "matplotlib", "typst", "sphinx"} & set(loaded)


def test_roots_as_text_loads_nothing_for_figures_sets_or_long_division():
    script = "import sys, exactschool; str(exactschool.roots('x^3 - 2x - 5')); print(*sys.modules)"
    done = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True)
    loaded = {name.removeprefix("exactschool.") for name in done.stdout.split()}
    assert "topics.roots" in loaded
    assert not loaded & {"present.plot", "analysis.sets", "log.divide"}


def everything():
    solutions = [read_line(line).run() for line in ONE_FOR_EACH_TOPIC.values()]
    return [solution.render("json") + solution.render("text") for solution in solutions]


def test_threads_get_the_same_results():
    with ThreadPoolExecutor(4) as pool:
        together = list(pool.map(lambda _: everything(), range(4)))
    assert together == [everything()] * 4


@pytest.mark.parametrize(
    ("seed", "place", "charset"), [("1", "de_DE", "UTF-8"), ("2", "tr_TR", "ISO-8859-9")]
)
def test_hash_seed_and_locale_change_nothing(seed, place, charset, tmp_path):
    name = f"{place}.{charset}"
    subprocess.run(
        [program("localedef"), "-i", place, "-f", charset, tmp_path / name], capture_output=True
    )
    if not (tmp_path / name / "LC_NUMERIC").exists():
        missing("the source of the locales")
    script = f"""
import locale, sys
locale.setlocale(locale.LC_ALL, "")
assert locale.localeconv()["decimal_point"] == ","
from exactschool.commands.call import read_line
for line in {list(ONE_FOR_EACH_TOPIC.values())}:
    solution = read_line(line).run()
    sys.stdout.buffer.write((solution.render("json") + solution.render("text")).encode())
"""
    settings = {"PYTHONHASHSEED": seed, "LC_ALL": name, "LOCPATH": str(tmp_path)}
    done = subprocess.run(
        [sys.executable, "-c", script], env=os.environ | settings, capture_output=True
    )
    assert done.stdout.decode() == "".join(everything()), done.stderr
