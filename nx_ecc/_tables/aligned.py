"""Tables that are laid out for the eye: Markdown, boxes, and columns aligned by blanks, as R prints them."""

import html
import re
from itertools import groupby

from .values import NUMBER, is_blank

Row = list[str]
Span = tuple[int, int]  # of characters within a line

RULE = re.compile(r"(?=.*(--|==|──|══|\|.*-))[-=+|:\s\u2500-\u257f]{3,}")
BARS = str.maketrans("│┃┆║", "||||")
# The rows under a header in which tibble and polars print each column's type.
TYPES = re.compile(r"\s*(\*\s+)?(<\w+>\s*)+|[|\s]*((str|cat|bool|[iuf](8|16|32|64))[|\s]+)+")
TWO_WORDS = re.compile(r"(?i)p (adj|corr)\w*|[ptzq] (value|ratio)|adj\S* p|std\.? err\w*|[<>] [\d.].*")
VALUE = re.compile(rf"[<>\[]?{NUMBER.pattern}[*\]]*|(?i:true|false)")
UNFINISHED = re.compile(r" (vs\.?|-)$")  # the first half of a contrast
SIGNIFICANCE = re.compile(r"\*+|\.|ns|")


def is_rule(line: str) -> bool:
    return bool(RULE.fullmatch(line[:2000]))


def barred_rows(lines: list[str]) -> list[Row] | None:
    """A row for each line, if there is a rule and bars part the cells. A line without bars is one cell."""
    if not any(map(is_rule, lines[:20])):
        return None
    texts = [line.translate(BARS).strip() for line in lines]
    texts = ["" if is_rule(text) or TYPES.fullmatch(text) else text for text in texts]
    splits = [re.split(r"(?<!\\)\|", _hiding_bars(text)) for text in texts]
    table = [cells for cells in splits if len(cells) > 1]
    if len(table) < 2 or len(set(map(len, table))) > 1:
        return None
    if any(_is_run_of_numbers(cell) for cells in table for cell in cells):
        return None
    first, end = all(not cells[0] for cells in table), len(table[0]) - all(not cells[-1] for cells in table)
    return [
        list(map(_unmarked, cells[first:end])) if len(cells) > 1 else cells * any(cells) for cells in splits
    ]


def _hiding_bars(text: str) -> str:
    """Those of a name such as "P>|t|" are escaped."""
    return re.sub(r"(> ?)\|([tzTZ])\|", r"\1\\|\2\\|", text)


def _unmarked(cell: str) -> str:
    """Less Markdown's bold type, code marks and escapes."""
    text = re.sub(r"^(\*\*|`)([^*].*)\1$", r"\2", cell.strip())
    return re.sub(
        r"&(lt|gt|amp|#\d+);", lambda code: html.unescape(code[0]), re.sub(r"\\([|*_<>])", r"\1", text)
    )


def _is_run_of_numbers(cell: str) -> bool:
    words = cell.split()
    return len(words) > 1 and all(VALUE.fullmatch(word) or word == "NA" for word in words[-2:])


def rejoined(row: Row) -> Row:
    """Between blanks, a name of two words or a limit such as "< 2e-16" has been split."""
    joined: Row = []
    for cell in row:
        if joined and TWO_WORDS.fullmatch(f"{joined[-1]} {cell}"):
            joined[-1] += f" {cell}"
        else:
            joined.append(cell)
    return joined


def listing_rows(lines: list[str]) -> list[Row] | None:
    """The rows of a program's output, if its tables of numbers are aligned. A line of prose is one cell."""
    kept = (line for line in lines if not (is_rule(line) or TYPES.fullmatch(line)))
    texts = [re.sub(r"(?<!\S)\|(?!\S)", " ", line).rstrip() for line in kept]
    rows: list[Row] = []
    above: list[str] = []  # the lines since the last table
    last_table: list[Row] = []
    for has_values, found in groupby(texts, _has_values):
        block = list(found)
        if not has_values:
            above = block
            continue
        at = _header_among(above)
        prose, block = (above, block) if at is None else (above[:at], [above[at], *block])
        rows += [[line.strip()] for line in prose]
        above = []
        if len(block) == 1:
            rows.append([block[0].strip()])
        elif (table := aligned_rows(block)) is None:
            return None
        elif not prose and [row[0] for row in table] == [row[0] for row in last_table]:
            for row, rest in zip(
                last_table, table
            ):  # R wraps a wide table, and repeats the names of its rows.
                row += rest[1:]
        else:
            rows += (last_table := table)
    rows += [[line.strip()] for line in above]
    return rows if any(len(row) > 1 for row in rows) else None


def _header_among(lines: list[str]) -> int | None:
    """Of the lines above some values. None if the header looks like values too, since it has numbers."""
    if not lines or not lines[-1] or ": " in lines[-1] or lines[-1].endswith(":"):
        return None
    is_one_word = len(lines[-1].split()) == 1
    if is_one_word and len(lines) > 1 and len(lines[-2].split()) > 1 and lines[-2].startswith(" "):
        return len(lines) - 2  # The name of a factor stands between.
    return None if is_one_word and not lines[-1].startswith(" ") else len(lines) - 1


def _has_values(line: str) -> bool:
    words = line.split()
    if len(words) < 2 or any(word.endswith(":") for word in words) or line.startswith("# "):
        return False
    return sum(bool(VALUE.fullmatch(word)) or word == "NA" for word in words) > 1 or bool(
        VALUE.fullmatch(words[-1]) or is_blank(words[-1]) or re.search(r"\d +(\*+|ns)$", line)
    )


def aligned_rows(lines: list[str]) -> list[Row] | None:
    """The cells of a header and its rows, if blanks line up between their columns."""
    if not any("  " in line or line.startswith(" ") for line in lines) or any("\t" in line for line in lines):
        return None
    filled = bytearray(b" " * max(map(len, lines)))
    for line in lines:
        for word in re.finditer(r"\S+", line):
            filled[word.start() : word.end()] = b"x" * len(word[0])
    spans = _merged_spans([found.span() for found in re.finditer(b"x+", filled)], lines[0], lines[1:])
    rows = [[line[first:end].strip() for first, end in spans] for line in lines]
    if len(spans) < 2 or any(_is_run_of_numbers(cell) for row in rows[1:] for cell in row):
        return None
    return [[re.sub(r'^"(.*)"$', r"\1", cell) for cell in row] for row in rows]


def _merged_spans(spans: list[Span], header: str, body: list[str]) -> list[Span]:
    """Blanks within a name or a cell may line up by chance, and leave a span without a name or cells."""

    def cells(span: Span) -> Row:
        return [line[span[0] : span[1]].strip() for line in body]

    def is_named(span: Span) -> bool:
        return bool(header[span[0] : span[1]].strip())

    def is_text(span: Span) -> bool:
        return not all(VALUE.fullmatch(cell) or is_blank(cell) for cell in cells(span))

    def is_flush_left(span: Span) -> bool:
        return all(line[span[0] : span[0] + 1].strip() for line in (header, *body))

    merged: list[Span] = []
    for span in spans:
        if not merged:
            merged.append(span)
            continue
        last = merged[-1]
        is_close = span[0] == last[1] + 1
        is_row_number = (
            len(merged) == 1 and all(map(str.isdecimal, cells(last))) and len(set(cells(last))) == len(body)
        )
        if not any(cells(last)):  # the first words of a name
            joins = is_close or len(merged) == 1
        elif all(map(UNFINISHED.search, cells(last))):
            joins = True
        elif is_named(span):
            joins = (
                is_close and not is_named(last) and len(merged) > 1 and (is_text(span) or "<" in cells(last))
            )
        elif set(cells(span)) <= {"vs", "vs."}:
            joins = True
        elif is_named(last):
            joins = (
                is_close
                and is_text(last)
                and is_flush_left(last)
                and not all(map(SIGNIFICANCE.fullmatch, cells(span)))
            )
        else:
            joins = not is_row_number
        merged[-1:] = [(last[0], span[1])] if joins else [last, span]
    for at in reversed(range(1, len(merged))):
        if not any(cells(merged[at])):  # the last words of a name
            merged[at - 1 : at + 1] = [(merged[at - 1][0], merged[at][1])]
    return merged
