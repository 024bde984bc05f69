"""Each group has a value of its own, so a letter's height shows whose mark it stands over.

NX_ECC_PICTURES names a folder to save the plots in.
"""

import os
from itertools import combinations

import matplotlib.pyplot as plt
import numpy as np
import pandas as pd
import pytest
import seaborn as sns

import nx_ecc

DOSES, SITES, YEARS = [0, 10, 40], ["north", "south"], ["wet", "dry"]
CELLS = [(year, site, dose) for year in YEARS for site in SITES for dose in DOSES]
VALUE = dict(zip(CELLS, [4, 9, 6, 8, 3, 12, 7, 11, 2, 5, 13, 10]))
LETTER = dict(zip(CELLS, "abcdefghijkl"))
ALL = pd.DataFrame(
    [(*c, VALUE[c] + d) for c in CELLS for d in (-0.3, 0, 0.3)], columns=["year", "site", "dose", "y"]
)
WET = ALL[ALL.year == "wet"]
NORTH, GAPPED = WET[WET.site == "north"], WET[(WET.site != "north") | (WET.dose != 10)]
WIDE = WET.pivot_table("y", "dose", "site")
ONE = {dose: LETTER["wet", "north", dose] for dose in DOSES}
BY_SITE = {site: {str(dose): LETTER["wet", site, dose] for dose in DOSES} for site in SITES[::-1]}
BY_DOSE = {dose: {site: LETTER["wet", site, dose] for site in SITES} for dose in DOSES}
JOINED = {f"{site}:{dose}": LETTER["wet", site, dose] for site in SITES for dose in DOSES}
BY_BOTH = {
    (site, year): {dose: LETTER[year, site, dose] for dose in DOSES} for site in SITES for year in YEARS
}
XY, HUE = {"x": "dose", "y": "y"}, {"x": "dose", "y": "y", "hue": "site"}


def subplots_sharing():
    axes = plt.subplots(2, 1, sharex=True, sharey=True)[1]
    for ax, site in zip(axes, SITES):
        sns.barplot(WET[WET.site == site], **XY, ax=ax).set_title(site)


def bars_by_hand():
    for shift, site in zip((-0.2, 0.2), SITES):
        plt.bar(np.arange(3) + shift, WIDE[site], 0.4, yerr=0.3, color="grey")
    plt.xticks(range(3), DOSES)


def on_log_axis(ax):
    ax.set_yscale("log")


def with_legend_in_the_way():
    sns.move_legend(sns.barplot(WET, **HUE), "upper right")


def with_fixed_limits():
    sns.barplot(WET, **HUE).set_ylim(0, 13.5)
    plt.legend(loc="upper right")


# The plot, the display, further options, and how many letters there are.
PLOTS = {
    "seaborn bars": (lambda: sns.barplot(NORTH, **XY), ONE, {}, 3),
    "hue that repeats x": (lambda: sns.barplot(NORTH, **XY, hue="dose"), ONE, {}, 3),
    "bars with hue": (lambda: sns.barplot(WET, **HUE), BY_SITE, {}, 6),
    "displays by tick": (lambda: sns.barplot(WET, **HUE, hue_order=SITES[::-1]), BY_DOSE, {}, 6),
    "groups of two factors": (lambda: sns.barplot(WET, **HUE, order=DOSES[::-1]), JOINED, {}, 6),
    "a gap": (lambda: sns.barplot(GAPPED, **HUE), BY_SITE, {}, 5),
    "no legend": (lambda: sns.barplot(GAPPED, **HUE, legend=False), BY_SITE, {"hue_order": SITES}, 5),
    "boxes with hue": (lambda: sns.boxplot(GAPPED, **HUE), BY_SITE, {}, 5),
    "unfilled boxes": (lambda: sns.boxplot(WET, **HUE, fill=False, gap=0.1), BY_SITE, {}, 6),
    "boxes and strips": (
        lambda: (sns.boxplot(WET, **HUE), sns.stripplot(WET, **HUE, dodge=True, legend=False)),
        BY_SITE,
        {},
        6,
    ),
    "violins": (lambda: sns.violinplot(WET, **HUE, cut=0), BY_SITE, {}, 6),
    "points": (lambda: sns.pointplot(WET, **HUE, dodge=0.3), BY_SITE, {}, 6),
    "strips": (lambda: sns.stripplot(NORTH, **XY), ONE, {}, 3),
    "strips with hue": (lambda: sns.stripplot(GAPPED, **HUE, dodge=True), BY_SITE, {}, 5),
    "swarms with hue": (lambda: sns.swarmplot(WET, **HUE, dodge=True), BY_SITE, {}, 6),
    "bars beside their ticks": (lambda: plt.bar(list(map(str, DOSES)), WIDE.north, align="edge"), ONE, {}, 3),
    "horizontal with hue": (
        lambda: sns.barplot(WET, x="y", y="dose", hue="site", orient="h"),
        BY_SITE,
        {},
        6,
    ),
    "horizontal boxes": (lambda: sns.boxplot(NORTH, x="y", y="dose", orient="h"), ONE, {}, 3),
    "horizontal with order": (
        lambda: plt.barh(["none", "some", "much"], WIDE.north),
        ONE,
        {"order": DOSES},
        3,
    ),
    "horizontal on a scale": (lambda: plt.barh(DOSES, WIDE.north, 5), ONE, {}, 3),
    "order without ticks": (lambda: plt.bar(range(3), WIDE.north), ONE, {"order": DOSES}, 3),
    "error bars alone": (lambda: plt.errorbar(DOSES, WIDE.north, 0.3, fmt="o-", capsize=4), ONE, {}, 3),
    "pandas bars": (lambda: WIDE.plot.bar(yerr=WIDE * 0 + 0.3, legend=False), BY_SITE, {}, 6),
    "pandas with a gap": (
        lambda: GAPPED.pivot_table("y", "dose", "site").plot.barh(),
        {"north": {0: "a", 40: "c"}, "south": BY_SITE["south"]},
        {},
        5,
    ),
    "pandas boxes": (lambda: WET.boxplot("y", by=["site", "dose"]), BY_SITE, {}, 6),
    "pandas subplots": (lambda: WIDE.plot.bar(subplots=True), BY_SITE, {}, 6),
    "bars by hand": (bars_by_hand, BY_SITE, {"hue_order": SITES}, 6),
    "facets": (lambda: sns.catplot(WET, **XY, row="site", kind="box", height=2.5), BY_SITE, {}, 6),
    "facets with hue": (lambda: sns.catplot(ALL, **HUE, col="year", kind="bar", height=3), BY_BOTH, {}, 12),
    "rows and columns": (
        lambda: sns.catplot(ALL, **XY, row="year", col="site", kind="bar", height=2, margin_titles=True),
        BY_BOTH,
        {},
        12,
    ),
    "shared axes": (subplots_sharing, BY_SITE, {}, 6),
    "negative bars": (
        lambda: sns.barplot(WET.assign(y=WET.y * np.where(WET.dose == 10, -1, 1)), **HUE),
        BY_SITE,
        {},
        6,
    ),
    "negative and horizontal": (lambda: (-WIDE).plot.barh(xerr=WIDE * 0 + 0.3), BY_SITE, {}, 6),
    "log bars": (lambda: on_log_axis(sns.barplot(WET, **HUE)), BY_SITE, {}, 6),
    "log boxes": (lambda: sns.boxplot(WET, **HUE, log_scale=True), BY_SITE, {}, 6),
    "a legend in the way": (with_legend_in_the_way, BY_SITE, {}, 6),
    "fixed limits": (with_fixed_limits, BY_SITE, {}, 6),
}


@pytest.mark.parametrize("name", PLOTS)
def test_each_letter_stands_over_its_own_mark(name):
    plot, display, options, count = PLOTS[name]
    grid = plot()
    nx_ecc.draw_letters(display, ax=grid if isinstance(grid, sns.FacetGrid) else None, **options)
    (figure := plt.gcf()).canvas.draw()
    if folder := os.environ.get("NX_ECC_PICTURES"):
        figure.savefig(f"{folder}/{name}.png", bbox_inches="tight")
    texts = [text for ax in figure.axes for text in ax.texts if len(text.get_text()) == 1]
    assert len(texts) == len({text.get_text() for text in texts}) == count
    along = int("horizontal" not in name and name != "pandas with a gap")
    for text in texts:
        ax, box = text.axes, text.get_window_extent()
        value = next(VALUE[cell] for cell in CELLS if LETTER[cell] == text.get_text())
        assert -1e-6 <= abs(text.xy[along]) - value <= 0.31
        assert ax.bbox.contains(*box.min) and ax.bbox.contains(*box.max)
        others = (
            [bar for bar in ax.patches if bar.get_window_extent().size.all()] if "log" not in name else []
        )
        assert not any(
            box.overlaps(artist.get_window_extent()) for artist in filter(None, [ax.get_legend(), *others])
        )
        spans = [bar.get_window_extent().get_points()[:, 1 - along] for bar in others]
        assert not spans or any(
            np.isclose(span.mean(), ax.transData.transform(text.xy)[1 - along]) for span in spans
        )


@pytest.mark.parametrize(
    ("plot", "display", "options", "message"),
    [
        (lambda: WIDE.plot.bar(stacked=True), BY_SITE, {}, "Stacked"),
        (bars_by_hand, BY_SITE, {}, "hue_order"),
        (bars_by_hand, BY_SITE, {"hue_order": "abc"}, "3 entries"),
        (lambda: sns.barplot(WET, **HUE), {"north": ONE}, {}, "cannot match"),
        (lambda: sns.barplot(NORTH, **XY), ONE, {"order": DOSES[::-1]}, "contradicts"),
        (lambda: plt.barh(["x", "y"], [1, 2]) and plt.xticks([0, 10, 40]), ONE, {}, "cannot match"),
        (lambda: plt.boxplot([[1, 2], [3, 4]]), {0: "a", 1: "b"}, {}, "cannot match"),
        (
            lambda: pd.DataFrame(np.ones((2, 2))).plot.bar(),
            {0: {0: "a", 1: "b"}, 1: {0: "c", 1: "d"}},
            {},
            "two ways",
        ),
    ],
)
def test_it_never_guesses(plot, display, options, message):
    plot()
    with pytest.raises(nx_ecc.InputError, match=message):
        nx_ecc.draw_letters(display, **options)
    assert not plt.gca().texts


def test_the_names_of_the_factors_tell_like_levels_apart():
    rows = [{"n": n, "A": 0, "B": 1, "p": p} for n, p in ((0, 0.5), (1, 0.01))]
    ax = pd.DataFrame(np.ones((2, 2))).rename_axis(index="k", columns="n").plot.bar()
    nx_ecc.draw_letters(nx_ecc.compact_letter_displays(rows, by="n"))
    assert [text.get_text() for text in ax.texts] == ["a", "a", "a", "b"]


def test_crowded_letters_turn_upright():
    plt.bar(names := [f"g{i}" for i in range(20)], 1)
    (ax := nx_ecc.draw_letters(dict.fromkeys(names, "abcdef"))).figure.canvas.draw()
    assert not any(
        a.get_window_extent().overlaps(b.get_window_extent()) for a, b in combinations(ax.texts, 2)
    )
