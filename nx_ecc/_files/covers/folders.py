"""A cover as a folder of Parquet files, as a cluster writes it, with a manifest that lists them."""

import json
import os
import re
import warnings
from collections.abc import Iterable
from typing import NamedTuple

from ..._core.run import Run, callers_level
from ..._core.wording import listed
from ..._storage.listing import is_litter, listing_of
from ..._storage.place import Place
from ...cover import CliqueCover
from ...errors import InputError
from ..parquet import load_parquet
from ..source import opened
from ..streams import Caps, naming_failure
from .tables import clique_lists, cover_of_lists

MANIFEST, VERSION = "_nx_ecc.json", 1  # other readers of Parquet pass over names that start so
# No other program names a file so: a part on remote storage, or a file that is still being written.
TAGGED = re.compile(r"part-\d+-nxecc-[0-9a-f]+\.parquet|\.nx-ecc-[0-9a-f]+")


class Manifest(NamedTuple):
    parts: list[str]
    replaced: list[str]  # an earlier cover's parts that have no tag, until they have been deleted

    def as_json(self) -> bytes:
        facts = {"nx_ecc": "cover folder", "version": VERSION, "parts": self.parts}
        return json.dumps(facts | ({"replaced": self.replaced} if self.replaced else {}), indent=1).encode()


class Contents(NamedTuple):
    """The paths within a folder, less litter."""

    manifest: Manifest | None
    ours: list[str]  # the cover's parts that are there, and any that a failed write has left
    others: list[str]


def part_name(shard: int) -> str:
    return f"part-{shard:05}.parquet"


def tagged(parts: Iterable[str]) -> dict[str, str]:
    """For each part, a name that no other cover has."""
    tag = os.urandom(6).hex()
    return {part: part.replace(".", f"-nxecc-{tag}.") for part in parts}


def manifest_in(folder: Place) -> Manifest | None:
    if not (file := folder / MANIFEST).exists():
        return None
    text = file.read()
    with naming_failure(file.name, "the manifest of a cover"):
        facts = json.loads(text)
        if facts["version"] != VERSION:
            raise InputError(f"it has format version {facts['version']!r}, which this release does not know")
        return Manifest(_file_names(facts["parts"]), _file_names(facts.get("replaced", ())))


def _file_names(listed_names: Iterable[str]) -> list[str]:
    """Sorted and distinct. Raises `TypeError` if a damaged manifest lists something other than text."""
    return sorted(set(map(os.fspath, listed_names)))


def contents_of(folder: Place) -> Contents:
    """The manifest is read first, since its parts were written before it."""
    manifest, sizes = manifest_in(folder), folder.files(may_enter=lambda _: False)
    named = set() if manifest is None else {*manifest.parts, *manifest.replaced}
    ours = {name for name in sizes if name in named or TAGGED.fullmatch(name)}
    others = sizes.keys() - ours - {MANIFEST}
    return Contents(manifest, sorted(ours), sorted(name for name in others if not is_litter(name)))


def parts_of(cover: Place) -> list[Place]:
    """Those of the manifest. Without one, all the data of a file, a folder or a glob."""
    manifest, ours, others = contents_of(cover) if cover.is_folder() else Contents(None, [], [])
    if manifest is None:
        if ours:
            raise InputError(f"{cover.name}: the cover was never finished, or has lost its {MANIFEST}")
        return listing_of(cover).files
    if lost := sorted(set(manifest.parts).difference(ours)):
        raise InputError(f"{cover.name}: the cover has lost its files {listed(lost)}")
    if not manifest.parts:
        raise InputError(f"{cover.name}: its {MANIFEST} lists no file")
    if strays := [name for name in others if name.endswith((".parquet", "/")) and name[0] not in "._"]:
        doubt = f"{cover.name}: {MANIFEST} does not list {listed(strays)}, so the cover was read without"
        warnings.warn(doubt, stacklevel=callers_level())
    return [cover / name for name in manifest.parts]


def read_cover_folder(folder: Place, caps: Caps, run: Run) -> CliqueCover:
    """If the cover is replaced meanwhile, the new one is read."""
    while True:
        manifest = manifest_in(folder)
        try:
            return _read_parts(folder, caps, run)
        except (InputError, FileNotFoundError):
            if manifest_in(folder) == manifest:
                raise


def _read_parts(folder: Place, caps: Caps, run: Run) -> CliqueCover:
    try:
        parts = parts_of(folder)
    except FileNotFoundError:
        raise IsADirectoryError(f"{folder.name}: the folder holds no cover") from None
    lists = []
    for part in parts:
        with (
            part.open() as stream,
            opened(stream, None, caps, name=part.name) as source,
            naming_failure(source.name, "a cover in Parquet"),
        ):
            lists.append(clique_lists(load_parquet(source)))
    with naming_failure(folder.name, "a cover in Parquet"):
        return cover_of_lists(lists, run)
