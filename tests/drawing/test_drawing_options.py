"""Each option of the drawing functions shows in the picture."""

from functools import partial

import matplotlib.pyplot as plt
import networkx as nx
import numpy as np
import pytest
import reference
from matplotlib.colors import to_hex
from matplotlib.figure import Figure

import nx_ecc

G = nx.lollipop_graph(3, 2)
POS = {0: (0, 0), 1: (0, 2), 2: (1, 1), 3: (2, 1), 4: (3, 0)}


def draw(*args, **options):
    return nx_ecc.draw_clique_cover(G, *args, ax=Figure().subplots(), **options)


def places(ax):
    return ax.collections[0].get_offsets().tolist()


def node_at(point):
    return next(node for node in POS if POS[node] == tuple(point))


def test_nodes_are_where_pos_says():
    assert places(draw(pos=POS)) == [list(POS[node]) for node in G]


@pytest.mark.parametrize("cover", [[[0, 1], [1, 2], [0, 2], [2, 3], [3, 4]], [[2, 3]], []])
def test_the_given_cover_is_drawn(cover):
    shapes = draw(cover, pos=POS).patches
    assert sorted(list(map(node_at, shape.points)) for shape in shapes) == sorted(cover)


def test_labels_can_be_left_out():
    assert [text.get_text() for text in draw().texts] == list("01234")
    assert not draw(with_labels=False).texts


def test_edges_can_be_drawn():
    assert not draw(pos=POS).lines
    (line,) = draw(pos=POS, with_edges=True).lines
    ends = line.get_xydata()[np.isfinite(line.get_xydata()).all(1)].reshape(-1, 2, 2)
    assert reference.edge_set((node_at(u), node_at(v)) for u, v in ends) == reference.edge_set(G.edges)


def test_pos_may_follow_the_cover_but_not_the_graph():
    assert places(draw(None, POS)) == places(draw(pos=POS))
    with pytest.raises(TypeError, match="give positions as pos="):
        draw(POS)


def test_one_look_for_all_edges():
    (line,) = draw(edge_color="red", width=3, style="dashed").lines
    assert (to_hex(line.get_color()), line.get_linewidth(), line.get_linestyle()) == ("#ff0000", 3, "--")


@pytest.mark.parametrize(
    "options", [{"edge_color": [0, 0, 0, 0, 1], "edge_cmap": "gray"}, {"edge_color": {(4, 3): "white"}}]
)
def test_a_look_for_each_edge(options):
    lines = draw(pos=POS, width=[1, 2, 3, 4, 5], **options).collections[1]
    assert [tuple(map(node_at, ends)) for ends in lines.get_segments()] == list(G.edges)
    assert [to_hex(colour) == "#ffffff" for colour in lines.get_colors()] == [False] * 4 + [True]
    assert list(lines.get_linewidths()) == [1, 2, 3, 4, 5]


@pytest.mark.parametrize("option", ["edge_color", "width"])
def test_too_few_entries_for_the_edges(option):
    with pytest.raises(ValueError, match=f"{option} has 2 entries for 5 edges"):
        draw(**{option: [1, 2]})


def test_the_edges_of_a_csr_graph():
    ax = nx_ecc.draw_clique_cover(nx_ecc.CSRGraph.from_networkx(G), pos=POS, width=range(1, 6))
    assert [tuple(map(node_at, ends)) for ends in ax.collections[1].get_segments()] == list(G.edges)


def test_the_look_of_nodes_and_labels():
    nodes = {
        "node_color": range(5),
        "cmap": "gray",
        "vmin": 1,
        "vmax": 2,
        "edgecolors": "red",
        "linewidths": 2,
    }
    ax = draw(**nodes, node_shape="^", font_color="blue", font_weight="bold", font_family="serif")
    marks, text = ax.collections[0], ax.texts[0]
    assert list(map(to_hex, marks.get_facecolor())) == ["#000000"] * 2 + ["#ffffff"] * 3
    assert (to_hex(marks.get_edgecolor()[0]), marks.get_linewidth()[0]) == ("#ff0000", 2)
    assert len(marks.get_paths()[0].vertices) == 4
    assert (text.get_color(), text.get_fontweight(), text.get_fontfamily()) == ("blue", "bold", ["serif"])


@pytest.mark.parametrize(
    ("option", "values", "shown"),
    [
        ("node_size", (36, 900), lambda ax: ax.collections[0].get_sizes()),
        ("font_size", (3, 21), lambda ax: [text.get_fontsize() for text in ax.texts]),
        ("alpha", (0, 0.6), lambda ax: [shape.get_facecolor()[3] for shape in ax.patches]),
    ],
)
def test_sizes_and_opacity(option, values, shown):
    for value in values:
        assert set(shown(draw(**{option: value}))) == {value}


@pytest.mark.parametrize("colors", [["#ff0000"], ["#ff0000", "#00ff00", "#0000ff"]])
def test_shapes_take_their_colours_from_the_palette(colors):
    assert {to_hex(shape.get_facecolor()) for shape in draw(colors=colors).patches} == set(colors)


def test_the_seed_decides_the_layout():
    assert places(draw()) == places(draw(seed=0)) != places(draw(seed=1)) == places(draw(seed=1))


def draw_shapes(G, **options):
    return nx_ecc.draw_clique_cover(G, pos=nx.circular_layout(G), with_labels=False, **options)


def draw_matrix(G, **options):
    return nx_ecc.draw_membership_matrix(nx_ecc.greedy_clique_cover(G), **options)


@pytest.mark.parametrize(("function", "default"), [(draw_shapes, 500), (draw_matrix, 200)])
def test_max_nodes_moves_the_limit_both_ways(function, default):
    large = nx.empty_graph(default + 1)
    large.add_edge(0, 1)
    with pytest.raises(ValueError, match=f"{default + 1} nodes are too many"):
        function(large)
    assert function(large, max_nodes=default + 1).has_data()
    with pytest.raises(ValueError, match="5 nodes are too many"):
        function(G, max_nodes=4)
    with pytest.raises(ValueError, match="169 cliques are too many"):
        function(nx.complete_bipartite_graph(13, 13), max_nodes=26)


@pytest.mark.parametrize(
    "function",
    [
        partial(nx_ecc.draw_clique_cover, G),
        partial(draw_matrix, G),
        partial(nx_ecc.draw_letters, {"x": "a", "y": "b"}),
    ],
    ids=["draw_clique_cover", "draw_membership_matrix", "draw_letters"],
)
def test_only_the_given_axes_are_drawn_on(function):
    _, (given, current) = plt.subplots(1, 2)
    for ax in (given, current):
        ax.bar(["x", "y"], [1, 2])
    plt.sca(current)
    before = len(current.get_children())
    assert function(ax=given) is given
    assert len(given.get_children()) > before == len(current.get_children())


def test_further_keywords_style_the_letters():
    plt.gca().bar(["x", "y"], [1, 2])
    texts = nx_ecc.draw_letters({"x": "a", "y": "b"}, color="red", ha="left").texts
    assert [(text.get_color(), text.get_horizontalalignment()) for text in texts] == [("red", "left")] * 2
