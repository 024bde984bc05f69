"""Splits contrasts such as "low-ctrl" into two groups, whose names may hold the separator."""

import math
import re
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from itertools import islice
from typing import Any, TypeAlias

from .._core.audience import if_offered, option
from .._core.wording import brief
from ..errors import InputError
from .spellings import Spellings

Split: TypeAlias = tuple[str, str]

# The plainer a separator, the sooner it is tried.
SEPARATORS = [
    re.compile(pattern, re.IGNORECASE)
    for pattern in (
        r"\s+(?:vs?\.?|versus|<->)\s+|[_.-]vs[_.-]",
        r"\s+[-\u2013\u2014\u2212]\s+",
        r"\s+/\s+",
        r"[-\u2013\u2014\u2212]",
    )
]
ANY_SEPARATOR = re.compile(f"({'|'.join(s.pattern for s in SEPARATORS)}).", re.IGNORECASE)
HYPOTHESIS = re.compile(r"\s*(==?|<=|>=)\s*0$")  # as multcomp ends them
MAX_STEPS = 200_000


def could_be_contrast(cell: Any) -> bool:
    return isinstance(cell, str) and bool(ANY_SEPARATOR.search(cell.strip(), 1))


def split_contrasts(cells: Sequence[Any], known: Sequence[Any]) -> list[tuple[Any, Any]]:
    """The one split under which they are the pairs of one set of groups. `known` names may settle it."""
    if (odd := next((c for c in cells if not could_be_contrast(c)), cells)) is not cells:
        raise InputError(
            f"cannot split the contrast {brief(repr(odd))} into two groups, as in 'a - b' or 'a vs. b'"
        )
    texts = list(dict.fromkeys(cells))
    names = Spellings(known)

    def tiers(with_help: bool) -> Iterator[list[list[Split]]]:
        for separator in (s for s in SEPARATORS if s.search(texts[0])):
            options = [_splits(text, separator) for text in texts]
            if with_help:
                options = [[s for s in splits if s[0] in names and s[1] in names] for splits in options]
            if all(options):
                yield options

    chosen = _the_one((list(tiers(True)) if known else None) or tiers(False), texts) if texts else []
    if len(chosen) > 1 and chosen[0][1] == chosen[1][1]:  # R names the later group first
        chosen = [(b, a) for a, b in chosen]
    groups = list(dict.fromkeys(name for pair in chosen for name in pair))
    renamed = names.of_all(groups) or dict(zip(groups, groups))
    pair_of = {text: (renamed[a], renamed[b]) for text, (a, b) in zip(texts, chosen)}
    return [pair_of[cell] for cell in cells]


def _splits(text: str, separator: re.Pattern[str]) -> list[Split]:
    """emmeans puts a name that holds an operator in brackets, so none is split within."""
    text = HYPOTHESIS.sub("", text.strip())
    text = text[1:-1] if re.fullmatch(r"\([^()]*\)", text) else text  # SciPy prints "(0 - 1)".
    found = [
        (text[: m.start()].strip(), text[m.end() :].strip()) for m in islice(separator.finditer(text), 50)
    ]
    found = [(a, b) for a, b in found if a and b]
    if "(" not in text:
        return found
    closed = [(a, b) for a, b in found if a.count("(") == a.count(")") and b.count("(") == b.count(")")]
    return list(dict.fromkeys((_bare(a), _bare(b)) for a, b in closed or found))


def _bare(name: str) -> str:
    is_wrapped = re.fullmatch(r"\(([^()]|\([^()]*\))*\)", name) and re.search("[-+*/]", name)
    return name[1:-1] if is_wrapped else name


def _the_one(tiers: Iterable[list[list[Split]]], texts: list[str]) -> list[Split]:
    plainest: list[list[Split]] = []
    for options in tiers:
        plainest = plainest or options
        found = list(islice(_complete_splits(options), 2))
        if len(found) == 1:
            return found[0]
        if found:
            text, one, other = next(three for three in zip(texts, *found) if three[1] != three[2])
            raise InputError(f"the contrast {text!r} could be {one} or {other}; {_names_advice()}")
    if plainest and all(
        len(splits) == 1 for splits in plainest
    ):  # some pairs are missing, which is told later
        return [splits[0] for splits in plainest]
    raise InputError(
        f"no split of contrasts such as {brief(repr(texts[0]))} gives all pairs of one set of groups; "
        f"{_names_advice()}"
    )


def _complete_splits(options: list[list[Split]]) -> Iterator[list[Split]]:
    """Those that give each pair of some k groups once, or in both directions."""
    for directions in (1, 2):
        size = (1 + math.isqrt(1 + 8 * len(options) // directions)) // 2
        if directions * math.comb(size, 2) == len(options):
            yield from _splits_into(options, size, directions)


def _splits_into(options: list[list[Split]], size: int, directions: int) -> Iterator[list[Split]]:
    count = Counter(name for splits in options for name in {name for split in splits for name in split})
    least = directions * (size - 1)
    options = [
        [(a, b) for a, b in splits if a != b and min(count[a], count[b]) >= least] for splits in options
    ]
    # Each entry has the groups so far, and the splits so far as a linked list.
    stack: list[tuple[int, frozenset[str], Any]] = [(0, frozenset(), None)]
    for _ in range(MAX_STEPS + len(options)):
        if not stack:
            return
        depth, groups, chain = stack.pop()
        if depth < len(options):
            grown = (
                (split, groups if groups.issuperset(split) else groups.union(split))
                for split in options[depth]
            )
            stack += [(depth + 1, more, (split, chain)) for split, more in grown if len(more) <= size]
            continue
        chosen = []
        while chain:
            split, chain = chain
            chosen.append(split)
        if len(set(map(frozenset, chosen))) == math.comb(size, 2):
            yield chosen[::-1]
    raise InputError(f"the contrasts can be split in too many ways; {_names_advice()}")


def _names_advice() -> str:
    return f"pass {if_offered('labels', 'labels or ')}{option('means')} with the groups' names"
