"""What the drawing functions need of Matplotlib."""

from collections import Counter, defaultdict
from collections.abc import Sequence
from typing import Any

import numpy as np

from .._core.extras import needing
from .geometry import Points, rounded_outline

with needing("Matplotlib", "plot", "drawing"):
    from matplotlib.colors import to_rgba
    from matplotlib.patches import Patch
    from matplotlib.path import Path
    from matplotlib.patheffects import withStroke
    from matplotlib.transforms import IdentityTransform

INK = "#222222"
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
HALO = [withStroke(linewidth=2, foreground="white", alpha=0.8)]


def axes(ax: Any, size: tuple[float, float]) -> Any:
    """The given or current axes; in a new figure of this size, if there is none."""
    if ax is not None:
        return ax
    import matplotlib.pyplot as plt

    return plt.gca() if plt.get_fignums() else plt.figure(figsize=size, layout="constrained").gca()


class Blob(Patch):  # type: ignore[misc]
    """A rounded shape around points. Its margin is in points, so it stays round at any zoom or aspect."""

    def __init__(self, points: Points, margin: float, color: Any, alpha: float) -> None:
        super().__init__(facecolor=to_rgba(color, alpha), edgecolor=to_rgba(color, 0.85), linewidth=0.7)
        self.points, self.margin = points, margin

    def get_transform(self) -> Any:
        return IdentityTransform()

    def get_path(self) -> Any:
        shown = self.axes.transData.transform(self.points)
        outline = rounded_outline(shown, self.margin * self.figure.dpi / 72)
        return Path(np.concatenate([outline, outline[:1]]), closed=True)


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
