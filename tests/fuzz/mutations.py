"""Changes that keep enough of an input's form to get past the first checks."""

import json

PIECES = [
    *'0123456789xye()[]{}|^/*+-=<,.;:_ \n"#',
    *(
        "²",
        "√",
        "π",
        "½",
        "°",
        "±",
        "∞",
        "∪",
        "\\frac",
        "\\sqrt[",
        "sin",
        "tan",
        "ln",
        "exp",
        "abs",
    ),
    *"÷!%&'…≈≠∈∖∅⇒³₁又。，",
    *(
        " 000",
        ".(3)",
        "\\overline",
        "\\over ",
        "\\\\",
        "log",
        "³√",
        " 1/2",
        "x₁ = ",
        "R",
        "k",
        "y = ",
    ),
    *(" or ", " and ", " except ", "none", " max ", "(double)", "L = ", "zeros: ", " in ", " is "),
    *("^0", "^-1", "^(1/2)", "/0", "/x", "10^99", "1e-99", "^99", "--", "random", "\ufeff", "\0"),
]
VALUES = [
    *(
        None,
        True,
        False,
        0,
        1,
        -1,
        2,
        7,
        10**6,
        2**53,
        10**30,
        1.5,
        [],
        {},
        [[]],
        ["0"],
        ["1", "0"],
    ),
    *(
        "",
        "0",
        "1",
        "-1",
        "1/3",
        "9" * 400,
        "x",
        "e",
        "pi",
        "inf",
        "-inf",
        "sqrt(-1)",
        "9^9^9",
        "1/x",
    ),
]


def _places(value):
    for key in value if isinstance(value, dict) else range(len(value)):
        yield value, key
        if isinstance(value[key], dict | list):
            yield from _places(value[key])


def changed_json(data, draw):
    """One value replaced, dropped, repeated or copied from elsewhere; None if it is not JSON."""
    try:
        top = [json.loads(data)]
        places = list(_places(top))
    except (ValueError, RecursionError):
        return None
    (holder, key), (source, other) = draw.choice(places), draw.choice(places)
    match draw.randrange(5):
        case 0 if holder is not top:
            del holder[key]
        case 1 if isinstance(holder, list):
            holder.insert(key, holder[key])
        case 2:
            holder[key] = json.loads(json.dumps(source[other]))
        case 3 if isinstance(holder[key], str):
            holder[key] = changed_text(holder[key].encode(errors="replace"), draw).decode(
                errors="replace"
            )
        case _:
            holder[key] = draw.choice(VALUES)
    return json.dumps(top[0]).encode()


def changed_text(data, draw):
    for _ in range(draw.randint(1, 3)):
        start = draw.randint(min(1, len(data)), len(data))
        end = start + draw.choice([0, 0, 1, 1, 4])
        data = data[:start] + draw.choice([b"", *[draw.choice(PIECES).encode()] * 3]) + data[end:]
    return data


def changed(data, draw):
    return (draw.random() < 0.9 and data[:1] in b"[{" and changed_json(data, draw)) or changed_text(
        data, draw
    )
