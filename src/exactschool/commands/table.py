"""Every command with its options. Each runs the public function of the same name.

Choices and ranges are checked by that function; here they only shape the help.
"""

from dataclasses import dataclass
from typing import Literal

from exactschool.api.options import DECIMAL_MARKS, DETAILS, FORMATS, LOG_BASES, PAPERS
from exactschool.catalogue import LANGUAGES


@dataclass(frozen=True)
class Option:
    """`--keep-last` is the keyword `keep_last`. `shape` has one word for each value it takes.

    A "word" is lower-cased, and "text" is passed on as typed. A `repeated` option gives a list.
    A "phrase" is a text that needs no quotes on a line: it runs on to the next option.
    """

    name: str
    shape: str
    help: str
    kind: Literal["text", "word", "whole", "seconds", "flag", "phrase"] = "text"
    required: bool = False
    repeated: bool = False


@dataclass(frozen=True)
class Command:
    """`help` is the catalogue table with its `summary`, and an entry for each of its arguments.

    The command "henon orbit" runs `exactschool.henon.orbit`.
    """

    name: str
    help: str
    arguments: tuple[str, ...]
    options: tuple[Option, ...]
    examples: tuple[str, ...]
    is_exercise: bool = True  # may stand on a sheet or in a Sphinx page
    needs_argument: bool = True  # else options may stand in for it


def choice(name: str, choices: tuple[str, ...], help: str, repeated: bool = False) -> Option:
    return Option(name, "|".join(choices), help, "word", repeated=repeated)


DIGITS = Option("digits", "N", "command.help.digits", "whole")
STEPS = choice("steps", DETAILS, "command.help.steps")
FORMAT = choice("format", FORMATS, "command.help.format")
OUTPUT = Option("output", "FILE", "command.help.output")
FIGURE = Option("figure", "FILE", "command.help.figure")
LANG = choice("lang", LANGUAGES, "command.help.lang")
DECIMAL = choice("decimal", DECIMAL_MARKS, "command.help.decimal")
LOG = choice("log", LOG_BASES, "command.help.log")
PAPER = choice("paper", PAPERS, "command.help.paper")
TIMEOUT = Option("timeout", "SECONDS", "command.help.timeout", "seconds")
ENCODING = Option("encoding", "NAME", "files.encoding_help", "word")

PRINTING = (STEPS, FORMAT, OUTPUT, FIGURE, LANG, DECIMAL, PAPER, TIMEOUT)
COMMON = (DIGITS, LOG, *PRINTING)
PARAMETER = (
    Option("parameter", "K", "families.help.parameter"),
    Option("where", "SET", "families.help.where"),
)

# DRAWING and PLACING may also stand on a line of a sheet.
DRAWING = (
    Option("count", "N", "sheet.practice.count", "whole"),
    choice("level", ("1", "2", "3"), "sheet.practice.level"),
    Option("kind", "KIND", "sheet.practice.kind", "word"),
)
PLACING = (
    Option("points", "N", "sheet.help.points"),
    Option("space", "LINES", "sheet.help.space", "whole"),
    Option("grid", "CM", "sheet.help.grid", "whole"),
)
SHEET_FORMATS = (*FORMATS, "moodle")
_SHEET = (
    Option("groups", "N", "sheet.help.groups", "whole"),
    Option("seed", "S", "sheet.help.seed", "whole"),
    choice("solutions", ("none", "answers", "worked"), "sheet.help.solutions"),
    Option("solutions-file", "FILE", "sheet.help.solutions_file"),
    Option("title", "TEXT", "sheet.help.title"),
    *PLACING,
    *(DIGITS, STEPS, choice("format", SHEET_FORMATS, FORMAT.help)),
    *(OUTPUT, LANG, DECIMAL, LOG, PAPER, TIMEOUT),
)

_MAP = (Option("a", "A", "henon.help.a"), Option("b", "B", "henon.help.b"))
_METHODS = ("frame", "taylor", "classical", "generalized", "affine", "interval")
_METHOD = (
    Option("radius-y", "R", "henon.help.radius_y"),
    Option("bits", "P", "henon.help.bits", "whole"),
    choice("method", _METHODS, "henon.help.method", repeated=True),
    choice("sweep", ("square-only", "square-first"), "henon.help.sweep"),
    Option("sweep-to", "DEGREE", "henon.help.sweep_to", "whole"),
    Option("keep", "N", "henon.help.keep", "whole"),
    choice("rounding", ("relative", "absolute"), "henon.help.rounding"),
    choice("split", ("support", "unit"), "henon.help.split"),
    Option("split-above", "R", "henon.help.split_above"),
    choice("initial", ("support", "unit", "factor", "kernel"), "henon.help.initial"),
    choice("multiply", ("hashing", "geobuckets", "insertion"), "henon.help.multiply"),
    *_MAP,
)
_AREA = Option("area", "A", "henon.help.area")
_WORKERS = Option("workers", "N", "henon.help.workers", "whole")


def _henon(name: str, options: tuple[Option, ...], *examples: str) -> Command:
    lines = tuple(f"henon {name} {example}".strip() for example in examples)
    arguments = ("FILE",) if name == "batch" else ()
    return Command(f"henon {name}", f"henon.help.{name}", arguments, options, lines, not arguments)


def _rectangle(required: bool) -> tuple[Option, Option]:
    return (
        Option("center", "X Y", "henon.help.center", required=required),
        Option("radius", "R", "henon.help.radius", required=required),
    )


def _iterations(name: str, required: bool = False) -> Option:
    return Option("iterations", "N", f"henon.help.{name}.iterations", "whole", required)


_HENON = (
    _henon(
        "orbit",
        (
            Option("start", "X Y", "henon.help.start", required=True),
            _iterations("orbit", True),
            *_MAP,
            *COMMON,
        ),
        "--start 0 0 --iterations 1000 --digits 30",
    ),
    _henon(
        "box",
        (*_rectangle(True), _iterations("box"), _AREA, *_METHOD, *COMMON),
        "--center 0 0 --radius 2^-1000 --bits 1000",
        "--center 0 0 --radius 0.01 --iterations 3 --method taylor",
    ),
    _henon(
        "picture",
        (
            choice("show", ("all", "stages", "attractor", "images"), "henon.help.show"),
            *(*_rectangle(False), _iterations("picture")),
            *(Option("resolution", "N", "henon.help.resolution", "whole"), *_METHOD, *COMMON),
        ),
        "--figure henon.png",
        "--show images --center 0 0 --radius 0.1 -o images.pdf",
    ),
    _henon(
        "trap",
        (Option("corner", "X Y", "henon.help.corner", repeated=True), *_MAP, *COMMON),
        "",
        "--corner -2 -1 --corner 2 -1 --corner 2 1 --corner -2 1",
    ),
    _henon(
        "lyapunov",
        (
            Option("center", "X Y", "henon.help.center"),
            Option("radius", "R", "henon.help.lyapunov.radius", repeated=True),
            *(_iterations("lyapunov"), _AREA, *_METHOD, *COMMON),
        ),
        "--figure growth.svg",
        "--radius 2^-20 --radius 2^-60 --radius 2^-100 --method frame --figure distances.png",
    ),
    _henon(
        "partition",
        (
            *(*_rectangle(True), _iterations("partition", True), _AREA),
            *(Option("lookback", "K", "henon.help.lookback", "whole"), _WORKERS, *_METHOD, *COMMON),
        ),
        "--center 0 0 --radius 0.4 --radius-y 0.1 --iterations 15",
    ),
    _henon(
        "batch",
        (
            *(*_MAP, _WORKERS, ENCODING),
            choice("format", (*FORMATS, "csv"), "command.help.format"),
            *(option for option in COMMON if option is not FORMAT),
        ),
        "runs.json -o runs.csv --figure runs.png",
    ),
)

_ROOTS_METHODS = (
    *("auto", "factor", "formula", "pq", "square", "horner"),
    *("sturm", "interval", "descartes"),
)
_ORDER = Option("order", "N", "derivative.help.order", "whole")
_SIDE = choice("side", ("left", "right"), "lim.help.side")


def _conic_data(shape: str, *names: str, repeated: bool = True) -> tuple[Option, ...]:
    return tuple(
        Option(name.replace("_", "-"), shape, f"conic.help.{name}", "phrase", repeated=repeated)
        for name in names
    )


# What belongs to an exercise on a conic, beside its equation.
CONIC_DATA = (
    *_conic_data("LINE", "line", repeated=False),
    *_conic_data("POINT", "tangents_from", repeated=False),
    choice("type", ("circle", "ellipse", "hyperbola", "parabola"), "conic.help.type"),
    *_conic_data("POINT", "center", "vertex", "co_vertex", "focus", "through", "diameter"),
    *_conic_data("LINE", "directrix", "asymptote", "axis", "touches"),
    choice("opens", ("up", "down", "left", "right"), "conic.help.opens"),
    *_conic_data("E", "eccentricity"),
    *_conic_data("LENGTH", "radius", "semi_major", "semi_minor", "major_axis", "minor_axis"),
    *_conic_data("LENGTH", "transverse_axis", "conjugate_axis", "focal_distance", "distance_sum"),
    *_conic_data("LENGTH", "distance_difference", "focus_to_directrix", "latus_rectum"),
)
_CONIC_METHODS = (
    choice("rotation", ("counterclockwise", "clockwise"), "conic.help.rotation"),
    choice("method", ("auto", "angle", "eigen"), "conic.help.method"),
)
_COMMANDS = (
    Command(
        "roots",
        "roots.help",
        ("POLYNOMIAL",),
        (
            Option("interval", "A B", "roots.help.interval"),
            Option("on", "SET", "roots.help.on"),
            Option("complex", "", "roots.help.complex", "flag"),
            choice("method", _ROOTS_METHODS, "roots.help.method"),
            choice("chain", ("textbook", "negated"), "roots.help.chain"),
            *PARAMETER,
            *COMMON,
        ),
        (
            'roots "x^3 - 2x - 5"',
            'roots "x² = 2x + 1" --digits 50',
            'roots "x^2 - 4x - 5" --method square',
            'roots "x^3 - 1" --complex',
            'roots "x^3 - 3x + 1" --method sturm --interval 0 2',
        ),
    ),
    Command(
        "factor",
        "factor.help",
        ("POLYNOMIAL",),
        (Option("over", "Q|R|C", "factor.help.over"), *COMMON),
        ('factor "6x^2 - x - 2"', 'factor "x^4 - 4" --over R'),
    ),
    Command(
        "divide",
        "divide.help",
        ("POLYNOMIAL", "DIVISOR"),
        COMMON,
        ('divide "x^3 - 1" "x - 1"', 'divide "x^2 - x - 6" "-2x + 1" --lang de'),
    ),
    Command(
        "conic",
        "conic.help",
        ("EQUATION",),
        (*CONIC_DATA, *_CONIC_METHODS, *PARAMETER, *COMMON),
        (
            'conic "y = x^2 - 4x + 1"',
            'conic "5x² + 4xy + 2y² = 6" --figure ellipse.svg',
            'conic --focus "(±3, 0)" --vertex "(±5, 0)"',
            'conic "r = 6/(2 + cos θ)"',
            'conic "x^2 + y^2 = 25" --line "y = x + 1" --tangents-from "(7, 1)"',
        ),
        needs_argument=False,
    ),
    Command(
        "solve",
        "solve.help",
        ("STATEMENT",),
        (
            Option("on", "SET", "solve.help.on"),
            Option("interval", "A B", "solve.help.interval"),
            choice("method", _ROOTS_METHODS, "solve.help.method"),
            *PARAMETER,
            *COMMON,
        ),
        (
            'solve "(x + 1)/(x - 3) <= 0"',
            'solve "sqrt(x + 2) = x" --lang de',
            'solve "sin(2x) = cos(x)" --on "[0, 2pi)"',
        ),
    ),
    Command(
        "curve",
        "curve.help",
        ("FUNCTION",),
        (
            Option("on", "SET", "curve.help.on"),
            Option("interval", "A B", "curve.help.interval"),
            Option("parts", "LIST", "curve.help.parts", "word"),
            *PARAMETER,
            *COMMON,
        ),
        (
            'curve "x e^(-x)"',
            'curve "x^3 - 3x" --on "[-2, 3]" --parts extrema',
            'curve "(x² − 4)/(x − 2)" --lang de -o discussion.pdf',
        ),
    ),
    Command(
        "derivative",
        "derivative.help",
        ("FUNCTION",),
        (_ORDER, Option("at", "X", "derivative.help.at"), *COMMON),
        (
            'derivative "x e^(-x)"',
            'derivative "x + 4/x" --order 2',
            'derivative "ln(sin(x))" --at pi/4',
        ),
    ),
    Command(
        "lim",
        "lim.help",
        ("TERM",),
        (Option("at", "X", "lim.help.at", required=True), _SIDE, *COMMON),
        (
            'lim "(x^2 - 4)/(x - 2)" --at 2',
            'lim "sqrt(x^2 + x) - x" --at inf',
            'lim "e^(1/x)" --at 0 --side left',
        ),
    ),
    Command(
        "zeros",
        "zeros.help",
        ("FUNCTION",),
        (
            Option("interval", "A B", "zeros.help.interval", required=True),
            choice("method", ("auto", "interval", "trisection"), "zeros.help.method"),
            Option("count", "N", "zeros.help.count", "whole"),
            *COMMON,
        ),
        (
            'zeros "cos(x) = x" --interval 0 1 --digits 20',
            'zeros "2sin(x)^2 = sin(x) + 1" --interval 0 2pi',
            'zeros "cos(3x)" --interval 0 1 --method trisection --count 1',
        ),
    ),
    Command(
        "digits",
        "digits.help",
        ("TERM",),
        (choice("method", ("auto", "series"), "digits.help.method"), *COMMON),
        ('digits "e^pi - pi" --digits 50', 'digits "ln(2)" --method series'),
    ),
    *_HENON,
    Command(
        "sheet",
        "sheet.help",
        ("FILE",),
        (*_SHEET, ENCODING),
        (
            "sheet week.txt --groups 2 -o sheet.pdf --solutions-file key.pdf",
            "sheet week.xlsx --seed 7 --format moodle -o quiz.xml",
        ),
        is_exercise=False,
    ),
    Command(
        "practice",
        "sheet.practice",
        ("TOPIC",),
        (*DRAWING, *_SHEET),
        ("practice roots --count 8 --solutions answers", "practice curve --kind hole --level 2"),
        is_exercise=False,
    ),
    Command(
        "check",
        "check.help",
        ("TOPIC", "EXERCISE"),
        (
            Option("answer", "TEXT", "check.help.answer"),
            Option("working", "LINES", "lines.help.working"),
            Option("part", "PART", "check.help.part", "word"),
            Option("interval", "A B", "check.help.interval"),
            Option("on", "SET", "roots.help.on"),
            Option("complex", "", "roots.help.complex", "flag"),
            Option("over", "Q|R|C", "factor.help.over"),
            *(_ORDER, Option("at", "X", "lim.help.at"), _SIDE),
            *CONIC_DATA,
            *PARAMETER,
            Option("digits", "N", "check.help.digits", "whole"),
            *(FORMAT, OUTPUT, LANG, DECIMAL, LOG, PAPER, TIMEOUT),
        ),
        (
            'check roots "x^2 - 2x - 1" --answer "1 ± √2"',
            'check solve "(x + 1)/(x - 3) <= 0" --answer "[-1, 3)"',
            'check curve "x/(x^2 - 1)" --part poles --answer "-1; 1"',
            'check solve "5 - 2x > 11" --working "-2x > 6 => x < -3"',
        ),
        is_exercise=False,
    ),
    Command(
        "serve",
        "web.help",
        (),
        (
            Option("port", "N", "web.help.port", "whole"),
            Option("host", "H", "web.help.host"),
            Option("no-browser", "", "web.help.no_browser", "flag"),
            Option("timeout", "SECONDS", "web.help.timeout", "seconds"),
            choice("lang", LANGUAGES, "web.help.lang"),
        ),
        ("serve", "serve --port 8080 --no-browser --timeout 10"),
        is_exercise=False,
    ),
    Command("show", "command.show", ("LOG",), PRINTING, ("show log.json --lang de",), False),
    Command(
        "verify",
        "verify.help",
        ("LOG",),
        (FORMAT, OUTPUT, LANG, TIMEOUT),
        ("verify log.json",),
        is_exercise=False,
    ),
)
COMMANDS = {command.name: command for command in _COMMANDS}
