"""Excel workbooks. A sheet is read as CSV, so that it is judged as any other table is."""

import io
import re
import warnings
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import ExitStack, closing
from itertools import repeat
from typing import IO, Any, NamedTuple

from .._core.audience import member_advice
from .._core.extras import needing
from .._core.wording import brief
from .._core.zip_output import for_zip
from ..errors import InputError
from .names import column_key
from .spreadsheets import as_cell, as_exact_text, csv_text

# Excel's own limits.
MAX_ROWS = 1 << 20
MAX_CELL_CHARACTERS = 32_767
MAX_EXACT_INTEGER = 10**15 - 1
# Text that a workbook would give back changed: control characters, and what looks like their escapes.
UNSTORABLE = re.compile("[\0-\x08\x0b-\x1f\ud800-\udfff\ufffe\uffff]|_x[0-9A-Fa-f]{4}_")
# A formula's element, and then an empty value or none. A spreadsheet program never saves one so.
UNVALUED = re.compile(rb"(</(\w+:)?f>|<(\w+:)?f\b[^<>]*/>)\s*(</|<(\w+:)?v\s*(/>|></))")


class Sheet(NamedTuple):
    title: str
    csv: bytes
    unvalued: dict[int, str]  # by column, the first cell whose formula has no stored value


def no_stored_value(cell: str) -> str:
    return (
        f"the cell {cell} holds a formula without a stored value; open the workbook in a spreadsheet program "
        "and save it"
    )


def read_sheet(
    data: bytes,
    title: str | None,
    usual_titles: Sequence[str],
    is_exact: bool,
    check_size: Callable[[int], None],
) -> Sheet:
    with needing("openpyxl", "openpyxl", "reading an Excel workbook"):
        import openpyxl
    with warnings.catch_warnings(), ExitStack() as stack:
        warnings.simplefilter("ignore")  # of styles and extensions, which are not read

        def sheets(values_only: bool) -> list[Any]:
            book = openpyxl.load_workbook(io.BytesIO(data), True, data_only=values_only, keep_links=False)
            return stack.enter_context(closing(book)).worksheets

        values = sheets(values_only=True)
        formulas = sheets(values_only=False) if _may_lack_values(data) else values
        at = _chosen(formulas, title, usual_titles)
        typed_rows = repeat(()) if formulas is values else _rows(formulas[at])
        text, unvalued = io.StringIO(), dict[int, str]()
        for row, typed in zip(_rows(values[at]), typed_rows):
            # A formula that gave empty text has the type of text.
            lost = [
                f for f, v in zip(typed, row) if f.data_type == "f" and (v.value, v.data_type) == (None, "n")
            ]
            if lost and all(cell.value is None for cell in row):
                raise InputError(no_stored_value(lost[0].coordinate))
            for cell in lost:
                unvalued.setdefault(cell.column - 1, cell.coordinate)
            text.write(csv_text([[_text(cell.value, is_exact) for cell in row]], ","))
            check_size(text.tell())
        return Sheet(values[at].title, text.getvalue().encode(), unvalued)


def _may_lack_values(data: bytes) -> bool:
    """A quick look, which spares most workbooks a second reading for their formulas."""
    import zipfile

    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        parts = (archive.read(name) for name in archive.namelist() if name.endswith(".xml"))
        return any((b"f>" in part or b"f " in part) and UNVALUED.search(part) for part in parts)


def _chosen(sheets: list[Any], title: str | None, usual_titles: Sequence[str]) -> int:
    filled = [s for s in sheets if any(cell.value not in (None, "") for row in _rows(s) for cell in row)]
    filled = filled or sheets[:1]
    if title is not None:
        chosen = [sheet for sheet in sheets if sheet.title == title]
    else:
        chosen = [sheet for sheet in filled if column_key(sheet.title) in usual_titles] or filled
    if len(chosen) != 1:
        what = "several sheets" if title is None else f"no sheet {title!r}"
        advice = member_advice([sheet.title for sheet in filled]) or "; save the right one by itself"
        raise InputError(f"the workbook has {what}{advice}")
    return sheets.index(chosen[0])


def _rows(sheet: Any) -> Iterator[Sequence[Any]]:
    sheet.reset_dimensions()  # Some writers state them wrongly.
    for number, row in enumerate(sheet.iter_rows()):
        if number > MAX_ROWS:
            raise InputError("a sheet has more rows than Excel allows")
        yield row


def _text(value: Any, is_exact: bool) -> str:
    if isinstance(value, float) and value.is_integer() and abs(value) < 2**53:
        value = int(value)
    if isinstance(value, str):
        return as_cell(as_exact_text(value, True)) if is_exact else re.sub("\r\n?|\n", " ", value)
    return "" if value is None else str(value)


def fits_a_cell(value: int | str) -> bool:
    if isinstance(value, str):
        return 0 < len(value) <= MAX_CELL_CHARACTERS and not UNSTORABLE.search(value)
    return abs(value) <= MAX_EXACT_INTEGER


def write_workbook(rows: Iterable[Iterable[Any]], title: str, file: IO[bytes]) -> None:
    """Text stays text, even if it looks like a formula or a number."""
    with needing("openpyxl", "openpyxl", "writing an Excel workbook"):
        import openpyxl
        from openpyxl.cell import WriteOnlyCell
    table = [list(row) for row in rows]  # A workbook that is given up half way leaves a temporary file.
    if len(table) > MAX_ROWS:
        raise InputError(f"a sheet holds {MAX_ROWS} rows, and not {len(table)}; write CSV or Parquet")
    for value in (value for row in table for value in row):
        if isinstance(value, str) and value and not fits_a_cell(value):
            raise InputError(f"a workbook cannot hold the text {brief(repr(value))}; write JSON")
    book = openpyxl.Workbook(write_only=True)
    sheet = book.create_sheet(title)

    def as_text(value: str) -> Any:
        cell = WriteOnlyCell(sheet, value)
        cell.data_type, cell.number_format = "s", "@"  # The format keeps it text when it is edited.
        return cell

    for row in table:
        sheet.append([as_text(value) if isinstance(value, str) else value for value in row])
    book.save(for_zip(file))
