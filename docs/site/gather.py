"""Lays out the site's source: the README as its front page, the manual, the reference and a gallery.

The pages keep their places in the clone, so that their links work both on GitHub and on the site.
"""

import base64
import shutil
import sys
from pathlib import Path

import nbformat

SITE = Path(__file__).parent
CLONE = SITE.parents[1]
NOTEBOOKS = ("tour", "letters", "large_graph", "conflicts")  # This is the gallery's order.
CARD = """
:::{{grid-item-card}} {title}
:img-top: {name}.png
:img-alt: The first figure of the notebook
:link: {name}
:link-type: doc
:::
"""


def gather(source: Path) -> None:
    shutil.rmtree(source, ignore_errors=True)
    shutil.copytree(CLONE / "docs", source / "docs", ignore=shutil.ignore_patterns(SITE.name))
    shutil.copy(CLONE / "LICENSE", source)
    shutil.copy(SITE / "reference.rst", source)
    front_page = [path.read_text("utf-8") for path in (CLONE / "README.md", SITE / "contents.md")]
    (source / "index.md").write_text("\n".join(front_page), "utf-8")
    write_gallery(source / "examples")


def write_gallery(folder: Path) -> None:
    """A notebook that `NOTEBOOKS` lacks is copied too, so that Sphinx warns of it."""
    folder.mkdir()
    for notebook in CLONE.glob("examples/*.ipynb"):
        shutil.copy(notebook, folder)
    cards = "".join(card_of(folder / f"{name}.ipynb") for name in NOTEBOOKS)
    names = "\n".join(NOTEBOOKS)
    links = ", ".join(f"{{download}}`{name}.ipynb`" for name in NOTEBOOKS)
    (folder / "index.md").write_text(
        f"# Examples\n\nYou can download these notebooks and run them: {links}.\n\n"
        f"::::{{grid}} 1 2 2 2\n:gutter: 3\n{cards}::::\n\n```{{toctree}}\n:hidden:\n{names}\n```\n",
        "utf-8",
    )


def card_of(path: Path) -> str:
    """Saves the notebook's first figure beside it, for the card to show."""
    cells = nbformat.read(path, as_version=4).cells
    outputs = [output.get("data", {}) for cell in cells for output in cell.get("outputs", [])]
    figures = [output["image/png"] for output in outputs if "image/png" in output]
    if not figures:
        raise ValueError(f"{path.name} has no figure for the gallery")
    path.with_suffix(".png").write_bytes(base64.b64decode(figures[0]))
    return CARD.format(title=cells[0].source.splitlines()[0].lstrip("# "), name=path.stem)


if __name__ == "__main__":
    gather(Path(sys.argv[1]))
