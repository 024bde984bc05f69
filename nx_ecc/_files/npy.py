"""NumPy's files, checked before their headers are believed. They never hold pickles."""

import io
import math
import zipfile
from typing import IO, Any

import numpy as np
from numpy.lib import format as npy_format

from ..errors import InputError

MAGIC = b"\x93NUMPY"


def _check_length(file: IO[bytes], length: int) -> None:
    is_first = npy_format.read_magic(file) == (1, 0)
    shape, _, dtype = (npy_format.read_array_header_1_0 if is_first else npy_format.read_array_header_2_0)(
        file
    )
    if dtype.hasobject:
        raise InputError("the array holds Python objects, and pickles are never loaded")
    if math.prod(shape) * max(dtype.itemsize, 1) > length - file.tell():
        raise InputError(f"an array is too short for its shape {shape}; the file is truncated or damaged")


def load(data: bytes) -> Any:
    """An array, or the open archive of several."""
    if data.startswith(MAGIC):
        _check_length(io.BytesIO(data), len(data))
    else:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            for entry in archive.infolist():
                with archive.open(entry) as file:
                    _check_length(file, entry.file_size)
    return np.load(io.BytesIO(data), allow_pickle=False)
