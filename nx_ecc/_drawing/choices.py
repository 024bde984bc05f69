"""The options of `draw_clique_cover` that pick the cliques' colours, and the cliques to highlight."""

import numbers
from collections.abc import Iterable, Sequence
from typing import Any

import numpy as np

from .._core.extras import needing
from .._graph.nodes import Nodes
from ..errors import InputError
from .artists import PALETTE

with needing("Matplotlib", "matplotlib", "drawing"):
    from matplotlib import colormaps
    from matplotlib.colors import Colormap, is_color_like


def palette_of(colors: Any) -> list[Any]:
    if isinstance(colors, Colormap) or (isinstance(colors, str) and colors in colormaps):
        shades = colormaps.get_cmap(colors)
        return list(shades(np.arange(shades.N) if shades.N <= 20 else np.linspace(0.1, 0.9, 8)))
    palette = (
        [colors]
        if isinstance(colors, str) and is_color_like(colors)
        else list(PALETTE if colors is None else colors)
    )
    if not palette or not all(map(is_color_like, palette)):
        raise ValueError(f"colors must be one colour or more, or the name of a colormap, not {colors!r}")
    return palette


def highlighted(
    cliques: Sequence[list[int]], nodes: Nodes, chosen: Iterable[Any] | None, node: Any
) -> set[int] | None:
    """Indices; None if nothing is asked for."""
    if chosen is None and node is None:
        return None
    if not isinstance(chosen, Iterable | None):
        raise TypeError(f"highlight must be a list of cliques or of their indices, not {chosen!r}")
    found = set()
    if node is not None:
        (vertex,) = nodes.number([[node]], "highlight_node").indices
        found = {i for i, clique in enumerate(cliques) if vertex in clique}
    for item in _unmasked([] if chosen is None else list(chosen), len(cliques)):
        if isinstance(item, numbers.Integral):
            matches = [int(item) % len(cliques)] if -len(cliques) <= int(item) < len(cliques) else []
        else:
            members = set(nodes.number([item], "highlight").indices.tolist())
            matches = [i for i, clique in enumerate(cliques) if set(clique) == members]
        if not matches:
            raise InputError(
                f"highlight holds {item!r}, which is no clique of the cover, and no index of one"
            )
        found.update(matches)
    return found


def _unmasked(chosen: list[Any], count: int) -> list[Any]:
    """A True or False for each clique becomes the indices of the true ones."""
    are_flags = [isinstance(item, bool | np.bool_) for item in chosen]
    if not any(are_flags):
        return chosen
    if len(chosen) != count or not all(are_flags):
        raise InputError(f"highlight holds True or False, so it needs one for each of the {count} cliques")
    return np.flatnonzero(chosen).tolist()
