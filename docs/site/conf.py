"""Sphinx's settings. `make docs` runs it on the tree that `gather.py` lays out."""

import re
from pathlib import Path
from typing import Any

from docutils import nodes
from sphinx import addnodes
from sphinx.application import Sphinx

import nx_ecc

project = "nx_ecc"
release = nx_ecc.__version__
extensions = ["sphinx.ext.autodoc", "sphinx.ext.autosummary", "numpydoc", "myst_nb", "sphinx_design"]
toc_object_entries_show_parents = "hide"
exclude_patterns = ["_*"]
templates_path = [str(Path(__file__).parent / "templates")]
smartquotes = False  # The quotes in a docstring's types are Python's.

html_theme = "furo"
html_title = f"nx_ecc {release}"
html_static_path = ["static"]
html_css_files = ["site.css"]
html_show_copyright = html_copy_source = False

myst_heading_anchors = 3  # Links may lead to headings of up to this depth, as on GitHub.
myst_enable_extensions = ["html_image", "colon_fence"]
nb_execution_mode = "off"  # The notebooks hold their output, and the tests run them.

default_role = "py:obj"
autodoc_typehints = "none"  # The docstrings give the types.
numpydoc_show_class_members = False  # The template describes each in full.

# The start of a code span that names a function or a class, or calls it.
NAME_OR_CALL = re.compile(r"(?:nx_ecc\.)?([\w.]+)(?:\(.*\))?")


def link_public_names(app: Sphinx, page: nodes.document) -> None:
    """Markdown has no way to link to a reference page that also works on GitHub, so the site adds them."""
    for code in list(page.findall(nodes.literal)):
        found = NAME_OR_CALL.fullmatch(code.astext())
        is_linked = isinstance(code.parent, nodes.reference | addnodes.pending_xref | nodes.title)
        if found and not is_linked and found[1].split(".")[0] in (*nx_ecc.__all__, "distributed"):
            link = addnodes.pending_xref("", refdomain="py", reftype="obj", reftarget=f"nx_ecc.{found[1]}")
            code.replace_self(link)
            link += code


def hide_private_constructor(
    app: Sphinx, kind: str, name: str, member: Any, options: Any, signature: str | None, returns: str | None
) -> tuple[str, None] | None:
    """Classes that only our functions make have a constructor that takes anything, and raises."""
    return ("", None) if signature == "(*_, **__)" else None


def skip_tuple_field(
    app: Sphinx, kind: str, name: str, member: Any, skips: bool, options: Any
) -> bool | None:
    """The class's docstring describes each field of a named tuple already."""
    return True if (member.__doc__ or "").startswith("Alias for field number") else None


def setup(app: Sphinx) -> None:
    app.connect("autodoc-process-signature", hide_private_constructor, priority=0)
    app.connect("autodoc-skip-member", skip_tuple_field)
    app.connect("doctree-read", link_public_names)
