"""Seeded, well-formed tables of each kind that is read, with what each holds."""

import csv
import io
from collections.abc import Callable
from itertools import combinations
from typing import Any, NamedTuple

import networkx as nx
import reference
from graph_files import edges_of, file_of
from p_tables import sharing

import nx_ecc

NAMES = [
    "Ada",
    "Bo",
    "Cy",
    "Di",
    "Ed",
    "Flo",
    "Gus",
    "Hal",
    "Ivy",
    "Jo",
    "Kim",
    "Lu",
    "Max",
    "Ned",
    "Oz",
    "Pia",
    "Quin",
    "Rex",
    "Sal",
    "Tam",
]
DOSES = ["ctrl", "low", "mid", "high", "top", "extra"]


class Table(NamedTuple):
    rows: list[list[str]]
    right: Any
    read: Callable[[str], Any]
    has_header: bool = False
    has_index: bool = False  # a first column of row numbers or row names
    # Columns in which any other name makes another valid file; None for all, which makes the rows open-ended.
    free_names: tuple[int, ...] | None = ()
    separator: str = ","


def text_of(rows, separator):
    csv.writer(text := io.StringIO(), delimiter=separator, lineterminator="\n").writerows(rows)
    return text.getvalue()


def as_text(rows):
    return [list(map(str, row)) for row in rows]


def some_nodes(rng):
    count = rng.randint(5, 14)
    return rng.sample(NAMES if rng.random() < 0.5 else range(1, 60), count)


def some_graph(rng):
    """Connected, and far from complete."""
    nodes = some_nodes(rng)
    G = nx.gnm_random_graph(len(nodes), len(nodes), rng)
    G.add_edges_from((v, rng.randrange(v)) for v in range(1, len(nodes)))
    return nx.relabel_nodes(G, dict(enumerate(nodes))) if nx.density(G) < 0.8 else some_graph(rng)


def some_groups(rng):
    nodes = some_nodes(rng)
    return [
        rng.sample(nodes, size) for size in (2, 4, *(rng.randint(2, 4) for _ in range(rng.randint(2, 6))))
    ]


def named(edges):
    return reference.edge_set((str(u), str(v)) for u, v in edges)


def read_edges(text, **options):
    return named(edges_of(nx_ecc.read_graph(file_of(text), **options)))


def read_grouped(text, name=None, **options):
    return named(edges_of(nx_ecc.read_groups(file_of(text, name), **options)))


def read_cliques(text):
    return [set(map(str, clique)) for clique in nx_ecc.read_cover(file_of(text, "cover.csv"))]


def read_letters(text):
    return sharing(nx_ecc.compact_letter_display(file_of(text)))


def indexed(header, rows):
    return [["", *header], *([i, *row] for i, row in enumerate(rows))]


def edge_table(rng):
    G, header = some_graph(rng), rng.choice([["source", "target"], ["gene_a", "gene_b"], ["from", "to"]])
    rows, has_index = [[u, v, round(rng.random(), 3)] for u, v in G.edges], rng.random() < 0.5
    rows = indexed([*header, "weight"], rows) if has_index else [[*header, "weight"], *rows]
    columns = (1, 2) if has_index else (0, 1)
    return Table(as_text(rows), named(G.edges), read_edges, True, has_index, columns, rng.choice(",;\t"))


def bare_edges(rng):
    G = some_graph(rng)
    return Table(
        as_text(G.edges), named(G.edges), read_edges, free_names=(0, 1), separator=rng.choice(", \t")
    )


def thresholded_edges(rng):
    G = some_graph(rng)
    rows = [[u, v, round(rng.random(), 3)] for u, v in G.edges]
    heavy = named(row[:2] for row in rows if row[2] >= 0.4)
    rows = as_text(indexed(["source", "target", "score"], rows))
    return Table(rows, heavy, lambda text: read_edges(text, threshold=0.4), True, True, (1, 2))


def matrix_rows(G, rng):
    weight = rng.choice([lambda: 1, lambda: rng.randint(1, 9), lambda: round(rng.uniform(0.1, 1), 2)])
    nx.set_edge_attributes(G, {edge: weight() for edge in G.edges}, "w")
    return [[G[u][v]["w"] if v in G[u] else 0 for v in G] for u in G]


def named_matrix(rng):
    G = some_graph(rng)
    rows = [[rng.choice(["", "name"]), *G], *([u, *row] for u, row in zip(G, matrix_rows(G, rng)))]
    return Table(as_text(rows), named(G.edges), read_edges, True, True, separator=rng.choice(",;\t"))


def bare_matrix(rng):
    G = nx.convert_node_labels_to_integers(some_graph(rng))
    return Table(as_text(matrix_rows(G, rng)), named(G.edges), read_edges, separator=rng.choice(", "))


def adjacency_list(rng):
    G = some_graph(rng)
    return Table(as_text([u, *G[u]] for u in G), named(G.edges), read_edges, free_names=None)


def edges_within(groups):
    return named(pair for group in groups for pair in combinations(group, 2))


def group_lines(rng):
    groups = some_groups(rng)
    return Table(
        as_text(groups), edges_within(groups), read_grouped, free_names=None, separator=rng.choice(", \t")
    )


def memberships(rng):
    groups = some_groups(rng)
    rows = indexed(["paper", "author"], [[f"p{i}", v] for i, group in enumerate(groups) for v in group])

    def read(text):
        return read_grouped(text, columns=("paper", "author"))

    return Table(as_text(rows), edges_within(groups), read, True, True, (1, 2))


def lists_in_cells(rng):
    groups, mark = some_groups(rng), rng.choice(["; ", "|"])
    rows = [[f"p{i}", 2000 + i, mark.join(map(str, group))] for i, group in enumerate(groups)]
    return Table(
        as_text(indexed(["paper", "year", "authors"], rows)),
        edges_within(groups),
        read_grouped,
        True,
        True,
        (3,),
    )


def gene_sets(rng):
    groups = some_groups(rng)
    rows = as_text([f"SET_{i}", "na", *group] for i, group in enumerate(groups))
    return Table(
        rows, edges_within(groups), lambda text: read_grouped(text, "s.gmt"), free_names=None, separator="\t"
    )


def cover_frame(rng):
    groups = some_groups(rng)
    rows = indexed(["clique", "node"], [[i, v] for i, group in enumerate(groups) for v in group])
    return Table(as_text(rows), [set(map(str, group)) for group in groups], read_cliques, True, True, (2,))


def cover_rows(rng):
    groups = some_groups(rng)
    return Table(as_text(groups), [set(map(str, group)) for group in groups], read_cliques, free_names=None)


def some_p_values(rng):
    """For groups on a line, which differ if they are far apart. Also the groups that share each letter."""
    groups, reach = DOSES[: rng.randint(4, 6)], rng.randint(1, 2)
    p = {
        (a, b): round(rng.uniform(0.06, 0.9) if j - i <= reach else rng.uniform(0.001, 0.04), 4)
        for (i, a), (j, b) in combinations(enumerate(groups), 2)
    }
    return groups, p, sharing(nx_ecc.compact_letter_display(p))


def p_pairs(rng):
    _, p, right = some_p_values(rng)
    rows = [[a, b, round(rng.uniform(1, 5), 2), value] for (a, b), value in p.items()]
    return Table(
        as_text(indexed(["group1", "group2", "diff", "p.adj"], rows)), right, read_letters, True, True
    )


def p_contrasts(rng):
    _, p, right = some_p_values(rng)
    rows = [[f"{a} - {b}", round(rng.uniform(1, 5), 2), value] for (a, b), value in p.items()]
    return Table(as_text(indexed(["contrast", "estimate", "p.value"], rows)), right, read_letters, True, True)


def p_matrix(rng):
    groups, p, right = some_p_values(rng)
    rows = [["", *groups], *([a, *(p.get((a, b)) or p.get((b, a), 1) for b in groups)] for a in groups)]
    return Table(as_text(rows), right, read_letters, True, True, separator=rng.choice(",\t"))


def means(rng):
    groups, p, _ = some_p_values(rng)
    right = {group: round(rng.uniform(1, 20), 2) for group in groups}
    rows = indexed(
        ["dose", "mean", "sd", "n"], [[g, mean, round(rng.random(), 2), 6] for g, mean in right.items()]
    )

    def read(text):
        return nx_ecc.compact_letter_display(p, means=file_of(text)).to_frame()["mean"].to_dict()

    return Table(as_text(rows), right, read, True, True)


KINDS = [
    *(edge_table, bare_edges, thresholded_edges, named_matrix, bare_matrix, adjacency_list),
    *(group_lines, memberships, lists_in_cells, gene_sets, cover_frame, cover_rows),
    *(p_pairs, p_contrasts, p_matrix, means),
]
