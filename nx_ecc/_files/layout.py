"""Works out, from its first lines, how an edge list is laid out."""

import re
from collections import Counter
from collections.abc import Sequence
from typing import NamedTuple

from .column_names import column_key
from .parsing import PairParser
from .source import Source

SEPARATORS = ("\t", ",", ";", "|")
BLANK_SEPARATED = re.compile(rb"\s*(\S+ +\S+ +\{|\d+[ \t]+\d+([ \t]|$))")  # before attributes, or integers
MAX_PREAMBLE = 20  # lines of title and header
INTEGER = re.compile(r"[-+]?\d+", re.ASCII)
NUMBER = re.compile(r"[-+]?(\d+[.,]?\d*|[.,]\d+)([eE][-+]?\d+)?", re.ASCII)
# Names of columns, in lower case and less punctuation. The first kind is never a pair of nodes.
SURE_NAMES = re.compile(
    r"(source|src|from)(node|vertex)?(id|name|label)? "
    r"(target|tgt|dst|dest|destination|to)(node|vertex)?(id|name|label)?"
)
LIKELY_NAMES = re.compile(
    r"u v|i j|head tail|tail head|start end|parent child|origin destination|sender (receiver|recipient)"
    r"|left right|row col(umn)?|([a-z]{2,}?)(1 \3(2)|0 \3(1)|a \3(b))|v1 v2"
)


class Options(NamedTuple):
    separator: str | None = None
    header: bool | None = None
    columns: Sequence[int | str] | None = None
    comments: str | None = None
    text_labels: bool | None = None

    @property
    def comment_marks(self) -> bytes:
        return ("#%" if self.comments is None else self.comments).encode()

    def holds_data(self, line: bytes) -> bool:
        return bool(line.strip(b" \t,;")) and line.lstrip()[:1] not in self.comment_marks


class Layout(NamedTuple):
    separator: str  # empty for runs of blanks
    columns: tuple[int, int]
    skip: int  # lines before the first edge
    width: int  # fields in a line
    guessed_header: tuple[str, str] | None  # its two names, if nothing but a guess made it a header
    first_in_doubt: bool  # could the first edge be a header after all?


def split(line: bytes, separator: str) -> list[str]:
    """Less the empty fields at the end, and any attributes or remark after blanks."""
    fields = PairParser(ord(separator or "\0"), (0, 1), b"").fields(line) or [line]
    texts = [field.decode(errors="replace") for field in fields]
    if not separator:
        texts = texts[: next((i for i, text in enumerate(texts) if i > 1 and text[:1] in "{#%"), len(texts))]
    while texts and not texts[-1]:
        texts.pop()
    return texts


def guess_separator(lines: list[bytes]) -> str:
    """The one that splits the most lines. A separator within a further column does not count."""
    lines = lines[-200:]
    if sum(bool(BLANK_SEPARATED.match(line)) for line in lines) > len(lines) / 2:
        return ""
    scores = {s: sum(len(split(line, s)) > 1 for line in lines) for s in SEPARATORS}
    if scores[";"] >= scores[","]:  # commas beside semicolons are in names or decimals
        del scores[","]
    best = max(scores, key=lambda s: scores[s])
    return best if scores[best] >= max(len(lines) / 2, 1) else ""


def _named_columns(fields: list[str], pattern: re.Pattern[str]) -> tuple[int, int] | None:
    keys = [column_key(field) for field in fields[:30]]
    pairs = [(i, j) for i in range(len(keys)) for j in range(len(keys)) if i != j]
    return next(((i, j) for i, j in pairs if pattern.fullmatch(f"{keys[i]} {keys[j]}")), None)


def find_layout(source: Source, options: Options) -> Layout:
    lines, _ = source.sample()
    separator, numbers = options.separator, []
    for number, line in enumerate(lines):
        if hint := re.fullmatch(rb'"?sep=(.)"?', line.strip(b" ")):  # as Excel understands it
            separator = hint[1].decode("latin-1") if separator is None else separator
        elif options.holds_data(line):
            numbers.append(number)
    if separator is None:
        separator = guess_separator([lines[number] for number in numbers])
    separator = separator.strip(" ")
    numbers = numbers[:1000]
    rows = [split(lines[number], separator) for number in numbers]
    if not rows:
        return Layout(separator, _columns(source, options, []) or (0, 1), 0, 2, None, False)

    at = _find_header(rows, options)
    names = [] if at is None else rows[at]
    columns = _columns(source, options, names) or _named_columns(names, SURE_NAMES)
    if columns is None:
        unnamed_index = len(names) > 2 and not names[0]  # as pandas and R write a table
        columns = _named_columns(names, LIKELY_NAMES) or ((1, 2) if unnamed_index else (0, 1))
    if at is None:
        width = Counter(map(len, rows)).most_common(1)[0][0]
        in_doubt = options.header is None and not any(NUMBER.fullmatch(field) for field in rows[0][2:])
        return Layout(separator, columns, 0, width, None, in_doubt)
    width = Counter(map(len, rows[at + 1 :] or [names])).most_common(1)[0][0]
    guess = (
        (names[columns[0]], names[columns[1]])
        if options.header is None and len(names) > max(columns)
        else None
    )
    return Layout(
        separator, columns, numbers[at] + 1, max(width, len(names)) if separator else width, guess, False
    )


def _columns(source: Source, options: Options, names: list[str]) -> tuple[int, int] | None:
    if options.columns is None:
        return None
    folded, found = [name.casefold() for name in names], []
    for column in options.columns:
        if isinstance(column, str) and column.casefold() not in folded:
            raise source.error(f"there is no column {column!r}; the header has {names}")
        found.append(folded.index(column.casefold()) if isinstance(column, str) else column)
    if found[0] == found[1]:
        raise ValueError("columns must name two different columns")
    return found[0], found[1]


def _find_header(rows: list[list[str]], options: Options) -> int | None:
    """The index of the last row of the title and header, if there is any."""
    if options.header is False:
        return None
    wanted = {column.casefold() for column in options.columns or () if isinstance(column, str)}
    first = rows[:MAX_PREAMBLE]
    width = Counter(map(len, rows[len(rows) // 2 :])).most_common(1)[0][0]
    titles = next((i for i, row in enumerate(first) if len(row) >= 2 and len(row) == width), 0)
    for i, row in enumerate(first):
        named = wanted <= {field.casefold() for field in row} if wanted else _named_columns(row, SURE_NAMES)
        if named and (i <= titles + 1 or wanted):
            return i
    if options.header or wanted:
        return titles
    # Words above columns of numbers.
    ends = [c for c in options.columns or (0, 1) if isinstance(c, int)]
    is_numeric = [len(row) > max(ends) and all(NUMBER.fullmatch(row[c]) for c in ends) for row in rows]
    lead = is_numeric.index(True) if True in is_numeric else len(rows)
    words = {field for row in rows[:lead] for field in row}
    if 0 < lead <= MAX_PREAMBLE and all(is_numeric[lead:]) and lead < len(rows):
        last = rows[lead - 1]
        if (
            len(words) == sum(map(len, rows[:lead]))
            or len(last) != width
            or _named_columns(last, LIKELY_NAMES)
        ):
            return (
                None
                if any(INTEGER.fullmatch(field) for field in last[:2]) and len(last) <= width
                else lead - 1
            )
    row, below = rows[titles], rows[titles + 1 :]
    if not below or any(field in other for field in row[:2] if field for other in below):
        return None
    for c in range(len(row)):
        if not NUMBER.fullmatch(row[c]) and all(
            len(other) > c and NUMBER.fullmatch(other[c]) for other in below
        ):
            return titles
    return titles if _named_columns(row, LIKELY_NAMES) else None
