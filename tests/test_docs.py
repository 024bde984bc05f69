"""Every example in the manual and the notebooks runs."""

import doctest
import re

import nbformat
import networkx as nx
import processes
import pytest
import samples
from nbclient import NotebookClient

import nx_ecc
from nx_ecc import distributed
from nx_ecc.cli import main

PAGES = [samples.ROOT / "README.md", *sorted((samples.ROOT / "docs").glob("*.md"))]


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_manual(page, tmp_path, monkeypatch, in_one_process):
    monkeypatch.chdir(tmp_path)
    text = page.read_text(encoding="utf-8")
    session = "\n".join(re.findall(r"```pycon\n(.*?)```", text, re.S))
    test = doctest.DocTestParser().get_doctest(session, {}, page.name, str(page), 0)
    assert doctest.DocTestRunner(optionflags=doctest.NORMALIZE_WHITESPACE).run(test).failed == 0
    exec("\n".join(re.findall(r"```python\n(.*?)```", text, re.S)), {})
    for link in re.findall(r"\]\((?!http|#)([^)#]+)", text):
        assert (page.parent / link).exists()


def test_each_public_name_has_a_reference_page():
    listed = re.findall(r"^   ([\w.]+)$", (samples.ROOT / "docs/site/reference.rst").read_text("utf-8"), re.M)
    assert sorted(listed) == sorted(
        [*nx_ecc.__all__, *(f"distributed.{name}" for name in distributed.__all__)]
    )


def test_the_commands_of_the_manual(tmp_path, monkeypatch, in_one_process):
    monkeypatch.chdir(tmp_path)
    nx.write_edgelist(nx.karate_club_graph(), "graph.txt")
    (tmp_path / "p-values.csv").write_text("A,B,p\nx,y,0.01\n")
    (tmp_path / "means.csv").write_text("x,1\ny,2\n")
    text = "".join(page.read_text(encoding="utf-8") for page in PAGES)
    commands = re.findall(r"^\$ nx-ecc (.*)", text, re.M)
    assert commands and [main(command.split()) for command in commands] == [0] * len(commands)


@pytest.mark.slow
@pytest.mark.parametrize(
    "path", sorted((samples.ROOT / "examples").glob("*.ipynb")), ids=lambda path: path.stem
)
def test_notebooks(path, tmp_path):
    notebook = nbformat.read(path, as_version=4)
    assert any(cell.get("outputs") for cell in notebook.cells)
    client = NotebookClient(notebook, timeout=300, resources={"metadata": {"path": tmp_path}})
    client.execute(env=processes.environment())
