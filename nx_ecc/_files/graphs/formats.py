"""The graph formats, and the choice of a reader."""

import re

from ..._core.audience import option
from ..._core.run import Run
from ..._core.wording import counted
from ..._tables.fields import Options
from ...graph import CSRGraph
from ..json_text import load_json
from ..source import Source
from ..streams import naming_failure
from .arrays import read_numpy, read_parquet
from .detection import binary_format, detect_format
from .dimacs import read_dimacs
from .gml import read_gml
from .graph6 import read_graph6
from .json_forms import as_csv, json_graph
from .limits import Limits
from .matrix_market import read_matrix_market
from .metis import read_metis
from .pajek import read_pajek
from .tables import LAYOUTS, table_reader
from .xml_forms import read_xml

# Each with its name for `origin`, unless the reader finds that out.
READERS = {
    "mtx": (read_matrix_market, "Matrix Market"),
    "dimacs": (read_dimacs, "DIMACS"),
    "pace": (read_dimacs, "PACE"),
    "metis": (read_metis, "METIS"),
    "pajek": (read_pajek, "Pajek"),
    "gml": (read_gml, "GML"),
    "graphml": (read_xml, ""),
    "gexf": (read_xml, ""),
    "graph6": (read_graph6, ""),
    "sparse6": (read_graph6, ""),
}
ARRAYS = ("npy", "npz", "parquet")
FORMATS = (*LAYOUTS, "csv", "tsv", *READERS, "json", *ARRAYS)
READ_WHOLE = ("graphml", "gexf", "json", *ARRAYS)


def read_any(
    source: Source, format: str | None, options: Options, skip: int, limits: Limits, run: Run
) -> CSRGraph:
    given = [name for name, value in options._asdict().items() if value is not None]
    layout = format if format in LAYOUTS else None
    if (binary := binary_format(source)) is not None and format not in (None, "edgelist", "matrix", *ARRAYS):
        raise source.error(f"this is {binary}, and not {format}")
    format = binary or format
    if format in READ_WHOLE and skip:
        raise ValueError(f"{option('skip_rows')} does not apply to the format {format!r}")
    source.skip(skip)
    if format is None and not source.is_workbook and not {"separator", "header", "columns"} & set(given):
        format = detect_format(source)
    elif format is None and given == ["columns"] and not skip and re.match(r'\[?\s*\{\s*"', source.opening):
        format = "json"
    if format == "json":
        with naming_failure(source.name, "JSON"):
            document = load_json(source, run.meter())
            text = as_csv(document, options.columns is not None)
        if text is not None:
            source.notes.append("a table in JSON")
            source.convert(text)
            format = None
    if format in ARRAYS:
        given = [name for name in given if name != "columns"]
    if given and format in (*READERS, "json", *ARRAYS):
        raise ValueError(
            f"{option(given[0])} applies to edge lists and other text tables, not to the format {format!r}"
        )
    if format == "json":
        graph = json_graph(source, document, limits, run)
    elif format == "parquet":
        graph = read_parquet(source, limits, run, options.columns)
    elif format in ARRAYS:
        graph = read_numpy(source, limits, run, options.columns, layout)
    elif format in READERS:
        reader, name = READERS[format]
        graph = reader(source, limits, run)
        source.notes[:0] = [name] * bool(name)
        source.notes += [f"{counted(skip, 'line')} skipped"] * bool(skip)
    else:
        if format == "tsv" and options.separator is None:
            options = options._replace(separator="\t")
        graph = table_reader(source, layout, options, limits)(run)
    graph._origin = "; ".join(source.notes)
    return graph
