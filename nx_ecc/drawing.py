"""Pictures of covers and letter displays. They need Matplotlib, and each returns its axes."""

import numbers
from collections.abc import Iterable, Mapping, Sequence
from typing import Any

import networkx as nx
import numpy as np

from ._core.arrays import row_of
from ._core.options import Seed, seed_word
from ._core.run import Run
from ._graph.nodes import check_is_no_set
from ._problem import Problem
from .cover import CliqueCover, CoverLike
from .editing import trim_cover
from .errors import InputError
from .graph import CSRGraph, GraphLike
from .greedy import greedy_clique_cover
from .letter_display import LetterDisplay

ADVICE = "draw a part, such as nx.ego_graph(G, node) or nx.k_core(G), or raise max_nodes"
CLIQUES_PER_NODE = 6  # A picture may have so many times `max_nodes` cliques.


def draw_clique_cover(
    G: GraphLike,
    cover: CoverLike | None = None,
    pos: Mapping[Any, Sequence[float]] | None = None,
    *,
    ax: Any = None,
    with_labels: bool = True,
    with_edges: bool = False,
    nodelist: Iterable[Any] | None = None,
    edgelist: Iterable[Any] | None = None,
    node_size: Any = None,
    font_size: Any = None,
    labels: Mapping[Any, Any] | None = None,
    node_color: Any = None,
    cmap: Any = None,
    vmin: float | None = None,
    vmax: float | None = None,
    node_shape: Any = "o",
    edgecolors: Any = None,
    linewidths: Any = None,
    edge_color: Any = None,
    edge_cmap: Any = None,
    edge_vmin: float | None = None,
    edge_vmax: float | None = None,
    width: Any = None,
    style: Any = None,
    font_color: Any = None,
    font_weight: Any = None,
    font_family: Any = None,
    colors: Any = None,
    highlight: Iterable[Any] | None = None,
    highlight_node: Any = None,
    alpha: float | None = 0.18,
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
        Draw the edges as lines too. So does giving `edgelist`, `edge_color`, `width` or `style`.
    nodelist : iterable, optional
        The nodes that get a mark and a label. Lists of sizes and colours follow its order. By default, all.
    edgelist : iterable of pairs of nodes, optional
        The edges to draw as lines. Lists of widths, colours and styles follow its order. By default, all.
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
    node_shape : str, sequence or mapping, default "o"
        A marker of Matplotlib, such as ``"s"`` for a square.
    edgecolors : colour, sequence or mapping, optional
        The colours of the nodes' borders. By default they suit the background.
    linewidths : float, sequence or mapping, optional
        The widths of the nodes' borders, in points. By default 0.6.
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
    font_weight : str, sequence or mapping, optional
        The labels' weight, such as ``"bold"``. By default it is normal.
    font_family : str or mapping, optional
        The labels' typeface. By default Matplotlib's.
    colors : sequence of colours, or a colormap or its name, optional
        The palette. Cliques that share nodes get different colours, as far as there are enough.
    highlight : iterable, optional
        Cliques to bring out, each by its index in `cover` or by its nodes. The others turn grey.
        It can also be a list with True or False for each clique.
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
        an option names a node or a clique that is not there, or holds a bad size, colour or style.
        Nothing is drawn then.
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
    from ._drawing import (
        artists,
        choices,
        elements,
        layout,
        lines,
        node_labels,
        node_marks,
        room,
        shapes,
        values,
    )

    G = G if isinstance(G, nx.Graph) else CSRGraph.from_networkx(G)
    has_own_lines = edge_color is not None or style is not None
    has_edges = with_edges or has_own_lines or width is not None or edgelist is not None
    with Run() as run:
        problem, given = _numbered_cliques(G, cover, max_nodes, run)
        edges = elements.shown_edges(G, problem, edgelist) if has_edges else []
    nodes, cliques = list(problem.nodes), [clique for clique in given if clique]
    chosen = choices.highlighted(given, problem.nodes, highlight, highlight_node)
    is_bright = None if chosen is None else [i in chosen for i, clique in enumerate(given) if clique]
    palette = choices.palette_of(colors)
    if alpha is not None:  # With None, each colour keeps its own opacity.
        values.OPACITY.checked("alpha", alpha)
    shown = elements.shown_nodes(problem, nodelist)
    texts = elements.label_texts(nodes, labels)
    if pos is None:
        points = layout.clique_layout(len(nodes), cliques, seed_word(seed))
    else:
        points = elements.given_positions(pos, nodes)

    ax = artists.axes(ax, room.figure_size(len(nodes)))
    node_room = room.room_per_node(ax, points)
    items = values.Items("node", [(nodes[v],) for v in shown], nodelist)
    items.review_keys("labels", labels or {})
    label_look = node_labels.LabelLook(font_size, font_color, font_weight, font_family)
    written = node_labels.NodeLabels(ax, items, texts if with_labels else {}, label_look, node_room)
    node_scale = values.colour_scale("", cmap, vmin, vmax)
    node_look = node_marks.NodeLook(node_size, node_color, node_scale, node_shape, edgecolors, linewidths)
    marks = node_marks.NodeMarks(ax, items, written, node_look)
    edge_scale = values.colour_scale("edge_", edge_cmap, edge_vmin, edge_vmax)
    edge_lines = lines.EdgeLines(ax, edges, edgelist, lines.EdgeLook(edge_color, edge_scale, width, style))

    # Every option has been checked by now, so a mistake leaves nothing half drawn.
    shape_look = shapes.ShapeLook(palette, alpha, marks.radius, node_room, shows_pairs=not has_own_lines)
    shapes.draw_shapes(ax, points, cliques, is_bright, shape_look)
    margins = room.margins_for(ax, len(nodes), marks.largest_radius + shapes.widest_margin(node_room))
    marks.draw(points[shown], room.on_page(ax, points, margins)[shown])
    edge_lines.draw(points[problem.nodes.number_pairs(edges, "G")])
    ax.update_datalim(points)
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
        If an argument has the wrong type.
        Plain lists will not do for `cover`; `prune_cover` makes a `CliqueCover` from them.
    ImportError
        If Matplotlib is not installed: ``pip install matplotlib``.

    Examples
    --------
    >>> ax = nx_ecc.draw_membership_matrix(nx_ecc.compact_letter_display(nx.path_graph(3)))
    >>> [label.get_text() for label in ax.get_xticklabels()]
    ['a', 'b']
    """
    from ._drawing import artists, matrix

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
        rows, columns = [place[group] for group in cover._order], list(range(len(cliques)))
        column_names = list(cover.letters)
    else:
        rows, columns = matrix.near_diagonal(held)
        column_names = list(map(str, columns))
    row_names = [str(cliques.nodes[row]) for row in rows]
    ax = artists.axes(ax, matrix.figure_size(*held.shape))
    matrix.draw_dots(ax, held[np.ix_(rows, columns)], row_names, column_names)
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
        If an argument has the wrong type.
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

    check_is_no_set(order, "order")
    check_is_no_set(hue_order, "hue_order")
    letters = Letters(display)
    target = artists.axes(None, None) if ax is None else ax
    facets = facets_of(target.figure if ax is None and letters.is_nested else target)
    orders = (None if given is None else list(given) for given in (order, hue_order))
    annotate(place_letters(letters, facets, *orders), text)
    return target


def _refuse_large(nodes: int, cliques: int, max_nodes: int) -> None:
    if not isinstance(max_nodes, numbers.Real):
        raise TypeError(f"max_nodes must be a number, not {max_nodes!r}")
    if nodes > max_nodes or cliques > CLIQUES_PER_NODE * max_nodes:
        size = f"{nodes} nodes" if nodes > max_nodes else f"{cliques} cliques"
        raise InputError(f"{size} are too many to read in one picture; {ADVICE}")


def _numbered_cliques(
    G: Any, cover: CoverLike | None, max_nodes: int, run: Run
) -> tuple[Problem, list[list[int]]]:
    """Checks that the graph is small enough to draw, and that the sets of `cover` are its cliques."""
    _refuse_large(len(G), 0, max_nodes)
    if isinstance(cover, Mapping):
        raise TypeError("cover must be a list of cliques, and this is a mapping; give positions as pos=")
    if cover is None:
        cover = trim_cover(G, greedy_clique_cover(G, singletons=True))
    problem = Problem(G, run)
    rows, _ = problem.number_cliques(cover, "cover")
    _refuse_large(len(G), len(rows), max_nodes)
    return problem, [row_of(rows, i).tolist() for i in range(len(rows))]
