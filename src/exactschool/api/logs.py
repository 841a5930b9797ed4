"""The public functions on saved logs."""

import json
from dataclasses import dataclass, replace
from typing import Any, Literal, Unpack

from exactschool import limits
from exactschool.api.files import PathLike, is_crowded, read_text
from exactschool.api.options import PrintingOptions, Settings
from exactschool.api.report import Report
from exactschool.api.solution import Solution, with_figure
from exactschool.catalogue import Phrase
from exactschool.checker import check_log
from exactschool.checker.audit import Finding
from exactschool.errors import InputError, UndecidedError
from exactschool.log.codec import FORMAT, dumps, loads
from exactschool.log.step import Log
from exactschool.present.blocks import Document, Paragraph
from exactschool.present.caveats import Caveat


@dataclass(frozen=True)
class Remark:
    """`step` is a number such as "3.2", or "input" or "result"."""

    step: str
    rule: str | None
    message: str


class Verdict(Report):
    """What `verify` found. It is true only if the log is fully verified."""

    def __init__(self, log: Log, settings: Settings) -> None:
        super().__init__(settings)
        self._topic = log.input.topic
        with limits.time_limit(settings.timeout):
            self._audit, self._false = check_log(log)

    @property
    def status(self) -> Literal["verified", "false", "unproved"]:
        return "false" if self._false else "unproved" if self._audit.unproved else "verified"

    @property
    def false_step(self) -> Remark | None:
        """The first claim that is false."""
        return _remark(self._false, self._settings.lang) if self._false else None

    @property
    def unproved(self) -> tuple[Remark, ...]:
        return tuple(_remark(finding, self._settings.lang) for finding in self._audit.unproved)

    @property
    def assumed(self) -> tuple[Remark, ...]:
        """The steps that hold only if a promise of the user's does."""
        return tuple(_remark(finding, self._settings.lang) for finding in self._audit.assumed)

    def __bool__(self) -> bool:
        return self.status == "verified"

    def __repr__(self) -> str:
        return f"<Verdict: {self.status}>"

    def _require_showable(self) -> None:
        """Every step was looked at, and none is false."""
        if self._false:
            raise InputError("log.false", reason=_told(self._false))
        if self._audit.stopped:
            raise UndecidedError("log.unchecked", reason=_told(self._audit.unproved[-1]))

    def _caveats(self) -> tuple[Caveat, ...]:
        """The unproved come first. That the time ran out is told by the answer itself."""
        unproved = [Caveat("unproved", f.step, f.reason) for f in self._audit.unproved if f.reason]
        assumed = [Caveat("assumed", f.step, f.reason) for f in self._audit.assumed if f.reason]
        return tuple(one for one in unproved + assumed if one.reason.key != "verify.unfinished")

    def _document(self, settings: Settings) -> Document:
        if self._false:
            phrases = [Phrase("verify.false", finding=_told(self._false))]
        elif self._audit.unproved:
            phrases = [Phrase("verify.unproved"), *map(_told, self._audit.unproved)]
        else:
            phrases = [Phrase("verify.verified", count=self._audit.checked)]
        if self._audit.assumed and not self._false:
            phrases += [Phrase("verify.assumed"), *map(_told, self._audit.assumed)]
        title = Phrase("verify.title", topic=self._topic).text(settings.lang)
        paragraphs = tuple(Paragraph((phrase.text(settings.lang),)) for phrase in phrases)
        return Document((title,), paragraphs, settings.lang)

    def _json(self, settings: Settings) -> str:
        def told(findings: list[Finding]) -> list[dict[str, object]]:
            return [vars(_remark(finding, settings.lang)) for finding in findings]

        result = {
            "status": self.status,
            "false_step": told([self._false])[0] if self._false else None,
            "unproved": told(self._audit.unproved),
            "assumed": told(self._audit.assumed),
        }
        return json.dumps({"format": FORMAT, "topic": "verify", "result": result}) + "\n"

    def _exit_status(self) -> int:
        return {"verified": 0, "false": 1, "unproved": 3}[self.status]


def verify(log: "PathLike | Solution[Any]", **options: Unpack[PrintingOptions]) -> Verdict:
    """Checks a log: a file, its JSON text, or a `Solution`.

    >>> import exactschool
    >>> verify(exactschool.roots("x^3 - 2x - 5")).status
    'verified'
    """
    settings = Settings.of(options)
    return Verdict(_load(log, settings), settings)


def show(log: "PathLike | Solution[Any]", **options: Unpack[PrintingOptions]) -> Solution[Any]:
    """A saved log as a `Solution`. It is checked first, and refused if a step is false.

    What the check leaves unproved or assumes is marked on every printout and figure.
    """
    settings = Settings.of(options)
    loaded = _load(log, settings)
    verdict = Verdict(loaded, settings)
    verdict._require_showable()
    # The proved result equals the saved one, and its numbers know their exact values.
    loaded = replace(loaded, result=verdict._audit.result)
    solution: Solution[Any] = Solution(loaded, settings)
    solution._caveats = verdict._caveats()
    return with_figure(solution)


def _load(log: "PathLike | Solution[Any]", settings: Settings) -> Log:
    if isinstance(log, Solution):
        text = dumps(log._log)
    elif isinstance(log, str) and log.lstrip().startswith("{"):
        text = log
    else:
        text = read_text(log)
        if is_crowded(text, "[{"):
            raise InputError("files.crowded")
    with limits.time_limit(settings.timeout):
        return loads(text)


def _told(finding: Finding) -> Phrase:
    where = "step" if finding.rule else finding.step
    place = Phrase(f"verify.place.{where}", step=finding.step, rule=finding.rule)
    if finding.reason:
        return Phrase("verify.remark", place=place, reason=finding.reason)
    key = "verify.false_field" if finding.field else "verify.false_claim"
    return Phrase(key, place=place, field=finding.field)


def _remark(finding: Finding, lang: str) -> Remark:
    return Remark(finding.step, finding.rule, _told(finding).text(lang))
