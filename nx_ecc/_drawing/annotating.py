"""Writes letters beyond their marks, clear of other text, of the frame and of the legend."""

import warnings
from itertools import combinations
from typing import Any

from .._core.run import callers_level
from .._core.wording import listed
from .artists import AS_TEXT
from .matching import Placed

MAX_STEPS = 8  # of making room
CLEARANCE_POINTS = (5, 2)  # from letters to the text that they have moved past: sideways, and up or down
CORNERS = ("upper right", "upper left", "lower right", "lower left")


def annotate(placed: list[Placed], style: dict[str, Any]) -> None:
    texts: dict[Any, list[tuple[Any, Placed]]] = {}
    for one in placed:
        texts.setdefault(one.plot.ax, []).append((_written(one, style), one))
    for ax, own in texts.items():
        ax.autoscale_view()
        boxes = [text.get_window_extent() for text, _ in own]
        is_crowded = any(a.overlaps(b) for a, b in combinations(boxes, 2))
        if is_crowded and "rotation" not in style and not own[0][1].plot.across:
            for text, _ in own:
                text.set_rotation(90)
        if not {"xytext", "textcoords"} & set(style):
            _clear_earlier_text(ax, own)
        _make_room(ax, own)
    for ax, own in texts.items():
        _move_legend(ax, [text for text, _ in own])
    if style.get("annotation_clip") is not False:
        _warn_of_hidden([pair for own in texts.values() for pair in own])


def _warn_of_hidden(written: list[tuple[Any, Placed]]) -> None:
    """Matplotlib leaves out an annotation whose point lies beyond the limits of the axes."""
    hidden = [
        one.site.tick if one.site.hue is None else (one.site.tick, one.site.hue)
        for text, one in written
        if not one.plot.ax.contains_point(one.plot.ax.transData.transform(text.xy))
    ]
    if hidden:
        doubt = f"the letters of {listed(hidden)} are hidden, since their marks pass the limits of the axes"
        warnings.warn(doubt, stacklevel=callers_level())


def _written(one: Placed, style: dict[str, Any]) -> Any:
    ax, site = one.plot.ax, one.site
    if one.plot.across:
        sign = -site.sign if ax.xaxis_inverted() else site.sign
        point, place = (
            (site.value, site.place),
            {"xytext": (4 * sign, 0), "ha": "left" if sign > 0 else "right", "va": "center"},
        )
    else:
        sign = -site.sign if ax.yaxis_inverted() else site.sign
        point, place = (
            (site.place, site.value),
            {"xytext": (0, 3 * sign), "ha": "center", "va": "bottom" if sign > 0 else "top"},
        )
    return ax.annotate(one.letters, point, **{"textcoords": "offset points", **place, **AS_TEXT, **style})


def _clear_earlier_text(ax: Any, own: list[tuple[Any, Placed]]) -> None:
    """Letters move outward, past the values of `bar_label` and any letters that are there already."""
    new, along = {text for text, _ in own}, 1 - own[0][1].plot.across
    earlier = [text.get_window_extent() for text in ax.texts if text not in new and text.get_text()]
    for text, _ in own:
        offset = list(text.xyann)
        sign = 1 if offset[along] > 0 else -1
        for other in sorted(earlier, key=lambda box: sign * box.get_points()[0, along]):
            if (box := text.get_window_extent()).overlaps(other):
                pixels = other.get_points()[int(sign > 0), along] - box.get_points()[int(sign < 0), along]
                offset[along] += pixels * 72 / ax.figure.dpi + sign * CLEARANCE_POINTS[along]
                text.xyann = tuple(offset)


def _make_room(ax: Any, own: list[tuple[Any, Placed]]) -> None:
    """By data limits, which later autoscaling and shared axes respect. Limits that the caller set stay."""
    along = 1 - own[0][1].plot.across
    if not (ax.get_autoscaley_on() if along else ax.get_autoscalex_on()):
        return
    legend = ax.get_legend()
    for _ in range(MAX_STEPS):
        frame, beyond = ax.bbox.get_points(), []
        step = 0.04 * (frame[1, along] - frame[0, along])
        for text, _ in own:
            box = text.get_window_extent()
            is_up = box.get_points().mean(0)[along] > ax.transData.transform(text.xy)[along]
            edge, limit = box.get_points()[int(is_up), along], frame[int(is_up), along]
            is_out = (edge > limit - step / 4) if is_up else (edge < limit + step / 4)
            if is_out or (legend is not None and box.overlaps(legend.get_window_extent())):
                point = ax.transData.transform(text.xy)
                point[along] = max(edge, limit) + step / 2 if is_up else min(edge, limit) - step / 2
                beyond.append(ax.transData.inverted().transform(point))
        if not beyond:
            return
        ax.update_datalim(beyond, updatex=not along, updatey=bool(along))
        ax.autoscale_view()


def _move_legend(ax: Any, texts: list[Any]) -> None:
    """If it still covers letters: to a free corner, or else beside the axes."""
    legend = ax.get_legend()

    def covers(artists: list[Any]) -> bool:
        return any(artist.get_window_extent().overlaps(legend.get_window_extent()) for artist in artists)

    if legend is None or not covers(texts):
        return
    for corner in CORNERS:
        legend.set_loc(corner)
        if not covers([*texts, *ax.patches]):
            return
    legend.set_loc("upper left")
    legend.set_bbox_to_anchor((1, 1))
