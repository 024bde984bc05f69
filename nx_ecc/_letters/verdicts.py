"""Collects, for each pair of groups, whether it differs. Every form of input ends here."""

import math
import numbers
from collections.abc import Hashable, Iterable
from itertools import combinations
from typing import Any

import numpy as np

from .._graph.nodes import Nodes
from ..errors import InputError
from ..graph import CSRGraph


def is_blank(value: Any) -> bool:
    if isinstance(value, numbers.Real):
        return math.isnan(value)
    if isinstance(value, str):
        return value.strip() in ("", "-")
    return value is None or type(value).__name__ in ("NAType", "NaTType")


def plain(label: Any) -> Any:
    return label.item() if isinstance(label, np.number | np.str_ | np.bool_) else label


class Verdicts:
    def __init__(self, labels: Iterable[Hashable] | None, alpha: float) -> None:
        self.labels = None if labels is None else list(Nodes.given(labels, "labels"))
        self._alpha = alpha
        self._place = {label: i for i, label in enumerate(self.labels or ())}
        self._values: dict[tuple[int, int], bool | float] = {}
        self._blank: set[tuple[int, int]] = set()

    def add_groups(self, groups: Iterable[Any]) -> None:
        for group in groups:
            self._place_of(group)

    def _place_of(self, group: Any) -> int:
        if group not in self._place:
            if self.labels is not None:
                raise InputError(f"labels lacks the group {plain(group)!r}")
            if not isinstance(group, str) and is_blank(group):
                raise InputError(f"a group's label is missing: {group!r}")
            self._place[plain(group)] = len(self._place)
        return self._place[group]

    def add(self, a: Any, b: Any, value: Any, clash: str = "the rows contradict each other") -> None:
        """`value` is a p-value, a boolean for "differs", or blank."""
        i, j = self._place_of(a), self._place_of(b)
        if i == j:
            return
        pair = (i, j) if i < j else (j, i)
        if isinstance(value, bool | np.bool_):
            value = bool(value)
        elif is_blank(value):
            self._blank.add(pair)
            return
        elif isinstance(value, numbers.Real) and 0 <= float(value) <= 1:
            value = float(value)
        else:
            raise InputError(f"the p-value of {self._name(pair)} is {plain(value)!r}, not a number in [0, 1]")
        known = self._values.setdefault(pair, value)
        close = type(known) is not type(value) or math.isclose(known, value, rel_tol=1e-6, abs_tol=1e-9)
        if not close or self._differs(known) != self._differs(value):
            raise InputError(f"{clash} on {self._name(pair)}: {known!r} and {value!r}")

    def _differs(self, value: bool | float) -> bool:
        return value if isinstance(value, bool) else value < self._alpha

    def _name(self, pair: tuple[int, int]) -> str:
        groups = list(self._place)
        return f"the pair ({groups[pair[0]]!r}, {groups[pair[1]]!r})"

    def graph(self, missing: str) -> CSRGraph:
        """The graph of the pairs that do not differ."""
        groups, same = list(self._place), []
        for pair in combinations(range(len(groups)), 2):
            value = self._values.get(pair)
            if missing == "raise" and (value is None or pair in self._blank):
                raise InputError(
                    f"{self._name(pair)} is missing or NaN; "
                    "pass missing='differs' or missing='same' to say what that means"
                )
            if missing == "same" if value is None else not self._differs(value):
                same.append((groups[pair[0]], groups[pair[1]]))
        return CSRGraph.from_edges(same, nodes=groups)
