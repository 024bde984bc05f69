"""Recognises a cover file, and reads its names as a given graph has them."""

import io
import json
from collections.abc import Container, Sequence
from contextlib import suppress
from typing import Any

from .._core.run import Run
from ..cover import CliqueCover
from ..graph import CSRGraph
from .cover_json import read_json
from .cover_npz import read_npz
from .cover_tables import HEADER, read_parquet_cover, read_table_cover
from .cover_text import read_text_cover
from .pairs import PLAIN_INTEGER
from .source import PathOrFile, Source, opened
from .streams import Caps, naming_failure
from .unpacking import ZIP


def read_any_cover(source: Source, run: Run, names: Container[Any] = ()) -> CliqueCover:
    """A word or a number that is spelt as one of `names` is that name."""
    opening = source.opening

    def parsed(text: str) -> Any:
        return json.loads(text, parse_float=lambda word: word if word in names else float(word))

    with naming_failure(source.name, "a cover file"):
        if source.content.head.startswith(ZIP):
            return read_npz(source)
        if source.content.head.startswith(b"PAR1\x15"):
            return read_parquet_cover(source, run)
        if header := HEADER.match(opening):
            return read_table_cover(source, header[1] or header[2])
        is_object = opening.startswith("{") and not opening.startswith(
            ('{"frozenset"', '{"bytes"', '{"float"')
        )
        if (is_object and opening.split()[0] not in names) or (
            opening.startswith("[") and source.suffix == "json"
        ):
            return read_json(parsed(source.decode_whole(source.whole())))
        if opening.startswith("["):
            text = source.decode_whole(source.whole())
            with suppress(json.JSONDecodeError):
                if _is_list_of_cliques(document := parsed(text), text, source):
                    return read_json(document)
            with opened(_named(text.encode(), source.name)) as again:
                return read_text_cover(again, run, names)
        return read_text_cover(source, run, names)


def _is_list_of_cliques(document: list[Any], text: str, source: Source) -> bool:
    """As text, it would be one clique of one node, a tuple of tuples. We may have written that."""
    could_be_ours = text == json.dumps(document, ensure_ascii=False, separators=(",", ":")) + "\n"
    return all(isinstance(item, list) for item in document) and not (could_be_ours and source.suffix == "txt")


def _named(data: bytes, name: str) -> io.BytesIO:
    file = io.BytesIO(data)
    file.name = name
    return file


def read_cover_of(
    G: CSRGraph, path: PathOrFile, encoding: str | None, caps: Caps, run: Run
) -> Sequence[list[Any]]:
    """Another program's file does not say that its 7 is the text "7"; the graph does."""
    if encoding is not None:  # it is the graph's, and our own covers are UTF-8 whatever that is
        with opened(path, None, caps) as source:
            data, path = source.whole(), source.name
        with suppress(UnicodeDecodeError):
            encoding = encoding if "\0" in data.decode() else None
        path = _named(data, str(path).removesuffix(".gz").removesuffix(".bz2").removesuffix(".xz"))
    has_text = isinstance(G._nodes.labels, tuple)
    with opened(path, encoding, caps) as source:
        cover = read_any_cover(source, run, G.nodes if has_text else ())
    if not has_text and not any(isinstance(node, str) for node in cover.nodes):
        return cover
    renamed = {
        node: other for node in cover.nodes if node not in G.nodes and (other := _respelt(node)) in G.nodes
    }
    return [[renamed.get(node, node) for node in clique] for clique in cover] if renamed else cover


def _respelt(node: Any) -> Any:
    if isinstance(node, str):
        return int(node) if PLAIN_INTEGER.fullmatch(node) else node
    return str(node) if isinstance(node, tuple) else json.dumps(node, default=str)
