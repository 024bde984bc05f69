"""Which files of a folder or a glob hold data, and which are passed over."""

import posixpath
import re
from collections.abc import Sequence
from fnmatch import fnmatchcase
from typing import NamedTuple

from .._core.wording import counted, listed
from .place import Place, Sizes

MAGIC = re.compile(r"[*?[]")
# Spark, Hadoop and Arrow hide their own files so. A partition, such as `_id=7`, is not hidden.
HIDDEN = re.compile(r"\..*|_[^=]*")
# What an operating system or a storage tool leaves in any folder that it sees.
LITTER = re.compile(r"\.DS_Store|\._.*|Thumbs\.db|desktop\.ini|.*_\$folder\$|\..*\.crc", re.IGNORECASE)
NOT_A_TABLE = r"(?!.*\.(csv|tsv|parquet|parq|pq|edges|edgelist|gz|bz2|xz|zip)$)"
NOTE = re.compile(rf"{NOT_A_TABLE}((?i:read_?me)|LICEN[CS]E|NOTICE)(\..*)?|.*\.(?i:md|rst|crc)")
NOTE_OR_DATA = re.compile(rf"{NOT_A_TABLE}(licen[cs]e|notice)(\..*)?", re.IGNORECASE)
NOTE_FOLDER = re.compile(r"(?i:read_?me)|LICEN[CS]ES?")
OPENING_BYTES = 4096  # They show whether such a file is prose or a table.
NAMED_SKIPS = 40  # Up to so many skipped names are given, and the others are counted.


class Listing(NamedTuple):
    folder: Place  # the one that was named, or the last before a glob's first wildcard
    files: list[Place]  # sorted
    skipped: list[str]  # paths within the folder; that of a folder ends in a slash

    def remarks(self) -> list[str]:
        """What was skipped, in words. Litter comes last, since there may be some for each file."""
        names = sorted(self.skipped, key=lambda name: (is_litter(name), name))
        count = f" ({counted(len(names), 'name')})" if len(names) > NAMED_SKIPS else ""
        return [f"skipped {listed(names, NAMED_SKIPS)}{count}"] if names else []


def is_litter(path: str) -> bool:
    return bool(LITTER.fullmatch(posixpath.basename(path)))


def listing_of(place: Place) -> Listing:
    """A file that is named by itself is always data. A path is a glob only if nothing has that name."""
    if place.is_file():
        return Listing(place.parent, [place], [])
    folder, pattern = (place, []) if place.exists() else _split_glob(place)
    sizes = folder.files(lambda name: _fits(name, pattern, True) and not _skipped_folder(f"{name}/", pattern))
    sizes = {name: size for name, size in sizes.items() if _fits(name, pattern, name.endswith("/"))}
    markers, kept, skipped = _folder_markers(sizes), list[Place](), set[str]()
    for name in sorted(sizes):
        if hidden := _skipped_folder(name, pattern):
            skipped.add(hidden)
        elif name in markers or _is_no_data(folder / name, pattern):
            skipped.add(name)
        else:
            kept.append(folder / name)
    listing = Listing(folder, kept, sorted(skipped))
    if not kept:
        fault = "the folder holds no data" if place.exists() else "no such file or folder"
        raise FileNotFoundError("; ".join([f"{place.name}: {fault}", *listing.remarks()]))
    return listing


def _folder_markers(sizes: Sizes) -> set[str]:
    """The empty objects that stand for folders. An empty file with a suffix may be data that was lost."""
    if not any(sizes.values()):
        return set()
    folders = {name[: slash.start()] for name in sizes for slash in re.finditer("/", name)}
    empty = [name for name, size in sizes.items() if not size and not name.endswith("/")]
    return {name for name in empty if name in folders or re.fullmatch(r"[^.]*|.*=.*", name.split("/")[-1])}


def _split_glob(place: Place) -> tuple[Place, list[str]]:
    """A folder that exists is taken by its name, even if that has brackets."""
    parts = place.path.split("/")
    wild = [at for at, part in enumerate(parts) if MAGIC.search(part)] or [len(parts)]
    first = next((at for at in wild[:0:-1] if place.at("/".join(parts[:at])).exists()), wild[0])
    pattern = re.sub(r"\*\*(?=[^/])", "**/*", "/".join(parts[first:]))
    root = "/" if place.path.startswith("/") else ""
    return place.at("/".join(parts[:first]) or root), pattern.split("/") if pattern else []


def _fits(path: str, pattern: Sequence[str], is_folder: bool) -> bool:
    """Does the glob match it, or a folder above it? A folder also fits if something within it could."""
    if not pattern:
        return True
    if not path:
        return is_folder
    first, _, rest = path.partition("/")
    if pattern[0] == "**":
        return _fits(path, pattern[1:], is_folder) or _fits(rest, pattern, is_folder)
    return fnmatchcase(first, pattern[0]) and _fits(rest, pattern[1:], is_folder)


def _is_hidden(name: str, pattern: Sequence[str]) -> bool:
    """A glob that spells out the dot or the underscore asks for such names."""
    is_asked_for = any(part[:1] == name[:1] and fnmatchcase(name, part) for part in pattern)
    return bool(HIDDEN.fullmatch(name)) and not is_asked_for


def _skipped_folder(path: str, pattern: Sequence[str]) -> str | None:
    parts = path.split("/")[:-1]
    depth = next(
        (at for at, part in enumerate(parts, 1) if _is_hidden(part, pattern) or NOTE_FOLDER.fullmatch(part)),
        None,
    )
    return None if depth is None else "/".join(parts[:depth]) + "/"


def _is_no_data(file: Place, pattern: Sequence[str]) -> bool:
    name = posixpath.basename(file.path)
    if is_litter(name) or _is_hidden(name, pattern) or NOTE.fullmatch(name):
        return True
    return bool(NOTE_OR_DATA.fullmatch(name)) and _is_prose(file)


def _is_prose(file: Place) -> bool:
    """A table has as many fields on each line. A lone line of words, such as "MIT License", is no table."""
    with file.open() as stream:
        opening = stream.read(OPENING_BYTES)
    if opening.startswith((b"PAR1", b"\x1f\x8b")):
        return False
    lines = opening.splitlines()[: -1 if len(opening) == OPENING_BYTES else None]
    rows = [line for line in lines if line.strip() and line[:1] not in b"#%"]
    if len(rows) == 1:
        return not re.fullmatch(rb"[\d\s.]+|\S+([,;\t]\S+)+", rows[0].strip())
    widths = ({len(row.split(mark)) for row in rows} for mark in (None, b",", b";", b"\t"))
    return not any(len(found) == 1 and found != {1} for found in widths)
