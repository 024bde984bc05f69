"""Tables with an edge a line: SNAP, KONECT, networkrepository, CSV and TSV."""

import re
from collections.abc import Iterator, Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ..._core.audience import option, setting
from ..._core.run import Run
from ..._core.wording import counted
from ..._graph.nodes import Nodes
from ..._tables.edge_columns import Choice, as_option, choose_columns
from ..._tables.fields import Options, comment_like_an_edge, usual_width
from ..._tables.headers import Header, counts_columns
from ..._tables.label_review import review_labels
from ..._tables.names import positions_of
from ..._tables.parsing import BadLine, PairParser
from ..._tables.review import (
    Reading,
    longer_line_doubt,
    review_edges,
    review_ignored_weights,
)
from ..._tables.sample import Sample
from ..._tables.values import INTEGER, MISSING, NUMBER, SAVED_FLOAT, number_of, number_reader
from ..._tables.weights import Threshold
from ...graph import CSRGraph
from ..source import Source
from ..streams import naming_file
from ..typed_labels import as_integer
from .counts import check_edge_count, line_counts
from .limits import Limits
from .pairs import EdgeLines, graph_of, graph_of_ids, integer_blocks, labelled_graph, text_blocks

SETTLED_LINES = 20  # After this many lines of integers, a word is more likely a fault than a name.
# A key and its value in a dictionary, as NetworkX writes one.
ATTRIBUTE = re.compile(rb"'([^']{1,200})': (?:np\.\w+\()?([^,{}()]*)")


class EdgeList:
    """`is_guessed` unless the caller, or a header with counts, says that the file is one."""

    def __init__(
        self,
        source: Source,
        sample: Sample,
        header: Header,
        options: Options,
        limits: Limits,
        is_guessed: bool,
        choice: Choice | None = None,
        declared: int | None = None,
    ) -> None:
        self._source, self._sample, self._options, self._limits = source, sample, options, limits
        self.names, self.rows = header.names, sample.rows[header.first_row :]
        if not self.rows and (line := comment_like_an_edge(source.sample()[0], options)) is not None:
            raise source.bad_line(BadLine(line, "comment"))
        self.separator = (sample.separator or " ") if sample.lines else None
        self._titles = sample.rows[: max(header.first_row - 1, 0)]
        self._skip = sample.numbers[header.first_row - 1] + 1 if header.first_row else 0
        if self.names and not self._skip:  # They are in a comment, which looks like an edge.
            self._skip = len(sample.opening)
        # May the first row be a header or counts, and not an edge?
        self._is_first_open = options.header is None and not self._skip and not sample.attribute_count
        self._may_count = self._is_first_open and is_guessed and source.line == 1
        self._is_guessed, self._checks_length = is_guessed, is_guessed and not sample.is_all
        self.choice, self.declared = choice or self._choose(), declared
        line_numbers = [source.line + number for number in sample.numbers[header.first_row :]]
        self._reading = Reading(self.names, self.rows, self.choice.columns, sample.is_all, line_numbers)
        self._reading.splits_at_blanks = not sample.separator
        if is_guessed and not sample.attribute_count:
            source.doubts += review_edges(self._reading)
        self._weight = None if limits.threshold is None else self._weight_place(limits.threshold)
        weight_column = [self._weight] if isinstance(self._weight, int) else []
        source.check_formulas([*self.choice.columns, *weight_column])

    def __call__(self, run: Run) -> CSRGraph:
        source, lines, threshold = self._source, EdgeLines(self._source, run), self._limits.threshold
        source.skip(self._skip)
        first_line = source.line
        try:
            is_text = self._options.text_labels or not self._read_integers(lines)
            labels = lines.read_text(self._parser()) if is_text else []
        except BadLine as fault:
            raise source.bad_line(fault, _advice(source, fault, first_line, self._reading)) from None
        self._describe(lines.count, lines.nodeless_count)
        if threshold is not None and self._weight is not None:
            name = self._weight if isinstance(self._weight, str) else self._reading.label(self._weight)
            source.notes.append(threshold.described(name, lines.light_count))
        if is_text:
            graph = self._text_graph(labels, lines.ends.take(), run)
        else:
            graph = graph_of_ids(source, lines.ends.take(), run, lines.light_ids)
        if self.declared is not None:
            check_edge_count(source, self.declared, line_counts(lines.count, graph, self._limits))
        self._doubt_first_row(graph, lines.count)
        if threshold is None and (self._is_guessed or self._options.columns is not None):
            source.doubts += review_ignored_weights(self._reading, len(graph), graph.number_of_edges())
        if self._is_guessed and lines.count > 1 and not graph.number_of_edges() and threshold is None:
            source.doubts.append(f"every line is a loop; to choose other columns, pass {option('columns')}")
        return graph

    def blocks(self, run: Run) -> Iterator[tuple[NDArray[Any], list[str]]]:
        """Instead of a graph, the ends of a chunk's edges at a time: integers, or numbers and their labels.

        The count of edges, and a first row that `may_open_with_header`, are left to the caller.
        """
        source, lines, nodeless = self._source, 0, 0
        source.skip(self._skip)
        first_line, is_text = source.line, bool(self._options.text_labels)
        try:
            while not is_text and source.head:
                try:
                    for block in integer_blocks(source, self._parser(), run):
                        lines, nodeless = lines + len(block.ends) // 2, nodeless + block.nodeless_lines
                        yield block.ends, []
                except BadLine as fault:
                    is_text = self._goes_on_as_text(fault, lines)
            for block, labels in text_blocks(source, self._parser(), run):
                self._review(labels)
                lines, nodeless = lines + len(block.ends) // 2, nodeless + block.nodeless_lines
                yield block.ends, labels
        except BadLine as fault:
            raise source.bad_line(fault, _advice(source, fault, first_line, self._reading)) from None
        self._describe(lines, nodeless)
        self._doubt_first_row(None, lines)

    def may_open_with_header(self, labels: list[str]) -> bool:
        """Could the first row be one, if its labels are on no other?"""
        is_open = self._is_first_open and not any(map(NUMBER.fullmatch, self.rows[0][2:]))
        return is_open and not all(
            INTEGER.fullmatch(label) or SAVED_FLOAT.fullmatch(label) for label in labels[:2]
        )

    def _choose(self) -> Choice:
        source, rows, names = self._source, self.rows, self.names
        if self._options.columns is not None:
            first, second = positions_of(self._options.columns, names)
            return Choice((first, second))
        if self._sample.attribute_count == len(rows) and any(len(row) > 2 for row in rows):
            line = source.line + self._sample.numbers[next(i for i, row in enumerate(rows) if len(row) > 2)]
            raise source.error(
                "over two fields stand before its attributes, so a name may have been split", line
            )
        if not names and (not self._is_guessed or max(map(len, rows), default=0) < 3):
            return Choice((0, 1))
        choice = choose_columns(names, rows)
        if choice.rival is not None and self._is_guessed:
            source.doubts.append(
                f"other columns could hold the nodes; if so, pass {as_option(choice.rival, names)}"
            )
        return choice

    def _weight_place(self, threshold: Threshold) -> int | str:
        """A column, or the name of an attribute."""
        if not self._sample.attribute_count:
            return threshold.column(self.names, self.rows, self.choice.columns)
        values: dict[str, list[str]] = {}
        for name, value in (found for line in self._sample.lines for found in ATTRIBUTE.findall(line)):
            values.setdefault(name.decode(errors="replace"), []).append(value.decode(errors="replace"))
        return threshold.attribute(values)

    def _parser(self) -> PairParser:
        width, are_named = usual_width(self.rows or [self.names]), self._options.columns is not None
        if self._sample.separator:
            width = max(width, len(self.names))
        parser = self._sample.parser(
            self.choice.columns,
            width=0 if are_named else max(width, 2),
            max_integers=max([len(self.names), *map(len, self.rows)]) if self._checks_length else 0,
            skips_nodeless=are_named,
        )
        if (threshold := self._limits.threshold) is not None and (place := self._weight) is not None:
            if isinstance(place, str):
                parser.weigh(f"'{place}': ".encode(), threshold.least, threshold.absolute, number_of)
                return parser
            with naming_file(self._source.name):
                cells = (row[place] for row in self.rows if place < len(row))
                parser.weigh(place, threshold.least, threshold.absolute, number_reader(cells, self.separator))
        return parser

    def _read_integers(self, lines: EdgeLines) -> bool:
        """False if the labels turn out to be text; the source and `lines` then stand ready for that."""
        while True:
            try:
                lines.read_integers(self._parser())
            except BadLine as fault:
                if self._goes_on_as_text(fault, lines.count):
                    return False
            else:
                return True

    def _goes_on_as_text(self, fault: BadLine, edges_before: int) -> bool:
        """After a fault among integers. Raises it again unless reading can go on, in one way or the other."""
        index, reason = fault.args
        if reason == "longer":
            self._source.doubts.append(longer_line_doubt(self._source.line + index, self.choice.columns))
            self._checks_length = False
            return False
        if reason != "text" or self._options.text_labels is False:
            raise fault
        lines = self._source.head.splitlines()
        fields = self._sample.split(lines[index])
        digits = all(c < len(fields) and INTEGER.fullmatch(fields[c]) for c in self.choice.columns)
        before = edges_before + sum(line.lstrip(b' \t"-')[:1].isdigit() for line in lines[:index])
        if before >= SETTLED_LINES and not digits:
            raise fault
        return True

    def _describe(self, edge_lines: int, nodeless_lines: int) -> None:
        source, names, (a, b) = self._source, self.names, self.choice.columns
        named = f" ({names[a]!r}, {names[b]!r})" if len(names) > max(a, b) else ""
        layout = self._sample.described("edge list")
        source.notes[:0] = [layout, f"columns {a} and {b}{named}", "a header" if names else "no header"]
        source.notes.append(f"{counted(source.line - 1 - edge_lines - nodeless_lines, 'line')} skipped")
        if nodeless_lines:
            source.notes.append(f"{counted(nodeless_lines, 'row')} with neither node")

    def _text_graph(self, labels: list[str], pairs: NDArray[np.int32], run: Run) -> CSRGraph:
        source, may_be_integers = self._source, self._options.text_labels is None and bool(labels)
        if (
            may_be_integers
            and any(label.endswith(".0") for label in labels[:2])
            and _is_half_floats(labels, pairs)
        ):
            source.notes.append("'.0' taken off the integers of one column")
            integers = [label.removesuffix(".0") for label in labels]
            return labelled_graph(source, integers, pairs, None, run, range(len(labels)))
        if may_be_integers and SAVED_FLOAT.fullmatch(labels[0]) and None not in map(as_integer, labels):
            return labelled_graph(source, labels, pairs, None, run, range(len(labels)))
        self._review(labels)
        if len(pairs) > 1 and self.may_open_with_header(labels):
            degree = np.bincount(pairs.reshape(-1))
            unlike_the_rest = degree.max() > 1 or all(map(INTEGER.fullmatch, labels[2:]))
            if degree[:2].max() == 1 and unlike_the_rest:
                raise source.error(first_row_error(labels))
        return graph_of(source, Nodes(tuple(labels)), pairs, run)

    def _review(self, labels: list[str]) -> None:
        self._check_names(labels)
        if self._options.text_labels is not None:
            return
        if self.choice.is_one_of_several and (absent := MISSING.intersection(labels)):
            raise self._source.error(
                f"the node {min(absent)!r} may stand for a missing value; pass {option('columns')} to choose "
                f"other ones among {self.names}"
            )
        self._source.doubts += review_labels(labels)

    def _check_names(self, known: list[str]) -> None:
        """What the first lines could not settle, the whole file may."""
        source, names, columns = self._source, self.names, self.choice.columns
        is_guessed = self._options.header is None and not counts_columns([name for name in names if name])
        guessed = tuple(names[c] for c in columns if c < len(names))
        if is_guessed and len(guessed) == 2 and all(name in known for name in guessed):
            raise source.error(
                f"the names {guessed} of the header are also nodes; "
                f"remove a repeated header, or pass {setting('header', True)} or {setting('header', False)}"
            )
        if self._options.header and len(guessed) == 2 and all(name in known for name in guessed):
            source.doubts.append(
                f"the names {guessed} of the header are nodes too; remove any repeated header"
            )
        if self._options.header is None and any(
            len(row) == len(names) and any(name in known for name in row) for row in self._titles
        ):
            raise source.error(
                f"the rows above {names} could be a title or edges; pass {setting('header', False)}, or "
                f"{setting('skip_rows', self._skip - 1)}"
            )

    def _doubt_first_row(self, graph: CSRGraph | None, lines: int) -> None:
        if not self._may_count or not self.rows or (graph is not None and not len(graph)):
            return
        first, below = self.rows[0], self.rows[1:]
        if len(first) < 2 or not all(re.fullmatch("[0-9]{1,18}", field) for field in first):
            return
        nodes, edges = int(first[0]), int(first[-1] if first[0] == first[1] else first[1])
        has_room = graph is None or (
            nodes >= len(graph) - 2
            and (isinstance(graph.nodes[0], str) or graph.nodes[-1] <= max(nodes, edges))
        )
        if has_room and edges == lines - 1 and (edges or self._source.suffix in ("graph", "metis")):
            self._source.doubts.append(
                "its first line could be the counts of nodes and edges; if so, pass "
                f"{setting('skip_rows', self._sample.numbers[0] + 1)}"
            )
        elif (
            counts_columns(first) and below and self._sample.separator and below[0][:1] not in (["0"], ["1"])
        ):
            self._source.doubts.append(
                f"its first line could be pandas' numbers of columns; if so, pass {setting('header', True)}"
            )


def first_row_error(labels: Sequence[str]) -> str:
    return (
        f"{labels[0]!r} and {labels[1]!r} occur only in the first row, which could be a header or an edge; "
        f"pass {setting('header', True)} or {setting('header', False)}"
    )


def _is_half_floats(labels: list[str], pairs: NDArray[np.int32]) -> bool:
    """Is one column all integers, and the other all integers with ".0", as a table with gaps leaves them?"""
    if not all(INTEGER.fullmatch(label.removesuffix(".0")) for label in labels):
        return False
    is_float = np.array([label.endswith(".0") for label in labels])[pairs]
    return bool((is_float == is_float[0]).all() and is_float[0].sum() == 1)


def _advice(source: Source, fault: BadLine, first_line: int, reading: Reading) -> str:
    if fault.args[1] == "nodeless":
        return f"; to pass over such rows, pass {as_option(reading.used, reading.names)}"
    if fault.args[1] == "text":
        return f"; if nodes are named by text too, pass {setting('text_labels', True)}"
    is_early = source.line + fault.args[0] < first_line + 3 and fault.args[1] in ("few", "ragged")
    return f"; if it is a title, pass {option('skip_rows')}" if is_early else ""
