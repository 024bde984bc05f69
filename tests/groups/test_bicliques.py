"""`minimum_biclique_cover`."""

import pickle
import random
from itertools import combinations, product

import networkx as nx
import numpy as np
import pandas as pd
import polars as pl
import pyarrow as pa
import pytest
import reference
import samples
import watching
from scipy import sparse
from shrinking import shrunken

from nx_ecc import InputError, minimum_biclique_cover

HARD = np.random.default_rng(0).random((60, 60)) < 0.5


def boolean_rank(matrix):
    """Each set of rows, with all the columns that they share, is an option."""
    options = [
        (1, set(product(rows, np.flatnonzero(matrix[list(rows)].all(axis=0)).tolist())))
        for size in range(1, len(matrix) + 1)
        for rows in combinations(range(len(matrix)), size)
    ]
    return reference.cheapest_cover(set(map(tuple, np.argwhere(matrix).tolist())), options)


def assert_factors(matrix, cover):
    left, right = cover.factors()
    assert left.dtype == right.dtype == bool and np.array_equal(left @ right, matrix)
    assert left.shape[1] == len(cover) and all(top and bottom for top, bottom in cover)


def test_small_matrices_agree_with_brute_force():
    for case in range(200):
        rng = np.random.default_rng(case)
        matrix = rng.random(rng.integers(0, 7, 2)) < rng.uniform(0.2, 0.9)
        cover, least = minimum_biclique_cover(matrix), boolean_rank(matrix)
        with shrunken(random.Random(case), max_rounds=3):
            stopped = minimum_biclique_cover(matrix)
        assert_factors(matrix, cover)
        assert_factors(matrix, stopped)
        assert (len(cover), cover.is_optimal, cover.gap) == (least, True, 0)
        assert stopped.lower_bound <= least <= len(stopped) <= min(matrix.shape)


def test_each_form_keeps_its_labels():
    matrix = np.array([[1, 1, 0, 0], [1, 1, 1, 0], [0, 1, 1, 0], [0, 0, 0, 0]])
    frame = pd.DataFrame(matrix, index=list("abcd"), columns=list("wxyz"))
    B = nx.Graph((u, v) for (u, v), one in frame.stack().items() if one)
    named = [(["a", "b"], ["w", "x"]), (["b", "c"], ["x", "y"])]
    for given in (matrix.tolist(), matrix * 1.0, sparse.csc_array(matrix)):
        assert sorted(minimum_biclique_cover(given)) == [([0, 1], [0, 1]), ([1, 2], [1, 2])]
    for given in (frame, frame.astype("boolean"), pa.table(frame), B, nx.MultiGraph(B)):
        assert sorted(minimum_biclique_cover(given)) == named
    assert sorted(minimum_biclique_cover(pl.DataFrame(frame.to_dict("list"))))[0] == ([0, 1], ["w", "x"])
    swapped = sorted((bottom, top) for top, bottom in named)
    assert sorted(minimum_biclique_cover(B, top_nodes=set("wxy"))) == swapped
    nx.set_node_attributes(B, {node: int(node in "abc") for node in B}, "bipartite")
    B.add_node("z", bipartite=0)
    cover = minimum_biclique_cover(B)
    assert sorted(cover) == swapped and list(cover.top_nodes) == list("wxyz")
    assert pickle.loads(pickle.dumps(cover)) == cover and cover[-1:] == [cover[1]]


@watching.must_end()
def test_a_time_limit_and_ctrl_c_keep_a_cover_and_its_bound():
    def press_ctrl_c(report):
        if report.size is not None:
            raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt) as caught:
        minimum_biclique_cover(HARD, progress=press_ctrl_c)
    reports = []
    timed = minimum_biclique_cover(HARD, time_limit=0.1, progress=reports.append)
    for cover in (caught.value.cover, timed):
        assert_factors(HARD, cover)
        assert 5 < cover.lower_bound < len(cover) <= 60 and not cover.is_optimal and 0 < cover.gap < 1
    assert (reports[-1].size, reports[-1].lower_bound) == (len(timed), timed.lower_bound)


@pytest.mark.parametrize(
    ("B", "top_nodes", "error", "message"),
    [
        (nx.cycle_graph(5), None, InputError, "not bipartite"),
        (nx.Graph([(0, 1), (1, 1)]), [0], InputError, "not bipartite"),
        (nx.Graph([(0, 1), (2, 3)]), None, InputError, "sides of B cannot be told apart"),
        (nx.path_graph(4), [0, 1], InputError, "top_nodes does not give one whole side"),
        (nx.DiGraph([(0, 1)]), None, nx.NetworkXNotImplemented, "directed"),
        ([[1, 0], [0, 2]], None, InputError, "only 0 and 1, but has 2 in row 1, column 1"),
        (sparse.csr_array([[0, 0.5]]), None, InputError, "has 0.5 in row 0, column 1"),
        ([[1, np.nan]], None, InputError, "NaN"),
        ([[1, 0], [1]], None, InputError, "differ in length"),
        ([1, 0], None, InputError, "rows and columns"),
        (pd.DataFrame({"user": ["a"], "read": [1]}), None, InputError, "the column 'user'"),
        (pd.DataFrame([[1], [1]], index=["a", "a"]), None, InputError, "the index holds 'a' twice"),
        ([[1]], [0], ValueError, "top_nodes is for a graph"),
        ("table.csv", None, TypeError, "a NetworkX graph or a matrix"),
    ],
)
def test_bad_input_is_refused_with_its_cause(B, top_nodes, error, message):
    with pytest.raises(error, match=message):
        minimum_biclique_cover(B, top_nodes)


@pytest.mark.slow
@samples.each_row("bicliques/reference.tsv", lambda row: True)
def test_real_tables_are_proved(row):
    (path,) = (samples.SHARED / "bicliques").glob(f"{row['name']}.*")
    users, permissions = np.loadtxt(path, dtype=int).T
    matrix = np.zeros((users.max() + 1, permissions.max() + 1), bool)
    matrix[users, permissions] = True
    cover = minimum_biclique_cover(matrix)
    assert len(cover) == cover.lower_bound == int(row["minimum"])
    left, right = map(sparse.csr_array, cover.factors())
    assert np.array_equal((left @ right).toarray(), matrix)
