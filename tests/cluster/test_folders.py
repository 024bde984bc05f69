"""Folders as Spark, Arrow and operating systems leave them, and disks that fail."""

import errno
import os
import pickle
import shutil
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path
from threading import Thread

import pandas as pd
import pytest
from edge_tables import cliques_in, names_in, pairs_in, write_cliques, write_edges

from nx_ecc import InputError, distributed, read_cover
from nx_ecc._storage import local
from nx_ecc._storage.secrets import redacted

pytestmark = [
    pytest.mark.usefixtures("in_one_process", "in_own_folder"),
    pytest.mark.filterwarnings("error::UserWarning", "error::RuntimeWarning"),
]
PAW = [(1, 2), (1, 3), (2, 3), (3, 4)]
NAMES = [("ann", "bo b"), ("ann", "c/y"), ("bo b", "c/y"), ("c/y", "007")]


def covered(edges, **options):
    found = distributed.greedy_clique_cover(edges, "cover", **options)
    distributed.check_clique_cover(edges, found, **options)
    return pairs_in(cliques_in("cover"))


def origin(edges):
    return distributed.greedy_clique_cover(edges, "cover").origin


def write(files):
    for name, text in files.items():
        Path("edges", name).parent.mkdir(parents=True, exist_ok=True)
        Path("edges", name).write_text(text)


@pytest.mark.parametrize("edges", [PAW, NAMES])
def test_a_key_that_holds_one_end_is_asked_about_and_then_read(edges):
    frame = pd.DataFrame(edges, columns=["person", "contact"]).assign(year=2020)
    frame.to_parquet("edges", partition_cols=["person"])
    for path in ("edges", "edges/*/*.parquet", f"edges/person={edges[0][0]}"):
        with pytest.raises(InputError, match=r"pass columns=\('person', 'contact'\)"):
            covered(path)
    assert covered("edges", columns=("person", "contact")) == pairs_in(edges)
    assert covered("edges", columns=(0, 2)) == pairs_in(edges)


@pytest.mark.parametrize(
    ("names", "keys"),
    [
        (["source", "target"], ["source"]),
        (["source", "target"], ["target", "source"]),
        (["source", "target"], ["state"]),
        (["person", "contact"], ["year"]),
        (["person", "contact"], ["state", "year"]),
    ],
)
@pytest.mark.parametrize("edges", [PAW, NAMES])
def test_partitions_that_need_no_option(names, keys, edges):
    frame = pd.DataFrame(edges, columns=names).assign(year=[2020, 2020, 2020, 2], state=["us.md"] * 3 + ["_"])
    Path("seed=1").mkdir()
    frame.to_parquet("seed=1/edges", partition_cols=keys)
    assert covered("seed=1/edges") == pairs_in(edges)


def test_a_key_that_could_hold_an_end_beside_a_sound_pair_is_warned_of():
    pd.DataFrame(PAW, columns=["one", "other"]).assign(r=[1, 1, 1, 2]).to_parquet(
        "edges", partition_cols=["r"]
    )
    with pytest.warns(UserWarning, match="named by 'r'"):
        assert covered("edges") == pairs_in(PAW)


@pytest.mark.parametrize(
    ("folder", "columns"),
    [
        ("from=2020/to=2021", ["u", "v"]),
        ("from=2020/to=2021", ["user", "friend"]),
        ("source=twitter", ["user", "target"]),
        ("user=9", ["friend", "since"]),
    ],
)
def test_keys_that_only_their_names_make_ends_are_asked_about(folder, columns):
    Path("edges", folder).mkdir(parents=True)
    pd.DataFrame([(1, 10), (2, 20)], columns=columns).to_parquet(f"edges/{folder}/0.parquet")
    with pytest.raises(InputError, match=rf"0\.parquet: .*columns=\('{columns[0]}', '{columns[1]}'\)"):
        covered("edges")
    assert covered("edges", columns=columns) == pairs_in([(1, 10), (2, 20)])


def test_a_file_in_a_folder_that_is_named_like_a_partition():
    write({"seed=1/0.txt": "1 2\n3 4\n"})
    assert covered("edges/seed=1/0.txt") == pairs_in([(1, 2), (3, 4)])


def test_partitions_on_a_web_server():
    pd.DataFrame(NAMES, columns=["source", "target"]).to_parquet("edges", partition_cols=["source"])
    with ThreadingHTTPServer(("127.0.0.1", 0), SimpleHTTPRequestHandler) as server:
        Thread(target=server.serve_forever, args=(0.05,)).start()
        try:
            url = f"http://127.0.0.1:{server.server_port}/edges/"
            assert covered(url) == pairs_in(NAMES)
            with pytest.raises(FileNotFoundError) as caught:
                read_cover(f"{url}none.txt?Signature=hush")
            assert "hush" not in str(pickle.dumps(caught.value)) and caught.value.__context__ is None
        finally:
            server.shutdown()


def test_the_root_of_an_archive():
    write({"a.txt": "1 2\n1 3\n", "b.txt": "2 3\n3 4\n"})
    archive = shutil.make_archive("edges", "zip", "edges")
    assert covered(f"zip://*.txt::{archive}") == covered(f"zip://::{archive}") == pairs_in(PAW)


def test_a_note_among_integers_is_warned_of():
    write({"a.txt": "1 2\n1 3\n", "notes.txt": "exported yesterday\n"})
    with pytest.warns(UserWarning, match="notes.txt has only words"):
        covered("edges")


def test_another_cover_among_the_edges_is_skipped():
    distributed.greedy_clique_cover(write_edges(PAW, "edges"), "edges/earlier")
    assert covered("edges") == pairs_in(PAW) and origin("edges").endswith("skipped 'earlier/'")


def test_a_cover_that_cannot_be_moved_back_is_kept(monkeypatch):
    covered(write_edges(NAMES, "old"))
    rename = os.rename
    monkeypatch.setattr(os, "rename", lambda a, b: rename(a, "no/such" if b.endswith("/cover") else b))
    with pytest.raises(OSError, match=r"earlier cover, which is now .*\.tmp/old"):
        covered(write_edges(PAW, "new"))
    assert pairs_in(read_cover(next(Path().glob(".nx-ecc-*/old")))) == pairs_in(NAMES)


def test_a_null_key_is_a_null_id():
    pd.DataFrame({"source": ["a", None], "target": ["b", "c"]}).to_parquet("edges", partition_cols=["source"])
    with pytest.raises(InputError, match="null id"):
        covered("edges")


def test_text_whose_one_end_is_in_the_folders_is_refused():
    write(
        {"person=ann/0.csv": "contact,year\nbo,2020\nbo,2021\n", "person=bo/0.csv": "contact,year\ncy,2020\n"}
    )
    for columns in (None, ("person", "contact")):
        with pytest.raises(InputError, match=r"'person'.*convert the files to Parquet"):
            covered("edges", columns=columns)
    write({"more/src=1/0.csv": '"dst","w"\n2,0.5\n3,0.7\n'})
    with pytest.raises(InputError, match=r"'src'.*convert the files to Parquet"):
        covered("edges/more")


def test_data_that_is_named_like_notes():
    data = {"a.csv": "1,2\n", "notice.csv": "1,3\n", "state=us.md/0.csv": "2,3\n", "license.txt": "3,4\n"}
    notes = {
        "README": "Our edges\n",
        "LICENSE": "MIT License\nCopyright 2020\n",
        "notice.txt": "By us\nin the year 2020\n",
    }
    write(data | notes | {"_SUCCESS": "", "_temporary/0/a.csv": "8,9\n"})
    assert covered("edges") == pairs_in(PAW)
    assert origin("edges").endswith("skipped 'LICENSE', 'README', '_SUCCESS', '_temporary/', 'notice.txt'")
    os.remove("edges/README")  # On Windows and macOS it would clash with the folder "readme".
    write(dict.fromkeys(["README.en.txt", "readme/a.txt", ".day=1.swp", ".staging=1/a.csv"], "8,9\n"))
    assert covered("edges") == pairs_in(PAW)


@pytest.mark.parametrize("glob", ["*", "**", "*/*.parquet", "**/*.parquet", "**.parquet", "[_d]*/?.parquet"])
def test_a_glob_passes_over_sparks_temporary_files(glob):
    Path("edges").mkdir()
    write_edges(PAW, "edges/day", 2)
    write_edges([(8, 9)], "edges/_temporary")
    assert covered(f"edges/{glob}") == pairs_in(PAW) and "'_temporary/'" in origin(f"edges/{glob}")
    assert covered("edges/_t*/*") == pairs_in([(8, 9)])


def test_a_glob_below_a_folder_with_brackets():
    Path("run[1]").mkdir()
    write_edges(PAW, "run[1]/edges")
    assert covered("run[1]/*/*.parquet") == pairs_in(PAW)


def test_markers_are_skipped():
    write_edges(PAW, "edges")
    write({"day_$folder$": "", "empty": ""})
    assert covered("edges") == pairs_in(PAW)


@pytest.mark.skipif(os.name == "nt", reason="making a link needs a privilege on Windows")
def test_links_are_followed():
    write_edges(PAW[:2], "edges")
    Path("edges/linked").symlink_to(Path(write_edges(PAW[2:], "elsewhere")).resolve())
    Path("elsewhere/back").symlink_to(Path("edges").resolve())
    assert covered("edges") == covered("edges/**/*.parquet") == pairs_in(PAW)
    shutil.rmtree("elsewhere")
    with pytest.raises(FileNotFoundError, match="edges/linked"):
        covered("edges")


def test_an_empty_file_of_parquet_is_no_marker():
    write_edges(PAW, "edges")
    write({"1.parquet": ""})
    with pytest.raises(InputError, match=r"1\.parquet.*truncated"):
        covered("edges")


def test_a_table_with_a_log_is_warned_of():
    write_edges(PAW, "edges")
    write({"_delta_log/0.json": "{}"})
    with pytest.warns(UserWarning, match="Delta Lake"):
        covered("edges")


def test_litter_does_not_block_a_replacement():
    covered(write_edges(NAMES, "old"))
    Path("cover/.DS_Store").write_text("x")
    assert covered(write_edges(PAW, "new")) == pairs_in(PAW)
    Path("cover/.git").mkdir()
    with pytest.raises(FileExistsError, match=r"'\.git'"):
        covered("new")


def test_every_reader_follows_the_manifest():
    found = distributed.greedy_clique_cover(write_edges(PAW, "edges"), "cover", shard_edges=2)
    readers = [
        found.to_dask,
        lambda: read_cover("cover"),
        lambda: distributed.check_clique_cover("edges", found),
    ]
    write_cliques([[8, 9]], "cover/stray.parquet")
    with pytest.warns(UserWarning, match="does not list 'stray.parquet'"):
        frame, cover, _ = [read() for read in readers]
    assert pairs_in(frame["nodes"].compute(scheduler="sync")) == pairs_in(cover) == pairs_in(PAW)
    next(Path("cover").glob("part*")).unlink()
    for read in readers:
        with pytest.raises(InputError, match="lost its files"):
            read()


def test_a_check_on_a_disk_that_is_read_only(monkeypatch):
    covered(write_edges(PAW, "edges"))
    here = Path.cwd().as_posix()

    def refusing(call):
        def refuse(path, *args, **options):
            if Path(path).as_posix().startswith(here):
                raise OSError(errno.EROFS, os.strerror(errno.EROFS))
            return call(path, *args, **options)

        return refuse

    for owner, name in ((Path, "mkdir"), (Path, "unlink"), (os, "rename")):
        monkeypatch.setattr(owner, name, refusing(getattr(owner, name)))
    distributed.check_clique_cover("edges", "cover")
    with pytest.raises(OSError, match=f"cannot write in {here}: Read-only"):
        covered("edges")


@pytest.mark.parametrize("room", [0, 1, 5])
def test_a_full_disk_is_called_that(monkeypatch, room):
    covered(write_edges(NAMES, "old"))
    writes = iter(range(room))

    def filling(path, mode):
        if "w" in mode and next(writes, None) is None:
            raise OSError(errno.ENOSPC, os.strerror(errno.ENOSPC))
        return open(path, mode)

    monkeypatch.setattr(local, "open", filling, raising=False)
    with pytest.raises(OSError, match=r"cannot write in .*: No space left") as caught:
        covered(write_edges(PAW, "new"))
    assert caught.value.errno == errno.ENOSPC and names_in(".") == ["cover", "new", "old"]
    assert pairs_in(cliques_in("cover")) == pairs_in(NAMES)


def test_secrets_are_taken_out_of_a_message():
    options = {
        "client_kwargs": {"aws_secret_access_key": "hush-1", "region_name": "north"},
        "token": "hush-2",
    }
    message = "hush-1 hush-2 in north at ftp://me:hush-3@host/a and 'https://host/b?Signature=hush-4'"
    assert redacted(message, options) == "*** *** in north at ftp://host/a and 'https://host/b'"
