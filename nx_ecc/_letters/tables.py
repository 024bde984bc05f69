"""Tables with one row a pair, and mappings from pairs."""

import numbers
from collections.abc import Iterator, Mapping, Sequence
from itertools import combinations
from typing import Any

import numpy as np

from .._tables.table import Table
from .._tables.values import is_empty, is_number, number_of, plain
from ..errors import InputError
from .contrasts import could_be_contrast, split_contrasts
from .meanings import Meaning, meaning_of
from .review import reviewed_p_values
from .roles import Roles, joined_labels
from .spellings import Spellings
from .verdicts import Verdicts


def read_rows(table: Table, roles: Roles, verdicts: Verdicts, known: Sequence[Any] = ()) -> None:
    """`known` names help to split contrasts."""
    verdicts.p_column = name = table.names[roles.p]
    verdicts.may_be_flags = meaning_of(name) in (Meaning.FLAG, Meaning.UNKNOWN) or "sig" in str(name).lower()
    pairs = group_pairs(table, roles, verdicts.labels or known)
    groups = list(dict.fromkeys(group for pair in pairs for group in pair))
    renamed = (Spellings(verdicts.labels).of_all(groups) if verdicts.labels else None) or {}
    for (a, b), value in zip(pairs, reviewed_p_values(table, roles, verdicts.alpha, verdicts.doubts)):
        verdicts.add(renamed.get(a, a), renamed.get(b, b), value)


def group_pairs(table: Table, roles: Roles, known: Sequence[Any]) -> list[tuple[Any, Any]]:
    if len(roles.groups) == 1:
        return split_contrasts(table.column(roles.groups[0]), known)
    if (factors := len(roles.groups) // 2) > 1:
        return list(
            zip(joined_labels(table, roles.groups[:factors]), joined_labels(table, roles.groups[factors:]))
        )
    a, b = sorted(roles.groups, key=lambda c: not any(map(is_empty, table.column(c))))  # the merged one first
    first, second = table.labels(a), [None if is_empty(cell) else plain(cell) for cell in table.column(b)]
    are_numbers = [all(isinstance(label, numbers.Real) for label in column) for column in (first, second)]
    if are_numbers[0] != are_numbers[1] and len(table.rows) > 1:  # a library has parsed one and not the other
        texts = Spellings(second if are_numbers[0] else first)
        first, second = ([texts.get(label) for label in column] for column in (first, second))
    return list(zip(first, second))


def explaining_columns(table: Table, roles: Roles, alpha: float) -> Iterator[list[Any]]:
    """The names of one or two columns by which the rows fall into whole tables."""
    free = [
        c
        for c, name in enumerate(table.names)
        if c not in (*roles.groups, roles.p)
        and (meaning_of(name) == Meaning.UNKNOWN or _could_be_factor(name, table.column(c)))
        and 1 < len(set(map(str, table.labels(c)))) <= max(len(table.rows) // 2, 2)
    ]
    free.sort(key=lambda c: meaning_of(table.names[c]) != Meaning.UNKNOWN)
    for columns in [*([c] for c in free), *map(list, combinations(free[:6], 2))]:
        try:
            for part in table.split_by(columns).values():
                read_rows(part, roles, verdicts := Verdicts(None, alpha))
                if verdicts.lacks_a_row():
                    raise InputError("this part is not whole")
        except (InputError, TypeError):
            continue
        yield [table.names[c] if isinstance(table.names[c], str) and table.names[c] else c for c in columns]


def _could_be_factor(name: Any, cells: list[Any]) -> bool:
    """Although it is named like a statistic, as a dose of "N" is."""
    is_short = len(str(name)) == 1 and all(number_of(cell).is_integer() for cell in cells)
    return meaning_of(name) == Meaning.STATISTIC and (is_short or not any(map(is_number, cells)))


def read_mapping(mapping: Any, verdicts: Verdicts, known: Sequence[Any]) -> None:
    items = list(mapping.items())
    verdicts.may_be_flags = not any(isinstance(value, Mapping) for _, value in items)
    if items and all(could_be_contrast(key) and not isinstance(value, Mapping) for key, value in items):
        pairs = split_contrasts([key for key, _ in items], verdicts.labels or known)
        items = [(pair, value) for pair, (_, value) in zip(pairs, items)]
    for key, value in items:
        if isinstance(value, Mapping):
            verdicts.add_groups([key])
            for other, inner in value.items():
                verdicts.add(key, other, inner)
        elif isinstance(key, tuple | frozenset) and len(key) == 2:
            a, b = key if isinstance(key, tuple) else sorted(key, key=repr)
            verdicts.add(a, b, value)
        else:
            raise InputError(f"the keys of a mapping must be pairs of groups, not {key!r}")


def is_list_of_triples(rows: Any) -> bool:
    """Of (a, b, p). Three rows that could be a matrix are one."""
    if isinstance(rows, np.ndarray) and (rows.ndim != 2 or rows.dtype.kind != "O"):
        return False
    if not len(rows) or not all(isinstance(row, tuple | list | np.ndarray) and len(row) == 3 for row in rows):
        return False
    ends = [end for row in rows for end in row[:2]]
    if any(
        not isinstance(end, numbers.Real | np.bool_) and not (is_empty(end) or end == "-") for end in ends
    ):
        return True
    return all(isinstance(end, numbers.Integral) for end in ends) and (len(rows) != 3 or len(set(ends)) == 3)
