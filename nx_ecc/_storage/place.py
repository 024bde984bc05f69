"""What a file or a folder can do, wherever it is."""

import errno
import os
import posixpath
from abc import ABC, abstractmethod
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import IO, TypeAlias

from .._core.wording import cause_of

Sizes: TypeAlias = dict[str, int]  # In bytes, by the path within a folder.


class Place(ABC):
    """Paths have forward slashes on every system, and are never taken for globs."""

    def __init__(self, path: str) -> None:
        self.path = path.rstrip("/") or path

    def __repr__(self) -> str:
        return self.name

    def __truediv__(self, name: str) -> "Place":
        return self.at(posixpath.join(self.path, name))

    @property
    def parent(self) -> "Place":
        return self.at(posixpath.dirname(self.path))

    @property
    def plain_path(self) -> str:
        """As the storage's owner sees it, without the escapes of a link."""
        return self.path

    def is_file(self) -> bool:
        return self.exists() and not self.is_folder()

    def read(self) -> bytes:
        with self.open() as stream:
            return stream.read()

    @contextmanager
    def naming(self, doing: str) -> Iterator[None]:
        """Whatever the storage raises becomes an `OSError` with a number, which no parser's error has."""
        try:
            yield
        except (MemoryError, ImportError):
            raise
        except Exception as error:
            number, cause = self._cause(error)
            fault = OSError(number, f"cannot {doing} {self.name}: {cause}")
            try:
                raise fault from None
            finally:  # The first error may hold secrets, and a worker may be unable to send it.
                fault.__context__ = None

    def _cause(self, error: Exception) -> tuple[int, str]:
        return getattr(error, "errno", None) or errno.EIO, cause_of(error)

    @property
    @abstractmethod
    def name(self) -> str:
        """For messages."""

    @property
    @abstractmethod
    def identity(self) -> str:
        """The same for two paths to one file."""

    @abstractmethod
    def at(self, path: str) -> "Place":
        """Another place in the same storage."""

    @abstractmethod
    def exists(self) -> bool: ...

    @abstractmethod
    def is_folder(self) -> bool: ...

    @abstractmethod
    def files(self, may_enter: Callable[[str], bool] = lambda _: True) -> Sizes:
        """At any depth. A folder that was not entered may stand there, with a slash at its end."""

    @abstractmethod
    def open(self) -> IO[bytes]: ...

    @abstractmethod
    def make_folder(self) -> None: ...

    @abstractmethod
    def write(self, fill: Callable[[IO[bytes]], object]) -> None:
        """The file appears whole or not at all."""

    @abstractmethod
    def delete(self, names: list[str]) -> None:
        """These files of the folder, if they are there."""

    @abstractmethod
    def delete_folder(self) -> None: ...

    def _temporary(self) -> str:
        return posixpath.join(self.parent.path, f".nx-ecc-{os.urandom(8).hex()}")
