"""The source leaves nothing to a default that differs between platforms."""

import ast
from pathlib import Path

import pytest

import nx_ecc

SOURCES = [path for path in Path(nx_ecc.__file__).parent.rglob("*.py") if "drawing" not in str(path)]


def calls_without(options, is_meant):
    return [
        f"{path.name}:{node.lineno}"
        for path in SOURCES
        for node in ast.walk(ast.parse(path.read_text("utf-8")))
        if isinstance(node, ast.Call)
        and is_meant(node)
        and not options & {word.arg for word in node.keywords}
    ]


@pytest.mark.parametrize("function", ["np.arange", "np.cumsum"])
def test_integers_have_a_stated_width(function):
    """NumPy 1 would choose 32 bits on Windows. `int_range` and `prefix_sums` have 64."""
    assert calls_without({"dtype", "out"}, lambda call: ast.unparse(call.func) == function) == []
