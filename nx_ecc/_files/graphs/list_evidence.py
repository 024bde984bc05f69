"""Whether a table's rows are those of an adjacency list, or of SIF."""

import re

from ..._core.audience import setting
from ..._tables.headers import Header
from ..._tables.names import RELATION, column_key, end_pairs
from ..._tables.sample import Sample
from ..._tables.values import NUMBER, kind_of
from ..source import Source

KNOWN_RELATIONS = re.compile(r"p[pdrm]|[cr][rc]|gl|mp|interacts[ _-]?with|<?[-=]+>?")


def _either_advice() -> str:
    return (
        f"pass {setting('format', 'adjlist')} if each line lists a node's neighbours, or "
        f"{setting('columns', (0, 1))} if it is an edge"
    )


def is_sif(source: Source, sample: Sample) -> bool:
    """Each line is a node alone, or a node, a relation and its targets."""
    rows = [row for row in sample.rows if len(row) > 1]
    if not rows and source.suffix == "sif":
        return True
    if not rows or min(map(len, rows)) < 3 or sample.attribute_count:
        return False
    if RELATION.fullmatch(column_key(rows[0][1])) and end_pairs(rows[0]):
        return False
    heads, relations = {row[0] for row in sample.rows if row}, {row[1] for row in rows}
    targets, further = {row[2] for row in rows}, {field for row in rows for field in row[3:] if field}
    is_regular = len(set(map(len, rows))) == 1 < len(rows)
    if further and (
        kind_of(further) != kind_of(heads | targets) or (is_regular and not further & (heads | targets))
    ):
        return False  # they are weights, or other facts
    if source.suffix == "sif":
        return kind_of(targets) != "measure" and (
            kind_of(heads) == kind_of(targets) or kind_of(relations) == "text"
        )
    if relations & (heads | targets | further) or any(map(NUMBER.fullmatch, relations)):
        return False
    if len(rows) > 2 and not set(rows[0]) & {field for row in rows[1:] for field in row}:
        return False  # a header, perhaps
    if kind_of(heads) != kind_of(targets):
        return False
    few = 1 if kind_of(heads) != "text" else max(len(rows) // 3, 1)
    is_linked = not heads.isdisjoint(targets | further)
    return all(map(KNOWN_RELATIONS.fullmatch, relations)) or (
        is_linked and len(relations) <= few and not (is_regular and further)
    )


def is_multiline(sample: Sample) -> bool:
    """NetworkX's form: a node and its degree, and then a line for each neighbour with its attributes."""
    left = 0
    for row in sample.rows:
        if left:
            if len(row) < 2 or not row[1].startswith("{"):
                return False
            left -= 1
        elif len(row) == 2 and re.fullmatch("[0-9]{1,18}", row[1]):
            left = int(row[1])
        else:
            return False
    return sample.attribute_count > 0 or sample.is_from_networkx


def is_adjacency_list(source: Source, sample: Sample, header: Header) -> bool:
    """Raises if it could be either, and notes a doubt if it is a regular edge list that could be one."""
    rows = [[field for field in row if field] for row in sample.rows[header.first_row :]]
    if is_multiline(sample):
        return True
    if not rows or not all(rows) or sample.attribute_count:
        return False
    heads, widths = {row[0] for row in rows}, set(map(len, rows))
    is_distinct = len(heads) == len(rows)
    if source.suffix == "adjlist" and is_distinct and (len(widths) > 1 or max(widths) == 2):
        return True
    if max(widths) < 3 or (len(header.names) >= max(widths) and len(header.names) > 2):
        return False
    nodes = heads | {row[1] for row in rows if len(row) > 1}
    further, kind = {field for row in rows for field in row[2:]}, kind_of(nodes)
    is_like_nodes = kind_of(further) == kind or further <= nodes or (kind == "text" and bool(further & nodes))
    if not is_like_nodes or 10 * sum(len(set(row[1:])) < len(row) - 1 for row in rows) > len(rows):
        if is_distinct and len(widths) > 2 and max(widths) > 4 and kind == "whole":
            raise source.error(
                f"its lines differ in length, as in a list of neighbours with weights; {_either_advice()}"
            )
        return False
    arcs = {(row[0], field) for row in rows for field in row[1:]}
    inner = [(u, v) for u, v in arcs if v in heads and u != v]
    is_closed = is_distinct and (all(v in heads for _, v in arcs) if sample.is_all else bool(inner))
    is_mirrored = is_closed and bool(inner) and all((v, u) in arcs for u, v in inner)
    if len(widths) == 1:
        if is_mirrored and (kind == "text" or max(widths) > 3 or source.suffix == "adjlist"):
            return True
        if is_closed and kind == "text" and sample.is_all:
            raise source.error(f"every field is a node; {_either_advice()}")
        if (
            source.suffix == "adjlist"
            or is_mirrored
            or (is_closed and max(widths) > 3 and all(len(set(row)) == len(row) for row in rows))
        ):
            source.doubts.append(f"it could be an adjacency list; if so, pass {setting('format', 'adjlist')}")
        return False
    is_plain = all(len(set(row)) == len(row) for row in rows)
    return is_mirrored or (is_closed and is_plain and (1 in set(map(len, rows[1:])) or len(widths) > 2))
