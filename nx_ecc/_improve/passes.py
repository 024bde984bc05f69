"""`Regrowth` as an improver, on a whole part or in windows."""

import math

from .._core.meter import Meter
from .._core.rows import Rows
from .._core.run import Run
from .._reduce.parts import Part
from .local_search import Race, offering
from .regrowth import Regrowth
from .windows import Patchwork, nearby

LEAST_VERTICES, MAX_VERTICES, MAX_EDGES = 16_384, 150_000, 16_000_000  # of a window
WINDOW_WORK = 200  # an edge; after that, new windows give more


def window_vertices(graph: Rows) -> int:
    """As many as keep `EdgeCells` in proportion to the graph, or to a window of `MAX_EDGES`."""
    sparse = min(math.isqrt(4096 * graph.total), MAX_VERTICES, MAX_EDGES * len(graph) // graph.total)
    return max(sparse, math.isqrt(32 * graph.total), LEAST_VERTICES)


class Passes:
    """An `Improver`. Called again on the same part, it goes on where it was, unless it has fallen behind.

    Cliques go late in a pass, so it begins only those that its work should allow, and lets one take up to
    `overrun` work an edge. It stops after a pass that has not saved a clique for each `patience` work.
    """

    def __init__(self, run: Run, overrun: int, patience: float = math.inf) -> None:
        self._run, self._overrun, self._patience = run, overrun, patience
        self._kernel: Regrowth | None = None

    def __call__(self, part: Part, work: int, _seed: int, meter: Meter) -> None:
        kernel, most = self._prepared(part, meter), max(work, self._overrun * part.instance.graph.total)
        with offering(part, kernel):
            while kernel.best > part.bound:
                size, before = kernel.best, meter.work
                kernel.run_pass(most, meter)
                spent = meter.work - before
                work -= spent
                if work < spent or spent > self._patience * (size - kernel.best + 1):
                    break

    def plan(self, part: Part, work: int, seed: int) -> Race | Patchwork:
        limit = window_vertices(part.instance.graph)
        if len(part.names) <= limit:
            self._prepared(part, self._run.meter())  # here, where all threads can help
            return Race(part, [self], work, seed)
        work = min(work, WINDOW_WORK * part.instance.graph.total)
        return Patchwork(
            part, self._afresh, nearby(part, limit, len(part.cover), seed, self._run), work, seed
        )

    def forget(self) -> None:
        self._kernel = None

    def _afresh(self, part: Part, work: int, seed: int, meter: Meter) -> None:
        Passes(self._run, self._overrun, self._patience)(part, work, seed, meter)

    def _prepared(self, part: Part, meter: Meter) -> Regrowth:
        if self._kernel is None or self._kernel.best > part.size:
            self._kernel = None  # free it first
            self._kernel = Regrowth(*part.instance, part.cover, meter, self._run)
        return self._kernel
