"""The files behind a path, a folder, a glob or a URL."""

import os
import posixpath
from typing import Any, NamedTuple

from fsspec.core import url_to_fs

from .._files.covers.folders import is_data


class File(NamedTuple):
    fs: Any
    path: str


def located(where: Any, what: str) -> File:
    if not isinstance(where, str | os.PathLike):
        raise TypeError(f"{what}, not {type(where).__name__}")
    if not os.fspath(where):
        raise ValueError(f"{what}, not ''")
    return File(*url_to_fs(os.fsdecode(where)))


def files_at(place: File) -> list[File]:
    """Sorted, and without the notes and hidden files of a folder."""
    fs, path = place
    fs.invalidate_cache()
    is_glob = not fs.exists(path)
    paths = []
    for match in fs.glob(path) if is_glob else [path]:
        start = posixpath.dirname(match) if is_glob else match
        if not is_glob and not fs.isdir(match):
            return [place]
        found = fs.find(match) if fs.isdir(match) else [match]
        paths += [p for p in found if is_data(posixpath.relpath(p, start))]
    if not paths:
        raise FileNotFoundError(
            f"{path}: {'no such file or folder' if is_glob else 'the folder holds no data'}"
        )
    return [File(fs, path) for path in sorted(set(paths))]
