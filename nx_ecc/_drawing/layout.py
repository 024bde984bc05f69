"""Lays a graph out from its cover, so that large cliques come out compact and apart."""

import math
from collections.abc import Sequence

import numpy as np

from .geometry import Points, are_spread, directions, distances_between

Cliques = Sequence[Sequence[int]]

# Lengths are in units of a typical edge. These numbers were chosen by looking at pictures of small graphs.
STRESS_STEPS, CLEARING_STEPS = 150, 90
MANY_NODES, FEWER_CLEARING_STEPS = 200, 15  # Each clearing step is slow on so many nodes.
JITTER = 0.2  # This length parts the nodes that would start at the same point.
CLIQUE_LENGTH = 0.45  # times the root of a clique's size, so that its area follows its members
FAN_LENGTH = 0.22  # times the root of the number of a node's cliques, so that they have room to fan out
# Components stand apart by this share of the widest one, and by this length for each root of a node.
COMPONENT_SHARE, COMPONENT_LENGTH = 0.7, 0.2
NODE_GAP, HULL_GAP = 0.85, 0.42  # the lengths that a node keeps from other nodes, and from others' hulls
# A step goes this share of the way that a force asks for. Whole steps would overshoot, since all nodes move.
STRESS_RATE, NODE_RATE, HULL_RATE = 0.9, 0.3, 0.25
STRESS_WHILE_CLEARING = 0.15  # the share of its stress step that is left to hold the layout together
DEEPEST_PUSH, LONGEST_STEP = 0.6, 0.25  # lengths; they keep a node in many hulls from being flung away
# An edge grows by STRETCH lengths times its weakness to this power. So a lone edge between two close-knit
# groups is some ten times as long as one within them, and an edge that is only a little weak hardly changes.
STRETCH, STRETCH_POWER = 80.0, 4
BASE_STRENGTH = 4  # triangles that every edge is granted, so that a few more or less say little
SIDES = directions(16).astype(np.float32)  # A hull is taken for the polygon whose sides face these ways.


def clique_layout(count: int, cliques: Cliques, seed: int) -> Points:
    """Stress majorisation, in which larger cliques get more room, and then steps that clear the hulls."""
    if count < 2:
        return np.zeros((count, 2))
    distance = _distances(count, cliques)
    weight = np.divide(1, distance**2, where=distance > 0, out=np.zeros_like(distance))
    squares = distance**2
    _, axes = np.linalg.eigh(squares.mean(0) + squares.mean(1)[:, None] - squares - squares.mean())
    points = axes[:, -2:][:, ::-1] * distance.mean() * math.sqrt(count) / 2
    points += np.random.default_rng(seed).normal(0, JITTER, points.shape)
    for _ in range(STRESS_STEPS):
        points += _stress_step(points, distance, weight)
    compact = [
        c for c, is_spread in zip(cliques, are_spread(points, cliques)) if len(c) > 1 and not is_spread
    ]
    holds = _membership(count, compact)
    for _ in range(CLEARING_STEPS if count <= MANY_NODES else FEWER_CLEARING_STEPS):
        points += STRESS_WHILE_CLEARING * _stress_step(points, distance, weight) + _clearing_step(
            points, holds
        )
    return points - points.mean(0)


def _membership(count: int, cliques: Cliques) -> Points:
    """A row for each clique, with a 1 for each of its nodes."""
    holds = np.zeros((len(cliques), count))
    for row, clique in zip(holds, cliques):
        row[list(clique)] = 1
    return holds


def _distances(count: int, cliques: Cliques) -> Points:
    distance, holders = np.full((count, count), np.inf), _membership(count, cliques).sum(0)
    for clique in cliques:
        block, busy = np.ix_(clique, clique), np.sqrt(holders[list(clique)])
        length = CLIQUE_LENGTH * math.sqrt(len(clique)) + FAN_LENGTH * (busy + busy[:, None])
        distance[block] = np.minimum(distance[block], length)
    distance += STRETCH * _weakness(np.isfinite(distance) & ~np.eye(count, dtype=np.bool_)) ** STRETCH_POWER
    np.fill_diagonal(distance, 0)
    for v in range(count):
        np.minimum(distance, distance[:, v, None] + distance[v], out=distance)
    apart = np.isinf(distance)
    distance[apart] = COMPONENT_SHARE * distance[~apart].max() + 1 + COMPONENT_LENGTH * math.sqrt(count)
    return distance


def _weakness(is_edge: np.ndarray) -> Points:
    """From 0 to 1 for each edge: how few triangles it is in, beside the best edge of each of its ends."""
    edges = is_edge.astype(np.float64)
    strength = edges @ edges * edges + BASE_STRENGTH
    best = strength.max(1)
    return 1 - strength / np.minimum(best, best[:, None])


def _pushed(points: Points, force: Points) -> Points:
    """Each node is pushed from each other by the force between them, times their offset."""
    return force.sum(1)[:, None] * points - force @ points


def _stress_step(points: Points, distance: Points, weight: Points) -> Points:
    force = weight * (distance / distances_between(points) - 1)
    return STRESS_RATE * _pushed(points, force) / weight.sum(1)[:, None]


def _clearing_step(points: Points, holds: Points) -> Points:
    """Push nodes away from each other, and out of the hulls of cliques that they are not in."""
    force = np.maximum(NODE_GAP / distances_between(points) - 1, 0)
    np.fill_diagonal(force, 0)
    step = NODE_RATE * _pushed(points, force)
    if len(holds):
        reach, (rows, members) = points.astype(np.float32) @ SIDES.T, np.nonzero(holds)
        walls = np.maximum.reduceat(reach[members], np.searchsorted(rows, np.arange(len(holds))))
        is_near = holds == 0
        for side in range(0, len(SIDES), len(SIDES) // 4):  # The four of a box rule out most nodes.
            is_near &= reach[:, side] < walls[:, side, None] + HULL_GAP
        cliques, nodes = np.nonzero(is_near)
        heights = reach[nodes] - walls[cliques]
        depths = np.clip(HULL_GAP - heights.max(1), 0, DEEPEST_PUSH)
        pushes = HULL_RATE * depths[:, None] * SIDES[heights.argmax(1)]
        np.add.at(step, nodes, pushes)
        recoil = np.zeros((len(holds), 2))
        np.add.at(recoil, cliques, pushes)
        step -= holds.T @ (recoil / (2 * holds.sum(1))[:, None])
    return step / np.maximum(np.hypot(*step.T) / LONGEST_STEP, 1)[:, None]
