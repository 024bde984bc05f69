"""What the drawing functions need of Matplotlib."""

from collections import Counter, defaultdict
from collections.abc import Sequence
from typing import Any

import numpy as np

from .._core.extras import needing
from .geometry import Points
from .outlines import SLENDER_BEND, outlines, star_outlines

with needing("Matplotlib", "matplotlib", "drawing"):
    from matplotlib import rcParams
    from matplotlib.colors import to_rgba
    from matplotlib.patches import Patch
    from matplotlib.path import Path
    from matplotlib.patheffects import withStroke
    from matplotlib.transforms import IdentityTransform

INK, LIGHT_INK = "#222222", "#EEEEEE"
# The first six are from Okabe and Ito's palette, which suits colour-blind readers.
PALETTE = (
    "#0072B2",
    "#E69F00",
    "#009E73",
    "#D55E00",
    "#CC79A7",
    "#56B4E9",
    "#7A4FBF",
    "#A3A500",
    "#C2185B",
    "#8C5A2B",
    "#00A3A3",
    "#5F6B7A",
)
AS_TEXT: dict[str, Any] = {"parse_math": False, "usetex": False}


def ink_on(colour: Any) -> str:
    red, green, blue, _ = to_rgba(colour)
    return INK if 0.3 * red + 0.59 * green + 0.11 * blue > 0.45 else LIGHT_INK


def paper_of(ax: Any) -> Any:
    """The colour behind axes whose frame is off. Behind a clear figure, it is what the theme's text suits."""
    paper = ax.figure.get_facecolor()
    return paper if to_rgba(paper)[3] > 0.5 else ink_on(rcParams["text.color"])


def halo(paper: Any) -> list[Any]:
    return [withStroke(linewidth=2, foreground=paper, alpha=0.8)]


def axes(ax: Any, size: tuple[float, float] | None) -> Any:
    """The given or current axes; in a new figure of this size, if there is none."""
    if hasattr(ax, "xaxis"):
        return ax
    if ax is not None:
        raise TypeError(f"ax must be one Matplotlib Axes, and not a {type(ax).__name__}")
    import matplotlib.pyplot as plt

    return plt.gca() if plt.get_fignums() else plt.figure(figsize=size, layout="constrained").gca()


class Blob(Patch):  # type: ignore[misc]
    """A rounded shape around points. Its margin is in points, so it stays round at any zoom or aspect."""

    def __init__(
        self,
        points: Points,
        others: Points | None,
        margin: float,
        gap: float,
        color: Any,
        alpha: float | None,
    ) -> None:
        """It stays `gap` points from the `others`. If `others` is None, it is a star or a line."""
        super().__init__(facecolor=to_rgba(color, alpha), edgecolor=to_rgba(color, 0.85), linewidth=0.7)
        self.points, self.margin, self._others, self._gap = points, margin, others, gap
        self.bend = SLENDER_BEND  # of a star
        self.set_in_layout(False)  # Or it would be traced for each trial of the figure's layout.
        self._traced: tuple[Any, Any] = None, None

    def get_transform(self) -> Any:
        return IdentityTransform()

    def get_path(self) -> Any:
        shown, scale = self.axes.transData.transform(self.points), self.figure.dpi / 72
        others = shown[:0] if self._others is None else self.axes.transData.transform(self._others)
        if self._traced[0] != (view := (shown.tobytes(), others.tobytes(), scale)):
            if self._others is None:
                loops = star_outlines(shown, self.margin * scale, self.bend)
            else:
                loops = outlines(shown, others, self.margin * scale, self._gap * scale)
            paths = (Path(np.concatenate([loop, loop[:1]]), closed=True) for loop in loops)
            self._traced = view, Path.make_compound_path(*paths)
        return self._traced[1]


def tell_apart(cliques: Sequence[Sequence[int]], kinds: int, least_shared: int = 1) -> list[int]:
    """One of so many kinds for each clique, largest first, unlike those of the cliques that it meets.

    Where that cannot be, it clashes with those that it shares the fewest nodes with.
    """
    kind_of: dict[int, int] = {}
    holders: defaultdict[int, list[int]] = defaultdict(list)
    used = [0] * kinds
    for index in sorted(range(len(cliques)), key=lambda i: -len(cliques[i])):
        clash = [0] * kinds
        for other, shared in Counter(other for v in cliques[index] for other in holders[v]).items():
            clash[kind_of[other]] += shared**2 * (shared >= least_shared)
        kind = kind_of[index] = min(range(kinds), key=lambda k: (clash[k], used[k]))
        used[kind] += least_shared == 1  # colours are spread evenly; margins stay small
        for v in cliques[index]:
            holders[v].append(index)
    return [kind_of[index] for index in range(len(cliques))]
