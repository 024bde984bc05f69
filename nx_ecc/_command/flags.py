"""Small flags and types of value that several subcommands share."""

import os
from collections.abc import Callable
from typing import TypeAlias

AddArgument: TypeAlias = Callable[..., object]  # The `add_argument` of a parser, or of a group in one.


def decoded(text: str) -> str:
    """An ASCII locale leaves the bytes of other characters undecoded."""
    return text if text.isprintable() else os.fsencode(text).decode(errors="replace")


def column(text: str) -> int | str:
    return int(text) if text.isdecimal() else decoded(text)


def add_rules(add: AddArgument) -> None:
    add(
        "--max-size",
        type=int,
        metavar="N",
        help="no clique may have more nodes; at least 2 (default: no cap)",
    )
    add("--disjoint", action="store_true", help="each edge in exactly one clique (default: in at least one)")


def add_encoding(add: AddArgument, files: str) -> None:
    add(
        "--encoding",
        metavar="NAME",
        help=f"the encoding of {files}, such as cp1252 (default: UTF-8 or UTF-16, whichever it is)",
    )
