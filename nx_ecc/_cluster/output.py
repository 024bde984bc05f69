"""A cover's files of Parquet: writing them, and reading them as a Dask frame."""

import os
from functools import partial
from typing import Any

import dask.dataframe as dd
import numpy as np
import pandas as pd
import pyarrow as pa
from pyarrow import parquet

from .._core.rows import concatenate
from .._files.covers.folders import part_name
from .._files.covers.tables import clique_table
from .._storage.place import Place
from .keys import Keys, numbered
from .messages import rows_of
from .names import Names
from .publishing import NEW
from .scratch import Scratch
from .shard import Shard
from .stages import Stages


def write_cliques(stages: Stages, names: Names, files: dict[int, list[str]]) -> tuple[int, list[str]]:
    """Into the scratch folder. Gives their number, and the parts' names. `files` has those of each shard."""
    scratch = names.keying.scratch
    stages.run.stage("writing")
    (scratch.folder / NEW).make_folder()
    if files:
        items = {shard: (shard, own) for shard, own in files.items()}
        counts = names.give(stages, partial(_sorted_keys, scratch), partial(_write_shard, scratch), items)
    else:  # readers need a file for the schema
        ids = pa.array([], pa.large_string() if names.keying.is_text else pa.int64())
        counts = [_write_part(scratch, 0, np.zeros(1, np.int64), ids)]
    return sum(counts), sorted(map(part_name, files or [0]))


def _sorted_keys(scratch: Scratch, item: tuple[int, list[str]]) -> Keys:
    return np.sort(Shard(scratch, item[0]).keys())


def _write_shard(scratch: Scratch, item: tuple[int, list[str]], ids: Any) -> int:
    shard, files = item
    cliques = concatenate([rows_of(*scratch.load(name)) for name in files])
    places = numbered(Shard(scratch, shard).keys())[1]
    return _write_part(scratch, shard, cliques.indptr, ids.take(places[cliques.indices]))


def _write_part(scratch: Scratch, shard: int, indptr: Any, members: Any) -> int:
    table, is_text = clique_table(indptr, members), members.type != pa.int64()
    scratch.write(f"{NEW}/{part_name(shard)}", partial(parquet.write_table, table, use_dictionary=is_text))
    return len(indptr) - 1


def cliques_frame(files: list[Place]) -> Any:
    """Dask's own reader would take brackets in a path for a glob, and "seed=0" for a column."""
    with files[0].open() as stream:
        meta = parquet.read_schema(stream).empty_table().to_pandas(types_mapper=pd.ArrowDtype)
    # The label is new each time, since the folder may have been replaced.
    return dd.from_map(_read_part, files, meta=meta, label=f"cliques-{os.urandom(8).hex()}")


def _read_part(file: Place) -> Any:
    with file.open() as stream:
        return parquet.ParquetFile(stream).read(use_threads=False).to_pandas(types_mapper=pd.ArrowDtype)
