"""Drops the cliques, or the members, that a cover can do without."""

from .._core.rows import Rows
from .._core.run import Run
from .._graph.instance import Instance
from .coverage import Coverage


def pruned(instance: Instance, cliques: Rows, run: Run) -> Rows:
    return cliques.take(Coverage(*instance, cliques, run).prune(), run)


def trimmed(instance: Instance, cliques: Rows, run: Run) -> Rows:
    return Coverage(*instance, cliques, run).trim()
