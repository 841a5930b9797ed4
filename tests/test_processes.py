"""The pool of worker processes."""

import os
import subprocess
import sys
import time

import pytest

from exactschool import henon
from exactschool.processes import ProcessPool
from exactschool.topics.henon.parallel import Workers
from support import run

RUNS = [{"radius": "2^-30"}, {"radius": "2^-20"}]
# It has a thread, and no main guard.
SCRIPT = f"""
import os, threading, time, exactschool
print("once", flush=True)
threading.Thread(target=time.sleep, args=(100,), daemon=True).start()
os.register_at_fork(before=lambda: print("forked", flush=True))
print(exactschool.henon.batch({RUNS}, workers=2).status)
"""


def test_a_script_is_neither_forked_nor_run_again(tmp_path):
    (tmp_path / "script.py").write_text(SCRIPT)
    (tmp_path / "folder").mkdir()
    (tmp_path / "folder" / "signal.py").write_text("raise SystemExit")
    words = [sys.executable, tmp_path / "script.py"]
    done = subprocess.run(
        words, cwd=tmp_path / "folder", capture_output=True, text=True, timeout=100
    )
    assert (done.stdout, done.stderr) == ("once\nsolved\n", "")


def test_a_process_that_dies_loses_only_its_own_task():
    with ProcessPool(1) as pool:
        lost, later = pool.submit(os._exit, 7), pool.submit(abs, -2)
        assert "exit status 7" in str(lost.exception(100))
        assert later.result(100) == 2


def test_no_process_outlives_the_pool():
    with ProcessPool(1) as pool:
        worker = pool.submit(os.getpid).result(100)
        pool.submit(time.sleep, 10**6)
    assert worker != os.getpid()
    with pytest.raises(OSError):
        os.kill(worker, 0)


def test_the_error_of_a_task_is_its_answer():
    answers = {}
    Workers(count=2).finish(int, ["1", "x", "3"], answers.__setitem__)
    assert (answers[0], type(answers[1]), answers[2]) == (1, ValueError, 3)


def test_without_processes_the_work_is_still_done(monkeypatch, tmp_path):
    monkeypatch.setattr(sys, "executable", str(tmp_path / "missing"))
    with pytest.warns(UserWarning, match="No worker process could be started"):
        assert henon.batch(RUNS, workers=2).result == henon.batch(RUNS, workers=1).result
    text = '[{"radius": 0.1}, {"radius": 0.2}]'
    outcome = run("henon", "batch", "-", "--workers", 2, "--lang", "de", stdin=text)
    assert outcome.status == 0 and outcome.err.startswith("Es ließ sich kein")
