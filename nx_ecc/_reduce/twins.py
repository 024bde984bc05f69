"""Contracts twins, which keeps the minimum."""

import numpy as np

from .._core.arrays import numbering
from .._core.rows import Rows
from .._core.run import Run
from .._graph.csr import flag_edges, from_pairs
from .._graph.edges import edge_pairs, lower_neighbours
from .._graph.families import grouped
from .._graph.instance import Instance
from .twin_classes import first_twins


def without_twins(instance: Instance, run: Run) -> tuple[Instance, Rows]:
    """The instance with one vertex for each class of twins, and each class's members.

    Twins lie in the same maximal cliques. So the class needs an edge if any of its members does,
    and the edges within it come free with any edge that leaves it.
    """
    graph = instance.graph
    own = np.arange(len(graph), dtype=np.int32)
    first = first_twins(graph, lower_neighbours(graph, run), run.meter())
    required = edge_pairs(instance.required_graph(run))
    ends = first[required]
    has_way_out = np.zeros(len(graph), np.bool_)
    has_way_out[ends[ends[:, 0] != ends[:, 1]]] = True
    first = np.where(has_way_out[first], first, own)
    names, count = numbering(first == own)[first], int(np.count_nonzero(first == own))
    merged = from_pairs(names[edge_pairs(graph)], count, run)
    flags = flag_edges(merged, from_pairs(names[required], count, run), run.meter())
    return Instance(merged, flags), grouped(names, count, run)
