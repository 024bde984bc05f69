"""The paper's exact methods: ask for a cover of k cliques, for k rising from a lower bound."""

import numpy as np

from .._kernels.cfpt import CandidateSearch
from .._kernels.meter import Meter
from .._kernels.mfpt import MaximalSearch, count_lacking
from .._kernels.rows import Rows
from .._run import Run
from .bounds import antichain_bound, edges_by_triangles, packing
from .instance import Instance, expanded, grouped, lower_neighbours
from .reduce import UNLIMITED, without_twins
from .state import State


class Decider:
    """Answers "is there a cover of at most k cliques?" for one instance, by one method.

    `nodes` is the size of the latest question's search tree.
    """

    def __init__(self, instance: Instance, method: str, run: Run, *, contract: bool = False) -> None:
        self.nodes, self._method, self._run = 0, method, run
        count = len(instance.graph)
        classes = grouped(np.arange(count, dtype=np.int32), count, run)
        if contract:
            instance, classes = without_twins(instance, run)
        self._instance, order = instance.by_degeneracy(run)
        self._classes = classes.take(order, run)
        self._lower = lower_neighbours(self._instance.graph, run)
        self._edges = np.flatnonzero(self._instance.required)
        if method == "gfpt":
            lacking = count_lacking(self._instance.graph, self._lower, self._edges, run.meter())
            self._edges = self._edges[np.argsort(lacking, kind="stable")]

    def lower_bound(self) -> int:
        meter = self._run.meter()
        packed = packing(self._instance, self._lower, edges_by_triangles(self._instance, meter), meter)
        return max(int(np.count_nonzero(packed)), antichain_bound(self._instance))

    def decide(self, k: int) -> Rows | None:
        meter = self._run.meter()
        self.nodes = 0
        search = self._search(k, meter)
        try:
            cover = search.run(UNLIMITED, meter)
        finally:
            self.nodes = search.nodes
        return None if cover is None else expanded(cover, self._classes, self._run)

    def _search(self, k: int, meter: Meter) -> CandidateSearch | MaximalSearch:
        graph, required = self._instance
        if self._method == "cfpt":
            return CandidateSearch(graph, self._lower, required, k, meter)
        return MaximalSearch(graph, self._lower, required, self._edges, self._method == "mfpt", k, meter)


def solve(state: State, method: str, reduce: bool | str) -> None:
    """Until the state is decided, or `Stopped` is raised.

    The bound that the first cover came with rests on reductions, so it does not end this search.
    """
    state.split(reduce)
    deciders = [Decider(part.instance, method, state.run, contract=reduce is True) for part in state.parts]
    for part, decider in zip(state.parts, deciders):
        part.bound = decider.lower_bound()
    state.nodes = max(len(deciders), 1)  # a root that the bounds close is a node too
    waiting = [pair for pair in zip(state.parts, deciders) if pair[0].is_open]
    waiting.sort(key=lambda pair: pair[0].instance.required_count)
    # Kept as running totals, since there may be very many parts.
    goal, size, bound = state.goal, state.size, state.bound_of_parts
    for part, decider in waiting:
        size, bound = size - part.size, bound - part.bound
        while part.is_open and (goal is None or bound + part.bound <= goal < size + part.size):
            state.run.report()
            # With all other parts at their minimum, one question settles a goal.
            k = goal - bound if goal is not None and part is waiting[-1][0] else part.bound
            try:
                cover = decider.decide(k)
            finally:
                state.nodes += decider.nodes
            part.bound = k + 1 if cover is None else part.bound
            part.offer(cover)
        size, bound = size + part.size, bound + part.bound
