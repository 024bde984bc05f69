"""What a cluster reads, what it refuses, and what it leaves on the disk."""

import doctest
import gzip
import inspect
import os
from pathlib import Path

import dask.dataframe as dd
import fsspec
import networkx as nx
import pandas as pd
import processes
import pyarrow as pa
import pytest
from edge_tables import cliques_in, names_in, pairs_in, write_edges
from pyarrow import parquet

import nx_ecc
from nx_ecc import InputError, distributed
from nx_ecc._cluster import calls
from nx_ecc._files import source
from nx_ecc.cli import main

pytestmark = pytest.mark.usefixtures("in_one_process", "in_own_folder")
PAW, NUMBERS = ["ab", "ac", "bc", "cd"], [(1, 2), (1, 3), (2, 3), (3, 4)]


def folder_of(*contents):
    Path("edges").mkdir()
    for i, content in enumerate(contents):
        if isinstance(content, dict):
            parquet.write_table(pa.table(content), f"edges/{i}.parquet")
        else:
            Path(f"edges/{i}").write_bytes(
                content.replace("/", "\n").encode() if isinstance(content, str) else content
            )
    return "edges"


def covered(edges, **options):
    found = distributed.greedy_clique_cover(edges, "cover", **options)
    distributed.check_clique_cover(edges, found, **options)
    return pairs_in(cliques_in("cover"))


READ = {
    "comments, and no last line break": (["# x/1 2/1 3/", "2\t3/3 4"], NUMBERS),
    "a header in each file, in any order": (["from,to,w/a,b,1/a,c,2/", "w,to,from/3,b,c/4,d,c/"], PAW),
    "a header in the first file": (["", "id,source,target/0,a,b/1,a,c/", "2,b,c/", "3,c,d/"], PAW),
    "the first file's separator": (
        ["a,b/b,c/c,a/", "a,x;y/b,x;z/"],
        ["ab", "bc", "ac", ("a", "x;y"), ("b", "x;z")],
    ),
    "gzip and UTF-16": ([gzip.compress(b"a b\na c\n"), "b c\nc d\n".encode("utf-16")], PAW),
    "text after integers": (
        ["1 2/1 3/2 3/3 007/", "1 2/"],
        [*map("".join, ["12", "13", "23"]), ("3", "007")],
    ),
    "narrow, float and coded columns": (
        [
            {"w": [0.5, 1.5], "src": pa.array([1, 1], pa.uint8()), "dst": [2.0, 3.0]},
            {"dst": pa.array([3, 4]).dictionary_encode(), "src": [2, 3]},
        ],
        NUMBERS,
    ),
    "an empty file first": ([{"u": [], "v": []}, {"u": list("aabc"), "v": list("bccd")}], PAW),
}
REFUSED = [
    ([{"u": [1, None], "v": [2, 3]}], "0.parquet: the column 'u' holds a null id"),
    ([{"u": [1.0], "v": [float("nan")]}], "'v' holds a null id"),
    ([{"u": [1], "v": [2]}, {"u": [1], "x": [2]}], "1.parquet: there is no column 'v'"),
    ([{"u": [1], "v": [0.5]}], "integers or labels, not float"),
    ([{"u": [b"a"], "v": [b"b"]}], "integers or text, not binary"),
    ([{"u": pa.array([2**63], pa.uint64()), "v": [1]}], r"2\*\*63"),
    ([{"u": [1], "v": ["1"]}], "integers and the other text"),
    ([{"u": [1], "v": [2]}, {"u": ["1"], "v": ["2"]}], "cast them alike"),
    ([{"u": [1], "v": [2]}, "1 2/"], "not Parquet; edges are all text or all"),
    (["1 2/", {"u": [1], "v": [2]}], "all text or all Parquet"),
    (["1,2/3,/"], "line 2.*lacks one of the two nodes"),
    (["0 1 1 0/1 0 1 0/1 1 0 1/0 0 1 0/"], "only edge lists"),
    (["p edge 2 1/e 1 2/"], "looks like dimacs"),
    (["who,whom/ann,bo/", "bo,cy/cy,ann/"], "only in the first row.*read_csv"),
    (["from,to/a,b/", "source,target/a,c/"], "is not that of"),
    (["a,b/b,c/", "#a,#b/#b,#c/"], "comment or an edge"),
    (["a,b/b,c/", "a c/b d/"], "line 1"),
    (
        ["Source,Target/a,b/", "Id,Label/a,Alice/b,Bob/"],
        r"1: its first row \['Id', 'Label'\] could be another",
    ),
    (["# Nodes: 3 Edges: 3/1 2/2 3/"], "declares 3 edges"),
    ([gzip.compress(b"1 2\n" * 999)[:-9]], "truncated"),
]


@pytest.mark.parametrize("name", READ)
def test_files(name, monkeypatch):
    contents, edges = READ[name]
    monkeypatch.setattr(source, "SAMPLE", 8)
    folder_of(*contents)
    for note in ("README.md", "_SUCCESS", ".0.crc"):
        Path("edges", note).write_text("not edges\n")
    assert covered("edges") == pairs_in(edges)


@pytest.mark.parametrize(("contents", "message"), REFUSED, ids=range(len(REFUSED)))
def test_refusals_leave_nothing(contents, message):
    with pytest.raises(InputError, match=message):
        distributed.greedy_clique_cover(folder_of(*contents), "cover")
    assert names_in(".") == ["edges"]


def test_doubts_become_warnings():
    with pytest.warns(UserWarning, match="'NA' may stand for a missing value"):
        distributed.greedy_clique_cover(folder_of("from,to/a,NA/a,b/"), "cover")


def test_globs_urls_and_columns():
    folder_of("who,x,whom/a,1,b/a,2,c/", "who,x,whom/b,3,c/c,4,d/", "z z z z/")
    assert covered("edges/[01]", columns=("who", "whom")) == pairs_in(PAW)
    assert covered(Path("edges/0").resolve().as_uri(), columns=(0, 2)) == pairs_in(PAW[:2])
    with pytest.raises(InputError, match="no column 'to'"):
        covered("edges/0", columns=("who", "to"))
    with pytest.raises(FileNotFoundError, match="no such file"):
        covered("edges/*.csv")


def test_frames():
    frame = pd.DataFrame(map(tuple, PAW), columns=["source", "target"]).assign(weight=0.5)
    for table in (frame, frame.astype({"source": "category"}), frame.set_index("source")):
        assert covered(dd.from_pandas(table, npartitions=3)) == pairs_in(PAW)
    with pytest.raises(InputError, match="null id"):
        covered(dd.from_pandas(pd.DataFrame({"u": pd.array([1, None]), "v": [1, 2]})))
    with pytest.raises(TypeError, match="from_pandas"):
        covered(frame)


@pytest.mark.parametrize("edges", [PAW, NUMBERS])
def test_each_way_to_the_cliques(edges):
    found = distributed.greedy_clique_cover(write_edges(edges, "edges"), "cover", shard_edges=2)
    assert found.to_dask()["nodes"].compute(scheduler="sync").tolist() == cliques_in("cover")
    assert list(map(set, nx_ecc.read_cover(found))) == list(map(set, cliques_in("cover")))
    next(Path("cover").glob("part*")).unlink()
    with pytest.raises(InputError, match="lost its files 'part-"):
        nx_ecc.read_cover("cover")


@pytest.mark.parametrize("output", ["run[1]", "seed=0", *["*"] * (os.name != "nt")])
def test_the_frame_of_cliques_takes_its_path_literally(output):
    distributed.greedy_clique_cover(write_edges(PAW, "other"), "run1")
    for edges in (NUMBERS, NUMBERS[:1]):  # the second replaces the first
        found = distributed.greedy_clique_cover(write_edges(edges, f"edges{len(edges)}"), output)
        frame = found.to_dask().compute(scheduler="sync")
        assert list(frame.columns) == ["nodes"] and pairs_in(frame["nodes"]) == pairs_in(edges)


def test_a_cover_among_text_files_is_not_read_as_edges():
    Path(folder_of("1 2/1 3/2 3/3 4/"), "0").rename("edges/list")
    for _ in range(2):
        distributed.check_clique_cover("edges", distributed.greedy_clique_cover("edges", "edges/cover"))
    assert pairs_in(cliques_in("edges/cover")) == pairs_in(NUMBERS)


def test_only_our_own_folder_is_replaced():
    write_edges(NUMBERS, "edges")
    Path("edges/cover").mkdir()
    for size in (1, 9):  # the first has more files
        distributed.greedy_clique_cover("edges", "edges/cover/", shard_edges=size)
    assert len(cliques_in("edges/cover")) == 2
    Path("edges/cover/mine").write_text("")
    for output in ("edges/cover", "edges", "edges/0.parquet"):
        with pytest.raises(FileExistsError):
            distributed.greedy_clique_cover("edges/0.parquet", output)
    assert names_in("edges") == ["0.parquet", "cover"] and "mine" in names_in("edges/cover")
    with pytest.raises(FileNotFoundError, match="no such folder"):
        distributed.greedy_clique_cover("edges", "no/cover")


@pytest.mark.parametrize("mishap", [KeyboardInterrupt, OSError])
@pytest.mark.parametrize("moment", ["covering", "publishing"])
def test_a_failure_keeps_the_old_cover(mishap, moment, monkeypatch):
    distributed.greedy_clique_cover(write_edges(PAW, "old"), "cover")

    def fail(*_):
        raise mishap

    rename = os.rename
    if moment == "covering":
        monkeypatch.setattr(calls, "cover_in_waves", fail)
    else:
        monkeypatch.setattr(
            os, "rename", lambda a, b, **more: fail() if a.endswith("/new") else rename(a, b, **more)
        )
    with pytest.raises(mishap):
        distributed.greedy_clique_cover(write_edges(NUMBERS, "new"), "cover")
    assert names_in(".") == ["cover", "new", "old"] and pairs_in(cliques_in("cover")) == pairs_in(PAW)


def test_a_store_that_is_no_disk(tmp_path):
    (fs := fsspec.filesystem("memory")).mkdir(root := f"/{tmp_path.name}")
    for edges in (PAW, NUMBERS):
        found = distributed.greedy_clique_cover(write_edges(edges, str(edges[0])), f"memory://{root}/cover")
        assert pairs_in(found.to_dask()["nodes"].compute(scheduler="sync")) == pairs_in(edges)
    assert fs.ls(root, detail=False) == [f"{root}/cover"]


def test_the_command(capsys):
    folder_of("x;y/a;b/a;c/b;c/c;d/")
    assert (
        main(["cover", "edges", "-o", "cover", "--cluster", "local", "--header", "--shard-edges", "2"]) == 0
    )
    assert "4 nodes, 4 edges: 2 cliques from 2 shards; checked" in capsys.readouterr().err
    assert main(["verify", "edges", "cover", "--cluster", "local", "--header"]) == 0
    assert main(["verify", "edges/0", "cover", "--header"]) == 0
    assert main(["verify", "edges", "cover", "--cluster", "local", "--no-header"]) == 1
    assert capsys.readouterr().out.splitlines()[1:] == [
        "valid: 2 cliques cover all 4 edges",
        "invalid: the cover leaves the edge ('x', 'y') uncovered",
    ]
    for flags in ("", "-o c -t 0", "-o c --disjoint", "-o c --no-check-counts", "-o c --method ccsg"):
        assert main(f"cover edges --cluster local {flags}".split()) == 2
        assert "--cluster" in capsys.readouterr().err
    Path("titled").write_text("title\na b\nb c\n")
    assert main(["cover", "titled", "-o", "c", "--cluster", "local"]) == 2
    assert "no such flag" in capsys.readouterr().err
    assert main(["cover", "edges"]) == 2 and "--cluster local" in capsys.readouterr().err


def test_the_command_writes_no_cover_that_fails_its_check(monkeypatch):
    monkeypatch.setattr(calls, "cover_in_waves", lambda *_: {})
    with pytest.raises(RuntimeError, match="uncovered"):
        main(["cover", write_edges(PAW, "edges"), "-o", "cover", "--cluster", "local"])
    assert names_in(".") == ["edges"]


@pytest.mark.parametrize("function", [distributed.greedy_clique_cover, distributed.check_clique_cover])
def test_the_docstrings_are_whole_and_true(function):
    doc = inspect.getdoc(function)
    assert all(f"\n{name} : " in doc for name in inspect.signature(function).parameters)
    test = doctest.DocTestParser().get_doctest(doc, {"nx": nx, "nx_ecc": nx_ecc}, "", None, 0)
    assert doctest.DocTestRunner().run(test) == (0, len(test.examples)) != (0, 0)


def test_without_dask_the_error_names_the_extra():
    with pytest.raises(AssertionError, match=r'pip install "dask\[dataframe,distributed\]"'):
        processes.python("import sys, nx_ecc; sys.modules['dask'] = None; nx_ecc.distributed")
