"""Each local search alone, since the default cover would hide a fault in any of them."""

from functools import partial

import networkx as nx
import pytest
from instances import assert_cover, cases, edge_by_edge, instance_of

from nx_ecc._cliques.redundancy import trimmed
from nx_ecc._core.tasks import run_tasks
from nx_ecc._improve.clique_search import CliqueSearch
from nx_ecc._improve.local_search import LocalSearch
from nx_ecc._improve.windows import InWindows, nearby_windows
from nx_ecc._prove.clique_prover import solve_exactly
from nx_ecc._reduce.parts import Part


@pytest.mark.parametrize("weight", [0, 4])
def test_local_search_reaches_the_minimum(weight, run):
    for instance, best in cases():
        part = Part(instance, None, edge_by_edge(instance, run), best)
        LocalSearch(CliqueSearch, weight)(part, 3_000_000, 1, run.meter())
        assert_cover(instance, part.cover)
        assert len(part.cover) == best


def test_windows_improve_a_cover_even_if_some_never_run(run):
    instance = instance_of(nx.gnp_random_graph(120, 0.2, 0), 0.9)
    for improver in (LocalSearch(CliqueSearch, 4).from_scratch, partial(solve_exactly, run)):
        part = Part(instance, range(120), edge_by_edge(instance, run))
        for seed in range(4):
            before, search = (
                len(part.cover),
                InWindows(part, improver, nearby_windows(part, 40, 60, seed, run), 3_000_000, seed),
            )
            run_tasks(search.tasks[seed % 2 :: 2], run)
            search.merge()
            assert_cover(instance, part.cover)
            assert len(trimmed(instance, part.cover, run)) <= len(part.cover) < before
