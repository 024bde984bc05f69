"""Which of a table's columns holds the p-values, where several could."""

import re
from typing import Any

from .._core.audience import setting
from .._tables.names import column_key
from .._tables.table import Table
from ..errors import InputError
from .meanings import (
    CORRECTED_KEYS,
    FLAG_KEYS,
    RAW_KEYS,
    Meaning,
    is_contrast_name,
    meaning_of,
    speaks_of_correction,
)
from .printed import Limit, differs, is_p_value, p_value


def p_column(table: Table, groups: list[int], meanings: dict[int, Meaning], alpha: float) -> int | None:
    values = {
        c: [p_value(cell) for cell in table.column(c)]
        for c, m in meanings.items()
        if m != Meaning.STATISTIC and not is_contrast_name(table.names[c])
    }
    # Tukey's statistic is called q, as a corrected p-value may be.
    values = {
        c: found
        for c, found in values.items()
        if not (
            column_key(table.names[c]).startswith("qval")
            and any(isinstance(v, float) and v > 1 for v in found)
        )
    }
    # Beside a column of p-values, one called "Sig" with only 0 and 1 holds flags.
    values = {
        c: found
        for c, found in values.items()
        if len(values) < 2
        or column_key(table.names[c]) != "sig"
        or not set(map(str, table.column(c))) <= {"0", "1"}
    }
    # Less the empty ones, and those of words alone, such as pingouin's name of the correction.
    filled = [
        c
        for c in values
        if any(v is not None and (not isinstance(v, str) or re.search(r"\d", v)) for v in values[c])
    ]

    def verdicts(c: int) -> list[bool | None]:
        return [differs(v, alpha) if is_p_value(v) else None for v in values[c]]

    def disagree(c: int, other: int) -> bool:
        is_suspect = meanings[c] != Meaning.CORRECTED and speaks_of_correction(table.names[other])
        pairs = zip(verdicts(c), verdicts(other))
        return any(
            own is not None and own != rival and (rival is not None or is_suspect) for own, rival in pairs
        )

    def refuse(c: int, other: int, doubt: str) -> InputError:
        return InputError(
            f"the columns {table.names[c]!r} and {table.names[other]!r} give different letters, and {doubt}; "
            f"pass {' or '.join(_as_option(table, [*groups, at]) for at in (c, other))}"
        )

    kinds = (
        (Meaning.CORRECTED, CORRECTED_KEYS),
        (Meaning.RAW, RAW_KEYS),
        (Meaning.SOME_P, ()),
        (Meaning.FLAG, FLAG_KEYS),
    )
    for meaning, order in kinds:
        ranks = {
            c: (*order, key).index(key)
            for c in filled
            if meanings[c] == meaning
            for key in [column_key(table.names[c])]
        }
        if not ranks:
            continue
        best = min(ranks, key=ranks.__getitem__)
        for other in filled:
            if other != best and disagree(best, other):
                if ranks.get(other) == ranks[best]:
                    raise refuse(best, other, "either could be meant")
                if meaning != Meaning.CORRECTED and _might_correct(
                    table.names[other], values[other], values[best], alpha
                ):
                    raise refuse(best, other, "the second might be the corrected p-value")
                is_corrected = (meaning, meanings[other]) == (Meaning.CORRECTED, Meaning.RAW)
                if is_corrected and not _never_lower(values[best], values[other]):
                    raise refuse(best, other, "the first is lower, as a statistic or a threshold may be")
        return best
    named = [c for c in values if meanings[c] != Meaning.UNKNOWN]  # with no values: that is told later
    is_bare = len(meanings) == 1 == len(values)
    return named[0] if named and not filled else next(iter(values)) if is_bare else None


def _might_correct(name: Any, values: list[Any], raw: list[Any], alpha: float) -> bool:
    meaning, are_values = (
        meaning_of(name),
        sum(not (value is None or is_p_value(value)) for value in values) <= len(values) // 3,
    )
    if meaning in (Meaning.RAW, Meaning.SOME_P):
        return meaning == Meaning.SOME_P
    if speaks_of_correction(name):  # unless it is that test's statistic
        return are_values or not all(isinstance(value, float) for value in values)
    if meaning == Meaning.FLAG:  # at another level, they would differ anyway
        return alpha == 0.05 and any(
            flag is False and is_p_value(p) and differs(p, alpha) for flag, p in zip(values, raw)
        )
    return are_values and not any(isinstance(value, bool) for value in values) and _never_lower(values, raw)


def _never_lower(values: list[Any], raw: list[Any]) -> bool:
    """As a correction is, but for rounding."""
    numbers = [[v.value if isinstance(v, Limit) else v for v in column] for column in (values, raw)]
    return all(a >= 0.9 * b - 1e-3 for a, b in zip(*numbers) if isinstance(a, float) and isinstance(b, float))


def _as_option(table: Table, columns: list[int]) -> str:
    names = [table.names[c] for c in columns]
    are_distinct = all(isinstance(name, str) and name and table.names.count(name) == 1 for name in names)
    return setting("columns", tuple(names if are_distinct else columns))
