import os
import signal
import sys

import pytest

from nx_ecc._core.run import Run

os.environ["MPLBACKEND"] = "Agg"
# A shell's background job ignores SIGINT, and the tests of Ctrl-C would then search for ever.
signal.signal(signal.SIGINT, signal.default_int_handler)


@pytest.fixture(autouse=True)
def close_figures():
    yield
    if "matplotlib.pyplot" in sys.modules:
        sys.modules["matplotlib.pyplot"].close("all")


@pytest.fixture
def run():
    with Run(1) as run:
        yield run
