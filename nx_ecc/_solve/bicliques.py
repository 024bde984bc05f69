"""A biclique cover as a clique cover.

The edges between the two sides are required, and two vertices of one side are joined if they share a
neighbour. Every biclique is then a clique, and every clique with a required edge is a biclique.
"""

import numpy as np

from .._core.arrays import Vertices, flagged, int_range, row_of, singleton_rows
from .._core.rows import Rows, concatenate
from .._core.run import Run
from .._graph.csr import transpose
from .._graph.edges import edge_pairs
from .._graph.families import expanded, grouped, projected
from .._graph.instance import Instance
from .._reduce.written_groups import written_edges
from .from_groups import COVERING_BYTES_PER_EDGE


class BicliqueProblem:
    """Equal rows are merged, and so are equal columns. The rows' vertices come first in `instance`."""

    def __init__(self, rows: Rows, column_count: int, run: Run) -> None:
        """`rows` has the columns of each row's ones."""
        self._run = run
        self._row_classes = _classes_of_equal(rows, run)
        rows = rows.take(_first_members(self._row_classes), run)
        columns = transpose(rows, column_count, run)
        self._column_classes = _classes_of_equal(columns, run)
        columns = columns.take(_first_members(self._column_classes), run)
        rows = transpose(columns, len(rows), run)

        # A vertex and its neighbours are a star. The stars of both sides hold exactly the graph's edges.
        self._top_count = top_count = len(rows)
        count = top_count + len(columns)
        centres = singleton_rows(int_range(count))
        neighbours = concatenate([Rows(rows.indptr, rows.indices + np.int32(top_count)), columns])
        members = np.insert(neighbours.indices, neighbours.indptr[:-1], centres.indices)
        stars = Rows(neighbours.indptr + centres.indptr, members).sort(run)
        advice = "two rows are joined if they share a column, and two columns if they share a row"
        graph = written_edges(stars, count, run, advice, COVERING_BYTES_PER_EDGE)
        lower, upper = edge_pairs(graph).T
        self.instance = Instance(graph, ((lower < top_count) & (upper >= top_count)).view(np.uint8))
        is_top = int_range(count) < top_count
        self.stars = stars.take(flagged(is_top if 2 * top_count <= count else ~is_top), run)  # a cover

    def sides(self, cliques: Rows) -> tuple[Rows, Rows]:
        """The given rows, and the given columns, of each clique."""
        run, vertices = self._run, np.arange(len(self.instance.graph), dtype=np.int32)
        is_top = vertices < self._top_count
        top = projected(cliques, np.where(is_top, vertices, np.int32(-1)), run)
        bottom = projected(cliques, np.where(is_top, np.int32(-1), vertices - np.int32(self._top_count)), run)
        return expanded(top, self._row_classes, run), expanded(bottom, self._column_classes, run)


def _classes_of_equal(sets: Rows, run: Run) -> Rows:
    """The numbers of the sets in each class. Empty sets are in none."""
    filled = flagged(sets.sizes())
    class_of: dict[bytes, int] = {}
    labels = [class_of.setdefault(row_of(sets, at).tobytes(), len(class_of)) for at in filled.tolist()]
    classes = grouped(np.array(labels, np.int32), len(class_of), run)
    return Rows(classes.indptr, filled[classes.indices])


def _first_members(classes: Rows) -> Vertices:
    return classes.indices[classes.indptr[:-1]]
