"""Starts, times, interrupts and finishes a search, whatever its objective."""

from collections.abc import Callable, Iterable
from typing import TypeVar

from .._core.run import Run
from .search import Search

T = TypeVar("T")


class Driver:
    """A context manager around the whole of a call, conversion included.

    A `KeyboardInterrupt` leaves it with the best result so far, or None, as its ``cover``.
    """

    def __init__(self, run: Run) -> None:
        self.run = run
        self._searches: list[Search] = []
        self._finish: Callable[[Search], object] = lambda search: None

    def __enter__(self) -> "Driver":
        return self

    def __exit__(self, _: object, error: BaseException | None, __: object) -> None:
        with self.run:
            if isinstance(error, KeyboardInterrupt):
                self.run.abandon()
                begun = [search for search in self._searches if search.has_cover]
                error.cover = self._finish(begun[-1]) if begun else None  # type: ignore[attr-defined]

    def solve(self, searches: Iterable[Search], finish: Callable[[Search], T]) -> T:
        """Run the searches in turn, each until it is decided or its share of the time is over.

        One may be made from the cover of the one before. `finish` turns the latest into the result.
        """
        self._finish = finish
        for search in searches:
            self._searches.append(search)
            search.begin()
            self.run.figures = search.figures
            with self.run.searching(search.settings.share_of_time):
                search.improve()
        return finish(self._searches[-1])
