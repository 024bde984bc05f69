"""How much room the nodes of a picture have on the page. Lengths are in points, unless they say not."""

import math
from typing import Any

import numpy as np

from .geometry import PAGE_SHAPE, Points, distances_between, usual_gap

FEWEST_NODES = 12  # A smaller graph gets no more room for each node, or its marks would be huge.
# In a layout with clusters, a node's room is at most so many times the usual gap to its nearest neighbour.
ROOM_PER_GAP = 2.6
# The axes reach beyond the nodes by this share of the layout's width, and by more if the nodes are few.
MARGIN, FEW_NODES_MARGIN = 0.04, 0.2
WIDEST_MARGIN = 0.4  # the share of the axes that one side may give up to a huge node
INCHES_PER_NODE, NARROWEST_INCHES, WIDEST_INCHES = 1.25, 4, 16  # for the width of a new figure


def figure_size(count: int) -> tuple[float, float]:
    """In inches. Its area follows the number of nodes."""
    width = min(max(INCHES_PER_NODE * math.sqrt(count), NARROWEST_INCHES), WIDEST_INCHES)
    return width, width / PAGE_SHAPE


def size_of(ax: Any) -> Points:
    return np.array([ax.bbox.width, ax.bbox.height]) * 72 / ax.figure.dpi


def margins_for(ax: Any, count: int, reach: float = 0) -> Points:
    """For `ax.margins`. Marks that reach so far beyond a node's centre stay within the axes."""
    share = np.minimum(reach / size_of(ax), WIDEST_MARGIN)
    return np.maximum(MARGIN + FEW_NODES_MARGIN / math.sqrt(max(count, 1)), share / (1 - 2 * share))


def on_page(ax: Any, points: Points, margins: Points) -> Points:
    """About where the nodes will be, once the axes are scaled to them."""
    spans = np.ptp(points, axis=0) if len(points) else np.zeros(2)
    return points * size_of(ax) / (np.where(spans > 0, spans, 1) * (1 + 2 * margins))


def room_per_node(ax: Any, points: Points) -> float:
    """The side of the square that each node has to itself."""
    room = math.sqrt(size_of(ax).prod() / max(len(points), FEWEST_NODES))
    if len(points) < FEWEST_NODES:
        return room
    distances = distances_between(on_page(ax, points, margins_for(ax, len(points))))
    return min(room, ROOM_PER_GAP * usual_gap(distances, 1))
