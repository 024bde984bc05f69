"""A sweep that builds whole cliques, under a cap on their size or without sharing a required edge."""

from libcpp.algorithm cimport sort
from libcpp.vector cimport vector

from .._cliques.growth cimport Grower
from .._cliques.neighbourhood cimport Neighbourhood
from .._core.bits cimport drop, has, pop_lowest
from .._core.meter cimport Meter, tick
from .._core.rows cimport Rows, RowsBuilder, find, length
from .._core.typedefs cimport flag_t, node_t, offset_t, word_t


cdef enum:
    TRIES = 3  # cliques that are too small, after which a vertex is passed over


def sweep_under_rules(Rows graph, flag_t[::1] uncovered, const flag_t[::1] spare, node_t cap, bint disjoint,
                      node_t least, Meter meter):
    """Cliques of at least `least` vertices, whose edges leave `uncovered`. Best in degeneracy order.

    Disjoint ones hold only uncovered edges and `spare` ones, if that is not None. With 2, all is covered.
    """
    cdef Neighbourhood local = Neighbourhood(graph, meter)
    cdef RowsBuilder built = RowsBuilder()
    cdef Grower grower = Grower()
    cdef vector[node_t] vertices
    cdef vector[word_t] usable
    cdef bint has_spare = disjoint and spare is not None
    cdef offset_t e, w, count
    cdef node_t x, y, failures
    cdef word_t word
    grower.cap = cap
    with nogil:
        for x in range(graph.count):
            vertices.assign(1, x)
            count = 0
            for e in range(graph.start[x], graph.start[x + 1]):
                count += uncovered[e]
                if uncovered[e] or not disjoint or (has_spare and spare[e]):
                    vertices.push_back(graph.items[e])
            meter.done = graph.start[x + 1]
            tick(meter, 4 + length(graph, x))
            if not count or <node_t>vertices.size() < least:
                continue
            local.load(vertices.data(), <node_t>vertices.size())
            if has_spare:
                local.fill(&spare[0])
                usable.swap(local.flagged)
            local.fill_from(1 if cap == 2 else local.size, &uncovered[0])
            for w in range(<offset_t>usable.size()):
                usable[w] |= local.flagged[w]
            grower.words, grower.uncovered, failures = local.words, local.flagged.data(), 0
            grower.usable = grower.uncovered if disjoint else local.adjacent.data()
            if has_spare:
                grower.usable = usable.data()
            for w in range(local.words):
                word = grower.uncovered[w]
                while word and failures < TRIES:
                    y = pop_lowest(&word, w)
                    if has(grower.uncovered, y):
                        tick(meter, grower.grow(0, y))
                        if <node_t>grower.members.size() < least:
                            failures += 1
                        else:
                            take(grower, graph, vertices.data(), &uncovered[0],
                                 usable.data() if has_spare else NULL, built, meter)
    return built.finish()


cdef int take(Grower grower, Rows graph, const node_t* vertices, flag_t* uncovered, word_t* usable,
              RowsBuilder built, Meter meter) except -1 nogil:
    cdef node_t size = <node_t>grower.members.size(), i, j, a, b
    cdef node_t* clique = built.reserve(size)
    cdef offset_t words = grower.words
    sort(grower.members.begin(), grower.members.end())
    for i in range(size):
        a = grower.members[i]
        clique[i] = vertices[a]
        for j in range(i + 1, size):
            b = grower.members[j]
            if has(grower.uncovered + a * words, b):
                drop(grower.uncovered + a * words, b)
                drop(grower.uncovered + b * words, a)
                uncovered[find(graph, vertices[a], vertices[b])] = 0
                if usable != NULL:
                    drop(usable + a * words, b)
                    drop(usable + b * words, a)
        tick(meter, 8 * <offset_t>(size - i))
    return built.commit(size)
