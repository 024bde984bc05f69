"""An exhausted search proves that there is no cover, whatever happened to it before."""

import numpy as np
import pytest
from instances import assert_cover, cases, edge_by_edge

from nx_ecc._core.rules import Rules
from nx_ecc._core.run import UNLIMITED
from nx_ecc._graph.edges import lower_neighbours
from nx_ecc._prove import constrained_prover, listed_cliques
from nx_ecc._prove.cfpt import CandidateSearch
from nx_ecc._prove.mfpt import MaximalSearch


def small_cases():
    return [(instance, best) for instance, best in cases() if best <= 5 and instance.required_count <= 20]


@pytest.mark.parametrize("kernel", [CandidateSearch, MaximalSearch])
def test_a_search_that_has_found_a_cover_is_never_exhausted(kernel, run):
    for instance, best in small_cases():
        graph, required = instance
        order = (np.flatnonzero(required), False) if kernel is MaximalSearch else ()
        search = kernel(graph, lower_neighbours(graph, run), required, *order, best, run.meter())
        for _ in range(3):
            assert_cover(instance, search.run(UNLIMITED, run.meter()))
            assert not search.exhausted


def test_the_plain_bound_stops_at_its_minimum_while_the_constrained_cover_stays_larger(run, monkeypatch):
    monkeypatch.setattr(listed_cliques, "MAX_BISECTIONS", 0)
    for instance, best in small_cases():
        prover = constrained_prover.ConstrainedProver(instance, Rules(99), np.empty(0, np.int32), 1, run)
        for _ in range(12):
            prover.work(edge_by_edge(instance, run), 10**6, run.meter())
        assert prover.bound == best
