"""The page on loopback: its speed, a class at once, a lost worker, and its memory (Linux)."""

import sys
import time
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import psutil
from harness import Row, import_sympy_seconds

sys.path.append(str(Path(__file__).parents[1]))
from support.serving import SLOW_LINE, serving, wait_until

TIME_LIMIT = 10
CLIENTS, REQUESTS_EACH = 30, 5
REQUESTS = 2000
MOST_GROWTH = 1.03


def rows():
    with serving("--timeout", str(TIME_LIMIT)) as server:
        wait_until_warm(server)
        yield discussion(server)
        yield whole_class(server)
        yield killed_worker(server)
        yield memory(server)


def workers(server):
    family = psutil.Process(server.process.pid).children(recursive=True)
    alive = [one for one in family if one.status() != psutil.STATUS_ZOMBIE]
    return [one for one in alive if "exactschool.processes" in " ".join(one.cmdline())]


def wait_until_warm(server):
    def is_idle():
        before = [(one.pid, one.cpu_times()) for one in workers(server)]
        time.sleep(1)
        return before == [(one.pid, one.cpu_times()) for one in workers(server)]

    wait_until(is_idle)


def timed(server, line, expected="es-answer"):
    start = time.perf_counter()
    answer = server.get(line=line)
    assert answer.status == 200 and expected in answer.html, (line, answer.status)
    return time.perf_counter() - start


def discussion(server):
    times = [timed(server, f"curve x^3/(x^2 - {n * n})", "es-figure") for n in range(1, 10)]
    return Row(
        "a discussion with its figure", "import sympy", min(times), import_sympy_seconds(), 1
    )


def whole_class(server):
    """No two lines are equal, since equal ones would be solved once for all."""

    def student(number):
        lines = (f"solve x^2 - {number}x = {turn}" for turn in range(REQUESTS_EACH))
        return max(timed(server, line) for line in lines)

    with ThreadPoolExecutor(CLIENTS + 1) as clients:
        slow = clients.submit(server.get, line=SLOW_LINE)
        time.sleep(0.5)
        longest = max(clients.map(student, range(1, CLIENTS + 1)))
        assert "The time ran out" in slow.result().text or slow.result().status == 422
    task = f"{CLIENTS} clients, none lost: the longest wait"
    return Row(task, "the job at its limit", longest, TIME_LIMIT, 1)


def killed_worker(server):
    wait_until_warm(server)
    before = workers(server)
    victim = max(before, key=lambda one: one.memory_info().rss)
    victim.kill()
    time.sleep(0.5)
    longest = max(timed(server, f"roots x^2 - {n}") for n in range(1, 20))
    wait_until(lambda: len(workers(server)) == len(before))
    assert victim not in workers(server)
    task = "a killed worker, replaced: the longest wait"
    return Row(task, "import sympy", longest, import_sympy_seconds())


def memory(server):
    """Every request is a new exercise. One in 25 has a figure, and one in 100 is a PDF."""

    def request(n):
        if n % 100 == 1:
            assert server.get("/download", line=f"x^2 = {n}", format="pdf").status == 200
        elif n % 25 == 0:
            timed(server, f"curve x + {n + 1}/x")
        elif n % 4 == 0:
            assert server.get("/reading", line=f"x^2 - {n}").status == 200
        else:
            timed(server, (f"solve 2x + {n} > 7", f"factor x^2 - {n}x", f"|x - {n}| = 3")[n % 3])

    def megabytes_after(numbers):
        with ThreadPoolExecutor(2) as clients:
            list(clients.map(request, numbers))
        family = psutil.Process(server.process.pid).children(recursive=True)
        return sum(one.memory_info().rss for one in family) / 2**20

    wait_until_warm(server)
    start = time.perf_counter()
    halfway = megabytes_after(range(REQUESTS // 2))
    at_the_end = megabytes_after(range(REQUESTS // 2, REQUESTS))
    each = (time.perf_counter() - start) / REQUESTS
    task = f"one of {REQUESTS} requests; halfway {halfway:.0f} MB"
    most = round(halfway * MOST_GROWTH)
    return Row(task, "import sympy", each, import_sympy_seconds(), None, at_the_end, most)
