"""Letter displays as the command writes them. One that stands alone has the key ()."""

import json
from collections.abc import Mapping
from typing import IO, Any

from .._tables.spreadsheets import SEPARATOR_OF, table_text
from .._tables.workbooks import write_workbook
from ..letter_display import LetterDisplay

Displays = Mapping[tuple[Any, ...], LetterDisplay]
FORMATS = ("text", "json", "csv", "tsv", "xlsx")


def title_of(key: tuple[Any, ...], display: LetterDisplay) -> str:
    return ", ".join(f"{name} = {value}" if name else str(value) for name, value in zip(display._by, key))


def write_displays(displays: Displays, format: str, file: IO[bytes]) -> None:
    if format == "xlsx":
        write_workbook(_rows(displays), "letters", file)
    else:
        file.write(_text(displays, format).encode())


def _text(displays: Displays, format: str) -> str:
    """As JSON, CSV or TSV, or else as aligned text."""
    if format == "json":
        return json.dumps(_nested(displays), ensure_ascii=False) + "\n"
    if format in SEPARATOR_OF:
        return table_text(_rows(displays), format)
    return "\n".join(
        f"{title_of(key, shown)}:\n{shown}\n" if key else f"{shown}\n" for key, shown in displays.items()
    )


def _nested(displays: Displays) -> dict[Any, Any]:
    whole: dict[Any, Any] = {}
    for key, display in displays.items():
        inner = whole
        for value in key:
            inner = inner.setdefault(str(value), {})
        inner.update({str(group): letters for group, letters in display.items()})
    return whole


def _rows(displays: Displays) -> list[list[Any]]:
    first = next(iter(displays.values()))
    rows: list[list[Any]] = [[*first._by, "group", "letters", *(["mean"] if first._means else [])]]
    for key, display in displays.items():
        means = display._means
        rows += [
            [*key, group, display[group], *([means[group]] if means else [])] for group in display._order
        ]
    return rows
