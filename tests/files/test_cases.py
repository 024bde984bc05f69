"""The files of tests/cases, which are shaped like those of public bug reports. Their data is invented."""

import io
import subprocess
import sys

import networkx as nx
import numpy as np
import processes
import pytest
import reference
import samples
from graph_files import edges_of, graphs_by_advice, read

from nx_ecc import InputError, read_cover, read_graph
from nx_ecc.cli import main

CASES = samples.ROOT / "tests" / "cases"
EDGES = [(0, 1), (0, 2), (1, 2), (1, 3), (2, 3), (3, 4), (4, 5)]
TREES = ["ash", "birch", "cedar", "elm", "fir", "oak"]


def under(names):
    return list(names), [(names[u], names[v]) for u, v in EDGES]


GRID = nx.relabel_nodes(nx.grid_2d_graph(2, 3), str)
RIGHT = {
    **dict.fromkeys(
        [
            "matrix_named.csv",
            "cytoscape.sif",
            "cytoscape_multi.sif",
            "adjlist_gephi.csv",
            "R_writetable.txt",
            "edges.xlsx",
            "pandas_default_noindex.csv",
            "gephi.gexf",
            "nodelink.json",
        ],
        under(TREES),
    ),
    **dict.fromkeys(
        [
            "matrix_bare.txt",
            "adjlist_full.adjlist",
            "networkx.adjlist",
            "float_col.csv",
            "pandas_default.csv",
            "igraph.gml",
            "graph6.g6",
            "adj.npz",
            "adj.npy",
        ],
        under(range(6)),
    ),
    **dict.fromkeys(["netrepo.zip", "konect.tar.bz2"], under(range(1, 7))),
    "tuple_nodes.edgelist": (list(GRID), GRID.edges),
    "biogrid.tab3.txt": under(range(10, 16)),
    "biogrid.mitab.txt": under([f"entrez gene/locuslink:{i}" for i in range(10, 16)]),
    "spo.tsv": under([f"X:{name}" for name in TREES]),
    "twomode.net": ("abxyz", ["ax", "ay", "by", "bz"]),
    "nested.graphml": ("agxyz", ["ax", "xy"]),
    "edgeless.graph": ([1, 2, 3], []),
    "descriptors.col": ([1, 2, 3], [(1, 2), (2, 3)]),
    "apostrophe.net": (["O'Neil", "Bo", "Cy"], [("O'Neil", "Bo")]),
    "mixed.graphml": ("abc", ["ab", "bc"]),
    "na_weight.graphml": ("abc", ["ab"]),
    "comment.gml": ([0, 1], [(0, 1)]),
}
REFUSED = {"graphviz.dot": "Graphviz DOT", "two_networks.paj": "2 networks", "two_graphs.graphml": "2 graphs"}


def saved_matrix():
    np.save(file := io.BytesIO(), nx.to_numpy_array(nx.Graph(EDGES), range(6), np.int64))
    return file.getvalue()


BUILT = {"adj.npy": saved_matrix()}


def content(name):
    return BUILT.get(name) or (CASES / "graphs" / name).read_bytes()


def read_case(name, **options):
    return read(content(name), name, **options)


def test_no_case_is_left_out():
    tested = {*RIGHT, *REFUSED, "count_first.txt", "five_million.net"}
    assert {path.name for path in (CASES / "graphs").iterdir()} | BUILT.keys() == tested


@pytest.mark.parametrize("name", RIGHT)
def test_the_right_graph(name):
    nodes, edges = RIGHT[name]
    for graph in (
        read_case(name),
        *[read(content(name))] * (name != "edgeless.graph"),
    ):
        assert (set(graph.nodes), edges_of(graph)) == (set(nodes), reference.edge_set(edges))


@pytest.mark.parametrize("name", REFUSED)
def test_another_kind_is_refused_by_name(name):
    with pytest.raises(InputError, match=REFUSED[name]):
        read_case(name)


def test_columns_are_named_by_a_header_in_a_comment():
    for column, names in (("Entrez Gene", range(10, 16)), ("Official Symbol", TREES)):
        graph = read_case("biogrid.tab3.txt", columns=[f"{column} Interactor {side}" for side in "AB"])
        assert edges_of(graph) == reference.edge_set(under(names)[1])


def test_a_line_of_counts_stays_an_edge_with_a_warning(capsys):
    path = CASES / "graphs" / "count_first.txt"
    with pytest.warns(UserWarning, match="skip_rows=1") as caught:
        assert edges_of(read_graph(path)) == reference.edge_set([*EDGES, (6, 7)])
    assert [warning.filename for warning in caught] == [__file__]
    (graph,) = graphs_by_advice(path.read_bytes(), None, caught[0].message)
    assert edges_of(graph) == reference.edge_set(EDGES)
    assert main(["info", str(path)]) == 0
    assert "nx-ecc: warning: " in (printed := capsys.readouterr().err) and "--skip-rows 1" in printed


def test_millions_of_nodes_without_lines():
    graph = read_case("five_million.net")
    assert (len(graph), graph.number_of_edges(), graph.nodes[-1]) == (4_999_999, 1, 4_999_999)


def test_what_was_decided_is_shown(capsys, tmp_path):
    (path := tmp_path / "g.csv").write_text(
        "Friends\n\nid;Target;Source\n1;a;b\n2;b;a\n# c\n3;c;c\n4;b;c\n5;c;b\n"
    )
    origin = (
        "edge list, separated by ';'; columns 2 and 1 ('Source', 'Target'); a header; 4 lines skipped; "
        "1 loop and 2 repeats dropped"
    )
    assert read_graph(path).origin == origin
    for command in ("info", "cover"):
        assert main([command, str(path)]) == 0 and origin in "".join(capsys.readouterr())
    assert read_case("netrepo.zip").origin.startswith("Matrix Market; member 'trees.mtx'")


@pytest.mark.parametrize(
    ("arguments", "status", "message"),
    [
        ("path.txt list_cover.json", 0, "valid: 2 cliques"),
        ("cp1252_graph.csv cp1252_cover.txt --encoding cp1252", 0, "valid: 2 cliques"),
        ("cp1252_graph.csv cp1252_cover.json --encoding cp1252", 0, "valid: 2 cliques"),
        ("sections.csv sections_cover.txt", 0, "valid: 2 cliques"),
        ("path.txt cp1252_cover.json", 2, "--encoding 'cp1252'"),
        ("path.txt version_text.json", 2, "version '1' is no positive integer"),
    ],
)
@pytest.mark.parametrize("is_piped", [False, True])
def test_verify(arguments, status, message, is_piped, capsys, monkeypatch):
    monkeypatch.chdir(CASES / "covers")
    graph, cover, *flags = arguments.split()
    with open(cover) as file:
        monkeypatch.setattr(
            sys, "stdin", type("Pipe", (), {"buffer": type("Bytes", (), {"read": file.buffer.read})})
        )
        assert main(["verify", graph, "-" if is_piped else cover, *flags]) == status
    assert message in (printed := "".join(capsys.readouterr())) and len(printed) < 200


@pytest.mark.parametrize(
    ("graph", "cover"),
    [
        ("source,target\n1.10,1e3\n1e3,null\n", "[[1.10, 1e3], [1e3, null]]"),
        ("source,target\n[x],{y}\n{y},7\n", "[x] {y}\n{y} 7\n"),
        ("source,target\n[x],{y}\n{y},7\n", "{y} 7\n[x] {y}\n"),
        ("1 2\n2 3\n", '"1" "2"\n2 "3"\n'),
        ("(0, 0) (0, 1) {}\n", "[0,0] [0,1]\n"),
    ],
)
def test_verify_reads_names_as_the_graph_has_them(graph, cover, tmp_path):
    (tmp_path / "g").write_text(graph)
    (tmp_path / "c").write_text(cover)
    assert main(["verify", str(tmp_path / "g"), str(tmp_path / "c")]) == 0


def test_our_own_cover_of_a_graph_in_a_code_page(tmp_path):
    graph, cover = str(CASES / "covers" / "cp1252_graph.csv"), str(tmp_path / "c.txt.gz")
    assert main(["cover", graph, "--encoding", "cp1252", "-o", cover]) == 0
    assert main(["verify", graph, cover, "--encoding", "cp1252"]) == 0


def test_one_node_that_looks_like_a_list_of_cliques(tmp_path):
    (tmp_path / "c.txt").write_bytes(b"[[1,2],[2,3]]\n")  # These are the bytes that we write.
    assert read_cover(tmp_path / "c.txt").to_list() == [[((1, 2), (2, 3))]]
    (tmp_path / "c.txt").write_text("[[1, 2], [2, 3]]\n")
    assert read_cover(tmp_path / "c.txt").to_list() == [[1, 2], [2, 3]]


def test_verify_under_an_ascii_locale(tmp_path):
    """Windows has no such locale, but the encoding of the output can be set there too."""
    ascii_only = {"LC_ALL": "C", "PYTHONCOERCECLOCALE": "0", "PYTHONUTF8": "0"}
    ascii_only |= {"PYTHONIOENCODING": "ascii"} if sys.platform == "win32" else {}
    (tmp_path / "g").write_bytes("é,to\nZoë,Bo\nBo,Cy\n".encode())
    (tmp_path / "c").write_bytes(b"Bo Cy\n")
    done = subprocess.run(
        [sys.executable, "-m", "nx_ecc", "verify", "g", "c", "--columns", "é".encode(), "to"],
        cwd=tmp_path,
        env=processes.environment(**ascii_only),
        capture_output=True,
    )
    assert (done.returncode, done.stderr) == (1, b"") and b"Zo\\xeb" in done.stdout
