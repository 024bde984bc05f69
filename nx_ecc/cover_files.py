"""`write_cover` and `read_cover`."""

import os
from typing import Any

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


def write_cover(cover: CoverLike, path: PathOrFile, *, format: str | None = None) -> None:
    """Save a cover. A file at `path` is replaced whole or not at all.

    Parameters
    ----------
    cover : CliqueCover or iterable of iterables of nodes
        The cliques, each given by its nodes, such as ``[[0, 1, 2], [2, 3]]``.
        Nodes may be strings, numbers, booleans, None, bytes, and tuples and frozensets of those.
    path : str, path-like or file object
        Where to write. A name that ends in ``.gz``, ``.bz2`` or ``.xz`` is compressed.
    format : {"text", "json", "npz", "csv", "tsv", "parquet", "xlsx", "gmt", "hif"}, optional
        By default that of the suffix, or else text: one clique a line. ``"json"`` and ``"npz"`` also keep
        the nodes, the bound, the constraints and `stats`; ``"npz"``, NumPy's archive, suits huge covers,
        and holds no pickle. CSV, TSV and Excel have the columns ``clique`` and ``node``, and Parquet the
        list column ``nodes``. In those formats and in GMT, the nodes must be all integers or all
        strings. HIF allows a mix of the two.

    Returns
    -------
    None

    Raises
    ------
    InputError
        If the nodes would not come back from the format as they are.
    ImportError
        If Parquet or Excel needs a library that is not installed. The message says which.
    OSError
        If the system refuses the file, as when it or its folder does not exist.
    ValueError
        If an option has an unknown value, or one out of range.
        Also if the suffix is that of another format, such as ``.graphml``, or if a binary format is to go to
        a file that was opened in text mode.
    TypeError
        If an argument has the wrong type. Some options raise `ValueError` instead.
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
    path : str, path-like or file object
        The file to read: plain, compressed with gzip, bzip2 or xz, or in a zip or tar archive.
        Its content tells the format. A folder is read as Parquet files, such as `nx_ecc.distributed` writes.
        A file or a folder may also be given by a URL, such as ``s3://bucket/cover``.
    encoding : str, optional
        UTF-8, UTF-16 and byte-order marks are recognised; name any other, such as ``"cp1252"``.
    max_bytes : int, optional
        Refuse a file that unpacks to more. By default 256 MiB, or 200 times its packed size if
        that is more.
    storage_options : dict, optional
        Keys and other settings for a URL's storage, as fsspec takes them. If two URLs have different
        protocols, put each one's under its name, as in ``{"s3": {"anon": True}}``.

    Returns
    -------
    CliqueCover
        It is not checked against a graph, which `check_clique_cover` does, and a stored bound is
        taken on trust. A text file holds no bound, and no node that is in no clique.

    Raises
    ------
    InputError
        If the file is damaged or past `max_bytes`, or has a format version that this release does not know.
    OSError
        If the system refuses the file, as when it or its folder does not exist.
    ValueError
        If an option has an unknown value, or one out of range.
    TypeError
        If an argument has the wrong type. Some options raise `ValueError` instead.

    Examples
    --------
    >>> cover = nx_ecc.greedy_clique_cover(nx.karate_club_graph())
    >>> nx_ecc.write_cover(cover, "karate.npz")
    >>> nx_ecc.read_cover("karate.npz") == cover
    True
    """
    with Run() as run, located_cover(path, storage_options) as cover:
        return read_cover_at(cover, encoding, Caps.checked(max_bytes), run)
