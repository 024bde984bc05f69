"""The caller's arguments in numbers, and a result in the caller's terms."""

from collections.abc import Iterable, Mapping
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

from ._cliques.coverage import Coverage
from ._core.arrays import Flags, singleton_rows
from ._core.audience import setting
from ._core.options import check_flag
from ._core.rows import Rows, concatenate, prepare_heap
from ._core.rules import NO_RULES, Rules
from ._core.run import Run
from ._core.soundness import check_bound
from ._graph.csr import edge_numbers
from ._graph.families import vertices_outside
from ._graph.instance import Instance
from ._solve.search import Search
from .cover import CliqueCover, CoverLike
from .errors import InputError
from .graph import GraphLike, as_csr

Edges: TypeAlias = Iterable[Iterable[Any]]


class Problem:
    """Converts and checks `G`, `edges`, `singletons` and the rules once."""

    def __init__(
        self,
        G: GraphLike,
        run: Run,
        edges: Edges | None = None,
        singletons: bool = False,
        rules: Rules = NO_RULES,
    ) -> None:
        self.rules = rules
        self.run, self.singletons = run, check_flag("singletons", singletons)
        run.stage("converting")
        converted = as_csr(G, run)
        self.nodes, self.graph = converted._nodes, converted._rows
        prepare_heap(self.graph.total)
        self.instance = Instance.whole(self.graph)
        if edges is not None:
            self.instance = Instance(self.graph, self.flags_of(self.number_edges(edges, "edges")[1]))

    def number_edges(self, edges: Edges, name: str) -> tuple[NDArray[np.int32], NDArray[np.int64]]:
        """The ends and the numbers of the edges in an argument, less self-loops."""
        pairs = self.nodes.number_pairs(edges, name)
        pairs = pairs[pairs[:, 0] != pairs[:, 1]]
        numbers = edge_numbers(self.graph, pairs, self.run.meter())
        if (numbers < 0).any():
            u, v = self.nodes.pick(pairs[numbers.argmin()])
            raise InputError(f"{name} holds ({u!r}, {v!r}), which is not an edge of the graph")
        return pairs, numbers

    def flags_of(self, numbers: NDArray[np.int64]) -> Flags:
        flags = np.zeros(self.graph.total, np.uint8)
        flags[numbers] = 1
        return flags

    def first_of(self, flags: Flags) -> str:
        """The first flagged edge, as text."""
        number = flags.argmax()
        u = np.searchsorted(self.graph.indptr, number, "right") - 1
        return f"({self.nodes[int(u)]!r}, {self.nodes[int(self.graph.indices[number])]!r})"

    def number_cliques(self, cliques: CoverLike, name: str) -> tuple[Rows, Coverage]:
        """The cliques in an argument, checked to be cliques."""
        if isinstance(cliques, CliqueCover) and cliques._nodes == self.nodes:
            rows = cliques._rows
        else:
            rows = self.nodes.number(cliques, name).sort(self.run)
        coverage = Coverage(*self.instance, rows, self.run, self.singletons)
        if (fault := coverage.fault) is not None:
            index, u, v = fault[0], self.nodes[fault[1]], self.nodes[fault[2]]
            raise InputError(f"set {index} of {name} is not a clique: ({u!r}, {v!r}) is not an edge")
        return rows, coverage

    def number_cover(self, cover: CoverLike, name: str = "the cover") -> tuple[Rows, Coverage]:
        """The cliques in an argument, checked to be a cover."""
        rows, coverage = self.number_cliques(cover, name)
        if (uncovered := coverage.uncovered()).any():
            raise InputError(f"{name} leaves the edge {self.first_of(uncovered)} uncovered")
        if (fault := self.broken_rule(rows, coverage)) is not None:
            raise InputError(f"{name} {fault}")
        return rows, coverage

    def broken_rule(self, cliques: Rows, coverage: Coverage) -> str | None:
        if self.rules.max_size and (is_large := cliques.sizes() > self.rules.cap).any():
            at = int(is_large.argmax())
            cap = setting("max_size", self.rules.max_size)
            return f"has {cliques.sizes()[at]} nodes in set {at}, which is over {cap}"
        if self.rules.disjoint and (repeated := coverage.repeated() & self.instance.required).any():
            return f"has the edge {self.first_of(repeated)} in more than one clique, so it is not disjoint"
        return None

    def fingerprint(self) -> bytes | None:
        """Of the graph and its required edges. None if all are, since a cover then shows the graph."""
        if self.instance.required.all():
            return None
        from hashlib import blake2b

        digest = blake2b(digest_size=16)
        for array in (self.graph.indptr, self.graph.indices, self.instance.required):
            digest.update(np.ascontiguousarray(array).data)
        return digest.digest()

    def with_singletons(self, cliques: Rows) -> Rows:
        if not self.singletons:
            return cliques
        return concatenate([cliques, singleton_rows(vertices_outside(cliques, len(self.nodes)))])

    def result_of(self, search: Search) -> CliqueCover:
        return self.result(search.cliques(), search.stats, search.bound, search.objective)

    def result(
        self,
        cliques: Rows,
        stats: Mapping[str, Any],
        lower_bound: int | None = None,
        objective: str = "cliques",
    ) -> CliqueCover:
        """The cover to return. `lower_bound` counts singletons already, but `cliques` need not hold them."""
        rows = self.with_singletons(cliques)
        cover = CliqueCover._of(self.nodes, rows, objective, lower_bound, self.singletons, stats)
        check_bound(lower_bound or 0, cover._value)
        cover._rules, cover._fingerprint = self.rules, None if lower_bound is None else self.fingerprint()
        self.run.finish(cover._value, lower_bound, self.graph.total)
        return cover
