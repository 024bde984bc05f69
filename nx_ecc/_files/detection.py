"""Recognises a file's format by its first lines, and by its name only where they leave a doubt."""

import re

from .metis import is_metis
from .source import Source

OTHER_FILES = {
    b"PK\x03\x04": "a zip archive or an Excel workbook; unpack it, or save it as CSV",
    b"\x28\xb5\x2f\xfd": "a Zstandard archive; unpack it",
    b"\x93NUMPY": "a NumPy array; use np.load and CSRGraph.from_edges",
    b"version https://git-lfs": "a Git LFS pointer; run git lfs pull",
}
SUFFIXES = {
    "gml": "gml",
    "graphml": "graphml",
    "metis": "metis",
    "mtx": "mtx",
    "clq": "dimacs",
    "col": "dimacs",
}


def detect_format(source: Source) -> str:
    start = source.content.head
    for magic, what in OTHER_FILES.items():
        if start.startswith(magic):
            raise source.error(f"this is {what}")
    opening = start.decode(source.encoding, "ignore").lstrip("\ufeff \t\r\n").lower()
    if opening.startswith(("<!doctype html", "<html")) or "<gexf" in opening:
        raise source.error("this is HTML or GEXF, which read_graph does not read")
    if opening.startswith(("<?xml", "<graphml", "<!--")):
        return "graphml"
    lines, is_all = source.sample()
    if any(b"\0" in line for line in lines[:100]):
        raise source.error("this is not a text file; if it is a tar archive, unpack it")
    suffix = re.sub(r"\.(gz|bz2|xz)$", "", source.name.lower()).rpartition(".")[2]
    content = [line.strip() for line in lines if line.strip() and not line.lstrip().startswith((b"%", b"#"))]
    if re.match(r"%+matrixmarket", opening):
        return "mtx"
    after_remarks = next((line for line in content if not re.match(rb"[cC](\s|$|[^\w,;])", line)), b"")
    if re.fullmatch(rb"p\s+[A-Za-z]\S*\s+\d+\s+\d+.*", after_remarks, re.IGNORECASE):
        return "dimacs"
    if content and re.match(rb"\*(vertices|network)\b", content[0], re.IGNORECASE):
        return "pajek"
    if re.search(rb"(?m)^graph\s*\[", b"\n".join(content[:20])):
        return "gml"
    if suffix not in SUFFIXES and is_metis(lines, is_all, named=suffix == "graph"):
        return "metis"
    return SUFFIXES.get(suffix, "edgelist")
