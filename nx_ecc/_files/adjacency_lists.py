"""Files whose lines each name a node and its neighbours: adjacency lists, and Cytoscape's SIF."""

from collections.abc import Callable
from functools import partial

import numpy as np
from numpy.typing import NDArray

from .._core.audience import setting
from .._core.meter import Meter
from .._core.rows import Rows
from .._core.run import Run
from .._core.wording import counted
from ..graph import CSRGraph
from .cell_lists import COLON, has_colons, listed_in
from .fields import Options, Sample
from .interning import Interner
from .list_evidence import is_multiline
from .pairs import Ends, labelled_graph, new_labels
from .parsing import BadLine, PairParser
from .source import Source


class Lines:
    """The fields of the lines that have any, as numbers of labels."""

    def __init__(self, source: Source, parse: Callable[[bytes, Meter, Interner], Rows], run: Run) -> None:
        interner, fields, sizes, self._first_line = Interner(), Ends(), Ends(), source.line
        self._source, self.labels = source, list[str]()
        parse(b'""\n', run.meter(), interner)  # so an empty field is number 0

        def parse_chunk(chunk: bytes, meter: Meter) -> tuple[Rows, int]:
            rows = parse(chunk, meter, interner)
            self.labels += new_labels(source, chunk, interner, len(self.labels))
            return rows, len(rows)

        try:
            for rows in source.parsed(parse_chunk, run, 1):
                is_filled = rows.indices > 0
                counts = np.diff(np.concatenate([[0], np.cumsum(is_filled)])[rows.indptr])
                has_fields = np.flatnonzero(counts)
                if not is_filled[rows.indptr[has_fields]].all():
                    line = source.line + has_fields[is_filled[rows.indptr[has_fields]].argmin()]
                    raise source.error("its first field is empty", line)
                fields.append(rows.indices[is_filled])
                sizes.append(counts.astype(np.int32))
        except BadLine as fault:
            raise source.bad_line(fault) from None
        self.fields, all_sizes = fields.take_flat(), sizes.take_flat()
        self._places = np.flatnonzero(all_sizes)
        self.sizes = all_sizes[self._places]
        self.starts = np.cumsum(self.sizes) - self.sizes
        self.heads = self.fields[self.starts]

    def refuse(self, is_bad: NDArray[np.bool_], message: str) -> None:
        if is_bad.any():
            raise self._source.error(message, self._first_line + int(self._places[is_bad.argmax()]))

    def arcs(self, lead: int) -> NDArray[np.int32]:
        """From each line's first field to those after its first `lead`."""
        is_target = np.ones(len(self.fields), np.bool_)
        for place in range(lead):
            is_target[self.starts[self.sizes > place] + place] = False
        return np.stack(
            [np.repeat(self.heads, np.maximum(self.sizes - lead, 0)), self.fields[is_target]], axis=1
        )


def read_adjacency_list(
    source: Source, sample: Sample, options: Options, first_row: int, run: Run
) -> CSRGraph:
    parser, has_degrees = sample.parser(), is_multiline(sample)
    _skip_opening(source, sample, first_row)
    lines = Lines(source, partial(parser.rows, attributes=has_degrees), run)
    nodes, arcs = _multiline_arcs(lines) if has_degrees else (lines.heads, lines.arcs(1))
    if sample.is_from_networkx:
        listed = np.bincount(nodes, minlength=len(lines.labels))
        if listed.max(initial=0) > 1 or not listed[arcs[:, 1]].all():
            raise source.error(
                "NetworkX gives each node one line, and this file does not; it may be truncated, or its "
                f"names may hold the separator. If it lists edges, pass {setting('format', 'edgelist')}"
            )
    layout = "adjacency list" + " in NetworkX's multi-line form" * has_degrees
    source.notes[:0] = [sample.described(layout)]
    return labelled_graph(source, lines.labels, arcs, options.text_labels, run, nodes)


def read_cell_lists(source: Source, sample: Sample, options: Options, first_row: int, run: Run) -> CSRGraph:
    is_colon = has_colons(sample)
    parser = PairParser(ord("\t"), (0, 1), options.comment_marks) if is_colon else sample.parser()
    _skip_opening(source, sample, first_row)
    lines = Lines(
        source,
        lambda chunk, *rest: parser.rows(COLON.sub(rb"\1\t", chunk) if is_colon else chunk, *rest),
        run,
    )
    lines.refuse(lines.sizes > 2, "expected a node and one cell with its neighbours")
    number = {lines.labels[head]: i for i, head in enumerate(dict.fromkeys(lines.heads.tolist()))}
    heads, ends = set(number), list[int]()
    for head, cell in ((lines.labels[u], lines.labels[v]) for u, v in lines.arcs(1).tolist()):
        for name in [cell] if cell in heads else listed_in(cell, is_colon or first_row > 0):
            ends += number[head], number.setdefault(name, len(number))
    source.notes.insert(0, "adjacency list, with the neighbours in one cell")
    arcs = np.array(ends, np.int32).reshape(-1, 2)
    return labelled_graph(source, list(number), arcs, options.text_labels, run, range(len(heads)))


def _multiline_arcs(lines: Lines) -> tuple[NDArray[np.int32], NDArray[np.int32]]:
    is_node = lines.sizes == 2
    lines.refuse((lines.sizes > 2) | ~np.logical_or.accumulate(is_node), "expected a node and its degree")
    at = np.flatnonzero(is_node)
    degrees, is_wrong = np.diff(at, append=len(is_node)) - 1, np.zeros_like(is_node)
    stated = lines.fields[lines.starts[at] + 1]
    is_wrong[at] = [lines.labels[s] != str(d) for s, d in zip(stated.tolist(), degrees.tolist())]
    lines.refuse(is_wrong, "its degree is not the number of neighbours that follow; it may be truncated")
    return lines.heads[at], np.stack([np.repeat(lines.heads[at], degrees), lines.heads[~is_node]], axis=1)


def read_sif(source: Source, sample: Sample, options: Options, run: Run) -> CSRGraph:
    _skip_opening(source, sample, int(bool(options.header)))
    lines = Lines(source, sample.parser().rows, run)
    lines.refuse(lines.sizes == 2, "a line of SIF is a node alone, or a node, a relation and other nodes")
    source.notes[:0] = [sample.described("SIF")]
    return labelled_graph(source, lines.labels, lines.arcs(2), options.text_labels, run, lines.heads)


def _skip_opening(source: Source, sample: Sample, first_row: int) -> None:
    """A comment that could be a node is left for the parser to doubt."""
    if first_row and sample.numbers:
        source.skip(sample.numbers[first_row - 1] + 1)
    elif sample.is_from_networkx:
        source.skip(2 + next(i for i, line in enumerate(sample.opening) if i and line.startswith(b"# GMT ")))
    else:
        source.skip(len(sample.opening))
    source.notes += [f"{counted(source.line - 1, 'line')} skipped"] * (source.line > 1)
