"""A sheet of an Excel workbook as CSV, so that it is judged as any other table is."""

import csv
import io
import warnings
import zipfile
from collections.abc import Callable, Iterator
from contextlib import closing
from typing import Any

from .._core.extras import needing
from .._graph.column_names import column_key
from ..errors import InputError
from .safe_xml import refuse_entities
from .streams import member_advice

MAX_ROWS = 1 << 20  # Excel's own limit


def sheet_as_csv(
    archive: zipfile.ZipFile, data: bytes, title: str | None, check_size: Callable[[int], None]
) -> tuple[str, bytes]:
    """The sheet's title too. `data` is the whole of `archive`."""
    with needing("openpyxl", "excel", "reading an Excel workbook"):
        import openpyxl
    for entry in archive.infolist():
        with archive.open(entry) as file:
            refuse_entities(file)
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")  # of styles and extensions, which are not read
        with closing(
            openpyxl.load_workbook(io.BytesIO(data), True, data_only=True, keep_links=False)
        ) as book:
            sheet, text = _chosen(book.worksheets, title), io.StringIO()
            writer = csv.writer(text, lineterminator="\n")
            for row in _rows(sheet):
                writer.writerow(row)
                check_size(text.tell())
            return sheet.title, text.getvalue().encode()


def _chosen(sheets: list[Any], title: str | None) -> Any:
    filled = [sheet for sheet in sheets if any(map(any, _rows(sheet)))] or sheets[:1]
    if title is not None:
        chosen = [sheet for sheet in sheets if sheet.title == title]
    else:
        chosen = [s for s in filled if column_key(s.title) in ("edges", "edgelist", "links")] or filled
    if len(chosen) != 1:
        titles = [sheet.title for sheet in filled]
        what = "several sheets" if title is None else f"no sheet {title!r}"
        raise InputError(f"the workbook has {what}{member_advice(titles)}")
    return chosen[0]


def _rows(sheet: Any) -> Iterator[list[str]]:
    sheet.reset_dimensions()  # some writers state them wrongly
    for number, row in enumerate(sheet.iter_rows(values_only=True)):
        if number > MAX_ROWS:
            raise InputError("a sheet has more rows than Excel allows")
        yield list(map(_text, row))


def _text(value: Any) -> str:
    if isinstance(value, float) and value.is_integer() and abs(value) < 2**53:
        value = int(value)
    text = "" if value is None else str(value)
    return text.replace("\r\n", " ").replace("\n", " ").replace("\r", " ")
