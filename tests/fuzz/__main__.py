"""Coverage-guided fuzzing, from the folder tests: `python -m fuzz READER -max_total_time=600`.

It needs `pip install atheris`. READER is terms, answers, workings, logs, sheets or batches;
further arguments go to libFuzzer.
"""

import importlib
import pkgutil
import random
import sys
import tempfile
from pathlib import Path

import atheris

with atheris.instrument_imports(include=["exactschool"]):
    import exactschool

    for module in pkgutil.walk_packages(exactschool.__path__, "exactschool."):
        if not module.name.startswith(("exactschool.sphinxext", "exactschool.arithmetic")):
            importlib.import_module(module.name)

from fuzz.mutations import changed
from fuzz.targets import SEEDS, TARGETS


def mutate(data, most, seed):
    draw = random.Random(seed)
    return changed(data, draw)[:most] if draw.random() < 0.6 else atheris.Mutate(data, most)


target = TARGETS[sys.argv[1]]
with tempfile.TemporaryDirectory() as corpus:
    seeds = SEEDS[target]()
    for number, seed in enumerate(seeds):
        Path(corpus, str(number)).write_bytes(seed)
    options = [f"-max_len={2 * max(map(len, seeds))}", "-timeout=30", *sys.argv[2:]]
    atheris.Setup([sys.argv[0], *options, corpus], target, custom_mutator=mutate)
    atheris.Fuzz()
