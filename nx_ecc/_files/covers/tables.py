"""Covers as tables: CSV, TSV and Excel with a row a membership, and Parquet with a row a clique."""

import csv
import re
from collections.abc import Iterator
from itertools import chain, filterfalse
from typing import IO, Any

import numpy as np

from ..._core.arrays import int_range
from ..._core.extras import needing
from ..._core.rows import Rows
from ..._core.run import Run
from ..._core.wording import brief
from ..._graph.nodes import Nodes
from ..._tables.formatting import format_rows
from ..._tables.label_review import review_labels
from ..._tables.names import column_key
from ..._tables.spreadsheets import SEPARATOR_OF, as_exact_text, from_exact_text, table_text
from ..._tables.text import exact_rows
from ..._tables.values import PLAIN_INTEGER, plain
from ..._tables.workbooks import fits_a_cell, write_workbook
from ...cover import CliqueCover
from ...errors import InputError
from ..groups.stored_tables import groups_in_arrow
from ..parquet import load_parquet
from ..source import Source
from .text import ROWS_AT_ONCE, cover_from_lists, cover_from_numbers

LONGEST_CELL = 130_000  # the csv module reads little more


def _is_integer(node: Any) -> bool:
    return isinstance(node, int | np.integer) and not isinstance(node, bool) and abs(int(node)) < 2**63


def _is_text(node: Any) -> bool:
    return isinstance(node, str) and len(node) < LONGEST_CELL and not re.search("[\0\ud800-\udfff]", node)


def check_table_nodes(nodes: Nodes, format: str) -> bool:
    """Are they integers? Raises unless they are that or all text, since others would not come back."""
    if isinstance(nodes.labels, np.ndarray) and abs(nodes.labels.astype(float)).max(initial=0) < 2**62:
        return True
    if all(map(_is_integer, nodes)):
        return True
    fits = _is_integer if all(isinstance(node, int | np.integer) for node in nodes) else _is_text
    for node in filterfalse(fits, nodes):
        raise InputError(
            f"the node {brief(repr(node))} would not come back from {format}, which holds all 64-bit "
            "integers or all plain text; write the cover as JSON"
        )
    return False


def has_text_ids(cover: CliqueCover) -> bool:
    """Are its members all text that looks like integers?"""
    members = cover._nodes.pick(np.unique(cover._rows.indices))
    return all(isinstance(node, str) and PLAIN_INTEGER.fullmatch(node) for node in members)


def table_pieces(cover: CliqueCover, format: str) -> Iterator[bytes]:
    are_integers, rows = check_table_nodes(cover._nodes, format), cover._rows
    yield table_text([("clique", "node")], format).encode()
    if are_integers:
        ids, mark = np.array(cover._nodes.labels, np.int64), SEPARATOR_OF[format].encode()
    else:
        # Text that looks like integers throughout gets an apostrophe too.
        is_numeric = has_text_ids(cover)
        names = [as_exact_text(node, is_numeric) for node in cover.nodes]
    for first in range(0, len(rows), ROWS_AT_ONCE):
        ends = rows.indptr[first : first + ROWS_AT_ONCE + 1]
        members, cliques = (
            rows.indices[ends[0] : ends[-1]],
            np.repeat(int_range(len(ends) - 1) + first, np.diff(ends)),
        )
        if are_integers:
            cells = np.stack([cliques, ids[members]], axis=1).reshape(-1)
            pairs = Rows(int_range(0, len(cells) + 1, 2), np.arange(len(cells), dtype=np.int32))
            yield format_rows(pairs, 0, len(pairs), cells, mark, b"\n") + b"\n" * bool(len(pairs))
        else:
            yield table_text(zip(cliques.tolist(), map(names.__getitem__, members.tolist())), format).encode()


def membership_separator(first_line: str) -> str | None:
    """If this is a header with the columns `clique` and `node`, in any case and order and among others."""
    for separator in ",;\t":
        keys = list(map(column_key, next(csv.reader([first_line], delimiter=separator), [])))
        if keys.count("clique") == keys.count("node") == 1:
            return separator
    return None


def read_table_cover(source: Source, separator: str) -> CliqueCover:
    """Blanks are part of a name, as we and pandas write them, unless the header has some too."""
    header, *rows = exact_rows(source.text(), separator)
    if any(name != name.strip() for name in header):
        rows = [[cell.strip() for cell in row] for row in rows]
    keys = list(map(column_key, header))
    clique_at, node_at = keys.index("clique"), keys.index("node")
    for row in rows:
        if len(row) <= max(clique_at, node_at) or any(row[len(header) :]) or not row[clique_at]:
            raise InputError(f"the row {brief(row)} is not a clique and a node")
        if row == header:
            raise InputError("its header is repeated, as if two covers had been joined")
    names = list(dict.fromkeys(row[node_at] for row in rows))
    are_integers = all(map(PLAIN_INTEGER.fullmatch, names))
    if not are_integers and header != ["clique", "node"]:  # In our own tables, any name is meant.
        source.doubts += review_labels([name or "NA" for name in names])
    cliques: dict[str, list[Any]] = {}
    for row in rows:
        cliques.setdefault(row[clique_at], []).append(
            (int if are_integers else from_exact_text)(row[node_at])
        )
    source.doubts += review_labels(list(cliques), "clique")
    return cover_from_lists(list(cliques.values()))


def check_sheet_nodes(nodes: Nodes) -> None:
    check_table_nodes(nodes, "xlsx")
    for node in filterfalse(fits_a_cell, nodes):
        raise InputError(
            f"the node {brief(repr(node))} would not come back from a workbook; write the cover as JSON"
        )


def write_sheet(cover: CliqueCover, file: IO[bytes]) -> None:
    memberships = ((number, plain(node)) for number, clique in enumerate(cover) for node in clique)
    write_workbook(chain([("clique", "node")], memberships), "cover", file)


def write_parquet(cover: CliqueCover, file: IO[bytes]) -> None:
    with needing("PyArrow", "pyarrow", "writing Parquet"):
        import pyarrow as pa
        from pyarrow import parquet
    kind = pa.int64() if check_table_nodes(cover._nodes, "parquet") else pa.large_string()
    members = pa.array(cover._nodes.labels, kind).take(cover.indices)
    parquet.write_table(clique_table(cover.indptr, members), file)


def clique_table(indptr: Any, members: Any) -> Any:
    import pyarrow as pa

    return pa.table({"nodes": pa.LargeListArray.from_arrays(indptr, members)})


def check_clique_column(schema: Any) -> None:
    if schema.names.count("nodes") != 1 or not re.match("(large_)?list<", str(schema.field("nodes").type)):
        raise InputError("a cover in Parquet has the list column 'nodes'")


def read_parquet_cover(source: Source, run: Run) -> CliqueCover:
    table = load_parquet(source)
    if table.column_names.count("nodes") == 1 and "list<" in str(table.schema.field("nodes").type):
        return cover_of_lists([clique_lists(table)], run)
    return cover_from_lists(groups_in_arrow(table, None))


def clique_lists(table: Any) -> Any:
    check_clique_column(table.schema)
    if (lists := table["nodes"].combine_chunks()).null_count or lists.flatten().null_count:
        raise InputError("the cover holds a missing value")
    return lists


def cover_of_lists(parts: list[Any], run: Run) -> CliqueCover:
    if not all(str(lists.type.value_type) in ("int32", "int64") for lists in parts):
        return cover_from_lists([clique for lists in parts for clique in lists.to_pylist()])
    sizes = np.concatenate([[0], *(lists.value_lengths() for lists in parts)])
    members = np.concatenate([lists.flatten() for lists in parts])
    return cover_from_numbers(np.cumsum(sizes, dtype=np.int64), members, run)
