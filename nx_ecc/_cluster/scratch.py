"""The folder, shared by all workers, that holds the result of each stage until the call ends."""

import errno
import os
import warnings
from collections.abc import Callable
from typing import IO, Any

from .._core.run import callers_level
from .._storage.place import Place
from .messages import Message, pieces_of, unpacked

OPEN = "open"  # the file that is there for as long as tasks may write


class Scratch:
    """A lost worker costs only the current stage, and a worker's memory does not grow with the graph."""

    def __init__(self, parent: Place) -> None:
        self.folder = parent / f".nx-ecc-{os.urandom(6).hex()}.tmp"
        self.is_kept = False

    def create(self) -> None:
        self.folder.make_folder()
        (self.folder / OPEN).write(lambda _file: None)

    def write(self, name: str, fill: Callable[[IO[bytes]], object]) -> None:
        if not (self.folder / OPEN).exists():
            raise OSError(
                errno.ENOENT,
                f"the temporary folder {self.folder.name} is gone, or out of this worker's reach",
            )
        (self.folder / name).write(fill)

    def save(self, name: str, *arrays: Any) -> None:
        self.write(name, lambda file: file.writelines(pieces_of(arrays)))

    def load(self, name: str) -> Message:
        return unpacked((self.folder / name).read())

    def discard(self, *kinds: str) -> None:
        """The files whose names are one of these words, a hyphen and more."""
        starts = tuple(f"{kind}-" for kind in kinds)
        self.folder.delete([name for name in self.folder.files() if name.startswith(starts)])

    def remove(self) -> None:
        """Cancelled tasks may still be running, so first they lose their way in.

        A failure here is only a warning, since it must hide neither a finished cover nor an earlier error.
        """
        if self.is_kept:
            return
        try:
            self.folder.delete([OPEN])
            self.folder.delete_folder()
        except OSError as error:
            warnings.warn(
                f"delete the temporary folder {self.folder.name} ({error})", RuntimeWarning, callers_level()
            )
