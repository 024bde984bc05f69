"""The first lines of a text table that may be huge, on which its layout is judged."""

import re
from collections import Counter
from functools import cached_property
from itertools import islice
from typing import Any

from .fields import SEPARATORS, Options, guess_separator, one_record_a_line, split, stated_separator
from .parsing import PairParser

SAMPLE_ROWS = 1000
ATTRIBUTES = re.compile(rb"([,;|\t]|) ?(?<=[ ,;|\t])\{(\}|['\"\d])")  # as NetworkX writes them
TUPLE = re.compile(rb"(^|[ ,;|\t]|frozenset)\([^()\"]{1,200}, [^()\"]{1,200}\)")


class Sample:
    """`rows` are the lines with data, and `numbers` their places among the lines."""

    def __init__(
        self, lines: list[bytes], is_all: bool, options: Options, is_converted: bool = False
    ) -> None:
        """`is_converted` if the lines are CSV that was made of a sheet or of a printed table."""
        self._options, self.is_all = options, is_all
        stated_at, separator = stated_separator(lines) or (None, None)
        separator = "," if is_converted else options.separator or separator
        lines = one_record_a_line(lines, separator, options.comment_marks)
        filled = (at for at, line in enumerate(lines) if at != stated_at and options.holds_data(line))
        self.numbers = list(islice(filled, SAMPLE_ROWS + 1))
        self.is_all &= len(self.numbers) <= SAMPLE_ROWS
        self.lines = [lines[number] for number in self.numbers]
        self.opening = lines[: self.numbers[0] if self.numbers else None]  # comments and blank lines
        found = [match for line in self.lines if b"{" in line and (match := ATTRIBUTES.search(line[:4096]))]
        self.attribute_count = len(found)
        self.bracketed = not is_converted and _has_tuples(self.lines)
        if separator is None and found and (self.is_from_networkx or len(found) > len(self.lines) / 2):
            separator = Counter(match[1] for match in found).most_common(1)[0][0].decode()
        elif separator is None and self.is_from_networkx:
            separator = max(("", *SEPARATORS), key=self._fit_as_list)
        self.is_guessed = separator is None
        self.separator = (
            guess_separator(self.lines, self.bracketed) if separator is None else separator.strip(" ")
        )
        self.rows = [self.split(line) for line in self.lines]

    def _fit_as_list(self, separator: str) -> int:
        """Each neighbour has a line of its own, though perhaps beyond the sample."""
        rows = [split(line, separator, self.bracketed) for line in self.lines]
        neighbours = {field for row in rows for field in row[1:]}
        unlisted = neighbours - {field for row in rows for field in row[:1]}
        return len(neighbours) - 2 * len(unlisted) * self.is_all

    @cached_property
    def widths(self) -> list[int]:
        """With the empty fields at the end, which `rows` lack."""
        mark = self.separator.encode()
        return [
            max(len(row), line.count(mark) + 1) if mark else len(row)
            for row, line in zip(self.rows, self.lines)
        ]

    @property
    def is_from_networkx(self) -> bool:
        """Its two writers of adjacency lists open with three comments, of which the second is the time."""
        return any(line.startswith(b"# GMT ") for line in self.opening[1:])

    def split(self, line: bytes) -> list[str]:
        return split(line, self.separator, self.bracketed)

    def parser(self, columns: tuple[int, int] = (0, 1), **settings: Any) -> PairParser:
        options = self._options
        return PairParser(
            ord(self.separator or "\0"),
            columns,
            options.comment_marks,
            doubt_comments=options.comments is None,
            bracketed=self.bracketed,
            **settings,
        )

    def described(self, layout: str) -> str:
        return f"{layout}, separated by " + {"": "blanks", "\t": "tabs"}.get(
            self.separator, repr(self.separator)
        )


def _has_tuples(lines: list[bytes]) -> bool:
    """Unquoted, and with every bracket closed."""
    bare = [re.sub(rb'"[^"]*"|\{[\'"].*', b"", line[:4096]) for line in lines if b"(" in line]
    return any(map(TUPLE.search, bare)) and all(line.count(b"(") == line.count(b")") for line in bare)
