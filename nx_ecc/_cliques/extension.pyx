"""Grows each clique, lowest vertex first, until it is maximal."""

from libcpp.vector cimport vector

from .._core.rows import concatenate
from .._graph.bit_matrix import adjacency_matrix, fits
from .._graph.edges import lower_neighbours

from .._core.bits cimport intersect, lowest_bit
from .._core.meter cimport Meter, tick
from .._core.rows cimport Rows, RowsBuilder, length, row, sort_unique
from .._core.typedefs cimport node_t, offset_t, word_t
from .common_neighbours cimport CommonNeighbours


def extended(Rows graph, Rows cliques, run):
    if fits(graph):
        task, adjacency = _with_matrix, (adjacency_matrix(graph, 0, run),)
    else:
        task, adjacency = _with_lists, (graph, lower_neighbours(graph, run))
    return concatenate(run.split(task, cliques.count, 4 * cliques.total, cliques, *adjacency))


def _with_lists(node_t first, node_t end, Meter meter, Rows cliques, Rows graph, Rows lower):
    cdef CommonNeighbours common = CommonNeighbours(graph, lower, meter)
    cdef RowsBuilder built = RowsBuilder()
    cdef vector[node_t] members, scratch
    cdef node_t c, i, kept, size
    with nogil:
        for c in range(first, end):
            size, kept = length(cliques, c), 0
            members.assign(row(cliques, c), row(cliques, c + 1))
            common.find(members.data(), size)
            for i in range(<node_t>common.found.size()):
                if i - kept == size or common.found[i] != members[i - kept]:
                    common.found[kept] = common.found[i]
                    kept += 1
            common.found.resize(kept)
            while not common.found.empty():
                members.push_back(common.found[0])
                common.narrow(common.found, members.back(), False)
            built.append(members.data(), sort_unique(members.data(), members.size(), scratch))
    return built.finish()


def _with_matrix(node_t first, node_t end, Meter meter, Rows cliques, const word_t[:, ::1] adjacent):
    cdef RowsBuilder built = RowsBuilder()
    cdef vector[node_t] members, scratch
    cdef vector[word_t] room
    cdef offset_t w, words = adjacent.shape[1]
    cdef node_t c, v
    with nogil:
        for c in range(first, end):
            members.assign(row(cliques, c), row(cliques, c + 1))
            if members.empty():
                members.push_back(0)
            room.assign(words, ~(<word_t>0))
            for v in members:
                intersect(room.data(), room.data(), &adjacent[v, 0], words)
            for w in range(words):
                while room[w]:
                    members.push_back(64 * w + lowest_bit(room[w]))
                    intersect(&room[w], &room[w], &adjacent[members.back(), w], words - w)
            built.append(members.data(), sort_unique(members.data(), members.size(), scratch))
            tick(meter, members.size() * (8 + words // 4))
    return built.finish()
