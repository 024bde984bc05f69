"""Cover the edges of a graph with few cliques.

Start with `greedy_clique_cover`, `minimum_clique_cover` or `compact_letter_display`. Beside the
errors that a function lists, it may raise `MemoryError`, or `OverflowError` for over 2³¹ - 2 nodes
or cliques. Every example takes these two imports for granted:

>>> import networkx as nx
>>> import nx_ecc
>>> len(nx_ecc.greedy_clique_cover(nx.karate_club_graph()))
35
"""

from importlib import import_module as _import_module
from typing import TYPE_CHECKING

__version__ = "0.2.0"

try:
    from ._core import meter as _meter  # noqa: F401
except ImportError as error:
    raise ImportError(
        "nx_ecc's compiled kernels are missing, as in a checkout that has not been built. Run "
        "`make build` in the checkout and use its .venv, or `pip install .` and start Python elsewhere."
    ) from error

from .cover import CliqueCover
from .editing import extend_cover, prune_cover, trim_cover
from .errors import InputError, TimeLimitExceeded
from .graph import CSRGraph
from .greedy import greedy_clique_cover
from .groups import GroupGraph
from .progress import Progress
from .structure import (
    candidate_clique_sets,
    degeneracy,
    degeneracy_ordering,
    maximal_cliques,
    trivial_cliques,
)
from .validation import check_clique_cover, is_clique_cover, is_minimal_clique_cover

# These load on first use, which keeps `import nx_ecc` quick.
_MODULE_OF = {
    "assignment_minimum_clique_cover": "assignment",
    "minimum_biclique_cover": "biclique",
    "BicliqueCover": "biclique_cover",
    "read_cover": "cover_files",
    "write_cover": "cover_files",
    "draw_clique_cover": "drawing",
    "draw_letters": "drawing",
    "draw_membership_matrix": "drawing",
    "bounded_clique_cover": "exact",
    "intersection_number": "exact",
    "minimum_clique_cover": "exact",
    "LetterDisplay": "letter_display",
    "compact_letter_display": "letters",
    "compact_letter_displays": "letters",
    "read_graph": "reading",
    "read_groups": "reading",
}

if TYPE_CHECKING:
    from .assignment import assignment_minimum_clique_cover
    from .biclique import minimum_biclique_cover
    from .biclique_cover import BicliqueCover
    from .cover_files import read_cover, write_cover
    from .drawing import draw_clique_cover, draw_letters, draw_membership_matrix
    from .exact import bounded_clique_cover, intersection_number, minimum_clique_cover
    from .letter_display import LetterDisplay
    from .letters import compact_letter_display, compact_letter_displays
    from .reading import read_graph, read_groups
else:

    def __getattr__(name: str) -> object:
        if name == "distributed":  # not among the names, since it needs Dask
            return _import_module(".distributed", __name__)
        if name not in _MODULE_OF:
            raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
        globals()[name] = getattr(_import_module(f".{_MODULE_OF[name]}", __name__), name)
        return globals()[name]

    def __dir__() -> list[str]:
        """Tab completion shows the API alone. The public modules can still be imported."""
        return sorted({*__all__, "distributed", *(name for name in globals() if name.startswith("__"))})


__all__ = [
    "BicliqueCover",
    "CSRGraph",
    "CliqueCover",
    "GroupGraph",
    "InputError",
    "LetterDisplay",
    "Progress",
    "TimeLimitExceeded",
    "assignment_minimum_clique_cover",
    "bounded_clique_cover",
    "candidate_clique_sets",
    "check_clique_cover",
    "compact_letter_display",
    "compact_letter_displays",
    "degeneracy",
    "degeneracy_ordering",
    "draw_clique_cover",
    "draw_letters",
    "draw_membership_matrix",
    "extend_cover",
    "greedy_clique_cover",
    "intersection_number",
    "is_clique_cover",
    "is_minimal_clique_cover",
    "maximal_cliques",
    "minimum_biclique_cover",
    "minimum_clique_cover",
    "prune_cover",
    "read_cover",
    "read_graph",
    "read_groups",
    "trim_cover",
    "trivial_cliques",
    "write_cover",
]
