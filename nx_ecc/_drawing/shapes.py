"""Gives each clique its shape and its colour."""

from typing import Any, NamedTuple

import numpy as np

from .artists import Blob, tell_apart
from .geometry import Points, are_spread
from .outlines import FULL_BEND, SLENDER_BEND

LINE_POINTS = 0.3  # half the width of a clique of two
LAYERS = 4  # Shapes that share an edge get different margins, so that both outlines show.
MARGIN, LAYER_MARGIN = 0.05, 0.03  # shares of a node's room: for every shape, and for each further layer
NOTCH_POINTS = 1.5  # between a notch and the node that it leaves out, so that the two do not touch
BRIGHT_POINTS, DIM_POINTS, SPREAD_POINTS = 1.4, 0.3, 0.4  # widths of outlines
# A shape that is not highlighted is grey, and has this share of the usual opacity.
DIM_COLOUR, DIM_SHARE = "0.5", 0.25
# Shapes that are spread out cross the whole picture. If there are over so many, they grow thin and faint.
FEW_SPREAD, LEAST_OPACITY = 20, 0.35


class ShapeLook(NamedTuple):
    palette: list[Any]
    alpha: float | None
    node_radius: float  # in points
    room: float  # in points, for each node
    shows_pairs: bool  # If not, a clique of two is drawn only if it is highlighted.


def widest_margin(room: float) -> float:
    """How far a shape may reach beyond the rims of its nodes."""
    return room * (MARGIN + LAYER_MARGIN * LAYERS)


def draw_shapes(
    ax: Any, points: Points, cliques: list[list[int]], is_bright: list[bool] | None, look: ShapeLook
) -> None:
    """`is_bright` is None if nothing is highlighted. Bright shapes go on top, and small ones above large."""
    colours, layers = tell_apart(cliques, len(look.palette)), tell_apart(cliques, LAYERS, least_shared=2)
    is_spread, bright = are_spread(points, cliques), is_bright or [True] * len(cliques)
    spread_count = sum(is_spread)
    is_crowded = spread_count > FEW_SPREAD
    for index in sorted(range(len(cliques)), key=lambda i: (bright[i], not is_spread[i], -len(cliques[i]))):
        clique = cliques[index]
        colour, alpha = look.palette[colours[index]], look.alpha
        if not bright[index]:
            colour, alpha = DIM_COLOUR, DIM_SHARE * (1 if alpha is None else alpha)
        if is_spread[index] or len(clique) == 2:
            shape = Blob(points[clique], None, LINE_POINTS, 0, colour, alpha)
            shape.bend = SLENDER_BEND if is_crowded else FULL_BEND
        else:
            margin = look.node_radius + look.room * (MARGIN + LAYER_MARGIN * layers[index])
            others = np.delete(points, clique, 0)
            shape = Blob(points[clique], others, margin, look.node_radius + NOTCH_POINTS, colour, alpha)
        if is_bright is not None:
            shape.set_linewidth(BRIGHT_POINTS if bright[index] else DIM_POINTS)
        elif is_spread[index] and is_crowded:
            _fade(shape, max(FEW_SPREAD / spread_count, LEAST_OPACITY))
        is_highlighted = is_bright is not None and bright[index]
        shape.set_visible(len(clique) != 2 or look.shows_pairs or is_highlighted)
        ax.add_artist(shape)


def _fade(shape: Blob, share: float) -> None:
    *rgb, opacity = shape.get_edgecolor()
    shape.set(edgecolor=(*rgb, share * opacity), linewidth=SPREAD_POINTS)
