"""The flag ``--cluster``, and the edges that a cluster is to read."""

import argparse
import json
from pathlib import Path
from typing import TYPE_CHECKING, Any

from .._core.options import check_integer
from .flags import AddArgument
from .help_layout import WIDTH, paragraphs

if TYPE_CHECKING:
    from .._cluster.edges import Edges

IN_MEMORY_ONLY = (
    *("mode", "time_limit", "start", "singletons", "max_size", "disjoint", "json", "format", "skip_rows"),
    *("check_counts", "member", "max_nodes", "max_bytes", "max_members", "max_depth"),
    *("groups", "threshold", "weight", "absolute"),
)


def add_cluster(command: argparse.ArgumentParser, cover: str) -> AddArgument:
    """`cover` ends the sentence on what the files are. Gives the means to add flags to the group."""
    about = f"Needs Dask. The graph is a folder, file, glob or URL of Parquet or text, and {cover}"
    add = command.add_argument_group("on a cluster", paragraphs(about, width=WIDTH - 2)).add_argument
    add(
        "--cluster",
        metavar="WHERE",
        help="the address of a Dask scheduler, or local to start --workers processes on this machine "
        "(default: work in one process)",
    )
    add(
        "--storage-options",
        type=_storage_options,
        metavar="JSON",
        help="keys and other settings for URLs, as fsspec takes them: a JSON object, or a file with one, "
        "which keeps them out of the list of processes (default: the storage's own settings)",
    )
    return add


def _storage_options(given: str) -> dict[str, Any]:
    """No error repeats the argument, since it may hold secrets."""
    try:
        options = json.loads(given if given.lstrip().startswith("{") else Path(given).read_bytes())
    except json.JSONDecodeError as error:
        place = f"line {error.lineno}, column {error.colno}"
        raise argparse.ArgumentTypeError(f"its JSON has a fault at {place}: {error.msg}") from None
    except (OSError, ValueError, RecursionError):
        options = None
    if not isinstance(options, dict):
        raise argparse.ArgumentTypeError(
            """give a JSON object such as '{"anon": true}', or a file with one"""
        )
    return options


def cluster_edges(args: argparse.Namespace) -> "Edges":
    """Import `nx_ecc.distributed` before calling this, since it says what to install if Dask is missing."""
    from .._cluster.connection import LOCAL
    from .._cluster.edges import Edges
    from .._cluster.text_blocks import Reading
    from ..reading import table_options

    for name in IN_MEMORY_ONLY:
        value = getattr(args, name, None)
        if value is not None and (value is not False or name == "check_counts"):
            raise ValueError(f"--cluster does not take --{name.replace('_', '-')}")
    if "-" in (args.graph, getattr(args, "cover", None)):
        raise ValueError("a cluster cannot read standard input")
    if args.workers is not None and check_integer("workers", args.workers, 1) and args.cluster != LOCAL:
        raise ValueError("--workers is for --cluster local; a scheduler has its own")
    options = table_options(args.separator, args.header, args.columns, args.comments, args.text_labels)
    return Edges(args.graph, Reading(options, args.encoding), args.storage_options, has_options=True)
