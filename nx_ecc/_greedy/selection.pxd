# Which of several cliques takes an edge. Every greedy kernel asks here, so that they agree.
from .._core.bits cimport mix
from .._core.typedefs cimport MAX_NODES, node_t, offset_t, word_t

# In the order of `SELECTIONS` in framework.py.
cdef enum Rule:
    LARGEST
    SMALLEST
    EARLIEST
    RANDOM

cdef struct Selection:
    Rule rule
    word_t seed
    offset_t step  # how many uncovered edges have been met


cdef inline word_t preference(const Selection* selection, node_t clique, node_t size) noexcept nogil:
    """The clique with the least value wins. The low half makes that the earliest on a tie."""
    cdef word_t merit = 0
    if selection.rule == LARGEST:
        return <word_t>(MAX_NODES - size) << 32 | <word_t>clique
    if selection.rule == SMALLEST:
        merit = size
    elif selection.rule == RANDOM:
        merit = mix(mix(selection.seed + selection.step) + clique) >> 33
    return merit << 32 | <word_t>clique
