"""Keys, and the passes over them, against plain Python."""

from bisect import bisect_left, bisect_right
from itertools import combinations

import numpy as np
import pytest

from nx_ecc._cluster import keys, messages
from nx_ecc._cluster.key_arrays import by_owner, count_up_to, first_equal, pair_buckets, pairs_within
from nx_ecc._cluster.local_rows import mark_entries, places_in

each_array = pytest.mark.parametrize(
    "values",
    [
        np.random.default_rng(count).integers(-spread, spread, count).astype(kind)
        for kind in (np.int32, np.int64)
        for count, spread in ((0, 1), (2, 1), (6, 2), (1000, 20), (1000, np.iinfo(kind).max))
    ],
)


@pytest.mark.parametrize("salt", [0, 2**64 - 1, 0x123456789ABCDEF])
def test_keys_give_their_ids_back(salt):
    small = np.array([0, 1, 2, 77, 2**31 - 1], np.int32)
    large = np.array([*small.tolist(), -1, 2**31, 2**32, 2**32 + 1, 2**63 - 1, -(2**63)])
    for ids in (small, large):
        assert keys.ids_of(keys.keys_of(ids, salt), salt).tolist() == ids.tolist()
    assert [key << 32 for key in keys.keys_of(small, salt).tolist()] == keys.keys_of(large, salt)[:5].tolist()


@pytest.mark.parametrize("step", [1, 2**16, 2**32, 2**32 + 1, 2**48])
def test_regular_ids_fill_the_ranges_evenly(step):
    parts = keys.part_of(keys.keys_of(np.arange(10_000) * step, 0), 10)
    assert np.bincount(parts, minlength=10).min() > 850


@each_array
def test_keys_sort_stably_and_get_their_places(values):
    assert keys.in_order(values)[0].tolist() == sorted(range(len(values)), key=values.__getitem__)
    distinct, places = keys.numbered(values)
    assert distinct.tolist() == sorted(set(values.tolist()))
    assert distinct[places].tolist() == values.tolist()


@each_array
def test_equal_pairs_meet_in_either_direction(values):
    pairs = values.reshape(-1, 2)
    pairs = np.concatenate([pairs, pairs[::3, ::-1]])
    plain = list(map(sorted, pairs.tolist()))
    firsts = [plain.index(pair) for pair in plain]
    assert first_equal(pairs).tolist() == firsts
    assert (buckets := pair_buckets(pairs, 7)).tolist() == buckets[firsts].tolist()


@each_array
def test_the_pairs_within_sets(values):
    sets = np.split(values, [0, 1, 1, 4, 30, 33, 60])[:-1]
    expected = [[u, v] for members in sets for u, v in combinations(members.tolist(), 2)]
    found = pairs_within(np.array(list(map(len, sets)), np.int64), values, len(expected))
    assert found.tolist() == [[u, v] for u, v in expected if u != v]


@each_array
def test_searches_agree_with_bisect(values):
    starts = np.sort(values[::7])
    assert count_up_to(starts, values).tolist() == [bisect_right(starts, value) for value in values]
    ranks, sought = np.sort(starts.astype(np.int32)), np.sort(values.astype(np.int32))
    assert places_in(ranks, sought).tolist() == [bisect_left(ranks, value) for value in sought]


@each_array
def test_groups_list_the_positions_of_each_value(values):
    plain = (values := abs(values)).tolist()
    expected = [(value, [i for i, own in enumerate(plain) if own == value]) for value in sorted(set(plain))]
    assert [(value, at.tolist()) for value, at in messages.groups(values)] == expected


@each_array
def test_edges_go_to_the_shards_of_their_owners(values):
    rng, count = np.random.default_rng(0), len(values)
    ranks, shards = rng.permutation(count).astype(np.int32), rng.integers(0, 5, count, np.int16)
    edges = rng.integers(0, max(count, 1), (count, 2), np.int32)
    plain = [(*shards[sorted(edge, key=ranks.__getitem__)], *ranks[edge], *values[edge]) for edge in edges]
    starts, end_ranks, end_keys, others = by_owner(edges, values, ranks, shards, 6)
    found = zip(np.repeat(range(6), np.diff(starts)), others, *end_ranks.T, *end_keys.T)
    assert list(found) == sorted(plain, key=lambda row: row[0])


@pytest.mark.parametrize("most", [0, 255, 256, 2**15 - 1, 2**15, 2**31 - 1])
def test_narrowed_counts_keep_their_values(most):
    assert messages.narrowed(np.array([0, most])).tolist() == [0, most]


@pytest.mark.parametrize(("place", "item"), [(0, 6), (1, 5)])
def test_a_mark_on_no_entry_is_never_taken_for_another(place, item):
    rows, marks = (messages.rows_of([len(row)], np.array(row, np.int32)) for row in ([5, 7], [item]))
    with pytest.raises(AssertionError, match="no edge"):
        mark_entries(rows, np.array([place], np.int32), marks, np.zeros(2, np.uint8))
