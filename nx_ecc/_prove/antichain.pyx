"""Vertices of which no one's set of cliques can lie within another's."""

from libcpp.vector cimport vector

from .._core.bits cimport has
from .._core.meter cimport Meter, tick
from .._core.typedefs cimport node_t, offset_t, word_t


def antichain_size(const word_t[:, ::1] adjacent, const word_t[:, ::1] required, offset_t max_work,
                   Meter meter):
    """Of a set found greedily, within the work. The matrices are of all edges and of the required ones.

    Some clique holds u and not v if u has a required edge, and one of its ends is not adjacent to v.
    """
    cdef offset_t count = adjacent.shape[0], words = adjacent.shape[1], end = meter.work + max_work, w
    cdef vector[node_t] chosen
    cdef word_t is_busy
    cdef node_t u, v
    with nogil:
        for u in range(count):
            is_busy = 0
            for w in range(words):
                is_busy |= required[u, w]
            tick(meter, words)
            if meter.work > end:
                break
            if not is_busy:
                continue
            for v in chosen:
                if has(&adjacent[u, 0], v) and not (
                    leaves_out(&required[u, 0], &adjacent[v, 0], v, words, meter)
                    and leaves_out(&required[v, 0], &adjacent[u, 0], u, words, meter)
                ):
                    break
                tick(meter, 2)
            else:
                chosen.push_back(u)
    return chosen.size()


cdef inline bint leaves_out(const word_t* partners, const word_t* adjacent, node_t v, offset_t words,
                            Meter meter) noexcept nogil:
    """Is one of the partners, other than v, not adjacent to v?"""
    cdef offset_t w
    for w in range(words):
        if partners[w] & ~adjacent[w] & ~(<word_t>(w == v >> 6) << (v & 63)):
            meter.work += w // 2
            return True
    meter.work += words // 2
    return False
