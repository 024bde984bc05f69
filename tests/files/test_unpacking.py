"""Archives, workbooks and arrays, and the limits on what they unpack to."""

import bz2
import gzip
import io
import sys
import tarfile
import zipfile

import numpy as np
import openpyxl
import pandas as pd
import processes
import pytest
import reference
from graph_files import advice_in, edges_of, file_of, read
from scipy import sparse

from nx_ecc import InputError, read_cover
from nx_ecc._files import streams

PATH, EDGES = b"1 2\n2 3\n", reference.edge_set([(1, 2), (2, 3)])


def zipped(members, method=zipfile.ZIP_DEFLATED):
    with zipfile.ZipFile(file := io.BytesIO(), "w", method) as archive:
        for name, data in members.items():
            archive.writestr(name, data)
    return file.getvalue()


def tarred(members, mode="w:gz"):
    with tarfile.open(None, mode, file := io.BytesIO()) as archive:
        for name, data in members.items():
            entry = tarfile.TarInfo(name)
            entry.size = len(data)
            archive.addfile(entry, io.BytesIO(data))
    return file.getvalue()


def saved(write, *arguments, **options):
    write(file := io.BytesIO(), *arguments, **options)
    return file.getvalue()


def workbook(sheets):
    book = openpyxl.Workbook()
    for title, rows in sheets.items():
        sheet = book.create_sheet(title)
        for row in rows:
            sheet.append(row)
    return saved(book.save)


def members_of(data):
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        return {name: archive.read(name) for name in archive.namelist()}


GML = b"graph [ node [ id 1 ] node [ id 2 ] node [ id 3 ] "
GML += b"edge [ source 1 target 2 ] edge [ source 2 target 3 ] ]"
MTX = b"%%MatrixMarket matrix coordinate pattern symmetric\n3 3 2\n2 1\n3 2\n"
each_archive = pytest.mark.parametrize("pack", [zipped, tarred])


@each_archive
@pytest.mark.parametrize(
    "members",
    [
        {"README": b"7 8\n", "g/out.g": PATH, "g/meta.g": b"x", "g/ent.g.name": b"a\nb\n"},
        {"g.nodes": b"1 a\n", "g.edges": PATH, "__MACOSX/._g.edges": b"\0", "readme.html": b"<html>"},
        {"g.txt": b"A graph of three nodes.\n", "g.gml": GML},
        {"g/g_coord.mtx": b"x", "g/g.mtx": MTX, "g/g_nodename.txt": b"a\n"},
        {"g.txt.gz": gzip.compress(PATH)},
    ],
)
def test_the_graph_beside_its_notes(pack, members):
    assert edges_of(read(pack(members))) == EDGES


@each_archive
def test_several_graphs_need_a_member(pack):
    data = pack({"a.txt": PATH, "b/b.txt": b"7 8\n"})
    with pytest.raises(InputError, match="several files") as caught:
        read(data)
    assert [edges_of(read(data, **advice)) for advice in advice_in(caught.value)] == [EDGES]
    assert list(read(data, member="b.txt").nodes) == [7, 8]
    with pytest.raises(InputError, match=r"no 'c\.txt'"):
        read(data, member="c.txt")
    with pytest.raises(ValueError, match="member applies"):
        read(PATH, member="a.txt")


def test_a_truncated_archive_is_never_a_graph():
    text = b"".join(b"%d %d\n" % (i, i * i) for i in range(300))
    plain = tarred({"a.txt": text, "b.txt": text}, "w")
    for data in (zipped({"g": text}), tarred({"g": text}), plain[: 1024 + len(text) // 512 * 512 + 1]):
        for end in [*range(300, len(data), 97), len(data) - 1]:
            with pytest.raises(InputError, match="truncated"):
                read(data[:end])


def test_sheets():
    edges, other = [["Title"], [], ["source", "target"], [1, 2.0], [2, 3]], [["a", "b"]]
    assert edges_of(read(workbook({"Nodes": other, "Edges": edges}))) == EDGES
    with pytest.raises(InputError, match=r"several sheets.*member='one'"):
        read(data := workbook({"one": edges, "two": other}))
    assert list(read(data, member="two").nodes) == ["a", "b"]
    assert list(read(workbook({"s": [["1 2", "x;y"], ["x;y", "007"]]}), header=False).nodes) == [
        "1 2",
        "x;y",
        "007",
    ]


@pytest.mark.parametrize("encoding", ["utf-8", "utf-16"])
def test_no_entity_is_expanded_in_a_workbook(encoding):
    members, name = members_of(workbook({"s": [[1, 2]]})), "xl/worksheets/sheet2.xml"
    members[name] = (
        '<!DOCTYPE w [<!ENTITY e "1">]>' + members[name].decode().replace(">1<", ">&e;<")
    ).encode(encoding)
    with pytest.raises(InputError, match="never expanded"):
        read(zipped(members))


def test_arrays():
    pairs = np.array([[1, 2], [2, 3], [2, 1]])
    assert edges_of(read(saved(np.save, pairs))) == edges_of(read(saved(np.savez, pairs * 1.0))) == EDGES
    frame = pd.DataFrame({"w": 0.5, "to": pairs[:, 0], "from": pairs[:, 1]}, index=[4, 9, 7])
    assert edges_of(read(saved(frame.to_parquet))) == EDGES
    assert edges_of(read(saved(np.save, np.c_[pairs, [7, 7, 7]]), columns=(0, 1))) == EDGES
    matrix = dict(np.load(io.BytesIO(saved(sparse.save_npz, sparse.csc_array(np.ones((3, 3)))))))
    for data, message in [
        (saved(np.save, pairs[:2]), "format='matrix' or columns"),
        (saved(np.save, pairs.T), "transposed"),
        (saved(np.save, np.zeros((3, 4))), "neither square"),
        (saved(np.save, np.array([{}])), "pickles"),
        (saved(np.save, np.eye(3)).replace(b"(3, 3), }      ", b"(999999,99999)}"), "too short"),
        (saved(np.save, np.eye(9))[:-8], "truncated"),
        (saved(np.savez, a=pairs, b=pairs), "the arrays 'a', 'b'"),
        (saved(np.savez, **matrix | {"indices": matrix["indices"] + 10**8}), "damaged"),
        (saved(frame.to_parquet)[:-9], "truncated"),
    ]:
        with pytest.raises(InputError, match=message):
            read(data)


@pytest.mark.parametrize(
    ("module", "data", "requirement"),
    [
        ("openpyxl", lambda: workbook({"s": [[1, 2]]}), "openpyxl"),
        ("pyarrow", lambda: saved(pd.DataFrame([[1, 2]]).to_parquet), "pyarrow"),
        ("scipy.sparse", lambda: saved(sparse.save_npz, sparse.csr_array(np.eye(2))), "scipy"),
    ],
)
def test_a_missing_library_is_named_with_its_install_command(module, data, requirement, monkeypatch):
    data = data()
    monkeypatch.setitem(sys.modules, module, None)
    with pytest.raises(ImportError, match=f"pip install {requirement}$"):
        read(data)


def test_a_library_that_is_installed_but_broken_is_not_called_missing(tmp_path, monkeypatch):
    data = workbook({"s": [[1, 2]]})
    (tmp_path / "openpyxl.py").write_text("raise ImportError('it needs a newer NumPy')")
    monkeypatch.syspath_prepend(tmp_path)
    monkeypatch.delitem(sys.modules, "openpyxl")
    with pytest.raises(ImportError, match="openpyxl, which cannot be imported: it needs a newer NumPy"):
        read(data)


SWELLING = {
    "gz": lambda text: gzip.compress(text),
    "bz2 in gz": lambda text: gzip.compress(bz2.compress(text)),
    "zip": lambda text: zipped({"g": text}),
    "gz in zip": lambda text: zipped({"g.gz": gzip.compress(text)}, zipfile.ZIP_STORED),
    "tar": lambda text: tarred({"g": text}),
    "gz in tar": lambda text: tarred({"g.gz": gzip.compress(text)}, "w"),
}


@pytest.mark.parametrize("kind", SWELLING)
def test_the_limit_on_size(kind, monkeypatch):
    monkeypatch.setattr(streams, "LEAST_LIMIT", 100_000)
    monkeypatch.setattr(streams, "SUSPECT_BYTES", 1000)
    data = SWELLING[kind](b"1 2\n" * (40_000 if "bz2" in kind else 1_500_000))
    for reader in (read, lambda data, **options: read_cover(file_of(data), **options)):
        with pytest.raises(InputError, match=r"limit of \d+ bytes.*max_bytes"):
            reader(data)
        with pytest.raises(InputError, match="limit of 5000 bytes"):
            reader(data, max_bytes=5000)
    assert read(data, max_bytes=10**7).number_of_edges() == 1
    real = b"".join(b"%d %d\n" % (i, i * i) for i in range(15_000))
    assert read(SWELLING[kind](real)).number_of_edges() == 14_998


def test_the_limit_holds_for_what_other_libraries_unpack(monkeypatch):
    monkeypatch.setattr(streams, "LEAST_LIMIT", 100_000)
    zeros = np.zeros((1000, 1000), np.int32)
    for data in (saved(np.savez_compressed, zeros), saved(pd.DataFrame(zeros.reshape(-1, 2)).to_parquet)):
        with pytest.raises(InputError, match="max_bytes"):
            read(data)


@each_archive
def test_the_limits_on_members_and_layers(pack):
    data = pack({"g": PATH, **{f"{i}.md": b"" for i in range(5)}})
    assert edges_of(read(data, max_members=6)) == EDGES
    with pytest.raises(InputError, match="limit of 5; see max_members"):
        read(data, max_members=5)
    data = PATH
    for _ in range(5):
        data = pack({"g": data})
    with pytest.raises(InputError, match="limit of 4; see max_depth"):
        read(data)
    assert edges_of(read(data, max_depth=10)) == EDGES


@pytest.mark.slow
@processes.needs_linux_memory
def test_three_gigabytes_are_refused_within_one(tmp_path):
    (tmp_path / "g.gz").write_bytes(gzip.compress(b"1 2\n" * 2_500_000) * 300)
    code = f"""
import resource, nx_ecc
resource.setrlimit(resource.RLIMIT_AS, (10**9, 10**9))
for read in (nx_ecc.read_graph, nx_ecc.read_cover):
    try:
        read({str(tmp_path / "g.gz")!r})
    except nx_ecc.InputError as error:
        print("max_bytes" in str(error))
"""
    assert processes.python(code, OPENBLAS_NUM_THREADS="1") == "True\nTrue\n"
