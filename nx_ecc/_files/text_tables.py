"""A file as a text table: its sample, and the cells of all its lines at the kernel's speed."""

from collections.abc import Callable
from typing import Any

import numpy as np
from numpy.typing import NDArray

from .._core.arrays import int_range, prefix_sums
from .._core.meter import Meter
from .._core.rows import Rows
from .._core.run import Run
from .._tables.aligned import aligned_rows, barred_rows, is_rule
from .._tables.fields import Options, usual_width
from .._tables.interning import Interner
from .._tables.parsing import BadLine
from .._tables.sample import Sample
from .._tables.spreadsheets import csv_text
from .._tables.values import NUMBER
from .source import Source, encoding_advice

RULED_LINES = 8  # A printed table has a rule within so many lines of its start.


def sample_of(source: Source, options: Options) -> Sample:
    """Afterwards the source has one record a line, with fields that `Sample.parser` splits."""
    _skip_long_comment(source, options)
    may_be_printed = options.separator is None and not source.is_converted
    if may_be_printed:
        _convert_ruled(source, options)
    sample = Sample(*source.sample(), options, source.is_converted)
    if may_be_printed and _convert_aligned(source, sample):
        sample = Sample(*source.sample(), options, True)
    if sample.separator and sample.rows:
        source.join_quoted_lines(sample.separator, options.comment_marks, max(sample.widths[:2]))
    return sample


def _skip_long_comment(source: Source, options: Options) -> None:
    """So that the layout is judged on lines of data."""
    while True:
        lines, is_all = source.sample()
        empty = next((i for i, line in enumerate(lines) if options.holds_data(line)), len(lines))
        if is_all or empty <= max(len(lines) / 2, 4):
            return
        source.skip(empty - 1)  # The last may be a header.


def _convert_ruled(source: Source, options: Options) -> None:
    first = [line.decode(errors="replace") for line in source.sample()[0][:100] if options.holds_data(line)]
    rules = [at for at, line in enumerate(first[:RULED_LINES]) if len(line.strip()) > 4 and is_rule(line)]
    if not rules or len(first) < 3 or (rules[0] > 2 and "|" not in first[rules[0]]):
        return
    lines = source.text(advances=False).replace("\r\n", "\n").replace("\r", "\n").split("\n")
    if (rows := barred_rows(lines)) is None:
        raise source.error("this is a printed table, with a rule under its header; save it as CSV")
    _refuse_shortened(source, rows)
    source.notes.append("a table with bars between its cells")
    source.convert(csv_text(rows, ","))


def _convert_aligned(source: Source, sample: Sample) -> bool:
    """Only where names hold blanks, so that splitting at blanks gives rows of different lengths."""
    if sample.separator or not sample.is_all or len(sample.rows) < 3 or sample.attribute_count:
        return False
    _refuse_shortened(source, sample.rows)
    widths = {len(row) for row in sample.rows[1:]}
    if max(widths) <= len(sample.rows[0]) + (len(widths) == 1) or any(map(NUMBER.fullmatch, sample.rows[0])):
        return False
    lines = [source.decode(line) for line in sample.lines]
    rows = aligned_rows(lines) if any("  " in line for line in lines) else None
    if rows is None or not all(all(row) for row in rows[1:]) or usual_width(rows) < len(sample.rows[0]):
        return False
    by_number = dict(zip(sample.numbers, rows))
    source.notes.append("columns aligned by blanks")
    source.convert(csv_text((by_number.get(at, []) for at in range(sample.numbers[-1] + 1)), ","))
    return True


def _refuse_shortened(source: Source, rows: list[list[str]]) -> None:
    if any(len(row) > 1 and set(row) <= {"..", "...", "\u2026"} for row in rows):
        raise source.error("this is a printed table that leaves out some rows; save it as CSV")


def new_labels(source: Source, chunk: bytes, interner: Interner, first: int) -> list[str]:
    try:
        return interner.labels(first)
    except UnicodeDecodeError as error:
        line = source.line + len(chunk[: chunk.find(error.object) + 1].splitlines()) - 1
        raise source.error(
            f"the name {error.object[:40]!r} is not UTF-8; {encoding_advice()}", line
        ) from None


class Lines:
    """The cells of the lines that have any, as numbers of `labels`. An empty cell has the number 0."""

    def __init__(self, source: Source, parse: Callable[[bytes, Meter, Interner], Rows], run: Run) -> None:
        interner, self._first_line = Interner(), source.line
        self._source, self.labels = source, list[str]()
        parse(b'""\n', run.meter(), interner)

        def parse_chunk(chunk: bytes, meter: Meter) -> tuple[Rows, int]:
            rows = parse(chunk, meter, interner)
            self.labels += new_labels(source, chunk, interner, len(self.labels))
            return rows, len(rows)

        try:
            parts = list(source.parsed(parse_chunk, run, 1))
        except BadLine as fault:
            raise source.bad_line(fault) from None
        self.cells = np.concatenate([np.empty(0, np.int32), *(rows.indices for rows in parts)])
        self.sizes = np.concatenate([np.empty(0, np.int64), *(rows.sizes() for rows in parts)])
        self._places = int_range(len(self.sizes))
        self._keep_lines(self._filled_counts() > 0)

    @property
    def starts(self) -> NDArray[Any]:
        return prefix_sums(self.sizes) - self.sizes

    @property
    def positions(self) -> NDArray[Any]:
        """For each cell, its column."""
        return int_range(len(self.cells)) - np.repeat(self.starts, self.sizes)

    def column(self, at: int) -> NDArray[np.int32]:
        found = np.zeros(len(self.sizes), np.int32)
        found[self.sizes > at] = self.cells[self.starts[self.sizes > at] + at]
        return found

    def drop_empty_cells(self) -> None:
        self.sizes, self.cells = self._filled_counts(), self.cells[self.cells > 0]

    def refuse(self, is_bad: NDArray[np.bool_], message: str) -> None:
        if is_bad.any():
            raise self._source.error(message, self._first_line + int(self._places[is_bad.argmax()]))

    def _filled_counts(self) -> NDArray[Any]:
        filled_before = np.concatenate([[0], prefix_sums(self.cells > 0)])
        return filled_before[self.starts + self.sizes] - filled_before[self.starts]

    def _keep_lines(self, is_kept: NDArray[np.bool_]) -> None:
        self.cells = self.cells[np.repeat(is_kept, self.sizes)]
        self.sizes, self._places = self.sizes[is_kept], self._places[is_kept]
