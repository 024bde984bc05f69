"""Measure nx_ecc. Each suite prints Markdown tables, and needs no data but what it generates."""

import argparse
from pathlib import Path

from . import (
    anytime,
    calls,
    cluster,
    constrained,
    exact,
    fpt,
    groups,
    interrupts,
    letters,
    objectives,
    pairwise,
    paper,
    quality,
    reading,
    scale,
    speed,
)

SUITES = {
    "speed": speed,
    "calls": calls,
    "exact": exact,
    "quality": quality,
    "anytime": anytime,
    "objectives": objectives,
    "groups": groups,
    "pairwise": pairwise,
    "letters": letters,
    "constrained": constrained,
    "reading": reading,
    "scale": scale,
    "cluster": cluster,
    "interrupts": interrupts,
    "paper": paper,
    "fpt": fpt,
}


def folder(name: str) -> Path:
    if not Path(name).is_dir():
        raise argparse.ArgumentTypeError(f"{name} is no folder")
    return Path(name).resolve()


parser = argparse.ArgumentParser(
    prog="python -m benchmarks",
    description=__doc__,
    epilog="\n".join(f"{name:11} {suite.__doc__}" for name, suite in SUITES.items()),
    formatter_class=argparse.RawDescriptionHelpFormatter,
)
parser.add_argument("suite", nargs="?", default="speed", choices=SUITES)
parser.add_argument(
    "--graphs",
    type=folder,
    nargs="+",
    default=[],
    metavar="FOLDER",
    help="folders of *.txt[.gz] edge lists, *.groups.gz or *.bits.npz, with known figures in reference.tsv",
)
parser.add_argument(
    "--generated",
    nargs="*",
    metavar="NAME",
    help="such as 'fibres 10', 'genes 2' or 'social 1', in millions of edges; each suite has its own default",
)
parser.add_argument("--even-nodes", action="store_true", help="keep only those nodes of a file of groups")
parser.add_argument("--trials", type=folder, metavar="FOLDER", help="field trials for `letters`")
parser.add_argument("--bicliques", type=folder, metavar="FOLDER", help="lists of pairs for `groups`")
parser.add_argument("--small", action="store_true", help="tiny inputs, only to see that a suite runs")
parser.add_argument("--only", default="", metavar="REGEX", help="keep the graphs whose names match")
parser.add_argument("--min-edges", type=int, default=50_000, help="of the folders' graphs that are timed")
parser.add_argument("--time-limit", type=float, default=10, help="seconds for each search")
parser.add_argument(
    "--shards", type=int, help="that `cluster` cuts each graph into; by default, of the usual size"
)
parser.add_argument("--worker-memory", default="1.25GB", metavar="SIZE", help="for each worker of `cluster`")
parser.add_argument("--keep", type=Path, metavar="FOLDER", help="where `scale` keeps and reuses its files")
parser.add_argument("--plots", type=Path, default=Path("build/plots"), metavar="FOLDER", help="for the plots")
parser.add_argument("--per-ensemble", type=int, default=1, help="random graphs at each level of `fpt`")
parser.add_argument(
    "--levels",
    type=int,
    nargs="+",
    default=[15, 25, 35, 45],
    metavar="EDGES",
    help="where those levels begin and end, in edges left once reduced",
)
parser.add_argument(
    "--methods", nargs="+", default=list(speed.METHODS), choices=speed.METHODS, help="to time"
)
parser.add_argument("--repeats", type=int, default=5, help="each time is the best of this many")
parser.add_argument(
    "--peer",
    action="append",
    default=[],
    metavar="NAME=COMMAND",
    help="also time this shell command. {} stands for an edge list with ids from 0. Its last line of output "
    "must start with the number of cliques, and may end with its own time in seconds",
)
options = parser.parse_args()
suite = SUITES[options.suite]
if options.generated is None:
    options.generated = ["social 0.01", "genes 0.005"] if options.small else getattr(suite, "GENERATED", [])
suite.main(options)
