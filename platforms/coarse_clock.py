"""Makes the clock tick as it does on Windows. Dask waits for ever for two equal readings of Wine's."""

import time

TICKS_PER_SECOND = 64
fine_time = time.time


def coarse_time() -> float:
    return int(fine_time() * TICKS_PER_SECOND) / TICKS_PER_SECOND


time.time = coarse_time
