"""The constraints that a cover may be under."""

from typing import Any, NamedTuple

from .audience import option, setting
from .options import check_flag, check_integer


class Rules(NamedTuple):
    max_size: int | None = None
    disjoint: bool = False  # each required edge is in exactly one clique

    @classmethod
    def checked(cls, max_size: Any, disjoint: Any) -> "Rules":
        size = None if max_size is None else check_integer("max_size", max_size, 2)
        return cls(size, check_flag("disjoint", disjoint))

    @property
    def cap(self) -> int:
        """As a kernel takes it."""
        return min(self.max_size or 2**31 - 1, 2**31 - 1)

    def __bool__(self) -> bool:
        return self.max_size is not None or self.disjoint

    def __str__(self) -> str:
        return ", ".join(["disjoint"] * self.disjoint + [f"max_size={self.max_size}"] * bool(self.max_size))


NO_RULES = Rules()


def rules_for(method: str, max_size: Any, disjoint: Any) -> Rules:
    if (rules := Rules.checked(max_size, disjoint)) and method != "auto":
        raise ValueError(
            f"{setting('method', method)} takes neither {option('max_size')} nor {option('disjoint')}; "
            "use 'auto'"
        )
    return rules
