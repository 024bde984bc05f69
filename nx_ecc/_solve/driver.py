"""Starts, times, interrupts and finishes a search, whatever its objective."""

import traceback
from collections.abc import Callable, Iterable
from typing import TypeVar

from .._core.run import Run
from .search import Search

T = TypeVar("T")


class Driver:
    """A context manager around the whole of a call, conversion included.

    A `KeyboardInterrupt` or a `MemoryError` leaves it with the best result so far, or None, as its ``cover``.
    """

    def __init__(self, run: Run) -> None:
        self.run = run
        if not run.is_timed:
            run.hide_shares()
        self._searches: list[Search] = []
        self._finish: Callable[[Search], object] = lambda search: None

    def __enter__(self) -> "Driver":
        return self

    def __exit__(self, _: object, error: BaseException | None, __: object) -> None:
        with self.run:
            if isinstance(error, KeyboardInterrupt | MemoryError):
                self.run.abandon("out of memory" if isinstance(error, MemoryError) else "interrupted")
                traceback.clear_frames(error.__traceback__)  # This frees what the search was working with.
                begun = [search for search in self._searches if search.has_cover]
                error.cover = self._rescue(begun[-1]) if begun else None  # type: ignore[union-attr]

    def _rescue(self, search: Search) -> object:
        """The best result that there is memory for. After each failure, the search gives up one more step."""
        for give_up in (search.give_up_tidying, search.give_up_parts, None):
            try:
                return self._finish(search) if search.has_cover else None
            except MemoryError:
                self.run.halt()
                if give_up is not None:
                    give_up()
        return None

    def solve(self, searches: Iterable[Search], finish: Callable[[Search], T]) -> T:
        """Run the searches in turn, each until it is decided or its share of the time is over.

        A search is taken from the iterable only when the one before has ended, so it can start from that
        one's cover. `finish` turns the latest search into the result.
        """
        self._finish = finish
        for search in searches:
            self._searches.append(search)
            search.begin()
            self.run.figures = search.figures
            with self.run.searching(search.settings.share_of_time, search.tidying_seconds):
                search.improve()
        self.run.warn()
        return finish(self._searches[-1])
