"""Recognises a cover file, and reads its names as a given graph has them."""

import io
import json
import os
import re
from collections.abc import Container, Iterator, Sequence
from contextlib import contextmanager, suppress
from typing import Any

from ..._core.audience import withholding
from ..._core.rows import Rows
from ..._core.run import Run
from ..._graph.nodes import Nodes
from ..._storage.local import LocalPlace
from ..._storage.place import Place
from ..._storage.urls import StorageOptions, check_storage_options, is_url, located
from ..._tables.fields import Options
from ..._tables.values import PLAIN_INTEGER
from ...cover import CliqueCover
from ...graph import CSRGraph
from ...groups import GroupGraph
from .. import parquet
from ..groups.formats import SHEET_TITLES
from ..groups.gmt import is_gmt, read_gmt
from ..groups.hif import is_hif, read_hif
from ..groups.tables import read_group_table
from ..json_text import UnclosedText, as_one_document, outline
from ..source import Source, opened
from ..streams import Caps, naming_failure
from ..unpacking import ZIP, Member
from .folders import read_cover_folder
from .foreign_text import PYTHON_LIST, has_separator, is_text_cover
from .json_form import read_json
from .npz import read_npz
from .tables import membership_separator, read_parquet_cover, read_table_cover
from .text import cover_from_lists, read_text_cover

# The command has these flags, but they are for its graph.
GRAPH_OPTIONS = ("member", "format", "columns", "text_labels", "max_members", "max_depth")


@contextmanager
def located_cover(path: Any, options: StorageOptions) -> Iterator[Any]:
    """A `Place` for a folder, an open file for any other URL, and otherwise `path` itself."""
    check_storage_options(options)
    if not is_url(path):
        is_folder = not hasattr(path, "read") and os.path.isdir(os.fsdecode(path))
        yield LocalPlace(os.fsdecode(path)) if is_folder else path
    elif (place := located(path, "path must be a path or a URL", options)).is_folder():
        yield place
    else:
        if not place.exists():
            place.files()  # This tells a missing bucket from a missing file.
        with place.open() as stream:
            yield stream


def read_cover_at(
    path: Any, encoding: str | None, caps: Caps, run: Run, names: Container[Any] = (), name: str | None = None
) -> CliqueCover:
    """A word or a number that is spelt as one of `names` is that name. `located_cover` gives `path`."""
    if isinstance(path, Place):
        return read_cover_folder(path, caps, run)
    sheet = Member(None, SHEET_TITLES, is_exact=True)
    with withholding(*GRAPH_OPTIONS), opened(path, encoding, caps, sheet, name) as source:
        source.read_as = "a cover"
        source.check_formulas()
        cover = _read_file(source, run, names)
    source.warn()
    return cover


def _read_file(source: Source, run: Run, names: Container[Any]) -> CliqueCover:
    opening = source.opening

    def parsed(text: str) -> Any:
        outline(data := as_one_document(text.encode()), run.meter())
        return json.loads(data, parse_float=lambda word: word if word in names else float(word))

    with naming_failure(source.name, "a cover file"):
        if source.content.head.startswith(ZIP):
            return read_npz(source)
        if source.content.head.startswith(parquet.MAGIC):
            return read_parquet_cover(source, run)
        if source.is_workbook or (PYTHON_LIST.match(opening) and opening.split()[0] not in names):
            return _read_lines(source, run, names)
        is_object = opening.startswith("{") and not opening.startswith(
            ('{"frozenset"', '{"bytes"', '{"float"')
        )
        is_list = opening.startswith("[") and source.suffix == "json"
        if is_list or (is_object and opening.split()[0] not in names):
            document = parsed(source.decode_whole(source.whole()))
            return _cover_of(*read_hif(source, document), run) if is_hif(document) else read_json(document)
        if opening.startswith("["):
            text = source.decode_whole(source.whole())
            with suppress(json.JSONDecodeError, UnclosedText):
                if _is_list_of_cliques(document := parsed(text), text, source):
                    return read_json(document)
            with opened(io.BytesIO(text.encode()), name=source.name) as again:
                return read_text_cover(again, run, names)
        return _read_lines(source, run, names)


def _read_lines(source: Source, run: Run, names: Container[Any]) -> CliqueCover:
    lines = [line for line in source.sample()[0][:200] if line.strip() and not line.lstrip().startswith(b"#")]
    if is_gmt(source):
        return _cover_of(*read_gmt(source, None), run, keeps_order=False)
    first_line = source.opening.splitlines()[0] if lines else ""
    if has_separator(first_line) and (separator := membership_separator(first_line)):
        return read_table_cover(source, separator)
    if source.is_workbook or not is_text_cover(lines, names, source.suffix):
        return _cover_of(*read_group_table(source, None, Options(), run), run, keeps_order=False)
    if (
        len(lines) > 2
        and lines[0].split() == [b"clique", b"node"]
        and all(line[:1].isdigit() for line in lines[1:])
    ):
        source.doubts.append(
            "its first line could be a header; if so, save it with commas between the fields"
        )
    return read_text_cover(source, run, names)


def _cover_of(nodes: Nodes, cliques: Rows, run: Run, keeps_order: bool = True) -> CliqueCover:
    """With `keeps_order`, the nodes are those given. Else each clique keeps the order of its members."""
    return (
        CliqueCover._of(nodes, cliques.sort(run))
        if keeps_order
        else cover_from_lists(list(nodes.pick_rows(cliques)))
    )


def _is_list_of_cliques(document: list[Any], text: str, source: Source) -> bool:
    """As text, it would be one clique of one node, a tuple of tuples. We may have written that."""
    could_be_ours = text == json.dumps(document, ensure_ascii=False, separators=(",", ":")) + "\n"
    is_table = bool(document) and all(isinstance(item, dict) and len(item) > 1 for item in document)
    return is_table or (
        all(isinstance(item, list) for item in document) and not (could_be_ours and source.suffix == "txt")
    )


def read_cover_of(
    G: CSRGraph | GroupGraph, path: Any, encoding: str | None, caps: Caps, run: Run
) -> Sequence[list[Any]]:
    """Another program's file does not say that its 7 is the text "7"; the graph does."""
    name = None
    # The encoding is the graph's, and our own covers are UTF-8 whatever that is.
    if encoding is not None and not isinstance(path, Place):
        with opened(path, None, caps) as source:
            data = source.whole()
        with suppress(UnicodeDecodeError):
            encoding = encoding if "\0" in data.decode() else None
        path, name = io.BytesIO(data), re.sub(r"\.(gz|bz2|xz)$", "", source.name)
    has_text = isinstance(G._nodes.labels, tuple)
    cover = read_cover_at(path, encoding, caps, run, G.nodes if has_text else (), name)
    if not has_text and not any(isinstance(node, str | tuple) for node in cover.nodes):
        return cover

    def respelt(node: Any) -> Any:
        return other if node not in G.nodes and (other := _respelt(node)) in G.nodes else node

    # A printed list, such as "[0, 1, 2]", is read as one node: a tuple.
    if cover.assignments == len(cover) and all(
        isinstance(v, tuple) and respelt(v) not in G.nodes for v in cover.nodes
    ):
        return [list(map(respelt, members)) for (members,) in cover]
    renamed = {node: other for node in cover.nodes if (other := respelt(node)) is not node}
    return [[renamed.get(node, node) for node in clique] for clique in cover] if renamed else cover


def _respelt(node: Any) -> Any:
    if isinstance(node, str):
        return int(node) if PLAIN_INTEGER.fullmatch(node) else node
    return str(node) if isinstance(node, tuple) else json.dumps(node, default=str)
