"""Reads the results of pairwise tests, in the forms that statistics libraries give them."""

from collections.abc import Hashable, Iterable, Mapping
from typing import Any

import networkx as nx
import numpy as np

from .._core.run import Run
from .._graph.edges import edge_pairs
from ..graph import CSRGraph, as_csr
from . import matrices, tables
from .verdicts import Verdicts


def read_comparisons(
    data: Any, labels: Iterable[Hashable] | None, alpha: float, missing: str, run: Run
) -> CSRGraph:
    """The graph of the pairs that do not differ."""
    verdicts = Verdicts(labels, alpha)
    if isinstance(data, nx.Graph | CSRGraph):
        graph = as_csr(data, run)
        differs = np.ones((len(graph), len(graph)), np.bool_)
        u, v = edge_pairs(graph._rows).T
        differs[u, v] = differs[v, u] = False
        matrices.read_array(differs, list(graph.nodes), verdicts)
    elif hasattr(data, "groupsunique") and hasattr(data, "pvalues"):  # statsmodels' TukeyHSDResults
        groups = np.asarray(data.groupsunique).tolist()
        verdicts.add_groups(groups)
        for i, j, p in zip(*np.triu_indices(len(groups), 1), data.pvalues, strict=True):
            verdicts.add(groups[i], groups[j], p)
    elif hasattr(data, "pvalue") and hasattr(data, "statistic") and not hasattr(data, "columns"):  # SciPy's
        matrices.read_array(data.pvalue, None, verdicts)
    elif hasattr(data, "columns") and hasattr(data, "index"):
        (matrices.read_frame if matrices.is_matrix(data) else tables.read_frame)(data, verdicts)
    elif isinstance(data, Mapping) or (hasattr(data, "index") and hasattr(data, "items")):
        tables.read_mapping(data, verdicts)
    elif isinstance(data, np.ndarray) and data.dtype.names:
        tables.read_rows(list(data.dtype.names), data.tolist(), verdicts)
    elif type(data).__name__ == "SimpleTable":  # what statsmodels' summary() gives
        tables.read_rows(data.data[0], data.data[1:], verdicts)
    elif isinstance(data, Iterable) and not isinstance(data, str | bytes):
        rows = data if isinstance(data, np.ndarray) else list(data)
        if tables.is_list_of_rows(rows):
            tables.read_list(rows, verdicts)
        else:
            matrices.read_array(rows, None, verdicts)
    else:
        raise TypeError(
            "data must be a matrix, a table or a mapping of p-values, a Tukey result or a graph, "
            f"not {type(data).__name__}"
        )
    return verdicts.graph(missing)
