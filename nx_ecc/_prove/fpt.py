"""The fixed-parameter searches, behind one question: is there a cover of k cliques?"""

import numpy as np

from .._core.meter import Meter
from .._core.rows import Rows
from .._core.run import UNLIMITED, Run
from .._graph.edges import lower_neighbours
from .._graph.families import expanded, grouped
from .._graph.instance import Instance
from .._reduce.twins import without_twins
from .bounds import edges_by_triangles, packing, with_antichain_bound
from .cfpt import CandidateSearch
from .mfpt import MaximalSearch, count_lacking


class Decider:
    """Answers "is there a cover of at most k cliques?" for one instance, by one method.

    `nodes` is the size of the latest question's search tree.
    """

    def __init__(self, instance: Instance, method: str, run: Run, *, contract: bool = False) -> None:
        self.nodes = 0
        self._method = method
        self._run = run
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
        order = edges_by_triangles(self._instance, meter, self._run)
        packed = packing(self._instance, self._lower, order, meter)
        return with_antichain_bound(
            int(np.count_nonzero(packed)), self._instance, UNLIMITED, meter, self._run
        )

    def decide(self, k: int) -> Rows | None:
        """A cover of at most k cliques, or None if there is none. Each question has a search of its own."""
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
