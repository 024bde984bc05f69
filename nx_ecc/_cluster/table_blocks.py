"""Copies edges or cliques from Parquet and from frames into blocks, and refuses what is no id."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from itertools import islice
from typing import Any

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc
from pyarrow import parquet

from .._core.arrays import int_range, prefix_sums
from .._core.audience import option
from .._core.wording import listed
from .._files.covers.tables import check_clique_column
from .._files.streams import naming_failure, naming_file
from .._graph.edge_tables import without_floats
from .._storage.place import Place
from .._tables.edge_columns import undecided
from .._tables.frames import Frame
from .._tables.names import Pair, positions_of
from .._tables.sample import SAMPLE_ROWS
from ..errors import InputError
from .blocks import BLOCK_IDS, Block, saved_block
from .partitions import Partitions, check_named_ends, named_ends, review_partitions, with_keys
from .scratch import Scratch

Columns = Sequence[int | str] | None
SAMPLED_FILES = 8  # A partition may have only a few rows, so several show what the columns hold.


def is_parquet(file: Place) -> bool:
    with file.open() as stream:
        return stream.read(5) == b"PAR1\x15" or file.name.lower().endswith((".parquet", ".parq", ".pq"))


@contextmanager
def _opened(file: Place) -> Iterator[Any]:
    if not is_parquet(file):
        raise InputError(
            f"{file.name}: this is not Parquet; edges are all text or all Parquet, and a cover is Parquet"
        )
    with file.open() as stream, naming_failure(file.name, "Parquet"):
        yield parquet.ParquetFile(stream, buffer_size=1 << 20, pre_buffer=False)


def _ids(cells: Any, column: str) -> Any:
    """An Arrow array of int64 or of text."""
    cells = cells.combine_chunks() if isinstance(cells, pa.ChunkedArray) else cells
    cells = cells.dictionary_decode() if pa.types.is_dictionary(cells.type) else cells
    if cells.null_count or (pa.types.is_floating(cells.type) and pc.any(pc.is_nan(cells)).as_py()):
        raise InputError(f"the column {column!r} holds a null id; drop such rows")
    if str(cells.type) in ("string", "large_string", "string_view"):
        return cells.cast(pa.large_string())
    if pa.types.is_floating(cells.type):
        cells = pa.array(without_floats(cells.to_numpy()))
    if not pa.types.is_integer(cells.type):
        raise InputError(
            f"the column {column!r} must hold integers or text, not {cells.type}; see {option('columns')}"
        )
    if cells.type == pa.uint64() and (pc.max(cells).as_py() or 0) >= 2**63:
        raise InputError(f"the column {column!r} holds an id of 2**63 or more; cast both columns to text")
    return cells.cast(pa.int64())


def _saved(scratch: Scratch, name: str, rows: int, ids: Any, *more: Any) -> Block:
    if ids.type == pa.int64():
        return saved_block(scratch, name, rows, ids.to_numpy(), None, *more)
    coded = ids.dictionary_encode()
    return saved_block(scratch, name, rows, coded.indices.to_numpy(), coded.dictionary, *more)


def _edge_block(scratch: Scratch, name: str, cells: Sequence[Any], names: Sequence[str]) -> Block:
    first, second = map(_ids, cells, names)
    if first.type != second.type:
        raise InputError(f"one of the columns {listed(names)} holds integers and the other text; cast one")
    if first.type == pa.int64():
        return saved_block(scratch, name, len(first), np.stack([first, second], axis=1).reshape(-1), None)
    in_turn = np.stack([int_range(len(first)), int_range(len(first), 2 * len(first))], axis=1).reshape(-1)
    return _saved(scratch, name, len(first), pa.concat_arrays([first, second]).take(in_turn))


def parquet_columns(
    columns: Columns, partitions: Partitions, files: list[Place]
) -> tuple[list[str], list[str]]:
    """The names of the nodes' columns, by the first file that has rows, and any doubts about them.

    The partitions' keys count as columns.
    """
    heads = list(islice(_heads(files), SAMPLED_FILES if partitions and columns is None else 1))
    own = heads[0].schema.names
    names = with_keys(partitions, own)
    with naming_file(files[0].name):
        if columns is not None or not partitions or len(names) == 2:
            pair = (
                Frame(heads[0]).node_columns(columns)
                if names == own
                else positions_of(columns or (0, 1), names, len(names))
            )
            return [names[at] for at in pair], []
        rows = [[str(row.get(name, "")) for name in own] for head in heads for row in head.to_pylist()]
        if (ends := named_ends(partitions, own)) is not None:
            check_named_ends(partitions, own, rows, ends)
            return [names[at] for at in ends], []
        if len(own) == 1:
            raise undecided(names, *((key, 0) for key in range(1, len(names))))
        guessed = Frame(heads[0]).node_columns(None)
        return [own[at] for at in guessed], review_partitions(partitions, own, rows, guessed)


def _heads(files: list[Place]) -> Iterator[Any]:
    """The first rows of each file that has any. If none has, an empty table with the last one's columns."""
    has_rows = False
    for file in files:
        with _opened(file) as table:
            head = next(table.iter_batches(SAMPLE_ROWS, use_threads=False), table.schema_arrow.empty_table())
        has_rows |= bool(len(head))
        if len(head) or (file is files[-1] and not has_rows):
            yield head


def parquet_edges(scratch: Scratch, names: list[str], item: tuple[int, Place, dict[str, Any]]) -> list[Block]:
    """The item has the file's number, the file, and the values that its folders give to any of the names."""
    number, file, keys = item
    blocks = list[Block]()
    with _opened(file) as table:
        if not table.metadata.num_rows:
            return []
        own = table.schema_arrow.names
        keys = {key: value for key, value in keys.items() if key not in own}
        stored = [own[at] for at in positions_of([name for name in names if name not in keys], own)]
        for batch in table.iter_batches(BLOCK_IDS // 2, columns=stored, use_threads=False):
            cells = [_ids(batch[name], name) for name in stored]
            is_text = any(ids.type != pa.int64() for ids in cells)
            for key, value in keys.items():
                if value is None:
                    raise InputError(f"its folder gives it no {key!r}, which is a null id; drop such rows")
                cells.append(pa.repeat(str(value) if is_text else value, batch.num_rows))
            blocks.append(_edge_block(scratch, f"edges-{number}-{len(blocks)}", cells, [*stored, *keys]))
    return blocks


def frame_columns(columns: Columns, item: tuple[Any]) -> Pair:
    return Frame(item[0]).node_columns(columns)


def frame_edges(scratch: Scratch, pair: Pair, item: tuple[int, Any]) -> list[Block]:
    number, table = item
    blocks = list[Block]()
    for first in range(0, len(table), BLOCK_IDS // 2):
        frame = Frame(table.iloc[first : first + BLOCK_IDS // 2])
        names = [str(frame.names[at]) for at in pair]
        try:
            cells = [pa.array(frame.cells(at), from_pandas=True) for at in pair]
        except (pa.ArrowException, OverflowError, UnicodeError) as error:
            raise InputError(
                f"the columns {listed(names)} must hold 64-bit integers, or text ({error})"
            ) from None
        blocks.append(_edge_block(scratch, f"edges-{number}-{len(blocks)}", cells, names))
    return blocks


def _clique_batches(table: Any) -> Iterator[Any]:
    check_clique_column(table.schema_arrow)
    facts = table.metadata
    groups = map(facts.row_group, range(facts.num_row_groups))
    values = sum(group.column(c).num_values for group in groups for c in range(group.num_columns))
    rows = max(1, BLOCK_IDS // 32 * facts.num_rows // max(values, 1))  # some cliques are far above the mean
    for batch in table.iter_batches(rows, columns=["nodes"], use_threads=False):
        if (lists := batch["nodes"]).null_count:
            raise InputError("the cover holds a missing value")
        yield lists


def _block_sized(batches: Iterator[Any]) -> Iterator[Any]:
    """The same lists, in arrays of about `BLOCK_IDS` members, however unequal their lengths are."""
    pending, load = list[Any](), 0
    for lists in batches:
        loads = load + prefix_sums(lists.value_lengths().to_numpy() + np.int64(1))
        first = 0
        for end in np.flatnonzero(np.diff(loads // BLOCK_IDS, prepend=load // BLOCK_IDS)).tolist():
            yield pa.concat_arrays([*pending, lists[first : end + 1]])
            pending, first = [], end + 1
        pending += [lists[first:]] * bool(first < len(lists))
        load = int(loads.max(initial=load))
    if pending:
        yield pa.concat_arrays(pending)


def parquet_cliques(scratch: Scratch, item: tuple[int, Place]) -> list[Block]:
    number, file = item
    blocks = list[Block]()
    with _opened(file) as table:
        for lists in _block_sized(_clique_batches(table)):
            members = lists.flatten()
            ids = _ids(members if len(members) else pa.array([], pa.int64()), "nodes")
            blocks.append(
                _saved(scratch, f"cover-{number}-{len(blocks)}", len(lists), ids, lists.value_lengths())
            )
    return blocks
