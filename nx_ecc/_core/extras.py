"""Libraries that only some calls need."""

from collections.abc import Iterator
from contextlib import contextmanager


@contextmanager
def needing(library: str, extra: str, purpose: str) -> Iterator[None]:
    """Around the import of an optional library."""
    try:
        yield
    except ImportError as error:
        raise ImportError(f"{purpose} needs {library}: pip install 'nx-ecc[{extra}]'") from error
