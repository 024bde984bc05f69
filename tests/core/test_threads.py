"""Results do not depend on threads, processes or the processor."""

import os
from concurrent.futures import ThreadPoolExecutor

import networkx as nx
import processes
import pytest
import samples


@pytest.mark.slow
def test_the_cover_depends_on_neither_hash_seed_nor_processor_nor_workers():
    code = """
import hashlib, os, networkx as nx, nx_ecc, samples
workers = int(os.environ["PYTHONHASHSEED"])
arrays = samples.random_edges(300, 0.6), samples.clustered_edges(40_000)
graphs = [nx.les_miserables_graph(), *(nx_ecc.CSRGraph.from_edges(a, workers=workers) for a in arrays)]
for G in graphs:
    for method in ("auto", "ccsg", "ccsd"):
        cover = nx_ecc.greedy_clique_cover(G, method=method, workers=workers)
        print(len(cover), cover.lower_bound, hashlib.sha1(cover.indices).hexdigest())
"""
    expected = processes.python(code, PYTHONHASHSEED="1")
    assert processes.python(code, PYTHONHASHSEED="3", NX_ECC_PORTABLE="1") == expected


def test_calls_from_several_threads_at_once():
    G = nx.gnp_random_graph(35, 0.5, 0)
    with ThreadPoolExecutor(4) as pool:
        assert list(pool.map(lambda _: list(samples.calls(G)), range(8))) == [list(samples.calls(G))] * 8


@pytest.mark.slow
@pytest.mark.skipif(not hasattr(os, "fork"), reason="needs fork")
def test_calls_after_a_fork():
    code = """
import os, networkx as nx, nx_ecc._prove.covering, samples
nx_ecc._prove.covering.WORK_BEFORE_HIGHS = 0
large, hard = nx_ecc.CSRGraph.from_edges(samples.clustered_edges(40_000)), nx.gnp_random_graph(100, 0.2, 0)
def covers():
    return nx_ecc.greedy_clique_cover(large, workers=2), nx_ecc.minimum_clique_cover(hard, workers=2)
before = covers()
if not os.fork():
    os._exit(int(covers() != before))
print(os.wait()[1])
"""
    assert processes.python(code) == "0\n"
