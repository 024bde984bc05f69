"""Copies edge lists in text into blocks. The first file says how all are laid out."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from functools import partial
from typing import NamedTuple

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from .._core.audience import setting
from .._core.run import Run
from .._files.graphs.detection import binary_format, detect_format
from .._files.graphs.edge_lists import EdgeList, first_row_error
from .._files.graphs.limits import Limits
from .._files.graphs.tables import table_reader
from .._files.source import Source, opened
from .._files.streams import naming_file
from .._files.text_tables import sample_of
from .._storage.place import Place
from .._tables.edge_columns import Choice
from .._tables.fields import Options
from .._tables.headers import Header, find_header
from .._tables.names import end_pairs
from .._tables.values import INTEGER
from ..errors import InputError
from .blocks import Block, batches, saved_block
from .partitions import Partitions, named_ends, review_partitions, with_keys
from .scratch import Scratch
from .stages import Stages

LIMITS = Limits(max_nodes=0, check_counts=True)  # An edge list declares no nodes.
AS_PARQUET = "convert the files to Parquet, as pyarrow.dataset does with partitioning='hive'"


class Reading(NamedTuple):
    options: Options
    encoding: str | None = None


class Layout(NamedTuple):
    file_name: str  # of the file that showed it
    names: list[str]
    choice: Choice
    separator: str | None
    doubts: list[str]


class Text(NamedTuple):
    blocks: list[Block]
    notes: list[str]
    doubts: list[str]
    first_row: tuple[str, ...]  # if that could be a header
    declared: int | None
    has_repeats: bool  # is some node on two lines?
    has_integers: bool  # among its ids


@contextmanager
def _opened(file: Place, reading: Reading) -> Iterator[Source]:
    with file.open() as stream, opened(stream, reading.encoding, name=file.name) as source:
        if (format := "Excel" if source.is_workbook else binary_format(source)) is not None:
            raise source.error(
                f"this is {format}; a cluster reads edge lists that are all text or all Parquet"
            )
        yield source


def _first_list(source: Source, options: Options) -> EdgeList:
    format = detect_format(source) if options == Options() else None
    reader = None if format else table_reader(source, None, options, LIMITS)
    if not isinstance(reader, EdgeList):
        raise source.error(
            f"this looks like {format or 'a matrix or an adjacency list'}, and a cluster reads only edge "
            f"lists; if each line is an edge, pass {setting('columns', (0, 1))}"
        )
    return reader


def _later_list(source: Source, options: Options, layout: Layout) -> EdgeList:
    """It has the first file's separator; and its header, perhaps in another order, or none."""
    options = options._replace(separator=layout.separator or options.separator)
    sample = sample_of(source, options)
    names = [layout.names[c] for c in layout.choice.columns if c < len(layout.names)]
    has_names = bool(names and sample.rows) and set(names) <= set(sample.rows[0])
    with naming_file(source.name):
        header = Header(sample.rows[0], 1) if has_names else find_header(sample, options)
    if not header.names:
        return EdgeList(source, sample, header, options, LIMITS, False, layout.choice)
    if len(names) < 2 or not set(names) <= set(header.names):
        raise source.error(
            f"its header {header.names} is not that of {layout.file_name}, which has {layout.names or 'none'}"
        )
    first, second = map(header.names.index, names) if header.names != layout.names else layout.choice.columns
    return EdgeList(
        source, sample, header, options, LIMITS, False, layout.choice._replace(columns=(first, second))
    )


def _check_ends_in_file(source: Source, partitions: Partitions, columns: Sequence[int | str] | None) -> None:
    names = [name.strip('" \r') for name in re.split(r"[,;\t| ]", source.opening.partition("\n")[0])]
    all_names = with_keys(partitions, names)
    ends = None if columns or end_pairs(names) else named_ends(partitions, names)
    wanted = [all_names[max(ends)]] if ends else columns or ()
    sought = [key for key in all_names[len(names) :] if key in wanted]
    if sought:
        raise source.error(f"the column {sought[0]!r} is in the names of folders; {AS_PARQUET}")


def _layout(reading: Reading, partitions: Partitions, files: list[Place]) -> Layout | None:
    for file in files:
        with _opened(file, reading) as source:
            if source.head.strip():
                columns = reading.options.columns
                _check_ends_in_file(source, partitions, columns)
                reader = _first_list(source, reading.options)
                guess = reader.names, reader.rows, reader.choice.columns
                with naming_file(file.name):
                    doubts = [] if columns else review_partitions(partitions, *guess, AS_PARQUET)
                return Layout(file.name, reader.names, reader.choice, reader.separator, doubts)
    return None


def _copy(scratch: Scratch, reading: Reading, layout: Layout, item: tuple[int, Place]) -> Text:
    number, file = item
    blocks, first_row, is_first = list[Block](), tuple[str, ...](), file.name == layout.file_name
    has_repeats = has_integers = False
    with Run(1) as run, _opened(file, reading) as source:
        reader = (
            _first_list(source, reading.options) if is_first else _later_list(source, reading.options, layout)
        )
        for ends, labels in reader.blocks(run):
            if labels and not blocks and reader.may_open_with_header(labels):
                are_integers = len(labels) > 2 and all(map(INTEGER.fullmatch, labels[2:]))
                first_row, has_repeats = (
                    tuple(labels[:2]) * (is_first or are_integers or bool(layout.names)),
                    are_integers,
                )
            has_repeats |= len(labels) < len(ends)
            if len(ends):
                has_integers = has_integers or not labels or any(map(INTEGER.fullmatch, labels))
                name, texts = f"edges-{number}-{len(blocks)}", pa.array(labels, pa.large_string())
                blocks.append(saved_block(scratch, name, len(ends) // 2, ends, texts if labels else None))
    doubts = (layout.doubts if is_first else []) + source.warnings()
    return Text(blocks, source.notes, doubts[:3], first_row, reader.declared, has_repeats, has_integers)


def _occurrences(scratch: Scratch, sought: list[str], blocks: list[Block]) -> Counter[str]:
    found = Counter[str]()
    for block in blocks:
        numbers, labels = scratch.load(block.name)
        counts = np.bincount(numbers, minlength=len(labels))
        places = pc.index_in(pa.array(sought, labels.type), labels).to_pylist()
        found.update({label: int(counts[at]) for label, at in zip(sought, places) if at is not None})
    return found


def _first_row_fault(row: tuple[str, ...], layout: Layout) -> str:
    if not layout.names:
        return first_row_error(row)
    return (
        f"its first row {list(row)} could be another header than that of {layout.file_name}, or an edge; "
        f"give it the header {layout.names}, or leave out the file"
    )


def _doubt_words_among_integers(texts: list[Text], files: list[Place]) -> None:
    """Adds to the doubts of each file that has no integer id, if another file has only those."""
    if not any(text.blocks and not any(block.is_text for block in text.blocks) for text in texts):
        return
    for text, file in zip(texts, files):
        if text.blocks and not text.has_integers:
            fact = f"{file.name} has only words, and another file only integers"
            text.doubts.append(f"{fact}; if it is a note, leave it out")


def text_edges(
    stages: Stages, scratch: Scratch, files: list[Place], reading: Reading, partitions: Partitions
) -> list[Text]:
    (layout,) = stages.map(partial(_layout, reading, partitions), [files])
    texts = [] if layout is None else stages.map(partial(_copy, scratch, reading, layout), enumerate(files))
    _doubt_words_among_integers(texts, files)
    suspects = {text.first_row: file for text, file in zip(texts, files) if text.first_row}
    if suspects and (layout.names or any(text.has_repeats for text in texts)):
        blocks = batches((block for text in texts for block in text.blocks if block.is_text), 1 << 24)
        sought = sorted({label for row in suspects for label in row})
        counts = sum(stages.map(partial(_occurrences, scratch, sought), blocks), Counter[str]())
        for row, file in suspects.items():
            if max(counts[label] for label in row) <= sum(text.first_row == row for text in texts):
                raise InputError(f"{file.name}: {_first_row_fault(row, layout)}")
    return texts
