"""What a plot of groups has on its axes: where its bars, boxes, violins or points stand, and for what."""

from collections.abc import Iterator, Sequence
from typing import Any, NamedTuple

import numpy as np

from .._core.extras import needing
from ..errors import InputError
from .geometry import Points

with needing("Matplotlib", "matplotlib", "drawing"):
    from matplotlib.collections import PathCollection, PolyCollection
    from matplotlib.colors import to_hex
    from matplotlib.container import BarContainer
    from matplotlib.lines import Line2D
    from matplotlib.patches import PathPatch, Rectangle
    from matplotlib.ticker import AutoLocator, LogLocator, MaxNLocator, SymmetricalLogLocator


class Body(NamedTuple):
    """One group's mark. Its `points` are (place among the groups, value)."""

    points: Points
    style: tuple[Any, ...]
    label: str = ""  # of its series of bars
    length: float | None = None  # of a bar

    @property
    def centre(self) -> float:
        return float(self.points[:, 0].min() + self.points[:, 0].max()) / 2


class Site(NamedTuple):
    """Where letters can go."""

    tick: Any
    hue: Any
    place: float
    value: float
    sign: int  # -1 if they go toward lower values
    is_empty: bool  # a bar of no length, as pandas draws for a gap


def style_of(artist: Any) -> tuple[Any, ...]:
    """What a legend shows of it."""
    if isinstance(artist, Line2D):
        is_dot = artist.get_linestyle() == "None" and str(artist.get_markerfacecolor()) != "none"
        return (to_hex(artist.get_markerfacecolor() if is_dot else artist.get_color()), None)
    face, edge = (np.reshape(color, (-1, 4)) for color in (artist.get_facecolor(), artist.get_edgecolor()))
    color = face if len(face) and face[0, 3] else edge
    return (to_hex(color[0]) if len(color) else None, artist.get_hatch() or None)


def has_automatic_ticks(axis: Any) -> bool:
    return isinstance(
        axis.get_major_locator(), AutoLocator | MaxNLocator | LogLocator | SymmetricalLogLocator
    )


def group_axes(ax: Any) -> list[int]:
    """Those along which groups could lie: 0 for x, and 1 for y."""
    bars = {c.orientation for c in ax.containers if isinstance(c, BarContainer)} - {None}
    if len(bars) == 1:
        return [int(bars == {"horizontal"})]
    return [i for i, axis in enumerate((ax.xaxis, ax.yaxis)) if not has_automatic_ticks(axis)] or [0, 1]


class Plot:
    """One axes, with its groups along the axis `across`."""

    def __init__(self, ax: Any, across: int, order: Sequence[Any] | None) -> None:
        self.ax, self.across, self._axis = ax, across, (ax.xaxis, ax.yaxis)[across]
        kinds = (self._patches(), self._outlines(), self._boxes_of_lines(), self._markers(), self._strips())
        self._bodies = next(filter(None, map(list, kinds)), [])
        self._points = np.concatenate([np.empty((0, 2)), *self._all_points()])
        self.ticks = self._named_places(order)

    def _flipped(self, points: Any) -> Points:
        points = np.ma.filled(np.ma.asarray(points, float), np.nan).reshape(-1, 2)
        points = points[np.isfinite(points).all(1)]
        return points[:, ::-1] if self.across else points

    def _lines(self) -> list[Any]:
        return [line for line in self.ax.lines if line.get_transform() == self.ax.transData]

    def _patches(self) -> Iterator[Body]:
        labels = {bar: c.get_label() for c in self.ax.containers if isinstance(c, BarContainer) for bar in c}
        for patch in self.ax.patches:
            if patch.get_data_transform() != self.ax.transData:
                continue
            if isinstance(patch, PathPatch):
                yield from self._shaped(patch.get_path(), patch)
            elif isinstance(patch, Rectangle) and (patch in labels or not labels):
                corner, size = (
                    np.array(patch.get_xy(), float),
                    np.array([patch.get_width(), patch.get_height()], float),
                )
                if np.isfinite(size).all() and size[self.across]:  # seaborn makes its legends of empty ones
                    points = self._flipped(np.nan_to_num(corner) + np.outer((0, 1), size))
                    yield Body(points, style_of(patch), labels.get(patch) or "", size[1 - self.across])

    def _shaped(self, path: Any, artist: Any) -> Iterator[Body]:
        vertices = path.vertices if path.codes is None else path.vertices[path.codes != path.CLOSEPOLY]
        if len(points := self._flipped(vertices)):
            yield Body(points, style_of(artist))

    def _outlines(self) -> Iterator[Body]:
        for shapes in self.ax.collections:
            if isinstance(shapes, PolyCollection) and shapes.get_transform() == self.ax.transData:
                bodies = [body for path in shapes.get_paths() for body in self._shaped(path, shapes)]
                # A band along a line spans the groups, and is none of them.
                yield from (body for body in bodies if np.ptp(body.points[:, 0]) < 1 + 1e-9)

    def _boxes_of_lines(self) -> Iterator[Body]:
        for line in self._lines():
            points = self._flipped(line.get_xydata())
            if len(points) in (5, 11) and (points[0] == points[-1]).all() and np.ptp(points[:, 0]):
                yield Body(points, style_of(line))

    def _markers(self) -> Iterator[Body]:
        caps = {cap for c in self.ax.containers if hasattr(c, "has_yerr") for cap in c.lines[1]}
        for line in self._lines():
            if line.get_marker() not in ("None", "", " ", None) and line not in caps:
                yield from (Body(point[None], style_of(line)) for point in self._flipped(line.get_xydata()))

    def _strips(self) -> Iterator[Body]:
        """seaborn makes one collection for each group."""
        for dots in self.ax.collections:
            if isinstance(dots, PathCollection) and len(points := self._flipped(dots.get_offsets())):
                bodies = [points] if np.ptp(points[:, 0]) < 0.9 else list(points[:, None])
                yield from (Body(own, style_of(dots)) for own in bodies)

    def _all_points(self) -> Iterator[Points]:
        yield from (self._flipped(line.get_xydata()) for line in self._lines())
        for collection in self.ax.collections:
            if collection.get_offset_transform() == self.ax.transData:
                yield self._flipped(collection.get_offsets())
            elif collection.get_transform() == self.ax.transData and not isinstance(
                collection, PathCollection | PolyCollection
            ):
                yield from (self._flipped(path.vertices) for path in collection.get_paths())

    def _named_places(self, order: Sequence[Any] | None) -> dict[float, Any]:
        """The formatter has the labels even where shared axes hide them. Automatic ticks name no groups."""
        places = [float(place) for place in self._axis.get_majorticklocs()]
        self.tick_labels = labels = list(self._axis.get_major_formatter().format_ticks(places))
        if has_automatic_ticks(self._axis):
            standing = [body.centre for body in self._bodies] or self._points[:, 0].tolist()
            centres = sorted({round(place, 9) for place in standing})
            if centres and (order is None or len(order) == len(centres)):
                places, labels = centres, list(centres)
            self.tick_labels = []
        if order is not None and len(order) != len(places):
            raise InputError(f"order must give a group of the display for each of the {len(places)} ticks")
        return dict(zip(places, labels if order is None else order))

    def _tick_of(self, body: Body) -> float:
        return min(self.ticks, key=lambda place: abs(place - body.centre))

    def tick_sites(self) -> list[Site]:
        """One for each tick that has marks, or for all if none has."""
        places = sorted(self.ticks)
        reach = 0.499 * min(np.diff(places), default=1)
        sites = [
            self._site(p, None, p, reach, [b for b in self._bodies if abs(b.centre - p) <= reach])
            for p in places
        ]
        found = [site for site in sites if site is not None]
        return found or [
            Site(self.ticks[place], None, place, 0.0, 1, True) for place in places if self.is_bare
        ]

    @property
    def is_bare(self) -> bool:
        return not self._bodies and not len(self._points)

    def hue_sites(self, hue_order: Sequence[Any] | None) -> list[Site] | None:
        """One for each mark. None unless each has a place of its own and a known hue."""
        if not self._bodies or not self.ticks or (hues := self._hues(hue_order)) is None:
            return None
        groups: dict[tuple[float, int], list[Body]] = {}
        levels = list(dict.fromkeys(hues))
        for body, hue in zip(self._bodies, hues):
            groups.setdefault((self._tick_of(body), levels.index(hue)), []).append(body)
        centres = {key: bodies[0].centre for key, bodies in groups.items()}
        gap = min(np.diff(sorted(centres.values())), default=1)
        is_split = any(abs(body.centre - centres[key]) > 1e-6 for key in groups for body in groups[key])
        if gap < 1e-6 or is_split:
            return None
        sites = (
            self._site(t, levels[h], centres[t, h], 0.499 * gap, groups[t, h])
            for t, h in sorted(groups, key=centres.__getitem__)
        )
        return [site for site in sites if site is not None]

    def _hues(self, hue_order: Sequence[Any] | None) -> list[Any] | None:
        shown = self._hues_shown()
        if hue_order is None:
            return shown
        if shown is not None and set(shown) <= set(map(str, hue_order)):
            return shown
        offsets = [round(body.centre - self._tick_of(body), 6) for body in self._bodies]
        if len(slots := sorted(set(offsets))) != len(hue_order):
            raise InputError(
                f"hue_order has {len(hue_order)} entries, but marks stand in {len(slots)} places at a tick"
            )
        return [hue_order[slots.index(offset)] for offset in offsets]

    def _hues_shown(self) -> list[Any] | None:
        """By the labels of series of bars, or else by the colours of a legend."""
        if all(body.label and not body.label.startswith("_") for body in self._bodies):
            return [body.label for body in self._bodies]
        for legend in self.legends():
            entries = [
                (style_of(h), t.get_text())
                for h, t in zip(legend.legend_handles, legend.get_texts())
                if isinstance(h, Line2D) or hasattr(h, "get_hatch")
            ]
            found = [{text for style, text in entries if style == body.style} for body in self._bodies]
            if all(len(texts) == 1 for texts in found):
                return [texts.pop() for texts in found]
        return None

    def legends(self) -> list[Any]:
        """Its own first. Facets share one."""
        figure = self.ax.figure
        found = [self.ax.get_legend(), *figure.legends, *(other.get_legend() for other in figure.axes)]
        return [legend for legend in found if legend is not None]

    def _site(self, tick: float, hue: Any, place: float, reach: float, bodies: list[Body]) -> Site | None:
        if len(bodies) == 1 and bodies[0].length is not None:  # a bar need not be centred on its tick
            place = bodies[0].centre
        near = self._points[abs(self._points[:, 0] - place) <= reach, 1]
        values = np.concatenate([near, *(body.points[:, 1] for body in bodies)])
        if not len(values):
            return None
        lengths = [body.length for body in bodies if body.length is not None]
        is_falling = bool(lengths) and max(lengths) < 0
        value = float(values.min() if is_falling else values.max())
        is_empty = bool(lengths) and not any(lengths) and not np.ptp(values)
        return Site(self.ticks[tick], hue, place, value, -1 if is_falling else 1, is_empty)
