import random

import pytest

from fuzz.mutations import changed
from fuzz.targets import SEEDS, TARGETS


@pytest.mark.parametrize("reader", TARGETS)
def test_changed_inputs_end_in_a_result_or_one_of_our_errors(reader):
    draw, target = random.Random(reader), TARGETS[reader]
    seeds = SEEDS[target]()
    assert seeds
    for _ in range(250):
        data = changed(draw.choice(seeds), draw)
        try:
            target(data)
        except Exception as fault:
            fault.add_note(f"input: {data[:2000]!r}")
            raise
