"""The package's exceptions."""

import networkx as nx


class InputError(nx.NetworkXError, ValueError):
    """An argument does not fit the graph, or the data is malformed."""
