"""The HTML that notebooks show. Users' text stays text in it."""

import html
from typing import TYPE_CHECKING

import numpy as np

if TYPE_CHECKING:
    from .cover import CliqueCover

CLIQUES_SHOWN, MEMBERS_SHOWN, LETTERS_SHOWN, SIZES_SHOWN = 5, 12, 40, 8

# MathJax skips elements of these classes, in its versions 2 and 3.
NO_MATH = 'class="tex2jax_ignore mathjax_ignore"'


def as_text(label: object) -> str:
    """A formula cannot span elements, so wrapping its delimiters stops renderers that ignore `NO_MATH`."""
    return html.escape(str(label)).replace("$", "<span>$</span>").replace("\\", "<span>\\</span>")


def cover_summary(cover: "CliqueCover") -> str:
    """Its length does not grow with the cover, and only the sizes take a pass over it."""
    if cover.lower_bound is None:
        quality = "no bound"
    elif cover.is_optimal:
        quality = f"optimal in {cover.objective}"
    else:
        quality = f"at least {cover.lower_bound:,} {cover.objective} needed, gap {cover.gap:.2%}"
    counts = np.bincount(np.diff(cover.indptr))
    sizes = np.flatnonzero(counts).tolist()
    spread = [f"{counts[size]:,} of size {size}" for size in sizes[:SIZES_SHOWN]]
    if rest := sizes[SIZES_SHOWN:]:
        spread.append(f"{counts[rest[0] :].sum():,} larger, up to {rest[-1]:,}")
    rows = [("sizes", ", ".join(spread))] if spread else []
    for i in range(min(len(cover), CLIQUES_SHOWN)):
        members = cover.indices[cover.indptr[i] : cover.indptr[i + 1]]
        names = [str(cover.nodes[v]) for v in members[:MEMBERS_SHOWN].tolist()]
        names = [as_text(name[:LETTERS_SHOWN] + "…" * (len(name) > LETTERS_SHOWN)) for name in names]
        rows.append((str(i), ", ".join(names) + ", …" * (len(members) > MEMBERS_SHOWN)))
    rows += [("…", f"{len(cover) - CLIQUES_SHOWN:,} more")] * (len(cover) > CLIQUES_SHOWN)
    body = "".join(f'<tr><th>{key}</th><td style="text-align:left">{value}</td></tr>' for key, value in rows)
    return (
        f"<div {NO_MATH}><b>CliqueCover</b>: {len(cover):,} clique{'s' * (len(cover) != 1)}, "
        f"{cover.assignments:,} assignments, {quality}<table>{body}</table></div>"
    )
