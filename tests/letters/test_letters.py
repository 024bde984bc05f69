import pickle
from itertools import combinations, permutations, product

import networkx as nx
import numpy as np
import pandas as pd
import pytest
import reference
import samples
from scipy import stats

from nx_ecc import compact_letter_display

NAN = float("nan")
P = np.array([[1, 0.3, 0.01], [0.3, 1, 0.2], [0.01, 0.2, 1]])
CHAIN = {"x": "a", "y": "ab", "z": "b"}
ROWS = [("x", "y", 0.3), ("z", "x", 0.01), ("y", "z", 0.2)]


def assert_faithful(display, same):
    assert all(display.letters_of(group) for group in same) and set(display) == set(same)
    for a, b in combinations(same, 2):
        assert bool(set(display.letters_of(a)) & set(display.letters_of(b))) == same.has_edge(a, b)


@pytest.mark.parametrize("minimize", ["letters", "assignments"])
def test_every_graph_of_up_to_seven_groups(minimize):
    for G in samples.atlas():
        display = compact_letter_display(G, minimize=minimize)
        assert_faithful(display, G)
        assert all(display[group] == "".join(display.letters_of(group)) for group in G)
        if minimize == "letters":
            assert len(display.letters) == reference.minimum(G, singletons=True)
        elif len(G) < 7:
            assert display.cover.assignments == reference.fewest_assignments(G, singletons=True)


def test_every_order_of_four_means():
    pairs = list(combinations("wxyz", 2))
    for flags, means in product(product([False, True], repeat=6), permutations(range(4))):
        same = nx.empty_graph("wxyz")
        same.add_edges_from(pair for pair, differs in zip(pairs, flags) if not differs)
        descending = means[0] % 2 == 0
        display = compact_letter_display(dict(zip(pairs, flags)), means=means, descending=descending)
        assert_faithful(display, same)
        ranked = [group for _, group in sorted(zip(means, "wxyz"), reverse=descending)]
        assert tuple(dict.fromkeys("".join(display[group] for group in ranked))) == display.letters


def frame(matrix):
    return pd.DataFrame(matrix, index=list("xyz"), columns=list("xyz"))


@pytest.mark.parametrize(
    "data",
    [
        P,
        P.tolist(),
        P < 0.05,
        np.triu(P < 0.05),
        np.triu(P, 1),
        np.tril(P),
        np.where(np.tri(3), NAN, P),
        np.ma.masked_array(P * 0 + np.triu(P) + 7 * np.tri(3), np.tri(3)),
        P - 2 * np.eye(3),
        frame(P),
        frame(P).loc[list("zxy"), list("yzx")],
        frame(np.tril(P, -1)).loc[list("yzx")],
        frame(np.where(np.tri(3), NAN, P))[list("zxy")].astype("Float64"),
        frame(np.where(np.tri(3, k=-1), P, NAN)).iloc[1:, :-1],
        pd.DataFrame(P),
        pd.DataFrame(P, columns=list("xyz")),
        frame(P).to_dict(),
        {(a, b): p for a, b, p in ROWS},
        pd.Series({(a, b): p for a, b, p in ROWS}),
        [*ROWS, ("y", "x", 0.3), ("x", "x", NAN)],
        ROWS,
        pd.DataFrame(ROWS),
        pd.DataFrame(ROWS, columns=["one", "other", "P value"]),
        pd.DataFrame(ROWS, columns=["A", "B", "p-corr"]).assign(**{"p-unc": 0.0}),
        pd.DataFrame(ROWS, columns=["A", "B", "p"]).to_dict("records"),
        nx.path_graph("xyz"),
    ],
)
def test_forms_of_data(data):
    assert compact_letter_display(data, labels="xyz") == CHAIN


def test_the_real_libraries():
    pingouin, posthocs = pytest.importorskip("pingouin"), pytest.importorskip("scikit_posthocs")
    multicomp = pytest.importorskip("statsmodels.stats.multicomp")
    rng, names = np.random.default_rng(1), ["a-0", "10", "A B", "<b>", "e"]
    values = [rng.normal(mean, 1, 12) for mean in (0, 0.7, 1.4, 2.1, 5)]
    data = pd.DataFrame({"y": np.concatenate(values), "g": np.repeat(names, 12)})
    tukey = stats.tukey_hsd(*values)
    expected = nx.relabel_nodes(nx.Graph(tukey.pvalue >= 0.05), dict(enumerate(names)))
    result = multicomp.pairwise_tukeyhsd(data.y, data.g)
    means = data.groupby("g").y.mean()
    first = compact_letter_display(tukey, labels=names, means=means)
    assert_faithful(first, expected)
    assert first["e"] == "a" and any(len(letters) > 1 for letters in first.values())
    tables = [result.summary(), *([result.summary_frame()] if hasattr(result, "summary_frame") else [])]
    for form in (
        result,
        *tables,
        pingouin.pairwise_tukey(data, "y", "g"),
        posthocs.posthoc_tukey(data, "y", "g"),
    ):
        assert compact_letter_display(form, means=means) == first

    holm = compact_letter_display(posthocs.posthoc_ttest(data, "y", "g", p_adjust="holm"), means=means)
    assert (
        compact_letter_display(pingouin.pairwise_tests(data, "y", "g", padjust="holm"), means=means) == holm
    )
    with pytest.raises(ValueError, match="p-values or flags"):
        compact_letter_display(posthocs.sign_array(tukey.pvalue))


def test_a_pair_differs_only_below_alpha():
    assert compact_letter_display({(1, 2): 0.05}) == {1: "a", 2: "a"}
    assert compact_letter_display({(1, 2): 0.05}, alpha=0.06) == {1: "a", 2: "b"}


def test_the_two_objectives_can_pull_apart():
    G = samples.objectives_apart()
    letters, written = compact_letter_display(G), compact_letter_display(G, minimize="assignments")
    assert len(letters.letters) == reference.minimum(G) < len(written.letters)
    assert written.cover.assignments == reference.fewest_assignments(G) < letters.cover.assignments
    assert_faithful(written, G)


@pytest.mark.parametrize("minimize", ["letters", "assignments"])
def test_no_time_gives_a_display_but_no_proof(minimize):
    G = nx.complete_multipartite_graph(*[2] * 5 if minimize == "letters" else [2, 2, 2, 1])
    assert compact_letter_display(G, minimize=minimize).cover.is_optimal
    display = compact_letter_display(G, minimize=minimize, time_limit=0)
    assert_faithful(display, G)
    assert not display.cover.is_optimal and "at least" in display.summary()


def test_missing_pairs():
    for data in ({("x", "y"): 0.3, ("y", "z"): 0.2}, frame(np.where(P < 0.05, NAN, P))):
        with pytest.raises(ValueError, match=r"\('x', 'z'\) is missing"):
            compact_letter_display(data)
        assert compact_letter_display(data, missing="differs") == CHAIN
        assert set(compact_letter_display(data, missing="same").values()) == {"a"}


@pytest.mark.parametrize(
    ("data", "options", "message"),
    [
        ({("x", "y"): 1.2}, {}, r"\('x', 'y'\) is 1.2, not a number in"),
        ({("x", "y"): "small"}, {}, "not a number in"),
        (P + np.triu(P, 1) / 2, {}, r"halves of the matrix disagree on the pair \(0, 1\)"),
        ([*ROWS, ("y", "x", 0.01)], {}, r"contradict each other on the pair \('x', 'y'\)"),
        (P, {"labels": "xyx"}, "'x' twice"),
        (P, {"labels": "xy"}, "2 entries"),
        (frame(P).rename(index={"z": "x"}, columns={"z": "x"}), {}, "'x' twice"),
        (frame(P).rename(index={"z": "w"}), {}, "row 'w' but no such column"),
        (frame(P), {"labels": "xy"}, "lacks the group 'z'"),
        (frame(P), {"means": {"x": 1, "y": 2}}, "means lacks the group 'z'"),
        (frame(P), {"means": [1, 2, NAN]}, "'z' is nan"),
        (P[:2], {}, "square"),
        ((P < 0.05).astype(int), {}, "p-values or flags"),
        (pd.DataFrame({"u": ["x"], "v": ["y"], "w": [1], "t": [2]}), {}, "cannot tell"),
        (P, {"alpha": 5}, "alpha"),
        (P, {"minimize": "cliques"}, "minimize"),
        (P, {"missing": "skip"}, "missing"),
    ],
)
def test_bad_input(data, options, message):
    with pytest.raises(ValueError, match=message):
        compact_letter_display(data, **options)


def test_labels_come_back_intact_and_stay_text():
    labels = ["a-0", "10", 10, "A B", "<b>", ("t", 1), "$x$"]
    display = compact_letter_display(np.eye(7), labels=labels)
    assert list(display) == list(display.to_frame().index) == labels
    assert "<b>" not in display._repr_html_() and "&lt;b&gt;" in display._repr_html_()
    assert "$x$" not in display._repr_html_()
    assert pickle.loads(pickle.dumps(display)) == display


def test_extreme_cases_and_printing():
    assert compact_letter_display([[NAN]], labels=["only"]) == {"only": "a"}
    assert compact_letter_display(np.ones((3, 3))) == {0: "a", 1: "a", 2: "a"}
    assert compact_letter_display(np.zeros((3, 3))) == {0: "a", 1: "b", 2: "c"}
    display = compact_letter_display(P, labels=["x", "long", "z"], means=[1, 2.5, 30])
    assert str(display) == "z      30  a\nlong  2.5  ab\nx       1   b"
    assert display.to_frame().to_dict("list") == {"letters": ["a", "ab", "b"], "mean": [30, 2.5, 1]}
    assert display.cover.to_list() == [["long", "z"], ["x", "long"]]


def test_beyond_52_letters():
    display = compact_letter_display(G := nx.path_graph(120))
    assert_faithful(display, G)
    assert (display[1], display[52], display[105]) == ("a b", "Z a1", "a2 b2")


@samples.each_row("letters/reference.tsv")
def test_the_field_trials(row):
    same = nx.complement(nx.read_edgelist(samples.SHARED / "letters" / f"{row['name']}.graph"))
    display = compact_letter_display(same)
    assert_faithful(display, same)
    assert (len(display.letters), display.cover.is_optimal) == (int(row["letters"]), True)
    fewest = compact_letter_display(same, minimize="assignments")
    assert_faithful(fewest, same)
    assert fewest.cover.lower_bound <= int(row["assignments"])
    assert int(row["assignments_bound"]) <= fewest.cover.assignments <= int(row["assignments"])
