"""The parser of the whole command, with its subcommands."""

import argparse

from .. import __version__
from . import cover, info, letters, verify
from .help_layout import Formatter, ending, paragraphs
from .methods import method_tables
from .statuses import INVALID


def build_parser() -> argparse.ArgumentParser:
    """The parsed arguments have the chosen command's function as their ``action``."""
    parser = argparse.ArgumentParser(
        prog="nx-ecc",
        formatter_class=Formatter,
        description=paragraphs(
            "Cover the edges of a graph with few cliques. A clique is a set of nodes that are all adjacent, "
            "and a cover has both ends of every edge together in some clique.",
            "'nx-ecc COMMAND --help' explains the options of a command. Results go to standard output, and "
            "summaries, progress bars and errors to standard error.",
        ),
        epilog=ending(
            {INVALID: "verify found a fault"},
            {
                "see how a file is read": "info graph.txt",
                "find a small cover": "cover graph.txt -o cover.txt",
                "check it": "verify graph.txt cover.txt",
                "turn pairwise p-values into letters": "letters p-values.csv",
            },
            method_tables("cover --mode"),
        ),
    )
    parser.add_argument(
        "--version", action="version", version=f"nx-ecc {__version__}", help="show the version and exit"
    )
    commands = parser.add_subparsers(required=True, metavar="command", title="commands", help="one of:")
    for name, action, summary, define in (
        ("cover", cover.cover, "find a cover, check it, and write it", cover.define),
        ("verify", verify.verify, "check a cover against its graph", verify.define),
        ("info", info.info, "show what a graph file holds", info.define),
        ("letters", letters.letters, "make a compact letter display from pairwise p-values", letters.define),
    ):
        command = commands.add_parser(name, help=summary, formatter_class=Formatter)
        command.set_defaults(action=action)
        define(command)
    return parser
