"""The memory of the sweep's live cliques: records cut from slabs, and recycled."""

cimport cython

from .._core.rows cimport Block

cdef enum:
    MAX_SLAB = 1 << 23


@cython.final
cdef class Pool:
    def __cinit__(self):
        self.slabs, self.slab_size = [], 4096

    cdef Live* take(self, offset_t count) except NULL nogil:
        cdef int size_class = 1
        cdef offset_t size = 64
        cdef Live* live
        while size < <offset_t>(sizeof(Live) + count * sizeof(uint32_t)):
            size_class, size = size_class + 1, 2 * size
        live = self.spare[size_class]
        if live != NULL:
            self.spare[size_class] = live.next
            return live
        live = <Live*>self.cut(size)
        live.size_class = size_class
        return live

    cdef char* cut(self, offset_t size) except NULL nogil:
        """Whole cache lines, which last as long as the pool."""
        size = (size + 63) & -64
        if self.room < size:
            with gil:
                self.add_slab(size)
        self.fresh, self.room = self.fresh + size, self.room - size
        return self.fresh - size

    cdef int add_slab(self, offset_t size) except -1:
        cdef Block slab = Block()
        self.slab_size = min(4 * self.slab_size, <offset_t>MAX_SLAB)
        self.room = max(size, self.slab_size)
        slab.resize(self.room + 128)  # for alignment, and for `collect` to read past the end
        self.slabs.append(slab)
        self.fresh = slab.data + (-<size_t>slab.data & 63)  # one cache line a small record
        return 0
