"""The paper's exact methods: ask for a cover of k cliques, for k rising from a lower bound."""

from .._prove.fpt import Decider
from .search import Search


def deepen(search: Search, *, contract: bool) -> None:
    """Until the search is decided, or `Stopped` is raised.

    The bound that the first cover came with rests on reductions, so it does not end this search.
    """
    method = search.settings.method
    deciders = [Decider(part.instance, method, search.run, contract=contract) for part in search.parts]
    for part, decider in zip(search.parts, deciders):
        part.bound = decider.lower_bound()
    search.nodes = max(len(deciders), 1)  # a root that the bounds close is a node too
    waiting = [pair for pair in zip(search.parts, deciders) if pair[0].is_open]
    waiting.sort(key=lambda pair: pair[0].instance.required_count)
    # Kept as running totals, since there may be very many parts.
    goal, size, bound = search.settings.goal, search.size, search.bound_of_parts
    for part, decider in waiting:
        size, bound = size - part.size, bound - part.bound
        while part.is_open and (goal is None or bound + part.bound <= goal < size + part.size):
            search.run.report()
            # With all other parts at their minimum, one question settles a goal.
            k = goal - bound if goal is not None and part is waiting[-1][0] else part.bound
            try:
                cover = decider.decide(k)
            finally:
                search.nodes += decider.nodes
            part.bound = k + 1 if cover is None else part.bound
            part.offer(cover)
        size, bound = size + part.size, bound + part.bound
