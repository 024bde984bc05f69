"""The formats of groups, and the choice of a reader."""

import re
from typing import Any

from ..._core.audience import option
from ..._core.rows import Rows
from ..._core.run import Run
from ..._graph.group_input import numbered_groups
from ..._graph.nodes import Nodes
from ..._tables.fields import Options
from ..._tables.group_layouts import LAYOUTS, review_lines
from ..._tables.sample import SAMPLE_ROWS
from ...errors import InputError
from ..graphs.detection import JSON, binary_format, stated_format
from ..json_text import is_array, load_json
from ..parquet import load_parquet
from ..source import Source
from ..streams import naming_failure
from .gmt import is_gmt, read_gmt
from .hif import is_hif, read_hif
from .stored_tables import as_label, groups_in_arrow, groups_in_json
from .tables import read_group_table

FORMATS = (*LAYOUTS, "csv", "tsv", "gmt", "hif", "json", "parquet")
SHEET_TITLES = ("groups", "memberships", "sets", "cliques", "cover")


def read_any_groups(
    source: Source, format: str | None, options: Options, skip: int, run: Run
) -> tuple[Nodes, Rows]:
    """The members of each group are in the file's order."""
    if (binary := binary_format(source)) not in (None, "parquet"):
        raise source.error(
            "this is a NumPy file; load it, and pass its groups or its sparse matrix to GroupGraph"
        )
    is_json = JSON.match(source.opening) and source.suffix != "gmt" and not _has_a_list_a_line(source)
    format = binary or format or ("json" if is_json and not skip else None)
    given = [
        name for name, value in (options._asdict() | {"skip_rows": skip or None}).items() if value is not None
    ]
    if format not in ("json", "hif", "parquet"):
        source.skip(skip)
        format = "gmt" if format is None and options.columns is None and is_gmt(source) else format
    allowed = {"gmt": {"text_labels", "skip_rows"}, "parquet": {"columns"}, "json": {"columns"}, "hif": set()}
    for name in given:
        if name not in allowed.get(format or "", given) or (name == "columns" and format in LAYOUTS):
            raise ValueError(f"{option(name)} does not apply to the format {format!r}")
    if format is None and source.suffix == "gmx":
        raise source.error("this is GMX, with a set in each column; save it transposed, as GMT")
    if format == "gmt":
        return read_gmt(source, options.text_labels)
    if format == "parquet":
        with naming_failure(source.name, "Parquet"):
            source.notes.insert(0, "Parquet")
            return numbered_groups(groups_in_arrow(load_parquet(source), options.columns), None, None, run)
    if format in ("json", "hif"):
        with naming_failure(source.name, "JSON"):
            return _of_json(source, load_json(source, run.meter()), format, options, run)
    if format is None and (other := stated_format(source)) is not None:
        raise source.error(f"this is a graph in the format {other!r}, and holds no groups")
    if format == "tsv" and options.separator is None:
        options = options._replace(separator="\t")
    return read_group_table(source, format if format in LAYOUTS else None, options, run)


def _has_a_list_a_line(source: Source) -> bool:
    return bool(re.match(r"\[[^\[\]{}\n]+\]\s*(\n|$)", source.opening))


def _of_json(source: Source, document: Any, format: str, options: Options, run: Run) -> tuple[Nodes, Rows]:
    if is_hif(document):
        if options.columns is not None:
            raise InputError(f"{option('columns')} does not apply to HIF")
        return read_hif(source, document)
    if format == "hif":
        raise InputError("this is not HIF, which has the list 'incidences'")
    nodes = None
    if isinstance(document, dict) and document.get("format") == "nx_ecc cover":
        nodes, document = map(as_label, document["nodes"]), document["cliques"]
    source.notes.insert(0, "JSON")
    groups = groups_in_json(document, options.columns)
    if is_array(document) and options.columns is None and all(len(group) == 2 for group in groups):
        source.doubts += review_lines(
            [list(map(str, group)) for group in groups[:SAMPLE_ROWS]], may_be_lines=False
        )
    return numbered_groups(groups, None, nodes, run)
