"""Imports run one way, in Python, Cython and stubs alike. The order is the table of docs/architecture.md."""

import re
from graphlib import CycleError, TopologicalSorter
from pathlib import Path

import pytest
import samples

PACKAGE = samples.ROOT / "nx_ecc"
FROM = re.compile(r"^\s*from (\.+|nx_ecc\b\.?)([\w.]*) c?import (\([^)]*\)|.*)", re.M)
PLAIN = re.compile(r"^\s*c?import nx_ecc\b\.?([\w.]*)", re.M)


def sources(package):
    return [path for path in package.rglob("*") if path.suffix in (".py", ".pyi", ".pyx", ".pxd")]


def module_of(path, package):
    return path.relative_to(package).with_suffix("").parts


def imports_of(package):
    """For each module, those of the package that it imports, even lazily or only for types."""
    found = {module_of(path, package): set() for path in sources(package)}

    def resolved(parts):
        return parts if parts in found else (*parts, "__init__")

    for path in sources(package):
        module, text = module_of(path, package), path.read_text("utf-8")
        for start, rest, names in FROM.findall(text):
            target = (*(module[: -len(start)] if start[0] == "." else ()), *re.findall(r"\w+", rest))
            for name in re.findall(r"\w+", re.sub(r"#.*| as \w+", "", names)):
                found[module].add((*target, name) if (*target, name) in found else resolved(target))
        found[module] |= {resolved(tuple(re.findall(r"\w+", rest))) for rest in PLAIN.findall(text)}
    return found


def rows_of_the_table():
    """The row of each name. The last row takes the public modules that no row names."""
    table = (
        (samples.ROOT / "docs" / "architecture.md").read_text("utf-8").split("## Layout")[1].split("\n## ")[0]
    )
    cells = [line.split("|")[1] for line in table.splitlines() if line.startswith("|")][2:]
    rows = {name: i for i, cell in enumerate(cells) for name in re.findall(r"`(\w+)(?:/|\.py)`", cell)}
    public = [path.stem for path in PACKAGE.glob("*.py") if not re.match("_[a-z]", path.stem)]
    return dict.fromkeys(public, len(cells) - 1) | rows


def wrong_way(imports, rows):
    return sorted((a, b) for a in imports for b in imports[a] if rows[b[0]] > rows[a[0]])


def test_nothing_imports_from_a_row_below_its_own():
    imports = imports_of(PACKAGE)
    assert set().union(*imports.values()) <= set(imports)
    assert wrong_way(imports, rows_of_the_table()) == []
    assert imports[("errors",)] == imports[("progress",)] == set()


def test_no_circle_among_modules_or_among_folders():
    imports, folders = imports_of(PACKAGE), {}
    for module, targets in imports.items():
        folders.setdefault(module[0], set()).update(target[0] for target in targets if target[0] != module[0])
    for graph in (imports, folders):
        assert len(list(TopologicalSorter(graph).static_order())) == len(graph)


@pytest.mark.parametrize(
    ("name", "line"),
    [
        ("low.pyx", "from ..high.top cimport thing"),
        ("low.pxd", "from nx_ecc.high.top cimport thing"),
        ("low.py", "if TYPE_CHECKING:\n    from ..high import (\n    top as other,\n)"),
        ("low.pyi", "import nx_ecc.high.top"),
    ],
)
def test_each_form_of_import_is_seen(name, line, tmp_path):
    for path, text in {Path("base", name): line, Path("high/top.py"): "from ..base.low import x"}.items():
        (tmp_path / path).parent.mkdir()
        (tmp_path / path).write_text(text)
    imports = imports_of(tmp_path)
    assert wrong_way(imports, {"base": 0, "high": 1}) == [(("base", "low"), ("high", "top"))]
    with pytest.raises(CycleError):
        TopologicalSorter(imports).prepare()
