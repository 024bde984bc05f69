"""Size, bound and memory against time in `minimum_clique_cover`, with a plot."""

import argparse
import resource

import nx_ecc

from . import harness

GENERATED = ["genes 1", "social 1"]


def resident_bytes() -> int:
    """Linux only."""
    with open("/proc/self/statm", encoding="ascii") as file:
        return int(file.read().split()[1]) * resource.getpagesize()


class Trace:
    """A ``progress`` callable that keeps a report, and the memory in use, for each change or second."""

    def __init__(self) -> None:
        self.reports: list[nx_ecc.Progress] = []
        self.memory: list[int] = []
        self.silence = self._heard = 0.0

    def __call__(self, report: nx_ecc.Progress) -> None:
        if report.size is None:
            return
        last = self.reports[-1] if self.reports else None
        self.silence = max(self.silence, report.elapsed - self._heard) if last else 0.0
        self._heard = report.elapsed
        if last is None or last.gap != report.gap or report.elapsed > last.elapsed + 1:
            self.reports.append(report)
            self.memory.append(resident_bytes())

    def megabytes(self, begin: float, end: float) -> int:
        sizes = [size for r, size in zip(self.reports, self.memory) if begin <= r.elapsed <= end]
        return max(sizes, default=0) >> 20


def main(options: argparse.Namespace) -> None:
    times = "default, s", "first gain, s", "longest silence, s"
    memory = "MB in each quarter", "peak bytes an edge"
    harness.header("graph", "ccsd", "default", "anytime", "bound", *times, *memory)
    traces, quarter = dict[str, Trace](), options.time_limit / 4
    for name, edges, _, _ in harness.graphs(options):
        G, trace = nx_ecc.CSRGraph.from_edges(edges), traces.setdefault(name, Trace())
        del edges
        cover = nx_ecc.minimum_clique_cover(G, time_limit=options.time_limit, progress=trace)
        peak = max(trace.memory) / G.number_of_edges()
        nx_ecc.check_clique_cover(G, cover)
        first = trace.reports[0]
        gain = next((r.elapsed for r in trace.reports if r.size != first.size), "never")
        ccsd = len(nx_ecc.greedy_clique_cover(G, method="ccsd"))
        quarters = ", ".join(str(trace.megabytes(i * quarter, (i + 1) * quarter)) for i in range(4))
        sizes = ccsd, first.size, len(cover), cover.lower_bound
        harness.row(name, *sizes, first.elapsed, gain, trace.silence, quarters, peak)
    plot(traces, options)


def plot(traces: dict[str, Trace], options: argparse.Namespace) -> None:
    from matplotlib.figure import Figure

    figure = Figure(figsize=(4.2 * len(traces), 3), layout="constrained")
    for ax, (name, trace) in zip(figure.subplots(1, len(traces), squeeze=False)[0], traces.items()):
        seconds = [report.elapsed for report in trace.reports]
        ax.step(seconds, [report.size for report in trace.reports], where="post", label="cover")
        ax.step(seconds, [report.lower_bound for report in trace.reports], where="post", label="lower bound")
        ax.set(xlabel="seconds", ylabel="cliques", xlim=(0, None))
        ax.set_title(name, parse_math=False)
        ax.legend(frameon=False)
    options.plots.mkdir(parents=True, exist_ok=True)
    figure.savefig(options.plots / "anytime.png", dpi=110)
