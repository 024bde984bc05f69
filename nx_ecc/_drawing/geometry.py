"""Convex hulls, and distances between points."""

import math
from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

Points = NDArray[np.float64]

PAGE_SHAPE = 4 / 3  # the usual width of a figure, over its height
SPREAD = 2.3  # A clique of k nodes is spread out if it is wider than √k times so many gaps between nodes.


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


def directions(count: int) -> Points:
    """Unit vectors at even angles."""
    angles = np.linspace(0, math.tau, count, endpoint=False)
    return np.stack([np.cos(angles), np.sin(angles)], axis=1)


def distances_between(points: Points) -> Points:
    """They are kept above zero, so that a caller can divide by them."""
    x, y = points.T
    return np.maximum(np.sqrt((x[:, None] - x) ** 2 + (y[:, None] - y) ** 2), 1e-9)


def usual_gap(distances: Points, rank: int) -> float:
    """The median distance from a point to its nearest neighbour, for a rank of 1, or to a further one."""
    return float(np.median(np.partition(distances, rank, axis=1)[:, rank]))


def are_spread(points: Points, cliques: Sequence[Sequence[int]]) -> list[bool]:
    """Which cliques lie so far apart that their hulls would hide the picture, and reach over other nodes."""
    if len(points) < 3:
        return [False] * len(cliques)
    lengths = distances_between(points)
    gap = usual_gap(lengths, 2)
    return [lengths[np.ix_(c, c)].max() > SPREAD * gap * math.sqrt(len(c)) for c in cliques]


def in_rows(layouts: list[Points], gap: float) -> list[Points]:
    """Moves the layouts into rows that about fill a page, the tallest first, with `gap` between them."""
    sizes = [np.ptp(layout, axis=0) + gap for layout in layouts]
    area = sum(size.prod() for size in sizes)
    page_width = max([math.sqrt(PAGE_SHAPE * area), *(width for width, _ in sizes)])
    placed, left, top, row_height = list(layouts), 0.0, 0.0, 0.0
    for at in sorted(range(len(layouts)), key=lambda at: -sizes[at][1]):
        width, height = sizes[at]
        if left > 0 and left + width > page_width:
            left, top, row_height = 0.0, top - row_height, 0.0
        row_height = max(row_height, height)
        corner = (left, top - (row_height + height) / 2)
        placed[at] = layouts[at] - layouts[at].min(0) + corner
        left += width
    return placed
