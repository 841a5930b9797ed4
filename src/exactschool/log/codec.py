"""The JSON form of a log, derived from the types of its fields.

A field that has a default is left out while it holds it, so a later version may add such fields
and still read older logs. A field whose name starts with an underscore is not saved.
"""

import dataclasses
import json
import re
from functools import cache
from types import NoneType, UnionType
from typing import Any, Literal, Union, get_args, get_origin, get_type_hints

from gmpy2 import mpq, mpz

from exactschool.arithmetic.interval import Interval
from exactschool.arithmetic.polynomial import Polynomial
from exactschool.errors import InputError, LimitError, printable
from exactschool.formula.plain import plain_text
from exactschool.formula.reading.reader import read_stored
from exactschool.formula.tree import Term
from exactschool.log.step import (
    EXERCISES,
    RULES,
    TOPIC_MODULES,
    Log,
    Status,
    Step,
    load_topic,
)

FORMAT = 1

_TERMS = get_args(Term)
_RATIONAL = re.compile(r"(-?[0-9]+)(?:/([1-9][0-9]*))?")
_DEEPEST_FIELD = 100
_DEEPEST_RECORD = 150  # a set holds sets
_LARGEST_INTEGER = 2**53


def dumps(log: Log) -> str:
    """One line for each part and each step. The same log gives the same bytes."""
    head = {"format": FORMAT, "topic": log.input.topic, "status": log.status}
    head |= {"input": encode(log.input), "result": encode(log.result)}
    lines = [f' "{key}": {json.dumps(value)},' for key, value in head.items()]
    steps = ",\n".join(f"  {json.dumps(encode(step))}" for step in log.steps)
    return "\n".join(["{", *lines, ' "steps": [', steps, " ]", "}\n"])


def loads(text: str) -> Log:
    """Reads a log's form only. Whether it is true is for the checker to say."""
    try:
        data = json.loads(text)
    except (ValueError, RecursionError):
        raise InputError("log.not_json") from None
    if not isinstance(data, dict) or not {"format", "topic", "input", "steps"} <= data.keys():
        raise InputError("log.foreign")
    if _decode(int, data["format"], "format") != FORMAT:
        raise InputError("log.format", found=data["format"], known=FORMAT)
    topic = data["topic"]
    if not isinstance(topic, str) or topic not in TOPIC_MODULES:
        raise InputError("log.topic", topic=printable(str(topic), 20))
    load_topic("exactschool.log", TOPIC_MODULES[topic])
    kind = EXERCISES[topic]
    status = _decode(Status, data.get("status"), "status")
    result_type = NoneType if status == "out_of_time" else get_type_hints(kind.result)["return"]
    return Log(
        _decode(kind, data["input"], "input"),
        _decode(tuple[Step, ...], data["steps"], "steps"),
        _decode(result_type, data.get("result"), "result"),
        status,
    )


def encode(value: Any) -> Any:
    if value is None or isinstance(value, bool | int | str):
        return value
    if isinstance(value, mpq | mpz):
        return str(value)
    if isinstance(value, tuple):
        return [encode(item) for item in value]
    if isinstance(value, Polynomial):
        return [str(c) for c in value.coefficients] or ["0"]
    if isinstance(value, Interval):
        return [str(value.lower), str(value.upper)]
    if isinstance(value, _TERMS):
        return plain_text(value)
    data = {"id": value.id, "rule": value.rule} if isinstance(value, Step) else {}
    for key, field in _saved_fields(value.__class__).items():
        item = getattr(value, field.name)
        if field.default is dataclasses.MISSING or item != field.default:
            data[key] = encode(item)
    if "substeps" in data:
        data["substeps"] = data.pop("substeps")
    return data


@cache
def _saved_fields(kind: Any) -> dict[str, dataclasses.Field[Any]]:
    """By JSON key: the field `from_` is "from"."""
    return {f.name.rstrip("_"): f for f in dataclasses.fields(kind) if f.name[0] != "_"}


@cache
def _hints(kind: Any) -> dict[str, Any]:
    return get_type_hints(kind)


def _damaged(where: str) -> InputError:
    return InputError("log.damaged", where=printable(where, 80))


def _decode(kind: Any, data: Any, where: str) -> Any:
    origin = get_origin(kind)
    if origin in (Union, UnionType):
        return _decode_union(get_args(kind), data, where)
    if origin is tuple and isinstance(data, list):
        kinds = get_args(kind)
        kinds = kinds[:1] * len(data) if kinds[-1] is ... else kinds
        if len(kinds) == len(data):
            return tuple([_decode(kinds[i], item, f"{where}[{i}]") for i, item in enumerate(data)])
    elif origin is Literal:
        if any(type(data) is type(choice) and data == choice for choice in get_args(kind)):
            return data
    elif kind in (bool, int, str, NoneType):
        if type(data) is kind and (kind is not int or abs(data) <= _LARGEST_INTEGER):
            return data
    elif kind in (mpq, mpz):
        found = _RATIONAL.fullmatch(data) if isinstance(data, str) else None
        if found and (kind is mpq or not found[2]):
            return mpq(mpz(found[1]), mpz(found[2] or 1)) if kind is mpq else mpz(found[1])
    elif kind is Polynomial and data:
        return Polynomial(_decode(tuple[mpq, ...], data, where))
    elif kind is Interval:
        lower, upper = _decode(tuple[mpq, mpq], data, where)
        if lower <= upper:
            return Interval(lower, upper)
    elif dataclasses.is_dataclass(kind) and isinstance(data, dict):
        return _decode_record(kind, data, where)
    raise _damaged(where)


def _decode_union(kinds: tuple[Any, ...], data: Any, where: str) -> Any:
    if isinstance(data, str) and _TERMS[0] in kinds:
        try:
            return read_stored(data)
        except LimitError:
            raise
        except InputError:
            raise _damaged(where) from None
    if data is None and NoneType in kinds:
        return None
    fault = _damaged(where)
    for kind in [kind for kind in kinds if kind not in (NoneType, *_TERMS)]:
        try:
            return _decode(kind, data, where)
        except InputError as error:
            fault = error
    raise fault


def _decode_record(kind: Any, data: dict[str, Any], where: str) -> Any:
    if where.count(".") > _DEEPEST_RECORD:
        raise _damaged(where)
    if kind is Step:
        data = dict(data)
        rule = str(data.pop("rule", ""))
        load_topic("exactschool.log", rule.partition(".")[0])
        if rule not in RULES:
            raise _damaged(f"{where}.rule")
        kind = RULES[rule]
    fields, hints = _saved_fields(kind), _hints(kind)
    required = {key for key, field in fields.items() if field.default is dataclasses.MISSING}
    if odd := (data.keys() - fields.keys()) | (required - data.keys()):
        raise _damaged(f"{where}.{min(odd)}")
    names = {key: fields[key].name for key in data}
    if where.count(".") > _DEEPEST_FIELD:
        raise _damaged(where)
    values = {name: _decode(hints[name], data[k], f"{where}.{k}") for k, name in names.items()}
    try:
        return kind(**values)
    except ValueError:  # the fields do not fit each other
        raise _damaged(where) from None
