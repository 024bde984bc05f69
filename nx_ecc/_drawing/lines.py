"""A graph's edges as lines, with the options of ``nx.draw``."""

from typing import Any, NamedTuple

import numpy as np

from .._core.extras import needing
from .artists import ink_on, paper_of
from .geometry import Points
from .values import Items, Kind, offer_to_colorbar

with needing("Matplotlib", "matplotlib", "drawing"):
    from matplotlib.collections import LineCollection
    from matplotlib.colors import to_rgba
    from matplotlib.lines import Line2D

# By default the edges are faint and thin, since the cliques are the subject.
OPACITY, WIDTH_POINTS = 0.3, 0.4
LINE_STYLE = Kind.accepted_by("a line style", lambda style: Line2D([], [], linestyle=style))


class EdgeLook(NamedTuple):
    color: Any
    scale: Any  # turns numbers into colours
    width: Any
    style: Any


class EdgeLines:
    """The constructor checks the options, and draws nothing."""

    def __init__(self, ax: Any, edges: list[Any], edgelist: Any, look: EdgeLook) -> None:
        """An edge of a multigraph may have its key after its nodes."""
        self._ax, self._scale = ax, look.scale
        keys: list[tuple[Any, ...]] = [((u, v, *key), (v, u, *key), (u, v), (v, u)) for u, v, *key in edges]
        items = Items("edge", keys, edgelist)
        faint_ink = to_rgba(ink_on(paper_of(ax)), OPACITY)
        self._colours, self._is_scaled = items.colours("edge_color", look.color, faint_ink, look.scale)
        self._widths = items.sizes("width", look.width, WIDTH_POINTS)
        self._styles = items.values("style", look.style, LINE_STYLE, "solid")

    def draw(self, ends: Points) -> None:
        """`ends` has two points for each edge."""
        if len(ends) == 0:
            return
        colours, widths, styles = self._colours, self._widths, self._styles
        is_uniform = (widths == widths[0]).all() and (colours == colours[0]).all()
        if is_uniform and not self._is_scaled and all(style == styles[0] for style in styles):
            # One broken line is quicker to draw than many.
            broken = np.pad(ends, ((0, 0), (0, 1), (0, 0)), constant_values=np.nan).reshape(-1, 2)
            self._ax.plot(*broken.T, color=colours[0], linewidth=widths[0], linestyle=styles[0])
            return
        lines = LineCollection(ends, colors=colours, linewidths=widths, linestyles=styles)
        self._ax.add_collection(lines)
        if self._is_scaled:
            offer_to_colorbar(lines, self._scale)
