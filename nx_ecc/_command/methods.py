"""The modes of ``nx-ecc cover`` and the methods of each, as the help explains them."""

from .help_layout import table

# A test holds these to the functions' own methods. Importing those would load the solver at every start.
METHODS = {
    "greedy": {
        "auto": "takes the cliques that a minimum cover is sure to hold, covers the rest as ccsd does, "
        "then improves that; the only one here that proves a bound",
        "gain": "a clique at a time; for dense graphs without clusters",
        "basic": "puts each edge in a clique that fits, or in a new one; plain and slow",
        "ccsg": "the same, sped up by candidate clique sets (each node's cliques that fit); goes by degree, "
        "and drops needless cliques",
        "ccsd": "like ccsg, but goes by degeneracy order (sparsest nodes first) and drops none; for speed",
        "kellerman": "Kellerman's heuristic; for comparison",
        "ecc-rc": "the randomised method of Conte, Grossi and Marino; for comparison",
    },
    "minimum": {
        "auto": "local search, linear bounds, branch and bound, and the HiGHS solver",
        "cfpt": "an exhaustive search that places one edge at a time; for study",
        "mfpt": "an exhaustive search over maximal cliques; for study",
        "gfpt": "the earlier exhaustive search of Gramm et al.; for study",
    },
    "assignment-minimum": {
        "auto": "local search, a linear bound, branch and bound, and the HiGHS solver",
        "cfpt": "an exhaustive search that places one edge at a time; for study",
    },
}


def method_tables(flag: str) -> str:
    return "\n\n".join(table(f"methods of {flag} {mode}", rows, 13) for mode, rows in METHODS.items())
