"""The graph that a subcommand is given: the flags that say how to read it, and its reading."""

import argparse
import os
from collections.abc import Sequence
from typing import Any

import nx_ecc

from .._core.audience import option
from .._core.run import Run
from .._files.covers.formats import located_cover, read_cover_of
from .._files.graphs.formats import FORMATS
from .._files.groups.formats import FORMATS as GROUP_FORMATS
from .._files.streams import Caps
from .console import shows_bar
from .flags import add_encoding, column, decoded
from .help_layout import WIDTH, paragraphs
from .streams import input_file

READ_OPTIONS = (
    "format",
    "separator",
    "header",
    "columns",
    "threshold",
    "weight",
    "absolute",
    "encoding",
    "comments",
    "skip_rows",
    "text_labels",
    "check_counts",
    "member",
    "max_nodes",
    "max_bytes",
    "max_members",
    "max_depth",
)
NOT_FOR_GROUPS = ("threshold", "weight", "absolute", "check_counts", "max_nodes")


def add_graph(command: argparse.ArgumentParser, workers: str) -> None:
    command.add_argument(
        "graph", help="a graph file, plain, compressed or in a zip or tar archive, or - for standard input"
    )
    command.add_argument("--workers", type=int, metavar="N", help=f"{workers} (default: all cores)")
    add = command.add_argument_group(
        "reading the graph",
        paragraphs(
            "Seldom needed: where a file is ambiguous, the error names the flag to pass. Arcs are read as "
            "edges, and weights are ignored without --threshold. The flags from --separator to "
            "--text-labels are for tables.",
            width=WIDTH - 2,
        ),
    ).add_argument
    add(
        "--groups",
        action="store_true",
        help="the file holds groups, whose members are all joined: a group a line, GMT, HIF, a table of "
        "memberships, or a table with lists of members (default: it holds a graph)",
    )
    add(
        "--threshold",
        type=float,
        metavar="X",
        help="only weights of at least this are edges; every node stays (default: ignore weights)",
    )
    add(
        "--weight",
        type=column,
        metavar="NAME",
        help="the column or attribute that --threshold applies to (default: the only one with numbers)",
    )
    add(
        "--absolute",
        action="store_true",
        default=None,
        help="compare each weight's size with --threshold, as for correlations (default: its value)",
    )
    add(
        "--format",
        choices=tuple(dict.fromkeys(FORMATS + GROUP_FORMATS)),
        metavar="FORMAT",
        help=f"one of {', '.join(FORMATS)}; csv and tsv stand for any of the first four, and mtx is Matrix "
        f"Market. With --groups, one of {', '.join(GROUP_FORMATS)} (default: worked out from the file)",
    )
    add_encoding(add, "the graph file, and of a cover file that is not UTF-8")
    add(
        "--separator",
        type=lambda text: {"tab": "\t", "\\t": "\t"}.get(text, text),
        metavar="CHAR",
        help="what stands between fields: one character, the word tab, or ' ' for any run of blanks "
        "(default: worked out)",
    )
    add(
        "--header",
        action=argparse.BooleanOptionalAction,
        help="whether a row of column names comes first (default: worked out)",
    )
    add(
        "--columns",
        nargs=2,
        type=column,
        metavar=("A", "B"),
        help="the two nodes' columns, or with --groups the groups' and the members', by position from 0 or "
        "by name (default: those named like source and target, or else the first two, less any index)",
    )
    add("--comments", metavar="CHARS", help="the characters that start a comment line (default: # and %%)")
    add(
        "--text-labels",
        action=argparse.BooleanOptionalAction,
        help="whether nodes are named by text, even if it looks like numbers (default: integers if all are "
        "plain integers, else text)",
    )
    add("--skip-rows", type=int, metavar="N", help="lines to pass over before all else (default: 0)")
    add(
        "--check-counts",
        action=argparse.BooleanOptionalAction,
        help="refuse a file whose edges do not match the count in its header (default: refuse)",
    )
    add(
        "--max-nodes",
        type=int,
        metavar="N",
        help="refuse a header that declares more nodes than this (default: 200000000)",
    )
    add(
        "--member",
        type=decoded,
        metavar="NAME",
        help="the file to take from an archive, or the sheet from a workbook (default: the only one that "
        "could be a graph)",
    )
    add(
        "--max-bytes",
        type=int,
        metavar="N",
        help="refuse a graph or cover file that unpacks to more (default: 256 MiB, or 200 times its packed "
        "size if that is more)",
    )
    add("--max-members", type=int, metavar="N", help="refuse an archive of more members (default: 10000)")
    add("--max-depth", type=int, metavar="N", help="refuse more layers of packing (default: 4)")


def load_graph(args: argparse.Namespace) -> nx_ecc.CSRGraph | nx_ecc.GroupGraph:
    if os.path.isdir(args.graph):
        raise IsADirectoryError(f"{args.graph} is a folder; cover and verify read one with --cluster local")
    given = {name: getattr(args, name) for name in READ_OPTIONS if getattr(args, name) is not None}
    if args.groups and (unsuited := [name for name in NOT_FOR_GROUPS if name in given]):
        raise ValueError(f"--groups does not take {option(unsuited[0])}")
    read = nx_ecc.read_groups if args.groups else nx_ecc.read_graph
    return read(input_file(args.graph), workers=args.workers, progress=shows_bar(args), **given)


def load_cover(
    G: nx_ecc.CSRGraph | nx_ecc.GroupGraph, name: str, args: argparse.Namespace
) -> Sequence[list[Any]]:
    options = getattr(args, "storage_options", None)
    with Run(args.workers) as run, located_cover(input_file(name), options) as cover:
        return read_cover_of(G, cover, args.encoding, Caps.checked(args.max_bytes), run)
