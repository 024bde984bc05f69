"""Whether a table is an adjacency matrix, and where its names are."""

import math
from typing import NamedTuple

from ..._core.audience import groups_reader, setting
from ..._tables.edge_columns import Column
from ..._tables.fields import Options
from ..._tables.headers import counts_columns
from ..._tables.matrix_review import refuse_damaged_matrix
from ..._tables.names import SURE_ENDS, as_r_names, end_pairs, pairs_named
from ..._tables.review import NARROW
from ..._tables.sample import Sample
from ..._tables.values import MISSING, NUMBER, kind_of, number_of
from ..source import Source

ZERO_MARKS = ("", ".", "-")


def _either_advice(columns: tuple[int, int]) -> str:
    return (
        f"pass {setting('format', 'matrix')} if it is an adjacency matrix, or "
        f"{setting('columns', columns)} if each line is an edge"
    )


class Shape(NamedTuple):
    size: int
    names: list[str] | None  # of the columns
    has_row_names: bool
    first_row: int  # of the sample's


def cell_value(text: str) -> float | None:
    """NaN if it is missing, and None if it is no value."""
    if text in ZERO_MARKS:
        return 0.0
    value = number_of(text)
    return math.nan if text in MISSING or math.isinf(value) else None if math.isnan(value) else value


class Cells:
    """The sample's rows as numbers, under one shape."""

    def __init__(self, sample: Sample, shape: Shape) -> None:
        self.rows = [row[shape.has_row_names :] for row in sample.rows[shape.first_row :]]
        self._value = {text: cell_value(text) for text in {text for row in self.rows for text in row}}
        self.are_values = bool(self.rows) and None not in self._value.values()
        count, size = len(self.rows), shape.size
        self.fit = self.are_values and count <= size and max(map(len, self.rows)) <= size
        widths = [width - shape.has_row_names for width in sample.widths[shape.first_row :]]
        is_lower = all(width - i == widths[0] < 2 for i, width in enumerate(widths))
        self.are_whole = self.fit and (min(widths) >= size or is_lower)
        self.is_square = self.are_whole and (count == size or not sample.is_all)

    def _at(self, i: int, j: int) -> float:
        value = self._value[self.rows[i][j]] if j < len(self.rows[i]) else 0.0
        return 0.0 if value is None or math.isnan(value) else value

    def weights(self) -> list[float]:
        """Those off the diagonal that make edges."""
        places = ((i, j) for i, row in enumerate(self.rows) for j in range(len(row)) if i != j)
        return [weight for i, j in places if (weight := self._at(i, j))]

    @property
    def are_flags(self) -> bool:
        return all(value in (0, 1) for value in self._value.values())

    @property
    def has_empty_diagonal(self) -> bool:
        return not any(self._at(i, i) for i in range(len(self.rows)))

    @property
    def is_symmetric(self) -> bool:
        return all(self._at(i, j) == self._at(j, i) for i in range(len(self.rows)) for j in range(i))

    @property
    def is_triangular(self) -> bool:
        pairs = [(i, j) for i in range(len(self.rows)) for j in range(i)]
        return not any(self._at(i, j) for i, j in pairs) or not any(self._at(j, i) for i, j in pairs)

    @property
    def look_just_like_one(self) -> bool:
        return self.has_empty_diagonal and (self.is_symmetric or self.are_flags or self.is_triangular)

    @property
    def look_like_one(self) -> bool:
        return self.are_flags or self.has_empty_diagonal or self.is_symmetric or self.is_triangular


def matrix_shape(source: Source, sample: Sample, options: Options, is_stated: bool) -> Shape | None:
    """None if it is none. Raises if it could be either, and notes a doubt about a regular edge list."""
    rows = sample.rows
    if not is_stated and (not rows or sample.attribute_count or max(map(len, rows)) < 3):
        return None
    if not is_stated and _has_many_plain_rows(rows):
        return None
    starts = [
        i
        for i, row in enumerate(rows[:4])
        if all(len(row) > 1 and _is_title(above, sample) for above in rows[:i])
    ]
    for start in starts if options.header is not False else ():
        if (shape := _named_both_ways(source, sample, start, is_stated)) is not None:
            return shape
    if options.header is not False:
        refuse_damaged_matrix(rows, sample.is_all, are_named=True)
    shapes = [shape for start in starts for shape in _shapes_from(sample, start, options)]
    for shape in shapes:
        cells = Cells(sample, shape)
        if cells.is_square and (is_stated or _is_convincing(source, sample, shape, cells)):
            return shape
    refuse_damaged_matrix(rows, sample.is_all, are_named=False)
    if is_stated:
        if rows:
            raise source.error(
                "this is no square matrix of numbers, with or without the same names on both sides"
            )
        return Shape(0, None, False, 0)
    if _is_table_of_data(sample) or any(_is_oblong(sample, shape) for shape in shapes):
        raise source.error(
            "this is a matrix that is not square, or whose rows and columns differ: an incidence or two-mode "
            "matrix, or a truncated one, or one with a misspelt name. If it has a 1 for each membership, "
            f"{groups_reader()}; if each line is an edge after all, "
            f"pass {setting('columns', (0, 1))}"
        )
    return None


def _has_many_plain_rows(rows: list[list[str]]) -> bool:
    """A quick way out for most edge lists: too long to be square, and with ids in the second column."""
    seconds = {row[1] for row in rows[4:] if len(row) > 1}
    is_long = len(rows) > max(map(len, rows)) + 8
    return is_long and len(seconds) > 2 and rows[0][:1] != [""] and kind_of(seconds) != "measure"


def _is_title(row: list[str], sample: Sample) -> bool:
    longest = 1 if sample.separator else max(sample.widths) - 2
    return len(row) <= longest and not all(map(NUMBER.fullmatch, row))


def _named_both_ways(source: Source, sample: Sample, start: int, is_stated: bool) -> Shape | None:
    header, firsts = sample.rows[start], [row[0] for row in sample.rows[start + 1 :] if row]
    has_corner = len(header) > 1 and not NUMBER.fullmatch(header[0])
    for names in [header[1:]] * (has_corner or is_stated) + [header]:
        is_same = set(firsts) <= set(names) or list(map(as_r_names, firsts)) == names[: len(firsts)]
        if not (firsts and is_same and len(set(firsts)) == len(firsts)):
            continue
        cells = Cells(sample, shape := Shape(len(names), names, True, start + 1))
        if not (cells.are_whole if names is header else cells.fit):
            continue
        is_numbered = any(map(NUMBER.fullmatch, firsts)) and len(names) <= NARROW
        if is_stated or not (is_numbered or (len(firsts) < 2 and sample.is_all)):
            return shape
        if cells.is_square and len(names) > 1 and (header[0] == "" or cells.are_flags):
            if (cells.is_symmetric and cells.has_empty_diagonal) or (cells.are_flags and len(names) > 2):
                return shape
            raise source.error(_either_advice((1, 2)))
    return None


def _shapes_from(sample: Sample, start: int, options: Options) -> list[Shape]:
    """Without names, with those of the rows alone, and with those of the columns alone."""
    header, below = sample.rows[start], sample.rows[start + 1 :]
    width, shapes = max(map(len, sample.rows[start:])), []
    if width <= len(below):  # the last columns may be empty
        width = max(width, min(sample.widths[start:]))
    is_word = [cell_value(name) is None for name in header]
    if not options.header:
        shapes.append(Shape(width, None, False, start))
        firsts = Column(None, [row[0] for row in sample.rows[start:] if row])
        if firsts.is_distinct and (firsts.kind == "text" or width > 3):
            shapes.append(Shape(width - 1, None, True, start))
    if options.header is not False and len(set(header)) == len(header) and below:
        is_numbering = counts_columns(header) or counts_columns(["0", *header])
        if options.header or any(is_word) or is_numbering or len(below) == len(header):
            shapes.insert(0, Shape(len(header), header, False, start + 1))
    return shapes


def _is_convincing(source: Source, sample: Sample, shape: Shape, cells: Cells) -> bool:
    """Of a square table of numbers."""
    size, names = shape.size, shape.names or []
    if size < 3 - shape.has_row_names or (len(cells.rows) < 3 and not sample.is_all):
        return False
    if shape.has_row_names and all(NUMBER.fullmatch(row[0]) for row in sample.rows[shape.first_row :]):
        return cells.has_empty_diagonal and (cells.is_symmetric or (cells.are_flags and size > 3))
    if shape.has_row_names:
        return cells.look_just_like_one or (size > NARROW and cells.look_like_one)
    ends = [frozenset(row[:2]) for row in sample.rows[shape.first_row :]]
    are_pairs = all(len(pair) == 2 and kind_of(set(pair)) == "whole" for pair in ends)
    could_be_edges = are_pairs and len(set(ends)) == len(ends)
    has_words = names and not any(map(NUMBER.fullmatch, names))
    is_edge_header = pairs_named(names, SURE_ENDS) or (
        size <= NARROW and (could_be_edges or end_pairs(names))
    )
    if has_words and is_edge_header and not cells.look_just_like_one:
        return False
    if cells.look_like_one and (size > NARROW or not could_be_edges):
        return True
    if size > NARROW and not are_pairs:
        raise source.error(f"it is a square table of numbers; {_either_advice((0, 1))}")
    if size > NARROW or cells.look_like_one:
        source.doubts.append(f"it could be an adjacency matrix; if so, pass {setting('format', 'matrix')}")
    return False


def _is_table_of_data(sample: Sample) -> bool:
    """Of flags or measurements, with a name for each row and column."""
    header, below = sample.rows[0], sample.rows[1:]
    if len(header) < 3 or len(below) < 2 or pairs_named(header, SURE_ENDS):
        return False
    firsts = Column(None, [row[0] for row in below if row])
    cells = Cells(sample, Shape(len(header), header, True, 1))
    if not (firsts.is_distinct and cells.are_values and (not header[0] or cell_value(header[-1]) is None)):
        return False
    if firsts.kind != "text":
        return cells.are_flags and len(below) > 2
    is_measured = kind_of({row[0] for row in cells.rows if row}) == "measure"
    return cells.are_flags or is_measured or not (header[0] or end_pairs(header))


def _is_oblong(sample: Sample, shape: Shape) -> bool:
    """Is it all flags, or the first rows of a matrix?"""
    cells, is_wide = Cells(sample, shape), shape.size > NARROW
    if shape.has_row_names and not is_wide and all(NUMBER.fullmatch(row[0]) for row in sample.rows if row):
        return False
    if not cells.are_values or shape.size < 3 or len(cells.rows) < 3 - is_wide:
        return False
    if cells.are_flags:
        return is_wide or not end_pairs(shape.names or [])
    return is_wide and cells.are_whole and len(cells.rows) > 2 and cells.has_empty_diagonal
