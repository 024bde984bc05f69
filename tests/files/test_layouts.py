"""A layout is read on positive evidence. Where two fit, following the advice gives the right graph."""

import json

import networkx as nx
import numpy as np
import pytest
import reference
import samples
from graph_files import edges_of, file_of, graphs_by_advice, read

from nx_ecc import InputError, read_graph
from nx_ecc._files import source

PAW, NUMBERS = ["ab", "ac", "bc", "cd"], [(0, 1), (0, 2), (1, 2), (2, 3)]


def lines(text):
    return text.replace("/", "\n") + "\n"


def table(header, row, edges=PAW):
    return "".join(
        f"{line}\n" for line in [header, *(row.format(*e, i=i, n=i + 1) for i, e in enumerate(edges))] if line
    )


READ = {
    "matrix with a corner": (lines("id,a,b,c,d/a,0,1,1,0/b,1,0,1,0/c,1,1,0,1/d,0,0,1,0"), PAW),
    "matrix of R": (lines('"a" "b" "c" "d"/"a" 0 1 1 0/"b" 1 0 1 0/"c" 1 1 0 1/"d" 0 0 1 0'), PAW),
    "matrix with columns in another order": (lines(",d,a,b,c/a,0,0,1,1/b,0,1,0,1/c,1,1,1,0/d,0,0,0,1"), PAW),
    "matrix with column names only": (lines("a,b,c,d/0,1,1,0/1,0,1,0/1,1,0,1/0,0,1,0"), PAW),
    "matrix with row names only": (lines("a 0 1 1 0/b 1 0 1 0/c 1 1 0 1/d 0 0 1 0"), PAW),
    "matrix with a title": (lines("Ties/;a;b;c;d/a;NA;0,5;2;0/b;0,5;NA;1;0/c;2;1;NA;-1/d;0;0;-1;NA"), PAW),
    "upper triangle": (lines("\ta\tb\tc\td/a\t\t1\t1\t/b\t\t\t1\t/c\t\t\t\t1/d\t\t\t\t"), PAW),
    "lower triangle": (lines("0/1 0/1 1 0/0 0 1 0"), NUMBERS),
    "truth values": (lines(",a,b,c/a,FALSE,TRUE,FALSE/b,TRUE,FALSE,TRUE/c,FALSE,TRUE,FALSE"), ["ab", "bc"]),
    "numbered matrix of pandas": (lines(",0,1,2,3/0,0,1,1,0/1,1,0,1,0/2,1,1,0,1/3,0,0,1,0"), NUMBERS),
    "the same without its index": (lines("0,1,2,3/0,1,1,0/1,0,1,0/1,1,0,1/0,0,1,0"), NUMBERS),
    "names that R changed": (lines(",X1,a.b,c/1,0,1,0/a b,1,0,1/c,0,1,0"), [("1", "a b"), ("a b", "c")]),
    "directed weights": (lines("0 .5 2 0/0 0 3 0/0 0 0 0/0 0 7 0"), NUMBERS),
    "list with colons": (lines("a: b, c/b: a, c/c: a, b, d/d: c"), PAW),
    "list with brackets": (lines("0: [1, 2]/1: [2]/2: [3]/3: []"), NUMBERS),
    "list in one cell": (lines("a\tb,c/b\ta,c/c\ta,b,d/d\tc"), PAW),
    "lists of pandas": (lines('node,neighbors/0,"[1, 2]"/1,[2]/2,[3]/3,[]'), NUMBERS),
    "lists of Python": (lines("a: ['b', 'c']/b: ['c']/c: ['d']"), PAW),
    "names with blanks in one cell": (
        lines("A a\tB b,C c/B b\tA a/C c\tA a"),
        [("A a", "B b"), ("A a", "C c")],
    ),
    "matrix with numbered rows": (lines("0,0,1,1,0/1,1,0,1,0/2,1,1,0,1/3,0,0,1,0"), NUMBERS),
    "times in a pair": (table("start,end,person1,person2", "{i}0,{n}5,{},{}"), PAW),
    "ports": (table("src_port,dst_port,src_ip,dst_ip", "80,44{i},{},{}"), PAW),
    "padded list": (lines("a,b,c,/b,a,c,/c,a,b,d/d,c,,"), PAW),
    "list of later neighbours": (lines("0 1 2/1 2/2 3/3"), NUMBERS),
    "regular list": (lines("0 1 2 3/1 0 2 3/2 0 1 3/3 0 1 2"), nx.complete_graph(4).edges),
    "arrows": (table("", "{} -> {}"), PAW),
    "triples": (table("", "{}\tknows\t{}"), PAW),
    "numbered SIF": (table("", "{} pp {}", NUMBERS), NUMBERS),
    "rows of R": (table("V1 V2 w", "{n} {} {} 0.5", NUMBERS), NUMBERS),
    "CSV of R": (table('"","x","y"', '"{n}","{}","{}"'), PAW),
    "index without a header": (table("", "{i},{},{}"), PAW),
    "index between blanks": (table(" 0 1", "{i} {} {}", NUMBERS), NUMBERS),
    "index between tabs": (table("\t0\t1", "{i}\t{}\t{}", NUMBERS), NUMBERS),
    "two indexes": (table(",Unnamed: 0,who,whom", "{i},{i},{},{}"), PAW),
    "a column of ids": (table("id,who,whom", "9{i},{},{}"), PAW),
    "a time first": (table("time,who,whom", "1700,{},{}"), PAW),
    "a relation between": (table("drug,relation,partner", "{},binds,{}"), PAW),
    "STRING": (
        table("#node1\tnode2\tnode1_string_id\tnode2_string_id\tscore", "{0}\t{1}\t9.{0}\t9.{1}\t0.9"),
        PAW,
    ),
    "Pathway Commons": (
        table("PARTICIPANT_A\tINTERACTION_TYPE\tPARTICIPANT_B", "{}\tin-complex-with\t{}"),
        PAW,
    ),
    "scores in a pair": (table("who,whom,score1,score2", "{},{},{i},{n}"), PAW),
    "dates in a pair": (table("who,whom,from,to", "{},{},2020-01-0{n},2021-01-0{n}"), PAW),
    "a source that is no node": (table("gene1,gene2,source", "{},{},db"), PAW),
    "attributes after commas": (table("", "{},{},{{'w': 1, 'x': {i}}}"), PAW),
    "commas in names": ("a,1 b,2 {}\nb,2 c {}\n", [("a,1", "b,2"), ("b,2", "c")]),
    "two modes": (table("user,item,rating", "{},x{},{n}"), [(u, f"x{v}") for u, v in PAW]),
    "a star": (table("", "{} hub 1", "abc"), [(u, "hub") for u in "abc"]),
    "weights of 0 and 1": (lines("0 1 1/0 2 1/1 2 0/2 3 1"), NUMBERS),
    "a weighted triangle": (lines("0 1 1/0 2 1/1 2 1"), NUMBERS[:3]),
    "some weights": (lines("0 1 0.5/0 2/1 2/2 3 1.5"), NUMBERS),
    "some times": (lines("0 1/0 2 1/1 2 1 1700/2 3 1"), NUMBERS),
    "a comment in prose": (table("# source and target", "{} {} 7", NUMBERS), NUMBERS),
    "dense Matrix Market": (
        lines("%%MatrixMarket matrix array real symmetric/3 3/0/1/0/0/2/0"),
        [(1, 2), (2, 3)],
    ),
    "links by position": (
        json.dumps(
            {
                "nodes": [{"name": v} for v in "abcd"],
                "links": [{"source": u, "target": v} for u, v in NUMBERS],
            }
        ),
        PAW,
    ),
    "JSON pairs": (json.dumps(NUMBERS), NUMBERS),
    "a Pajek project": (
        lines("*Network n/*Vertices 2/1 a/2 b/*Edges/1 2/*Partition p/*Vertices 2/1/1"),
        ["ab"],
    ),
}
IN_DOUBT = {
    "a label between": (table("", "{},x{i},{}"), PAW),
    "a relation and a weight": (table("", "{} pp {} 0.{n}"), PAW),
    "a date first": (table("", "2020-01-0{n},{},{}", NUMBERS), NUMBERS),
    "a weight between": (table("", "{} 0.{n} {}", NUMBERS), NUMBERS),
    "other columns first": (table("airline,flight,leaves,reaches,km", "x,y{i},{},{},5"), PAW),
    "a source after the target": (table("drug,target,source", "{},{},db"), PAW),
    "years in a pair": (table("user1,user2,from,to", "{},{},200{i},200{n}"), PAW),
    "families first": (lines("FID1 IID1 FID2 IID2/1 a 1 b/1 a 2 c/1 b 2 c/2 c 2 d"), PAW),
    "species first": (table("species1,species2,gene1,gene2", "h,h,{},{}"), PAW),
    "some rows of R": (table("from to", "{n}0 {} {}", NUMBERS), NUMBERS),
    "a list with leaves": (lines("0 1 2/1 2/2 3"), NUMBERS),
    "a list of names with leaves": (lines("a,b,c/b,c/c,d"), PAW),
    "the same between blanks": (lines("a b c/b c/c d"), PAW),
    "two edges or a matrix": (lines(",0,1/0,0,1/1,1,2"), [(0, 1), (1, 2)]),
    "commas in names": (lines("a,1 b,2/b,2 c,3/a,1 c,3"), [("a,1", "b,2"), ("b,2", "c,3"), ("a,1", "c,3")]),
}
WARNED = {
    "counts above weights": (lines("4 4") + table("", "{} {} 0.5", NUMBERS), NUMBERS),
    "counts above names": (lines("4 4") + table("", "{} {}"), PAW),
    "row numbers": (table("", "{i} {} {}", NUMBERS), NUMBERS),
    "times first": (table("", "170{i}0 {} {}", NUMBERS), NUMBERS),
    "timestamps first": (table("", "135330338{i} {} {}", [(1, 5), (1, 6), (1, 7)]), [(1, 5), (1, 6), (1, 7)]),
    "a remark in a name": (lines("a,b/b,c # x/c,a"), ["ab", ("b", "c # x"), "ca"]),
    "a cycle as a list": (lines("0 1 3/1 0 2/2 1 3/3 0 2"), nx.cycle_graph(4).edges),
    "a small matrix": (lines("0 2 3/4 0 5/6 7 0"), NUMBERS[:3]),
    "numbers of columns": (lines("0,1/5,6/6,7"), [(5, 6), (6, 7)]),
    "a missing value": (lines("from,to/a,NA/a,b"), [("a", "NA"), "ab"]),
    "an integer and a float": (lines("from,to/1,2/2.0,1"), ["12", ("2.0", "1")]),
}
REFUSED = [
    (lines("1 2 3/1 4/2 4 5 6/3 6"), "hypergraph"),
    (lines("a,b,c/a,d/b,d,e,f"), "hypergraph"),
    (lines("1 0 1 0/0 1 1 0/1 1 0 1"), "not square"),
    (lines(",x,y,z/a,1,0,1/b,0,1,1/c,1,1,0"), "two-mode"),
    (lines("gene,s1,s2,s3/a,0.5,1,2/b,0.7,1,3"), "not square"),
    (lines(",a,b,c,d/a,0,1,1,0/b,1,0,1,0/c,1,1,0,1"), "truncated"),
    (lines(",a,b,c/a,0,1,1/b,1,0,1/c,1,1"), "line 4.*2 cells"),
    (lines(",a,b,c/a,0,NA,1/b,NA,0,1/c,1,1,0"), "no finite value for 'a' and 'b'"),
    (lines(",a,b,c,d/a,0,1,1,?/b,1,0,1,0/c,1,1,0,1/d,0,0,1,0"), "stray cell"),
    (lines("Id,Label/1,a/2,b"), "table of nodes"),
    (lines("#x/# GMT y/# /a b c/b c"), "truncated"),
    (lines("#x/# GMT y/# /a 2/b {}"), "line 4.*truncated"),
    (lines("New York Rome {}/Rome Oslo {}"), "may have been split"),
    (lines("#id\tgene A\tgene B\tname A\tname B/7\t1\t2\ta\tb/8\t2\t-\tb\tc"), "missing value|cannot tell"),
    *(
        (lines(text), "printed lists")
        for text in ("[1, 2]/[2, 3]", "{1, 2}/{2, 3}", "[[1 2]/ [2 3]]", "(1, 2)/(2, 3)")
    ),
    ("[(1, 2), (2, 3)]", "printed lists"),
    (lines("from  to/--------/a     b"), "printed table"),
    (lines("EzCG/EzCG"), "2 graphs"),
    (">>graph6<<EzC\n", "truncated"),
    (":~~~~~~~~\n", "limit of"),
    ('{"nodes": [{"id": 1}], "edges": [{"source": 1, "target": 2}]}', "not among the nodes"),
    ('{"nodes": [{"id": 1}], "edges": [{"source": 1, "tar', "truncated"),
    ('{"graphs": []}', "several graphs"),
    ('{"a": ["b"]}', "no single graph"),
    ("[" * 100_000, "JSON"),
    ("<graphml><graph><hyperedge/></graph></graphml>", "hypergraph"),
    ('<graphml><graph><node id="a"/>', "truncated"),
    ('<?xml version="1.0"?><svg/>', "<svg>"),
    ('<!DOCTYPE g [<!ENTITY a "b">]><graphml><graph><node id="&a;"/></graph></graphml>', "never expanded"),
    ('<!DOCTYPE g SYSTEM "g.dtd"><graphml><graph><node id="&a;"/></graph></graphml>', "never expanded"),
    ("graph [ node [ id 0 ] ] graph [ node [ id 1 ] ]", "more than one graph"),
    ("// x\nstrict digraph {\na -> b\n}", "DOT"),
    ("p cnf 3 1\n1 2 0\n", "formula"),
    ("*Vertices 2\n*Matrix\n0 1\n1\n", "truncated"),
    ("*Vertices 2\n*Edges\n1 3\n", "outside the 2"),
    (b"\xd0\xcf\x11\xe0", "save it as .xlsx"),
    (b"\x80\x04\x95", "pickle"),
    (b"11\np edge 3 1\n\x00\x80", "truncated"),
]


@pytest.mark.parametrize("name", READ)
def test_read_without_options(name, monkeypatch):
    text, edges = READ[name]
    assert edges_of(read(text)) == reference.edge_set(edges)
    monkeypatch.setattr(source, "CHUNK", 7)
    assert edges_of(read(text.replace("\n", "\r\n").encode("utf-16"))) == reference.edge_set(edges)


@pytest.mark.parametrize("name", IN_DOUBT)
def test_a_refusal_names_the_option_that_gives_the_right_graph(name):
    text, edges = IN_DOUBT[name]
    with pytest.raises(InputError) as caught:
        read(text)
    assert reference.edge_set(edges) in map(edges_of, graphs_by_advice(text, None, caught.value))


@pytest.mark.parametrize("name", WARNED)
def test_a_warning_names_the_option_that_gives_the_other_reading(name):
    text, edges = WARNED[name]
    with pytest.warns(UserWarning) as caught:
        assert read_graph(file_of(text)).origin.startswith("edge list")
    assert reference.edge_set(edges) in map(edges_of, graphs_by_advice(text, None, caught[0].message))


@pytest.mark.parametrize(("data", "message"), REFUSED, ids=range(len(REFUSED)))
def test_other_kinds_are_refused_by_name(data, message):
    with pytest.raises(InputError, match=message):
        read(data)


@pytest.mark.parametrize("options", [{"format": "csv"}, {"separator": ","}, {"header": True}])
def test_an_option_that_is_true_of_a_matrix_leaves_it_one(options):
    assert edges_of(read(READ["matrix with a corner"][0], **options)) == reference.edge_set(PAW)


def test_sif_with_tabs_has_blanks_in_its_names():
    graph = read("a b\tx y\tc\td\nlone node\n", "g.sif")
    assert list(graph.nodes) == ["a b", "c", "d", "lone node"]
    assert edges_of(graph) == reference.edge_set([("a b", "c"), ("a b", "d")])


def test_layouts_beyond_the_sample(monkeypatch):
    monkeypatch.setattr(source, "SAMPLE", 600)
    monkeypatch.setattr(source, "CHUNK", 1000)
    G = nx.gnp_random_graph(150, 0.1, seed=0)
    matrix = [",".join(map(str, row)) for row in nx.to_numpy_array(G, dtype=int)]
    named = [",".join(["", *map(str, G)]), *(f"{v},{row}" for v, row in enumerate(matrix))]
    for rows in (matrix, named, [" ".join(map(str, [v, *G[v]])) for v in G]):
        assert edges_of(read("\n".join(rows))) == reference.edge_set(G.edges)
    for rows in (matrix, named):
        with pytest.raises(InputError, match="truncated"):
            read("\n".join(rows[:-1]))


def test_binary_dimacs():
    G = nx.gnp_random_graph(21, 0.4, seed=0)
    preamble = f"c a graph\np edge 21 {G.number_of_edges()}\n"
    bits = b"".join(np.packbits([G.has_edge(i, j) for j in range(i + 1)]).tobytes() for i in G)
    graph = read(f"{len(preamble)}\n{preamble}".encode() + bits)
    assert edges_of(graph) == reference.edge_set((u + 1, v + 1) for u, v in G.edges)


@samples.needs_shared
def test_published_binary_dimacs():
    G = read_graph(samples.SHARED / "dense" / "MANN_a9.clq.b").to_networkx()
    clique = [3, 4, 5, 9, 10, 15, 16, 19, 24, 27, 28, 33, 36, 38, 42, 45]  # as its preamble lists it
    assert (len(G), G.number_of_edges(), G.subgraph(clique).number_of_edges()) == (45, 918, 120)
