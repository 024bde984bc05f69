"""Spells the options that a message names: as keywords for Python, and as flags for the command.

A message is spelt as it is made, so it is plain text that pickles, and the user's names in it are never
touched. It follows that a message which names an option cannot be a constant of its module.
"""

from collections.abc import Callable, Collection, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from functools import partial
from typing import Any, TypeVar

from .wording import listed

T = TypeVar("T")

# The options that the running subcommand has, by their names in Python. It is None for a caller in Python.
_command_options: ContextVar[tuple[str, ...] | None] = ContextVar("command_options", default=None)
# Options that the caller has, but which do not reach the file that is being read.
_withheld: ContextVar[tuple[str, ...]] = ContextVar("withheld", default=())


@contextmanager
def withholding(*names: str) -> Iterator[None]:
    """Within the block, `if_offered` gives no advice on these options."""
    token = _withheld.set(names)
    try:
        yield
    finally:
        _withheld.reset(token)


@contextmanager
def addressing(command_options: Collection[str] | None) -> Iterator[None]:
    """Within the block, messages are for a subcommand with these options, or for Python if given None."""
    token = _command_options.set(None if command_options is None else tuple(command_options))
    try:
        yield
    finally:
        _command_options.reset(token)


def for_same_audience(task: Callable[..., T]) -> Callable[..., T]:
    """Wrap a task for another thread or process, since those do not inherit the audience."""
    return partial(_call_addressing, _command_options.get(), task)


def _call_addressing(command_options: tuple[str, ...] | None, task: Callable[..., T], *args: Any) -> T:
    with addressing(command_options):
        return task(*args)


def is_flag(name: str) -> bool:
    """Is the message for a subcommand that has this option?"""
    return name in (_command_options.get() or ())


def option(name: str) -> str:
    """``max_size`` or ``--max-size``. A name that is no flag of the subcommand stays as it is."""
    return "--" + name.replace("_", "-") if is_flag(name) else name


def setting(name: str, value: object) -> str:
    """``header=False`` or ``--no-header``; ``columns=(0, 1)`` or ``--columns 0 1``."""
    if not is_flag(name):
        return f"{name}={value!r}"
    if value is True:
        return option(name)
    if value is False:
        return "--no-" + option(name).removeprefix("--")
    values = value if isinstance(value, tuple) else (value,)
    return " ".join([option(name), *map(repr, values)])


def if_offered(name: str, advice: str) -> str:
    """Advice on an option, or nothing if the message is for a subcommand that lacks the option."""
    is_offered = _command_options.get() is None or is_flag(name)
    return advice if is_offered and name not in _withheld.get() else ""


def groups_reader(columns: tuple[object, ...] | None = None) -> str:
    """How to read a file as groups, perhaps from these columns."""
    way = f"pass {option('groups')}" if is_flag("groups") else "use read_groups"
    return way if columns is None else f"{way} with {setting('columns', columns)}"


def member_advice(names: list[str]) -> str:
    """The end of a message, on how to choose among these files of an archive or sheets of a workbook."""
    if not names:
        return ""
    return if_offered("member", f"; pass one of {listed(names)}, such as {setting('member', names[0])}")
