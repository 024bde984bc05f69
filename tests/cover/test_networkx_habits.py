"""What users of NetworkX reach for, and the slips that they make."""

import io

import networkx as nx
import numpy as np
import pytest

import nx_ecc

G = nx.grid_2d_graph(2, 3)  # Its nodes are tuples, and so look like cliques.
COVER = nx_ecc.greedy_clique_cover(G)
TAKE_BOTH = ["check_clique_cover", "is_clique_cover", "is_minimal_clique_cover", "prune_cover", "trim_cover"]
TAKE_BOTH += ["extend_cover", "candidate_clique_sets"]


@pytest.mark.parametrize("seed", range(5))
def test_a_cover_gives_its_graph_back(seed):
    H = nx.relabel_nodes(nx.gnp_random_graph(12, 0.15 * seed, seed), lambda v: f"n{12 - v}")
    back = nx_ecc.greedy_clique_cover(H).to_networkx()
    assert list(back) == list(H) and nx.utils.edges_equal(back.edges, H.edges)


@pytest.mark.parametrize("name", TAKE_BOTH)
def test_a_graph_and_a_cover_in_the_wrong_places(name):
    with pytest.raises(TypeError, match="this is a cover"):
        getattr(nx_ecc, name)(COVER, G)
    with pytest.raises(TypeError, match="this is a graph"):
        getattr(nx_ecc, name)(G, G)


def test_a_graph_or_a_cover_alone_in_the_wrong_place():
    with pytest.raises(TypeError, match=r"cover\.to_networkx"):
        nx_ecc.greedy_clique_cover(COVER)
    with pytest.raises(TypeError, match="this is a graph"):
        nx_ecc.minimum_clique_cover(G, start=G)
    with pytest.raises(TypeError, match="this is a graph"):
        nx_ecc.write_cover(G, io.BytesIO())


def test_tab_completion_shows_only_the_api():
    assert {name for name in dir(nx_ecc) if name[0] != "_"} == {*nx_ecc.__all__, "distributed"} - {
        "__version__"
    }


def test_letters_and_the_matrix_say_which_of_graph_and_cover_they_got():
    triangle = nx.complete_graph(3)
    with pytest.raises(ValueError, match="this is a cover"):
        nx_ecc.compact_letter_display(nx_ecc.greedy_clique_cover(triangle))
    with pytest.raises(TypeError, match="not a Graph"):
        nx_ecc.draw_membership_matrix(triangle)


def test_a_set_cannot_name_positions():
    with pytest.raises(TypeError, match="nodes must have an order"):
        nx_ecc.CSRGraph.from_adjacency([[0, 1], [1, 0]], nodes={"x", "y"})
    with pytest.raises(TypeError, match="nodes must have an order"):
        nx_ecc.CSRGraph.from_edges(np.array([[0, 1]]), nodes={"x", "y", "z"})
    assert len(nx_ecc.CSRGraph.from_edges([("x", "y")], nodes={"x", "y", "z"})) == 3
