"""What the ``progress`` option reports, and the bar that shows it."""

from typing import NamedTuple


class Progress(NamedTuple):
    """The figures passed to a ``progress`` callable, on the calling thread.

    Attributes
    ----------
    stage : str
        What is running. The last report of a call that returns has ``"done"``.
    done, total : int
        How much of the stage is done, and out of how much. A search counts milliseconds.
        ``total`` is None where it is not known.
    size, lower_bound : int or None
        The objective's value for the best cover so far, and its proved bound.
    elapsed : float
        Seconds since the call began.
    """

    stage: str
    done: int
    total: int | None
    size: int | None
    lower_bound: int | None
    elapsed: float

    @property
    def gap(self) -> float | None:
        """``(size - lower_bound) / size``, once both are known."""
        return relative_gap(self.size, self.lower_bound)


def relative_gap(size: int | None, lower_bound: int | None) -> float | None:
    if size is None or lower_bound is None:
        return None
    return (size - lower_bound) / size if size else 0.0


class Bar:
    """Shows `Progress` reports with tqdm. Where a stage has no known end, there is no percentage."""

    PLAIN, WITH_SHARE = "{desc}{elapsed}{postfix}", "{desc}{percentage:3.0f}%|{bar}| {elapsed}{postfix}"

    def __init__(self) -> None:
        from tqdm.auto import tqdm

        self.shows_share = True
        self._bar = tqdm(desc="starting: ", bar_format=self.PLAIN, total=1)

    def __call__(self, report: Progress) -> None:
        figures = [f"size {report.size}"] if report.size is not None else []
        if report.gap is not None:
            figures += [f"bound {report.lower_bound}", f"gap {report.gap:.2%}"]
        self._bar.set_description(report.stage, refresh=False)
        self._bar.set_postfix_str(", ".join(figures), refresh=False)
        has_share = self.shows_share and report.total is not None
        self._bar.bar_format = self.WITH_SHARE if has_share else self.PLAIN
        self._bar.n = min(report.done / report.total, 1) if report.total else float(report.stage == "done")
        self._bar.refresh()

    def close(self) -> None:
        self._bar.close()
