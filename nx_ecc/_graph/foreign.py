"""The graphs of other libraries, as nodes and pairs of vertex numbers. None is imported."""

import sys
from itertools import chain
from typing import Any

import networkx as nx
import numpy as np
from numpy.typing import NDArray

from .._core.arrays import int_range
from .nodes import Nodes

Pairs = NDArray[np.int32]


def _is_instance(value: Any, module: str, name: str) -> bool:
    return isinstance(value, getattr(sys.modules.get(module), name, ()))


def is_sparse(A: Any) -> bool:
    return hasattr(type(A), "tocoo")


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
        place[ids] = int_range(len(ids))
        return Nodes(ids), place[np.asarray(G.edge_list(), np.int64).reshape(-1, 2)]
    return None


def _igraph_nodes(G: Any) -> Nodes:
    names = G.vs["name"] if "name" in G.vs.attributes() else [None]
    try:
        is_named = len(set(names) - {None}) == G.vcount() > 0
    except TypeError:
        is_named = False
    return Nodes(tuple(names) if is_named else int_range(G.vcount()))
