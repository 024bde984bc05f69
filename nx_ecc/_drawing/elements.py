"""The options of `draw_clique_cover` that say which nodes, edges and labels are drawn, and where."""

from collections.abc import Iterable, Mapping
from contextlib import suppress
from typing import Any

import networkx as nx
import numpy as np

from .._core.arrays import pair_rows
from .._core.wording import brief
from .._graph.edges import edge_pairs
from .._problem import Problem
from ..errors import InputError
from .geometry import Points


def shown_nodes(problem: Problem, nodelist: Iterable[Any] | None) -> np.ndarray:
    """Their vertex numbers, in the order that lists of sizes and colours follow."""
    if nodelist is None:
        return np.arange(len(problem.nodes))
    return problem.nodes.number(([node] for node in _listed(nodelist, "nodelist")), "nodelist").indices


def shown_edges(G: Any, problem: Problem, edgelist: Iterable[Any] | None) -> list[tuple[Any, ...]]:
    """In the order that lists of widths and colours follow. A multigraph's edges may have their keys."""
    if edgelist is None:
        if isinstance(G, nx.Graph):
            return list(G.edges)
        return list(map(tuple, problem.nodes.pick_rows(pair_rows(edge_pairs(problem.graph)))))
    edges = _listed(edgelist, "edgelist")
    problem.number_edges(edges, "edgelist")  # It raises for a pair that is not an edge.
    # ``G.edges(data=True)`` puts a dict of attributes after each edge.
    return [tuple(part for part in edge if not isinstance(part, Mapping)) for edge in edges]


def label_texts(nodes: list[Any], labels: Mapping[Any, Any] | None) -> dict[Any, str]:
    if not isinstance(labels, Mapping | None):
        raise TypeError(f"labels must map nodes to their texts, and not be a {type(labels).__name__}")
    return {node: str(text) for node, text in (zip(nodes, nodes) if labels is None else labels.items())}


def given_positions(pos: Any, nodes: list[Any]) -> Points:
    if isinstance(pos, str):
        raise TypeError(f"pos must map nodes to positions; try nx.get_node_attributes(G, {pos!r})")
    if not hasattr(pos, "__getitem__"):
        raise TypeError(f"pos must map nodes to positions, and not be a {type(pos).__name__}")
    return np.array([_position(pos, node) for node in nodes], np.float64).reshape(-1, 2)


def _position(pos: Any, node: Any) -> Any:
    fault = f"the node {node!r} has no position (x, y) in pos"
    try:
        given = pos[node]
    except (LookupError, TypeError):
        raise InputError(fault) from None
    with suppress(TypeError, ValueError):
        if np.shape(given) == (2,) and np.isfinite(np.asarray(given, np.float64)).all():
            return given
    raise InputError(f"{fault}, but {brief(repr(given))}")


def _listed(given: Any, option: str) -> list[Any]:
    if not isinstance(given, Iterable):
        raise TypeError(f"{option} must be a list, and not a {type(given).__name__}")
    return list(given)
