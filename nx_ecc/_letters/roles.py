"""Which columns of a table hold the groups, and which the p-values."""

import re
from collections.abc import Collection, Sequence
from itertools import combinations
from typing import Any, NamedTuple

from .._core.audience import is_flag
from .._core.wording import listed
from .._graph.column_names import column_key, end_pairs
from ..errors import InputError
from .contrasts import could_be_contrast
from .meanings import (
    CORRECTED_KEYS,
    FLAG_KEYS,
    RAW_KEYS,
    Meaning,
    is_contrast_name,
    is_unnamed,
    meaning_of,
    speaks_of_correction,
)
from .printed import Limit, differs, is_blank, is_empty, is_p_value, p_value
from .spellings import NUMBER, spelling
from .table import Table

GROUP_KEYS = (("a", "b"), ("group1", "group2"), ("groupc", "groupt"), ("groupa", "groupb"))


class Roles(NamedTuple):
    groups: list[int]  # two columns, or one of contrasts
    p: int


def find_roles(
    table: Table, columns: Sequence[int | str] | None, alpha: float, by: Collection[int] = ()
) -> Roles:
    if columns is not None:
        *groups, p = table.positions(columns)
        return Roles(groups, p)
    meanings = {c: meaning_of(name) for c, name in enumerate(table.names) if c not in by}
    groups = _group_columns(table, meanings)
    found = (
        _p_column(table, {c: m for c, m in meanings.items() if c not in groups}, alpha) if groups else None
    )
    if found is None:
        raise InputError(
            f"cannot tell the two groups and the p-value from the columns {listed(table.names, 30)}; pass "
            f"{_columns_advice()}, or a square matrix with the same "
            "labels on both sides"
        )
    return Roles(groups, found)


def _group_columns(table: Table, meanings: dict[int, Meaning]) -> list[int]:
    keys = {column_key(table.names[c]): c for c in reversed(meanings)}
    for a, b in GROUP_KEYS:
        if a in keys and b in keys:
            return [keys[a], keys[b]]
    # A name like a statistic's may head text all the same, as Prism's "Tukey's test" and a factor "N" do.
    free = [
        c
        for c, meaning in meanings.items()
        if (meaning == Meaning.UNKNOWN or _is_text(table.column(c)))
        and not all(map(is_blank, table.column(c)))
        and not _counts_rows(table, c, len(meanings))
    ]
    named = [(free[i], free[j]) for i, j in _named_pairs([table.names[c] for c in free])]
    linked = [(a, b) for a, b in combinations(free, 2) if _are_linked(table, a, b)]
    contrasts = [
        c for c in free if all(map(could_be_contrast, table.column(c))) and not _is_numeric(table.column(c))
    ]
    headed = [c for c in contrasts if is_contrast_name(table.names[c])]
    for found in ([pair for pair in named if pair in linked], linked, [(c,) for c in headed], named):
        if len(found) == 1:
            return list(found[0])
        if found:
            return []
    texts = [c for c in free if not _is_numeric(table.column(c))]
    if len(contrasts) == 1:
        cells = table.column(contrasts[0])
        if len(texts) == 1 or len(set(cells)) > 2 or all(re.search(r"\s(vs\.?|-)\s", cell) for cell in cells):
            return contrasts
    if len(texts) == 2 or len(free) == 2:
        pair = texts if len(texts) == 2 else free
        return pair if not any(map(_is_measured, map(table.column, pair))) or len(texts) != 1 else []
    is_bare = len(meanings) == 3 == len(free) and not texts
    return free[:2] if is_bare else []


def _named_pairs(names: list[Any]) -> list[tuple[int, int]]:
    """Also one name twice, as in "Level" and "- Level", or as pandas renames the second."""
    keys = [column_key(re.sub(r"\.1$", "", str(name))) for name in names]
    twice = [(i, j) for i, j in combinations(range(len(keys)), 2) if keys[i] == keys[j]]
    sides = [(min(pair), max(pair)) for pair in end_pairs(names) if not str(names[pair[0]]).isdecimal()]
    return list(dict.fromkeys(sides + twice))


def _is_numeric(cells: list[Any]) -> bool:
    return all(is_blank(cell) or NUMBER.fullmatch(spelling(cell).replace(",", ".")) for cell in cells)


def _is_measured(cells: list[Any]) -> bool:
    return _is_numeric(cells) and not all(is_blank(cell) or spelling(cell).endswith(".0") for cell in cells)


def _is_text(cells: list[Any]) -> bool:
    """And neither values, nor intervals, nor one word throughout, such as the name of a method."""
    words = [
        c
        for c in cells
        if isinstance(c, str)
        and isinstance(p_value(c), str)
        and re.search(r"[^\W\d]", re.sub(r"\bto\b|\binf\b|\de", "", c.lower()))
    ]
    return len(words) == sum(not is_empty(c) for c in cells) and (
        len(set(words)) > 1 or all(map(could_be_contrast, words))
    )


def _counts_rows(table: Table, at: int, width: int) -> bool:
    cells = table.column(at)
    is_index = is_unnamed(table.names[at]) or column_key(table.names[at]) in ("x", "id", "obs")
    return width > 3 and is_index and len(set(cells)) == len(cells) and all(str(c).isdecimal() for c in cells)


def _are_linked(table: Table, a: int, b: int) -> bool:
    """Do they hold the pairs of one set of groups? Over half of those pairs will do."""
    first, second = ([spelling(label) for label in table.labels(c)] for c in (a, b))
    shared, groups = {label for label in set(first) & set(second) if not is_blank(label)}, {*first, *second}
    pairs = {frozenset(pair) for pair in zip(first, second) if pair[0] != pair[1]}
    return bool(shared and pairs) and 4 * len(pairs) > len(groups) * (len(groups) - 1)


def _p_column(table: Table, meanings: dict[int, Meaning], alpha: float) -> int | None:
    values = {
        c: [p_value(cell) for cell in table.column(c)]
        for c, m in meanings.items()
        if m != Meaning.STATISTIC and not is_contrast_name(table.names[c])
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
            f"pass {_columns_advice()}"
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
                is_method_alone = meaning == Meaning.CORRECTED and not re.search(
                    "[pq]|sig", column_key(table.names[best])
                )
                if (
                    is_method_alone
                    and meanings[other] == Meaning.RAW
                    and not _never_lower(values[best], values[other])
                ):
                    raise refuse(best, other, "the first is lower, as a threshold may be")
        return best
    named = [c for c in values if meanings[c] != Meaning.UNKNOWN]  # with no values: that is told later
    is_bare = len(meanings) == 1 == len(values)
    return named[0] if named and not filled else next(iter(values)) if is_bare else None


def _might_correct(name: Any, values: list[Any], raw: list[Any], alpha: float) -> bool:
    meaning, are_values = meaning_of(name), all(value is None or is_p_value(value) for value in values)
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


def _columns_advice() -> str:
    if is_flag("columns"):
        return "--columns FIRST SECOND P or --columns CONTRAST P"
    return "columns as (first, second, p) or (contrast, p)"
