"""Gathers the edges of a format whose nodes may be any labels, and whose edges have attributes."""

from collections import defaultdict
from collections.abc import Hashable, Iterable, Mapping, Sequence
from itertools import count
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ..._core.run import Run
from ..._graph.nodes import Nodes
from ..._tables.weights import Threshold
from ...graph import CSRGraph
from ..source import Source
from .pairs import Ends, graph_of

# A batch of more ends than this is numbered through an array,
MIN_ARRAY_ENDS = 1000
# if all are integers below this. The array takes 4 bytes for each integer up to the largest.
MAX_ARRAY_ID = 1 << 24


def heavy_pairs(
    source: Source, threshold: Threshold, pairs: NDArray[Any], weights: Any, name: object, labels: Any = None
) -> NDArray[Any]:
    """Those that the threshold keeps. `labels` names the pairs' numbers, for errors."""
    is_kept = threshold.keeps_values(
        weights, lambda at: [labels[v] if labels else v for v in pairs[at].tolist()]
    )
    source.notes.append(threshold.described(name, len(pairs) - int(is_kept.sum())))
    return pairs[is_kept]


class LabelledEdges:
    """Labels are numbered as they come. Attributes are kept only if there is a threshold."""

    def __init__(self, threshold: Threshold | None) -> None:
        self.threshold = threshold
        self.number_of: dict[Hashable, int] = defaultdict(count().__next__)
        self._number_of_id = np.empty(0, np.int32)  # the same for small integers, or -1
        self.ends = Ends()
        self.defaults: dict[str, Any] = {}  # for an edge that lacks the attribute
        self._values: dict[str, dict[int, Any]] = defaultdict(dict)  # by attribute, and then by edge

    def add(self, ends: Sequence[Any]) -> None:
        """Both ends of each edge in turn."""
        if (
            len(ends) > MIN_ARRAY_ENDS
            and set(map(type, ends)) == {int}
            and 0 <= min(ends) <= max(ends) < MAX_ARRAY_ID
        ):
            self.ends.append(self._numbers_of_ids(np.array(ends, np.int32)))
        else:
            self.ends.append(np.fromiter(map(self.number_of.__getitem__, ends), np.int32, len(ends)))

    def _numbers_of_ids(self, ids: NDArray[np.int32]) -> NDArray[np.int32]:
        """An array answers several times as fast as a large dictionary."""
        if (short_by := int(ids.max()) + 1 - len(self._number_of_id)) > 0:
            self._number_of_id = np.pad(self._number_of_id, (0, 2 * short_by), constant_values=-1)
        new = ids[self._number_of_id[ids] < 0]
        self._number_of_id[new] = [self.number_of[label] for label in new.tolist()]
        return self._number_of_id[ids]

    def describe(self, edge: int, attributes: Mapping[str, Any]) -> None:
        for name, value in attributes.items():
            self._values[name][edge] = value

    def graph(self, source: Source, nodes: Iterable[Hashable], run: Run, renamed: Any = None) -> CSRGraph:
        """Ends that `nodes` lacks come after them. `renamed` gives the node for each label of an end."""
        labels = [label if renamed is None else renamed[label] for label in self.number_of]
        found = Nodes(tuple(dict.fromkeys([*nodes, *labels])))
        pairs = Nodes(found.labels).number([labels], "the file").indices[self.ends.take()]
        if self.threshold is not None and len(pairs):
            given = {name: list(values.values()) for name, values in self._values.items()}
            name = self.threshold.attribute({name: [value] for name, value in self.defaults.items()} | given)
            weights = [self._values[name].get(at, self.defaults.get(name)) for at in range(len(pairs))]
            pairs = heavy_pairs(source, self.threshold, pairs, weights, name, found)
        return graph_of(source, found, pairs, run)
