"""Against moto's S3 server, which the tests start on loopback."""

import dataclasses
import itertools
import json
import logging
import os
import pickle
import traceback
import warnings
from pathlib import Path

import fsspec
import pytest
import s3_server
import samples
from distributed import Client
from edge_tables import pairs_in, write_cliques, write_edges

from nx_ecc import InputError, distributed, read_cover
from nx_ecc._cluster import publishing
from nx_ecc._cluster.scratch import Scratch
from nx_ecc._files.covers import folders
from nx_ecc._storage.urls import located
from nx_ecc.cli import main

pytestmark = [pytest.mark.filterwarnings("error::RuntimeWarning"), pytest.mark.usefixtures("in_own_folder")]
OLD, NEW = [(1, 2), (1, 3), (2, 3), (3, 4)], [(5, 6), (6, 7)]
RELEASED = samples.ROOT / "tests" / "released" / "8a5a306" / "later" / "cluster"


@pytest.fixture(scope="module")
def server():
    with s3_server.serving() as server:
        yield server


class Bucket:
    def __init__(self, server):
        self.name, self.options = f"b{os.urandom(4).hex()}", server.options()
        self.fs = fsspec.filesystem("s3", use_listings_cache=False, **self.options)
        self.fs.mkdir(self.name)

    def url(self, path):
        return f"s3://{self.name}/{path}"

    def objects(self):
        found = self.fs.call_s3("list_objects_v2", Bucket=self.name).get("Contents", [])
        return [item["Key"] for item in found]

    def put(self, key, content):
        self.fs.call_s3("put_object", Bucket=self.name, Key=key, Body=content)

    def upload(self, folder, key):
        for path in Path(folder).iterdir():
            self.put(f"{key}/{path.name}", path.read_bytes())
        return self.url(key)

    def cover(self, edges, key="cover", **options):
        edges = edges if isinstance(edges, str) else write_edges(edges, os.urandom(4).hex())
        return distributed.greedy_clique_cover(edges, self.url(key), storage_options=self.options, **options)

    def pairs(self, key="cover"):
        return pairs_in(read_cover(self.url(key), storage_options=self.options))


@pytest.fixture
def bucket(server, monkeypatch):
    monkeypatch.setattr(server, "fault", server.fault)
    return Bucket(server)


@pytest.mark.usefixtures("in_one_process")
class TestInOneProcess:
    def test_a_first_write_and_a_replacement(self, bucket):
        bucket.put("run1/other", b"not ours")
        for edges, shard_edges in ((OLD, 2), (NEW, 9)):
            found = bucket.cover(edges, "run[1]", shard_edges=shard_edges)
            assert found.path == bucket.url("run[1]")
            assert bucket.pairs("run[1]") == pairs_in(read_cover(found)) == pairs_in(edges)
            assert pairs_in(found.to_dask()["nodes"].compute(scheduler="sync")) == pairs_in(edges)
            assert len(bucket.objects()) == found.shard_count + 2
        bucket.fs.rm_file(f"{bucket.name}/{bucket.objects()[-1]}")
        with pytest.raises(InputError, match="lost its files"):
            found.to_dask()

    def test_a_released_folder_opens_and_is_replaced(self, bucket):
        bucket.upload(RELEASED, "cover")
        for marker in ("cover", "cover/", "cover_$folder$", "cover/.DS_Store"):
            bucket.put(marker, b"")
        assert bucket.pairs() == pairs_in(read_cover(RELEASED))
        bucket.cover(NEW)
        assert bucket.pairs() == pairs_in(NEW) and sum("part-" in key for key in bucket.objects()) == 1

    def test_a_folder_with_other_files_is_not_replaced(self, bucket):
        bucket.upload(RELEASED, "cover")
        bucket.cover(NEW)
        bucket.put("cover/part-00000.parquet", b"not ours")
        with pytest.raises(FileExistsError, match="part-00000"):
            bucket.cover(NEW)

    def test_a_check_with_keys_that_only_read(self, bucket, server):
        edges = bucket.upload(write_edges(OLD, "edges"), "edges")
        bucket.put("good.parquet", Path(write_cliques([[1, 2, 3], [3, 4]], "good")).read_bytes())
        options, before = {"storage_options": server.options("reader")}, bucket.objects()
        distributed.check_clique_cover(edges, bucket.url("good.parquet"), **options)
        with pytest.raises(InputError, match="not an edge"):
            distributed.check_clique_cover(
                write_edges(OLD[1:], "fewer"), bucket.url("good.parquet"), **options
            )
        assert bucket.objects() == before and len(read_cover(bucket.url("good.parquet"), **options)) == 2

    def test_keys_that_mark_folders_are_no_data(self, bucket):
        for number, path in enumerate(Path(write_edges(OLD, "edges", 2)).iterdir()):
            bucket.put(f"edges.parquet/k={number}/0.parquet", path.read_bytes())
        for marker in ("", "/", "/k=0", "/k=1/", "/k=0_$folder$", "/k=2", "/_temporary/0/x.parquet"):
            bucket.put(f"edges.parquet{marker}", b"")
        found = bucket.cover(bucket.url("edges.parquet"))
        assert bucket.pairs() == pairs_in(OLD) and "'_temporary/'" in found.origin

    @pytest.mark.parametrize(
        ("url", "key", "error", "message"),
        [
            ("s3://nowhere/cover", "writer", FileNotFoundError, "s3://nowhere/cover.*bucket does not exist"),
            ("s3://{}/cover", "unknown", PermissionError, "s3://b.*/cover.*keys are right"),
        ],
    )
    def test_errors_name_the_place_and_the_cause(self, bucket, server, url, key, error, message):
        url, options = url.format(bucket.name), {"storage_options": server.options(key)}
        write_edges(OLD, "edges")
        for call in (
            lambda: distributed.greedy_clique_cover("edges", url, **options),
            lambda: distributed.greedy_clique_cover(url, "cover", **options),
            lambda: distributed.check_clique_cover("edges", url, **options),
            lambda: read_cover(url, **options),
        ):
            with pytest.raises(error, match=message):
                call()
        assert "nowhere" not in bucket.fs.ls("")

    def test_outputs_that_cannot_be_written(self, bucket, server):
        with pytest.raises(ValueError, match="root of a bucket"):
            bucket.cover(OLD, "")
        bucket.options = server.options("reader")
        with pytest.raises(PermissionError, match=f"cannot write in s3://{bucket.name}.*Access Denied"):
            bucket.cover(OLD)

    def test_the_command(self, bucket, capsys):
        Path("keys.json").write_text(json.dumps({"s3": bucket.options}))
        Path("edges.txt").write_text("1 2\n2 3\n")
        url = bucket.url("cover")
        assert main(f"cover edges.txt -o {url} --cluster local --storage-options keys.json".split()) == 0
        assert main(["verify", "edges.txt", url, "--storage-options", json.dumps(bucket.options)]) == 0
        with pytest.raises(SystemExit):
            main(["verify", "edges.txt", url, "--storage-options", f"{{secret: {s3_server.SECRET}}}"])
        assert s3_server.SECRET not in "".join(capsys.readouterr())


def finished_cover(bucket):
    """A scratch folder as it stands just before the cover is published."""
    scratch = Scratch(located(bucket.url(""), "", bucket.options))
    for number, edge in enumerate(NEW):
        content = Path(write_cliques([list(edge)], "part")).read_bytes()
        (scratch.folder / publishing.NEW / folders.part_name(number)).write(lambda file: file.write(content))  # noqa: B023
    return scratch, list(map(folders.part_name, range(len(NEW))))


@pytest.mark.parametrize(
    ("has_old", "fault", "lasts"),
    [(True, "before", False), (True, "before", True), (True, "after", False), (False, "before", True)],
)
def test_a_failure_at_each_request_of_publishing(bucket, server, has_old, fault, lasts):
    """The failure is of one request, or of all from then on, as if the client had died."""
    (scratch, parts), outcomes = finished_cover(bucket), set()
    old = pairs_in(read_cover(RELEASED)) if has_old else None
    for failing in itertools.count():
        output = located(bucket.url(key := f"cover{failing}"), "", bucket.options)
        if has_old:
            bucket.upload(RELEASED, key)
        numbers = itertools.count()

        def fail(_method, _path, numbers=numbers, failing=failing):
            number = next(numbers)
            return fault if number == failing or (lasts and number > failing) else None

        server.fault, has_failed = fail, False
        with warnings.catch_warnings():
            warnings.filterwarnings("ignore", "the new cover is in place")
            try:
                publishing.publish(scratch, parts, output)
            except OSError:
                has_failed = True
        server.fault = lambda *_: None
        try:
            found = bucket.pairs(key)
        except (FileNotFoundError, InputError):
            found = None
        assert found == pairs_in(NEW) or (has_failed and found == old)
        outcomes.add(found == old)
        if next(numbers) <= failing:
            break
        if len(output.files()) not in (
            0,
            4 if found == old else 3,
        ):  # The next write takes out what was left.
            publishing.publish(scratch, parts, output)
            assert len(output.files()) == len(parts) + 1
    assert outcomes == {True, False}


def test_a_reader_whose_cover_is_replaced_gets_the_new_one(bucket, monkeypatch):
    scratch, parts = finished_cover(bucket)
    output, load = located(bucket.upload(RELEASED, "cover"), "", bucket.options), folders.load_parquet

    def replace_meanwhile(source):
        monkeypatch.setattr(folders, "load_parquet", load)
        table = load(source)
        publishing.publish(scratch, parts, output)
        return table

    monkeypatch.setattr(folders, "load_parquet", replace_meanwhile)
    assert bucket.pairs() == pairs_in(NEW)


def test_no_secret_shows_with_a_worker_process(bucket, server, caplog):
    def history(dask_scheduler):
        return str(list(dask_scheduler.transition_log))

    caplog.set_level(logging.INFO)
    edges = bucket.upload(write_edges(OLD, "edges"), "edges")
    settings = {"host": "127.0.0.1", "dashboard_address": "127.0.0.1:0", "set_as_default": False}
    with Client(n_workers=1, threads_per_worker=1, **settings) as client:
        found = bucket.cover(edges, client=client)
        assert pairs_in(client.compute(found.to_dask()).result()["nodes"]) == pairs_in(OLD)
        with pytest.raises(InputError) as on_worker:
            bucket.cover(edges, client=client, columns=("no", "such"))
        shown = [client.run_on_scheduler(history), client.get_worker_logs(), caplog.text]
    with pytest.raises(PermissionError, match="no key with the secret") as refused:
        located(edges, "", server.options("unknown")).files()
    shown += [traceback.format_exception(error.value) for error in (on_worker, refused)]
    shown += [found, dataclasses.asdict(found), pickle.dumps(found), found.to_dask().dask.keys()]
    assert s3_server.SECRET not in repr([*shown, bucket.fs.cat_file(f"{bucket.name}/cover/_nx_ecc.json")])
    assert pickle.loads(pickle.dumps(found)) == found
