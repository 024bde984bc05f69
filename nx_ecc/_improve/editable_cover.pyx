"""A family of cliques under edit, with what each member is worth. The state of every local search.

It holds the graph as a matrix of bits, so it suits some thousands of vertices.
"""

cimport cython
from libcpp.algorithm cimport sort

from .._core.bits cimport has, put, words_for
from .._core.meter cimport Meter, tick
from .._core.rows cimport RowsBuilder, length, row


cdef inline word_t pair_key(node_t a, node_t b) noexcept nogil:
    return <word_t>max(a, b) << 32 | <word_t>min(a, b)


@cython.final
cdef class EditableCover:
    def __init__(self, Rows graph, const flag_t[::1] required, Rows cover, node_t weight, Meter meter):
        cdef node_t u, c, i, last_word
        cdef offset_t e, at
        if graph.total > MAX_NODES:
            raise OverflowError("the graph is too large for local search in one piece")
        self.count, self.words = graph.count, words_for(graph.count)
        with nogil:
            self.adjacent.resize(self.count * self.words)
            self.edges_before.resize(self.count * self.words)
            self.edges.resize(graph.total)
            self.hole_of.resize(graph.total)
            self.cliques_of.resize(self.count)
            self.memberships_of.resize(self.count)
            for u in range(self.count):
                last_word = -1
                for e in range(graph.start[u], graph.start[u + 1]):
                    i = graph.items[e]
                    at = u * self.words + (i >> 6)
                    if i >> 6 != last_word:
                        self.edges_before[at] = <node_t>e - popcount(self.adjacent[at])
                        last_word = i >> 6
                    self.adjacent[at] |= bit(i)
                    put(&self.adjacent[i * self.words], u)
                    self.edges[e] = Edge(0, 0 if required[e] else 2, weight)
                    if required[e]:
                        self.hole_of[e] = <node_t>self.holes.size()
                        self.holes.push_back(Hole(<node_t>e, u, i))
                tick(meter, 8 * length(graph, u) + self.words // 2)
            for c in range(cover.count):
                self.new_clique()
                self.members[c].reserve(length(cover, c) + 1)
                for i in range(length(cover, c)):
                    self.add(c, row(cover, c)[i])
                tick(meter, self.work)
                self.work = 0
            self.save()

    cdef node_t new_clique(self) except -1 nogil:
        self.members.resize(self.members.size() + 1)
        self.saved.resize(self.members.size())
        self.loss.push_back(0)
        self.is_changed.push_back(0)
        return <node_t>self.members.size() - 1

    cdef node_t add(self, node_t clique, node_t v) except -1 nogil:
        """Add v, which must be adjacent to all members. Gives its membership."""
        cdef node_t membership, e
        cdef offset_t gained = 0
        cdef Member other
        cdef Edge* edge
        cdef Membership* memberships
        cdef Hole last
        if self.free_memberships.empty():
            self.free_memberships.push_back(<node_t>self.memberships.size())
            self.memberships.resize(self.memberships.size() + 1)
        membership, memberships = self.free_memberships.back(), self.memberships.data()
        self.free_memberships.pop_back()
        for other in self.members[clique]:
            e = edge_between(self, v, other.vertex)
            edge = &self.edges[e]
            if edge.uses == 0:
                gained += edge.weight
                memberships[other.membership].loss += edge.weight
                last = self.holes[self.hole_of[e]] = self.holes.back()
                self.hole_of[last.edge] = self.hole_of[e]
                self.holes.pop_back()
            elif edge.uses == 1:
                charge(self, edge.holders, -edge.weight)
            edge.uses += 1
            edge.holders ^= pair_key(membership, other.membership)
        memberships[membership] = Membership(gained, clique, <node_t>self.cliques_of[v].size())
        self.loss[clique] += gained
        self.cliques_of[v].push_back(clique)
        self.memberships_of[v].push_back(membership)
        self.members[clique].push_back(Member(v, membership))
        self.assignments += 1
        note_change(self, clique)
        return membership

    cdef int remove(self, node_t clique, node_t position) except -1 nogil:
        """Remove the member at this position; the last one moves into it."""
        cdef Member gone = self.members[clique][position], other
        cdef Membership* memberships = self.memberships.data()
        cdef node_t e, v = gone.vertex, at = memberships[gone.membership].at
        cdef Edge* edge
        self.members[clique][position] = self.members[clique].back()
        self.members[clique].pop_back()
        for other in self.members[clique]:
            e = edge_between(self, v, other.vertex)
            edge = &self.edges[e]
            edge.uses -= 1
            edge.holders ^= pair_key(gone.membership, other.membership)
            if edge.uses == 0:
                memberships[other.membership].loss -= edge.weight
                self.hole_of[e] = <node_t>self.holes.size()
                self.holes.push_back(Hole(e, v, other.vertex))
            elif edge.uses == 1:
                charge(self, edge.holders, edge.weight)
        self.loss[clique] -= memberships[gone.membership].loss
        self.cliques_of[v][at] = self.cliques_of[v].back()
        self.memberships_of[v][at] = self.memberships_of[v].back()
        memberships[self.memberships_of[v][at]].at = at
        self.cliques_of[v].pop_back()
        self.memberships_of[v].pop_back()
        self.free_memberships.push_back(gone.membership)
        self.assignments -= 1
        return note_change(self, clique)

    cdef int clear(self, node_t clique) except -1 nogil:
        while not self.members[clique].empty():
            self.remove(clique, <node_t>self.members[clique].size() - 1)
        return 0

    cdef int place_edge(self, node_t clique, node_t u, node_t v) except -1 nogil:
        """Put both ends of an edge in the clique, evicting the members that are not adjacent to both."""
        cdef node_t position = <node_t>self.members[clique].size(), w
        cdef bint has_u = False, has_v = False
        while position:
            position -= 1
            w = self.members[clique][position].vertex
            if w == u or w == v:
                has_u, has_v = has_u or w == u, has_v or w == v
            elif not (has(adjacent_to(self, u), w) and has(adjacent_to(self, v), w)):
                self.remove(clique, position)
        if not has_u:
            self.add(clique, u)
        if not has_v:
            self.add(clique, v)
        return 0

    cdef int save(self) except -1 nogil:
        """Remember the cliques, and each hole as one more, in time proportional to what changed."""
        cdef node_t clique
        self.saved_holes.assign(self.holes.begin(), self.holes.end())
        for clique in self.changed:
            self.saved[clique].assign(self.members[clique].begin(), self.members[clique].end())
            self.is_changed[clique] = 0
        self.changed.clear()
        return 0

    cpdef Rows saved_cliques(self):
        cdef RowsBuilder built = RowsBuilder()
        cdef size_t clique, i, size
        cdef node_t* out
        cdef Hole hole
        with nogil:
            for hole in self.saved_holes:
                out = built.reserve(2)
                out[0], out[1] = min(hole.u, hole.v), max(hole.u, hole.v)
                built.commit(2)
            for clique in range(self.saved.size()):
                size = self.saved[clique].size()
                if size > 1:
                    out = built.reserve(size)
                    for i in range(size):
                        out[i] = self.saved[clique][i].vertex
                    sort(out, out + size)
                    built.commit(size)
        return built.finish()


cdef inline void charge(EditableCover state, word_t holders, node_t weight) noexcept nogil:
    """Change what the only clique on an edge, and its two memberships, stand to lose."""
    state.memberships[holders >> 32].loss += weight
    state.memberships[<node_t>holders].loss += weight
    state.loss[state.memberships[<node_t>holders].clique] += weight


cdef inline int note_change(EditableCover state, node_t clique) except -1 nogil:
    state.work += 16 + 8 * state.members[clique].size()
    if not state.is_changed[clique]:
        state.changed.push_back(clique)
        state.is_changed[clique] = 1
    return 0
