"""Puts a finished cover in its place. Whichever step fails, no reader of the manifest sees a part of one."""

import os
import warnings
from contextlib import suppress

from .._core.run import callers_level
from .._files.covers.folders import MANIFEST, TAGGED, Manifest, contents_of, tagged
from .._storage.local import LocalPlace
from .._storage.place import Place
from .._storage.remote import RemotePlace
from .scratch import Scratch

NEW, OLD = "new", "old"  # in the scratch folder


def checked_output(output: Place) -> Place:
    """Raises unless nothing is there, or an empty folder, or a cover of ours and nothing else."""
    if isinstance(output, RemotePlace):
        if output.has_buckets and "/" not in output.path:
            raise ValueError(f"{output.name} is the root of a bucket; name a folder within it")
        if output.is_web:
            raise ValueError(f"{output.name} is on the web, where no folder can be written")
    else:
        output = LocalPlace(output.identity)
        if not output.parent.is_folder():
            raise FileNotFoundError(f"{output.parent.name}: no such folder, to hold the output")
        if output.path == LocalPlace(".").identity or os.path.ismount(output.path):
            raise ValueError(
                f"{output.name} is in use as a working folder or a mount; name a new folder within it"
            )
    _replaceable_parts(output)
    return output


def _replaceable_parts(output: Place) -> list[str]:
    if output.is_file():
        raise FileExistsError(f"{output.name} is a file, and the output is a folder; name a new one")
    _, ours, others = contents_of(output)
    if others:
        raise FileExistsError(
            f"{output.name} holds {others[0].rstrip('/')!r}, which nx_ecc did not write, so it is not "
            "replaced; name a new folder"
        )
    return ours


def publish(scratch: Scratch, parts: list[str], output: Place) -> None:
    """The output is checked again, since it may have changed while the cover was made."""
    old_parts = _replaceable_parts(output)
    if isinstance(output, RemotePlace):
        _publish_by_manifest(scratch.folder / NEW, parts, output, old_parts)
    else:
        _write_manifest(scratch.folder / NEW, Manifest(parts, []))
        _publish_by_renaming(scratch, output)


def _write_manifest(folder: Place, manifest: Manifest) -> None:
    (folder / MANIFEST).write(lambda file: file.write(manifest.as_json()))


def _publish_by_renaming(scratch: Scratch, output: Place) -> None:
    new, old = scratch.folder / NEW, scratch.folder / OLD
    try:
        with output.naming("replace"):
            if output.exists():
                os.rename(output.path, old.path)
            os.rename(new.path, output.path)
    except BaseException:
        if old.exists() and not output.exists():
            scratch.is_kept = True  # For now it holds the only covers.
            with old.naming("move back the earlier cover, which is now"):
                os.rename(old.path, output.path)
            scratch.is_kept = False
        raise


def _publish_by_manifest(new: Place, parts: list[str], output: RemotePlace, old_parts: list[str]) -> None:
    """The one write of the manifest changes the cover.

    That write may take effect although it reports a failure, so after one, both covers' parts must stay.
    """
    names = tagged(parts)
    output.make_folder()
    try:
        output.copy_from(new, names)
    except BaseException:
        with suppress(OSError):
            output.delete(list(names.values()))
        raise
    manifest = Manifest(list(names.values()), [name for name in old_parts if not TAGGED.fullmatch(name)])
    _write_manifest(output, manifest)
    try:
        output.delete(old_parts)
        if manifest.replaced:  # A later file of such a name is not ours.
            _write_manifest(output, manifest._replace(replaced=[]))
    except OSError as error:
        warnings.warn(
            f"the new cover is in place, but files of the old one may remain ({error}). nx_ecc passes over "
            f"them; for other readers of Parquet, keep only the parts that {MANIFEST} lists",
            RuntimeWarning,
            callers_level(),
        )
