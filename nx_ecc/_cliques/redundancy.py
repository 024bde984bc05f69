"""Drops the cliques, or the members, that a cover can do without."""

from .._core.rows import Rows
from .._core.run import Run
from .._graph.instance import Instance
from .coverage import Coverage
from .trimming import trim


def pruned(instance: Instance, cliques: Rows, run: Run) -> Rows:
    return cliques.take(Coverage(*instance, cliques, run).prune(), run)


def trimmed(instance: Instance, cliques: Rows, run: Run, every_vertex: bool = False) -> Rows:
    return trim(*instance, cliques, every_vertex, run)
