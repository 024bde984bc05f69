"""Runs a snippet in a fresh interpreter that imports the package under test."""

import os
import subprocess
import sys
from pathlib import Path

import pytest

import nx_ecc

# A sanitizer maps far more than any limit allows, and an emulator ignores the limit.
needs_linux_memory = pytest.mark.skipif(
    sys.platform != "linux" or "LD_PRELOAD" in os.environ or "QEMU_LD_PREFIX" in os.environ,
    reason="limits or reads the memory of a plain Linux process",
)


def environment(**extra):
    paths = [str(Path(nx_ecc.__file__).parents[1]), str(Path(__file__).parent)]
    return {**os.environ, "PYTHONPATH": os.pathsep.join(paths), **extra}


def python(code, stdin=None, **extra):
    command = [sys.executable, "-P" if sys.version_info >= (3, 11) else "-s", "-c", code]
    done = subprocess.run(
        command, env=environment(**extra), input=stdin, capture_output=True, text=True, timeout=300
    )
    assert done.returncode == 0, done.stderr
    return done.stdout
