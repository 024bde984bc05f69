"""The check after every reading of a table: did it leave out something that belongs, or give nonsense?

A wrong reading passes the tests that chose it, so these questions are about its result. Each gives a doubt,
which becomes a warning, or raises `InputError`. Either names the line, the cell or the column.
"""

import math
import re
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property

from .._core.audience import groups_reader, option, setting
from .._core.wording import brief
from ..errors import InputError
from .edge_columns import Column, as_option, columns_of
from .fields import usual_width
from .names import GROUP_LIKE, MEMBER_LIKE, Pair, column_key, column_stem, column_words, end_pairs, names_a
from .values import MISSING, kind_of, list_mark, number_of
from .weights import numeric_columns

Rows = Sequence[Sequence[str]]

NARROW = 4  # columns; a square table of no more could as well hold edges
DENSE_SHARE = 0.9  # of all pairs. With so many edges, weights seem to have been measured for every pair.
COUNT = re.compile(r".*(weight|count|freq(uency)?)|n")  # Under such a name, 0 means that there is no tie.
EDGE_NAME = re.compile(r".+ \(.+\) .+")  # as Cytoscape names an edge
SURE_ROWS = 5  # With so many rows, a pattern is hardly chance.
NAMELESS = ("", "v", "x", "c", "f", "col", "column", "field", "var", "unnamed")  # before a column's number


@dataclass
class Reading:
    """The first rows of a table, two columns of which were taken for the ends of edges."""

    names: Sequence[str]
    rows: Rows
    used: Pair
    is_whole: bool  # the table has no further rows
    line_numbers: Sequence[int] = ()  # of the rows, in a file
    as_groups: Callable[..., str] = groups_reader  # the advice, given any columns
    splits_at_blanks: bool = False

    @cached_property
    def columns(self) -> list[Column]:
        return columns_of(self.names, self.rows)

    @cached_property
    def nodes(self) -> set[str]:
        return self.columns[self.used[0]].values | self.columns[self.used[1]].values

    def label(self, column: int) -> int | str:
        return self.names[column] if column < len(self.names) and self.names[column] else column

    @property
    def as_edges(self) -> str:
        return f"if each row is an edge, pass {as_option(self.used, self.names)}"


def review_edges(reading: Reading) -> list[str]:
    """The doubts about columns that were guessed."""
    questions = (
        _edges_as_columns,
        _longer_lines,
        _ignored_nodes,
        _lists_as_names,
        _two_kinds,
        _no_node_twice,
    )
    return [doubt for ask in questions for doubt in ask(reading)] if reading.rows else []


def _edges_as_columns(reading: Reading) -> Iterator[str]:
    """Two long rows of one kind, perhaps with a third of weights."""
    rows = [row[1:] for row in reading.rows]  # The first cell may name its row.
    is_wide = len(rows) in (2, 3) and len(rows[0]) == len(rows[1]) >= 3 * len(rows) - 2
    if is_wide and all(not name or name.isdecimal() for name in reading.names):
        kinds = {kind_of({cell}) for cell in (*rows[0], *rows[1])}
        is_table = sum(map(str.__eq__, rows[0], rows[1])) > len(rows[0]) / 3
        if kinds in ({"whole"}, {"text"}) and not is_table and not set(rows[0]).isdisjoint(rows[1]):
            raise InputError(
                f"it has {len(rows)} rows of {len(rows[0]) + 1} cells, so the edges seem to be columns; save "
                f"it transposed. If each row is a group, {reading.as_groups()}; {reading.as_edges}"
            )
    yield from ()


def _longer_lines(reading: Reading) -> Iterator[str]:
    """Rows of different lengths, whose further cells could all be nodes."""
    rows = [[cell for cell in row if cell] for row in reading.rows]
    widths, wide = set(map(len, rows)), [row for row in rows if len(row) > 2]
    if len(widths) < 2 or not wide or not reading.line_numbers or len(reading.names) >= max(widths):
        return
    further, kind = {cell for row in wide for cell in row[2:]}, kind_of(reading.nodes)
    recur, heads_differ = not further.isdisjoint(reading.nodes), reading.columns[0].is_distinct
    are_mostly_nodes = further <= reading.nodes or (
        heads_differ and len(further & reading.nodes) > len(further) / 2
    )
    if not (kind_of(further) == kind or are_mostly_nodes or (kind == "text" and recur)):
        return
    longest = max(range(len(rows)), key=lambda at: len(rows[at]))
    is_like_lists = heads_differ or 10 * sum(len(set(row)) < len(row) for row in wide) <= len(wide)
    if kind == "text":
        # In any other case the parser names the line.
        is_sure, is_like_lists = (
            recur and not reading.splits_at_blanks,
            False,
        )
    elif len(rows) > 2 and len(set(map(len, rows[1:]))) == 1 and len(rows[0]) < len(rows[1]):
        return  # a first line of counts
    else:
        lists = [[(len(cell), cell) for cell in row[heads_differ:]] for row in wide]
        ascend = all(numbers == sorted(numbers) for numbers in lists)
        is_much_longer = max(widths) > 3 and (len(widths) > 2 or recur or min(widths) == 2)
        is_sure = is_like_lists and (is_much_longer or (recur and ascend))
    doubt = longer_line_doubt(reading.line_numbers[longest], reading.used)
    if is_sure:
        raise InputError(doubt)
    if is_like_lists and (heads_differ or recur or usual_width(rows) == 2):
        yield doubt


def longer_line_doubt(line: int, used: Pair) -> str:
    return (
        f"line {line} has more fields than others. If each line is a group, as in a hypergraph, "
        f"{groups_reader()}; if it lists a node's neighbours, pass {setting('format', 'adjlist')}; if it is "
        f"an edge, pass {setting('columns', used)}"
    )


def _ignored_nodes(reading: Reading) -> Iterator[str]:
    """A column that holds the same names as the two that were used, or goes on with their numbering."""
    stems = list(map(column_stem, reading.names))
    own = {stems[c] for c in reading.used if c < len(stems)}
    is_text = kind_of(reading.nodes) == "text"
    for at, column in enumerate(reading.columns):
        values = column.values - MISSING
        if at in reading.used or column.is_index or not values:
            continue
        is_next_in_series = at < len(stems) and own == {stems[at]} and stems[at] not in NAMELESS
        is_copy = any(column.cells == reading.columns[c].cells for c in reading.used)
        holds_nodes = is_text and column.kind == "text" and 2 * len(values & reading.nodes) >= len(values)
        heads = reading.columns[reading.used[0]]
        lists_neighbours = (
            heads.is_distinct and "" in column.cells and len(values) > 1 and values <= heads.values
        )
        if is_next_in_series or lists_neighbours or (holds_nodes and not is_copy):
            partners = [c for c in reading.used if column.shares_nodes(reading.columns[c])]
            other = f", or {as_option((partners[0], at), reading.names)}" if len(partners) == 1 else ""
            yield (
                f"the column {reading.label(at)!r} was left out, and seems to hold nodes too. If each row is "
                f"a group, {reading.as_groups()}; {reading.as_edges}{other}"
            )
            return


def _lists_as_names(reading: Reading) -> Iterator[str]:
    first, second = (reading.columns[c] for c in reading.used)
    for at, column in zip(reading.used, (first, second)):
        if column.kind == "text" and len(first.values & second.values) < 2 and list_mark(column.values):
            yield (
                f"names such as {brief(repr(max(column.cells, key=len)))} in the column "
                f"{reading.label(at)!r} look like lists. If they are groups, {reading.as_groups()}; "
                f"{reading.as_edges}"
            )
            return
        if (
            column.kind == "measure"
            and len(column.values) > 1
            and all(abs(number_of(v)) <= 1 for v in column.values)
        ):
            yield (
                f"names such as {column.cells[0]!r} in the column {reading.label(at)!r} look like weights or "
                f"probabilities; {reading.as_edges}"
            )
            return


def _two_kinds(reading: Reading) -> Iterator[str]:
    """Authors and papers, say, that are each numbered from 1."""
    first, second = (reading.columns[c] for c in reading.used)
    if first.name is None or second.name is None or not first.shares_nodes(second):
        return
    for group, member in ((first, second), (second, first)):
        is_named_so = names_a(GROUP_LIKE, group.name) and names_a(MEMBER_LIKE, member.name)
        are_ids = all(column_key(column.name).endswith("id") for column in (group, member))
        has_loops = any(map(str.__eq__, group.cells, member.cells))
        is_one_kind = end_pairs([first.name, second.name]) or (
            set(column_words(first.name)[:-1]) & set(column_words(second.name))
        )
        if is_named_so or (group is second and are_ids and has_loops and not is_one_kind):
            if not is_named_so and names_a(GROUP_LIKE, first.name):
                group, member = first, second
            shared = min(first.values & second.values)
            yield (
                f"{first.name!r} {shared} and {second.name!r} {shared} became one node. To join those that "
                f"share a {group.name!r}, {reading.as_groups((group.name, member.name))}; {reading.as_edges}"
            )
            return


def _no_node_twice(reading: Reading) -> Iterator[str]:
    first, second = (reading.columns[c] for c in reading.used)
    is_matching = len(reading.nodes) == 2 * len(reading.rows)
    if (
        not is_matching
        or first.kind == second.kind
        or not reading.names
        or end_pairs([first.name, second.name])
    ):
        return
    fact = f"no name in {first.name!r} and {second.name!r} occurs twice, as in a table of ids and labels"
    if all(EDGE_NAME.fullmatch(cell) for cell in second.cells):
        raise InputError(
            f"{fact}; names such as {second.cells[0]!r} hold both ends of an edge, so export it as SIF"
        )
    if len(reading.rows) >= SURE_ROWS:
        yield f"{fact}; {reading.as_edges}"


def _is_dense(node_count: int, edge_count: int) -> bool:
    return node_count > 2 and edge_count >= DENSE_SHARE * node_count * (node_count - 1) / 2


def review_weights(weights: Sequence[float], node_count: int, edge_count: int) -> list[str]:
    """These weights were ignored. Do they and the graph's size say that nearly every pair was measured?"""
    values = {weight for weight in weights if not math.isnan(weight)}
    has_fractions = not all(float(weight).is_integer() for weight in values)
    is_telling = len(values) > 1 and (has_fractions or 0 in values or node_count > NARROW)
    if not (is_telling and _is_dense(node_count, edge_count)):
        return []
    either_sign = (
        f", and for correlations of either sign {setting('absolute', True)}" if min(values) < 0 else ""
    )
    return [
        f"nearly every pair of nodes became an edge, with weights from {min(values):g} to {max(values):g}; "
        f"to keep only the strong ones, pass {option('threshold')}{either_sign}"
    ]


def review_ignored_weights(reading: Reading, node_count: int, edge_count: int) -> list[str]:
    """As `review_weights`, for a table with a row for each edge, in which even a weight of 0 is one."""
    is_dense = _is_dense(node_count, edge_count)
    if not is_dense and not any(COUNT.fullmatch(column_key(name)) for name in reading.names):
        return []
    first, second = (reading.columns[at] for at in reading.used)
    lists_every_pair = is_dense or len(reading.rows) == len(first.values) * len(second.values)
    for at in numeric_columns(reading.names, reading.rows, reading.used):
        weights, name = list(map(number_of, reading.columns[at].cells)), reading.label(at)
        positive, zeros = [weight for weight in weights if weight > 0], weights.count(0)
        is_many = lists_every_pair or 2 * zeros >= max(len(weights), SURE_ROWS)
        if COUNT.fullmatch(column_key(name)) and zeros and positive and is_many:
            least = setting("threshold", int(min(positive)) if min(positive).is_integer() else min(positive))
            return [f"rows whose {name!r} is 0 are edges too; to leave them out, pass {least}"]
        is_telling = node_count >= NARROW or any(weight < 0 for weight in weights)
        if is_telling and (doubts := review_weights(weights, node_count, edge_count)):
            return doubts
    return []
