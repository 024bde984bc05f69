"""The columns of a table in memory."""

from collections.abc import Callable, Hashable, Sequence
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ..errors import InputError
from .edge_columns import MAX_COLUMNS, as_option, choose_columns, undecided
from .label_review import review_labels
from .names import SURE_ENDS, Pair, end_pairs, names_no_nodes, pairs_named, positions_of
from .review import Reading, review_edges, review_ignored_weights
from .sample import SAMPLE_ROWS
from .values import NUMBER
from .weights import Threshold


class Frame:
    """A pandas or polars frame, or an Arrow table. None of those libraries is imported for this."""

    def __init__(self, table: Any, keeps_labels: bool = False) -> None:
        """With `keeps_labels`, any index of pandas counts as columns, unless it just numbers the rows."""
        self._table = table
        self.names = list(getattr(table, "column_names", None) or table.columns)
        self._width = len(self.names)
        if hasattr(type(table), "iterrows"):  # an index with names, or of pairs, follows the columns
            levels = list(table.index.names)
            if keeps_labels and (levels != [None] or table.index.dtype.kind not in "iu"):
                self.names += (
                    ["group1", "group2"] if levels == [None, None] else [name or "" for name in levels]
                )
            elif None not in levels or (len(levels) == 2 and self._width != 2):
                self.names += [f"index {i}" if name is None else name for i, name in enumerate(levels, 1)]
            self.index = list(range(self._width, len(self.names)))
        else:
            stored = getattr(table.schema, "pandas_metadata", None) or {}
            self.index = [c for c, name in enumerate(self.names) if name in stored.get("index_columns", ())]

    def cells(self, at: int, rows: int | None = None) -> Any:
        """A column in the library's own type."""
        table = self._table
        if hasattr(type(table), "iterrows"):
            is_level = at >= self._width
            return (
                table.index.get_level_values(at - self._width)[:rows] if is_level else table.iloc[:rows, at]
            )
        column = table.to_series(at) if hasattr(table, "to_series") else table.column(at)
        return column if rows is None else column[:rows]

    def column(self, at: int, rows: int | None = None) -> NDArray[Any]:
        """Missing values are None or NaN, or pandas' own."""
        return np.asarray(self.cells(at, rows))

    def values(self, at: int, rows: int | None = None) -> list[Any]:
        """A column as Python's objects."""
        cells = self.cells(at, rows)
        return cells.to_pylist() if hasattr(cells, "to_pylist") else cells.to_list()

    def node_columns(self, columns: Sequence[int | str] | None) -> Pair:
        names = list(map(str, self.names))
        if columns is not None:
            first, second = positions_of(columns, names, len(names))
            return first, second
        if len(names) < 2:
            raise InputError(f"a table of edges needs two columns, not {len(names)}")
        plain = [c for c in range(len(names)) if c not in self.index]
        is_paired = any(set(pair) & set(self.index) for pair in end_pairs(names))
        if len(plain) == 2 and len(self.index) < 2 and not is_paired and not names_no_nodes(names[plain[1]]):
            return plain[0], plain[1]
        if len(names) == 2:
            return 0, 1
        first, second = self._chosen(*self._sample)
        return self._order[first], self._order[second]

    def weight_column(self, threshold: Threshold, nodes: Pair) -> int:
        if threshold.weight is not None:
            at = threshold.column(list(map(str, self.names)), [], nodes)
            return positions_of([at], self.names, len(self.names))[0]
        return self._order[min(threshold.column(*self._sample, self._in_sample(nodes)), len(self._order) - 1)]

    def review(
        self, nodes: Pair, are_guessed: bool, ignores_weights: bool, as_groups: Callable[..., str]
    ) -> Callable[[int, int], list[str]]:
        """Raises now, or gives the doubts once it is told the graph's numbers of nodes and edges."""
        if not set(nodes) <= set(self._order):
            return lambda _nodes, _edges: []
        reading = Reading(
            *self._sample, self._in_sample(nodes), len(self._table) <= SAMPLE_ROWS, (), as_groups
        )
        doubts = review_edges(reading) if are_guessed else []
        return lambda *counts: doubts + (review_ignored_weights(reading, *counts) if ignores_weights else [])

    @cached_property
    def _order(self) -> list[int]:
        """Of the columns as they are printed."""
        return [*self.index, *(c for c in range(len(self.names)) if c not in self.index)][:MAX_COLUMNS]

    def _in_sample(self, pair: Pair) -> Pair:
        return self._order.index(pair[0]), self._order.index(pair[1])

    @cached_property
    def _sample(self) -> tuple[list[str], list[tuple[str, ...]]]:
        """The names, and the first rows as text."""
        cells = [map(str, self.values(c, SAMPLE_ROWS)) for c in self._order]
        return [str(self.names[c]) for c in self._order], list(zip(*cells))

    def _chosen(self, names: list[str], rows: list[tuple[str, ...]]) -> Pair:
        if len(self.names) - len(self._table) in (0, 1) and not pairs_named(names, SURE_ENDS):
            inner = [cell for row in rows for cell in row[1:-1]]
            if len(rows) > 2 and all(
                NUMBER.fullmatch(c) or c in ("True", "False", "nan", "None") for c in inner
            ):
                raise InputError(
                    "this could be an adjacency matrix, for CSRGraph.from_adjacency, or a table of edges; "
                    f"for that, pass {as_option((0, 1), names)}"
                )
        choice = choose_columns(names, rows)
        if choice.rival is not None:
            raise undecided(names, choice.columns, choice.rival)
        return choice.columns

    def arrays(self, pair: Pair) -> list[NDArray[Any]]:
        return [self.column(at) if len(self._table) else np.empty(0, object) for at in pair]


def square_frame(frame: Any, nodes: list[Any] | None) -> tuple[Any, Any, list[str]]:
    """A pandas matrix with its columns in its rows' order, the rows' labels if they match, and doubts."""
    rows, columns = list(frame.index), list(frame.columns)
    if set(rows) != set(columns):  # A file's header is read as text.
        rows, columns = list(map(str, rows)), list(map(str, columns))
    place = {name: at for at, name in enumerate(columns)}
    if not len(rows) == len(set(rows)) == len(columns) or place.keys().isdisjoint(rows):
        return frame, None, []
    if stray := [row for row in rows if row not in place]:
        if rows == list(map(str, range(len(rows)))):
            return frame, None, []
        raise InputError(f"the row {stray[0]!r} has no column; a matrix needs the same labels on both sides")
    doubts = [] if not all(isinstance(row, str) for row in frame.index) else review_labels(rows, "row")
    if (
        nodes is not None
        and nodes != list(frame.index)
        and all(isinstance(v, Hashable) for v in nodes)
        and set(nodes) == set(frame.index)
    ):
        doubts.append("nodes renames the rows of a frame; to reorder them, use its reindex")
    return frame.iloc[:, [place[row] for row in rows]], frame.index, doubts
