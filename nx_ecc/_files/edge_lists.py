"""Edge lists: SNAP, KONECT, networkrepository, CSV and TSV."""

import re

import numpy as np

from .._core.run import Run
from .._graph.nodes import Nodes
from ..graph import CSRGraph, from_id_pairs, from_numbered
from .layout import INTEGER, Layout, Options, find_layout, split
from .pairs import Ends, read_integers, read_text
from .parsing import BadLine, PairParser
from .source import Source

SETTLED_LINES = 20  # after this many lines of integers, a word is more likely a fault than a name


def read_edge_list(source: Source, options: Options, check_counts: bool, run: Run) -> CSRGraph:
    declared = _declared_edges(source) if check_counts else None
    _skip_long_comment(source, options)
    layout = find_layout(source, options)
    source.skip(layout.skip)
    first_line = source.line
    parser = PairParser(
        ord(layout.separator or "\0"),
        layout.columns,
        options.comment_marks,
        width=max(layout.width, 2) if options.columns is None else 0,
        doubt_comments=options.comments is None,
    )
    ends = Ends()
    try:
        is_text = options.text_labels or not _read_integers(source, parser, ends, layout, options, run)
        labels = read_text(source, parser, ends, run) if is_text else []
    except BadLine as fault:
        raise source.bad_line(fault, _advice(source, fault, first_line)) from None
    run.stage("building")
    lines = ends.size // 2
    if is_text:
        _check_header(source, layout, labels, pairs := ends.take())
        graph = from_numbered(Nodes(tuple(labels)), pairs, run)
    else:
        graph = from_id_pairs(ends.take(), run)
    if declared is not None:
        check_edge_count(source, declared, [lines, graph.number_of_edges()])
    return graph


def check_edge_count(source: Source, declared: int, counts: list[float]) -> None:
    """Some files count their lines and some their distinct edges, so any of `counts` may match."""
    if declared not in counts:
        raise source.error(
            f"the header declares {declared} edges, but there are {counts[0]}; the file may be truncated. "
            "Pass check_counts=False to read it anyway"
        )


def _read_integers(
    source: Source, parser: PairParser, ends: Ends, layout: Layout, options: Options, run: Run
) -> bool:
    """False if the labels turn out to be text; `source` and `ends` then stand ready for that."""
    try:
        read_integers(source, parser, ends, run)
    except BadLine as fault:
        index, reason = fault.args
        if reason != "text" or options.text_labels is False:
            raise
        lines = source.head.splitlines()
        fields = split(lines[index], layout.separator)
        digits = all(column < len(fields) and INTEGER.fullmatch(fields[column]) for column in layout.columns)
        before = ends.size // 2 + sum(line.lstrip(b' \t"-')[:1].isdigit() for line in lines[:index])
        if before >= SETTLED_LINES and not digits:
            raise
        return False
    return True


def _advice(source: Source, fault: BadLine, first_line: int) -> str:
    if fault.args[1] == "text":
        return "; if nodes are named by text too, pass text_labels=True"
    is_early = source.line + fault.args[0] < first_line + 3 and fault.args[1] in ("few", "ragged")
    return "; if it is a title, pass skip_rows" * is_early


def _check_header(source: Source, layout: Layout, labels: list[str], pairs: np.ndarray) -> None:
    """What the first lines could not settle, the whole file may."""
    if layout.guessed_header and set(layout.guessed_header) <= set(labels):
        raise source.error(
            f"the names {layout.guessed_header} of the header are also nodes; "
            "remove a repeated header, or pass header=True or header=False"
        )
    if layout.first_in_doubt and len(pairs) > 1 and not all(INTEGER.fullmatch(label) for label in labels[:2]):
        degree = np.bincount(pairs.reshape(-1))
        unlike_the_rest = degree.max() > 1 or all(INTEGER.fullmatch(label) for label in labels[2:])
        if degree[:2].max() == 1 and unlike_the_rest:
            raise source.error(
                f"{labels[0]!r} and {labels[1]!r} occur only in the first row, which could be a header or an "
                "edge; pass header=True or header=False"
            )


def _declared_edges(source: Source) -> int | None:
    """From the opening comments of SNAP and KONECT."""
    lines = [line.strip() for line in source.sample()[0][:20] if line.strip()]
    if lines and re.match(rb"%\s*bip\b", lines[0]):
        raise source.error(
            "KONECT numbers the two sides of a bipartite graph alike, so its ids are not nodes. "
            "Pass check_counts=False to ignore that header"
        )
    if len(lines) > 1 and re.match(rb"%\s*a?sym\b", lines[0]):
        found = re.fullmatch(rb"%\s*(\d{1,18})\s+\d+\s+\d+", lines[1])
        return int(found[1]) if found else None
    matches = (re.match(rb"#\s*Nodes:\s*\d+\s+Edges:\s*(\d{1,18})\b", line) for line in lines)
    return next((int(found[1]) for found in matches if found), None)


def _skip_long_comment(source: Source, options: Options) -> None:
    """So that the layout is judged on lines of data."""
    while True:
        lines, is_all = source.sample()
        empty = next((i for i, line in enumerate(lines) if options.holds_data(line)), len(lines))
        if is_all or empty < len(lines) / 2:
            return
        source.skip(empty)
