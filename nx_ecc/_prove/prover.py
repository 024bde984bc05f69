"""What the rounds ask of a prover."""

from typing import Protocol

from .._core.meter import Meter
from .._core.rows import Rows


class Prover(Protocol):
    """Raises the lower bound of one part, a slice of work at a time.

    `bound` is proved and `cover` is valid at every moment, even after a slice was stopped or has failed.
    """

    @property
    def bound(self) -> int:
        """No cover of the part is smaller. It never falls."""

    @property
    def cover(self) -> Rows | None:
        """The best cover that the prover came upon itself, if any."""

    @property
    def is_promising(self) -> bool:
        """Is a method unfinished that tends to raise the bound soon? If not, only exhaustive search is left.

        This decides only how much work the prover gets, so a wrong answer costs time and never a proof.
        """

    def work(self, best: Rows, work: int, meter: Meter) -> None:
        """Spend about this much work. `best` is a valid cover, and no larger than in any earlier call."""
