"""Adjacency matrices as text."""

import math

import numpy as np

from ..._core.arrays import int_range
from ..._core.meter import Meter
from ..._core.rows import Rows
from ..._core.run import Run
from ..._core.wording import brief, counted
from ..._tables.fields import Options
from ..._tables.interning import Interner
from ..._tables.label_review import review_labels
from ..._tables.names import as_r_names
from ..._tables.parsing import BadLine
from ..._tables.review import review_weights
from ..._tables.sample import Sample
from ..._tables.weights import Threshold
from ...graph import CSRGraph
from ..source import Source
from ..text_tables import new_labels
from .matrix_evidence import Cells, Shape, cell_value
from .pairs import Ends, labelled_graph

ZERO, EDGE, LIGHT, ABSENT, EMPTY, NO_VALUE = range(6)  # what a cell means


def _meaning(text: str, threshold: Threshold | None) -> int:
    if (value := cell_value(text)) is None:
        return NO_VALUE
    if not text or math.isnan(value):
        return ABSENT if text else EMPTY
    is_light = threshold is not None and (abs(value) if threshold.absolute else value) < threshold.least
    return ZERO if not value else LIGHT if is_light else EDGE


def read_matrix(
    source: Source, sample: Sample, shape: Shape, options: Options, threshold: Threshold | None, run: Run
) -> CSRGraph:
    source.read_as = "an adjacency matrix"
    if threshold is not None:
        threshold.check_unnamed("a matrix")
    source.skip(sample.numbers[shape.first_row - 1] + 1 if shape.first_row else len(sample.opening))
    skipped, parser, reader = source.line - 1, sample.parser(), _MatrixRows(source, shape, threshold)

    def parse(chunk: bytes, meter: Meter) -> tuple[tuple[Rows, list[str]], int]:
        rows = parser.rows(chunk, meter, interner := Interner())
        return (rows, new_labels(source, chunk, interner, 0)), len(rows)

    try:
        for rows, texts in source.parsed(parse, run, 1):
            reader.add(rows, texts)
    except BadLine as fault:
        raise source.bad_line(fault) from None
    labels, arcs = reader.finish()
    sides = " and ".join(["rows"] * shape.has_row_names + ["columns"] * bool(shape.names))
    source.notes[:0] = [
        sample.described("adjacency matrix"),
        f"names for its {sides}" if sides else "no names",
    ]
    source.notes += [f"{counted(skipped, 'line')} skipped"] * (skipped > 0)
    if threshold is not None:
        source.notes.append(threshold.described(None, reader.light_count))
    graph = labelled_graph(source, labels, arcs, options.text_labels, run, int_range(shape.size))
    if options.text_labels is None:
        source.doubts += review_labels(labels)
    if threshold is None:
        source.doubts += review_weights(Cells(sample, shape).weights(), len(graph), graph.number_of_edges())
    return graph


class _MatrixRows:
    """Rows are whole, or all end at the diagonal. A missing value needs its mirror image."""

    def __init__(self, source: Source, shape: Shape, threshold: Threshold | None) -> None:
        self._source, self._shape, self._threshold = source, shape, threshold
        self.light_count = 0  # of the cells off the diagonal that the threshold drops
        self._names: list[str] = []
        self._arcs, self._absent, self._count = Ends(), Ends(), 0
        self._lower_by: int | None = None  # in a triangle, a row's cells less its number

    def add(self, rows: Rows, texts: list[str]) -> None:
        source, size = self._source, self._shape.size
        meanings = np.array([_meaning(text, self._threshold) for text in texts], np.uint8)
        for line, fields in enumerate(np.split(rows.indices, rows.indptr[1:-1]), source.line):
            cells = meanings[fields]
            if (cells == EMPTY).all() and (
                self._shape.has_row_names or len(cells) < size or self._count == size
            ):
                continue
            if self._shape.has_row_names:
                self._names.append(texts[fields[0]])
                fields, cells = fields[1:], cells[1:]
            if (cells == NO_VALUE).any():
                at = int(cells.argmax())
                raise source.error(
                    f"{brief(repr(texts[fields[at]]))}, its value {at + 1}, is not a number", line
                )
            if self._count == 0 and len(cells) < min(size, 2):
                self._lower_by = len(cells)
            due = size if self._lower_by is None else self._count + self._lower_by
            if len(cells) < due or (cells[due:] != EMPTY).any():
                raise source.error(f"a row of the matrix has {len(cells)} cells, and not {due}", line)
            for found, meaning in ((self._arcs, EDGE), (self._absent, ABSENT)):
                ends = np.flatnonzero(cells == meaning).astype(np.int32)
                found.append(np.stack([np.full_like(ends, self._count), ends], axis=1).reshape(-1))
            self.light_count += int((np.flatnonzero(cells == LIGHT) != self._count).sum())
            self._count += 1

    def finish(self) -> tuple[list[str], np.ndarray]:
        source, (size, names, has_row_names, _) = self._source, self._shape
        if self._count != size:
            raise source.error(f"the matrix has {size} columns but {self._count} rows; it may be truncated")
        arcs, absent = self._arcs.take(), self._absent.take()
        labels = self._names if has_row_names else names or list(map(str, range(size)))
        if len(set(labels)) < size or "" in labels:
            raise source.error("each row of the matrix needs a name of its own")
        if has_row_names and names and list(map(as_r_names, labels)) != names:
            if strays := set(labels) - set(names):
                raise source.error(f"the row {min(strays)!r} has no column")
            place = {name: i for i, name in enumerate(labels)}
            places = np.array([place[name] for name in names], np.int32)
            arcs[:, 1], absent[:, 1] = places[arcs[:, 1]], places[absent[:, 1]]
        u, v = absent[absent[:, 0] != absent[:, 1]].astype(np.int64).T
        if (is_unknown := np.isin(u * size + v, v * size + u)).any():
            a, b = labels[u[is_unknown.argmax()]], labels[v[is_unknown.argmax()]]
            raise source.error(f"the matrix has no finite value for {a!r} and {b!r}; write 0 for no edge")
        return labels, arcs
