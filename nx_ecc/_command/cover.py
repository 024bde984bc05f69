"""``nx-ecc cover``."""

import argparse
import io
import time
from typing import Any

import networkx as nx

import nx_ecc

from .._core.wording import counted
from .._files.covers.writing import check_nodes, format_for
from ..greedy import OBJECTIVES
from .cluster import add_cluster, cluster_edges
from .console import add_quiet, graph_size, say, shows_bar
from .flags import add_rules
from .graph_input import add_graph, load_cover, load_graph
from .help_layout import ending, paragraphs
from .methods import METHODS, method_tables
from .statuses import FAILED, INTERRUPTED, KEEPS_BEST, reported, status_after
from .streams import add_output, opened_output


def define(command: argparse.ArgumentParser) -> None:
    command.description = paragraphs(
        "Find few cliques that cover every edge of a graph, check them, and write them, as text with one "
        "clique a line unless you ask for another format. A summary goes to standard error, with how "
        "close to the minimum the cover is proved to be."
    )
    add_quiet(command, "no summary or progress bar (default: a summary, and a bar on a terminal)")
    add = command.add_argument_group("finding the cover").add_argument
    add(
        "--mode",
        choices=tuple(METHODS),
        help="greedy finds a small cover quickly; minimum seeks the fewest cliques; assignment-minimum "
        "seeks the least sum of the cliques' sizes (default: greedy, or minimum with -t or --start)",
    )
    add("--method", default="auto", help="the algorithm; those of each mode are listed below (default: auto)")
    add(
        "--minimize",
        choices=OBJECTIVES,
        help="what to have few of: assignments are the sum of the cliques' sizes, and with -t they imply "
        "--mode assignment-minimum (default: cliques, or what --mode says)",
    )
    add(
        "-t",
        "--time-limit",
        type=float,
        metavar="SECONDS",
        help="stop the search this long after the graph is read, and write the best cover; not for --mode "
        "greedy (default: search until the minimum is proved, which may never end)",
    )
    add(
        "--start",
        metavar="COVER",
        help="a cover file to go on from; only for --mode minimum (default: start from the greedy cover)",
    )
    add(
        "--singletons",
        action="store_true",
        help="put every node in a clique (default: leave out nodes without edges)",
    )
    add_rules(add)
    add("--seed", type=int, default=0, metavar="N", help="the seed of random choices (default: 0)")
    add = command.add_argument_group("writing the cover").add_argument
    add(
        "--check",
        action=argparse.BooleanOptionalAction,
        help="verify the cover before writing it (default: verify)",
    )
    command.set_defaults(check=True)  # given above, Python 3.10 would add it to the help a second time
    add_output(
        add,
        "text, unless the name ends in .csv, .tsv, .xlsx, .parquet, .gmt or .hif, or in .json or .npz, which "
        "also keep the bound",
    )
    add("--json", action="store_true", help="write JSON whatever the name (default: go by the name)")
    add_graph(command, "threads for reading and covering")
    add_for_cluster = add_cluster(
        command, "-o names a folder for Parquet files. There is one method, and no bound."
    )
    add_for_cluster(
        "--shard-edges",
        type=int,
        metavar="N",
        help="about how many edges one task must cover; lower it if workers run out of memory (default: "
        "1000000)",
    )
    command.epilog = ending(
        KEEPS_BEST,
        {
            "a small cover, at once": "cover graph.txt -o cover.txt",
            "search up to a minute for a smaller one": "cover graph.txt -t 60 --start cover.txt -o best.json",
            "a quicker, rougher cover, compressed": "cover graph.txt --method ccsd -o cover.txt.gz",
            "few memberships, at once": "cover graph.txt --minimize assignments -o cover.txt",
            "the fewest memberships, as JSON": "cover graph.txt --mode assignment-minimum -t 10 --json",
            "name the columns that hold the nodes": "cover friends.csv --columns name friend",
            "a matrix of correlations": "cover correlations.csv --threshold 0.7 --absolute",
            "authors who share a paper": "cover papers.csv --groups --columns paper author",
            "a graph that does not fit in memory": "cover graph.txt -o cover/ --cluster local",
        },
        method_tables("--mode"),
    )


def cover(args: argparse.Namespace) -> int:
    """Find a cover, check it, and write it. Ctrl-C writes the best so far."""
    return _cover_in_memory(args) if args.cluster is None else _cover_on_cluster(args)


def _cover_in_memory(args: argparse.Namespace) -> int:
    if args.shard_edges is not None:
        raise ValueError("--shard-edges needs --cluster")
    mode = _checked_mode(args)
    options = _options_for(mode, args)
    format = format_for(args.output or "", "json" if args.json else None)
    find: Any = getattr(nx_ecc, f"{mode.replace('-', '_')}_clique_cover")
    find(nx.Graph(), **options)  # This refuses bad options before a long read.
    status = 0
    began = time.perf_counter()
    with opened_output(args.output, args.graph) as output:
        G = load_graph(args)
        check_nodes(G._nodes, format)
        nx_ecc.write_cover([], io.BytesIO(), format=format)  # A missing library then costs no search.
        if args.start:
            options["start"] = load_cover(G, args.start, args)
        try:
            found = find(G, progress=shows_bar(args), **options)
        except (KeyboardInterrupt, MemoryError) as error:
            found = getattr(error, "cover", None)
            if found is None:
                raise
            status = status_after(error)
        remarks = [f"{graph_size(len(G), G.number_of_edges())}: {found._summary()}"]
        if args.check and status != FAILED:
            nx_ecc.check_clique_cover(G, found, max_size=args.max_size, disjoint=args.disjoint)
            remarks.append("checked")
        nx_ecc.write_cover(found, output, format=format)
    if status == INTERRUPTED:
        remarks.append("interrupted")
    _summarise(args, G.origin, remarks, began)
    return reported(status)


def _checked_mode(args: argparse.Namespace) -> str:
    """The mode that is given or implied. It must go with the time limit, the start and the method."""
    if args.minimize == "assignments" and args.start:
        raise ValueError("--minimize assignments does not take --start")
    exact_mode = "assignment-minimum" if args.minimize == "assignments" else "minimum"
    mode = args.mode or ("greedy" if args.time_limit is None and args.start is None else exact_mode)
    if args.minimize is not None and mode not in ("greedy", exact_mode):
        raise ValueError(f"--mode {mode} does not go with --minimize {args.minimize}")
    if (mode == "greedy" and args.time_limit is not None) or (mode != "minimum" and args.start):
        raise ValueError(f"--mode {mode} does not take {'--start' if args.start else '--time-limit'}")
    if args.method not in METHODS[mode] and (modes := [m for m in METHODS if args.method in METHODS[m]]):
        if args.minimize == "assignments":
            raise ValueError(
                f"--method {args.method} does not go with --minimize assignments in --mode {mode}"
            )
        cause = ", as --time-limit and --start imply" if mode == "minimum" and not args.mode else ""
        raise ValueError(f"--method {args.method} is for --mode {modes[0]}, and the mode is {mode}{cause}")
    return mode


def _options_for(mode: str, args: argparse.Namespace) -> dict[str, Any]:
    """The keyword arguments of the mode's function, less those that need the graph."""
    names = ["method", "singletons", "seed", "workers"]
    if mode != "assignment-minimum":
        names += ["max_size", "disjoint"]
    elif args.max_size is not None or args.disjoint:
        typed = "--mode assignment-minimum" if args.mode else "--minimize assignments"
        raise ValueError(f"{typed} takes neither --max-size nor --disjoint")
    if mode != "greedy":
        names.append("time_limit")
    elif args.minimize is not None:
        names.append("minimize")
    return {name: getattr(args, name) for name in names}


def _cover_on_cluster(args: argparse.Namespace) -> int:
    from .. import distributed  # This loads Dask, which no other use of the command should wait for.

    began = time.perf_counter()
    if args.output in (None, "-"):
        raise ValueError("--cluster needs -o, the folder to write")
    if args.method != "auto":
        raise ValueError("--cluster does not take --method")
    if args.minimize == "assignments":
        raise ValueError("--cluster does not take --minimize assignments")
    found = distributed._cover(
        cluster_edges(args),
        args.output,
        client=args.cluster,
        shard_edges=distributed.SHARD_EDGES if args.shard_edges is None else args.shard_edges,
        seed=args.seed,
        progress=shows_bar(args),
        workers=args.workers,
        checks=args.check,
    )
    result = f"{counted(len(found), 'clique')} from {counted(found.shard_count, 'shard')}"
    remarks = [f"{graph_size(found.node_count, found.edge_count)}: {result}"]
    if args.check:
        remarks.append("checked")
    _summarise(args, found.origin, remarks, began)
    return 0


def _summarise(args: argparse.Namespace, origin: str | None, remarks: list[str], began: float) -> None:
    say(args, f"read as: {origin}")
    say(args, "; ".join([*remarks, f"{time.perf_counter() - began:.1f} s"]))
