"""Groups in Parquet and in JSON, whose values have types."""

from collections.abc import Callable, Sequence
from typing import Any

from ..._core.audience import if_offered, option
from ..._core.wording import listed
from ..._tables.names import GROUP, GROUP_LIKE, MEMBER, MEMBER_LIKE, names_a, positions_of
from ..._tables.sample import SAMPLE_ROWS
from ..._tables.table import Table
from ..._tables.values import list_mark, listed_in
from ...errors import InputError
from ..json_tables import table_in
from ..json_text import is_array

Columns = Sequence[int | str] | None
Groups = list[list[Any]]


def as_label(value: Any) -> Any:
    """Those formats store a tuple as a list."""
    return tuple(map(as_label, value)) if isinstance(value, list) else value


def groups_in_arrow(table: Any, columns: Columns) -> Groups:
    lists = [at for at, field in enumerate(table.schema) if "list<" in str(field.type)]
    return _in_columns(table.column_names, lambda at: table.column(at).to_pylist(), lists, columns)


def groups_in_json(document: Any, columns: Columns) -> Groups:
    """Of a table, a list of groups, or an object with a list for each group."""

    def names_columns(names: list[str]) -> bool:
        has_members = any(names_a(MEMBER_LIKE, name) for name in names)
        return columns is not None or (has_members and any(names_a(GROUP_LIKE, name) for name in names))

    if (table := table_in(document, names_columns)) is None:
        is_object = isinstance(document, dict)
        items = list(document.values() if is_object else document if is_array(document) else [document])
        if not all(map(is_array, items)) or (
            is_object and ("links" in document or {"nodes", "edges"} <= set(document))
        ):
            raise InputError(
                "this JSON is not HIF, a list of groups, an object with a list for each, or a table"
            )
        if columns is None:
            return [list(map(as_label, group)) for group in items]
        table = Table(list(range(min(map(len, items), default=2))), items)
    lists = [at for at in range(len(table.names)) if all(isinstance(cell, list) for cell in table.column(at))]
    return _in_columns(table.names, table.column, lists, columns)


def _named_columns(names: list[Any]) -> tuple[list[int], list[int]]:
    groups = [at for at, name in enumerate(names) if names_a(GROUP, name)]
    members = [at for at, name in enumerate(names) if names_a(MEMBER, name)]
    return groups, members or [at for at, name in enumerate(names) if names_a(MEMBER_LIKE, name)]


def _in_columns(
    names: list[Any], column: Callable[[int], list[Any]], lists: list[int], columns: Columns
) -> Groups:
    """The table has a row for each membership, or one of the columns at `lists` has each row's members."""
    groups, members = _named_columns(names)
    groups = [at for at in groups if at not in lists]
    if columns is not None:
        groups, members = ([at] for at in positions_of(columns, names, len(names)))
    is_paired = len(groups) == len(members) == 1
    if not is_paired and len(lists) != 1:
        advice = if_offered("columns", f"; name two of {listed(names)} with {option('columns')}")
        raise InputError(f"it needs one column of lists, or columns named like 'group' and 'node'{advice}")
    at = members[0] if is_paired else lists[0]
    cells = column(at)
    keys = column(groups[0]) if is_paired else range(len(cells))
    if any(value is None or value != value for values in (keys, cells) for value in values):
        raise InputError("it holds a missing value")
    # In a cover's frame, a list is one node: a tuple.
    is_one_node = is_paired and str(names[at]).lower() == "node"
    is_text = not is_one_node and all(isinstance(cell, str) for cell in cells)
    mark = list_mark(cells[:SAMPLE_ROWS]) if is_text else None
    found: dict[Any, list[Any]] = {}
    if mark or (at in lists and not is_one_node):  # Each list is a group, even if two have one name.
        keys = range(len(cells))
    for key, cell in zip(keys, cells):
        items = listed_in(cell, mark) if mark else cell if at in lists and not is_one_node else [cell]
        found.setdefault(key, []).extend(map(as_label, items))
    return list(found.values())
