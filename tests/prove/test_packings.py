"""The packings that go a vertex at a time, against the same choice made slowly."""

import networkx as nx
import numpy as np
import pytest
import samples
from instances import as_networkx, cases, instance_of

from nx_ecc._core.run import UNLIMITED
from nx_ecc._graph.bit_instance import BitInstance
from nx_ecc._prove.vertex_packing import pack_in_lists, pack_in_matrix


def slow_packing(G, required):
    """Each vertex takes its edges to later ones by rising number of later common neighbours."""
    free, count = {tuple(edge) for edge in required}, 0
    for x in G:
        common = {y: {x, y} | {z for z in G[x] if z > x and G.has_edge(y, z)} for y in G[x] if (x, y) in free}
        for y in sorted(common, key=lambda y: (len(common[y]), y)):
            if (x, y) in free:
                count += 1
                free -= {(u, v) for u in common[y] for v in common[y]}
    return count


def larger_instances():
    graphs = [nx.gnp_random_graph(n, 0.6, n) for n in (63, 64, 65, 140)]
    graphs += [
        nx.Graph(edges.tolist()) for edges in (samples.near_edges(250, 0.4), samples.clustered_edges(900))
    ]
    return [instance_of(G, share) for G in graphs for share in (1.0, 0.7)]


def test_both_kernels_make_the_slow_choice(run):
    for instance in larger_instances():
        matrices = BitInstance.of(instance, run)
        busy = np.flatnonzero(matrices.required.any(axis=1)).astype(np.int32)
        in_order = matrices.instance_on(busy, run)
        expected = slow_packing(*as_networkx(in_order))
        assert pack_in_lists(*in_order, UNLIMITED, run.meter(), run) == expected
        assert pack_in_matrix(matrices.adjacent, matrices.required, UNLIMITED, run.meter()) == expected


@pytest.mark.parametrize("work", [0, 100, UNLIMITED])
def test_the_bound_is_true_wherever_the_work_ends(work, run):
    for instance, best in cases():
        matrices = BitInstance.of(instance, run)
        in_lists = pack_in_lists(*instance, work, run.meter(), run)
        in_matrix = pack_in_matrix(matrices.adjacent, matrices.required, work, run.meter())
        assert (work == UNLIMITED) <= min(in_lists, in_matrix) and max(in_lists, in_matrix) <= best
