"""The text of --help, made from the table of commands."""

from collections.abc import Iterable, Sequence

from exactschool.catalogue import Phrase
from exactschool.commands.table import COMMANDS, Command
from exactschool.present.writers.wrapping import wrap

_WIDTH, _COLUMN = 80, 26


def help_text(words: Sequence[str], lang: str) -> str:
    def say(key: str) -> str:
        return Phrase(key).text(lang)

    named = [" ".join(words[:length]).lower() for length in (2, 1)]
    command = next((COMMANDS[name] for name in named if name in COMMANDS), None)
    family = [c for c in COMMANDS.values() if c.name.startswith(f"{named[1]} ")]
    commands = [command] if command else family or list(COMMANDS.values())
    if command is None:
        lines = [
            say("command.help.about"),
            "",
            f"{say('command.help.usage')} exactschool COMMAND ...",
        ]
        lines += ["", say("command.help.commands")]
        lines += _columns((c.name, say(f"{c.help}.summary")) for c in commands)
        examples = [c.examples[0] for c in commands]
    else:
        lines = [
            say(f"{command.help}.summary"),
            "",
            f"{say('command.help.usage')} {_usage(command)}",
        ]
        lines += _columns((name, say(f"{command.help}.{name}")) for name in command.arguments)
        lines += ["", say("command.help.options")]
        lines += _columns(
            (f"{'-o, ' * (o.name == 'output')}--{o.name} {o.shape}", say(o.help))
            for o in command.options
        )
        examples = list(command.examples)
    lines += ["", say("command.help.examples"), *(f"  exactschool {line}" for line in examples), ""]
    lines += wrap(say("command.help.status" if command else "command.help.more"), _WIDTH)
    return "\n".join(lines) + "\n"


def _usage(command: Command) -> str:
    required = [f"--{option.name} {option.shape}" for option in command.options if option.required]
    arguments = [name if command.needs_argument else f"[{name}]" for name in command.arguments]
    return " ".join(["exactschool", command.name, *arguments, *required, "[OPTIONS]"])


def _columns(rows: Iterable[tuple[str, str]]) -> list[str]:
    lines = []
    for name, meaning in rows:
        wrapped = [" " * _COLUMN + line for line in wrap(meaning, _WIDTH - _COLUMN)]
        if len(name) + 4 <= _COLUMN:
            lines += [f"  {name}".ljust(_COLUMN) + wrapped[0].lstrip(), *wrapped[1:]]
        else:
            lines += [f"  {name}", *wrapped]
    return lines
