"""The paper's exact methods: ask for a cover of k cliques, for k rising from a lower bound."""

from .._prove.fpt import Decider
from .search import Search


def deepen(search: Search, *, contract: bool) -> None:
    """Go on until the search is decided, or `Stopped` is raised."""
    method, goal = search.settings.method, search.settings.goal
    deciders = {part: Decider(part.instance, method, search.run, contract=contract) for part in search.parts}
    for part, decider in deciders.items():
        # The first cover's bound rests on reductions that the caller may have turned off, so it is set aside.
        part.bound = 0
        part.raise_bound(decider.lower_bound())
    search.nodes = max(len(deciders), 1)  # A root that the bounds close is a node too.
    open_parts = sorted((part for part in deciders if part.is_open), key=lambda p: p.instance.required_count)
    # These are running totals, since there may be very many parts.
    size, bound = search.size, search.bound_of_parts
    for part in open_parts:
        others_size, others_bound = size - part.size, bound - part.bound
        while part.is_open and (goal is None or others_bound + part.bound <= goal < others_size + part.size):
            search.run.report()
            # At the last part all others are at their minimum, so one question settles a goal.
            k = goal - others_bound if goal is not None and part is open_parts[-1] else part.bound
            try:
                cover = deciders[part].decide(k)
            finally:
                search.nodes += deciders[part].nodes
            if cover is None:
                part.raise_bound(k + 1)
            part.offer(cover)
        size, bound = others_size + part.size, others_bound + part.bound
