"""``nx-ecc info``."""

import argparse
import json

import nx_ecc

from .console import add_quiet
from .graph_input import add_graph, load_graph
from .help_layout import ending, paragraphs


def define(command: argparse.ArgumentParser) -> None:
    command.description = paragraphs(
        "Show what a graph file holds: its numbers of nodes and edges, how it was read, and its "
        "degeneracy. That is the least "
        "d such that every subgraph has a node of degree at most d; no clique has more than d + 1 nodes. "
        "With --groups, the number of groups takes its place."
    )
    add_quiet(command, "no progress bar (default: a bar on a terminal)")
    command.add_argument("--json", action="store_true", help="print a JSON object (default: a line a figure)")
    add_graph(command, "threads for reading the graph")
    command.epilog = ending(
        {},
        {
            "see that a file is read as you expect": "info graph.txt",
            "give the layout, and print JSON": "info friends.csv --separator , --header --columns 1 2 --json",
        },
    )


def info(args: argparse.Namespace) -> int:
    """Show what a graph file holds."""
    G = load_graph(args)
    facts = {
        "nodes": len(G),
        "edges": G.number_of_edges(),
        # The degeneracy of groups would need all their edges written out.
        **({"groups": len(G._rows)} if args.groups else {"degeneracy": nx_ecc.degeneracy(G)}),
        "origin": G.origin,
    }
    print(json.dumps(facts) if args.json else "\n".join(f"{name}: {value}" for name, value in facts.items()))
    return 0
