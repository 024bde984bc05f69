"""The caller's edges, whatever holds them. They are read once, into blocks, before any other work."""

import re
import warnings
from functools import partial
from itertools import count
from typing import Any

import dask.dataframe as dd

from .._core.audience import option
from .._core.run import callers_level
from .._core.wording import counted, listed
from .._files.covers.folders import MANIFEST
from .._storage.listing import Listing, listing_of
from .._storage.place import Place
from .._storage.urls import StorageOptions, check_storage_options, located
from .._tables.fields import Options
from .._tables.frames import Frame
from ..errors import InputError
from .blocks import Block
from .partitions import Partitions, key_values, partitions_of
from .scratch import Scratch
from .stages import Stages
from .table_blocks import frame_columns, frame_edges, is_parquet, parquet_columns, parquet_edges
from .text_blocks import Reading, text_edges

KINDS = "edges must be a Dask DataFrame, as dask.dataframe.from_pandas makes, or a path or URL"
# The options of `read_graph` that a cluster does not take, from the command and from Python.
COMMAND_LACKS = ("skip_rows", "check_counts", "format", "threshold", "groups")
FUNCTION_LACKS = (*COMMAND_LACKS, "separator", "header", "encoding", "comments", "text_labels")
# A table with such a log keeps the files of its earlier versions among the current ones.
LOGS = {"_delta_log/": "Delta Lake", ".hoodie/": "Hudi"}


class Edges:
    """Checks at once what needs no cluster. `has_options` if the caller could give more than columns."""

    def __init__(
        self, edges: Any, reading: Reading, storage_options: StorageOptions, has_options: bool = False
    ) -> None:
        check_storage_options(storage_options)
        self.storage_options = storage_options
        self._reading, self._has_options = reading, has_options
        self._frame = edges if isinstance(edges, dd.DataFrame) else None
        self._listing = listing_of(located(edges, KINDS, storage_options)) if self._frame is None else None
        self._partitions = Partitions()
        self._is_text = False
        self._declared: int | None = None
        self.origin = ""
        if self._frame is not None and reading.options.columns is not None:
            Frame(self._frame._meta).node_columns(reading.options.columns)

    @property
    def files(self) -> list[Place]:
        return [] if self._listing is None else self._listing.files

    def keep_apart(self, output: Place) -> None:
        """Settles the files. A cover within the folder of its edges would be read as edges the next time."""
        if self._listing is not None:
            self._listing = _without(self._listing, output)
            self._partitions = partitions_of(self._listing)
            self._is_text = not is_parquet(self.files[0])
        if not self._is_text and self._reading != Reading(Options(columns=self._reading.options.columns)):
            raise ValueError(f"of the options for reading, only {option('columns')} applies to Parquet")

    def read(self, stages: Stages, scratch: Scratch) -> list[Block]:
        stages.run.stage("reading")
        blocks = self._read_text(stages, scratch) if self._is_text else self._read_tables(stages, scratch)
        if self._listing is not None:
            keys = [f"partitioned by {listed(list(self._partitions))}"] if self._partitions else []
            self.origin = "; ".join([self.origin, *keys, *self._listing.remarks()])
            self._warn(_logged_tables(self._listing))
        return blocks

    def _read_tables(self, stages: Stages, scratch: Scratch) -> list[Block]:
        columns = self._reading.options.columns
        if self._frame is not None:
            parts = self._frame.to_delayed()
            (pair,) = stages.map(
                partial(frame_columns, columns), [(self._frame._meta if columns else parts[0],)]
            )
            found = stages.map(partial(frame_edges, scratch, pair), enumerate(parts))
            names = [Frame(self._frame._meta).names[at] for at in pair]
        else:
            ((names, doubts),) = stages.map(partial(parquet_columns, columns, self._partitions), [self.files])
            self._warn(doubts)
            files = zip(count(), self.files, key_values(self._partitions, names, len(self.files)))
            found = stages.map(partial(parquet_edges, scratch, names), files)
        kind = f"Parquet, {counted(len(self.files), 'file')}" if self.files else "a Dask DataFrame"
        self.origin = f"{kind}; columns {listed(names)}"
        blocks = [block for part in found for block in part]
        if len({block.is_text for block in blocks}) > 1:
            raise InputError(
                "some parts of the edges have integers for ids, and others text; cast them alike"
            )
        return blocks

    def _read_text(self, stages: Stages, scratch: Scratch) -> list[Block]:
        try:
            texts = text_edges(stages, scratch, self.files, self._reading, self._partitions)
        except InputError as error:
            raise InputError(self._advised(str(error))) from None
        self._warn([doubt for text in texts for doubt in text.doubts][:3])
        first = next((text.notes for text in texts if text.blocks), [])
        self.origin = "; ".join([counted(len(self.files), "text file"), *first])
        self._declared = texts[0].declared if len(texts) == 1 else None
        return [block for text in texts for block in text.blocks]

    def _warn(self, doubts: list[str]) -> None:
        for doubt in doubts:
            warnings.warn(self._advised(doubt), stacklevel=callers_level())

    def _advised(self, message: str) -> str:
        """Adds a remark if the message advises an option that a cluster does not take."""
        lacking = COMMAND_LACKS if self._has_options else FUNCTION_LACKS
        advice = message.partition(" pass ")[2]
        if not any(re.search(rf"(?<!\w){option(name)}\b", advice) for name in lacking):
            return message
        if self._has_options:
            return (
                f"{message}. With --cluster there is no such flag, so mend the file or convert it to Parquet"
            )
        return (
            f"{message}. On a cluster the only such option is columns, where names imply a header; for the "
            "others, pass a frame from dask.dataframe.read_csv"
        )

    def check_count(self, blocks: list[Block], edge_count: int) -> None:
        rows = sum(block.rows for block in blocks)
        if self._declared not in (None, rows, edge_count):
            raise InputError(
                f"{self.files[0].name}: the header declares {self._declared} edges, but there are {rows}; "
                "the file may be truncated"
            )


def _without(listing: Listing, output: Place) -> Listing:
    """The listing without the output's files, and without those of any other cover in a subfolder."""
    covers = [(listing.folder / name).parent for name in listing.skipped if name.endswith(f"/{MANIFEST}")]
    folders = tuple({f"{cover.identity}/" for cover in (output, *covers)})
    files = [file for file in listing.files if not file.identity.startswith(folders)]
    if not files:
        raise ValueError(f"the edges are in the cover's folder {output.name}")
    if len(files) == len(listing.files):
        return listing
    start = f"{listing.folder.identity}/"
    dropped = tuple(folder.removeprefix(start) for folder in folders if folder.startswith(start))
    skipped = [*dropped, *(name for name in listing.skipped if not name.startswith(dropped))]
    return Listing(listing.folder, files, skipped)


def _logged_tables(listing: Listing) -> list[str]:
    return [
        f"this is a table of {kind}, and its log was not followed, so edges that were deleted may have been "
        "read; to be sure, export the table to plain Parquet"
        for log, kind in LOGS.items()
        if any(name.endswith(log) for name in listing.skipped)
    ]
