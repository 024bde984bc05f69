"""Summaries and progress bars on standard error, and ``--quiet``, which turns them off."""

import argparse
import sys

from .._core.wording import counted


def add_quiet(command: argparse.ArgumentParser, effect: str) -> None:
    command.add_argument("-q", "--quiet", action="store_true", help=effect)


def shows_bar(args: argparse.Namespace) -> bool:
    return not args.quiet and sys.stderr.isatty()


def say(args: argparse.Namespace, text: str) -> None:
    if not args.quiet:
        print(text, file=sys.stderr)


def graph_size(nodes: int, edges: int) -> str:
    return f"{counted(nodes, 'node')}, {counted(edges, 'edge')}"
