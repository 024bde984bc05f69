"""Every tuning number in the solver's Python has a name of its own, and a comment."""

import ast
from collections import Counter
from pathlib import Path

from shrinking import solver_modules

PLAIN_NUMBERS = {0, 1, 2}


def sources():
    return [Path(module.__file__) for module in solver_modules() if module.__file__.endswith(".py")]


def numbers_in(node):
    return [n for n in ast.walk(node) if isinstance(n, ast.Constant) and type(n.value) in (int, float)]


def constants_of(tree):
    return [node for node in tree.body if isinstance(node, ast.Assign) and numbers_in(node)]


def test_no_number_stands_unnamed_in_a_function_or_class():
    unnamed = [
        f"{path.name}:{number.lineno}"
        for path in sources()
        for node in ast.parse(path.read_text("utf-8")).body
        if not isinstance(node, ast.Assign)
        for number in numbers_in(node)
        if number.value not in PLAIN_NUMBERS
    ]
    assert unnamed == []


def test_each_name_has_one_meaning_and_each_group_of_numbers_a_comment():
    names, unexplained = Counter(), []
    for path in sources():
        text = path.read_text("utf-8")
        lines = text.splitlines()
        for node in constants_of(ast.parse(text)):
            names[node.targets[0].id] += 1
            if not lines[node.lineno - 2] and "#" not in lines[node.lineno - 1]:
                unexplained.append(node.targets[0].id)
    assert len(names) > 50 and [name for name, count in names.items() if count > 1] == []
    assert unexplained == []
