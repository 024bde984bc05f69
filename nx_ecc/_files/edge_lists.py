"""Tables with an edge a line: SNAP, KONECT, networkrepository, CSV and TSV."""

import re
from collections.abc import Iterator, Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

from .._core.audience import option, setting
from .._core.run import Run
from .._core.wording import counted
from .._graph.column_names import positions_of
from .._graph.edge_columns import INTEGER, MISSING, NUMBER, Choice, as_option, choose_columns
from .._graph.nodes import Nodes
from ..graph import CSRGraph, from_id_pairs
from .fields import Options, Sample, comment_like_an_edge, usual_width
from .headers import Header, counts_columns
from .pairs import (
    Ends,
    Tally,
    graph_of,
    integer_blocks,
    labelled_graph,
    read_integers,
    read_text,
    text_blocks,
)
from .parsing import BadLine, PairParser
from .source import Source
from .streams import naming_failure

SETTLED_LINES = 20  # after this many lines of integers, a word is more likely a fault than a name


class Labels:
    """Searches the labels as one text, which for a few questions is much quicker than making a set."""

    def __init__(self, labels: list[str]) -> None:
        self.labels, self._text = labels, "\n".join(["", *labels, ""])

    def __contains__(self, label: str) -> bool:
        return f"\n{label}\n" in self._text

    def ending_in(self, suffix: str) -> bool:
        return f"{suffix}\n" in self._text

    def extending(self, mark: str) -> str | None:
        """A label that is another one up to this mark."""
        if mark not in self._text:
            return None
        known = set(self.labels)
        parts = ((label, *f"{label}\n".partition(mark)) for label in self.labels)
        return next((label for label, start, found, _ in parts if found and start.strip() in known), None)


class EdgeList:
    """`is_guessed` unless the caller, or a header with counts, says that the file is one."""

    def __init__(
        self,
        source: Source,
        sample: Sample,
        header: Header,
        options: Options,
        is_guessed: bool,
        choice: Choice | None = None,
        declared: int | None = None,
    ) -> None:
        self._source, self._sample, self._options = source, sample, options
        self.names, self._rows = header.names, sample.rows[header.first_row :]
        if not self._rows and (line := comment_like_an_edge(source.sample()[0], options)) is not None:
            raise source.bad_line(BadLine(line, "comment"))
        self.separator = (sample.separator or " ") if sample.lines else None
        self._titles = sample.rows[: max(header.first_row - 1, 0)]
        self._skip = sample.numbers[header.first_row - 1] + 1 if header.first_row else 0
        if self.names and not self._skip:  # they are in a comment, which looks like an edge
            self._skip = len(sample.opening)
        # May the first row be a header or counts, and not an edge?
        self._is_first_open = options.header is None and not self._skip and not sample.attribute_count
        self._may_count = self._is_first_open and is_guessed and source.line == 1
        self.choice, self.declared = choice or self._choose(is_guessed), declared

    def __call__(self, run: Run) -> CSRGraph:
        source, options, ends = self._source, self._options, Ends()
        source.skip(self._skip)
        first_line, parser = source.line, self._parser()
        try:
            is_text = options.text_labels or not self._read_integers(parser, ends, run)
            labels = read_text(source, parser, ends, run) if is_text else []
        except BadLine as fault:
            raise source.bad_line(fault, _advice(source, fault, first_line)) from None
        lines = ends.size // 2
        self._describe(source.line - 1 - lines)
        if is_text:
            graph = self._text_graph(labels, ends.take(), run)
        else:
            run.stage("building")
            graph = Tally(ends.view()).note(source, from_id_pairs(ends.take(), run))
        if self.declared is not None:
            check_edge_count(source, self.declared, [lines, graph.number_of_edges()])
        self._doubt_first_row(graph, lines)
        return graph

    def blocks(self, run: Run) -> Iterator[tuple[NDArray[Any], list[str]]]:
        """Instead of a graph, the ends of a chunk's edges at a time: integers, or numbers and their labels.

        The count of edges, and a first row that `may_open_with_header`, are left to the caller.
        """
        source, lines = self._source, 0
        source.skip(self._skip)
        first_line, parser = source.line, self._parser()
        try:
            try:
                for ends in () if self._options.text_labels else integer_blocks(source, parser, run):
                    lines += len(ends) // 2
                    yield ends, []
            except BadLine as fault:
                self._raise_unless_text(fault, lines)
            for ends, labels in text_blocks(source, parser, run):
                self._check_names(known := Labels(labels))
                if self._options.text_labels is None:
                    self._doubt_labels(known)
                    self._doubt_twins(known)
                lines += len(ends) // 2
                yield ends, labels
        except BadLine as fault:
            raise source.bad_line(fault, _advice(source, fault, first_line)) from None
        self._describe(source.line - 1 - lines)
        self._doubt_first_row(None, lines)

    def may_open_with_header(self, labels: list[str]) -> bool:
        """Could the first row be one, if its labels are on no other?"""
        is_open = self._is_first_open and not any(map(NUMBER.fullmatch, self._rows[0][2:]))
        return is_open and not all(map(INTEGER.fullmatch, labels[:2]))

    def _choose(self, is_guessed: bool) -> Choice:
        source, rows, names = self._source, self._rows, self.names
        if self._options.columns is not None:
            with naming_failure(source.name, "a table"):
                first, second = positions_of(self._options.columns, names)
            return Choice((first, second))
        if self._sample.attribute_count == len(rows) and any(len(row) > 2 for row in rows):
            line = source.line + self._sample.numbers[next(i for i, row in enumerate(rows) if len(row) > 2)]
            raise source.error(
                "over two fields stand before its attributes, so a name may have been split", line
            )
        if not names and (not is_guessed or max(map(len, rows), default=0) < 3):
            return Choice((0, 1))
        with naming_failure(source.name, "a table"):
            choice = choose_columns(names, rows)
        cells = [cell for row in rows for cell in row[choice.columns[0] :]]
        is_flags = (
            len(rows) > 3
            and len(cells) > 3 * len(rows)
            and 4 * sum(c in ("0", "1") for c in cells) > 3 * len(cells)
        )
        if (
            is_guessed
            and is_flags
            and len({frozenset(row[c] for c in choice.columns if c < len(row)) for row in rows}) < 6
        ):
            raise source.error(
                "this looks like a matrix with a stray cell, row or column; if each line is an edge, pass "
                f"{as_option(choice.columns, names)}"
            )
        if choice.rival is not None and is_guessed:
            source.doubts.append(
                f"other columns could hold the nodes; if so, pass {as_option(choice.rival, names)}"
            )
        return choice

    def _parser(self) -> PairParser:
        width = usual_width(self._rows or [self.names])
        if self._sample.separator:
            width = max(width, len(self.names))
        return self._sample.parser(self.choice.columns, width=max(width, 2) * (self._options.columns is None))

    def _read_integers(self, parser: PairParser, ends: Ends, run: Run) -> bool:
        """False if the labels turn out to be text; the source and `ends` then stand ready for that."""
        try:
            read_integers(self._source, parser, ends, run)
        except BadLine as fault:
            self._raise_unless_text(fault, ends.size // 2)
            return False
        return True

    def _raise_unless_text(self, fault: BadLine, edges_before: int) -> None:
        index, reason = fault.args
        if reason != "text" or self._options.text_labels is False:
            raise fault
        lines = self._source.head.splitlines()
        fields = self._sample.split(lines[index])
        digits = all(c < len(fields) and INTEGER.fullmatch(fields[c]) for c in self.choice.columns)
        before = edges_before + sum(line.lstrip(b' \t"-')[:1].isdigit() for line in lines[:index])
        if before >= SETTLED_LINES and not digits:
            raise fault

    def _describe(self, skipped: int) -> None:
        names, (a, b) = self.names, self.choice.columns
        named = f" ({names[a]!r}, {names[b]!r})" if len(names) > max(a, b) else ""
        layout = self._sample.described("edge list")
        self._source.notes[:0] = [layout, f"columns {a} and {b}{named}", "a header" if names else "no header"]
        self._source.notes.append(f"{counted(skipped, 'line')} skipped")

    def _text_graph(self, labels: list[str], pairs: NDArray[np.int32], run: Run) -> CSRGraph:
        source, known = self._source, Labels(labels)
        self._check_names(known)
        if len(pairs) > 1 and self.may_open_with_header(labels):
            degree = np.bincount(pairs.reshape(-1))
            unlike_the_rest = degree.max() > 1 or all(map(INTEGER.fullmatch, labels[2:]))
            if degree[:2].max() == 1 and unlike_the_rest and not _is_half_floats(labels, pairs):
                raise source.error(first_row_error(labels))
        if self._options.text_labels is None:
            self._doubt_labels(known)
            if known.ending_in(".0") and _is_half_floats(labels, pairs):
                source.notes.append("'.0' taken off the integers of one column")
                return labelled_graph(
                    source, [label.removesuffix(".0") for label in labels], pairs, None, run
                )
            self._doubt_twins(known)
        return graph_of(source, Nodes(tuple(labels)), pairs, run)

    def _doubt_labels(self, known: Labels) -> None:
        source = self._source
        if_name = f"or pass {setting('text_labels', True)} if it is a name"
        if absent := sorted(MISSING.intersection(known.labels)):
            doubt = f"the node {absent[0]!r} may stand for a missing value"
            if self.choice.is_one_of_several:
                raise source.error(
                    f"{doubt}; pass {option('columns')} to choose other ones among {self.names}"
                )
            source.doubts.append(f"{doubt}; remove such rows, {if_name}")
        if remarked := known.extending(" #"):
            source.doubts.append(f"the node {remarked!r} may end in a comment; take it out, {if_name}")

    def _doubt_twins(self, known: Labels) -> None:
        twin = known.extending(".0\n")
        if twin and INTEGER.fullmatch(twin[:-2]):
            advice = f"if that is meant, pass {setting('text_labels', True)}"
            self._source.doubts.append(f"{twin[:-2]!r} and {twin!r} are two nodes; {advice}")

    def _check_names(self, known: Labels) -> None:
        """What the first lines could not settle, the whole file may."""
        source, names, columns = self._source, self.names, self.choice.columns
        is_guessed = self._options.header is None and not counts_columns([name for name in names if name])
        guessed = tuple(names[c] for c in columns if c < len(names))
        if is_guessed and len(guessed) == 2 and all(name in known for name in guessed):
            raise source.error(
                f"the names {guessed} of the header are also nodes; "
                f"remove a repeated header, or pass {setting('header', True)} or {setting('header', False)}"
            )
        if self._options.header is None and any(
            len(row) == len(names) and any(name in known for name in row) for row in self._titles
        ):
            raise source.error(
                f"the rows above {names} could be a title or edges; pass {setting('header', False)}, or "
                f"{setting('skip_rows', self._skip - 1)}"
            )

    def _doubt_first_row(self, graph: CSRGraph | None, lines: int) -> None:
        if not self._may_count or not self._rows or (graph is not None and not len(graph)):
            return
        first, below = self._rows[0], self._rows[1:]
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


def check_edge_count(source: Source, declared: int, counts: list[float]) -> None:
    """Some files count their lines and some their distinct edges, so any of `counts` may match."""
    if declared not in counts:
        raise source.error(
            f"the header declares {declared} edges, but there are {counts[0]}; the file may be truncated. "
            f"Pass {setting('check_counts', False)} to read it anyway"
        )


def _advice(source: Source, fault: BadLine, first_line: int) -> str:
    if fault.args[1] == "text":
        return f"; if nodes are named by text too, pass {setting('text_labels', True)}"
    is_early = source.line + fault.args[0] < first_line + 3 and fault.args[1] in ("few", "ragged")
    return f"; if it is a title, pass {option('skip_rows')}" if is_early else ""


def declared_edges(source: Source) -> int | None:
    """From the opening comments of SNAP and KONECT."""
    lines = [line.strip() for line in source.sample()[0][:20] if line.strip()]
    if lines and re.match(rb"%\s*bip\b", lines[0]):
        raise source.error(
            "KONECT numbers the two sides of a bipartite graph alike, so its ids are not nodes. "
            f"Pass {setting('check_counts', False)} to ignore that header"
        )
    if len(lines) > 1 and re.match(rb"%\s*a?sym\b", lines[0]):
        found = re.fullmatch(rb"%\s*(\d{1,18})\s+\d+\s+\d+", lines[1])
        return int(found[1]) if found else None
    matches = (re.match(rb"#\s*Nodes:\s*\d+\s+Edges:\s*(\d{1,18})\b", line) for line in lines)
    return next((int(found[1]) for found in matches if found), None)
