"""`read_graph`."""

import numbers
import os
from collections.abc import Sequence

from ._core.docstrings import documented
from ._core.options import ProgressOption, check_choice, check_flag, check_integer
from ._core.run import Run
from ._files.detection import detect_format
from ._files.dimacs import read_dimacs
from ._files.edge_lists import read_edge_list
from ._files.layout import Options
from ._files.matrix_market import read_matrix_market
from ._files.metis import read_metis
from ._files.networkx_formats import read_with_networkx
from ._files.numbered import Limits
from ._files.source import PathOrFile, opened
from .graph import CSRGraph

NUMBERED = {
    "mtx": read_matrix_market,
    "dimacs": read_dimacs,
    "pace": read_dimacs,
    "metis": read_metis,
}
SEPARATOR_OF = {"edgelist": None, "csv": None, "tsv": "\t"}
FORMATS = (*SEPARATOR_OF, *NUMBERED, "gml", "graphml", "pajek")


@documented
def read_graph(
    path: PathOrFile,
    *,
    format: str | None = None,
    separator: str | None = None,
    header: bool | None = None,
    columns: Sequence[int | str] | None = None,
    encoding: str | None = None,
    comments: str | None = None,
    skip_rows: int = 0,
    text_labels: bool | None = None,
    check_counts: bool = True,
    max_nodes: int = 200_000_000,
    workers: int | None = None,
    progress: ProgressOption = False,
) -> CSRGraph:
    """Read a graph from a file, without NetworkX's memory. Arcs are read as edges.

    The format and layout are worked out from the file unless they are given. Where a file is
    ambiguous, the error names the option to pass. Weights are ignored, even a weight of 0.

    Parameters
    ----------
    {path}
        A line may be up to 64 MiB long.
    format : {"edgelist", "csv", "tsv", "mtx", "dimacs", "pace", "metis", "gml", "graphml", "pajek"}, optional
        The first three are edge lists, with an edge a line, as the collections SNAP, KONECT and
        networkrepository publish them too. Only they take `separator`, `header`, `columns`,
        `comments` and `text_labels`. ``"mtx"`` is Matrix Market; ``"dimacs"`` and ``"pace"`` have
        a ``p`` line and then edges; ``"metis"`` has adjacency lists. These four number the nodes
        from 1. The last three go through NetworkX, and so are not for huge graphs.
    separator : str, optional
        What stands between fields: one ASCII character. ``" "`` stands for any run of blanks.
    header : bool, optional
        Whether a row of column names comes first.
    columns : pair of int or str, optional
        The two nodes' columns, by position from 0 or by name. Other columns are ignored. By default
        those named like ``source`` and ``target``, or else the first two.
    {encoding}
    comments : str, optional
        The characters that start a comment line. By default ``#`` and ``%``.
    skip_rows : int, default 0
        Lines to pass over before all else.
    text_labels : bool, optional
        Whether nodes are named by text, even if it looks like numbers. By default, labels are ints
        in order of value if all are plain integers, and else all are strings in order of
        appearance. So "007" and "7" stay apart.
    check_counts : bool, default True
        Refuse a file whose edges do not match the count in its header.
    max_nodes : int, default 200_000_000
        Refuse a header that declares more nodes than this.
    {workers}
    {progress}

    Returns
    -------
    CSRGraph
        The graph in arrays, which any function here takes as `G`. Its `to_networkx` converts it.

    Raises
    ------
    InputError
        If the file is malformed, truncated or ambiguous, with the line's number where there is one.
        Also if `check_counts` or `max_nodes` refuses it.
    {file_error}
    {bad_option}
        Also if an option does not suit the format.
    {wrong_type}

    Examples
    --------
    >>> import io
    >>> nx_ecc.read_graph(io.StringIO("Source,Target,Weight\\nAda,Bo,3\\nBo,Cy,1\\n")).nodes
    ['Ada', 'Bo', 'Cy']
    """
    if format is not None:
        check_choice("format", format, FORMATS)
    options = _edge_list_options(separator, header, columns, comments, text_labels)
    limits = Limits(
        min(check_integer("max_nodes", max_nodes, 0), 2**31 - 2), check_flag("check_counts", check_counts)
    )
    with Run(workers, progress) as run, opened(path, encoding) as source:
        run.stage("reading", None if hasattr(path, "read") else os.path.getsize(path) or None)
        source.skip(check_integer("skip_rows", skip_rows, 0))
        given = [name for name, value in options._asdict().items() if value is not None]
        if format is None:
            format = "edgelist" if {"separator", "header", "columns"} & set(given) else detect_format(source)
        if format in SEPARATOR_OF:
            options = options._replace(separator=separator or SEPARATOR_OF[format])
            graph = read_edge_list(source, options, limits.check_counts, run)
        elif given:
            raise ValueError(f"{given[0]} applies to edge lists, not to the format {format!r}")
        elif format in NUMBERED:
            graph = NUMBERED[format](source, limits, run)
        else:
            graph = read_with_networkx(source, format, limits, run)
        run.finish(None, None, graph.number_of_edges())
        return graph


def _edge_list_options(
    separator: str | None,
    header: bool | None,
    columns: Sequence[int | str] | None,
    comments: str | None,
    text_labels: bool | None,
) -> Options:
    if separator is not None and not (
        isinstance(separator, str)
        and len(separator) == 1
        and separator.isascii()
        and not separator.isalnum()
        and separator not in '\0\r\n"'
    ):
        raise ValueError(f"separator must be one ASCII mark or blank, not {separator!r}")
    if comments is not None and not (
        isinstance(comments, str) and comments.isascii() and comments.isprintable()
    ):
        raise ValueError(f"comments must be a string of ASCII characters, not {comments!r}")
    if columns is not None:
        if isinstance(columns, str | numbers.Number) or len(columns) != 2:
            raise ValueError(f"columns must be two positions or names, not {columns!r}")
        columns = [c if isinstance(c, str) else min(check_integer("a column", c, 0), 2**62) for c in columns]
    header = None if header is None else check_flag("header", header)
    text_labels = None if text_labels is None else check_flag("text_labels", text_labels)
    return Options(separator, header, columns, comments, text_labels)
