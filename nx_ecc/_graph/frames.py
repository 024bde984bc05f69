"""The columns of a table in memory."""

from collections.abc import Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ..errors import InputError
from .column_names import SURE_ENDS, Pair, end_pairs, names_no_nodes, pairs_named, positions_of
from .edge_columns import NUMBER, as_option, choose_columns

SAMPLE_ROWS = 1000


class Frame:
    """A pandas or polars frame, or an Arrow table. None of those libraries is imported for this."""

    def __init__(self, table: Any) -> None:
        self._table = table
        self.names = list(getattr(table, "column_names", None) or table.columns)
        self._width = len(self.names)
        if hasattr(type(table), "iterrows"):  # an index with names, or of pairs, follows the columns
            levels = list(table.index.names)
            if None not in levels or (len(levels) == 2 and self._width != 2):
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

    def node_columns(self, columns: Sequence[int | str] | None) -> Pair:
        names = list(map(str, self.names))
        if columns is not None:
            first, second = positions_of(columns, names)
            if max(first, second) >= len(names):
                raise InputError(f"there is no column {max(first, second)} in a table of {len(names)}")
            return first, second
        if len(names) < 2:
            raise InputError(f"a table of edges needs two columns, not {len(names)}")
        plain = [c for c in range(len(names)) if c not in self.index]
        is_paired = any(set(pair) & set(self.index) for pair in end_pairs(names))
        if len(plain) == 2 and len(self.index) < 2 and not is_paired and not names_no_nodes(names[plain[1]]):
            return plain[0], plain[1]
        if len(names) == 2:
            return 0, 1
        order = [*self.index, *plain][:200]  # as it is printed
        first, second = self._chosen(order, [names[c] for c in order])
        return order[first], order[second]

    def _chosen(self, order: list[int], names: list[str]) -> Pair:
        cells = [map(str, self.column(c, SAMPLE_ROWS).tolist()) for c in order]
        rows = list(zip(*cells))
        if len(self.names) - len(self._table) in (0, 1) and not pairs_named(names, SURE_ENDS):
            inner = [cell for row in rows for cell in row[1:-1]]
            if len(rows) > 2 and all(NUMBER.fullmatch(c) or c in ("True", "False", "nan") for c in inner):
                raise InputError(
                    "this could be an adjacency matrix, for CSRGraph.from_adjacency, or a table of edges; "
                    f"for that, pass {as_option((0, 1), names)}"
                )
        choice = choose_columns(names, rows)
        if choice.rival is not None:
            options = (as_option(pair, names) for pair in (choice.columns, choice.rival))
            raise InputError(f"cannot tell which columns hold the nodes; pass {' or '.join(options)}")
        return choice.columns

    def arrays(self, pair: Pair) -> list[NDArray[Any]]:
        return [self.column(at) if len(self._table) else np.empty(0, object) for at in pair]
