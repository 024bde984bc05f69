"""Reads graphs from bytes, follows the advice of errors and warnings, and compares the results."""

import ast
import io
import re
import warnings

import reference

from nx_ecc import InputError, read_graph

OPTION = re.compile(r"\b([a-z_]+)=(True|False|\d+(?:\.\d+)?|'[^']*'|\([^)]*\))")


def file_of(data, name=None):
    file = io.BytesIO(data.encode() if isinstance(data, str) else data)
    if name:
        file.name = name
    return file


def edges_of(graph):
    return reference.edge_set(graph.to_networkx().edges)


def read(data, name=None, **options):
    """Any warning is an error."""
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        return read_graph(file_of(data, name), **options)


def advice_in(message):
    return [{name: ast.literal_eval(value)} for name, value in OPTION.findall(str(message))]


def graphs_by_advice(data, name, message, **options):
    """The graph that each option of the message gives, after a second piece of advice if need be."""
    for advice in advice_in(message):
        if advice.keys() & options.keys():
            continue
        try:
            yield read(data, name, **options, **advice)
        except (InputError, UserWarning) as second:
            if not options:
                yield from graphs_by_advice(data, name, second, **advice)
