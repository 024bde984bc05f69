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

from nx_ecc import CSRGraph, InputError, compact_letter_display, read_cover, read_graph, read_groups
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
