"""Covers as NumPy arrays in a zip archive, without pickles."""

import json
from typing import IO, Any

import numpy as np

from ..._core.zip_output import for_zip
from ..._stored import check_version
from ...cover import CliqueCover
from .. import npy
from ..source import Source
from .json_form import facts_of, restored_cover
from .labels import from_json, to_json


def write_npz(cover: CliqueCover, file: IO[bytes]) -> None:
    facts = facts_of(cover)
    arrays: dict[str, Any] = {"version": facts["version"], "indptr": cover.indptr, "indices": cover.indices}
    if isinstance(cover._nodes.labels, np.ndarray):
        arrays["nodes"] = cover._nodes.labels
    else:
        facts["nodes"] = [to_json(label) for label in cover.nodes]
    np.savez(for_zip(file), facts=np.frombuffer(json.dumps(facts).encode(), np.uint8), **arrays)


def read_npz(source: Source) -> CliqueCover:
    with npy.load(source.whole()) as arrays:
        check_version(arrays["version"].tolist())
        facts = json.loads(arrays["facts"].tobytes()) | {"version": int(arrays["version"])}
        labels = tuple(map(from_json, facts["nodes"])) if "nodes" in facts else arrays["nodes"]
        return restored_cover(facts, labels, arrays)
