"""Values as statistics programs print them."""

import math
import numbers
import re
from dataclasses import dataclass
from typing import Any

import numpy as np

from .._tables.values import is_blank

FLAGS = {"true": True, "yes": True, "false": False, "no": False}
VERDICTS = {  # These may also be the name of their column.
    **dict.fromkeys(["significant", "sig", "sig.", "different", "reject", "rejected"], True),
    **dict.fromkeys(["not significant", "non-significant", "nonsignificant", "insignificant"], False),
    **dict.fromkeys(["not different", "not rejected", "fail to reject"], False),
}
STARS = {"*": 0.05, "**": 0.01, "***": 0.001, "****": 0.0001}
NOT_SIGNIFICANT = r"n\.? ?s\.?"
# After the number may come stars, R's dot, or the mark of a footnote.
P_VALUE = re.compile(
    r"(?:p ?)?(<=|>=|[<>≤≥=]|) ?\+?(\d+(?:[.,]\d*)?|[.,]\d+)(?:(?:e| ?[x\u00d7] ?10\^?)([-+]?\d{1,4}))?"
    rf"(?: ?[*†‡\u1d43-\u1d5b]+| \.| ?\(?{NOT_SIGNIFICANT}\)?)?",
    re.ASCII,
)


@dataclass(frozen=True, repr=False)
class Limit:
    """All that is known of a p-value."""

    text: str
    sign: str  # "<", "≤", or ">" for that or equal
    value: float

    def differs(self, alpha: float) -> bool | None:
        """None if it does not decide."""
        if self.sign == ">":
            return False if self.value >= alpha else None
        return True if self.value < alpha or (self.value == alpha and self.sign == "<") else None

    def __repr__(self) -> str:
        return repr(self.text)


def p_value(cell: Any) -> Any:
    """A float, a `Limit`, a boolean for "differs", or None if blank. Anything else comes back as it is."""
    if isinstance(cell, float):
        return None if math.isnan(cell) else float(cell)
    if is_blank(cell):
        return None
    if not isinstance(cell, str):
        is_number = isinstance(cell, numbers.Real) or type(cell).__name__ == "Decimal"
        return bool(cell) if isinstance(cell, bool | np.bool_) else float(cell) if is_number else cell
    text = " ".join(cell.replace("\u2212", "-").lower().split())
    if text in FLAGS or text in VERDICTS:
        return (FLAGS | VERDICTS)[text]
    if text in STARS or re.fullmatch(NOT_SIGNIFICANT, text):
        return Limit(cell, "<", STARS[text]) if text in STARS else Limit(cell, ">", 0.05)
    if (found := P_VALUE.fullmatch(text)) is None:
        return cell
    sign, digits = found[1], found[2].replace(",", ".")
    value, places = float(f"{digits}e{found[3] or 0}"), len(digits.partition(".")[2])
    if text.endswith("*") and sign in ("", "=") and (value == 0.05 or value > 0.1):
        return Limit(cell, "<", value) if value == 0.05 else cell  # rounded up, or no p-value
    if sign not in ("", "="):
        return Limit(cell, {"<=": "≤", ">=": ">", "≥": ">"}.get(sign, sign), value) if value <= 1 else cell
    return Limit(cell, "<", 0.5 * 10.0**-places) if value == 0 and places > 2 and not found[3] else value


def is_p_value(value: Any) -> bool:
    """Of what `p_value` gives."""
    return 0 <= value <= 1 if isinstance(value, float) else isinstance(value, bool | Limit)


def differs(value: bool | float | Limit, alpha: float) -> bool | None:
    return (
        value
        if isinstance(value, bool)
        else value.differs(alpha)
        if isinstance(value, Limit)
        else value < alpha
    )
