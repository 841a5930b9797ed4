import runpy

import pytest

from support import ROOT


@pytest.mark.parametrize(
    ("name", "expected"),
    [
        ("heron", "1.41421356237309504880168872420969807856967187537695"),
        ("muller", "100  100.000000    6.000000"),
        ("trisection", "0.73908513321516064166"),
    ],
)
def test_the_script_prints_the_right_value(name, expected, capsys):
    runpy.run_path(str(ROOT / "examples" / f"{name}.py"), run_name="__main__")
    assert expected in capsys.readouterr().out
