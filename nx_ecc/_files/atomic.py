"""Writes a file whole or not at all."""

import os
import stat
from collections.abc import Iterator
from contextlib import contextmanager, nullcontext, suppress
from typing import IO, Any

from .._core.wording import cause_of


@contextmanager
def saving(name: str) -> Iterator[IO[bytes]]:
    """A binary file, compressed as its suffix says, that takes this name if the block ends well."""
    with _replacing(name) as file, _compressing(file, name.lower()) as stream:
        yield stream


def _compressing(file: IO[bytes], name: str) -> Any:
    if name.endswith(".gz"):
        import gzip

        return gzip.GzipFile("", "wb", 6, file, 0)  # without the temporary name and the time
    if name.endswith(".bz2"):
        import bz2

        return bz2.BZ2File(file, "wb")
    if name.endswith(".xz"):
        import lzma

        return lzma.LZMAFile(file, "wb")
    return nullcontext(file)


@contextmanager
def _replacing(name: str) -> Iterator[IO[bytes]]:
    """A device or a pipe is written directly."""
    if not os.path.basename(name):
        raise IsADirectoryError(f"{name} names a folder, and a file is to be written")
    mode = os.stat(name).st_mode if os.path.exists(name) else None
    if mode is not None and not stat.S_ISREG(mode):
        with open(name, "wb") as device:
            yield device
        return
    target = os.path.realpath(name)
    temporary = os.path.join(os.path.dirname(target), f".nx-ecc-{os.urandom(6).hex()}.tmp")
    try:
        with open(temporary, "xb") as file:
            yield file
            file.flush()
            os.fsync(file.fileno())
        if mode is not None:
            os.chmod(temporary, stat.S_IMODE(mode))
        _move(temporary, target, name)
    except BaseException as error:
        with suppress(OSError):
            os.unlink(temporary)
        if isinstance(error, OSError) and error.filename == temporary:
            error.filename = name
        raise


def _move(temporary: str, target: str, name: str) -> None:
    """If the target is locked, the new file is kept beside it, since it may hold the result of hours."""
    try:
        os.replace(temporary, target)
    except PermissionError as error:
        folder, base = os.path.split(target)
        kept = os.path.join(folder, f"new-{os.urandom(3).hex()}-{base}")
        os.rename(temporary, kept)
        message = f"cannot replace {name}: {cause_of(error)}. The result was saved as {kept} instead"
        raise PermissionError(error.errno, message) from None
