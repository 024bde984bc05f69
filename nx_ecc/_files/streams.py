"""Binary streams that can be looked into, and that stop at a limit on what a file unpacks to."""

import errno
import io
import zlib
from collections import deque
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import Any, NamedTuple

from .._core.audience import if_offered, option
from .._core.options import check_integer
from .._core.wording import brief
from ..errors import InputError

HEAD, PIECE = 1024, 1 << 16
LEAST_LIMIT, RATIO = 1 << 28, 200  # by default a file may unpack to that much, or to so many times its size
SUSPECT_BYTES = 1 << 22


class Caps(NamedTuple):
    max_bytes: int | None = None
    max_members: int = 10_000
    max_depth: int = 4

    @classmethod
    def checked(cls, max_bytes: int | None, max_members: int = 10_000, max_depth: int = 4) -> "Caps":
        return cls(
            None if max_bytes is None else check_integer("max_bytes", max_bytes, 0),
            check_integer("max_members", max_members, 1),
            check_integer("max_depth", max_depth, 0),
        )

    def check_size(self, name: str, unpacked: int, packed: float) -> None:
        limit = max(LEAST_LIMIT, int(RATIO * packed)) if self.max_bytes is None else self.max_bytes
        if unpacked > limit:
            advice = if_offered("max_bytes", f"; if it is to be trusted, raise {option('max_bytes')}")
            raise InputError(f"{name}: it unpacks to more than the limit of {limit} bytes{advice}")

    def check_members(self, name: str, count: int) -> None:
        if count > self.max_members:
            advice = if_offered("max_members", f"; see {option('max_members')}")
            raise InputError(
                f"{name}: the archive has more members than the limit of {self.max_members}{advice}"
            )


class Rewound(io.RawIOBase):
    """A stream whose first bytes, read to recognise it, are put back. So pipes work too.

    `packed` says how many bytes of the file itself so many of this stream's stand for. While it swells faster
    than real files do, it is read ahead, so that the limit is met before a parser has filled the memory.
    """

    def __init__(self, stream: Any, name: str, caps: Caps, packed: Callable[[int], float] = float) -> None:
        self._stream, self._name, self._caps, self._packed = stream, name, caps, packed
        self.consumed, self.head, self.is_text = 0, b"", False
        self._unread: deque[bytes] = deque()
        while len(self.head) < HEAD and (more := self._read(HEAD)):
            self.head += more
        self._unread.append(self.head)

    @property
    def packed(self) -> float:
        return self._packed(self.consumed)

    def check_size(self, size: int) -> None:
        """Of something that is unpacked from what has been read."""
        self._caps.check_size(self._name, size, self.packed)

    def _read(self, size: int) -> bytes:
        data = self._stream.read(size) or b""
        self.is_text |= isinstance(data, str)
        self.consumed += len(data)
        self.check_size(self.consumed)
        return data.encode("utf-8", "surrogateescape") if isinstance(data, str) else data

    def readable(self) -> bool:
        return True

    def read(self, size: int = -1) -> bytes:
        size = size if size >= 0 else PIECE
        if not self._unread:
            self._unread.append(self._read(size))
            while self._is_swelling() and (more := self._read(PIECE)):
                self._unread.append(more)
        data = self._unread.popleft()
        if len(data) > size:
            self._unread.appendleft(data[size:])
        return data[:size]

    def pieces(self) -> Iterator[bytes]:
        return iter(lambda: self.read(1 << 20), b"")

    def _is_swelling(self) -> bool:
        return self._caps.max_bytes is None and self.consumed > max(SUSPECT_BYTES, RATIO * self.packed)


class Pieces:
    """A stream over bytes in memory, which are freed as they are read."""

    def __init__(self, pieces: Iterator[bytes]) -> None:
        self._pieces = deque(piece for piece in pieces if piece)

    def read(self, _size: int) -> bytes:
        return self._pieces.popleft() if self._pieces else b""


@contextmanager
def naming_damage(name: str) -> Iterator[None]:
    """The errors of the standard library's unpackers, without importing them."""
    try:
        yield
    except Exception as error:
        from_archive = isinstance(error, EOFError | zlib.error) or type(error).__module__ in (
            "_lzma",
            "tarfile",
            "zipfile",
        )
        if from_archive or (isinstance(error, OSError) and error.errno is None and error.args[1:] == ()):
            raise InputError(f"{name}: the archive is truncated or damaged ({brief(error)})") from None
        raise


@contextmanager
def naming_file(name: str) -> Iterator[None]:
    """Around our own code that judges a file's content, and does not know its name."""
    try:
        yield
    except InputError as error:
        if str(error).startswith((f"{name}: ", f"{name}, line ")):
            raise
        raise InputError(f"{name}: {error}") from None


@contextmanager
def naming_failure(name: str, what: str) -> Iterator[None]:
    """Around another library's parser, which fails in many ways."""
    try:
        with naming_file(name):
            yield
    except (MemoryError, ImportError, InputError):
        raise
    except RecursionError:
        raise InputError(f"{name}: it is nested too deeply to be read as {what}") from None
    except Exception as error:
        # The storage's errors have a number. A parser may also seek to a place that cannot be.
        if isinstance(error, OSError) and error.errno not in (None, errno.EINVAL):
            raise
        cause = f"{error} is missing" if isinstance(error, KeyError) else error
        raise InputError(
            f"{name}: cannot read it as {what}; it may be truncated or damaged ({brief(cause, 200)})"
        ) from error
