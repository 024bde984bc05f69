"""Pajek networks. NetworkX's reader needs a line and a name for each node, and knows no two modes."""

import re
from collections.abc import Iterator
from itertools import pairwise

import numpy as np

from ..._core.arrays import int_range
from ..._core.run import Run
from ..._core.wording import listed
from ..._graph.nodes import Nodes
from ..._tables.values import is_number
from ...errors import InputError
from ...graph import CSRGraph
from ..source import Source
from ..streams import naming_failure
from .labelled_edges import heavy_pairs
from .limits import Limits
from .pairs import graph_of

NAME = re.compile(r"""(\d+)\s+(?:"(.*?)(?<!\\)"(?=\s|$)|"(.*?)"(?=\s|$)|'(.*?)'(?=\s|$)|(\S+))""")
# The sections of a project, beside its network.
FACTS = (
    "*partition",
    "*vector",
    "*cluster",
    "*permutation",
    "*hierarchy",
)
RELATION = re.compile(r"^(\d+)\s*:")  # its number, at the start of a line
Section = tuple[list[str], list[str]]  # the words of its title, and its lines


def read_pajek(source: Source, limits: Limits, run: Run) -> CSRGraph:
    lines = [line.strip() for line in re.split("[\r\n]", source.text())]
    with naming_failure(source.name, "pajek"):
        (title, vertices), *sections = _network([line for line in lines if line and line[0] != "%"])
        count, first_mode = int(title[1]), int(title[2]) if title[2:3] and title[2].isdecimal() else 0
        limits.check_nodes(source, count)
        if first_mode > count:
            raise InputError(f"the first mode has {first_mode} nodes, of {count} in all")
        edges = [edge for section in sections for edge in _edges(section, count, first_mode)]
        ends = [end for edge in edges for end in edge[:2]]
        names = dict(map(_named, filter(None, map(NAME.match, vertices))))
        if count < 0 or not all(1 <= number <= count for number in (*ends, *names)):
            raise InputError(f"a node is outside the {count} that the header declares")
    is_named = len(set(names.values())) == count
    source.notes.append(f"nodes named by their {'labels' if is_named else 'numbers'}")
    nodes = Nodes(tuple(names[i] for i in sorted(names)) if is_named else int_range(1, count + 1))
    if len(relations := _relations(sections)) > 1:
        source.notes.append(f"{len(relations)} relations merged ({listed(relations)})")
    pairs = np.array(ends, np.int32).reshape(-1, 2) - 1
    if limits.threshold is not None:
        limits.threshold.check_unnamed("Pajek")
        pairs = heavy_pairs(source, limits.threshold, pairs, [edge[2] for edge in edges], None, nodes)
    return graph_of(source, nodes, pairs, run)


def _relations(sections: list[Section]) -> list[str]:
    """The name or else the number of each. A section's title has it, as in `*Arcs :1 "likes"`, or a line."""
    names: dict[str, str] = {}
    for title, lines in sections:
        if found := re.match(r'\S+ : ?(\d+)(?: "(.*)")?', " ".join(title)):
            names[found[1]] = found[2] or names.get(found[1], found[1])
        for found in filter(None, map(RELATION.match, lines)):
            names.setdefault(found[1], found[1])
    return list(names.values())


def _character(code: re.Match[str]) -> str:
    return character if (character := chr(int(code[1]))).isprintable() else code[0]


def _named(found: re.Match[str]) -> tuple[int, str]:
    name = re.sub(r"&#(\d{2,6});", _character, found[found.lastindex or 0])
    return int(found[1]), name.replace('\\"', '"') if found.lastindex == 2 else name


def _network(lines: list[str]) -> list[Section]:
    """The sections of the one network, of which the first is its vertices."""
    starts = [i for i, line in enumerate(lines) if line[0] == "*"] + [len(lines)]
    sections, is_network = list[Section](), True
    for first, end in pairwise(starts):
        title = lines[first].split()
        title[0] = title[0].lower()
        if title[0] == "*network" or title[0] in FACTS:
            is_network = title[0] == "*network"
        elif is_network:
            sections.append((title, lines[first + 1 : end]))
    if not sections or sections[0][0][0] != "*vertices":
        raise InputError("expected '*Vertices n'")
    if (count := sum(title[0] == "*vertices" for title, _ in sections)) > 1:
        raise InputError(f"this Pajek file holds {count} networks; save the one that you want by itself")
    return sections


def _edges(section: Section, count: int, first_mode: int) -> Iterator[tuple[int, int, str]]:
    """Each with its weight, which is 1 unless it is given.

    A two-mode matrix has a row for each node of the first mode, and a column for each of the others.
    """
    kind, lines = section[0][0], section[1]
    if kind == "*matrix":
        values, rows, columns = " ".join(lines).split(), first_mode or count, count - first_mode
        if len(values) != rows * columns:
            raise InputError(
                f"the matrix has {len(values)} values, not {rows} by {columns}; it may be truncated"
            )
        yield from (
            (1 + i // columns, 1 + first_mode + i % columns, x) for i, x in enumerate(values) if float(x)
        )
    elif kind in ("*edgeslist", "*arcslist"):
        for node, *others in map(str.split, lines):
            yield from ((abs(int(node)), abs(int(other)), "1") for other in others)  # a sign is the line's
    elif kind in ("*edges", "*arcs"):
        for line in lines:
            words = RELATION.sub("", line).split()
            yield int(words[0]), int(words[1]), words[2] if words[2:] and is_number(words[2]) else "1"
    else:
        raise InputError(f"the section {kind[:40]!r} of Pajek is not read")
