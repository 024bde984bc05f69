"""What a release offered is still there, and what it saved still opens. Each folder here is a release."""

import gzip
import importlib
import json
from operator import attrgetter
from pathlib import Path

import pytest
import record

import nx_ecc

RELEASES = sorted(path.parent for path in Path(__file__).parent.glob("*/api.json"))
each_release = pytest.mark.parametrize("release", RELEASES, ids=lambda folder: folder.name)
# The record of 8a5a306 mistakes the functions of `distributed` for the package's own of the same names.
TRUE_HOMES = {"8a5a306": {"greedy_clique_cover": "greedy", "check_clique_cover": "validation"}}


def recorded(release, name="api"):
    if (release.name, name) == ("5d97ae0", "later"):  # That release wrote none of those kinds of file.
        return {}
    return json.loads((release / f"{name}.json").read_text("utf-8"))


def each_file_in(name):
    files = [(release, file) for release in RELEASES for file in recorded(release, name)]
    return pytest.mark.parametrize(
        ("release", "name"), files, ids=lambda value: getattr(value, "name", value)
    )


def positional(signature):
    return [name for name, kind, _ in signature if kind == "POSITIONAL_OR_KEYWORD"]


def test_the_releases_are_found():
    assert {"5d97ae0", "8a5a306"} <= {release.name for release in RELEASES}


@each_release
def test_every_call_still_binds_and_keeps_its_defaults(release):
    for name, old in recorded(release)["functions"].items():
        new = record.signature(attrgetter(name)(nx_ecc))
        # A keyword that may now also be given by position still binds.
        fitting = [*new, *([at, "KEYWORD_ONLY", default] for at, _, default in new if at in positional(new))]
        assert [parameter for parameter in old if parameter not in fitting] == [], name
        assert positional(new)[: len(positional(old))] == positional(old), name
        added = [parameter for parameter in new if parameter not in old]
        assert all(default is not None or kind.startswith("VAR") for _, kind, default in added), name


@each_release
def test_every_name_is_where_it_was(release):
    for name, members in recorded(release)["members"].items():
        cls = attrgetter(name)(nx_ecc)
        assert set(members) <= {*dir(cls), *record.members_of(cls)}, name
    assert set(recorded(release)["modules"]) <= set(record.public_modules())
    for name, home in (recorded(release, "homes") | TRUE_HOMES.get(release.name, {})).items():
        found = getattr(importlib.import_module(f"nx_ecc.{home}"), name)
        assert home == "cli" or (name in nx_ecc.__all__ and found is getattr(nx_ecc, name))


def test_a_clusters_result_keeps_what_it_had_at_8a5a306():
    """The record of that release lacks the class."""
    members = {"path", "clique_count", "node_count", "edge_count", "shard_count", "origin", "to_dask"}
    assert members <= set(record.members_of(nx_ecc.distributed.CoverFolder))


@each_release
def test_every_flag_is_still_offered(release):
    for command, flags in recorded(release)["flags"].items():
        assert set(flags) <= set(record.flags(command)), command


@each_release
def test_the_papers_methods_give_the_same_covers(release):
    covers = recorded(release)["covers"]
    assert record.paper_covers(covers.pop("edges")) == covers


@each_file_in("contents")
def test_stored_files_open_whole(release, name):
    assert record.described(record.opened(release / name)) == recorded(release, "contents")[name]


@each_file_in("later")
def test_constrained_covers_tables_and_folders_open_whole(release, name):
    cover = record.opened(release / record.LATER / name)
    assert record.described_with_rules(cover) == recorded(release, "later")[name]


@each_release
def test_a_compressed_cover_opens_whole(release, tmp_path):
    (path := tmp_path / "cover.json.gz").write_bytes(gzip.compress((release / "cover.json").read_bytes()))
    assert record.described(record.opened(path)) == recorded(release, "contents")["cover.json"]


@each_release
def test_no_stored_file_goes_unchecked(release):
    for folder, name in ((release, "contents"), (release / record.LATER, "later")):
        assert [path.name for path in record.stored_files(folder)] == sorted(recorded(release, name))


def test_a_new_record_has_all_that_the_earlier_ones_have(tmp_path, in_one_process):
    record.record(tmp_path)
    for release in RELEASES:
        for part in ("functions", "members", "modules", "flags"):
            assert set(recorded(release)[part]) <= set(recorded(tmp_path)[part])
        for name in ("contents", "later"):
            assert set(recorded(release, name)) <= set(recorded(tmp_path, name))
    assert {"distributed.CoverFolder.to_dask", "cli.main"} <= set(recorded(tmp_path)["functions"])
    assert "edge_count" in recorded(tmp_path)["members"]["distributed.CoverFolder"]
    constrained = recorded(tmp_path, "later")["constrained.npz"]
    assert (constrained["max_size"], constrained["disjoint"]) == (4, True)
    assert len(list((tmp_path / record.LATER / "cluster").glob("*.parquet"))) > 1
    test_every_call_still_binds_and_keeps_its_defaults(tmp_path)
    test_every_name_is_where_it_was(tmp_path)
