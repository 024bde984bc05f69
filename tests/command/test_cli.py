import json
import signal
import subprocess
import sys

import networkx as nx
import numpy as np
import processes
import pytest
import reference
import samples
import watching

import nx_ecc
from nx_ecc import cli
from nx_ecc.cli import main

KARATE = nx.karate_club_graph()


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    nx.write_edgelist(KARATE, "karate.txt")
    return tmp_path


def test_cover_to_standard_output(capsys):
    assert main(["cover", "karate.txt"]) == 0
    out, err = capsys.readouterr()
    reference.assert_cover(KARATE, [list(map(int, line.split())) for line in out.splitlines()])
    assert "35 cliques" in err and "checked" in err
    assert main(["cover", "karate.txt", "--json", "-q", "--mode", "assignment-minimum", "-t", "20"]) == 0
    out, err = capsys.readouterr()
    assert (json.loads(out)["objective"], err) == ("assignments", "")


@pytest.mark.parametrize("name", ["c.txt", "c.json", "c.npz", "c.txt.gz"])
def test_cover_then_verify(name, capsys):
    assert main(["cover", "karate.txt", "-o", name, "--method", "ccsg"]) == 0
    assert main(["cover", "karate.txt", "-o", name, "--start", name]) == 0
    assert main(["verify", "karate.txt", name]) == main(["verify", "karate.txt", name, "--text-labels"]) == 0
    nx_ecc.write_cover(nx_ecc.read_cover(name)[1:], name)
    assert main(["verify", "karate.txt", name]) == 1
    assert "uncovered" in capsys.readouterr().out


@pytest.mark.parametrize(
    ("line", "opening"),
    [
        ("cover karate.txt --json", '{"format"'),
        ("verify karate.txt c.txt", "valid: 78 cliques"),
        ("info karate.txt", "nodes: 34"),
        ("letters p.csv --json", '{"x": "a"'),
    ],
)
def test_a_program_can_parse_a_line_and_call_its_action(line, opening, folder, capsys):
    nx_ecc.write_cover(KARATE.edges, "c.txt")
    (folder / "p.csv").write_text("A,B,p\nx,y,0.3\n")
    args = cli.build_parser().parse_args(line.split())
    assert args.action is getattr(cli, line.split()[0])
    assert args.action(args) == 0
    assert capsys.readouterr().out.startswith(opening)


def test_info(capsys):
    assert main(["info", "karate.txt", "--json"]) == 0
    origin = nx_ecc.read_graph("karate.txt").origin
    assert json.loads(capsys.readouterr().out) == {
        "nodes": 34,
        "edges": 78,
        "degeneracy": 4,
        "origin": origin,
    }


@pytest.mark.parametrize(
    "table",
    [
        "group1,group2,p-adj\n007,A B,0.3\nA B,7,0.2\n007,7,0.01\n",
        "Yields\n\nA;B;T;p-corr\n007;A B;1;0,3\nA B;7;1;0,2\n007;7;3;1E-2\n",
        "007\tA B\t.3\nA B\t7\t.2\n007\t7\t.01\n",
        ",007,A B,7\n007,1,.3,.01\nA B,,1,.2\n7,NA,,1\n",
        '"007" "A B" "7"\n"7" TRUE FALSE FALSE\n"007" FALSE FALSE TRUE\n"A B" FALSE FALSE FALSE\n',
    ],
)
def test_letters(table, folder, capsys):
    (folder / "p.csv").write_text(table, encoding="utf-16")
    (folder / "means.csv").write_text("group,mean\n7,3\nA B,2\n007,1\n")
    assert main(["letters", "p.csv", "--means", "means.csv", "--json"]) == 0
    assert json.loads(capsys.readouterr().out) == {"7": "a", "A B": "ab", "007": "b"}


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ("cover absent.txt", "No such file"),
        ("cover karate.txt -o absent/c.txt", "absent/c.txt"),
        ("cover karate.txt -o karate.txt", "overwrite the input"),
        ("cover karate.txt --method best", "method must be"),
        ("cover karate.txt --method cfpt", "is for --mode minimum"),
        ("cover karate.txt --method ccsd -t 1", "as --time-limit and --start imply"),
        ("cover karate.txt --mode greedy -t 1", "does not take --time-limit"),
        ("info doubtful.csv", "--header or --no-header"),
        ("letters doubtful.csv", "cannot tell"),
    ],
)
def test_errors_are_one_line(arguments, message, folder, capsys):
    (folder / "doubtful.csv").write_text("who,knows\nAda,Bo\nBo,Cy\n")
    assert main(arguments.split()) == 2
    out, err = capsys.readouterr()
    assert (out, err.count("\n")) == ("", 1) and message in err


def test_a_closed_pipe_is_no_traceback():
    np.savetxt("g.txt", samples.clustered_edges(20_000), "%d")
    command = [sys.executable, "-m", "nx_ecc", "cover", "g.txt"]
    with subprocess.Popen(
        command, stdout=subprocess.PIPE, stderr=subprocess.PIPE, env=processes.environment()
    ) as child:
        child.stdout.readline()
        child.stdout.close()
        assert (child.stderr.read(), child.wait()) == (b"", 141)


@watching.must_end()
def test_ctrl_c_writes_the_best_cover(monkeypatch):
    nx.write_edgelist(G := nx.gnp_random_graph(70, 0.7, 0), "g.txt")

    def press_ctrl_c(report):
        if report.stage == "searching":
            signal.raise_signal(signal.SIGINT)

    monkeypatch.setattr("nx_ecc._command.cover.shows_bar", lambda args: press_ctrl_c)
    assert main(["cover", "g.txt", "--mode", "minimum", "-o", "c.txt"]) == 130
    reference.assert_cover(G, nx_ecc.read_cover("c.txt"))


def test_running_out_of_memory_writes_the_best_cover(monkeypatch, capsys):
    def fail(report):
        if report.stage == "searching":
            raise MemoryError

    nx.write_edgelist(G := nx.gnp_random_graph(70, 0.7, 0), "g.txt")
    monkeypatch.setattr("nx_ecc._command.cover.shows_bar", lambda args: fail)
    assert main(["cover", "g.txt", "--mode", "minimum", "-o", "c.txt"]) == 2
    reference.assert_cover(G, nx_ecc.read_cover("c.txt"))
    assert "out of memory" in capsys.readouterr().err


def test_the_command_does_not_wait_for_highs():
    """This HiGHS presses Ctrl-C and never ends."""
    nx.write_edgelist(G := nx.gnp_random_graph(60, 0.5, 0), "g.txt")
    code = """
import signal, sys, threading
from nx_ecc import cli
from nx_ecc._prove import covering, highs, set_cover
covering.WORK_BEFORE_HIGHS, set_cover.Component.suits_highs = 0, True
highs._run = lambda *_: (signal.raise_signal(signal.SIGINT), threading.Event().wait())
sys.argv[1:] = "cover g.txt --mode minimum".split()
cli.command()
"""
    done = subprocess.run(
        [sys.executable, "-c", code], env=processes.environment(), capture_output=True, text=True, timeout=120
    )
    assert done.returncode == 130 and "interrupted" in done.stderr
    reference.assert_cover(G, [list(map(int, line.split())) for line in done.stdout.splitlines()])
