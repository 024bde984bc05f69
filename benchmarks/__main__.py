"""Measure nx_ecc. Each suite prints Markdown tables."""

import argparse
from pathlib import Path

from . import calls, exact, letters, paper, quality, scale, speed
from .harness import SHARED

SUITES = {
    "speed": speed,
    "calls": calls,
    "exact": exact,
    "quality": quality,
    "letters": letters,
    "scale": scale,
    "paper": paper,
}

parser = argparse.ArgumentParser(
    prog="python -m benchmarks",
    description=__doc__,
    epilog="\n".join(f"{name:8} {suite.__doc__}" for name, suite in SUITES.items()),
    formatter_class=argparse.RawDescriptionHelpFormatter,
)
parser.add_argument("suite", nargs="?", default="speed", choices=SUITES)
parser.add_argument(
    "--graphs", type=Path, default=SHARED / "graphs", help="a folder of *.txt[.gz] edge lists"
)
parser.add_argument("--only", default="", metavar="REGEX", help="keep the graphs whose names match")
parser.add_argument("--min-edges", type=int, default=50_000, help="of the graphs that `speed` times")
parser.add_argument("--millions", type=float, nargs="*", default=[1], help="edges of the generated graphs")
parser.add_argument("--time-limit", type=float, default=10, help="seconds for each search")
parser.add_argument("--keep", type=Path, metavar="FOLDER", help="where `scale` keeps and reuses its files")
parser.add_argument("--plots", type=Path, default=Path("build/plots"), metavar="FOLDER", help="for `paper`")
parser.add_argument("--per-ensemble", type=int, default=2, help="random graphs for `paper`")
parser.add_argument(
    "--edges-left", type=int, nargs=2, default=[45, 70], metavar="N", help="in those graphs, once reduced"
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
SUITES[options.suite].main(options)
