"""``nx-ecc verify``."""

import argparse
from typing import TypeAlias

import nx_ecc

from .cluster import add_cluster, cluster_edges
from .console import add_quiet, shows_bar
from .flags import add_rules
from .graph_input import add_graph, load_cover, load_graph
from .help_layout import ending, paragraphs
from .statuses import INVALID

Verdict: TypeAlias = tuple[str | None, int, int]  # Any fault, and the numbers of cliques and edges.


def define(command: argparse.ArgumentParser) -> None:
    command.description = paragraphs(
        "Check a cover against its graph: each of its sets must be a clique, and each edge must lie in one. "
        "Prints 'valid', or 'invalid' and the first fault. It does not check that the cover is a minimum."
    )
    add_quiet(command, "no progress bar (default: a bar on a terminal)")
    add_rules(command.add_argument)
    add_graph(command, "threads for reading the graph")
    command.add_argument(
        "cover",
        help="a cover file (text with one clique a line, JSON, .npz or a table), a folder of Parquet, or - "
        "for standard input",
    )
    add_cluster(command, "the cover is a folder or file of Parquet.")
    command.epilog = ending(
        {0: "the cover is valid", INVALID: "it is not a cover of the graph"},
        {
            "check a cover": "verify graph.txt cover.txt",
            "the same, with the graph's format given": "verify graph.txt cover.txt --format edgelist",
        },
    )


def verify(args: argparse.Namespace) -> int:
    """Check a cover against its graph. The exit status is 1 if it is no cover."""
    fault, cliques, edges = _verdict_in_memory(args) if args.cluster is None else _verdict_on_cluster(args)
    if fault is not None:
        print(f"invalid: {fault}")
        return INVALID
    print(f"valid: {cliques} cliques cover all {edges} edges")
    return 0


def _verdict_in_memory(args: argparse.Namespace) -> Verdict:
    if args.graph == args.cover == "-":
        raise ValueError("only one of the graph and the cover can come from standard input")
    G = load_graph(args)
    found = load_cover(G, args.cover, args)
    fault = None
    try:
        nx_ecc.check_clique_cover(G, found, max_size=args.max_size, disjoint=args.disjoint)
    except nx_ecc.InputError as error:
        fault = str(error)
    return fault, len(found), G.number_of_edges()


def _verdict_on_cluster(args: argparse.Namespace) -> Verdict:
    from .. import distributed  # This loads Dask, which no other use of the command should wait for.

    return distributed._verdict(cluster_edges(args), args.cover, args.cluster, shows_bar(args), args.workers)
