"""Passes that take each vertex out of all its cliques, and put it back into as few as they can find.

That changes only the vertex's own edges, so the cover stays valid. `Rejoining` chooses the cliques. Several
vertices choose at once, from the same cover, and their choices are then checked and applied in turn. So the
result does not depend on whether another thread helps.
"""

cimport cython
from libcpp.vector cimport vector

from .._graph.edges import lower_neighbours
from .._graph.instance import Instance

from .._core.bits cimport mix, pop_lowest, popcount
from .._core.crew cimport Crew
from .._core.meter cimport Meter, tick
from .._core.rows cimport Rows, RowsBuilder, edge_number
from .._core.sparse_bits cimport Word
from .._core.typedefs cimport flag_t, node_t, offset_t, word_t
from .packed_cover cimport PackedCover
from .rejoining cimport Rejoining

cdef enum:
    LANES = 4    # vertices that choose at once
    STRIDE = 32  # between their numbers. Close ones cost alike, but the closest want the same cliques.


@cython.final
cdef class Reinsertion:
    """The graph should be in degeneracy order. The number of cliques never rises."""

    cdef readonly offset_t passes  # finished
    cdef Rows graph
    cdef const flag_t[::1] required
    cdef PackedCover cover
    cdef list lanes                # of `Rejoining`
    cdef void* lane[LANES]         # the same, for use without the GIL
    cdef offset_t batch            # the next of this pass
    cdef word_t seed
    cdef vector[flag_t] is_chosen  # by clique; zero between uses

    def __init__(self, Rows graph, required, Rows cover, word_t seed, Meter meter, run):
        partners = Instance(graph, required).required_graph(run)
        lower = lower_neighbours(graph, run)
        lower_partners = lower if partners is graph else lower_neighbours(partners, run)
        self.graph, self.required, self.seed = graph, required, seed
        self.cover = PackedCover(cover, graph.count, meter)
        self.is_chosen.resize(cover.count)
        self.lanes = [Rejoining(self.cover, lower, graph, lower_partners, partners) for _ in range(LANES)]
        for i, lane in enumerate(self.lanes):
            self.lane[i] = <void*>lane

    @property
    def best(self):
        """The assignments of `cliques()`."""
        return self.cover.assignments

    def cliques(self):
        """Valid after an interrupt too."""
        cdef RowsBuilder built = RowsBuilder()
        cdef offset_t size
        cdef node_t* out
        cdef size_t c
        cdef Word word
        with nogil:
            for c in range(self.cover.members.size()):
                size = 0
                for word in self.cover.members[c]:
                    size += popcount(word.bits)
                out = built.reserve(size)
                for word in self.cover.members[c]:
                    while word.bits:
                        out[0], out = pop_lowest(&word.bits, word.position), out + 1
                if size:
                    built.commit(size)
        return built.finish()

    def run(self, offset_t work, offset_t goal, Crew crew, Meter meter):
        """Go on until this much work is spent, or the cover is down to `goal` assignments."""
        cdef offset_t end = meter.work + work, first, vertex
        cdef offset_t batches = STRIDE * ((<offset_t>self.graph.count - 1) // (LANES * STRIDE) + 1)
        cdef node_t i, count
        with nogil:
            while meter.work < end and self.cover.assignments > goal:
                first, count = self.batch // STRIDE * (LANES * STRIDE) + self.batch % STRIDE, 0
                for i in range(LANES):
                    vertex = first + i * STRIDE
                    if vertex < self.graph.count:
                        (<Rejoining>self.lane[i]).prepare(<node_t>vertex, mix(self.seed + vertex))
                        count += 1
                if count:
                    crew.share(choose_cliques, <void*>self, count, meter)
                work = 4
                for i in range(count):
                    work += self.apply(i)
                self.batch += 1
                if self.batch == batches:
                    self.batch, self.passes, self.seed = 0, self.passes + 1, mix(self.seed + 1)
                tick(meter, work)

    cdef offset_t apply(self, node_t index) except -1 nogil:
        """Move this lane's vertex, after a new choice if earlier lanes have spoilt it. Gives the work."""
        if (<Rejoining>self.lane[index]).has_moved and not self.is_still_valid(index):
            (<Rejoining>self.lane[index]).choose()
        if (<Rejoining>self.lane[index]).has_moved:
            self.cover.move((<Rejoining>self.lane[index]).vertex, (<Rejoining>self.lane[index]).chosen)
        return (<Rejoining>self.lane[index]).work

    cdef bint is_still_valid(self, node_t index) noexcept nogil:
        """Since the choice, only the vertices of earlier lanes have moved, and cliques of one have gone."""
        cdef vector[node_t]* chosen = &(<Rejoining>self.lane[index]).chosen
        cdef node_t v = (<Rejoining>self.lane[index]).vertex, i, c, other
        cdef bint is_valid = True, shares_clique
        cdef offset_t edge
        for c in chosen[0]:
            self.is_chosen[c] = 1
            is_valid &= not self.cover.members[c].empty()
        for i in range(index):
            other, shares_clique = (<Rejoining>self.lane[i]).vertex, False
            for c in self.cover.cliques_of[other]:
                shares_clique |= self.is_chosen[c]
            edge = edge_number(self.graph, v, other)
            is_valid &= edge >= 0 if shares_clique else edge < 0 or not self.required[edge]
        for c in chosen[0]:
            self.is_chosen[c] = 0
        return is_valid


cdef int choose_cliques(void* context, node_t index, Meter meter) except -1 nogil:
    return (<Rejoining>(<Reinsertion>context).lane[index]).choose()
