"""A zip archive, such as an .npz file or a workbook, can be written into any stream."""

import gzip
import io
from typing import IO, Any


class _ForwardOnly(io.RawIOBase):
    def __init__(self, file: gzip.GzipFile) -> None:
        self._file = file

    def writable(self) -> bool:
        return True

    def write(self, data: Any) -> int:
        return self._file.write(data)


def for_zip(file: IO[bytes]) -> Any:
    """`zipfile` goes back to finish each header if it may. A gzip stream says that it may, and then fails."""
    stream: object = file
    return _ForwardOnly(stream) if isinstance(stream, gzip.GzipFile) else file
