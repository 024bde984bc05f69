"""Small helpers on NumPy arrays and `Rows`."""

from collections.abc import Collection
from itertools import chain
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import ArrayLike, NDArray

from .rows import Rows

Vertices: TypeAlias = NDArray[np.int32]
Flags: TypeAlias = NDArray[np.uint8]


def int_range(*bounds: int | np.integer) -> NDArray[np.int64]:
    """As `range`. NumPy 1 would choose 32 bits on Windows, which overflow, and which kernels refuse."""
    return np.arange(*bounds, dtype=np.int64)


def prefix_sums(counts: ArrayLike) -> NDArray[np.int64]:
    """The running total of integers or flags, in 64 bits on every platform."""
    return np.cumsum(counts, dtype=np.int64)


def pair_rows(pairs: NDArray[np.int32]) -> Rows:
    """One clique for each sorted pair."""
    return Rows(int_range(0, pairs.size + 1, 2), np.ascontiguousarray(pairs).reshape(-1))


def singleton_rows(vertices: NDArray[np.integer]) -> Rows:
    return Rows(int_range(len(vertices) + 1), vertices.astype(np.int32))


def listed_rows(lists: Collection[Collection[int]]) -> Rows:
    ends = prefix_sums([0, *map(len, lists)])
    return Rows(ends, np.fromiter(chain.from_iterable(lists), np.int32))


def flagged(flags: NDArray[Any]) -> NDArray[np.int32]:
    return np.flatnonzero(flags).astype(np.int32)


def numbering(flags: NDArray[Any]) -> NDArray[np.int32]:
    """0, 1, 2, ... for the flagged positions, and -1 for the rest."""
    return np.where(flags, np.cumsum(flags, dtype=np.int32) - 1, np.int32(-1))


def row_of(rows: Rows, index: int) -> NDArray[np.int32]:
    return rows.indices[rows.indptr[index] : rows.indptr[index + 1]]
