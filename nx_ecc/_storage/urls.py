"""From a caller's path or URL, and the options for its storage, to a place."""

import os
import re
from collections.abc import Mapping
from pathlib import Path
from typing import Any, TypeAlias

from .._core.extras import needing
from .local import LocalPlace
from .place import Place
from .remote import OBJECT_STORES, RemotePlace
from .secrets import redacted

StorageOptions: TypeAlias = Mapping[str, Any] | None
URL = re.compile(r"[a-zA-Z][\w+.-]+(::[\w+.-]+)*://")


def is_url(where: Any) -> bool:
    return isinstance(where, str | os.PathLike) and bool(URL.match(os.fsdecode(where)))


def check_storage_options(options: Any) -> None:
    if options is not None and not isinstance(options, Mapping):
        raise TypeError(f"storage_options must be a dict, not {type(options).__name__}")


def located(where: Any, what: str, options: StorageOptions = None) -> Place:
    """`what` begins the error for something that is no path. A local path needs no options, and no fsspec."""
    check_storage_options(options)
    if options is None and isinstance(known := getattr(where, "_place", None), Place):
        return known  # What a cluster returns knows its storage.
    if not isinstance(where, str | os.PathLike):
        raise TypeError(f"{what}, not {type(where).__name__}")
    if not (path := os.fsdecode(where)):
        raise ValueError(f"{what}, not ''")
    if not is_url(path):
        return LocalPlace(Path(os.path.abspath(os.path.expanduser(path))).as_posix())
    with needing("fsspec", "fsspec", "a URL"):
        from fsspec.core import url_to_fs
        from fsspec.implementations.local import LocalFileSystem

    own = _options_for(path, options or {})
    try:
        fs, path = url_to_fs(path, **own)
    except Exception as error:
        kind = next((kind for kind in (ImportError, OSError) if isinstance(error, kind)), ValueError)
        raise kind(redacted(f"cannot open a URL of {path.partition(':')[0]}: {error}", own)) from None
    return LocalPlace(path) if isinstance(fs, LocalFileSystem) else RemotePlace(fs, path)


def _options_for(url: str, options: Mapping[str, Any]) -> dict[str, Any]:
    """Options may stand under their protocols' names. Other machines write too, so no listing is cached."""
    from fsspec import available_protocols

    protocols = [part.partition("://")[0] for part in url.split("::")]
    own = dict(options)
    if set(own) <= set(available_protocols()) and all(isinstance(value, Mapping) for value in own.values()):
        by_protocol = {name: dict(own[name]) for name in protocols if name in own}
        own = by_protocol if len(protocols) > 1 else by_protocol.get(protocols[0], {})
    return own | {"use_listings_cache": False} if protocols[0] in OBJECT_STORES else own
