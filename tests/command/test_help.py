"""The command's help explains everything, fits a terminal, and its examples run."""

import argparse
import inspect
import re
import shlex
from pathlib import Path

import networkx as nx
import pytest

import nx_ecc
from nx_ecc import exact, greedy, reading
from nx_ecc.cli import build_parser, main

TOP = build_parser()
(COMMANDS,) = [action for action in TOP._actions if isinstance(action, argparse._SubParsersAction)]
PARSERS = {"nx-ecc": TOP, **COMMANDS.choices}
MODES = PARSERS["cover"]._option_string_actions["--mode"].choices
each_help = pytest.mark.parametrize("name", PARSERS)


@pytest.fixture
def help_of(capsys, monkeypatch):
    monkeypatch.setenv("COLUMNS", "80")
    monkeypatch.setenv("NO_COLOR", "1")

    def help_of(name):
        with pytest.raises(SystemExit) as stop:
            main(["--help"] if name == "nx-ecc" else [name, "--help"])
        assert stop.value.code == 0
        return capsys.readouterr().out

    return help_of


def table(text, title):
    body = text.split(f"{title}:\n")[1].split("\n\n")[0]
    return dict(re.findall(r"^  (\S+) +(.*)", body, re.M))


def accepted_methods(mode):
    with pytest.raises(ValueError, match="must be one of") as refusal:
        getattr(nx_ecc, f"{mode.replace('-', '_')}_clique_cover")(nx.Graph(), method=None)
    return tuple(re.findall(r"'(.*?)'", str(refusal.value)))


@each_help
def test_every_argument_is_explained(name):
    assert PARSERS[name].description
    for action in [*PARSERS[name]._actions, *COMMANDS._choices_actions]:
        assert action.help and action.help != argparse.SUPPRESS, action.dest
    assert [action.dest for action in COMMANDS._choices_actions] == list(COMMANDS.choices)


@pytest.mark.parametrize("name", COMMANDS.choices)
def test_every_flag_gives_its_default(name):
    read_options = inspect.signature(nx_ecc.read_graph).parameters
    for action in PARSERS[name]._actions:
        if action.option_strings and action.dest != "help":
            stated = re.findall(r"\(default: (.*?)\)", action.help)
            assert len(stated) == 1, action.dest
            default = read_options[action.dest].default if action.dest in read_options else action.default
            if default is not None and not isinstance(default, bool):
                assert stated == [str(default)], action.dest


@pytest.mark.parametrize("name", ["nx-ecc", "cover"])
@pytest.mark.parametrize("mode", MODES)
def test_every_method_is_listed(name, mode, help_of):
    listed = table(help_of(name), f"--mode {mode}")
    assert tuple(listed) == accepted_methods(mode)
    assert tuple(listed) == {"greedy": greedy.METHODS, "minimum": exact.METHODS}.get(mode, tuple(listed))
    assert all(len(words.split()) >= 3 for words in listed.values())


@pytest.mark.parametrize("name", ["cover", "verify", "info"])
def test_every_format_is_listed(name, help_of):
    assert set(reading.FORMATS) <= set(re.findall(r"\w+", help_of(name)))


@each_help
def test_exit_statuses_are_given(name, help_of):
    invalid = {"1"} if name in ("nx-ecc", "verify") else set()
    assert set(table(help_of(name), "exit status")) == {"0", "2", "130", "141"} | invalid


@each_help
def test_help_suits_any_terminal_of_80_columns(name, help_of):
    lines = help_of(name).splitlines()
    assert [line for line in lines if len(line) > 80 or not line.isascii() or re.search(r"\w-$", line)] == []


@each_help
def test_help_ends_in_examples(name, help_of):
    command = r"\w+" if name == "nx-ecc" else name
    assert re.search(rf"\n\nexamples:\n(  # .+\n  nx-ecc {command} .+\n){{2,}}\Z", help_of(name))


@each_help
def test_every_example_runs(name, help_of, tmp_path, monkeypatch, in_one_process):
    monkeypatch.chdir(tmp_path)
    G = nx.karate_club_graph()
    nx.write_edgelist(G, "graph.txt")
    nx_ecc.write_cover(G.edges, "cover.txt")
    Path("friends.csv").write_text("since,name,friend\n2019,Ada,Bo\n2021,Bo,Cy\n")
    Path("correlations.csv").write_text(",a,b,c\na,1,-0.9,0.1\nb,-0.9,1,0.2\nc,0.1,0.2,1\n")
    Path("papers.csv").write_text("author,paper\nAda,p1\nBo,p1\n")
    Path("p-values.csv").write_text("group1,group2,p\nx,y,0.3\ny,z,0.2\nx,z,0.001\n")
    Path("means.csv").write_text("x,1\ny,2\nz,3\n")
    Path("trials.csv").write_text("site,contrast,p\nnorth,x - y,0.3\nsouth,x - y,0.01\n")
    examples = re.findall(r"^ +nx-ecc (.*)", help_of(name), re.M)
    assert examples
    assert {example: main(shlex.split(example)) for example in examples} == dict.fromkeys(examples, 0)
