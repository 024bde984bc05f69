"""Pieces of messages."""

from collections.abc import Sequence

# Windows gives these two errors for a file that is open, which other systems replace without complaint.
ACCESS_DENIED, SHARING_VIOLATION = 5, 32


def counted(count: int, noun: str) -> str:
    return f"{count} {noun}{'s' * (count != 1)}"


def brief(value: object, most: int = 80) -> str:
    """A caller's value or a library's error, which may hold a whole file."""
    text = str(value) or type(value).__name__
    return text if len(text) <= most else text[: most - 3] + "..."


def listed(names: Sequence[object], most: int = 12) -> str:
    return ", ".join([brief(repr(name)) for name in names[:most]] + ["..."] * (len(names) > most))


def cause_of(error: Exception) -> str:
    """Why an operation on a file failed, without the file's name."""
    cause = getattr(error, "strerror", None) or brief(error)
    if getattr(error, "winerror", None) in (ACCESS_DENIED, SHARING_VIOLATION):
        return f"{cause.rstrip('.')} (a file may be open in another program, or read-only)"
    return cause
