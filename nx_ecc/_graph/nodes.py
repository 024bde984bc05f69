"""The caller's node labels, and the way between them and vertex numbers."""

from collections.abc import Hashable, Iterable, Iterator, Sequence
from typing import Any, overload

import networkx as nx
import numpy as np
from numpy.typing import NDArray

from .._core.rows import Rows
from ..errors import InputError
from .label_index import LabelIndex, RepeatedLabel, UnknownLabel, label_rows

CHUNK = 1 << 16  # entries turned into Python objects between two chances for Ctrl-C


class Nodes(Sequence[Any]):
    """An immutable sequence of distinct labels: a tuple, or a sorted array of integer ids."""

    __slots__ = ("_index", "labels")

    def __init__(self, labels: tuple[Hashable, ...] | NDArray[np.integer]) -> None:
        self.labels = labels
        self._index: LabelIndex | None = None

    @classmethod
    def given(cls, labels: Iterable[Hashable], name: str = "nodes") -> "Nodes":
        """From an argument, checked for repeats."""
        nodes = cls(tuple(python_values(labels) if isinstance(labels, np.ndarray) else labels))
        try:
            nodes.lookup()
        except RepeatedLabel as error:
            raise InputError(f"{name} holds {error.args[0]!r} twice") from None
        return nodes

    def __len__(self) -> int:
        return len(self.labels)

    @overload
    def __getitem__(self, at: int) -> Any: ...
    @overload
    def __getitem__(self, at: slice) -> list[Any]: ...
    def __getitem__(self, at: int | slice) -> Any:
        if isinstance(self.labels, np.ndarray):
            return self.labels[at].tolist()
        return list(self.labels[at]) if isinstance(at, slice) else self.labels[at]

    def __iter__(self) -> Iterator[Any]:
        for first in range(0, len(self), CHUNK):
            yield from self[first : first + CHUNK]

    def __contains__(self, label: object) -> bool:
        try:
            self.lookup().rows([[label]])
        except UnknownLabel:
            return False
        return True

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Nodes | list | tuple | range):
            return NotImplemented
        if isinstance(other, Nodes):
            if isinstance(self.labels, np.ndarray) and isinstance(other.labels, np.ndarray):
                return np.array_equal(self.labels, other.labels)
            if self.labels is other.labels:
                return True
        return len(self) == len(other) and tuple(self) == tuple(other)

    def __hash__(self) -> int:
        return hash(tuple(self))

    def __reduce__(self) -> tuple[Any, ...]:
        return Nodes, (self.labels,)

    def __repr__(self) -> str:
        return f"[{', '.join(map(repr, self[:10]))}{', ...' if len(self) > 10 else ''}]"

    def pick(self, numbers: NDArray[np.integer]) -> list[Any]:
        """The labels of these vertices."""
        if isinstance(self.labels, np.ndarray):
            return self.labels[numbers].tolist()
        return list(map(self.labels.__getitem__, numbers.tolist()))

    def pick_rows(self, rows: Rows) -> Iterator[list[Any]]:
        """Each row as a list of labels."""
        for first in range(0, len(rows), 1024):
            if isinstance(self.labels, tuple):
                yield from label_rows(self.labels, rows, first, min(first + 1024, len(rows)))
                continue
            ends = rows.indptr[first : first + 1025]
            flat = self.pick(rows.indices[ends[0] : ends[-1]])
            cuts = (ends - ends[0]).tolist()
            yield from map(flat.__getitem__, map(slice, cuts, cuts[1:]))

    def as_networkx(self, graph: Rows) -> nx.Graph:
        """The graph on these nodes."""
        G: nx.Graph = nx.Graph()
        G.add_nodes_from(self)
        for u, above in zip(self, self.pick_rows(graph)):
            G.add_edges_from((u, v) for v in above)
        return G

    def lookup(self) -> LabelIndex:
        if self._index is None:
            self._index = LabelIndex(self.labels if isinstance(self.labels, tuple) else tuple(self))
        return self._index

    def number(self, groups: Iterable[Iterable[Any]], name: str) -> Rows:
        """One row of vertex numbers for each group of labels in the argument called `name`."""
        try:
            return self.lookup().rows(groups)
        except UnknownLabel as error:
            raise InputError(f"{name} holds {error.args[0]!r}, which is not a node of the graph") from None
        except TypeError as error:
            raise TypeError(f"{name} has the wrong shape: {error}") from error

    def number_pairs(self, pairs: Iterable[Iterable[Any]], name: str) -> NDArray[np.int32]:
        """An (m, 2) array. Keys and data after the two ends, as in ``G.edges(data=True)``, are ignored."""
        return self.number((ends_of(pair, name, longest=4) for pair in pairs), name).indices.reshape(-1, 2)


def python_values(array: NDArray[Any]) -> list[Any]:
    """As `tolist`, which would turn times in nanoseconds into integers."""
    if array.dtype.kind not in "Mm" or np.datetime_data(array.dtype)[0] not in ("ns", "ps", "fs", "as"):
        return array.tolist()
    coarse = array.astype(f"{array.dtype.kind}8[us]")
    return [
        time if time is None or rounded == exact else exact
        for time, rounded, exact in zip(coarse.tolist(), coarse, array)
    ]


def check_is_no_set(items: object, name: str) -> None:
    """For an argument whose entries are matched by position.

    Unlike `check_ordered`, this lets through a set of one item, or of integers that it yields in order.
    Those give the same result on every run, so programs may rely on them.
    """
    if isinstance(items, set | frozenset) and len(items) > 1:
        are_sorted_integers = all(isinstance(item, int) for item in items) and list(items) == sorted(items)
        if not are_sorted_integers:
            raise _unordered(name)


def _unordered(name: str) -> TypeError:
    return TypeError(f"{name} must have an order, which a set has not; pass a list")


def check_ordered(items: object, name: str) -> None:
    """For an argument whose order has a meaning."""
    if isinstance(items, set | frozenset):
        raise _unordered(name)
    positions = list(items.values()) if isinstance(items, dict) else []
    if all(isinstance(at, int | np.integer) for at in positions) and sorted(positions) != positions:
        raise TypeError(
            f"{name} must be in order; for a dict of positions, pass sorted({name}, key={name}.get)"
        )


def ends_of(pair: Any, name: str, longest: int = 2) -> tuple[Any, ...]:
    ends = tuple(pair) if isinstance(pair, Iterable) and not isinstance(pair, str | bytes) else ()
    if not 2 <= len(ends) <= longest:
        raise InputError(f"{name} must hold pairs of nodes, not {pair!r}")
    return ends[:2]
