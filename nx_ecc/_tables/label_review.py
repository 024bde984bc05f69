"""The part of the check after a reading that asks whether a name is a slip."""

import re
from collections.abc import Iterator, Sequence

from .._core.audience import if_offered, setting
from .._core.wording import brief
from .values import INTEGER, MISSING, NUMBER, SPREADSHEET_ERROR

MANY_LABELS = 50  # The first so many show whether most labels are integers.
ODD_WORDS = 3  # Up to so many other labels among integers are more likely slips than names.
TOTAL = re.compile(r"(?i)(grand )?totals?|sum|all|margin")
INITIALS = re.compile(r"\0((?:[A-Z]\.[ -]?){1,3})\0")


def review_labels(labels: Sequence[str], noun: str = "node") -> list[str]:
    """The doubts about the names of all nodes, or of all groups."""
    text = "\0".join(["", *labels, ""])  # For a few questions, searching this is quicker than making a set.
    as_name = f", or pass {setting('text_labels', True)} if it is a name"
    ending = if_offered("text_labels", as_name) if noun == "node" else ""
    return [f"the {noun} {brief(repr(label))} {doubt}{ending}" for label, doubt in _odd_labels(labels, text)]


def _odd_labels(labels: Sequence[str], text: str) -> Iterator[tuple[str, str]]:
    if absent := next((label for label in (*sorted(MISSING), "n/a", "?") if f"\0{label}\0" in text), None):
        yield absent, "may stand for a missing value; take it out"
    elif error := "\0#" in text and re.search(f"\0({SPREADSHEET_ERROR.pattern})\0", text):
        yield error[1], "is a spreadsheet's error; mend that cell"
    elif total := next(
        (label for label in labels[-2:] if label[:1].isupper() and TOTAL.fullmatch(label)), None
    ):
        yield total, "comes last, and may be a total; take it out"
    elif _are_mostly_integers(labels[:MANY_LABELS]):
        words = [label for label in labels if not NUMBER.fullmatch(label)]
        if 0 < len(words) <= ODD_WORDS:
            yield words[0], "is text among integers; mend it"
    if "\n" in text:
        yield next(label for label in labels if "\n" in label), "spans lines; mend any stray quotation mark"
    if remarked := _extension(labels, text, " #"):
        yield remarked, "may end in a comment; take it out"
    if (twin := _extension(labels, text, ".0\0")) and INTEGER.fullmatch(twin[:-2]):
        yield twin, f"is another than {twin[:-2]!r}; mend one"
    if any(mark in text for mark in ("\0 ", " \0", "\0\xa0", "\xa0\0", "\ufeff")):
        known, pairs = set(labels), ((label, label.strip(" \xa0\ufeff")) for label in labels)
        if padded := next(
            (label for label, bare in pairs if label[:1] == "\ufeff" or label != bare in known), None
        ):
            yield padded, "has an unseen character at one end; take that out"
    if initials := ".\0" in text and len(labels) > ODD_WORDS and INITIALS.search(text):
        yield initials[1], "may be a part of a name; put semicolons between names"


def _are_mostly_integers(labels: Sequence[str]) -> bool:
    return sum(bool(INTEGER.fullmatch(label)) for label in labels) > max(len(labels) / 2, 2)


def _extension(labels: Sequence[str], text: str, mark: str) -> str | None:
    """A label that is another one up to this mark."""
    if mark not in text:
        return None
    known, parts = set(labels), ((label, *f"{label}\0".partition(mark)) for label in labels)
    return next((label for label, start, found, _ in parts if found and start.strip() in known), None)
