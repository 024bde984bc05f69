"""The labels of a picture's nodes, with the options of ``nx.draw``."""

from collections.abc import Mapping
from typing import Any, NamedTuple

import numpy as np

from .._core.extras import needing
from .artists import AS_TEXT, halo, ink_on, paper_of
from .geometry import Points
from .values import COLOUR, SIZE, Items, Kind

with needing("Matplotlib", "matplotlib", "drawing"):
    from matplotlib.colors import to_rgb
    from matplotlib.font_manager import FontProperties, font_scalings

ROOM_PER_FONT, SMALLEST_FONT, LARGEST_FONT = 8, 5, 10  # The default font follows the room, in points.
SHORT_LABEL = 2  # characters; labels that are all so short go inside their nodes
OVERHANG = 1.15  # Longer labels go inside too, if none is over so many times as wide as its node.
LETTER_WIDTH = 0.6  # of an average character, in units of the font's size
LABEL_GAP, BASELINE_DROP = 1.0, 0.4  # in points: from a node to its label; to centre digits in a circle
# A label tries these sides of its node in turn. Each has its direction, and Matplotlib's two alignments.
DIRECTIONS = np.array([(0, 1), (0, -1), (1, 0), (-1, 0)])
ALIGNMENTS = (("center", "bottom"), ("center", "top"), ("left", "center"), ("right", "center"))

FONT_SIZE = Kind(
    "a number of at least 0, or a name such as 'small'",
    lambda size: size in font_scalings if isinstance(size, str) else SIZE.is_valid(size),
)
FONT_WEIGHT = Kind.accepted_by("a font weight", lambda weight: FontProperties(weight=weight))
# A list of names is one value, as in Matplotlib, which takes the first of them that is installed.
FONT_FAMILY = Kind(
    "the name of a typeface",
    lambda names: isinstance(names, str | list | tuple) and all(isinstance(name, str) for name in names),
)


class LabelLook(NamedTuple):
    size: Any
    color: Any
    weight: Any
    family: Any


class NodeLabels:
    """The constructor checks the options, and draws nothing."""

    def __init__(self, ax: Any, nodes: Items, texts: Mapping[Any, str], look: LabelLook, room: float) -> None:
        self._ax, self._paper = ax, paper_of(ax)
        self._texts = {at: texts[node] for at, (node,) in enumerate(nodes.keys) if node in texts}
        self._colours = nodes.values("font_color", look.color, COLOUR)
        self._weights = nodes.values("font_weight", look.weight, FONT_WEIGHT, "normal")
        self._families = nodes.values("font_family", look.family, FONT_FAMILY)

        default_size = min(max(room / ROOM_PER_FONT, SMALLEST_FONT), LARGEST_FONT)
        sizes = nodes.values("font_size", look.size, FONT_SIZE, default_size)
        self._sizes = np.array([_in_points(size) or default_size for size in sizes], np.float64)
        self.usual_size = float(np.median(self._sizes)) if sizes else default_size
        lengths = np.array([len(self._texts.get(at, "")) for at in range(len(sizes))])
        self._widths = LETTER_WIDTH * self._sizes * lengths
        self.are_short = bool(self._texts) and bool(lengths.max() <= SHORT_LABEL)

    def go_inside(self, radii: np.ndarray) -> bool:
        """Either all labels go inside their nodes, or none does."""
        all_fit = bool((self._widths <= OVERHANG * 2 * radii).all())
        return self.are_short or (bool(self._texts) and all_fit)

    def draw_inside(self, points: Points, fills: np.ndarray) -> None:
        # The paper shows through a fill that is not opaque.
        opacities = fills[:, 3:]
        backgrounds = np.clip(opacities * fills[:, :3] + (1 - opacities) * to_rgb(self._paper), 0, 1)
        for at in self._texts:
            self._write(at, points[at], backgrounds[at], xytext=(0, -BASELINE_DROP), ha="center", va="center")

    def draw_beside(self, points: Points, on_page: Points, radii: np.ndarray) -> None:
        """Each label takes the side of its node on which it hides the least of the nodes and other labels."""
        # The first layer has a box for each node. The second has one for each label that has been placed.
        centres, half_sizes = np.stack([on_page, on_page]), np.zeros((2, len(points), 2))
        half_sizes[0] = radii[:, None]
        for at in self._texts:
            half_size = np.array([self._widths[at], self._sizes[at]]) / 2
            offsets = DIRECTIONS * (radii[at] + LABEL_GAP)
            choices = on_page[at] + offsets + DIRECTIONS * half_size
            side = _hidden_areas(
                choices, half_size, centres.reshape(-1, 2), half_sizes.reshape(-1, 2)
            ).argmin()
            centres[1, at], half_sizes[1, at] = choices[side], half_size
            horizontal, vertical = ALIGNMENTS[side]
            place = {"xytext": tuple(offsets[side]), "ha": horizontal, "va": vertical}
            self._write(at, points[at], self._paper, **place, path_effects=halo(self._paper))

    def _write(self, at: int, point: Points, background: Any, **place: Any) -> None:
        self._ax.annotate(
            self._texts[at],
            point,
            textcoords="offset points",
            color=ink_on(background) if self._colours[at] is None else self._colours[at],
            fontsize=self._sizes[at],
            fontweight=self._weights[at],
            fontfamily=self._families[at],
            **place,
            **AS_TEXT,
        )


def _hidden_areas(choices: Points, half_size: Points, centres: Points, half_sizes: Points) -> np.ndarray:
    """For each choice of a box's centre, the area that it shares with the other boxes."""
    overlaps = np.maximum(half_size + half_sizes - np.abs(choices[:, None] - centres), 0)
    return (overlaps.prod(2) * half_sizes.any(1)).sum(1)


def _in_points(font_size: Any) -> float:
    return FontProperties(size=font_size).get_size_in_points() if isinstance(font_size, str) else font_size
