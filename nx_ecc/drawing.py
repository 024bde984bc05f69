"""Pictures of covers and letter displays. They need Matplotlib, and each returns its axes."""

import math
from collections.abc import Iterable, Mapping, Sequence
from typing import Any

import networkx as nx
import numpy as np

from ._core.arrays import pair_rows, row_of
from ._core.options import Seed, seed_word
from ._core.run import Run
from ._graph.edges import edge_pairs
from ._problem import Problem
from .cover import CliqueCover, CoverLike
from .editing import trim_cover
from .errors import InputError
from .graph import CSRGraph, GraphLike
from .greedy import greedy_clique_cover
from .letter_display import LetterDisplay

ADVICE = "draw a part, such as nx.ego_graph(G, node) or nx.k_core(G), or raise max_nodes"
CLIQUES_PER_NODE = 6


def draw_clique_cover(
    G: GraphLike,
    cover: CoverLike | None = None,
    pos: Mapping[Any, Sequence[float]] | None = None,
    *,
    ax: Any = None,
    with_labels: bool = True,
    with_edges: bool = False,
    node_size: Any = None,
    font_size: Any = None,
    labels: Mapping[Any, Any] | None = None,
    node_color: Any = None,
    cmap: Any = None,
    vmin: float | None = None,
    vmax: float | None = None,
    node_shape: str = "o",
    edgecolors: Any = None,
    linewidths: float = 0.6,
    edge_color: Any = None,
    edge_cmap: Any = None,
    edge_vmin: float | None = None,
    edge_vmax: float | None = None,
    width: Any = None,
    style: Any = None,
    font_color: Any = None,
    font_weight: str = "normal",
    font_family: str | None = None,
    colors: Any = None,
    highlight: Iterable[Any] | None = None,
    highlight_node: Any = None,
    alpha: float = 0.18,
    seed: Seed = 0,
    max_nodes: int = 500,
) -> Any:
    """Draw each clique as a translucent rounded shape around its nodes, with notches for other nodes.

    A clique of two is a thin line, and one whose nodes lie far apart is a slender star.

    Most options work as in ``nx.draw``. Sizes, colours and styles can be one value for all, a list in
    the order of ``G.nodes`` or ``G.edges``, or a dict for some of the nodes or edges.

    Parameters
    ----------
    G : nx.Graph, CSRGraph, GroupGraph, igraph.Graph, rustworkx.PyGraph or SciPy sparse matrix
        An undirected graph, multigraph or view, which is never changed. Self-loops, parallel
        edges and attributes are ignored. A matrix must be symmetric or triangular. The nodes of a
        matrix, or of an igraph or rustworkx graph, are its indices. If each vertex of an igraph
        graph has a different ``"name"``, those names are used instead.
    cover : CliqueCover or iterable of iterables of nodes
        The cliques, each given by its nodes, such as ``[[0, 1, 2], [2, 3]]``.
        They need not cover every edge. By default, those of `greedy_clique_cover` with singletons,
        trimmed by `trim_cover`.
    pos : mapping, optional
        A position (x, y) for each node, as for ``nx.draw``. The default makes large cliques
        compact, and keeps other nodes out of their shapes as far as a plane allows.
    ax : matplotlib.axes.Axes, optional
        Where to draw. By default the current axes, in a new figure if there is none.
    with_labels : bool, default True
        Write the nodes' labels.
    with_edges : bool, default False
        Draw the edges as lines too. So does giving `edge_color`, `width` or `style`.
    node_size : float, sequence or mapping, optional
        The nodes' areas, in points squared. By default they are chosen to fit the figure.
    font_size : float, str, sequence or mapping, optional
        The labels' size, in points or by a name such as ``"small"``. By default it fits the figure.
    labels : mapping, optional
        The text for each node that is to have one. By default every node has its own name. Labels are
        written exactly as given, and never as mathematics.
    node_color : colour, sequence or mapping, optional
        The nodes' colours, or numbers that `cmap` turns into colours.
    cmap : str or Colormap, optional
        The colormap for numbers in `node_color`. By default Matplotlib's.
    vmin : float, optional
        The number at the start of `cmap`. By default the least in `node_color`.
    vmax : float, optional
        The number at the end of `cmap`. By default the greatest in `node_color`.
    node_shape : str, default "o"
        A marker of Matplotlib, such as ``"s"`` for a square.
    edgecolors : colour or sequence, optional
        The colour of the nodes' borders. By default it suits the background.
    linewidths : float, default 0.6
        The width of the nodes' borders, in points.
    edge_color : colour, sequence or mapping, optional
        The edges' colours, or numbers that `edge_cmap` turns into colours. With this option or `style`,
        a clique of two gets no line of its own, unless it is highlighted.
    edge_cmap : str or Colormap, optional
        The colormap for numbers in `edge_color`. By default Matplotlib's.
    edge_vmin : float, optional
        The number at the start of `edge_cmap`. By default the least in `edge_color`.
    edge_vmax : float, optional
        The number at the end of `edge_cmap`. By default the greatest in `edge_color`.
    width : float, sequence or mapping, optional
        The edges' widths, in points. By default 0.4.
    style : str, sequence or mapping, optional
        The edges' line style, such as ``"dashed"``. By default they are solid.
    font_color : colour, sequence or mapping, optional
        The labels' colours. By default each stands out from what is behind it.
    font_weight : str, default "normal"
        The labels' weight, such as ``"bold"``.
    font_family : str, optional
        The labels' typeface. By default Matplotlib's.
    colors : sequence of colours, or a colormap or its name, optional
        The palette. Cliques that share nodes get different colours, as far as there are enough.
    highlight : iterable, optional
        Cliques to bring out, each by its index in `cover` or by its nodes. The others turn grey.
    highlight_node : node, optional
        Bring out the cliques that hold this node.
    alpha : float, default 0.18
        The opacity of a shape, from 0 to 1.
    seed : int, random.Random, NumPy Generator or RandomState, or None, default 0
        The source of random choices. An int makes them repeatable; None draws fresh randomness.
        It serves the layout, when there is no `pos`.
    max_nodes : int, default 500
        Refuse a graph with more nodes, or a cover with over six times as many cliques.

    Returns
    -------
    matplotlib.axes.Axes
        The axes that were drawn on.

    Raises
    ------
    InputError
        If there are over `max_nodes` nodes, or over six times as many cliques.
        Also if a set of `cover` is not a clique of `G`, or `pos` lacks a node's position, or
        a size, a colour, `highlight` or `highlight_node` does not fit the graph.
    NetworkXNotImplemented
        If the graph is directed. Pass its ``to_undirected()``.
    ValueError
        If an option has an unknown value, or one out of range.
    TypeError
        If an argument has the wrong type. Some options raise `ValueError` instead.
    ImportError
        If Matplotlib is not installed: ``pip install matplotlib``.

    Examples
    --------
    >>> ax = nx_ecc.draw_clique_cover(nx.karate_club_graph())
    >>> len(ax.patches)
    35
    """
    from ._drawing import artists, choices, layout, lines, node_marks, room, shapes, values

    G = G if isinstance(G, nx.Graph) else CSRGraph.from_networkx(G)
    _refuse_large(len(G), 0, max_nodes)
    if isinstance(cover, Mapping):
        raise TypeError("cover must be a list of cliques, and this is a mapping; give positions as pos=")
    if cover is None:
        cover = trim_cover(G, greedy_clique_cover(G, singletons=True))
    with Run() as run:
        problem = Problem(G, run)
        rows, _ = problem.number_cliques(cover, "cover")
    nodes = list(problem.nodes)
    _refuse_large(len(nodes), len(rows), max_nodes)
    given = [row_of(rows, i).tolist() for i in range(len(rows))]
    palette, chosen = (
        choices.palette_of(colors),
        choices.highlighted(given, problem.nodes, highlight, highlight_node),
    )
    cliques = [clique for clique in given if clique]
    is_bright = None if chosen is None else [i in chosen for i, clique in enumerate(given) if clique]
    if not isinstance(labels, Mapping | None):
        raise TypeError(f"labels must map nodes to their texts, and not be a {type(labels).__name__}")
    texts = {node: str(text) for node, text in (zip(nodes, nodes) if labels is None else labels.items())}
    points = layout.clique_layout(len(nodes), cliques, seed_word(seed)) if pos is None else _given(pos, nodes)

    inches = min(max(1.25 * math.sqrt(len(nodes)), 4), 16)
    ax = artists.axes(ax, (inches, 0.75 * inches))
    node_room = room.room_per_node(ax, points)
    look = node_marks.NodeLook(
        node_size,
        node_color,
        values.colour_scale(cmap, vmin, vmax),
        font_size,
        font_color,
        {"marker": node_shape, "edgecolors": edgecolors, "linewidths": linewidths},
        {"fontweight": font_weight, "fontfamily": font_family},
    )
    marks = node_marks.NodeMarks(ax, nodes, texts if with_labels else {}, look, node_room)
    has_own_lines = edge_color is not None or style is not None
    shape_look = shapes.ShapeLook(palette, alpha, marks.radius, node_room, shows_pairs=not has_own_lines)
    shapes.draw_shapes(ax, points, cliques, is_bright, shape_look)
    marks.draw_nodes(points)
    if with_edges or has_own_lines or width is not None:
        edges = _edges_of(G, problem)
        ends = points[problem.nodes.number_pairs(edges, "G")]
        scale = values.colour_scale(edge_cmap, edge_vmin, edge_vmax)
        ink = artists.ink_on(artists.paper_of(ax))
        lines.draw_edges(ax, edges, ends, lines.EdgeLook(edge_color, scale, width, style), ink)
    margins = room.margins_for(ax, len(nodes), marks.largest_radius + shapes.widest_margin(node_room))
    marks.draw_labels(points, room.on_page(ax, points, margins))
    ax.margins(*margins)
    ax.autoscale_view()
    ax.set_axis_off()
    return ax


def draw_membership_matrix(
    cover: CliqueCover | LetterDisplay, *, ax: Any = None, max_nodes: int = 200
) -> Any:
    """Draw a row for each node, a column for each clique, and a dot for each membership.

    Parameters
    ----------
    cover : CliqueCover or LetterDisplay
        A cover's rows and columns are sorted to bring the dots near the diagonal, and its columns
        bear their indices. A letter display keeps its own order, and its columns bear their letters.
    ax : matplotlib.axes.Axes, optional
        Where to draw. By default the current axes, in a new figure if there is none.
    max_nodes : int, default 200
        Refuse a cover with more nodes, or with over six times as many cliques.

    Returns
    -------
    matplotlib.axes.Axes
        The axes that were drawn on.

    Raises
    ------
    InputError
        If there are over `max_nodes` nodes, or over six times as many cliques.
    TypeError
        If an argument has the wrong type. Some options raise `ValueError` instead.
        Plain lists will not do for `cover`; `prune_cover` makes a `CliqueCover` from them.
    ImportError
        If Matplotlib is not installed: ``pip install matplotlib``.

    Examples
    --------
    >>> ax = nx_ecc.draw_membership_matrix(nx_ecc.compact_letter_display(nx.path_graph(3)))
    >>> [label.get_text() for label in ax.get_xticklabels()]
    ['a', 'b']
    """
    from ._drawing import artists

    if not isinstance(cover, CliqueCover | LetterDisplay):
        raise TypeError(
            f"cover must be a CliqueCover or a LetterDisplay, and not a {type(cover).__name__}. "
            "greedy_clique_cover makes one from a graph, and prune_cover from lists"
        )
    cliques = cover.cover if isinstance(cover, LetterDisplay) else cover
    _refuse_large(len(cliques.nodes), len(cliques), max_nodes)
    held = np.zeros((len(cliques.nodes), len(cliques)), np.bool_)
    held[cliques.indices, np.repeat(np.arange(len(cliques)), np.diff(cliques.indptr))] = True
    if isinstance(cover, LetterDisplay):
        place = {node: i for i, node in enumerate(cliques.nodes)}
        rows, columns, names = (
            [place[group] for group in cover._order],
            list(range(len(cliques))),
            cover.letters,
        )
    else:
        rows, columns = _near_diagonal(held)
        names = tuple(map(str, columns))
    held = held[np.ix_(rows, columns)]
    ax = artists.axes(ax, (1.5 + 0.17 * len(columns), 0.8 + 0.17 * len(rows)))
    cell = (
        72 / ax.figure.dpi * min(ax.bbox.width / max(len(columns), 1), ax.bbox.height / max(len(rows), 1), 40)
    )
    for y in range(0, len(rows), 2):
        ax.axhspan(y - 0.5, y + 0.5, color="0.5", alpha=0.1, linewidth=0, zorder=0)
    for x, column in enumerate(held.T):
        ys, color = np.flatnonzero(column), artists.PALETTE[x % 6]
        ax.plot(np.full(len(ys), x), ys, "o-", color=color, markersize=0.62 * cell, linewidth=0.1 * cell)
    text = {"fontsize": min(0.75 * cell, 10), **artists.AS_TEXT}
    ax.set_xticks(range(len(columns)), names, rotation=90 * (len(columns) > 100), **text)
    ax.set_yticks(range(len(rows)), [str(cliques.nodes[i]) for i in rows], **text)
    ax.set(xlim=(-0.6, max(len(columns), 1) - 0.4), ylim=(max(len(rows), 1) - 0.5, -0.5))
    ax.tick_params(length=0, labeltop=True, labelbottom=False)
    ax.spines[:].set_visible(False)
    return ax


def draw_letters(
    display: Mapping[Any, Any],
    *,
    ax: Any = None,
    order: Sequence[Any] | None = None,
    hue_order: Sequence[Any] | None = None,
    **text: Any,
) -> Any:
    """Write each group's letters beyond its bar, box, violin or point, and any error bar or outlier.

    Draw the plot first. Groups are found by its tick labels, its legend and the titles of its facets.
    The value axis grows to make room, unless its limits were set; a legend that is still in the way moves.

    Parameters
    ----------
    display : LetterDisplay, mapping, or dict of those
        The letters of each group, or the dict of `compact_letter_displays`, whose keys may be the plot's
        ticks, hues or facets. A group of two factors is a tuple, or a name such as ``"north:low"``.
    ax : matplotlib.axes.Axes, optional
        Where to draw. By default the current axes, in a new figure if there is none.
        For facets it may be several axes, a figure, or seaborn's ``FacetGrid``.
    order : sequence, optional
        The group at each tick, if the tick labels do not say. It follows the direction of the axis: left to
        right, bottom to top for ``barh``, and top to bottom for seaborn's horizontal plots.
    hue_order : sequence, optional
        What the marks at one tick stand for, if no legend says. It follows the same direction.
    **text
        Further keywords go to Matplotlib's ``annotate``, such as ``fontsize`` or ``color``.

    Returns
    -------
    matplotlib.axes.Axes
        The axes that were drawn on, or the seaborn grid if `ax` is one.

    Raises
    ------
    InputError
        If the marks cannot be matched to the groups in exactly one way, or `order` or `hue_order` does
        not fit the plot. Nothing is drawn then.
    TypeError
        If an argument has the wrong type. Some options raise `ValueError` instead.
    ImportError
        If Matplotlib is not installed: ``pip install matplotlib``.

    Examples
    --------
    >>> import matplotlib.pyplot as plt
    >>> figure, ax = plt.subplots()
    >>> bars = ax.bar(["x", "y"], [3, 5])
    >>> display = nx_ecc.compact_letter_display({("x", "y"): 0.01}, means={"x": 3, "y": 5})
    >>> [letters.get_text() for letters in nx_ecc.draw_letters(display, ax=ax).texts]
    ['b', 'a']
    """
    from ._drawing import artists
    from ._drawing.annotating import annotate
    from ._drawing.matching import Letters, facets_of, place_letters

    letters, target = Letters(display), artists.axes(ax, (6.4, 4.8))
    facets = facets_of(target.figure if ax is None and letters.is_nested else target)
    orders = (None if given is None else list(given) for given in (order, hue_order))
    annotate(place_letters(letters, facets, *orders), text)
    return target


def _refuse_large(nodes: int, cliques: int, max_nodes: int) -> None:
    if nodes > max_nodes or cliques > CLIQUES_PER_NODE * max_nodes:
        size = f"{nodes} nodes" if nodes > max_nodes else f"{cliques} cliques"
        raise InputError(f"{size} are too many to read in one picture; {ADVICE}")


def _edges_of(G: Any, problem: Problem) -> list[Any]:
    """In the order of ``G.edges``, which gives a multigraph's edges their keys."""
    if isinstance(G, nx.Graph):
        return list(G.edges)
    return list(problem.nodes.pick_rows(pair_rows(edge_pairs(problem.graph))))


def _given(pos: Mapping[Any, Sequence[float]], nodes: list[Any]) -> np.ndarray:
    if isinstance(pos, str):
        raise TypeError(f"pos must map nodes to positions; try nx.get_node_attributes(G, {pos!r})")
    for node in nodes:
        if node not in pos or np.shape(pos[node]) != (2,) or not np.isfinite(pos[node]).all():
            raise InputError(f"the node {node!r} has no position (x, y) in pos")
    return np.array([pos[node] for node in nodes], np.float64).reshape(-1, 2)


def _near_diagonal(held: np.ndarray) -> tuple[list[int], list[int]]:
    """Sort rows and columns in turn by the mean place of their dots."""
    rows, columns = np.arange(held.shape[0]), np.arange(held.shape[1])
    for _ in range(20):
        columns = np.argsort(rows.argsort() @ held / np.maximum(held.sum(0), 1), kind="stable")
        rows = np.argsort(
            np.where(held.any(1), held @ columns.argsort() / np.maximum(held.sum(1), 1), np.inf),
            kind="stable",
        )
    return rows.tolist(), columns.tolist()
