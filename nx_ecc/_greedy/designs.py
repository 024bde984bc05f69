"""Algebraic covers of complete multipartite graphs, which no search over single cliques finds.

A table has a column for each class of non-adjacent vertices, and any two of its columns show every pair of
values in some row. So its rows are a cover. A value that a class lacks is left out.
"""

from collections.abc import Iterator
from itertools import count, product
from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray

from .._core.arrays import int_range
from .._core.meter import Meter
from .._core.rows import Rows
from .._graph.edges import edge_pairs

Table: TypeAlias = NDArray[np.int64]

MAX_VERTICES = 4096
STARTER_WORK = 100_000_000  # for each number of fixed values
LEAST_STEPS = 100


class Designs:
    """The tables for one graph."""

    def __init__(self, vertex_of: Table) -> None:
        """By class and value; -1 where there is none."""
        self._vertex_of = vertex_of
        self._columns, self._values = vertex_of.shape

    @classmethod
    def of(cls, graph: Rows) -> "Designs | None":
        """None unless the graph is complete multipartite, with classes of like size."""
        size = len(graph)
        if not 0 < size <= MAX_VERTICES or 4 * graph.total < size * size:
            return None
        adjacent, (u, v) = np.zeros((size, size), np.bool_), edge_pairs(graph).T
        adjacent[u, v] = adjacent[v, u] = True
        _, column, sizes = np.unique(adjacent.argmin(axis=1), return_inverse=True, return_counts=True)
        if sizes.max() < 3 or not np.array_equal(adjacent, column[:, None] != column):
            return None
        vertex_of = np.full((len(sizes), sizes.max()), -1)
        vertex_of[int_range(sizes.max()) < sizes[:, None]] = np.argsort(column, kind="stable")
        return cls(vertex_of)

    def could_beat(self, size: int) -> bool:
        return _best_field(self._columns, self._values)[0] < size or any(self._fixed_counts(size))

    def best_below(self, size: int, seed: int, meter: Meter) -> Rows | None:
        """A cover of fewer cliques. Some may be needless."""
        columns, values, best = self._columns, self._values, None
        if _best_field(columns, values)[0] < size:
            size = len(best := field_table(columns, values))
        for fixed in self._fixed_counts(size):
            if (table := cyclic_table(columns, values, fixed, seed, meter)) is None:
                break
            best = table
        if best is None:
            return None
        vertices = np.sort(np.where(best < values, self._vertex_of[int_range(columns), best % values], -1))
        ends = np.cumsum([0, *(vertices >= 0).sum(axis=1)], dtype=np.int64)
        return Rows(ends, vertices[vertices >= 0].astype(np.int32))

    def _fixed_counts(self, size: int) -> Iterator[int]:
        """Those for which a cyclic table could exist, be found, and be smaller than this and the last."""
        columns, values = self._columns, self._values
        for fixed in range(1, min(values - 1, columns - values + 1)):
            rows = columns * (values - fixed) + _best_field(columns, fixed)[0]
            if rows < size and LEAST_STEPS * columns**3 * values < STARTER_WORK:
                size = rows
                yield fixed


def field_table(columns: int, values: int) -> Table:
    """Row (a, b) has a + b x in the column of x, and two points of a finite field lie on one line.

    With more columns than elements, that is repeated for each digit of the columns' numbers.
    """
    _, order, digits = _best_field(columns, values)
    if order == 1:
        return np.zeros((1, columns), np.int64)
    plus, times = _field(order)
    offsets, slopes = np.divmod(int_range(order * order)[:, None], order)[::-1]
    blocks = [plus[offsets, times[slopes, int_range(columns) // order**d % order]] for d in range(digits)]
    if digits == 1:
        blocks[0][:, order:] = slopes
    return np.concatenate([blocks[0], *(block[order:] for block in blocks[1:])])  # slope 0 serves all


def _best_field(columns: int, values: int) -> tuple[int, int, int]:
    """The rows, the field's order and the digits of the smallest `field_table`."""
    if values == 1:
        return 1, 1, 1
    choices = []
    for order in range(values, 2 * values + 2):
        if _prime_and_power(order):
            digits = 1 if columns <= order + 1 else next(d for d in count(2) if order**d >= columns)
            choices.append((order + digits * order * (order - 1), order, digits))
    return min(choices)


def _prime_and_power(number: int) -> tuple[int, int] | None:
    prime = next(p for p in range(2, number + 1) if number % p == 0)
    power = next(e for e in count(1) if prime**e >= number)
    return (prime, power) if prime**power == number else None


def _field(order: int) -> tuple[Table, Table]:
    """Sums and products of polynomials, modulo the first one that leaves no divisors of zero."""
    prime, power = _prime_and_power(order) or (0, 0)
    places = prime ** int_range(power)
    digits = int_range(order)[:, None] // places % prime
    for remainder in product(range(prime), repeat=power):  # of x to that power
        shifts = [digits]
        for _ in range(power - 1):
            shifts.append(np.pad(shifts[-1][:, :-1], ((0, 0), (1, 0))) + shifts[-1][:, -1:] * remainder)
        times = np.einsum("ai,ibj->abj", digits, np.array(shifts)) % prime @ places
        if times[1:, 1:].all():
            break
    return (digits[:, None] + digits) % prime @ places, times


def cyclic_table(columns: int, values: int, fixed: int, seed: int, meter: Meter) -> Table | None:
    """One starter row in all rotations of the columns, and of all values but the last `fixed`."""
    cycle = values - fixed
    if (starter := _starter(columns, cycle, fixed, seed, meter)) is None:
        return None
    turns = np.array([np.roll(starter, turn) for turn in range(columns)])
    shifted = [np.where(turns < cycle, (turns + shift) % cycle, turns) for shift in range(cycle)]
    return np.concatenate([*shifted, cycle + field_table(columns, fixed)])


def _starter(columns: int, cycle: int, fixed: int, seed: int, meter: Meter) -> Table | None:
    """By tabu search: at each distance, the row must show every orbit of pairs that are not both fixed."""
    values, orbits = cycle + fixed, cycle + 2 * fixed
    a, b = np.indices((values, values))
    orbit = np.select(
        [(a < cycle) & (b < cycle), b < cycle, a < cycle], [(b - a) % cycle, a, b + fixed], orbits
    )
    partners = (int_range(columns) + int_range(1, columns // 2 + 1)[:, None]) % columns
    place, value = np.divmod(moves := int_range(columns * values), values)
    slots = (orbits + 1) * int_range(len(moves) * len(partners)).reshape(len(moves), -1, 1)
    random = np.random.RandomState(seed % 2**32)
    row, free_from = random.randint(values, size=columns), np.zeros(columns)
    for step in range(STARTER_WORK // (len(moves) * partners.size)):
        meter.check()
        rows = np.tile(row, (len(moves), 1))
        rows[moves, place] = value
        seen = np.zeros((len(moves), len(partners), orbits + 1), np.bool_)
        seen.reshape(-1)[slots + orbit.take(values * rows[:, None] + rows[:, partners])] = True
        missing = (~seen[:, :, :orbits]).sum(axis=(1, 2))
        if not missing.all():
            return rows[missing.argmin()]
        is_barred = (free_from[place] > step) | (value == row[place])
        move = np.where(is_barred, np.inf, missing + random.rand(len(moves))).argmin()
        row, free_from[place[move]] = rows[move], step + 2 + random.randint(1 + columns // 5)
    return None
