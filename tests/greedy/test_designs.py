"""Algebraic covers of complete multipartite graphs."""

import random
from itertools import combinations, product

import networkx as nx
import pytest
import reference
import watching

import nx_ecc
from nx_ecc._greedy.designs import Designs, cyclic_table, field_table


def shows_all_pairs(table, values):
    wanted = set(product(range(values), repeat=2))
    return all(wanted <= set(zip(a, b)) for a, b in combinations(table.T.tolist(), 2))


@pytest.mark.parametrize("values", [1, 2, 3, 4, 6, 8, 9, 16])
def test_field_tables(values):
    for columns in (2, values + 1, values + 2, 30):
        assert shows_all_pairs(field_table(columns, values), values)
    assert len(field_table(values + 1, values)) == (49 if values == 6 else values**2)


@pytest.mark.parametrize(("columns", "values", "fixed", "rows"), [(9, 6, 1, 46), (14, 6, 2, 66)])
def test_cyclic_tables(columns, values, fixed, rows, run):
    table = cyclic_table(columns, values, fixed, 0, run.meter())
    assert table.shape == (rows, columns) and shows_all_pairs(table, values)


@pytest.mark.slow
def test_classes_of_unlike_size_in_any_order(run):
    rng = random.Random(0)
    for _ in range(4):
        whole = nx.complete_multipartite_graph(5, *(rng.randint(2, 5) for _ in range(rng.randint(3, 8))))
        (G := nx.empty_graph(len(whole))).add_edges_from(
            nx.relabel_nodes(whole, dict(enumerate(rng.sample(range(len(G)), len(G))))).edges
        )
        cover = Designs.of(nx_ecc.CSRGraph.from_networkx(G)._rows).best_below(100, 0, run.meter())
        reference.assert_cover(G, list(nx_ecc.CSRGraph.from_networkx(G).nodes.pick_rows(cover)))
        G.remove_edge(*rng.choice(list(G.edges)))
        assert Designs.of(nx_ecc.CSRGraph.from_networkx(G)._rows) is None


@pytest.mark.slow
@watching.must_end()
def test_the_solver_finds_and_proves_the_plane_of_order_seven():
    cover = nx_ecc.minimum_clique_cover(G := nx.complete_multipartite_graph(*[7] * 8))
    reference.assert_cover(G, cover)
    assert len(cover) == 49 and cover.is_optimal
