"""Loads a Parquet file, within the limit on what it unpacks to."""

from typing import Any

from .._core.extras import needing
from .source import Source

MAGIC = b"PAR1\x15"


def load_parquet(source: Source) -> Any:
    """An Arrow table. Text stays in dictionaries, so no cell takes much more than its share of the file."""
    with needing("PyArrow", "pyarrow", "reading Parquet"):
        from pyarrow import BufferReader, parquet
    data = BufferReader(source.whole())
    facts = parquet.read_metadata(data)
    groups = [facts.row_group(g) for g in range(facts.num_row_groups)]
    chunks = [group.column(c) for group in groups for c in range(group.num_columns)]
    source.content.check_size(
        sum(max(4 * chunk.num_values, chunk.total_uncompressed_size) for chunk in chunks)
    )
    paths = [facts.schema.column(c).path for c in range(facts.num_columns)]
    return parquet.ParquetFile(data, read_dictionary=paths).read(use_threads=False)
