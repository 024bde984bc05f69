"""Folders named like ``person=ann``, in which Spark and Arrow keep a column of the files below."""

import re
from collections.abc import Sequence
from typing import Any, TypeAlias
from urllib.parse import unquote

from .._storage.listing import Listing
from .._tables.edge_columns import Column, as_option, columns_of, undecided
from .._tables.names import MEMBER_LIKE, Pair, end_pairs, names_a
from .._tables.values import PLAIN_INTEGER
from ..errors import InputError

# For each key, its value in each file. A file that is in no such folder, or in that of nulls, has None.
Partitions: TypeAlias = dict[str, list[str | None]]
SampleRows: TypeAlias = Sequence[Sequence[str]]
FOLDER = re.compile(r"([^=]+)=(.*)", re.DOTALL)
NULL = "__HIVE_DEFAULT_PARTITION__"


def partitions_of(listing: Listing) -> Partitions:
    """Keys count below the named folder, and in any unbroken run of partitions that ends with it."""
    above = listing.folder.plain_path.split("/")
    while above and FOLDER.fullmatch(above[-1]):
        above.pop()
    found = Partitions()
    for number, file in enumerate(listing.files):
        for match in filter(None, map(FOLDER.fullmatch, file.plain_path.split("/")[len(above) : -1])):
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


def with_keys(partitions: Partitions, names: Sequence[str]) -> list[str]:
    """A file's columns, and then the keys that are not among them. That is the order in pandas too."""
    return [*names, *(key for key in partitions if key not in names)]


def named_ends(partitions: Partitions, names: Sequence[str]) -> Pair | None:
    """Among a file's columns and then the keys, a pair that is named like two ends and includes a key."""
    pairs = end_pairs(with_keys(partitions, names))
    return pairs[0] if pairs and max(pairs[0]) >= len(names) else None


def check_named_ends(partitions: Partitions, names: Sequence[str], rows: SampleRows, ends: Pair) -> None:
    """A key such as `source=twitter` is no end, if the files have two columns that could be."""
    table = [*columns_of(names, rows)[: len(names)], *_key_columns(partitions, names)]
    usable = [c for c in range(len(names)) if _could_hold_nodes(table[c])]
    own_pairs = end_pairs(names)
    if own_pairs or (len(usable) > 1 and not table[ends[0]].shares_nodes(table[ends[1]])):
        own_pair = own_pairs[0] if own_pairs else (usable[0], usable[1])
        raise undecided(with_keys(partitions, names), ends, own_pair)


def review_partitions(
    partitions: Partitions, names: Sequence[str], rows: SampleRows, pair: Pair, advice: str = ""
) -> list[str]:
    """Two columns of the files were guessed to hold the nodes. Raises if a key more likely holds one end.

    The message advises naming the key in `columns`, unless `advice` gives another way out.
    """
    if set(pair) in map(set, end_pairs(names)):
        return []
    table = columns_of(names, rows)
    first, second = table[pair[0]], table[pair[1]]
    usable = [c for c in pair if _could_hold_nodes(table[c])]
    are_alike, share_nodes = len(usable) == 2 and first.kind == second.kind, first.shares_nodes(second)
    for key in filter(_could_hold_nodes, _key_columns(partitions, names)):
        # A single value, as in "seed=1", may be a node's id by chance.
        linked = [c for c in usable if len(key.values) > 1 and key.shares_nodes(table[c])]
        is_named_so = names_a(MEMBER_LIKE, key.name) and not share_nodes
        if are_alike and not (linked or is_named_so):
            continue
        with_key = as_option((len(names), (linked or usable or pair)[0]), [*names, str(key.name)])
        doubt = (
            f"the folders are named by {key.name!r}, which could be one end of each edge; if it is, "
            f"{advice or f'pass {with_key}'}, and if not, pass {as_option(pair, names)}"
        )
        if not (are_alike and share_nodes):
            raise InputError(doubt)
        return [doubt]
    return []


def _key_columns(partitions: Partitions, names: Sequence[str]) -> list[Column]:
    return [Column(key, [v or "" for v in values]) for key, values in partitions.items() if key not in names]


def _could_hold_nodes(column: Column) -> bool:
    return not (column.is_named_otherwise or column.is_index or column.kind == "measure")
