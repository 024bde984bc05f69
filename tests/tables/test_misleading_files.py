"""Files that invite a wrong reading. Each is read rightly, warned of, or refused."""

import io
import json

import networkx as nx
import numpy as np
import pandas as pd
import pytest
from graph_files import edges_of

from nx_ecc import CSRGraph, InputError, greedy_clique_cover, read_cover, read_graph, read_groups

pytestmark = [pytest.mark.filterwarnings("error::UserWarning"), pytest.mark.usefixtures("in_own_folder")]

PATH = pd.DataFrame({"source": ["a", "b", "c"], "target": ["b", "c", "d"], "weight": [0.9, 0.8, 0.1]})
MEMBERSHIPS = pd.DataFrame({"group": ["g", "g", "g", "h", "h"], "node": ["a", "b", "c", "c", "d"]})
JSON_FORMS = [{"orient": form} for form in ("records", "split", "table", "index", "columns")]
JSON_FORMS.append({"orient": "records", "lines": True})


def saved(text, name="data.txt"):
    with open(name, "w", encoding="utf-8") as file:
        file.write(text)
    return name


def sets(groups):
    return {frozenset(group) for group in groups}


def groups_of(text, name="data.txt", **options):
    return sets(edges_of(read_groups(saved(text, name), **options)))


def pairs_within(*groups):
    return {frozenset((u, v)) for group in groups for u in group for v in group if u != v}


@pytest.mark.parametrize(
    "text",
    [
        'a,b\n  # a 3" pipe\nb,c\n  # a 5" pipe\nc,d\n',
        'a b # 3" wide\nb c\nc d # 5" wide\n',
        'a b 3"\nb c 4\nc d 5"\n',
    ],
)
def test_stray_quotation_marks_hide_no_line(text):
    assert sets(edges_of(read_graph(saved(text)))) == sets(["ab", "bc", "cd"])


@pytest.mark.parametrize("header", ["\tciting\tcited\tnote", "citing cited date"])
def test_a_long_table_with_an_index_that_has_no_name(header):
    edges = [(i % 50, 50 + i % 7) for i in range(300)] + [(51, 3)]
    lines = [f"{i}\t{u}\t{v}\tx" for i, (u, v) in enumerate(edges)]
    assert sets(edges_of(read_graph(saved("\n".join([header, *lines]))))) == sets(edges)


def test_ditto_marks_that_span_records_are_warned_of():
    with pytest.warns(UserWarning, match="spans lines"):
        read_graph(saved('source,target,kind\na,b,x\nb,c,"\nc,d,y\nd,e,"\n'))


def test_only_the_outermost_dictionary_gives_a_weight():
    text = "a b {'old': {'weight': 9}, 'weight': 0.1}\nb c {'old': {'weight': 0}, 'weight': 2}\n"
    assert sets(edges_of(read_graph(saved(text), threshold=1))) == sets(["bc"])


@pytest.mark.parametrize("form", JSON_FORMS, ids=str)
def test_tables_that_pandas_saves_as_json(form):
    PATH.to_json("edges.json", **form)
    assert sets(edges_of(read_graph("edges.json"))) == sets(["ab", "bc", "cd"])
    assert sets(edges_of(read_graph("edges.json", threshold=0.5))) == sets(["ab", "bc"])
    assert groups_of(MEMBERSHIPS.to_json(**form), "groups.json") == pairs_within("abc", "cd")
    greedy_clique_cover(nx.Graph(["ab", "bc", "ac", "cd"])).to_frame().to_json("cover.json", **form)
    assert sets(read_cover("cover.json")) == sets(["abc", "cd"])


@pytest.mark.parametrize("form", ["columns", "index", "split"])
def test_the_zeros_of_a_matrix_in_json_are_no_edges(form):
    nx.to_pandas_adjacency(nx.path_graph("abcd")).to_json("matrix.json", orient=form)
    assert sets(edges_of(read_graph("matrix.json"))) == sets(["ab", "bc", "cd"])


def test_integers_that_savetxt_wrote_with_six_decimals():
    np.savetxt("edges.txt", [[0, 1], [1, 2]], fmt="%f")
    assert sets(edges_of(read_graph("edges.txt"))) == sets([(0, 1), (1, 2)])


BY_POSITION = {"nodes": [{"id": 1}, {"id": 2}, {"id": 3}], "links": [{"source": 0, "target": 1}]}
DOUBTED_GRAPHS = {
    "taken for positions": json.dumps(BY_POSITION),
    "'Total' comes last": ",a,b,Total\na,0,1,1\nb,1,0,1\nTotal,1,1,2\n",
    "unseen character": "source,target\na,b\nb\xa0,c\nc,a\n",
}
REFUSED_GRAPHS = {
    "90%": "source,target,share\na,b,90%\nb,c,10%\n",
    "point for thousands": "source;target;weight\na;b;0,5\nb;c;1.200\n",
}


@pytest.mark.parametrize(("doubt", "text"), DOUBTED_GRAPHS.items(), ids=list(DOUBTED_GRAPHS))
def test_doubtful_graphs(doubt, text):
    with pytest.warns(UserWarning, match=doubt):
        read_graph(saved(text))


@pytest.mark.parametrize(("cause", "text"), REFUSED_GRAPHS.items(), ids=list(REFUSED_GRAPHS))
def test_weights_that_could_be_two_numbers(cause, text):
    with pytest.raises(InputError, match=cause):
        read_graph(saved(text), threshold=0.5)


def test_two_long_rows_in_json_are_no_two_edges():
    with pytest.raises(InputError, match="columns"):
        read_graph(saved(json.dumps([list(range(30)), list(range(1, 31))]), "edges.json"))


def test_a_frame_needs_the_same_labels_on_both_sides():
    frame = nx.to_pandas_adjacency(nx.path_graph("abc"))
    with pytest.raises(InputError, match="row 'c' has no column"):
        CSRGraph.from_adjacency(frame.rename(columns={"c": "C"}))
    with pytest.warns(UserWarning, match="renames the rows"):
        CSRGraph.from_adjacency(frame, nodes=["b", "a", "c"])


def test_keys_and_records_are_not_taken_for_weights_and_ends():
    with pytest.raises(InputError, match="with their data"):
        CSRGraph.from_edges(nx.MultiGraph(["ab"]).edges, threshold=0.5)
    with pytest.raises(InputError, match="frame of the records"):
        CSRGraph.from_edges([{"source": "a", "target": "b"}])


@pytest.mark.parametrize(
    "text",
    [
        "paper,authors\np,a/b/c\nq,c/d\n",
        "paper,authors\np,a and b and c\nq,c and d\n",
        "paper,authors\np,\"('a', 'b', 'c')\"\nq,\"('c', 'd')\"\n",
        "paper,authors\nEditorial,a;b;c\nEditorial,c;d\n",
    ],
)
def test_lists_of_members(text):
    assert groups_of(text, columns=("paper", "authors")) == pairs_within("abc", "cd")


def test_a_group_in_each_column():
    text = "team1,team2\na,c\nb,d\nc,\n"
    with pytest.raises(InputError, match="format='columns'"):
        groups_of(text)
    assert groups_of(text, format="columns") == pairs_within("abc", "cd")
    with pytest.raises(InputError, match="GMX"):
        groups_of("s\tt\nna\tna\na\tb\n", "sets.gmx")


DOUBTED_GROUPS = {
    "'Freq' is 0": "group,node,Freq\ng,a,1\ng,b,1\nh,a,0\nh,b,1\n",
    "part of a name": 'paper,authors\np,"Lee, A., Roy, B."\nq,"Lee, A., Wu, C."\n',
    "no group has two members": "group,node\ng,a+b\nh,b+c\n",
    "times or weights": "".join(f"{i % 3} {10 + i % 4} {1700000000 + i}\n" for i in range(8)),
}


@pytest.mark.parametrize(("doubt", "text"), DOUBTED_GROUPS.items(), ids=list(DOUBTED_GROUPS))
def test_doubtful_groups(doubt, text):
    with pytest.warns(UserWarning, match=doubt):
        groups_of(text)


@pytest.mark.parametrize(
    "text",
    [
        "a;b;c\nc;d\n",
        "a|b|c\nc|d\n",
        "a\tb\tc\nc\td\n",
        "1: a b c\n2: c d\n",
        "   clique node\n0       0    a\n1       0    b\n2       0    c\n3       1    c\n4       1    d\n",
    ],
)
def test_covers_as_people_type_them(text):
    assert sets(read_cover(saved(text))) == sets(["abc", "cd"])


@pytest.mark.parametrize("mark", ";|,")
def test_our_text_keeps_names_that_hold_a_separator(mark):
    cover = greedy_clique_cover(nx.path_graph([f"a{mark}1", f"b{mark}2", f"c{mark}3"]))
    cover_text = io.StringIO("".join(" ".join(clique) + "\n" for clique in cover))
    assert sets(read_cover(cover_text)) == sets(cover)


def test_a_cover_under_a_header_between_blanks_is_warned_of():
    with pytest.warns(UserWarning, match="could be a header"):
        read_cover(saved("clique node\n0 a\n0 b\n"))
