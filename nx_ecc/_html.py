"""The HTML that notebooks show. Users' text stays text in it."""

import html

import numpy as np

from ._core.arrays import row_of
from ._core.rows import Rows
from ._graph.nodes import Nodes

CLIQUES_SHOWN, MEMBERS_SHOWN, LETTERS_SHOWN, SIZES_SHOWN = 5, 12, 40, 8

# MathJax skips elements of these classes, in its versions 2 and 3.
NO_MATH = 'class="tex2jax_ignore mathjax_ignore"'


def as_text(label: object) -> str:
    """A formula cannot span elements, so wrapping its delimiters stops renderers that ignore `NO_MATH`."""
    return html.escape(str(label)).replace("$", "<span>$</span>").replace("\\", "<span>\\</span>")


def cover_summary(nodes: Nodes, cliques: Rows, quality: str) -> str:
    """Its length does not grow with the cover, and only the sizes take passes over it."""
    counts = np.bincount(cliques.sizes())
    sizes = np.flatnonzero(counts).tolist()
    spread = [f"{counts[size]:,} of size {size}" for size in sizes[:SIZES_SHOWN]]
    if rest := sizes[SIZES_SHOWN:]:
        spread.append(f"{counts[rest[0] :].sum():,} larger, up to {rest[-1]:,}")
    rows = [("sizes", ", ".join(spread))] if spread else []
    for i in _largest(cliques, sizes):
        members = row_of(cliques, i)
        names = [str(nodes[v]) for v in members[:MEMBERS_SHOWN].tolist()]
        names = [as_text(name[:LETTERS_SHOWN] + "…" * (len(name) > LETTERS_SHOWN)) for name in names]
        rows.append((f"clique {i}", ", ".join(names) + ", …" * (len(members) > MEMBERS_SHOWN)))
    rows += [("…", f"{len(cliques) - CLIQUES_SHOWN:,} more")] * (len(cliques) > CLIQUES_SHOWN)
    body = "".join(f'<tr><th>{key}</th><td style="text-align:left">{value}</td></tr>' for key, value in rows)
    return (
        f"<div {NO_MATH}><b>CliqueCover</b>: {len(cliques):,} clique{'s' * (len(cliques) != 1)}, "
        f"{cliques.total:,} assignments, {quality}<table>{body}</table></div>"
    )


def _largest(cliques: Rows, sizes: list[int]) -> list[int]:
    """Their indices, the largest first. `sizes` are those that occur, rising."""
    all_sizes = cliques.sizes()
    found = (np.flatnonzero(all_sizes == size)[:CLIQUES_SHOWN] for size in sizes[::-1][:CLIQUES_SHOWN])
    return [int(i) for some in found for i in some][:CLIQUES_SHOWN]
