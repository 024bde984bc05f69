"""The package's exceptions."""

from typing import Any

import networkx as nx


class InputError(nx.NetworkXError, ValueError):
    """An argument does not fit the graph, or the data is malformed.

    It is both a `ValueError` and a `NetworkXError`, so either catches it.
    """


class TimeLimitExceeded(TimeoutError, nx.NetworkXException):
    """The time ran out before an answer was proved. ``cover`` is the best `CliqueCover` so far."""

    def __init__(self, message: str, cover: Any) -> None:
        super().__init__(message)
        self.cover = cover

    def __reduce__(self) -> tuple[Any, ...]:
        return type(self), (str(self), self.cover)
