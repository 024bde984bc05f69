"""Labels as JSON values and as words of a line, such that each comes back with its type."""

import json
import math
import re
from collections.abc import Container
from typing import Any

import numpy as np

# A string may go without quotes if it could be nothing else, and no spreadsheet would run it.
BARE = re.compile(r"(?!(true|false|null)$)[^\W\d][\w.:/@+-]*")
WORD = re.compile(r"\s*(\S+)")


def to_json(label: Any) -> Any:
    """A tuple becomes an array. What else JSON lacks becomes an object with one key, its type."""
    if isinstance(label, np.number | np.str_ | np.bool_):
        label = label.item()
    if isinstance(label, float) and math.isinf(label):
        return {"float": str(label)}
    if label is None or (isinstance(label, str | int | float) and label == label):
        return label
    if isinstance(label, tuple):
        return [to_json(item) for item in label]
    if isinstance(label, frozenset):
        return {"frozenset": sorted(map(to_json, label), key=json.dumps)}
    if isinstance(label, bytes):
        return {"bytes": label.hex()}
    raise TypeError(
        f"cannot write the node {label!r}: files hold strings, numbers, bytes, and tuples and frozensets "
        "of those. Relabel the graph, or pickle the cover"
    )


def from_json(value: Any) -> Any:
    if isinstance(value, list):
        return tuple(map(from_json, value))
    if not isinstance(value, dict):
        return value
    ((kind, content),) = value.items()
    if kind == "frozenset":
        return frozenset(map(from_json, content))
    return {"bytes": bytes.fromhex, "float": float}[kind](content)


def json_word(label: Any) -> str:
    value = to_json(label)
    text = json.dumps(value, ensure_ascii=False, separators=(",", ":"))
    return text if text.isprintable() else json.dumps(value, separators=(",", ":"))


def text_word(label: Any) -> str:
    return str(label) if isinstance(label, str) and BARE.fullmatch(label) else json_word(label)


def read_words(line: str, names: Container[Any] = ()) -> list[Any]:
    """The labels of a line. A word is a string if it is no JSON value, like "007", or is one of `names`."""
    labels, at, decoder = [], 0, json.JSONDecoder()
    while word := WORD.match(line, at):
        text, at = word[1], word.end()
        if text[0] != '"' and text in names:
            labels.append(text)
        elif text[0] in '"[{':
            value, at = decoder.raw_decode(line, word.start(1))
            labels.append(from_json(value))
        elif re.fullmatch(r"true|false|null|-?(0|[1-9][0-9]*)(\.[0-9]+)?(e[-+]?[0-9]+)?", text):
            labels.append(json.loads(text))
        else:
            labels.append(text)
    return labels
