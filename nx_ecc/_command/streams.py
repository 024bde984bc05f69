"""The files that the command reads and writes. The name ``-`` stands for standard input or output."""

import os
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from typing import IO, Any

from .._files.atomic import saving
from .flags import AddArgument


def input_file(name: str) -> Any:
    return sys.stdin.buffer if name == "-" else name


def add_output(add: AddArgument, formats: str) -> None:
    add(
        "-o",
        "--output",
        metavar="FILE",
        help=f"the file to write, replaced whole or not at all: {formats}. A name that ends in .gz, .bz2 "
        "or .xz is compressed (default: standard output)",
    )


@contextmanager
def opened_output(output: str | None, *inputs: str | None) -> Iterator[IO[bytes]]:
    """Enter this before the work, so that a bad path costs none of it. The output may be no input."""
    if output is None or output == "-":
        yield sys.stdout.buffer
        return
    for name in inputs:
        if name and os.path.isfile(name) and os.path.isfile(output) and os.path.samefile(name, output):
            raise ValueError(f"the output would overwrite the input {name}")
    with saving(output) as stream:
        yield stream
