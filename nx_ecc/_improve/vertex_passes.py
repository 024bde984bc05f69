"""Passes over the vertices as an improver for the fewest assignments. `Reinsertion` is the kernel."""

from functools import partial

from .._core.crew import Crew
from .._core.meter import Meter
from .._core.run import Run
from .._core.tasks import Task
from .._reduce.parts import Part
from .passes import window_vertices
from .reinsertion import Reinsertion
from .steps import Race, Step, kernel_seed, offering
from .windows import InWindows, nearby_windows

# A second thread helps if vertices have this many edges in the mean. With fewer, one vertex takes little
# longer than handing it over.
MIN_HELPED_EDGES_PER_VERTEX = 32
# The helper's task is listed with this share of the work, so that it comes after a prover's.
HELPER_SHARE = 1 / 16


class VertexPasses:
    """An `Improver` for one part. It goes on where it was, unless the part has got a better cover since."""

    def __init__(self, run: Run) -> None:
        self._run = run
        self._kernel: Reinsertion | None = None
        self._crew = Crew()

    def __call__(self, part: Part, work: int, seed: int, meter: Meter) -> None:
        try:
            if self._kernel is None or self._kernel.best > part.size:
                self.free_memory()
                self._kernel = Reinsertion(*part.instance, part.cover, kernel_seed(seed), meter, self._run)
            with offering(part, self._kernel):
                self._kernel.run(work, part.bound, self._crew, meter)
        finally:
            self._crew.dismiss()

    def step(self, part: Part, work: int, seed: int) -> Step:
        graph = part.instance.graph
        if len(graph) > (max_vertices := window_vertices(graph)):
            windows = nearby_windows(part, max_vertices, len(part.cover), seed, self._run)
            return InWindows(part, partial(_from_scratch, self._run), windows, work, seed)
        self._crew = Crew()
        step = Race(part, [self], work, seed)
        if graph.total >= MIN_HELPED_EDGES_PER_VERTEX * len(graph):
            # It ends with the passes, and at once if they have ended before a thread is free for it.
            step.tasks.append(Task(int(HELPER_SHARE * work), self._crew.serve))
        return step

    def free_memory(self) -> None:
        self._kernel = None


def _from_scratch(run: Run, window: Part, work: int, seed: int, meter: Meter) -> None:
    VertexPasses(run)(window, work, seed, meter)
