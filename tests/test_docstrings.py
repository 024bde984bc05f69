"""Every public function and method has a full docstring that is true, with an example that runs."""

import doctest
import inspect
import re
import sys
from importlib.util import find_spec
from operator import attrgetter
from pathlib import Path

import matplotlib.pyplot as plt
import networkx as nx
import processes
import pytest
import samples
from scipy import sparse

import nx_ecc
from nx_ecc._core.run import Run

CLASSES = ["BicliqueCover", "CSRGraph", "CliqueCover", "GroupGraph", "LetterDisplay"]
FUNCTIONS = [name for name in nx_ecc.__all__ if not inspect.isclass(getattr(nx_ecc, name))]
METHODS = [
    f"{owner}.{name}"
    for owner in CLASSES
    for name in vars(getattr(nx_ecc, owner))
    if name[0] != "_" and inspect.isroutine(attrgetter(f"{owner}.{name}")(nx_ecc))
]
ORDER = ["Parameters", "Returns", "Raises", "Notes", "References", "Examples"]
ON_CLUSTER = ["distributed.greedy_clique_cover", "distributed.check_clique_cover"] * bool(find_spec("dask"))
COMMON = re.findall(
    r"\w+",
    "G cover edges singletons max_size disjoint seed workers progress time_limit reduce path threshold "
    "weight absolute member separator header comments skip_rows text_labels max_members max_depth client "
    "storage_options max_bytes encoding ax ",
)
# These have the name of a common parameter, and another meaning.
OWN_TEXT = {("CSRGraph.from_edges", "edges"), ("draw_membership_matrix", "cover"), ("write_cover", "path")}
OWN_TEXT |= {(name, "edges") for name in ON_CLUSTER}
each_routine = pytest.mark.parametrize("name", FUNCTIONS + METHODS)


def doc_of(name):
    return inspect.cleandoc(attrgetter(name)(nx_ecc).__doc__ or "")


def parameters_of(name):
    found = dict(inspect.signature(attrgetter(name)(nx_ecc)).parameters)
    found.pop("self", None)
    return found


def sections(name):
    parts = re.split(r"\n\n(\w+)\n-{3,}\n", doc_of(name))
    return dict(zip(parts[1::2], parts[2::2]))


def entries(name, section):
    """The heading and the text of each entry."""
    return re.findall(r"^(\S.*)((?:\n+ .*)*)", sections(name).get(section, ""), re.M)


def test_functions_and_methods_are_found():
    assert len(FUNCTIONS) >= 23
    assert {"CSRGraph.from_edges", "CliqueCover.to_list", "LetterDisplay.summary"} <= set(METHODS)


@each_routine
def test_the_sections_are_there_in_order(name):
    found = list(sections(name))
    assert found == [section for section in ORDER if section in found]
    assert {"Returns", "Examples", *["Raises"] * (name in FUNCTIONS)} <= set(found)
    assert ("Parameters" in found) == bool(parameters_of(name))
    ((returned, _),) = entries(name, "Returns")
    assert (returned == "None") == (attrgetter(name)(nx_ecc).__annotations__["return"] is None)


@each_routine
def test_the_parameters_are_those_of_the_signature(name):
    listed, real = entries(name, "Parameters"), parameters_of(name)
    assert [heading.split(" : ")[0].lstrip("*") for heading, _ in listed] == list(real)
    for (heading, text), parameter in zip(listed, real.values()):
        assert text.strip(), heading
        if parameter.default not in (None, parameter.empty):
            assert eval(heading.partition(", default ")[2] or "None") == parameter.default, heading


@pytest.mark.parametrize("parameter", COMMON)
def test_a_common_parameter_has_the_same_text_everywhere(parameter):
    """A function may go on with sentences of its own."""
    texts = {
        name: " ".join((heading + text).split())
        for name in FUNCTIONS + METHODS + ON_CLUSTER
        for heading, text in entries(name, "Parameters")
        if heading.startswith(f"{parameter} : ") and (name, parameter) not in OWN_TEXT
    }
    # Every function goes on after the first two sentences on the time limit.
    shared = ". ".join(min(texts.values(), key=len).split(". ")[: 2 if parameter == "time_limit" else None])
    assert len(texts) > 1 and [name for name, text in texts.items() if not text.startswith(shared)] == []


@pytest.mark.parametrize("name", nx_ecc.__all__ + METHODS)
def test_the_text_is_whole(name):
    doc = doc_of(name)
    assert doc
    assert not re.search(r"^ *\{\w+\}|As for `\w|options are those of", doc, re.M)
    assert set(re.findall(r"\[(\d)\]_", doc)) == set(re.findall(r"^\.\. \[(\d)\]", doc, re.M))


@pytest.mark.parametrize("name", ["nx_ecc", *CLASSES, *FUNCTIONS, *METHODS])
def test_the_examples_run(name, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    doc, names = (nx_ecc.__doc__, {}) if name == "nx_ecc" else (doc_of(name), {"nx": nx, "nx_ecc": nx_ecc})
    test = doctest.DocTestParser().get_doctest(doc, names, name, None, 0)
    assert any(name.split(".")[-1] in example.source for example in test.examples) or name in CLASSES
    assert any(example.want for example in test.examples)
    assert doctest.DocTestRunner().run(test).failed == 0


PATH = nx.path_graph(3)
HARD = nx.gnp_random_graph(60, 0.5, seed=0)
BAD_VALUES = {
    "G": [nx.DiGraph(PATH), [(0, 1)]],
    "cover": [[[0, 1]], [[0, 2]], [0]],
    "cliques": [[[0, 2]]],
    "edges": [[(0, 2)], [0], 5],
    "start": [[[0, 1]]],
    "method": ["none"],
    "format": ["none"],
    "encoding": ["none"],
    "time_limit": [-1, "1"],
    "workers": [0, "1"],
    "seed": ["1"],
    "max_nodes": [1],
    "alpha": [3],
    "colors": [[]],
    "max_size": [1],
    "path": ["no/file", 0.5],
    "data": [nx.DiGraph(PATH), 5, {(0, 1): 2.0}, "no/file"],
    "by": ["none"],
    "display": [{}, 5],
    "A": [[[0, 1]], sparse.coo_array((2**31, 2**31))],
    "group": ["none", []],
    "B": [nx.DiGraph(PATH), nx.complete_graph(3), 5],
    "nodelist": [[7], {0}],
}
MORE_MISUSES = {
    "CliqueCover.index": {"value": [0, 2]},
    "bounded_clique_cover": {"G": HARD, "k": 100, "edges": None, "time_limit": 0},
    "intersection_number": {"G": HARD, "time_limit": 0},
    "read_cover": {"path": "damaged"},
    "read_groups": {"path": "damaged", "format": "hif"},
    "read_graph": {"path": "damaged", "format": "mtx"},
}


def run_out_of_memory(*_):
    raise MemoryError


def press_ctrl_c(*_):
    raise KeyboardInterrupt


@each_routine
def test_raises_lists_what_misuse_raises(name, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("file").write_text("0 1\n")
    Path("damaged").write_text("{")
    cover, display = nx_ecc.greedy_clique_cover(PATH), nx_ecc.compact_letter_display(PATH)
    owners = {"CSRGraph": nx_ecc.CSRGraph.from_networkx(PATH), "CliqueCover": cover, "LetterDisplay": display}
    owners |= {"GroupGraph": nx_ecc.GroupGraph(cover), "BicliqueCover": nx_ecc.minimum_biclique_cover(PATH)}
    owner, _, member = name.rpartition(".")
    function, parameters = getattr(owners.get(owner, nx_ecc), member), parameters_of(name)
    good = {"G": PATH, "data": PATH, "cover": cover, "cliques": cover, "display": display, "group": 0}
    good |= {"k": 2, "value": [0, 1], "path": "file", "edges": PATH.edges, "A": [[0]], "B": PATH}
    if name == "GroupGraph.from_bipartite":
        good["nodes"] = [1]
    if name == "compact_letter_displays":
        good |= {"data": [{"site": 1, "A": 0, "B": 1, "p": 0.5}], "by": "site"}
    if "ax" in parameters:
        good["ax"] = plt.subplots()[1]
        good["ax"].bar(list("012"), 1)

    def raised(**changes):
        try:
            function(**{key: value for key, value in good.items() if key in parameters} | changes)
        except (Exception, KeyboardInterrupt) as error:
            return "OSError" if isinstance(error, FileNotFoundError) else type(error).__name__

    assert raised() is None
    found = {
        raised(**{key: value})
        for key in parameters
        if (name, key) != ("CliqueCover.index", "start")
        for value in BAD_VALUES.get(key, ())
    }
    found.add(raised(**MORE_MISUSES.get(name, {})))
    for mishap in (press_ctrl_c, run_out_of_memory):
        with monkeypatch.context() as patch:
            patch.setattr(Run, "searching", mishap)
            found.add(raised())
    with monkeypatch.context() as patch:
        patch.delattr("nx_ecc._drawing.artists", raising=False)
        patch.delitem(sys.modules, "nx_ecc._drawing.artists", raising=False)
        for module in ("matplotlib.colors", "pandas", "scipy.sparse"):
            patch.setitem(sys.modules, module, None)
        found.add(raised())
        if name == "write_cover":
            patch.setitem(sys.modules, "pyarrow", None)
            found |= {raised(format="parquet"), raised(format="csv", cover=[[1, "1"]])}
        if name == "read_groups":
            patch.setitem(sys.modules, "openpyxl", None)
            found.add(raised(path=samples.ROOT / "tests/cases/graphs/edges.xlsx"))
        if name == "read_graph":
            found.add(raised(path=samples.ROOT / "tests/cases/graphs/adj.npz"))
    if name == "GroupGraph.to_networkx":
        function = nx_ecc.GroupGraph([range(10**6)]).to_networkx
        found.add(raised())
    listed = entries(name, "Raises")
    assert sorted(heading for heading, _ in listed) == sorted(found - {None})
    assert all(text.strip() for _, text in listed)


def test_the_package_and_its_help_work_without_docstrings():
    code = "from nx_ecc import *; print(read_graph.__doc__); from nx_ecc.cli import main; main(['--help'])"
    output = processes.python(code, PYTHONOPTIMIZE="2", PYTHONDONTWRITEBYTECODE="1")
    assert output.startswith("None\n") and "check a cover against its graph" in output
