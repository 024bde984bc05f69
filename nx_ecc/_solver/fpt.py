"""The paper's exact methods: ask for a cover of k cliques, for k rising from a lower bound."""

import numpy as np

from .._kernels.cfpt import CandidateSearch
from .._kernels.meter import Meter
from .._kernels.mfpt import MaximalSearch, count_lacking
from .._kernels.rows import Rows
from .._run import Run
from .bounds import antichain_bound, edges_by_triangles, packing
from .instance import Instance, degeneracy_order, expanded, grouped, lower_neighbours
from .parts import Part
from .reduce import UNLIMITED, without_twins
from .state import State


class Decider:
    """Answers "is there a cover of at most k cliques?" for one instance, by one method."""

    def __init__(self, instance: Instance, method: str, run: Run, *, contract: bool = False) -> None:
        self.nodes, self._method, self._run = 0, method, run
        count = len(instance.graph)
        classes = grouped(np.arange(count, dtype=np.int32), count, run)
        if contract:
            instance, classes = without_twins(instance, run)
        order = degeneracy_order(instance.graph, run)
        self._instance, self._classes = instance.in_order(order, run), classes.take(order, run)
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
        meter.check()
        search = self._search(k, meter)
        try:
            cover = search.run(UNLIMITED, meter)
        finally:
            self.nodes += search.nodes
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
    for part, decider in waiting:
        try:
            _close(state, part, decider, is_last=part is waiting[-1][0])
        finally:
            state.nodes += decider.nodes


def _close(state: State, part: Part, decider: Decider, is_last: bool) -> None:
    while part.is_open:
        state.publish()
        k = part.bound
        if state.goal is not None:
            if not state.bound_of_parts <= state.goal < state.size:
                return
            if is_last:  # all others are at their minimum, so one question settles it
                k += state.goal - state.bound_of_parts
        if (cover := decider.decide(k)) is None:
            part.bound = k + 1
        else:
            part.offer(cover)
