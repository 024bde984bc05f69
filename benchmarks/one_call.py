"""`python -m benchmarks.one_call METHOD EDGES.npy`: one timed call in a process of its own."""

import sys
import time

import numpy as np

import nx_ecc

edges = np.load(sys.argv[2])
began = time.perf_counter()
graph = nx_ecc.CSRGraph.from_edges(edges, workers=1)
cover = nx_ecc.greedy_clique_cover(graph, method=sys.argv[1], workers=1)
print(len(cover), time.perf_counter() - began)
