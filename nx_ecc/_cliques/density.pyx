"""Quick measures of where a graph is dense, and in what way."""

import numpy as np

from .._core.bits cimport random_below
from .._core.meter cimport Meter, tick
from .._core.rows cimport Rows, gallop, length, lower_bound, lower_end, row
from .._core.typedefs cimport node_t, offset_t, word_t

cdef enum:
    SPARSEST = 4   # a vertex of a dense run is adjacent to one in so many of those after it,
    STRAYS = 3     # but for so many in a row
    SHORTEST = 16  # vertices in a run
    SAMPLES = 128  # edges


def mean_triangles(Rows graph, node_t first, Meter meter):
    """How many later vertices are adjacent to both ends of an edge, in an even sample of those from `first`.

    It is 0 where they are too few for a sample to be cheap.
    """
    cdef offset_t count = graph.total - graph.start[first], samples = min(count // 1024, <offset_t>SAMPLES)
    cdef offset_t i, e, found = 0
    with nogil:
        for i in range(samples):
            e = graph.start[first] + (2 * i + 1) * count // (2 * samples)
            found += triangles(graph, lower_end(graph, e), e, graph.count, meter)
    return found // max(samples, 1)


def even_runs(Rows graph, Meter meter):
    """For each vertex, a number from 1 for its run of consecutive vertices that is evenly dense; else 0.

    A degeneracy order takes a dense set in one run, since its degrees fall once one of them is taken.
    """
    cdef node_t[::1] run_of = np.zeros(graph.count, np.int32)
    cdef node_t end = graph.count, first, v, count = 0
    with nogil:
        while end:
            first = v = end - 1
            while v and first - v <= STRAYS:
                v -= 1
                if SPARSEST * neighbours_before(graph, v, end) >= end - v - 1:
                    first = v
                tick(meter, 8)
            if end - first >= SHORTEST and is_even(graph, first, end, meter):
                count += 1
                for v in range(first, end):
                    run_of[v] = count
            end = first
    return run_of.base


cdef bint is_even(Rows graph, node_t first, node_t end, Meter meter) except -1 nogil:
    """Has the run at most a quarter more triangles than a random graph of its density?

    Any graph that is nearly complete has. So it must also lack at least half as many as that graph would.
    """
    cdef offset_t size = end - first, edges = 0, found = 0, places = 0, e, inside, _
    cdef word_t seed = 0
    cdef double density, expected
    cdef node_t u
    for u in range(first, end):
        edges += neighbours_before(graph, u, end)
    for _ in range(min(2 * size, <offset_t>SAMPLES)):
        u = first + min(random_below(&seed, end - first), random_below(&seed, end - first))
        inside = neighbours_before(graph, u, end)
        if inside:
            e = graph.start[u] + random_below(&seed, <node_t>inside)
            found, places = found + triangles(graph, u, e, end, meter), places + end - graph.items[e] - 1
    density = 2.0 * edges / (size * (size - 1))
    expected = density * density * places
    return found <= 1.25 * expected and places - found + SAMPLES >= 0.5 * (places - expected)


cdef inline offset_t neighbours_before(Rows graph, node_t v, node_t end) noexcept nogil:
    return lower_bound(row(graph, v), length(graph, v), end) - row(graph, v)


cdef offset_t triangles(Rows graph, node_t u, offset_t edge, node_t end, Meter meter) except -1 nogil:
    """On this edge of u, with a third vertex that is after both ends and before `end`."""
    cdef node_t v = graph.items[edge]
    cdef const node_t* of_u = graph.items + edge + 1
    cdef offset_t count_u = graph.start[u] + neighbours_before(graph, u, end) - edge - 1
    cdef offset_t count_v = neighbours_before(graph, v, end)
    tick(meter, 8 + 4 * min(count_u, count_v))
    if count_u <= count_v:
        return count_common(of_u, count_u, row(graph, v), count_v)
    return count_common(row(graph, v), count_v, of_u, count_u)


cdef offset_t count_common(const node_t* few, offset_t few_count, const node_t* many,
                           offset_t many_count) noexcept nogil:
    cdef const node_t* end = many + many_count
    cdef offset_t i, found = 0
    for i in range(few_count):
        many = gallop(many, end, few[i])
        found += many != end and many[0] == few[i]
    return found
