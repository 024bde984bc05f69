"""Damaged files give a graph or a ValueError. NX_ECC_FUZZ sets the number of trials."""

import io
import os
import random
from contextlib import suppress
from functools import partial

import networkx as nx
import pytest
import samples
from test_cases import BUILT
from test_layouts import IN_DOUBT, READ, WARNED
from test_reading import NUMBERED

import nx_ecc
from nx_ecc._files import source

TRIALS = int(os.environ.get("NX_ECC_FUZZ", "3000"))
PIECES = [
    *(bytes([c]) for c in b'"\r\n\t ,;#%-0129ecap{}\0\xff():.[]*<|\\'),
    b'""',
    b"9" * 19,
    b"9" * 40,
    b"2147483647",
    b"\xff\xfe",
]
OPTIONS = {
    "format": ["edgelist", "mtx", "dimacs", "metis", "matrix", "adjlist", "sif"],
    "separator": list(" ,\t-"),
    "header": [True, False],
    "columns": [(1, 0), (0, 2), (5, "to")],
    "text_labels": [True, False],
    "comments": ["", "1", '"'],
    "check_counts": [False],
}


def damaged(data, rng):
    data = bytearray(data)
    for _ in range(rng.randint(1, 5)):
        at = rng.randint(0, len(data))
        copied = data[rng.randint(0, len(data)) :][: rng.randint(1, 12)]
        data[at : at + rng.choice([0, 0, 1, 1, 3, 100])] = rng.choice([b"", copied, *rng.sample(PIECES, 4)])
    return io.BytesIO(data)


@pytest.mark.filterwarnings("ignore:.*was read as")
def test_graph_files(monkeypatch):
    rng, read = random.Random(0), 0
    seeds = [text.encode() for text in (*NUMBERED.values(), 'a,b\n"b ""x""",c\nc,a\n', 'a "b c"\nd a\n')]
    seeds += [text.encode() for cases in (READ, IN_DOUBT, WARNED) for text, _ in cases.values()]
    seeds += [path.read_bytes() for path in sorted((samples.ROOT / "tests/cases/graphs").iterdir())]
    seeds += seeds_in("misread/graphs")
    seeds += BUILT.values()
    seeds += [b"#x\n# GMT y\n# \na 1\nb {}\nb 0\n", b"11\np edge 3 1\n\x00\x80\x00", b":Fa@x^\n"]
    for _ in range(TRIALS):
        monkeypatch.setattr(source, "CHUNK", rng.choice([2, 17, 4096]))
        options = {name: rng.choice(values) for name, values in OPTIONS.items() if rng.random() < 0.12}
        try:
            graph = nx_ecc.read_graph(damaged(rng.choice(seeds), rng), max_nodes=10_000, workers=1, **options)
        except ValueError as error:
            assert len(str(error)) < 1000
            assert isinstance(error, nx_ecc.InputError) or " appl" in str(error)
            continue
        nx_ecc.check_clique_cover(graph, nx_ecc.greedy_clique_cover(graph))
        read += 1
    assert TRIALS / 10 < read < TRIALS


def seeds_in(*folders):
    cases = samples.ROOT / "tests" / "cases"
    return [
        path.read_bytes()
        for folder in folders
        for path in sorted((cases / folder).iterdir())
        if path.stat().st_size < 3000
    ]


@pytest.mark.filterwarnings("ignore::UserWarning")
@pytest.mark.parametrize(
    ("read", "folders"),
    [
        (nx_ecc.read_groups, ["misread/groups", "misread/graphs", "misread/covers"]),
        (nx_ecc.read_cover, ["misread/groups", "misread/covers", "covers"]),
        (partial(nx_ecc.read_graph, threshold=0.5, max_nodes=10_000), ["misread/graphs", "graphs"]),
        (nx_ecc.compact_letter_display, ["misread/tables"]),
    ],
    ids=["groups", "covers", "weights", "p-values"],
)
def test_other_readers(read, folders, monkeypatch):
    rng, seeds, results = random.Random(2), seeds_in(*folders), 0
    seeds += [b"a b {'w': 0.5e-3}\nb c {'w': np.float64(1)}\n", b"1 2 1e-400\n2 3 0.50000000000000000001\n"]
    for _ in range(TRIALS // 10):
        monkeypatch.setattr(source, "CHUNK", rng.choice([2, 17, 4096]))
        with suppress(nx_ecc.InputError):
            results += bool(repr(read(damaged(rng.choice(seeds), rng))))
    assert 0 < results < TRIALS // 10


@pytest.mark.filterwarnings("ignore::UserWarning")
def test_cover_files():
    rng, seeds, refused = random.Random(1), [], 0
    for G in (nx.path_graph(5), nx.Graph([("a b", (1, 2.5)), ("a b", -3)])):
        for format in ("text", "json", "npz"):
            nx_ecc.write_cover(nx_ecc.greedy_clique_cover(G), file := io.BytesIO(), format=format)
            seeds.append(file.getvalue())
    for _ in range(TRIALS // 3):
        try:
            cover = nx_ecc.read_cover(damaged(rng.choice(seeds), rng))
        except nx_ecc.InputError:
            refused += 1
            continue
        assert sum(map(len, cover)) == cover.assignments and repr(cover)
    assert 0 < refused < TRIALS // 3
