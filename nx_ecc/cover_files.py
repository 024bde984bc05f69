"""`write_cover` and `read_cover`."""

import io
import json
import os
from collections.abc import Callable, Iterator
from contextlib import suppress
from functools import partial
from graphlib import CycleError, TopologicalSorter
from itertools import islice, pairwise
from typing import IO, Any

import numpy as np

from ._files.atomic import saving
from ._files.label_text import from_json, json_word, read_words, text_word, to_json
from ._files.source import PathOrFile, Source, opened
from ._kernels.ids import number_ids
from ._kernels.parsing import BadLine, format_rows, parse_rows
from ._kernels.rows import Rows, concatenate
from ._nodes import Nodes
from ._options import check_choice
from ._run import Run
from .cover import CliqueCover, CoverLike
from .errors import InputError

FORMATS = ("text", "json", "npz")
FACTS = ("version", "objective", "lower_bound", "singletons", "stats")
ROWS_AT_ONCE = 1 << 14


def write_cover(cover: CoverLike, path: PathOrFile, *, format: str | None = None) -> None:
    """Save a cover. A file at `path` is replaced whole or not at all.

    Parameters
    ----------
    cover : CliqueCover or iterable of iterables of nodes
        Nodes may be strings, numbers, bytes, and tuples and frozensets of those.
    path : path or file object
        A name that ends in ``.gz``, ``.bz2`` or ``.xz`` is compressed.
    format : {"text", "json", "npz"}, optional
        By default that of the suffix, or else text: one clique a line. The other two also keep the
        nodes, the bound and `stats`. ``"npz"`` suits huge covers, and holds no pickle.

    Examples
    --------
    >>> nx_ecc.write_cover([["a", "b c"], [7, "7"]], "cover.txt")
    >>> print(open("cover.txt").read(), end="")
    a "b c"
    7 "7"
    """
    name = str(getattr(path, "name", "")) if hasattr(path, "write") else os.fsdecode(path)
    format = format_for(name, format)
    if not isinstance(cover, CliqueCover):
        cover = _from_lists([list(clique) for clique in cover])
    if not hasattr(path, "write"):
        with saving(name) as stream:
            return write_cover(cover, stream, format=format)
    output: Any = path
    is_text = isinstance(output, io.TextIOBase)
    if format == "npz":
        if is_text:
            raise ValueError("the npz format needs a file opened in binary mode")
        return _write_npz(cover, output)
    for piece in _text(cover) if format == "text" else _json(cover):
        output.write(piece.decode() if is_text else piece)


def format_for(name: str, format: str | None) -> str:
    if format is None:
        suffixes = name.lower().split(".")[1:]
        suffixes = suffixes[:-1] if suffixes[-1:] in (["gz"], ["bz2"], ["xz"]) else suffixes
        return suffixes[-1] if suffixes[-1:] in (["json"], ["npz"]) else "text"
    check_choice("format", format, FORMATS)
    return format


def _joined(cover: CliqueCover, word: Callable[[Any], str], within: str, between: str) -> Iterator[bytes]:
    rows, labels = cover._rows, cover._nodes.labels
    if isinstance(labels, np.ndarray) and labels.dtype == np.int64:
        for first in range(0, len(rows), ROWS_AT_ONCE):
            end = min(first + ROWS_AT_ONCE, len(rows))
            text = format_rows(rows, first, end, labels, within.encode(), between.encode())
            yield between.encode() + text if first else text
        return
    lines = map(within.join, Nodes(tuple(map(word, cover.nodes))).pick_rows(rows))
    for first in range(0, len(rows), ROWS_AT_ONCE):
        yield (between * (first > 0) + between.join(islice(lines, ROWS_AT_ONCE))).encode()


def _text(cover: CliqueCover) -> Iterator[bytes]:
    if len(cover):
        yield from _joined(cover, text_word, " ", "\n")
        yield b"\n"


def _facts(cover: CliqueCover) -> dict[str, Any]:
    state = cover.__getstate__()
    return {"format": "nx_ecc cover", **{name: state[name] for name in FACTS}, "is_optimal": cover.is_optimal}


def _json(cover: CliqueCover) -> Iterator[bytes]:
    nodes = ", ".join(map(json_word, cover.nodes))
    yield f'{json.dumps(_facts(cover))[:-1]},\n"nodes": [{nodes}],\n"cliques": [\n'.encode()
    if len(cover):
        yield b"["
        yield from _joined(cover, json_word, ", ", "],\n[")
        yield b"]\n"
    yield b"]}\n"


def _write_npz(cover: CliqueCover, file: IO[bytes]) -> None:
    facts = _facts(cover)
    arrays: dict[str, Any] = {"version": facts["version"], "indptr": cover.indptr, "indices": cover.indices}
    if isinstance(cover._nodes.labels, np.ndarray):
        arrays["nodes"] = cover._nodes.labels
    else:
        facts["nodes"] = [to_json(label) for label in cover.nodes]
    np.savez(file, facts=np.frombuffer(json.dumps(facts).encode(), np.uint8), **arrays)


def read_cover(path: PathOrFile, *, encoding: str | None = None) -> CliqueCover:
    """Load a cover in any format of `write_cover`, or a JSON list of lists.

    The cover is not checked against a graph, and a stored bound is taken on trust.

    Raises
    ------
    ValueError
        If the file is damaged, or has a format version that this release does not know.

    Examples
    --------
    >>> cover = nx_ecc.greedy_clique_cover(nx.karate_club_graph())
    >>> nx_ecc.write_cover(cover, "karate.npz")
    >>> nx_ecc.read_cover("karate.npz") == cover
    True
    """
    with Run() as run, opened(path, encoding) as source:
        opening = source.content.head.decode(source.encoding, "ignore").lstrip("\ufeff \t\r\n")
        try:
            if source.content.head.startswith(b"PK\x03\x04"):
                return _read_npz(source)
            is_ours = opening.startswith("{") and not opening.startswith(
                ('{"frozenset"', '{"bytes"', '{"float"')
            )
            if is_ours or (opening.startswith("[") and format_for(source.name, None) == "json"):
                return _read_json(json.loads(source.whole().decode(source.encoding).lstrip("\ufeff")))
            return _read_text(source, run)
        except (InputError, MemoryError, OSError):
            raise
        except Exception as error:  # of zipfile, json or NumPy
            raise source.error(f"this is no cover file, or it is damaged ({error!r})") from error


def _restored(facts: dict[str, Any], labels: Any, rows: Any) -> CliqueCover:
    cover = object.__new__(CliqueCover)
    cover.__setstate__({**facts, "nodes": labels, "indptr": rows["indptr"], "indices": rows["indices"]})
    return cover


def _check_version(version: Any) -> None:
    if version != 1:
        raise InputError(f"the file has format version {version}, which needs a newer nx_ecc")


def _read_npz(source: Source) -> CliqueCover:
    with np.load(io.BytesIO(source.whole()), allow_pickle=False) as arrays:
        _check_version(arrays["version"])
        facts = json.loads(arrays["facts"].tobytes())
        labels = tuple(map(from_json, facts["nodes"])) if "nodes" in facts else arrays["nodes"]
        return _restored(facts, labels, arrays)


def _read_json(document: Any) -> CliqueCover:
    if isinstance(document, list):
        return _from_lists([list(map(from_json, clique)) for clique in document])
    _check_version(document["version"])
    nodes = Nodes.given(map(from_json, document["nodes"]))
    rows = nodes.number((map(from_json, clique) for clique in document["cliques"]), "the cover")
    return _restored(document, nodes.labels, {"indptr": rows.indptr, "indices": rows.indices})


def _read_text(source: Source, run: Run) -> CliqueCover:
    """Small non-negative integers go through the kernel, for as long as the lines hold nothing else."""
    parse = partial(parse_rows, comment=ord("#"), skip=0, stride=1, low=0, high=2**31 - 1)
    parts: list[Rows] = []
    try:
        for rows in source.parsed(parse, run, run.workers):
            parts.append(Rows(np.unique(rows.indptr), rows.indices))  # less blank lines
    except BadLine:
        first_line = source.line
        lists = [row.tolist() for rows in parts for row in np.split(rows.indices, rows.indptr[1:])[:-1]]
        for number, line in enumerate(io.StringIO(source.text(), None), first_line):
            try:
                lists.append([] if line.lstrip().startswith("#") else read_words(line))
            except (ValueError, KeyError, TypeError) as error:
                raise source.error(f"cannot read {line[:80].strip()!r}: {error}", number) from None
        return _from_lists([labels for labels in lists if labels])
    rows = concatenate(parts)
    ids, places = number_ids(rows.indices, run)
    if len(rows) < 1 << 16:
        return _from_lists(list(Nodes(ids).pick_rows(Rows(rows.indptr, places))))
    return CliqueCover._of(Nodes(ids), Rows(rows.indptr, places).sort(run))


def _from_lists(cliques: list[list[Any]]) -> CliqueCover:
    """The nodes get an order that every clique follows, if there is one."""
    labels = tuple(dict.fromkeys(label for clique in cliques for label in clique))
    before: dict[Any, list[Any]] = {label: [] for label in labels}
    for clique in cliques:
        for earlier, later in pairwise(clique):
            before[later].append(earlier)
    with suppress(CycleError):
        labels = tuple(TopologicalSorter(before).static_order())
    with Run() as run:
        return CliqueCover._of(nodes := Nodes(labels), nodes.number(cliques, "the cover").sort(run))
