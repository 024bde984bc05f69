"""A file or a folder behind a URL, through fsspec."""

import errno
import io
import os
import posixpath
from collections.abc import Callable, Mapping
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from typing import IO, Any
from urllib.parse import unquote

from .._core.audience import option
from .._core.wording import brief
from .place import Place, Sizes
from .secrets import redacted

# These have buckets of objects. An object appears whole or not at all, and nothing can be renamed.
OBJECT_STORES = frozenset(["s3", "s3a", "gs", "gcs", "abfs", "abfss", "az", "oss"])
READ_AHEAD_BYTES = 8 << 20  # fsspec would fetch 50 MiB, even to see a file's first bytes.
PARALLEL_REQUESTS = 16  # A store answers each in tens of milliseconds, and there can be thousands.


class RemotePlace(Place):
    """`fs` is a file system of fsspec. Its `rm` and `mv` may expand globs, so object stores do without."""

    def __init__(self, fs: Any, path: str) -> None:
        super().__init__(path)
        self.fs = fs
        protocols = {fs.protocol} if isinstance(fs.protocol, str) else set(fs.protocol)
        self.is_web = "http" in protocols
        self.has_buckets = not OBJECT_STORES.isdisjoint(protocols)
        self._has_folders = not (self.has_buckets or "memory" in protocols)

    @property
    def name(self) -> str:
        return redacted(self.fs.unstrip_protocol(self.path), {})

    @property
    def identity(self) -> str:
        return self.name

    @property
    def plain_path(self) -> str:
        return unquote(self.path) if self.is_web else self.path

    def at(self, path: str) -> Place:
        return RemotePlace(self.fs, path)

    def _cause(self, error: Exception) -> tuple[int, str]:
        cause = brief(redacted(str(error) or type(error).__name__, self.fs.storage_options), 300)
        if isinstance(error, PermissionError) or "Credentials" in type(error).__name__:
            return errno.EACCES, f"{cause}; see that the keys are right, as in {option('storage_options')}"
        if isinstance(error, TypeError):
            return errno.EIO, f"{cause}; see that the names in {option('storage_options')} are right"
        if isinstance(error, FileNotFoundError):
            return errno.ENOENT, "no such file or folder" if self.path in str(error) else cause
        return getattr(error, "errno", None) or errno.EIO, cause

    def _facts(self) -> Any:
        with self.naming("reach"), suppress(FileNotFoundError):
            return self.fs.info(self.path)

    def exists(self) -> bool:
        return self._facts() is not None

    def is_folder(self) -> bool:
        if (facts := self._facts()) is None:
            return False
        if self.is_web:  # There a folder is a page of links.
            return facts.get("mimetype") == "text/html"
        with self.naming("list"):  # An empty object may mark a folder of the same name.
            return facts["type"] == "directory" or (facts["size"] == 0 and self.fs.isdir(self.path))

    def files(self, may_enter: Callable[[str], bool] = lambda _: True) -> Sizes:
        """One listing of everything is quicker than one for each folder."""
        with self.naming("list"):
            found = self.fs.find(self.path, detail=True)
        if self.is_web:  # A partition's folder is known by this sign, and a server takes either spelling.
            found = {path.replace("%3D", "="): facts for path, facts in found.items()}
        start = posixpath.join(self.path.replace("%3D", "=") if self.is_web else self.path, "")
        return {
            path[len(start) :]: 1 if facts["size"] is None else facts["size"]
            for path, facts in found.items()
            if path.startswith(start) and not path.endswith("/") and facts["type"] != "directory"
        }

    def open(self) -> IO[bytes]:
        options = {"block_size": READ_AHEAD_BYTES} if self.has_buckets else {}
        with self.naming("read"):
            return io.BufferedReader(_NamedStream(self, self.fs.open(self.path, "rb", **options)))

    def read(self) -> bytes:
        with self.naming("read"):
            return self.fs.cat_file(self.path)

    def make_folder(self) -> None:
        """On an object store there is nothing to make, and fsspec would make a missing bucket."""
        if self._has_folders and not self.exists():
            with self.parent.naming("write in"):
                self.fs.mkdir(self.path, create_parents=False)

    def write(self, fill: Callable[[IO[bytes]], object]) -> None:
        fill(content := io.BytesIO())
        path = self._temporary() if self._has_folders else self.path
        with self.parent.naming("write in"):
            self.fs.pipe_file(path, content.getvalue())
            if path != self.path:
                self.fs.mv(path, self.path)

    def copy_from(self, folder: Place, names: Mapping[str, str]) -> None:
        """`names` has the new name of each file. A store copies them itself, where it can."""

        def copy(name: str) -> None:
            if self._has_folders:
                (self / names[name]).write(lambda file: file.write((folder / name).read()))
            else:
                with self.naming("write in"):
                    self.fs.cp_file((folder / name).path, (self / names[name]).path)

        self._for_each(copy, list(names))

    def delete(self, names: list[str]) -> None:
        def delete(name: str) -> None:
            with (self / name).naming("delete"), suppress(FileNotFoundError):
                self.fs.rm_file((self / name).path)

        self._for_each(delete, names)

    def delete_folder(self) -> None:
        self.delete(list(self.files()))
        if self._has_folders:
            with self.naming("delete"), suppress(FileNotFoundError):
                self.fs.rm(self.path, recursive=True)

    def _for_each(self, request: Callable[[str], None], names: list[str]) -> None:
        pool = ThreadPoolExecutor(PARALLEL_REQUESTS if self.has_buckets else 1)
        try:
            list(pool.map(request, names))
        finally:
            pool.shutdown(cancel_futures=True)


class _NamedStream(io.RawIOBase):
    def __init__(self, place: Place, stream: Any) -> None:
        self._place, self._stream, self.name = place, stream, place.name

    def readable(self) -> bool:
        return True

    def seekable(self) -> bool:
        return self._stream.seekable()

    def seek(self, offset: int, whence: int = os.SEEK_SET) -> int:
        return self._stream.seek(offset, whence)

    def readinto(self, buffer: Any) -> int:
        with self._place.naming("read"):
            data = self._stream.read(len(buffer))
        buffer[: len(data)] = data
        return len(data)

    def close(self) -> None:
        self._stream.close()
        super().close()
