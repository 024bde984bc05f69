"""A word such as "significant" can name a column, or stand for a p-value. This tells which it does."""

import re
from collections import Counter

from .._tables.aligned import Row
from .._tables.values import is_number
from .contrasts import could_be_contrast
from .meanings import Meaning, meaning_of
from .printed import VERDICTS
from .rows import has_value


def with_flags(rows: list[Row]) -> list[Row]:
    """Words that stand for p-values become "True" and "False", so that no such row passes for a header."""
    wide = [row for row in rows if len(row) > 1]
    _flag_whole_columns(wide)
    if any(_place_of_word(row) for row in wide if not has_value(row)):
        _flag_single_rows(wide)
    return rows


def flag_under(header: Row, p_columns: list[int], body: list[Row]) -> None:
    """Below the name of the p-values, a word stands for one, unless its row is a header too."""
    for at in p_columns:
        for row in body:
            if at < len(row) and row[at].lower() in VERDICTS and row != header:
                others = [(name, cell) for c, (name, cell) in enumerate(zip(header, row)) if cell and c != at]
                is_under_names = any(name for name, _ in others)
                if is_under_names and not any(_names_a_statistic(cell) for _, cell in others):
                    _flag(row, at)


def _names_a_statistic(cell: str) -> bool:
    """A name of one or two letters could as well be a group's."""
    return len(cell) > 2 and meaning_of(cell) != Meaning.UNKNOWN


def _flag_whole_columns(rows: list[Row]) -> None:
    first, *below = rows
    for at in range(1, min(map(len, below), default=0)):
        if all(row[at].lower() in VERDICTS for row in below):
            is_headed = (
                len(first) <= at or first[at].lower() not in VERDICTS or not could_be_contrast(first[0])
            )
            for row in below if is_headed else rows:
                _flag(row, at)


def _flag_single_rows(rows: list[Row]) -> None:
    """Among rows with numbers, a row with a word is data if other rows of data name its groups too."""
    data = [row for row in rows if has_value(row) or _place_of_word(row)]
    names_of = {tuple(row): _names_in(row) for row in data}
    rows_with_name = Counter(name for names in names_of.values() for name in names)
    rows_of_pair = Counter(names_of.values())
    # Columns may be called "A" and "B", as groups are. Then another row holds that pair.
    header = list(rows[0]) if rows_of_pair[_names_in(rows[0])] > 1 else None
    for row in data:
        if not has_value(row) and row != header:
            names = names_of[tuple(row)]
            if names and all(rows_with_name[name] > 1 for name in names):
                _flag(row, _place_of_word(row))


def _place_of_word(row: Row) -> int:
    """0 if there is none."""
    return next((at for at in range(1, len(row)) if row[at].lower() in VERDICTS), 0)


def _names_in(row: Row) -> frozenset[str]:
    """The words of the groups' names, whether those are in two cells or in one contrast."""
    labels = [cell for cell in row[: _place_of_word(row) or -1] if not is_number(cell)]
    return frozenset(re.findall(r"\w+", " ".join(labels)))


def _flag(row: Row, at: int) -> None:
    row[at] = str(VERDICTS[row[at].lower()])
