"""Finds what separates the fields of a text table, and splits its lines as the parser does."""

import re
from collections import Counter
from collections.abc import Sequence
from functools import cache
from typing import NamedTuple

from .parsing import PairParser
from .quoted_lines import join_quoted_lines
from .values import SPREADSHEET_ERROR

SEPARATORS = ("\t", ",", ";", "|")
MAX_SPLIT_BYTES = 1 << 22  # of a line whose fields are looked at
TWO_INTEGERS = re.compile(rb"\s*\d+[ \t]+\d+([ \t]|$)")
# The first is for fields between blanks, and the second for all others.
ENDING = (
    re.compile(f"(?!{SPREADSHEET_ERROR.pattern})[{{#%]"),
    re.compile(r"\{(\}$|'|\d+:)"),
)
QUOTED_AFTER_BLANK = re.compile(rb' "[^"]*"(?= |$)')
PLAIN = re.compile(rb"[ -~\t]*")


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
        is_comment = line.lstrip()[:1] in self.comment_marks
        if is_comment and SPREADSHEET_ERROR.match(line.lstrip()[:10].decode("latin-1")):
            return True
        return not is_comment and bool(line.strip(b" \t,;"))


@cache
def _splitter(separator: str, bracketed: bool) -> PairParser:
    return PairParser(ord(separator or "\0"), (0, 1), b"", bracketed=bracketed)


def all_fields(line: bytes, separator: str, bracketed: bool = False) -> list[str]:
    """Less the empty ones at the end."""
    if bracketed or b'"' in line or not (separator or PLAIN.fullmatch(line)):
        fields = _splitter(separator, bracketed).fields(line) or [line]
        texts = [field.decode(errors="replace") for field in fields]
    else:  # the same, and quicker
        texts = [text.strip(" \t") for text in line.decode(errors="replace").split(separator or None)]
    while texts and not texts[-1]:
        texts.pop()
    return texts


def split(line: bytes, separator: str, bracketed: bool = False) -> list[str]:
    """The fields before any attributes or remark."""
    texts = all_fields(line[:MAX_SPLIT_BYTES], separator, bracketed)
    if b"{" in line or (not separator and (b"#" in line or b"%" in line)):
        end = ENDING[bool(separator)]
        return texts[: next((i for i, text in enumerate(texts) if i > 1 and end.match(text)), None)]
    return texts


def one_record_a_line(lines: list[bytes], separator: str | None = None, comments: bytes = b"") -> list[bytes]:
    """Lines that a quoted field spans are joined, and empty ones keep their places. Not between blanks."""
    if separator in ("", " ") or not any(line.count(b'"') % 2 for line in lines):
        return lines
    marks = "".join(SEPARATORS) if separator is None else separator
    if separator is None and not any(mark.encode() in line for mark in SEPARATORS for line in lines):
        return lines
    joined, rest = join_quoted_lines(b"\n".join([*lines, b""]), marks.encode(), comments)
    return (joined + rest).splitlines()


def stated_separator(lines: list[bytes]) -> tuple[int, str] | None:
    """The place of a line such as "sep=;", which tells Excel the separator, and that separator."""
    for at, line in enumerate(lines[:20]):
        if found := re.fullmatch(rb'"?sep=([ -~\t])"?[,;]*', line.strip(b" ")):
            return at, found[1].decode()
    return None


def usual_width(rows: Sequence[Sequence[str]]) -> int:
    return Counter(map(len, rows)).most_common(1)[0][0]


def guess_separator(lines: list[bytes], bracketed: bool = False) -> str:
    """The one that splits the most lines; empty for blanks. One within a further column does not count."""
    header = [line for line in lines[:1] if line.startswith(b"\t")]  # It may name no index.
    lines = [line[: 1 << 14] for line in lines[-200:]]
    if sum(bool(TWO_INTEGERS.match(line)) for line in lines) > len(lines) / 2:
        return "\t" * (_tabs_matter(lines) or _tabs_matter(header + lines))
    bare = [QUOTED_AFTER_BLANK.sub(b" x", line) if b' "' in line else line for line in lines]
    scores = {
        s: sum(s.encode() in line and len(split(line, s, bracketed)) > 1 for line in bare) for s in SEPARATORS
    }
    if scores[";"] >= scores[","]:  # commas beside semicolons are in names or decimals
        del scores[","]
    best = max(scores, key=lambda s: scores[s])
    if scores[best] >= max(len(lines) / 2, 1):
        return best
    unsplit = sum(len(split(line, best, bracketed)) == len(split(line, "", bracketed)) == 1 for line in lines)
    return best if scores[best] >= max((len(lines) - unsplit) / 2, 1) else ""


def _tabs_matter(lines: list[bytes]) -> bool:
    """Is it a regular table with blanks in its cells, or with empty ones?"""
    rows = [line.strip(b" ").split(b"\t") for line in lines]
    if not rows[0][0] and all(len(row) >= len(rows[0]) > 2 for row in rows):  # an index without a name
        return True
    if any(len(row) != len(rows[0]) for row in rows) or len(rows[0]) < 2:
        return False
    if not all(cell and b" " not in cell for row in rows[1:] for cell in row[:2]):
        return False
    return not TWO_INTEGERS.match(rows[0][0]) and any(not c or b" " in c for row in rows for c in row)


def comment_like_an_edge(lines: list[bytes], options: Options) -> int | None:
    """For a file with no other edges, whose names may be hashtags: the place of the first such line."""
    places = [i for i, line in enumerate(lines) if re.match(rb"\s*[#%][^\s#%]", line)]
    separator = (options.separator or guess_separator([lines[i] for i in places])).strip(" ")
    rows = [all_fields(lines[i], separator) for i in places]
    if options.comments is not None or len({len(row) for row in rows}) != 1 or len(rows[0]) < 2:
        return None
    return places[0] if len(rows) > 1 or rows[0][1].startswith(("#", "%")) else None
