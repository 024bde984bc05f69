"""Each reduction alone, since the default cover would hide a fault in any of them."""

import networkx as nx
import numpy as np
import pytest
import reference
from instances import as_networkx, assert_cover, cases, edge_by_edge, instance_of, minimum

from nx_ecc._graph.instance import Instance
from nx_ecc._reduce.parts import part_labels, parts_of
from nx_ecc._reduce.reduction import Budget, reduced
from nx_ecc._reduce.twins import without_twins


@pytest.mark.parametrize("options", [{}, {"gramm": True}, {"budget": Budget(50, 10, 300, 5)}])
def test_reductions_keep_the_minimum(options, run):
    for instance, best in cases():
        reduction = reduced(instance, run, **options)
        assert len(reduction.taken) + minimum(reduction.instance) == best
        assert_cover(instance, reduction.lift(edge_by_edge(reduction.instance, run), run))


@pytest.mark.parametrize("gramm", [False, True])
def test_the_reduction_ends_only_where_its_rule_fits_nowhere(gramm, run):
    for seed in range(10):
        G, edges = as_networkx(
            reduced(instance_of(nx.gnp_random_graph(60, 0.2, seed)), run, gramm=gramm).instance
        )
        for x, y in edges:
            common = set(G[x]) & set(G[y])
            active = {z for e in edges if set(e) <= common | {x, y} for z in e}
            group = common if gramm else active
            assert not all(reference.is_candidate(G, group, z) for z in group)


def test_parts_and_twins_keep_the_minimum(run):
    split = contracted = 0
    for instance, best in cases():
        parts = parts_of(instance, edge_by_edge(instance, run), part_labels(instance, run), run)
        assert sum(minimum(part.instance) for part in parts) == best
        smaller, _ = without_twins(instance, run)
        assert minimum(smaller) == best
        split, contracted = split + (len(parts) > 1), contracted + (len(smaller.graph) < len(instance.graph))
    assert split > 10 and contracted > 10


def test_edges_without_a_common_vertex_can_share_a_part(run):
    instance = Instance(instance_of(nx.complete_graph(4)).graph, np.array([1, 0, 0, 0, 0, 1], np.uint8))
    assert len(parts_of(instance, edge_by_edge(instance, run), part_labels(instance, run), run)) == 1
