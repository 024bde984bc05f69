"""A cover as a matrix of dots, with a row for each node and a column for each clique."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from .artists import AS_TEXT, PALETTE
from .room import size_of

SORTING_ROUNDS = 20  # The order of a small matrix has settled by then.
CELL_INCHES, LABEL_INCHES = 0.17, (1.5, 0.8)  # A new figure has this room for each cell, and for the labels.
LARGEST_CELL_PIXELS, LARGEST_FONT_POINTS = 40, 10
DOT, LINE, FONT = 0.62, 0.1, 0.75  # sizes, as shares of a cell
COLOURS = PALETTE[:6]  # These suit colour-blind readers.
MANY_COLUMNS = 100  # With more, the indices have three digits, and are turned on their side.


def near_diagonal(held: np.ndarray) -> tuple[list[int], list[int]]:
    """Sorts rows and columns in turn by the mean place of their dots. Empty rows go last."""
    rows, columns = np.arange(held.shape[0]), np.arange(held.shape[1])
    for _ in range(SORTING_ROUNDS):
        mean_rows = rows.argsort() @ held / np.maximum(held.sum(0), 1)
        columns = np.argsort(mean_rows, kind="stable")
        mean_columns = held @ columns.argsort() / np.maximum(held.sum(1), 1)
        rows = np.argsort(np.where(held.any(1), mean_columns, np.inf), kind="stable")
    return rows.tolist(), columns.tolist()


def figure_size(row_count: int, column_count: int) -> tuple[float, float]:
    return LABEL_INCHES[0] + CELL_INCHES * column_count, LABEL_INCHES[1] + CELL_INCHES * row_count


def draw_dots(ax: Any, held: np.ndarray, row_names: Sequence[str], column_names: Sequence[str]) -> None:
    """`held` is true where there is a dot."""
    row_count, column_count = held.shape
    cells = np.maximum([column_count, row_count], 1)
    cell_points = min(*size_of(ax) / cells, LARGEST_CELL_PIXELS * 72 / ax.figure.dpi)
    for y in range(0, row_count, 2):
        ax.axhspan(y - 0.5, y + 0.5, color="0.5", alpha=0.1, linewidth=0, zorder=0)
    sizes = {"markersize": DOT * cell_points, "linewidth": LINE * cell_points}
    for x, column in enumerate(held.T):
        ys = np.flatnonzero(column)
        ax.plot(np.full(len(ys), x), ys, "o-", color=COLOURS[x % len(COLOURS)], **sizes)
    text = {"fontsize": min(FONT * cell_points, LARGEST_FONT_POINTS), **AS_TEXT}
    ax.set_xticks(range(column_count), column_names, rotation=90 * (column_count > MANY_COLUMNS), **text)
    ax.set_yticks(range(row_count), row_names, **text)
    ax.set(xlim=(-0.6, cells[0] - 0.4), ylim=(cells[1] - 0.5, -0.5))
    ax.tick_params(length=0, labeltop=True, labelbottom=False)
    ax.spines[:].set_visible(False)
