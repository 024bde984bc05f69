"""What pickles and cover files share: the format version, and the check of their arrays."""

from typing import Any

import numpy as np

from ._core.audience import addressing
from ._core.rows import Rows
from ._core.rules import NO_RULES, Rules
from ._core.run import Run
from ._core.wording import brief
from ._graph.nodes import Nodes
from .errors import InputError

FORMAT_VERSION = 1
CONSTRAINED_VERSION = 2  # of covers under constraints alone, whose bound a reader of version 1 would misread


def check_version(version: Any, latest: int = CONSTRAINED_VERSION) -> None:
    """Call before reading anything else, whose form a later version may have changed."""
    if isinstance(version, bool) or not isinstance(version, int | np.integer) or version < 1:
        raise InputError(
            f"the format version {brief(repr(version))} is no positive integer, so the data is damaged"
        )
    if version > latest:
        raise InputError(f"the data has format version {version}, which needs a newer nx_ecc")


def stored_rules(state: dict[str, Any]) -> Rules:
    if state["version"] == FORMAT_VERSION:
        return NO_RULES
    if not state.keys() >= set(Rules._fields):
        raise InputError("the data has format version 2, but not its constraints, so it is damaged")
    with addressing(None):  # A fault here is in a field of the data, and not in the flag of that name.
        return Rules.checked(state["max_size"], state["disjoint"])


def graph_state(nodes: Nodes, rows: Rows, origin: str | None = None) -> dict[str, Any]:
    """What `restore` reads, for a pickle of labels and rows."""
    arrays = {"indptr": rows.indptr, "indices": rows.indices}
    return {"version": FORMAT_VERSION, "nodes": nodes.labels, **arrays, "origin": origin}


def restore(state: dict[str, Any], latest: int = FORMAT_VERSION) -> tuple[Nodes, Rows]:
    """The labels and rows of a stored graph or cover, checked so that no kernel reads out of bounds."""
    check_version(state["version"], latest)
    nodes, indptr, indices = Nodes(state["nodes"]), state["indptr"], state["indices"]
    whole = (
        indptr.ndim == indices.ndim == len(indptr[:1]) == 1
        and indptr.dtype.kind == indices.dtype.kind == "i"
        and (indptr[0], indptr[-1]) == (0, len(indices))
        and (indptr[1:] >= indptr[:-1]).all()
        and (not len(indices) or 0 <= indices.min() <= indices.max() < len(nodes))
    )
    if not whole:
        raise InputError("the stored arrays are damaged")
    with Run() as run:
        return nodes, Rows(np.array(indptr, np.int64), np.array(indices, np.int32)).sort(run)
