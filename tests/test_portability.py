"""The source leaves nothing to a default that differs between platforms."""

import ast
import runpy
from pathlib import Path

import pytest
import samples

import nx_ecc

# The arrays of a picture are small, and go to no kernel.
SOURCES = [
    path
    for path in Path(nx_ecc.__file__).parent.rglob("*.py")
    if "drawing" not in path.parent.name + path.name
]


@pytest.mark.parametrize("function", ["np.arange", "np.cumsum"])
def test_integers_have_a_stated_width(function):
    """NumPy 1 would choose 32 bits on Windows. `int_range` and `prefix_sums` have 64."""
    unstated = [
        f"{path.name}:{call.lineno}"
        for path in SOURCES
        for call in ast.walk(ast.parse(path.read_text("utf-8")))
        if isinstance(call, ast.Call) and ast.unparse(call.func) == function
        if not {"dtype", "out"} & {keyword.arg for keyword in call.keywords}
    ]
    assert SOURCES and unstated == []


@pytest.mark.parametrize(
    ("configured", "target"),
    [(None, "11.0"), ("10.9", "11.0"), ("10.13", "11.0"), (14, "14.0"), ("12.3", "12.3")],
)
def test_macos_is_targeted_at_a_version_with_the_whole_cpp_library(configured, target):
    pytest.importorskip("setuptools")
    assert runpy.run_path(samples.ROOT / "setup.py")["macos_target"](configured) == target
