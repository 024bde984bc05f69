"""Keys are integers that look random, so ranges of them are even shares, and they sort quickly.

They have 64 bits. Where all ids are small, the low half of each key is 0, and only the high half is kept.
That halves the traffic, and changes neither their order nor their ranges.
"""

from collections.abc import Sequence
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

from .._core.arrays import int_range
from .key_arrays import first_equal, number_in_order, pair_buckets
from .messages import Mail, groups

Keys: TypeAlias = NDArray[Any]  # int64, or int32 for high halves

FACTORS = 0x85EBCA6B, 0xC2B2AE35
INVERSES = [pow(factor, -1, 2**32) for factor in FACTORS[::-1]]
IN_CACHE = 1 << 15


def _mixed(values: NDArray[Any], factors: Sequence[int] = FACTORS) -> NDArray[np.uint32]:
    """One to one on the low 32 bits, and 0 for 0."""
    mixed = values.astype(np.uint32)
    for first in range(0, len(mixed), IN_CACHE):
        words = mixed[first : first + IN_CACHE]
        for factor in factors:
            words ^= words >> np.uint32(16)
            words *= np.uint32(factor)
        words ^= words >> np.uint32(16)
    return mixed


def _mask(low_halves: NDArray[np.uint32], salt: int) -> NDArray[np.uint32]:
    return _mixed(low_halves ^ np.uint32(salt >> 32)) ^ np.uint32(salt % 2**32)


def keys_of(ids: NDArray[Any], salt: int) -> Keys:
    """One to one. Ids of type int32 must not be negative, and give high halves."""
    low = np.zeros(1, np.uint32) if ids.itemsize == 4 else _mixed(ids >> 32)
    high = _mixed(ids.astype(np.uint32) ^ _mask(low, salt)).view(np.int32)
    return high if ids.itemsize == 4 else high.astype(np.int64) << 32 | low


def ids_of(keys: Keys, salt: int) -> NDArray[np.int64]:
    low = np.zeros(1, np.uint32) if keys.itemsize == 4 else keys.astype(np.uint32)
    upper = _mixed(low, INVERSES).astype(np.int64) << 32
    return upper | _mixed(_high_halves(keys), INVERSES) ^ _mask(low, salt)


def _high_halves(keys: Keys) -> NDArray[Any]:
    return keys if keys.itemsize == 4 else keys >> 32


def part_of(keys: Keys, count: int) -> NDArray[np.int32]:
    """Which of `count` equal ranges each key is in. So sorted keys are grouped, whatever the count."""
    parts = np.add(_high_halves(keys), 2**31, dtype=np.int64)
    parts *= count
    parts >>= 32
    return parts.astype(np.int32)


def in_order(keys: Keys) -> tuple[NDArray[np.int64], Keys]:
    """A stable order, and the keys in it. Positions ride in the low bits, since `argsort` is much slower."""
    mask = (1 << len(keys).bit_length()) - 1
    order = np.left_shift(keys, 32, dtype=np.int64) if keys.itemsize == 4 else keys & ~mask
    order |= np.arange(len(keys), dtype=np.int32)
    order.sort()
    if keys.itemsize == 4:
        keys = np.right_shift(order, 32, out=np.empty_like(keys), casting="unsafe")
    order &= mask
    if keys.itemsize == 8 and ((keys := keys[order])[1:] < keys[:-1]).any():
        again = np.argsort(keys, kind="stable")  # quick on what is nearly sorted
        return order[again], keys[again]
    return order, keys


def numbered(keys: Keys) -> tuple[Keys, NDArray[np.int32]]:
    """The distinct keys in order, and the place of each entry among them."""
    return number_in_order(*in_order(keys))


def by_bucket(pairs: Keys, count: int) -> Mail:
    """Each pair to the bucket that gets it from any sender, in either direction. Repeats cannot flood one."""
    found = dict(groups(buckets := pair_buckets(pairs, count)))
    if max(map(len, found.values()), default=0) > 1.5 * len(pairs) / count:
        is_first = first_equal(pairs) == int_range(len(pairs))
        pairs, found = pairs[is_first], dict(groups(buckets[is_first]))
    return {bucket: [pairs.take(at, axis=0).reshape(-1)] for bucket, at in found.items()}
