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
from ._graph.nodes import Nodes
from ._solve.search import Search
from .cover import CliqueCover, CoverLike
from .errors import InputError
from .graph import GraphLike, as_csr, check_is_no_graph

Edges: TypeAlias = Iterable[Iterable[Any]]


class ProblemTerms:
    """What a problem needs to speak in the caller's terms, however its graph is held."""

    def __init__(self, nodes: Nodes, run: Run, singletons: bool, rules: Rules, total: int) -> None:
        """`total` is the size of the input, for the last report of progress."""
        self.nodes = nodes
        self.run = run
        self.singletons = singletons
        self.rules = rules
        self._total = total

    def number_sets(self, sets: CoverLike, name: str) -> Rows:
        if isinstance(sets, CliqueCover) and sets._nodes == self.nodes:
            return sets._rows
        check_is_no_graph(sets, name)
        return self.nodes.number(sets, name).sort(self.run)

    def no_clique(self, index: int, name: str, u: int, v: int) -> InputError:
        pair = f"({self.nodes[u]!r}, {self.nodes[v]!r})"
        return InputError(f"set {index} of {name} is not a clique: {pair} is not an edge")

    def oversized(self, cliques: Rows) -> str | None:
        if not self.rules.max_size or not (is_large := cliques.sizes() > self.rules.cap).any():
            return None
        at = int(is_large.argmax())
        cap = setting("max_size", self.rules.max_size)
        return f"has {cliques.sizes()[at]} nodes in set {at}, which is over {cap}"

    def fingerprint(self) -> bytes | None:
        """Of the graph and its required edges. None if all are, since a cover then shows the graph."""
        return None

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
        self.run.finish(cover._value, lower_bound, self._total)
        return cover


class Problem(ProblemTerms):
    """Converts and checks `G`, `edges`, `singletons` and the rules once."""

    def __init__(
        self,
        G: GraphLike,
        run: Run,
        edges: Edges | None = None,
        singletons: bool = False,
        rules: Rules = NO_RULES,
    ) -> None:
        singletons = check_flag("singletons", singletons)
        run.stage("converting")
        converted = as_csr(G, run)
        self.graph = converted._rows
        super().__init__(converted._nodes, run, singletons, rules, self.graph.total)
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
        rows = self.number_sets(cliques, name)
        coverage = Coverage(*self.instance, rows, self.run, self.singletons)
        if (fault := coverage.fault) is not None:
            raise self.no_clique(fault[0], name, fault[1], fault[2])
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
        if (fault := self.oversized(cliques)) is not None:
            return fault
        if self.rules.disjoint and (repeated := coverage.repeated() & self.instance.required).any():
            return f"has the edge {self.first_of(repeated)} in more than one clique, so it is not disjoint"
        return None

    def fingerprint(self) -> bytes | None:
        if self.instance.required.all():
            return None
        from hashlib import blake2b

        digest = blake2b(digest_size=16)
        for array in (self.graph.indptr, self.graph.indices, self.instance.required):
            digest.update(np.ascontiguousarray(array).data)
        return digest.digest()
