"""The graphs and matrices of other libraries, as nodes and pairs of vertex numbers. None is imported."""

import sys
from itertools import chain
from typing import Any

import networkx as nx
import numpy as np
from numpy.typing import NDArray

from ..errors import InputError
from .nodes import Nodes

Pairs = NDArray[np.int32]


def _is_instance(value: Any, module: str, name: str) -> bool:
    return isinstance(value, getattr(sys.modules.get(module), name, ()))


def is_sparse(A: Any) -> bool:
    return hasattr(type(A), "tocoo")


def is_frame(table: Any) -> bool:
    """Of pandas, polars or Arrow."""
    return any(hasattr(type(table), name) for name in ("iterrows", "iter_rows", "column_names"))


def foreign_graph(G: Any) -> tuple[Nodes, Pairs] | None:
    """Of an igraph or rustworkx graph; else None."""
    if _is_instance(G, "igraph", "Graph"):
        if G.is_directed():
            raise nx.NetworkXNotImplemented("not implemented for directed graphs; use G.as_undirected()")
        ends = np.fromiter(chain.from_iterable(G.get_edgelist()), np.int32, 2 * G.ecount())
        return _igraph_nodes(G), ends.reshape(-1, 2)
    if _is_instance(G, "rustworkx", "PyDiGraph"):
        raise nx.NetworkXNotImplemented("not implemented for directed graphs; use G.to_undirected()")
    if _is_instance(G, "rustworkx", "PyGraph"):
        ids = np.sort(np.asarray(G.node_indices(), np.int64))  # removed nodes leave gaps
        place = np.zeros(ids.max(initial=0) + 1, np.int32)
        place[ids] = np.arange(len(ids))
        return Nodes(ids), place[np.asarray(G.edge_list(), np.int64).reshape(-1, 2)]
    return None


def _igraph_nodes(G: Any) -> Nodes:
    names = G.vs["name"] if "name" in G.vs.attributes() else [None]
    try:
        is_named = len(set(names) - {None}) == G.vcount() > 0
    except TypeError:
        is_named = False
    return Nodes(tuple(names) if is_named else np.arange(G.vcount()))


def nonzero_entries(A: Any) -> tuple[int, Pairs]:
    """The order of a square matrix, dense or sparse, and where it is not zero."""
    matrix: Any = A if is_sparse(A) else np.asarray(A)
    if len(matrix.shape) != 2 or matrix.shape[0] != matrix.shape[1]:
        raise InputError(f"an adjacency matrix must be square, not of shape {matrix.shape}")
    return matrix.shape[0], _places(_checked(matrix, "adjacency matrix"))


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
    if matrix.dtype.kind == "f" and np.isnan(matrix.data if is_sparse(matrix) else matrix).any():
        raise InputError(f"the {name} holds NaN")
    return matrix


def _places(matrix: Any) -> Pairs:
    return np.stack(matrix.nonzero(), axis=1, dtype=np.int32)
