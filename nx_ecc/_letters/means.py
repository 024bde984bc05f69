"""The mean of each group, in the forms that callers give it."""

import math
import numbers
import re
from collections.abc import Sequence
from dataclasses import replace
from typing import Any

from .._core.audience import option
from .._core.wording import listed
from .._graph.column_names import column_words
from ..errors import InputError
from .meanings import Meaning, is_unnamed, meaning_of
from .printed import is_blank, plain
from .spellings import NUMBER, Spellings, spelling
from .table import Table, table_of

# Words for the column of means, the plainest first; and those that make it something else.
MEAN_WORDS = (
    "mean|means|emmeans?|lsmeans?|average|avg",
    "estimate|response|prob|rate|predicted|fit",
    "median",
)
SPREAD = re.compile("se|sem|sd|std|stderr|err(or)?|dev|ci|cl|lower|upper|lwr|upr|diff(erence)?|square|rank")


def as_table_or_values(means: Any) -> Any:
    """A frame of one column is its values by its index, whatever those are."""
    if hasattr(type(means), "iterrows") and len(means.columns) == 1:
        return means.iloc[:, 0]
    if hasattr(type(means), "iterrows") and means.index.dtype.kind in "iu" and means.index.name is None:
        return table_of(means.rename_axis("index"))  # which may be the groups
    found = table_of(means)
    return found or (means if means is None or hasattr(means, "__len__") else list(means))


def names_in(means: Any) -> list[Any]:
    """Those that could be groups."""
    if isinstance(means, Table):
        texts = [c for c in range(len(means.names)) if not all(map(_is_number, means.column(c)))]
        return [
            label
            for c in texts or [c for c, name in enumerate(means.names) if not is_unnamed(name)][:1]
            for label in means.labels(c)
        ]
    return [key for key, _ in means.items()] if hasattr(means, "items") else []


def read_means(means: Any, groups: list[Any]) -> dict[Any, float]:
    if isinstance(means, Table):
        items = _items_of(means, groups)
    elif hasattr(means, "items"):
        items = list(means.items())
    else:
        if len(values := list(means)) != len(groups):
            raise InputError(f"means has {len(values)} values for {len(groups)} groups")
        items = list(zip(groups, values))
    known: dict[Any, Any] = {}
    for group, value in items:
        if group in known:
            raise InputError(f"{option('means')} holds the group {group!r} twice")
        known[group] = value
    names = Spellings(known)
    if (key_of := names.of_all(groups)) is None:
        absent = [group for group in groups if group not in names] or [g for g in groups if g not in known]
        raise InputError(f"{option('means')} lacks the group {absent[0]!r}")
    for group, key in key_of.items():
        if not isinstance(known[key], numbers.Real) or math.isnan(known[key]):
            raise InputError(f"the mean of the group {group!r} is {known[key]!r}, not a number")
    return {group: float(known[key]) for group, key in key_of.items()}


def means_for(means: Any, by: Sequence[Any], key: tuple[Any, ...]) -> Any:
    """Those of one display among several. `by` has the names of the columns, and `key` their values."""
    wanted = list(map(spelling, key))
    if isinstance(means, Table):
        names = [str(name).casefold() for name in means.names]
        at = {
            names.index(name): value
            for n, value in zip(by, wanted)
            if (name := str(n).casefold()) in names and name
        }
        keys = zip(*(map(spelling, means.labels(c)) for c in at)) if at else [()] * len(means.rows)
        kept = [c for c in range(len(names)) if c not in at]
        rows = [
            [row[c] for c in kept] for row, found in zip(means.rows, keys) if list(found) == list(at.values())
        ]
        return replace(means, names=[means.names[c] for c in kept], rows=list(rows))
    if not hasattr(means, "items"):
        return means
    items = [(tuple(k) if isinstance(k, tuple) else (k,), value) for k, value in means.items()]
    if items and all(hasattr(value, "__len__") and not isinstance(value, str) for _, value in items):
        found = [value for k, value in items if list(map(spelling, k)) == wanted]
        if not found:
            raise InputError(f"{option('means')} has no entry for it")
        return as_table_or_values(found[0])
    if not all(len(k) == len(key) + 1 for k, _ in items):
        return means
    levels = list(getattr(getattr(means, "index", None), "names", ()))
    places = [levels.index(name) for name in by] if set(by) <= set(levels) else list(range(len(key)))
    (last,) = set(range(len(key) + 1)) - set(places)
    return {k[last]: value for k, value in items if [spelling(k[i]) for i in places] == wanted}


def _is_number(cell: Any) -> bool:
    if isinstance(cell, str):
        return is_blank(cell) or bool(
            NUMBER.fullmatch(
                re.sub("[,' \u00a0\u202f]|(?<=\\d)\\.(?=\\d{3}\\D)", "", cell).replace("\u2212", "-")
            )
        )
    return is_blank(cell) or (isinstance(cell, numbers.Real) and not isinstance(cell, bool))


def _items_of(table: Table, groups: list[Any]) -> list[tuple[Any, Any]]:
    rows = [[re.sub(r"(?<=\d)\s*±.*", "", c) if isinstance(c, str) else c for c in row] for row in table.rows]
    table, columns = replace(table, rows=list(rows)), range(len(table.names))
    found = {c: sum(map(Spellings(table.labels(c)).__contains__, groups)) for c in columns}
    whole = [c for c in columns if Spellings(table.labels(c)).of_all(groups) is not None]
    at = min(whole, key=lambda c: is_unnamed(table.names[c])) if whole else max(found, key=found.__getitem__)
    numeric = [c for c in columns if c != at and all(map(_is_number, table.column(c)))]
    if len(table.names) == 2:
        numeric = [1 - at]
    return list(zip(table.labels(at), _numbers(table, _mean_column(table, numeric))))


def _mean_column(table: Table, numeric: list[int]) -> int:
    words = {c: column_words(table.names[c]) for c in numeric}
    plain_ones = [c for c in numeric if not any(map(SPREAD.fullmatch, words[c]))]
    choices = [
        [c for c in plain_ones if any(re.fullmatch(pattern, w) for w in words[c])] for pattern in MEAN_WORDS
    ]
    choices.append(
        [
            c
            for c in numeric
            if meaning_of(table.names[c]) == Meaning.UNKNOWN and not is_unnamed(table.names[c])
        ]
    )
    chosen = next(filter(None, [*choices, numeric if len(table.names) == 2 else []]), [])
    if len(chosen) != 1:
        raise InputError(
            f"cannot tell which of the columns {listed(table.names)} holds the means; name it 'mean'"
        )
    return chosen[0]


def _numbers(table: Table, at: int) -> list[Any]:
    """A comma is a decimal one, or marks thousands, throughout the column."""
    cells = [
        re.sub("[' \u00a0\u202f]", "", c).replace("\u2212", "-") if isinstance(c, str) else plain(c)
        for c in table.column(at)
    ]
    texts = [cell for cell in cells if isinstance(cell, str) and not is_blank(cell)]
    commas = [text for text in texts if "," in text]
    is_decimal = not all(re.fullmatch(r"[-+]?[1-9]\d{0,2}(,\d{3})+(\.\d*)?", text) for text in commas)
    if commas and not is_decimal and not any("." in text or text.count(",") > 1 for text in texts):
        if table.separator == "," or len(commas) < len(texts):
            raise InputError(
                f"the mean {commas[0]!r} could have a decimal comma or a comma for thousands; write the "
                "means with a decimal point and no other mark"
            )
        is_decimal = True

    def number(text: str) -> Any:
        digits = (
            text.replace(".", "").replace(",", ".") if is_decimal and "," in text else text.replace(",", "")
        )
        return float(digits) if NUMBER.fullmatch(digits) else text

    return [number(cell) if isinstance(cell, str) else cell for cell in cells]
