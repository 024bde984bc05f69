"""Lays a graph out from its cover, so that large cliques come out compact and apart."""

import math
from collections.abc import Sequence
from functools import cache, partial

import networkx as nx
import numpy as np

from .geometry import Points, are_spread, directions, distances_between, in_rows

Cliques = Sequence[Sequence[int]]

# Lengths are in units of a typical edge. These numbers were chosen by looking at pictures of small graphs.
STRESS_STEPS, CLEARING_STEPS = 150, 90
MANY_NODES, FEWER_CLEARING_STEPS = 200, 15  # Each clearing step is slow on so many nodes.
# Each try starts from classical scaling, moved at random by one of these lengths. A large graph gets one try.
JITTERS, FEW_NODES = (0.2, 1.0, 1.0, 1.0), 40
CLIQUE_LENGTH = 0.45  # times the root of a clique's size, so that its area follows its members
FAN_LENGTH = 0.22  # times the root of the number of a node's cliques, so that they have room to fan out
COMPONENT_GAP = 1.6  # the length between two components, which leaves room for their shapes
NODE_GAP, HULL_GAP = 0.85, 0.42  # the lengths that a node keeps from other nodes, and from others' hulls
# A step goes this share of the way that a force asks for. Whole steps would overshoot, since all nodes move.
STRESS_RATE, NODE_RATE, HULL_RATE = 0.9, 0.3, 0.25
STRESS_WHILE_CLEARING = 0.15  # the share of its stress step that is left to hold the layout together
DEEPEST_PUSH, LONGEST_STEP = 0.6, 0.25  # lengths; they keep a node in many hulls from being flung away
# An edge grows by STRETCH lengths times its weakness to this power. So a lone edge between two close-knit
# groups is some ten times as long as one within them, and an edge that is only a little weak hardly changes.
STRETCH, STRETCH_POWER = 80.0, 4
WIDEST = 2.0  # times the root of the count of nodes. Beyond it edges stretch less, or groups would be specks.
BASE_STRENGTH = 4  # triangles that every edge is granted, so that a few more or less say little
SIDES = directions(16).astype(np.float32)  # A hull is taken for the polygon whose sides face these ways.


def clique_layout(count: int, cliques: Cliques, seed: int) -> Points:
    """Each connected component is laid out alone, and then they are set side by side."""
    joined: nx.Graph = nx.empty_graph(count)
    for clique in cliques:
        nx.add_path(joined, clique)
    components = [sorted(nodes) for nodes in nx.connected_components(joined)]
    # Small components often have the same cliques, and are laid out once.
    laid_out = cache(partial(_component_layout, seed=seed))
    layouts = []
    for nodes in components:
        number = {node: at for at, node in enumerate(nodes)}
        own = tuple(tuple(map(number.__getitem__, clique)) for clique in cliques if clique[0] in number)
        layouts.append(laid_out(len(nodes), own))
    points = np.zeros((count, 2))
    for nodes, placed in zip(components, in_rows(layouts, COMPONENT_GAP)):
        points[nodes] = placed
    return points


def _component_layout(count: int, cliques: Cliques, seed: int) -> Points:
    """A small graph gets several tries, and keeps the one with the fewest nodes in others' shapes."""
    if count < 2:
        return np.zeros((count, 2))
    distance, random = _distances(count, cliques), np.random.default_rng(seed)
    weight = np.divide(1, distance**2, where=distance > 0, out=np.zeros_like(distance))
    start = _classical_scaling(distance)
    best, least = start, math.inf
    for jitter in JITTERS if count <= FEW_NODES else JITTERS[:1]:
        points = start + random.normal(0, jitter, (count, 2))
        intrusion = _improve(points, distance, weight, cliques)
        if intrusion < least:
            best, least = points, intrusion
        if least == 0:
            break
    return best


def _classical_scaling(distance: Points) -> Points:
    """The two main axes of the distances, each stretched to about the graph's width."""
    squares = distance**2
    _, axes = np.linalg.eigh(squares.mean(0) + squares.mean(1)[:, None] - squares - squares.mean())
    return axes[:, -2:][:, ::-1] * distance.mean() * math.sqrt(len(distance)) / 2


def _improve(points: Points, distance: Points, weight: Points, cliques: Cliques) -> float:
    """Moves the points by stress majorisation, and clears the hulls. Says how far nodes still intrude."""
    for _ in range(STRESS_STEPS):
        points += _stress_step(points, distance, weight)
    is_spread = are_spread(points, cliques)
    compact = [clique for clique, spread in zip(cliques, is_spread) if len(clique) > 1 and not spread]
    holds = _membership(len(points), compact)
    for _ in range(CLEARING_STEPS if len(points) <= MANY_NODES else FEWER_CLEARING_STEPS):
        stress = _stress_step(points, distance, weight)
        points += STRESS_WHILE_CLEARING * stress + _clearing_step(points, holds)
    has_hull = holds.sum(1) > 2  # A clique of two is a line, which needs no notch.
    if not has_hull.any():
        return 0
    _, _, depths, _ = _intrusions(points, holds[has_hull])
    return float(np.maximum(depths - HULL_GAP / 2, 0).sum())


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
    stretches = STRETCH * _weakness(np.isfinite(distance) & ~np.eye(count, dtype=np.bool_)) ** STRETCH_POWER
    stretched = _shortest_paths(distance + stretches)
    excess = stretched.max() / (WIDEST * math.sqrt(count))
    return stretched if excess <= 1 else _shortest_paths(distance + stretches / excess**2)


def _shortest_paths(lengths: Points) -> Points:
    np.fill_diagonal(lengths, 0)
    for v in range(len(lengths)):
        np.minimum(lengths, lengths[:, v, None] + lengths[v], out=lengths)
    return lengths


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


def _intrusions(points: Points, holds: Points) -> tuple[np.ndarray, np.ndarray, Points, Points]:
    """Pairs of a clique and another node near its hull, how deep that node is, and its shortest way out."""
    reach, (rows, members) = points.astype(np.float32) @ SIDES.T, np.nonzero(holds)
    walls = np.maximum.reduceat(reach[members], np.searchsorted(rows, np.arange(len(holds))))
    is_near = holds == 0
    for side in range(0, len(SIDES), len(SIDES) // 4):  # The four of a box rule out most nodes.
        is_near &= reach[:, side] < walls[:, side, None] + HULL_GAP
    cliques, nodes = np.nonzero(is_near)
    heights = reach[nodes] - walls[cliques]
    return cliques, nodes, np.clip(HULL_GAP - heights.max(1), 0, DEEPEST_PUSH), SIDES[heights.argmax(1)]


def _clearing_step(points: Points, holds: Points) -> Points:
    """Push nodes away from each other, and out of the hulls of cliques that they are not in."""
    force = np.maximum(NODE_GAP / distances_between(points) - 1, 0)
    np.fill_diagonal(force, 0)
    step = NODE_RATE * _pushed(points, force)
    if len(holds):
        cliques, nodes, depths, ways_out = _intrusions(points, holds)
        pushes = HULL_RATE * depths[:, None] * ways_out
        np.add.at(step, nodes, pushes)
        recoil = np.zeros((len(holds), 2))
        np.add.at(recoil, cliques, pushes)
        step -= holds.T @ (recoil / (2 * holds.sum(1))[:, None])
    return step / np.maximum(np.hypot(*step.T) / LONGEST_STEP, 1)[:, None]
