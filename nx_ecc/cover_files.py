"""`write_cover` and `read_cover`."""

import os
from typing import Any

from ._core.docstrings import documented
from ._core.run import Run
from ._files.atomic import saving
from ._files.covers.formats import located_cover, read_cover_at
from ._files.covers.text import cover_from_lists
from ._files.covers.writing import FORMATS, format_for, write_as
from ._files.source import PathOrFile
from ._files.streams import Caps
from ._storage.urls import StorageOptions
from .cover import CliqueCover, CoverLike
from .graph import check_is_no_graph

__all__ = ["FORMATS", "format_for", "read_cover", "write_cover"]


@documented
def write_cover(cover: CoverLike, path: PathOrFile, *, format: str | None = None) -> None:
    """Save a cover. A file at `path` is replaced whole or not at all.

    Parameters
    ----------
    {cover}
        Nodes may be strings, numbers, booleans, None, bytes, and tuples and frozensets of those.
    path : str, path-like or file object
        Where to write. A name that ends in ``.gz``, ``.bz2`` or ``.xz`` is compressed.
    format : {"text", "json", "npz", "csv", "tsv", "parquet", "xlsx", "gmt", "hif"}, optional
        By default that of the suffix, or else text: one clique a line. ``"json"`` and ``"npz"`` also keep
        the nodes, the bound, the constraints and `stats`; ``"npz"``, NumPy's archive, suits huge covers,
        and holds no pickle. CSV, TSV and Excel have the columns ``clique`` and ``node``, and Parquet the
        list column ``nodes``. Those and GMT take nodes that are all integers or all strings, and HIF both.

    Returns
    -------
    None

    Raises
    ------
    InputError
        If the nodes would not come back from the format as they are.
    ImportError
        If Parquet or Excel needs a library that is not installed. The message names the extra.
    {file_error}
    {bad_option}
        Also if the suffix is that of another format, such as ``.graphml``, or if a binary format is to go to
        a file that was opened in text mode.
    {wrong_type}
        Also if a node is of a kind that files cannot hold.

    Examples
    --------
    >>> from pathlib import Path
    >>> nx_ecc.write_cover([["a", "b c"], [7, "7"]], "cover.txt")
    >>> print(Path("cover.txt").read_text(), end="")
    a "b c"
    7 "7"
    """
    name = str(getattr(path, "name", "")) if hasattr(path, "write") else os.fsdecode(path)
    format = format_for(name, format)
    if not isinstance(cover, CliqueCover):
        check_is_no_graph(cover, "cover")
        cover = cover_from_lists([list(clique) for clique in cover])
    if hasattr(path, "write"):
        output: Any = path
        return write_as(format, cover, output)
    with saving(name) as stream:
        write_as(format, cover, stream)


@documented
def read_cover(
    path: PathOrFile,
    *,
    encoding: str | None = None,
    max_bytes: int | None = None,
    storage_options: StorageOptions = None,
) -> CliqueCover:
    """Load a cover in any format of `write_cover`, or as pandas, spreadsheets and people save one.

    A table may have its columns ``clique`` and ``node`` in any case and order, and among others. It may
    instead have a clique in each row. JSON may be a list of lists.

    Parameters
    ----------
    {path}
        Its content tells the format. A folder is read as Parquet files, such as `nx_ecc.distributed` writes.
        A file or a folder may also be given by a URL, such as ``s3://bucket/cover``.
    {encoding}
    {max_bytes}
    {storage_options}

    Returns
    -------
    CliqueCover
        It is not checked against a graph, which `check_clique_cover` does, and a stored bound is
        taken on trust. A text file holds no bound, and no node that is in no clique.

    Raises
    ------
    InputError
        If the file is damaged or past `max_bytes`, or has a format version that this release does not know.
    {file_error}
    {bad_option}
    {wrong_type}

    Examples
    --------
    >>> cover = nx_ecc.greedy_clique_cover(nx.karate_club_graph())
    >>> nx_ecc.write_cover(cover, "karate.npz")
    >>> nx_ecc.read_cover("karate.npz") == cover
    True
    """
    with Run() as run, located_cover(path, storage_options) as cover:
        return read_cover_at(cover, encoding, Caps.checked(max_bytes), run)
