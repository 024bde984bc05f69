"""The check after a reading of p-values: does another column of the same row say the opposite?"""

import re
from typing import Any

from .._core.audience import option, setting
from .._tables.names import column_key
from .._tables.table import Table
from .._tables.values import NUMBER, is_blank
from ..errors import InputError
from .meanings import Meaning, is_negated, is_unnamed, meaning_of
from .printed import Limit, differs, is_p_value, p_value
from .roles import Roles

USUAL_LEVEL = 0.05  # that a star or a verdict stands for
HIGHEST_LEVEL = 0.1  # that one may stand for
STARRED = re.compile(rf"\u2212?{NUMBER.pattern} ?(?P<stars>\**)")
VERDICT_NAME = re.compile("(?i)sig|decision|result|verdict")
# R's dunn.test gives these columns, and unlike other programs one-sided p-values.
DUNN_TEST_KEYS = {"z", "p", "padjusted", "comparisons"}

Mark = bool | Limit | None


def reviewed_p_values(table: Table, roles: Roles, alpha: float, doubts: list[str]) -> list[Any]:
    """The cells of the p-values. One that was rounded up to `alpha` is a limit, if its row's mark says so."""
    cells, name = table.column(roles.p), table.names[roles.p]
    if set(map(column_key, table.names)) >= DUNN_TEST_KEYS and alpha in (0.1, 0.05, 0.01, 0.001):
        doubts.append(
            "these columns are those of R's dunn.test, whose p-values are one-sided; for its own two-sided "
            f"test at {alpha}, pass {setting('alpha', alpha / 2)}"
        )
    values = list(map(p_value, cells))
    if (
        alpha != USUAL_LEVEL
        and any(isinstance(value, bool) for value in values)
        and meaning_of(name) == Meaning.FLAG
    ):
        doubts.append(
            f"the column {name!r} holds verdicts, on which {option('alpha')} has no effect; if another has "
            f"the p-values, name it with {option('columns')}"
        )
    if is_negated(name) and any(isinstance(value, bool) for value in values):
        doubts.append(
            f"True means that two groups differ, although the column is called {name!r}; see that it does"
        )
    others = [at for at in range(len(table.names)) if at != roles.p and at not in roles.groups]
    for at in others:
        if (marks := _marks(table.names[at], table.column(at), values)) is None:
            continue
        if _agree(values, marks):
            for row, (value, mark) in enumerate(zip(values, marks)):
                is_decisive = isinstance(mark, Limit) or alpha == USUAL_LEVEL
                if (
                    value == alpha
                    and isinstance(value, float)
                    and mark
                    and is_decisive
                    and differs(mark, alpha)
                ):
                    cells[row] = Limit(str(cells[row]), "<", alpha)
        elif (odd := _contradicted(values, marks)) is not None:
            # The marks may belong to another column of p-values.
            rivals = (
                list(map(p_value, table.column(c))) for c in others if c != at and _holds_p(table.names[c])
            )
            if not any(_contradicted(rival, marks) is None for rival in rivals):
                pair = " and ".join(repr(table.labels(c)[odd]) for c in roles.groups)
                doubts.append(
                    f"the p-value of {pair} is {cells[odd]!r}, which the column {table.names[at]!r} "
                    f"contradicts with {table.rows[odd][at]!r}; the p-value was used"
                )
    return cells


def refuse_self_differences(table: Table, roles: Roles, alpha: float) -> None:
    """A group cannot differ from itself, so such a row shows that its columns name only one factor.

    A matrix that was turned into rows may have 0 on its diagonal, which says nothing.
    """
    if len(roles.groups) != 2:
        return
    firsts, seconds = map(table.labels, roles.groups)
    is_all_diagonal = firsts == seconds
    for first, second, value in zip(firsts, seconds, map(p_value, table.column(roles.p))):
        is_telling = is_all_diagonal or (isinstance(value, float) and value > 0)
        if first == second and is_telling and is_p_value(value) and differs(value, alpha):
            names = " and ".join(repr(table.names[column]) for column in roles.groups)
            raise InputError(
                f"by the columns {names}, {first!r} differs from itself; name all the columns of both groups "
                f"with {option('columns')}"
            )


def _holds_p(name: Any) -> bool:
    return meaning_of(name) in (Meaning.CORRECTED, Meaning.RAW, Meaning.SOME_P)


def _marks(name: Any, cells: list[Any], values: list[Any]) -> list[Mark] | None:
    """What a column of stars, of verdicts, or of starred differences says of each row. None for any other."""
    texts = list(map(str, cells))
    if is_negated(name) or (len(set(texts)) > 2 and all(map(NUMBER.fullmatch, texts))):
        return None
    marks = [Limit(text, ">", USUAL_LEVEL) if text in ("", ".") else p_value(text) for text in texts]
    is_named_so = meaning_of(name) == Meaning.FLAG or is_unnamed(name) or VERDICT_NAME.search(str(name))
    if all(mark is None or isinstance(mark, bool | Limit) for mark in marks) and not any(
        map(str.isdigit, "".join(texts))
    ):
        return marks if any(texts) and (is_named_so or "*" in "".join(texts)) else None
    if is_named_so and len(set(texts)) == 2:  # They are words of another language, or codes.
        rows = [
            (text, differs(value, USUAL_LEVEL))
            for text, value in zip(texts, values)
            if is_p_value(value) and value != USUAL_LEVEL
        ]
        meanings = dict(rows)
        if len(set(rows)) == len(meanings) == 2 and set(meanings.values()) == {True, False}:
            return [meanings[text] for text in texts]
    if _holds_p(name):
        return None
    found = [STARRED.fullmatch(str(cell)) for cell in cells]
    if not all(match or is_blank(cell) for match, cell in zip(found, cells)):
        return None
    stars = [match and bool(match["stars"]) for match in found]
    return list(stars) if any(stars) else None


def _agree(values: list[Any], marks: list[Mark]) -> bool:
    """At the usual level, on the rows that rounding leaves in no doubt."""
    return all(
        differs(value, USUAL_LEVEL) in (None, differs(mark, USUAL_LEVEL))
        for value, mark in zip(values, marks)
        if is_p_value(value) and mark is not None and value != USUAL_LEVEL
    )


def _contradicted(values: list[Any], marks: list[Mark]) -> int | None:
    """A row, unless there is a level at which all marks could have been made."""
    numbers = [value.value if isinstance(value, Limit) else value for value in values]
    rows = [at for at, mark in enumerate(marks) if mark is not None and isinstance(numbers[at], float)]
    is_marked = {at: bool(differs(marks[at] or False, USUAL_LEVEL)) for at in rows}
    highest = max((at for at in rows if is_marked[at]), key=numbers.__getitem__, default=None)
    lowest = min((at for at in rows if not is_marked[at]), key=numbers.__getitem__, default=None)
    if highest is not None and numbers[highest] > HIGHEST_LEVEL:
        return highest
    if highest is None or lowest is None or numbers[highest] <= numbers[lowest]:
        return None
    return highest if numbers[highest] > USUAL_LEVEL else lowest
