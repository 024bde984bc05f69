"""Tables with one row a pair, and mappings from pairs."""

import numbers
from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np

from .._graph.column_names import column_key
from ..errors import InputError
from .verdicts import Verdicts, is_blank

# Column names in lower case, less punctuation. Corrected p-values come before raw ones.
GROUP_COLUMNS = (("a", "b"), ("group1", "group2"), ("groupc", "groupt"), ("groupa", "groupb"))
VALUE_COLUMNS = (
    *("pcorr", "pvalcorr", "padj", "padjusted", "adjp", "adjpvalue", "ptukey"),
    *("pval", "pvalue", "p", "punc", "reject", "differs"),
)


def find_columns(header: Sequence[Any]) -> tuple[int, int, list[int]] | None:
    """The positions of the two groups, and of the candidates for the p-value, best first."""
    keys = [column_key(name) for name in header]
    values = [keys.index(name) for name in VALUE_COLUMNS if name in keys]
    for a, b in GROUP_COLUMNS:
        if a in keys and b in keys and values:
            return keys.index(a), keys.index(b), values
    others = [i for i in range(len(keys)) if i not in values]
    return (others[0], others[1], values) if values and len(others) == 2 else None


def read_rows(header: Sequence[Any], rows: Sequence[Sequence[Any]], verdicts: Verdicts) -> None:
    columns = find_columns(header)
    if columns is None and (len(header) != 3 or not is_list_of_rows([tuple(row) for row in rows])):
        raise InputError(
            f"cannot tell the two groups and the p-value from the columns {list(header)}; name them "
            "group1, group2 and p, or pass a square matrix with the same labels on both sides"
        )
    a, b, candidates = columns or (0, 1, [2])
    if "Contrast" in header and len({row[header.index("Contrast")] for row in rows}) > 1:
        raise InputError("the table mixes several values of Contrast; select the rows of one")
    value = next((c for c in candidates if not all(is_blank(row[c]) for row in rows)), candidates[0])
    for row in rows:
        verdicts.add(row[a], row[b], row[value])


def read_frame(frame: Any, verdicts: Verdicts) -> None:
    if frame.index.nlevels == 2:
        frame = frame.rename_axis(["group1", "group2"]).reset_index()
    read_rows(list(frame.columns), list(frame.itertuples(index=False, name=None)), verdicts)


def read_mapping(mapping: Any, verdicts: Verdicts) -> None:
    for key, value in mapping.items():
        if isinstance(value, Mapping):
            verdicts.add_groups([key])
            for other, inner in value.items():
                verdicts.add(key, other, inner)
        elif isinstance(key, tuple | frozenset) and len(key) == 2:
            a, b = key if isinstance(key, tuple) else sorted(key, key=repr)
            verdicts.add(a, b, value)
        else:
            raise InputError(f"the keys of a mapping must be pairs of groups, not {key!r}")


def is_list_of_rows(rows: Any) -> bool:
    """Records, or (a, b, p) triples. Three rows that could be a matrix are one."""
    if isinstance(rows, np.ndarray) and (rows.ndim != 2 or rows.dtype.kind != "O"):
        return False
    if len(rows) and all(isinstance(row, Mapping) for row in rows):
        return True
    if not len(rows) or not all(isinstance(row, tuple | list | np.ndarray) and len(row) == 3 for row in rows):
        return False
    ends = [end for row in rows for end in row[:2]]
    if any(not isinstance(end, numbers.Real | np.bool_) and not is_blank(end) for end in ends):
        return True
    return all(isinstance(end, numbers.Integral) for end in ends) and (len(rows) != 3 or len(set(ends)) == 3)


def read_list(rows: Any, verdicts: Verdicts) -> None:
    if isinstance(rows[0], Mapping):
        header = list(rows[0])
        read_rows(header, [[row.get(name) for name in header] for row in rows], verdicts)
    else:
        read_rows(("group1", "group2", "p"), rows, verdicts)
