"""Puts users' text into HTML as text."""

import html

# MathJax skips elements of these classes, in its versions 2 and 3.
NO_MATH = 'class="tex2jax_ignore mathjax_ignore"'


def as_text(label: object) -> str:
    """A formula cannot span elements, so wrapping its delimiters stops renderers that ignore `NO_MATH`."""
    return html.escape(str(label)).replace("$", "<span>$</span>").replace("\\", "<span>\\</span>")
