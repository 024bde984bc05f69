"""Tables of p-values and of means, as programs and spreadsheets save them. All cells stay text."""

import re
from collections.abc import Callable

from .._core.audience import withholding
from .._files.graphs.detection import binary_format
from .._files.parquet import load_parquet
from .._files.source import PathOrFile, opened
from .._files.streams import naming_failure
from .._files.unpacking import Member
from .._tables.aligned import Row
from .._tables.table import Table, table_of
from .._tables.text import Cells, read_cells
from .._tables.values import NUMBER
from ..errors import InputError
from .comparison_layouts import comparison_table
from .meanings import Meaning, meaning_of
from .means_layouts import means_table
from .printed import is_p_value, p_value
from .roles import unreadable_listing


def read_comparison_file(path: PathOrFile, encoding: str | None, member: str | None) -> Table:
    return _read(
        path, encoding, Member(member, ("pvalues", "comparisons", "contrasts", "pairs")), comparison_table
    )


def read_means_file(path: PathOrFile, encoding: str | None) -> Table:
    with withholding("member"):  # That option is for the p-values.
        return _read(path, encoding, Member(None, ("means",)), means_table)


def _read(
    path: PathOrFile, encoding: str | None, member: Member, shape: Callable[[list[Row]], Table]
) -> Table:
    with opened(path, encoding, member=member) as source, naming_failure(source.name, "a table"):
        if (binary := binary_format(source)) == "parquet":
            return table_of(load_parquet(source)) or Table([], [])
        if binary or "\0" in source.opening:
            raise source.error("this is not a table in text, Excel or Parquet")
        source.check_formulas()
        cells = read_cells(source.text(), "," if source.is_workbook else None)
        try:
            table = _shaped(cells, shape)
        except InputError:
            if cells.is_listing:
                raise unreadable_listing() from None
            raise
        table.separator, table.is_listing = cells.separator, cells.is_listing
        source.read_as = "a table"
        source.doubts += cells.doubts
    source.warn()
    return table


def _shaped(cells: Cells, shape: Callable[[list[Row]], Table]) -> Table:
    """Less comments. A line that opens with "# " and ends like a row is one."""
    width = max((len(row) for row in cells.rows if not re.match("#( |$)", row[0])), default=0)
    rows = [
        row for row in cells.rows if not re.match("#( |$)", row[0]) or _is_data(row, width, cells.separator)
    ]
    if not any(len(row) > 1 for row in rows):
        raise InputError("it holds no table")
    table = shape(rows)
    if not cells.separator and meaning_of(table.names[0]) == Meaning.STATISTIC and len(table.names[0]) > 1:
        raise InputError("its header does not line up with its rows between blanks; save it as CSV")
    if not cells.separator and any(
        cell == "..." or cell.endswith("\u2026") for row in table.rows for cell in row
    ):
        raise unreadable_listing()
    return table


def _is_data(row: Row, width: int, separator: str) -> bool:
    return (
        bool(separator)
        and 1 < len(row) <= width + 1
        and any(is_p_value(p_value(c)) or NUMBER.fullmatch(c) for c in row[1:])
    )
