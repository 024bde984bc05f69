"""Recognises a file's format by its first lines, and by its name only where they leave a doubt."""

import re

from .. import npy, parquet
from ..source import Source
from ..unpacking import ZIP
from .dimacs import BINARY_OPENING
from .graph6 import is_graph6
from .metis import is_metis

BINARY_FORMATS = {npy.MAGIC: "npy", ZIP[0]: "npz", parquet.MAGIC: "parquet"}
OTHER_BINARIES = {
    b"\x28\xb5\x2f\xfd": "a Zstandard archive; unpack it",
    b"7z\xbc\xaf": "a 7-Zip archive; unpack it",
    b"Rar!\x1a": "a RAR archive; unpack it",
    b"\xd0\xcf\x11\xe0": "an old Excel or other Office file; save it as .xlsx or as CSV",
    b"ARROW1\0": "an Arrow or Feather file; load it, and pass it to CSRGraph.from_edges",
    b"\x89HDF": "an HDF5 file; load its matrix, and pass it to CSRGraph.from_adjacency",
    b"MATLAB 5.0": "a MATLAB file; use scipy.io.loadmat and CSRGraph.from_adjacency",
    b"\x80\x04\x95": "a pickle, which is never loaded",
    b"\x80\x05\x95": "a pickle, which is never loaded",
    b"%PDF-": "a PDF document",
    b"SQLite format": "a database; export its edges as CSV",
    b"version https://git-lfs": "a Git LFS pointer; run git lfs pull",
}
# By how their first line of content opens, in any case.
OTHER_TEXTS = {
    r"(strict\s+)?(di)?graph(\s+(\w+|\"[^\"]*\"))?\s*\{(?![}'])": "Graphviz DOT; use nx.nx_pydot.read_dot",
    r"leda\.graph\s": "a LEDA file; use nx.read_leda",
    r"nodedef>": "a GUESS (GDF) file; export it as GEXF or GraphML",
    r"dl[\s,]+n[rc]?\s*=": "a UCINET DL file; export it as Pajek",
    r"\*node data": "a VNA file; export it as Pajek",
    r"\(tlp\s": "a Tulip file; export it as GML",
    r"\\(documentclass|begin\{)": "LaTeX",
    r"[╙╟╠]── |\+-- ": "a drawing by nx.write_network_text",
    r">>digraph6<<|&[?-~]+\s*$": "digraph6",
    r"p\s+(w?cnf|htd|hs)\s+\d+\s+\d+": "a formula or a hypergraph",
    r"@(prefix|base)\s|<https?://\S+>\s+<https?://\S+>\s+\S.*\s\.\s*\n": "RDF; export its triples as a table",
    r"(name|type)\s*:.*\n(.*\n)*?dimension\s*:": "a TSPLIB file",
}
OTHER_SUFFIXES = {
    "hgr": "a hypergraph",
    "tgf": "a TGF file",
    "lgl": "an LGL file; use igraph",
    "p2g": "a P2G file",
}
SUFFIXES = {
    **{name: name for name in ("gml", "graphml", "gexf", "metis", "mtx")},
    **{"clq": "dimacs", "col": "dimacs", "g6": "graph6", "s6": "sparse6"},
}
PAJEK = re.compile(rb"(?im)\A\*(vertices|network)\b|^\*vertices +\d+( +\d+)?$")  # prose may come first
JSON = re.compile(
    r'\{\s*("[^"]*"\s*:|\}\s*$)|\[\s*(\]\s*$|\{\s*"|\[\s*["\[]|\[\s*-?[\d.]+\s*,[^\]]*\]\s*[,\]])'
)


def binary_format(source: Source) -> str | None:
    """No option makes text of these."""
    head = source.content.head
    for magic, what in OTHER_BINARIES.items():
        if head.startswith(magic):
            raise source.error(f"this is {what}")
    return next((format for magic, format in BINARY_FORMATS.items() if head.startswith(magic)), None)


def detect_format(source: Source) -> str | None:
    """None for a text table."""
    if source.line == 1:
        opening = source.opening.lower()
        if opening.startswith(("<!doctype html", "<html")):
            raise source.error("this is HTML, as when a download gives a page and not the file")
        if re.match(r"<\?xml|<!--|<!doctype|<(\w+:)?(graphml|gexf)\b", opening):
            return "graphml"
        if JSON.match(opening):
            return "json"
        if BINARY_OPENING.match(source.content.head) and (
            b"\np " in source.content.head or source.suffix == "b" or b"\nc" in source.content.head[12:]
        ):
            return "dimacs"
    lines, is_all = source.sample()
    if any(b"\0" in line for line in lines[:100]):
        raise source.error("this is not a text file, nor any binary format that is read")
    content = [line.strip() for line in lines if line.strip() and not line.lstrip().startswith((b"%", b"#"))]
    _refuse_other_text(source, content)
    if re.match(rb"\s*%+matrixmarket", source.head[:200], re.IGNORECASE):
        return "mtx"
    after_remarks = next((line for line in content if not re.match(rb"[cC](\s|$|[^\w,;])", line)), b"")
    if re.fullmatch(rb"p\s+[A-Za-z]\S*\s+\d+\s+\d+.*", after_remarks, re.IGNORECASE):
        return "dimacs"
    if PAJEK.search(b"\n".join(content[:20])):
        return "pajek"
    if re.search(rb"(?m)^(Creator .*\s)?graph\s*\[(\s|$|\w+\s)", b"\n".join(content[:20])):
        return "gml"
    is_from_networkx = any(line.startswith(b"# GMT ") for line in lines[:3])
    if not is_from_networkx and (
        is_graph6(content) or source.opening.startswith((">>graph6<<", ">>sparse6<<"))
    ):
        return "graph6"
    if source.suffix not in SUFFIXES and is_metis(lines, is_all, named=source.suffix == "graph"):
        return "metis"
    return SUFFIXES.get(source.suffix)


def stated_format(source: Source) -> str | None:
    """A graph format that the file declares, which a table could not be by chance."""
    return found if (found := detect_format(source)) not in ("metis", "graph6", "json") else None


def _refuse_other_text(source: Source, content: list[bytes]) -> None:
    opening = b"\n".join(line[:300] for line in content[:20]).decode(errors="replace") + "\n"
    opening = re.sub(r"^(//.*\n|/\*[\s\S]*?\*/\s*)+", "", opening)
    found = [what for pattern, what in OTHER_TEXTS.items() if re.match(pattern, opening, re.IGNORECASE)]
    if what := found[0] if found else OTHER_SUFFIXES.get(source.suffix):
        kind, _, advice = what.partition("; ")
        raise source.error(f"this is {kind}, which is not read{advice and '; '}{advice}")
