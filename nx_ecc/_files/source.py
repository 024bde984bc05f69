"""A file as chunks of whole lines in UTF-8, whatever its compression and encoding."""

import codecs
import os
import re
import warnings
from collections.abc import Callable, Container, Iterator
from contextlib import ExitStack, contextmanager
from itertools import chain
from typing import IO, Any, TypeAlias, TypeVar

from .._core.audience import groups_reader, option, setting
from .._core.meter import Meter
from .._core.run import Run, callers_level
from .._core.wording import brief
from .._tables.parsing import BadLine
from .._tables.quoted_lines import join_quoted_lines
from .._tables.workbooks import no_stored_value
from ..errors import InputError
from .streams import Caps, Rewound, naming_damage
from .unpacking import Member, Unpacked, unpacked

T = TypeVar("T")
PathOrFile: TypeAlias = "str | os.PathLike[str] | IO[Any]"

CHUNK, SAMPLE = 1 << 21, 1 << 16
MAX_LINE = 1 << 26
SAMPLE_LINES, LONG_SAMPLE = 8, 1 << 22  # a sample has so many lines, if they fit in so many bytes
MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}


def encoding_advice() -> str:
    return f"pass the file's encoding, such as {setting('encoding', 'cp1252')} for one saved by Windows"


def _explained(reason: str) -> str:
    """The reason of a `BadLine`, in words."""
    return {
        "few": f"it lacks one of the two nodes; delete it if it is a total or a note, or see the "
        f"{option('separator')} and {option('columns')} options",
        "nodeless": "it has neither node",
        "unweighed": f"its weight is missing or no number, and {option('threshold')} needs one",
        "quote": "a quotation mark or a bracket is not closed, or text follows it",
        "text": "a node is not an integer",
        "range": "a node is outside the range that the header declares",
        "weight": "a neighbour has no weight",
        "binary": "it holds a NUL byte",
        "ragged": "its number of fields differs from that of other lines, so a name may have been split; "
        f"quote such names, or pass {option('separator')}. If each line lists a node's neighbours, pass "
        f"{setting('format', 'adjlist')}; if further fields are no part of a node, pass "
        f"{setting('columns', (0, 1))}; if each line is a group, as in a hypergraph, {groups_reader()}",
        "comment": f"it could be a comment or an edge; pass {setting('comments', '#%')} to skip such lines, "
        f"or {setting('comments', '')} to read them",
    }[reason]


class Source:
    """`head` is the first chunk that is still unread, for recognising the format.

    Readers add to `notes` what they decide, and to `doubts` the other readings that fit.
    """

    def __init__(self, raw: Rewound, inner: Unpacked, name: str, encoding: str | None, caps: Caps) -> None:
        self.caps = caps
        self.name, self.raw, self.content, self.is_workbook = name, raw, inner.content, inner.is_workbook
        self.is_converted = inner.is_workbook  # to CSV
        self.read_as = "an edge list"  # for warnings
        self._unvalued = inner.unvalued
        self.suffix = os.path.splitext(inner.name)[1][1:].lower()
        self.notes, self.doubts = inner.notes, list[str]()
        self.line = 1  # the number of the first line of `head`
        named = _encoding_of(self.content.head, encoding)
        self.encoding = "utf-8" if raw.is_text or inner.is_workbook else named
        self._chunks = self._whole_lines()
        self._head: bytes | None = None

    @property
    def opening(self) -> str:
        """The first characters of the file. Unlike `head`, it leaves `whole` possible."""
        return self.content.head.decode(self.encoding, "ignore").lstrip("\ufeff \t\r\n")

    @property
    def head(self) -> bytes:
        if self._head is None:
            self._head = next(self._chunks, b"")
            if self.line == 1:
                self._head = self._head.removeprefix(codecs.BOM_UTF8)
        return self._head

    def sample(self) -> tuple[list[bytes], bool]:
        """The next lines, and whether they are surely all. They are not consumed."""
        while True:
            head = self.head
            if len(head) > SAMPLE:
                lines = head[:SAMPLE].splitlines()[:-1]
                if len(lines) < SAMPLE_LINES:
                    lines = head.splitlines()[:SAMPLE_LINES]
                if len(lines) >= SAMPLE_LINES or len(head) > LONG_SAMPLE:
                    return lines, False
            if not (more := next(self._chunks, b"")):
                return head.splitlines(), True
            self._head = head + more

    def skip(self, count: int) -> None:
        while count and self.head:
            lines = (self.head[:SAMPLE].splitlines(True)[:-1] or self.head.splitlines(True))[:count]
            self._head = self.head[sum(map(len, lines)) :] or None
            self.line, count = self.line + len(lines), count - len(lines)

    def join_quoted_lines(self, separator: str, comments: bytes, width: int) -> None:
        """From here on, a record of `width` fields is one line, even if a quoted field has line breaks."""
        marks, chunks = separator.encode(), chain([self.head], self._chunks)
        # Between stray marks, such as those for "ditto", the quoted lines have the fields of a record.
        field = rb'[^ "\0\n%s][^"\0\n%s]*' % (mark := re.escape(marks), mark)
        record = re.compile(rb'\0\x0b((?:%s%s){%d}(?:%s)?)["\0]' % (field, mark, max(width - 1, 1), field))

        def joined() -> Iterator[bytes]:
            rest = b""
            for chunk in chunks:
                if rest or b'"' in chunk:
                    chunk, rest = join_quoted_lines(rest + chunk, marks, comments)
                    if found := b"\0" in chunk and record.search(chunk):
                        line = brief(repr(found[1].decode(errors="replace")))
                        self.doubts.append(
                            f"a quoted field spans lines such as {line}; mend any stray quotation mark"
                        )
                if chunk:
                    yield chunk
                if len(rest) > MAX_LINE:
                    break
            if rest:  # A stray mark, in a field that is not read, does no harm.
                yield rest
                yield from chunks

        self._head, self._chunks = None, joined()

    def convert(self, csv_text: str) -> None:
        """Put this in the place of all that is left."""
        self._head, self._chunks, self.is_converted = csv_text.encode(), iter(()), True

    def check_formulas(self, columns: Container[int] | None = None) -> None:
        """Refuse a sheet whose formulas, in these columns or in any, have no stored value."""
        for column, cell in self._unvalued.items():
            if columns is None or column in columns:
                raise self.error(no_stored_value(cell))

    def warn(self) -> None:
        """Of the doubts, once the reading has succeeded."""
        for doubt in self.warnings():
            warnings.warn(doubt, stacklevel=callers_level())

    def warnings(self) -> list[str]:
        return [
            f"{self.name} was read as {self.read_as}, but {doubt}" for doubt in dict.fromkeys(self.doubts)
        ]

    def chunks(self) -> Iterator[bytes]:
        head, self._head = self.head, b""
        if head:
            yield head
        yield from self._chunks

    def text(self, advances: bool = True) -> str:
        """All that is left. Unless it `advances`, the number of the line stays, for `convert`."""
        parts, first_line = [], self.line
        for chunk in self.chunks():
            parts.append(self.decode(chunk))
            self.line += len(chunk.splitlines())
        self.line = self.line if advances else first_line
        return "".join(parts)

    def decode(self, chunk: bytes) -> str:
        try:
            return chunk.decode()
        except UnicodeDecodeError as error:
            line = self.line + len(chunk[: error.start + 1].splitlines()) - 1
            raise self.error(f"it is not UTF-8; {encoding_advice()}", line) from None

    def parsed(self, parse: Callable[[bytes, Meter], tuple[T, int]], run: Run, at_once: int) -> Iterator[T]:
        """Each chunk's result, in order. After a `BadLine`, `head` is the chunk at fault."""

        def attempt(chunk: bytes, meter: Meter) -> tuple[T, int] | BadLine:
            try:
                return parse(chunk, meter)
            except BadLine as fault:
                return fault

        chunks = self.chunks()
        while batch := [chunk for _, chunk in zip(range(at_once), chunks)]:
            for i, result in enumerate(run.map(attempt, batch)):
                if isinstance(result, BadLine):
                    self._head = b"".join(batch[i:])
                    raise result
                yield result[0]
                self.line += result[1]
            run.report(self.raw.consumed)

    def bad_line(self, fault: BadLine, advice: str = "") -> InputError:
        index, reason = fault.args
        shown = self.head.splitlines()[index][:80].replace(b"\0\x0b", b"\n").decode(errors="replace")
        return self.error(f"cannot read {shown!r}: {_explained(reason)}{advice}", self.line + index)

    def error(self, message: str, line: int | None = None) -> InputError:
        return InputError(f"{self.name}{'' if line is None else f', line {line}'}: {message}")

    def _whole_lines(self) -> Iterator[bytes]:
        decoder = None if self.encoding == "utf-8" else codecs.getincrementaldecoder(self.encoding)()
        pending: list[bytes] = []
        size, ended = 0, False
        with self._translating_errors():
            while not ended:
                data = self.content.read(CHUNK)
                ended = not data
                data = decoder.decode(data, not data).encode() if decoder else data
                # A carriage return at the very end may be half of a line break.
                cut = data.rfind(b"\n") + 1 or data.rfind(b"\r", 0, -1) + 1
                if cut:
                    yield b"".join([*pending, memoryview(data)[:cut]])
                    pending, size = [], 0
                pending.append(data[cut:])
                size += len(data) - cut
                if size > MAX_LINE:
                    raise self.error(f"a line is longer than the limit of {MAX_LINE >> 20} MiB")
        if size:
            yield b"".join([*pending, b"\n"])

    def whole(self) -> bytes:
        """The undecoded file, for a format that is binary or declares its encoding. Instead of all else."""
        with self._translating_errors():
            return b"".join(self.content.pieces())

    def decode_whole(self, content: bytes) -> str:
        with self._translating_errors():
            text = self.decode(content) if self.encoding == "utf-8" else content.decode(self.encoding)
        return text.removeprefix("\ufeff")

    @contextmanager
    def _translating_errors(self) -> Iterator[None]:
        try:
            with naming_damage(self.name):
                yield
        except UnicodeError as error:
            raise self.error(
                f"the text is damaged or in another encoding ({brief(error, 120)}); {encoding_advice()}"
            ) from None


def _encoding_of(head: bytes, given: str | None) -> str:
    """A byte-order mark wins. UTF-16 without one shows by its NUL bytes."""
    for mark, encoding in {**MARKS, codecs.BOM_UTF8: "utf-8"}.items():
        if head.startswith(mark):
            return encoding
    if given is not None:
        try:
            b"".decode(given), "a".encode(given)
        except LookupError:
            raise ValueError(f"unknown encoding {given!r}") from None
        return codecs.lookup(given).name
    even, odd = head[0::2].count(0), head[1::2].count(0)
    if max(even, odd) > len(head) / 4 > 4 * min(even, odd):
        return "utf-16-be" if even > odd else "utf-16-le"
    return "utf-8"


@contextmanager
def opened(
    path: PathOrFile,
    encoding: str | None = None,
    caps: Caps | None = None,
    member: Member | None = None,
    name: Any = None,
) -> Iterator[Source]:
    """A file object is read from where it stands, and left open."""
    with ExitStack() as stack:
        if hasattr(path, "read"):
            stream, name = path, name or getattr(path, "name", None)
        else:
            name = os.fsdecode(path)
            stream = stack.enter_context(open(name, "rb"))
        name = name if isinstance(name, str) else "the file"
        caps = caps or Caps()
        try:
            raw = Rewound(stream, name, caps)
        except UnicodeError as error:
            raise InputError(f"{name}: {error}; open it in binary mode") from None
        yield Source(raw, unpacked(raw, name, caps, member or Member(), stack), name, encoding, caps)
