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
        (pd.Series([10, 20, 30, 40]), [10, 20, 30, 40]),
        (G.degree, [2, 2, 3, 1]),
    ],
    ids=["list", "dict", "series", "series without labels", "degrees"],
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


def test_a_mapping_that_names_nothing_is_warned_of():
    with pytest.warns(UserWarning, match="node_color names no node of G; its first key is '0'"):
        draw_clique_cover(G, node_color={"0": "red"})


@pytest.mark.parametrize(
    "options",
    [
        {"node_size": "big"},
        {"node_size": [1, 2]},
        {"width": -1},
        {"node_color": "nope"},
        {"font_color": [7] * 4},
    ],
)
def test_a_bad_value_names_its_option(options):
    with pytest.raises(InputError, match=next(iter(options))):
        draw_clique_cover(G, **options)


def test_pos_and_ax_of_the_wrong_kind():
    with pytest.raises(TypeError, match="get_node_attributes"):
        draw_clique_cover(G, pos="pos")
    with pytest.raises(TypeError, match="one Matplotlib Axes"):
        draw_clique_cover(G, ax=plt.subplots(1, 2)[1])
