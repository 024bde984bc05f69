"""`read_groups`, and `--groups`."""

import gzip
import io
import json
import pickle
from contextlib import suppress
from itertools import combinations

import pandas as pd
import pytest
import reference
import samples
import xgi
from graph_files import advice_in, edges_of, file_of

import nx_ecc
from nx_ecc import InputError, read_groups
from nx_ecc._files import json_text, source
from nx_ecc.cli import main

pytestmark = pytest.mark.filterwarnings("error::UserWarning")

NAMED = [["Ada Stone", "Bo", "Cy"], ["Cy", "Di"], ["Di", "Bo", "Ed", "Flo"]]
NUMBERED = [[1, 2, 3], [3, 4], [4, 2, 5, 6]]


def within(groups):
    return reference.edge_set(pair for group in groups for pair in combinations(group, 2))


def each_line(form, mark=","):
    return lambda groups: "".join(
        form.format(mark.join(map(str, g)), i=i, g=g) + "\n" for i, g in enumerate(groups)
    )


def long_frame(groups, columns=("group", "member")):
    return pd.DataFrame([(f"g{i}", v) for i, group in enumerate(groups) for v in group], columns=columns)


def saved(write, **options):
    write(file := io.BytesIO(), **options)
    return file.getvalue()


def incidence(groups):
    frame = long_frame(groups)
    return pd.crosstab(frame.group, frame.member).rename_axis(None)


READ = {
    "commas": each_line("{}"),
    "tabs": each_line("{}", "\t"),
    "semicolons": each_line("{}", "; "),
    "printed lists": each_line("{g}"),
    "a name and a colon": each_line("g{i}: {}", ", "),
    "GMT": each_line("S{i}\thttp://example.org/{i}\t{}\t", "\t"),
    "memberships": lambda groups: long_frame(groups).to_csv(),
    "memberships under a title": lambda groups: (
        "Teams\n\n" + long_frame(groups).iloc[:, ::-1].to_csv(sep=";")
    ),
    "a sheet": lambda groups: saved(long_frame(groups).to_excel),
    "Parquet": lambda groups: saved(long_frame(groups).to_parquet),
    "Parquet of lists": lambda groups: saved(pd.DataFrame({"year": 1, "cast": groups}).to_parquet),
    "lists of pandas": lambda groups: pd.DataFrame({"title": list("pqr"), "cast": groups}).to_csv(),
    "lists in a cell": lambda groups: "title,Authors,year\n" + each_line('"T, {i}","{}",1999', ", ")(groups),
    "a padded frame": lambda groups: pd.DataFrame(map(pd.Series, groups)).to_csv(),
    "numbered columns of R": lambda groups: (
        pd.DataFrame(map(pd.Series, groups)).add_prefix("V").to_csv(na_rep="NA", index=False)
    ),
    "JSON lists": json.dumps,
    "a JSON object": lambda groups: json.dumps(dict(zip("pqr", groups)), indent=1),
    "compressed": lambda groups: gzip.compress(each_line("{}")(groups).encode("utf-16")),
}
IN_DOUBT = {
    "two kinds": lambda groups: long_frame(groups, ["paper", "author"]).to_csv(),
    "no header": lambda groups: long_frame(groups).to_csv(index=False, header=False),
    "a name first": each_line("g{i},{}"),
    "groups by nodes": lambda groups: incidence(groups).to_csv(),
    "nodes by groups": lambda groups: incidence(groups).T.to_csv(),
    "two separators": each_line("p{i},{}", ";"),
}


@pytest.mark.parametrize("groups", [NAMED, NUMBERED], ids=["names", "integers"])
@pytest.mark.parametrize("form", READ)
def test_read_without_options(form, groups, monkeypatch):
    monkeypatch.setattr(source, "CHUNK", 9)
    G = read_groups(file_of(READ[form](groups)))
    assert (set(G.nodes), edges_of(G)) == ({v for group in groups for v in group}, within(groups))
    assert G.origin and pickle.loads(pickle.dumps(G)).origin == G.origin


@pytest.mark.parametrize("groups", [NAMED, NUMBERED], ids=["names", "integers"])
@pytest.mark.parametrize("form", IN_DOUBT)
def test_a_doubt_names_the_option_that_gives_the_right_groups(form, groups):
    text = IN_DOUBT[form](groups)
    with pytest.raises((InputError, UserWarning)) as doubt:
        read_groups(file_of(text))
    found = []
    for advice in advice_in(doubt.value):
        with suppress(InputError, UserWarning):
            found.append(edges_of(read_groups(file_of(text), **advice)))
    assert within(groups) in found


def test_blanks_comments_and_groups_of_one():
    G = read_groups(file_of("# teams\n1 2 3\n\n7\n3 4 3\n"))
    assert (list(G.nodes), edges_of(G)) == ([1, 2, 3, 4, 7], within([[1, 2, 3], [3, 4]]))
    assert list(read_groups(file_of("2 1\n"), text_labels=True).nodes) == ["2", "1"]
    assert len(read_groups(file_of(""))) == 0


def test_gmt_has_no_quotes_and_may_have_empty_fields():
    G = read_groups(file_of('A\t"open\t1\t2\r\nB\t\t2\t\t3\r\n#C\tna\t4\t5\r\nD\tnone\r\n', "s.gmt"))
    assert (repr(G), edges_of(G)) == ("<GroupGraph: 5 nodes, 4 groups>", within([[1, 2], [2, 3], [4, 5]]))


def test_hif_as_xgi_writes_and_reads_it(tmp_path, monkeypatch):
    monkeypatch.setattr(json_text, "BATCH_BYTES", 30)
    H = xgi.Hypergraph([*NAMED, [7, "7"]])
    H.add_node("alone")
    xgi.write_hif(H, path := tmp_path / "h.json")
    G = read_groups(path)
    assert (set(G.nodes), edges_of(G)) == (set(H.nodes), within(H.edges.members()))
    nx_ecc.write_cover(cover := nx_ecc.greedy_clique_cover(G), path := tmp_path / "c.hif")
    copy = xgi.read_hif(path)
    assert (set(copy.nodes), copy.edges.members()) == (set(H.nodes), list(map(set, cover)))


@pytest.mark.parametrize(
    ("text", "options", "message"),
    [
        ('{"incidences": [{"edge": 1}]}', {}, "as its 'node'"),
        ('{"incidences": [{"edge": 1, "node": 1.5}]}', {}, "a string or an integer"),
        ('{"network-type": "x", "incidences": []}', {}, "network-type"),
        ("[[1, 2]]", {"format": "hif"}, "not HIF"),
        ('{"nodes": [], "links": []}', {}, "not HIF"),
        ("A na 1 2\n", {"format": "gmt"}, "line 1.*tabs"),
        ("group,node\ng,a\n,b\n", {}, "line 3: it names no group"),
        ("group,node\ng,a\ng,Lee, Al\ng,c\n", {}, "line 3: it has more fields than the header"),
        ("group,node\ng,a\n", {"columns": ("group", "x")}, "no column 'x'"),
        ("g,a\ng,b\n", {"columns": (0, 2)}, "no column 2"),
        ("who,what\ng,a\ng,b\nh,b\n", {"columns": (0, 1)}, "header=True or header=False"),
        (",a,b\ng,1,2\n", {"format": "groups-by-nodes"}, "line 2: a cell is neither 0 nor 1"),
        ("[1, 2]\n" * 1200 + "3\n", {}, "line 1201: it is not a list"),
        ("p edge 2 1\ne 1 2\n", {}, "a graph in the format 'dimacs'"),
        ("1 2\n", {"format": "lines", "columns": (0, 1)}, "columns does not apply"),
    ],
    ids=lambda value: value[:30] if isinstance(value, str) else "",
)
def test_faults_are_named(text, options, message):
    with pytest.raises(ValueError, match=message):
        read_groups(file_of(text), **options)


def test_the_flag(tmp_path, capsys, monkeypatch):
    monkeypatch.chdir(tmp_path)
    long_frame(NAMED, ["paper", "author"]).to_csv("p.csv")
    flags = ["--groups", "--columns", "paper", "author"]
    assert main(["cover", "p.csv", *flags, "-o", "c.gmt"]) == main(["verify", "p.csv", "c.gmt", *flags]) == 0
    assert main(["info", "p.csv", *flags]) == 0
    assert " cover all 10 edges\nnodes: 6\nedges: 10\ngroups: 3\n" in capsys.readouterr().out
    assert main(["info", "c.gmt"]) == 2 and "pass --groups" in capsys.readouterr().err
    assert main(["info", "c.gmt", "--groups", "--threshold", "1"]) == 2


@samples.needs_shared
def test_real_groups():
    for path in samples.SHARED.glob("real/*.groups.gz"):
        with gzip.open(path, "rt") as lines:
            groups = [line.split() for line in lines]
        G = read_groups(path)
        assert (len(G), G._rows.sizes().tolist()) == (len(set().union(*groups)), list(map(len, groups)))
