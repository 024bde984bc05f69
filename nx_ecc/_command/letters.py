"""``nx-ecc letters``."""

import argparse

import nx_ecc

from .._files.output_names import format_by_name
from .console import add_quiet, say
from .flags import add_encoding, column, decoded
from .help_layout import ending, paragraphs
from .letter_output import FORMATS, title_of, write_displays
from .statuses import KEEPS_BEST, reported, status_after
from .streams import add_output, input_file, opened_output


def define(command: argparse.ArgumentParser) -> None:
    command.description = paragraphs(
        "Make a compact letter display from pairwise p-values: give groups letters, so that two share a "
        "letter exactly when they do not differ significantly.",
        "The table has one row a pair, with the groups in two columns or in one of contrasts such as 'a - "
        "b', or is a matrix with the groups' names in its first row and column. A corrected p-value wins "
        "over a raw one. Values such as <.001, 0,03*, ns and NA are understood, and so are TRUE (the pair "
        "differs) and FALSE.",
    )
    add = command.add_argument
    add("table", help="a CSV, TSV, Excel or Parquet file of p-values, or - for standard input")
    add_quiet(command, "no summary (default: one line on standard error)")
    add_encoding(add, "the table and the means")
    add(
        "--member",
        type=decoded,
        metavar="NAME",
        help="the sheet or the archive's file that has the p-values (default: the only one)",
    )
    add(
        "--columns",
        nargs="+",
        type=column,
        metavar="COLUMN",
        help="the two groups' columns and that of the p-values, or the contrasts' and the p-values', by "
        "position from 0 or by name (default: found by their meaning)",
    )
    add(
        "--by",
        nargs="+",
        type=column,
        metavar="COLUMN",
        help="make a display for each value of these columns, such as a site or a year (default: one "
        "display)",
    )
    add("--alpha", type=float, default=0.05, help="a pair differs when p < ALPHA (default: 0.05)")
    add(
        "--means",
        metavar="FILE",
        help="a table with a column of groups and one of means; sorts the groups, and gives 'a' to the "
        "highest (default: the order of the table)",
    )
    add("--ascending", action="store_true", help="give 'a' to the lowest mean (default: to the highest)")
    add(
        "--minimize",
        choices=("letters", "assignments"),
        default="letters",
        help="letters seeks the fewest distinct letters, and then few written in all; assignments seeks the "
        "fewest written in all (default: letters)",
    )
    add(
        "--maximal",
        action="store_true",
        help="give each letter to every group that can have it, as textbooks do (default: "
        "only the letters that a group needs)",
    )
    add(
        "--missing",
        choices=("raise", "differs", "same", "drop"),
        default="raise",
        help="what a pair without a p-value means: an error, that the groups differ, or that they do not; "
        "drop leaves out the groups that have none at all (default: raise)",
    )
    add(
        "-t",
        "--time-limit",
        type=float,
        metavar="SECONDS",
        help="search for up to this long (default: a small, bounded amount of work, with the same result "
        "every time)",
    )
    add_output(add, "text, unless the name ends in .json, .csv, .tsv or .xlsx")
    add(
        "--json",
        action="store_true",
        help="write a JSON object of each group's letters whatever the name (default: go by the name)",
    )
    command.epilog = ending(
        KEEPS_BEST,
        {
            "letters at the 5% level": "letters p-values.csv",
            "sorted by mean, at the 1% level": "letters p-values.csv --means means.csv --alpha 0.01",
            "a display for each site, as CSV": "letters trials.csv --by site --maximal -o letters.csv",
            "the fewest letters written, as JSON": "letters p-values.csv --minimize assignments -o out.json",
        },
    )


def letters(args: argparse.Namespace) -> int:
    """Make a compact letter display from pairwise p-values."""
    if args.ascending and args.means is None:
        raise ValueError("--ascending needs --means")
    format = "json" if args.json else format_by_name(args.output or "", FORMATS, "letters are")
    names = (
        "columns",
        "alpha",
        "means",
        "minimize",
        "maximal",
        "missing",
        "time_limit",
        "encoding",
        "member",
    )
    options = {name: getattr(args, name) for name in names}
    options["descending"] = not args.ascending
    status = 0
    table = input_file(args.table)
    with opened_output(args.output, args.table, args.means) as output:
        try:
            if args.by:
                found = nx_ecc.compact_letter_displays(table, by=args.by, **options)
            else:
                found = {(): nx_ecc.compact_letter_display(table, **options)}
        except (KeyboardInterrupt, MemoryError) as error:
            if args.by or not hasattr(error, "display"):  # part of the displays would pass for all
                raise
            found = {(): error.display}
            status = status_after(error)
        displays = {key if isinstance(key, tuple) else (key,): display for key, display in found.items()}
        write_displays(displays, format, output)
    for key, display in displays.items():
        summary = display._summary_with_column()
        say(args, f"{title_of(key, display)}: {summary}" if key else summary)
    return reported(status)
