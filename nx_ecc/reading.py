"""`read_graph`."""

import os
import warnings
from collections.abc import Sequence

from ._core.audience import option
from ._core.docstrings import documented
from ._core.options import ProgressOption, check_choice, check_columns, check_flag, check_integer
from ._core.run import Run
from ._files.fields import Options
from ._files.formats import FORMATS, read_any
from ._files.numbered import Limits
from ._files.source import PathOrFile, opened
from ._files.streams import Caps
from .graph import CSRGraph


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
    member: str | None = None,
    max_nodes: int = 200_000_000,
    max_bytes: int | None = None,
    max_members: int = 10_000,
    max_depth: int = 4,
    workers: int | None = None,
    progress: ProgressOption = False,
) -> CSRGraph:
    """Read a graph from a file, without NetworkX's memory. Arcs are read as edges.

    The format and layout are worked out from the file unless they are given, and the result's `origin`
    says what was decided. Where two readings fit, the error names the option for each. A regular edge
    list stays one, with a `UserWarning` that names the other reading. In a list of edges, weights are
    ignored, even a weight of 0.

    Parameters
    ----------
    {path}
        A line may be up to 64 MiB long.
    format : str, optional
        Text tables and Excel sheets are ``"edgelist"``, with an edge a line; ``"matrix"``, with or
        without names; ``"adjlist"``, with a node and its neighbours on each line; or Cytoscape's
        ``"sif"``. ``"csv"`` and ``"tsv"`` stand for any of those. Only they take `separator`, `header`,
        `comments` and `text_labels`. The others are ``"mtx"`` (Matrix Market), ``"dimacs"``, ``"pace"``,
        ``"metis"``, ``"pajek"``, ``"gml"``, ``"graphml"``, ``"gexf"``, ``"json"``, ``"graph6"``,
        ``"sparse6"``, ``"npy"``, ``"npz"`` and ``"parquet"``.
    separator : str, optional
        What stands between fields: one ASCII character. ``" "`` stands for any run of blanks.
    header : bool, optional
        Whether a row of column names comes first.
    {node_columns}
        It makes the file an edge list.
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
    member : str, optional
        The file to take from an archive, or the sheet from a workbook, where there are several.
    max_nodes : int, default 200_000_000
        Refuse a header that declares more nodes than this.
    {max_bytes}
    max_members : int, default 10_000
        Refuse an archive of more members.
    max_depth : int, default 4
        Refuse more layers of compression and archives; a ``.tar.gz`` has two.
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
        Also if it holds no single graph, or if `check_counts` or a limit refuses it.
    ImportError
        If the format needs a library that is not installed. The message names the extra.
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
    options = table_options(separator, header, columns, comments, text_labels)
    limits = Limits(
        min(check_integer("max_nodes", max_nodes, 0), 2**31 - 2), check_flag("check_counts", check_counts)
    )
    caps = Caps.checked(max_bytes, max_members, max_depth)
    with Run(workers, progress) as run, opened(path, encoding, caps, member) as source:
        run.stage("reading", None if hasattr(path, "read") else os.path.getsize(path) or None)
        graph = read_any(source, format, options, check_integer("skip_rows", skip_rows, 0), limits, run)
        run.finish(None, None, graph.number_of_edges())
    for doubt in source.doubts:
        warnings.warn(f"{source.name} was read as an edge list, but {doubt}", stacklevel=2)
    return graph


def table_options(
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
        raise ValueError(f"{option('separator')} must be one ASCII mark or blank, not {separator!r}")
    if comments is not None and not (
        isinstance(comments, str) and comments.isascii() and comments.isprintable()
    ):
        raise ValueError(f"{option('comments')} must be a string of ASCII characters, not {comments!r}")
    columns = check_columns(columns, 2)
    header = None if header is None else check_flag("header", header)
    text_labels = None if text_labels is None else check_flag("text_labels", text_labels)
    return Options(separator, header, columns, comments, text_labels)
