"""For each reader: a function that takes bytes, and inputs to start from."""

import io
import json
import tempfile
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from pathlib import Path

import openpyxl

import exactschool
from exactschool.limits import time_limit
from support import ROOT

SECONDS = 0.4
TOPICS = ("roots", "solve", "curve", "conic", "digits", "zeros", "divide", "factor")
QUESTIONS = [
    ("roots", "(x - 1)^2 (x^2 - 2)(x^3 - x - 1)", {}),
    ("divide", "x^3 - 1 by x + 2", {}),
    ("solve", "(x + 1)/(x^2 - 3) <= 0", {}),
    ("conic", "x^2 + 4y^2 = 4", {}),
    ("conic", "xy = 1", {"part": "asymptotes"}),
    ("curve", "x^3/(x^2 - 1)", {"part": "extrema"}),
    ("curve", "x/(x^2 + 1)", {"part": "range"}),
    ("zeros", "sin(x)", {"interval": (0, 4)}),
    ("curve", "(x^2 + 1)/x", {}),
    ("solve", "1/(x - 1) = x - 1", {"lang": "de"}),
    ("solve", "cos(x) = 1/2", {"decimal": "point"}),
    ("conic", "x^2 + y^2 - 4x = 0", {"lang": "zh"}),
    ("roots", "x^3 - 1", {"complex": True}),
    ("factor", "x^3 - x", {}),
    ("digits", "exp(-10)/3", {}),
    ("derivative", "x^2 ln(x)", {"at": 1}),
    ("lim", "1/x", {"at": 0}),
]
WORKED = [
    ("solve", "sqrt(x + 2) = x", {}),
    ("solve", "(x + 1)/(x - 3) <= 2", {"lang": "de"}),
    ("solve", "2sin(2x) = 1", {}),
    ("roots", "x^4 - 3x^2 - 4", {"complex": True}),
    ("factor", "x^3 - x", {}),
    ("derivative", "x sin(2x)", {"at": 1}),
]


def _printed(report, data):
    with time_limit(5 * SECONDS):
        format = ("text", "markdown", "json")[len(data) % 3]
        assert report.render(format, ("en", "de", "zh")[len(data) // 3 % 3])


def terms(data):
    """The first byte chooses the topic. Whatever is solved must also pass `verify`."""
    topic, text = TOPICS[sum(data[:1]) % len(TOPICS)], data[1:].decode(errors="replace")
    arguments = (text, "2x - 1") if topic == "divide" else (text,)
    options = {"interval": (-2, 3)} if topic == "zeros" else {}
    try:
        solution = getattr(exactschool, topic)(*arguments, timeout=SECONDS, **options)
    except exactschool.Error as error:
        assert error.message("de") and error.message("zh") and str(error)
        return
    with suppress(exactschool.OutOfTimeError):
        _printed(solution, data)
        verdict = exactschool.verify(solution, timeout=SECONDS)
        assert verdict.status != "false", (topic, text, verdict.false_step)


def answers(data):
    topic, exercise, options = QUESTIONS[sum(data[:1]) % len(QUESTIONS)]
    with suppress(exactschool.Error):
        answer = data[1:].decode(errors="replace")
        _printed(
            exactschool.check(topic, exercise, answer=answer, timeout=SECONDS, **options), data
        )


def workings(data):
    """Each line that is called wrong has its reason."""
    topic, exercise, options = WORKED[sum(data[:1]) % len(WORKED)]
    with suppress(exactschool.Error):
        working = data[1:].decode(errors="replace")
        feedback = exactschool.check(topic, exercise, working=working, timeout=SECONDS, **options)
        assert feedback.correct == (not feedback.mistakes)
        _printed(feedback, data)


def _from_file(data, ending, read):
    with tempfile.TemporaryDirectory() as folder, suppress(exactschool.Error):
        path = Path(folder, f"input{ending}")
        path.write_bytes(data)
        _printed(read(path), data)


def logs(data):
    _from_file(data, ".json", lambda path: exactschool.show(path, steps="full", timeout=SECONDS))


def sheets(data):
    ending = ".xlsx" if data.startswith(b"PK") else ".csv" if b"topic" in data[:60] else ".txt"
    _from_file(
        data, ending, lambda p: exactschool.sheet(p, seed=1, solutions="answers", timeout=SECONDS)
    )


def batches(data):
    with ThreadPoolExecutor(1) as one:
        _from_file(
            data, ".json", lambda p: exactschool.henon.batch(p, executor=one, timeout=SECONDS)
        )


def _numbered(texts_by_choice):
    return [bytes([i]) + text.encode() for i, texts in enumerate(texts_by_choice) for text in texts]


def _workbook():
    book, file = openpyxl.Workbook(), io.BytesIO()
    for row in (("topic", "exercise", "points"), ("roots", "x^2 - 4", 2), ("digits", 0.5, None)):
        book.active.append(row)
    book.save(file)
    return file.getvalue()


_PUBLISHED_RUN = {
    "comment": "a",
    "iter": 9,
    "error": 20,
    "prec": 30,
    "keep": 2,
    "strategy": "SQUARE_ONLY",
    "support_space": [{"point": False, "mid": 0, "rad": "e"}],
    "x": {
        "kernel": {"point": True, "mid": 0.1, "rad": 0},
        "monomials": [{"point": True, "mid": 1, "rad": 0, "lambdas": [{"index": 0, "exp": 1}]}],
    },
    "y": {"kernel": {"point": False, "mid": 0, "rad": "e"}, "monomials": []},
}
SEEDS = {
    workings: lambda: _numbered(
        [
            ["D: x ≥ -2\nx + 2 = x² | -x\nx₁,₂ = 0.5 ± √2.25\nCheck x = -1: 1 = -1 ✗\nL = {2}"],
            ["Fall 1: x > 3\nx + 1 ≤ 2(x - 3) ⇔ x ≥ 7\nfür x < 3: x ≤ 7\nx < 3 oder x ≥ 7,0"],
            ["2x = π/6 + 2kπ or 2x = 150° + k·360°, k ∈ Z\nx ≈ 0.26 + kπ (rejected)"],
            ["令 u = x²\na = 1, b = -3, c = -4\nΔ = 9 + 16 = 25\nu = 4 或 u = -1\nx = ±2; x = ±i"],
            ["x(x² - 1)    take out x\n= x(x - 1)(x + 1)\n(x³ - x) : (x - 1) = x² + x"],
            ["u = x, v' = 2cos 2x\ndy/dx = (x)' sin 2x + x d/dx(sin 2x)\nf'(1) ≈ 0.08\ny = x"],
        ]
    ),
    terms: lambda: _numbered(
        [
            [
                "x³ − 2x − 5",
                r"$\frac12x^{4} = \left(x+1\right)^2$",
                "f(t) = (t-1)^3(t^2-0,5)",
                "1e-3x^5+½x",
                r"{\displaystyle f_1'(x) &= x^2 ÷ 2/3 - 10\,000 \\}",
                "f: x ↦ 〖x-1〗^2 - 1 3/4",
            ],
            ["(x+1)/(x-3) ≤ 0", "x/(x-1) = 1/(x^2-1)", "x^-2 != 4"],
            ["x^3/(x^2-1)", "y = (x^2-2)/((x^2-2)(x-1))", "1/(1/x) + x^4"],
            [
                "13x² − 6√3xy + 7y² = 16",
                "(x-1)^2/4 + y^2 = pi",
                "xy = x",
                "k: x₁² + x₂² = 4",
                "(x+y)^2 = 2x",
            ],
            [
                "sqrt(2.25) - 1.5",
                "sin 30° + |1 - e|^π",
                r"\log_2{8} + \sqrt[3]{-8}",
                "atanh(1/3)/ln 2",
                r"0.1\overline{6} : 0.(3) + 15% of 5! - \binom{5}{2} + {1 \over 2}",
                "2 ³√27 + log(8, 2) - √(3&8) + lb 8 · tg(30 deg) + arccot 1",
            ],
            ["cos(x) = x", "x tan x", "ln(x)sqrt(x - 1)", "e^x - |x| - 1", "sin²x - 1/x"],
            ["x^3 - 1", "[x+1]^2:3"],
        ]
    ),
    answers: lambda: _numbered(
        [
            ["1; ±√2; 1,32", "x_1 = 1, x2 = -sqrt(2) or x = 1.325", "{1 (double), 2^(1/2)}"],
            ["x^2 - 2x + 4 remainder -9", "x² − 2x + 4 − 9/(x+2)"],
            [
                "(-inf, -√3) ∪ [-1, √3)",
                "x < -1.73 or -1 ≤ x < sqrt 3",
                "]-∞; -1] u {2}",
                "ℝ \\ {1}",
            ],
            ["ellipse", "Kreis"],
            ["x = 0, y = 0", "y = ±x"],
            ["(√3, 3√3/2), (-√3 | -2.598)"],
            ["[-1/2; 0,5]", "-1/2 <= y <= 1/2"],
            ["0, π", "none", "0° and 180.0°", "N1(0/0), N2(3.14…|0)"],
            [
                "D = ℝ\\{0}; keine Nullstellen; H(-1/-2); T(1|2); punktsymmetrisch zum Ursprung",
                "decreasing on (-1,0) ∪ (0,1)\nconvex (f'' > 0) for x > 0. VA: x = 0, slant: y = x",
                "当 x = 1 时，极小值为 2；值域：|y| ≥ 2；x=0 (order 1)",
            ],
            ["D = IR \\ {1}; x1,2 = 1 ± √1 = 0; 2 ⇒ L = {0; 2}", "x = 2,0 (x≠1), x = 1 entfällt"],
            ["x = ±π/3 + 2kπ, k ∈ ℤ", "{x | x = ±60° + k·360°, k∈Z}", "x ∉ R_0^+ or x > 1,000"],
            ["圆：(x-2)²+y²=4，圆心 (2,0)，r=2", "a circle with center M(2|0) and radius 2"],
            ["1; (-1 ± i√3)/2 ≈ -0.5 ± 0.866i"],
            ["x³ - x = x(x-1)(x+1)"],
            ["1.51e-5", "1,513·10^-5", "0.00001513...", "0.0(3)", "0.0015%"],
            ["dy/dx = 2x ln x + x, f'(1) = 1; tangent: y = x - 1"],
            ["lim_{x→0+} 1/x = +∞; left: -inf", "does not exist"],
        ]
    ),
    logs: lambda: [
        path.read_bytes() for path in sorted((ROOT / "tests" / "format_1").glob("*.log.json"))
    ],
    sheets: lambda: [
        "# Week\n## Roots\nroots x² − 4 --points 2\ndivide x^3 - 1 by x - 1\n".encode(),
        b"solve random --level 2 --count 2\ndigits pi --space 3\n",
        "zeros cos(x) = x --interval 0 1 --digits 3\r\nconic random --kind circle\r\n".encode(
            "utf-16"
        ),
        b'A\ntopic;exercise;options;points\nroots;"0,5x^2 - 2";--digits 2;1,5\n\ncurve;random;;\n',
        _workbook(),
    ],
    batches: lambda: [
        json.dumps(
            [{"center": [0, 0], "radius": "2^-20", "bits": 30, "method": "taylor", "keep": 2}]
        ).encode(),
        json.dumps(
            [_PUBLISHED_RUN, {"radius": 0.01, "center": ["1/3", 0], "iterations": 3}]
        ).encode(),
    ],
}
TARGETS = {target.__name__: target for target in SEEDS}
