"""The mean of each group, in the forms that callers give it."""

import math
import numbers
import re
from collections.abc import Sequence
from dataclasses import replace
from itertools import chain, permutations
from typing import Any

from .._core.audience import is_flag, option
from .._core.wording import listed
from .._graph.nodes import check_is_no_set
from .._tables.names import column_words
from .._tables.table import Table, table_of
from .._tables.values import is_blank, is_number, number_reader, plain
from ..errors import InputError
from .meanings import Meaning, is_unnamed, meaning_of
from .spellings import Spellings, spelling

# Words for the column of means, the plainest first; and those that make it something else.
MEAN_WORDS = (
    "mean|means|emmeans?|lsmeans?|average|avg",
    "estimate|response|prob|rate|predicted|fit",
    "median",
)
SPREAD = re.compile("se|sem|sd|std|stderr|err(or)?|dev|ci|cl|lower|upper|lwr|upr|diff(erence)?|square|rank")
MAX_FACTOR_COLUMNS = 6  # that are tried together as the names of groups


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
    if isinstance(means, Table) and len(means.rows) == 1:
        return [*means.names, *means.rows[0]]
    if isinstance(means, Table):
        texts = [c for c in range(len(means.names)) if not _holds_numbers(means.column(c))]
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
        check_is_no_set(means, "means")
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
        are_unnamed = absent == groups == list(range(len(groups)))
        remedy = "add a header" if is_flag("means") else "pass labels"
        advice = f"; the p-values name no groups, so {remedy}" * are_unnamed
        raise InputError(f"{option('means')} lacks the group {absent[0]!r}{advice}")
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


def is_means_word(name: Any) -> bool:
    """Is it the name of a column of means, or of something that goes with those?"""
    words = column_words(name)
    return any(SPREAD.fullmatch(word) or re.fullmatch("|".join(MEAN_WORDS), word) for word in words)


def _holds_numbers(cells: list[Any]) -> bool:
    """Most will do, so that an odd cell is named later."""
    filled = [without_spread(cell) for cell in cells if not is_blank(cell)]
    return 2 * sum(is_number(cell) and not isinstance(cell, bool) for cell in filled) > len(filled)


def _items_of(table: Table, groups: list[Any]) -> list[tuple[Any, Any]]:
    if len(groups) > 1 and Spellings(table.names).of_all(groups) is not None:  # The groups are columns.
        labels, cells = table.names, list(_row_of_means(table, groups))
    else:
        used, labels = _labels(table, groups)
        others = [c for c in range(len(table.names)) if c not in used]
        numeric = others if len(others) == 1 else [c for c in others if _holds_numbers(table.column(c))]
        cells = table.column(_mean_column(table, numeric, is_only=len(others) == 1))
    cells = list(map(without_spread, cells))
    read = number_reader(cells, table.separator)
    values = [read(cell) if isinstance(cell, str) and is_number(cell) else plain(cell) for cell in cells]
    return list(zip(labels, values))


def without_spread(cell: Any) -> Any:
    """The mean of "4.1 ± 0.3", "4.1 (0.3)" or "4.1ab"."""
    return re.sub(r"(?<=\d)(\s*(±|\+/-|\().*| ?[a-z]{1,3})$", "", cell) if isinstance(cell, str) else cell


def _is_no_mean(name: Any) -> bool:
    return any(SPREAD.fullmatch(word) or word in ("n", "count", "number") for word in column_words(name))


def _row_of_means(table: Table, groups: list[Any]) -> Sequence[Any]:
    names = Spellings(groups)
    titles = [[cell for name, cell in zip(table.names, row) if name not in names] for row in table.rows]
    rows = [row for row, words in zip(table.rows, titles) if not any(map(_is_no_mean, words))]
    named = [row for row, words in zip(table.rows, titles) if row in rows and any(map(is_means_word, words))]
    if len(named or rows) != 1:
        raise InputError("cannot tell which row holds the means; call it 'mean'")
    return (named or rows)[0]


def _labels(table: Table, groups: list[Any]) -> tuple[Sequence[int], list[Any]]:
    """The column of the groups, or the columns of their factors, and each row's group."""
    columns = range(len(table.names))
    whole = [c for c in columns if Spellings(table.labels(c)).of_all(groups) is not None]
    if whole:
        at = min(whole, key=lambda c: is_unnamed(table.names[c]))
        return [at], table.labels(at)
    factors = [c for c in columns if len(set(map(str, table.labels(c)))) < len(table.rows)][
        :MAX_FACTOR_COLUMNS
    ]
    wanted = {_bare_name(group): group for group in groups}
    for chosen in chain(permutations(factors, 2), permutations(factors, 3)):
        levels = [table.labels(c) for c in chosen]
        # emmeans writes the factor's name before a level that is a number.
        named = [
            [f"{table.names[c]}{v}" if is_number(v) else v for v in found] for c, found in zip(chosen, levels)
        ]
        for spelt in (levels, named):
            names = list(map(_bare_name, zip(*spelt)))
            if len(wanted) == len(groups) and set(wanted) <= set(names):
                return chosen, [wanted.get(name, name) for name in names]
    at = max(columns, key=lambda c: sum(map(Spellings(table.labels(c)).__contains__, groups)))
    return [at], table.labels(at)


def _bare_name(group: Any) -> tuple[str, ...]:
    """The words of a group of several factors, whatever joins them."""
    text = " ".join(map(str, group)) if isinstance(group, tuple) else str(group)
    return tuple(re.split(r"[\s:,._/-]+", text))


def _mean_column(table: Table, numeric: list[int], is_only: bool) -> int:
    words = {c: column_words(table.names[c]) for c in numeric}
    plain_ones = [c for c in numeric if not _is_no_mean(table.names[c])]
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
    chosen = next(filter(None, [*choices, plain_ones if is_only else []]), [])
    if len(chosen) != 1:
        raise InputError(
            f"cannot tell which of the columns {listed(table.names)} holds the means; "
            "call only that one 'mean'"
        )
    return chosen[0]
