"""Small problems in the kernels' own terms, and their minima by brute force."""

from functools import cache

import networkx as nx
import numpy as np
import reference
import samples

import nx_ecc
from nx_ecc._core.arrays import pair_rows, row_of
from nx_ecc._graph.edges import edge_pairs
from nx_ecc._graph.instance import Instance


def as_networkx(instance):
    G = nx.empty_graph(len(instance.graph))
    G.add_edges_from(edge_pairs(instance.graph).tolist())
    return G, edge_pairs(instance.graph)[instance.required == 1].tolist()


def minimum(instance):
    return reference.minimum(*as_networkx(instance))


def assert_cover(instance, cliques):
    G, edges = as_networkx(instance)
    reference.assert_cover(G, [row_of(cliques, i).tolist() for i in range(len(cliques))], edges)


def instance_of(G, share=1.0):
    graph = nx_ecc.CSRGraph.from_networkx(G)._rows
    return Instance(graph, (np.random.default_rng(len(G)).random(graph.total) < share).astype(np.uint8))


def edge_by_edge(instance, run):
    return pair_rows(edge_pairs(instance.required_graph(run)))


@cache
def cases():
    graphs = [*samples.random_graphs(70, 11, seed=3, smallest=6), nx.complete_multipartite_graph(2, 2, 2, 2)]
    instances = [instance_of(G, share) for G in graphs for share in (1.0, 0.6, 0.25)]
    return [(instance, minimum(instance)) for instance in instances if instance.required_count]
