"""Takes off compression and archives, layer by layer and in memory, down to one file."""

import io
import re
from collections.abc import Mapping, Sequence
from contextlib import ExitStack
from pathlib import PurePosixPath
from types import MappingProxyType
from typing import Any, NamedTuple

from .._core.audience import if_offered, member_advice, option
from .._tables.workbooks import read_sheet
from ..errors import InputError
from .streams import PIECE, Caps, Pieces, Rewound, naming_damage, naming_failure

ZIP = (b"PK\x03\x04", b"PK\x05\x06")
# Members that stand beside a graph: notes, what an operating system adds, and tables of its nodes.
BESIDE = re.compile(
    r"(read_?-?me|licen[cs]e|copying|notice|citation|changelog|authors|manifest|meta|ent|rel|thumbs)([._-].*)?"
    r"|\..*|desktop\.ini|.*\.(md|rst|html?|pdf|bib|tex|png|jpe?g|svg|docx?|py|r|m|ipynb|clu|vec|types)"
    r"|(.*[._-])?(nodes|vertices|node_?(labels|attrs|list|names?))(\.\w+)?"
)
GRAPH_SUFFIXES = (".gml", ".graphml", ".gexf", ".mtx", ".net", ".paj", ".edges", ".edgelist")


class Member(NamedTuple):
    """Which file to take from an archive, or which sheet from a workbook, and how."""

    name: str | None = None
    usual_titles: tuple[str, ...] = ()  # the keys of a sheet that is taken unless another is named
    is_exact: bool = False  # keep line breaks, and escape text as our CSV does


class Unpacked(NamedTuple):
    content: Rewound
    name: str  # of the innermost file, less the suffixes of compression
    notes: list[str]
    is_workbook: bool = False  # then the content is a sheet, as CSV in UTF-8
    unvalued: Mapping[int, str] = MappingProxyType({})  # by column, a formula that has no stored value


def unpacked(raw: Rewound, name: str, caps: Caps, member: Member, stack: ExitStack) -> Unpacked:
    found = _Unpacker(name, caps, member, stack).innermost(raw)
    if member.name is not None and not found.notes:
        raise ValueError(f"{option('member')} applies to archives and workbooks only")
    return found


class _Unpacker:
    def __init__(self, name: str, caps: Caps, member: Member, stack: ExitStack) -> None:
        self._name, self._caps, self._member, self._stack = name, caps, member.name, stack
        self._wanted = member
        self._inner_name, self._notes = name, list[str]()

    def innermost(self, stream: Rewound) -> Unpacked:
        with naming_damage(self._name):
            for depth in range(self._caps.max_depth + 1):
                head = stream.head
                is_tar = head[257:263] in (b"ustar\0", b"ustar ") and b"\0" in head[:257]
                opener = _decompressor(head)
                if not (opener or is_tar or head.startswith(ZIP)):
                    if self._inner_name.lower().endswith((".gz", ".bz2", ".xz", ".zip")) and len(head) < 10:
                        raise InputError(f"{self._name}: the archive is truncated")
                    return Unpacked(stream, self._inner_name, self._notes)
                if depth == self._caps.max_depth:
                    break
                if opener:
                    stream = self._decompressed(stream, opener)
                elif is_tar:
                    stream = self._from_tar(stream)
                elif isinstance(found := self._from_zip(stream), Unpacked):
                    return found
                else:
                    stream = found
        advice = if_offered("max_depth", f"; see {option('max_depth')}")
        raise InputError(
            f"{self._name}: it is packed in more layers than the limit of {self._caps.max_depth}{advice}"
        )

    def _layer(self, stream: Any, packed_per_byte: float) -> Rewound:
        return Rewound(stream, self._name, self._caps, lambda size: size * packed_per_byte)

    def _decompressed(self, outer: Rewound, opener: Any) -> Rewound:
        self._inner_name = re.sub(r"(?i)\.(gz|bz2|xz)$", "", self._inner_name)
        return Rewound(
            self._stack.enter_context(opener(outer)), self._name, self._caps, lambda _: outer.packed
        )

    def _from_tar(self, outer: Rewound) -> Rewound:
        """Which member it is shows only at the end, so all that could be are held."""
        import tarfile

        held, names, total = {}, [], 0
        with naming_failure(self._name, "a tar archive"), tarfile.open(None, "r|", outer, PIECE) as archive:
            for count, entry in enumerate(archive, 1):
                self._caps.check_members(self._name, count)
                names += [entry.name] * entry.isfile()
                if entry.isfile() and self._could_be_chosen(entry.name):
                    file, pieces = archive.extractfile(entry), []
                    while file is not None and (piece := file.read(1 << 20)):
                        pieces.append(piece)
                        total += len(piece)  # a sparse member has more than the archive holds
                        outer.check_size(total)
                    held[entry.name] = Pieces(iter(pieces))
            is_cut_short = outer.consumed < archive.offset + tarfile.BLOCKSIZE
        for _ in outer.pieces():  # up to the checksum
            pass
        if is_cut_short:
            raise InputError(f"{self._name}: the archive is truncated")
        return self._layer(held[self._choose(names)], outer.packed / max(total, 1))

    def _from_zip(self, outer: Rewound) -> Rewound | Unpacked:
        """A workbook and NumPy's archive are zip files too, and have no further layer."""
        import zipfile

        data = b"".join(outer.pieces())
        end = data.rfind(ZIP[1], -(1 << 17))  # its count spares listing millions
        self._caps.check_members(self._name, int.from_bytes(data[end + 10 : end + 12], "little") * (end >= 0))
        with naming_failure(self._name, "a zip archive"):
            archive = self._stack.enter_context(zipfile.ZipFile(io.BytesIO(data)))
            entries = [entry for entry in archive.infolist() if not entry.filename.endswith("/")]
        self._caps.check_members(self._name, len(archive.infolist()))
        names = [entry.filename for entry in entries]
        if any(
            e.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED) or e.flag_bits & 1
            for e in entries
        ):
            # For other methods, zipfile unpacks without a limit.
            raise InputError(f"{self._name}: the zip archive is encrypted or has a rare method; unpack it")
        if {"mimetype", "word/document.xml", "xl/workbook.bin"} & set(names):
            raise InputError(f"{self._name}: this is an office document; save it as .xlsx or as CSV")
        is_workbook = "[Content_Types].xml" in names
        if is_workbook or (names and all(name.endswith(".npy") for name in names) and self._member is None):
            outer.check_size(sum(entry.file_size for entry in entries))
            if is_workbook:
                return self._from_workbook(archive, data, outer)
            return Unpacked(Rewound(io.BytesIO(data), self._name, Caps()), self._inner_name, self._notes)
        entry = archive.getinfo(self._choose(names))
        with naming_failure(self._name, "a zip archive"):
            file = self._stack.enter_context(archive.open(entry))
        share = min(entry.compress_size / len(data), 1) / max(entry.file_size, 1)
        self._caps.check_size(self._name, entry.file_size, outer.packed * share * entry.file_size)
        return self._layer(file, outer.packed * share)

    def _from_workbook(self, archive: Any, data: bytes, outer: Rewound) -> Unpacked:
        from .safe_xml import refuse_entities

        with naming_failure(self._name, "an Excel workbook"):
            for entry in archive.infolist():
                with archive.open(entry) as file:
                    refuse_entities(file)
            sheet = read_sheet(data, self._member, *self._wanted[1:], outer.check_size)
        content = Rewound(io.BytesIO(sheet.csv), self._name, Caps())
        notes = [*self._notes, f"sheet {sheet.title!r}"]
        return Unpacked(content, self._inner_name, notes, True, sheet.unvalued)

    def _could_be_chosen(self, name: str) -> bool:
        path = PurePosixPath(name)
        if self._member is not None:
            return self._member in (name, path.name, str(path))
        return "__MACOSX" not in path.parts and not BESIDE.fullmatch(path.name.lower())

    def _choose(self, names: list[str]) -> str:
        could = [name for name in names if self._could_be_chosen(name)]
        chosen = _main_members(could)
        if len(chosen) != 1:
            what = (
                "several files"
                if chosen
                else f"no {'graph or table' if self._member is None else repr(self._member)}"
            )
            raise InputError(f"{self._name}: the archive holds {what}{member_advice(chosen or names)}")
        self._inner_name, self._member = chosen[0], None
        self._notes.append(f"member {chosen[0]!r}")
        return chosen[0]


def _main_members(names: Sequence[str]) -> list[str]:
    """Less x.txt beside x.gml, which describes it, and x_coord.mtx and the like beside x/x.mtx."""
    paths = [PurePosixPath(name) for name in names]
    for name, path in zip(names, paths) if len(names) < 100 else ():
        is_suite_sparse = path.suffix == ".mtx" and path.stem == path.parent.name
        others = [other for other in paths if other is not path]
        if path.suffix.lower() in GRAPH_SUFFIXES and all(
            other == path.with_suffix(".txt") or (is_suite_sparse and other.name.startswith(f"{path.stem}_"))
            for other in others
        ):
            return [name]
    return list(names)


def _decompressor(head: bytes) -> Any:
    if head.startswith(b"\x1f\x8b"):
        import gzip

        return gzip.open
    if head.startswith(b"BZh") and head[4:10] in (b"1AY&SY", b"\x17rE8P\x90"):
        import bz2

        return bz2.open
    if head.startswith(b"\xfd7zXZ"):
        import lzma

        return lzma.open
    return None
