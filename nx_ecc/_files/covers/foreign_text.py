"""Tells our text, with blanks between its words, from the tables and lists that others write."""

import re
from collections.abc import Container
from typing import Any

from ..._tables.fields import all_fields, guess_separator

JSON_STRING = re.compile(r'"(?:\\.|[^"\\])*"?')
# The start of a list or a set as Python prints it, and JSON does not.
PYTHON_LIST = re.compile(r"\[('|np\.)|\{[^\"][^, ]*[, ].*\}")
# A header as pandas or R prints it, or a clique's number and a colon. We would write neither so.
PRINTED = re.compile(r'"clique" "node"\s*$|\s+clique +node\s*$|\d+: ')


def is_text_cover(lines: list[bytes], names: Container[Any], suffix: str) -> bool:
    """Of the first lines, less comments. Our own text always is, whatever its name."""
    texts = [line.decode(errors="replace") for line in lines]
    if texts and (PYTHON_LIST.match(texts[0]) or PRINTED.match(texts[0])):
        return False
    return not any(map(has_separator, texts)) or _are_words(lines, names, suffix)


def has_separator(line: str) -> bool:
    bare = JSON_STRING.sub("x", line)
    depth = 0
    for mark in re.findall(r"[\[\]{},;\t|]", bare):
        depth += (mark in "[{") - (mark in "]}")
        if depth <= 0 and mark in ",;\t|":
            return True
    return False


def _are_words(lines: list[bytes], names: Container[Any], suffix: str) -> bool:
    """Do blanks part names that hold a separator? Under the right reading, more of the names recur."""
    words = [word for line in lines for word in line.decode(errors="replace").split()]
    if all(word in names for word in words) or not (separator := guess_separator(lines)):
        return True
    cells = [cell for line in lines for cell in all_fields(line, separator) if cell]
    if separator == "\t":  # Tabs are blanks too, unless names have spaces and no quotes.
        return suffix != "tsv" and (cells == words or any(b'"' in line for line in lines))
    if (
        suffix == "csv"
        or not all(b" " in line.strip() for line in lines)
        or any(w[-1] == separator for w in words)
    ):
        return False
    more_recur = len(words) - len(set(words)) > len(cells) - len(set(cells))
    return more_recur or all(separator in word for word in words)
