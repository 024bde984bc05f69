"""The option `threshold`: which weight is meant, and which edges it keeps."""

import math
import numbers
import re
from collections.abc import Callable, Mapping, Sequence
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from .._core.audience import option, setting
from .._core.options import check_flag, check_integer
from .._core.wording import brief, listed
from ..errors import InputError
from .edge_columns import Column, columns_of
from .names import Pair, column_key, column_words, end_pairs, positions_of
from .values import is_blank, is_number, number_of

# A column with one of these words in its name is taken for the weight only if it has no rival.
NO_WEIGHT = re.compile(r"id|key|index|time(stamp)?|date(time)?|year|month|day|type|start|end")
SAMPLED_VALUES = 1000  # of an attribute, to tell whether it holds numbers


class Threshold(NamedTuple):
    least: float
    weight: int | str | None  # the caller's choice of a column or an attribute
    absolute: bool

    @classmethod
    def checked(cls, threshold: Any, weight: Any, absolute: Any) -> "Threshold | None":
        absolute = check_flag("absolute", absolute)
        if threshold is None:
            if weight is not None or absolute:
                raise ValueError(
                    f"{option('absolute' if absolute else 'weight')} needs {option('threshold')}"
                )
            return None
        if isinstance(threshold, bool) or not isinstance(threshold, numbers.Real):
            raise TypeError(f"{option('threshold')} must be a number, not {threshold!r}")
        if math.isnan(threshold):
            raise ValueError(f"{option('threshold')} must be a number, not NaN")
        if weight is not None and not isinstance(weight, str):
            weight = min(check_integer("weight", weight, 0), 2**62)
        return cls(float(threshold), weight, absolute)

    def keeps(self, weights: NDArray[Any]) -> NDArray[np.bool_]:
        is_heavy = weights >= self.least
        return is_heavy | (weights <= -self.least) if self.absolute else is_heavy

    def check_unnamed(self, what: str) -> None:
        """For data whose edges have just one weight, without a name."""
        if self.weight not in (None, "weight"):
            raise InputError(f"{option('weight')} does not apply to {what}, which has one weight an edge")

    def column(self, names: Sequence[str], rows: Sequence[Sequence[str]], nodes: Pair) -> int:
        """The place of the weights in a table, by its first rows."""
        if self.weight is not None:
            (at,) = positions_of([self.weight], names)
            if at in nodes:
                raise InputError(f"{option('weight')} names a column of nodes")
            return at
        numeric = numeric_columns(names, rows, nodes)
        labels = [names[c] if c < len(names) and list(names).count(names[c]) == 1 else c for c in numeric]
        return numeric[labels.index(self._the_one(labels, "column"))] if rows else max(nodes) + 1

    def attribute(self, values: Mapping[str, Sequence[Any]]) -> str:
        """The name of the weight, given the values that the edges have for each attribute."""
        if self.weight is None:
            numeric = [name for name, found in values.items() if _are_numbers(found[:SAMPLED_VALUES])]
            return str(self._the_one(list(numeric), "attribute"))
        if self.weight not in values:
            others = f"; they have {listed(list(values))}" if values else ""
            raise InputError(f"the edges have no attribute {self.weight!r}{others}")
        return str(self.weight)

    def keeps_values(self, values: Any, ends_of: Callable[[int], Sequence[Any]]) -> NDArray[np.bool_]:
        """`ends_of` gives an edge's nodes. A loop is dropped anyway, and needs no weight."""
        is_numeric = isinstance(values, np.ndarray) and values.dtype.kind in "biuf"
        weights = (
            np.asarray(values) if is_numeric else np.fromiter(map(number_of, values), float, len(values))
        )
        for at in np.flatnonzero(np.isnan(weights)).tolist():
            u, v = ends_of(at)
            if u != v:
                fault = "no weight" if is_blank(values[at]) else f"the weight {brief(repr(values[at]))}"
                raise InputError(f"the edge {(u, v)!r} has {fault}, and {option('threshold')} needs a number")
        return self.keeps(weights)

    def described(self, name: object, light_count: int) -> str:
        """For `origin`."""
        weight = (
            "weight" if name is None else f"weight {name!r}" if isinstance(name, str) else f"column {name}"
        )
        return f"{light_count} dropped for {weight} below {self.least:g}{' in size' if self.absolute else ''}"

    @staticmethod
    def _the_one(candidates: list[int | str], kind: str) -> int | str:
        if not candidates:
            raise InputError(f"{option('threshold')} needs weights, and no {kind} of the edges holds numbers")
        names = [str(name) for name in candidates if isinstance(name, str)]
        of_nodes = {names[c] for pair in end_pairs(names) for c in pair}  # such as pos_a and pos_b
        likely = [
            name
            for name in candidates
            if name not in of_nodes and not any(map(NO_WEIGHT.fullmatch, column_words(name)))
        ]
        chosen = [name for name in candidates if column_key(name) == "weight"] or likely or candidates
        if len(chosen) > 1:
            options = " or ".join(setting("weight", name) for name in chosen[:8])
            raise InputError(f"cannot tell which {kind} holds the weights; pass {options}")
        return chosen[0]


def _are_numbers(cells: Sequence[Any]) -> bool:
    """Most will do, so that an odd cell is named later. Truth values are no weights unless they are named."""
    filled = [cell for cell in cells if not is_blank(cell)]
    # Numbers with a percent sign or stars count here, and are refused later.
    bare = [cell.rstrip("%* ") if isinstance(cell, str) else cell for cell in filled]
    count = sum(is_number(cell) and str(cell).lower() not in ("true", "false") for cell in bare)
    return count > 0 and 2 * count >= len(filled)


def numeric_columns(names: Sequence[str], rows: Sequence[Sequence[str]], nodes: Sequence[int]) -> list[int]:
    """Less the nodes' columns and any row numbers."""

    def is_row_number(at: int, column: Column) -> bool:
        return at < min(nodes) and (column.is_index or column.counts_rows)

    return [
        at
        for at, column in enumerate(columns_of(names, rows))
        if at not in nodes and not is_row_number(at, column) and _are_numbers(column.cells)
    ]
