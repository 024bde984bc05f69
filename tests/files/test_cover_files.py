import errno
import io
import json
import os
import pickle

import networkx as nx
import numpy as np
import pytest
import samples

import nx_ecc
from nx_ecc import read_cover, write_cover

LABELS = [
    7,
    "7",
    "007",
    -1,
    2**70,
    1.5,
    1e300,
    float("inf"),
    "",
    "a b",
    "a\nb\u2028",
    "#x",
    '"',
    "true",
    "=1+1",
]
LABELS += ["Zoë", "\ud800", (1, ("a b", None)), frozenset([1, 2]), b"\xff", False]


@pytest.mark.parametrize("name", ["c.txt", "c.json", "c.npz", "c.txt.gz", "c.json.xz", "c.bz2"])
def test_any_label_comes_back(name, tmp_path):
    ids = nx_ecc.CSRGraph.from_edges(np.array([[-(2**63), 5], [5, 2**63 - 1], [0, 5]]))
    for G in (
        nx.path_graph(LABELS),
        nx.path_graph(LABELS[::-1]),
        nx.karate_club_graph(),
        ids,
        nx.empty_graph(2),
    ):
        cover = nx_ecc.greedy_clique_cover(G)
        write_cover(cover, tmp_path / name)
        copy = read_cover(tmp_path / name)
        assert copy == cover and repr(copy.to_list()) == repr(cover.to_list())
        if "json" in name or "npz" in name:
            assert (copy.nodes, copy.lower_bound, copy.stats) == (cover.nodes, cover.lower_bound, cover.stats)


def test_a_large_cover_as_text(tmp_path):
    cover = nx_ecc.greedy_clique_cover(
        nx_ecc.CSRGraph.from_edges(samples.clustered_edges(70_000)), method="ccsd"
    )
    for name in ("c.txt", "c.json"):
        write_cover(cover, tmp_path / name)
        assert read_cover(tmp_path / name) == cover


def test_files_of_version_1_open():
    """These are as version 1 wrote them. They must keep opening."""
    document = (
        '{"format": "nx_ecc cover", "version": 1, "objective": "cliques", "lower_bound": 2,'
        '"singletons": false, "stats": {"method": "auto"}, "is_optimal": true,'
        '"nodes": ["a", [1, 2], 3], "cliques": [["a", [1, 2]], [[1, 2], 3]]}'
    )
    cover = read_cover(io.StringIO(document))
    assert (cover.to_list(), cover.is_optimal) == ([["a", (1, 2)], [(1, 2), 3]], True)
    assert read_cover(io.StringIO("a [1,2]\r\n\r\n# remark\r\n[1,2] 3")) == cover
    facts = {name: value for name, value in json.loads(document).items() if name != "cliques"}
    arrays = {
        "indptr": [0, 2, 4],
        "indices": [0, 1, 1, 2],
        "facts": np.frombuffer(json.dumps(facts).encode(), "u1"),
    }
    np.savez(file := io.BytesIO(), version=1, **arrays)
    assert read_cover(io.BytesIO(file.getvalue())) == cover == pickle.loads(pickle.dumps(cover))
    np.savez(file := io.BytesIO(), version=2, **arrays)
    with pytest.raises(ValueError, match="version 2"):
        read_cover(io.BytesIO(file.getvalue()))
    np.savez(file := io.BytesIO(), version=1, **{**arrays, "indices": [0, 1, 1, 9]})
    with pytest.raises(ValueError, match="damaged"):
        read_cover(io.BytesIO(file.getvalue()))


@pytest.mark.parametrize(
    ("name", "format", "opening"),
    [("c.json", "text", b"1 2\n"), ("c.npz", "json", b"{"), ("c.txt", "npz", b"PK\x03\x04")],
)
def test_the_format_overrides_the_suffix(name, format, opening, tmp_path):
    write_cover([[1, 2]], tmp_path / name, format=format)
    write_cover([[1, 2]], stream := io.BytesIO(), format=format)
    assert (tmp_path / name).read_bytes().startswith(opening) and stream.getvalue().startswith(opening)
    assert read_cover(tmp_path / name).to_list() == [[1, 2]]


@pytest.mark.parametrize("text", ["Zoë Bo\n", '[["Zoë", "Bo"]]'])
def test_the_encoding_of_another_programs_file(text, tmp_path):
    path = tmp_path / ("c.json" if text.startswith("[") else "c.txt")
    path.write_text(text, encoding="cp1252")
    assert read_cover(path, encoding="cp1252").to_list() == [["Zoë", "Bo"]]


@pytest.mark.parametrize("packing", ["gz", "bz2", "xz"])
@pytest.mark.parametrize("suffix", ["txt", "json", "npz", "csv", "tsv", "parquet", "xlsx", "gmt", "hif"])
def test_every_format_can_be_compressed(suffix, packing, tmp_path):
    write_cover([["a", "b", "c"], ["c", "d"]], path := tmp_path / f"c.{suffix}.{packing}")
    assert read_cover(path).to_list() == [["a", "b", "c"], ["c", "d"]]


def test_a_file_that_is_open_elsewhere_is_named_and_the_new_cover_is_kept(tmp_path, monkeypatch):
    def refuse_as_windows_does(*_):
        error = PermissionError(errno.EACCES, "Access is denied")
        error.winerror = 5
        raise error

    path = tmp_path / "cover.json.gz"
    nx_ecc.write_cover([[1, 2]], path)
    if os.name != "nt":
        monkeypatch.setattr(os, "replace", refuse_as_windows_does)
    with (
        open(path, "rb"),
        pytest.raises(PermissionError, match=r"cover\.json\.gz.*another program") as raised,
    ):
        nx_ecc.write_cover([[3, 4]], path)
    (kept,) = set(tmp_path.iterdir()) - {path}
    assert kept.name in str(raised.value) and kept.name.endswith(path.name)
    assert [nx_ecc.read_cover(file).to_list() for file in (path, kept)] == [[[1, 2]], [[3, 4]]]


def test_a_failed_write_leaves_the_old_file(tmp_path):
    write_cover([[1, 2]], tmp_path / "c.txt")
    with pytest.raises(TypeError, match="cannot write the node"):
        write_cover([[1, object()]], tmp_path / "c.txt")
    assert (os.listdir(tmp_path), (tmp_path / "c.txt").read_text()) == (["c.txt"], "1 2\n")


@pytest.mark.parametrize("name", ["c.csv", "c.tsv.gz", "c.parquet"])
def test_tables(name, tmp_path):
    texts = [
        "7",
        "'7",
        "007",
        "=1+1",
        "'=x",
        "-1",
        "-x",
        " a ",
        "",
        'a,"b"',
        "a\tb",
        "a\nb",
        "a\rb",
        "Zoë",
        "NA",
    ]
    for nodes in (texts, ["1", "-2", "3"], [5, -7, 2**62 + 1], []):
        write_cover(cover := nx_ecc.greedy_clique_cover(nx.path_graph(nodes)), tmp_path / name)
        assert list(map(set, read_cover(tmp_path / name))) == list(map(set, cover))
    for nodes in ([7, "7"], [(0, 1), (0, 2)], [1.5, 2], [True, 2], [1, 2**63], ["x" * 140_000]):
        with pytest.raises(ValueError, match="as JSON"):
            write_cover([nodes], tmp_path / name)
    write_cover([["clique", "node"], ["a", 1]], tmp_path / name, format="text")  # as 0.1 wrote under any name
    assert read_cover(tmp_path / name).to_list() == [["clique", "node"], ["a", 1]]


def test_a_table_is_one_for_other_programs(tmp_path):
    import pandas as pd

    cover = nx_ecc.greedy_clique_cover(nx.karate_club_graph())
    for name in ("c.csv", "c.parquet"):
        write_cover(cover, tmp_path / name)
    assert pd.read_csv(tmp_path / "c.csv").equals(cover.to_frame())
    assert cover.to_frame().groupby("clique").node.agg(list).tolist() == cover.to_list()
    assert list(map(list, pd.read_parquet(tmp_path / "c.parquet").nodes)) == cover.to_list()
    write_cover([["=1+1", "b"]], tmp_path / "c.csv")
    assert (tmp_path / "c.csv").read_text() == "clique,node\n0,'=1+1\n0,b\n"
