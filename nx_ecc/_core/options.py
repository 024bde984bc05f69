"""Checks of the options that several functions share."""

import numbers
import os
import random
from collections.abc import Callable, Collection
from typing import Any, TypeAlias

import numpy as np

from ..progress import Progress
from .audience import option

Seed: TypeAlias = "int | random.Random | np.random.Generator | np.random.RandomState | None"
ProgressOption: TypeAlias = bool | Callable[[Progress], object]


def check_choice(name: str, value: object, choices: Collection[str]) -> None:
    if not isinstance(value, str) or value not in choices:
        raise ValueError(f"{option(name)} must be one of {', '.join(map(repr, choices))}, not {value!r}")


def check_flag(name: str, value: object) -> bool:
    if not isinstance(value, int | np.bool_) or value not in (0, 1):
        raise ValueError(f"{option(name)} must be True or False, not {value!r}")
    return bool(value)


def check_integer(name: str, value: Any, least: int) -> int:
    if isinstance(value, bool) or not isinstance(value, numbers.Integral):
        raise TypeError(f"{option(name)} must be an integer, not {value!r}")
    if int(value) < least:
        raise ValueError(f"{option(name)} must be at least {least}, not {value}")
    return int(value)


def check_columns(columns: Any, *counts: int) -> list[int | str] | None:
    if columns is None:
        return None
    if isinstance(columns, str) or not isinstance(columns, Collection) or len(columns) not in counts:
        count = " or ".join({2: "two", 3: "three", 5: "five"}[count] for count in counts)
        raise ValueError(f"{option('columns')} must be {count} positions or names, not {columns!r}")
    found = [c if isinstance(c, str) else min(check_integer("a column", c, 0), 2**62) for c in columns]
    if len(set(found)) < len(found):
        raise ValueError(f"{option('columns')} must name different columns")
    return found


def check_time_limit(value: Any) -> float:
    """In seconds; infinite for None."""
    if value is None:
        return float("inf")
    if isinstance(value, bool) or not isinstance(value, numbers.Real):
        raise TypeError(f"{option('time_limit')} must be a number of seconds or None, not {value!r}")
    if not float(value) >= 0:
        raise ValueError(f"{option('time_limit')} must be 0 or more, not {value}")
    return float(value)


def seed_word(seed: Seed) -> int:
    """The 64 bits that a kernel's random stream starts from."""
    if isinstance(seed, int | np.integer):
        return int(seed) % 2**64
    if seed is None:
        return int.from_bytes(os.urandom(8), "little")
    if isinstance(seed, random.Random):
        return seed.getrandbits(64)
    if isinstance(seed, np.random.Generator | np.random.RandomState):
        return int.from_bytes(seed.bytes(8), "little")
    raise TypeError(
        f"seed must be an int, a random.Random, a NumPy Generator or RandomState, or None, not {seed!r}"
    )
