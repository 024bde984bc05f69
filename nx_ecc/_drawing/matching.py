"""Gives each mark of a plot its letters, where exactly one reading of the plot's labels does so."""

import re
import warnings
from collections.abc import Iterable, Iterator, Mapping, Sequence
from itertools import permutations
from typing import Any, NamedTuple

from .._core.run import callers_level
from .._core.wording import listed
from .._letters.spellings import Spellings, spelling
from ..errors import InputError
from .marks import Plot, Site, group_axes

JOINTS = (":", " ", ", ", ",", ".", "_", "-", "/")  # between the levels that make one group's name
TICK, HUE = -1, -2  # as roles; a facet's labels are 0 and 1


class Placed(NamedTuple):
    plot: Plot
    site: Site
    letters: str


class Letters:
    """One display, or several by their keys."""

    def __init__(self, display: Mapping[Any, Any]) -> None:
        if not isinstance(display, Mapping):
            raise TypeError(
                f"display must be a LetterDisplay, or a dict of those, not {type(display).__name__}"
            )
        self.is_nested = bool(display) and all(isinstance(value, Mapping) for value in display.values())
        displays = {_parts(key): inner for key, inner in display.items()} if self.is_nested else {(): display}
        self.depth = len(next(iter(displays)))
        self.by = getattr(next(iter(displays.values())), "_by", ()) if self.is_nested else ()
        self._keys = [Spellings(key[i] for key in displays) for i in range(self.depth)]
        self._displays = {key: (inner, Spellings(inner), _by_parts(inner)) for key, inner in displays.items()}
        self.groups = list(dict.fromkeys(group for inner in displays.values() for group in inner))

    def of(self, labels: Sequence[Any]) -> str | None:
        plain = [label.replace("\\$", "$") if isinstance(label, str) else label for label in labels]
        found = self._of_spelling(labels)  # In Matplotlib, a dollar sign needs a backslash to stay text.
        return self._of_spelling(plain) if found is None and plain != list(labels) else found

    def _of_spelling(self, labels: Sequence[Any]) -> str | None:
        """pandas writes the levels of several factors in one tick label, as "(north, low)"."""
        parts = [
            part for label in labels for part in re.sub(r"^\((.*, .*)\)$", r"\1", str(label)).split(", ")
        ]
        found = self._of_levels(labels)
        if found is None and len(labels) < len(parts) <= 4:
            others = {self._of_levels(levels) for levels in permutations(parts)} - {None}
            found = self._of_levels(parts) or (others.pop() if len(others) == 1 else None)
        return found

    def _of_levels(self, labels: Sequence[Any]) -> str | None:
        """Those of the display's key, and then one or more that make the group."""
        key = tuple(names.get(label) for names, label in zip(self._keys, labels))
        if key not in self._displays:
            return None
        (display, names, tuples), parts = self._displays[key], labels[self.depth :]
        if len(parts) == 1 and parts[0] in names:
            return display[names.get(parts[0])]
        found = [tuples[spelt]] if (spelt := tuple(map(spelling, parts))) in tuples else []
        found += [names.get(name) for joint in JOINTS if (name := joint.join(map(str, parts))) in names]
        return display[found[0]] if len(parts) > 1 and len(set(found)) == 1 else None


def _parts(key: Any) -> tuple[Any, ...]:
    return key if isinstance(key, tuple) else (key,)


def _by_parts(display: Mapping[Any, str]) -> dict[tuple[str, ...], Any]:
    return {tuple(map(spelling, group)): group for group in display if isinstance(group, tuple)}


def facets_of(target: Any) -> dict[Any, tuple[Any, ...]]:
    """Each axes, with the labels that tell it from the others."""
    if getattr(target, "axes_dict", None):  # seaborn's grid
        return {ax: _parts(key) for key, ax in target.axes_dict.items()}
    found = [target] if hasattr(target, "xaxis") else getattr(target, "axes", target)
    axes = list(getattr(found, "flat", found)) if isinstance(found, Iterable) else [found]
    if not all(hasattr(ax, "xaxis") for ax in axes):
        raise TypeError("ax must be an Axes, several of them, a Figure or a FacetGrid")
    titles = {ax: ax.get_title() or ax.get_title("left") for ax in axes if len(axes) == 1 or ax.has_data()}
    return {
        ax: tuple(re.sub(r"^(.* = |\(?[A-Za-z]\) )", "", part) for part in title.split(" | ") if part)
        for ax, title in titles.items()
    }


def place_letters(
    letters: Letters,
    facets: dict[Any, tuple[Any, ...]],
    order: Sequence[Any] | None,
    hue_order: Sequence[Any] | None,
) -> list[Placed]:
    """The reading that uses the most of the labels wins, so hue and facets count wherever they can."""
    drawn = [ax for ax in facets if ax.has_data()] or list(facets)
    readings: dict[int, list[tuple[tuple[int, ...], list[Placed]]]] = {}
    faults, ticks = list[InputError](), list[Any]()
    for across in group_axes(drawn[0]) if drawn else ():
        try:
            plots = [Plot(ax, across, order) for ax in drawn]
            ticks = ticks or list(plots[0].ticks.values())
            for roles, placed in _readings(letters, plots, facets, hue_order):
                readings.setdefault(len(roles), []).append((roles, placed))
        except InputError as fault:
            faults.append(fault)
    if not readings:
        raise faults[0] if faults else _unmatched(letters, ticks, any(ax.has_data() for ax in drawn))
    best = readings[max(readings)]
    best = [reading for reading in best if _fits_names(letters, *reading)] or best
    if len({_outcome(placed) for _, placed in best}) > 1:
        raise InputError(
            "the plot's labels fit the groups in two ways; name the levels of each factor differently, or "
            "label the axis with its column's name"
        )
    roles, placed = best[0]
    _check_order(placed[0].plot, order)
    _check_repeats(roles, placed)
    return placed


def _unmatched(letters: Letters, ticks: list[Any], has_marks: bool) -> InputError:
    fault = f"cannot match the marks to the groups {listed(letters.groups)}"
    if not has_marks:
        return InputError(f"{fault}, since nothing is drawn on the axes; draw the plot first")
    return InputError(
        f"{fault} by their tick labels, legend and titles. The ticks are {listed(ticks)}; pass order, the "
        "group at each tick, and hue_order for marks side by side. Stacked or overlaid marks cannot be "
        "told apart"
    )


def _outcome(placed: list[Placed]) -> tuple[Any, ...]:
    """Two readings with the same outcome write the same letters in the same places."""
    return tuple((id(one.plot.ax), one.plot.across, one.site.place, one.letters) for one in placed)


def _readings(
    letters: Letters, plots: list[Plot], facets: dict[Any, tuple[Any, ...]], hue_order: Sequence[Any] | None
) -> Iterator[tuple[tuple[int, ...], list[Placed]]]:
    by_tick, by_hue = [plot.tick_sites() for plot in plots], [plot.hue_sites(hue_order) for plot in plots]
    free = [TICK, *[HUE] * (None not in by_hue), *range(min(2, *(len(facets[plot.ax]) for plot in plots)))]
    is_one_tick = all(len(plot.ticks) == 1 for plot in plots)
    for size in range(1, len(free) + 1):
        for roles in permutations(free, size):
            if TICK not in roles and not (is_one_tick and HUE in roles):
                continue
            if hue_order is not None and HUE not in roles:
                continue
            placed, is_whole = [], True
            for plot, sites in zip(plots, by_hue if HUE in roles else by_tick):
                for site in sites or ():
                    labels = (*facets[plot.ax], site.hue, site.tick)
                    if (found := letters.of([labels[role] for role in roles])) is not None:
                        placed.append(Placed(plot, site, found))
                    is_whole &= found is not None or (site.is_empty and not plot.is_bare)
            if placed and is_whole:
                yield roles, placed


def _fits_names(letters: Letters, roles: tuple[int, ...], placed: list[Placed]) -> bool:
    """Is the axis, the legend or the title named after each column that tells the displays apart?"""
    plot = placed[0].plot
    names = {
        TICK: {(ax.get_ylabel if plot.across else ax.get_xlabel)() for ax in plot.ax.figure.axes},
        HUE: {legend.get_title().get_text() for legend in plot.legends()},
    }
    titles = [part.partition(" = ")[0] for part in plot.ax.get_title().split(" | ")]
    names |= {i: {title} for i, title in enumerate(titles)}
    return bool(letters.by) and all(str(name) in names.get(role, ()) for name, role in zip(letters.by, roles))


def _check_order(plot: Plot, order: Sequence[Any] | None) -> None:
    given, shown = list(map(spelling, order or ())), list(map(spelling, plot.tick_labels))
    is_numbering = shown in ([spelling(i + first) for i in range(len(shown))] for first in (0, 1))
    is_displaced = any(label != group and label in given for group, label in zip(given, shown))
    if is_displaced and set(given) <= set(shown) and not is_numbering:
        raise InputError(f"order contradicts the tick labels {listed(plot.tick_labels)}; leave it out")


def _check_repeats(roles: tuple[int, ...], placed: list[Placed]) -> None:
    """Facets that the reading does not tell apart may show other data than the letters are about."""
    if not set(roles) <= {TICK, HUE}:  # The facets' labels take part in the reading.
        return
    facets_of_group: dict[tuple[Any, ...], set[int]] = {}
    for one in placed:
        group = (one.site.tick, one.site.hue if HUE in roles else None)
        facets_of_group.setdefault(group, set()).add(id(one.plot.ax))
    if (count := max(map(len, facets_of_group.values()), default=0)) > 1:
        warnings.warn(
            f"the same letters were written on {count} facets; if each shows other data, make a display "
            "for each with compact_letter_displays",
            stacklevel=callers_level(),
        )
