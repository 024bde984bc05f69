"""Reads the results of pairwise tests, in the forms that statistics libraries give them."""

import warnings
from collections.abc import Collection, Hashable, Iterable, Mapping, Sequence
from typing import Any, NamedTuple

import networkx as nx
import numpy as np

from .._core.audience import is_flag, option, setting
from .._core.run import Run, callers_level
from .._graph.edges import edge_pairs
from .._tables.table import Table, table_of
from .._tables.values import POINT_NUMBER
from ..cover import CliqueCover
from ..errors import InputError
from ..graph import CSRGraph, as_csr
from ..groups import GroupGraph
from . import matrices, tables
from .review import refuse_self_differences
from .roles import Roles, find_roles
from .verdicts import Verdicts


class Reading(NamedTuple):
    """The options that say how to take the data."""

    alpha: float
    missing: str
    labels: Collection[Hashable] | None
    columns: Sequence[int | str] | None
    known: Sequence[Any] = ()  # names of groups, from the means
    roles: Roles | None = None  # of a table that is a part of one
    context: str = ""  # opens each warning about such a part


def read_comparisons(data: Any, reading: Reading, run: Run) -> tuple[CSRGraph, Any]:
    """The graph of the pairs that do not differ, and the name of the column of p-values if there is one."""
    if isinstance(data, CliqueCover):
        raise InputError("data must be p-values or a graph, and this is a cover; pass cover.to_networkx()")
    verdicts = Verdicts(reading.labels, reading.alpha)
    if isinstance(data, Iterable) and not (hasattr(data, "__len__") or isinstance(data, Table)):
        data = list(data)
    if (
        isinstance(data, Mapping)
        and data
        and all(isinstance(k, str) and isinstance(v, list) for k, v in data.items())
    ):
        data = Table(list(data), list(zip(*data.values(), strict=True)))
    is_named = reading.columns is not None or reading.roles is not None
    if not is_named and hasattr(type(data), "iterrows") and matrices.is_matrix(data):
        matrices.read_frame(data, verdicts)
    elif (table := table_of(data)) is None:
        if is_named:
            raise ValueError(f"{option('columns')} applies only to a table with one row a pair")
        _read_other(data, verdicts, reading.known, run)
    elif is_named or not matrices.read_table(table, verdicts):
        _read_table(table, verdicts, reading)
    graph = verdicts.graph(reading.missing)
    for doubt in verdicts.doubts:
        warnings.warn(reading.context + doubt, stacklevel=callers_level())
    return graph, verdicts.p_column


def _read_table(table: Table, verdicts: Verdicts, reading: Reading) -> None:
    roles = reading.roles or find_roles(table, reading.columns, reading.alpha)
    if reading.columns is None:
        refuse_self_differences(table, roles, reading.alpha)
    try:
        term = table.names.index("Contrast") if "Contrast" in table.names else None  # pingouin's
        terms = set() if term is None or term in roles.groups else set(table.labels(term))
        if len(terms) > 1 and all(isinstance(t, str) and not POINT_NUMBER.fullmatch(t) for t in terms):
            raise InputError("the table mixes several values of Contrast")
        tables.read_rows(table, roles, verdicts, reading.known)
    except InputError as error:
        _refuse_several_tables(table, roles, reading.alpha, str(error))
        raise
    if gap := verdicts.gap(reading.missing):
        _refuse_several_tables(table, roles, reading.alpha, gap)


def _refuse_several_tables(table: Table, roles: Roles, alpha: float, fault: str) -> None:
    """If that explains the fault."""
    if (by := next(tables.explaining_columns(table, roles, alpha), None)) is not None:
        remedy = "pass" if is_flag("by") else "use compact_letter_displays with"
        split = setting("by", by[0] if len(by) == 1 else tuple(by))
        raise InputError(f"{fault}; the rows fall into several tables, so {remedy} {split}") from None


def _read_other(data: Any, verdicts: Verdicts, known: Sequence[Any], run: Run) -> None:
    if isinstance(data, nx.Graph | CSRGraph | GroupGraph):
        graph = as_csr(data, run)
        differs = np.ones((len(graph), len(graph)), np.bool_)
        u, v = edge_pairs(graph._rows).T
        differs[u, v] = differs[v, u] = False
        matrices.read_array(differs, list(graph.nodes), verdicts)
    elif hasattr(data, "groupsunique") and hasattr(data, "pvalues"):  # statsmodels' TukeyHSDResults
        groups = np.asarray(data.groupsunique).tolist()
        verdicts.add_groups(groups)
        for i, j, p in zip(*np.triu_indices(len(groups), 1), data.pvalues, strict=True):
            verdicts.add(groups[i], groups[j], p)
    elif hasattr(data, "pvalue") and hasattr(data, "statistic"):  # SciPy's
        matrices.read_array(data.pvalue, None, verdicts)
    elif isinstance(data, Mapping) or (hasattr(data, "index") and hasattr(data, "items")):
        tables.read_mapping(data, verdicts, known)
    elif isinstance(data, Iterable) and not isinstance(data, str | bytes):
        rows = data if isinstance(data, np.ndarray) else list(data)
        if tables.is_list_of_triples(rows):
            verdicts.may_be_flags = True
            for row in rows:
                verdicts.add(*row)
        else:
            matrices.read_array(rows, None, verdicts)
    else:
        raise TypeError(
            "data must be a matrix, a table, a path or a mapping of p-values, a Tukey result or a graph, "
            f"not {type(data).__name__}"
        )
