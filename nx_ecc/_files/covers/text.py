"""Covers as text: one clique a line."""

import io
from collections.abc import Callable, Container, Iterator
from contextlib import suppress
from functools import partial
from graphlib import CycleError, TopologicalSorter
from itertools import islice, pairwise
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ..._core.rows import Rows, concatenate
from ..._core.run import Run
from ..._graph.integer_ids import number_ids
from ..._graph.nodes import Nodes
from ..._tables.formatting import format_rows
from ..._tables.parsing import BadLine, parse_rows
from ...cover import CliqueCover
from ..source import Source
from .labels import read_words, text_word

ROWS_AT_ONCE = 1 << 14


def joined_cliques(
    cover: CliqueCover, word: Callable[[Any], str], within: str, between: str
) -> Iterator[bytes]:
    rows, labels = cover._rows, cover._nodes.labels
    if isinstance(labels, np.ndarray) and labels.dtype == np.int64:
        for first in range(0, len(rows), ROWS_AT_ONCE):
            end = min(first + ROWS_AT_ONCE, len(rows))
            text = format_rows(rows, first, end, labels, within.encode(), between.encode())
            yield between.encode() + text if first else text
        return
    lines = map(within.join, Nodes(tuple(map(word, cover.nodes))).pick_rows(rows))
    for first in range(0, len(rows), ROWS_AT_ONCE):
        yield (between * (first > 0) + between.join(islice(lines, ROWS_AT_ONCE))).encode()


def text_pieces(cover: CliqueCover) -> Iterator[bytes]:
    if len(cover):
        yield from joined_cliques(cover, text_word, " ", "\n")
        yield b"\n"


def read_text_cover(source: Source, run: Run, names: Container[Any] = ()) -> CliqueCover:
    """Small non-negative integers go through the kernel, for as long as the lines hold nothing else."""
    parse = partial(parse_rows, comment=ord("#"), skip=0, stride=1, low=0, high=2**31 - 1)
    parts: list[Rows] = []
    try:
        for rows in source.parsed(parse, run, run.workers):
            parts.append(Rows(np.unique(rows.indptr), rows.indices))  # less blank lines
    except BadLine:
        first_line = source.line
        lists = [row.tolist() for rows in parts for row in np.split(rows.indices, rows.indptr[1:])[:-1]]
        for number, line in enumerate(io.StringIO(source.text(), None), first_line):
            try:
                lists.append([] if line.lstrip().startswith("#") else read_words(line, names))
            except (ValueError, KeyError, TypeError) as error:
                raise source.error(f"cannot read {line[:80].strip()!r}: {error}", number) from None
        return cover_from_lists([labels for labels in lists if labels])
    rows = concatenate(parts)
    return cover_from_numbers(rows.indptr, rows.indices, run)


def cover_from_numbers(indptr: NDArray[np.int64], members: NDArray[Any], run: Run) -> CliqueCover:
    ids, places = number_ids(members, run)
    if len(indptr) <= 1 << 16:
        return cover_from_lists(list(Nodes(ids).pick_rows(Rows(indptr, places))))
    return CliqueCover._of(Nodes(ids), Rows(indptr, places).sort(run))


def cover_from_lists(cliques: list[list[Any]]) -> CliqueCover:
    """The nodes get an order that every clique follows, if there is one."""
    labels = tuple(dict.fromkeys(label for clique in cliques for label in clique))
    before: dict[Any, list[Any]] = {label: [] for label in labels}
    for clique in cliques:
        for earlier, later in pairwise(clique):
            before[later].append(earlier)
    with suppress(CycleError):
        labels = tuple(TopologicalSorter(before).static_order())
    with Run() as run:
        return CliqueCover._of(nodes := Nodes(labels), nodes.number(cliques, "the cover").sort(run))
