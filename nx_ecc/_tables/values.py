"""What the text of a cell stands for: a number, a missing value, or a list of names."""

import math
import numbers
import re
from collections import Counter
from collections.abc import Callable, Collection, Iterable
from functools import partial
from typing import Any

import numpy as np

from ..errors import InputError

INTEGER = re.compile(r"[-+]?\d+", re.ASCII)
PLAIN_INTEGER = re.compile(r"0|-?[1-9][0-9]{0,18}")  # as Python prints one
# This is how np.savetxt writes even an integer.
SAVED_FLOAT = re.compile(r"-?\d\.\d{6,18}e\+\d\d|-?\d{1,15}\.0{6}", re.ASCII)
WHOLE = re.compile(rf"[-+]?\d+(\.0+)?|{SAVED_FLOAT.pattern}", re.ASCII)
POINT_NUMBER = re.compile(r"[-+]?(\d+(\.\d*)?|\.\d+)([eE][-+]?\d+)?", re.ASCII)  # what `float` takes
NUMBER = re.compile(r"[-+]?(\d+([.,]\d*)?|[.,]\d+)([eE][-+]?\d+)?", re.ASCII)  # or with a decimal comma
DATE = re.compile(r"(\d{4}-\d\d?-\d\d?|\d\d?[./]\d\d?[./]\d{4}|\d\d?:\d\d)([ T:].*)?", re.ASCII)
THOUSANDS = re.compile(r"[-+]?[1-9]\d{0,2}(,\d{3})+(\.\d*)?", re.ASCII)
NUMBER_WORDS = {"true": 1.0, "false": 0.0, "inf": math.inf, "+inf": math.inf, "-inf": -math.inf}
# Programs write these for a missing value, so as the name of a node they are suspect.
MISSING = frozenset(["-", "NA", "N/A", "#N/A", "NaN", "nan", "NULL", "null", "None", "<NA>", "\\N"])
SPREADSHEET_ERROR = re.compile(r"#(?:DIV/0!|N/A|REF!|VALUE!|NAME\?|NUM!)")  # `parsing` has the same list.
# Where a statistic should stand, these mean that there is none, in any case.
BLANKS = frozenset(["", "-", "--", ".", "\u2013", "\u2014", "na", "nan", "n/a", "#n/a", "<na>", "nonest"])
NUMPY_SCALARS = (np.number, np.str_, np.bool_)
QUOTED = re.compile(r"""'([^']*)'|"([^"]*)\"""")
BRACKETED = re.compile(r"\[.*\]|\{.*\}|c\(.*\)|set\(\)", re.DOTALL)  # as Python and R print a list or a set
LIST_MARKS = (";", "|", " and ", ",")  # The later ones may stand within the names between earlier ones.


def is_blank(value: Any) -> bool:
    if isinstance(value, str):
        return value.strip().lower() in BLANKS
    if isinstance(value, (float, numbers.Real)):  # The first is much the quicker test.
        return math.isnan(value)
    return value is None or type(value).__name__ in ("NAType", "NaTType")


def is_empty(cell: Any) -> bool:
    """Of a label, which may well be "NA"."""
    return not cell.strip() if isinstance(cell, str) else is_blank(cell)


def plain(label: Any) -> Any:
    return label.item() if isinstance(label, NUMPY_SCALARS) else label


def kind_of(values: set[str]) -> str:
    """ "whole", "measure" for other numbers and for dates, or "text"."""
    values = values - MISSING
    if all(map(WHOLE.fullmatch, values)):
        return "whole" if all(float(v).is_integer() for v in values if "e" in v) else "measure"
    return "measure" if all(NUMBER.fullmatch(v) or DATE.fullmatch(v) for v in values) else "text"


def _bare_number(text: str) -> str:
    return re.sub("[' \u00a0\u202f]", "", text).replace("\u2212", "-")


def number_of(cell: Any, decimal_comma: bool = True) -> float:
    """NaN if it is no number. A comma marks the decimals, or else thousands."""
    if not isinstance(cell, str):
        is_number = isinstance(cell, numbers.Real | np.bool_) or type(cell).__name__ == "Decimal"
        return float(cell) if is_number else math.nan
    text = _bare_number(cell)
    if "," in text and decimal_comma and re.fullmatch(r"[-+]?(\d*|\d{1,3}(\.\d{3})+),[^.]*", text):
        text = text.replace(".", "").replace(",", ".")
    elif THOUSANDS.fullmatch(text):
        text = text.replace(",", "")
    text = re.sub(r"(?<=[\d.])[dD](?=[-+]?\d)", "e", text)  # Fortran's exponent
    return float(text) if POINT_NUMBER.fullmatch(text) else NUMBER_WORDS.get(text.lower(), math.nan)


def is_number(cell: Any) -> bool:
    return not math.isnan(number_of(cell))


def number_reader(column: Iterable[Any], separator: str | None) -> Callable[[Any], float]:
    """`number_of` for the cells of one column, throughout which a comma means the same."""
    texts = [_bare_number(cell) for cell in column if isinstance(cell, str) and is_number(cell)]
    commas = [text for text in texts if "," in text]
    is_decimal = not commas or not all(map(THOUSANDS.fullmatch, commas))
    dotted = [text for text in texts if "," not in text and re.fullmatch(r"[-+]?[1-9]\d{0,2}\.\d{3}", text)]
    if commas and is_decimal and dotted:
        raise InputError(
            f"beside {commas[0]!r}, the number {dotted[0]!r} could have a point for thousands; take it out"
        )
    if not is_decimal and not any("." in text or text.count(",") > 1 for text in texts):
        if separator == "," or len(commas) < len(texts):
            raise InputError(
                f"the number {commas[0]!r} could have a decimal comma or a comma for thousands; write its "
                "column with a decimal point and no other mark"
            )
        is_decimal = True
    return partial(number_of, decimal_comma=is_decimal)


def listed_in(cell: str, mark: str | None = None, may_be_blanks: bool = False) -> list[str]:
    """The names in a cell such as "a; b" or "['a', 'b']". Without a `mark`, any that the cell has will do."""
    if mark in (None, "[") and (BRACKETED.fullmatch(cell) or (mark and cell[:1] + cell[-1:] == "()")):
        cell = re.sub(r"np\.\w+\(([^()]*)\)", r"\1", re.sub(r"^(c|set)?.|.$", "", cell))
        if not QUOTED.sub("", cell).strip(", \r\n"):
            return [one or other for one, other in QUOTED.findall(cell)]
        mark, may_be_blanks = None, True
    elif mark == "[":  # The cells before it had brackets.
        mark = None
    mark = mark or next((mark for mark in ";|," if mark in cell), None)
    names = cell.split(mark) if mark or may_be_blanks else [cell]
    return [name.strip() for name in names if name.strip()]


def list_mark(cells: Collection[str]) -> str | None:
    """The mark between the names, if these cells hold lists of names; "[" if they are in brackets."""
    distinct = {cell for cell in cells if cell}
    if distinct and all(map(BRACKETED.fullmatch, distinct)):
        return "[" if any(len(listed_in(cell)) > 1 for cell in distinct) else None
    for mark in LIST_MARKS:
        lists = [listed_in(cell, mark) for cell in distinct if mark in cell]
        if 4 * len(lists) < len(distinct) or not lists or kind_of(distinct) == "measure":
            continue
        uses = Counter(name for cell in distinct for name in set(listed_in(cell, mark)))
        # Two parts around a comma are more often one name, such as "Lee, Al", and so are two around "and".
        if max(uses.values(), default=0) > 1 and max(map(len, lists)) > 1 + (mark in (",", " and ")):
            return mark
    return None
