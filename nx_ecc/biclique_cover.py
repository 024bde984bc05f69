"""`BicliqueCover`, the result of `minimum_biclique_cover`."""

import operator
from collections.abc import Iterator, Sequence
from typing import Any, TypeAlias, overload

import numpy as np
from numpy.typing import NDArray

from ._core.arrays import int_range, row_of
from ._core.rows import Rows
from ._core.wording import counted
from ._graph.nodes import Nodes
from ._stored import graph_state, restore
from .errors import InputError
from .progress import relative_gap

Biclique: TypeAlias = tuple[list[Any], list[Any]]


class BicliqueCover(Sequence[Biclique]):
    """An immutable sequence of bicliques, each a pair of lists: its top nodes and its bottom nodes.

    Two covers are equal when they list the same bicliques in the same order.

    Examples
    --------
    >>> cover = nx_ecc.minimum_biclique_cover(nx.complete_bipartite_graph(2, 3))
    >>> cover, cover[0]
    (<BicliqueCover: 1 biclique, optimal>, ([0, 1], [2, 3, 4]))
    """

    __module__ = "nx_ecc"
    __slots__ = ("_bottom", "_bottom_rows", "_lower_bound", "_top", "_top_rows")
    _top: Nodes
    _bottom: Nodes
    _top_rows: Rows
    _bottom_rows: Rows
    _lower_bound: int

    def __init__(self, *_: object, **__: object) -> None:
        raise TypeError("a BicliqueCover comes from minimum_biclique_cover")

    @classmethod
    def _of(cls, top: Nodes, bottom: Nodes, top_rows: Rows, bottom_rows: Rows, bound: int) -> "BicliqueCover":
        cover = object.__new__(cls)
        cover._top, cover._top_rows = top, top_rows
        cover._bottom, cover._bottom_rows = bottom, bottom_rows
        cover._lower_bound = bound
        return cover

    @property
    def top_nodes(self) -> Sequence[Any]:
        """All top nodes, in the order of the first factor's rows."""
        return self._top

    @property
    def bottom_nodes(self) -> Sequence[Any]:
        """All bottom nodes, in the order of the second factor's columns."""
        return self._bottom

    @property
    def lower_bound(self) -> int:
        """No cover has fewer bicliques."""
        return self._lower_bound

    @property
    def is_optimal(self) -> bool:
        """True if the cover is proved to be a minimum. False means only that it is not proved."""
        return len(self) == self._lower_bound

    @property
    def gap(self) -> float:
        """The largest share of the bicliques that a better cover could save."""
        return relative_gap(len(self), self._lower_bound) or 0.0

    def factors(self) -> tuple[NDArray[np.bool_], NDArray[np.bool_]]:
        """Two boolean matrices whose boolean product is the input.

        Returns
        -------
        tuple of two numpy.ndarray
            The first has a row for each of `top_nodes` and a column for each biclique. The second has a
            row for each biclique and a column for each of `bottom_nodes`.

        Examples
        --------
        >>> left, right = nx_ecc.minimum_biclique_cover([[1, 1, 0], [0, 1, 1]]).factors()
        >>> (left @ right).astype(int).tolist()
        [[1, 1, 0], [0, 1, 1]]
        """
        return _as_matrix(self._top_rows, len(self._top)).T, _as_matrix(self._bottom_rows, len(self._bottom))

    def __len__(self) -> int:
        return len(self._top_rows)

    @overload
    def __getitem__(self, at: int) -> Biclique: ...
    @overload
    def __getitem__(self, at: slice) -> list[Biclique]: ...
    def __getitem__(self, at: int | slice) -> Biclique | list[Biclique]:
        if isinstance(at, slice):
            return [self[i] for i in range(len(self))[at]]
        if not -len(self) <= operator.index(at) < len(self):
            raise IndexError(f"biclique {at} is out of range for a cover of {len(self)}")
        at = operator.index(at) % len(self)
        return self._top.pick(row_of(self._top_rows, at)), self._bottom.pick(row_of(self._bottom_rows, at))

    def __iter__(self) -> Iterator[Biclique]:
        return zip(self._top.pick_rows(self._top_rows), self._bottom.pick_rows(self._bottom_rows))

    def __eq__(self, other: object) -> bool:
        return list(self) == list(other) if isinstance(other, BicliqueCover) else NotImplemented

    def __hash__(self) -> int:
        return hash((len(self), self._top_rows.total, self._bottom_rows.total))

    def __repr__(self) -> str:
        quality = "optimal" if self.is_optimal else f"at least {self.lower_bound} needed (gap {self.gap:.2%})"
        return f"<BicliqueCover: {counted(len(self), 'biclique')}, {quality}>"

    def __getstate__(self) -> dict[str, Any]:
        return {
            "top": graph_state(self._top, self._top_rows),
            "bottom": graph_state(self._bottom, self._bottom_rows),
            "lower_bound": self._lower_bound,
        }

    def __setstate__(self, state: dict[str, Any]) -> None:
        self._top, self._top_rows = restore(state["top"])
        self._bottom, self._bottom_rows = restore(state["bottom"])
        self._lower_bound = state["lower_bound"]
        if len(self._top_rows) != len(self._bottom_rows):
            raise InputError("the stored arrays are damaged")


def _as_matrix(rows: Rows, width: int) -> NDArray[np.bool_]:
    matrix = np.zeros((len(rows), width), np.bool_)
    matrix[np.repeat(int_range(len(rows)), rows.sizes()), rows.indices] = True
    return matrix
