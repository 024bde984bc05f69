"""The command's exit statuses."""

import sys

INVALID = 1
FAILED = 2
INTERRUPTED = 130
PIPE_CLOSED = 141

STATUSES = {
    0: "done",
    FAILED: "bad input or options, or no memory",
    INTERRUPTED: "interrupted by Ctrl-C",
    PIPE_CLOSED: "the output pipe was closed",
}
KEEPS_BEST = {INTERRUPTED: "interrupted by Ctrl-C; a search still writes its best result so far"}


def status_after(error: KeyboardInterrupt | MemoryError) -> int:
    """The status of a search that this error has ended early."""
    return INTERRUPTED if isinstance(error, KeyboardInterrupt) else FAILED


def reported(status: int) -> int:
    """Gives back the status of a search, and says so if its result was cut short by a lack of memory."""
    if status == FAILED:
        print("nx-ecc: out of memory; the best result so far was written", file=sys.stderr)
    return status
