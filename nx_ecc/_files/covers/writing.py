"""Writes a cover in any of the formats."""

import io
from functools import partial
from typing import IO, Any

from ..._core.options import check_choice
from ..._graph.nodes import Nodes
from ...cover import CliqueCover
from ..groups.gmt import check_gmt_nodes, gmt_pieces
from ..groups.hif import check_hif_nodes, hif_pieces
from ..output_names import format_by_name
from .json_form import json_pieces
from .npz import write_npz
from .tables import (
    check_sheet_nodes,
    check_table_nodes,
    has_text_ids,
    table_pieces,
    write_parquet,
    write_sheet,
)
from .text import text_pieces

FORMATS = ("text", "json", "npz", "csv", "tsv", "parquet", "xlsx", "gmt", "hif")
BINARY_WRITERS = {"npz": write_npz, "parquet": write_parquet, "xlsx": write_sheet}
TEXT_WRITERS: dict[str, Any] = {
    "text": text_pieces,
    "json": json_pieces,
    "csv": partial(table_pieces, format="csv"),
    "tsv": partial(table_pieces, format="tsv"),
    "gmt": lambda cover: gmt_pieces(cover, has_text_ids(cover)),
    "hif": lambda cover: hif_pieces(cover._nodes, cover._rows),
}


def format_for(name: str, format: str | None) -> str:
    if format is None:
        return format_by_name(name, FORMATS, "a cover is")
    check_choice("format", format, FORMATS)
    return format


def check_nodes(nodes: Nodes, format: str) -> None:
    """Raises unless they would all come back from the format as they are."""
    if format == "hif":
        check_hif_nodes(nodes)
    elif format == "xlsx":
        check_sheet_nodes(nodes)
    elif (
        format in ("csv", "tsv", "parquet", "gmt")
        and not check_table_nodes(nodes, format)
        and format == "gmt"
    ):
        check_gmt_nodes(nodes)


def write_as(format: str, cover: CliqueCover, file: IO[Any]) -> None:
    is_text = isinstance(file, io.TextIOBase)
    if is_text and format in BINARY_WRITERS:
        raise ValueError(f"the {format} format needs a file opened in binary mode")
    check_nodes(cover._nodes, format)
    if format in BINARY_WRITERS:
        return BINARY_WRITERS[format](cover, file)
    for piece in TEXT_WRITERS[format](cover):
        file.write(piece.decode() if is_text else piece)
