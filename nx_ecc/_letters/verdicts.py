"""Collects, for each pair of groups, whether it differs. Every form of input ends here."""

import math
from collections.abc import Hashable, Iterable
from itertools import combinations
from typing import Any

from .._core.audience import setting
from .._core.wording import brief
from .._graph.nodes import Nodes
from ..errors import InputError
from ..graph import CSRGraph
from .printed import Limit, differs, is_empty, is_p_value, p_value, plain


class Verdicts:
    def __init__(self, labels: Iterable[Hashable] | None, alpha: float) -> None:
        self.labels = None if labels is None else list(Nodes.given(labels, "labels"))
        self._alpha = alpha
        self._place = {label: i for i, label in enumerate(self.labels or ())}
        self.p_column: Any = None
        self.may_be_flags = False  # does nothing say that the values are p-values?
        self._is_plain = False  # has there been any but the integers 0 and 1?
        self._values: dict[tuple[int, int], bool | float | Limit] = {}
        self._blank: set[tuple[int, int]] = set()

    def add_groups(self, groups: Iterable[Any]) -> None:
        for group in groups:
            self._place_of(group)

    def _place_of(self, group: Any) -> int:
        if group not in self._place:
            if self.labels is not None:
                raise InputError(f"labels lacks the group {plain(group)!r}")
            if not isinstance(group, str) and is_empty(group):
                raise InputError(f"a group's label is missing: {group!r}")
            self._place[plain(group)] = len(self._place)
        return self._place[group]

    def add(self, a: Any, b: Any, value: Any, clash: str = "the rows contradict each other") -> None:
        """`value` is a p-value, also as printed, a boolean for "differs", or blank."""
        i, j = self._place_of(a), self._place_of(b)
        if i == j:
            return
        pair = (i, j) if i < j else (j, i)
        if (read := p_value(value)) is None:
            self._blank.add(pair)
            return
        if not is_p_value(read):
            raise InputError(
                f"the p-value of {self._name(pair)} is {brief(repr(plain(value)))}, not a number in [0, 1]"
            )
        if (verdict := differs(read, self._alpha)) is None:
            raise InputError(
                f"the p-value of {self._name(pair)} is {value!r}, which does not decide the test at "
                f"{setting('alpha', self._alpha)}"
            )
        self._is_plain = self._is_plain or str(value).strip() not in ("0", "1")
        known = self._values.setdefault(pair, read)
        are_numbers = isinstance(known, float) and isinstance(read, float)
        close = not are_numbers or math.isclose(known, read, rel_tol=1e-6, abs_tol=1e-9)  # type: ignore[arg-type]
        if not close or differs(known, self._alpha) != verdict:
            raise InputError(f"{clash} on {self._name(pair)}: {known!r} and {read!r}")

    def _name(self, pair: tuple[int, int]) -> str:
        groups = list(self._place)
        return f"the pair ({groups[pair[0]]!r}, {groups[pair[1]]!r})"

    def check_whole(self, allows_blanks: bool = False) -> None:
        for pair in combinations(range(len(self._place)), 2):
            if not allows_blanks if pair in self._blank else pair not in self._values:
                raise InputError(
                    f"{self._name(pair)} is missing or NaN; pass {setting('missing', 'differs')} or "
                    f"{setting('missing', 'same')} to say what that means"
                )

    def graph(self, missing: str) -> CSRGraph:
        """The graph of the pairs that do not differ."""
        if self.may_be_flags and self._values and not self._is_plain:
            raise InputError(
                "the integers 0 and 1 could be p-values or flags; pass floats, or True for 'differs'"
            )
        if missing == "raise":
            self.check_whole()
        groups, same = list(self._place), []
        for pair in combinations(range(len(groups)), 2):
            value = self._values.get(pair)
            if missing == "same" if value is None else not differs(value, self._alpha):
                same.append((groups[pair[0]], groups[pair[1]]))
        return CSRGraph.from_edges(same, nodes=groups)
