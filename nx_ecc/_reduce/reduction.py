"""Takes forced cliques, which leaves a smaller problem with the same minimum."""

from typing import NamedTuple

import numpy as np

from .._cliques.neighbourhood import Neighbourhood
from .._cliques.redundancy import trimmed
from .._core.arrays import Vertices, flagged
from .._core.rows import Rows, concatenate, no_rows
from .._core.run import UNLIMITED, Run
from .._graph.csr import degrees
from .._graph.edges import lower_neighbours
from .._graph.families import projected
from .._graph.instance import FEW_EDGES, Instance
from .._graph.orders import degree_order
from .parts import Part
from .reduction_rounds import Reducer

MAX_DEGREE = 8192  # the reduction's matrices take this many bits squared, twice


class Budget(NamedTuple):
    """In work: see `Reducer.reduce`."""

    patience: int = UNLIMITED
    reward: int = 0
    max_work: int = UNLIMITED
    bonus: int = 0

    @classmethod
    def thrifty(cls, graph: Rows) -> "Budget":
        """It stops where it ceases to repay its work. Passes do better with the rest."""
        size = graph.total + 10_000  # so that small graphs are reduced in full
        return cls(5 * size, 400, (130 if graph.total <= FEW_EDGES else 8) * size, 30)

    @classmethod
    def generous(cls, graph: Rows) -> "Budget":
        """Enough to finish on sparse graphs, and more only for what it covers."""
        size = graph.total + 500_000
        return cls(40 * size, 8000, 400 * size, 1500)


class Reduction(NamedTuple):
    """What is left of a problem once some cliques of a minimum cover are taken."""

    taken: Rows  # in the problem's vertices
    instance: Instance  # in degeneracy order
    names: Vertices  # the problem's vertex for each of the instance's

    @classmethod
    def unreduced(cls, instance: Instance, run: Run) -> "Reduction":
        return cls(no_rows(), *instance.by_degeneracy(run))

    def as_part(self, cover: Rows) -> Part:
        """The whole instance, with a cover of it."""
        return Part(self.instance, np.arange(len(self.names), dtype=np.int32), cover)

    def lift(self, cliques: Rows, run: Run) -> Rows:
        """A cover of the problem from one of the instance. Minimal if that is."""
        return concatenate([self.taken, cliques.renamed(self.names, run)]) if len(cliques) else self.taken

    def project(self, cover: Rows, vertex_count: int, run: Run) -> Rows:
        """A trimmed cover of the instance from one of the problem, whose lift is no larger."""
        inward = np.full(vertex_count, -1, np.int32)
        inward[self.names] = np.arange(len(self.names), dtype=np.int32)
        return trimmed(self.instance, projected(cover, inward, run), run)

    def then(self, inner: "Reduction", run: Run) -> "Reduction":
        """With `inner`, a reduction of the instance, applied too."""
        return Reduction(self.lift(inner.taken, run), inner.instance, self.names[inner.names])


def reduced(instance: Instance, run: Run, *, gramm: bool = False, budget: Budget | None = None) -> Reduction:
    order = degree_order(instance.graph, run)
    instance = instance.in_order(order, run)
    taken, rest, vertices = _take_forced(instance, run, gramm, budget or Budget())
    del instance
    rest, inner = rest.by_degeneracy(run) if len(vertices) else (rest, vertices)
    return Reduction(taken.renamed(order, run), rest, order[vertices[inner]])


def _take_forced(
    instance: Instance, run: Run, gramm: bool, budget: Budget
) -> tuple[Rows, Instance, Vertices]:
    graph, meter = instance.graph, run.meter()
    open_degree = degrees(instance.required_graph(run), meter)
    reducer = Reducer(
        graph, lower_neighbours(graph, run), instance.required, open_degree, gramm, MAX_DEGREE, run
    )
    taken, uncovered = reducer.reduce(*budget)
    del reducer
    vertices = flagged(open_degree)
    if len(graph) - len(vertices) <= len(graph) // 100:  # too few are finished to repay a copy
        return taken, Instance(graph, uncovered), np.arange(len(graph), dtype=np.int32)
    rest, numbers = Neighbourhood(graph, meter).subgraph(vertices)
    return taken, Instance(rest, uncovered[numbers]), vertices
