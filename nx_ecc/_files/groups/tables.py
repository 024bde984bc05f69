"""Groups in a text table or a sheet, in any of the layouts of `group_layouts`."""

import re
from itertools import chain

import numpy as np
from numpy.typing import NDArray

from ..._core.arrays import int_range
from ..._core.rows import Rows
from ..._core.run import Run
from ..._core.wording import brief, counted
from ..._graph.nodes import Nodes
from ..._tables.fields import Options
from ..._tables.group_layouts import Layout, group_layout
from ..._tables.headers import Header
from ..._tables.label_review import review_labels
from ..._tables.parsing import PairParser
from ..._tables.sample import Sample
from ..._tables.spreadsheets import from_exact_text
from ..._tables.values import BRACKETED, MISSING, PLAIN_INTEGER, listed_in, number_of
from ..source import Source
from ..streams import naming_file
from ..text_tables import Lines, sample_of
from ..typed_labels import typed_nodes
from .memberships import by_first_appearance, grouped

NAME_AND_COLON = re.compile(r"[^:,;#\t]+:(\s|$)")
NO_SEPARATOR = 0x1F  # A parser that splits at this control character gives whole lines.
DESCRIPTIONS = {
    "lines": "a group a line",
    "named": "a name and a group a line",
    "columns": "a group a column",
    "cells": "a group a row",
    "memberships": "a membership a row",
    "groups-by-nodes": "a matrix of groups by nodes",
    "nodes-by-groups": "a matrix of nodes by groups",
}


def read_group_table(source: Source, kind: str | None, options: Options, run: Run) -> tuple[Nodes, Rows]:
    source.check_formulas()
    sample = sample_of(source, options)
    if (
        kind in (None, "lines", "named")
        and options.columns is None
        and _are_printed(sample)
        and not source.is_converted
    ):
        labels, groups = _printed_lists(source, options, run)
        source.notes.insert(0, "a list of members on each line")
        return _typed(source, labels, groups, options.text_labels)
    with naming_file(source.name):
        layout = group_layout(sample, kind, options)
    source.doubts += layout.doubts
    first_row = layout.header.first_row
    source.skip(sample.numbers[first_row - 1] + 1 if first_row else len(sample.opening))
    _describe(source, sample, layout)
    lines = Lines(source, sample.parser().rows, run)
    if layout.header.names and layout.kind not in ("lines", "named"):
        last_filled = (
            np.maximum.reduceat((lines.cells > 0) * lines.positions, lines.starts)
            if len(lines.sizes)
            else lines.sizes
        )
        lines.refuse(
            last_filled >= len(layout.header.names),
            "it has more fields than the header; a name may have been split",
        )
    if layout.kind.endswith(("-nodes", "-groups")):
        labels, groups = _of_matrix(lines, layout.header, layout.kind == "groups-by-nodes")
        return _typed(source, labels, groups, options.text_labels, all_are_nodes=True)
    labels, groups = _of_cells(source, lines, layout)
    return _typed(source, labels, groups, options.text_labels)


def _describe(source: Source, sample: Sample, layout: Layout) -> None:
    names, notes = layout.header.names, [sample.described(DESCRIPTIONS[layout.kind])]

    def shown(at: int) -> str:
        return repr(names[at]) if at < len(names) else str(at)

    if layout.group is not None:
        notes.append(f"groups in column {shown(layout.group)}")
    if len(layout.members) > 1:
        notes.append(f"members in columns {shown(layout.members[0])} to {shown(layout.members[-1])}")
    elif layout.members:
        lists = {None: "", "[": ", as lists"}.get(layout.mark, f", between {layout.mark!r}")
        notes.append(f"members in column {shown(layout.members[0])}{lists}")
    source.notes[:0] = [*notes, "a header" if names else "no header"]
    if source.line > 1:
        source.notes.append(f"{counted(source.line - 1, 'line')} skipped")


def _list_in(line: str) -> str | None:
    """The members of "name: a, b" or of "[a, b]", as a cell that `listed_in` splits."""
    if found := NAME_AND_COLON.match(line):
        line = line[found.end() :].strip()
    if line.startswith("(") and line.endswith(")") and line.count("(") == 1:
        line = f"[{line[1:-1]}]"
    return line if found or (BRACKETED.fullmatch(line) and not re.search(r"[\[\]]", line[1:-1])) else None


def _are_printed(sample: Sample) -> bool:
    return bool(sample.lines) and all(
        _list_in(line.decode(errors="replace").strip()) is not None for line in sample.lines
    )


def _printed_lists(source: Source, options: Options, run: Run) -> tuple[list[str], Rows]:
    lines = Lines(source, PairParser(NO_SEPARATOR, (0, 1), options.comment_marks).rows, run)
    cells = [_list_in(label) for label in lines.labels]
    is_odd = np.array([cell is None for cell in cells], np.bool_)
    lines.refuse(is_odd[lines.column(0)], "it is not a list, as the lines above it are")
    has_marks = any(re.search("[,;|]", cell or "") for cell in cells)
    return _split(
        int_range(len(lines.sizes)),
        lines.column(0),
        [listed_in(cell or "", None, not has_marks) for cell in cells],
        len(lines.sizes),
    )


def _of_cells(source: Source, lines: Lines, layout: Layout) -> tuple[list[str], Rows]:
    count = len(lines.sizes)
    group_of_line = int_range(count)
    if layout.group is not None and layout.mark is None:  # Each list is a group, even if two have one name.
        names = lines.column(layout.group)
        lines.refuse(names == 0, "it names no group")
        group_of_line, count = by_first_appearance(names)
        source.doubts += review_labels([lines.labels[at] for at in np.unique(names).tolist()], "group")
    is_member = (
        np.isin(lines.positions, layout.members)
        if layout.members
        else lines.positions >= (layout.kind == "named")
    )
    is_name = np.array([bool(label) for label in lines.labels], np.bool_)
    if len(layout.members) > 1:  # Programs fill up the shorter rows of such a table.
        is_name &= np.array([label not in MISSING for label in lines.labels], np.bool_)
    is_member &= is_name[lines.cells]
    groups, members = np.repeat(group_of_line, lines.sizes)[is_member], lines.cells[is_member]
    if layout.kind == "columns":
        groups, count = lines.positions[is_member], int(lines.sizes.max(initial=0))
    if layout.mark is None:
        return lines.labels, grouped(groups, members, count)
    is_used = np.zeros(len(lines.labels), np.bool_)
    is_used[members] = True
    return _split(
        groups,
        members,
        [
            listed_in(label, layout.mark) if used else []
            for label, used in zip(lines.labels, is_used.tolist())
        ],
        count,
    )


def _split(
    groups: NDArray[np.int64], cells: NDArray[np.int32], lists: list[list[str]], count: int
) -> tuple[list[str], Rows]:
    """Each cell stands for the names in its list."""
    members = [lists[cell] for cell in cells.tolist()]
    labels = Nodes(tuple(dict.fromkeys(chain.from_iterable(members))))
    rows = labels.number(members, "the file")
    return labels[:], grouped(np.repeat(groups, rows.sizes()), rows.indices, count)


def _of_matrix(lines: Lines, header: Header, rows_are_groups: bool) -> tuple[list[str], Rows]:
    values = np.array([number_of(label or "0") for label in lines.labels])
    first = lines.column(0)
    has_row_names = header.names[:1] == [""] or not np.isin(values[first], (0, 1)).all()
    is_value = lines.positions >= has_row_names
    line_of = np.repeat(int_range(len(first)), lines.sizes)
    is_odd = is_value & ~np.isin(values[lines.cells], (0, 1))
    lines.refuse(np.bincount(line_of[is_odd], minlength=len(first)) > 0, "a cell is neither 0 nor 1")
    is_one = is_value & (values[lines.cells] == 1)
    rows, columns = line_of[is_one], lines.positions[is_one] - has_row_names
    width = int(lines.sizes.max(initial=len(header.names))) - has_row_names
    if rows_are_groups:
        return header.names[has_row_names:] or list(map(str, range(width))), grouped(
            rows, columns, len(first)
        )
    names = (
        [lines.labels[at] for at in first.tolist()] if has_row_names else list(map(str, range(len(first))))
    )
    return names, grouped(columns, rows, width)


def _typed(
    source: Source, labels: list[str], groups: Rows, as_text: bool | None, all_are_nodes: bool = False
) -> tuple[Nodes, Rows]:
    is_used = np.full(len(labels), all_are_nodes)
    is_used[groups.indices] = True
    used = [label for label, flag in zip(labels, is_used.tolist()) if flag]
    may_be_integers = as_text is None
    if any(label.startswith("'") for label in used):
        labels, as_text = list(map(from_exact_text, labels)), as_text is not False
    elif may_be_integers and all(PLAIN_INTEGER.fullmatch(label.removesuffix(".0")) for label in used):
        labels = [label.removesuffix(".0") for label in labels]  # A gap turns a frame's column into floats.
    if (
        len(groups) > 1
        and groups.sizes().max() < 2
        and (odd := next((v for v in used if re.search(r"\W", v)), None))
    ):
        source.doubts.append(
            f"no group has two members; if {brief(repr(odd))} is several, put semicolons between them"
        )
    nodes, place = typed_nodes(source, labels, is_used, as_text)
    if may_be_integers and isinstance(nodes.labels, tuple):
        source.doubts += review_labels(nodes[:])
    return nodes, Rows(groups.indptr, place[groups.indices])
