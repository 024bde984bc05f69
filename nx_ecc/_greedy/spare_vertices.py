"""Puts vertices that have no required edge into cliques, which breaks no rule of overlap."""

from collections import defaultdict

import numpy as np

from .._core.arrays import Vertices, listed_rows, row_of
from .._core.rows import Rows
from .._core.run import Run
from .._graph.edges import lower_neighbours


def with_spare_vertices(graph: Rows, cover: Rows, spare: Vertices, cap: int, run: Run) -> Rows:
    """Each that is in no clique joins the first that admits it, or else founds one."""
    lower, cliques = lower_neighbours(graph, run), [row_of(cover, c).tolist() for c in range(len(cover))]
    led_by: defaultdict[int, list[list[int]]] = defaultdict(list)
    for clique in cliques:
        led_by[clique[0]].append(clique)
    for v in np.setdiff1d(spare, cover.indices).tolist():
        neighbours = [*row_of(lower, v).tolist(), *row_of(graph, v).tolist()]
        adjacent, near = set(neighbours), (clique for u in neighbours for clique in led_by.get(u, ()))
        if (home := next((c for c in near if len(c) < cap and adjacent.issuperset(c)), None)) is None:
            cliques.append(home := [])
            led_by[v].append(home)
        home.append(v)
    return listed_rows(cliques).sort(run)
