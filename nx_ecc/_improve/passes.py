"""Passes over a cover as an improver, on a whole part or in windows. `Regrowth` is the kernel."""

import math

import numpy as np
from numpy.typing import NDArray

from .._core.arrays import flagged
from .._core.meter import Meter
from .._core.rows import Rows
from .._core.run import Run
from .._reduce.parts import Part
from .regrowth import Regrowth
from .steps import Race, Step, offering
from .windows import InWindows, nearby_windows

# Windows lose most of a pass's gain, so they are as large as the kernel's `EdgeCells` can afford.
# The index of a window of this many vertices is small beside any graph.
MIN_PASS_WINDOW_VERTICES = 16_384
# In a sparse graph, a window may have this many pairs of vertices for each edge of the graph.
SPARSE_PAIRS_PER_EDGE = 4096
# Two caps keep such a window within some hundreds of megabytes, however large the graph.
MAX_PASS_WINDOW_VERTICES = 150_000
MAX_PASS_WINDOW_EDGES = 16_000_000
# With at most this many pairs for each edge, the cells take less room than the edges, so no cap applies.
DENSE_PAIRS_PER_EDGE = 32
# After this much work an edge, cutting new windows gains more than going on in the same ones.
PASS_WINDOW_WORK_PER_EDGE = 200

# Cliques of up to this many vertices are never fixed, since a pass over them is cheap anyway.
MAX_UNFIXED_SIZE = 16
# Passes over the same cliques fade. After so many, larger cliques join in, with this many times the pairs.
PASSES_BEFORE_GROWTH = 8
PAIRS_GROWTH = 2


def largest_free_size(cover: Rows, max_pairs: float) -> int:
    """The largest size such that the cliques up to it have at most so many pairs of members in all."""
    counts = np.bincount(cover.sizes())
    sizes = np.arange(len(counts), dtype=float)
    pairs = np.cumsum(counts * sizes * (sizes - 1) / 2, dtype=np.float64)
    return max(int(np.searchsorted(pairs, max_pairs, "right")) - 1, MAX_UNFIXED_SIZE)


def _in_sweep_order(cover: Rows, chosen: NDArray[np.int32], run: Run) -> Rows:
    """The chosen cliques by their lowest members. Passes save most in that order, which fixing upsets."""
    return cover.take(chosen[np.argsort(cover.indices[cover.indptr[chosen]], kind="stable")], run)


def window_vertices(graph: Rows) -> int:
    """The most vertices that one window may have. A part with no more is not cut at all."""
    if_sparse = min(
        math.isqrt(SPARSE_PAIRS_PER_EDGE * graph.total),
        MAX_PASS_WINDOW_VERTICES,
        MAX_PASS_WINDOW_EDGES * len(graph) // graph.total,
    )
    if_dense = math.isqrt(DENSE_PAIRS_PER_EDGE * graph.total)
    return max(if_sparse, if_dense, MIN_PASS_WINDOW_VERTICES)


class Passes:
    """An `Improver` for one part. It goes on where it was, unless the part has got a better cover since.

    A pass saves most of its cliques near its end. So a further pass begins only if there is work left for all
    of it, and the first may overrun the call's work, up to `longest_pass` work an edge. Passes also end once
    a clique saved has cost over `max_work_per_clique`.

    On a dense graph, a few large cliques cover most edges, take most of a pass's work, and are seldom saved.
    A light pass leaves those fixed. The others at first have `pairs_per_edge` pairs of members for each edge.
    """

    def __init__(
        self, run: Run, longest_pass: int, pairs_per_edge: float, max_work_per_clique: float = math.inf
    ) -> None:
        self._run = run
        self._longest_pass = longest_pass
        self._max_work_per_clique = max_work_per_clique
        self._pairs_per_edge = pairs_per_edge
        self._kernel: Regrowth | None = None
        self._has_fixed = False
        self._light_passes = 0  # that the kernel has run with fixed cliques

    def __call__(self, part: Part, work: int, _seed: int, meter: Meter) -> None:
        kernel = self._prepare(part, meter)
        end = meter.work + work
        pass_limit = max(work, self._longest_pass * part.instance.graph.total)
        with offering(part, kernel):
            while kernel.best > part.bound:
                size_before, start = kernel.best, meter.work
                kernel.run_pass(pass_limit, meter)
                spent = meter.work - start
                self._light_passes += self._has_fixed
                # One clique is added, so that a cheap pass that saves nothing does not end them.
                is_too_costly = spent > self._max_work_per_clique * (size_before - kernel.best + 1)
                # Light passes run in twos, since the second starts with the hard edges and saves the most.
                has_work_left = meter.work + spent < end or self._light_passes % 2 == 1
                if is_too_costly or not has_work_left or self._light_passes == PASSES_BEFORE_GROWTH:
                    break

    def step(self, part: Part, work: int, seed: int) -> Step:
        max_vertices = window_vertices(part.instance.graph)
        if len(part.names) <= max_vertices:
            self._prepare(part, self._run.meter())  # Outside a task, the set-up can use all threads.
            return Race(part, [self], work, seed)
        windows = nearby_windows(part, max_vertices, len(part.cover), seed, self._run)
        work = min(work, PASS_WINDOW_WORK_PER_EDGE * part.instance.graph.total)
        return InWindows(part, self._from_scratch, windows, work, seed)

    def free_memory(self) -> None:
        self._kernel = None

    def _from_scratch(self, part: Part, work: int, seed: int, meter: Meter) -> None:
        passes = Passes(self._run, self._longest_pass, self._pairs_per_edge, self._max_work_per_clique)
        passes(part, work, seed, meter)

    def _prepare(self, part: Part, meter: Meter) -> Regrowth:
        if self._light_passes == PASSES_BEFORE_GROWTH:
            self._pairs_per_edge *= PAIRS_GROWTH
            self.free_memory()
        if self._kernel is None or self._kernel.best > part.size:
            self.free_memory()
            cover, run = part.cover, self._run
            max_pairs = self._pairs_per_edge * part.instance.graph.total
            is_fixed = cover.sizes() > largest_free_size(cover, max_pairs)
            fixed = cover.take(flagged(is_fixed), run)
            free = cover
            if len(fixed) or self._has_fixed:
                free = _in_sweep_order(cover, flagged(~is_fixed), run)
            self._kernel = Regrowth(*part.instance, free, fixed, meter, run)
            self._has_fixed, self._light_passes = len(fixed) > 0, 0
        return self._kernel
