"""The two jobs from end to end."""

import tempfile
from collections.abc import Callable
from contextlib import AbstractContextManager
from functools import partial
from typing import Any, NamedTuple

from .._files.covers.folders import parts_of
from .._storage.place import Place
from .._storage.remote import RemotePlace
from .._storage.urls import located
from ..errors import InputError
from .blocks import Block
from .checking import Verdict, check
from .edges import Edges
from .local_cover import LEAST_EDGES
from .names import name_nodes
from .output import write_cliques
from .publishing import NEW, checked_output, publish
from .scratch import Scratch
from .sharding import Sharding
from .shared_storage import shared_scratch
from .stages import Stages
from .table_blocks import parquet_cliques
from .waves import cover_in_waves

Connect = Callable[[], AbstractContextManager[Stages]]  # called once the arguments have passed their checks
OUTPUT = "output must be the path or URL of a folder"


class Written(NamedTuple):
    output: Place
    clique_count: int
    node_count: int
    edge_count: int
    shard_count: int


def cover_edges(
    connect: Connect, edges: Edges, output: Any, shard_edges: int, seed: int, checks: bool
) -> Written:
    """With `checks`, the cover is checked before it appears."""
    output = checked_output(located(output, OUTPUT, edges.storage_options))
    edges.keep_apart(output)
    with connect() as stages, shared_scratch(stages, [output.parent], edges.files[:1]) as scratch:
        blocks = edges.read(stages, scratch)
        names = name_nodes(stages, scratch, blocks, seed, shard_edges)
        nodes, edge_count, waves = Sharding(names.keying, blocks, shard_edges).run(stages)
        edges.check_count(blocks, edge_count)
        if not checks:
            scratch.discard("edges")
        files = cover_in_waves(stages, scratch, waves, edge_count, shard_edges, seed)
        count, parts = write_cliques(stages, names, files)
        if checks:
            cover = _read_cliques(stages, scratch, [scratch.folder / NEW / part for part in parts])
            if (
                fault := check(stages, names, blocks, cover, max(shard_edges, LEAST_EDGES)).fault
            ) is not None:
                raise RuntimeError(f"nx_ecc has made a mistake, and written nothing: {fault}")
        publish(scratch, parts, output)
        stages.run.finish(count, None, edge_count)
    return Written(output, count, nodes, edge_count, sum(map(len, waves)))


def check_cover(connect: Connect, edges: Edges, output: Any, task_edges: int) -> Verdict:
    output = located(output, OUTPUT, edges.storage_options)
    files = parts_of(output)
    edges.keep_apart(output)
    places = [*_beside(output), located(tempfile.gettempdir(), OUTPUT)]
    with connect() as stages, shared_scratch(stages, places, edges.files[:1] + files[:1]) as scratch:
        blocks, cover = edges.read(stages, scratch), _read_cliques(stages, scratch, files)
        kinds = [{block.is_text for block in some if block.ids} for some in (blocks, cover)]
        if all(kinds) and kinds[1] != {any(kinds[0])}:
            words = ("integers", "text")[:: -1 if any(kinds[0]) else 1]
            raise InputError(f"the graph's ids are {words[0]}, and the cover has {words[1]}")
        names = name_nodes(stages, scratch, blocks + cover, 0, task_edges)
        verdict = check(stages, names, blocks, cover, task_edges)
        edges.check_count(blocks, verdict.edge_count)
        stages.run.finish(verdict.clique_count, None, verdict.edge_count)
    return verdict


def _read_cliques(stages: Stages, scratch: Scratch, files: list[Place]) -> list[Block]:
    return [
        block for part in stages.map(partial(parquet_cliques, scratch), enumerate(files)) for block in part
    ]


def _beside(cover: Place) -> list[Place]:
    """The cover's own folder, unless it plainly cannot hold temporary files."""
    if isinstance(cover, RemotePlace) and (cover.is_web or not cover.parent.path):
        return []
    return [cover.parent]
