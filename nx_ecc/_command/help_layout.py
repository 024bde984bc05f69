"""How the help is laid out."""

import argparse
import textwrap
from collections.abc import Mapping

from .statuses import STATUSES

WIDTH = 78  # what argparse fills of 80 columns


class Formatter(argparse.RawDescriptionHelpFormatter):
    """Keeps the layout of tables and examples, and breaks no flag or method at a hyphen."""

    def _split_lines(self, text: str, width: int) -> list[str]:
        return textwrap.wrap(text, width, break_on_hyphens=False)


def paragraphs(*texts: str, width: int = WIDTH) -> str:
    return "\n\n".join(textwrap.fill(text, width, break_on_hyphens=False) for text in texts)


def table(title: str, rows: Mapping[str, str], column: int) -> str:
    lines = [
        textwrap.fill(text, WIDTH, initial_indent=f"  {name}".ljust(column), subsequent_indent=" " * column)
        for name, text in rows.items()
    ]
    return "\n".join([f"{title}:", *lines])


def ending(statuses: Mapping[int, str], examples: Mapping[str, str], *before: str) -> str:
    """`statuses` adds to the common ones, and `examples` maps a purpose to its arguments."""
    rows = {str(status): text for status, text in sorted({**STATUSES, **statuses}.items())}
    shown = "\n".join(f"  # {purpose}\n  nx-ecc {arguments}" for purpose, arguments in examples.items())
    return "\n\n".join([*before, table("exit status", rows, 7), f"examples:\n{shown}"])
