"""A graph's edges as lines, with the options of ``nx.draw``."""

from collections.abc import Mapping
from typing import Any, NamedTuple

import numpy as np

from .._core.extras import needing
from ..errors import InputError
from .choices import colours_of
from .geometry import Points

with needing("Matplotlib", "matplotlib", "drawing"):
    from matplotlib.collections import LineCollection
    from matplotlib.colors import to_rgba

# By default the edges are faint and thin, since the cliques are the subject.
OPACITY, WIDTH_POINTS = 0.3, 0.4


class EdgeLook(NamedTuple):
    color: Any
    cmap: Any
    width: Any
    style: str | None


def draw_edges(ax: Any, edges: list[Any], ends: Points, look: EdgeLook, ink: Any) -> None:
    """`ends` has two points for each edge."""
    given = look.color
    if isinstance(given, Mapping):
        given = {key[::-1]: colour for key, colour in given.items()} | dict(given)
    colours = colours_of("edge", edges, given, to_rgba(ink, OPACITY), look.cmap)
    widths = np.ravel(WIDTH_POINTS if look.width is None else look.width)
    if len(widths) not in (1, len(edges)):
        raise InputError(f"width has {len(widths)} entries for {len(edges)} edges")
    if not edges:
        return
    if len(widths) == 1 and (colours == colours[0]).all():  # One broken line is quicker to draw than many.
        broken = np.pad(ends, ((0, 0), (0, 1), (0, 0)), constant_values=np.nan).reshape(-1, 2)
        ax.plot(*broken.T, color=colours[0], linewidth=widths[0], linestyle=look.style or "solid")
    else:
        ax.add_collection(
            LineCollection(ends, colors=colours, linewidths=widths, linestyles=look.style or "solid")
        )
