"""Files whose lines each name a node and its neighbours: adjacency lists, and Cytoscape's SIF."""

from collections.abc import Callable
from functools import partial
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ..._core.audience import setting
from ..._core.meter import Meter
from ..._core.rows import Rows
from ..._core.run import Run
from ..._core.wording import counted
from ..._tables.fields import Options
from ..._tables.interning import Interner
from ..._tables.label_review import review_labels
from ..._tables.parsing import PairParser
from ..._tables.sample import Sample
from ..._tables.values import listed_in
from ...graph import CSRGraph
from ..source import Source
from ..text_tables import Lines
from .cell_lists import COLON, has_colons
from .list_evidence import is_multiline
from .pairs import labelled_graph


def _lines(source: Source, parse: Callable[[bytes, Meter, Interner], Rows], run: Run) -> Lines:
    lines = Lines(source, parse, run)
    lines.refuse(lines.column(0) == 0, "its first field is empty")
    lines.drop_empty_cells()
    return lines


def _arcs(lines: Lines, lead: int) -> NDArray[np.int32]:
    """From each line's first field to those after its first `lead`."""
    is_target = lines.positions >= lead
    return np.stack(
        [np.repeat(lines.column(0), np.maximum(lines.sizes - lead, 0)), lines.cells[is_target]], axis=1
    )


def _graph(
    source: Source, labels: list[str], arcs: NDArray[np.int32], options: Options, run: Run, nodes: Any
) -> CSRGraph:
    source.read_as = "lists of neighbours"
    graph = labelled_graph(source, labels, arcs, options.text_labels, run, nodes)
    if options.text_labels is None and len(graph) and isinstance(graph.nodes[0], str):
        source.doubts += review_labels(graph.nodes[:])
    return graph


def read_adjacency_list(
    source: Source, sample: Sample, options: Options, first_row: int, run: Run
) -> CSRGraph:
    parser, has_degrees = sample.parser(), is_multiline(sample)
    _skip_opening(source, sample, first_row)
    lines = _lines(source, partial(parser.rows, attributes=has_degrees), run)
    nodes, arcs = _multiline_arcs(lines) if has_degrees else (lines.column(0), _arcs(lines, 1))
    if sample.is_from_networkx:
        listed = np.bincount(nodes, minlength=len(lines.labels))
        if listed.max(initial=0) > 1 or not listed[arcs[:, 1]].all():
            raise source.error(
                "NetworkX gives each node one line, and this file does not; it may be truncated, or its "
                f"names may hold the separator. If it lists edges, pass {setting('format', 'edgelist')}"
            )
    layout = "adjacency list" + " in NetworkX's multi-line form" * has_degrees
    source.notes[:0] = [sample.described(layout)]
    return _graph(source, lines.labels, arcs, options, run, nodes)


def read_cell_lists(source: Source, sample: Sample, options: Options, first_row: int, run: Run) -> CSRGraph:
    is_colon = has_colons(sample)
    parser = PairParser(ord("\t"), (0, 1), options.comment_marks) if is_colon else sample.parser()
    _skip_opening(source, sample, first_row)
    lines = _lines(
        source,
        lambda chunk, *rest: parser.rows(COLON.sub(rb"\1\t", chunk) if is_colon else chunk, *rest),
        run,
    )
    lines.refuse(lines.sizes > 2, "expected a node and one cell with its neighbours")
    number = {lines.labels[head]: i for i, head in enumerate(dict.fromkeys(lines.column(0).tolist()))}
    heads, ends = set(number), list[int]()
    for head, cell in ((lines.labels[u], lines.labels[v]) for u, v in _arcs(lines, 1).tolist()):
        for name in [cell] if cell in heads else listed_in(cell, None, is_colon or first_row > 0):
            ends += number[head], number.setdefault(name, len(number))
    source.notes.insert(0, "adjacency list, with the neighbours in one cell")
    arcs = np.array(ends, np.int32).reshape(-1, 2)
    return _graph(source, list(number), arcs, options, run, range(len(heads)))


def _multiline_arcs(lines: Lines) -> tuple[NDArray[np.int32], NDArray[np.int32]]:
    is_node = lines.sizes == 2
    lines.refuse((lines.sizes > 2) | ~np.logical_or.accumulate(is_node), "expected a node and its degree")
    at = np.flatnonzero(is_node)
    degrees, is_wrong = np.diff(at, append=len(is_node)) - 1, np.zeros_like(is_node)
    stated = lines.cells[lines.starts[at] + 1]
    is_wrong[at] = [lines.labels[s] != str(d) for s, d in zip(stated.tolist(), degrees.tolist())]
    lines.refuse(is_wrong, "its degree is not the number of neighbours that follow; it may be truncated")
    return lines.column(0)[at], np.stack(
        [np.repeat(lines.column(0)[at], degrees), lines.column(0)[~is_node]], axis=1
    )


def read_sif(source: Source, sample: Sample, options: Options, run: Run) -> CSRGraph:
    _skip_opening(source, sample, int(bool(options.header)))
    lines = _lines(source, sample.parser().rows, run)
    lines.refuse(lines.sizes == 2, "a line of SIF is a node alone, or a node, a relation and other nodes")
    source.notes[:0] = [sample.described("SIF")]
    return _graph(source, lines.labels, _arcs(lines, 2), options, run, lines.column(0))


def _skip_opening(source: Source, sample: Sample, first_row: int) -> None:
    """A comment that could be a node is left for the parser to doubt."""
    if first_row and sample.numbers:
        source.skip(sample.numbers[first_row - 1] + 1)
    elif sample.is_from_networkx:
        source.skip(2 + next(i for i, line in enumerate(sample.opening) if i and line.startswith(b"# GMT ")))
    else:
        source.skip(len(sample.opening))
    source.notes += [f"{counted(source.line - 1, 'line')} skipped"] * (source.line > 1)
