"""`python -m benchmarks.one_call METHOD WORKERS EDGES.npy`: one timed call in a process of its own."""

import sys
import time

import numpy as np

import nx_ecc

method, workers, edges = sys.argv[1], int(sys.argv[2]), np.load(sys.argv[3])
began = time.perf_counter()
graph = nx_ecc.CSRGraph.from_edges(edges, workers=workers)
cover = nx_ecc.greedy_clique_cover(graph, method=method, workers=workers)
print(len(cover), cover.lower_bound or "", time.perf_counter() - began)
