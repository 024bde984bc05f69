"""`LetterDisplay`, the result of `compact_letter_display`."""

import string
import unicodedata
from collections.abc import Iterator, Mapping
from typing import Any

from ._core.extras import needing
from ._html import NO_MATH, as_text
from .cover import CliqueCover


def letter_name(index: int) -> str:
    """a to z, A to Z, and then a1 to Z1, a2 to Z2, and so on."""
    lap, place = divmod(index, 52)
    return string.ascii_letters[place] + (str(lap) if lap else "")


class LetterDisplay(Mapping[Any, str]):
    """Maps each group to its letters, such as ``"ab"``. Groups share one exactly if they do not differ.

    It iterates in the order of the data. Its printed form, HTML table and `to_frame` go by the means,
    if there are any. Beyond 52 letters the names go on with a1, b1, ..., and spaces separate them.

    Attributes
    ----------
    cover : CliqueCover
        Clique i holds the groups with letter i. Its `is_optimal` says whether the objective is proved.
    letters : tuple of str
        The names of the letters, in order.
    p_column : hashable or None
        The column that the p-values came from. None if the data was no table with one row a pair.

    Examples
    --------
    >>> p = {("x", "y"): 0.30, ("y", "z"): 0.20, ("x", "z"): 0.01}
    >>> dict(nx_ecc.compact_letter_display(p))
    {'x': 'a', 'y': 'ab', 'z': 'b'}
    """

    __module__ = "nx_ecc"

    def __init__(
        self,
        cover: CliqueCover,
        order: list[Any],
        means: dict[Any, float] | None,
        p_column: Any = None,
        by: tuple[Any, ...] = (),
    ) -> None:
        self.cover, self._order, self._means, self.p_column = cover, order, means, p_column
        self._by = by  # the columns whose values tell it from other displays
        self.letters = tuple(map(letter_name, range(len(cover))))
        self._held = cover.memberships()

    def letters_of(self, group: Any) -> tuple[str, ...]:
        """The group's letters, one by one.

        Parameters
        ----------
        group : hashable
            The group's label, as in the data.

        Returns
        -------
        tuple of str
            Its letters, in order. Beyond the 52nd, a letter has several characters, such as ``"a1"``.

        Raises
        ------
        KeyError
            If there is no such group.
        TypeError
            If an argument has the wrong type.

        Examples
        --------
        >>> p = {("x", "y"): 0.30, ("y", "z"): 0.20, ("x", "z"): 0.01}
        >>> nx_ecc.compact_letter_display(p).letters_of("y")
        ('a', 'b')
        """
        return tuple(self.letters[i] for i in self._held[group])

    def __getitem__(self, group: Any) -> str:
        return self._separator.join(self.letters_of(group))

    def __iter__(self) -> Iterator[Any]:
        return iter(self._held)

    def __len__(self) -> int:
        return len(self._held)

    @property
    def _separator(self) -> str:
        return " " if len(self.letters) > 52 else ""

    def _columns(self, group: Any) -> list[str]:
        held = set(self._held[group])
        return [name if i in held else "" for i, name in enumerate(self.letters)]

    def __repr__(self) -> str:
        names = [str(g) if str(g).isprintable() else repr(g) for g in self._order]
        means = [f"{self._means[g]:.6g}  " if self._means else "" for g in self._order]
        name_width, mean_width = max(map(_width, names), default=0), max(map(len, means), default=0)
        lines = []
        for group, name, mean in zip(self._order, names, means):
            cells = (cell.ljust(len(letter)) for cell, letter in zip(self._columns(group), self.letters))
            padding = " " * (name_width - _width(name) + 2)
            lines.append(f"{name}{padding}{mean:>{mean_width}}{self._separator.join(cells)}".rstrip())
        return "\n".join(lines)

    def _repr_html_(self) -> str:
        head = "<th>group</th>" + "<th>mean</th>" * bool(self._means)
        head += f'<th colspan="{len(self.letters)}" style="text-align:left">letters</th>'
        rows = []
        for group in self._order:
            mean = f"<td>{self._means[group]:.6g}</td>" if self._means else ""
            cells = "".join(f'<td style="padding:0 .15em">{cell}</td>' for cell in self._columns(group))
            rows.append(f'<tr><th style="text-align:left">{as_text(group)}</th>{mean}{cells}</tr>')
        return (
            f"<table {NO_MATH}><thead><tr>{head}</tr></thead><tbody>{''.join(rows)}</tbody></table>"
            f"<small {NO_MATH}>{as_text(self._summary_with_column())}</small>"
        )

    def _summary_with_column(self) -> str:
        return self.summary() + f"; p-values from the column {self.p_column!r}" * (self.p_column is not None)

    def summary(self) -> str:
        """The counts, and what is proved of them.

        Returns
        -------
        str
            One line with the number of distinct letters and of assignments (letters written in
            all). It says that the objective is at its minimum, or else gives a lower bound.

        Examples
        --------
        >>> p = {("x", "y"): 0.30, ("y", "z"): 0.20, ("x", "z"): 0.01}
        >>> nx_ecc.compact_letter_display(p).summary()
        '2 letters, 4 assignments: the fewest letters, and the fewest assignments with so few'
        """
        cover, stats = self.cover, self.cover.stats
        text = f"{len(cover)} letter{'s' * (len(cover) != 1)}, {cover.assignments} assignments: "
        goal = "letters" if cover.objective == "cliques" else "assignments"
        if not cover.is_optimal:
            return text + f"at least {cover.lower_bound} {goal} are needed"
        both = stats.get("assignments_lower_bound") == cover.assignments
        return text + f"the fewest {goal}" + ", and the fewest assignments with so few" * both

    def to_frame(self) -> Any:
        """The display as a pandas table.

        Returns
        -------
        pandas.DataFrame
            Indexed by group, with the column ``letters``. If the means are known, it has the column
            ``mean`` too, and is sorted by it.

        Raises
        ------
        ImportError
            If pandas is not installed: ``pip install pandas``.

        Examples
        --------
        >>> display = nx_ecc.compact_letter_display({("x", "y"): 0.01}, means={"x": 3, "y": 5})
        >>> display.to_frame().reset_index()
          group letters  mean
        0     y       a   5.0
        1     x       b   3.0
        """
        with needing("pandas", "pandas", "to_frame"):
            import pandas as pd
        columns: dict[str, list[Any]] = {"letters": [self[group] for group in self._order]}
        if self._means:
            columns["mean"] = [self._means[group] for group in self._order]
        return pd.DataFrame(columns, pd.Index(self._order, object, name="group", tupleize_cols=False))

    def __reduce__(self) -> tuple[Any, ...]:
        return LetterDisplay, (self.cover, self._order, self._means, self.p_column, self._by)


def _width(text: str) -> int:
    """In the cells of a terminal."""
    return sum(0 if unicodedata.combining(c) else 1 + (unicodedata.east_asian_width(c) in "WF") for c in text)
