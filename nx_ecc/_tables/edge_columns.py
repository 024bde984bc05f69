"""Which two columns of a table hold the nodes, judged by their names and by their first rows."""

import re
from collections.abc import Sequence
from functools import cached_property
from itertools import combinations
from typing import NamedTuple

from .._core.audience import setting
from ..errors import InputError
from .names import (
    RELATION,
    ROW_NUMBER,
    SURE_ENDS,
    Pair,
    column_key,
    column_words,
    end_pairs,
    names_no_nodes,
    pairs_named,
)
from .values import MISSING, kind_of

MAX_RIVALS = 12  # columns that are compared with each other
MAX_COLUMNS = 200  # that are looked at


class Column:
    def __init__(self, name: str | None, cells: list[str]) -> None:
        self.name, self.cells, self.values = name, cells, set(cells) - {""}

    @cached_property
    def kind(self) -> str:
        return kind_of(self.values)

    @property
    def is_distinct(self) -> bool:
        return len(self.values) == len(self.cells)

    @cached_property
    def counts_rows(self) -> bool:
        return any(self.cells == [str(i) for i in range(n, n + len(self.cells))] for n in (0, 1))

    @property
    def is_index(self) -> bool:
        """By its name."""
        if self.name is None:
            return False
        key = column_key(self.name)
        return not key or (self.is_distinct and bool(ROW_NUMBER.fullmatch(key)))

    @property
    def could_be_index(self) -> bool:
        words = column_words(self.name or "")
        return self.is_distinct and (self.counts_rows or words[-1:] in (["id"], ["key"], ["x"]))

    @property
    def is_named_otherwise(self) -> bool:
        return self.name is not None and names_no_nodes(self.name)

    def shares_nodes(self, other: "Column") -> bool:
        return not self.values.isdisjoint(other.values - MISSING)

    def pairs_with(self, other: "Column") -> bool:
        """Numbers coincide by chance, so more of them must."""
        if self.kind != other.kind or self.kind == "measure" or self.cells == other.cells:
            return False
        shared, fewer = len(self.values & other.values - MISSING), min(len(self.values), len(other.values))
        return shared > 0 if self.kind == "text" else shared >= max(2, fewer / 4)


def columns_of(names: Sequence[str], rows: Sequence[Sequence[str]]) -> list[Column]:
    """At least two. Short rows are filled up with empty cells."""
    width = min(max([len(names), 2, *map(len, rows)]), MAX_COLUMNS)
    return [
        Column(names[c] if c < len(names) else None, [row[c] if c < len(row) else "" for row in rows])
        for c in range(width)
    ]


class Choice(NamedTuple):
    columns: Pair
    rival: Pair | None = None  # which also fits, though less well
    is_one_of_several: bool = False  # the header names other pairs too


def choose_columns(names: Sequence[str], rows: Sequence[Sequence[str]]) -> Choice:
    """`names` is empty without a header. Raises `InputError` where two choices fit."""
    table = columns_of(names, rows)
    named = end_pairs(names[: len(table)])
    likely = [
        p for p in named if not any(table[c].is_named_otherwise or table[c].kind == "measure" for c in p)
    ]
    named = likely or [pair for pair in named if max(pair) == 1]
    return _among_named(table, named, names) if named else _by_content(table, names)


def as_option(pair: Pair, names: Sequence[str]) -> str:
    chosen = [names[c] for c in pair if c < len(names) and names[c] and list(names).count(names[c]) == 1]
    return setting("columns", tuple(chosen) if len(chosen) == 2 else pair)


def undecided(names: Sequence[str], *pairs: Pair) -> InputError:
    options = " or ".join(as_option(pair, names) for pair in list(dict.fromkeys(pairs))[:6])
    return InputError(f"cannot tell which columns hold the nodes; pass {options}")


def _node_count(table: list[Column], pair: Pair) -> int:
    return len(table[pair[0]].values | table[pair[1]].values)


def _has_loops(table: list[Column], pair: Pair) -> bool:
    return 4 * sum(map(str.__eq__, table[pair[0]].cells, table[pair[1]].cells)) > len(table[0].cells)


def _is_rival(table: list[Column], other: Pair, pair: Pair, is_sure: bool) -> bool:
    """Does another named pair of columns give another graph, and one that is as likely meant?"""
    renamings = {both for c, d in zip(pair, other) for both in zip(table[c].cells, table[d].cells)}
    own, others = _node_count(table, pair), _node_count(table, other)
    if len(renamings) == own == others or not table[other[0]].shares_nodes(table[other[1]]):
        return False
    if min(other) < min(pair):
        return others > 2 and not _has_loops(table, other)
    is_weak = _has_loops(table, pair) or not table[pair[0]].shares_nodes(table[pair[1]])
    return (others > own and (is_weak or (min(pair) > 0 and not is_sure))) and table[
        other[0]
    ].kind != "measure"


def _among_named(table: list[Column], named: list[Pair], names: Sequence[str]) -> Choice:
    named = sorted(named, key=lambda pair: column_key(names[pair[0]]) == "start")  # those are mostly times
    pair = i, j = named[0]
    others = [other for other in named if not set(other) & set(pair)]
    before = [
        c
        for c, column in enumerate(table[: max(pair)])
        if c not in pair and not (column.is_index or column.could_be_index or column.is_named_otherwise)
    ]
    is_sure, is_linked = pair in pairs_named(names, SURE_ENDS), table[i].shares_nodes(table[j])
    for other in others:
        if _is_rival(table, other, pair, is_sure):
            raise undecided(names, other, pair, *others)
    if before and before[0] < min(pair) and not (is_sure and is_linked):
        lead = a, b = before[0], min([*before[1:], *pair])
        is_rich = 2 * _node_count(table, lead) >= _node_count(table, pair)
        if (table[a].pairs_with(table[b]) and is_rich) or (i > j and not is_linked):
            raise undecided(names, lead, pair, *others)
    return Choice(pair, None, bool(others) and min(pair) > 0)


def _by_content(table: list[Column], names: Sequence[str]) -> Choice:
    kept = [c for c, column in enumerate(table) if len(table) == 2 or not column.is_index]
    kept = kept if len(kept) > 1 else [0, 1]
    usable = [c for c in kept if not table[c].is_named_otherwise]
    lead = a, b = kept[0], kept[1]
    first, second = table[a], table[b]
    if (
        first.name is not None
        and first.is_distinct
        and not first.shares_nodes(second)
        and len(first.cells) > 1
    ):
        keys = column_key(first.name), column_key(second.name)
        is_label = keys[0] in ("id", "node", "nodeid") and keys[1] in ("label", "name")
        if is_label or (len(usable) < 2 and second.is_named_otherwise and second.kind != "text"):
            raise InputError(
                "this looks like a table of nodes, not of edges; if it has edges, pass "
                f"{as_option(lead, names)}"
            )
    if len(table) == 2 or len(usable) < 2:
        if a > 0 and len(usable) < 2:  # the index may hold nodes
            raise undecided(names, (0, 1), lead)
        return Choice(lead)
    if lead != (pair := (usable[0], usable[1])):
        passed = [table[c] for c in kept if c < pair[1] and c not in pair]
        is_plain = all(c.kind != "text" or RELATION.fullmatch(column_key(c.name)) for c in passed)
        if first.pairs_with(second) and first.kind == "text":
            return Choice(lead)
        if not (is_plain or table[pair[0]].pairs_with(table[pair[1]])):
            raise undecided(names, pair, lead)
        return Choice(pair)
    if a > 0 and table[0].kind == "text" and table[0].pairs_with(first) and not first.pairs_with(second):
        raise undecided(names, (0, a), lead)
    return _against_rivals(table, usable[:MAX_RIVALS], names)


def _against_rivals(table: list[Column], usable: list[int], names: Sequence[str]) -> Choice:
    """The first two usable columns stand unless others hold the same names and they do not."""
    lead = a, b = usable[0], usable[1]
    first, second = table[a], table[b]
    is_linked = first.shares_nodes(second)
    after = (b, usable[2]) if len(usable) > 2 else None
    if first.could_be_index and after and len(first.cells) > 1:
        third = table[after[1]]
        is_apart = not is_linked and second.pairs_with(third)
        if is_apart and (column_key(first.name) == "id" or (first.counts_rows and second.kind == "text")):
            return Choice(after)
        if first.counts_rows and second.kind == third.kind == "text":
            raise undecided(names, after, lead)
        is_alike = second.kind == third.kind or (not names and second.shares_nodes(third))
        if (
            first.counts_rows
            and is_alike
            and "measure" not in (second.kind, third.kind)
            and third.values != {"1"}
        ):
            return Choice(lead, after)
    is_timed = first.cells == sorted(first.cells) and all(
        re.fullmatch(r"1\d{9}(\d{3})?", c) for c in first.values
    )
    if is_timed and not is_linked and after and second.kind == table[after[1]].kind == "whole":
        return Choice(lead, after)
    if is_linked and first.kind != "measure":
        later = [(c, d) for c, d in combinations(usable[2:], 2) if table[c].pairs_with(table[d])]
        richer = [pair for pair in later if _node_count(table, pair) > _node_count(table, lead)]
        is_poor = 2 * len(set(zip(first.cells, second.cells))) <= len(first.cells) or _has_loops(table, lead)
        return Choice(lead, richer[0] if richer and names and is_poor else None)
    for rival in combinations(usable, 2):
        if rival != lead and table[rival[0]].pairs_with(table[rival[1]]):
            if table[rival[0]].kind == "whole" == first.kind == second.kind:
                fewer, more = sorted(len(table[c].values) for c in rival)  # ratings and flags are few
                return Choice(lead, rival if 2 * fewer >= max(more, len(second.values)) else None)
            if table[rival[0]].kind == "text" or set(rival) & set(lead):
                raise undecided(names, rival, lead)
    others = [c for c in usable if table[c].kind != "measure"]
    if (first.kind == "measure") != (second.kind == "measure") and len(others) > 1 and not is_linked:
        raise undecided(names, (others[0], others[1]), lead)
    return Choice(lead)
