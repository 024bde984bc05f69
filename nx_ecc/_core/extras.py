"""Libraries that only some calls need."""

from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any


@contextmanager
def needing(library: str, requirement: str, purpose: str) -> Iterator[None]:
    """Around the import of an optional library. `requirement` is what pip must be asked for."""
    try:
        yield
    except ModuleNotFoundError as error:
        raise ImportError(f"{purpose} needs {library}: pip install {requirement}") from error
    except ImportError as error:
        raise ImportError(f"{purpose} needs {library}, which cannot be imported: {error}") from error


def is_frame(table: Any) -> bool:
    """Of pandas, polars or Arrow. None of them is imported to tell."""
    return any(hasattr(type(table), name) for name in ("iterrows", "iter_rows", "column_names"))
