"""Small helpers on NumPy arrays and `Rows`."""

from collections.abc import Collection
from itertools import chain
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

from .rows import Rows

Vertices: TypeAlias = NDArray[np.int32]
Flags: TypeAlias = NDArray[np.uint8]


def pair_rows(pairs: NDArray[np.int32]) -> Rows:
    """One clique for each sorted pair."""
    return Rows(np.arange(0, pairs.size + 1, 2, dtype=np.int64), np.ascontiguousarray(pairs).reshape(-1))


def singleton_rows(vertices: NDArray[np.integer]) -> Rows:
    return Rows(np.arange(len(vertices) + 1, dtype=np.int64), vertices.astype(np.int32))


def listed_rows(lists: Collection[Collection[int]]) -> Rows:
    ends = np.cumsum([0, *map(len, lists)], dtype=np.int64)
    return Rows(ends, np.fromiter(chain.from_iterable(lists), np.int32))


def flagged(flags: NDArray[Any]) -> NDArray[np.int32]:
    return np.flatnonzero(flags).astype(np.int32)


def numbering(flags: NDArray[Any]) -> NDArray[np.int32]:
    """0, 1, 2, ... for the flagged positions, and -1 for the rest."""
    return np.where(flags, np.cumsum(flags, dtype=np.int32) - 1, np.int32(-1))


def row_of(rows: Rows, index: int) -> NDArray[np.int32]:
    return rows.indices[rows.indptr[index] : rows.indptr[index + 1]]
