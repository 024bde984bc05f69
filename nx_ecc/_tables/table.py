"""A table of any library or file, as names and rows."""

import os
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from .._core.extras import is_frame
from .frames import Frame
from .names import positions_of
from .values import is_empty, plain


@dataclass
class Table:
    names: list[Any]
    rows: list[Sequence[Any]]
    separator: str | None = None  # of its file, whose cells are all text
    is_listing: bool = False  # it was part of what a program printed

    def column(self, at: int) -> list[Any]:
        return [row[at] for row in self.rows]

    def labels(self, at: int) -> list[Any]:
        """With the blank cells of merged rows filled from above."""
        cells, last = [], None
        for cell in self.column(at):
            cells.append(last := last if is_empty(cell) else plain(cell))
        # pandas turns integers into floats around a gap.
        is_whole = all(isinstance(cell, float) and cell.is_integer() for cell in cells)
        return list(map(int, cells)) if is_whole and any(map(is_empty, self.column(at))) else cells  # type: ignore[arg-type]

    def positions(self, columns: Sequence[int | str]) -> list[int]:
        return positions_of(columns, self.names, len(self.names))

    def split_by(self, columns: list[int]) -> dict[tuple[Any, ...], "Table"]:
        parts: dict[tuple[Any, ...], Table] = {}
        for key, row in zip(zip(*map(self.labels, columns)), self.rows):
            parts.setdefault(key, replace(self, rows=[])).rows.append(row)
        return parts


def is_path(data: Any) -> bool:
    return isinstance(data, str | os.PathLike) or (hasattr(data, "read") and not is_frame(data))


def table_of(data: Any) -> Table | None:
    """None unless it has named columns. A pandas index comes last, so that positions are those of `iloc`."""
    if isinstance(data, Table):
        return data
    if is_frame(data):
        frame = Frame(data, keeps_labels=True)
        return Table(frame.names, list(zip(*map(frame.values, range(len(frame.names))))))
    if isinstance(data, np.ndarray) and data.dtype.names:
        return Table(list(data.dtype.names), data.tolist())
    if type(data).__name__ == "SimpleTable":  # what statsmodels' summary() gives
        return Table(list(data.data[0]), data.data[1:])
    if (
        isinstance(data, list | tuple | np.ndarray)
        and len(data)
        and all(isinstance(row, Mapping) for row in data)
    ):
        return Table(names := list(data[0]), [[row.get(name) for name in names] for row in data])
    return None
