"""`compact_letter_display`, and its form for several displays."""

import numbers
import time
from collections.abc import Hashable, Iterable, Sequence
from functools import partial
from typing import Any

from ._core.audience import option, setting
from ._core.extras import is_frame
from ._core.options import check_choice, check_columns, check_flag, check_integer, check_time_limit
from ._core.run import Run
from ._graph.nodes import Nodes
from ._letters.comparisons import Reading, read_comparisons
from ._letters.lettering import Goal, find_letters
from ._letters.means import as_table_or_values, means_for, names_in, read_means
from ._letters.roles import find_roles
from ._letters.spellings import Spellings
from ._letters.tables import group_pairs
from ._solve.driver import Driver
from ._tables.table import Table, is_path, table_of
from .errors import InputError
from .letter_display import LetterDisplay


def compact_letter_display(
    data: Any,
    *,
    columns: Sequence[int | str] | None = None,
    alpha: float = 0.05,
    labels: Iterable[Hashable] | None = None,
    means: Any = None,
    descending: bool = True,
    minimize: str = "letters",
    maximal: bool = False,
    missing: str = "raise",
    time_limit: float | None = None,
    encoding: str | None = None,
    member: str | None = None,
) -> LetterDisplay:
    """Give groups letters, so that two share a letter exactly when they do not differ significantly.

    This is the usual summary of pairwise tests, such as Tukey's, in a table or on a plot of means [1]_.
    Each letter is a clique of the graph of the pairs that do not differ.

    Parameters
    ----------
    data : array, table, path, mapping, Tukey result or nx.Graph
        The outcome for each pair of groups, as one of:

        - a square array or DataFrame of p-values, full or one triangle, with any diagonal;
        - a mapping ``{(a, b): p}``;
        - a table with one row a pair, with the groups in two columns or in one of contrasts such as
          ``"low - ctrl"``: a pandas or polars frame, or an Arrow table;
        - the path of such a table or matrix, in text, Excel or Parquet;
        - a Tukey result of SciPy or statsmodels;
        - a graph of the pairs that do not differ.

        Wherever a p-value goes, a boolean may stand instead, where True means "differs". So may
        text as programs print it, such as ``"<.001"``, ``"0,03*"`` or ``"ns"``.
    columns : sequence of str or int, optional
        A table's columns, by name or by position from 0: (first, second, p), or (contrast, p). Groups
        of two factors have two columns each. By default they are found by their meaning, and a corrected
        p-value wins over a raw one.
    alpha : float, default 0.05
        A pair differs when p < alpha. The level that a library's result was made with is not used.
    labels : sequence, optional
        The groups' names, for an array or SciPy's result. If the data has names, it sets their order.
    means : mapping, Series, table, path or sequence, optional
        The mean of each group: "a" goes to the highest, and the letters follow in order. A sequence
        goes by the order of the groups.
    descending : bool, default True
        If false, "a" goes to the lowest mean.
    minimize : {"letters", "assignments"}, default "letters"
        ``"letters"`` seeks the fewest distinct letters, and then as few written in all as it can.
        ``"assignments"`` seeks the fewest written in all, which may take more distinct ones.
    maximal : bool, default False
        Give each letter to every group that can have it, as textbooks do: "a, ab, abc, bc" instead of
        "a, ab, ac, bc". By default a group gets only those that it needs.
        It cannot be combined with ``minimize="assignments"``.
    missing : {"raise", "differs", "same", "drop"}, default "raise"
        What a NaN or absent pair means: an error, that the two groups differ, or that they do not.
        ``"drop"`` leaves out the groups that have no p-value at all, and raises for any other gap.
    time_limit : float, optional
        Seconds for the whole call. The first result is always finished, however long it takes.
        Without a limit, the work is bounded and the result reproducible.
    encoding : str, optional
        UTF-8, UTF-16 and byte-order marks are recognised; name any other, such as ``"cp1252"``.
    member : str, optional
        The file to take from an archive, or the sheet from a workbook, where there are several.
        It applies to `data`. If `means` is a workbook, its sheet called "means" is taken.

    Returns
    -------
    LetterDisplay
        A mapping from each group to its letters. Its `summary` says what was proved.

    Raises
    ------
    InputError
        If `data`, `labels` or `means` is malformed. The message names the pair or group that is
        missing, repeated, out of range or contradictory. Also if a table leaves in doubt which column is
        meant, or a limit such as ``"<0.1"`` does not decide the test.
    OSError
        If the system refuses the file, as when it or its folder does not exist.
    NetworkXNotImplemented
        If the graph is directed. Pass its ``to_undirected()``.
    ValueError
        If an option has an unknown value, or one out of range.
    TypeError
        If an argument has the wrong type. Some options raise `ValueError` instead.
    KeyboardInterrupt
        On Ctrl-C. Once the search has a result, its ``display`` attribute is the best so far.
    MemoryError
        If memory runs out. Like `KeyboardInterrupt`, it carries the best result so far.

    References
    ----------
    .. [1] H.-P. Piepho, "An Algorithm for a Letter-Based Representation of All-Pairwise Comparisons",
       Journal of Computational and Graphical Statistics 13, 2004. https://doi.org/10.1198/1061860043515

    Examples
    --------
    >>> p = {("low", "mid"): 0.30, ("mid", "high"): 0.20, ("low", "high"): 0.01}
    >>> nx_ecc.compact_letter_display(p, means={"low": 4.1, "mid": 5.2, "high": 6.6})
    high  6.6  a
    mid   5.2  ab
    low   4.1   b
    """
    reading, goal = _checked(columns, alpha, labels, descending, minimize, maximal, missing)
    return _display(
        _loaded(data, encoding, member), _loaded_means(means, encoding), reading, goal, time_limit
    )


def compact_letter_displays(
    data: Any,
    *,
    by: str | int | Sequence[str | int],
    columns: Sequence[int | str] | None = None,
    alpha: float = 0.05,
    labels: Iterable[Hashable] | None = None,
    means: Any = None,
    descending: bool = True,
    minimize: str = "letters",
    maximal: bool = False,
    missing: str = "raise",
    time_limit: float | None = None,
    encoding: str | None = None,
    member: str | None = None,
) -> dict[Any, LetterDisplay]:
    """Make a `compact_letter_display` for each site, year or term of one table.

    Letters compare groups within one display, and never between two.

    Parameters
    ----------
    data : table or path
        With one row a pair: a pandas or polars frame, an Arrow table, a list of records, or a file.
    by : str, int or sequence of those
        The column or columns that tell the displays apart, by name or by position from 0.
    columns : sequence of str or int, optional
        A table's columns, by name or by position from 0: (first, second, p), or (contrast, p). Groups
        of two factors have two columns each. By default they are found by their meaning, and a corrected
        p-value wins over a raw one.
    alpha : float, default 0.05
        A pair differs when p < alpha. The level that a library's result was made with is not used.
    labels : sequence, optional
        The order of the groups. A display leaves out those that its rows do not name.
    means : table, path, Series or mapping, optional
        The groups' means. A table must have the `by` columns too. A Series or a mapping has keys such
        as ``(site, group)``, or maps each site to its means. One set of means may also serve for all.
    descending : bool, default True
        If false, "a" goes to the lowest mean.
    minimize : {"letters", "assignments"}, default "letters"
        ``"letters"`` seeks the fewest distinct letters, and then as few written in all as it can.
        ``"assignments"`` seeks the fewest written in all, which may take more distinct ones.
    maximal : bool, default False
        Give each letter to every group that can have it, as textbooks do: "a, ab, abc, bc" instead of
        "a, ab, ac, bc". By default a group gets only those that it needs.
        It cannot be combined with ``minimize="assignments"``.
    missing : {"raise", "differs", "same", "drop"}, default "raise"
        What a NaN or absent pair means: an error, that the two groups differ, or that they do not.
        ``"drop"`` leaves out the groups that have no p-value at all, and raises for any other gap.
    time_limit : float, optional
        Seconds for the whole call. The first result is always finished, however long it takes.
        Without a limit, the work is bounded and the result reproducible.
    encoding : str, optional
        UTF-8, UTF-16 and byte-order marks are recognised; name any other, such as ``"cp1252"``.
    member : str, optional
        The file to take from an archive, or the sheet from a workbook, where there are several.
        It applies to `data`. If `means` is a workbook, its sheet called "means" is taken.

    Returns
    -------
    dict
        From each value of `by`, or tuple of values for a sequence of several, to its `LetterDisplay`.

    Raises
    ------
    InputError
        If a column is absent or in doubt, or if the rows or means of some display are malformed. The
        message names that display.
    OSError
        If the system refuses the file, as when it or its folder does not exist.
    ValueError
        If an option has an unknown value, or one out of range.
    TypeError
        If an argument has the wrong type. Some options raise `ValueError` instead.
    KeyboardInterrupt
        On Ctrl-C. Its ``displays`` attribute holds the finished displays, and the current one so far.
    MemoryError
        If memory runs out. Like `KeyboardInterrupt`, it carries the best result so far.

    Examples
    --------
    >>> rows = [{"site": site, "contrast": "x - y", "p": p} for site, p in [("north", 0.3), ("south", 0.01)]]
    >>> {site: dict(display) for site, display in nx_ecc.compact_letter_displays(rows, by="site").items()}
    {'north': {'x': 'a', 'y': 'a'}, 'south': {'x': 'a', 'y': 'b'}}
    """
    reading, goal = _checked(columns, alpha, labels, descending, minimize, maximal, missing)
    deadline = time.monotonic() + check_time_limit(time_limit)
    if (table := table_of(_loaded(data, encoding, member))) is None:
        raise TypeError(f"data must be a table with named columns, or a path, not {type(data).__name__}")
    wanted = list(by) if isinstance(by, Iterable) and not isinstance(by, str) else [by]
    if not (at := table.positions([c if isinstance(c, str) else check_integer("by", c, 0) for c in wanted])):
        raise ValueError("by must name a column")
    reading = reading._replace(roles=find_roles(table, reading.columns, reading.alpha, at))
    names, all_means = tuple(table.names[c] for c in at), _loaded_means(means, encoding)
    parts, displays = table.split_by(at), dict[Any, LetterDisplay]()
    for values, part in parts.items():
        key = values if len(at) > 1 else values[0]
        share = (
            None if time_limit is None else max(deadline - time.monotonic(), 0) / (len(parts) - len(displays))
        )
        context = f"where {', '.join(map(str, names))} is {key!r}: "
        try:
            own_means = means_for(all_means, names, values)
            own_reading = _for_part(part, reading)._replace(context=context)
            displays[key] = _display(part, own_means, own_reading, goal, share, names)
        except InputError as error:
            raise InputError(f"{context}{error}") from None
        except (KeyboardInterrupt, MemoryError) as interrupt:
            last = getattr(interrupt, "display", None)
            vars(interrupt)["displays"] = displays | ({} if last is None else {key: last})
            raise
    return displays


def _checked(
    columns: Any, alpha: Any, labels: Any, descending: bool, minimize: str, maximal: bool, missing: str
) -> tuple[Reading, Goal]:
    check_choice("minimize", minimize, ("letters", "assignments"))
    check_choice("missing", missing, ("raise", "differs", "same", "drop"))
    if isinstance(alpha, bool) or not isinstance(alpha, numbers.Real) or not 0 < float(alpha) <= 1:
        raise ValueError(f"{option('alpha')} must be a number above 0 and at most 1, not {alpha!r}")
    if check_flag("maximal", maximal) and minimize == "assignments":
        raise ValueError(
            f"{setting('maximal', True)} adds assignments, so it does not go with "
            f"{setting('minimize', 'assignments')}"
        )
    if not isinstance(labels, set | frozenset | None):  # A set stays one, so that a matrix can refuse it.
        labels = list(Nodes.given(labels, "labels"))
    reading = Reading(float(alpha), missing, labels, check_columns(columns, 2, 3, 5))
    return reading, Goal(minimize, bool(maximal), check_flag("descending", descending))


def _loaded(data: Any, encoding: str | None, member: str | None) -> Any:
    if is_path(data):
        from ._letters.table_files import read_comparison_file

        return read_comparison_file(data, encoding, member)
    if member is not None:
        raise ValueError(f"{option('member')} applies to archives and workbooks only")
    return data if is_frame(data) else getattr(data, "result_frame", data)  # of statsmodels' t_test_pairwise


def _loaded_means(means: Any, encoding: str | None) -> Any:
    if is_path(means):
        from ._letters.table_files import read_means_file

        return read_means_file(means, encoding)
    return as_table_or_values(means)


def _for_part(part: Table, reading: Reading) -> Reading:
    if reading.labels is None or reading.roles is None:
        return reading
    own = Spellings(
        group for pair in group_pairs(part, reading.roles, list(reading.labels)) for group in pair
    )
    return reading._replace(labels=[label for label in reading.labels if label in own])


def _display(
    data: Any, means: Any, reading: Reading, goal: Goal, time_limit: float | None, by: tuple[Any, ...] = ()
) -> LetterDisplay:
    display = None
    try:
        with Driver(run := Run(None, False, time_limit)) as driver:
            graph, p_column = read_comparisons(data, reading._replace(known=names_in(means)), run)
            groups, sign = list(graph.nodes), -1 if goal.descending else 1
            mean_of = None if means is None else read_means(means, groups)
            order = sorted(range(len(groups)), key=lambda i: sign * mean_of[groups[i]] if mean_of else 0)
            display = partial(
                LetterDisplay, order=[groups[i] for i in order], means=mean_of, p_column=p_column, by=by
            )
            return display(find_letters(graph, goal, order, driver, run))
    except (KeyboardInterrupt, MemoryError) as interrupt:
        if display is not None and (cover := getattr(interrupt, "cover", None)) is not None:
            vars(interrupt)["display"] = display(cover)
        raise
