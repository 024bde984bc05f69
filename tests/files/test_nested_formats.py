"""Our own readers of GML, graph6, sparse6 and long JSON, against NetworkX's and the standard library's."""

import io
import json
import random

import networkx as nx
import pytest
import reference
from graph_files import edges_of, file_of, read

from nx_ecc import InputError, read_cover, read_groups
from nx_ecc._files import json_text
from nx_ecc._files.graphs import graph6, labelled_edges

LABELS = ["a b", 'say "hi"', "Zoë & 東京", "[", "]", "#", "&amp;", "\x80", "7", "node", "a,\\"]


@pytest.mark.parametrize("order", [0, 1, 2, 4, 8, 16, 17, 62, 63, 64, 300])
def test_graph6_and_sparse6_as_networkx_writes_them(order, monkeypatch):
    monkeypatch.setattr(graph6, "BLOCK_ITEMS", 3)
    for seed, share in enumerate([0, 0.02, 0.1, 0.5, 0.5, 0.5, 1][: 7 if order < 100 else 2]):
        G = nx.gnp_random_graph(order, share, seed)
        for write in (nx.to_graph6_bytes, nx.to_sparse6_bytes):
            graph = read(write(G))
            assert (len(graph), edges_of(graph)) == (order, reference.edge_set(G.edges))


def test_gml_as_networkx_writes_it():
    for seed in range(10):
        G = nx.relabel_nodes(nx.gnm_random_graph(len(LABELS), 15, seed), dict(enumerate(LABELS)))
        nx.set_node_attributes(G, {"id": 5, "label": "inner", "edge": {"source": 0, "target": 1}}, "graphics")
        nx.set_edge_attributes(G, float("inf"), "weight")
        nx.write_gml(G, file := io.BytesIO())
        graph = read(file.getvalue())
        assert (list(graph.nodes), edges_of(graph)) == (LABELS, reference.edge_set(G.edges))


@pytest.mark.parametrize(
    ("body", "message"),
    [
        ("node [ id 1 ] node [ id 1 ] ]", "same id"),
        ("node [ label 1 ] ]", "node number 1 needs one 'id'"),
        ("node [ id 1 ] edge [ source 1 ] ]", "edge number 1 needs one 'target'"),
        ("node [ id 1 ] edge [ source 1 target 2 ] ]", "end 2, which is not among the nodes"),
        ('node [\nid 1 label "a ] ]', "line 2.*quotation mark"),
        ("node [ id ] ]", "a key has no value"),
        ("node [ id 1 2 ] ]", "expected a key"),
        ("node [ id 1 ]", "a bracket is not closed"),
    ],
)
def test_faults_in_gml_are_named(body, message):
    with pytest.raises(InputError, match=message):
        read(f"graph [ {body}\n")


def test_json_in_batches_is_the_same_json(monkeypatch):
    rng = random.Random(0)
    for seed in range(30):
        monkeypatch.setattr(json_text, "BATCH_BYTES", rng.choice([0, 20, 200]))
        labels = [*LABELS, (1, (2, "]")), 2.5]
        G = nx.relabel_nodes(nx.gnm_random_graph(len(labels), 20, seed), dict(enumerate(labels)))
        forms = [nx.node_link_data(G, edges="links"), nx.adjacency_data(G), list(G.edges)]
        for form in forms:
            text = json.dumps(form, indent=rng.choice([None, 1]), ensure_ascii=rng.random() < 0.5)
            assert edges_of(read(text, format="json")) == reference.edge_set(G.edges)


def test_batches_of_small_ids_and_of_other_labels_number_nodes_alike(monkeypatch):
    monkeypatch.setattr(json_text, "BATCH_BYTES", 30)
    monkeypatch.setattr(labelled_edges, "MIN_ARRAY_ENDS", 0)
    edges = [
        *nx.gnm_random_graph(30, 60, 0).edges,
        (3, "a"),
        (-1, 2**40),
        *nx.path_graph(range(25, 90)).edges,
    ]
    graph = read(json.dumps(edges))
    assert list(graph.nodes) == list(dict.fromkeys(end for edge in edges for end in edge))
    assert edges_of(graph) == reference.edge_set(edges)


@pytest.mark.parametrize(
    "text", ["[[1, 2], [2, 3],]", "[[1, 2],, [2, 3]]", "[[1, 2], [2, 3]}", "[[1, 2] [2, 3], [3, 4]]"]
)
def test_batches_let_no_malformed_json_pass(text, monkeypatch):
    monkeypatch.setattr(json_text, "BATCH_BYTES", 0)
    with pytest.raises(InputError):
        read(text, format="json")


@pytest.mark.parametrize("reader", [read, read_groups, read_cover])
def test_json_that_is_nested_too_deeply_is_called_that(reader):
    text = '{"a": ' + "[" * 900 + "]" * 900 + "}"
    with pytest.raises(InputError, match="nested too deeply: 901 levels, and the limit is 800"):
        reader(text if reader is read else file_of(text))


def test_the_limit_on_json_that_cannot_be_cut_can_be_raised(monkeypatch):
    monkeypatch.setattr(json_text, "MAX_PIECE_BYTES", 10)
    text = json.dumps({"a": ["b"], "b": ["a"]})
    with pytest.raises(InputError, match="pass max_bytes"):
        read(text)
    assert read(text, max_bytes=100).number_of_edges() == 1
