"""What an exact or anytime search knows at any moment. Each objective is a subclass of `Search`."""

from abc import ABC, abstractmethod
from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from typing import Any, ClassVar, TypeAlias

from .._cliques.pairs import pair_count
from .._cliques.redundancy import trimmed
from .._core.rows import Rows, no_rows
from .._core.run import UNLIMITED, Run
from .._core.soundness import check_bound
from .._graph.instance import Instance
from .._reduce.parts import Part, joined, part_labels, parts_of, splitting_work
from .._reduce.reduction import Reduction

# Parts of fewer edges than this are solved in bundles of about that many, to spare Python's overhead.
BUNDLE_EDGES = 500
# Pruning takes about this much work an edge, beside the cover's pairs.
PRUNING_WORK_PER_EDGE = 16
# The usual time of a unit of that work. It decides only how long before the limit a search stops.
SECONDS_PER_WORK = 1e-9

# Runs a side task, given with its estimated work. Gives its result, or None if the search ends first.
SideRunner: TypeAlias = Callable[[Callable[[], Any], int], Any]


def at_once(task: Callable[[], Any], _work: int) -> Any:
    """The `SideRunner` that runs nothing beside the task."""
    return task()


@dataclass(frozen=True, kw_only=True)
class Settings:
    """What every objective takes."""

    method: str = "auto"
    singletons: bool = False
    seed: int = 0
    outside: int = 0  # cliques that the caller adds to any cover. The figures and the goal count them.
    goal: int | None = None  # The search stops once the minimum is known to be at most this, or above it.
    max_work: int = UNLIMITED  # for the improvers in all rounds together
    share_of_time: float = 1.0  # of the call's limit, counted from the call's start

    @property
    def may_use_highs(self) -> bool:
        """The work of HiGHS cannot be limited in advance, so a search with a limit on work does without."""
        return self.max_work == UNLIMITED


class Search(ABC):
    """A cover and a bound, which are valid whenever the search is stopped.

    While `_reduction` is None there are no parts, and the cover is `_whole_cover`. Afterwards the cover is
    the reduction's cliques with those of the parts, and `_whole_cover` is an older one to fall back on.
    `_whole_bound` is proved for the whole instance, so it holds however that is split later.
    """

    objective: ClassVar[str]

    def __init__(
        self, instance: Instance, start: Rows | None, outside: int, settings: Settings, run: Run
    ) -> None:
        """Every cover needs `outside` more cliques, such as singletons. The figures count those."""
        self.instance = instance
        self.settings = settings
        self.run = run
        self.parts: list[Part] = []
        self.nodes = 0  # of the search tree, for the paper's methods
        self._outside = outside
        self._whole_cover = start
        self._whole_bound = 0
        self._reduction: Reduction | None = None
        self._tidies_result = True

    @staticmethod
    @abstractmethod
    def measure(cover: Rows) -> int:
        """The objective's value."""

    @abstractmethod
    def begin(self) -> None:
        """Find the first cover and bound. No deadline stops this."""

    @abstractmethod
    def improve(self) -> None:
        """Go on until the search is decided, its work is spent, or `Stopped` is raised."""

    @abstractmethod
    def _tidy(self, instance: Instance, cliques: Rows) -> Rows:
        """The cover without the cliques or members that the objective counts and the cover does not need."""

    @property
    def has_cover(self) -> bool:
        return self._whole_cover is not None or self._reduction is not None

    @property
    def size(self) -> int:
        if self._reduction is None:
            return self._outside + (0 if self._whole_cover is None else self.measure(self._whole_cover))
        return self._size_outside_parts + sum(part.size for part in self.parts)

    @property
    def bound(self) -> int:
        return max(self._outside + self._whole_bound, self.bound_of_parts)

    @property
    def bound_of_parts(self) -> int:
        return self._size_outside_parts + sum(part.bound for part in self.parts)

    @property
    def _size_outside_parts(self) -> int:
        return self._outside + (0 if self._reduction is None else self.measure(self._reduction.taken))

    @property
    def tidying_seconds(self) -> float:
        """About what `cliques` will take, judged by the first cover. It reads every pair of members."""
        work = pair_count(self._whole_cover or no_rows()) + PRUNING_WORK_PER_EDGE * self.instance.graph.total
        return SECONDS_PER_WORK * work

    @property
    def is_decided(self) -> bool:
        """Is the minimum proved or, with a goal, known to be on one side of it?"""
        size, bound, goal = self.size, self.bound, self.settings.goal
        check_bound(bound, size)
        return size == bound or (goal is not None and not bound <= goal < size)

    @property
    def stats(self) -> dict[str, Any]:
        method = self.settings.method
        return {"method": method} if method == "auto" else {"method": method, "nodes": self.nodes}

    def figures(self) -> tuple[int, int]:
        """The size and the bound for a progress report. The size counts what running tasks have saved."""
        return self.size + sum(part.latest_size - part.size for part in self.parts), self.bound

    def cliques(self) -> Rows:
        """The best cover, minimal, without the cliques that lie beside the instance."""
        if self._reduction is None:
            assert self._whole_cover is not None
            return self._whole_cover
        rest = joined(self.parts, self.run)
        if self._tidies_result:
            rest = self._tidy(self._reduction.instance, rest)
        return self._reduction.lift(rest, self.run)

    def give_up_tidying(self) -> None:
        """Save memory in `cliques`, whose cover may then not be minimal."""
        self._tidies_result = False

    def give_up_parts(self) -> None:
        """Save memory by going back to the cover from before the parts were made."""
        self._replace_parts(None, [])

    def _replace_parts(self, reduction: Reduction | None, parts: list[Part]) -> None:
        """What the old parts proved is kept as a bound on the whole."""
        bound = self.bound - self._outside
        # One statement, so that Ctrl-C cannot fall between the reduction and its parts.
        self._whole_bound, self._reduction, self.parts = bound, reduction, parts

    def _split(self, run_side_task: SideRunner, bundle_edges: int) -> None:
        """Split the only part, wherever no clique can hold required edges of both sides."""
        (part,), run = self.parts, self.run
        find_labels = partial(part_labels, part.instance, run, bundle_edges)
        labels = run_side_task(find_labels, splitting_work(part.instance, run))
        if labels is not None and labels.max(initial=0) > 0:
            cover = trimmed(part.instance, part.cover, run)
            parts = parts_of(part.instance, cover, labels, run)
            for piece in parts:
                piece.measure = self.measure
            self._replace_parts(self._reduction, parts)

    def _cover_within(self, reduction: Reduction) -> Rows:
        assert self._whole_cover is not None
        return reduction.project(self._whole_cover, len(self.instance.graph), self.run)
