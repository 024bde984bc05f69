"""Pickles of ``cover.nodes`` and ``CSRGraph.nodes`` name this module, so it must stay."""

from ._graph.nodes import Nodes

__all__ = ["Nodes"]
