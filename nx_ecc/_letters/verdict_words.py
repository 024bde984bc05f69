"""A word such as "significant" can name a column, or stand for a p-value.

Those that stand for a p-value are rewritten as "True" or "False", so that their rows do not pass for headers.
"""

from collections import Counter
from itertools import pairwise

from .._tables.aligned import Row
from .._tables.names import column_words
from .._tables.values import is_number
from ..errors import InputError
from .contrasts import could_be_contrast
from .meanings import Meaning, meaning_of
from .printed import VERDICTS, is_p_value, p_value
from .rows import has_value

USUAL_NAMES = ("sig", "sig.")  # Above the first value, these are far more often the name of a column.


def flag_columns_of_words(rows: list[Row]) -> None:
    """For a column that holds nothing else."""
    first, *below = wide = [row for row in rows if len(row) > 1]
    for at in range(1, min(map(len, below), default=0)):
        words = [row[at].lower() for row in below]
        if not all(word in VERDICTS for word in words):
            continue
        has_word = at < len(first) and first[at].lower() in VERDICTS
        if has_word and could_be_contrast(first[0]) and _Groups(wide).are_shared_by(first):
            _flag(first, at)
        has_second_header = words[0] in USUAL_NAMES and len(words) > 2 and words[0] not in words[1:]
        for row in below[1:] if has_second_header and not _Groups(wide).lack_the_pair_of(below[0]) else below:
            _flag(row, at)


def flag_words_among_numbers(rows: list[Row]) -> None:
    """A row with such a word is data if it names a group that other rows name, and is placed like data.

    Any other row that names the groups of a missing pair is refused, since that pair would be lost.
    """
    wide = [row for row in rows if len(row) > 1]
    doubtful = [(above, row) for above, row in pairwise([[""], *wide]) if _could_be_either(row)]
    if not doubtful or not any(map(_has_value, wide)):
        return
    groups, headers = _Groups(wide), list[Row]()
    for above, row in doubtful:
        at = _place_of_word(row)
        word = "" if at is None else row[at].lower()
        is_header = row in headers or (word in USUAL_NAMES and not _has_value(above))
        is_negative = VERDICTS.get(word) is False  # Hardly any column is called "not significant".
        is_placed_like_data = not is_header and (is_negative or _fits_under(above, row))
        if at is not None and is_placed_like_data and groups.are_shared_by(row):
            _flag(row, at)
        elif not is_header and groups.lack_the_pair_of(row):
            raise InputError(
                f"the row {row} could be a header or a pair of groups. If it is a pair, write its p-value as "
                "a number, True or False. If it is a header, name the columns 'group1', 'group2' and 'p'"
            )
        else:
            headers.append(row)


class _Groups:
    """The names in the rows that could be data. Each question is about one row, and leaves that row out."""

    def __init__(self, rows: list[Row]) -> None:
        data = [row for row in rows if _has_value(row) or _place_of_word(row) is not None]
        self._names_of = {tuple(row): _names_in(row) for row in data}
        self._row_counts = Counter(name for names in self._names_of.values() for name in names)

    def _known_in(self, row: Row) -> set[str]:
        own_count = int(tuple(row) in self._names_of)
        return {name for name in _names_in(row) if self._row_counts[name] > own_count}

    def are_shared_by(self, row: Row) -> bool:
        return bool(self._known_in(row))

    def lack_the_pair_of(self, row: Row) -> bool:
        known, own = self._known_in(row), tuple(row)
        others = (names for other, names in self._names_of.items() if other != own)
        return len(known) > 1 and not any(known <= names for names in others)


def _flag(row: Row, at: int) -> None:
    row[at] = str(VERDICTS[row[at].lower()])


def _has_value(row: Row) -> bool:
    """The p-values may also come first, where a whole number is more likely an index."""
    is_p_first = is_p_value(p_value(row[0])) and not row[0].isdecimal() and row[0].lower() not in VERDICTS
    return is_p_first or has_value(row)


def _could_name_a_column(cell: str) -> bool:
    """One or two letters could as well name a group."""
    return cell.lower() in VERDICTS or (len(cell) > 2 and meaning_of(cell) != Meaning.UNKNOWN)


def _could_be_either(row: Row) -> bool:
    return not _has_value(row) and sum(map(_could_name_a_column, row)) == 1


def _place_of_word(row: Row) -> int | None:
    return next((at for at, cell in enumerate(row) if cell.lower() in VERDICTS), None)


def _fits_under(above: Row, row: Row) -> bool:
    """Has each of its cells one above it? An index or a column of contrasts may lack a name."""
    if is_number(row[0]) and len(above) == len(row) - 1:  # R leaves the index out of its header.
        above = ["", *above]
    needs_name = [bool(cell) and not is_number(cell) and not could_be_contrast(cell) for cell in row]
    return len(above) >= len(row) and all(name for name, needs in zip(above, needs_name) if needs)


def _names_in(row: Row) -> set[str]:
    """Its cells of plain text. A contrast that is the only such cell counts by its words."""
    texts = [cell for cell in row if isinstance(p_value(cell), str) and not is_number(cell)]
    names = [cell for cell in texts if not _could_name_a_column(cell)]
    is_contrast = len(names) == 1 and could_be_contrast(names[0])
    return set(column_words(names[0]) if is_contrast else names)
