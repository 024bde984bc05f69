"""`read_graph` and `read_groups`."""

import os
from collections.abc import Sequence
from typing import Any

from ._core.audience import option
from ._core.options import ProgressOption, check_choice, check_columns, check_flag, check_integer
from ._core.run import Run
from ._files.graphs.formats import FORMATS, read_any
from ._files.graphs.limits import Limits
from ._files.groups import formats as group_formats
from ._files.source import PathOrFile, opened
from ._files.streams import Caps
from ._files.unpacking import Member
from ._graph.nodes import check_ordered
from ._tables.fields import Options
from ._tables.weights import Threshold
from .graph import CSRGraph
from .groups import GroupGraph

SHEET_TITLES = ("edges", "edgelist", "links")


def read_graph(
    path: PathOrFile,
    *,
    format: str | None = None,
    separator: str | None = None,
    header: bool | None = None,
    columns: Sequence[int | str] | None = None,
    threshold: float | None = None,
    weight: int | str | None = None,
    absolute: bool = False,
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
    """Read a graph from a file, in far less memory than NetworkX needs. Directions are ignored.

    The format and layout are worked out from the file unless they are given, and the result's `origin`
    says what was decided. If the file could be read in two ways, you get an error or a `UserWarning` that
    names the option for each. Without a `threshold`, every row of an edge list is an edge, even if its
    weight is 0.

    Parameters
    ----------
    path : str, path-like or file object
        The file to read: plain, compressed with gzip, bzip2 or xz, or in a zip or tar archive.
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
    columns : pair of int or str, optional
        The two nodes' columns, by position from 0 or by name. Other columns are ignored. By default
        they are those named like ``source`` and ``target``, or else the first two after any index.
        It makes the file an edge list.
    threshold : float, optional
        Keep only the edges that weigh at least this much. Nodes that lose all their edges stay in the
        graph. A zero in a matrix is never an edge.
    weight : str or int, optional
        The column or attribute that `threshold` applies to. It is needed only if several hold numbers.
    absolute : bool, default False
        Ignore the sign of each weight when it is compared with `threshold`, as for correlations.
    encoding : str, optional
        UTF-8, UTF-16 and byte-order marks are recognised; name any other, such as ``"cp1252"``.
    comments : str, optional
        The characters that start a comment line. By default ``#`` and ``%``.
    skip_rows : int, default 0
        The number of lines to skip at the start of the file.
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
    max_bytes : int, optional
        Refuse a file that unpacks to more. By default 256 MiB, or 200 times its packed size if
        that is more.
    max_members : int, default 10_000
        Refuse an archive of more members.
    max_depth : int, default 4
        Refuse more layers of compression and archives; a ``.tar.gz`` has two.
    workers : int, optional
        The number of threads. By default, a large graph uses all cores.
    progress : bool or callable, default False
        True shows a bar. A callable is given `Progress` reports, on the calling thread.

    Returns
    -------
    CSRGraph
        The graph in arrays, which any function here takes as `G`. Its `to_networkx` converts it.

    Raises
    ------
    InputError
        If the file is malformed, truncated or ambiguous, with the line's number where there is one.
        Also if it holds no single graph, if `threshold` finds no weight, or if `check_counts` or a limit
        refuses it.
    ImportError
        If the format needs a library that is not installed. The message says which.
    OSError
        If the system refuses the file, as when it or its folder does not exist.
    ValueError
        If an option has an unknown value, or one out of range.
        Also if an option does not suit the format.
    TypeError
        If an argument has the wrong type. Some options raise `ValueError` instead.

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
        min(check_integer("max_nodes", max_nodes, 0), 2**31 - 2),
        check_flag("check_counts", check_counts),
        Threshold.checked(threshold, weight, absolute),
    )
    caps = Caps.checked(max_bytes, max_members, max_depth)
    with Run(workers, progress) as run, opened(path, encoding, caps, Member(member, SHEET_TITLES)) as source:
        run.stage("reading", _size_of(path))
        graph = read_any(source, format, options, check_integer("skip_rows", skip_rows, 0), limits, run)
        run.finish(None, None, graph.number_of_edges())
    source.warn()
    return graph


def read_groups(
    path: PathOrFile,
    *,
    columns: Sequence[int | str] | None = None,
    format: str | None = None,
    separator: str | None = None,
    header: bool | None = None,
    encoding: str | None = None,
    comments: str | None = None,
    skip_rows: int = 0,
    text_labels: bool | None = None,
    member: str | None = None,
    max_bytes: int | None = None,
    max_members: int = 10_000,
    max_depth: int = 4,
    workers: int | None = None,
    progress: ProgressOption = False,
) -> GroupGraph:
    """Read groups of nodes from a file, as the graph that joins two nodes if they share a group.

    The file may have a group on each line, a row for each membership, or a list of members in one cell of
    each row; or it is GMT, HIF, JSON or Parquet. The result's `origin` says what was decided. Where two
    readings fit, an error or a `UserWarning` names the option for each.

    Parameters
    ----------
    path : str, path-like or file object
        The file to read: plain, compressed with gzip, bzip2 or xz, or in a zip or tar archive.
    columns : pair of int or str, optional
        A table's column of groups, and then its column of members, by position from 0 or by name. It is
        not needed if they are named like ``group`` and ``node``, or if just one column holds lists.
    format : str, optional
        For text tables and Excel sheets, ``"lines"`` has a group on each line, and ``"named"`` has its name
        first; ``"columns"`` has one in each column; ``"groups-by-nodes"`` and ``"nodes-by-groups"`` are
        matrices of 0 and 1; ``"csv"`` and ``"tsv"`` stand for any table. The others are ``"gmt"``, ``"hif"``,
        ``"json"`` and ``"parquet"``.
    separator : str, optional
        What stands between fields: one ASCII character. ``" "`` stands for any run of blanks.
    header : bool, optional
        Whether a row of column names comes first.
    encoding : str, optional
        UTF-8, UTF-16 and byte-order marks are recognised; name any other, such as ``"cp1252"``.
    comments : str, optional
        The characters that start a comment line. By default ``#`` and ``%``.
    skip_rows : int, default 0
        The number of lines to skip at the start of the file.
    text_labels : bool, optional
        Whether nodes are named by text, even if it looks like numbers. By default, labels are ints
        in order of value if all are plain integers, and else all are strings in order of
        appearance. So "007" and "7" stay apart.
    member : str, optional
        The file to take from an archive, or the sheet from a workbook, where there are several.
    max_bytes : int, optional
        Refuse a file that unpacks to more. By default 256 MiB, or 200 times its packed size if
        that is more.
    max_members : int, default 10_000
        Refuse an archive of more members.
    max_depth : int, default 4
        Refuse more layers of compression and archives; a ``.tar.gz`` has two.
    workers : int, optional
        The number of threads. By default, a large graph uses all cores.
    progress : bool or callable, default False
        True shows a bar. A callable is given `Progress` reports, on the calling thread.

    Returns
    -------
    GroupGraph
        Any function here takes it as `G`. Its edges are not stored.

    Raises
    ------
    InputError
        If the file is malformed or ambiguous, with the line's number where there is one, or if a limit
        refuses it.
    ImportError
        If the format needs a library that is not installed. The message says which.
    OSError
        If the system refuses the file, as when it or its folder does not exist.
    ValueError
        If an option has an unknown value, or one out of range.
        Also if an option does not suit the format.
    TypeError
        If an argument has the wrong type. Some options raise `ValueError` instead.

    Examples
    --------
    >>> import io
    >>> G = nx_ecc.read_groups(io.StringIO("paper,authors\\np1,Ada;Bo;Cy\\np2,Cy;Di\\n"))
    >>> G, G.number_of_edges()
    (<GroupGraph: 4 nodes, 2 groups>, 4)
    """
    if format is not None:
        check_choice("format", format, group_formats.FORMATS)
    check_ordered(columns, "columns")
    options = table_options(separator, header, columns, comments, text_labels)
    caps, skip = Caps.checked(max_bytes, max_members, max_depth), check_integer("skip_rows", skip_rows, 0)
    wanted, graph = Member(member, group_formats.SHEET_TITLES), object.__new__(GroupGraph)
    with Run(workers, progress) as run, opened(path, encoding, caps, wanted) as source:
        run.stage("reading", _size_of(path))
        source.read_as = "groups"
        nodes, groups = group_formats.read_any_groups(source, format, options, skip, run)
        graph._hold(nodes, groups.sort(run), "; ".join(source.notes))
        run.finish(None, None, groups.total)
    source.warn()
    return graph


def _size_of(path: Any) -> int | None:
    return None if hasattr(path, "read") else os.path.getsize(path) or None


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
