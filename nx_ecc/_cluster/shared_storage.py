"""Finds a folder for temporary files, and checks that the workers reach it and the input."""

import errno
from collections.abc import Iterator
from contextlib import contextmanager, suppress

from .._storage.place import Place
from .scratch import Scratch
from .stages import Stages

SHARE = "use storage that all share, under one path"
SET_TMPDIR = "nothing can be written beside the cover, so set TMPDIR to a folder that all share"


@contextmanager
def shared_scratch(stages: Stages, places: list[Place], inputs: list[Place]) -> Iterator[Scratch]:
    """In the first of these folders where the client can write. If several, the last is the system's."""
    scratch = _created(places)
    try:
        is_elsewhere = len(places) > 1 and scratch.folder.parent.name == places[-1].name
        advice = SET_TMPDIR if is_elsewhere else SHARE
        for worker, error in stages.ask_workers(_fault, scratch, inputs, advice).items():
            if error is not None:
                raise OSError(error[0], f"the worker {worker} {error[1]}")
        yield scratch
    finally:
        scratch.remove()


def _created(places: list[Place]) -> Scratch:
    scratch = Scratch(places[0])
    try:
        scratch.create()
    except BaseException as error:
        with suppress(OSError):
            scratch.folder.delete_folder()
        if len(places) == 1 or not isinstance(error, OSError):
            raise
        return _created(places[1:])
    return scratch


def _fault(scratch: Scratch, inputs: list[Place], advice: str) -> tuple[int | None, str] | None:
    """The number of an error on this worker, and what it cannot do."""
    for file in inputs:
        try:
            file.open().close()
        except OSError as error:
            return error.errno, f"{error.strerror}; {SHARE}"
    try:
        scratch.save("probe")
    except OSError as error:
        if error.errno != errno.ENOENT:
            return error.errno, str(error.strerror)
        folder = scratch.folder.parent.name
        return error.errno, f"cannot reach {folder}, where the output and temporary files go; {advice}"
    return None
