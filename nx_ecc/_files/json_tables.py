"""Tables in JSON, in the forms that pandas and other programs save."""

from collections.abc import Callable
from typing import Any

from .._tables.table import Table, table_of
from .json_text import batches_of, is_array


def table_in(document: Any, names_columns: Callable[[list[str]], bool]) -> Table | None:
    """An object of lists is a table only if `names_columns` says so of its keys."""
    if is_array(document):
        first = next(batches_of(document), [None])[0]
        return table_of(list(document)) if isinstance(first, dict) else None
    if not isinstance(document, dict) or not document:
        return None
    if {"schema", "data"} <= set(document):
        return table_in(document["data"], names_columns)
    if {"columns", "data"} <= set(document) <= {"columns", "index", "data"}:
        return _labelled(list(document["columns"]), list(document.get("index", [])), list(document["data"]))
    names, values = list(document), list(document.values())
    if all(map(is_array, values)):
        columns = list(map(list, values)) if names_columns(names) else []
        return Table(names, list(zip(*columns))) if len(set(map(len, columns))) == 1 else None
    if not all(isinstance(value, dict) and value and value.keys() == values[0].keys() for value in values):
        return None
    inner = list(values[0])
    if any(isinstance(cell, dict) for cell in values[0].values()):
        return None
    if set(inner) == set(names) or all(map(str.isdecimal, inner)):
        return _labelled(names, inner, [[column[row] for column in values] for row in inner])
    return table_of(values) if all(map(str.isdecimal, names)) else None


def _labelled(names: list[Any], index: list[Any], rows: list[Any]) -> Table:
    """The rows' labels are kept only if they are the columns' too, as in a matrix."""
    if set(map(str, index)) != set(map(str, names)):
        return Table(names, rows)
    return Table(["", *names], [[label, *row] for label, row in zip(index, rows, strict=True)])
