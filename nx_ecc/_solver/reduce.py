"""Smaller problems with the same minimum: forced cliques taken, and twins contracted."""

from typing import NamedTuple

import numpy as np

from .._kernels import adjacency
from .._kernels.neighbourhood import Neighbourhood
from .._kernels.reduction import Reducer
from .._kernels.rows import Rows, concatenate, no_rows
from .._kernels.splitting import first_twins
from .._run import Run
from .framework import trimmed
from .instance import (
    Instance,
    Vertices,
    degree_order,
    edge_pairs,
    flagged,
    grouped,
    lower_neighbours,
    numbering,
    projected,
)

UNLIMITED = 2**60
# For a thrifty reduction, in work an edge: see `Reducer.reduce`. Local search does better with the rest.
PATIENCE, REWARD, THRIFTY_WORK = 5, 400, 130
MAX_DEGREE = 8192  # the reduction's matrices take this many bits squared, twice


class Kernel(NamedTuple):
    """What is left of a problem once some cliques of a minimum cover are taken."""

    taken: Rows  # in the problem's vertices
    instance: Instance  # in degeneracy order
    names: Vertices  # the problem's vertex for each of the instance's

    @classmethod
    def unreduced(cls, instance: Instance, run: Run) -> "Kernel":
        return cls(no_rows(), *instance.by_degeneracy(run))

    def lift(self, cliques: Rows, run: Run) -> Rows:
        """A cover of the problem from one of the instance. Minimal if that is."""
        return concatenate([self.taken, cliques.renamed(self.names, run)]) if len(cliques) else self.taken

    def project(self, cover: Rows, vertex_count: int, run: Run) -> Rows:
        """A trimmed cover of the instance from one of the problem, whose lift is no larger."""
        inward = np.full(vertex_count, -1, np.int32)
        inward[self.names] = np.arange(len(self.names), dtype=np.int32)
        return trimmed(self.instance, projected(cover, inward, run), run)

    def then(self, inner: "Kernel", run: Run) -> "Kernel":
        """With `inner`, a kernel of the instance, applied too."""
        return Kernel(self.lift(inner.taken, run), inner.instance, self.names[inner.names])


def reduced(instance: Instance, run: Run, *, gramm: bool = False, thrifty: bool = False) -> Kernel:
    """A thrifty reduction stops where it ceases to repay its work."""
    order = degree_order(instance.graph, run)
    instance = instance.in_order(order, run)
    taken, rest, vertices = _take_forced(instance, run, gramm, thrifty)
    del instance
    rest, inner = rest.by_degeneracy(run) if len(vertices) else (rest, vertices)
    return Kernel(taken.renamed(order, run), rest, order[vertices[inner]])


def _take_forced(instance: Instance, run: Run, gramm: bool, thrifty: bool) -> tuple[Rows, Instance, Vertices]:
    graph, meter = instance.graph, run.meter()
    open_degree = adjacency.degrees(instance.required_graph(run), meter)
    size = graph.total + 10_000  # so that small graphs are reduced in full
    limits = (PATIENCE * size, REWARD, THRIFTY_WORK * size) if thrifty else (UNLIMITED, 0, UNLIMITED)
    reducer = Reducer(
        graph, lower_neighbours(graph, run), instance.required, open_degree, gramm, MAX_DEGREE, run
    )
    taken, uncovered = reducer.reduce(*limits)
    del reducer
    vertices = flagged(open_degree)
    if len(vertices) == len(graph):
        return taken, Instance(graph, uncovered), vertices
    rest, numbers = Neighbourhood(graph, meter).subgraph(vertices)
    return taken, Instance(rest, uncovered[numbers]), vertices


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
    merged = adjacency.from_pairs(names[edge_pairs(graph)], count, run)
    flags = adjacency.flag_edges(merged, adjacency.from_pairs(names[required], count, run), run.meter())
    return Instance(merged, flags), grouped(names, count, run)
