"""One ordinary slip in a good table gives the same result, a warning or a refusal, never silently another.

NX_ECC_DAMAGES sets the number of tables for each kind and slip, and `pytest -s` shows the counts.
"""

import os
import random
import warnings
from collections import Counter

import pytest
from good_tables import KINDS, text_of

from nx_ecc import InputError

TABLES = int(os.environ.get("NX_ECC_DAMAGES", "12"))
ODD_CELLS = ["n/a", "NA", "#DIV/0!", "?", "pending"]
NOTES = ["ok", "checked twice", "new", ""]


def is_free(table, row, column):
    """Would any other word there be a name, and so make another valid file?"""
    has_words = not all(cell.isdecimal() for cell in row if table.free_names is None or cell == row[column])
    return has_words and (table.free_names is None or column in table.free_names)


def some_cell(table, rng, with_header=False):
    at = rng.randrange(0 if with_header else table.has_header, len(table.rows))
    return table.rows[at], rng.randrange(len(table.rows[at]))


# Each slip changes the rows, and gives whether that made another valid file.


def an_odd_cell(table, rng):
    (row, column), odd = some_cell(table, rng), rng.choice(ODD_CELLS)
    is_valid = odd == "pending" and is_free(table, row, column)
    row[column] = odd
    return is_valid


def a_notes_column(table, rng):
    is_valid = table.free_names is None and is_free(table, table.rows[0][-1:], 0)
    width = max(map(len, table.rows))
    for at, row in enumerate(table.rows):
        row += [""] * (width - len(row) if table.separator != " " else 0)
        row.append("notes" if table.has_header and not at else rng.choice(NOTES))
    return is_valid


def a_dropped_index(table, _rng):
    for row in table.rows if table.has_index else ():
        del row[0]
    return not table.has_index


def a_changed_case(table, rng):
    row, column = some_cell(table, rng, with_header=True)
    is_valid = not (table.has_header and row is table.rows[0]) and is_free(table, row, column)
    row[column] = row[column].swapcase()
    return is_valid


def a_longer_line(table, rng):
    row, column = some_cell(table, rng)
    others = [other[column] for other in table.rows[table.has_header :] if column < len(other)]
    row += [rng.choice(others) for _ in range(rng.randint(1, 2))]
    return table.free_names is None


SLIPS = [an_odd_cell, a_notes_column, a_dropped_index, a_changed_case, a_longer_line]


def outcome(table):
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        try:
            found = table.read(text_of(table.rows, table.separator))
        except InputError:
            return "refused"
    return "warned" if caught else "same" if found == table.right else "silently another"


@pytest.mark.parametrize("kind", KINDS, ids=lambda kind: kind.__name__)
def test_a_slip_never_silently_gives_another_result(kind):
    rng, counts, silent = random.Random(kind.__name__), Counter(), []
    for _ in range(TABLES):
        for slip in SLIPS:
            table = kind(rng)
            counts["good, " + outcome(table)] += 1
            found = "left out" if slip(table, rng) else outcome(table)
            counts[found] += 1
            if found == "silently another":
                silent.append(f"{slip.__name__}:\n{text_of(table.rows, table.separator)}")
    print(kind.__name__, dict(sorted(counts.items())))
    assert not silent, f"{len(silent)}, such as " + "\n".join(silent[:: len(silent) // 3 + 1])
    assert counts["good, silently another"] == 0
    assert counts["good, same"] >= 0.9 * TABLES * len(SLIPS)
