import processes


@processes.needs_linux_memory
def test_running_out_of_memory_is_a_memory_error():
    code = """
import resource, nx_ecc, samples
G = nx_ecc.CSRGraph.from_edges(samples.clustered_edges(60_000))
outcomes = set()
for method in ("auto", "ccsg", "basic"):
    for spare in (0, 1, 2, 4, 6, 8, 12, 16, 24, 2000):
        used = int(open("/proc/self/statm").read().split()[0]) * resource.getpagesize()
        resource.setrlimit(resource.RLIMIT_AS, (used + spare * 2**20, -1))
        try:
            outcomes.add(len(nx_ecc.greedy_clique_cover(G, method=method, workers=1)) > 0)
        except MemoryError:
            outcomes.add("MemoryError")
        resource.setrlimit(resource.RLIMIT_AS, (-1, -1))
print(sorted(map(str, outcomes)))
"""
    assert (
        processes.python(code, MALLOC_MMAP_THRESHOLD_="65536", MALLOC_ARENA_MAX="1")
        == "['MemoryError', 'True']\n"
    )


@processes.needs_linux_memory
def test_ten_thousand_calls_leak_nothing():
    code = """
import gc, sys, threading, networkx as nx, nx_ecc, samples
G = nx.gnp_random_graph(12, 0.7, 1)
expected = list(samples.calls(G))
def after(rounds):
    assert all(list(samples.calls(G)) == expected for _ in range(rounds))
    gc.collect()
    return sys.getallocatedblocks(), int(open("/proc/self/statm").read().split()[1])
(blocks, pages), (more_blocks, more_pages) = after(300), after(2200)
print(more_blocks - blocks < 500, more_pages - pages < 100, threading.active_count())
"""
    assert processes.python(code) == "True True 1\n"
