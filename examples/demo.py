"""Cover the co-appearances in Les Misérables, and print the largest groups."""

import networkx as nx

import nx_ecc

G = nx.les_miserables_graph()
cover = nx_ecc.greedy_clique_cover(G)
nx_ecc.check_clique_cover(G, cover)

print(f"Les Misérables: {len(G)} characters, {G.number_of_edges()} pairs that appear together")
print(cover)
for clique in sorted(cover, key=len, reverse=True)[:8]:
    print(" ", ", ".join(clique))
