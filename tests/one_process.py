"""A stand-in for the cluster that runs the same tasks one by one, since a shuffle on Dask takes its time."""

from contextlib import contextmanager

import dask

from nx_ecc._cluster.messages import pieces_of, unpacked


class OneProcess:
    def __init__(self, run):
        self.run, self.largest_inbox = run, 0

    def ask_workers(self, task, *args):
        return {"here": task(*args)}

    def map(self, task, items):
        return list(dask.compute(*(dask.delayed(task)(item) for item in items), scheduler="sync"))

    def exchange(self, send, senders, *steps, senders_a_task=1):
        results = ((number, send(item)) for number, item in senders.items())
        for task, receivers in steps:
            teams = [team if isinstance(team, list) else [team] for team in receivers]
            posted = {number: {} for team in teams for number in team}
            for sender, mail in results:
                for receiver, message in mail.items():
                    posted[receiver][sender] = b"".join(pieces_of(message))
            sizes = (
                sum(len(message) for number in team for message in posted[number].values()) for team in teams
            )
            self.largest_inbox = max(self.largest_inbox, *sizes)
            results = self._delivered(task, posted)
        return [result for _, result in results]

    def _delivered(self, task, posted):
        for number in list(posted):
            inbox = posted.pop(number)
            yield number, task(number, {sender: unpacked(inbox[sender]) for sender in sorted(inbox)})


def connecting(made):
    """In place of `connected`. It adds each stand-in to the list."""

    @contextmanager
    def connected(_client, run, *_):
        made.append(OneProcess(run))
        yield made[-1]

    return connected
