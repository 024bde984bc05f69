"""Which columns of a table hold the groups, and which the p-values."""

import re
from collections.abc import Collection, Sequence
from itertools import combinations
from typing import Any, NamedTuple

from .._core.audience import is_flag
from .._core.wording import listed
from .._tables.matrix_review import refuse_damaged_matrix
from .._tables.names import column_key, end_pairs
from .._tables.table import Table
from .._tables.values import POINT_NUMBER, is_blank, is_empty
from ..errors import InputError
from .contrasts import could_be_contrast
from .meanings import (
    Meaning,
    is_contrast_name,
    is_unnamed,
    meaning_of,
)
from .p_columns import p_column
from .printed import p_value
from .spellings import spelling

GROUP_KEYS = (("a", "b"), ("group1", "group2"), ("groupc", "groupt"), ("groupa", "groupb"))


class Roles(NamedTuple):
    groups: list[int]  # one column of contrasts, or those of the first group and then as many of the second
    p: int


def find_roles(
    table: Table, columns: Sequence[int | str] | None, alpha: float, by: Collection[int] = ()
) -> Roles:
    if columns is not None:
        *groups, p = table.positions(columns)
        return Roles(groups, p)
    meanings = {c: meaning_of(name) for c, name in enumerate(table.names) if c not in by}
    groups = _group_columns(table, meanings)
    found = (
        p_column(table, groups, {c: m for c, m in meanings.items() if c not in groups}, alpha)
        if groups
        else None
    )
    if found is None and table.is_listing:
        raise unreadable_listing()
    if found is None:
        rows = [list(map(str, row)) for row in (table.names, *table.rows)]
        refuse_damaged_matrix(
            rows, is_whole=True, are_named=True, is_value=lambda c: not isinstance(p_value(c), str)
        )
        raise InputError(
            f"cannot tell the two groups and the p-value from the columns {listed(table.names, 30)}; pass "
            f"{_columns_advice()}, or a square matrix with the same "
            "labels on both sides"
        )
    return Roles(groups, found)


def unreadable_listing() -> InputError:
    return InputError(
        "this is a printed listing whose table cannot be read; export the table itself as CSV, with "
        "write.csv(as.data.frame(x)) in R, to_csv in pandas, or your program's command for exporting"
    )


def _group_columns(table: Table, meanings: dict[int, Meaning]) -> list[int]:
    keys = {column_key(table.names[c]): c for c in reversed(meanings)}
    for a, b in GROUP_KEYS:
        if a in keys and b in keys:
            return [keys[a], keys[b]]
    # A name like a statistic's may head text all the same, as Prism's "Tukey's test" and a factor "N" do.
    free = [
        c
        for c, meaning in meanings.items()
        if (meaning == Meaning.UNKNOWN or _is_text(table.column(c)))
        and not all(is_blank(cell) or str(cell).strip("* ") in ("", "ns") for cell in table.column(c))
        and not _counts_rows(table, c, len(meanings))
    ]
    named = [(free[i], free[j]) for i, j in _named_pairs([table.names[c] for c in free])]
    if len(named) > 1 and len({c for pair in named for c in pair}) == 2 * len(named):  # of several factors
        firsts, seconds = map(list, zip(*sorted(named)))
        pairs = [frozenset(pair) for pair in zip(joined_labels(table, firsts), joined_labels(table, seconds))]
        levels = [len({*table.labels(a), *table.labels(b)}) for a, b in named]
        if _are_most_pairs(pairs) and len(set().union(*pairs)) > max(levels):
            return firsts + seconds
    linked = [(a, b) for a, b in combinations(free, 2) if _are_linked(table, a, b)]
    contrasts = [
        c for c in free if all(map(could_be_contrast, table.column(c))) and not _is_numeric(table.column(c))
    ]
    headed = [c for c in contrasts if is_contrast_name(table.names[c])]
    for found in ([pair for pair in named if pair in linked], linked, [(c,) for c in headed], named):
        if len(found) == 1:
            return list(found[0])
        if found:
            return []
    texts = [c for c in free if not _is_numeric(table.column(c))]
    if len(contrasts) > 1 and not any(is_unnamed(table.names[c]) for c in contrasts[:1]):
        contrasts = [c for c in contrasts if not is_unnamed(table.names[c])]  # Prism adds codes, as in "A-B".
        texts = [c for c in texts if not is_unnamed(table.names[c])]
    if len(contrasts) == 1:
        cells = table.column(contrasts[0])
        if len(texts) == 1 or len(set(cells)) > 2 or all(re.search(r"\s(vs\.?|-)\s", cell) for cell in cells):
            return contrasts
    if len(texts) == 2 or len(free) == 2:
        pair = texts if len(texts) == 2 else free
        return pair if not any(map(_is_measured, map(table.column, pair))) or len(texts) != 1 else []
    is_bare = len(meanings) == 3 == len(free) and not texts
    return free[:2] if is_bare else []


def _named_pairs(names: list[Any]) -> list[tuple[int, int]]:
    """Also one name twice, as in "Level" and "- Level", or as pandas renames the second."""
    keys = [column_key(re.sub(r"\.1$", "", str(name))) for name in names]
    twice = [(i, j) for i, j in combinations(range(len(keys)), 2) if keys[i] == keys[j]]
    sides = [(min(pair), max(pair)) for pair in end_pairs(names) if not str(names[pair[0]]).isdecimal()]
    return list(dict.fromkeys(sides + twice))


def _is_numeric(cells: list[Any]) -> bool:
    return all(is_blank(cell) or POINT_NUMBER.fullmatch(spelling(cell).replace(",", ".")) for cell in cells)


def _is_measured(cells: list[Any]) -> bool:
    return _is_numeric(cells) and not all(is_blank(cell) or spelling(cell).endswith(".0") for cell in cells)


def _is_text(cells: list[Any]) -> bool:
    """And neither values, nor intervals, nor one word throughout, such as the name of a method."""
    words = [
        c
        for c in cells
        if isinstance(c, str)
        and isinstance(p_value(c), str)
        and re.search(r"[^\W\d]", re.sub(r"\bto\b|\binf\b|\de", "", c.lower()))
    ]
    return len(words) == sum(not is_empty(c) for c in cells) and (
        len(set(words)) > 1 or all(map(could_be_contrast, words))
    )


def _counts_rows(table: Table, at: int, width: int) -> bool:
    cells = table.column(at)
    is_index = is_unnamed(table.names[at]) or column_key(table.names[at]) in ("x", "id", "obs")
    return width > 3 and is_index and len(set(cells)) == len(cells) and all(str(c).isdecimal() for c in cells)


def _are_linked(table: Table, a: int, b: int) -> bool:
    """Do they hold the pairs of one set of groups? Over half of those pairs will do."""
    first, second = ([spelling(label) for label in table.labels(c)] for c in (a, b))
    is_shared = not all(map(is_blank, set(first) & set(second)))
    return is_shared and _are_most_pairs(list(map(frozenset, zip(first, second))))


def _are_most_pairs(rows: list[frozenset[str]]) -> bool:
    groups, pairs = set().union(*rows), {pair for pair in rows if len(pair) == 2}
    return bool(pairs) and 4 * len(pairs) > len(groups) * (len(groups) - 1)


def joined_labels(table: Table, columns: Sequence[int]) -> list[str]:
    """The name of each row's group of several factors, as emmeans would write it."""
    return [" ".join(map(str, levels)) for levels in zip(*map(table.labels, columns))]


def _columns_advice() -> str:
    if is_flag("columns"):
        return "--columns FIRST SECOND P or --columns CONTRAST P"
    return "columns as (first, second, p) or (contrast, p)"
