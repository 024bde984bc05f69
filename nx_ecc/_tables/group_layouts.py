"""How a text table holds groups: one on each line, one membership on each, or a list in one cell."""

import re
from collections import Counter
from collections.abc import Sequence
from typing import NamedTuple

from .._core.audience import if_offered, option, setting
from ..errors import InputError
from .edge_columns import Column, as_option, columns_of
from .fields import SEPARATORS, Options, split, usual_width
from .headers import MAX_PREAMBLE, Header, could_lack_row_names, counts_columns, find_header
from .names import GROUP, GROUP_LIKE, MEMBER, MEMBER_LIKE, column_key, column_stem, names_a, positions_of
from .review import COUNT, SURE_ROWS
from .sample import Sample
from .values import NUMBER, kind_of, list_mark, number_of

LAYOUTS = ("lines", "named", "columns", "groups-by-nodes", "nodes-by-groups")
TIMESTAMP = re.compile(r"[19]\d{8,9}(\d{3})?")  # in seconds or milliseconds since 1970


class Layout(NamedTuple):
    kind: str  # one of `LAYOUTS`, "cells" for members in some columns of each line, or "memberships"
    header: Header
    members: Sequence[int] = ()  # the columns
    group: int | None = None  # the column that names it; without one, each line is a group
    mark: str | None = None  # between the names within a cell
    doubts: Sequence[str] = ()


def _advice(*options: str) -> str:
    """A cover's reader has no options."""
    offered = if_offered("format", f"pass {', or '.join(options)}")
    return offered or "save it with the header clique,node and a row for each membership"


def _as_lines() -> str:
    return f"{setting('format', 'lines')} if each line is a group"


def _under_a_header() -> str:
    return f"{setting('header', True)} with {_as_lines()}"


def group_layout(sample: Sample, kind: str | None, options: Options) -> Layout:
    """`kind` is one of `LAYOUTS`, or None to work it out. Raises where two layouts fit."""
    if options.columns is not None:
        return _of_columns(sample, options)
    header = _header(sample, options, kind)
    rows = sample.rows[header.first_row :]
    if kind is not None or not rows:
        return Layout(kind or "lines", header)
    if sample.is_guessed and not header.names:
        _check_separator(sample)
    table = columns_of(header.names, rows)
    cells = [cell for row in rows for cell in row[1:] if cell]
    if len(table) > 2 and len(cells) > 3 and all(number_of(cell) in (0, 1) for cell in cells):
        raise InputError(
            "it has only zeros and ones, as a matrix of memberships has; "
            + _advice(
                f"{setting('format', 'groups-by-nodes')} if each row is a group",
                f"{setting('format', 'nodes-by-groups')} if each column is one",
            )
        )
    is_regular = bool(header.names) or len(set(sample.widths)) == 1
    marks = {at: mark for at, column in enumerate(table) if is_regular and (mark := list_mark(column.values))}
    if header.names:
        return _under_header(header, rows, marks)
    if len(marks) == 1 and len(table) < 4:
        return Layout("cells", header, list(marks), None, *marks.values())
    return Layout("lines", header, doubts=review_lines(rows))


def _of_columns(sample: Sample, options: Options) -> Layout:
    assert options.columns is not None
    header = _header(sample, options, None)
    if not header.names or any(isinstance(column, str) for column in options.columns):
        header = find_header(sample, options)
    rows = sample.rows[header.first_row :]
    width = max([len(header.names), *map(len, rows)]) if rows else None
    group, member = positions_of(options.columns, header.names, width)
    names, members = (
        Column(
            header.names[c] if c < len(header.names) else None,
            [row[c] if c < len(row) else "" for row in rows],
        )
        for c in (group, member)
    )
    has_repeats = not (names.is_distinct or members.is_distinct)
    is_open = (
        options.header is None
        and not header.names
        and has_repeats
        and not any(map(NUMBER.fullmatch, rows[0]))
    )
    if is_open and all(column.cells.count(column.cells[0]) == 1 for column in (names, members)):
        raise InputError(
            f"{names.cells[0]!r} and {members.cells[0]!r} occur only in the first row, which could be a "
            f"header or a membership; pass {setting('header', True)} or {setting('header', False)}"
        )
    return Layout(
        "memberships",
        header,
        [member],
        group,
        _mark_of(members, names.is_distinct),
        _review_counts(header, rows),
    )


def _mark_of(members: Column, has_a_row_a_group: bool = False) -> str | None:
    """Plainer marks count if the column has a name such as "authors", or if no group has a second row."""
    is_plural = members.name is not None and column_key(members.name).endswith(("s", "list"))
    if (mark := list_mark(members.values)) or not (is_plural or has_a_row_a_group):
        return mark
    if all(cell[:1] + cell[-1:] == "()" for cell in members.values) and members.values and has_a_row_a_group:
        return "["
    marks = (";", "|", "/", " and ") if has_a_row_a_group and len(members.cells) > 1 else (";", "|")
    return next((mark for mark in marks if any(mark in cell for cell in members.values)), None)


def _header(sample: Sample, options: Options, kind: str | None) -> Header:
    rows = sample.rows
    if options.header is False or not rows:
        return Header([], 0)
    if options.header is None and kind in ("lines", "named"):
        return Header([], 0)
    if kind == "columns":
        return Header(rows[0], 1)
    width = usual_width(rows)
    for at, row in enumerate(rows[:MAX_PREAMBLE]):
        if options.header or (len(row) >= width - 1 and _is_header(row, rows[at + 1 :], kind)):
            is_short = could_lack_row_names(row, rows[at + 1 :]) and all(
                len(r) > len(row) for r in rows[at + 1 :]
            )
            return Header([""] * is_short + row, at + 1)
        if len(row) > 1:  # Only titles stand above a header.
            break
    return Header([], 0)


def _is_header(row: list[str], below: list[list[str]], kind: str | None) -> bool:
    if len(row) > 1 and not row[0]:
        return True
    if any(map(NUMBER.fullmatch, row)):
        return (
            counts_columns(row)
            and bool(below)
            and kind_of({cell for r in below for cell in r if cell}) == "text"
        )
    if any(name in other for name in row for other in below) or len(row) < usual_width(below or [row]) - 1:
        return False
    is_named = any(names_a(GROUP_LIKE, name) or names_a(MEMBER_LIKE, name) for name in row)
    is_above_numbers = len(row) > 1 and any(
        len(below) > 1 - (kind is not None) and all(c < len(r) and NUMBER.fullmatch(r[c]) for r in below)
        for c in range(len(row))
    )
    has_lists = len(row) > 1 and any(
        list_mark([r[c] for r in below if c < len(r)])
        and not list_mark([row[c]] * 2)
        and not re.search("[;|,]", row[c])
        for c in range(min(len(row), 20))
    )
    fits = len(row) > 1 or all(len(other) < 2 for other in below)
    series = _series(row)
    is_series = bool(series) and not any(
        column_stem(cell) == column_stem(row[series[0]]) for r in below for cell in r
    )
    return (is_named and fits) or is_above_numbers or is_series or (has_lists and len(below) > SURE_ROWS)


def _series(names: Sequence[str]) -> list[int]:
    """The columns with names such as player1, player2 and player3, or pandas' 0, 1 and 2."""
    numbered = [
        at for at, name in enumerate(names) if name[-1:].isdecimal() and column_stem(name) != "unnamed"
    ]
    if len(numbered) < 2:
        return []
    stem = Counter(column_stem(names[at]) for at in numbered).most_common(1)[0][0]
    series = [at for at in numbered if column_stem(names[at]) == stem]
    numbers = [column_key(names[at])[len(stem) :] for at in series]
    counts = any(numbers == [str(first + i) for i in range(len(series))] for first in (0, 1))
    return series if len(series) > 1 and counts else []


def _under_header(header: Header, rows: list[list[str]], marks: dict[int, str]) -> Layout:
    names, table = header.names, columns_of(header.names, rows)
    if series := _series(names):
        if names_a(GROUP_LIKE, column_stem(names[series[0]])):
            by_columns = f"{setting('format', 'columns')} if each column is a group"
            raise InputError(f"its columns are named like groups; {_advice(by_columns, _under_a_header())}")
        return Layout("cells", header, series)
    members = [at for at, name in enumerate(names) if names_a(MEMBER, name)]
    members = members or [at for at, name in enumerate(names) if names_a(MEMBER_LIKE, name)]
    groups = [at for at, name in enumerate(names) if names_a(GROUP, name)]
    if len(members) == 1 == len(groups):
        return Layout(
            "memberships",
            header,
            members,
            groups[0],
            _mark_of(table[members[0]], table[groups[0]].is_distinct),
            _review_counts(header, rows),
        )
    lists = {at: mark for at in members if at < len(table) and (mark := _mark_of(table[at]))} or marks
    if len(lists) == 1:
        return Layout("cells", header, list(lists), None, *lists.values())
    usable = [
        at
        for at, column in enumerate(table)
        if not (column.is_index or column.is_named_otherwise or at in marks)
    ]
    groups = groups or [at for at, name in enumerate(names) if names_a(GROUP_LIKE, name)] or usable[:2]
    pairs = [(g, m) for m in list(lists) or members or usable[:2] for g in groups if g != m][:4] or [(0, 1)]
    options = [as_option(pair, names) for pair in pairs]
    advice = _advice(*options, _under_a_header())
    raise InputError(f"cannot tell which column has the groups, and which their members; {advice}")


def _check_separator(sample: Sample) -> None:
    """In "p1,Ada;Bo", the mark that parts every line alike may be the one between columns."""
    for other in SEPARATORS:
        if other != sample.separator != "" and len(set(sample.widths)) > 1 and other in sample.rows[0][0]:
            widths = {len(split(line, other)) for line in sample.lines}
            if len(widths) == 1 < min(widths):
                options = (setting("separator", mark) for mark in (other, sample.separator))
                raise InputError(f"cannot tell what separates the fields; {_advice(*options)}")


def _review_counts(header: Header, rows: list[list[str]]) -> list[str]:
    """A table of all combinations has a count of 0 for those that are no memberships."""
    counts = [
        column for column in columns_of(header.names, rows) if COUNT.fullmatch(column_key(column.name or ""))
    ]
    named = [column.name for column in counts if 0 in map(number_of, column.values)]
    return [f"rows whose {name!r} is 0 are memberships too; take them out" for name in named[:1]]


def review_lines(rows: list[list[str]], may_be_lines: bool = True) -> list[str]:
    """Each row was taken for a group. Does a column hold something other than members?"""
    table = columns_of([], rows)
    first, others = table[0], {cell for row in rows for cell in row[1:] if cell}
    if len(rows) < 2 or not others:
        return []
    if len(set(map(len, rows))) == 1 and len(table) > 2 and len(rows) >= SURE_ROWS:
        for at, column in enumerate(table):
            if column.kind == "measure" or all(TIMESTAMP.fullmatch(cell) for cell in column.values):
                advice = _advice(f"{option('columns')} with those of the groups and the members", _as_lines())
                return [f"column {at} seems to hold times or weights; {advice}"] * (
                    len({c.kind + str(len(c.cells[0])) for c in table}) > 1
                )
    is_apart = first.values.isdisjoint(others)
    stems = {column_stem(cell) for cell in first.values}
    is_unlike = first.kind != kind_of(others) or (
        first.kind == "text"
        and len(stems) == 1 < len(first.values)
        and stems.isdisjoint(map(column_stem, others))
    )
    if all(len(row) == 2 for row in rows) and not (first.is_distinct and table[1].is_distinct):
        runs = list(dict.fromkeys(first.cells))
        counts_groups = Column(None, runs).counts_rows and min(Counter(first.cells).values()) > 1 < len(runs)
        is_suspect = is_apart or (counts_groups and len(rows) >= SURE_ROWS)
        options = [
            f"{setting('columns', (0, 1))} if the group comes first",
            f"{setting('columns', (1, 0))} if it is last",
        ]
        doubt = "each line could be a group and one of its members"
    else:
        others_recur = len(others) < sum(len(row) - 1 for row in rows)
        is_many = len(rows) >= SURE_ROWS
        is_suspect = first.is_distinct and (
            (is_apart and (is_unlike or (is_many and others_recur))) or (is_many and first.counts_rows)
        )
        options = [f"{setting('format', 'named')} if it is"]
        doubt = f"the first field of each line, such as {first.cells[0]!r}, could be the group's name"
    message = f"{doubt}; {_advice(*options, *[_as_lines()] * may_be_lines)}"
    if is_suspect and is_apart and is_unlike and may_be_lines:
        raise InputError(message)
    return [message] if is_suspect else []
