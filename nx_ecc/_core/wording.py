"""Pieces of messages."""

from collections.abc import Sequence


def counted(count: int, noun: str) -> str:
    return f"{count} {noun}{'s' * (count != 1)}"


def brief(value: object, most: int = 80) -> str:
    """A caller's value or a library's error, which may hold a whole file."""
    text = str(value) or type(value).__name__
    return text if len(text) <= most else text[: most - 3] + "..."


def listed(names: Sequence[object], most: int = 12) -> str:
    return ", ".join([brief(repr(name)) for name in names[:most]] + ["..."] * (len(names) > most))
