"""The nodes of a picture and their labels, with the options of ``nx.draw``."""

from typing import Any, NamedTuple

import numpy as np

from .._core.extras import needing
from .artists import AS_TEXT, halo, ink_on, paper_of
from .geometry import Points
from .values import Items, offer_to_colorbar

with needing("Matplotlib", "matplotlib", "drawing"):
    from matplotlib.colors import to_rgb
    from matplotlib.font_manager import FontProperties

ROOM_PER_FONT, SMALLEST_FONT, LARGEST_FONT = 8, 5, 10  # The default font follows the room, in points.
SHORT_LABEL = 2  # characters; labels that are all so short go inside their nodes
OVERHANG = 1.15  # Longer labels go inside too, if none is over so many times as wide as its node.
# These lengths are in units of the font's size.
CIRCLE_RADIUS, DOT_RADIUS = 0.85, 0.3  # of a node with its label inside, and of one without
LETTER_WIDTH = 0.6  # of an average character
LABEL_GAP, BASELINE_DROP = 1.0, 0.4  # in points: from a node to its label; to centre digits in a circle
# A label tries these sides of its node in turn. Each has its direction, and Matplotlib's two alignments.
SIDES = (
    ((0, 1), "center", "bottom"),
    ((0, -1), "center", "top"),
    ((1, 0), "left", "center"),
    ((-1, 0), "right", "center"),
)


class NodeLook(NamedTuple):
    size: Any
    color: Any
    scale: Any  # turns numbers into colours
    font_size: Any
    font_color: Any
    marker_options: dict[str, Any]  # for Matplotlib's scatter
    font_options: dict[str, Any]  # for its annotate


class NodeMarks:
    """All options are checked here, before anything is drawn."""

    def __init__(self, ax: Any, nodes: list[Any], texts: dict[Any, str], look: NodeLook, room: float) -> None:
        self._ax, self._look, self._paper = ax, look, paper_of(ax)
        self._texts = [texts.get(node) for node in nodes]
        items = Items("node", [(node,) for node in nodes])
        usual_font = min(max(room / ROOM_PER_FONT, SMALLEST_FONT), LARGEST_FONT)
        self._fonts = items.sizes("font_size", _in_points(look.font_size), usual_font)
        font = float(np.median(self._fonts)) if nodes else usual_font
        lengths = np.array([len(text or "") for text in self._texts])
        self._widths = LETTER_WIDTH * self._fonts * lengths

        are_short = bool(texts) and lengths.max(initial=0) <= SHORT_LABEL
        usual_radius = font * (CIRCLE_RADIUS if are_short else DOT_RADIUS)
        self._areas = items.sizes("node_size", look.size, (2 * usual_radius) ** 2)
        self._radii = np.sqrt(self._areas) / 2
        all_fit = bool((self._widths <= OVERHANG * 2 * self._radii).all())
        self._is_inside = bool(texts) and (are_short or all_fit)
        self.radius = float(np.median(self._radii)) if nodes else usual_radius
        self.largest_radius = float(self._radii.max(initial=0))

        ink = ink_on(self._paper)
        usual_fill = self._paper if self._is_inside else ink
        self._fills, self._is_scaled = items.colours("node_color", look.color, usual_fill, look.scale)
        usual_inks = [self._ink_over(fill) if self._is_inside else ink for fill in self._fills]
        chosen_inks = items.colour_values("font_color", look.font_color, None)
        self._inks = [usual if chosen is None else chosen for chosen, usual in zip(chosen_inks, usual_inks)]

    def _ink_over(self, fill: np.ndarray) -> str:
        """The paper shows through a fill that is not opaque."""
        return ink_on(np.clip(fill[3] * fill[:3] + (1 - fill[3]) * np.array(to_rgb(self._paper)), 0, 1))

    def draw_nodes(self, points: Points) -> None:
        options = self._look.marker_options
        if options["edgecolors"] is None:
            options = options | {"edgecolors": ink_on(self._paper)}
        marks = self._ax.scatter(*points.T, self._areas, self._fills, zorder=3, **options)
        if self._is_scaled:
            offer_to_colorbar(marks, self._look.scale)

    def draw_labels(self, points: Points, on_page: Points) -> None:
        """`on_page` is where the nodes are, in points."""
        boxes = [(centre, (radius, radius)) for centre, radius in zip(on_page, self._radii)]
        for at, text in enumerate(self._texts):
            if text is None:
                continue
            place = {"xytext": (0, -BASELINE_DROP), "ha": "center", "va": "center"}
            self._ax.annotate(
                text,
                points[at],
                textcoords="offset points",
                fontsize=self._fonts[at],
                color=self._inks[at],
                **(place if self._is_inside else self._place_beside(at, on_page[at], boxes)),
                **self._look.font_options,
                **AS_TEXT,
            )

    def _place_beside(self, at: int, node: Points, boxes: list[tuple[Any, Any]]) -> dict[str, Any]:
        """The side on which the label hides the least. `boxes` has the centre and half-size of each mark."""
        half_size, distance = np.array([self._widths[at], self._fonts[at]]) / 2, self._radii[at] + LABEL_GAP
        directions = np.array([direction for direction, _, _ in SIDES])
        centres = node + directions * (distance + half_size)
        other_centres, other_halves = map(np.array, zip(*boxes))
        overlaps = np.maximum(half_size + other_halves - np.abs(centres[:, None] - other_centres), 0)
        best = overlaps.prod(2).sum(1).argmin()
        boxes.append((centres[best], half_size))
        _, horizontal, vertical = SIDES[best]
        offset = tuple(directions[best] * distance)
        return {"xytext": offset, "ha": horizontal, "va": vertical, "path_effects": halo(self._paper)}


def _in_points(font_size: Any) -> Any:
    """Matplotlib also has names for sizes, such as "small". A size of 0 asks for the default."""
    if isinstance(font_size, str):
        return FontProperties(size=font_size).get_size_in_points()
    return None if isinstance(font_size, int | float) and font_size == 0 else font_size
