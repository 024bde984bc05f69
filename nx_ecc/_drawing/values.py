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
from .._graph.nodes import check_is_no_set
from ..errors import InputError

with needing("Matplotlib", "matplotlib", "drawing"):
    from matplotlib import colormaps
    from matplotlib.cm import ScalarMappable
    from matplotlib.colors import Normalize, is_color_like, to_rgba


class Kind(NamedTuple):
    """What the values of an option must be."""

    name: str  # for an error
    is_valid: Callable[[Any], bool]

    @classmethod
    def accepted_by(cls, name: str, make: Callable[[Any], object]) -> "Kind":
        """The values for which `make`, a call to Matplotlib, raises no error."""

        def is_valid(value: Any) -> bool:
            try:
                make(value)
            except (KeyError, TypeError, ValueError):
                return False
            return True

        return cls(name, is_valid)

    def checked(self, option: str, value: Any) -> Any:
        if not self.is_valid(value):
            raise InputError(f"{option} holds {brief(repr(value))}, which is not {self.name}")
        return value


def _is_number(value: Any) -> bool:
    return isinstance(value, numbers.Real | np.bool_) or (isinstance(value, np.ndarray) and value.ndim == 0)


NUMBER = Kind("a number", _is_number)
SIZE = Kind("a number of at least 0", lambda value: _is_number(value) and 0 <= value < np.inf)
OPACITY = Kind("a number from 0 to 1", lambda value: _is_number(value) and 0 <= value <= 1)
COLOUR = Kind("a colour", is_color_like)
COLOUR_OR_NUMBER = Kind("a colour or a number", lambda value: _is_number(value) or is_color_like(value))
COLOUR_MAP = Kind.accepted_by("a colormap", colormaps.get_cmap)


class Items(NamedTuple):
    """The nodes or the edges of a picture."""

    noun: str
    keys: list[tuple[Any, ...]]  # for each item, what a mapping may call it, the most exact first
    chosen_by: Any = None  # the caller's `nodelist` or `edgelist`, whose order a list of values follows

    def values(self, option: str, given: Any, kind: Kind, default: Any = None) -> list[Any]:
        """One for each item. An item that is given none, or None, gets the default."""
        chosen = self._spread(option, given, kind)
        return [default if value is None else kind.checked(option, value) for value in chosen]

    def review_keys(self, option: str, mapping: Mapping[Any, Any]) -> None:
        if mapping and self.keys and not any(key in mapping for keys in self.keys for key in keys):
            doubt = f"{option} names no {self.noun} that is drawn; its first key is {next(iter(mapping))!r}"
            warnings.warn(doubt, stacklevel=callers_level())

    def _as_mapping(self, option: str, given: Any) -> Mapping[Any, Any] | None:
        """None if the values go by position.

        A pandas Series goes by its index. But an index that is a range may just number the rows, so it is
        used only if it holds every item and is not simply 0, 1, 2 and so on for them.
        """
        if isinstance(given, Mapping | nx.reportviews.DiDegreeView):
            return given if isinstance(given, Mapping) else dict(given)
        if not (hasattr(given, "index") and hasattr(given, "to_dict")):
            return None
        if type(given.index).__name__ != "RangeIndex":
            return given.to_dict()
        own, labels = [keys[0] for keys in self.keys], list(given.index)
        if not set(own) <= set(labels):
            return None
        if labels != list(range(len(own))):
            return given.to_dict()
        if own != labels:
            doubt = f"{option} is taken in order, but its index could be the nodes; pass a list or a dict"
            warnings.warn(doubt, stacklevel=callers_level())
        return None

    def _spread(self, option: str, given: Any, kind: Kind) -> list[Any]:
        if (mapping := self._as_mapping(option, given)) is not None:
            self.review_keys(option, mapping)
            return [next((mapping[key] for key in keys if key in mapping), None) for keys in self.keys]
        values = [given] if _is_one(given, kind) else list(given)
        if len(values) not in (1, len(self.keys)):
            raise InputError(f"{option} has {len(values)} entries for {len(self.keys)} {self.noun}s")
        if len(values) > 1:
            check_is_no_set(given, option)
            check_is_no_set(self.chosen_by, f"{self.noun}list")
        return values * len(self.keys) if len(values) == 1 else values

    def sizes(self, option: str, given: Any, default: float) -> np.ndarray:
        return np.array(self.values(option, given, SIZE, default), np.float64)

    def colours(
        self, option: str, given: Any, default: Any, scale: ScalarMappable
    ) -> tuple[np.ndarray, bool]:
        """A row of RGBA for each item, and whether any came from a number by way of `scale`."""
        values = self.values(option, given, COLOUR_OR_NUMBER, default)
        are_numbers = np.array(list(map(_is_number, values)), np.bool_)
        named = ["none" if is_number else value for value, is_number in zip(values, are_numbers)]
        colours = np.array(list(map(to_rgba, named))).reshape(-1, 4)
        if are_numbers.any():
            levels = np.ma.masked_invalid(np.array(list(filter(_is_number, values)), np.float64))
            scale.norm.autoscale_None(levels)
            if scale.norm.scaled() and scale.norm.vmin > scale.norm.vmax:
                raise InputError(f"the numbers in {option} all lie beyond the one limit given; give both")
            colours[are_numbers] = scale.to_rgba(levels)
        return colours, bool(are_numbers.any())


def colour_scale(prefix: str, cmap: Any, low: float | None, high: float | None) -> ScalarMappable:
    """`prefix` begins the options' names. A limit that is None is set by the first numbers to come."""
    COLOUR_MAP.checked(f"{prefix}cmap", cmap)
    for name, limit in (("vmin", low), ("vmax", high)):
        if limit is not None:
            NUMBER.checked(prefix + name, limit)
    if low is not None and high is not None and low > high:
        raise InputError(f"{prefix}vmin must not be above {prefix}vmax")
    return ScalarMappable(Normalize(low, high), colormaps.get_cmap(cmap))


def offer_to_colorbar(collection: Any, scale: ScalarMappable) -> None:
    """After this, a colour bar for the collection shows the scale, and so does a plain ``plt.colorbar()``."""
    import matplotlib.pyplot as plt

    collection.set(cmap=scale.cmap, norm=scale.norm)
    if plt.get_fignums() and collection.axes in plt.gcf().axes and collection.axes is plt.gca():
        plt.sci(collection)


def _is_one(given: Any, kind: Kind) -> bool:
    """Is it a single value, and not a list with one for each item?"""
    if isinstance(given, str) or _is_number(given) or not isinstance(given, Iterable):
        return True
    if kind is COLOUR_OR_NUMBER:  # Three or four numbers are a colour only if they are in a tuple.
        return isinstance(given, tuple) and is_color_like(given)
    return kind.is_valid(given)
