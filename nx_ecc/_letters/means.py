"""The mean of each group, in the forms that callers give it."""

import math
import numbers
from typing import Any

from ..errors import InputError


def read_means(means: Any, groups: list[Any]) -> dict[Any, float]:
    if hasattr(means, "columns"):
        if len(means.columns) != 1:
            raise InputError("means must be one column, not a whole DataFrame")
        means = means[means.columns[0]]
    if hasattr(means, "items"):
        known: dict[Any, Any] = {}
        for group, value in means.items():
            if group in known:
                raise InputError(f"means holds the group {group!r} twice")
            known[group] = value
    else:
        values = list(means)
        if len(values) != len(groups):
            raise InputError(f"means has {len(values)} values for {len(groups)} groups")
        known = dict(zip(groups, values))
    for group in groups:
        if group not in known:
            raise InputError(f"means lacks the group {group!r}")
        if not isinstance(known[group], numbers.Real) or math.isnan(known[group]):
            raise InputError(f"the mean of the group {group!r} is {known[group]!r}, not a number")
    return {group: float(known[group]) for group in groups}
