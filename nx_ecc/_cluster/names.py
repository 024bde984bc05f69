"""Settles the keys of the nodes, and turns keys back into the caller's ids."""

from collections.abc import Callable, Mapping
from functools import partial
from typing import Any, NamedTuple

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from .._core.arrays import int_range
from .blocks import Block, Keying, batches
from .keys import Keys, in_order, numbered, part_of
from .messages import Mail, dealt, joined
from .scratch import Scratch
from .stages import Stages


class Names(NamedTuple):
    """Labels are kept in `homes` files, by ranges of their keys."""

    keying: Keying
    homes: int

    def give(
        self,
        stages: Stages,
        keys_of: Callable[[Any], Keys],
        use: Callable[[Any, Any], Any],
        items: Mapping[int, Any],
    ) -> list[Any]:
        """``use(item, ids)`` for each item, with the ids of its sorted keys as an Arrow array."""
        if not self.keying.is_text:
            return stages.map(partial(self._use_integers, keys_of, use), items.values())
        steps = (self._answer, range(self.homes)), (partial(_use_labels, use, items), sorted(items))
        return stages.exchange(partial(self._ask, keys_of), items, *steps)

    def _use_integers(self, keys_of: Callable[[Any], Keys], use: Callable[[Any, Any], Any], item: Any) -> Any:
        return use(item, pa.array(self.keying.integers(keys_of(item))))

    def _ask(self, keys_of: Callable[[Any], Keys], item: Any) -> Mail:
        keys = keys_of(item)
        return dealt(part_of(keys, self.homes), keys)

    def _answer(self, home: int, inbox: Mail) -> Mail:
        keys, labels = self.keying.scratch.load(f"labels-{home}")
        return {asker: [labels.take(np.searchsorted(keys, asked))] for asker, (asked,) in inbox.items()}

    def send_labels(self, blocks: list[Block]) -> Mail:
        labels = pc.unique(_one_array([self.keying.labelled(block)[1] for block in blocks]))
        order, keys = in_order(self.keying.of_labels(labels))
        return dealt(part_of(keys, self.homes), keys, labels.take(order))

    def keep_labels(self, home: int, inbox: Mail) -> bool:
        """Has each key only one?"""
        labels = _one_array([message[1] for message in inbox.values()])
        keys, places = numbered(*joined(inbox, np.int64))
        examples = np.empty(len(keys), np.int64)
        examples[places] = int_range(len(places))
        self.keying.scratch.save(f"labels-{home}", keys, distinct := labels.take(examples))
        return distinct.take(places).equals(labels)


def name_nodes(stages: Stages, scratch: Scratch, blocks: list[Block], salt: int, task_edges: int) -> Names:
    is_text, parts = any(block.is_text for block in blocks), batches(blocks, 2 * task_edges)
    kind = np.int32 if all(block.is_small for block in blocks) else np.int64
    while True:
        names = Names(Keying(scratch, salt, is_text, kind), len(parts))
        step = names.keep_labels, range(names.homes)
        if not is_text or all(stages.exchange(names.send_labels, dict(enumerate(parts)), step)):
            return names
        salt = (salt + 1) % 2**64


def _one_array(labels: list[Any]) -> Any:
    return pa.concat_arrays([pa.array([], pa.large_string()), *labels])


def _use_labels(use: Callable[[Any, Any], Any], items: Mapping[int, Any], number: int, inbox: Mail) -> Any:
    return use(items[number], _one_array([message[0] for message in inbox.values()]))
