"""The text that several public docstrings share, and the decorator that puts it in."""

from collections.abc import Callable
from typing import Any, TypeVar

F = TypeVar("F", bound=Callable[..., Any])


def documented(function: F) -> F:
    """Replace each docstring line of the form ``{name}`` by ``SHARED[name]``, indented as that line is.

    Indented lines after a placeholder go on with its entry. An unknown name is a KeyError.
    """
    if function.__doc__:  # -OO leaves None
        lines = function.__doc__.split("\n")
        function.__doc__ = "\n".join([_filled(line) if "{" in line else line for line in lines])
    return function


def _filled(line: str) -> str:
    # The margin comes from the line, because Python 3.13 dedents docstrings and earlier ones do not.
    margin, _, rest = line.partition("{")
    if margin.strip() or not rest.endswith("}") or not rest[:-1].isidentifier():
        return line
    return "\n".join(part and margin + part for part in SHARED[rest[:-1]].strip().split("\n"))


SHARED = {
    # Parameters
    "G": """
G : nx.Graph, CSRGraph, GroupGraph, igraph.Graph, rustworkx.PyGraph or SciPy sparse matrix
    An undirected graph, multigraph or view, which is never changed. Self-loops, parallel
    edges and attributes are ignored. The nodes of the last three are their indices, or
    igraph's ``"name"`` if those are distinct. A matrix must be symmetric or triangular.
""",
    "cover": """
cover : CliqueCover or iterable of iterables of nodes
    The cliques, each given by its nodes, such as ``[[0, 1, 2], [2, 3]]``.
""",
    "edges": """
edges : iterable of pairs of nodes, optional
    Only these edges must be covered; cliques may still use the others. By default, all.
""",
    "singletons": """
singletons : bool, default False
    Put every node in a clique: a node that would be in none gets a clique of its own.
""",
    "max_size": """
max_size : int, optional
    No clique may have more nodes; at least 2. By default there is no cap.
""",
    "disjoint": """
disjoint : bool, default False
    Each edge that must be covered is in exactly one clique. With `edges`, the others may repeat.
""",
    "seed": """
seed : int, random.Random, NumPy Generator or RandomState, or None, default 0
    The source of random choices. An int makes them repeatable; None draws fresh randomness.
""",
    "workers": """
workers : int, optional
    The number of threads. By default all cores, where the graph is large enough to gain.
""",
    "progress": """
progress : bool or callable, default False
    True shows a bar. A callable is given `Progress` reports, on the calling thread.
""",
    "time_limit": """
time_limit : float, optional
    Seconds for the whole call. The first result is always finished, however long it takes.
""",
    "exact_method": """
method : {"auto", "cfpt", "mfpt", "gfpt"}, default "auto"
    ``"auto"`` shares the time among local search, linear programming bounds, branch and
    bound, and the integer programming solver HiGHS. The others are for study. Each is a
    fixed-parameter tractable (FPT) search, which asks whether k cliques suffice, and counts
    the nodes of its search tree in the cover's ``stats["nodes"]``:

    - ``"cfpt"``, of [1]_, puts one edge at a time in a candidate clique (one that can take
      both its ends; see `candidate_clique_sets`) or in a new clique.
    - ``"mfpt"``, of [1]_, tries the maximal cliques among a node's later neighbours in
      `degeneracy_ordering`.
    - ``"gfpt"``, of Gramm et al. [2]_, tries the maximal cliques around the edge whose
      common neighbours lack the fewest edges.
""",
    "reduce": """
reduce : {True, "gramm", False}, default True
    How to shrink the problem first. True takes the forced cliques (those that some minimum
    cover is sure to hold) and splits the rest into independent parts. ``"gramm"`` applies
    only rules 1 and 2 of [2]_: drop a node whose edges are all covered, and take an edge's
    only maximal clique. False does neither.
""",
    "path": """
path : str, path-like or file object
    The file to read: plain, compressed with gzip, bzip2 or xz, or in a zip or tar archive.
""",
    "node_columns": """
columns : pair of int or str, optional
    The two nodes' columns, by position from 0 or by name. Other columns are ignored. By default
    those named like ``source`` and ``target``, or else the first two, less any index.
""",
    "threshold": """
threshold : float, optional
    Only weights of at least this are edges. Every node stays, even if all its edges go. A zero in a
    matrix is never an edge.
""",
    "weight": """
weight : str or int, optional
    The column or attribute that `threshold` applies to. It is needed only if several hold numbers.
""",
    "absolute": """
absolute : bool, default False
    Compare the size of each weight with `threshold`, as for correlations of either sign.
""",
    "member": """
member : str, optional
    The file to take from an archive, or the sheet from a workbook, where there are several.
""",
    "separator": """
separator : str, optional
    What stands between fields: one ASCII character. ``" "`` stands for any run of blanks.
""",
    "header": """
header : bool, optional
    Whether a row of column names comes first.
""",
    "comments": """
comments : str, optional
    The characters that start a comment line. By default ``#`` and ``%``.
""",
    "skip_rows": """
skip_rows : int, default 0
    Lines to pass over before all else.
""",
    "text_labels": """
text_labels : bool, optional
    Whether nodes are named by text, even if it looks like numbers. By default, labels are ints
    in order of value if all are plain integers, and else all are strings in order of
    appearance. So "007" and "7" stay apart.
""",
    "max_members": """
max_members : int, default 10_000
    Refuse an archive of more members.
""",
    "max_depth": """
max_depth : int, default 4
    Refuse more layers of compression and archives; a ``.tar.gz`` has two.
""",
    "cluster_edges": """
edges : Dask DataFrame, str or path-like
    An edge a row, or a folder, file, glob or URL of Parquet or of edge lists in text. Ids are all
    integers or all text. Arcs are read as edges, and loops and repeats are dropped.
""",
    "client": """
client : distributed.Client or str, optional
    The cluster's client, or its scheduler's address. By default the current client; if there is none,
    workers are started on this machine, listen on loopback alone, and end with the call.
""",
    "storage_options": """
storage_options : dict, optional
    Keys and other settings for a URL's storage, as fsspec takes them. If two URLs have different
    protocols, put each one's under its name, as in ``{"s3": {"anon": True}}``.
""",
    "max_bytes": """
max_bytes : int, optional
    Refuse a file that unpacks to more. By default 256 MiB, or 200 times its packed size if
    that is more.
""",
    "encoding": """
encoding : str, optional
    UTF-8, UTF-16 and byte-order marks are recognised; name any other, such as ``"cp1252"``.
""",
    "ax": """
ax : matplotlib.axes.Axes, optional
    Where to draw. By default the current axes, in a new figure if there is none.
""",
    "alpha_level": """
alpha : float, default 0.05
    A pair differs when p < alpha. The level that a library's result was made with is not used.
""",
    "letter_options": """
descending : bool, default True
    If false, "a" goes to the lowest mean.
minimize : {"letters", "assignments"}, default "letters"
    ``"letters"`` seeks the fewest distinct letters, and then as few written in all as it can.
    ``"assignments"`` seeks the fewest written in all, which may take more distinct ones.
maximal : bool, default False
    Give each letter to every group that can have it, so that the letters run without holes, as in
    "a, ab, abc, bc". By default a group gets only those that it needs. Not with ``"assignments"``.
missing : {"raise", "differs", "same", "drop"}, default "raise"
    What a NaN or absent pair means: an error, that the two groups differ, or that they do not.
    ``"drop"`` leaves out the groups that have no p-value at all, and raises for any other gap.
""",
    "p_columns": """
columns : sequence of str or int, optional
    A table's columns, by name or by position from 0: (first, second, p), or (contrast, p). Groups
    of two factors have two columns each. By default they are found by their meaning, and a corrected
    p-value wins over a raw one.
""",
    # What the searches for a minimum add to `time_limit`, `singletons` and `seed`
    "until_proved": """
By default the search goes on until it has a proof, which may take longer than anyone can wait.
""",
    "singletons_count": """
The minimum is taken under that condition, so with `edges`, spare nodes may share a clique.
""",
    "same_cover": """
Unless `time_limit` cuts the search short, the cover does not depend on `workers` or the processor.
""",
    # Returns
    "kept_bound": """
It keeps the `lower_bound` and the constraints of `cover` wherever that bound is still proved.
""",
    "axes": """
matplotlib.axes.Axes
    The axes that were drawn on.
""",
    # Raises
    "directed": """
NetworkXNotImplemented
    If the graph is directed. Pass its ``to_undirected()``.
""",
    "wrong_type": """
TypeError
    For most arguments of the wrong type. Some options raise `ValueError` for that instead.
""",
    "bad_option": """
ValueError
    If the value of an option is unknown or out of range. Some options also raise it for a wrong type,
    among them those that take True or False, or one of several names.
""",
    "bad_edges": """
InputError
    If `edges` holds anything but edges of `G`.
""",
    "bad_cover": """
InputError
    If `cover` is not a cover of `G` (or of `edges`), or `edges` holds anything but edges of
    `G`. The message names the first unknown node, pair that is no edge, or uncovered edge.
""",
    "too_large_to_draw": """
InputError
    If there are over `max_nodes` nodes, or over six times as many cliques.
""",
    "out_of_time": """
TimeLimitExceeded
    If the time runs out before the answer is proved. Its ``cover`` is the best cover so far.
""",
    "interrupt": """
KeyboardInterrupt
    On Ctrl-C. Its ``cover`` attribute is the best cover so far, or None if there is none yet.
MemoryError
    If memory runs out. It has the same attribute.
""",
    "file_error": """
OSError
    If the system refuses the file, as when it or its folder does not exist.
""",
    "cluster_errors": """
ImportError
    If a worker or the scheduler lacks nx_ecc, or has another version.
OSError
    If the client or a worker cannot reach `edges` or `output`, a disk is full, or the scheduler is lost.
""",
    "no_matplotlib": """
ImportError
    If Matplotlib is not installed: ``pip install 'nx-ecc[plot]'``.
""",
    # References
    "ullah": """
.. [1] A. Ullah, "A Framework for Computing Greedy Clique Cover".
""",
    "gramm": """
.. [2] J. Gramm, J. Guo, F. Hüffner and R. Niedermeier, "Data reduction, exact, and heuristic
   algorithms for clique cover", ALENEX 2006.
""",
}
