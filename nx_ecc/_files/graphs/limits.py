"""What the caller asks of a graph in any format."""

from typing import NamedTuple

from ..._core.audience import option
from ..._tables.weights import Threshold
from ..source import Source


class Limits(NamedTuple):
    max_nodes: int
    check_counts: bool
    threshold: Threshold | None = None

    def refuse_threshold(self, source: Source, what: str) -> None:
        if self.threshold is not None:
            raise source.error(f"{option('threshold')} needs weights, and none are read from {what}")

    def check_nodes(self, source: Source, count: int) -> None:
        if count > self.max_nodes:
            raise source.error(
                f"the header declares {count} nodes, over the limit of {self.max_nodes}; see "
                f"{option('max_nodes')}"
            )
