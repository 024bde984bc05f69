"""A caller's matrix, dense or sparse, as the places of its entries."""

from typing import TYPE_CHECKING, Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from ..errors import InputError
from .foreign import Pairs, is_sparse

if TYPE_CHECKING:
    from .._tables.weights import Threshold

SAMPLED_WEIGHTS = 1000


class Entries(NamedTuple):
    """Those of an adjacency matrix that make edges. A zero never does."""

    order: int
    pairs: Pairs
    is_symmetric: bool  # in where its zeros are, or it has only one triangle
    light_count: int  # of the entries off the diagonal that a threshold dropped
    some_weights: list[float]  # off the diagonal, if there is no threshold


def matrix_entries(A: Any, threshold: "Threshold | None" = None) -> Entries:
    """A masked entry is no edge. NaN may stand on the diagonal, and may fill one triangle."""
    matrix: Any = A if is_sparse(A) else np.asarray(A)
    if len(matrix.shape) != 2 or matrix.shape[0] != matrix.shape[1]:
        raise InputError(f"an adjacency matrix must be square, not of shape {matrix.shape}")
    matrix = _checked(matrix, "adjacency matrix")
    if threshold is not None:
        threshold.check_unnamed("a matrix")
    if is_sparse(matrix):
        return _sparse_entries(matrix, threshold)
    is_shown = ~np.ma.getmaskarray(A) if isinstance(A, np.ma.MaskedArray) else np.True_
    is_entry = (matrix != 0) & is_shown
    if matrix.dtype.kind == "f" and (is_unknown := np.isnan(matrix) & is_shown).any():
        is_entry &= ~is_unknown
        np.fill_diagonal(is_unknown, False)
        count = np.count_nonzero(is_unknown)
        if count and not (2 * count == len(matrix) * (len(matrix) - 1) > 2 and _is_triangle(is_unknown)):
            raise _no_value(*divmod(int(is_unknown.argmax()), len(matrix)))
    is_symmetric = np.array_equal(is_entry, is_entry.T) or _is_triangle(is_entry)
    if threshold is None:
        pairs = _places(is_entry)
        u, v = pairs[:: len(pairs) // SAMPLED_WEIGHTS + 1].T
        return Entries(len(matrix), pairs, is_symmetric, 0, matrix[u, v][u != v].tolist())
    np.fill_diagonal(is_entry, False)
    pairs = _places(is_entry & threshold.keeps(matrix))
    return Entries(len(matrix), pairs, is_symmetric, int(np.count_nonzero(is_entry)) - len(pairs), [])


def _is_triangle(is_entry: NDArray[np.bool_]) -> bool:
    return not np.triu(is_entry, 1).any() or not np.tril(is_entry, -1).any()


def _no_value(row: int, column: int) -> InputError:
    return InputError(f"the adjacency matrix holds NaN in row {row}, column {column}; write 0 for no edge")


def _sparse_entries(matrix: Any, threshold: "Threshold | None") -> Entries:
    matrix.eliminate_zeros()
    pairs, weights = _places(matrix), matrix.data
    above, below = pairs[:, 0] < pairs[:, 1], pairs[:, 0] > pairs[:, 1]
    if weights.dtype.kind == "f" and (is_lost := np.isnan(weights) & (above | below)).any():
        raise _no_value(*pairs[is_lost.argmax()].tolist())
    is_symmetric = not (above.any() and below.any())
    if not is_symmetric:
        mirror = matrix.T.tocsr()
        is_symmetric = np.array_equal(mirror.indptr, matrix.indptr) and np.array_equal(
            mirror.indices, matrix.indices
        )
    if threshold is None:
        step = len(pairs) // SAMPLED_WEIGHTS + 1
        return Entries(
            matrix.shape[0], pairs, is_symmetric, 0, weights[::step][(above | below)[::step]].tolist()
        )
    is_kept = threshold.keeps(weights)
    return Entries(matrix.shape[0], pairs[is_kept], is_symmetric, int((~is_kept & (above | below)).sum()), [])


def nonzero_places(A: Any, name: str) -> tuple[tuple[int, int], Pairs, NDArray[Any]]:
    """The shape of any matrix, where it is not zero, and its values there."""
    try:
        matrix: Any = A if is_sparse(A) else np.asarray(A)
    except ValueError:
        raise InputError(f"the rows of the {name} differ in length") from None
    if len(matrix.shape) != 2:
        raise InputError(f"the {name} must have rows and columns, not the shape {matrix.shape}")
    if isinstance(A, np.ndarray) and np.any(getattr(A, "mask", False)):
        raise InputError(f"the {name} holds masked values")
    matrix = _checked(matrix, name)
    values = matrix.data if is_sparse(matrix) else matrix
    if matrix.dtype.kind == "f" and np.isnan(values).any():
        raise InputError(f"the {name} holds NaN")
    return matrix.shape, _places(matrix), values[values != 0]


def _checked(matrix: Any, name: str) -> Any:
    """A sparse matrix comes back as a copy in CSR form, with each entry once."""
    if matrix.dtype.kind not in "biuf":
        raise InputError(f"the {name} must hold real numbers, not {matrix.dtype}")
    if max(matrix.shape) >= 2**31 - 1:
        raise OverflowError(f"at most {2**31 - 2} nodes are supported")
    if is_sparse(matrix):
        matrix = matrix.copy()
        if hasattr(matrix, "check_format"):  # SciPy's conversions trust the indices
            matrix.check_format(full_check=True)
        matrix = matrix.tocsr()
        matrix.sum_duplicates()
    return matrix


def _places(matrix: Any) -> Pairs:
    return np.stack(matrix.nonzero(), axis=1, dtype=np.int32)
