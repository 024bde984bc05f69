"""Tables that invite wrong letters. In each, only the first and the last of three groups differ."""

import io
from itertools import product

import pytest
from scipy.stats import tukey_hsd

from nx_ecc import InputError, compact_letter_display

pytestmark = pytest.mark.filterwarnings("error::UserWarning")

PAIRS = "group1,group2,p\nA,B,0.2\nA,C,0.01\nB,C,0.3\n"
CHAIN = ["a", "ab", "b"]
BY_MEANS = {"A": "b", "B": "ab", "C": "a"}


def letters(text, means=None, **options):
    return dict(compact_letter_display(io.StringIO(text), means=means and io.StringIO(means), **options))


@pytest.mark.parametrize(
    "text",
    [
        "group1,group2,p,sig\nA,B,0.2,\nA,C,0.01,*\nB,C,0.3,\n",
        "group1,group2,p,Sig\nA,B,0.2,0\nA,C,0.01,1\nB,C,0.3,0\n",
        "1,0.2,0.01\n0.2,1,0.3\n0.01,0.3,1\n",
        "1\n0.2,1\n0.01,0.3,1\n",
        PAIRS + "Tukey's d critical value:,3.5\n",
        "dose      Contrast   Std. err.      t    P>|t|\n"
        "2 vs 1         1.0        0.80   1.25    0.200\n"
        "3 vs 1         2.2        0.80   2.75    0.010\n"
        "3 vs 2         1.2        0.80   1.50    0.300\n",
    ],
)
def test_tables_that_are_read(text):
    assert sorted(letters(text).values()) == CHAIN


def test_what_scipy_prints():
    result = tukey_hsd([1, 2, 3], [3, 4, 5], [5, 6, 7])
    assert list(letters(str(result)).values()) == CHAIN


def test_a_dict_of_columns():
    columns = {"group1": ["A", "A", "B"], "group2": ["B", "C", "C"], "p": [0.2, 0.01, 0.3]}
    assert list(compact_letter_display(columns).values()) == CHAIN


@pytest.mark.parametrize(("yes", "no"), [("*", ""), ("oui", "non")])
def test_a_verdict_settles_a_p_value_that_was_rounded_to_alpha(yes, no):
    rows = [f"A,B,0.2,{no}", f"A,C,0.050,{yes}", f"B,C,0.3,{no}", *(f"{g},D,0.001,{yes}" for g in "ABC")]
    assert list(letters("\n".join(["group1,group2,p,sig", *rows])).values()) == [*CHAIN, "c"]


def test_a_row_whose_cells_have_shifted():
    with pytest.warns(UserWarning, match="may have shifted"):
        letters("group1,group2,diff,p,lower\nA,B,1,0.2,0.1\nA,C,0.01,0.3\nB,C,1,0.3,0.2\n")


def test_flags_under_a_negated_name():
    with pytest.warns(UserWarning, match="True means that two groups differ"):
        letters("x,y,same\nA,B,True\nA,C,False\nB,C,True\n", columns=("x", "y", "same"))


def test_a_mistyped_group_is_named():
    rows = [f"{a},{b},0.5" for a in "ABCDE" for b in "ABCDE" if a < b]
    with pytest.raises(InputError, match="'Z'"):
        letters("\n".join(["group1,group2,p", *rows[:-1], "D,Z,0.5"]))


@pytest.mark.parametrize(
    "means",
    [
        "stat,A,B,C\nn,9,8,7\nmean,1,2,3\nsd,3,2,1\n",
        "group,mean\nA,1.1 (0.9)\nB,2.1 (0.3)\nC,3.1 (0.1)\n",
        "group,mean\nA,1.1b\nB,2.1ab\nC,3.1a\n",
    ],
)
def test_means_as_papers_print_them(means):
    assert letters(PAIRS, means) == BY_MEANS


@pytest.mark.parametrize("name", ["sd", "n"])
def test_a_spread_or_a_count_is_not_taken_for_the_means(name):
    with pytest.raises(InputError, match="holds the means"):
        letters(PAIRS, f"group,{name}\nA,1\nB,2\nC,3\n")


@pytest.mark.parametrize("p", ["0.01", "<.001"])
def test_a_group_that_differs_from_itself_shows_a_second_factor(p):
    text = f"site1,w1,site2,w2,p\nnorth,dry,north,wet,{p}\n"
    with pytest.raises(InputError, match=r"'north' differs from itself.*columns"):
        letters(text)
    assert letters(text, columns=("site1", "w1", "site2", "w2", "p")) == {"north dry": "a", "north wet": "b"}


@pytest.mark.parametrize("diagonal", ["0", ".000", "1", ""])
def test_a_matrix_in_rows_may_keep_its_diagonal(diagonal):
    assert list(letters(PAIRS + "".join(f"{g},{g},{diagonal}\n" for g in "ABC")).values()) == CHAIN


def test_a_star_on_a_high_p_value_is_named():
    with pytest.raises(InputError, match="too high for its star"):
        letters(PAIRS.replace("0.3", "0.3*"))


@pytest.mark.parametrize("missing", ["raise", "same", "differs"])
@pytest.mark.parametrize(
    ("header", "row"),
    [
        ("group1,group2,p\n", "{a},{b},{p}\n"),
        ("A,B,significant\n", "{a},{b},{p}\n"),
        ("contrast,p\n", "{a} - {b},{p}\n"),
        ("group1,group2,p\n", "plot of kind {a},plot of kind {b},{p}\n"),
        ("g1,g2,result\n", "{a},{b},{p}\n"),
        (",group1,group2,p\n", "7,{a},{b},{p}\n"),
        ("p,group1,group2\n", "{p},{a},{b}\n"),
        ("group1,p,group2\n", "{a},{p},{b}\n"),
    ],
)
def test_any_rows_may_have_a_word_for_their_p_value(header, row, missing):
    pairs = [("A", "B", ("0.2", "not significant")), ("A", "C", ("0.01", "significant"))]
    pairs += [("B", "C", ("0.3", "not significant"))]
    for are_words in list(product([False, True], repeat=3))[:-1]:
        rows = [row.format(a=a, b=b, p=p[is_word]) for (a, b, p), is_word in zip(pairs, are_words)]
        for first in range(3):
            found = letters(header + "".join(rows[first:] + rows[:first]), missing=missing)
            shared = {(a[-1], b[-1]) for a in found for b in found if a < b and {*found[a]} & {*found[b]}}
            assert len(found) == 3 and shared == {("A", "B"), ("B", "C")}


def test_a_first_row_with_a_word_may_hold_the_only_mention_of_a_group():
    found = letters("group1,group2,p\nD,A,significant\nA,B,0.2\n", missing="same")
    assert not {*found["D"]} & {*found["A"]}


@pytest.mark.parametrize("text", [PAIRS, "contrast,p\nA - B,0.2\nA - C,0.01\nB - C,0.3\n"])
def test_a_first_row_with_unknown_words_does_not_become_part_of_the_header(text):
    with pytest.raises(InputError, match=r"'highly significant'\] could be a header or a pair"):
        letters(text.replace("0.2", "highly significant"), missing="same")


def test_a_word_in_the_first_row_of_a_table_without_a_header():
    with pytest.raises(InputError, match="could be a header or a pair"):
        letters("A,C,significant\nA,B,0.2\nB,C,0.3\n", missing="same")


@pytest.mark.parametrize("word", ["Sig.", "significant"])
@pytest.mark.parametrize(
    "header",
    [
        "A,B,{}",
        "Tukey HSD,alpha = 0.05,\nA,B,{}",
        "Group,Group,Tukey p\nI,J,{}",
        "Comparison,,p-value\nA,B,{}",
    ],
)
def test_a_header_may_look_like_a_pair_with_a_word(header, word):
    text = PAIRS.replace("group1,group2,p", header.format(word))
    assert letters(text, missing="same") == dict(zip("ABC", CHAIN))


@pytest.mark.parametrize(
    ("header", "joint"), [("Group,Group,Tukey p\nI,J,Sig.", ","), ("I-J,significant", " - ")]
)
def test_such_a_header_above_nothing_but_words(header, joint):
    rows = f"A{joint}B,not significant\nA{joint}C,significant\nB{joint}C,not significant\n"
    assert letters(f"{header}\n{rows}", missing="same") == dict(zip("ABC", CHAIN))


@pytest.mark.parametrize(
    "text",
    [
        "Treatment,Control,Sig.\nDose 1,Control,0.01\nDose 2,Control,0.3\n",
        "Treatment,Control,significant\nDose 1,Control,0.01\nDose 2,Control,0.3\n",
        "Comparison,,Mean,p\nTreatment,Control,Difference,value\n"
        "Dose 1,Control,1.2,0.01\nDose 2,Control,1,0.3\n",
        "Dose,Dose,Sig.\nDose 1,Control,0.01\nDose 2,Control,0.3\n",
        "group1,group2,result\nDose 1,Control,significant\nDose 2,Control,0.3\n",
    ],
)
def test_a_header_may_share_a_name_with_a_group(text):
    assert letters(text, missing="same") == {"Dose 1": "a", "Control": "b", "Dose 2": "ab"}


def test_a_set_cannot_name_rows_or_give_means():
    p = [[1, 0.01], [0.01, 1]]
    with pytest.raises(TypeError, match="labels must have an order"):
        compact_letter_display(p, labels={"x", "y"})
    with pytest.raises(TypeError, match="means must have an order"):
        compact_letter_display(p, means={2.5, 1.5})
    assert dict(compact_letter_display(p, labels={0, 1})) == {0: "a", 1: "b"}
    assert set(compact_letter_display({("x", "y"): 0.01}, labels={"x", "y"})) == {"x", "y"}


def test_named_means_for_unnamed_groups():
    with pytest.raises(InputError, match=r"lacks the group 0.*labels"):
        compact_letter_display(tukey_hsd([1, 2, 3], [2, 3, 4]), means={"x": 2, "y": 3})
