"""Every example in the docstrings and the manual runs."""

import doctest
import re

import networkx as nx
import pytest
import samples

import nx_ecc

PAGES = [samples.ROOT / "README.md", *sorted((samples.ROOT / "docs").glob("*.md"))]


def test_docstrings(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    runner = doctest.DocTestRunner()
    public = [getattr(nx_ecc, name) for name in nx_ecc.__all__]
    for item in [nx_ecc, *public]:
        for test in doctest.DocTestFinder(recurse=item is not nx_ecc).find(
            item, module=False, globs={"nx": nx, "nx_ecc": nx_ecc}
        ):
            runner.run(test)
    assert runner.tries > len(public) / 2
    assert runner.failures == 0


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_manual(page, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    text = page.read_text(encoding="utf-8")
    session = "\n".join(re.findall(r"```pycon\n(.*?)```", text, re.S))
    test = doctest.DocTestParser().get_doctest(session, {}, page.name, str(page), 0)
    assert doctest.DocTestRunner(optionflags=doctest.NORMALIZE_WHITESPACE).run(test).failed == 0
    exec("\n".join(re.findall(r"```python\n(.*?)```", text, re.S)), {})
    for link in re.findall(r"\]\((?!http|#)([^)#]+)", text):
        assert (page.parent / link).exists()
