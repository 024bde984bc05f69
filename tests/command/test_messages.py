"""A message spells an option as a flag for the command, and as a keyword for Python."""

import argparse
import ast
import gzip
import pickle
import re
import shlex
import zipfile
from pathlib import Path

import pytest

import nx_ecc
from nx_ecc._core.audience import addressing, option
from nx_ecc._core.run import Run
from nx_ecc.cli import build_parser, main

pytestmark = pytest.mark.usefixtures("in_own_folder")

PACKAGE = Path(nx_ecc.__file__).parent
(COMMANDS,) = [action for action in build_parser()._actions if isinstance(action, argparse._SubParsersAction)]
FLAGS = {name: parser._option_string_actions for name, parser in COMMANDS.choices.items()}
OPTIONS = {action.dest for flags in FLAGS.values() for action in flags.values()}
# Python's spelling of an option, where it cannot be taken for a plain word.
KEYWORD = re.compile("|".join(rf"\b{name}\b" if "_" in name else rf"\b{name}=" for name in OPTIONS))

PATH = b"1 2\n2 3\n"
DOUBTFUL_HEADER = b"who,knows\nAda,Bo\nBo,Cy\n"
ONE_PAIR = b"A,B,p\nx,y,0.3\n"
TWO_SITES = b"site,A,B,p\nnorth,x,y,0.3\nsouth,x,y,0.01\n"


@pytest.fixture
def errors_of(capsys):
    """Runs a command line after saving this content under the name, and gives its standard error."""

    def errors_of(line, content, name="f"):
        Path(name).write_bytes(content)
        main(shlex.split(line))
        return capsys.readouterr().err

    return errors_of


@pytest.mark.parametrize(
    ("line", "content", "expected"),
    [
        ("info f", DOUBTFUL_HEADER, "pass --header or --no-header"),
        ("info f", b"title\na b\nb c\n", "if it is a title, pass --skip-rows"),
        ("info f", b"a b\nb c\nc d\nd e\ne f g\n", "pass --format 'adjlist'"),
        ("info f", b"a b\nb c\nc d\nd e\ne f g\n", "pass --columns 0 1"),
        ("info f", b"Zo\xeb,Bo\n", "such as --encoding 'cp1252'"),
        ("info f", b"#a,#b\n", "pass --comments '#%' to skip such lines, or --comments ''"),
        ("info f", b"p tw 3 9\n1 2\n", "Pass --no-check-counts"),
        ("info f", b"3 2\n1 2\n2 3\n", "warning: f was read as an edge list, but its first line could be"),
        ("info f", b"a b\nb NA\nNA a\n", "or pass --text-labels if it is a name"),
        ("info f --max-nodes 2", b"p tw 3 1\n1 2\n", "see --max-nodes"),
        ("info f --max-bytes 1", gzip.compress(PATH), "raise --max-bytes"),
        ("info f --max-depth 0", gzip.compress(PATH), "see --max-depth"),
        ("info f --member g", PATH, "--member applies to archives"),
        ("info f --format dimacs --text-labels", PATH, "--text-labels applies to edge lists"),
        ("info f --separator ab", PATH, "--separator must be one ASCII mark"),
        ("info f --columns 1 1", PATH, "--columns must name different columns"),
        ("info f --skip-rows -1", PATH, "--skip-rows must be at least 0"),
        ("info f --workers 0", PATH, "--workers must be at least 1"),
        ("cover f -t -1", PATH, "--time-limit must be 0 or more"),
        ("cover f --max-size 1", PATH, "--max-size must be at least 2"),
        ("cover f --method best", PATH, "--method must be one of"),
        ("cover f --method ccsg --disjoint", PATH, "--method 'ccsg' takes neither --max-size nor --disjoint"),
        ("cover f -o c --cluster local --shard-edges 0", PATH, "--shard-edges must be at least 1"),
        ("letters f", ONE_PAIR + b"y,z,0.2\n", "pass --missing 'differs' or --missing 'same'"),
        ("letters f", TWO_SITES, "so pass --by 'site'"),
        ("letters f", b"site,A,B,p\nnorth,x,y,0.3\nsouth,z,w,0.01\n", "is missing or NaN; "),
        ("letters f", b"contrast,p\na-b-c,0.3\n", "pass --means with the groups' names"),
        ("letters f", b"A,B,p\nx,y,<0.1\n", "the test at --alpha 0.05"),
        ("letters f", DOUBTFUL_HEADER, "pass --columns FIRST SECOND P"),
        ("letters f --alpha 2", ONE_PAIR, "--alpha must be a number"),
        ("letters f --maximal --minimize assignments", ONE_PAIR, "go with --minimize 'assignments'"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_the_command_names_flags_that_it_has(line, content, expected, errors_of):
    errors = errors_of(line, content)
    assert expected in errors
    named = set(re.findall(r"--[a-z-]+", errors))
    assert named and named <= set(FLAGS[line.split()[0]])
    assert not KEYWORD.search(errors)


def test_an_archive_of_several_files_names_the_flag(errors_of):
    with zipfile.ZipFile("two.zip", "w") as archive:
        archive.writestr("a.csv", ONE_PAIR)
        archive.writestr("b.csv", ONE_PAIR)
    content = Path("two.zip").read_bytes()
    assert errors_of("info f", content).endswith("such as --member 'a.csv'\n")
    assert errors_of("letters f", content).endswith("such as --member 'a.csv'\n")


@pytest.mark.parametrize("line", ["letters p.csv --means f", "verify g.txt f"])
def test_a_flag_for_one_file_is_not_advised_for_another(line, errors_of):
    with zipfile.ZipFile("two.zip", "w") as archive:
        archive.writestr("a.csv", PATH)
        archive.writestr("b.csv", PATH)
    Path("p.csv").write_bytes(ONE_PAIR)
    Path("g.txt").write_bytes(PATH)
    assert errors_of(line, Path("two.zip").read_bytes()) == "nx-ecc: f: the archive holds several files\n"


@pytest.mark.parametrize("text", ["max_size", "header=True", "pass columns as"])
def test_the_users_text_is_left_alone(text, errors_of):
    assert f"No such file or directory: {text!r}" in errors_of(f"info {text!r}", b"")
    error = errors_of(f"info {text!r}", f"{text},knows\nAda,Bo\nBo,Cy\n".encode(), name=text)
    assert error.startswith(f"nx-ecc: {text}: {text!r} and 'knows' occur only in the first row")
    warning = errors_of(f"info {text!r}", b"3 2\n1 2\n2 3\n", name=text)
    assert warning.startswith(f"nx-ecc: warning: {text} was read as an edge list")


def test_a_field_of_a_cover_file_is_no_flag(errors_of):
    nx_ecc.write_cover(nx_ecc.greedy_clique_cover(nx_ecc.CSRGraph.from_edges([(1, 2)]), max_size=2), "c.json")
    Path("c.json").write_text(Path("c.json").read_text().replace('"max_size": 2', '"max_size": 1'))
    assert "(max_size must be at least 2" in errors_of("verify f c.json", b"1 2\n")


def test_python_gets_keywords_after_the_command_has_failed(errors_of):
    assert "--no-header" in errors_of("info f", DOUBTFUL_HEADER)
    with pytest.raises(nx_ecc.InputError, match=r"pass header=True or header=False$"):
        nx_ecc.read_graph("f")


def test_an_error_keeps_its_spelling_in_a_pickle():
    Path("f").write_bytes(DOUBTFUL_HEADER)
    with addressing(["header"]), pytest.raises(nx_ecc.InputError) as refusal:
        nx_ecc.read_graph("f")
    assert str(pickle.loads(pickle.dumps(refusal.value))).endswith("pass --header or --no-header")


def test_a_calls_threads_spell_as_their_caller_does():
    def spelt(name, _meter):
        return option(name)

    with Run(2) as run:
        with addressing(["max_size"]):
            assert run.map(spelt, ["max_size", "order"]) == ["--max-size", "order"]
        assert run.map(spelt, ["max_size", "order"]) == ["max_size", "order"]


def nodes_in(*folders):
    paths = [path for folder in folders for path in (PACKAGE / folder).rglob("*.py")]
    return [node for path in paths for node in ast.walk(ast.parse(path.read_text("utf-8")))]


def test_every_option_that_a_message_spells_has_a_flag():
    """A misspelt name would pass unnoticed, since a name without a flag is printed as it is."""
    calls = [node for node in nodes_in(".") if isinstance(node, ast.Call)]
    names = [call.args[0] for call in calls if getattr(call.func, "id", None) in ("option", "setting")]
    spelt = {name.value for name in names if isinstance(name, ast.Constant)}
    assert "header" in spelt
    assert spelt <= OPTIONS


def test_no_message_of_a_reader_spells_an_option_itself():
    nodes = nodes_in("_tables", "_files", "_graph", "_letters", "_cluster")
    docstrings = {node.value for node in nodes if isinstance(node, ast.Expr)}
    constants = [node.value for node in nodes if isinstance(node, ast.Constant) and node not in docstrings]
    texts = [value for value in constants if isinstance(value, str)]
    assert [text for text in texts if text not in OPTIONS and KEYWORD.search(text)] == []
