"""Folders named like ``person=ann``, in which Spark and Arrow keep a column of the files below."""

import re
from collections.abc import Sequence
from typing import Any, TypeAlias
from urllib.parse import unquote

from .._storage.listing import Listing
from .._tables.edge_columns import Column, as_option, columns_of
from .._tables.names import Pair, end_pairs
from .._tables.values import PLAIN_INTEGER
from ..errors import InputError

# For each key, its value in each file. A file that is in no such folder, or in that of nulls, has None.
Partitions: TypeAlias = dict[str, list[str | None]]
FOLDER = re.compile(r"([^=]+)=(.*)", re.DOTALL)
NULL = "__HIVE_DEFAULT_PARTITION__"


def partitions_of(listing: Listing) -> Partitions:
    """The folder that the caller named may itself be a partition, but one further up, past others, is not."""
    above = listing.folder.path.split("/")
    while above and FOLDER.fullmatch(above[-1]):
        above.pop()
    found = Partitions()
    for number, file in enumerate(listing.files):
        for match in filter(None, map(FOLDER.fullmatch, file.path.split("/")[len(above) : -1])):
            if (key := unquote(match[1])) not in found:
                found[key] = [None] * len(listing.files)
            found[key][number] = None if match[2] == NULL else unquote(match[2])
    return found


def key_values(partitions: Partitions, names: Sequence[str], file_count: int) -> list[dict[str, Any]]:
    """For each file, its values of the keys among these names. They are integers if all of them can be."""
    used = {key: values for key, values in partitions.items() if key in names}
    texts = {value for values in used.values() for value in values if value is not None}
    are_integers = all(PLAIN_INTEGER.fullmatch(text) and abs(int(text)) < 2**63 for text in texts)
    typed: dict[str | None, Any] = {text: int(text) if are_integers else text for text in texts}
    return [{key: typed.get(values[at]) for key, values in used.items()} for at in range(file_count)]


def review_partitions(
    partitions: Partitions, names: Sequence[str], rows: Sequence[Sequence[str]], pair: Pair, advice: str = ""
) -> list[str]:
    """Two columns of the files were guessed to hold the nodes. Raises if a key more likely holds one end.

    `advice` stands in for that to name the key among the columns.
    """
    table = columns_of(names, rows)
    own = {c: table[c] for c in pair}
    is_named_so = set(pair) in map(set, end_pairs(names))
    for key, values in partitions.items():
        column = Column(key, [value or "" for value in values])
        if key in names or is_named_so or column.is_named_otherwise:
            continue
        usable = [c for c in own if not own[c].is_named_otherwise and own[c].kind != "measure"]
        are_sound = len(usable) == 2 and own[pair[0]].kind == own[pair[1]].kind
        linked = [c for c in usable if column.kind == own[c].kind and column.shares_nodes(own[c])]
        if are_sound and not linked:
            continue
        with_key = as_option((len(names), (linked or usable or pair)[0]), [*names, key])
        doubt = (
            f"the folders are named by {key!r}, which could be one end of each edge; if it is, "
            f"{advice or f'pass {with_key}'}, and if not, pass {as_option(pair, names)}"
        )
        if not (are_sound and own[pair[0]].shares_nodes(own[pair[1]])):
            raise InputError(doubt)
        return [doubt]
    return []
