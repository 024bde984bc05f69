"""Options that take one value for all nodes or edges, a list with one for each, or a mapping."""

import numbers
import warnings
from collections.abc import Callable, Iterable, Mapping
from typing import Any, NamedTuple

import networkx as nx
import numpy as np

from .._core.extras import needing
from .._core.run import callers_level
from .._core.wording import brief
from ..errors import InputError

with needing("Matplotlib", "matplotlib", "drawing"):
    from matplotlib import colormaps
    from matplotlib.cm import ScalarMappable
    from matplotlib.colors import Normalize, is_color_like, to_rgba

_ABSENT = object()  # No mapping has this key.


class Items(NamedTuple):
    """The nodes or the edges of a picture."""

    noun: str
    keys: list[tuple[Any, ...]]  # for each item, what a mapping may call it, the most exact first

    def values(self, option: str, given: Any, default: Any, is_one: Callable[[Any], bool]) -> list[Any]:
        """`is_one` tells a single value from a list of them."""
        if given is None or is_one(given) or isinstance(given, str) or not isinstance(given, Iterable):
            return [default if given is None else given] * len(self.keys)
        if (mapping := _as_mapping(given)) is not None:
            found = [next((key for key in keys if key in mapping), _ABSENT) for keys in self.keys]
            if mapping and found and all(key is _ABSENT for key in found):
                doubt = f"{option} names no {self.noun} of G; its first key is {next(iter(mapping))!r}"
                warnings.warn(doubt, stacklevel=callers_level())
            return [default if key is _ABSENT else mapping[key] for key in found]
        if len(values := list(given)) not in (1, len(self.keys)):
            raise InputError(f"{option} has {len(values)} entries for {len(self.keys)} {self.noun}s")
        return values * len(self.keys) if len(values) == 1 else values

    def sizes(self, option: str, given: Any, default: float) -> np.ndarray:
        values = self.values(option, given, default, _is_number)
        for value in values:
            if not (_is_number(value) and 0 <= value < np.inf):
                raise InputError(f"{option} must hold numbers of at least 0, and not {brief(repr(value))}")
        return np.array(values, np.float64)

    def colour_values(self, option: str, given: Any, default: Any, allows_numbers: bool = False) -> list[Any]:
        values = self.values(option, given, default, _is_one_colour if allows_numbers else is_color_like)
        for value in values:
            if not (value is default or is_color_like(value) or (allows_numbers and _is_number(value))):
                raise InputError(f"{option} holds {brief(repr(value))}, which is not a colour")
        return values

    def colours(
        self, option: str, given: Any, default: Any, scale: ScalarMappable
    ) -> tuple[np.ndarray, bool]:
        """A row of RGBA for each item, and whether any came from a number by way of `scale`."""
        values = self.colour_values(option, given, default, allows_numbers=True)
        are_numbers = np.array(list(map(_is_number, values)), np.bool_)
        named = ["none" if is_number else value for value, is_number in zip(values, are_numbers)]
        colours = np.array(list(map(to_rgba, named))).reshape(-1, 4)
        if are_numbers.any():
            levels = np.array(list(filter(_is_number, values)), np.float64)
            colours[are_numbers] = scale.to_rgba(np.ma.masked_invalid(levels))
        return colours, bool(are_numbers.any())


def colour_scale(cmap: Any, low: float | None, high: float | None) -> ScalarMappable:
    """A limit that is None is set by the first numbers that the scale is given."""
    return ScalarMappable(Normalize(low, high), colormaps.get_cmap(cmap))


def offer_to_colorbar(collection: Any, scale: ScalarMappable) -> None:
    """After this, a colour bar for the collection shows the scale, and so does a plain ``plt.colorbar()``."""
    import matplotlib.pyplot as plt

    collection.set(cmap=scale.cmap, norm=scale.norm)
    if plt.get_fignums() and collection.axes in plt.gcf().axes and collection.axes is plt.gca():
        plt.sci(collection)


def _is_one_colour(given: Any) -> bool:
    """A tuple of three or four numbers is a colour. A list of them has one number for each item."""
    return isinstance(given, tuple) and is_color_like(given)


def _is_number(value: Any) -> bool:
    return isinstance(value, numbers.Real | np.bool_) or (isinstance(value, np.ndarray) and value.ndim == 0)


def _as_mapping(given: Any) -> Mapping[Any, Any] | None:
    """A pandas Series goes by its index, unless that only counts its rows."""
    if isinstance(given, Mapping):
        return given
    if isinstance(given, nx.reportviews.DiDegreeView):
        return dict(given)
    is_series = hasattr(given, "index") and hasattr(given, "to_dict")
    return given.to_dict() if is_series and type(given.index).__name__ != "RangeIndex" else None
