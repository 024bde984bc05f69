"""Finds a label by how a file or a plot spells it."""

import re
from collections.abc import Hashable, Iterable, Sequence
from typing import Any

from .._tables.values import POINT_NUMBER, plain

NAMED_NUMBER = re.compile(r"([^\W\d]\D*?)(-?[\d.]+)")


def spelling(label: Any) -> str:
    """The same for 10, "10" and "10.0"."""
    text = str(plain(label)).strip().replace("\u2212", "-")
    return repr(float(text) + 0) if POINT_NUMBER.fullmatch(text) and len(text) < 16 else text


class Spellings:
    """A label is itself, or else the only one of its text, or else the only one of its `spelling`."""

    def __init__(self, labels: Iterable[Hashable]) -> None:
        self._labels = {label: label for label in labels}
        self._by_form: list[dict[str, list[Any]]] = [{}, {}]
        for label in self._labels:
            for found, form in zip(self._by_form, (str(label), spelling(label))):
                found.setdefault(form, []).append(label)

    def _matches(self, label: Any) -> list[Any]:
        if label in self._labels:
            return [self._labels[label]]
        return self._by_form[0].get(str(label)) or self._by_form[1].get(spelling(label), [])

    def __contains__(self, label: Any) -> bool:
        return len(self._matches(label)) == 1

    def get(self, label: Any) -> Any:
        """The label as it is, unless it is among these."""
        found = self._matches(label)
        return found[0] if len(found) == 1 else label

    def of_all(self, labels: Sequence[Any]) -> dict[Any, Any] | None:
        """One of its own for each, or None. emmeans writes the factor's name before a number: "dose10"."""
        parts = [NAMED_NUMBER.fullmatch(label) if isinstance(label, str) else None for label in labels]
        numbered = [found for found in parts if found]
        rests = [found[2] for found in numbered] if len({found[1] for found in numbered}) == 1 else []
        for names in (labels, rests):
            if len(names) == len(labels) and all(name in self for name in names):
                found = {label: self.get(name) for label, name in zip(labels, names)}
                return found if len(set(found.values())) == len(labels) else None
        return None
