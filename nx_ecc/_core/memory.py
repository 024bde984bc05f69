"""How much more memory this process can take before it is stopped or starts to swap."""

import math
import mmap
import os
import re
from contextlib import suppress
from pathlib import Path

# For each version of Linux's control groups: the files of the limit, of the use, and of its details.
CONTROL_GROUPS = (
    ("/sys/fs/cgroup", "memory.max", "memory.current", "inactive_file"),
    ("/sys/fs/cgroup/memory", "memory.limit_in_bytes", "memory.usage_in_bytes", "total_inactive_file"),
)


def has_room_for(size: int) -> bool:
    """For so many more bytes. Where the system does not say, only a failure to map them says no."""
    if size > min(_free_on_machine(), _free_in_container()):
        return False
    try:
        mmap.mmap(-1, max(size, 1)).close()  # The pages are never touched.
    except (OSError, OverflowError, MemoryError):
        return False
    return True


def _free_on_machine() -> float:
    with suppress(OSError, ValueError):
        return 1024 * _field(Path("/proc/meminfo"), "MemAvailable:")
    with suppress(AttributeError, OSError, ValueError):
        return os.sysconf("SC_PHYS_PAGES") * os.sysconf("SC_PAGE_SIZE")
    return math.inf


def _free_in_container() -> float:
    """Cached files count as used, but can be dropped."""
    for folder, limit, used, cached in CONTROL_GROUPS:
        with suppress(OSError, ValueError):
            free = int(Path(folder, limit).read_text("ascii")) - int(Path(folder, used).read_text("ascii"))
            return free + _field(Path(folder, "memory.stat"), cached)
    return math.inf


def _field(path: Path, name: str) -> int:
    if (found := re.search(rf"^{name}\s+(\d+)", path.read_text("ascii"), re.M)) is None:
        raise ValueError(f"{path} has no {name}")
    return int(found[1])
