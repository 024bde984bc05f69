"""Covers of graphs that outgrow one machine, on Dask.

This module needs ``pip install "dask[dataframe,distributed]"``.
"""

import os
from collections.abc import Sequence
from dataclasses import asdict, dataclass
from functools import partial
from typing import Any, ClassVar

from . import __version__
from ._core.extras import needing
from ._core.options import ProgressOption, Seed, check_columns, check_integer, seed_word
from ._core.run import Run
from ._files.covers.folders import parts_of
from ._storage.place import Place
from ._storage.urls import StorageOptions, located
from ._tables.fields import Options
from .errors import InputError

with needing("Dask", '"dask[dataframe,distributed]"', "nx_ecc.distributed"):
    from ._cluster.calls import check_cover, cover_edges
    from ._cluster.checking import Verdict
    from ._cluster.connection import check_client, connected
    from ._cluster.edges import Edges
    from ._cluster.output import cliques_frame
    from ._cluster.text_blocks import Reading

__all__ = ["CoverFolder", "check_clique_cover", "greedy_clique_cover"]

SHARD_EDGES = 1_000_000


@dataclass(frozen=True)
class CoverFolder:
    """Where a cluster has put a cover, and its counts. Its ``len`` is the number of cliques.

    Attributes
    ----------
    path : str
        The folder of Parquet files. `nx_ecc.read_cover` opens it, if it fits in memory.
    clique_count, node_count, edge_count : int
        Self-loops and repeated edges are not counted, and nor are nodes that have only self-loops.
    shard_count : int
        The shards that the graph was cut into.
    origin : str
        One line on how the edges were read, with the files that were skipped.
    """

    path: str
    clique_count: int
    node_count: int
    edge_count: int
    shard_count: int
    origin: str
    # This is not a field, and is not pickled, since it may hold secrets.
    _place: ClassVar[Place | None] = None

    def __getstate__(self) -> dict[str, Any]:
        return asdict(self)

    def __len__(self) -> int:
        return self.clique_count

    def __fspath__(self) -> str:
        return self.path

    def to_dask(self) -> Any:
        """The cliques as a Dask DataFrame, one a row, with the list column ``"nodes"``.

        It reads the files that the folder's manifest lists, and raises `InputError` if one is missing.
        """
        return cliques_frame(parts_of(located(self, "path must be that of a folder")))


def greedy_clique_cover(
    edges: Any,
    output: "str | os.PathLike[str]",
    *,
    columns: Sequence[int | str] | None = None,
    client: Any = None,
    storage_options: StorageOptions = None,
    shard_edges: int = SHARD_EDGES,
    seed: Seed = 0,
    progress: ProgressOption = False,
) -> CoverFolder:
    """Cover the edges of a graph with few cliques on a Dask cluster, and write them as Parquet.

    The cliques depend on the graph, `shard_edges` and `seed`, and not on the workers or on how the
    edges are spread over files.

    Parameters
    ----------
    edges : Dask DataFrame, str or path-like
        A table with a row for each edge, or the file, folder, glob or URL that holds one as Parquet or text.
        The nodes must be all integers or all text. Directions, self-loops and repeated edges are ignored.
    output : str or path-like
        The path or URL of a folder that every worker can reach. It gets a row for each clique, with the list
        column ``nodes``, and appears whole or not at all. Temporary files go beside it.
    columns : pair of int or str, optional
        The two nodes' columns, by position from 0 or by name. Other columns are ignored. By default
        they are those named like ``source`` and ``target``, or else the first two after any index.
    client : distributed.Client or str, optional
        The cluster's client, or its scheduler's address. By default the current client; if there is none,
        workers are started on this machine, listen on loopback alone, and end with the call.
    storage_options : dict, optional
        Keys and other settings for a URL's storage, as fsspec takes them. If two URLs have different
        protocols, put each one's under its name, as in ``{"s3": {"anon": True}}``.
    shard_edges : int, default 1000000
        About how many edges one task must cover. A thread needs 1.5 GB for the default. On a dense
        graph, larger shards give a smaller cover in less time.
    seed : int, random.Random, NumPy Generator or RandomState, or None, default 0
        The source of random choices. An int makes them repeatable; None draws fresh randomness.
    progress : bool or callable, default False
        True shows a bar. A callable is given `Progress` reports, on the calling thread.

    Returns
    -------
    CoverFolder
        The counts, and a way to the cliques. It has no lower bound.

    Raises
    ------
    InputError
        If a column is missing, an id is null, or a file cannot be read as edges.
    ImportError
        If a worker or the scheduler lacks nx_ecc, or has another version.
    OSError
        If the client or a worker cannot reach `edges` or `output`, a disk is full, or the scheduler is lost.
    FileExistsError
        If `output` holds anything but an earlier cover of ours, which is replaced.
    ValueError
        If an option has an unknown value, or one out of range.
    TypeError
        If an argument has the wrong type. Some options raise `ValueError` instead.

    Examples
    --------
    >>> from nx_ecc import distributed
    >>> nx.write_edgelist(nx.karate_club_graph(), "karate.txt", data=False)
    >>> cover = distributed.greedy_clique_cover("karate.txt", "karate-cover")
    >>> len(cover), cover.edge_count
    (35, 78)
    """
    found = Edges(edges, Reading(Options(columns=check_columns(columns, 2))), storage_options)
    return _cover(found, output, client, shard_edges, seed, progress)


def check_clique_cover(
    edges: Any,
    output: "str | os.PathLike[str]",
    *,
    columns: Sequence[int | str] | None = None,
    client: Any = None,
    storage_options: StorageOptions = None,
) -> None:
    """Check a cover in a folder of Parquet on a Dask cluster, and raise an error if it is invalid.

    Parameters
    ----------
    edges : Dask DataFrame, str or path-like
        A table with a row for each edge, or the file, folder, glob or URL that holds one as Parquet or text.
        The nodes must be all integers or all text. Directions, self-loops and repeated edges are ignored.
    output : str or path-like
        The cover: a folder or file of Parquet with the list column ``nodes``, whatever wrote it. Temporary
        files go beside it or, if they cannot, in the system's folder for them.
    columns : pair of int or str, optional
        The two nodes' columns, by position from 0 or by name. Other columns are ignored. By default
        they are those named like ``source`` and ``target``, or else the first two after any index.
    client : distributed.Client or str, optional
        The cluster's client, or its scheduler's address. By default the current client; if there is none,
        workers are started on this machine, listen on loopback alone, and end with the call.
    storage_options : dict, optional
        Keys and other settings for a URL's storage, as fsspec takes them. If two URLs have different
        protocols, put each one's under its name, as in ``{"s3": {"anon": True}}``.

    Returns
    -------
    None

    Raises
    ------
    InputError
        If it is no cover. The message names a pair that is no edge, or else an uncovered edge. Also if a
        column is missing, an id is null, or a file cannot be read.
    ImportError
        If a worker or the scheduler lacks nx_ecc, or has another version.
    OSError
        If the client or a worker cannot reach `edges` or `output`, a disk is full, or the scheduler is lost.
    ValueError
        If an option has an unknown value, or one out of range.
    TypeError
        If an argument has the wrong type. Some options raise `ValueError` instead.

    Examples
    --------
    >>> from nx_ecc import distributed
    >>> nx.write_edgelist(nx.path_graph("abc"), "path.txt", data=False)
    >>> nx_ecc.write_cover([["a", "b"]], "short.parquet")
    >>> distributed.check_clique_cover("path.txt", "short.parquet")
    Traceback (most recent call last):
    nx_ecc.errors.InputError: the cover leaves the edge ('b', 'c') uncovered
    """
    verdict = _verdict(
        Edges(edges, Reading(Options(columns=check_columns(columns, 2))), storage_options), output, client
    )
    if verdict.fault is not None:
        raise InputError(verdict.fault)


def _cover(
    edges: Edges,
    output: Any,
    client: Any,
    shard_edges: int,
    seed: Seed,
    progress: ProgressOption,
    workers: int | None = None,
    checks: bool = False,
) -> CoverFolder:
    check_client(client)
    shard_edges, word = min(check_integer("shard_edges", shard_edges, 1), 2**30), seed_word(seed)
    with Run(1, progress) as run:
        connect = partial(connected, client, run, __version__, workers)
        folder, cliques, nodes, pairs, shards = cover_edges(connect, edges, output, shard_edges, word, checks)
    cover = CoverFolder(folder.name, cliques, nodes, pairs, shards, edges.origin)
    object.__setattr__(cover, "_place", folder)
    return cover


def _verdict(
    edges: Edges, output: Any, client: Any, progress: ProgressOption = False, workers: int | None = None
) -> Verdict:
    check_client(client)
    with Run(1, progress) as run:
        return check_cover(partial(connected, client, run, __version__, workers), edges, output, SHARD_EDGES)
