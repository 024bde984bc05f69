"""The cliques that each vertex needs."""

import networkx as nx
import numpy as np
import reference
import samples
from instances import as_networkx, cases, edge_by_edge, instance_of

from nx_ecc._core.run import UNLIMITED
from nx_ecc._graph.bit_instance import BitInstance
from nx_ecc._graph.edges import lower_neighbours
from nx_ecc._prove.assignment_bound import floors_in_lists, floors_in_matrix
from nx_ecc._prove.floors import Floors


def slow_floor(G, required, v):
    chosen = []
    for u in sorted(G[v]):
        if frozenset((u, v)) in required and not any(G.has_edge(u, w) for w in chosen):
            chosen.append(u)
    return len(chosen)


def test_both_kernels_choose_the_lowest_partners_that_are_not_adjacent(run):
    graphs = [nx.gnp_random_graph(n, 0.5, n) for n in (10, 64, 65, 140)]
    for G in [*graphs, nx.Graph(samples.clustered_edges(400).tolist())]:
        for share in (1.0, 0.5):
            matrices = BitInstance.of(instance_of(G, share), run)
            instance = matrices.instance_on(np.arange(len(G), dtype=np.int32), run)
            (H, edges), partners = as_networkx(instance), instance.required_graph(run)
            required = reference.edge_set(edges)
            expected = [slow_floor(H, required, v) for v in H]
            assert floors_in_matrix(matrices.adjacent, matrices.required, run.meter()).tolist() == expected
            in_lists = floors_in_lists(instance.graph, lower_neighbours(partners, run), partners, run.meter())
            assert in_lists.tolist() == expected


def test_no_floor_exceeds_the_largest_set_of_partners_that_are_not_adjacent(run):
    raised = 0
    for instance, _ in cases():
        G, edges = as_networkx(instance)
        required, floors = nx.Graph(edges), Floors(instance, run.meter(), run)
        at_first = floors.needed.copy()
        for work in (30, 300, UNLIMITED):
            floors.work(edge_by_edge(instance, run), work, run.meter())
        assert floors.is_finished and (floors.needed >= at_first).all()
        for v in G:
            apart = nx.complement(G.subgraph(required.adj.get(v, [])))
            assert floors.needed[v] <= max(map(len, reference.all_cliques(apart)), default=0)
        raised += floors.bound > at_first.sum()
    assert raised > 10
