"""Text tables: tells a matrix, an adjacency list and SIF from a table of edges, on positive evidence."""

from collections.abc import Callable
from functools import partial

from ..._core.audience import groups_reader, setting
from ..._core.run import Run
from ..._tables.fields import SEPARATORS, Options, split
from ..._tables.headers import Header, find_header
from ..._tables.sample import Sample
from ...graph import CSRGraph
from ..groups.gmt import is_gmt
from ..source import Source
from ..streams import naming_file
from ..text_tables import sample_of
from .adjacency_lists import read_adjacency_list, read_cell_lists, read_sif
from .cell_lists import first_row_of_lists
from .counts import declared_edges
from .edge_lists import EdgeList
from .limits import Limits
from .list_evidence import is_adjacency_list, is_sif
from .matrices import read_matrix
from .matrix_evidence import matrix_shape

LAYOUTS = ("edgelist", "matrix", "adjlist", "sif")
Reader = Callable[[Run], CSRGraph]


def table_reader(source: Source, layout: str | None, options: Options, limits: Limits) -> Reader:
    """`layout` is one of `LAYOUTS`, or None to work it out."""
    with naming_file(source.name):
        reader = _chosen_reader(source, layout, options, limits)
    if not isinstance(reader, EdgeList):
        source.check_formulas()
        if getattr(reader, "func", None) is not read_matrix:
            limits.refuse_threshold(source, "an adjacency list or SIF")
    return reader


def _chosen_reader(source: Source, layout: str | None, options: Options, limits: Limits) -> Reader:
    declared = declared_edges(source) if limits.check_counts else None
    if (layout == "sif" or (layout is None and source.suffix == "sif")) and options.separator is None:
        options = options._replace(separator="\t" if b"\t" in source.head else " ")  # as its manual has it
    if layout is None and options.columns is None and is_gmt(source):
        raise source.error(f"this is GMT, with a set of genes or other nodes on each line; {groups_reader()}")
    sample = sample_of(source, options)
    if layout is None and (options.columns is not None or declared is not None):
        layout = "edgelist"
    if layout is None:
        _refuse_printed(source, sample)
    if (
        layout in (None, "adjlist")
        and not sample.is_from_networkx
        and (first := first_row_of_lists(sample)) is not None
    ):
        return partial(read_cell_lists, source, sample, options, first)
    if layout == "adjlist" or (layout is None and sample.is_from_networkx):
        return partial(read_adjacency_list, source, sample, options, int(bool(options.header)))
    if layout == "sif" or (layout is None and not options.header and is_sif(source, sample)):
        return partial(read_sif, source, sample, options)
    if layout != "edgelist" and (shape := matrix_shape(source, sample, options, layout == "matrix")):
        return partial(read_matrix, source, sample, shape, options, limits.threshold)
    header = find_header(sample, options)
    if layout is None and is_adjacency_list(source, sample, header):
        return partial(read_adjacency_list, source, sample, options, header.first_row)
    if sample.is_guessed:
        _check_separator(source, sample, header)
    return EdgeList(source, sample, header, options, limits, layout is None, declared=declared)


def _refuse_printed(source: Source, sample: Sample) -> None:
    """What Python prints has brackets that would become parts of names."""
    firsts = [row[0] for row, line in zip(sample.rows, sample.lines) if row and line.lstrip()[:1] in b"([{"]
    depths = [sum(map(first.count, "([{")) - sum(map(first.count, ")]}")) for first in firsts]
    is_wrapped = any(depths) or all(len(row) == 1 for row in sample.rows)
    if firsts and len(firsts) == len(sample.rows) and is_wrapped:
        raise source.error(
            "its lines are printed lists or tuples; take out the brackets, or save all as one JSON list of "
            f"pairs. If they are groups, {groups_reader()}"
        )


def _check_separator(source: Source, sample: Sample, header: Header) -> None:
    """Names may hold a separator. Under the right one, some name is in both of the first columns."""

    def is_linked(rows: list[list[str]]) -> bool:
        return not {row[0] for row in rows if row}.isdisjoint(row[1] for row in rows if len(row) > 1)

    lines = sample.lines[header.first_row :]
    is_split = all(len(row) > 1 for row in sample.rows[header.first_row :])
    if header.names or len(lines) < 2 or (is_split and is_linked(sample.rows[header.first_row :])):
        return
    for other in ("", *SEPARATORS):
        if other != sample.separator and all((other or " ").encode() in line for line in lines):
            rows = [split(line, other) for line in lines]
            if len(set(map(len, rows))) == 1 and (is_linked(rows) or not is_split):
                raise source.error(
                    f"cannot tell what separates the fields; pass {setting('separator', other or ' ')} or "
                    f"{setting('separator', sample.separator or ' ')}"
                )
