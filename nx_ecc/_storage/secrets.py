"""Takes keys and passwords out of a message."""

import re
from collections.abc import Iterator, Mapping
from typing import Any

HIDDEN = "***"
SECRET_NAME = re.compile(r"key|secret|token|pass|credential|auth|cookie|connection_string|signature", re.I)
PASSWORD_IN_URL = re.compile(r"(?<=://)[^/\s:@]*:[^/\s]*@")
QUERY_IN_URL = re.compile(r"""(https?://[^\s?'"]*)\?[^\s'"]*""")  # A signed URL has its keys there.
SHORTEST = 4  # characters. Hiding a shorter value would only garble the message's own words.


def redacted(message: str, options: Mapping[str, Any]) -> str:
    for secret in sorted(_secrets(options, False), key=len, reverse=True):
        message = message.replace(secret, HIDDEN)
    return QUERY_IN_URL.sub(r"\1", PASSWORD_IN_URL.sub("", message))


def _secrets(value: Any, is_secret: bool) -> Iterator[str]:
    if isinstance(value, Mapping):
        for name, inner in value.items():
            yield from _secrets(inner, is_secret or bool(SECRET_NAME.search(str(name))))
    elif isinstance(value, list | tuple):
        for inner in value:
            yield from _secrets(inner, is_secret)
    elif is_secret and isinstance(value, str) and len(value.strip()) >= SHORTEST:
        yield value.strip()
