"""Solves and verifies an exercise while its page is read. The doctree keeps only the log."""

from collections.abc import Callable
from typing import Any, ClassVar

from docutils import nodes
from docutils.parsers.rst import directives
from sphinx.util import logging
from sphinx.util.docutils import SphinxDirective, SphinxRole

from exactschool.api.logs import Verdict
from exactschool.api.options import DETAILS, LOG_BASES
from exactschool.api.solution import Solution
from exactschool.catalogue import LANGUAGES
from exactschool.classroom.orders import drawn_call, read_order
from exactschool.classroom.seeds import dealer_for, read_seed
from exactschool.commands.call import CommandCall, read_line, split_line
from exactschool.errors import Error, InputError
from exactschool.present.document import answer_in_a_line
from exactschool.present.page import plain

_NOT_IN_A_PAGE = ("output", "figure", "format", "paper")
_ANSWER = "exactschool"

logger = logging.getLogger(__name__)


class exercise(nodes.General, nodes.Element):
    """Has the attributes `log`, `settings` and `solution`."""


def is_answer(node: nodes.Node) -> bool:
    """Whether the role made it. Then it has the attributes `log` and `settings`.

    It is an ordinary node with the answer as plain text, since Sphinx copies a heading to places
    that no extension gets to typeset, such as the page's title and the links to it.
    """
    return isinstance(node, nodes.inline) and _ANSWER in node


def _solved(line: str, language: str, options: dict[str, Any]) -> Solution[Any]:
    """The line's own options win over those of the directive."""
    call = _call(line, options.pop("seed", 1))
    if not call.command.is_exercise:
        raise InputError("sphinx.no_exercise", command=call.command.name)
    for name in call.options.keys() & _NOT_IN_A_PAGE:
        raise InputError("sphinx.option", option=f"--{name}")
    solution = call.run(**{"lang": _our_language(language), **options})
    assert isinstance(solution, Solution)
    Verdict(solution._log, solution._settings)._require_showable()
    return solution


def _attributes(solution: Solution[Any]) -> dict[str, Any]:
    return {"log": solution.render("json"), "settings": solution._settings}


def _call(line: str, seed: int | str) -> CommandCall:
    """The same random line with the same seed is the same exercise, on any page."""
    words = split_line(line)
    if [word.lower() for word in words[1:2]] != ["random"]:
        return read_line(line)
    order = read_order(0, words)
    assert order.wish is not None
    if order.count != 1:
        raise InputError("sphinx.option", option="--count")
    drawn = dealer_for(read_seed(seed) if isinstance(seed, str) else seed).deal(order.wish, 0)
    return drawn_call(order.call.command, drawn, order.call.options)


def _our_language(language: str) -> str:
    return language[:2] if language[:2] in LANGUAGES else "en"


def warn(error: Error, location: Any) -> None:
    *place, cause = str(error).split("\n")
    logger.warning("%s", "\n".join([cause, *place]), location=location, type="exactschool")


def _one_of(*choices: str) -> Callable[[str], str]:
    return lambda argument: directives.choice(argument, choices)


def _seed(argument: str) -> int | str:
    """A code is read with the exercise, so that a wrong one is reported like any other fault."""
    text = directives.unchanged_required(argument).strip()
    return text if text[:1].isalpha() else directives.nonnegative_int(text)


class ExerciseDirective(SphinxDirective):
    required_arguments = 1
    final_argument_whitespace = True
    option_spec: ClassVar[dict[str, Callable[[str], Any]]] = {
        "steps": _one_of(*DETAILS),
        "solution": _one_of("shown", "folded", "hidden"),
        "digits": directives.nonnegative_int,
        "seed": _seed,
        "lang": _one_of(*LANGUAGES),
        "log": _one_of(*LOG_BASES),
    }

    def run(self) -> list[nodes.Node]:
        options, line = dict(self.options), self.arguments[0]
        shown = options.pop("solution", "shown")
        try:
            solution = _solved(line, self.config.language, options)
            node = exercise(line, solution=shown, **_attributes(solution))
        except Error as error:
            warn(error, self.get_location())
            return [nodes.literal_block(line, line, language="text")]
        self.set_source_info(node)
        return [node]


class AnswerRole(SphinxRole):
    def run(self) -> tuple[list[nodes.Node], list[nodes.system_message]]:
        # reStructuredText has taken LaTeX's backslashes out of self.text.
        line = self.rawtext.partition("`")[2][:-1] if "\\" in self.rawtext else self.text
        try:
            solution = _solved(line, self.config.language, {})
            text = plain(answer_in_a_line(solution._log, solution._page(solution._settings)))
            node = nodes.inline(line, text, **_attributes(solution))
            node[_ANSWER] = True
        except Error as error:
            warn(error, self.get_location())
            return [nodes.literal(line, line)], []
        self.set_source_info(node)
        return [node], []
