"""Real roots to 50 places, from text and with the log recorded, against three peers."""

import math
import multiprocessing
import random
import shutil
import subprocess
import sys
from pathlib import Path

import flint
import sympy
from harness import Row, command_seconds, import_sympy_seconds, peak_megabytes, seconds

import exactschool

SYMPY_CAP = 20
x = sympy.Symbol("x")


def _random(degree):
    draw = random.Random(degree)
    return sympy.Poly([draw.randrange(-(2**30), 2**30) for _ in range(degree + 1)], x)


def polynomials():
    """Multiplied out, so that no solver is told the factors."""
    wilkinson = sympy.Poly(sympy.prod(x - k for k in range(1, 21)) - x**19 / 2**23, x)
    yield "x^3 - 2x - 5", sympy.Poly(x**3 - 2 * x - 5, x)
    yield "x^5 - 4x + 2", sympy.Poly(x**5 - 4 * x + 2, x)
    yield "Wilkinson 20, perturbed", wilkinson
    yield "product of (k^3 x ± 1)", sympy.Poly(sympy.prod(k**6 * x**2 - 1 for k in range(1, 21)), x)
    yield "Chebyshev 100", sympy.chebyshevt_poly(100, x, polys=True)
    yield "Laguerre 100", sympy.laguerre_poly(100, x, polys=True)
    yield "Mignotte 64", sympy.Poly(x**64 - 2 * (101 * x - 1) ** 2, x)
    yield "random 200", _random(200)
    yield "random 1000", _random(1000)
    yield "(x - 1)...(x - 160)", math.prod(sympy.Poly(x - k, x) for k in range(1, 161))
    yield "1 + 2x + ... + 1601x^1600", sympy.Poly(list(range(1601, 0, -1)), x)


def _text(poly):
    return str(poly.as_expr()).replace("**", "^")


def _refine_with_sympy(poly):
    return seconds(lambda: poly.intervals(eps=sympy.Rational(1, 10**50), fast=True))


def _sympy_seconds(poly):
    with multiprocessing.get_context("fork").Pool(1) as pool:
        try:
            return min(pool.apply_async(_refine_with_sympy, (poly,)).get(SYMPY_CAP + 2), SYMPY_CAP)
        except multiprocessing.TimeoutError:
            return SYMPY_CAP


def _flint_seconds(poly):
    integers = [int(c) for c in reversed(poly.clear_denoms()[1].all_coeffs())]
    flint.ctx.prec = 170
    return seconds(lambda: flint.fmpz_poly(integers).complex_roots())


def _pari_seconds(poly):
    script = f"""default(realprecision, 50); p = {_text(poly)};
    n = 0; t = getabstime(); until(getabstime() - t > 500, polrootsreal(p); n++);
    print((getabstime() - t) / n * 1.0)"""
    command = ["gp", "-q", "-s", "1G"]
    done = subprocess.run(command, input=script, text=True, capture_output=True, check=True)
    return float(done.stdout.split("\n")[-2].replace(" E", "e")) / 1000


def _mean(values):
    return math.exp(sum(map(math.log, values)) / len(values))


def pari_rows():
    """Each pair is timed together, as the speed of a machine drifts."""
    peer, large = "PARI polrootsreal", []
    for name, poly in polynomials():
        text = _text(poly)
        ours = seconds(lambda text=text: exactschool.roots(text, digits=50))
        is_large = poly.degree() >= 20
        row = Row(name, peer, ours, _pari_seconds(poly), 10 if is_large else None)
        if is_large:
            large.append(row)
        yield row
    ours, theirs = _mean([row.ours for row in large]), _mean([row.theirs for row in large])
    yield Row("geometric mean from degree 20 up", peer, ours, theirs, 1.5)


def rows():
    peers = {"SymPy intervals": (_sympy_seconds, 0.1), "python-flint": (_flint_seconds, 1)}
    if shutil.which("gp"):
        yield from pari_rows()
    cases = dict(polynomials())
    texts = {name: _text(poly) for name, poly in cases.items()}
    ours = {name: seconds(lambda t=t: exactschool.roots(t, digits=50)) for name, t in texts.items()}
    for peer, (measure, target) in peers.items():
        theirs = {name: measure(poly) for name, poly in cases.items()}
        yield from (Row(name, peer, ours[name], theirs[name]) for name in cases)
        yield Row("geometric mean", peer, _mean(ours.values()), _mean(theirs.values()), target)
    for name, peer, theirs, target, limit in (
        (
            "Chebyshev 100",
            "SymPy, isolation alone",
            seconds(cases["Chebyshev 100"].intervals),
            1,
            150,
        ),
        ("random 1000", "import sympy", import_sympy_seconds(), None, 500),
    ):
        memory = peak_megabytes(f"exactschool.roots({texts[name]!r}, digits=50)")
        yield Row(name, peer, ours[name], theirs, target, memory, limit)
    whole_run = command_seconds(
        Path(sys.executable).with_name("exactschool"), "roots", "x^3 - 2x - 5"
    )
    yield Row("a whole run of the command", "import sympy", whole_run, import_sympy_seconds(), 0.6)
