import io
import sys
from itertools import combinations

import matplotlib.pyplot as plt
import networkx as nx
import numpy as np
import pytest

import nx_ecc

P = {("x", "y"): 0.3, ("y", "$z^$"): 0.2, ("x", "$z^$"): 0.01}
MEANS = {"x": 1, "y": 2, "$z^$": 3}


def render(ax):
    ax.figure.savefig(io.BytesIO(), format="png")
    return ax


@pytest.mark.parametrize(
    "pos", [None, {0: (0, 0), 1: (900, 0), 2: (0, 1), 3: (900, 1), 4: (450, 2), 5: (0, 2)}]
)
def test_each_shape_holds_its_clique_and_no_other_node(pos):
    G = nx.Graph([(0, 1), (0, 2), (1, 2), (1, 3), (3, 4), (5, 5)])
    ax = render(nx_ecc.draw_clique_cover(G, pos=pos, with_edges=True))
    shown = ax.transData.transform(ax.collections[0].get_offsets())
    held = [np.flatnonzero(patch.get_path().contains_points(shown)).tolist() for patch in ax.patches]
    assert sorted(held) == [[0, 1, 2], [1, 3], [3, 4], [5]]
    for (a, one), (b, other) in combinations(zip(held, ax.patches), 2):
        assert not set(a) & set(b) or one.get_facecolor() != other.get_facecolor()


@pytest.mark.parametrize(
    "G", [nx.Graph(), nx.empty_graph(1), nx.path_graph(2), nx.empty_graph(4), nx.complete_graph(9)]
)
def test_small_cases(G):
    cover = nx_ecc.greedy_clique_cover(G, singletons=True)
    _, (left, right) = plt.subplots(1, 2)
    assert len(nx_ecc.draw_clique_cover(G, ax=left).patches) == len(cover)
    assert sum(
        len(line.get_xdata()) for line in render(nx_ecc.draw_membership_matrix(cover, ax=right)).lines
    ) == len(G)


def test_labels_stay_text():
    """As a formula, this label would not render."""
    display = nx_ecc.compact_letter_display(P, means=MEANS)
    _, (left, right) = plt.subplots(1, 2)
    nx_ecc.draw_clique_cover(nx.path_graph(MEANS), ax=left)
    render(nx_ecc.draw_membership_matrix(display, ax=right))
    assert [label.get_text() for label in right.get_yticklabels()] == ["$z^$", "y", "x"]
    assert [label.get_text() for label in right.get_xticklabels()] == ["a", "b"]
    html = nx_ecc.greedy_clique_cover(nx.path_graph(["<b>", "$x$"]))._repr_html_()
    assert "&lt;b&gt;" in html and "<b>&" not in html and "$x$" not in html


def test_the_notebook_summary_stays_short():
    html = nx_ecc.greedy_clique_cover(
        nx.disjoint_union(nx.complete_graph(300), nx.path_graph(20_000))
    )._repr_html_()
    assert len(html) < 5000 and "20,000 cliques" in html and "optimal" in html


@pytest.mark.parametrize(
    ("plot", "points"),
    [
        (lambda ax: ax.bar(["b", "a"], [2, 1], yerr=[0.5, 0.25]), [(0, 2.5), (1, 1.25)]),
        (lambda ax: ax.barh(["b", "a"], [2, 1]), [(2, 0), (1, 1)]),
        (
            lambda ax: (ax.boxplot([[1, 2, 2, 3, 9], [0, 1]]), ax.set_xticks([1, 2], ["b", "a"])),
            [(1, 9), (2, 1)],
        ),
    ],
)
def test_letters_go_beyond_what_is_drawn(plot, points):
    plot(ax := plt.gca())
    render(nx_ecc.draw_letters({"a": "x", "b": "xy"}))
    assert [text.get_text() for text in ax.texts] == ["xy", "x"]
    assert np.allclose([text.xy for text in ax.texts], points)


@pytest.mark.parametrize("kind", ["bar", "barh"])
def test_letters_clear_values_and_earlier_letters(kind):
    ax = plt.gca()
    ax.bar_label(getattr(ax, kind)(["a", "b"], [200.5, -100.5]))
    for letters in ("x", "X"):
        render(nx_ecc.draw_letters({"a": letters, "b": letters}))
    boxes = [text.get_window_extent() for text in ax.texts]
    assert len(boxes) == 6 and not any(a.overlaps(b) for a, b in combinations(boxes, 2))


def test_a_tick_label_with_an_escaped_dollar_sign():
    plt.gca().bar([r"\$5 to \$9", "free"], [1, 2])
    texts = nx_ecc.draw_letters({"free": "a", "$5 to $9": "b"}).texts
    assert [text.get_text() for text in texts] == ["b", "a"]


@pytest.mark.filterwarnings("error::UserWarning")
def test_one_display_on_several_facets_is_warned_of_if_groups_recur():
    display = dict.fromkeys("wxyz", "a")
    figure, (left, right) = plt.subplots(1, 2)
    left.bar(["w", "x"], [1, 2])
    right.bar(["y", "z"], [1, 2])
    nx_ecc.draw_letters(display, ax=figure)
    right.clear()
    right.bar(["w", "x"], [2, 1])
    with pytest.warns(UserWarning, match="on 2 facets"):
        nx_ecc.draw_letters(display, ax=figure)


@pytest.mark.parametrize(
    ("options", "error", "words"),
    [
        ({"order": {"x", "y", "z"}}, TypeError, "order must have an order"),
        ({"hue_order": {"x", "y"}}, TypeError, "hue_order must have an order"),
        ({"order": ["x", "x", "y"]}, ValueError, "contradicts the tick labels"),
        ({"order": ["x", "y", "zz"]}, ValueError, "groups 'x', 'y', 'z'.*ticks are 'x', 'y', 'zz'"),
    ],
)
def test_an_order_that_could_misplace_letters(options, error, words):
    plt.bar(list("xyz"), [3, 4, 5])
    with pytest.raises(error, match=words):
        nx_ecc.draw_letters({"x": "a", "y": "ab", "z": "b"}, **options)
    assert not plt.gca().texts


@pytest.mark.parametrize("kind", [list, np.array])
def test_facets_may_be_given_as_several_axes(kind):
    _, axes = plt.subplots(1, 2)
    for ax, group in zip(axes, "xy"):
        ax.bar([group], [1])
    nx_ecc.draw_letters({"x": "a", "y": "b"}, ax=kind(axes))
    assert [ax.texts[0].get_text() for ax in axes] == ["a", "b"]


def test_letters_beyond_fixed_limits_are_warned_of():
    plt.bar(list("xy"), [3, 5])
    plt.ylim(0, 4.5)
    with pytest.warns(UserWarning, match="letters of 'y' are hidden"):
        nx_ecc.draw_letters({"x": "a", "y": "b"})


def test_errors_give_advice(monkeypatch):
    with pytest.raises(ValueError, match="ego_graph"):
        nx_ecc.draw_clique_cover(nx.path_graph(501))
    with pytest.raises(ValueError, match="node 1 has no position"):
        nx_ecc.draw_clique_cover(nx.path_graph(2), pos={0: (0, 0)})
    plt.gca().bar(["first", "second"], [1, 2])
    with pytest.raises(ValueError, match="pass order"):
        nx_ecc.draw_letters({"a": "x", "b": "y"})
    assert [text.get_text() for text in nx_ecc.draw_letters({"a": "x", "b": "y"}, order="ba").texts] == [
        "y",
        "x",
    ]
    monkeypatch.setitem(sys.modules, "matplotlib.colors", None)
    monkeypatch.delitem(sys.modules, "nx_ecc._drawing.artists")
    monkeypatch.delattr("nx_ecc._drawing.artists")
    with pytest.raises(ImportError, match="pip install matplotlib"):
        nx_ecc.draw_clique_cover(nx.path_graph(2))
