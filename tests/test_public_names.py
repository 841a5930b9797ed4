"""The public surface can grow, but nothing may leave it: see docs/guarantees.md."""

import inspect
import pkgutil

import exactschool
from exactschool.api.options import Options
from exactschool.classroom.worksheets import SheetOptions
from exactschool.commands.table import COMMANDS
from support import assert_printout


def described(name, value):
    if inspect.isfunction(value):
        return [f"{name}({', '.join(inspect.signature(value).parameters)})"]
    if isinstance(value, exactschool.Real):
        return [name]
    own = [m for m in dir(value) if m[0] != "_" and not hasattr(Exception, m)]
    members = [(f"{name}.{member}", getattr(value, member)) for member in own]
    return [
        name,
        *(described(*pair)[0] if inspect.isfunction(pair[1]) else pair[0] for pair in members),
    ]


def test_the_public_names_and_options():
    lines = [
        line for name in exactschool.__all__ for line in described(name, getattr(exactschool, name))
    ]
    lines += [
        f"**{kind.__name__}: {', '.join(kind.__annotations__)}" for kind in (Options, SheetOptions)
    ]
    for command in COMMANDS.values():
        lines.append(" ".join(["exactschool", command.name, *command.arguments]))
        lines += [f"    --{option.name} {option.shape}".rstrip() for option in command.options]
    assert_printout("public_names.txt", "\n".join(lines) + "\n")


def test_no_module_hides_a_public_name():
    assert not {module.name for module in pkgutil.iter_modules(exactschool.__path__)} & set(
        exactschool.__all__
    )


def test_every_error_is_an_exactschool_error():
    errors = [getattr(exactschool, name) for name in exactschool.__all__ if name.endswith("Error")]
    assert errors and all(issubclass(error, exactschool.Error) for error in errors)
