"""The columns of a table in memory."""

from collections.abc import Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ..errors import InputError
from .column_names import SURE_ENDS, Pair, pairs_named, positions_of
from .edge_columns import NUMBER, as_option, choose_columns

SAMPLE_ROWS = 1000


class Frame:
    """A pandas or polars frame, or an Arrow table. None of those libraries is imported for this."""

    def __init__(self, table: Any) -> None:
        self._table = table
        self.names = list(getattr(table, "column_names", None) or table.columns)

    def column(self, at: int, rows: int | None = None) -> NDArray[Any]:
        """Missing values are None or NaN, or pandas' own."""
        table = self._table
        if hasattr(type(table), "iterrows"):
            return np.asarray(table.iloc[:rows, at])
        column = table.to_series(at) if hasattr(table, "to_series") else table.column(at)
        return np.asarray(column if rows is None else column[:rows])

    def node_columns(self, columns: Sequence[int | str] | None) -> Pair:
        names = list(map(str, self.names))
        if columns is not None:
            first, second = positions_of(columns, names)
            if max(first, second) >= len(names):
                raise InputError(f"there is no column {max(first, second)} in a table of {len(names)}")
            return first, second
        if len(names) < 2:
            raise InputError(f"a table of edges needs two columns, not {len(names)}")
        if len(names) == 2:
            return 0, 1
        cells = [map(str, self.column(c, SAMPLE_ROWS).tolist()) for c in range(min(len(names), 200))]
        rows = list(zip(*cells))
        if len(names) - len(self._table) in (0, 1) and not pairs_named(names, SURE_ENDS):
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
