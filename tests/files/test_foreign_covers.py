"""Covers as other programs and people save them, and files whose content fits their name."""

import io
import json
import os

import networkx as nx
import openpyxl
import pandas as pd
import pytest

import nx_ecc
from nx_ecc import InputError, read_cover, write_cover
from nx_ecc.cli import main

pytestmark = [pytest.mark.usefixtures("in_own_folder"), pytest.mark.filterwarnings("error::UserWarning")]

PAW = [(0, 1), (0, 2), (1, 2), (2, 3)]
COVERS = {
    "integers": nx_ecc.greedy_clique_cover(nx.Graph(PAW)),
    "names": nx_ecc.greedy_clique_cover(
        nx.relabel_nodes(nx.Graph(PAW), dict(enumerate(["Ada S", "Bo", "Cy", "Di"])))
    ),
}


def lines(form):
    def save(cover, name):
        with open(name, "w") as file:
            file.writelines(form(clique) + "\n" for clique in cover)

    return save


SAVED = {
    "index.csv": lambda cover, name: cover.to_frame().to_csv(name),
    "turned.tsv": lambda cover, name: (
        cover.to_frame().rename(columns=str.upper).iloc[:, ::-1].to_csv(name, sep="\t")
    ),
    "further.csv": lambda cover, name: cover.to_frame().assign(size=3, note="a, b").to_csv(name, sep=";"),
    "quoted.csv": lambda cover, name: cover.to_frame().to_csv(name, quoting=2),
    "quoted.txt": lambda cover, name: cover.to_frame().to_csv(name, sep=" ", quoting=2, index=False),
    "other names.csv": lambda cover, name: (
        cover.to_frame().set_axis(["clique_id", "member"], axis=1).to_csv(name)
    ),
    "frame.xlsx": lambda cover, name: cover.to_frame().to_excel(name),
    "frame.parquet": lambda cover, name: cover.to_frame().assign(size=3).set_index("clique").to_parquet(name),
    "frame.json": lambda cover, name: cover.to_frame().to_json(name, orient="records"),
    "columns.json": lambda cover, name: cover.to_frame().to_json(name),
    "lists.csv": lambda cover, name: pd.DataFrame({"nodes": cover.to_list()}).to_csv(name),
    "lists.parquet": lambda cover, name: pd.DataFrame({"clique": cover.to_list()}).to_parquet(name),
    "padded.csv": lambda cover, name: pd.DataFrame(map(pd.Series, cover)).to_csv(name),
    "padded.xlsx": lambda cover, name: pd.DataFrame(map(pd.Series, cover)).to_excel(
        name, index=False, header=False
    ),
    "rows.csv": lines(lambda clique: ",".join(map(str, clique))),
    "typed.txt": lines(lambda clique: ", ".join(map(str, clique))),
    "tabs.txt": lines(lambda clique: "\t".join(map(str, clique))),
    "sets.txt": lines(lambda clique: str(set(clique))),
    "tuples.txt": lines(lambda clique: str(tuple(clique))),
}


@pytest.mark.parametrize("kind", COVERS)
@pytest.mark.parametrize("name", SAVED)
def test_a_cover_comes_back_as_it_was_saved(name, kind):
    SAVED[name](COVERS[kind], name)
    assert list(map(set, read_cover(name))) == list(map(set, COVERS[kind]))


def test_blanks_still_part_names_that_hold_commas():
    assert read_cover(io.StringIO("a,1 b,2\nb,2 c,3\n")).to_list() == [["a,1", "b,2"], ["b,2", "c,3"]]


def test_memberships_without_a_header_are_refused_with_advice_that_needs_no_option():
    COVERS["names"].to_frame().to_csv("c.csv", header=False, index=False)
    with pytest.raises(InputError, match="save it with the header clique,node"):
        read_cover("c.csv")


@pytest.mark.parametrize("name", ["c.xlsx", "c.gmt", "c.gmt.gz", "c.hif", "c.hif.json"])
def test_names_come_back_with_their_types(name):
    texts = ["7", "007", "'7", "a b", "Zoë", "1e3", "TRUE", "#1", 'a,"b"', "-1", "2024-01-01"]
    texts += [] if "gmt" in name else ["=1+1", "'=x", "@a", " a ", "a\tb", "a\nb", "#N/A"]
    for nodes in (texts, ["1", "-2", "3"], [5, -7, 10**14], []):
        write_cover(cover := nx_ecc.greedy_clique_cover(nx.path_graph(nodes)), name)
        assert list(map(set, read_cover(name))) == list(map(set, cover))


def test_each_file_is_what_its_name_says():
    cover = [["=1+1", "007", "#N/A"]]
    for name in ("c.xlsx", "c.hif"):
        write_cover(cover, name)
    cells = [row[1] for row in openpyxl.load_workbook("c.xlsx").active.iter_rows(min_row=2)]
    assert [(cell.value, cell.data_type) for cell in cells] == [(node, "s") for node in cover[0]]
    with open("c.hif") as file:
        assert json.load(file)["incidences"] == [{"edge": 0, "node": node} for node in cover[0]]
    write_cover([["a", "b"]], "c.gmt")
    with open("c.gmt") as file:
        assert file.read() == "clique_0\tna\ta\tb\n"


@pytest.mark.parametrize(
    ("name", "node"),
    [
        ("c.xlsx", 10**15),
        ("c.xlsx", "a\x01"),
        ("c.xlsx", "_x0041_"),
        ("c.gmt", "a\tb"),
        ("c.gmt", "=1"),
        ("c.hif", (1, 2)),
    ],
)
def test_a_node_that_would_not_come_back_is_refused(name, node):
    with pytest.raises(InputError, match=r"(?i)json"):
        write_cover([[node]], name)
    assert os.listdir() == []


@pytest.mark.parametrize("name", ["c.graphml", "c.GML", "c.gexf.gz", "c.xls", "c.pkl", "c.zip"])
def test_the_name_of_another_format_is_refused_and_old_text_under_it_opens(name, capsys):
    with pytest.raises(ValueError, match="not written as"):
        write_cover([[1, 2]], name)
    assert main(["cover", "absent.txt", "-o", name]) == 2 and "not written as" in capsys.readouterr().err
    assert os.listdir() == []


@pytest.mark.parametrize("name", ["c.graphml", "c.gml", "c.xlsx", "c.gmt", "c.hif", "c.csv"])
def test_text_under_any_name_still_opens(name):
    cover = [["a,clique,node,b", "x\ty", (1, "a;b")], ["graph", "[", "na"]]
    write_cover(cover, name, format="text")
    assert read_cover(name).to_list() == cover


def test_a_folders_name_is_no_files():
    with pytest.raises(IsADirectoryError, match="names a folder"):
        write_cover([[1, 2]], "out/")
    assert os.listdir() == []


def test_letters_in_a_workbook_stay_text(capsys):
    with open("p.csv", "w") as file:
        file.write("A,B,p\n=1+1,007,0.01\n")
    assert main(["letters", "p.csv", "-o", "out.xlsx"]) == 0
    cells = [row[0] for row in openpyxl.load_workbook("out.xlsx").active.iter_rows(min_row=2)]
    assert [(cell.value, cell.data_type) for cell in cells] == [("=1+1", "s"), ("007", "s")]
    assert (
        main(["letters", "p.csv", "-o", "out.graphml"]) == 2 and "not written as" in capsys.readouterr().err
    )


def test_a_stored_bound_above_the_size_is_dropped():
    write_cover(COVERS["integers"], text := io.StringIO(), format="json")
    with pytest.warns(UserWarning, match="bound of 3"):
        cover = read_cover(io.StringIO(text.getvalue().replace('"lower_bound": 2', '"lower_bound": 3')))
    assert (cover, cover.lower_bound) == (COVERS["integers"], None)
