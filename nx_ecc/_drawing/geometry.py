"""Convex hulls, and a layout that keeps each clique together and others out of it."""

import math
from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

Points = NDArray[np.float64]

STRESS_STEPS, CLEARING_STEPS = 150, 120
NODE_GAP, HULL_GAP = 0.75, 0.42  # in lengths of an edge


def hull(points: Points) -> Points:
    """The corners, anticlockwise, by Andrew's monotone chain."""
    ordered = sorted(set(map(tuple, points.tolist())))
    corners: list[tuple[float, ...]] = []
    for side in (ordered, ordered[::-1]):
        chain: list[tuple[float, ...]] = []
        for x, y in side:
            while len(chain) > 1 and (chain[-1][0] - chain[-2][0]) * (y - chain[-2][1]) <= (
                chain[-1][1] - chain[-2][1]
            ) * (x - chain[-2][0]):
                chain.pop()
            chain.append((x, y))
        corners += chain[:-1]
    return np.array(corners or ordered)


def rounded_outline(points: Points, radius: float) -> Points:
    """What lies within `radius` of the points' hull, as a polygon."""
    corners = hull(points)
    ahead = np.roll(corners, -1, axis=0) - corners
    normals = np.arctan2(-ahead[:, 0], ahead[:, 1])
    arcs = []
    for corner, start, end in zip(corners, np.roll(normals, 1), normals):
        turn = (end - start + 1e-9) % math.tau if len(corners) > 1 else math.tau
        angles = start + np.linspace(0, turn, 2 + int(8 * turn))
        arcs.append(corner + radius * np.stack([np.cos(angles), np.sin(angles)], axis=1))
    return np.concatenate(arcs)


def clique_layout(count: int, cliques: Sequence[Sequence[int]], seed: int) -> Points:
    """Stress majorisation, in which larger cliques get more room, and then steps that clear the hulls."""
    if count < 2:
        return np.zeros((count, 2))
    distance = _distances(count, cliques)
    weight = np.divide(1, distance**2, where=distance > 0, out=np.zeros_like(distance))
    squares = distance**2
    _, axes = np.linalg.eigh(squares.mean(0) + squares.mean(1)[:, None] - squares - squares.mean())
    points = axes[:, -2:][:, ::-1] * distance.mean() * math.sqrt(count) / 2
    points += np.random.default_rng(seed).normal(0, 0.2, points.shape)
    for _ in range(STRESS_STEPS):
        points += _stress_step(points, distance, weight)
    for _ in range(CLEARING_STEPS if count <= 200 else CLEARING_STEPS // 6):
        points += 0.15 * _stress_step(points, distance, weight) + _clearing_step(points, cliques)
    return points - points.mean(0)


def _distances(count: int, cliques: Sequence[Sequence[int]]) -> Points:
    distance, holders = (
        np.full((count, count), np.inf),
        np.bincount([v for c in cliques for v in c], minlength=count),
    )
    for clique in cliques:
        block, busy = np.ix_(clique, clique), np.sqrt(holders[list(clique)])
        # Nodes in many cliques stand further off, so that their cliques fan out.
        distance[block] = np.minimum(
            distance[block], 0.45 * math.sqrt(len(clique)) + 0.22 * (busy + busy[:, None])
        )
    np.fill_diagonal(distance, 0)
    for v in range(count):
        np.minimum(distance, distance[:, v, None] + distance[v], out=distance)
    apart = np.isinf(distance)
    distance[apart] = 0.7 * distance[~apart].max() + 1 + 0.2 * math.sqrt(count)
    return distance


def _offsets(points: Points) -> tuple[Points, Points]:
    offsets = points[:, None] - points
    return offsets, np.maximum(np.hypot(offsets[..., 0], offsets[..., 1]), 1e-9)


def _stress_step(points: Points, distance: Points, weight: Points) -> Points:
    offsets, length = _offsets(points)
    return 0.9 * np.einsum("ij,ijk->ik", weight * (distance / length - 1), offsets) / weight.sum(1)[:, None]


def _clearing_step(points: Points, cliques: Sequence[Sequence[int]]) -> Points:
    """Push nodes away from each other, and out of the hulls of cliques that they are not in."""
    offsets, length = _offsets(points)
    step = 0.3 * np.einsum("ij,ijk->ik", np.maximum(NODE_GAP / length - 1, 0), offsets)
    for clique in cliques:
        own = points[list(clique)]
        near = ((points > own.min(0) - HULL_GAP) & (points < own.max(0) + HULL_GAP)).all(1)
        near[list(clique)] = False
        if len(clique) < 2 or not near.any() or len(corners := hull(own)) < 2:
            continue
        sides = np.roll(corners, -1, axis=0) - corners
        normals = sides[:, ::-1] * [1, -1] / np.hypot(*sides.T)[:, None]
        heights = points[near] @ normals.T - (corners * normals).sum(1)
        push = 0.25 * np.clip(HULL_GAP - heights.max(1), 0, 0.6)[:, None] * normals[heights.argmax(1)]
        step[near] += push
        step[list(clique)] -= push.sum(0) / (2 * len(clique))
    return step / np.maximum(np.hypot(*step.T) / 0.25, 1)[:, None]
