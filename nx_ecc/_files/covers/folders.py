"""A cover as a folder of Parquet files, as a cluster writes it, with a manifest that lists them."""

import json
import os
import re
from collections.abc import Iterable
from pathlib import Path

from ..._core.run import Run
from ..._core.wording import listed
from ...cover import CliqueCover
from ...errors import InputError
from ..parquet import load_parquet
from ..source import opened
from ..streams import Caps, naming_failure
from .tables import clique_lists, cover_of_lists

MANIFEST, VERSION = "_nx_ecc.json", 1  # other readers of Parquet pass over names that start so
NOTES = re.compile(r"[._][^=]*|(read_?me|licen[cs]e|notice)(\..*)?|.*\.(md|crc)", re.IGNORECASE)


def is_data(path: str) -> bool:
    """Of a path within a folder of tables."""
    return not any(map(NOTES.fullmatch, path.split("/")))


def manifest_of(parts: Iterable[str]) -> bytes:
    return json.dumps({"nx_ecc": "cover folder", "version": VERSION, "parts": list(parts)}, indent=1).encode()


def parts_in(manifest: bytes, folder: str) -> set[str]:
    with naming_failure(f"{folder}/{MANIFEST}", "the manifest of a cover"):
        facts = json.loads(manifest)
        if facts["version"] != VERSION:
            raise InputError(f"it has format version {facts['version']!r}, which this release does not know")
        return set(map(os.fspath, facts["parts"]))


def read_cover_folder(name: str, caps: Caps, run: Run) -> CliqueCover:
    folder = Path(name)
    found = (path.relative_to(folder).as_posix() for path in folder.rglob("*") if not path.is_dir())
    parts = sorted(filter(is_data, found))
    expected = parts_in((folder / MANIFEST).read_bytes(), name) if (folder / MANIFEST).exists() else set()
    if lost := sorted(expected.difference(parts)):
        raise InputError(f"{name}: the cover has lost its files {listed(lost)}")
    if not parts:
        raise IsADirectoryError(f"{name}: the folder holds no cover")
    lists = []
    for part in parts:
        with opened(folder / part, None, caps) as source, naming_failure(source.name, "a cover in Parquet"):
            lists.append(clique_lists(load_parquet(source)))
    with naming_failure(name, "a cover in Parquet"):
        return cover_of_lists(lists, run)
