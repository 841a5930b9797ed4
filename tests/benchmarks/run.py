"""Runs the benchmarks: `python tests/benchmarks/run.py [TOPIC ...]`.

Each `bench_TOPIC.py` beside this file has a function `rows()` that yields `harness.Row`s.
"""

import sys
from importlib import import_module
from pathlib import Path


def line(row):
    ratio = row.ours / row.theirs
    target = "" if row.most is None else f" (≤ {row.most:g}{' MISSED' * (ratio > row.most)})"
    memory = "" if row.megabytes is None else f"; {row.megabytes:.0f} MB"
    if row.most_megabytes is not None:
        memory += f" (< {row.most_megabytes}{' MISSED' * (row.megabytes >= row.most_megabytes)})"
    times = f"{row.ours:.3g} s / {row.theirs:.3g} s"
    return f"{row.task:46} {row.peer:26} {times:>24} = {ratio:.3g}{target}{memory}"


if __name__ == "__main__":
    found = sorted(path.stem for path in Path(__file__).parent.glob("bench_*.py"))
    for name in [f"bench_{topic}" for topic in sys.argv[1:]] or found:
        print(f"\n{name.removeprefix('bench_')}")
        for row in import_module(name).rows():
            print(line(row), flush=True)
