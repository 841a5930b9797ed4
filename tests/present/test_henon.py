import pytest

import exactschool
from exactschool import henon
from exactschool.errors import display_width
from support import assert_printout

SMALL = {"center": (0, 0), "radius": "0.01"}
CASES = {
    "orbit": lambda: henon.orbit(start=(0, 0), iterations=100),
    "escape": lambda: henon.orbit(start=(2, 2), iterations=100),
    "lesson": lambda: henon.box(**SMALL, iterations=3, bits=12, multiply="geobuckets"),
    "methods": lambda: henon.box(**SMALL, iterations=1, method=["frame", "affine", "interval"]),
    "trap": henon.trap,
    "picture": lambda: henon.picture(resolution=2),
    "lyapunov": lambda: henon.lyapunov(radius="2^-20", method=["frame", "interval"]),
    "partition": lambda: henon.partition(center=(0, 0), radius="0.1", iterations=3, workers=1),
    "batch": lambda: henon.batch([{"error": 20, "comment": "small"}, {"radius": 0.1}], workers=1),
}


@pytest.mark.parametrize("name", CASES)
def test_printouts(name):
    solution = CASES[name]()
    assert_printout(f"henon_{name}.txt", solution.render())
    for lang in ("de", "zh"):
        printout = exactschool.show(solution, steps="full").render(lang=lang)
        assert max(map(display_width, printout.splitlines())) <= 80


@pytest.mark.parametrize(
    ("name", "plots"),
    [("orbit", 1), ("methods", 1), ("trap", 1), ("picture", 6), ("partition", 1), ("batch", 2)],
)
def test_figures(name, plots):
    figure = CASES[name]().figure()
    assert len(figure.axes) == plots and figure.get_label()


def test_huge_bounds_are_written_short_and_outward():
    printout = str(henon.box(center=("10^500/3", 0), radius=0))
    assert "x₀ ∈ [3.3333·10⁴⁹⁹, 3.3334·10⁴⁹⁹]" in printout
