"""The workers' limits hold against jobs that do not keep to them."""

import sys
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing

import psutil
import pytest

from exactschool import limits
from exactschool.web.replies import RefusalError
from exactschool.web.work import running, solving
from exactschool.web.workers import Pool
from support.serving import (
    SLOW_LINE,
    count_own_workers,
    own_pid,
    sleep,
    stay_cold,
    take_memory,
    wait_until,
    write_file,
)

on_linux = pytest.mark.skipif(sys.platform != "linux", reason="only Linux enforces this limit")


def pool_of(size, seconds=60, **more):
    return closing(Pool(size, seconds, warm_up=stay_cold, **more))


def refusal_of(pool, job, *arguments):
    with pytest.raises(RefusalError) as refused:
        pool.run(job, "en", *arguments)
    return refused.value


def test_a_job_that_ignores_the_time_limit_is_killed(monkeypatch):
    monkeypatch.setattr(running, "GRACE_SECONDS", 0.5)
    with pool_of(1, seconds=0.5) as pool:
        first = pool.run(own_pid, "en")
        assert "time limit of 0.5 s" in refusal_of(pool, sleep, 1000).message("en")
        assert not psutil.pid_exists(first)
        assert pool.run(own_pid, "en") != first


def test_an_exercise_that_runs_out_of_time_shows_so_and_keeps_its_worker(monkeypatch):
    monkeypatch.setattr(running, "GRACE_SECONDS", 60)
    with pool_of(1, seconds=1.5) as pool:
        first = pool.run(own_pid, "en")
        solved = pool.run(solving.solve, "en", SLOW_LINE)
        assert not solved.is_complete
        assert "The time ran out" in solved.printout.html
        assert pool.run(own_pid, "en") == first


def test_a_killed_worker_is_replaced_and_no_job_is_lost():
    with pool_of(1) as pool:
        first = psutil.Process(pool.run(own_pid, "en"))
        first.kill()
        assert pool.run(own_pid, "en") != first.pid


def test_a_long_job_holds_nobody_up_and_a_full_queue_is_refused():
    with ThreadPoolExecutor() as clients, pool_of(2, queue_length=1) as pool:
        # Asked for twice, it still takes one worker.
        slow = [clients.submit(pool.run, sleep, "en", 1000) for _ in range(2)]
        wait_until(lambda: pool.waiting == 2)
        assert pool.run(own_pid, "en")
        slow.append(clients.submit(pool.run, sleep, "en", 1000))
        wait_until(lambda: pool.waiting == 3)
        refusal = refusal_of(pool, own_pid)
        assert (refusal.status, refusal.reason.key) == (503, "web.refusal.busy")
        assert not any(job.done() for job in slow)


def test_a_worker_starts_no_workers_of_its_own():
    with pool_of(1) as pool:
        assert pool.run(count_own_workers, "en") == 0


@on_linux
def test_a_worker_can_neither_fill_the_memory_nor_a_file(tmp_path, caplog):
    with pool_of(1) as pool:
        assert refusal_of(pool, write_file, str(tmp_path / "file")).status == 500
        assert (tmp_path / "file").read_text() == ""
        assert "File too large" in caplog.text
        refusal = refusal_of(pool, take_memory, limits.PAGE_WORKER_BYTES)
        assert refusal.message("en") == "The memory ran out."
        assert pool.run(take_memory, "en", 1000) == 1000
