"""`workers`, `progress` and `seed` have their effect in every function, and wrong types are refused."""

import io
from functools import partial

import networkx as nx
import pytest
import samples
import watching

import nx_ecc
from nx_ecc import CSRGraph

KARATE = nx.empty_graph(34)
KARATE.add_edges_from(list(nx.karate_club_graph().edges)[::-1])  # in order, they would need no threads
TEXT = "\n".join(nx.generate_edgelist(KARATE, data=False))
COVERS = {
    "greedy": partial(nx_ecc.greedy_clique_cover, KARATE),
    "minimum": partial(nx_ecc.minimum_clique_cover, KARATE),
    "bounded": partial(nx_ecc.bounded_clique_cover, KARATE, 35),
    "assignments": partial(nx_ecc.assignment_minimum_clique_cover, samples.paper_example()),
}
WITH_PROGRESS = {**COVERS, "read_graph": lambda **options: nx_ecc.read_graph(io.StringIO(TEXT), **options)}
WITH_WORKERS = {
    **WITH_PROGRESS,
    "from_networkx": partial(CSRGraph.from_networkx, KARATE),
    "from_edges": partial(CSRGraph.from_edges, samples.random_edges(30, 0.5)),
    "from_adjacency": partial(CSRGraph.from_adjacency, nx.to_numpy_array(KARATE)),
}


@pytest.mark.parametrize(("workers", "threads"), [(None, 2), (1, 0), (3, 3)])
@pytest.mark.parametrize("name", WITH_WORKERS)
def test_workers_is_the_number_of_threads(name, workers, threads):
    """One worker is the caller's own thread, so none is started."""
    with watching.threads(cores=2) as counts:
        WITH_WORKERS[name](workers=workers)
    assert (counts.started, counts.working) == (threads, threads)


@pytest.mark.parametrize("name", WITH_PROGRESS)
def test_progress_goes_to_a_callable_or_a_bar(name, capsys):
    call, reports = WITH_PROGRESS[name], []
    call()
    call(progress=reports.append)
    edges = 10 if name == "assignments" else 78
    assert len(reports) > 1 and (reports[-1].stage, reports[-1].done) == ("done", edges)
    assert capsys.readouterr() == ("", "")
    call(progress=True)
    out, err = capsys.readouterr()
    assert not out and "done: " in err


@pytest.mark.parametrize(
    "find",
    [
        nx_ecc.greedy_clique_cover,
        partial(nx_ecc.greedy_clique_cover, method="ccsg", order="random"),
        partial(nx_ecc.greedy_clique_cover, method="ccsg", select="random"),
        partial(nx_ecc.minimum_clique_cover, time_limit=0),
        partial(nx_ecc.bounded_clique_cover, k=100),
        partial(nx_ecc.assignment_minimum_clique_cover, time_limit=0),
    ],
    ids=["greedy", "random order", "random selection", "minimum", "bounded", "assignments"],
)
@watching.must_end()
def test_the_seed_decides_the_cover(find):
    G = nx.gnp_random_graph(30, 0.5, 0)
    covers = [find(G, seed=seed) for seed in range(3)]
    assert len(set(covers)) == 3
    assert (find(G), find(G, seed=2)) == (covers[0], covers[2])


@pytest.mark.parametrize(
    ("call", "type_errors", "value_errors"),
    [
        (COVERS["minimum"], "edges max_size workers time_limit seed progress", "method reduce disjoint"),
        (WITH_PROGRESS["read_graph"], "skip_rows max_bytes", "format header columns separator comments"),
        (partial(nx_ecc.compact_letter_display, {("x", "y"): 0.3}), "time_limit", "alpha maximal missing"),
    ],
    ids=["cover", "reading", "letters"],
)
def test_a_wrong_type_raises_what_the_manual_says(call, type_errors, value_errors):
    for error, names in ((TypeError, type_errors), (ValueError, value_errors)):
        for name in names.split():
            with pytest.raises(error):
                call(**{name: object()})
