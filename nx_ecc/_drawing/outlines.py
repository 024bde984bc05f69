"""The shape of a clique: its rounded hull with a notch for each other node in it, or a slender star."""

import numpy as np

from .geometry import Points, directions, hull, rounded_outline

DIRECTIONS = directions(16)
FLARE = 0.3  # A notch widens by so much on each side, for each unit of its length.
SLENDER_BEND, FULL_BEND = 4.5, 3.0  # These are powers. The higher one is, the more slender a star.
SMOOTHING_PASSES = 4  # They average over a few cells of the grid, which is less than a notch's width.
CURVE_POINTS = 24  # along each side of a star
MAX_CELLS = 220  # along a side of the grid on which a notched shape is traced


def _to_segments(points: Points, starts: Points, ends: Points) -> Points:
    """Distances, by segment and point."""
    ahead, offsets = (ends - starts)[:, None], points - starts[:, None]
    shares = np.clip((offsets * ahead).sum(2) / np.maximum((ahead**2).sum(2), 1e-12), 0, 1)
    return np.hypot(*(offsets - shares[..., None] * ahead).transpose(2, 0, 1))


def _to_hull(points: Points, corners: Points) -> Points:
    following = np.roll(corners, -1, axis=0)
    sides, offsets = (following - corners)[:, None], points - corners[:, None]
    is_inside = (sides[..., 0] * offsets[..., 1] > sides[..., 1] * offsets[..., 0]).all(0)
    return np.where(is_inside & (len(corners) > 2), 0, _to_segments(points, corners, following).min(0))


def _way_out(node: Points, members: Points, corners: Points, reach: float, gap: float) -> Points:
    """The end of a short line from the node to beyond the shape, which keeps off the members."""
    steps = np.linspace(0, np.ptp(corners, axis=0).max() + 3 * reach, 48)[1:]
    rays = node + steps[:, None, None] * DIRECTIONS
    lengths = steps[(_to_hull(rays.reshape(-1, 2), corners).reshape(len(steps), -1) > reach).argmax(0)]
    ends = node + lengths[:, None] * DIRECTIONS
    clearance = _to_segments(members, np.tile(node, (len(ends), 1)), ends).min(1)
    return ends[(lengths + 20 * np.maximum(2 * gap - clearance, 0)).argmin()]


def _smooth_minimum(a: Points, b: Points, width: float) -> Points:
    """A little below the lesser where they differ by under `width`, which rounds the corner between them."""
    return np.minimum(a, b) - np.maximum(width - np.abs(a - b), 0) ** 2 / (4 * width)


def _smoothed(loop: Points) -> Points:
    """Without the steps of the grid that it was traced on."""
    for _ in range(SMOOTHING_PASSES):
        loop = (np.roll(loop, 1, axis=0) + 2 * loop + np.roll(loop, -1, axis=0)) / 4
    return loop


def star_outlines(members: Points, margin: float, bend: float) -> list[Points]:
    """Curves from member to member that bend in to their middle, and a dot on each. Two give a line."""
    if len(members) < 3:
        return [rounded_outline(members, margin)]
    middle = members.mean(0)
    tips = members[np.argsort(np.arctan2(*(members - middle).T[::-1]))]
    t = np.linspace(0, 1, CURVE_POINTS)[:, None]
    ends = zip(tips, np.roll(tips, -1, axis=0))
    curves = [middle + (1 - t) ** bend * (start - middle) + t**bend * (end - middle) for start, end in ends]
    return [np.concatenate(curves), *(tip + margin * DIRECTIONS for tip in tips)]


def outlines(members: Points, others: Points, margin: float, gap: float) -> list[Points]:
    """Polygons that reach `margin` beyond the members, and stay `gap` from the others' centres."""
    corners = hull(members)
    distances = _to_hull(others, corners)
    if not (distances < margin + gap / 2).any():
        return [rounded_outline(members, margin)]
    from contourpy import contour_generator

    neck = min(margin, gap)  # of the way round an intruder
    reach = margin + 2 * gap + neck
    low, high = corners.min(0) - reach - 2, corners.max(0) + reach + 2
    cell = max(min(gap, margin) / 3, (high - low).max() / MAX_CELLS)
    x, y = np.meshgrid(*(np.arange(a - cell, b + 2 * cell, cell) for a, b in zip(low, high)))
    grid = np.stack([x.ravel(), y.ravel()], axis=1)
    depth = margin - _to_hull(grid, corners)
    for node in others[distances < gap]:
        depth = np.maximum(depth, gap + neck - np.hypot(*(grid - node).T))
    near = depth > -2 * cell
    grid, inner = grid[near], depth[near]
    for node, distance in zip(others[distances < reach], distances[distances < reach]):
        end = _way_out(node, members, corners, reach, gap) if distance < margin + gap else node
        along = np.maximum((grid - node) @ (end - node), 0) / max(np.hypot(*(end - node)), 1e-9)
        beside = _to_segments(grid, node[None], end[None])[0] - gap - FLARE * np.minimum(along, 4 * gap)
        inner = _smooth_minimum(inner, beside, neck)
    for member in members:
        room = min(margin, np.hypot(*(others - member).T).min() / 2)
        inner = np.maximum(inner, room - np.hypot(*(grid - member).T))
    depth[near] = inner
    lines = contour_generator(x, y, depth.reshape(x.shape), line_type="Separate").lines(0)
    return [_smoothed(np.asarray(line)[:-1]) for line in lines] or [rounded_outline(members, margin)]
