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

# A vertex with more unfinished neighbours is passed over. Two matrices of this many bits squared take 16 MB.
MAX_REDUCED_DEGREE = 8192
# From this many edges on, vertices are examined in batches, which threads can share.
MIN_BATCHED_EDGES = 1_500_000
# A batch is made only while this many vertices are waiting. Fewer would not repay the handover.
MIN_BATCH_QUEUE = 256
# What is left is copied without its finished vertices only if over this share are finished.
MIN_FINISHED_SHARE = 0.01


class Budget(NamedTuple):
    """How much work a reduction may take. It goes over the vertices again and again, and pays as it goes."""

    max_credit: int = UNLIMITED  # One sweep ends when it has done this much more work than it has earned.
    credit_per_edge: int = 0  # Each edge that a sweep covers earns it this much.
    max_work: int = UNLIMITED  # All sweeps end after this much work,
    work_per_edge: int = 0  # and this much more for each edge that they have covered.

    @classmethod
    def for_default(cls, graph: Rows) -> "Budget":
        rates = SMALL_DEFAULT_BUDGET if graph.total <= FEW_EDGES else DEFAULT_BUDGET
        return rates.times(graph.total + DEFAULT_BUDGET_EXTRA_EDGES)

    @classmethod
    def for_search(cls, graph: Rows) -> "Budget":
        return SEARCH_BUDGET.times(graph.total + SEARCH_BUDGET_EXTRA_EDGES)

    def times(self, edges: int) -> "Budget":
        """The budget of a graph, from one whose two limits are given for each edge."""
        return self._replace(max_credit=self.max_credit * edges, max_work=self.max_work * edges)


# These are in work for each edge. The default stops where reducing ceases to repay, since passes do better.
DEFAULT_BUDGET = Budget(max_credit=5, credit_per_edge=400, max_work=8, work_per_edge=30)
# On a graph of few edges it goes on for longer, since that often gives a proof.
SMALL_DEFAULT_BUDGET = DEFAULT_BUDGET._replace(max_work=130)
# A search has enough to finish on sparse graphs, and gets more only for what it covers.
SEARCH_BUDGET = Budget(max_credit=40, credit_per_edge=8000, max_work=400, work_per_edge=1500)
# A graph counts as having this many edges more, so that a small one is reduced in full.
DEFAULT_BUDGET_EXTRA_EDGES = 10_000
SEARCH_BUDGET_EXTRA_EDGES = 500_000


class Reduction(NamedTuple):
    """What is left of a problem once some cliques of a minimum cover are taken."""

    taken: Rows  # in the problem's vertices
    instance: Instance  # in degeneracy order, once it is ready to be searched
    names: Vertices  # the problem's vertex for each of the instance's

    @classmethod
    def unreduced(cls, instance: Instance, run: Run) -> "Reduction":
        return cls(no_rows(), *instance.by_degeneracy(run))

    def as_part(self, cover: Rows) -> Part:
        """The whole instance, with a cover of it."""
        return Part.of(self.instance, np.arange(len(self.names), dtype=np.int32), cover)

    def lift(self, cliques: Rows, run: Run) -> Rows:
        """A cover of the problem from one of the instance. Minimal if that is."""
        return concatenate([self.taken, cliques.renamed(self.names, run)]) if len(cliques) else self.taken

    def project(self, cover: Rows, vertex_count: int, run: Run) -> Rows:
        """A trimmed cover of the instance from one of the problem, whose lift is no larger."""
        return trimmed(self.instance, self.inward(cover, vertex_count, run), run)

    def inward(self, cliques: Rows, vertex_count: int, run: Run) -> Rows:
        """Cliques of the problem, cut down to the instance's vertices."""
        names = np.full(vertex_count, -1, np.int32)
        names[self.names] = np.arange(len(self.names), dtype=np.int32)
        return projected(cliques, names, run)

    def then(self, inner: "Reduction", run: Run) -> "Reduction":
        """With `inner`, a reduction of the instance, applied too."""
        return Reduction(self.lift(inner.taken, run), inner.instance, self.names[inner.names])


def reduced(instance: Instance, run: Run, *, gramm: bool = False, budget: Budget | None = None) -> Reduction:
    """Take forced cliques within the budget. With `gramm`, only by the weaker rules of Gramm et al."""
    order = degree_order(instance.graph, run)
    return reduced_in_order(instance.in_order(order, run), order, run, gramm=gramm, budget=budget)


def reduced_in_order(
    instance: Instance, order: Vertices, run: Run, *, gramm: bool = False, budget: Budget | None = None
) -> Reduction:
    """The same, for an instance in order of degree. Its vertex i is the problem's order[i]."""
    taken, rest, vertices = _take_forced(instance, run, gramm, budget or Budget())
    del instance
    rest, inner = rest.by_degeneracy(run) if len(vertices) else (rest, vertices)
    return Reduction(taken.renamed(order, run), rest, order[vertices[inner]])


def _take_forced(
    instance: Instance, run: Run, gramm: bool, budget: Budget
) -> tuple[Rows, Instance, Vertices]:
    graph, meter = instance.graph, run.meter()
    open_degree = degrees(instance.required_graph(run), meter)
    min_batch_queue = MIN_BATCH_QUEUE if graph.total >= MIN_BATCHED_EDGES else 0
    lower = lower_neighbours(graph, run)
    reducer = Reducer(
        graph, lower, instance.required, open_degree, gramm, MAX_REDUCED_DEGREE, min_batch_queue, run
    )
    taken, uncovered = reducer.reduce(budget)
    del reducer, lower
    vertices = flagged(open_degree)
    if len(graph) - len(vertices) <= MIN_FINISHED_SHARE * len(graph):
        return taken, Instance(graph, uncovered), np.arange(len(graph), dtype=np.int32)
    rest, numbers = Neighbourhood(graph, meter).subgraph(vertices)
    return taken, Instance(rest, uncovered[numbers]), vertices
