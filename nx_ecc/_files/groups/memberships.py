"""Groups from the two columns of a table of memberships."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from ..._core.arrays import prefix_sums
from ..._core.rows import Rows


def grouped(groups: NDArray[Any], members: NDArray[Any], count: int) -> Rows:
    """A row for each group's number below `count`. Members keep their order."""
    ends = prefix_sums(np.bincount(groups, minlength=count))
    return Rows(
        np.concatenate([[0], ends]).astype(np.int64),
        members[np.argsort(groups, kind="stable")].astype(np.int32),
    )


def by_first_appearance(values: NDArray[Any]) -> tuple[NDArray[Any], int]:
    """A number for each value, and how many there are."""
    _, first, inverse = np.unique(values, return_index=True, return_inverse=True)
    return np.argsort(np.argsort(first))[inverse], len(first)
