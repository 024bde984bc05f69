# When a kernel's arrays outgrow the processor's cache. Below that, looking ahead only costs.
from .typedefs cimport offset_t

cdef enum:
    BATCH = 1024  # scattered writes that are gathered first, so that their cache misses overlap
    AHEAD = 32    # how many of them lie between a prefetch and its use


cdef inline bint vertices_miss_cache(offset_t count) noexcept nogil:
    """For arrays with an entry a vertex."""
    return count > 50_000


cdef inline bint edges_miss_cache(offset_t count) noexcept nogil:
    """For arrays with an entry an edge."""
    return count > 300_000
