"""The files of tests/cases/misread, which a release read wrongly or refused. Their data is invented."""

import csv
import warnings

import numpy as np
import pandas as pd
import pytest
import reference
import samples
from graph_files import advice_in, edges_of
from p_tables import CHAIN, sharing

from nx_ecc import (
    CSRGraph,
    InputError,
    compact_letter_display,
    compact_letter_displays,
    read_cover,
    read_graph,
    read_groups,
)
from nx_ecc.cli import main

pytestmark = pytest.mark.filterwarnings("error::UserWarning")

CASES = samples.ROOT / "tests" / "cases" / "misread"
TABLES = CASES / "tables"
AUTHORS = [("Ada", "Bo"), ("Ada", "Cy"), ("Bo", "Cy"), ("Cy", "Di")]

# Each file with its options, its number of nodes, and its edges.
GRAPHS = {
    "graphs/correlation.csv": ({"threshold": 0.5}, 3, ["ab"]),
    "graphs/melted.csv": ({"threshold": 1}, 3, ["ab"]),
    "graphs/nan_diagonal.csv": ({}, 3, ["ab", "bc"]),
    "graphs/two_relations.net": ({}, 3, ["ab", "ac", "bc"]),
    "graphs/savetxt.txt": ({}, 4, [(0, 1), (1, 2), (2, 3)]),
    "graphs/multiline_note.csv": ({}, 3, ["ab", "bc"]),
    "graphs/neo4j_apoc.csv": ({"columns": ("_start", "_end")}, 3, [(0, 1), (1, 2)]),
    "graphs/dict_of_lists.json": ({}, 3, ["ab", "ac"]),
    "graphs/links_by_position.json": ({}, 3, [(1, 2), (2, 3)]),
    "graphs/plink.ld": ({"columns": ("SNP_A", "SNP_B")}, 3, [("rs1", "rs2"), ("rs1", "rs3"), ("rs2", "rs3")]),
    "graphs/isolated.sif": ({}, 2, []),
    "graphs/quoted_comma.txt": ({}, 3, ["ab", "bc"]),
    "graphs/masked.csv": ({"threshold": 0.7}, 3, [(0, 1)]),
}
REFUSED_GRAPHS = {
    "graphs/matrix_na_cell.csv": "cell 'n/a'.* row 'Ada' and column 'Bo'",
    "graphs/matrix_notes.csv": "column 'notes'",
    "graphs/groups_pairs_first.txt": "line 6 .*read_groups",
    "graphs/cytoscape_edge_table.csv": "export it as SIF",
    "graphs/edge_index_wide.csv": "edges seem to be columns",
    "graphs/plink.ld": r"columns=\('SNP_A', 'SNP_B'\)",
    "graphs/neo4j_apoc.csv": r"neither node.*columns=\('_start', '_end'\)",
    "groups/sets.gmt": "GMT.*read_groups",
    "groups/groups.hif.json": "read_groups",
}
DOUBTED_GRAPHS = {
    "graphs/groups_numbered_header.csv": "'player3'.*read_groups",
    "graphs/two_mode_int.csv": r"read_groups with columns=\('paper_id', 'author_id'\)",
    "graphs/correlation.csv": "pass threshold",
    "graphs/melted.csv": "pass threshold=1",
    "groups/author_lists.csv": "'Ada;Bo;Cy'.*read_groups",
}
GENES = [("G1", "G2", "G3"), ("G3", "G4"), ("G4", "G5", "G6", "G1")]
GROUPS = {
    "graphs/groups_pairs_first.txt": ({}, [(1, 2), (2, 3), (3, 4), (1, 5), (2, 5), (4, 5, 6, 7)]),
    "graphs/groups_numbered_header.csv": ({}, [("Ada", "Bo", "Cy"), ("Cy", "Di", "Ed"), ("Ed", "Ada", "Di")]),
    "graphs/two_mode_int.csv": ({"columns": ("paper_id", "author_id")}, [(1, 2, 3), (3, 4), (1, 4)]),
    "groups/author_lists.csv": ({}, [*AUTHORS, ("Ada", "Ed")]),
    "groups/sets.gmt": ({}, GENES),
    "groups/groups.hif.json": ({}, [(1, 2, 3), (3, 4)]),
    "groups/two_mode_names.csv": ({"columns": ("paper", "author")}, AUTHORS),
}
COVERS = {
    "covers/cover_pandas_index.csv": [["Cy", "Di"], ["Ada Stone", "Bo", "Cy"]],
    "covers/cover_frame.parquet": [["Cy", "Di"], ["Ada Stone", "Bo", "Cy"]],
    "covers/cover_rows.csv": [["Ada", "Bo", "Cy"], ["Cy", "Di"]],
    "covers/cover_printed_lists.txt": [[(0, 1, 2)], [(2, 3)]],
}
CHAINS = (
    "matrix_no_row_names.csv spss_050.tsv rstatix_050.csv prism_lsd.tsv spss_de.csv jamovi_oneway.tsv "
    "emm_pwpm.csv matrix_bad_cell.csv verdict_words.csv pwt_print.txt emm_pairs_print.txt glht_print.txt "
    "pg_md.md stata_log.txt p.csv"
)
LETTERS = {
    **dict.fromkeys(CHAINS.split(), ({}, CHAIN)),
    "dunntest.csv": ({"alpha": 0.025}, CHAIN),
    "two_sheets.xlsx": ({"member": "Sheet1"}, CHAIN),
    "xlstat_03.tsv": ({"alpha": 0.01}, dict(zip(CHAIN, ["a", "a", "ab", "b"]))),
    "matlab_writematrix.csv": ({"columns": (0, 1, 5)}, dict(zip("1234", CHAIN.values()))),
    "jamovi_inter.tsv": ({}, dict(zip(["north dry", "north wet", "south dry", "south wet"], CHAIN.values()))),
    "q_statistic_flat.csv": ({"columns": ("group1", "group2", "p-value")}, dict.fromkeys(CHAIN, "a")),
}
REFUSED_LETTERS = {
    "q_statistic_flat.csv": "'q-value' and 'p-value'",
    "two_sheets.xlsx": "member='Sheet1'",
    "typo_case.csv": "'CTRL' and 'ctrl'.* look like one group",
    "nonest.csv": "by='site'",
}
MEANS = {
    "means_agri.csv": [10, 8.91, 7.82, 6.735],
    "means_wide.csv": [10, 8.9, 7.8, 6.7],
}
OTHER_TABLES = ["means_bad_cell.csv", "means_emm_inter.csv", "emm_inter.csv"]
TESTED = {
    *(*GRAPHS, *REFUSED_GRAPHS, *DOUBTED_GRAPHS, *GROUPS, *COVERS),
    *(f"tables/{name}" for name in (*LETTERS, *REFUSED_LETTERS, *MEANS, *OTHER_TABLES)),
}


def test_no_case_is_left_out():
    assert {path.relative_to(CASES).as_posix() for path in CASES.glob("*/*")} == TESTED


@samples.needs_shared
def test_every_listed_case_is_here():
    with open(samples.SHARED / "cases" / "CASES.tsv", newline="") as file:
        assert {row["file"] for row in csv.DictReader(file, delimiter="\t")} <= TESTED


@pytest.mark.parametrize("name", GRAPHS)
def test_the_right_graph(name):
    options, node_count, edges = GRAPHS[name]
    graph = read_graph(CASES / name, **options)
    assert (len(graph), edges_of(graph)) == (node_count, reference.edge_set(edges))


@pytest.mark.parametrize("name", REFUSED_GRAPHS)
def test_a_refusal_names_the_cause(name):
    with pytest.raises(InputError, match=REFUSED_GRAPHS[name]):
        read_graph(CASES / name)


@pytest.mark.parametrize("name", DOUBTED_GRAPHS)
def test_a_warning_names_the_way_out(name):
    with pytest.warns(UserWarning, match=DOUBTED_GRAPHS[name]) as caught:
        read_graph(CASES / name)
    assert [warning.filename for warning in caught] == [__file__]


def test_origin_tells_what_was_merged_or_passed_over():
    assert "2 relations merged ('likes', 'dislikes')" in read_graph(CASES / "graphs/two_relations.net").origin
    assert (
        "3 rows with neither node"
        in read_graph(CASES / "graphs/neo4j_apoc.csv", columns=("_start", "_end")).origin
    )


def test_matrices_in_memory():
    masked = np.ma.masked_less(np.loadtxt(CASES / "graphs/masked.csv", delimiter=","), 0.7)
    assert edges_of(CSRGraph.from_adjacency(masked)) == reference.edge_set([(0, 1)])
    frame = pd.read_csv(CASES / "graphs/nan_diagonal.csv", index_col=0)
    assert edges_of(CSRGraph.from_adjacency(frame)) == reference.edge_set(["ab", "bc"])


@pytest.mark.parametrize("name", GROUPS)
def test_the_right_groups(name):
    options, groups = GROUPS[name]
    pairs = [(u, v) for group in groups for u in group for v in group if u != v]
    assert edges_of(read_groups(CASES / name, **options)) == reference.edge_set(pairs)


@pytest.mark.parametrize("name", COVERS)
def test_the_right_cover(name):
    assert read_cover(CASES / name).to_list() == COVERS[name]


def test_verify_takes_printed_lists_for_cliques(tmp_path, capsys):
    (tmp_path / "g.txt").write_text("0 1\n0 2\n1 2\n2 3\n")
    assert main(["verify", str(tmp_path / "g.txt"), str(CASES / "covers/cover_printed_lists.txt")]) == 0
    assert "valid: 2 cliques" in capsys.readouterr().out


@pytest.mark.parametrize("name", LETTERS)
def test_the_right_letters(name):
    options, right = LETTERS[name]
    assert sharing(compact_letter_display(TABLES / name, **options)) == sharing(right)


@pytest.mark.parametrize("name", REFUSED_LETTERS)
def test_a_table_is_refused_with_its_cause(name):
    with pytest.raises(InputError, match=REFUSED_LETTERS[name]) as refusal:
        compact_letter_display(TABLES / name)
    assert "missing=" not in str(refusal.value)


def test_one_sided_p_values_get_a_warning_whose_advice_is_right():
    with pytest.warns(UserWarning, match=r"dunn.test.* one-sided") as caught:
        compact_letter_display(TABLES / "dunntest.csv")
    (advice,) = advice_in(caught[0].message)
    assert compact_letter_display(TABLES / "dunntest.csv", **advice) == CHAIN


def test_a_group_without_data_is_dropped_as_advised():
    with pytest.raises(InputError, match=r"'south'.*'high' has no p-value") as refusal:
        compact_letter_displays(TABLES / "nonest.csv", by="site")
    (advice,) = advice_in(refusal.value)
    displays = compact_letter_displays(TABLES / "nonest.csv", by="site", **advice)
    assert displays == {"north": CHAIN, "south": {"ctrl": "a", "low": "ab", "mid": "b"}}
    with pytest.warns(UserWarning, match="'south'.*missing='drop'"):
        compact_letter_displays(TABLES / "nonest.csv", by="site", missing="same")


@pytest.mark.parametrize("name", MEANS)
def test_the_right_means(name):
    means = compact_letter_display(TABLES / "p.csv", means=TABLES / name).to_frame()["mean"]
    assert means.to_dict() == pytest.approx(dict(zip(CHAIN, MEANS[name])), abs=0.01)


def test_a_bad_mean_is_named():
    with pytest.raises(InputError, match="'ctrl' is '#DIV/0!'"):
        compact_letter_display(TABLES / "p.csv", means=TABLES / "means_bad_cell.csv")


def test_means_of_two_factors():
    table = pd.read_csv(TABLES / "means_emm_inter.csv").sort_values("emmean", ascending=False)
    for means in (TABLES / "means_emm_inter.csv", table):
        display = compact_letter_display(TABLES / "emm_inter.csv", means=means)
        assert list(display.to_frame().index) == list(table.dose + " " + table.site)


@samples.needs_shared
def test_published_files_and_field_trials_give_no_warning():
    paths = [*samples.SHARED.glob("formats/*"), *samples.SHARED.glob("letters/*.graph")]
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        sizes = [read_graph(path).number_of_edges() for path in paths if path.name != "SOURCES.tsv"]
    assert len(sizes) == 22 + 14 and all(sizes)
