"""GMT, the format of gene sets: a name, a description and the members on each line, between tabs."""

import re
from collections.abc import Iterable, Iterator
from itertools import chain

import numpy as np

from ..._core.rows import Rows
from ..._core.wording import brief
from ..._graph.nodes import Nodes
from ..._tables.label_review import review_labels
from ..._tables.spreadsheets import as_cell
from ...errors import InputError
from ..source import Source
from ..typed_labels import typed_nodes

ADDRESS = re.compile(rb"https?://\S+")
# The description of our own sets, if their names would otherwise come back as integers.
TEXT_IDS = "ids are text"


def is_gmt(source: Source) -> bool:
    """By its name, or by descriptions that are all web addresses or "na", on lines of different lengths."""
    rows = [line.rstrip().split(b"\t") for line in source.sample()[0][:100] if line.strip()]
    if not rows or source.is_workbook or not any(len(row) > 1 for row in rows):
        return False
    has_descriptions = all(
        len(row) > 2
        and (ADDRESS.fullmatch(row[1]) or row[1].lower() in (b"na", TEXT_IDS.encode()))
        and not ADDRESS.fullmatch(row[0])
        for row in rows
    )
    return source.suffix == "gmt" or (has_descriptions and len(set(map(len, rows))) > 1)


def read_gmt(source: Source, as_text: bool | None) -> tuple[Nodes, Rows]:
    """The format has neither quotes nor comments."""
    groups, first_line = [], source.line
    for number, line in enumerate(re.split("\r\n?|\n", source.text()), first_line):
        if not line.strip():
            continue
        if "\t" not in line:
            raise source.error(f"cannot read {brief(repr(line))}: GMT has tabs between its fields", number)
        _, description, *members = (cell.strip(" ") for cell in line.split("\t"))
        groups.append(list(filter(None, members)))
        if description == TEXT_IDS and as_text is None:
            as_text = True
    labels = Nodes(tuple(dict.fromkeys(chain.from_iterable(groups))))
    rows = labels.number(groups, "the file")
    nodes, place = typed_nodes(source, labels[:], np.ones(len(labels), np.bool_), as_text)
    if as_text is None and isinstance(nodes.labels, tuple):
        source.doubts += review_labels(nodes[:])
    source.notes.insert(0, "GMT")
    return nodes, Rows(rows.indptr, place[rows.indices])


def check_gmt_nodes(names: Iterable[str]) -> None:
    """GMT has no escapes, and is often opened in a spreadsheet."""
    for name in names:
        if not name or name != name.strip(" ") or re.search("[\t\r\n]", name) or as_cell(name) != name:
            raise InputError(
                f"GMT cannot hold the node {brief(repr(name))}, which is empty, has a tab, a line break or "
                "outer blanks, or would be a formula in a spreadsheet; write the cover as JSON or HIF"
            )


def gmt_pieces(groups: Iterable[list[object]], has_text_ids: bool) -> Iterator[bytes]:
    description = TEXT_IDS if has_text_ids else "na"
    for number, members in enumerate(groups):
        yield "\t".join([f"clique_{number}", description, *map(str, members)]).encode() + b"\n"
