"""Collects, for each pair of groups, whether it differs. Every form of input ends here."""

import math
import re
import unicodedata
from collections.abc import Hashable, Iterable
from difflib import SequenceMatcher
from itertools import combinations
from typing import Any

from .._core.audience import setting
from .._core.wording import brief
from .._graph.nodes import Nodes, check_is_no_set
from .._tables.values import is_empty, plain
from ..errors import InputError
from ..graph import CSRGraph
from .printed import Limit, differs, is_p_value, p_value

PROBABILITY = re.compile(r"<?0?[.,]\d{3,}|\d(\.\d+)?[eE]-\d+")  # Doses seldom have so many digits.
SURE_GROUPS = 4  # Among more, two that share out the rows of one group are hardly chance.
ALIKE_SHARE = 0.7  # of their characters. Two names that share so many may be one that was mistyped.


class Verdicts:
    def __init__(self, labels: Iterable[Hashable] | None, alpha: float) -> None:
        self.labels = None if labels is None else list(Nodes.given(labels, "labels"))
        self._given_labels = labels
        self.alpha = alpha
        self._place = {label: i for i, label in enumerate(self.labels or ())}
        self.p_column: Any = None
        self.doubts: list[str] = []  # which become warnings
        self.may_be_flags = False  # does nothing say that the values are p-values?
        self._is_plain = False  # has there been any but the integers 0 and 1?
        self._values: dict[tuple[int, int], bool | float | Limit] = {}
        self._blank: set[tuple[int, int]] = set()

    def names_of_rows(self, count: int) -> list[Any]:
        """For a matrix that has none: the ``labels`` option, or else the positions."""
        check_is_no_set(self._given_labels, "labels")
        return list(range(count)) if self.labels is None else self.labels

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
            is_starred = isinstance(value, str) and is_p_value(p_value(value.rstrip("* ")))
            fault = "which is too high for its star" if is_starred else "not a number in [0, 1]"
            raise InputError(f"the p-value of {self._name(pair)} is {brief(repr(plain(value)))}, {fault}")
        if (verdict := differs(read, self.alpha)) is None:
            raise InputError(
                f"the p-value of {self._name(pair)} is {value!r}, which does not decide the test at "
                f"{setting('alpha', self.alpha)}"
            )
        self._is_plain = self._is_plain or str(value).strip() not in ("0", "1")
        known = self._values.setdefault(pair, read)
        are_numbers = isinstance(known, float) and isinstance(read, float)
        close = not are_numbers or math.isclose(known, read, rel_tol=1e-6, abs_tol=1e-9)  # type: ignore[arg-type]
        if not close or differs(known, self.alpha) != verdict:
            raise InputError(f"{clash} on {self._name(pair)}: {known!r} and {read!r}")

    def _name(self, pair: tuple[int, int]) -> str:
        groups = list(self._place)
        return f"the pair ({groups[pair[0]]!r}, {groups[pair[1]]!r})"

    def lacks_a_row(self) -> bool:
        """Is some pair not even there with a blank?"""
        return len(self._blank.union(self._values)) < math.comb(len(self._place), 2)

    def _partners(self) -> list[set[int]]:
        """For each group, those with which it has a value."""
        partners = [set[int]() for _ in self._place]
        for i, j in self._values:
            partners[i].add(j)
            partners[j].add(i)
        return partners

    def _kept(self, missing: str) -> list[int]:
        is_dropping = missing == "drop" and len(self._place) > 1
        return [at for at, partners in enumerate(self._partners()) if partners or not is_dropping]

    def gap(self, missing: str) -> str | None:
        """Words on a pair that has no value, unless `missing` says what that means."""
        pairs = combinations(self._kept(missing), 2) if missing in ("raise", "drop") else ()
        pair = next((pair for pair in pairs if pair in self._blank or pair not in self._values), None)
        return None if pair is None else f"{self._name(pair)} is missing or NaN"

    def _review_gaps(self, missing: str) -> None:
        """A gap may come of a mistyped name or a wrong column. Filling it would then give false groups."""
        groups, partners, gap = list(self._place), self._partners(), self.gap(missing)
        for i, j in combinations(range(len(groups)), 2):
            if (i, j) in self._values or not (
                partners[i] and partners[j] and partners[i].isdisjoint(partners[j])
            ):
                continue
            a, b = (
                " ".join(unicodedata.normalize("NFKC", str(groups[at])).casefold().split()) for at in (i, j)
            )
            could_be_one = gap and len(partners[i]) + len(partners[j]) == len(groups) - 2
            is_alike = len(groups) > SURE_GROUPS or SequenceMatcher(None, a, b).ratio() >= ALIKE_SHARE
            if a == b or (could_be_one and is_alike):
                raise InputError(
                    f"{groups[i]!r} and {groups[j]!r} are never compared, and look like one group; spell it "
                    "in one way"
                )
        empty = [group for group, found in zip(groups, partners) if not found] if self._values else []
        if empty and missing != "drop":
            advice = f"the group {empty[0]!r} has no p-value at all; to leave it out, pass "
            advice += setting("missing", "drop")
            if gap:
                raise InputError(f"{gap}, and {advice}")
            self.doubts.append(advice)
        lone = [group for group, found in zip(groups, partners) if len(found) == 1]
        if gap and len(groups) > SURE_GROUPS and len(lone) == 1:
            raise InputError(f"{gap}, and {lone[0]!r} is in only one row; mend that name, or delete the row")
        if gap and len(groups) > 3 and max(map(len, partners)) == 1:
            raise InputError(
                f"{gap}; no group is in two rows, so see whether the right columns hold the groups"
            )
        if gap:
            raise InputError(
                f"{gap}; pass {setting('missing', 'differs')} or {setting('missing', 'same')} to say what "
                "that means"
            )

    def graph(self, missing: str) -> CSRGraph:
        """The graph of the pairs that do not differ."""
        if self.may_be_flags and self._values and not self._is_plain:
            raise InputError(
                "the integers 0 and 1 could be p-values or flags; pass floats, or True for 'differs'"
            )
        if self._blank or len(self._values) < math.comb(len(self._place), 2):
            self._review_gaps(missing)
        groups, kept, same = list(self._place), self._kept(missing), []
        if len(groups) > 1 and all(PROBABILITY.fullmatch(str(group)) for group in groups):
            self.doubts.append(
                f"groups such as {groups[0]!r} look like p-values; see that the table names its groups"
            )
        if groups and not kept:
            raise InputError("no pair has a p-value")
        for pair in combinations(kept, 2):
            value = self._values.get(pair)
            if missing == "same" if value is None else not differs(value, self.alpha):
                same.append((groups[pair[0]], groups[pair[1]]))
        return CSRGraph.from_edges(same, nodes=[groups[at] for at in kept])
