"""Shapes tell the truth, and the options that users of nx.draw reach for."""

import matplotlib.pyplot as plt
import networkx as nx
import numpy as np
import pytest
from matplotlib.colors import to_hex

import nx_ecc

KITE, CLIQUES = nx.Graph(["ab", "ac", "bc", "cd"]), ["abc", "cd"]


@pytest.mark.parametrize("has_places", [False, True])
def test_a_shape_holds_its_members_and_no_other_node(has_places):
    G = nx.random_geometric_graph(150, 0.125, seed=1) if has_places else nx.les_miserables_graph()
    ax = nx_ecc.draw_clique_cover(G, pos=nx.get_node_attributes(G, "pos") or None)
    centres, wrong = ax.transData.transform(ax.collections[0].get_offsets()), 0
    for shape in ax.patches:
        is_member = (ax.collections[0].get_offsets()[:, None] == shape.points).all(2).any(1)
        is_inside = shape.get_path().contains_points(centres)
        assert is_inside[is_member].all()
        wrong += (is_inside & ~is_member).any()
    assert wrong < 0.05 * len(ax.patches)


def test_close_knit_groups_come_out_apart():
    G = nx.planted_partition_graph(8, 9, 0.85, 0.05, seed=1)
    points = np.array(nx_ecc.draw_clique_cover(G).collections[0].get_offsets())
    nearest = np.linalg.norm(points[:, None] - points, axis=2).argsort(axis=1)[:, 1:5]
    assert (nearest // 9 == np.arange(72)[:, None] // 9).mean() > 0.8


def test_a_pair_is_a_line_and_a_clique_that_is_spread_out_is_slender():
    G = nx.empty_graph(64)
    nx.add_cycle(G, [0, 7, 60])
    nx.add_cycle(G, [34, 35, 42])
    G.add_edge(62, 63)
    cover, pos = [[0, 7, 60], [34, 35, 42], [62, 63]], {v: divmod(v, 8) for v in G}
    star, blob, line = (ax := nx_ecc.draw_clique_cover(G, cover, pos)).patches

    def holds(shape, point):
        return shape.get_path().contains_point(ax.transData.transform(point))

    assert holds(star, star.points.mean(0)) and not holds(star, (0.5, 3.5))
    assert holds(blob, (4.05, 2.5))
    assert holds(line, (7, 6.5)) and not holds(line, (7.03, 6.5))


def test_colours_and_labels():
    ax = nx_ecc.draw_clique_cover(
        KITE, CLIQUES, colors="tab10", node_color={"a": "navy"}, labels={"a": "$A$"}
    )
    assert [to_hex(shape.get_edgecolor()) for shape in ax.patches] == ["#1f77b4", "#ff7f0e"]
    assert to_hex(ax.collections[0].get_facecolor()[0]) == "#000080"
    assert [(text.get_text(), text.get_parse_math()) for text in ax.texts] == [("$A$", False)]
    ax = nx_ecc.draw_clique_cover(
        KITE, CLIQUES, node_color=[0, 1, 1, np.nan], cmap="gray", ax=plt.figure().gca()
    )
    assert [to_hex(colour) for colour in ax.collections[0].get_facecolor()[:2]] == ["#000000", "#ffffff"]
    assert ax.texts[0].get_color() != ax.texts[1].get_color()
    for options in (
        {"colors": []},
        {"colors": "nope"},
        {"node_color": ["r", "g"]},
        {"highlight": [5]},
        {"highlight_node": 0},
    ):
        with pytest.raises(ValueError, match=next(iter(options))):
            nx_ecc.draw_clique_cover(KITE, CLIQUES, **options)


@pytest.mark.parametrize(
    "options", [{"highlight": [1]}, {"highlight": [{"d", "c"}]}, {"highlight_node": "d"}]
)
def test_highlighting(options):
    shapes = nx_ecc.draw_clique_cover(KITE, CLIQUES, **options).patches
    assert [len(shape.points) for shape in shapes if np.ptp(shape.get_edgecolor()[:3])] == [2]


@pytest.mark.parametrize(("style", "is_light"), [("default", False), ("dark_background", True)])
def test_ink_stands_out_from_the_theme(style, is_light):
    with plt.style.context(style):
        ax = nx_ecc.draw_clique_cover(nx.path_graph(["first", "second"]))
    assert (to_hex(ax.texts[0].get_color()) > "#888888") == is_light


def places(ax):
    return np.array(ax.collections[0].get_offsets())


def test_components_lie_apart_and_leave_the_largest_most_of_the_page():
    G = nx.disjoint_union_all([nx.grid_2d_graph(8, 8), nx.complete_graph(3), nx.empty_graph(12)])
    points = places(nx_ecc.draw_clique_cover(G))
    low, high = points[:64].min(0), points[:64].max(0)
    assert not ((low <= points[64:]) & (points[64:] <= high)).all(1).any()
    assert (high - low).prod() > 0.5 * np.ptp(points, axis=0).prod()


def test_the_nodes_of_small_clusters_do_not_overlap():
    ax = nx_ecc.draw_clique_cover(
        nx.relaxed_caveman_graph(14, 7, 0.1, seed=1), ax=plt.figure(figsize=(8, 6)).gca()
    )
    shown = ax.transData.transform(places(ax)) * 72 / ax.figure.dpi
    gaps = np.sort(np.linalg.norm(shown[:, None] - shown, axis=2), axis=1)[:, 1]
    assert gaps.min() > np.sqrt(ax.collections[0].get_sizes().max())


def test_large_nodes_stay_within_the_axes_and_hold_their_labels():
    ax = nx_ecc.draw_clique_cover(nx.florentine_families_graph(), node_size=3000, font_size=8)
    radius, shown = np.sqrt(3000) / 2 * ax.figure.dpi / 72, ax.transData.transform(places(ax))
    assert (shown - radius >= ax.bbox.min).all() and (shown + radius <= ax.bbox.max).all()
    assert {text.get_verticalalignment() for text in ax.texts} == {"center"}


def test_the_labels_of_near_nodes_take_different_sides():
    pos = {"Fauchelevent": (0, 0), "MotherInnocent": (0.03, 0), "left": (-1, -1), "right": (1, 1)}
    first, second, *_ = nx_ecc.draw_clique_cover(nx.empty_graph(pos), pos=pos).texts
    assert not first.get_window_extent().overlaps(second.get_window_extent())
