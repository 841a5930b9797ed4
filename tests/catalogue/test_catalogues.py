"""Every language has every entry, with the same gaps; every rule has a check and a wording."""

import ast
import re
import tomllib

import pytest

from exactschool.catalogue import LANGUAGES
from exactschool.checker.audit import CHECKS, OPENINGS
from exactschool.commands.table import COMMANDS
from exactschool.formula.printing.boxes import Name
from exactschool.formula.printing.layout import Notation
from exactschool.formula.printing.template import typeset
from exactschool.log.step import EXERCISES, RULES, TOPIC_MODULES, load_topic
from exactschool.present.document import STEP_WORDING, TOPIC_WORDING
from support import ROOT

SOURCE = ROOT / "src" / "exactschool"


def flattened(table, prefix):
    for name, entry in table.items():
        if isinstance(entry, dict):
            yield from flattened(entry, f"{prefix}.{name}")
        else:
            yield f"{prefix}.{name}", entry


def entries(lang):
    files = sorted((SOURCE / "catalogue" / lang).glob("*.toml"))
    return {k: v for f in files for k, v in flattened(tomllib.loads(f.read_text("utf-8")), f.stem)}


ENGLISH = entries("en")


def gaps(text):
    return set(re.findall(r"\{(\w+)\}", text))


def literals():
    """The keys that the source names in full, and the patterns of those that it puts together."""
    whole, patterns = set(), []
    for path in set(SOURCE.rglob("*.py")) - {SOURCE / "__init__.py"}:
        tree = ast.parse(path.read_text("utf-8"))
        joined = [node for node in ast.walk(tree) if isinstance(node, ast.JoinedStr)]
        inner = {id(part) for node in joined for part in node.values}
        for node in joined:
            parts = [
                re.escape(p.value) if isinstance(p, ast.Constant) else ".+" for p in node.values
            ]
            if re.fullmatch(r"[\w\\.+]+", pattern := "".join(parts)) and "\\." in pattern:
                patterns += [pattern] * bool(re.search("[a-z]", pattern))
        strings = [n for n in ast.walk(tree) if isinstance(n, ast.Constant) and id(n) not in inner]
        whole |= {node.value for node in strings if isinstance(node.value, str)}
    for path in (SOURCE / "web" / "templates").iterdir():
        whole |= set(
            re.findall(r"""(?:say|phrase)\(["']([\w.]+)["'][,)]""", path.read_text("utf-8"))
        )
    return whole, patterns


@pytest.mark.parametrize("lang", LANGUAGES[1:])
def test_a_language_has_the_english_entries_with_their_gaps(lang):
    translated = entries(lang)
    assert translated.keys() == ENGLISH.keys()
    assert [key for key, text in ENGLISH.items() if gaps(text) != gaps(translated[key])] == []
    sentences = [key for key, text in ENGLISH.items() if len(re.findall(r"\b[a-z]{3,} ", text)) > 3]
    assert [key for key in sentences if translated[key] == ENGLISH[key]] == []


@pytest.mark.parametrize("lang", LANGUAGES)
def test_every_formula_in_a_catalogue_can_be_typeset(lang):
    for key, text in entries(lang).items():
        assert text.count("$") % 2 == 0, key
        for template in text.split("$")[1::2]:
            assert typeset(template, Notation(), Name), key


def all_rules():
    for name in TOPIC_MODULES.values():
        load_topic("exactschool.log", name)
    return RULES


def test_the_source_and_the_catalogue_name_the_same_keys():
    whole, patterns = literals()
    domains = {key.partition(".")[0] for key in ENGLISH}
    named = {s for s in whole if re.fullmatch(r"\w+(\.\w+)+", s) and s.partition(".")[0] in domains}
    named -= {s for s in named if s.rpartition(".")[2] in ("css", "js", "json", "csv")}
    tables = {key[: dot.start()] for key in ENGLISH for dot in re.finditer(r"\.", key)}
    rules = {
        name for name in named if name.startswith(("working.", "solve.", "curve."))
    } & all_rules().keys()
    assert named - ENGLISH.keys() - tables - rules == set()
    helps = {f"{c.help}.{name}" for c in COMMANDS.values() for name in ("summary", *c.arguments)}
    assert helps - ENGLISH.keys() == set()
    used = re.compile("|".join(patterns))
    plurals = {key.removesuffix(".other") for key in ENGLISH if key.endswith(".other")}
    stems = {key for key in ENGLISH if re.sub(r"\.(one|other)$", "", key) not in plurals} | plurals
    assert sorted(key for key in stems - named - helps if not used.fullmatch(key)) == []


def test_every_rule_has_a_check_a_wording_and_a_title():
    for name in TOPIC_MODULES.values():
        for package in ("log", "checker", "present.wording"):
            load_topic(f"exactschool.{package}", name)
    assert set(RULES.values()) == CHECKS.keys() == STEP_WORDING.keys()
    # The lines of a working stand one below the other, and its answer is the printout's own.
    # A discussion has a few headings of its own, and a retired rule names its title itself.
    titled = [rule for rule in RULES if not rule.startswith(("working.", "solve.", "curve."))]
    retired = [
        r for r, kind in RULES.items() if re.search(r"(solve|curve)\.retired", kind.__module__)
    ]
    titled += [f"retired_{rule}" for rule in retired]
    assert [rule for rule in titled if f"{rule}.title" not in ENGLISH] == []
    assert EXERCISES.keys() == TOPIC_MODULES.keys()
    assert set(EXERCISES.values()) == OPENINGS.keys() == TOPIC_WORDING.keys()
