"""From text or a sheet to cells: quotes, printed tables, formulas, and lines beyond the sample."""

import csv
import io
import random
import re

import openpyxl
import pandas as pd
import pytest
import reference
from graph_files import edges_of, file_of, graphs_by_advice, read

from nx_ecc import (
    CSRGraph,
    InputError,
    compact_letter_display,
    compact_letter_displays,
    read_cover,
    read_graph,
    read_groups,
)
from nx_ecc._files import source
from nx_ecc._tables.text import read_cells

CITIES = [("New York", "Rome"), ("Rome", "San Jose"), ("New York", "Oslo"), ("Oslo", "Rome")]
PIECES = ["a", "b c", '"', ",", "\n", "\r\n", "\r", ";", "#", "1,2"]


@pytest.mark.filterwarnings("ignore:.*spans lines")
@pytest.mark.parametrize("separator", ",;\t")
def test_quoted_fields_are_read_as_the_csv_module_writes_them(separator, monkeypatch):
    rng = random.Random(separator)
    for _ in range(60):
        monkeypatch.setattr(source, "CHUNK", rng.choice([3, 40, 4096]))
        texts = ["x" + "".join(rng.choices(PIECES, k=rng.randint(0, 4))) + "y" for _ in range(8)]
        names = texts if rng.random() < 0.5 else range(8)
        rows = [[*rng.sample(names, 2), rng.choice(texts)] for _ in range(10)]
        writer = csv.writer(text := io.StringIO(), delimiter=separator, lineterminator="\r\n")
        writer.writerows([["source", "target", "note"], *rows])
        graph = read_graph(file_of(text.getvalue()), separator=separator, columns=("source", "target"))
        assert edges_of(graph) == reference.edge_set(row[:2] for row in rows)
        cells = [[re.sub("\r\n?", "\n", str(cell)) for cell in row] for row in rows]
        assert read_cells(text.getvalue(), separator).rows[1:] == cells


def test_lines_keep_their_numbers_after_a_quoted_break():
    with pytest.raises(InputError, match="line 6: cannot read 'c'"):
        read('source,target,note\na,b,"one\ntwo\nthree"\nb,c,ok\nc\n')


def test_a_stray_quote_in_a_note_loses_no_edge():
    assert read('1,2,"open\n2,3,x\n3,4,"quoted"\n4,5,"open\n5,6,x\n', columns=(0, 1)).number_of_edges() == 5


MARKDOWN = "| source | target |\n|:--|--:|\n" + "".join(f"| {u} | **{v}** |\n" for u, v in CITIES)
PRINTED = {
    "Markdown": MARKDOWN,
    "Markdown without outer bars": "source|target\n---|---\n" + "".join(f"{u}|{v}\n" for u, v in CITIES),
    "a box": "+--+--+\n" + MARKDOWN.replace("|:--|--:|", "+==+==+") + "+--+--+\n",
    "pandas": pd.DataFrame(CITIES, columns=["source", "target"]).assign(km=7).to_string(),
    "R": "      from       to\n" + "".join(f"{i} {u:>8} {v:>8}\n" for i, (u, v) in enumerate(CITIES, 1)),
    "to the left": "from      to\n" + "".join(f"{u:<10}{v}\n" for u, v in CITIES),
}


@pytest.mark.parametrize("name", PRINTED)
def test_printed_tables_of_edges(name):
    assert edges_of(read(PRINTED[name])) == reference.edge_set(CITIES)


LISTINGS = {
    "a wide table that R wraps": """
  group1 group2 conf.high    p.adj
1      x      y 0.1675117 3.03e-01
2      x      z 0.6589825 1.88e-03
3      y      z 1.7676608 2.73e-01
  p.adj.signif
1           ns
2           **
3           ns
""",
    "kable": "|group1 |group2 |    p.adj|p.adj.signif |\n|:--|:--|--:|:--|\n"
    + "|x |y | 3.0e-01|ns |\n|x |z | 1.8e-03|** |\n|y |z | 2.7e-01|ns |\n",
    "a tibble": """# A tibble: 3 x 4
  group1 group2      p.adj p.adj.signif
* <chr>  <chr>       <dbl> <chr>
1 x      y      0.303      ns
2 x      z      0.00000473 ****
3 y      z      0.273      ns
""",
    "stars and a dot": """Linear Hypotheses:
           Estimate Std. Error t value Pr(>|t|)
y - x == 0  -1.5970     0.5352  -2.984   0.0930 .
z - x == 0  -3.3885     0.5352  -6.331   <0.001 ***
z - y == 0  -0.4840     0.5352  -0.904   0.8026
---
""",
    "statsmodels": """Multiple Comparison of Means - Tukey HSD, FWER=0.05
=============================
group1 group2  p-adj   reject
-----------------------------
     x      y 0.3001    False
     x      z 0.0001     True
     y      z 0.2001    False
-----------------------------
""",
}


@pytest.mark.parametrize("name", LISTINGS)
def test_printed_tables_of_p_values(name):
    assert compact_letter_display(io.StringIO(LISTINGS[name])) == {"x": "a", "y": "ab", "z": "b"}


def test_emmeans_printed_by_site():
    pairs = "site = {}:\n contrast estimate p.value\n x - y        1.09  {}\n\n"
    means = "site = {}:\n dose emmean    SE\n x      {:.2f} 0.412\n y      5.00 0.412\n\n"
    displays = compact_letter_displays(
        io.StringIO(pairs.format("north", "0.2360") + pairs.format("south", "0.0043")),
        by="site",
        means=io.StringIO(means.format("north", 9) + means.format("south", 1)),
    )
    assert displays == {"north": {"x": "a", "y": "a"}, "south": {"x": "b", "y": "a"}}


@pytest.mark.parametrize(
    ("rows", "options", "message"),
    [
        ("diff,p/1*,.4/2*,.01/1,.2", {}, "'x' and 'y' is '.4', which the column 'diff' contradicts"),
        ("p,signif/.3,ns/.01,ns/.04,*", {}, "'x' and 'z' is '.01', which the column 'signif' contradicts"),
        ("diff,reject/1,No/2,Yes/1,No", {"alpha": 0.01}, "holds verdicts, on which alpha has no effect"),
    ],
)
def test_another_column_that_says_the_opposite(rows, options, message):
    lines = map(",".join, zip(["A,B", "x,y", "x,z", "y,z"], rows.split("/")))
    with pytest.warns(UserWarning, match=message):
        compact_letter_display(io.StringIO("\n".join(lines)), **options)


def test_a_print_that_leaves_out_rows_is_refused():
    with pytest.raises(InputError, match="leaves out some rows"):
        read(repr(pd.DataFrame({"source": range(99), "target": range(1, 100)})))


def test_an_unreadable_listing_gets_one_message():
    listing = (
        "Multiple Range Tests\n\nMethod: 95 percent LSD\n-----------\nx y 1 2 3\nsee the note\nx z 0.5\n"
    )
    with pytest.raises(InputError, match=r"printed listing.*export the table itself as CSV") as refusal:
        compact_letter_display(io.StringIO(listing))
    assert "columns" not in str(refusal.value)


def sheet_of(rows):
    book = openpyxl.Workbook()
    for row in rows:
        book.active.append(row)
    book.save(file := io.BytesIO())
    return file.getvalue()


@pytest.mark.parametrize(
    ("reader", "rows", "cell"),
    [
        (read_graph, [["source", "target"], ["a", "b"], ["=B2", "=A2"]], "A3"),
        (read_graph, [["source", "target", "w"], ["a", "b", 1], ["=B2", "=A2", 1]], "A3"),
        (read_graph, [["", *"abc"], ["a", 0, 1, "=1"], ["b", 1, 0, 0], ["c", 0, 0, 0]], "D2"),
        (read_groups, [["a", "b", "=A1"], ["b", "c"]], "C1"),
        (read_cover, [["clique", "node"], [0, "a"], [0, "=B2"]], "B3"),
        (compact_letter_display, [["A", "B", "p"], ["x", "y", "=1/2"]], "C2"),
    ],
)
def test_a_formula_without_a_stored_value_is_named(reader, rows, cell):
    with pytest.raises(InputError, match=f"cell {cell} holds a formula without a stored value"):
        reader(file_of(sheet_of(rows)))


def test_such_a_formula_does_no_harm_in_a_column_that_is_not_read():
    data = sheet_of([["source", "target", "w"], ["a", "b", "=1+1"], ["b", "c", 1]])
    assert read(data).number_of_edges() == 2
    with pytest.raises(InputError, match="cell C2"):
        read(data, threshold=1)


@pytest.mark.parametrize("separator", " ,\t")
def test_a_longer_line_far_beyond_the_sample(separator):
    pairs = [(i // 3, i + 7) for i in range(3000)]
    text = "".join(separator.join(map(str, group)) + "\n" for group in [*pairs, (1, 2, 3), (4, 5)])
    with pytest.warns(UserWarning, match="line 3001 has more fields.*read_groups") as caught:
        assert edges_of(read_graph(file_of(text))) == reference.edge_set([*pairs, (1, 2), (4, 5)])
    assert len(list(graphs_by_advice(text, None, caught[0].message))) == 2
    assert read_groups(file_of(text), format="lines").number_of_edges() == 3004


@pytest.mark.parametrize(
    ("columns", "message"),
    [
        (
            {"player1": list("abc"), "player2": list("bcd"), "player3": list("xyz")},
            "'player3'.*use GroupGraph",
        ),
        ({"author": [1, 2, 2], "paper": [1, 1, 2]}, r"use GroupGraph with columns=\('paper', 'author'\)"),
        ({"title": list("pq"), "cast": ["a;b", "b;c"]}, "look like lists"),
    ],
)
def test_a_frame_gets_the_same_check_as_a_file(columns, message):
    with pytest.warns(UserWarning, match=message):
        CSRGraph.from_edges(pd.DataFrame(columns))
    with pytest.warns(UserWarning, match=message.replace("GroupGraph", "read_groups")):
        read_graph(file_of(pd.DataFrame(columns).to_csv(index=False)), header=True)
