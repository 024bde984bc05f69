"""Sizes, colours and styles for each node or edge, as users of nx.draw give them."""

import matplotlib.pyplot as plt
import networkx as nx
import numpy as np
import pandas as pd
import pytest
from matplotlib.colors import to_hex

from nx_ecc import InputError, draw_clique_cover

pytestmark = pytest.mark.filterwarnings("error::UserWarning")

G = nx.Graph([(2, 0), (0, 1), (1, 2), (1, 3)])  # Its nodes are not in the order of their numbers.


@pytest.mark.parametrize(
    ("given", "sizes"),
    [
        ([10, 20, 30, 40], [10, 20, 30, 40]),
        ({0: 20, 1: 30, 2: 10, 3: 40, "of another graph": 1}, [10, 20, 30, 40]),
        (pd.Series({0: 20, 1: 30, 3: 40, 2: 10}), [10, 20, 30, 40]),
        (pd.Series([40, 10, 30, 20], index=range(3, -1, -1)), [10, 20, 30, 40]),
        (pd.Series([5, 10, 20, 30, 40]).iloc[1:], [10, 20, 30, 40]),
        (G.degree, [2, 2, 3, 1]),
    ],
    ids=["list", "dict", "series", "series with a falling range", "sliced series", "degrees"],
)
def test_a_size_for_each_node(given, sizes):
    assert draw_clique_cover(G, node_size=given).collections[0].get_sizes().tolist() == sizes


def test_a_font_for_each_label():
    texts = draw_clique_cover(G, font_size={0: 20}, font_color={0: "red"}).texts
    assert [text.get_text() for text in texts if text.get_fontsize() == 20] == ["0"]
    assert [text.get_text() for text in texts if to_hex(text.get_color()) == "#ff0000"] == ["0"]
    plt.figure()
    assert draw_clique_cover(G, font_size="large").texts[0].get_fontsize() == 12


def test_the_edges_of_a_multigraph_go_by_their_keys():
    M = nx.MultiGraph([(0, 1), (0, 1), (1, 2)])
    ax = draw_clique_cover(M, edge_color={(1, 0, 1): "red"}, width={(0, 1): 3}, style=["-", "--", "-"])
    lines = ax.collections[1]
    assert [to_hex(colour) == "#ff0000" for colour in lines.get_colors()] == [False, True, False]
    assert list(lines.get_linewidths()) == [3, 3, 0.4]
    assert [dashes is not None for _, dashes in lines.get_linestyles()] == [False, True, False]


@pytest.mark.parametrize(
    ("options", "limits"),
    [
        ({"node_color": [10, 20, 30, 60], "cmap": "Reds"}, (10, 60)),
        ({"edge_color": [1, 2, 3, 4], "edge_cmap": "Reds", "edge_vmin": 0, "edge_vmax": 8}, (0, 8)),
    ],
)
def test_a_colour_bar_shows_the_scale(options, limits):
    draw_clique_cover(G, **options)
    bar = plt.colorbar()
    assert (bar.cmap.name, bar.vmin, bar.vmax) == ("Reds", *limits)


def test_a_clique_of_two_does_not_tint_a_coloured_edge():
    def shown(**options):
        ax = draw_clique_cover(G, [[0, 1, 2], [1, 3]], ax=plt.figure().gca(), **options)
        return sorted(len(shape.points) for shape in ax.patches if shape.get_visible())

    assert shown(edge_color="red") == shown(style="dashed") == [3]
    assert shown(with_edges=True) == shown(edge_color="red", highlight=[1]) == [2, 3]


@pytest.mark.parametrize("node_color", ["none", [np.nan, 1, 2, 3]])
def test_a_label_shows_on_a_clear_node(node_color):
    assert to_hex(draw_clique_cover(G, node_color=node_color).texts[0].get_color()) < "#888888"


@pytest.mark.parametrize("option", ["node_color", "labels"])
def test_a_mapping_that_names_nothing_is_warned_of(option):
    with pytest.warns(UserWarning, match=f"{option} names no node that is drawn; its first key is '0'"):
        draw_clique_cover(G, **{option: {"0": "red"}})


@pytest.mark.parametrize(
    "options",
    [
        {"node_size": "big"},
        {"node_size": [1, 2]},
        {"width": -1},
        {"node_color": "nope"},
        {"font_color": [7] * 4},
        {"font_size": "huge"},
        {"font_weight": "fat"},
        {"font_family": {0: 7}},
        {"node_shape": "blob"},
        {"edgecolors": ["red", "blue"]},
        {"linewidths": "a"},
        {"edge_color": "nope"},
        {"style": "wavy"},
        {"alpha": [0.1, 0.2]},
        {"edge_cmap": "nope"},
        {"vmin": 4, "vmax": 1},
        {"edge_vmax": "high"},
        {"nodelist": [9]},
        {"edgelist": [(0, 9)]},
        {"edgelist": [(0, 3)]},
        {"node_color": [1, 2, 3, 4], "vmin": 5},
        {"highlight": [True]},
    ],
    ids=str,
)
def test_a_bad_value_names_its_option_and_nothing_is_drawn(options):
    with pytest.raises(InputError, match=next(iter(options))):
        draw_clique_cover(G, ax=(ax := plt.gca()), **options)
    assert not ax.has_data() and not ax.texts


def test_a_series_that_only_counts_its_rows():
    sizes = pd.Series([10, 20, 30, 40])
    assert draw_clique_cover(nx.path_graph("abcd"), node_size=sizes).collections[0].get_sizes()[0] == 10
    assert draw_clique_cover(nx.path_graph(4), node_size=sizes).collections[1].get_sizes()[0] == 10
    with pytest.warns(UserWarning, match="index could be"):
        draw_clique_cover(G, node_size=sizes)


def test_a_border_a_shape_and_a_weight_for_each_node():
    ax = draw_clique_cover(
        G, edgecolors={0: "red"}, linewidths={0: 2}, node_shape=list("s^ss"), font_weight={0: "bold"}
    )
    marks = ax.collections[0]
    assert [to_hex(colour) == "#ff0000" for colour in marks.get_edgecolor()] == [False, True, False, False]
    assert list(marks.get_linewidth()) == [0.6, 2, 0.6, 0.6]
    assert [len(path.vertices) for path in marks.get_paths()] == [5, 4, 5, 5]
    assert [text.get_text() for text in ax.texts if text.get_fontweight() == "bold"] == ["0"]


def test_a_marker_without_an_inside_shows():
    assert to_hex(draw_clique_cover(G, node_shape="x").collections[0].get_edgecolor()[0]) < "#888888"
    marks = draw_clique_cover(G, node_shape="x", node_color="red").collections[1]
    assert to_hex(marks.get_edgecolor()[0]) == "#ff0000"


def test_lists_follow_nodelist_and_edgelist():
    pos = np.array([(0, 0), (1, 0), (0, 1), (5, 5)])
    nodes, edges = {"nodelist": [1, 0], "node_size": [7, 8]}, {"edgelist": [(3, 1), (0, 2)], "width": [2, 3]}
    ax = draw_clique_cover(G, pos=pos, **nodes, **edges)
    marks, lines = ax.collections
    assert (marks.get_offsets().tolist(), marks.get_sizes().tolist()) == ([[1, 0], [0, 0]], [7, 8])
    assert [text.get_text() for text in ax.texts] == ["1", "0"]
    assert [ends.tolist() for ends in lines.get_segments()] == [[[5, 5], [1, 0]], [[0, 0], [0, 1]]]
    assert list(lines.get_linewidths()) == [2, 3]
    assert draw_clique_cover(G, pos=pos, nodelist=[], ax=plt.figure().gca()).get_xlim()[1] > 5


def test_a_list_cannot_follow_a_set():
    P = nx.path_graph("abc")
    assert len(draw_clique_cover(P, nodelist={"a", "b"}, node_size=9, alpha=None).texts) == 2
    with pytest.raises(TypeError, match="nodelist must have an order"):
        draw_clique_cover(P, nodelist={"a", "b"}, node_size=[1, 2])
    with pytest.raises(TypeError, match="edgelist must have an order"):
        draw_clique_cover(P, edgelist=set(P.edges), width=[1, 2])


@pytest.mark.parametrize("kind", [list, np.array])
def test_highlight_takes_a_flag_for_each_clique(kind):
    ax = draw_clique_cover(G, [[0, 1, 2], [1, 3]], highlight=kind([False, True]))
    assert [len(shape.points) for shape in ax.patches if to_hex(shape.get_facecolor()) != "#808080"] == [2]


def test_pos_and_ax_of_the_wrong_kind():
    with pytest.raises(TypeError, match="get_node_attributes"):
        draw_clique_cover(G, pos="pos")
    with pytest.raises(TypeError, match="not be a function"):
        draw_clique_cover(G, pos=nx.spring_layout)
    with pytest.raises(InputError, match=r"node 2 has no position.*but \(1, 2, 3\)"):
        draw_clique_cover(G, pos=dict.fromkeys(G, (1, 2, 3)))
    for ax in plt.subplots(1, 2):
        with pytest.raises(TypeError, match="one Matplotlib Axes"):
            draw_clique_cover(G, ax=ax)
