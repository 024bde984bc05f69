"""A caller's groups, from iterables, a mapping, a table or a matrix, as nodes and sorted rows."""

import os
from collections.abc import Hashable, ItemsView, Iterable, Mapping, Sequence, Set
from itertools import chain
from typing import Any

import networkx as nx
import numpy as np

from .._core.arrays import int_range
from .._core.audience import setting
from .._core.extras import is_frame
from .._core.rows import Rows
from .._core.run import Run
from .._core.wording import brief, listed
from .._tables.names import positions_of
from ..errors import InputError
from .csr import grouped_pairs
from .edge_tables import Columns, distinct_labels, without_floats
from .foreign import is_sparse
from .matrix_input import nonzero_places
from .nodes import Nodes, check_ordered, python_values

GivenNodes = Iterable[Hashable] | None
Numbered = tuple[Nodes, Rows]


def numbered_groups(groups: Any, columns: Columns, nodes: GivenNodes, run: Run) -> Numbered:
    if isinstance(groups, nx.Graph):
        raise TypeError("groups is a graph; for one of nodes and groups, use GroupGraph.from_bipartite")
    if isinstance(groups, str | bytes | os.PathLike) or not (
        isinstance(groups, Iterable) or is_frame(groups)
    ):
        raise TypeError(f"groups must be an iterable of groups of nodes, not {brief(repr(groups))}")
    if type(groups).__name__.endswith("GroupBy"):
        raise TypeError(f"groups is a GroupBy; pass its table, with {setting('columns', ('group', 'node'))}")
    if is_sparse(groups):
        check_ordered(nodes, "nodes")
    given = None if nodes is None else Nodes.given(in_fixed_order(nodes))
    if columns is not None and (is_sparse(groups) or isinstance(groups, Mapping)):
        raise ValueError(f"columns is for a table of memberships, not for a {type(groups).__name__}")
    if is_sparse(groups):
        return _of_matrix(groups, given, run)
    if is_frame(groups) or columns is not None:
        return _of_table(groups, columns, given, run)
    return _of_iterables(groups, given, run)


def _of_iterables(groups: Any, nodes: Nodes | None, run: Run) -> Numbered:
    named: Iterable[tuple[Any, Any]]
    if isinstance(groups, Mapping | ItemsView):
        named = groups.items() if isinstance(groups, Mapping) else groups
    else:
        named = enumerate(groups.to_pylist() if hasattr(groups, "to_pylist") else in_fixed_order(groups))
    members = [_members(name, group) for name, group in named]
    found = distinct_labels(chain.from_iterable(members), "groups")
    if (
        set(found[:3]) <= {0, 1}
        and _could_be_incidence(groups, members)
        and (nodes is None or len(nodes) > 2)
    ):
        raise InputError(
            "groups has only zeros and ones, so it could be a matrix of groups by nodes; pass "
            "scipy.sparse.csr_array(groups) for that, or nodes=[0, 1] if those are the only nodes"
        )
    nodes = found if nodes is None else nodes
    return nodes, nodes.number(members, "groups").sort(run)


def in_fixed_order(items: Iterable[Any]) -> Iterable[Any]:
    """A set's own order depends on the process, and the cover depends on the order of the nodes."""
    if not isinstance(items, set | frozenset):
        return items
    if all(isinstance(item, int) for item in items) or all(isinstance(item, str) for item in items):
        return sorted(items)
    return sorted(items, key=_as_text)


def _as_text(item: object) -> str:
    return repr(sorted(map(_as_text, item))) if isinstance(item, Set) else repr(item)


def _could_be_incidence(groups: Any, members: list[Sequence[Any]]) -> bool:
    """Given that they hold only 0 and 1. As nodes, those would hardly be repeated in rows of one length."""
    is_array = isinstance(groups, np.ndarray) and groups.size > 2
    return len(set(map(len, members))) == 1 and (is_array or len(members[0]) > 2)


def _members(name: object, group: Any) -> Sequence[Any]:
    if isinstance(group, str | bytes):
        raise InputError(
            f"group {name!r} is the string {brief(repr(group))}; split it into its nodes, or put it in a list"
        )
    if not isinstance(group, Iterable) or is_frame(group):
        raise InputError(f"group {name!r} must be an iterable of nodes, not {brief(repr(group))}")
    if isinstance(group, dict):
        raise InputError(
            f"group {name!r} is a dict, {brief(repr(group))}; if that is a row of a table, pass columns, and "
            "if its keys are the nodes, pass its keys()"
        )
    if isinstance(group, list | tuple):
        return group
    if hasattr(group, "to_pylist"):
        return group.to_pylist()
    return (
        python_values(group) if isinstance(group, np.ndarray) and group.ndim else list(in_fixed_order(group))
    )


def _of_matrix(matrix: Any, nodes: Nodes | None, run: Run) -> Numbered:
    (group_count, node_count), pairs, _ = nonzero_places(matrix, "matrix of groups")
    nodes = Nodes(int_range(node_count)) if nodes is None else nodes
    if len(nodes) != node_count:
        raise InputError(
            f"nodes has {len(nodes)} labels, but the matrix has {node_count} columns; its rows are the groups"
        )
    return nodes, grouped_pairs(pairs, group_count, run).sort(run)


def _of_table(table: Any, columns: Columns, nodes: Nodes | None, run: Run) -> Numbered:
    names, members = _frame_columns(table, columns) if is_frame(table) else _row_columns(table, columns)
    groups = distinct_labels(names, "the column of groups")
    found = distinct_labels(members, "the column of nodes")
    if nodes is None:
        nodes = Nodes(tuple(sorted(found))) if all(type(node) is int for node in found) else found
    numbers = groups.number([names], "groups").indices, nodes.number([members], "groups").indices
    return nodes, grouped_pairs(np.stack(numbers, axis=1), len(groups), run).sort(run)


def _frame_columns(table: Any, columns: Columns) -> tuple[list[Any], list[Any]]:
    from .._tables.frames import Frame  # Its patterns would slow down `import nx_ecc`.

    frame = Frame(table)
    if columns is None:
        raise InputError(
            f"a table of memberships needs {setting('columns', ('group', 'node'))}, with the names of those "
            f"two; its columns are {listed(list(map(str, frame.names)), 40)}"
        )
    names, members = map(frame.column, positions_of(columns, frame.names, len(frame.names)))
    if members.dtype.kind == "f" and len(members) and not np.isnan(members).any():
        members = without_floats(members)
    return python_values(names), python_values(members)


def _row_columns(table: Any, columns: Columns) -> tuple[list[Any], list[Any]]:
    """A row is a sequence, a named tuple, a NumPy record, or a mapping from the columns' names."""
    assert columns is not None
    pairs = []
    for row in in_fixed_order(table):
        try:
            if isinstance(row, str | bytes):
                raise TypeError
            pairs.append([_cell(row, column) for column in columns])
        except (AttributeError, LookupError, TypeError, ValueError):
            raise InputError(
                f"the row {brief(repr(row))} does not have the columns {tuple(columns)}"
            ) from None
    return [name for name, _ in pairs], [member for _, member in pairs]


def _cell(row: Any, column: int | str) -> Any:
    cell = (
        getattr(row, column)
        if isinstance(column, str) and column in getattr(row, "_fields", ())
        else row[column]
    )
    return python_values(np.array([cell]))[0] if isinstance(cell, np.generic) else cell
