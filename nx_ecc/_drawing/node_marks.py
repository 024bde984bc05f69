"""The nodes of a picture, with the options of ``nx.draw``."""

from typing import Any, NamedTuple

import numpy as np

from .._core.extras import needing
from .artists import ink_on, paper_of
from .geometry import Points
from .node_labels import NodeLabels
from .values import COLOUR, Items, Kind, offer_to_colorbar

with needing("Matplotlib", "matplotlib", "drawing"):
    from matplotlib.markers import MarkerStyle

# In units of the font's size: the radius of a node with its label inside, and of one without.
CIRCLE_RADIUS, DOT_RADIUS = 0.85, 0.3
BORDER_POINTS = 0.6  # The default width of a node's border is thin, so that a small node keeps its colour.
MARKER = Kind.accepted_by("a marker of Matplotlib", MarkerStyle)


class NodeLook(NamedTuple):
    size: Any
    color: Any
    scale: Any  # turns numbers into colours
    shape: Any
    border_color: Any
    border_width: Any


class NodeMarks:
    """The constructor checks the options, and draws nothing."""

    def __init__(self, ax: Any, nodes: Items, labels: NodeLabels, look: NodeLook) -> None:
        self._ax, self._labels, self._scale = ax, labels, look.scale
        self._markers = list(map(MarkerStyle, nodes.values("node_shape", look.shape, MARKER, "o")))

        usual_radius = labels.usual_size * (CIRCLE_RADIUS if labels.are_short else DOT_RADIUS)
        self._areas = nodes.sizes("node_size", look.size, (2 * usual_radius) ** 2)
        self._radii = np.sqrt(self._areas) / 2
        self.radius = float(np.median(self._radii)) if nodes.keys else usual_radius
        self.largest_radius = float(self._radii.max(initial=0))
        self._holds_labels = labels.go_inside(self._radii)

        paper = paper_of(ax)
        usual_fill = paper if self._holds_labels else ink_on(paper)
        self._fills, self._is_scaled = nodes.colours("node_color", look.color, usual_fill, look.scale)
        self._border_widths = nodes.sizes("linewidths", look.border_width, BORDER_POINTS)
        self._borders = self._border_colours(nodes, look)

    def _border_colours(self, nodes: Items, look: NodeLook) -> list[Any]:
        """A marker such as "x" is all border, which therefore takes the node's colour."""
        if isinstance(look.border_color, str) and look.border_color == "face":
            return list(self._fills)
        borders = nodes.values("edgecolors", look.border_color, COLOUR, ink_on(paper_of(self._ax)))
        return [
            border if marker.is_filled() or look.color is None else fill
            for border, marker, fill in zip(borders, self._markers, self._fills)
        ]

    def draw(self, points: Points, on_page: Points) -> None:
        """Draws the labels too. `on_page` is where the nodes are, in points."""
        marks = self._ax.scatter(*points.T, s=self._areas, c=self._fills, zorder=3)
        if self._markers:
            marks.set_paths(
                [marker.get_path().transformed(marker.get_transform()) for marker in self._markers]
            )
            marks.set(edgecolor=self._borders, linewidth=self._border_widths)
        if self._is_scaled:
            offer_to_colorbar(marks, self._scale)
        if self._holds_labels:
            self._labels.draw_inside(points, self._fills)
        else:
            self._labels.draw_beside(points, on_page, self._radii)
