"""Slow, obvious versions of what the package does. Nothing here imports it."""

from collections import Counter
from functools import cache
from itertools import combinations


def pairs_of(clique):
    return {frozenset(pair) for pair in combinations(clique, 2)}


def edge_set(edges):
    return {frozenset(edge[:2]) for edge in edges if edge[0] != edge[1]}


def assert_cover(G, cover, edges=None):
    covered = set()
    for clique in cover:
        assert len(set(clique)) == len(clique) > 0
        assert all(v in G for v in clique)
        covered |= pairs_of(clique)
    present = edge_set(G.edges)
    assert covered <= present
    assert (present if edges is None else edge_set(edges)) <= covered


def is_minimal(G, cover, edges=None):
    cover = list(cover)
    return len(prune(G, cover, edges)) == len(cover)


def is_candidate(G, clique, x):
    return all(v == x or G.has_edge(v, x) for v in clique)


def edges_by_vertex(G, order):
    rank = {v: i for i, v in enumerate(order)}
    return [(x, y) for x in order for y in sorted(G[x], key=rank.get) if rank[y] > rank[x]]


def algorithm_1(G, edge_order, select="largest", edges=None):
    """The cliques, and the paper's CCS_max and CCS_tsi."""
    pick = {
        "largest": lambda shared: max(shared, key=len),
        "smallest": lambda shared: min(shared, key=len),
        "earliest": lambda shared: shared[0],
    }[select]
    required = edge_set(G.edges if edges is None else edges)
    cover, ccs_max, ccs_tsi = [], 0, 0
    for x, y in edge_order:
        if frozenset((x, y)) not in required or any(x in c and y in c for c in cover):
            continue
        shared = [c for c in cover if is_candidate(G, c, x) and is_candidate(G, c, y)]
        if shared:
            pick(shared).update((x, y))
        else:
            cover.append({x, y})
        ccs_tsi += len(shared)
        ccs_max = max(ccs_max, sum(is_candidate(G, c, z) for c in cover for z in G))
    return cover, ccs_max, ccs_tsi


def kellerman(G, order):
    cover = []
    for i, v in enumerate(order):
        earlier = set(G[v]) & set(order[:i])
        left = set(earlier)
        if not earlier:
            cover.append({v})
        for clique in cover:
            if left and clique <= earlier:
                left -= clique
                clique.add(v)
        while left:
            overlap = max((clique & left for clique in cover), key=len)
            cover.append(overlap | {v})
            left -= overlap
    return cover


def prune(G, cover, edges=None):
    """Algorithm 2."""
    uses = dict.fromkeys(edge_set(G.edges if edges is None else edges), 0)
    for clique in cover:
        for pair in pairs_of(clique) & uses.keys():
            uses[pair] += 1
    kept = []
    for clique in cover:
        own = pairs_of(clique) & uses.keys()
        if any(uses[pair] == 1 for pair in own):
            kept.append(clique)
        else:
            for pair in own:
                uses[pair] -= 1
    return kept


def all_cliques(G):
    """Every non-empty clique, as a frozenset."""
    cliques = [frozenset()]
    for v in G:
        cliques += [c | {v} for c in cliques if all(G.has_edge(u, v) for u in c)]
    return cliques[1:]


def cheapest_cover(needs, options):
    """The least total cost of (cost, set) options that together hold every need."""
    holding = {need: [o for o in options if need in o[1]] for need in needs}
    order = sorted(needs, key=lambda need: len(holding[need]))

    @cache
    def cost(left):
        need = next((need for need in order if need in left), None)
        return 0 if need is None else min(price + cost(left - held) for price, held in holding[need])

    return cost(frozenset(needs))


def needs_of(G, edges, singletons):
    return edge_set(G.edges if edges is None else edges) | {frozenset([v]) for v in G if singletons}


def holds(clique):
    return pairs_of(clique) | {frozenset([v]) for v in clique}


def minimum(G, edges=None, singletons=False):
    cliques = all_cliques(G)
    maximal = [c for c in cliques if not any(v not in c and is_candidate(G, c, v) for v in G)]
    return cheapest_cover(needs_of(G, edges, singletons), [(1, holds(c)) for c in maximal])


def fewest_assignments(G, edges=None, singletons=False):
    return cheapest_cover(needs_of(G, edges, singletons), [(len(c), holds(c)) for c in all_cliques(G)])


def fewest_cliques_then_assignments(G):
    """With singletons: the minimum, and the fewest assignments of a cover of that size."""
    scale = len(G) ** 3  # One clique costs more than all assignments together.
    options = [(scale + len(c), holds(c)) for c in all_cliques(G)]
    return divmod(cheapest_cover(needs_of(G, None, True), options), scale)


def assert_obeys(G, cover, edges=None, max_size=None, disjoint=False):
    assert_cover(G, cover, edges)
    assert all(len(clique) <= (max_size or len(G)) for clique in cover)
    required = edge_set(G.edges if edges is None else edges)
    assert not disjoint or sum(len(pairs_of(clique) & required) for clique in cover) == len(required)


def minimum_under_rules(G, edges=None, singletons=False, max_size=None, disjoint=False):
    required = frozenset(edge_set(G.edges if edges is None else edges))
    cliques = [c for c in all_cliques(G) if len(c) <= (max_size or len(G))]
    sets = [(pairs_of(c) & required, {frozenset([v]) for v in c}) for c in cliques]

    @cache
    def fewest(left):
        if not left:
            return 0
        item = max(left, key=lambda item: (len(item), sorted(item)))
        fitting = [pairs | nodes for pairs, nodes in sets if not disjoint or pairs <= left]
        return 1 + min(fewest(left - held) for held in fitting if item in held)

    return fewest(required | {frozenset([v]) for v in G if singletons})


def gain(G, order, edges=None):
    """The clique-at-a-time construction, unpruned. The earliest in `order` wins a tie."""
    uncovered, cover = edge_set(G.edges if edges is None else edges), []

    def open_edges(v, others):
        return sum(frozenset((v, z)) in uncovered for z in others)

    for seed in order:
        while open_edges(seed, G[seed]):
            clique = {seed}
            while room := [v for v in order if v not in clique and is_candidate(G, clique, v)]:
                best = max(room, key=lambda v: (open_edges(v, clique), open_edges(v, room)))
                if not open_edges(best, [*clique, *room]):
                    break
                clique.add(best)
            cover.append(clique)
            uncovered -= pairs_of(clique)
    return cover


def trim(G, cover, edges=None, singletons=False):
    required, cover = edge_set(G.edges if edges is None else edges), [set(clique) for clique in cover]
    uses = Counter(pair for clique in cover for pair in pairs_of(clique))
    for clique in cover:
        before = pairs_of(clique)
        kept = set().union(*(pair for pair in before & required if uses[pair] == 1))
        clique &= kept | {v for v in clique if singletons and sum(v in other for other in cover) == 1}
        uses.subtract(before - pairs_of(clique))
    return [clique for clique in cover if clique]


def extend(G, cover):
    cover = [set(clique) for clique in cover]
    for clique in cover:
        for v in G:
            if is_candidate(G, clique, v):
                clique.add(v)
    return cover
