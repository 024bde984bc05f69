"""`python tests/released/record.py FOLDER` records the installed nx_ecc as a release.

Files that are in the folder already stay as they are. `contents.json` says what the files beside it hold.
`later/` has the kinds of cover file that the first release could not write, and `later.json` says what those
hold. One of them comes from a local cluster, so recording needs Dask.
"""

import contextlib
import inspect
import io
import json
import pickle
import pkgutil
import re
import sys
import tempfile
from collections.abc import Sequence
from pathlib import Path

import networkx as nx

import nx_ecc
from nx_ecc import cli, distributed

LATER = "later"
RECORDS = ("api.json", "homes.json", "contents.json", "later.json")
SUBCOMMANDS = ("cover", "verify", "info", "letters")
CLI_NAMES = ("main", "command", "build_parser", *SUBCOMMANDS)


def signature(function):
    return [
        [name, parameter.kind.name, None if parameter.default is parameter.empty else repr(parameter.default)]
        for name, parameter in inspect.signature(function).parameters.items()
    ]


def flags(command):
    with contextlib.redirect_stdout(io.StringIO()) as text, contextlib.suppress(SystemExit):
        cli.main([command, "--help"])
    options = re.findall(r"^  (-.*?)(?:  |$)", text.getvalue(), re.M)
    return sorted(set(re.findall(r"(?<![\w-])--?[a-z][a-z-]*", " ".join(options))))


def public_modules():
    return [module.name for module in pkgutil.iter_modules(nx_ecc.__path__) if module.name[0] != "_"]


def paper_covers(edges):
    G = nx.empty_graph(max(map(max, edges)) + 1)
    G.add_edges_from(edges)
    return {
        method: list(nx_ecc.greedy_clique_cover(G, method=method)) for method in ("basic", "ccsg", "ccsd")
    }


def public_items():
    """Each public function and class, by its dotted name within the package."""
    return {
        **{name: getattr(nx_ecc, name) for name in nx_ecc.__all__},
        **{f"distributed.{name}": getattr(distributed, name) for name in distributed.__all__},
        **{f"cli.{name}": getattr(cli, name) for name in CLI_NAMES},
    }


def members_of(cls):
    """The fields of a dataclass count too, though only its instances have them as attributes."""
    names = {*vars(cls), *getattr(cls, "__dataclass_fields__", ())}
    return sorted(name for name in names if name[0] != "_")


def api():
    functions, members = {}, {}
    for name, item in public_items().items():
        if not inspect.isclass(item):
            functions[name] = signature(item)
            continue
        members[name] = members_of(item)
        for member in members[name]:
            if inspect.isroutine(method := getattr(item, member, None)):
                functions[f"{name}.{member}"] = signature(method)
    edges = list(nx.gnp_random_graph(30, 0.4, 1).edges)
    return {
        "functions": functions,
        "members": members,
        "modules": public_modules(),
        "flags": {command: flags(command) for command in SUBCOMMANDS},
        "covers": {"edges": edges, **paper_covers(edges)},
    }


def homes():
    """The module that defines each name of the package. `distributed` has other functions of those names."""
    modules = [name for name in public_modules() if name != "distributed"]
    sources = {name: Path(nx_ecc.__path__[0], f"{name}.py").read_text("utf-8") for name in modules}
    return {
        name: next(home for home, text in sources.items() if re.search(rf"^(def|class) {name}\b", text, re.M))
        for name in nx_ecc.__all__
    }


def described(value):
    """All that a user can get out of a stored object, as JSON. `repr` keeps the types of labels."""
    if isinstance(value, dict):
        return {name: described(item) for name, item in value.items()}
    if isinstance(value, nx_ecc.CliqueCover):
        facts = "objective", "lower_bound", "is_optimal", "gap", "assignments", "stats"
        parts = {"cliques": repr(list(value)), "nodes": repr(list(value.nodes))}
        parts |= {name: getattr(value, name) for name in facts}
        nx_ecc.write_cover(value, file := io.StringIO(), format="json")
        parts["singletons"] = json.loads(file.getvalue())["singletons"]
    elif isinstance(value, nx_ecc.CSRGraph):
        parts = {"nodes": repr(list(value.nodes)), "edges": repr(list(value.to_networkx().edges))}
    elif isinstance(value, nx_ecc.LetterDisplay):
        parts = {"letters": repr(dict(value)), "printed": repr(value), "cover": described(value.cover)}
    elif isinstance(value, BaseException):
        parts = {"message": str(value), "cover": described(getattr(value, "cover", None))}
    elif isinstance(value, Sequence):
        return repr(list(value))
    else:
        return repr(value)
    return {"type": type(value).__name__, **parts}


def described_with_rules(cover):
    """A cover as `later.json` has it."""
    facts = {name: getattr(cover, name) for name in ("max_size", "disjoint", "lower_bound")}
    return {"cliques": cover.to_list(), **facts}


def stored_files(folder):
    return sorted(path for path in folder.glob("*") if path.name not in (*RECORDS, LATER))


def opened(path):
    return pickle.loads(path.read_bytes()) if path.suffix == ".pickle" else nx_ecc.read_cover(path)


def samples():
    """What to store, by file name."""
    G = nx.relabel_nodes(nx.les_miserables_graph(), {"Valjean": ("Jean", 1)})
    G.add_node(7)
    cover = nx_ecc.greedy_clique_cover(G, singletons=True)
    numbered, reports = nx_ecc.CSRGraph.from_adjacency(nx.to_numpy_array(nx.karate_club_graph())), []
    p = {("a", "b"): 0.3, ("b", "c"): 0.2, ("a", "c"): 0.01}
    return {
        **dict.fromkeys(["cover.txt", "cover.json", "cover.npz"], cover),
        "karate-assignments.npz": nx_ecc.assignment_minimum_clique_cover(numbered),
        "objects.pickle": {
            "cover": cover,
            "graph": nx_ecc.CSRGraph.from_networkx(G),
            "display": nx_ecc.compact_letter_display(p, means={"a": 1, "b": 2, "c": 3}),
            "timeout": nx_ecc.TimeLimitExceeded("out of time", cover),
            "error": nx_ecc.InputError("bad"),
        },
        "parts.pickle": {
            "numbered cover": nx_ecc.greedy_clique_cover(numbered, method="ccsg", progress=reports.append),
            "numbered nodes": numbered.nodes,
            "named nodes": cover.nodes,
            "report": reports[-1]._replace(elapsed=0.5),
        },
    }


def later_samples():
    """What to store in `later/`, by file name. A graph stands for the cover that a cluster makes of it."""
    G = nx.les_miserables_graph()
    constrained = nx_ecc.greedy_clique_cover(G, max_size=4, disjoint=True)
    plain = nx_ecc.greedy_clique_cover(G)
    return {
        **dict.fromkeys(["constrained.json", "constrained.npz", "constrained.pickle"], constrained),
        **dict.fromkeys(["table.csv", "table.tsv", "table.parquet", "text.xlsx"], plain),
        "cluster": G,
    }


def cover_on_cluster(G, path):
    """The shards are small, so that the folder gets several parts."""
    with tempfile.TemporaryDirectory() as folder:
        nx.write_edgelist(G, edges := Path(folder, "edges.txt"), data=False)
        distributed.greedy_clique_cover(edges, path, shard_edges=100)


def store(values, folder):
    folder.mkdir(exist_ok=True)
    for name, value in values.items():
        if (path := folder / name).exists():
            continue
        if path.suffix == ".pickle":
            path.write_bytes(pickle.dumps(value))
        elif isinstance(value, nx.Graph):
            cover_on_cluster(value, path)
        else:
            nx_ecc.write_cover(value, path)


def record(folder):
    store(samples(), folder)
    store(later_samples(), folder / LATER)
    contents = {path.name: described(opened(path)) for path in stored_files(folder)}
    later = {path.name: described_with_rules(opened(path)) for path in stored_files(folder / LATER)}
    for name, value in zip(RECORDS, (api(), homes(), contents, later)):
        if not (folder / name).exists():
            (folder / name).write_text(json.dumps(value, indent=1) + "\n", "utf-8")


if __name__ == "__main__":
    record(Path(sys.argv[1]))
