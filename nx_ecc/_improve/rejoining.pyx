"""Chooses the cliques of one vertex anew. It only reads the cover.

The candidates are the cliques that lie within the vertex's neighbourhood, and the chosen ones must hold each
neighbour whose edge is required. That is a small set cover problem. Each present clique in turn is exchanged
for a candidate that makes it needless, and at best others too.
"""

cimport cython
from libc.string cimport memcpy

from .._core.bits cimport bit, pop_lowest, prefetch, put, random_below, words_for
from .._core.rows cimport length, row
from .._core.sparse_bits cimport Word
from .._core.typedefs cimport MAX_NODES

cdef enum:
    UNKNOWN = -1
    NO_CANDIDATE = -2
    MOST_SCANNED = 256  # cliques of one neighbour. A hub would otherwise be read for each of its edges.
    MOST_COMPARED = 8   # candidates for one exchange
    LOOK_AHEAD = 6      # rivals between a prefetch and its use

cdef word_t NO_KEY = ~(<word_t>0)


@cython.final
cdef class Rejoining:
    """A neighbour is sole while just one chosen clique holds it. A place counts among the candidates."""

    def __init__(self, PackedCover cover, Rows lower, Rows graph, Rows lower_partners, Rows partners):
        """`partners` is the graph of the required edges, and each graph comes after its transpose."""
        self.cover, self.lower, self.graph = cover, lower, graph
        self.lower_partners, self.partners = lower_partners, partners
        self.neighbours.resize(graph.count)
        self.adjacent.resize(words_for(graph.count))
        self.held_once.resize(words_for(graph.count))
        self.place_of.assign(cover.members.size(), UNKNOWN)
        self.marks.resize(cover.members.size())
        self.rivals.resize(4 * MOST_SCANNED + 1)

    cdef void prepare(self, node_t vertex, word_t seed) noexcept nogil:
        self.vertex, self.random, self.work = vertex, seed, 0

    cdef int choose(self) except -1 nogil:
        cdef node_t own = <node_t>self.cover.cliques_of[self.vertex].size(), place, other, c
        self.has_moved = False
        if not own:
            return 0
        if self.partners is not self.graph:
            self.load(self.lower, 2)
            self.load(self.graph, 2)
        self.load(self.lower_partners, 0)
        self.load(self.partners, 0)
        self.neighbours[self.vertex].uses = 2
        self.candidates.clear()
        self.order.resize(own)
        for place in range(own):
            c = self.cover.cliques_of[self.vertex][place]
            self.candidates.push_back(Candidate(c, self.cover.sizes[c] - 1, 0, 0, True))
            self.known.push_back(c)
            # Leaving a clique of two saves both its memberships, so the vertex does not go back to one.
            self.place_of[c] = place if self.cover.sizes[c] > 2 else NO_CANDIDATE
            prefetch(self.cover.members[c].data())
            other = random_below(&self.random, place + 1)
            self.order[place] = self.order[other]
            self.order[other] = place
        self.count_own()

        for place in self.order:
            if not self.candidates[place].sole:
                self.set_chosen(place, False)
        for place in self.order:
            if self.candidates[place].is_chosen:
                self.try_to_replace(place)

        self.chosen.clear()
        for place in range(<node_t>self.candidates.size()):
            self.has_moved |= self.candidates[place].is_chosen != (place < own)
            if self.candidates[place].is_chosen:
                self.chosen.push_back(self.candidates[place].clique)
        for c in self.known:
            self.place_of[c] = UNKNOWN
        self.known.clear()
        self.unload(self.lower)
        self.unload(self.graph)
        self.work += 64
        return 0

    cdef void load(self, Rows rows, node_t uses) noexcept nogil:
        """Note the neighbours in the vertex's row."""
        cdef node_t i, u
        for i in range(length(rows, self.vertex)):
            u = row(rows, self.vertex)[i]
            put(self.adjacent.data(), u)
            self.neighbours[u] = Neighbour(uses, 0)
        self.work += 3 * length(rows, self.vertex)

    cdef void unload(self, Rows rows) noexcept nogil:
        cdef node_t i, w
        for i in range(length(rows, self.vertex)):
            w = row(rows, self.vertex)[i] >> 6
            self.adjacent[w] = self.held_once[w] = 0

    cdef int try_to_replace(self, node_t place) except -1 nogil:
        """By the candidate that frees the most, and then holds the most sole neighbours.

        An exchange of one for one is made too, since it lets later ones succeed.
        """
        cdef vector[Word]* members = self.cover.members.data()
        cdef const node_t* rivals = self.rivals.data()
        cdef node_t best = -1, compared = 0, last = self.find_rivals(place) - 1, i, other, holder
        cdef word_t score, best_score = 0
        for i in range(min(last + 1, <node_t>(2 * LOOK_AHEAD))):
            prefetch(members + rivals[i])
        for i in range(last + 1):
            prefetch(members + rivals[min(i + 2 * LOOK_AHEAD, last)])
            prefetch(members[rivals[min(i + LOOK_AHEAD, last)]].data())
            other = self.candidate_for(rivals[i])
            if other < 0 or self.candidates[other].is_chosen:
                continue
            self.find_freed(other)
            score = <word_t>self.freed.size() << 32 | self.touched.size()
            if not self.freed.empty() and score > best_score:
                best, best_score = other, score
            compared += 1
            if compared == MOST_COMPARED:
                break
        if best >= 0:
            self.find_freed(best)
            self.set_chosen(best, True)
            for holder in self.freed:  # Each that goes may make the next one needed again.
                if not self.candidates[holder].sole:
                    self.set_chosen(holder, False)
        return 0

    cdef node_t find_rivals(self, node_t place) noexcept nogil:
        """List the cliques that hold this one's two rarest sole neighbours. Gives how many.

        With one sole neighbour, or a second that is in very many cliques, they need only hold the first.
        """
        cdef vector[node_t]* cliques_of = self.cover.cliques_of.data()
        cdef word_t rarest = NO_KEY, second = NO_KEY, key
        cdef node_t* marks = self.marks.data()
        cdef const node_t* cliques
        cdef node_t* rivals = self.rivals.data()
        cdef node_t size, kept = 0, i, u, mark
        cdef Word word
        for word in self.cover.members[self.candidates[place].clique]:
            word.bits &= self.held_once[word.position]
            while word.bits:
                u = pop_lowest(&word.bits, word.position)
                key = <word_t>cliques_of[u].size() << 32 | u
                rarest, second = min(rarest, key), min(second, max(rarest, key))
        if rarest == NO_KEY:
            return 0
        size = min(<node_t>(rarest >> 32), <node_t>MOST_SCANNED)
        cliques = cliques_of[<node_t>rarest].data() + random_below(&self.random, (rarest >> 32) - size + 1)
        self.work += 32 + 4 * self.candidates[place].sole + size
        if second >> 32 > 4 * MOST_SCANNED:
            memcpy(rivals, cliques, size * sizeof(node_t))
            kept = size
        else:
            prefetch(cliques_of[<node_t>second].data())
            mark = self.mark = self.mark % MAX_NODES + 1
            for i in range(size):
                marks[cliques[i]] = mark
            cliques = cliques_of[<node_t>second].data()
            for i in range(<node_t>(second >> 32)):
                rivals[kept] = cliques[i]
                kept += marks[cliques[i]] == mark
            self.work += second >> 32
        return kept

    cdef void count_own(self) noexcept nogil:
        """Choose all candidates so far. It is as `set_chosen` for each, without its branch on each member."""
        cdef Neighbour* neighbours = self.neighbours.data()
        cdef node_t place, u
        cdef Word word
        for place in range(<node_t>self.candidates.size()):
            for word in self.cover.members[self.candidates[place].clique]:
                while word.bits:
                    u = pop_lowest(&word.bits, word.position)
                    neighbours[u].uses += 1
                    neighbours[u].holder ^= place
            self.work += 16 + 2 * self.candidates[place].others
        self.find_sole(self.lower_partners)
        self.find_sole(self.partners)

    cdef void find_sole(self, Rows rows) noexcept nogil:
        cdef node_t i, u
        for i in range(length(rows, self.vertex)):
            u = row(rows, self.vertex)[i]
            if self.neighbours[u].uses == 1:
                self.candidates[self.neighbours[u].holder].sole += 1
                put(self.held_once.data(), u)

    cdef node_t candidate_for(self, node_t clique) except -3 nogil:
        """Its place, or NO_CANDIDATE if it has a member that is no neighbour."""
        cdef const word_t* adjacent = self.adjacent.data()
        cdef const Word* words = self.cover.members[clique].data()
        cdef offset_t i = 0, size = self.cover.members[clique].size()
        if self.place_of[clique] == UNKNOWN:
            while i < size and not words[i].bits & ~adjacent[words[i].position]:
                i += 1
            self.known.push_back(clique)
            self.place_of[clique] = <node_t>self.candidates.size() if i == size else NO_CANDIDATE
            if i == size:
                self.candidates.push_back(Candidate(clique, self.cover.sizes[clique], 0, 0, False))
            self.work += 16 + i
        return self.place_of[clique]

    cdef void set_chosen(self, node_t place, bint is_chosen) noexcept nogil:
        cdef Candidate* candidates = self.candidates.data()
        cdef Neighbour* neighbours = self.neighbours.data()
        cdef Neighbour* neighbour
        cdef node_t change = 1 if is_chosen else -1, u, was_sole, is_sole, holder
        cdef word_t changed
        cdef Word word
        candidates[place].is_chosen = is_chosen
        for word in self.cover.members[candidates[place].clique]:
            changed = 0
            while word.bits:
                u = pop_lowest(&word.bits, word.position)
                neighbour = neighbours + u
                was_sole, is_sole = neighbour.uses == 1, neighbour.uses + change == 1
                if was_sole | is_sole:
                    holder = neighbour.holder if was_sole else neighbour.holder ^ place
                    candidates[holder].sole += is_sole - was_sole
                    changed |= bit(u)
                neighbour.uses += change
                neighbour.holder ^= place
            self.held_once[word.position] ^= changed
        self.work += 8 + 3 * candidates[place].others

    cdef int find_freed(self, node_t place) except -1 nogil:
        """List in `freed` the chosen cliques whose sole neighbours all lie in this candidate."""
        cdef Candidate* candidates = self.candidates.data()
        cdef const word_t* held_once = self.held_once.data()
        cdef node_t holder
        cdef word_t bits
        cdef Word word
        self.touched.clear()
        self.freed.clear()
        for word in self.cover.members[candidates[place].clique]:
            bits = word.bits & held_once[word.position]
            while bits:
                holder = self.neighbours[pop_lowest(&bits, word.position)].holder
                self.touched.push_back(holder)
                candidates[holder].hits += 1
                if candidates[holder].hits == candidates[holder].sole:
                    self.freed.push_back(holder)
        for holder in self.touched:
            candidates[holder].hits = 0
        self.work += self.cover.members[candidates[place].clique].size() + 4 * self.touched.size()
        return 0
