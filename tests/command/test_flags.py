"""Each flag has its effect in each subcommand that takes it."""

import json
import shlex
import sys
from functools import partial
from itertools import combinations
from pathlib import Path

import networkx as nx
import pytest
import reference
import samples
import watching

import nx_ecc
from nx_ecc.cli import main

FUNCTION_OF = {
    "greedy": "greedy_clique_cover",
    "minimum": "minimum_clique_cover",
    "assignment-minimum": "assignment_minimum_clique_cover",
}
ON_A_GRAPH = ["cover g.txt", "verify g.txt c.txt", "info g.txt"]
CHAIN = "A,B,p\nx,y,0.3\ny,z,0.2\nx,z,0.01\n"


@pytest.fixture(autouse=True)
def files(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    save(G := samples.paper_example())
    nx_ecc.write_cover(G.edges, "c.txt")
    Path("p.csv").write_text(CHAIN)


@pytest.fixture
def command(capsys):
    """Runs a command line, checks its exit status, and gives its output and errors."""

    def command(line, status=0):
        found, printed = main(shlex.split(line)), capsys.readouterr()
        assert found == status, printed
        return printed

    return command


@pytest.fixture
def as_json(command):
    return lambda line: json.loads(command(f"{line} --json").out)


def save(G):
    """As DIMACS, which keeps isolated nodes. They are numbered from 1."""
    G = nx.convert_node_labels_to_integers(G, 1)
    edges = "".join(f"e {u} {v}\n" for u, v in G.edges)
    Path("g.txt").write_text(f"p edge {len(G)} {G.number_of_edges()}\n{edges}")
    return G


def save_p_values(same):
    rows = (f"g{a},g{b},{0.5 if same.has_edge(a, b) else 0.001}\n" for a, b in combinations(same, 2))
    Path("p.csv").write_text("A,B,p\n" + "".join(rows))


def test_minimize_chooses_the_objective_and_with_a_time_limit_the_mode(as_json, command):
    for flags in ("", "-t 5", "--mode assignment-minimum"):
        assert as_json(f"cover g.txt --minimize assignments {flags}")["objective"] == "assignments"
    assert as_json("cover g.txt --minimize cliques -t 5")["objective"] == "cliques"
    for flags in ("--mode minimum", "--method ccsd", "--disjoint"):
        assert "--minimize" in command(f"cover g.txt --minimize assignments {flags}", status=2).err


# Reading the graph


@pytest.mark.parametrize("line", ON_A_GRAPH)
@pytest.mark.parametrize(
    ("flags", "text", "edges"),
    [
        ("--format edgelist", "4 4\n2 4\n1 3\n2 4\n1 3\n", [(2, 4), (1, 3)]),  # else a cycle in METIS
        ("--separator :", "1:2\n2:3\n", [(1, 2), (2, 3)]),
        ("--separator tab", "a,b\tc,d\nc,d\te,f\n", [("a,b", "c,d"), ("c,d", "e,f")]),
        ("--header", "1,2\n3,4\n", [(3, 4)]),
        ("--no-header", "from,to\nto,b\n", [("from", "to"), ("to", "b")]),
        ("--columns 1 2", "7 1 2\n8 2 3\n", [(1, 2), (2, 3)]),
        ("--columns p q", "w,p,q\n7,1,2\n8,2,3\n", [(1, 2), (2, 3)]),
        ("--encoding cp1252", "Zoë,Bo\n", [("Zoë", "Bo")]),
        ("--comments !", "1 2\n!3 4\n", [(1, 2)]),
        ("--comments ''", "#a,#b\n#b,c\n", [("#a", "#b"), ("#b", "c")]),
        ("--skip-rows 1", "8 9\n1 2\n", [(1, 2)]),
        ("--text-labels", "1 2\n" * 30 + "2 x\n", [("1", "2"), ("2", "x")]),
        ("--no-check-counts", "p tw 2 9\n1 2\n", [(1, 2)]),
    ],
    ids=lambda value: value if str(value).startswith("--") else "",
)
def test_flags_that_say_how_to_read(line, flags, text, edges, command):
    Path("g.txt").write_text(text, encoding="cp1252")
    G = nx.Graph(edges)
    nx_ecc.write_cover(nx.find_cliques(G), "c.txt")
    if line.startswith("cover"):
        command(f"{line} {flags} -o found.json")
        reference.assert_cover(G, nx_ecc.read_cover("found.json"))
    elif line.startswith("verify"):
        assert command(f"{line} {flags}").out.endswith(f"cover all {len(edges)} edges\n")
    else:
        assert command(f"{line} {flags}").out.startswith(f"nodes: {len(G)}\nedges: {len(edges)}\n")


@pytest.mark.parametrize("line", ON_A_GRAPH)
@pytest.mark.parametrize(
    ("text", "lenient", "strict", "message"),
    [
        ("1 2\n2 x\n", "", "--no-text-labels", "line 2"),
        ("p tw 3 2\n1 2\n2 3\n", "--max-nodes 3", "--max-nodes 2", "limit of 2"),
        ("p tw 3 9\n1 2\n2 3\n", "--no-check-counts", "--check-counts", "declares 9 edges"),
    ],
    ids=["text-labels", "max-nodes", "check-counts"],
)
def test_flags_that_say_what_to_refuse(line, text, lenient, strict, message, command):
    Path("g.txt").write_text(text)
    Path("c.txt").write_text("".join(text.splitlines(keepends=True)[-2:]))
    command(f"{line} {lenient}")
    assert message in command(f"{line} {strict}", 2).err


@pytest.mark.parametrize("line", ON_A_GRAPH)
def test_workers_reach_the_reading(line, command):
    with watching.threads(cores=1) as counts:
        command(line)
        assert counts.started == 0
        command(f"{line} --workers 3")
    assert counts.working == 3


# What is printed


@pytest.mark.parametrize(
    ("line", "shown"),
    [
        ("cover g.txt", ["reading", "size 3", "6 nodes, 10 edges"]),
        ("verify g.txt c.txt", ["reading"]),
        ("info g.txt", ["reading"]),
        ("letters p.csv", ["2 letters, 4 assignments"]),
    ],
)
@pytest.mark.parametrize("flag", ["-q", "--quiet"])
def test_quiet_leaves_only_the_result_on_a_terminal(line, shown, flag, command, monkeypatch):
    monkeypatch.setattr(sys.stderr, "isatty", lambda: True)
    out, err = command(line)
    assert out and all(text in err for text in shown)
    assert command(f"{line} {flag}") == (out, "")


@pytest.mark.parametrize("line", ["cover g.txt", "letters p.csv"])
@pytest.mark.parametrize(
    ("flags", "name", "is_json"),
    [("", "out.txt", False), ("", "out.json", True), ("--json", "out.txt", True)],
)
def test_output_goes_to_the_file_instead(line, flags, name, is_json, command):
    expected = command(line + " --json" * is_json).out
    assert expected.startswith("{") == is_json
    assert command(f"{line} {flags} -o {name}").out == ""
    assert Path(name).read_text() == expected


# cover


def test_each_mode_has_its_objective(as_json):
    G = save(samples.objectives_apart())
    fewest = as_json("cover g.txt --mode minimum")
    assert len(fewest["cliques"]) == fewest["lower_bound"] == reference.minimum(G)
    least = as_json("cover g.txt --mode assignment-minimum")
    assert sum(map(len, least["cliques"])) == least["lower_bound"] == reference.fewest_assignments(G)


@pytest.mark.parametrize(
    ("flags", "is_proved"),
    [
        ("", False),
        ("--mode greedy", False),
        ("--mode minimum", True),
        ("--mode minimum -t 0", False),
        ("-t 1000", True),
        ("--time-limit 0", False),
        ("--mode assignment-minimum", True),
        ("--mode assignment-minimum -t 0", False),
    ],
)
def test_only_a_search_with_time_finds_the_proof(flags, is_proved, as_json):
    G = save(nx.complete_multipartite_graph(*[2] * (4 if "assignment" in flags else 5)))
    found = as_json(f"cover g.txt {flags}")
    reference.assert_cover(G, found["cliques"])
    assert found["is_optimal"] == is_proved


@pytest.mark.parametrize("flags", ["-t 1", "--start c.txt"])
def test_the_greedy_mode_never_turns_into_a_search(flags, command):
    command(f"cover g.txt {flags}")
    assert "--mode greedy does not take" in command(f"cover g.txt --mode greedy {flags}", 2).err


@pytest.mark.parametrize("mode", ["minimum", "assignment-minimum"])
def test_the_method_of_a_search(mode, as_json):
    assert as_json(f"cover g.txt --mode {mode} --method cfpt")["stats"]["method"] == "cfpt"


def test_the_method_of_a_greedy_cover(as_json):
    G = save(nx.gnp_random_graph(20, 0.5, 0))
    expected = reference.prune(G, reference.kellerman(G, sorted(G, key=G.degree)))
    assert list(map(set, as_json("cover g.txt --method kellerman")["cliques"])) == expected


@watching.must_end()
def test_the_search_goes_on_from_start(as_json):
    G = save(nx.gnp_random_graph(35, 0.5, 0))
    nx_ecc.write_cover(best := nx_ecc.minimum_clique_cover(G), "best.txt")
    assert len(as_json("cover g.txt -t 0")["cliques"]) > len(best)
    assert sorted(as_json("cover g.txt -t 0 --start best.txt")["cliques"]) == sorted(best)


@pytest.mark.parametrize("mode", FUNCTION_OF)
def test_singletons(mode, as_json):
    save(nx.Graph([(1, 2), (3, 3)]))
    assert as_json(f"cover g.txt --mode {mode}")["cliques"] == [[1, 2]]
    assert as_json(f"cover g.txt --mode {mode} --singletons")["cliques"] == [[1, 2], [3]]


@pytest.mark.parametrize("mode", FUNCTION_OF)
@watching.must_end()
def test_the_seed_is_that_of_the_function(mode, as_json):
    G = save(nx.gnp_random_graph(20, 0.6, 0))
    limit, options = ("", {}) if mode == "greedy" else ("-t 0", {"time_limit": 0})
    find = partial(getattr(nx_ecc, FUNCTION_OF[mode]), G, **options)
    default, seeded = (as_json(f"cover g.txt --mode {mode} {limit} {flag}") for flag in ("", "--seed 7"))
    assert default["cliques"] == find(seed=0).to_list() != find(seed=7).to_list() == seeded["cliques"]


@pytest.mark.parametrize("mode", FUNCTION_OF)
def test_workers_reach_the_search(mode, command):
    with watching.threads(cores=2) as counts:
        command(f"cover g.txt --mode {mode} --no-check --workers 1")
        assert counts.started == 0
        command(f"cover g.txt --mode {mode} --no-check --workers 3")
    assert counts.working == 3


@pytest.mark.parametrize("mode", FUNCTION_OF)
def test_a_faulty_cover_is_written_only_with_no_check(mode, command, monkeypatch):
    find = getattr(nx_ecc, FUNCTION_OF[mode])

    def cover_one_edge(G, **options):
        return find(G, edges=[(1, 5)] if len(G) else None, **options)

    monkeypatch.setattr(nx_ecc, FUNCTION_OF[mode], cover_one_edge)
    for flag in ("", "--check"):
        assert "uncovered" in command(f"cover g.txt --mode {mode} -o found.txt {flag}", 2).err
        assert not Path("found.txt").exists()
    assert "checked" not in command(f"cover g.txt --mode {mode} -o found.txt --no-check").err
    assert len(nx_ecc.read_cover("found.txt")) == 1


# letters


@pytest.mark.parametrize(
    ("flags", "letters"),
    [
        ("", ["a", "ab", "b"]),
        ("--alpha 0.005", ["a", "a", "a"]),
        ("--alpha 0.25", ["a", "a", "b"]),
        ("--means means.csv", ["b", "ab", "a"]),
        ("--means means.csv --ascending", ["a", "ab", "b"]),
    ],
)
def test_the_level_and_the_order_of_letters(flags, letters, as_json):
    Path("means.csv").write_text("x,1\ny,2\nz,3\n")
    assert as_json(f"letters p.csv {flags}") == dict(zip("xyz", letters))


def test_what_a_missing_pair_means(command, as_json):
    Path("p.csv").write_text(CHAIN.replace("0.01", "NA"))
    for flags in ("", "--missing raise"):
        assert "is missing" in command(f"letters p.csv {flags}", 2).err
    assert as_json("letters p.csv --missing differs") == {"x": "a", "y": "ab", "z": "b"}
    assert as_json("letters p.csv --missing same") == {"x": "a", "y": "a", "z": "a"}


def test_what_is_minimized(as_json):
    save_p_values(G := samples.objectives_apart())
    default, letters, written = (
        "".join(as_json(f"letters p.csv {flags}").values())
        for flags in ("", "--minimize letters", "--minimize assignments")
    )
    assert default == letters
    assert len(set(letters)) == reference.minimum(G) < len(set(written))
    assert len(written) == reference.fewest_assignments(G) < len(letters)


def test_no_time_gives_letters_but_no_proof(command):
    save_p_values(nx.complete_multipartite_graph(*[2] * 5))
    assert "the fewest letters" in command("letters p.csv").err
    assert "at least 5 letters are needed" in command("letters p.csv -t 0").err


def test_the_encoding_is_that_of_the_table_and_of_the_means(as_json):
    Path("p.csv").write_text("A,B,p\nZoë,Bo,0.01\n", encoding="cp1252")
    Path("means.csv").write_text("Zoë,1\nBo,2\n", encoding="cp1252")
    assert as_json("letters p.csv --means means.csv --encoding cp1252") == {"Zoë": "b", "Bo": "a"}
