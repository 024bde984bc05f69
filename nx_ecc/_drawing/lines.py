"""A graph's edges as lines, with the options of ``nx.draw``."""

import numbers
from typing import Any, NamedTuple

import numpy as np

from .._core.extras import needing
from .geometry import Points
from .values import Items, offer_to_colorbar

with needing("Matplotlib", "matplotlib", "drawing"):
    from matplotlib.collections import LineCollection
    from matplotlib.colors import to_rgba

# By default the edges are faint and thin, since the cliques are the subject.
OPACITY, WIDTH_POINTS = 0.3, 0.4


class EdgeLook(NamedTuple):
    color: Any
    scale: Any  # turns numbers into colours
    width: Any
    style: Any


def draw_edges(ax: Any, edges: list[Any], ends: Points, look: EdgeLook, ink: Any) -> None:
    """An edge of a multigraph has its key after its nodes. `ends` has two points for each edge."""
    items = Items("edge", [((u, v, *key), (v, u, *key), (u, v), (v, u)) for u, v, *key in edges])
    colours, is_scaled = items.colours("edge_color", look.color, to_rgba(ink, OPACITY), look.scale)
    widths = items.sizes("width", look.width, WIDTH_POINTS)
    styles = items.values("style", look.style, "solid", _is_dash_pattern)
    if not edges:
        return
    is_uniform = (widths == widths[0]).all() and (colours == colours[0]).all()
    if is_uniform and not is_scaled and all(style == styles[0] for style in styles):
        # One broken line is quicker to draw than many.
        broken = np.pad(ends, ((0, 0), (0, 1), (0, 0)), constant_values=np.nan).reshape(-1, 2)
        ax.plot(*broken.T, color=colours[0], linewidth=widths[0], linestyle=styles[0])
        return
    lines = ax.add_collection(LineCollection(ends, colors=colours, linewidths=widths, linestyles=styles))
    if is_scaled:
        offer_to_colorbar(lines, look.scale)


def _is_dash_pattern(style: Any) -> bool:
    """Matplotlib writes one as an offset, and then the lengths of the dashes and gaps."""
    return isinstance(style, tuple) and len(style) == 2 and isinstance(style[0], numbers.Real)
