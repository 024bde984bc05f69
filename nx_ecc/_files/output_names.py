"""The format that a file's name asks for."""

import os
from collections.abc import Sequence

from .._core.wording import listed

# Under such a name, other programs would expect a format that we may not write.
KNOWN_FORMATS = frozenset(
    [
        "json",
        "jsonl",
        "ndjson",
        "npz",
        "npy",
        "csv",
        "tsv",
        "parquet",
        "parq",
        "pq",
        "xlsx",
        "xls",
        "xlsm",
        "xlsb",
        "ods",
        "gmt",
        "gmx",
        "hif",
        "graphml",
        "graphmlz",
        "gml",
        "gexf",
        "xml",
        "xgmml",
        "net",
        "paj",
        "mtx",
        "dot",
        "gv",
        "g6",
        "s6",
        "sif",
        "gdf",
        "cyjs",
        "lgl",
        "ncol",
        "metis",
        "dimacs",
        "clq",
        "yaml",
        "yml",
        "toml",
        "pkl",
        "pickle",
        "h5",
        "hdf5",
        "h5ad",
        "mat",
        "rds",
        "rdata",
        "sav",
        "dta",
        "feather",
        "arrow",
        "orc",
        "avro",
        "db",
        "sqlite",
        "pdf",
        "png",
        "jpg",
        "jpeg",
        "svg",
        "html",
        "htm",
        "tex",
        "doc",
        "docx",
        "zip",
        "tar",
        "tgz",
        "zst",
        "7z",
        "rar",
    ]
)


def format_by_name(name: str, formats: Sequence[str], what: str) -> str:
    """One of `formats`, the first of which is for names that say nothing. Compression does not count."""
    suffixes = os.path.basename(name).lower().split(".")[1:]
    suffixes = suffixes[:-1] if suffixes[-1:] in (["gz"], ["bz2"], ["xz"]) else suffixes
    suffix = "hif" if suffixes[-2:] == ["hif", "json"] else "".join(suffixes[-1:])
    if suffix in KNOWN_FORMATS and suffix not in formats:
        raise ValueError(
            f"{what} not written as .{suffix}; end the name in .txt, or in one of {listed(formats[1:])}"
        )
    return suffix if suffix in formats else formats[0]
