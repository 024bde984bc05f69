"""Dense graphs given by a formula. Each function returns an (m, 2) int32 array that holds each edge once.

`build` reads names such as "multipartite 10^20", "gnp 1000 0.5" and "fibres 10".
"""

from collections.abc import Callable

import numpy as np

from .generate import generate


def upper_pairs(adjacent: np.ndarray) -> np.ndarray:
    return np.argwhere(np.triu(adjacent, 1)).astype(np.int32)


def multipartite(*terms: str) -> np.ndarray:
    """The term "4^15" stands for 15 parts of 4 nodes. A cover is a pairwise test suite."""
    sizes = [int(term.split("^")[0]) for term in terms for _ in range(int(term.split("^")[1]))]
    part = np.repeat(np.arange(len(sizes)), sizes)
    return upper_pairs(part[:, None] != part)


def gnp(n: str, p: str) -> np.ndarray:
    return upper_pairs(np.random.default_rng(0).random((int(n), int(n))) < float(p))


def copath(n: str) -> np.ndarray:
    """The complement of a path, shuffled."""
    place = np.random.default_rng(0).permutation(int(n))
    return upper_pairs(np.abs(place[:, None] - place) > 1)


def build(name: str) -> np.ndarray:
    family, *arguments = name.split()
    if family in ("fibres", "genes", "social"):
        return generate(family, float(arguments[0]))
    formulas: dict[str, Callable[..., np.ndarray]] = {
        "multipartite": multipartite,
        "gnp": gnp,
        "copath": copath,
    }
    if family not in formulas:
        raise SystemExit(f"no graph is called {name!r}; see benchmarks/families.py")
    return formulas[family](*arguments)
