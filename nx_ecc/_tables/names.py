"""What the names of a table's columns say."""

import re
from collections.abc import Sequence
from itertools import permutations
from typing import Any, TypeAlias

from .._core.wording import listed
from ..errors import InputError

Pair: TypeAlias = tuple[int, int]

MAX_NAMES = 60  # that are searched for a pair
# Patterns for keys. Those of two ends have a blank between, and the first kind is never a pair of nodes.
SURE_ENDS = re.compile(
    r"(source|src|from)(node|vertex)?(id|name|label)? "
    r"(target|tgt|dst|dest|destination|to)(node|vertex)?(id|name|label)?|subject object"
)
LIKELY_ENDS = re.compile(
    r"u v|i j|head tail|tail head|start end|parent child|origin destination|sender (receiver|recipient)"
    r"|left right|row col(umn)?|([a-z]{2,}?)(1 \3(2)|0 \3(1)|a \3(b))|v1 v2|x1 x2"
)
SIDES = {
    *(tuple(words.split()) for words in ("0 1", "1 2", "a b", "x y", "i j", "u v", "from to", "src dst")),
    *(tuple(words.split()) for words in ("source target", "subject object", "bait prey", "pre post")),
    *(tuple(words.split()) for words in ("start end", "head tail", "origin dest", "first second")),
}
RELATION = re.compile(r"predicate|rel(ation(ship)?)?|(interaction|edge|link|relation(ship)?)(type)?")
MEASURE = re.compile(
    r".*(weight|score|count|distance|similarity|correlation|probability|timestamp|datetime|type)[ab\d]?"
    r"|(w|value|rating|freq|frequency|cost|length|time|date|year|month|day|lat|lon|lng|sign|p|pvalue)[ab\d]?"
    r"|(src|dst|source|target|dest|destination|s|d)port"
)
# Words for a group, and for a member of one. With the first kind of each, a table is surely of memberships.
GROUP = re.compile(r"clique|group|set|(hyper)?edge|community|cluster|module")
MEMBER = re.compile(r"node|member|vertex|vertices|element")
GROUP_LIKE = re.compile(
    rf"{GROUP.pattern}|paper|article|publication|work|doc(ument)?|movie|film|book|song|item|product|order"
    r"|event|meeting|team|club|board|company|project|repo|course|class|tag|thread|session|pathway|complex"
)
MEMBER_LIKE = re.compile(
    rf"{MEMBER.pattern}|author|actor|user|customer|person|people|player|student|employee|director"
    r"|participant|attendee|gene|protein"
)
ROW_NUMBER = re.compile(r"|index|idx|row(id|no|num|number|names?)?|no|nr|unnamed\d+|indexlevel\d+|level0")


def column_key(name: object) -> str:
    """A column's name without its case and punctuation, in any script."""
    return re.sub(r"[\W_]", "", str(name).lower())


def column_stem(name: object) -> str:
    """Its key, less any number at the end."""
    return column_key(name).rstrip("0123456789")


def column_words(name: object) -> list[str]:
    return [word.lower() for word in re.findall(r"[A-Z]+(?![a-z])|[A-Z]?[^\W\d_A-Z]+|\d+", str(name)[:200])]


def pairs_named(names: Sequence[Any], pattern: re.Pattern[str]) -> list[Pair]:
    keys = [column_key(name)[:200] for name in names[:MAX_NAMES]]
    return [(i, j) for i, j in permutations(range(len(keys)), 2) if pattern.fullmatch(f"{keys[i]} {keys[j]}")]


def end_pairs(names: Sequence[Any]) -> list[Pair]:
    """The pairs of columns that are named like the two ends of an edge, the surest first."""
    words = [column_words(name) for name in names[:MAX_NAMES]]
    alike = [(i, j) for i, j in permutations(range(len(words)), 2) if _differ_by_side(words[i], words[j])]
    return list(dict.fromkeys(pairs_named(names, SURE_ENDS) + pairs_named(names, LIKELY_ENDS) + alike))


def _differ_by_side(first: list[str], second: list[str]) -> bool:
    differences = [words for words in zip(first, second) if words[0] != words[1]]
    return len(first) == len(second) and len(differences) == 1 and differences[0] in SIDES


def names_no_nodes(name: object) -> bool:
    return bool(MEASURE.fullmatch(key := column_key(name)) or RELATION.fullmatch(key))


def names_a(kind: re.Pattern[str], name: object) -> bool:
    """Is it such a word, perhaps in the plural or before "id"?"""
    return bool(re.fullmatch(rf"({kind.pattern})s?(ids?|names?|no|number|index|key|list)?", column_key(name)))


def positions_of(columns: Sequence[int | str], names: Sequence[Any], width: int | None = None) -> list[int]:
    """A name is matched exactly if it can be, and else in any case. Positions must be below any `width`."""
    texts, found = [str(name) for name in names], []
    for column in columns:
        if isinstance(column, str):
            matches = [i for i, text in enumerate(texts) if text == column]
            matches = matches or [i for i, text in enumerate(texts) if text.casefold() == column.casefold()]
            if len(matches) != 1:
                count = "more than one" if matches else "no"
                header = (
                    f"the header has {listed(texts, 40)}" if texts else "without a header, give its position"
                )
                raise InputError(f"there is {count} column {column!r}; {header}")
            column = matches[0]
        found.append(column)
    if width is not None and max(found, default=-1) >= width:
        raise InputError(f"there is no column {max(found)} in a table of {width}")
    if len(set(found)) < len(found):
        raise InputError("columns must name different columns")
    return found


def as_r_names(name: str) -> str:
    """R's data frames change the names of columns, but not those of rows."""
    return re.sub(r"[^\w.]", ".", "X" * (not re.match(r"[^\W\d_]|\.(?!\d)", name)) + name)
