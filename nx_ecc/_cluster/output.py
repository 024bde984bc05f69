"""The folder of Parquet that a cover goes to. It appears whole or not at all."""

import os
import posixpath
from functools import partial
from typing import Any

import dask.dataframe as dd
import numpy as np
import pandas as pd
import pyarrow as pa
from fsspec.implementations.local import LocalFileSystem
from pyarrow import parquet

from .._core.rows import concatenate
from .._files.covers.folders import MANIFEST, manifest_of, parts_in
from .._files.covers.tables import clique_table
from .keys import Keys, numbered
from .locations import File
from .messages import rows_of
from .names import Names
from .scratch import Scratch
from .shard import Shard
from .stages import Stages

NEW, OLD = "new", "old"  # in the scratch folder


def checked_output(place: File) -> File:
    """Raises unless nothing is there, or an empty folder, or a cover of ours and nothing else."""
    fs, path = place
    if isinstance(fs, LocalFileSystem):
        path = os.path.realpath(path)
        if not os.path.isdir(parent := os.path.dirname(path)):
            raise FileNotFoundError(f"{parent}: no such folder, to hold the output")
        if path == os.getcwd() or os.path.ismount(path):
            raise ValueError(f"{path} is in use as a working folder or a mount; name a new folder within it")
    fs.invalidate_cache()
    if fs.exists(path):
        if not fs.isdir(path):
            raise FileExistsError(f"{path} is a file, and the output is a folder; name a new one")
        names = {posixpath.basename(entry.rstrip("/")) for entry in fs.ls(path, detail=False)}
        if MANIFEST in names:
            names -= {MANIFEST, *parts_in(fs.cat_file(f"{path}/{MANIFEST}"), path)}
        if names:
            raise FileExistsError(
                f"{path} holds {min(names)!r}, which nx_ecc did not write, so it is not replaced; name a new "
                "folder"
            )
    return File(fs, path)


def write_cliques(stages: Stages, names: Names, files: dict[int, list[str]]) -> int:
    """Into the scratch folder, for `publish`. Gives how many there are. `files` has those of each shard."""
    scratch = names.keying.scratch
    stages.run.stage("writing")
    scratch.fs.makedirs(scratch.path(NEW), exist_ok=True)
    if files:
        items = {shard: (shard, own) for shard, own in files.items()}
        counts = names.give(stages, partial(_sorted_keys, scratch), partial(_write_shard, scratch), items)
    else:  # readers need a file for the schema
        ids = pa.array([], pa.large_string() if names.keying.is_text else pa.int64())
        counts = [_write_part(scratch, 0, np.zeros(1, np.int64), ids)]
    scratch.fs.pipe_file(scratch.path(f"{NEW}/{MANIFEST}"), manifest_of(map(_part_name, files or [0])))
    return sum(counts)


def _part_name(shard: int) -> str:
    return f"part-{shard:05}.parquet"


def _sorted_keys(scratch: Scratch, item: tuple[int, list[str]]) -> Keys:
    return np.sort(Shard(scratch, item[0]).keys())


def _write_shard(scratch: Scratch, item: tuple[int, list[str]], ids: Any) -> int:
    shard, files = item
    cliques = concatenate([rows_of(*scratch.load(name)) for name in files])
    places = numbered(Shard(scratch, shard).keys())[1]
    return _write_part(scratch, shard, cliques.indptr, ids.take(places[cliques.indices]))


def _write_part(scratch: Scratch, shard: int, indptr: Any, members: Any) -> int:
    with scratch.writing(f"{NEW}/{_part_name(shard)}") as file:
        parquet.write_table(clique_table(indptr, members), file, use_dictionary=members.type != pa.int64())
    return len(indptr) - 1


def cliques_frame(files: list[File]) -> Any:
    """Dask's own reader would take brackets in a path for a glob, and "seed=0" for a column."""
    with files[0].fs.open(files[0].path, "rb") as stream:
        meta = parquet.read_schema(stream).empty_table().to_pandas(types_mapper=pd.ArrowDtype)
    read, paths = partial(_read_part, files[0].fs), [file.path for file in files]
    # The label is new each time, since the folder may have been replaced.
    return dd.from_map(read, paths, meta=meta, label=f"cliques-{os.urandom(8).hex()}")


def _read_part(fs: Any, path: str) -> Any:
    with fs.open(path, "rb") as stream:
        return parquet.ParquetFile(stream).read(use_threads=False).to_pandas(types_mapper=pd.ArrowDtype)


def publish(scratch: Scratch, output: File) -> None:
    """An object store cannot rename a folder, and copies its files one by one."""
    fs, path = output
    move = os.rename if isinstance(fs, LocalFileSystem) else partial(fs.mv, recursive=True)
    has_old, is_aside = fs.exists(path), False
    try:
        if has_old:
            move(path, scratch.path(OLD))
        is_aside = True
        move(scratch.path(NEW), path)
    except BaseException:
        if fs.exists(scratch.path(NEW)):
            if is_aside and not isinstance(fs, LocalFileSystem) and fs.exists(path):
                fs.rm(path, recursive=True)
            if fs.exists(scratch.path(OLD)) and not fs.exists(path):
                move(scratch.path(OLD), path)
        raise
