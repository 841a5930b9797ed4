"""The tables of the reader: what each character, name and LaTeX command stands for."""

import string
from typing import Literal

from exactschool.formula.tree import FUNCTIONS

# A "mark" is a sign that is no part of a term, such as a comma or ∪. Only the tokens of an
# answer have the kinds "word" and "name".
Kind = Literal[
    "number", "fraction", "letter", "pi", "function", "sign", "relation", "junction", "mark",
    "word", "name", "end",
]  # fmt: skip

_INVISIBLE = (
    "\ufeff\u200b\u200c\u200d\u00ad\u2060\u2061\u2062\u2063\u2064\ufe0f"
    "\u200e\u200f\u061c\u202a\u202b\u202c\u202d\u202e\u2066\u2067\u2068\u2069"  # of direction
)
LOOK_ALIKES = {
    **dict.fromkeys("−–—‐‑‒﹣➖", "-"),
    **dict.fromkeys("·×⋅∙•∗⨯✕・✖", "*"),
    **dict.fromkeys("∕⁄", "/"),
    **dict.fromkeys("′’ʹ´", "'"),
    **dict.fromkeys(_INVISIBLE, " "),
    **dict(zip("【】〔〕〖〗∣│。º˚ˆ⩽⩾≦≧ℯⅇⅈ∶➕➗ϕ", "[]()()||.°°^≤≥≤≥eei:+÷φ", strict=True)),
}
RAISED_DIGITS, LOWERED_DIGITS = "⁰¹²³⁴⁵⁶⁷⁸⁹", "₀₁₂₃₄₅₆₇₈₉"
RAISED, LOWERED = RAISED_DIGITS + "⁺⁻⁽⁾ⁿˣᵗ", LOWERED_DIGITS + "ₐₖₙₜ₊₋"
TO_BASELINE = str.maketrans(RAISED + LOWERED, "0123456789+-()nxt" + "0123456789aknt+-")
FRACTIONS = "½⅓⅔¼¾⅕⅖⅗⅘⅙⅚⅐⅛⅜⅝⅞⅑⅒"

FIRST_FUNCTION_NAMES = {  # those of the first grammar
    **{name: name for name in FUNCTIONS if name != "degrees"},
    **{name: name for name in ("cbrt", "log", "lg", "cot", "sec", "csc", "coth")},
    **{f"arc{name}": f"a{name}" for name in ("sin", "cos", "tan", "sinh", "cosh", "tanh")},
    **{f"ar{name}": f"a{name}" for name in ("sinh", "cosh", "tanh")},
}
FUNCTION_NAMES = {
    **FIRST_FUNCTION_NAMES,
    **{name: name for name in ("lb", "sech", "csch", "acot", "asec", "acsc", "binom")},
    **{f"arc{name}": f"a{name}" for name in ("cot", "sec", "csc")},
    **dict.fromkeys(("ctg", "cotg", "cotan"), "cot"),
    **dict.fromkeys(("arcctg", "arccotg"), "acot"),
    **dict.fromkeys(("dbinom", "tbinom", "binomial"), "binom"),
    "tg": "tan",
    "arctg": "atan",
    "cosec": "csc",
    "ld": "lb",
    "wurzel": "sqrt",
}
GREEK_NAMES = {
    "alpha": "α", "beta": "β", "gamma": "γ", "delta": "δ", "epsilon": "ε", "varepsilon": "ε",
    "theta": "θ", "vartheta": "θ", "lambda": "λ", "mu": "μ", "xi": "ξ", "tau": "τ", "phi": "φ",
    "varphi": "φ", "omega": "ω",
}  # fmt: skip

# For each kind, the text of a token, and its further spellings with spaces between.
_SPELLINGS: dict[Kind, dict[str, str]] = {
    "sign": {
        **dict.fromkeys("+-/_‰", ""),
        "*": r"\cdot \times \ast \centerdot",
        "^": "**",
        ":": r"\colon",
        "÷": r"\div",
        "(": r"\lparen",
        ")": r"\rparen",
        "[": r"\lbrack",
        "]": r"\rbrack",
        "{": r"\{ \lbrace",
        "}": r"\} \rbrace",
        "|": r"\vert \lvert \rvert \mid",
        "°": r"\degree \textdegree deg degree degrees Grad 度",
        "%": r"\% percent Prozent",
        "!": "",
        r"\frac": r"\dfrac \tfrac \cfrac \nicefrac \sfrac",
        r"\over": "",
        r"\choose": "",
    },
    "relation": {
        "=": r"== := \coloneqq",
        "<": r"\lt &lt;",
        ">": r"\gt &gt;",
        "≤": r"<= =< \le \leq \leqq \leqslant &le;",
        "≥": r">= \ge \geq \geqq \geqslant &ge;",
        "≠": r"!= <> =/= \ne \neq \not= &ne;",
    },
    "junction": {
        "and": r"AND und UND 且 并且 ∧ & && \land \wedge",
        "or": r"OR oder ODER 或 或者 ∨ \lor \vee",
    },
    "mark": {
        **dict.fromkeys(";.又", ""),
        ",": "、",
        "'": r"\prime",
        "±": r"\pm",
        "∓": r"\mp",
        "≈": r"~= ≃ ≅ ≐ ≒ \approx \simeq",
        "∞": r"\infty inf Inf INF infinity Infinity",
        "∪": r"⋃ \cup \bigcup",
        "∩": r"⋂ \cap \bigcap",
        "∖": r"\ ⧵ \setminus \backslash \smallsetminus",
        "∈": r"∊ \in",
        "∉": r"\notin",
        "∅": r"Ø ø ⌀ \emptyset \varnothing",
        "↦": r"|-> -> → ⟼ ⟶ \mapsto \longmapsto \to \rightarrow",
        "⇒": r"=> <=> ⇔ ⟹ ⟺ ∴ \Rightarrow \Leftrightarrow \implies \iff \therefore",
        "…": r"⋯ \dots \ldots \cdots",
    },
    "pi": {"pi": r"π \pi"},
    "letter": {
        **dict.fromkeys(string.ascii_letters, ""),
        "e": r"\exponentialE",
        "i": r"\imaginaryI",
    },
}
SYMBOLS: dict[str, tuple[Kind, str]] = {
    **{
        spelling: (kind, text)
        for kind, table in _SPELLINGS.items()
        for text, others in table.items()
        for spelling in (text, *others.split())
    },
    **{f"\\{name}": ("function", meaning) for name, meaning in FUNCTION_NAMES.items()},
    **{f"\\{name}": ("letter", letter) for name, letter in GREEK_NAMES.items()},
    **dict.fromkeys(("√", "根号"), ("function", "sqrt")),
    "∛": ("function", "cbrt"),
    "∜": ("function", "qdrt"),
}
