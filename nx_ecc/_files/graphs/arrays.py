"""Graphs that another library loads as arrays: NumPy's and SciPy's files, and Parquet."""

import io
from collections.abc import Sequence
from typing import Any

import numpy as np

from ..._core.arrays import int_range
from ..._core.audience import groups_reader, setting
from ..._core.extras import needing
from ..._core.run import Run
from ..._core.wording import listed
from ..._graph.edge_tables import GivenEdges, frame_edges, given_edges
from ..._graph.matrix_input import matrix_entries
from ..._graph.nodes import Nodes
from ..._tables.frames import Frame
from ..._tables.review import review_weights
from ...errors import InputError
from ...graph import CSRGraph, numbered_ends
from .. import npy
from ..parquet import load_parquet
from ..source import Source
from ..streams import naming_failure
from .labelled_edges import heavy_pairs
from .limits import Limits
from .pairs import graph_of, graph_of_ids

Columns = Sequence[int | str] | None


def read_numpy(
    source: Source, limits: Limits, run: Run, columns: Columns = None, layout: str | None = None
) -> CSRGraph:
    data = source.whole()
    with naming_failure(source.name, "a NumPy file"):
        array = npy.load(data)
        if not isinstance(array, np.ndarray):
            names = list(array)
            if "format" in names and "shape" in names:
                with needing("SciPy", "scipy", "reading a sparse matrix"):
                    from scipy.sparse import load_npz
                limits.check_nodes(source, int(max(array["shape"])))
                return _from_matrix(source, "SciPy sparse matrix", load_npz(io.BytesIO(data)), limits, run)
            if len(names) != 1:
                what = "a cover" if "facts" in names else f"the arrays {listed(names)}"
                raise InputError(f"it holds {what}, and not one graph")
            array = array[names[0]]
        if limits.threshold is not None and array.ndim == 2 and len(array) > array.shape[1] == 3:
            columns = columns or (0, 1)
        if layout == "matrix" or (layout is None and columns is None and _is_matrix(array)):
            return _from_matrix(source, "NumPy adjacency matrix", array, limits, run)
        if array.ndim == 2 and len(array) == 2 < array.shape[1] and columns is None:
            raise InputError(f"an array of edges has the shape (m, 2), not {array.shape}; save it transposed")
        if array.ndim != 2 or (array.shape[1] != 2 and columns is None):
            raise InputError(
                f"an array of shape {array.shape} is neither square nor a list of pairs; if each row is an "
                f"edge, pass {setting('columns', (0, 1))}"
            )
        source.notes.insert(0, "NumPy array of edges")
        return _from_edges(source, given_edges(array, columns or (0, 1), limits.threshold), limits, run)


def _is_matrix(array: Any) -> bool:
    if array.ndim != 2 or array.shape[0] != array.shape[1] or array.dtype.kind not in "biuf":
        return False
    is_plain = array.max(initial=0) <= 1 or (np.array_equal(array, array.T) and not array.diagonal().any())
    if array.dtype.kind in "iu" and len(array) < 4 and not is_plain:
        raise InputError(
            f"the array could be a matrix or edges; pass {setting('format', 'matrix')} or "
            f"{setting('columns', (0, 1))}"
        )
    return True


def read_dense_market(source: Source, limits: Limits, run: Run) -> CSRGraph:
    """By columns, and only the lower triangle unless the matrix is general."""
    banner, *lines = source.text().strip().splitlines()
    words = [word for line in lines if not line.startswith("%") for word in line.split()]
    with naming_failure(source.name, "a dense Matrix Market file"):
        if "complex" in banner.lower():
            raise InputError("a dense complex matrix is not read; save it in coordinate form")
        (count, columns), values = map(int, words[:2]), np.array(words[2:], float)
        if count != columns:
            raise InputError(f"an adjacency matrix must be square, not {count} by {columns}")
        offset = {"general": None, "skew-symmetric": 1}.get(banner.lower().split()[4], 0)
        if len(values) != (count * count if offset is None else count * (count + 1 - 2 * offset) // 2):
            raise InputError(f"{len(values)} real values do not fill the matrix; the file may be truncated")
        matrix = values.reshape(count, count) if offset is None else np.zeros((count, count))
        if offset is not None:
            matrix[np.triu_indices(count, offset)] = values
        return _from_matrix(source, "in dense form", matrix, limits, run, first=1)


def read_parquet(source: Source, limits: Limits, run: Run, columns: Columns = None) -> CSRGraph:
    with naming_failure(source.name, "Parquet"):
        frame = Frame(load_parquet(source))
        edges = frame_edges(frame, columns, limits.threshold, groups_reader)
        a, b = edges.columns
        source.notes[:0] = ["Parquet", f"columns {a} and {b} ({frame.names[a]!r}, {frame.names[b]!r})"]
        return _from_edges(source, edges, limits, run)


def _from_matrix(
    source: Source, form: str, matrix: Any, limits: Limits, run: Run, first: int = 0
) -> CSRGraph:
    limits.check_nodes(source, max(matrix.shape, default=0))
    entries = matrix_entries(matrix, limits.threshold)
    source.read_as = "an adjacency matrix"
    source.notes.insert(0, form)
    if limits.threshold is not None:
        source.notes.append(limits.threshold.described(None, entries.light_count))
    graph = graph_of(source, Nodes(int_range(first, first + entries.order)), entries.pairs, run)
    source.doubts += review_weights(entries.some_weights, len(graph), graph.number_of_edges())
    return graph


def _from_edges(source: Source, edges: GivenEdges, limits: Limits, run: Run) -> CSRGraph:
    if limits.threshold is None and isinstance(edges.ends, np.ndarray):
        graph = graph_of_ids(source, edges.ends, run)
    else:
        nodes, pairs = numbered_ends(edges.ends, None, run)
        if limits.threshold is not None:
            pairs = heavy_pairs(source, limits.threshold, pairs, edges.weights, edges.weight_name, nodes)
        graph = graph_of(source, nodes, pairs, run)
    source.doubts += edges.doubts(len(graph), graph.number_of_edges())
    return graph
