"""Large seeded stand-ins for graphs too big to ship.

fibres  dense, like a voxel brain network: every curved fibre through a 3-D grid is a clique
social  sparse and heavy-tailed, like a friendship network: small loose groups plus single ties
genes   a tenth of all pairs, like a co-expression network: strong correlations among a few factors

`millions` is roughly the edge count. Node ids are shuffled, so they carry no locality.
"""

import numpy as np


def pair_keys(groups: np.ndarray, n: int) -> np.ndarray:
    """One integer for each pair of distinct nodes that share a row of `groups`."""
    i, j = np.triu_indices(groups.shape[1], 1)
    a, b = groups[:, i].ravel(), groups[:, j].ravel()
    return (np.minimum(a, b) * n + np.maximum(a, b))[a != b]


def fibres(m: int, rng: np.random.Generator) -> tuple[int, list[np.ndarray]]:
    side = max(8, round((m / 150) ** (1 / 3)))
    n, keys = side**3, []
    for _ in range(max(1, m // 200_000)):
        at = rng.uniform(0, side, (800, 3))
        path = []
        for _ in range(40):
            flow = np.sin(at[:, [1, 2, 0]] * (2 * np.pi * max(1, side // 25) / side)) + 0.6
            at = at + flow / np.linalg.norm(flow, axis=1, keepdims=True) + rng.normal(0, 0.1, at.shape)
            path.append((np.floor(at).astype(np.int64) % side) @ [side * side, side, 1])
        keys.append(distinct(pair_keys(np.stack(path, axis=1), n)))
    return n, keys


def social(m: int, rng: np.random.Generator) -> tuple[int, list[np.ndarray]]:
    n, keys = m // 9, []
    for size in (2, 2, 3, 4, 6, 10, 20):
        count = int(m / 6 / (size * (size - 1) / 2))
        near = (rng.integers(0, n, (count, 1)) + rng.integers(0, 60, (count, size))) % n
        popular = (n * rng.random((count, size)) ** 3).astype(np.int64)
        found = pair_keys(np.where(rng.random((count, size)) < 0.25, popular, near), n)
        keys.append(found[rng.random(found.size) < 0.95])
    return n, keys


def genes(m: int, rng: np.random.Generator) -> tuple[int, list[np.ndarray]]:
    """Loadings are small integers, so that every processor computes the same products."""
    n, keys = round(4.7 * m**0.5), []
    loadings = rng.standard_normal((n, 12)) * 0.75 ** np.arange(12)
    loadings *= (np.sqrt(rng.beta(4, 2, n)) / np.linalg.norm(loadings, axis=1))[:, None]
    loadings = np.round(1000 * loadings)
    cut = np.quantile(np.abs(loadings[: n // 8] @ loadings[-(n // 4) :].T), 1 - 2 * m / n**2)
    for first in range(0, n, 1000):
        u, v = np.nonzero(np.abs(loadings[first : first + 1000] @ loadings.T) > cut)
        keys.append(((u + first) * n + v)[u + first < v])
    return n, keys


def distinct(keys: np.ndarray) -> np.ndarray:
    keys.sort()
    return keys[np.r_[True, keys[1:] != keys[:-1]]]


def generate(kind: str, millions: float, seed: int = 0) -> np.ndarray:
    """An (m, 2) int32 array that holds each edge once."""
    rng = np.random.default_rng(seed)
    n, parts = {"fibres": fibres, "social": social, "genes": genes}[kind](int(millions * 1e6), rng)
    keys, name = distinct(np.concatenate(parts)), rng.permutation(n).astype(np.int32)
    return np.stack([name[keys // n], name[keys % n]], axis=1)
